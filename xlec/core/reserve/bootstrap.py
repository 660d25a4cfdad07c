"""The over-dispersed Poisson bootstrap, to ultimate and re-reserved after one year.

England and Verrall (2002), Stochastic Claims Reserving in General Insurance, with gamma payments.
Runs lie along the last axis, and no run's whole triangle is ever held: the chain ladder needs only
the sums of its columns and its latest diagonal.
"""

import math
from dataclasses import dataclass

import numpy as np

from xlec.core import checks, limits
from xlec.core.cache import remembered
from xlec.core.checks import Floats, Indices
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.random import named_stream
from xlec.core.reserve.chain_ladder import ROUNDING, ChainLadder, chain_ladder
from xlec.core.reserve.mack import HORIZONS
from xlec.core.reserve.triangle import TriangleLike
from xlec.core.sampling import runs_for, sample_quantile

DEFAULT_RUNS = 10_000
_BLOCK = 2_500  # runs; each block has its own stream, so more runs extend a sample
_MOST_FAILED = 0.001  # the share of runs that may have no chain ladder, and be drawn again


@dataclass(frozen=True)
class SimulatedCapital(Displayed):
    """`standard_error` is the quantile's, from the number of runs."""

    mean: float
    sd: float
    quantile: float
    scr: float
    standard_error: float


@dataclass(frozen=True, eq=False)
class ReserveSample(Displayed, columns="paid one_year ultimate", index="run"):
    """Each run's undiscounted cost of the open claims. The three come from the same runs.

    `paid` is next year's payments, `one_year` adds the chain-ladder reserve at that year's end, and
    `ultimate` is all the payments. `reserve` is today's, and `scale` the variance per unit of mean.
    """

    paid: Floats
    one_year: Floats
    ultimate: Floats
    reserve: float
    scale: float
    redrawn: int

    def capital(self, horizon: str, confidence: float) -> SimulatedCapital:
        costs = np.array(getattr(self, checks.option("horizon", horizon, HORIZONS)))
        runs, level = len(costs), checks.confidence_level(confidence)
        least = runs_for(2, level)
        rule = f"a confidence of {level:.10g} needs at least {least:,}."
        checks.require("runs", runs, runs >= least, rule)
        mean, (quantile, error, *_) = float(costs.mean()), sample_quantile(costs, runs, level)
        return SimulatedCapital(mean, float(costs.std(ddof=1)), quantile, quantile - mean, error)


def reserve_sample(
    triangle: TriangleLike,
    runs: int = DEFAULT_RUNS,
    seed: int = checks.DEFAULT_SEED,
    tail: float = 1.0,
) -> ReserveSample:
    """Two triangles at one seed share random numbers: give each its own `named_seed`."""
    ladder = chain_ladder(triangle, tail)
    runs = checks.whole_number("runs", runs, 1, limits.RUNS)
    cells = runs * int(ladder.triangle.lengths.sum())
    checks.within_limit("runs", cells, limits.RESAMPLED_CELLS, "cells drawn", "Give fewer runs.")
    return _sample(ladder, runs, checks.seed_number(seed))


def sim_reserve_scr(
    triangle: TriangleLike,
    horizon: str,
    confidence: float = checks.DEFAULT_CONFIDENCE,
    runs: int = DEFAULT_RUNS,
    seed: int = checks.DEFAULT_SEED,
    tail: float = 1.0,
) -> float:
    """The bootstrap's quantile less its mean."""
    checks.confidence_level(confidence)
    return reserve_sample(triangle, runs, seed, tail).capital(horizon, confidence).scr


@remembered(8)
def _sample(ladder: ChainLadder, runs: int, seed: int) -> ReserveSample:
    model, costs = _Model(ladder), np.empty((3, runs))
    done = block = failed = 0
    while done < runs:
        drawn = model.run(named_stream(seed, "reserve", block))
        sound = drawn[:, ~np.isnan(drawn).any(axis=0)]
        failed += _BLOCK - sound.shape[1]
        block += 1
        if failed > _MOST_FAILED * max(runs, DEFAULT_RUNS):
            raise InputError(
                f"triangle: in {failed:,} of {block * _BLOCK:,} runs a resampled column sums to 0 "
                "or less, so the amounts are too thin or erratic for the bootstrap. Use "
                "RESERVE_SCR, or merge the line with a larger one."
            )
        costs[:, done : done + sound.shape[1]] = sound[:, : runs - done]
        done += sound.shape[1]
    costs.flags.writeable = False
    return ReserveSample(costs[0], costs[1], costs[2], ladder.reserve, model.scale, failed)


