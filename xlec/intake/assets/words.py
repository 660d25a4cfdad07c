"""The other spellings, English and Spanish, of the option words in a balance sheet's tables."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from xlec.core.checks import option
from xlec.core.labels import label_key

Meaning = TypeVar("Meaning")

_OTHERS = {
    "corporate": "corporativo",
    "covered": "covered bond, bono garantizado",
    "exempt_government": "gobierno exento",
    "sovereign": "soberano",
    "unlisted_regional": "región no listada",
    "infrastructure": "infraestructura",
    "infrastructure_corporate": "empresa de infraestructura",
    "unrated_insurer": "aseguradora sin calificación",
    "unrated_bank": "banco sin calificación",
    "insurer_below_mcr": "aseguradora bajo el MCR",
    "sts_senior": "STS preferente",
    "sts_non_senior": "STS no preferente",
    "non_sts_senior": "no STS preferente",
    "non_sts_non_senior": "no STS no preferente",
    "resecuritisation": "resecuritization, retitulización, rebursatilización",
    "mortgage": "hipoteca",
    "equity_type1": "equity type 1, acciones tipo 1",
    "equity_type2": "equity type 2, acciones tipo 2",
    "equity_infrastructure": "acciones de infraestructura",
    "equity_infrastructure_corporate": "acciones de empresa de infraestructura",
    "property": "inmuebles",
    "fund": "fondo",
    "other": "otro",
    "cash": "efectivo",
    "derivative": "derivado",
    "fund_typed": "fund with typed losses, fondo con pérdidas dadas",
    "unit_linked": "ligado a inversiones",
    "fixed": "fix, fixed rate, fixed coupon, fija, fijo, tasa fija, zero, zero coupon, cupón cero",
    "floating": "float, floater, floating rate, frn, variable, flotante, revisable, tasa variable",
    "inflation_linked": "inflation, index linked, indexed, linker, real, indexado, tasa real",
    "standard": "estándar",
    "strategic": "estratégica",
    "long_term": "largo plazo",
    "duration_based": "por duración",
    "interest_up": "rates up, alza de tasas",
    "interest_down": "rates down, baja de tasas",
    "spread": "diferencial, diferencial de crédito",
    "currency_up": "alza de la moneda",
    "currency_down": "baja de la moneda",
}


def aliases(words: dict[Meaning, str]) -> dict[str, Meaning]:
    return {label_key(x): meaning for meaning, text in words.items() for x in text.split(", ")}


def spellings(options: Sequence[str]) -> dict[str, str]:
    """Each of `options`, by the key of every way to write it."""
    return aliases({word: f"{word}, {_OTHERS.get(word, word)}" for word in options})


def spelled(name: str, options: Sequence[str]) -> Callable[[str], str]:
    known = spellings(options)
    return lambda given: known.get(label_key(given)) or option(name, given, options)
