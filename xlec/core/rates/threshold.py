"""Where volatility stops rising with the level of rates: the estimate and its evidence."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal

import numpy as np

from xlec.core import checks
from xlec.core.checks import Floats, Mask
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.rates import periods
from xlec.core.rates.history import HistoryLike, RateHistory, complete_history
from xlec.core.rates.pca import require_movement, require_rates
from xlec.core.rates.transform import Transform

Bend = Literal["inside", "below", "above", "unknown"]

DEFAULT_BANDS = 12
_GRID = 2001


@dataclass(frozen=True)
class ThresholdFit(Displayed):
    """The maximum-likelihood threshold, within the range of observed rates, and its interval.

    Every bend beyond that range fits equally well, so an interval that reaches an end of it has
    no limit on that side. `bend` is then "below" or "above", or "unknown" if it reaches both.
    """

    threshold: float
    lower: float | None
    upper: float | None
    bend: Bend
    lowest_rate: float
    highest_rate: float
    changes: int


@dataclass(frozen=True, eq=False)
class VolatilityByLevel(Displayed):
    """Root mean square of one-step changes, in bands of the rate at which each starts."""

    levels: Floats
    observed: Floats
    fitted: Floats
    changes: periods.Rows


def threshold_fit(history: HistoryLike, shift: float = 0.0, coverage: float = 0.95) -> ThresholdFit:
    """Fit a variance of changes proportional to min(r + s, θ + s)², with a scale per tenor."""
    cutoff = NormalDist().inv_cdf((1 - checks.confidence_level(coverage, "coverage")) / 2) ** 2 / 2
    rates, squares = _starts_and_squares(complete_history(history), shift)
    levels = rates + shift
    profile = _Profile(levels, squares)
    grid = np.linspace(levels.min(), levels.max(), _GRID)
    likelihood = profile(grid)
    peak = int(likelihood.argmax())
    fine = np.linspace(grid[max(peak - 1, 0)], grid[min(peak + 1, _GRID - 1)], 201)
    best = float(fine[profile(fine).argmax()])
    drop = profile(np.array([best]))[0] - likelihood
    # Few rates pass a bend near an end of the range, so it alone would hide their dependence.
    scaled = squares / np.minimum(levels, best) ** 2
    widening = max(_overstatement(scaled, levels > at) for at in (best, np.median(levels)))
    plausible = drop <= cutoff * widening
    interval = np.append(grid[plausible], best) - shift
    bends: tuple[Bend, ...] = ("inside", "below", "above", "unknown")
    return ThresholdFit(
        threshold=best - shift,
        lower=None if plausible[0] else float(interval.min()),
        upper=None if plausible[-1] else float(interval.max()),
        bend=bends[int(plausible[0]) + 2 * int(plausible[-1])],
        lowest_rate=float(rates.min()),
        highest_rate=float(rates.max()),
        changes=len(rates),
    )


def rate_threshold(history: HistoryLike, shift: float = 0.0) -> float:
    """The estimated threshold. Refuses a history that shows no bend within its range."""
    fit = threshold_fit(history, shift)
    if fit.bend == "inside":
        return fit.threshold
    finding = {
        "below": "volatility may be flat throughout, with the bend below that range",
        "above": "volatility may rise throughout, with the bend above that range",
        "unknown": "the bend could lie anywhere, inside or outside that range",
    }[fit.bend]
    raise InputError(
        f"history: rates run from {fit.lowest_rate:.2%} to {fit.highest_rate:.2%}, and {finding}. "
        f"The best fit is {fit.threshold:.2%}. Give a longer history, or choose a threshold "
        "with RATE_THRESHOLD_FIT and RATE_VOLATILITY."
    )


def rate_volatility(
    history: HistoryLike,
    threshold: float | None = None,
    shift: float = 0.0,
    bands: int = DEFAULT_BANDS,
) -> VolatilityByLevel:
    """Observed and fitted volatility, over all tenors, in bands that hold equally many changes."""
    history = complete_history(history)
    count = checks.whole_number("bands", bands, 1, 1000)
    rates, squares = _starts_and_squares(history, shift)
    if threshold is None:
        threshold = threshold_fit(history, shift).threshold
    Transform(threshold, shift).require_threshold_suits(history.rates)
    shape = (np.minimum(rates, threshold) + shift) ** 2
    fitted = shape * (squares / shape).mean(axis=0)
    # Edges are values, not ranks, so that equal rates share a band whatever their column.
    edges = np.quantile(rates, np.arange(1, count) / count, method="higher")
    band = np.unique(np.searchsorted(edges, rates.ravel(), side="right"), return_inverse=True)[1]
    sizes = np.bincount(band)

    def mean(values: Floats) -> Floats:
        return np.asarray(np.bincount(band, values.ravel()) / sizes, dtype=np.float64)

    return VolatilityByLevel(mean(rates), np.sqrt(mean(squares)), np.sqrt(mean(fitted)), sizes)


def _starts_and_squares(history: RateHistory, shift: float) -> tuple[Floats, Floats]:
    """The rate before each change, at the history's own frequency, and the change squared."""
    history.require_above_floor(shift)
    require_rates(history)
    near_floor = history.rates + shift < 1e-12
    if near_floor.any():
        history.refuse(near_floor, "is too near minus the shift to fit. Give a larger shift.")
    moves = periods.enough_moves(history, periods.own_frequency(history))
    starts = history.rates[moves.start]
    changes = history.rates[moves.end] - starts
    require_movement(history, changes.std(axis=0))
    return starts, changes**2


class _Profile:
    """The log-likelihood of a shifted threshold, with each tenor's scale at its best value."""

    def __init__(self, levels: Floats, squares: Floats) -> None:
        order = np.argsort(levels.T, axis=1)
        self.levels = np.take_along_axis(levels.T, order, axis=1)
        squares = np.take_along_axis(squares.T, order, axis=1)
        # Running sums over sorted levels make each trial threshold a look-up.
        self.logs_below = _running(np.log(self.levels))
        self.scaled_below = _running(squares / self.levels**2)
        self.squares_above = _running(squares[:, ::-1])[:, ::-1]

    def __call__(self, bends: Floats) -> Floats:
        total = np.zeros(len(bends))
        count = self.levels.shape[1]
        for tenor, levels in enumerate(self.levels):
            below = np.searchsorted(levels, bends)
            scaled = self.scaled_below[tenor, below] + self.squares_above[tenor, below] / bends**2
            total -= self.logs_below[tenor, below] + (count - below) * np.log(bends)
            total -= count / 2 * np.log(scaled)
        return total


def _running(rows: Floats) -> Floats:
    return np.pad(np.cumsum(rows, axis=1), ((0, 0), (1, 0)))


def _overstatement(scaled: Floats, past_bend: Mask) -> float:
    """How many times the likelihood overstates the evidence, at least 1.

    It treats changes as normal and independent, but tenors move together, tails are fat and
    calm spells last. The ratio of the score's variance to the information corrects the
    likelihood ratio for all three (a sandwich adjustment).
    """
    above = past_bend - past_bend.mean(axis=0)
    information = 2 * float((above**2).sum())
    if information == 0:
        return 1.0
    surprises = scaled / scaled.mean(axis=0) - 1
    scores = (above * surprises).sum(axis=1)
    blocks = np.add.reduceat(scores, np.arange(0, len(scores), math.isqrt(len(scores))))
    # Only blocks see calm spells, but they are few, and alone they often come out too small.
    between_tenors = float(((surprises.T @ surprises) * (above.T @ above)).sum()) / len(scores)
    return max(information, float(blocks @ blocks), between_tenors) / information
