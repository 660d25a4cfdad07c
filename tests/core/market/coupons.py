"""A bond's payments by a plain loop, with no code of xlec's."""

import calendar
from datetime import date, timedelta


def looped(day, maturity, coupon, frequency):
    """The dates and amounts on a nominal of 1, the latest first."""
    at_end = (maturity + timedelta(1)).day == 1
    flows, months = [], 12 * maturity.year + maturity.month - 1
    while True:
        year, month = divmod(months, 12)
        last = calendar.monthrange(year, month + 1)[1]
        due = date(year, month + 1, last if at_end else min(maturity.day, last))
        if due <= day:
            return flows
        flows.append((due, coupon / frequency + (not flows)))
        months -= 12 // frequency
