"""What the report rests on: who is in it, who is not, and the parameters."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from xlec.books.kit import (
    COUNT,
    GENERAL,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Paragraph,
    Phrase,
    Table,
    Value,
    Words,
)
from xlec.books.kit.book import REVIEWER
from xlec.books.qis_return import LIMITS
from xlec.books.qis_return.layout import DETAILED
from xlec.core.checks import Floats
from xlec.study.collection import Collected
from xlec.study.report.columns import RESULTS_WIDTHS, SHARE, companies_named, names, naming
from xlec.study.returns.queries import Query, Reason, fingerprint
from xlec.study.returns.record import Return

NO_ROSTER = "No roster was given, so the report cannot say who has not answered."
OLDER_RETURNS = (
    "Returns with only the first format's inputs: {count}. Their typed capitals count, all "
    "their own funds are taken as eligible, and they have no MCR, written premiums or present "
    "requirement."
)
WHAT_IF = "This is a what-if: some parameters are not those of the form that was handed out."
CHANGED_BY_SUPERVISOR = "Changed by the supervisor: {names}."
TABLE_DIGEST = "A table is shown by a fingerprint of its values, which starts with #."
STATES = ("In the totals", "Answered, but left out", "No answer")
INPUTS_DIGEST = "inputs_digest"  # an anonymous return keeps this in place of its inputs


class Coverage(NamedTuple):
    """For each company on the roster: its place in `STATES`, and its size if all have one."""

    states: Floats
    label: str
    sizes: Floats | None


def coverage(collected: Collected) -> Coverage:
    roster, missing = collected.roster, set(collected.missing)
    counted = set(map(collected.expected, collected.included))
    states = np.array([0 if each in counted else 2 if each in missing else 1 for each in roster])
    for label, sizes in (
        ("Share of last year's premiums", [each.last_premiums for each in roster]),
        ("Share of last year's assets", [each.last_assets for each in roster]),
    ):
        if all(sizes):
            return Coverage(states, label, np.array(sizes, float))
    return Coverage(states, "", None)


def what_if_lines(collected: Collected) -> list[Paragraph]:
    return [Paragraph(WHAT_IF, "strong")] if collected.what_if else []


def basis_lines(collected: Collected) -> Iterator[Paragraph]:
    """What any reader of the figures must know. It names no company."""
    yield Paragraph(Phrase("Interest-rate stress: {regime}.", regime=collected.regime))
    yield from what_if_lines(collected)
    if older := sum(not sent.results["detailed"] for sent in collected.included):
        yield Paragraph(Phrase(OLDER_RETURNS, count=older), "strong")


def add_limits(book: Book, collected: Collected) -> None:
    if collected.format >= DETAILED:
        book.about.add(Heading("The study's limits"), *map(Paragraph, LIMITS))


def add_coverage(book: Book, collected: Collected) -> None:
    sheet, left_out = book.results, collected.left_out
    sheet.add(Heading("Basis and coverage"), *basis_lines(collected))
    changed = map(book.translate, collected.what_if)
    sheet.add(*map(Paragraph, naming(CHANGED_BY_SUPERVISOR, changed)))
    sheet.add(
        Value("returns_included", "Returns in the totals", "=COUNT(company_assets)", GENERAL),
        Value(
            "returns_left_out", "Returns left out", "=ROWS(left_out)" if left_out else "=0", GENERAL
        ),
        Value("queries_open", "Open queries", f"={len(collected.open_queries)}", GENERAL),
    )
    if collected.roster:
        _add_roster(book, collected)
    else:
        sheet.add(Paragraph(NO_ROSTER))
    if left_out:
        sheet.add(Heading("Left out of the totals"), _left_out(book, collected, left_out))
    book.check("At least one return is in the totals", "returns_included>0")
    book.check(
        "Every file is in the totals or is listed as left out",
        f"returns_included+returns_left_out={len(collected.returns)}",
    )


def _add_roster(book: Book, collected: Collected) -> None:
    states, label, sizes = coverage(collected)
    groups = [states == index for index in range(len(STATES))]
    columns = [
        Column("state", "On the roster", TEXT, STATES, translate=True),
        Column("count", "Companies", COUNT, [group.sum() for group in groups]),
    ]
    if sizes is not None:
        columns.append(
            Column("share", label, SHARE, [sizes[g].sum() / sizes.sum() for g in groups])
        )
    book.results.add(Table("coverage", columns))
    strangers = (sent for sent in collected.included if not collected.expected(sent))
    pattern = "In the totals, but not on the roster: {names}."
    book.results.add(*companies_named(book, collected, pattern, strangers))
    if collected.missing and not collected.anonymous:
        columns = [
            Column("name", "Company", TEXT, [each.name for each in collected.missing], span=3),
            Column("code", "Code", TEXT, [each.code for each in collected.missing]),
        ]
        if sizes is not None:
            columns.append(Column("share", label, SHARE, sizes[groups[2]] / sizes.sum()))
        book.results.add(Heading("No answer"), Table("missing", columns))


def _left_out(book: Book, collected: Collected, returns: Sequence[Return]) -> Table:
    def why(query: Query) -> str:
        return "A copy of another file" if query.reason is Reason.COPY else query.kind.value

    kinds = [dict.fromkeys(map(why, collected.excluding(sent))) for sent in returns]
    reasons = ["; ".join(map(book.translate, found)) for found in kinds]
    columns = [names(book, collected, returns), Column("why", "Why", TEXT, reasons, span=3)]
    if not collected.anonymous:
        columns.append(Column("file", "File", TEXT, [sent.file for sent in returns], span=3))
    return Table("left_out", columns)


def inputs_digest(sent: Return) -> str:
    """Of the figures alone, and blind to what a newer form adds empty."""
    if INPUTS_DIGEST in sent.inputs:
        return str(sent.inputs[INPUTS_DIGEST])
    given = {
        name: [[c for c in row if c is not None] for row in value] if type(value) is list else value
        for name, value in sent.inputs.items()
        if value not in (None, []) and name not in ("company_name", "company_code", "comments")
    }
    return fingerprint(given)


def add_basis_sheet(book: Book, collected: Collected) -> None:
    """The comparison of two reports reads both tables."""
    layout, values, returns = collected.layout, collected.parameters, collected.included
    rows: list[tuple[Words, str, str]] = [
        (setting.label, setting.name, _written(values[setting.name], "%" in setting.format))
        for setting in layout.settings
        if setting.name in values and setting.name != REVIEWER.name
    ]
    rows += [
        (table.title, table.name, f"#{fingerprint(values[table.name])}")
        for table in layout.tables
        if table.name in values
    ]
    sheet = book.sheet("Basis", RESULTS_WIDTHS)
    if rows:
        labels, keys, texts = zip(*rows, strict=True)
        columns = [
            Column("label", "Parameter", TEXT, labels, translate=True, span=3),
            Column("name", "Name", TEXT, keys, span=2),
            Column("value", "Value", TEXT, texts, span=2),
        ]
        sheet.add(
            Heading("The study's parameters"),
            Help(TABLE_DIGEST, "note"),
            Table("parameter", columns),
        )
    forms = ["2" if sent.results["detailed"] else "1" for sent in returns]
    columns = [
        names(book, collected, returns),
        Column("format", "Format of the inputs", TEXT, forms, span=2),
        Column("digest", "Fingerprint", TEXT, [inputs_digest(sent) for sent in returns], span=2),
    ]
    sheet.add(Heading("Returns in the totals"), Table("returned", columns))


def _written(value: object, is_percentage: bool) -> str:
    if isinstance(value, int | float):
        return f"{100 * value:.10g}%" if is_percentage else f"{value:.12g}"
    return value.isoformat() if isinstance(value, date) else str(value or "")
