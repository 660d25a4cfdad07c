"""One-year shocks from the history of an index: shares, volatility, property or a currency."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import DEFAULT_CONFIDENCE, Days, Floats
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.rates import periods
from xlec.core.rates.backtest import Backtest, counted_backtest
from xlec.core.rates.history import as_dates

DIRECTIONS = ("down", "up")
METHODS = ("lognormal", "empirical", "worse")
FEWEST_YEARLY_CHANGES = 12
LARGEST_STEP = 8.0  # times, from one level to the next; a slip of the decimal mark gives about 10


@dataclass(frozen=True, eq=False)
class Changes:
    """Relative changes, with the month in which each ends, counted from January 1970."""

    months: periods.Rows
    sizes: Floats


@dataclass(frozen=True, eq=False)
class IndexHistory(Displayed, columns="level=levels", index="date=dates"):
    """The last level of each month, oldest first. `index_history` makes and checks it."""

    dates: Days
    levels: Floats
    name: str

    @cached_property
    def months_apart(self) -> int:
        """1, or 3 or 12 for a quarterly or a yearly series."""
        return {"quarterly": 3, "annual": 12}.get(periods.frequency_of(self.dates), 1)

    @cached_property
    def steps(self) -> Changes:
        """A change across a missing period is left out."""
        return self._changes(self.months_apart)

    @cached_property
    def yearly(self) -> Changes:
        return self._changes(12)

    @property
    def years(self) -> float:
        return len(self.steps.sizes) * self.months_apart / 12

    def _changes(self, lag: int) -> Changes:
        months = periods.period_numbers(self.dates, "monthly")
        ends, first, last = np.intersect1d(months + lag, months, return_indices=True)
        return Changes(ends, self.levels[last] / self.levels[first] - 1)


def index_history(dates: ArrayLike, levels: ArrayLike, name: str = "history") -> IndexHistory:
    """From dates in any order, and levels that are NaN where missing."""
    days, values = (
        as_dates(f"{name}'s dates", dates).ravel(),
        np.asarray(levels, np.float64).ravel(),
    )
    checks.same_length(**{f"{name}'s dates": days, "its levels": values})
    checks.within_limit(name, len(days), limits.HISTORY_DATES, "dates", "Use a shorter period.")
    given = np.flatnonzero(~np.isnan(values))
    given = given[np.argsort(days[given], kind="stable")]
    days, values = days[given], values[given]
    if len(days) < 2:
        raise ShapeError(f"{name} has too few levels. Give a row of date and level for each month.")
    for row in np.flatnonzero(~((values > 0) & (values < 1e100)))[:1]:
        raise InputError(
            f"{name}: {days[row]} is {values[row]:.10g}, but a level must be more than 0. Give the "
            "index itself, not its returns, and leave a missing level blank."
        )
    for row in np.flatnonzero((days[1:] == days[:-1]) & (values[1:] != values[:-1]))[:1]:
        raise InputError(
            f"{name}: {days[row]} has two levels. Give one series, and each date once."
        )
    months = periods.period_numbers(days, "monthly")
    last = np.append(months[1:] != months[:-1], True)
    history = IndexHistory(days[last], values[last], name)
    if len(history.dates) < 2:
        raise ShapeError(f"{name} lies within one month. Give some years of levels.")
    _refuse_breaks(history)
    return history


def _refuse_breaks(history: IndexHistory) -> None:
    steps = history.steps
    for row in np.flatnonzero(
        np.abs(np.log(np.maximum(1 + steps.sizes, 1e-99))) > np.log(LARGEST_STEP)
    ):
        raise InputError(
            f"{history.name} is multiplied by {1 + steps.sizes[row]:.4g} in "
            f"{np.datetime64(int(steps.months[row]), 'M')}. Correct that level, or if the series "
            "was rebased, put both parts on one base."
        )


def index_shock(
    history: IndexHistory, direction: str, method: str, confidence: float = DEFAULT_CONFIDENCE
) -> float:
    """The one-year relative change. "worse" is the larger of the other two methods' moves."""
    sign = 1 if checks.option("direction", direction, DIRECTIONS) == "up" else -1
    method, level = checks.option("method", method, METHODS), checks.confidence_level(confidence)
    if np.ptp(history.levels) == 0:
        raise InputError(f"{history.name} is constant, so it shows no risk. Type a shock instead.")
    if method == "worse":
        return sign * max(sign * index_shock(history, direction, m, level) for m in METHODS[:2])
    if method == "lognormal":
        steps = _enough(
            history, history.steps, periods.FEWEST_CHANGES, "from one period to the next"
        )
        volatility = float(np.log1p(steps).std(ddof=1)) * math.sqrt(12 / history.months_apart)
        return math.expm1(sign * NormalDist().inv_cdf(level) * volatility)
    return float(np.quantile(_yearly(history), level if sign > 0 else 1 - level))


def index_backtest(
    history: IndexHistory, shock: float, confidence: float = DEFAULT_CONFIDENCE
) -> Backtest:
    """Count the past years that moved further than `shock`, on its side. Sizes are positive."""
    rule = "must be a relative change other than 0, and no fall of over 100%: -0.4 for 40% down."
    checks.require("shock", shock, shock >= -1 and shock != 0, rule)
    moves = math.copysign(1, shock) * _yearly(history)
    level, years = checks.confidence_level(confidence), history.yearly.months / 12
    return counted_backtest(abs(shock), moves, moves > abs(shock) + 1e-12, years, level)


def _yearly(history: IndexHistory) -> Floats:
    return _enough(history, history.yearly, FEWEST_YEARLY_CHANGES, "over one year")


def _enough(history: IndexHistory, changes: Changes, fewest: int, which: str) -> Floats:
    if len(changes.sizes) < fewest:
        raise InputError(
            f"{history.name} is too short: it has {len(changes.sizes)} changes {which}, and "
            f"{fewest} is the least. Give a longer history."
        )
    return changes.sizes
