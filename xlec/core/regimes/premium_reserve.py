"""Premium, reserve and lapse risk: Delegated Regulation (EU) 2015/35, Art. 115-118 and 146-150."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.gaps import as_items
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.regions import Region, diversification, regions_of
from xlec.core.regimes.segments import HEALTH, NON_LIFE, Annex, OwnParameters, segment_in_either
from xlec.core.totals import no_total_row

_PREMIUM_WITH_RESERVE = 0.5
_LAPSING = 0.4
_MULTI_YEAR_WEIGHT = 0.3


@dataclass(frozen=True)
class Segment:
    name: str
    premium: float
    reserve: float
    diversification: float
    volume: float
    sigma: float

    @property
    def scr(self) -> float:
        return 3 * self.sigma * self.volume


@dataclass(frozen=True)
class PremiumReserve(Displayed, columns="segments", index="segment"):
    segments: tuple[Segment, ...]
    volume: float
    sigma: float
    scr: float


def sf_premium_volume(
    next_year: ArrayLike,
    last_year: ArrayLike,
    existing: ArrayLike = 0,
    future: ArrayLike = 0,
    future_multi_year: ArrayLike = 0,
) -> Floats:
    """Article 116's premium volume of each segment, from net earned premiums."""
    next_year, last_year, existing, future, future_multi_year = checks.aligned(
        next_year=next_year,
        last_year=last_year,
        existing=existing,
        future=future,
        future_multi_year=future_multi_year,
    )
    coming, past = checks.amounts("next_year", next_year), checks.amounts("last_year", last_year)
    checks.same_length(next_year=coming, last_year=past)
    volume = np.maximum(coming, past)
    for name, given, weight in (
        ("existing", existing, 1),
        ("future", future, 1),
        ("future_multi_year", future_multi_year, _MULTI_YEAR_WEIGHT),
    ):
        later = checks.amounts(name, given)
        if len(later) > 1 or later.any():
            checks.same_length(next_year=coming, **{name: later})
        volume = volume + weight * later
    return volume


def sf_premium_reserve(
    segments: Iterable[int | str],
    premiums: ArrayLike,
    reserves: ArrayLike,
    regions: Sequence[str] | None = None,
    non_proportional: Iterable[int | str] | None = None,
    reserve_factors: ArrayLike | None = None,
    regime: str = "2015",
    own_parameters: Sequence[OwnParameters] = (),
) -> float:
    """3·σ·V. Rows of one segment are added, and diversify only where their regions differ.

    A country counts as its region of Annex III. Under "2027" the 80% adjustment goes only to the
    segments listed in `non_proportional`, and `reserve_factors` holds each row's
    `sf_adverse_development_factor`.
    """
    rows = (segments, premiums, reserves, regions, non_proportional, reserve_factors)
    return charge(NON_LIFE, *rows, regime, own_parameters).scr


def sf_premium_reserve_table(
    segments: Iterable[int | str],
    premiums: ArrayLike,
    reserves: ArrayLike,
    regions: Sequence[str] | None = None,
    non_proportional: Iterable[int | str] | None = None,
    reserve_factors: ArrayLike | None = None,
    regime: str = "2015",
    own_parameters: Sequence[OwnParameters] = (),
) -> PremiumReserve:
    """`sf_premium_reserve`, with each segment's volume and sigma."""
    rows = (segments, premiums, reserves, regions, non_proportional, reserve_factors)
    return charge(NON_LIFE, *rows, regime, own_parameters)


def sf_health_premium_reserve(
    segments: Iterable[int | str],
    premiums: ArrayLike,
    reserves: ArrayLike,
    regions: Sequence[str] | None = None,
    reserve_factors: ArrayLike | None = None,
    regime: str = "2015",
    own_parameters: Sequence[OwnParameters] = (),
) -> float:
    """`sf_premium_reserve` for health that is not run like life (NSLT)."""
    rows = (segments, premiums, reserves, regions, None, reserve_factors)
    return charge(HEALTH, *rows, regime, own_parameters).scr


def sf_health_premium_reserve_table(
    segments: Iterable[int | str],
    premiums: ArrayLike,
    reserves: ArrayLike,
    regions: Sequence[str] | None = None,
    reserve_factors: ArrayLike | None = None,
    regime: str = "2015",
    own_parameters: Sequence[OwnParameters] = (),
) -> PremiumReserve:
    rows = (segments, premiums, reserves, regions, None, reserve_factors)
    return charge(HEALTH, *rows, regime, own_parameters)


def sf_non_life_lapse_scr(losses: ArrayLike) -> float:
    """40% of what each group of policies would cost by ending now. A gain offsets nothing."""
    amounts = checks.vector("losses", losses)
    no_total_row("losses", checks.series_labels(losses), amounts)
    return _LAPSING * float(np.maximum(amounts, 0).sum())


