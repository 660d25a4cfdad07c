"""The MCR: Delegated Regulation (EU) 2015/35, Articles 248 to 253 and Annex XIX."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlec.core import checks
from xlec.core.capital.aggregation import Capitals
from xlec.core.capital.parts import named_parts
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, ShapeError, located
from xlec.core.labels import label_key
from xlec.core.messages import quoted
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.segments import titles_of

# The factors on provisions and on premiums, in percent, in the order of S.28.01's rows.
SEGMENTS = {
    "medical_expense": (4.7, 4.7),
    "income_protection": (13.1, 8.5),
    "workers_compensation": (10.7, 7.5),
    "motor_liability": (8.5, 9.4),
    "other_motor": (7.5, 7.5),
    "marine": (10.3, 14),
    "fire": (9.4, 7.5),
    "general_liability": (10.3, 13.1),
    "credit": (17.7, 11.3),
    "legal_expenses": (11.3, 6.6),
    "assistance": (18.6, 8.5),
    "miscellaneous": (18.6, 12.2),
    "np_health": (18.6, 15.9),
    "np_casualty": (18.6, 15.9),
    "np_marine": (18.6, 15.9),
    "np_property": (18.6, 15.9),
}
_CHANGED_IN_2027 = {
    "medical_expense": (5.4, 4.7),
    "income_protection": (13.1, 8),
    "workers_compensation": (10.3, 9),
    "credit": (16, 17.7),
    "legal_expenses": (5.2, 7.8),
    "assistance": (20.3, 6),
    "np_health": (15.9, 15.9),
}
LIFE_PARTS = {
    "guaranteed": "guaranteed benefits, garantizados, R0210",
    "discretionary": "future discretionary benefits, fdb, discrecionales, R0220",
    "unit_linked": "index-linked and unit-linked, vinculados a inversiones, R0230",
    "other": "other life, otros, R0240",
    "capital_at_risk": "car, capital en riesgo, R0250",
}
_LIFE_FACTORS = (0.037, -0.052, 0.007, 0.021, 0.0007)
_CORRIDOR = (0.25, 0.45)
_LARGEST_SCR_OVER_FLOOR = 1e5  # which would be an SCR of over €100 billion
_SEGMENT_NAMED = {
    label_key(label): name
    for place, name in enumerate(SEGMENTS, start=2)
    for label in (f"R{10 * place:04}", *titles_of(name))
}


class SegmentVolumes(NamedTuple):
    """The net best estimate, and the net premiums written in the last twelve months."""

    segment: str
    provisions: float
    premiums: float


@dataclass(frozen=True)
class MinimumCapital(Displayed):
    non_life: float
    life: float
    linear: float
    scr: float
    cap: float
    floor: float
    combined: float
    absolute_floor: float
    mcr: float


ROW_CODES = dict(
    zip(
        MinimumCapital.__dataclass_fields__,
        (10, 200, 300, 310, 320, 330, 340, 350, 400),
        strict=True,
    )
)


def sf_mcr(
    scr: float,
    absolute_floor: float,
    non_life: Sequence[SegmentVolumes] | None = None,
    life: Capitals | None = None,
    regime: str = "2015",
) -> float:
    return sf_mcr_table(scr, absolute_floor, non_life, life, regime).mcr


def sf_mcr_table(
    scr: float,
    absolute_floor: float,
    non_life: Sequence[SegmentVolumes] | None = None,
    life: Capitals | None = None,
    regime: str = "2015",
) -> MinimumCapital:
    """`scr` includes any add-on."""
    checks.non_negative("scr", scr)
    _check_floor("absolute_floor", absolute_floor, scr)
    return in_corridor(*_linear(non_life, life, regime), scr, absolute_floor)


def sf_notional_mcr_table(
    scr: float,
    non_life_floor: float,
    life_floor: float,
    non_life: Sequence[SegmentVolumes],
    life: Capitals,
    non_life_add_on: float = 0,
    life_add_on: float = 0,
    regime: str = "2015",
) -> tuple[MinimumCapital, MinimumCapital]:
    """Article 252: a composite's non-life and life figures. `scr` includes both add-ons."""
    shared = float(checks.non_negative("scr", scr))
    for name, add_on in (("non_life_add_on", non_life_add_on), ("life_add_on", life_add_on)):
        shared -= float(checks.non_negative(name, add_on))
        checks.require(name, add_on, shared >= 0, "the add-ons are part of scr, and exceed it.")
    _check_floor("non_life_floor", non_life_floor, scr)
    _check_floor("life_floor", life_floor, scr)
    of_non_life, of_life = _linear(non_life, life, regime)
    if of_life < 0 or of_non_life + of_life <= 0:
        raise InputError(
            f"the linear amounts are {of_non_life:,.10g} for non-life and {of_life:,.10g} for "
            "life, so the SCR cannot be shared in their proportion. Check the volumes."
        )
    each = shared / (of_non_life + of_life)
    return (
        in_corridor(of_non_life, 0, each * of_non_life + non_life_add_on, non_life_floor),
        in_corridor(0, of_life, each * of_life + life_add_on, life_floor),
    )


