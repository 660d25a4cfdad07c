"""What the commands that work on a saved workbook share."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlec.cli.progress import working
from xlec.cli.streams import one_line
from xlec.intake.options import ReadOptions

if TYPE_CHECKING:
    from xlec.cycle.saved import Saved
    from xlec.cycle.stress.scenarios import ScenarioTable

Book = Annotated[Path, typer.Argument(metavar="BOOK", help="An .xlsx or .xlsm workbook.")]
Language = Annotated[
    str | None, typer.Option("--lang", metavar="en|es", help="By default, the workbook's.")
]
ScenarioFile = Annotated[
    Path | None,
    typer.Argument(
        metavar="[SCENARIOS]",
        help="A table with the columns scenario, input, change, value and perhaps where. By "
        "default, the usual set.",
        show_default=False,
    ),
]


def checked_language(language: str | None) -> str | None:
    from xlec.cycle.language import translator

    return language and translator(language).language


def own_scenarios(path: Path | None, options: ReadOptions | None = None) -> "ScenarioTable | None":
    from xlec.cycle.stress import read_scenarios

    return read_scenarios(path, options) if path else None


def opened(book: Path) -> "Saved":
    from xlec.cycle.saved import open_saved

    with working(f"Reading {book.name}"):
        return open_saved(book)


def show_warnings(saved: "Saved") -> None:
    from xlec.books.summary import raised_warnings

    for warning in raised_warnings(saved.recalculation.book):
        print(one_line(warning), file=sys.stderr)
