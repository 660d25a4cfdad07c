"""The plain table of assets, which worksheet functions take and every reader gives."""

from collections.abc import Iterable, Mapping
from typing import Any

from xlec.core.credit.steps import UNRATED_STEP
from xlec.core.errors import LabelError
from xlec.core.labels import label_key
from xlec.core.market.assets import CLASSES, COUPON_TYPES, Assets, asset_list
from xlec.core.messages import quoted
from xlec.core.regimes.equity import TREATMENTS
from xlec.intake.assets.words import aliases, spelled
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec, optional

_FREQUENCIES = aliases(
    {
        1.0: "annual, annually, yearly, anual, a, 12m, 1y",
        2.0: "semiannual, semi annual, semi annually, semiannually, half yearly, semestral, s, 6m",
        4.0: "quarterly, trimestral, q, 3m",
        12.0: "monthly, mensual, m, 1m",
    }
)
# The reporting template splits steps 2 and 3, and writes 9 for no rating.
_STEPS = {"2a": 2.0, "3a": 3.0, "3b": 3.0} | dict.fromkeys(
    ("9", "nr", "unrated", "sin calificacion"), float(UNRATED_STEP)
)


def frequency_of(given: float | str) -> float:
    if isinstance(given, float):
        return given
    if (frequency := _FREQUENCIES.get(label_key(given))) is None:
        raise LabelError(f"{quoted(given)} is no frequency. Give the coupons a year, such as 2.")
    return float(frequency)


def step_of(given: float | str) -> float:
    """From 3, "3a", "CQS 3" or "3 - Credit quality step 3"."""
    text = f"{given:g}" if isinstance(given, float) else label_key(given)
    bare = text.removeprefix("credit quality step").removeprefix("cqs").strip()
    for key in (text, bare.partition(" ")[0] if isinstance(given, str) else text):
        if key in _STEPS or key in tuple("0123456"):
            return _STEPS.get(key) or float(key)
    raise LabelError(f'{quoted(given)} is not a credit quality step. Use 0 to 6, or "unrated".')


ASSET_TABLE = TableSpec(
    "assets",
    (
        optional("name", "text", "asset, activo, security, instrument, instrumento"),
        optional("issuer", "text", "emisor, emisora"),
        Field(
            "class",
            "text",
            synonyms=("clase", "asset class", "clase de activo"),
            convert=spelled("class", CLASSES),
        ),
        Field("value", "amount", synonyms=("market value", "valor de mercado")),
        optional("currency", "text"),
        optional("nominal", "amount"),
        optional("coupon", "rate"),
        optional("maturity", "date"),
        optional(
            "frequency",
            "any",
            "coupon frequency, coupons a year, frecuencia, cupones al año",
            convert=frequency_of,
        ),
        optional(
            "coupon_type", "text", "tipo de cupón", convert=spelled("coupon_type", COUPON_TYPES)
        ),
        optional("margin", "rate", "quoted margin, margen, margen contractual"),
        optional("index_ratio", "number", "factor de indexación"),
        optional("rating", "text"),
        optional(
            "step",
            "any",
            "credit quality step, quality step, cqs, grado, grado de calidad",
            convert=step_of,
        ),
        optional("duration", "number", "modified duration, duración, duración modificada"),
        optional("treatment", "text", "tratamiento", convert=spelled("treatment", TREATMENTS)),
        optional("solvency_ratio", "rate", "ratio de solvencia, índice de solvencia"),
        optional("collateral", "amount", "colateral, garantía"),
    ),
    extras=(
        ExtraColumn(
            ("basis", "class from", "origen", "id", "isin", "cic"),
            "ignore",
        ),
        ExtraColumn(
            ("units", "quantity", "fx", "exchange rate", "títulos", "tipo de cambio"),
            "warn",
            "Values and nominals are of the whole holding, in the reporting currency. Multiply "
            "them first, or leave this column out.",
            neutral=1,
        ),
    ),
)


def assets_of(columns: Mapping[str, Any], where: str, rows: Iterable[int]) -> Assets:
    return asset_list({name: columns[name] for name in ASSET_TABLE.names}, where, rows)
