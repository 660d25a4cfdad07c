"""Natural catastrophe risk by region: Delegated Regulation (EU) 2015/35, Articles 120 to 127."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats
from xlec.core.errors import InputError, LabelError, located
from xlec.core.gaps import as_items
from xlec.core.labels import label_key
from xlec.core.messages import quoted
from xlec.core.regimes import peril_tables
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.peril_regions import listed_region
from xlec.core.regimes.recoveries import CatastropheCharge, ScenarioLoss, after, check_amounts
from xlec.core.regimes.regions import Region, diversification, regions_of
from xlec.core.totals import no_total_row


class Peril(NamedTuple):
    events: tuple[tuple[float, ...], ...]  # scenarios A and B, as shares of the specified loss
    elsewhere: float  # the factor on premiums outside Annex XIII
    motor: tuple[float, float] = (0, 0)  # the weight of motor sums insured, in 2015 and 2027


PERILS = {
    "windstorm": Peril(((0.8, 0.4), (1, 0.2)), 1.75),
    "earthquake": Peril(((1,),), 1.2),
    "flood": Peril(((0.65, 0.45), (1, 0.1)), 1.1, (1.5, 1.5)),
    "hail": Peril(((0.7, 0.5), (1, 0.2)), 0.3, (5, 10)),
    "subsidence": Peril(((1,),), 0),
}
_IN_SPANISH = {
    "windstorm": "tormenta de viento, huracán",
    "earthquake": "terremoto, sismo",
    "flood": "inundación",
    "hail": "granizo",
    "subsidence": "hundimiento",
}
_EUROPE = frozenset({1, 2, 3, 4})  # of Annex III
_ELSEWHERE = ("other", "rest of the world", "rest of world", "otros", "resto del mundo")
_NON_PROPORTIONAL_FACTOR = 2.5


class PerilExposure(NamedTuple):
    """Sums insured in a region of Annex XIII, or next year's gross premium in any other."""

    peril: str
    region: str
    sum_insured: float = 0
    motor: float = 0
    diversified_sum: float = 0  # with the zones' weights and correlations, and motor, applied
    premium: float = 0
    recovery: float | None = None
    recovery_b: float | None = None


_AMOUNTS = ("sum_insured", "motor", "diversified_sum", "premium")


def sf_natural_scr(exposures: Sequence[PerilExposure], regime: str = "2015") -> float:
    return sf_natural_table(exposures, regime).scr


def sf_natural_table(exposures: Sequence[PerilExposure], regime: str = "2015") -> CatastropheCharge:
    """Each region's loss before and after reinsurance, each peril's total, and their total."""
    regime = regime_name(regime)
    places: dict[str, dict[str, list[PerilExposure]]] = {p: defaultdict(list) for p in PERILS}
    names = {}
    for number, row in enumerate(exposures, start=1):
        with located(f"exposures: record {number}"):
            check_amounts(row, _AMOUNTS)
            peril = checks.option("peril", row.peril, PERILS, _IN_SPANISH)
            code, names[code] = _place(row)
        places[peril][code].append(row)
    losses: list[ScenarioLoss] = []
    totals = []
    for peril, by_code in places.items():
        rows = {}
        for code, given in by_code.items():
            with located(f"exposures: {peril}, {names[code]}"):
                figures = _region(peril, code, given, regime) if code else _outside(peril, given)
            rows[code] = ScenarioLoss(peril, names[code], *figures)
        if rows:
            # Used as the law prints them, although windstorm's and flood's are indefinite.
            matrix = _correlations(peril, list(rows), regime)
            gross = float(square_root_sum([row.gross for row in rows.values()], matrix))
            net = float(square_root_sum([row.net for row in rows.values()], matrix))
            totals.append(ScenarioLoss(peril, "Total", gross, net))
            losses += [*rows.values(), totals[-1]]
    gross, net = math.hypot(*(t.gross for t in totals)), math.hypot(*(t.net for t in totals))
    return CatastropheCharge(tuple(losses), gross, net)


def sf_np_property_scr(
    premiums: ArrayLike, regions: Sequence[str] | None = None, recovery: float = 0
) -> float:
    """Article 127: non-proportional property reinsurance, from next year's gross premiums."""
    premiums, regions = checks.aligned(premiums=premiums, regions=regions)
    amounts = checks.amounts("premiums", premiums)
    labels = checks.series_labels(premiums)
    places: Sequence[Region] = [""] * len(amounts)
    if regions is not None:
        labels = as_items("regions", regions)
        checks.same_length(premiums=amounts, regions=labels)
        places = regions_of(labels, [0] * len(labels))
    no_total_row("premiums", labels, amounts)
    spread = 0.5 + 0.5 * diversification(places, amounts)
    return after(_NON_PROPORTIONAL_FACTOR * spread * float(amounts.sum()), recovery)


