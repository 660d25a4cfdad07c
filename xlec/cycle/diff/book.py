"""The workbook that `xlec diff` writes."""

from collections.abc import Sequence
from itertools import groupby

from xlec.books.kit import (
    TEXT,
    Book,
    Column,
    Heading,
    PageBreak,
    Paragraph,
    Phrase,
    Table,
    Verbatim,
    Words,
)
from xlec.books.kit.sheet import Role
from xlec.cycle.diff.listing import Difference, Line, left_out
from xlec.cycle.reports import report_on
from xlec.cycle.results import Movement
from xlec.cycle.saved import Saved
from xlec.cycle.waterfall import add_waterfall

_BESIDE, _MOST_STEPS = 4, 18  # what fits on a page


def compose(
    old: Saved, new: Saved, differences: Sequence[Difference], movement: Movement, language: str
) -> Book:
    purpose = (
        "Why the figures moved between two workbooks. Each step changes one block of inputs, "
        "and recalculates. Differences lists what is not the same in the two."
    )
    book = report_on(new, "movement", "Movement", language, purpose)
    book.is_frozen = True
    book.record_sources([old.source, new.source])
    files = {"old": old.source.name, "new": new.source.name}
    book.results.add(Paragraph(Phrase("From {old} to {new}.", **files), "strong"))
    for doubt in movement.doubts:
        book.warn(doubt, "TRUE")
    if movement.figures:
        _add_movement(book, movement)
    _add_differences(book, differences, *files.values())
    return book


def _add_movement(book: Book, movement: Movement) -> None:
    first, *others = movement.figures
    add_waterfall(book, book.results, movement, first, others[:_BESIDE], most=_MOST_STEPS)
    book.results.add(*(Paragraph(x, "note") for x in movement.notes if x not in movement.doubts))
    sheet = book.sheet("Other figures")
    for number, figure in enumerate(others, start=2):
        sheet.add(*[PageBreak()] * (number > 2), Heading(figure.label))
        add_waterfall(book, sheet, movement, figure, name=f"movement{number}", most=_MOST_STEPS)


def _add_differences(book: Book, differences: Sequence[Difference], old: str, new: str) -> None:
    sheet = book.sheet("Differences", (160, 160, 110, 110, 110, 110, 215))
    sheet.role = Role.WORKINGS
    if not differences:
        sheet.add(Paragraph("No input, parameter or formula differs."))
    for kind, group in groupby(differences, key=lambda difference: difference.kind):
        rows: list[tuple[Words, ...]] = []
        for each in group:
            details = [*each.details, *[Line(left_out(each.more))] * bool(each.more)]
            rows.append((*each.head, Verbatim(each.name)))
            rows += [(Verbatim(f"     {book.translate(x)}"), *y, "") for x, *y in details]
        headers = {"what": "Item", "old": Verbatim(old), "new": Verbatim(new), "name": "Name"}
        columns = [
            Column(key, header, TEXT, cells, translate=True, span=1 if key == "name" else 2)
            for (key, header), cells in zip(headers.items(), zip(*rows, strict=True), strict=True)
        ]
        sheet.add(Heading(kind), Table(f"changed_{kind.lower()}", columns))