def _check_floor(name: str, floor: float, scr: float) -> None:
    checks.non_negative(name, floor)
    rule = "that is over 100 times the SCR. Give it in the unit of the other amounts."
    checks.require(name, floor, floor <= 100 * scr or not scr, rule)
    rule = (
        "that is too small beside the SCR to be in its unit. In euros, write 2700000 and not 2.7."
    )
    checks.require(name, floor, not 0 < floor < scr / _LARGEST_SCR_OVER_FLOOR, rule)


def in_corridor(non_life: float, life: float, scr: float, absolute: float) -> MinimumCapital:
    floor, cap = (share * scr for share in _CORRIDOR)
    combined = min(max(non_life + life, floor), cap)
    mcr = max(combined, absolute)
    return MinimumCapital(non_life, life, non_life + life, scr, cap, floor, combined, absolute, mcr)


def _linear(
    non_life: Sequence[SegmentVolumes] | None, life: Capitals | None, regime: str
) -> tuple[float, float]:
    regime = regime_name(regime)
    if not non_life and life is None:
        raise ShapeError("non_life and life are both missing. Give the volumes of one or both.")
    rows = []
    for number, (segment, *amounts) in enumerate(non_life or (), start=1):
        with located(f"non_life: record {number}"):
            name = _segment(segment)
            rows.append(SegmentVolumes(name, *checks.finite("its volumes", amounts).tolist()))
    of_life = np.zeros(5) if life is None else named_parts("life", life, LIFE_PARTS)
    return linear_amounts(rows, of_life.tolist(), regime)


def linear_amounts(
    non_life: Sequence[SegmentVolumes], life: Sequence[float], regime: str
) -> tuple[float, float]:
    """Unchecked, for the names of `SEGMENTS` and the order of `LIFE_PARTS`."""
    factors = SEGMENTS | (_CHANGED_IN_2027 if regime == "2027" else {})
    provisions, premiums = dict.fromkeys(SEGMENTS, 0.0), dict.fromkeys(SEGMENTS, 0.0)
    for row in non_life:
        provisions[row.segment] += row.provisions
        premiums[row.segment] += row.premiums
    of_non_life = sum(
        max(provisions[name], 0) * on_provisions + max(premiums[name], 0) * on_premiums
        for name, (on_provisions, on_premiums) in factors.items()
    )
    of_life = sum(max(x, 0) * factor for x, factor in zip(life, _LIFE_FACTORS, strict=True))
    return of_non_life / 100, of_life


def _segment(label: object) -> str:
    if label in SEGMENTS:
        return str(label)
    if name := _SEGMENT_NAMED.get(label_key(label)):
        return name
    raise LabelError(
        f"{quoted(label)} is no segment. Numbers differ between the annexes, so give its row of "
        f"S.28.01, as R0050, or its name: {', '.join(SEGMENTS)}."
    )
