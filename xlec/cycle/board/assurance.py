"""What the board's figures rest on: warnings, what was accepted or typed, and who signed."""

from collections.abc import Iterator

from xlec.books.company.ledger import TYPED, typed_name
from xlec.books.kit import TEXT, Book, Column, Heading, Paragraph, Phrase, Table, Verbatim, Words
from xlec.books.kit.book import CONFIRMER, REVIEWER
from xlec.core.version import __version__
from xlec.cycle.board.period import Period
from xlec.cycle.wording import open_warnings, reworded

_ACCEPTING = (CONFIRMER.name, REVIEWER.name)


def add_warnings(book: Book, now: Period, last: Period | None) -> None:
    if not now.is_signed:
        book.warn("This is a draft: the workbook is not signed off.", "TRUE")
    for warning in open_warnings(now.saved, book.translate.language):
        book.warn(warning, "TRUE")
    if not last:
        return
    if not last.is_signed:
        book.warn("Last period's workbook is not signed off.", "TRUE")
    if (rules := last.text("regime")) != now.text("regime"):
        book.warn(Phrase("Last period is under the rules of {regime}.", regime=rules), "TRUE")


def sign_off(period: Period) -> Words:
    if not period.is_signed:
        return "Not signed off"
    name = period.text("signed_by") or Phrase("Not stated")
    day = period.saved.day(period.number("signed_on"))
    return Phrase("Signed off by {name}, {day}", name=name, day=day or Phrase("undated"))


def add_assurance(book: Book, now: Period, last: Period | None, prepared_by: str) -> None:
    sheet = book.sheet("Basis and sign-off", book.results.base_widths)
    rows: list[tuple[Words, Words]] = [
        ("Prepared by", Verbatim(prepared_by) if prepared_by.strip() else "Not stated"),
        ("Computed with xlec", Verbatim(__version__)),
    ]
    sheet.add(Heading("Who prepared and signed"), _listed("preparation", ("These pages", ""), rows))
    for name, title, period in (("now", "This period", now), ("last", "Last period", last)):
        if period:
            sheet.add(_listed(f"source_{name}", (title, ""), list(_source(period))))
    typed = [label for key, label in TYPED.items() if now.number(typed_name(key)) is not None]
    figures = "; ".join(map(book.translate, typed))
    words: Words = Phrase("Typed, not computed: {figures}.", figures=figures)
    sheet.add(
        Heading("Typed figures"),
        Paragraph(words if typed else "Every charge is computed: none is typed."),
        Heading("Warnings accepted"),
    )
    accepted = list(_accepted(now, book.translate.language))
    headers = ("Kind of warning", "Accepted by, or the reason")
    sheet.add(_listed("accepted", headers, accepted) if accepted else Paragraph("None."))
    sheet.add(
        Paragraph(
            "These pages hold values only. Every figure was recomputed from the workbooks named "
            "here, whose checks all hold. Open warnings stand on the first page.",
            "note",
        )
    )


def _source(period: Period) -> Iterator[tuple[Words, Words]]:
    yield "Workbook", Verbatim(period.saved.source.name)
    yield Verbatim("SHA-256"), Verbatim(period.saved.source.sha256)
    yield "Sign-off", sign_off(period)
    if period.is_signed:
        yield "Fingerprint", Verbatim(period.text("signed_fingerprint"))
        if changed := period.text("changed_before_signing"):
            yield "Formulas changed before signing", Verbatim(changed)


def _accepted(period: Period, language: str) -> Iterator[tuple[Words, Words]]:
    cells = period.saved.recalculation.book
    for name in period.saved.inputs:
        if ("accept_" in name or name in _ACCEPTING) and (reason := period.text(name)):
            label = cells.value(cells.area(name)._replace(left=1, right=1))
            yield reworded(str(label), period.saved.language, language), Verbatim(reason)


def _listed(name: str, headers: tuple[str, str], rows: list[tuple[Words, Words]]) -> Table:
    columns = [
        Column(key, header, TEXT, values, translate=True, span=span)
        for key, header, values, span in zip(
            ("label", "text"), headers, zip(*rows, strict=True), (1, 6), strict=True
        )
    ]
    return Table(name, columns)
