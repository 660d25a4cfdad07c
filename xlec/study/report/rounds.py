"""A saved report, read again for a comparison."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from xlec.books.kit import Words
from xlec.books.kit.language import LANGUAGES
from xlec.books.qis_return.layout import layout_of
from xlec.core.errors import InputError, located
from xlec.core.messages import quoted
from xlec.hosts.xlsx.workbook import Workbook, read_workbook
from xlec.intake.files.archive import read_limited
from xlec.study.report import breakdown
from xlec.study.report.columns import NOT_APPLICABLE, risk_key
from xlec.study.report.frame import translator
from xlec.study.report.standing import PROPOSED, QIS1, Methods
from xlec.study.returns.fields import clean
from xlec.study.returns.reading import REPORT, stored

METHODS = (QIS1, PROPOSED)


class Risk(NamedTuple):
    """`cells` has its column in a report, by each set of methods."""

    label: Words
    cells: Mapping[Methods, breakdown.Cell]
    is_top: bool = True


class Company(NamedTuple):
    name: str
    code: str
    digest: str  # of its inputs
    form: str
    funds: Mapping[Methods, float]
    capital: Mapping[Methods, float]
    risks: Mapping[breakdown.Cell, float]
    assets: float = 0.0


@dataclass(frozen=True)
class Round:
    """`parameters` is None in a report that is too old to list them."""

    file: str
    sha256: str
    date: str | None
    currency: str | None
    companies: list[Company]
    left_out: list[str]
    parameters: Mapping[str, str] | None
    master_digest: str
    numbering: str  # empty unless it is anonymous
    has_statement: bool
    warnings: int


def statement_risks() -> list[Risk]:
    return [
        Risk(breakdown.row_words(r), {m: breakdown.cell_of(r, m) for m in METHODS}, not r.parent)
        for r in breakdown.in_order(layout_of().breakdown)
    ]


def first_risks() -> list[Risk]:
    """Those that every report has, on its Risks sheet."""
    return [
        Risk(
            charge.label,
            {
                QIS1: breakdown.Cell("risk", risk_key(charge.standard)),
                PROPOSED: breakdown.Cell("risk", risk_key(charge.proposed or charge.standard)),
            },
        )
        for charge in layout_of(1).charges
    ]


def read_round(path: Path) -> Round:
    with located(str(path)):
        book = read_workbook(data := read_limited(path))
        if stored(book, "xlec_template") != REPORT:
            raise InputError('this is not a report on companies. Give one that "collect -o" wrote.')
        if stored(book, "all_checks") is False:
            raise InputError("a check fails on its Checks sheet. Collect again.")
        day, reader = stored(book, "valuation_date"), _Reader(book)
        return Round(
            path.name,
            hashlib.sha256(data).hexdigest(),
            day and clean("date", day),
            stored(book, "currency"),
            reader.companies(),
            [str(name) for name in reader.column("left_out_name")],
            reader.texts("parameter", "value") or None,
            str(stored(book, "audit_master")),
            reader.numbering(),
            bool(reader.column("statement_name")),
            int(stored(book, "warning_count") or 0),
        )


class _Reader:
    """Each table is read by its own column of names, so its rows may be in any order."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        self._absent = {translator(language)(NOT_APPLICABLE) for language in LANGUAGES}

    def column(self, name: str) -> list[Any]:
        try:
            return [row[0] for row in self.book.rows(name)]
        except InputError:
            return []

    def _by_name(self, table: str, key: str) -> dict[str, Any]:
        values = self.column(f"{table}_{key}")
        names = self.column(f"{table}_name") if values else []
        if len(names) != len(values):
            raise InputError(f"cells of {table}_{key} have been moved or deleted. Collect again.")
        return {str(name): value for name, value in zip(names, values, strict=True)}

    def texts(self, table: str, key: str) -> dict[str, str]:
        return {name: str(text or "") for name, text in self._by_name(table, key).items()}

    def amounts(self, table: str, key: str) -> dict[str, float]:
        found = self._by_name(table, key)
        for name, value in found.items():
            if not isinstance(value, float) and value not in self._absent:
                raise InputError(
                    f"{table}_{key} is {quoted(value or '')} for {quoted(name)}, but must be an "
                    "amount. Collect again."
                )
        return {name: value if isinstance(value, float) else 0.0 for name, value in found.items()}

    def numbering(self) -> str:
        if series := stored(self.book, "audit_numbering"):
            return str(series)
        first = self.column("company_name")[:1]
        return "unrecorded" if first in (["Company 1"], ["Compañía 1"]) else ""

    def companies(self) -> list[Company]:
        capital = {methods: self.amounts("company", methods.key) for methods in METHODS}
        funds = {
            m: self.amounts("company", f"{m.prefix}funds") or self.amounts("company", "own_funds")
            for m in METHODS
        }
        cells = {c for risk in (*statement_risks(), *first_risks()) for c in risk.cells.values()}
        risks = {cell: found for cell in cells if (found := self.amounts(*cell))}
        names = capital[QIS1].keys()
        if not names or any(
            column.keys() != names for each in (capital, funds, risks) for column in each.values()
        ):
            raise InputError("its sheets do not list the same companies. Collect again.")
        assets = self.amounts("company", "assets")
        codes, digests, forms = [
            self.texts(*place)
            for place in (("solvency", "code"), ("returned", "digest"), ("returned", "format"))
        ]
        return [
            Company(
                name,
                codes.get(name, ""),
                digests.get(name, ""),
                forms.get(name, ""),
                {methods: funds[methods][name] for methods in METHODS},
                {methods: capital[methods][name] for methods in METHODS},
                {cell: found[name] for cell, found in risks.items()},
                assets.get(name, 0.0),
            )
            for name in names
        ]