def charge(
    annex: Annex,
    segments: Iterable[int | str],
    premiums: ArrayLike,
    reserves: ArrayLike,
    regions: Sequence[str] | None,
    non_proportional: Iterable[int | str] | None,
    reserve_factors: ArrayLike | None,
    regime: str,
    own_parameters: Sequence[OwnParameters],
) -> PremiumReserve:
    regime = regime_name(regime)
    segments, premiums, reserves, regions, reserve_factors = checks.aligned(
        segments=segments,
        premiums=premiums,
        reserves=reserves,
        regions=regions,
        reserve_factors=reserve_factors,
    )
    indices = annex.indices("segments", segments)
    premium, reserve = checks.amounts("premiums", premiums), checks.amounts("reserves", reserves)
    checks.same_length(segments=indices, premiums=premium, reserves=reserve)
    no_total_row("premiums", checks.series_labels(premiums), premium)
    places = _regions(regions, indices, premium + reserve)
    covered = (
        [] if non_proportional is None else annex.indices("non_proportional", non_proportional)
    )
    on_premium, on_reserve, undiversified = annex.sigmas(regime, covered, own_parameters)
    on_reserve = on_reserve * _reserve_factors(annex, reserve_factors, indices, regime)

    present = sorted(set(indices))
    rows = []
    for index in present:
        own = np.equal(indices, index)
        spread = diversification(compress(places, own), (premium + reserve)[own])
        volumes = float(premium[own].sum()), float(reserve[own].sum())
        sigmas = on_premium[index], on_reserve[index]
        rows.append(
            _segment(annex.names[index], volumes, sigmas, 1 if index in undiversified else spread)
        )
    matrix = annex.matrix.values[np.ix_(present, present)]
    scr = float(square_root_sum([row.scr for row in rows], matrix))
    volume = sum(row.volume for row in rows)
    return PremiumReserve(tuple(rows), volume, scr / 3 / volume if volume else 0.0, scr)


def sf_adverse_development_factor(
    segment: int | str,
    nominal_reserve: float,
    attachment: float,
    size: float,
    share: float = 1,
    additional_premium: float = 0,
) -> float:
    """What an adverse development cover multiplies a segment's reserve sigma by, from 2027."""
    annex, index = segment_in_either(segment)
    reserve = float(checks.positive("nominal_reserve", nominal_reserve))
    sigma = annex.reserve[index]
    for name, amount in (
        ("attachment", attachment),
        ("size", size),
        ("additional_premium", additional_premium),
    ):
        checks.non_negative(name, amount)
    highest = reserve * (1 + sigma)
    rule = f"a cover counts only if it attaches by {highest:.10g}, the reserve times 1 + sigma."
    checks.require("attachment", attachment, attachment <= highest * (1 + 1e-12), rule)
    rule = "that looks like a ratio. Give the amount of claims at which the cover starts to pay."
    checks.require("attachment", attachment, not 0 < attachment <= min(2, reserve / 10), rule)
    shock = 3 * sigma * reserve
    recovery = min(reserve + shock - attachment, size) * checks.probabilities("share", share)
    return max(float((shock - recovery + additional_premium) / shock), 0.0)


def _segment(
    name: str, volumes: tuple[float, float], sigmas: tuple[float, float], spread: float
) -> Segment:
    """Each pair is premium, then reserve."""
    if not (total := sum(volumes)):
        return Segment(name, 0, 0, 1, 0, 0)
    sigma = float(square_root_sum(np.multiply(sigmas, volumes) / total, _PREMIUM_WITH_RESERVE))
    return Segment(name, *volumes, float(spread), total * (0.75 + 0.25 * spread), sigma)


def _regions(given: Sequence[str] | None, indices: list[int], volumes: Floats) -> list[Region]:
    if given is None:
        return [""] * len(indices)
    labels = as_items("regions", given)
    checks.same_length(segments=indices, regions=labels)
    no_total_row("regions", labels, volumes)
    return regions_of(labels, indices)


def _reserve_factors(
    annex: Annex, given: ArrayLike | None, indices: list[int], regime: str
) -> Floats:
    by_segment = np.ones(len(annex.names))
    if given is None:
        return by_segment
    name = "reserve_factors"
    factors = checks.amounts(name, given)
    checks.same_length(segments=indices, reserve_factors=factors)
    rule = "a factor is 1 with no cover, and less with one. Write 80% or 0.8, not 80."
    checks.require(name, factors, factors < 2, rule)
    if regime == "2015":
        rule = 'only regime "2027" adjusts for adverse development covers. Give 1, or that regime.'
        checks.require(name, factors, factors == 1, rule)
    for index in set(indices):
        own = factors[np.equal(indices, index)]
        if own.min() != own.max():
            raise InputError(
                f"{name}: the rows of {annex.names[index]} have both {own.min():.10g} and "
                f"{own.max():.10g}. A factor is for a whole segment: repeat it on each of its rows."
            )
        by_segment[index] = own[0]
    return by_segment
