"""What every workbook of a study has: its identity, its words and its bytes."""

from datetime import date
from pathlib import Path

from xlec.books import modules
from xlec.books.kit import COUNT, DATE, GENERAL, TEXT, Book, Fact, Heading, Paragraph, Words
from xlec.books.kit.fitting import fitted
from xlec.books.kit.language import Translator
from xlec.books.kit.render import render
from xlec.hosts.headless import recalculate
from xlec.study.collection import Collected
from xlec.study.report.columns import RESULTS_WIDTHS

WHOLE_MARKET = "All companies in the study"
NOT_THE_RCS = (
    "The solvency capital requirement (SCR) here is the study's own estimate. It is not the "
    "official Mexican RCS."
)
_ACRONYMS = "AMIS is the association of Mexican insurers. QIS1 is the first Mexican impact study."


def translator(language: str) -> Translator:
    here = Path(__file__).parent
    return modules.translator(language, here, here.parent / "screening")


def new_book(template: str, title: str, language: str, *purpose: Words) -> Book:
    book = Book(template, title, language=language)
    book.translate = translator(language)
    book.results.base_widths = RESULTS_WIDTHS
    book.about.add(Heading("Purpose"), *map(Paragraph, (*purpose, NOT_THE_RCS, _ACRONYMS)))
    return book


def add_valuation(book: Book, entity: Words, day: str | None, currency: str | None) -> None:
    book.about.add(
        Heading("The valuation"),
        Fact(book.entity_shown, "Entity", book.translate(entity), TEXT),
        Fact("valuation_date", "Valuation date", day and date.fromisoformat(day), DATE),
        Fact("currency", "Currency", currency, GENERAL),
        Fact("units", "Units of the amounts", 1, COUNT),
    )


def add_basis(book: Book, collected: Collected) -> None:
    """The warnings and the parameters that hold for every figure of a collection."""
    for warning in collected.warnings:
        book.warn(warning, "TRUE")
    book.audit("regime", "Regime", f'="{collected.regime}"')
    book.audit("seed", "Seed", f"={collected.seed}")


def finished(book: Book) -> bytes:
    """As an .xlsx file, with every formula's value stored."""
    return fitted(book, recalculate(render(book)))
