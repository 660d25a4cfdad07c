"""The volume-weighted chain ladder, Bornhuetter-Ferguson, and their cash flows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.checks import Floats, Indices, Mask
from xlec.core.curves.curve import Curve, SpotRates, curve_before
from xlec.core.curves.discounting import still_to_come
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.reserve.triangle import Triangle, TriangleLike, as_triangle

Excluded = Iterable[tuple[object, float]]  # an origin, and the age at which its link ratio starts
Priors = Mapping[str, float]  # the expected ultimate of each origin that takes one

LARGEST_TAIL = 5.0
SMALLEST_TAIL = 0.8
LARGEST_LOSS_RATIO = 5.0
ROUNDING = 1e-12  # of the amounts: a sum or a reserve smaller than this is 0


@dataclass(frozen=True, eq=False)
class ChainLadder(Displayed, columns="latest ultimates reserves", index="origin=triangle.origins"):
    """`factors[j]` leads from column j to the next. A tail is one more factor and column."""

    triangle: Triangle
    used: Mask  # the link ratios that the factors rest on
    factors: Floats
    square: Floats  # the triangle, completed

    @property
    def latest(self) -> Floats:
        return self.triangle.latest

    @property
    def ultimates(self) -> Floats:
        return self.square[:, -1]

    @property
    def reserves(self) -> Floats:
        return self.ultimates - self.latest

    @property
    def reserve(self) -> float:
        return float(self.reserves.sum())

    @cached_property
    def to_ultimate(self) -> Floats:
        """The product of the factors that are still to come, at each column."""
        return np.append(np.cumprod(self.factors[::-1])[::-1], 1.0)

    @cached_property
    def waits(self) -> Indices:
        """The whole periods until each origin starts each factor's step; negative once past it."""
        return np.arange(len(self.factors)) - (self.triangle.lengths[:, None] - 1)

    def future_increments(self, priors: Priors | None = None) -> Floats:
        """What each origin has still to pay in each step. A prior makes it Bornhuetter-Ferguson."""
        ultimates = self.ultimates.copy()
        for origin, prior in (priors or {}).items():
            expected = checks.non_negative(f"priors: origin {origin}", prior)
            ultimates[self.triangle.row_of("priors", origin)] = expected
        return np.where(self.waits >= 0, np.outer(ultimates, np.diff(1 / self.to_ultimate)), 0.0)

    def cash_flows(self, priors: Priors | None = None) -> "ReserveCashFlows":
        ahead = self.waits >= 0
        amounts = np.bincount(self.waits[ahead], self.future_increments(priors)[ahead])
        times = (np.arange(len(amounts)) + 0.5) / self.triangle.per_year
        return ReserveCashFlows(times, np.asarray(amounts, dtype=np.float64))


@dataclass(frozen=True, eq=False)
class ReserveCashFlows(Displayed):
    """Expected payments, in the middle of each future period. Times are years."""

    times: Floats
    amounts: Floats

    def by_year(self, curve: Curve | None = None) -> Floats:
        """The value of what is still to pay at the start of each year, on the forward curve."""
        values = self.amounts * (curve.discount(self.times) if curve else 1.0)
        left = still_to_come(np.bincount(self.times.astype(np.intp), values).astype(np.float64))
        return np.asarray(left / (curve.discount(np.arange(len(left))) if curve else 1.0))


def chain_ladder(
    triangle: TriangleLike, tail: float = 1.0, excluded: Excluded | None = None
) -> ChainLadder:
    triangle = as_triangle(triangle)
    rule = (
        f"must lie from {SMALLEST_TAIL:g} to {LARGEST_TAIL:g}. It is a factor: write 1.05 for "
        "5% more after the last age, and 1 for no tail."
    )
    checks.require("tail", tail, SMALLEST_TAIL <= tail < LARGEST_TAIL, rule)
    used = _used(triangle, excluded or ())
    before, after = (_sums(triangle, used, step) for step in (0, 1))
    factors = after / before
    if tail != 1:
        factors = np.append(factors, tail)
    square = np.full((len(used), len(factors) + 1), np.nan)
    square[:, : len(triangle.ages)] = triangle.amounts
    for age, factor in enumerate(factors):
        np.copyto(square[:, age + 1], square[:, age] * factor, where=triangle.lengths <= age + 1)
    return ChainLadder(triangle, used, factors, square)


