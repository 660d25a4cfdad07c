"""The books that report on a saved workbook."""

from xlec.books.kit import COUNT, DATE, GENERAL, TEXT, Book, Fact, Heading, Paragraph, Verbatim
from xlec.books.kit.fitting import fitted
from xlec.books.kit.render import render
from xlec.cycle.language import translator
from xlec.cycle.saved import Saved
from xlec.hosts.headless import recalculate

_IDENTITY = {
    "company_name": ("Entity", TEXT),
    "valuation_date": ("Valuation date", DATE),
    "currency": ("Currency", GENERAL),
    "units": ("Units of the amounts", COUNT),
}


def report_on(saved: Saved, name: str, title: str, language: str, purpose: str = "") -> Book:
    """A book with the workbook's entity, date and units. With no `purpose`, it has no About."""
    book = Book(name, title, language=language)
    book.translate, book.results_only = translator(language), not purpose
    facts = [_fact(saved, key, *words) for key, words in _IDENTITY.items()]
    if purpose:
        book.about.add(Heading("Purpose"), Paragraph(purpose), Heading("The valuation"), *facts)
    else:
        book.support.add(*facts)
    return book


def written(book: Book) -> bytes:
    return fitted(book, recalculate(render(book)))


def _fact(saved: Saved, name: str, label: str, look: str) -> Fact:
    value = (look == DATE and saved.day(saved.cell(name))) or saved.cell(name)
    return Fact(name, label, Verbatim(value) if isinstance(value, str) else value, look)
