"""The workbook and the CSV of aggregates alone. Neither is given any company's figure."""

import math
from collections.abc import Iterator

from xlec.books.kit import (
    COUNT,
    GENERAL,
    MONEY,
    TEXT,
    Book,
    Column,
    Fact,
    Heading,
    Headline,
    Headlines,
    Help,
    Paragraph,
    Phrase,
    Sheet,
    Table,
    Value,
)
from xlec.intake.files.writing import csv_text
from xlec.study.report import basis
from xlec.study.report.aggregates import Aggregates, Figure, Published
from xlec.study.report.columns import RATIO, SHARE
from xlec.study.report.frame import WHOLE_MARKET, add_basis, add_valuation, new_book, translator
from xlec.study.report.standing import BASIS, QIS1, shortfalls

AGGREGATES = "qis-aggregates"
WITHHELD = "withheld"


def rule(least: int) -> Phrase:
    return Phrase(
        "A figure is withheld if it rests on fewer than {least} companies, if one or two of them "
        "dominate it, or if it would give away such a figure by subtraction.",
        least=least,
    )


def cell(book: Book, figure: Figure) -> float | str:
    return book.translate(WITHHELD) if figure is None else figure


def add_published(book: Book, sheet: Sheet, table: Published) -> None:
    labels, rows = zip(*table.rows, strict=True)
    span = 2 if len(table.measures) < 5 else 1
    columns = [Column("label", table.first, TEXT, labels, translate=True, span=span)]
    for measure, figures in zip(table.measures, zip(*rows, strict=True), strict=True):
        columns.append(Column(*measure, [cell(book, figure) for figure in figures]))
    notes = [Help(table.note, "note")] if table.note else []
    sheet.add(Heading(table.title), *notes, Table(table.name, columns))


def compose_aggregates(market: Aggregates) -> Book:
    collected = market.collected
    purpose = "The results of an impact study for the market as a whole, for publication."
    book = new_book(AGGREGATES, "Impact study", market.language, purpose, rule(market.least))
    basis.add_limits(book, collected)
    add_valuation(book, WHOLE_MARKET, collected.date, collected.currency)
    add_basis(book, collected)
    first = {
        "market_scr": ("The market's SCR", "scr", MONEY),
        "below_count": ("Companies below 100%", "count", COUNT),
        "below_share": ("Their market share", "share", SHARE),
        "below_shortfall": ("Their shortfall", "shortfall", MONEY),
        "market_ratio": ("The market's solvency ratio", "ratio", RATIO),
    }
    for name, (label, key, look) in first.items():
        book.support.add(Value(name, label, f"=INDEX(step_{key},1)", look))
    *tiles, (label, name, look) = ((label, name, look) for name, (label, _, look) in first.items())
    note = "The companies' eligible own funds over their solvency capital requirement (SCR)."
    left_out = len(collected.left_out) - len(collected.replaced)
    book.results.add(
        Headline(label, name, look, basis=BASIS, note=note),
        Headlines(tiles),
        *_some_below(market),
        Paragraph(rule(market.least), "note"),
        Heading("Basis and coverage"),
        *basis.basis_lines(collected),
        Fact("returns_included", "Returns in the totals", len(collected.included), GENERAL),
        Fact("returns_left_out", "Returns left out", left_out, GENERAL),
    )
    for table in sorted(market.tables.values(), key=lambda table: table.name != "coverage"):
        add_published(book, book.results, table)
    book.check("Enough returns are in the totals", f"returns_included>={market.least}")
    return book


def _some_below(market: Aggregates) -> list[Paragraph]:
    """A sound market's ratio must not hide that some fall short, however few they are."""
    is_short = shortfalls(market.collected.included, QIS1).any()
    return [Paragraph("Not every company covers its SCR.", "strong")] if is_short else []


def aggregates_csv(market: Aggregates) -> str:
    """In English, like the report's CSV. A withheld figure has a row with no value."""
    english, collected = translator("en"), market.collected
    units = {MONEY: collected.currency, COUNT: "companies"}

    def rows() -> Iterator[tuple[object, ...]]:
        yield "valuation_date", "table", "item", "measure", "value", "unit", "withheld"
        for table in market.tables.values():
            for label, figures in table.rows:
                where = collected.date, table.name, english(label).strip()
                for (key, _, look), figure in zip(table.measures, figures, strict=True):
                    if figure is None or not math.isnan(figure):
                        yield *where, key, figure, units.get(look, "ratio"), figure is None

    return csv_text(rows())
