"""What each past one-year move would cost today's cash flows, against the capital."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import DEFAULT_CONFIDENCE, Days, Floats, Mask
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.rates import periods
from xlec.core.rates.history import HistoryLike, complete_history
from xlec.core.rates.pca import pca_scenarios, starting_curve
from xlec.core.rates.transform import Transform
from xlec.core.rates.valuation import curve_values, dated_flows, interest_ec


@dataclass(frozen=True, eq=False)
class PastLosses(Displayed, columns="row=rows loss=losses", index="date=dates"):
    """A loss for each one-year move, with the row (from 0) and the date at which the move ends."""

    rows: periods.Rows
    dates: Days | None
    losses: Floats


@dataclass(frozen=True)
class Backtest(Displayed):
    """Moves overlap, so one bad year gives several exceedances. An episode counts it once."""

    capital: float
    moves: int
    exceedances: int
    expected: float
    episodes: int
    worst_loss: float


def interest_losses(
    cash_flows: ArrayLike,
    times: ArrayLike,
    history: HistoryLike,
    threshold: float,
    frequency: str = "monthly",
    shift: float = 0.0,
    base_curve: ArrayLike | None = None,
) -> PastLosses:
    """Apply each past year's move in transformed rates to the base curve. A gain is negative."""
    flows, years = dated_flows(cash_flows, times)
    transform = Transform(threshold, shift)
    history = complete_history(history)
    history.require_above_floor(shift)
    tenors = history.known_tenors()
    moves = periods.one_year_moves(history, periods.checked_frequency(frequency))
    if not len(moves):
        raise InputError("history has no two rows a year apart. Give a longer history.")
    fix = "Use a monthly frequency, or add up cash flows that fall close together."
    checks.within_limit(
        "history", len(moves) * len(flows), limits.BACKTEST_TERMS, "moves times cash flows", fix
    )
    base = starting_curve(history, transform, base_curve)
    levels = transform.forward(history.rates)
    curves = transform.back(transform.forward(base) + levels[moves.end] - levels[moves.start])
    values = curve_values(flows, years, tenors, np.vstack([base, curves]))
    dates = None if history.dates is None else history.dates[moves.end]
    return PastLosses(moves.end, dates, values[0] - values[1:])


def interest_backtest(
    cash_flows: ArrayLike,
    times: ArrayLike,
    history: HistoryLike,
    threshold: float,
    confidence: float = DEFAULT_CONFIDENCE,
    frequency: str = "monthly",
    shift: float = 0.0,
    base_curve: ArrayLike | None = None,
    components: int | None = None,
) -> Backtest:
    """Count the past moves that lose more than the capital calibrated on the same history."""
    scenarios = pca_scenarios(
        history, threshold, confidence, frequency, shift, base_curve, components
    )
    past = interest_losses(cash_flows, times, history, threshold, frequency, shift, base_curve)
    capital = interest_ec(cash_flows, times, scenarios)
    # Matched cash flows leave rounding error, which is no loss.
    beyond = past.losses > capital + 1e-13 * np.abs(checks.vector("cash_flows", cash_flows)).max()
    if past.dates is None:
        ends, year = past.rows, periods.PERIODS_PER_YEAR[periods.checked_frequency(frequency)]
    else:
        ends, year = past.dates.astype(np.int64), 360  # month ends drift by a few days
    return counted_backtest(capital, past.losses, beyond, ends / year, confidence)


def counted_backtest(
    capital: float, losses: Floats, beyond: Mask, years: Floats, confidence: float
) -> Backtest:
    """`years` says when each move ends, and `beyond` whether it lost more than the capital."""
    return Backtest(
        capital=capital,
        moves=len(beyond),
        exceedances=int(beyond.sum()),
        expected=len(beyond) * (1 - confidence),
        episodes=int(beyond.any()) + int((np.diff(years[beyond]) >= 1 - 1e-9).sum()),
        worst_loss=float(losses.max()),
    )