class _Model:
    def __init__(self, ladder: ChainLadder) -> None:
        self.ladder, self.triangle = ladder, ladder.triangle
        actual = self.triangle.increments
        known, (height, width) = ~np.isnan(actual), actual.shape
        self.heights: list[int] = known.sum(axis=0).tolist()
        shares = np.diff(1 / ladder.to_ultimate, prepend=0.0)[:width]
        self.fitted = np.outer(ladder.ultimates, np.where(np.abs(shares) > ROUNDING, shares, 0.0))
        self.roots = np.sqrt(np.abs(self.fitted))
        # An origin or an age with nothing fitted has neither residuals nor a parameter.
        live = known & (self.roots > 0)
        rows, columns = live.sum(axis=1), live.sum(axis=0)
        freedom = int(live.sum() - np.count_nonzero(rows) - np.count_nonzero(columns) + 1)
        if freedom < 2 or height < 3:
            raise InputError(
                "triangle has too few payments for a variance. Give at least 4 origin "
                f"{self.triangle.period}s that are not 0."
            )
        # A cell alone in its row or column is fitted exactly, and says nothing of the scatter.
        free = live & (rows[:, None] > 1) & (columns > 1)
        pearson = (actual[free] - self.fitted[free]) / self.roots[free]
        self.scale = float(pearson @ pearson) / freedom
        centred = pearson - pearson.mean()
        self.pool = centred * (math.sqrt(self.scale) / (centred.std() or 1.0))

    def run(self, stream: np.random.Generator) -> Floats:
        """A block of the three costs, with NaN in a run that has no chain ladder."""
        factors, amounts = self._resampled(stream)
        steps, per_year = len(factors), self.triangle.per_year
        at = self.triangle.lengths - 1  # each origin's column
        # The real triangle gains the simulated diagonals, on which its chain ladder is run again.
        real = np.repeat(self.triangle.latest[:, None], _BLOCK, axis=1)
        known = np.nan_to_num(self.triangle.amounts)
        below, above = np.zeros((2, steps, _BLOCK))
        below[: known.shape[1] - 1] = (known[:, :-1] * self.ladder.used).sum(axis=0)[:, None]
        above[: known.shape[1] - 1] = known[:, 1:].sum(axis=0)[:, None]
        for _ in range(per_year):
            rows = np.flatnonzero(at < steps)
            expected = amounts[rows] * (factors[at[rows]] - 1)
            amounts[rows] += expected
            payments = self._paid(stream, expected)
            for row, payment in zip(rows, payments, strict=True):
                below[at[row]] += real[row]
                real[row] += payment
                above[at[row]] += real[row]
            at = np.minimum(at + 1, steps)
        paid = real.sum(axis=0) - self.triangle.latest.sum()
        revised = _ratios(above, below)
        revised[known.shape[1] - 1 :] = self.ladder.factors[known.shape[1] - 1 :, None]
        reserve = sum(part.sum(axis=0) for part in _ahead(real, at, revised))
        rest = sum(self._paid(stream, part.sum(axis=0)) for part in _ahead(amounts, at, factors))
        return np.array([paid, paid + reserve, paid + rest])

    def _resampled(self, stream: np.random.Generator) -> tuple[Floats, Floats]:
        """The factors and the latest diagonal of triangles with resampled residuals."""
        amounts = np.zeros((self.heights[0], _BLOCK))
        factors = np.repeat(self.ladder.factors[:, None], _BLOCK, axis=1)
        for age, height in enumerate(self.heights):
            picks = stream.integers(len(self.pool), size=(height, _BLOCK), dtype=np.int32)
            payments = self.pool.take(picks, mode="clip")
            payments *= self.roots[:height, age, None]
            payments += self.fitted[:height, age, None]
            if age:
                factors[age - 1] = 1 + _ratios(payments.sum(axis=0), amounts[:height].sum(axis=0))
            amounts[:height] += payments
        return factors, amounts

    def _paid(self, stream: np.random.Generator, expected: Floats) -> Floats:
        """Gamma payments, or recoveries where the mean is negative. A sum of either is a gamma."""
        if not self.scale:
            return expected
        sizes = stream.standard_gamma(np.fmax(np.abs(expected) / self.scale, 0))
        return np.asarray(sizes * self.scale * np.sign(expected))


def _ratios(above: Floats, below: Floats) -> Floats:
    return above / np.where(below > 0, below, np.nan)


def _ahead(amounts: Floats, at: Indices, factors: Floats) -> tuple[Floats, Floats]:
    """Each step's expected payments, and apart from them its expected recoveries."""
    gains, losses = np.zeros((2, *factors.shape))
    positive, negative = np.zeros((2, _BLOCK))
    for step, factor in enumerate(factors):
        for row in np.flatnonzero(at == step):
            positive += np.maximum(amounts[row], 0)
            negative += np.minimum(amounts[row], 0)
        changes = positive * (factor - 1), negative * (factor - 1)
        gains[step], losses[step] = np.maximum(*changes), np.minimum(*changes)
        positive, negative = positive * factor, negative * factor
    return gains, losses