def reserve_bel(
    triangle: TriangleLike,
    spot_rates: SpotRates | None = None,
    tenors: ArrayLike | None = None,
    tail: float = 1.0,
    excluded: Excluded | None = None,
    priors: Priors | None = None,
) -> float:
    """The reserve, discounted if a curve is given."""
    flows = chain_ladder(triangle, tail, excluded).cash_flows(priors)
    return float(flows.by_year(optional_curve(spot_rates, tenors))[0])


def reserve_bf(
    triangle: TriangleLike,
    premiums: ArrayLike,
    loss_ratios: ArrayLike,
    spot_rates: SpotRates | None = None,
    tenors: ArrayLike | None = None,
    tail: float = 1.0,
    excluded: Excluded | None = None,
) -> float:
    """The Bornhuetter-Ferguson reserve of every origin."""
    triangle = as_triangle(triangle)
    premiums, loss_ratios = checks.aligned(premiums=premiums, loss_ratios=loss_ratios)
    earned = checks.amounts("premiums", premiums)
    ratios = checks.amounts("loss_ratios", loss_ratios)
    rule = f"must be below {LARGEST_LOSS_RATIO:.0%}. If that is a percent, write 70% or 0.7."
    checks.require("loss_ratios", ratios, ratios < LARGEST_LOSS_RATIO, rule)
    checks.same_length(triangle=triangle.origins, premiums=earned)
    if len(ratios) > 1:
        checks.same_length(triangle=triangle.origins, loss_ratios=ratios)
    priors = dict(zip(triangle.origins, (earned * ratios).tolist(), strict=True))
    return reserve_bel(triangle, spot_rates, tenors, tail, excluded, priors)


def optional_curve(spot_rates: SpotRates | None, tenors: ArrayLike | None) -> Curve | None:
    if spot_rates is None and tenors is not None:
        raise ShapeError("tenors is given without spot_rates. Give both, or neither.")
    return None if spot_rates is None else curve_before("a tail", spot_rates, tenors)


def _used(triangle: Triangle, excluded: Excluded) -> Mask:
    used: Mask = ~np.isnan(triangle.amounts[:, 1:])
    for origin, age in excluded:
        row = triangle.row_of("excluded", origin)
        if age not in range(1, triangle.lengths[row]):
            raise InputError(
                f"excluded: origin {origin} has no link ratio from age {age:g}. Count ages in "
                f"{triangle.period}s from 1, and give the age at which the ratio starts."
            )
        used[row, int(age) - 1] = False
        if not used[:, int(age) - 1].any():
            raise InputError(f"excluded: no link ratio from age {age:g} is left. Keep one.")
    return used


def _sums(triangle: Triangle, used: Mask, step: int) -> Floats:
    """The columns that the link ratios start from (`step` 0) or lead to (1), each summed."""
    amounts = np.where(used, triangle.amounts[:, step : used.shape[1] + step], 0.0)
    sums: Floats = amounts.sum(axis=0)
    for column in np.flatnonzero(sums <= ROUNDING * np.abs(amounts).sum(axis=0))[:1]:
        first, last = (triangle.origins[row] for row in np.flatnonzero(used[:, column])[[0, -1]])
        origins = f"origin {first}" if first == last else f"origins {first} to {last}"
        raise InputError(
            f"triangle: age {column + step + 1} sums to {min(sums[column], 0):,.10g} over "
            f"{origins}, so there is no factor from age {column + 1} to {column + 2}. Leave out "
            "old origins with no business, check that the amounts are cumulative and positive, "
            "or use longer periods or a larger line."
        )
    return sums
