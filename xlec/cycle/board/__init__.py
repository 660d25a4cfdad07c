"""A few print-ready pages for the board, from one or two periods' company workbooks."""

from xlec.books.kit import Book, Heading, Paragraph
from xlec.cycle.board.assurance import add_assurance, add_warnings, sign_off
from xlec.cycle.board.outlook import add_outlook
from xlec.cycle.board.period import Period
from xlec.cycle.board.position import add_position
from xlec.cycle.board.profile import add_profile
from xlec.cycle.movement import RECALCULATED, movement
from xlec.cycle.reports import report_on, written
from xlec.cycle.results import Movement
from xlec.cycle.saved import Saved
from xlec.cycle.stress import add_tornado, sensitivities
from xlec.cycle.stress.pages import in_language
from xlec.cycle.stress.running import Scenarios
from xlec.cycle.waterfall import add_waterfall
from xlec.hosts.headless import freeze
from xlec.study.jobs.workers import Progress

__all__ = ["board_report"]

_FIGURES = ("solvency_ratio", "eligible_own_funds", "company_scr")
_ENDS = ("Last period", "This period")
_WIDTHS = (230, *[102] * 6)  # an upright page, which prints small enough for a table and a chart


def board_report(
    saved: Saved,
    previous: Saved | None = None,
    *,
    scenarios: Scenarios = None,
    language: str | None = None,
    prepared_by: str = "",
    progress: Progress | None = None,
) -> bytes:
    """An .xlsx file of values and charts, by default in the workbook's language.

    A workbook that fails a check, or whose sign-off is broken, is refused.
    """
    book = compose(saved, previous, scenarios, language or saved.language, prepared_by, progress)
    return freeze(written(book))


def compose(
    saved: Saved,
    previous: Saved | None,
    scenarios: Scenarios,
    language: str,
    prepared_by: str,
    progress: Progress | None = None,
) -> Book:
    now, last = Period(saved), Period(previous, is_past=True) if previous else None
    moved = None
    if last:
        now.require_after(last)
        moved = movement(last.saved, saved, _FIGURES)
        last.as_stored = any(step.label == RECALCULATED for step in moved.steps)
    book = report_on(saved, "board-report", "Solvency report", language)
    book.results.base_widths = _WIDTHS
    book.signed_shown = book.quote(sign_off(now))
    add_position(book, now, last)
    add_warnings(book, now, last)
    if moved:
        _add_movement(book, moved)
    add_profile(book, now, last)
    _add_sensitivities(book, saved, scenarios, progress)
    add_outlook(book, now)
    add_assurance(book, now, last, prepared_by)
    return book


def _add_movement(book: Book, found: Movement) -> None:
    for doubt in found.doubts:
        book.warn(doubt, "TRUE")
    sheet = book.sheet("Movement", _WIDTHS)
    sheet.add(Heading("Why the ratio moved"))
    add_waterfall(book, sheet, found, found.figures[0], found.figures[1:], ends=_ENDS)
    sheet.add(*(Paragraph(note, "note") for note in found.notes))


def _add_sensitivities(
    book: Book, saved: Saved, scenarios: Scenarios, progress: Progress | None
) -> None:
    found = sensitivities(saved, scenarios, figures=_FIGURES, progress=progress)
    found = in_language(found, saved.language, book.translate.language)
    if any(outcome.failure for outcome in found.outcomes):
        book.warn("Some sensitivities could not be computed. Their page says why.", "TRUE")
    sheet = book.sheet("Sensitivities", _WIDTHS)
    sheet.add(Heading("The ratio after each event, today"))
    add_tornado(book, sheet, found, found.figures[0], found.figures[1 : len(_FIGURES)])
