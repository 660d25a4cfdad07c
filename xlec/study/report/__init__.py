"""The supervisor's report on a collection."""

import os
from pathlib import Path

from xlec.books.kit import Book, Heading, Paragraph, Phrase
from xlec.books.kit.calls import literal
from xlec.books.qis_return.results import BOTH_METHODS
from xlec.hosts.files import write_output
from xlec.study.collection import Collected
from xlec.study.report import basis, breakdown, companies
from xlec.study.report.columns import naming
from xlec.study.report.concentration import add_reinsurers
from xlec.study.report.factors import add_factors
from xlec.study.report.frame import WHOLE_MARKET, add_basis, add_valuation, finished, new_book
from xlec.study.report.frame import translator as translator
from xlec.study.report.market import add_market
from xlec.study.report.opening import add_opening
from xlec.study.report.query_list import add_queries
from xlec.study.report.reinsurers import Aliases
from xlec.study.report.summary import NOT_WORKBOOKS
from xlec.study.returns.reading import REPORT


def report_bytes(
    collected: Collected, language: str = "en", aliases: Aliases | None = None
) -> bytes:
    """The report as an .xlsx file, with its totals and quartiles as live formulas."""
    return finished(compose(collected, language, aliases))


def write_report(collected: Collected, path: str | os.PathLike[str], language: str = "en") -> None:
    """A file that it would replace is kept beside it."""
    write_output(Path(path), report_bytes(collected, language))


def compose(collected: Collected, language: str, aliases: Aliases | None = None) -> Book:
    book = new_book(
        REPORT,
        "Impact study",
        language,
        "The returns of an impact study, side by side. Only the inputs were taken from each "
        "return. Every figure was recomputed with the supervisor's formulas and parameters.",
        BOTH_METHODS,
        "Grey cells hold the recomputed figures, in single units of the currency. Changes, "
        "totals and quartiles are formulas over them, and need no add-in.",
    )
    book.about.add(
        Heading("Source"),
        Paragraph(
            "The premium and counterparty tables follow AMIS's comparison of methods for the "
            "first Mexican impact study (QIS1). Premium SCRs here are exact, not simulated."
        ),
    )
    basis.add_limits(book, collected)
    book.entity_shown = "study_entity"  # company_name is a column of Companies
    add_valuation(book, WHOLE_MARKET, collected.date, collected.currency)
    add_basis(book, collected)
    for add in (
        add_opening,
        basis.add_coverage,
        companies.add_solvency,
        companies.add_companies,
        companies.add_methods,
        breakdown.add_statement,
        breakdown.add_company_statements,
    ):
        add(book, collected)
    add_reinsurers(book, collected, aliases or {})
    for add in (
        add_factors,
        add_market,
        companies.add_risks,
        companies.add_premium,
        companies.add_counterparty,
        add_queries,
        basis.add_basis_sheet,
        _add_audit,
    ):
        add(book, collected)
    return book


def _add_audit(book: Book, collected: Collected) -> None:
    book.audit("master", "Master's SHA-256, first 16 digits", f'="{collected.master_digest}"')
    if collected.numbering:
        book.audit(
            "numbering", "Series of the anonymous numbers", f"={literal(collected.numbering)}"
        )
    if collected.master:
        book.note(Phrase("The master is {name}.", name=collected.master))
    elif not collected.anonymous:
        book.note("No master was given, so xlec's own form and default parameters were used.")
    book.record_sources(collected.sources)
    accepted = () if collected.anonymous else sorted(collected.accepted)
    book.note(*naming("Counted despite their doubts: {names}.", accepted))
    book.note(*naming(NOT_WORKBOOKS, collected.ignored))
