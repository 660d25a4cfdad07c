"""The supervisor's list of the companies that should answer, with their size last year."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlec.core import checks
from xlec.core.errors import InputError, LabelError
from xlec.core.messages import quoted
from xlec.intake.files.containers import Source
from xlec.intake.files.grid import text_of
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import any_word
from xlec.intake.tables.reading import TableSource, read_as
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.spec import Field, TableSpec
from xlec.intake.tables.units import scale_in
from xlec.intake.tables.vocabulary import words
from xlec.study.returns.fields import printable
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return
from xlec.study.screening.identity import are_alike, company_key


class Expected(NamedTuple):
    """A company on the roster. Its amounts are in single units of the currency."""

    code: str
    name: str
    last_assets: float | None = None
    last_premiums: float | None = None


def _size(amount: float) -> float:
    checks.require("the amount", amount, amount >= 0, "must be 0 or more.")
    return amount


_COMPANY = "company, insurer, entity, compañía, aseguradora, institución, entidad, razón social"
_AMOUNTS = {"assets": "asset assets activo activos", "premiums": "premium premiums prima primas"}
ROSTER = TableSpec(
    "companies",
    (
        Field("code", "text", default=None, pattern=any_word(words("code id clave codigo"))),
        Field(
            "name",
            "text",
            synonyms=tuple(_COMPANY.split(", ")),
            default=None,
            pattern=any_word(words("name nombre denominacion")),
        ),
        *(
            Field(name, "amount", default=None, pattern=any_word(words(heads)), convert=_size)
            for name, heads in _AMOUNTS.items()
        ),
    ),
    one_of=(("code", "name"),),
    all_figures_count=True,
    bare_rows=True,
)


class Roster:
    """Finds a return's company by its name, and failing that by its code."""

    def __init__(self, companies: Sequence[Expected] = ()) -> None:
        self.companies = tuple(companies)
        self._by_code = {key: c for c in companies if (key := company_key(c.code))}
        self._by_name = {key: c for c in companies if (key := company_key(c.name))}

    def find(self, sent: Return) -> Expected | None:
        named = self._by_name.get(company_key(sent.inputs.get("company_name")))
        return named or self._by_code.get(company_key(sent.code))

    def queries(self, sent: Return) -> Iterator[Query]:
        if not self.companies or not sent.inputs.get("company_name"):
            return
        found, code = self.find(sent), company_key(sent.code)
        if found is None:
            yield Reason.NOT_ON_ROSTER.at(sent.place("company_name")).resting_on(sent.code)
        elif code and company_key(found.code) not in ("", code):
            about = {"found": sent.code, "expected": found.code}
            yield Reason.OTHER_CODE.at(sent.place("company_code"), **about).resting_on(about)
        elif found.name != found.code and not are_alike(sent.company, found.name):
            query = Reason.OTHER_NAME.at(sent.place("company_name"), expected=found.name)
            yield query.resting_on(sent.code, found.name)


def read_roster(
    source: TableSource, currency: str | None = None
) -> tuple[Roster, tuple[str, ...], tuple[Source, ...]]:
    """The roster, the reader's doubts about it, and its file."""
    companies, _, doubts, sources = read_as(
        lambda body: _companies(body, currency), source, ROSTER, None
    )
    return Roster(companies), doubts, sources


def _companies(body: Body, currency: str | None) -> list[Expected]:
    columns = read_fields(body)
    if currency and (others := [c for c in body.currencies if len(c) == 3 and c.isalpha()]):
        _require_currency(body, others[0], currency)
    for key in ("code", "name"):
        _refuse_repeats(body, key, columns[key])
    units, companies = _units(body), []
    for index, (code, name, *sizes) in enumerate(zip(*columns.values(), strict=True)):
        if not (company_key(code) or company_key(name)):
            place = body.place(index, "name" if body.has("name") else "code")
            raise InputError(f"{place} is blank. Name the company, or delete the row.")
        amounts = (size * units if size else None for size in sizes)
        companies.append(
            Expected(
                printable(code) if company_key(code) else "", printable(name or code), *amounts
            )
        )
    return companies


def _require_currency(body: Body, found: str, currency: str) -> None:
    if found != currency:
        raise InputError(
            f"{body.where} has amounts in {found}, but the study is in {currency}. Convert them."
        )


def _units(body: Body) -> float:
    """What a heading, or else a title, says that an amount of 1 stands for."""
    headings = [body.headings[body.column(name)] for name in _AMOUNTS if body.has(name)]
    titles = [text_of(cell) for row in body.grid.rows[: body.header.row] for cell in row]
    scales = (scale_in(text)[0] for text in (*headings, *titles))
    return next((10.0**scale.power for scale in scales if scale and scale.power > 0), 1.0)


def _refuse_repeats(body: Body, name: str, texts: Sequence[str | None]) -> None:
    seen = set()
    for index, key in enumerate(map(company_key, texts)):
        if key and key in seen:
            raise LabelError(
                f"{body.place(index, name)}: {quoted(texts[index])} is listed twice. "
                "Give each company one row."
            )
        seen.add(key)
