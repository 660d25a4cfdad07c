"""Operational risk: Delegated Regulation (EU) 2015/35, Article 204."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.labels import label_key
from xlec.core.messages import listed

_Pair = tuple[float, float]  # life without unit-linked, and non-life
_PARTS = ("life", "unit linked", "non life")


@dataclass(frozen=True)
class Operational(Displayed):
    on_premiums: float
    on_provisions: float
    cap: float
    on_expenses: float

    @property
    def scr(self) -> float:
        return min(self.cap, max(self.on_premiums, self.on_provisions)) + self.on_expenses


def sf_operational(
    bscr: float,
    premiums: ArrayLike,
    prior_premiums: ArrayLike,
    provisions: ArrayLike,
    unit_linked_expenses: float = 0,
) -> float:
    """The charge. Each triple is gross: all life, its unit-linked part, and non-life."""
    volumes = (premiums, prior_premiums, provisions)
    return sf_operational_table(bscr, *volumes, unit_linked_expenses).scr


def sf_operational_table(
    bscr: float,
    premiums: ArrayLike,
    prior_premiums: ArrayLike,
    provisions: ArrayLike,
    unit_linked_expenses: float = 0,
) -> Operational:
    """The parts of `sf_operational`."""
    checks.non_negative("bscr", bscr)
    checks.non_negative("unit_linked_expenses", unit_linked_expenses)
    earned, prior = _premiums("premiums", premiums), _premiums("prior_premiums", prior_premiums)
    held = _without_unit_linked("provisions", provisions)
    return operational(bscr, earned, prior, held, unit_linked_expenses)


def operational(
    bscr: float, premiums: _Pair, prior: _Pair, provisions: _Pair, unit_linked_expenses: float
) -> Operational:
    """Unchecked."""
    (life, non_life), (prior_life, prior_non_life) = premiums, prior
    life_provisions, non_life_provisions = provisions
    return Operational(
        on_premiums=0.04 * (life + max(0, life - 1.2 * prior_life))
        + 0.03 * (non_life + max(0, non_life - 1.2 * prior_non_life)),
        on_provisions=0.0045 * max(0, life_provisions) + 0.03 * max(0, non_life_provisions),
        cap=0.3 * bscr,
        on_expenses=0.25 * unit_linked_expenses,
    )


def _premiums(name: str, given: ArrayLike) -> _Pair:
    checks.non_negative(name, given)
    life, non_life = _without_unit_linked(name, given)
    if life < 0:
        raise InputError(
            f"{name}: item 2 (unit-linked) exceeds item 1 (life) by {-life:.10g}. "
            "Include the unit-linked premium in the life premium."
        )
    return life, non_life


def _without_unit_linked(name: str, given: ArrayLike) -> _Pair:
    values = checks.vector(name, given).tolist()
    if len(values) != 3:
        raise ShapeError(
            f"{name} has {len(values)} items. Give three: all life, its unit-linked part, "
            "and non-life, with 0 where there is none."
        )
    life, unit_linked, non_life = (values[index] for index in _order(name, given))
    return life - unit_linked, non_life


def _order(name: str, given: ArrayLike) -> list[int]:
    """Where each part stands: by its label in a Series that has one, and else by position."""
    labels = checks.series_labels(given) or []
    keys = [label_key(label).replace("nonlife", "non life") for label in labels]
    if set(keys) == set(_PARTS):
        return [keys.index(part) for part in _PARTS]
    if any(key in _PARTS and key != part for key, part in zip(keys, _PARTS, strict=False)):
        raise LabelError(f"{name} is labelled {listed(labels)}. Label it {listed(_PARTS)}.")
    return [0, 1, 2]
