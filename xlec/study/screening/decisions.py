"""The supervisor's answers to queries, which last from one collection to the next."""

import functools
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from xlec.core.errors import InputError, located
from xlec.core.labels import folded
from xlec.core.messages import quoted
from xlec.hosts.xlsx.open_document import read_spreadsheet
from xlec.hosts.xlsx.workbook import Workbook
from xlec.intake.files.archive import read_limited
from xlec.intake.files.grid import text_of
from xlec.intake.parsing.answers import answer_in
from xlec.intake.tables.reading import read_table
from xlec.intake.tables.spec import Field, TableSpec
from xlec.study.returns.queries import Query, fingerprint
from xlec.study.returns.reading import REPORT, find, stored, value_at
from xlec.study.returns.record import Return
from xlec.study.screening.identity import company_key

QUERY_TABLE, LAPSED_TABLE = "query", "lapsed"  # in the report


class Decision(NamedTuple):
    """What the supervisor typed beside a query. `company` and `reason` are as they were shown."""

    reference: str
    accepted: bool
    note: str = ""
    company: str = ""
    reason: str = ""


def _is_yes(answer: str) -> bool:
    said = {"": False, "ok": True}.get(folded(answer), answer_in(answer))
    if said is None:
        raise InputError(f"{quoted(answer)} is neither Yes nor No. Put other words in the note.")
    return said


DECISIONS = TableSpec(
    "decisions",
    (
        Field("reference", "text", synonyms=("referencia",)),
        Field("accept", "text", synonyms=("aceptar", "accepted"), default=False, convert=_is_yes),
        Field("note", "text", synonyms=("nota", "notes", "notas", "comment"), default=""),
    ),
    one_of=(("accept",),),
    keep_totals=True,
)


def earlier_report(path: Path) -> list[Path]:
    """`path`, if it holds a report whose decisions the next one should take over."""
    return [path] if _report_at(path) else []


def read_decisions(paths: Iterable[Path]) -> dict[str, Decision]:
    """From reports or plain tables, by reference. A later file has the last word."""
    found: dict[str, Decision] = {}
    for path in paths:
        if report := _report_at(path):
            with located(str(path)):
                rows = [*_typed_in(report, LAPSED_TABLE), *_typed_in(report, QUERY_TABLE)]
        else:
            rows = [Decision(*row) for row in read_table(path, DECISIONS)]
        found |= {row.reference.strip().upper(): row for row in rows if row.accepted or row.note}
    return found


def _report_at(path: Path) -> Workbook | None:
    try:
        return _report_in(read_limited(path))
    except InputError:
        return None


@functools.lru_cache(maxsize=1)  # the report that is replaced is first recognised, and then read
def _report_in(data: bytes) -> Workbook | None:
    book = read_spreadsheet(data)
    return book if stored(book, "xlec_template") == REPORT else None


def _typed_in(report: Workbook, table: str) -> Iterator[Decision]:
    keys = ("reference", "accept", "note", "name", "reason")
    columns = [find(report, f"{table}_{key}") for key in keys]
    if (references := columns[0]) is None:
        return
    for at in references.positions():
        cells = [area and area.corner._replace(row=at.row) for area in columns]
        values = (cell and value_at(report, cell) for cell in cells)
        reference, answer, *texts = (
            text_of(value) if isinstance(value, float) else str(value or "").strip()
            for value in values
        )
        if reference:
            with located(str(cells[1])):
                yield Decision(reference, _is_yes(answer), *texts)


def decided(sent: Return, decisions: Mapping[str, Decision]) -> Return:
    """The return with a reference on each query, and the decision that bears it.

    A reference follows the company, the reason and the figures behind it. So it outlasts a new
    file name, an inserted row and another master, and changes when one of those figures does.
    """
    who = company_key(sent.inputs.get("company_name")) or sent.file
    context = who, *(sent.inputs.get(name) for name in ("valuation_date", "currency", "units"))
    everything = fingerprint(sent.inputs) if sent.queries else ""
    seen: Counter[str] = Counter()

    def referenced(query: Query) -> Query:
        key = fingerprint([context, query.reason.name, query.basis or (everything, query.fields)])
        seen[key] += 1
        reference = f"Q-{fingerprint([key, seen[key]])[:10].upper()}"
        _, ticked, note, *_ = decisions.get(reference) or Decision(reference, False)
        accepted = query.accepted or (ticked and query.reason.can_be_accepted)
        return replace(query, reference=reference, accepted=accepted, ticked=ticked, note=note)

    return replace(sent, queries=tuple(map(referenced, sent.queries)))
