"""The volumes that a later charge can be kept in proportion to."""

from collections.abc import Callable, Mapping

from xlec.core import checks
from xlec.core.orsa.balance_sheet import BalanceSheet
from xlec.core.orsa.opening import CHARGES, PARTS

CONSTANT = "constant"
CARRIERS: Mapping[str, Callable[[BalanceSheet], float]] = {
    "investments": lambda sheet: sheet.investments,
    "bonds": lambda sheet: sheet.bonds,
    "equities": lambda sheet: sheet.equities,
    "property": lambda sheet: sheet.property,
    "provisions": lambda sheet: sheet.provisions,
    "premiums": lambda sheet: max(sheet.premiums[1:]),
    "non_life_provisions": lambda sheet: sheet.non_life_provisions,
    "volume": lambda sheet: max(sheet.premiums[1:]) + sheet.non_life_provisions,
    "life_provisions": lambda sheet: sheet.life_provisions,
    "capital_at_risk": lambda sheet: sheet.life.now("capital_at_risk"),
    "life_premiums": lambda sheet: sheet.life.now("premiums"),
    "future_premiums": lambda sheet: sheet.life.now("future_premiums"),
    "policies": lambda sheet: sheet.life.now("policies"),
    CONSTANT: lambda sheet: 1.0,
}
# The charges that can be computed again at a later date.
COMPUTED = ("equity", "property", *PARTS["life"], "nslt", "slt", "premium_reserve", "operational")
# For each charge, the first of these that is above 0 today. If none is, it stays as it is.
USUAL = {
    "interest_up": ("bonds",),
    "interest_down": ("provisions",),
    "equity": ("investments",),
    "property": ("investments",),
    "spread": ("bonds",),
    "concentration": ("investments",),
    "currency": ("investments",),
    "market": ("investments",),
    "default": ("volume", "investments"),
    "mortality": ("capital_at_risk",),
    "longevity": ("life_provisions",),
    "disability": ("life_premiums",),
    "expense": ("policies",),
    "revision": ("life_provisions",),
    "life_lapse": ("future_premiums", "life_provisions"),
    "life_catastrophe": ("capital_at_risk",),
    "life": ("life_provisions",),
    "nslt": ("volume",),
    "slt": ("life_provisions",),
    "health_catastrophe": ("premiums", "policies"),
    "health": ("volume", "life_provisions"),
    "premium_reserve": ("volume",),
    "non_life_catastrophe": ("premiums",),
    "non_life_lapse": ("premiums",),
    "non_life": ("volume",),
    "operational": ("premiums", "provisions"),
}


def usual_carrier(charge: str, today: BalanceSheet) -> str:
    return next((name for name in USUAL.get(charge, ()) if CARRIERS[name](today) > 0), CONSTANT)


def chosen_carriers(given: Mapping[str, str]) -> dict[str, str]:
    named = checks.by_option("carriers", given.items(), CHARGES)
    return {x: checks.option(f"carriers: {x}", carrier, CARRIERS) for x, carrier in named.items()}
