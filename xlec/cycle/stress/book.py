"""The workbook that `xlec stress` writes."""

from collections.abc import Sequence

from xlec.books.kit import (
    GENERAL,
    TEXT,
    Book,
    Column,
    Table,
    Verbatim,
)
from xlec.cycle.reports import report_on, written
from xlec.cycle.results import Sensitivities
from xlec.cycle.saved import Saved
from xlec.cycle.stress.pages import add_tornado, figure_column, in_language
from xlec.cycle.stress.running import Scenarios, scenario_table
from xlec.cycle.stress.scenarios import HEADINGS, Scenario, scenario_rows
from xlec.cycle.wording import open_warnings

_BESIDE, _IN_A_TABLE = 4, 6  # figures that fit across a page


def stress_book(
    saved: Saved, found: Sensitivities, scenarios: Scenarios = None, language: str | None = None
) -> bytes:
    """What `sensitivities(saved, scenarios)` found, as an .xlsx file in the workbook's language."""
    return written(compose(saved, found, scenarios, language or saved.language))


def compose(saved: Saved, found: Sensitivities, scenarios: Scenarios, language: str) -> Book:
    table, found = scenario_table(saved, scenarios), in_language(found, saved.language, language)
    purpose = (
        "A workbook's figures under each scenario. Each is what that workbook gives once the "
        "scenario's changes are typed into it. They are values: to change a scenario, run "
        '"xlec stress" again.'
    )
    book = report_on(saved, "stress", "Stress tests", language, purpose)
    first, *others = found.figures
    add_tornado(book, book.results, found, first, others[:_BESIDE])
    for start in range(_BESIDE, len(others), _IN_A_TABLE):
        titles = ["Base", *(outcome.scenario for outcome in found.outcomes)]
        more = others[start : start + _IN_A_TABLE]
        columns = [
            Column("scenario", "Scenario", TEXT, titles, translate=True, span=3),
            *(figure_column(book, found, found.outcomes, figure) for figure in more),
        ]
        book.results.add(Table(f"more{start}", columns))
    _add_scenarios(book, table.scenarios)
    for warning in open_warnings(saved, language):
        book.warn(Verbatim(f"{saved.source.name}: {warning}"), "TRUE")
    if any(outcome.failure for outcome in found.outcomes):
        book.warn("Some scenarios failed. The reasons are under the chart.", "TRUE")
    book.record_sources([saved.source, *table.sources])
    book.note(*map(Verbatim, table.notes))
    return book


def _add_scenarios(book: Book, scenarios: Sequence[Scenario]) -> None:
    """In the layout that `read_scenarios` reads."""
    cells = zip(*scenario_rows(scenarios, book.translate.language), strict=True)
    looks = (TEXT, TEXT, TEXT, GENERAL, TEXT)
    columns = [
        Column(label.lower(), label, look, values)
        for label, look, values in zip(HEADINGS, looks, cells, strict=True)
    ]
    book.sheet("Scenarios", (310, 240, 100, 90, 160)).add(Table("scenarios", columns))
