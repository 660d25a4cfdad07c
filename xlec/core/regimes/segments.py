"""The segments of non-life and NSLT health business, with their standard or own parameters."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlec.core import checks
from xlec.core.capital.correlation import LabelledMatrix
from xlec.core.checks import Floats
from xlec.core.errors import InputError, LabelError, located
from xlec.core.gaps import as_items
from xlec.core.labels import label_key
from xlec.core.regimes.correlations import sf_correlation

_ADJUSTMENT = 0.8  # Article 117(3)
_DIRECT_ENDINGS = (
    *(" insurance", " proportional reinsurance"),
    *(" and proportional reinsurance", " insurance and proportional reinsurance"),
)

# Each segment's title in the annexes, and in Spanish.
OTHER_NAMES = {
    "motor_liability": "motor vehicle liability, responsabilidad civil de autos",
    "other_motor": "otros seguros de autos",
    "marine": "marine aviation and transport, marítimo y transportes",
    "fire": "fire and other damage to property, incendio",
    "general_liability": "responsabilidad civil general",
    "credit": "credit and suretyship, crédito y caución",
    "legal_expenses": "defensa jurídica",
    "assistance": "asistencia",
    "miscellaneous": "miscellaneous financial loss, diversos",
    "np_casualty": "non-proportional casualty, no proporcional de responsabilidad",
    "np_marine": "non-proportional marine, no proporcional marítimo",
    "np_property": "non-proportional property, no proporcional de daños",
    "medical_expense": "gastos médicos",
    "income_protection": "protección de ingresos",
    "workers_compensation": "workers' compensation, accidentes de trabajo",
    "np_health": "non-proportional health, no proporcional de salud",
}


def titles_of(segment: str) -> list[str]:
    """Its names, with the endings that Annexes I and II and the reporting templates give them."""
    titles = [segment, *OTHER_NAMES[segment].split(", ")]
    if segment.endswith("marine"):
        start = titles[1].partition("marine")[0]
        titles += [f"{start}marine{comma} aviation and transport" for comma in ("", ",")]
    endings = (" reinsurance",) if segment.startswith("np_") else _DIRECT_ENDINGS
    return [title + ending for title in titles for ending in ("", *endings)]


class OwnParameters(NamedTuple):
    """A segment's undertaking-specific parameters (Article 218). `None` keeps the standard."""

    segment: int | str
    premium_sigma: float | None = None  # net of reinsurance
    gross_premium_sigma: float | None = None
    adjustment: float | None = None  # for non-proportional reinsurance
    reserve_sigma: float | None = None


@dataclass(frozen=True, eq=False)
class Annex:
    """A list of segments. Sigmas are by index, and the other fields hold numbers from 1."""

    title: str
    matrix: LabelledMatrix
    gross_premium: Floats
    reserve: Floats
    without_regions: Mapping[str, tuple[int, ...]]  # by regime, from Annex III
    adjusted: tuple[int, ...] = ()
    long_tailed: tuple[int, ...] = ()  # own data earns credibility more slowly (Annex XVII)

    @property
    def names(self) -> tuple[str, ...]:
        return self.matrix.labels

    @cached_property
    def known(self) -> dict[str, int]:
        return {
            label_key(label): index
            for index, segment in enumerate(self.names)
            for label in (index + 1, index + 1.0, *titles_of(segment))
        }

    def indices(self, name: str, given: object) -> list[int]:
        known = self.known
        items = as_items(name, given)
        for position, item in enumerate(items, start=1):
            if label_key(item) not in known or str(item).strip().startswith("-"):
                raise LabelError(
                    f'{name}: item {position} is "{item}", which is no segment of {self.title}. '
                    f"Use a number from 1 to {len(self.names)}, or its name: "
                    f"{', '.join(self.names)}."
                )
        return [known[label_key(item)] for item in items]

    def adjustment(self, index: int, regime: str, covered: bool) -> float:
        applies = index + 1 in self.adjusted and (regime == "2015" or covered)
        return _ADJUSTMENT if applies else 1.0

    def sigmas(
        self, regime: str, covered: Collection[int], own: Sequence[OwnParameters]
    ) -> tuple[Floats, Floats, set[int]]:
        """Each segment's net premium and reserve sigma, and those whose regions do not count."""
        gross, reserve = self.gross_premium.copy(), self.reserve.copy()
        factors = np.array([self.adjustment(i, regime, i in covered) for i in range(len(gross))])
        undiversified = {number - 1 for number in self.without_regions[regime]}
        indices = self.indices("own_parameters", [row.segment for row in own]) if own else []
        for index, row in zip(indices, own, strict=True):
            with located(f"own_parameters, {self.names[index]}"):
                _check_own(row, indices.count(index))
            if row.premium_sigma is not None:
                gross[index], factors[index] = row.premium_sigma, 1
            gross[index] = row.gross_premium_sigma or gross[index]
            factors[index] = row.adjustment or factors[index]
            reserve[index] = row.reserve_sigma or reserve[index]
            if row.premium_sigma or row.gross_premium_sigma or row.reserve_sigma:
                undiversified.add(index)
        return gross * factors, reserve, undiversified


# As amended in 2019.
NON_LIFE = Annex(
    "Annex II",
    sf_correlation("segments"),
    gross_premium=np.array([10, 8, 15, 8, 14, 19, 8.3, 6.4, 13, 17, 17, 17]) / 100,
    reserve=np.array([9, 8, 11, 10, 11, 17.2, 5.5, 22, 20, 20, 20, 20]) / 100,
    without_regions={"2015": (6, 10, 11, 12), "2027": (6, 10, 11)},
    adjusted=(1, 4, 5),
    long_tailed=(1, 5, 6),
)
HEALTH = Annex(
    "Annex XIV",
    sf_correlation("health_segments"),
    gross_premium=np.array([5, 8.5, 9.6, 17]) / 100,
    reserve=np.array([5.7, 14, 11, 17]) / 100,
    without_regions={"2015": (4,), "2027": (4,)},
)
ANNEXES = {"non_life": NON_LIFE, "health": HEALTH}


def segment_in_either(segment: int | str) -> tuple[Annex, int]:
    """A health segment goes by its name, since the numbers are those of non-life."""
    key = label_key(segment)
    annex = HEALTH if key in HEALTH.known and key not in NON_LIFE.known else NON_LIFE
    try:
        return annex, annex.indices("segment", [segment])[0]
    except LabelError as error:
        raise LabelError(f"{error} For health: {', '.join(HEALTH.names)}.") from None


def _check_own(row: OwnParameters, times_listed: int) -> None:
    if times_listed > 1:
        raise LabelError("it is listed twice. Give each segment one row.")
    given = {
        name: value
        for name, value in zip(row._fields[1:], row[1:], strict=True)
        if value is not None
    }
    for name, value in given.items():
        checks.probabilities(name, checks.finite(name, np.array(value)))
        checks.require(name, np.array(value), value != 0, "must be above 0. Leave it blank.")
    if len(premium := [name for name in given if name != "reserve_sigma"]) > 1:
        raise InputError(
            f"it has both {premium[0]} and {premium[1]}. Article 218 lets a segment replace one "
            "parameter of premium risk: leave the other blank."
        )
