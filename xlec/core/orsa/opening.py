"""Today's figures, from which a projection starts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

from xlec.core import checks
from xlec.core.errors import LabelError
from xlec.core.regimes.names import REGIMES

# Each module's charges, in the order of its matrix.
PARTS = {
    "market": (
        *("interest_up", "interest_down", "equity", "property"),
        *("spread", "concentration", "currency"),
    ),
    "default": (),
    "life": (
        *("mortality", "longevity", "disability", "expense", "revision"),
        *("life_lapse", "life_catastrophe"),
    ),
    "health": ("nslt", "slt", "health_catastrophe"),
    "non_life": ("premium_reserve", "non_life_catastrophe", "non_life_lapse"),
}
CHARGES = (*(x for module, parts in PARTS.items() for x in (*parts, module)), "operational")
ADJUSTMENTS = ("adjustment_tp", "adjustment_dt")
BY_REGIME = (*CHARGES, *ADJUSTMENTS, "mcr", "margin_non_life", "margin_life", "tier1")


class Figure(NamedTuple):
    """`estimated` marks a charge that is typed, or whose run-off is itself a carrier's."""

    name: str
    amount: float | None
    amount_2027: float | None = None
    estimated: bool = False


@dataclass(frozen=True)
class Amounts:
    """What the two regimes agree on. The other provisions are those with no run-off."""

    equity_assets: float = 0
    property_assets: float = 0
    bond_assets: float = 0  # with cash
    bond_pv01: float | None = None
    spread_pv01: float | None = None
    liability_pv01: float | None = None
    other_non_life_provisions: float = 0
    other_life_provisions: float = 0
    recoverable_life: float = 0
    unit_linked_provisions: float = 0
    guaranteed_benefits: float = 0
    discretionary_benefits: float = 0
    other_capital_at_risk: float = 0
    earned_life: float = 0  # with unit-linked
    prior_life: float | None = None
    earned_unit_linked: float = 0
    prior_unit_linked: float | None = None
    prior_non_life: float | None = None
    unit_linked_expenses: float = 0
    intangible_assets: float = 0
    add_on: float = 0
    absolute_floor: float = 0
    tax_rate: float | None = None
    foreseeable_dividends: float = 0
    tier1_restricted: float = 0
    tier2: float = 0
    tier3: float = 0
    ancillary_tier2: float = 0
    ancillary_tier3: float = 0
    life_follows_rates: float = 0  # 1 to value the life charges again after a fall in rates


AMOUNTS = tuple(field.name for field in fields(Amounts))


@dataclass(frozen=True)
class Opening:
    amounts: Amounts
    stated: Mapping[str, Mapping[str, float]]  # by regime, and then by a name of `BY_REGIME`
    estimated: frozenset[str]


def opening_of(figures: Sequence[Figure]) -> Opening:
    given = checks.by_option("opening", ((x.name, x) for x in figures), (*BY_REGIME, *AMOUNTS))
    stated: dict[str, dict[str, float]] = {regime: {} for regime in REGIMES}
    amounts = {}
    for name, (_, first, second, _) in given.items():
        if first is None:
            continue
        both = first, first if second is None else second
        for amount in both if name in CHARGES else ():
            checks.require(f"opening: {name}", amount, amount >= 0, "a charge cannot be negative.")
        if name in AMOUNTS:
            rule = "it is the same under both regimes. Give one amount."
            checks.require(f"opening: {name}", both[1], both[1] == first, rule)
            amounts[name] = first
        else:
            for regime, amount in zip(REGIMES, both, strict=True):
                stated[regime][name] = amount
    follows = amounts.get("life_follows_rates", 0)
    checks.require("opening: life_follows_rates", follows, follows in (0, 1), "it must be 1 or 0.")
    if "tier1" not in stated[REGIMES[0]]:
        raise LabelError("opening has no tier1. Give today's unrestricted tier 1.")
    estimated = frozenset(name for name, figure in given.items() if figure.estimated)
    return Opening(Amounts(**amounts), stated, estimated)