def _place(row: PerilExposure) -> tuple[str, str]:
    """The region's code and name. All places outside Annex XIII have the empty code."""
    has_sums = bool(row.sum_insured or row.motor or row.diversified_sum)
    listed = listed_region(row.region, by_regulation_code=has_sums or not row.premium)
    if listed and row.premium and not has_sums:
        raise InputError(
            f"{listed[1]} is in Annex XIII, where the loss follows from sums insured and not "
            "from premium. Give its sum_insured or diversified_sum."
        )
    if listed:
        return listed
    if has_sums and not row.premium:
        raise LabelError(
            f"{quoted(row.region)} is no country of Annex XIII. Name the country, or if it lies "
            "outside that annex give its premium for next year."
        )
    return "", "Outside Annex XIII"


def _region(
    peril: str, code: str, rows: list[PerilExposure], regime: str
) -> tuple[float, float, str]:
    if code not in _factors(peril, regime):
        return 0.0, 0.0, "no factor for this peril, so no charge"
    factor, highest_weight = _factors(peril, regime)[code]
    motor_weight = PERILS[peril].motor[regime == "2027"]
    grouped = sum(row.sum_insured + motor_weight * row.motor for row in rows)
    diversified = sum(row.diversified_sum for row in rows)
    if grouped and diversified:
        raise InputError(
            "it has both a diversified_sum and a sum_insured or motor. The first must allow for "
            "all of the region's business: give one or the other."
        )
    specified = factor * (diversified or highest_weight * grouped)
    events = PERILS[peril].events
    gross = specified * sum(events[0])
    basis = "upper bound: all in the worst zone" if grouped and highest_weight > 1 else "by zone"
    if len(events) > 1:
        shown = [" then ".join(f"{share * specified:,.12g}" for share in each) for each in events]
        basis += f"; events of A: {shown[0]}; of B: {shown[1]}"
    return gross, _net(gross, rows, len(events)), basis


def _outside(peril: str, rows: list[PerilExposure]) -> tuple[float, float, str]:
    if not PERILS[peril].elsewhere:
        return 0.0, 0.0, "no factor for this peril, so no charge"
    places = regions_of([row.region for row in rows], [0] * len(rows))
    for row, place in zip(rows, places, strict=True):
        if isinstance(place, str) and label_key(row.region) not in _ELSEWHERE:
            raise LabelError(
                f"{quoted(row.region)} is unknown. Give a country, a region of Annex III from 5 "
                'to 18, or "other", which gets no diversification.'
            )
    counted = [
        (place, row.premium)
        for place, row in zip(places, rows, strict=True)
        if isinstance(place, frozenset) and not place & _EUROPE
    ]
    is_placed = bool(counted) and not any(isinstance(place, str) for place in places)
    spread = diversification(*zip(*counted, strict=True)) if is_placed else 1.0
    gross = PERILS[peril].elsewhere * (0.5 + 0.5 * spread) * sum(row.premium for row in rows)
    return gross, _net(gross, rows, 1), f"premiums, with DIV {spread:.4g}"


def _net(gross: float, rows: list[PerilExposure], scenarios: int) -> float:
    """The worse scenario after reinsurance."""
    for row in rows:
        if scenarios > 1 and (row.recovery is None) != (row.recovery_b is None):
            raise InputError(
                "this peril has two scenarios, which reinsurance meets differently. Give recovery "
                "for scenario A and recovery_b for B, or neither."
            )
        if scenarios == 1 and row.recovery_b and row.recovery_b != row.recovery:
            raise InputError("it has one scenario. Give recovery, and leave recovery_b blank.")
    names = ("recovery", "recovery_b")[:scenarios]
    return max(after(gross, sum(getattr(r, name) or 0 for r in rows), name) for name in names)


def _items(*tables: str) -> Iterable[list[str]]:
    return (item.split() for table in tables for item in table.split(",") if item)


@cache
def _factors(peril: str, regime: str) -> dict[str, tuple[float, float]]:
    changes = peril_tables.FACTORS_CHANGED_IN_2027[peril] if regime == "2027" else ""
    items = _items(peril_tables.FACTORS[peril], changes)
    return {code: (float(percent) / 100, float(weight)) for code, percent, weight in items}


def _correlations(peril: str, codes: list[str], regime: str) -> Floats:
    changes = peril_tables.CORRELATIONS_CHANGED_IN_2027.get(peril, "") if regime == "2027" else ""
    matrix = np.eye(len(codes))
    for pair, value in _items(peril_tables.CORRELATIONS.get(peril, ""), changes):
        if set(pair.split("-")) <= set(codes):
            first, second = map(codes.index, pair.split("-"))
            matrix[first, second] = matrix[second, first] = float(value)
    return matrix
