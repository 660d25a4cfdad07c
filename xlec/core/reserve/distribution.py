"""The bootstrap's loss as a short table, for one line or several, to simulate with other risks."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.capital.aggregation import matched_matrix
from xlec.core.capital.correlation import Matrix, matrix_root
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.errors import ShapeError
from xlec.core.random import named_stream
from xlec.core.reserve.bootstrap import DEFAULT_RUNS, reserve_sample
from xlec.core.reserve.mack import HORIZONS
from xlec.core.reserve.triangle import TriangleLike

ROWS = 200
JOINT_RUNS = 200_000
_FEWEST_RUNS = 2_000
_SCORES = np.linspace(-3.5, 3.9, ROWS)  # normal ones, so that the rows are closest in the tails
_BLOCK = 20_000


@dataclass(frozen=True, eq=False)
class LossTable(Displayed):
    """Quantiles of the cost less its mean."""

    loss: Floats
    cumulative: Floats


def sim_reserve_distribution(
    triangle: TriangleLike,
    horizon: str,
    runs: int = DEFAULT_RUNS,
    seed: int = checks.DEFAULT_SEED,
    tail: float = 1.0,
) -> LossTable:
    horizon = checks.option("horizon", horizon, HORIZONS)
    runs = checks.whole_number("runs", runs, _FEWEST_RUNS, limits.RUNS)
    return _tabulated(getattr(reserve_sample(triangle, runs, seed, tail), horizon))


def reserve_lines_distribution(
    losses: ArrayLike,
    cumulative: ArrayLike,
    correlation: Matrix | float | str,
    seed: int = checks.DEFAULT_SEED,
) -> LossTable:
    """The sum under a Gaussian copula. Each column of `losses` is a line's, at `cumulative`."""
    from scipy.special import ndtri

    levels = checks.vector("cumulative", cumulative)
    rising = (np.diff(levels, prepend=0.0) > 0) & (levels < 1)
    checks.require("cumulative", levels, rising, "must rise from above 0 to below 1.")
    table = checks.finite("losses", losses)
    if table.ndim != 2 or len(table) != len(levels) or len(levels) < 2:
        raise ShapeError("losses needs a row for each of two or more cumulative probabilities.")
    rising = np.diff(table, axis=0, prepend=table[:1]) >= 0
    checks.require("losses", table, rising, "a quantile cannot be below the one before it.")
    lines = table.shape[1]
    checks.within_limit("losses", lines, limits.TEMPLATE_TRIANGLES, "lines", "Merge some.")
    matrix = matched_matrix(np.ones(lines), correlation)
    root, scores, stream = matrix_root(matrix), ndtri(levels), named_stream(seed, "reserve lines")
    totals = np.zeros(JOINT_RUNS)
    for block in totals.reshape(-1, _BLOCK):
        for draws, own in zip(root @ stream.standard_normal((lines, _BLOCK)), table.T, strict=True):
            block += np.interp(draws, scores, own)
    return _tabulated(totals)


def loss_levels() -> Floats:
    """The cumulative probabilities of every table."""
    from scipy.special import ndtr

    return np.asarray(ndtr(_SCORES))


def _tabulated(costs: Floats) -> LossTable:
    levels = loss_levels()
    return LossTable(np.quantile(costs, levels, method="inverted_cdf") - costs.mean(), levels)
