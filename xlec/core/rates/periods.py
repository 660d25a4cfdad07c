"""Thinning a history to one row per period, and pairing rows a period or a year apart."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlec.core import checks
from xlec.core.checks import Days
from xlec.core.errors import InputError
from xlec.core.rates.history import RateHistory

Rows = NDArray[np.int64]

PERIODS_PER_YEAR = {"daily": 252, "weekly": 52, "monthly": 12, "quarterly": 4, "annual": 1}
FREQUENCIES = tuple(PERIODS_PER_YEAR)
FEWEST_CHANGES = 6
_MONTHS = {"monthly": 1, "quarterly": 3, "annual": 12}
_LONGEST_USUAL_GAP = {"daily": 4, "weekly": 10, "monthly": 45, "quarterly": 135}
# By the years spanned, the yearly volatility below which a curve's liveliest tenor is implausible.
_LEAST_VOLATILITY = {40: 0.003, 75: 0.006}


@dataclass(frozen=True)
class Moves:
    """Pairs of rows of a history, and the number of the period in which each pair ends."""

    start: Rows
    end: Rows
    period: Rows

    def __len__(self) -> int:
        return len(self.end)


def checked_frequency(frequency: str) -> str:
    return checks.option("frequency", frequency, FREQUENCIES)


def own_frequency(history: RateHistory) -> str:
    """How often the history is quoted. Undated rows count as one period each, of any length."""
    if history.dates is None or len(history.dates) < 2:
        return "daily" if _look_daily(history, "monthly") else "monthly"
    return frequency_of(history.dates)


def frequency_of(dates: Days) -> str:
    gap = np.median(np.diff(dates).astype(np.int64))
    return next((name for name, days in _LONGEST_USUAL_GAP.items() if gap <= days), "annual")


def periods_per_year(history: RateHistory, frequency: str) -> int:
    if frequency != "daily" or history.dates is None:
        return PERIODS_PER_YEAR[frequency]
    # Counting 252 days where weekends are quoted too would understate a year's variance.
    weekdays = int(np.is_busday(history.dates).sum())
    weekend_days = round(5 * (len(history.dates) - weekdays) / max(weekdays, 1))
    return (252, 304, 365)[min(weekend_days, 2)]


def period_numbers(dates: Days, frequency: str) -> Rows:
    days = dates.astype(np.int64)
    if frequency == "daily":
        return days
    if frequency == "weekly":
        return (days + 3) // 7  # day 0 is a Thursday, and weeks start on Monday
    return dates.astype("datetime64[M]").astype(np.int64) // _MONTHS[frequency]


def period_ends(history: RateHistory, frequency: str) -> tuple[Rows, Rows]:
    """The last row of each period, and that period's number."""
    if history.dates is None:
        rows = np.arange(len(history.rates))
        return rows, rows
    periods = period_numbers(history.dates, frequency)
    rows = np.flatnonzero(np.append(periods[1:] != periods[:-1], True))
    return rows, periods[rows]


def _look_daily(history: RateHistory, frequency: str) -> bool:
    """Undated daily rows, taken for longer periods, make a history both very long and very calm."""
    count, per_year = len(history.rates), PERIODS_PER_YEAR[frequency]
    if history.dates is not None or frequency == "daily" or count < PERIODS_PER_YEAR["daily"] - 10:
        return False
    calm = max((v for years, v in _LEAST_VOLATILITY.items() if count > years * per_year), default=0)
    return bool(
        calm and 0 < np.diff(history.rates, axis=0).std(axis=0).max() * per_year**0.5 < calm
    )


def _refuse_days_as_periods(history: RateHistory, frequency: str) -> None:
    if _look_daily(history, frequency):
        count = len(history.rates)
        raise InputError(
            f"{history.name} has {count:,} rows and no dates. As {frequency} rows they would span "
            f"{count / PERIODS_PER_YEAR[frequency]:,.0f} years and barely move, so they are "
            'probably daily. Include the column of dates, or give the frequency "daily".'
        )


def one_period_moves(history: RateHistory, frequency: str) -> Moves:
    """Moves from each period to the next. One across a missing period is left out."""
    _refuse_days_as_periods(history, frequency)
    rows, periods = period_ends(history, frequency)
    if frequency == "daily" and history.dates is not None:
        day_after = history.dates[:-1] + np.timedelta64(1, "D")
        adjacent = np.busday_count(day_after, history.dates[1:]) == 0
    else:
        adjacent = np.diff(periods) == 1
    return Moves(rows[:-1][adjacent], rows[1:][adjacent], periods[1:][adjacent])


def enough_moves(history: RateHistory, frequency: str, fewest: int = FEWEST_CHANGES) -> Moves:
    moves = one_period_moves(history, frequency)
    if len(moves) < fewest:
        raise InputError(
            f"{history.name} is too short: it has {len(moves)} {frequency} changes, and {fewest} "
            "is the least. Give a longer history, or a frequency that suits its dates."
        )
    return moves


def one_year_moves(history: RateHistory, frequency: str) -> Moves:
    """Every move between two period ends a year apart. They overlap."""
    _refuse_days_as_periods(history, frequency)
    rows, periods = period_ends(history, frequency)
    dated_days = frequency == "daily" and history.dates is not None
    lag = 364 if dated_days else PERIODS_PER_YEAR[frequency]  # 364 days keeps the weekday
    ends, first, last = np.intersect1d(periods + lag, periods, return_indices=True)
    return Moves(rows[first], rows[last], ends)
