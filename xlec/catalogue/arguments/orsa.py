"""A business plan, its stresses and today's figures, from cells."""

from collections.abc import Iterable
from typing import Any

from xlec.catalogue.arguments.records import rows_kind, table_kind
from xlec.catalogue.entry import Kind
from xlec.core import checks, limits
from xlec.core.labels import positions
from xlec.core.orsa import life
from xlec.core.orsa.opening import Figure
from xlec.core.orsa.plan import PLAN_BOUNDS, STRESS_BOUNDS, Stress
from xlec.intake.parsing.answers import is_yes
from xlec.intake.tables.records import Records
from xlec.intake.tables.spec import Field, TableSpec

_AMOUNTS = ("life_value", "other_costs", "dividends", "new_capital", "loss")
_OTHER_NAMES = {
    "year": "año",
    "years": "años",
    "premiums": "primas",
    "loss_ratio": "siniestralidad",
    "expense_ratio": "índice de gastos",
    "unpaid_share": "parte no pagada",
    "life_new": "nuevo negocio de vida",
    "life_value": "valor del nuevo negocio",
    "bond_return": "rendimiento de bonos",
    "equity_return": "rendimiento de acciones",
    "property_return": "rendimiento de inmuebles",
    "other_costs": "otros costos",
    "tax_rate": "tasa de impuesto",
    "dividends": "dividendos",
    "dividend_stop": "umbral de dividendos",
    "new_capital": "capital nuevo, nuevo capital, capital",
    "equities": "acciones",
    "property": "inmuebles",
    "spreads": "diferenciales",
    "rates": "tasas",
    "reserves": "reservas",
    "catastrophe": "catástrofe",
    "life": "vida",
    "loss": "pérdida",
    "bel": "mejor estimador, mejor estimación",
    "capital_at_risk": "capital en riesgo",
    "future_premiums": "primas futuras",
    "policies": "pólizas",
    "mortality": "mortalidad",
    "longevity": "longevidad",
    "disability": "invalidez",
    "expense": "gastos",
    "revision": "revisión",
    "lapse": "caída, caducidad",
}


def _numbers(names: Iterable[str], amounts: Iterable[str] = _AMOUNTS) -> list[Field]:
    return [
        Field(
            name,
            "amount" if name in amounts else "number",
            synonyms=tuple(_OTHER_NAMES[name].split(", ")),
            default=None,
        )
        for name in names
    ]


def _spec(name: str, *fields: Field) -> TableSpec:
    return TableSpec(name, fields, header_optional=True, keep_totals=True, all_figures_count=True)


def _filled(records: Records) -> list[dict[str, Any]]:
    """Each row's cells that are not blank."""
    rows = (zip(records.columns, row, strict=True) for row in records)
    return [{name: cell for name, cell in row if cell is not None} for row in rows]


def _plan(records: Records) -> list[dict[str, Any]]:
    rows = _filled(records)
    return [{name.removeprefix("new_"): cell for name, cell in row.items()} for row in rows]


def _stresses(records: Records) -> list[Stress]:
    rows = [row for row in _filled(records) if row]
    fix = "Give fewer at a time."
    checks.within_limit("stresses", len(rows), limits.PLAN_STRESSES, "rows", fix)
    positions("stresses", [row["name"] for row in rows if "name" in row])
    return [Stress(**row) for row in rows]


def _pairs(name: str, key: Field, value: Field, needs_value: bool) -> Kind:
    def build(records: Records) -> dict[str, Any]:
        rows = [row for row in _filled(records) if value.name in row or (needs_value and row)]
        for row in rows:
            whole = {key.name, value.name} <= row.keys()
            checks.require(f"{name}: a row's cells", len(row), whole, "must be 2. Fill in both.")
        positions(name, [row[key.name] for row in rows])
        return {row[key.name]: row[value.name] for row in rows}

    return table_kind(_spec(name, key, value), build)


def _runoff(records: Records) -> dict[str, list[float]]:
    years = records["year"]
    rule = "the rows must be the years 0, 1, 2, … in order."
    checks.require("the run-off's year", years, [x == n for n, x in enumerate(years)], rule)
    return {name: [cell or 0.0 for cell in records[name]] for name in life.COLUMNS}


OPENING = rows_kind(
    _spec(
        "figures",
        Field("figure", "text", synonyms=("name", "cifra", "nombre")),
        Field("amount", "amount", default=None),
        Field("amount_2027", "amount", synonyms=("importe 2027", "monto 2027"), default=None),
        Field("estimated", "any", synonyms=("estimado",), default=False, convert=is_yes),
    ),
    Figure,
)
# A field called capital would also take a column headed SCR, and count it as capital raised.
_PLAN_COLUMNS = ["new_capital" if name == "capital" else name for name in ("year", *PLAN_BOUNDS)]
PLAN = table_kind(_spec("years", *_numbers(_PLAN_COLUMNS, ("premiums", *_AMOUNTS))), _plan)
STRESSES = table_kind(
    _spec(
        "stresses",
        Field("name", "text", synonyms=("stress", "nombre", "choque"), default=None),
        *_numbers(["year", *STRESS_BOUNDS, "years"]),
    ),
    _stresses,
)
CARRIERS = _pairs(
    "carriers",
    Field("charge", "text", synonyms=("cargo",), default=None),
    Field("carrier", "text", synonyms=("portador",), default=None),
    needs_value=False,
)
GROWTH = _pairs(
    "growth",
    Field("segment", "text", synonyms=("segmento", "ramo"), default=None),
    Field("growth", "number", synonyms=("crecimiento",), default=None),
    needs_value=True,
)
RUNOFF = table_kind(
    TableSpec(
        "years", (Field("year"), Field("scr", synonyms=("rcs",)), *_numbers(life.COLUMNS[1:]))
    ),
    _runoff,
)
