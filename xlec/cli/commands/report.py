"""`xlec report`."""

from pathlib import Path
from typing import Annotated

import typer

from xlec.cli.outputs import require_apart, require_workbook, write
from xlec.cli.progress import counting
from xlec.cli.saved import Book, Language, checked_language, opened, own_scenarios, show_warnings


def register(app: typer.Typer) -> None:
    app.command()(report)


def report(
    book: Book,
    output: Annotated[Path, typer.Option("--output", "-o", help="The .xlsx file to write.")],
    previous: Annotated[
        Path | None, typer.Option(metavar="OLD", help="Last period's workbook, to compare with.")
    ] = None,
    scenarios: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="As for xlec stress. By default, the usual set."),
    ] = None,
    prepared_by: Annotated[str, typer.Option(metavar="NAME", help="Who prepared it.")] = "",
    language: Language = None,
) -> None:
    """Write a few print-ready pages for the board, from a company's workbook."""
    from xlec.cycle.board import board_report

    require_workbook(output)
    require_apart([book, previous, scenarios], output)
    language = checked_language(language)
    own = own_scenarios(scenarios)
    saved, last = opened(book), opened(previous) if previous else None
    with counting("Scenarios") as progress:
        data = board_report(
            saved,
            last,
            scenarios=own,
            language=language,
            prepared_by=prepared_by,
            progress=progress,
        )
    write(output, data)
    show_warnings(saved)
