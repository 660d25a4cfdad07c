"""How well the assets match the liabilities: the duration gap and the cash-flow ladder."""

from dataclasses import dataclass

import numpy as np

from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.currencies import currency_code
from xlec.core.curves.discounting import BASIS_POINT
from xlec.core.curves.tenors import checked_years
from xlec.core.display import Displayed
from xlec.core.market.portfolio import Portfolio

LADDER_YEARS = (1, 2, 3, 4, 5, 7, 10, 15, 20, 30)
_LEAP_DAYS = 0.001  # of a time in years of 365 days, so that an anniversary stays in its year


@dataclass(frozen=True, eq=False)
class DurationGap(
    Displayed,
    columns="assets liabilities asset_pv01 liability_pv01 asset_duration=asset_durations "
    "liability_duration=liability_durations gap=gaps",
    index="currency=currencies",
):
    """A row for each currency, and then the total. A duration is NaN where there is no value.

    The gap is the assets' duration less the liabilities', scaled by liabilities over assets. Where
    it is positive, own funds fall as rates rise.
    """

    currencies: tuple[str, ...]
    assets: Floats
    liabilities: Floats
    asset_pv01: Floats
    liability_pv01: Floats

    @property
    def asset_durations(self) -> Floats:
        return _in_years(self.asset_pv01, self.assets)

    @property
    def liability_durations(self) -> Floats:
        return _in_years(self.liability_pv01, self.liabilities)

    @property
    def gaps(self) -> Floats:
        return _in_years(self.asset_pv01 - self.liability_pv01, self.assets)


@dataclass(frozen=True, eq=False)
class Ladder(
    Displayed, columns="up_to=ends assets liabilities net cumulative", index="after=starts"
):
    """Undiscounted payments in each band of years. The last band has no end."""

    starts: Floats
    assets: Floats
    liabilities: Floats

    @property
    def ends(self) -> Floats:
        return np.append(self.starts[1:], np.nan)

    @property
    def net(self) -> Floats:
        return self.assets - self.liabilities

    @property
    def cumulative(self) -> Floats:
        return np.cumsum(self.net)


def duration_gap(book: Portfolio) -> DurationGap:
    up, down = book.shifted(BASIS_POINT), book.shifted(-BASIS_POINT)
    rows = [
        (
            book.asset_value(code),
            book.liability_value(code),
            book.pv01[book.assets.currencies == code].sum(),
            (book.liability_value(code, down.get(code)) - book.liability_value(code, up.get(code)))
            / 2,
        )
        for code in book.currencies
    ]
    return DurationGap((*book.currencies, "Total"), *np.vstack([rows, np.sum(rows, axis=0)]).T)


def ladder(book: Portfolio, years: Floats | None = None, currency: str | None = None) -> Ladder:
    """Cash counts in the first band. Equities, property and funds pay nothing here."""
    ends = checked_years("years", LADDER_YEARS if years is None else years)
    checks.require("years", ends, np.diff(ends, prepend=0) > 0, "must be above the one before.")
    codes = book.currencies if currency is None else [currency_code(currency)]

    def banded(times: Floats, amounts: Floats) -> Floats:
        bands = np.searchsorted(ends * (1 + _LEAP_DAYS) + 0.002, times)
        return np.bincount(bands, amounts, len(ends) + 1).astype(np.float64)

    received, paid = np.zeros((2, len(ends) + 1))
    cash = book.assets.of_class("cash") & np.isin(book.assets.currencies, codes)
    received[0] = book.assets.values[cash].sum()
    for code, _, held in book.holdings:
        received += (code in codes) * banded(held.payments.times, held.payments.amounts)
    for code, (times, amounts) in book.owed.items():
        paid += (code in codes) * banded(times, amounts)
    return Ladder(np.append(0.0, ends), received, paid)


def _in_years(pv01: Floats, values: Floats) -> Floats:
    return pv01 / BASIS_POINT / np.where(values != 0, values, np.nan)
