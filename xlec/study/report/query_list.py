"""The Queries sheet, where the supervisor also answers each query."""

from collections import Counter
from collections.abc import Sequence

from xlec.books.kit import (
    ANYTHING,
    COUNT,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Paragraph,
    Table,
    choice,
)
from xlec.study.collection import Collected
from xlec.study.report.columns import names
from xlec.study.returns.queries import Kind, Query
from xlec.study.screening.decisions import LAPSED_TABLE, QUERY_TABLE

_WIDTHS = (125, 115, 90, 45, 105, 330, 60, 105, 60, 170, 105)
_HOW = (
    "To accept a query, choose Yes under Accept, type why under Note, save this file and collect "
    "again. The answer lasts until the figures behind the query change. Amounts in a query are in "
    "its return's own units."
)
_LAPSED = (
    "The query has gone, or the figures behind it have changed. These answers have no effect "
    "unless it comes back. Empty Accept and Note to drop one."
)


def add_queries(book: Book, collected: Collected) -> None:
    sheet = book.sheet("Queries", _WIDTHS)
    if not collected.queries:
        sheet.add(Paragraph("No return raised a query."))
    elif collected.anonymous:
        sheet.add(
            Paragraph("Queries are only counted here, since their wording can identify a company."),
            _counts([query for _, query in collected.queries]),
        )
    else:
        sheet.add(Help(_HOW), _listed(book, collected))
    if collected.lapsed and not collected.anonymous:
        sheet.add(Heading("Answers that have lapsed"), Help(_LAPSED), _lapsed(book, collected))


def status(query: Query) -> str:
    if query.accepted:
        return "Accepted"
    if query.is_settled:
        return "Settled"
    if not query.excludes:
        return "Open, does not exclude"
    return "Out until accepted" if query.reason.can_be_accepted else "Out until corrected"


def _counts(queries: Sequence[Query]) -> Table:
    counts = Counter(query.kind for query in queries)
    accepted = Counter(query.kind for query in queries if query.accepted)
    kinds = [kind for kind in Kind if kind in counts]
    columns = [
        Column("kind", "Kind", TEXT, [kind.value for kind in kinds], translate=True, span=2),
        Column("count", "Queries", COUNT, [counts[kind] for kind in kinds], span=2),
        Column("accepted", "Of which accepted", COUNT, [accepted[kind] for kind in kinds]),
    ]
    return Table(QUERY_TABLE, columns)


def _listed(book: Book, collected: Collected) -> Table:
    returns, queries = zip(*collected.queries, strict=True)
    counted = {sent.file for sent in collected.included}
    answers = ["Yes" if sent.file in counted else "No" for sent in returns]
    columns = [
        names(book, collected, returns),
        Column("file", "File", TEXT, [sent.file for sent in returns]),
        Column("sheet", "Sheet", TEXT, [query.sheet for query in queries]),
        Column("cell", "Cell", TEXT, [query.cell for query in queries]),
        Column("kind", "Kind", TEXT, [query.kind.value for query in queries], translate=True),
        Column("reason", "Reason", TEXT, [query.words for query in queries]),
        Column("counted", "In the totals", TEXT, answers, translate=True),
        Column("status", "Status", TEXT, list(map(status, queries)), translate=True),
        *_answers(book, [(query.ticked, query.note, query.reference) for query in queries]),
    ]
    return Table(QUERY_TABLE, columns, fixed=True)


def _lapsed(book: Book, collected: Collected) -> Table:
    lapsed = collected.lapsed
    columns = [
        Column("name", "Company", TEXT, [answer.company for answer in lapsed], span=2),
        Column("reason", "Reason", TEXT, [answer.reason for answer in lapsed], span=6),
        *_answers(book, [(answer.accepted, answer.note, answer.reference) for answer in lapsed]),
    ]
    return Table(LAPSED_TABLE, columns, fixed=True)


def _answers(book: Book, rows: Sequence[tuple[bool, str, str]]) -> list[Column]:
    ticks, notes, references = zip(*rows, strict=True)
    yes, no = book.translate("Yes"), book.translate("No")
    ticked = [yes if tick else None for tick in ticks]
    typed = [note or None for note in notes]
    return [
        Column("accept", "Accept", TEXT, ticked, input=True, rule=choice((yes, no))),
        Column("note", "Note", TEXT, typed, input=True, rule=ANYTHING, wrap=True),
        Column("reference", "Reference", TEXT, references),
    ]
