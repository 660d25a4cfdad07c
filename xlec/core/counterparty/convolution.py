"""The distribution of a panel's default loss on a grid, under one normal common factor.

Each grid point carries its probability and its true mean loss. The grid therefore only ranks the
outcomes, and a percentile is exact where its point holds one outcome.
"""

import math
from dataclasses import dataclass

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats
from xlec.core.credit.one_factor import chances_given
from xlec.core.errors import InputError

_GRID_POINTS = 8192
_FACTOR_RANGE = 6.5  # standard deviations; 8e-11 of the probability lies outside


@dataclass(frozen=True)
class Cut:
    """Where a percentile falls. `inside` is the share of its point that is not in the tail."""

    loss: float
    steps: list[int]
    point: int
    inside: float


def factor_states(pd: Floats, correlation: float) -> tuple[Floats, Floats]:
    """The weights of the common factor's values, and each name's PD given each value."""
    if correlation == 0:
        return np.ones(1), pd[None, :]
    # Given the factor, the chance of a loss turns from 0 to 1 over at least this width.
    step = min(0.5, 1.25 * math.sqrt((1 - correlation) / (correlation * len(pd))))
    count = math.ceil(2 * _FACTOR_RANGE / step) + 1
    checks.within_limit(
        "correlation",
        count * len(pd),
        limits.TAIL_STATES,
        "names times values of the common factor",
        "Merge small names, or use a lower correlation or exactly 1.",
    )
    factor = np.linspace(-_FACTOR_RANGE, _FACTOR_RANGE, count)
    weights = np.exp(-(factor**2) / 2)
    return weights / weights.sum(), chances_given(pd, -factor, correlation)


def percentile_cut(losses: Floats, weights: Floats, states: Floats, level: float) -> Cut:
    """The percentile of `losses`, which sum to 1, where it is known to be above 0."""
    too_short, span = 0.0, 1.0
    cut = _on_grid(losses, weights, states, level, span)
    if cut is None:
        raise InputError("confidence is too near 1 to compute. Use a lower one.")
    # One vast, safe name would leave the grid too coarse, so narrow it to the percentile's size.
    while cut.loss < span / 4 and span > 2 * too_short:
        trial = 2 * cut.loss if 2 * cut.loss > too_short else math.sqrt(too_short * span)
        closer = _on_grid(losses, weights, states, level, trial)
        if closer is None:
            too_short = trial
        else:
            cut, span = closer, trial
    return cut


def defaults_in_tail(cut: Cut, pd: Floats) -> Floats:
    """For independent names, the chance that each defaults and the year lies beyond the cut."""
    size = cut.point + 1
    # Row i: the chance of ending within the cut, from each loss so far, with the names after i.
    within = np.ones((len(pd), size))
    within[-1, -1] = cut.inside
    for name in range(len(pd) - 1, 0, -1):
        shifted = within[name, cut.steps[name] :]
        within[name - 1] = (1 - pd[name]) * within[name]
        within[name - 1, : len(shifted)] += pd[name] * shifted
    so_far, beyond = np.eye(1, size)[0], np.empty(len(pd))
    for name, step in enumerate(cut.steps):
        defaulted = pd[name] * so_far[: max(size - step, 0)]
        beyond[name] = pd[name] - defaulted @ within[name, step:]
        so_far *= 1 - pd[name]
        so_far[step:] += defaulted
    return np.maximum(beyond, 0)


def _on_grid(
    losses: Floats, weights: Floats, states: Floats, level: float, span: float
) -> Cut | None:
    """None if the percentile lies beyond `span`."""
    beyond = _GRID_POINTS + len(losses) // 2 + 1  # rounding can add half a step per name
    steps = np.rint(np.minimum(losses, 4 * span) / span * _GRID_POINTS).astype(np.intp).tolist()
    size = min(sum(steps) + 1, beyond)
    mixed = np.zeros((2, size))
    for weight, pd in zip(weights, states, strict=True):
        mixed += weight * _convolved(losses.tolist(), steps, pd.tolist(), size)
    cumulative = np.cumsum(mixed[0])
    point = int(np.searchsorted(cumulative, level))
    if point == size:
        return None
    chance, moment = mixed[:, point].tolist()
    return Cut(moment / chance, steps, point, 1 - (cumulative[point] - level) / chance)


def _convolved(losses: list[float], steps: list[int], pd: list[float], size: int) -> Floats:
    """Probability, and probability times loss, at each grid point for independent defaults."""
    grid = np.zeros((2, size))
    grid[0, 0] = 1
    used = 1
    for loss, step, chance in zip(losses, steps, pd, strict=True):
        width = max(min(used, size - step), 0)
        defaulted = chance * grid[:, :width]
        defaulted[1] += loss * defaulted[0]
        grid[:, :used] *= 1 - chance
        grid[:, step : step + width] += defaulted
        used = min(used + step, size)
    return grid
