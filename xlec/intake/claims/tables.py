"""The tables of premium risk: a listing, its lines and years, policy terms and treaties."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from xlec.core.checks import option
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.labels import label_key
from xlec.core.messages import quoted
from xlec.core.premium.lines import LineModel, line_number
from xlec.core.premium.listing.records import (
    AMOUNTS,
    LIMITS_ON,
    LineSettings,
    Listing,
    YearObserved,
    claims_listing,
)
from xlec.core.premium.model import checked_premium
from xlec.core.premium.policies import PolicyTerms
from xlec.core.premium.programme import Treaty
from xlec.intake.parsing.answers import is_yes
from xlec.intake.tables.records import Records
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec, optional

T = TypeVar("T")
UNLIMITED = ("unlimited", "ilimitado")
SPANISH = {
    "neto": "net",
    "bruto": "gross",
    "íntegro": "full",
    "pago": "payment",
    "pérdida": "loss",
}


def _or_unlimited(cell: str | float) -> float | None:
    if isinstance(cell, str):
        option("a word in place of a number", cell, UNLIMITED)
        return None
    return cell


def _word(words: tuple[str, ...]) -> Callable[[str], str]:
    spanish = {label_key(word): code for word, code in SPANISH.items()}
    return lambda cell: option("the choice", spanish.get(label_key(cell), cell), words)


_LINE = optional("line", "text", "line of business, lob, class, ramo, línea, línea de negocio")
_DEDUCTIBLE = optional("deductible", "amount", "deducible")
_LIMIT = optional("limit", "any", "policy limit, sum insured, límite", _or_unlimited)
_PREMIUMS = (
    optional("risk_premium", "any", "prima de riesgo", checked_premium),
    optional("net_risk_premium", "any", "prima de riesgo neta", checked_premium),
)


def _also(field: Field, others: str) -> Field:
    return replace(field, synonyms=(*field.synonyms, *others.split(", ")))


CLAIMS = TableSpec(
    "claims",
    (
        optional("year", "number", "accident year, loss year, año de ocurrencia"),
        Field("amount", "amount", synonyms=("incurred", "loss", "cost", "claim amount")),
        _also(_LINE, "segment, segmento, branch"),
        optional("date", "date", "accident date, loss date, date of loss, fecha de ocurrencia"),
        optional(
            "reported",
            "date",
            "report date, date reported, reported date, notified, date notified, "
            "notification date, fecha de reporte, fecha de aviso, fecha de denuncia",
        ),
        _also(_DEDUCTIBLE, "ded, deduct, excess, franquicia"),
        _also(_LIMIT, "sum assured, suma asegurada"),
    ),
    header_optional=True,
)
LINES = TableSpec(
    "lines",
    (
        _LINE,
        *_PREMIUMS,
        optional("next_exposure", "number", "exposición del próximo año"),
        optional("threshold", "amount", "umbral"),
        optional("trend", "rate", "inflation, tendencia, inflación"),
        optional("count_trend", "rate", "frequency trend, tendencia de la frecuencia"),
        _DEDUCTIBLE,
        _LIMIT,
        optional("next_deductible", "amount", "deducible del próximo año"),
        optional("next_limit", "amount", "límite del próximo año"),
        optional("amounts", "text", "importes", _word(AMOUNTS)),
        optional("limit_on", "text", "límite sobre", _word(LIMITS_ON)),
        optional("terms_from", "number", "condiciones desde"),
        optional("floor", "amount", "reporting floor, piso"),
        optional("develop", "text", "desarrollar", is_yes),
        optional("moderate_family", "text", "familia de moderados"),
        optional("severe_family", "text", "familia de severos"),
        optional("frequency_family", "text", "familia de la frecuencia"),
        optional("period", "number", "periodo"),
        optional("exposure", "number", "exposición"),
        optional("next_year", "number", "próximo año"),
        optional("listed_on", "date", "fecha de corte"),
    ),
    header_optional=True,
    keep_totals=True,  # "mean" is a premium here
)
YEARS = TableSpec(
    "years",
    (
        optional("year", "number", "accident year"),
        optional(
            "exposure",
            "number",
            "exposures, earned exposure, policies, vehicle years, exposición, pólizas",
        ),
        optional("part", "rate", "part observed, parte"),
        optional("count", "number", "claims, siniestros"),
        optional("severe", "number", "severe claims, severos"),
        optional("index", "number", "price index, cpi, índice, ipc"),
        _LINE,
    ),
    extras=(
        ExtraColumn(
            ("premium", "premiums", "prima", "primas", "payroll", "turnover", "sum insured"),
            "refuse",
            "If it measures the business, bring it to today's rates and prices, and head it "
            "exposure. If not, delete it.",
        ),
    ),
    one_of=(("year",),),
    header_optional=True,
)
POLICY_TERMS = TableSpec(
    "policy terms",
    (
        optional("share", "rate", "proporción"),
        _DEDUCTIBLE,
        _LIMIT,
        optional("franchise", "amount", "franquicia"),
        _LINE,
    ),
    header_optional=True,
)
PROGRAMME = TableSpec(
    "treaties",
    (
        _LINE,
        optional("quota_share", "rate", "qs, cession, cuota parte"),
        optional("retention", "amount", "priority, attachment, excess, xs, retención, prioridad"),
        optional("limit", "any", "cover, límite, capacidad", _or_unlimited),
        optional(
            "annual_deductible", "amount", "aad, aggregate deductible, agg ded, deducible anual"
        ),
        optional(
            "annual_limit", "any", "aal, aggregate limit, agg limit, límite anual", _or_unlimited
        ),
        optional("reinstatements", "number", "reinst, reinstalaciones"),
        optional("reinstatement_rate", "rate", "reinstatement premium, tasa de reinstalación"),
        optional("placed", "rate", "placement, colocado"),
        optional("price", "amount", "premium, precio, prima"),
    ),
    extras=(
        ExtraColumn(("commission", "comisión"), "refuse", "Give the price net of it.", neutral=0),
        ExtraColumn(("share", "participación"), "refuse", "Head it quota_share or placed."),
        ExtraColumn(("deductible",), "refuse", "Head it retention or annual_deductible."),
        ExtraColumn(("rate on line", "rol", "rate"), "refuse", "Give the price as an amount."),
        ExtraColumn(
            ("agg", "aggregate", "annual", "agregado", "anual", "reinst", "reinstatement"),
            "refuse",
            "Head it annual_deductible, annual_limit, reinstatements or reinstatement_rate.",
        ),
    ),
    one_of=(("quota_share", "retention"),),
    header_optional=True,
)
MODELS = TableSpec(
    "lines",
    (
        _LINE,
        *_PREMIUMS,
        optional("frequency", "any", "frecuencia"),
        optional("moderate", "text", "severity, moderados"),
        optional("severe", "text", "severos"),
        optional("severe_share", "rate", "proporción de severos"),
        optional("moderate_frequency", "any", "frecuencia de moderados"),
        optional("severe_frequency", "any", "frecuencia de severos"),
        optional("policies", "number", "policy classes"),
    ),
    extras=(
        ExtraColumn(("retention", "quota share"), "refuse", "Give treaties in programme."),
        ExtraColumn(("limit on", "at limit"), "ignore"),
        ExtraColumn(("limit", "deductible"), "refuse", "Give such terms in policies."),
    ),
    one_of=(("line",), ("risk_premium",), ("frequency",), ("moderate",)),
    header_optional=True,
    keep_totals=True,
)


def listing_of(records: Records) -> Listing:
    names = ("amount", "year", "line", "date", "reported", "deductible", "limit")
    columns: list[Any] = [records[name] if any(records[name]) else None for name in names[1:]]
    return claims_listing(records[names[0]], *columns)


def _rows(records: Records, name: str, make: Callable[..., T]) -> Iterator[T | None]:
    """Each row made of the cells that are filled, and None for a blank one."""
    for number, row in enumerate(records, start=1):
        given = {k: v for k, v in zip(records.columns, row, strict=True) if v is not None}
        with located(f"{name}: row {number}"):
            made = make(**given) if given else None
        yield made


def _with(*needed: str, make: Callable[..., T]) -> Callable[..., T]:
    def checked(**given: Any) -> T:
        for name in needed:
            if name not in given:
                raise ShapeError(f"{name} is blank. Give it, or clear the row.")
        return make(**given)

    return checked


def settings_of(records: Records) -> list[LineSettings]:
    return [row for row in _rows(records, "lines", LineSettings) if row]


def years_of(records: Records) -> list[YearObserved]:
    return [row for row in _rows(records, "years", _with("year", make=YearObserved)) if row]


def treaties_of(records: Records) -> list[Treaty | None]:
    return list(_rows(records, "programme", Treaty))


LineTerms = list[tuple[str | None, PolicyTerms]]


def terms_of(records: Records) -> LineTerms:
    def make(line: str | None = None, **terms: float) -> tuple[str | None, PolicyTerms]:
        return line, PolicyTerms(**terms)

    return [row for row in _rows(records, "policies", make) if row]


def one_lines_terms(records: Records) -> list[PolicyTerms]:
    rows = terms_of(records)
    if len(lines := {label_key(line) for line, _ in rows}) > 1:
        raise InputError(f"policies has the terms of {len(lines)} lines. Give one line's rows.")
    return [terms for _, terms in rows]


def models_of(records: Records) -> list[tuple[LineModel, float]]:
    """Each line, and the number of rows of policy terms that it says it has."""

    def make(policies: float = 0, **given: Any) -> tuple[LineModel, float]:
        return LineModel(**given), policies

    needed = _with("line", "risk_premium", "frequency", "moderate", make=make)
    return [row for row in _rows(records, "lines", needed) if row]


def with_terms(models: list[tuple[LineModel, float]], terms: LineTerms) -> list[LineModel]:
    """A row with no line is for each line that has none of its own."""
    names = [model.line for model, _ in models]
    owners = [None if line is None else line_number("policies", line, names) for line, _ in terms]
    found = []
    for number, (model, expected) in enumerate(models):
        owner = number if number in owners else None
        own = tuple(row for (_, row), its in zip(terms, owners, strict=True) if its == owner)
        if expected and not own:
            raise InputError(
                f"policies has no row for {quoted(model.line)}, whose losses are before its "
                "deductibles and limits. Give the table of LISTING_POLICIES."
            )
        found.append(replace(model, policies=own))
    return found
