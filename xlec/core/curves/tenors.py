"""Tenors and times as years: the one check of them, and their names in messages."""

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats
from xlec.core.errors import InputError

LONGEST_TIME = 1000.0
# No market quotes a longer tenor, so whole numbers past it probably count months or days.
LONGEST_TENOR = 200.0
# Under a day, so that 0.083 and 1M are one tenor, and 28D and 1M are two.
SAME_TENOR = 0.002
_USUAL_DAYS = (210, 270, 273, 364, 365, 728, 730)


def checked_years(name: str, values: ArrayLike) -> Floats:
    """Times, tenors or durations from 0, in the order given. Dates and months are refused."""
    years = checks.amounts(name, values)
    longest = float(years.max())
    if longest > LONGEST_TIME:
        first = years[np.argmax(years > LONGEST_TIME)]
        rule = f"must be from 0 to {LONGEST_TIME:,.0f} years. {likely_slip(first)}"
        checks.require(name, years, years <= LONGEST_TIME, rule)
    if _count_months_or_days(years, longest):
        raise months_refusal(name, longest)
    return years


def curve_tenors(name: str, tenors: ArrayLike) -> Floats:
    """The points of a spot curve: distinct years, which may start at 0 and be very many."""
    years = checked_years(name, tenors)
    ascending = np.sort(years)
    repeated = ascending[1:][np.diff(ascending) < 1e-6]
    if len(repeated):
        raise InputError(
            f"{name}: {tenor_label(repeated[0])} comes twice. Remove the tenor that is already "
            "listed, or too close to another."
        )
    return years


def checked_tenors(name: str, tenors: ArrayLike) -> Floats:
    """The tenors of quotes: distinct years above 0, few enough to fit a model to."""
    years = checks.positive(name, checks.vector(name, tenors))
    checks.within_limit(name, len(years), limits.TENORS, "tenors", "Use fewer tenors.")
    return curve_tenors(name, years)


def likely_slip(number: float) -> str:
    """What a number too large for a span of years probably is, and the fix."""
    if 1900 <= number <= 2200:
        return "That looks like a calendar year. Give years from the valuation date, not dates."
    if number >= 20_000:
        return "That looks like a date. Give years from the valuation date, not dates."
    return "Give years, not dates, days or months."


def months_refusal(name: str, longest: float) -> InputError:
    return InputError(
        f"{name} reaches {longest:g} in whole numbers that look like months or days, but a bare "
        "number is years. Divide months by 12, and days by 365. If they are years, show it by a "
        f"fraction on one, such as {longest:g}.0001."
    )


def _count_months_or_days(years: Floats, longest: float) -> bool:
    if longest < 48 or (years != np.floor(years)).any():
        return False
    if longest > LONGEST_TENOR:
        # A far point or two, as in 1, 30, 999, is how people hold a curve flat.
        far = np.unique(years[years > LONGEST_TENOR])
        return len(far) > 2 or longest % 12 == 0 or longest in _USUAL_DAYS
    later = years[(years >= 12) & (years != 18)]
    return not (later % 12).any() and len(np.unique(later)) >= 4  # 3, 6, 12, 24, 36, 60


def tenor_label(years: float) -> str:
    """The usual short name, such as 10Y, 3M or 9X1, which reads back as `years`."""
    for unit, per_year in (("Y", 1), ("M", 12), ("X1", 13), ("W", 52), ("D", 365)):
        count = round(years * per_year)
        whole_weeks = unit == "D" and count % 7 == 0  # those are read at 364 days a year
        if count and abs(years - count / per_year) < 1e-9 and not whole_weeks:
            return "28D" if (count, unit) == (1, "X1") else f"{count}{unit}"
    return f"{years:.10g}Y"


def position_of(tenor: float, tenors: Floats) -> int | None:
    nearest = int(np.argmin(np.abs(tenors - tenor)))
    return nearest if abs(tenors[nearest] - tenor) <= SAME_TENOR else None
