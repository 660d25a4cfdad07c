"""`xlec stress`."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlec.cli import reading
from xlec.cli.commands.study.options import Scheduler
from xlec.cli.outputs import require_apart, require_csv, require_workbook, write
from xlec.cli.progress import counting
from xlec.cli.saved import (
    Book,
    Language,
    ScenarioFile,
    checked_language,
    opened,
    own_scenarios,
    show_warnings,
)
from xlec.cli.streams import one_line
from xlec.core.errors import InputError
from xlec.hosts.files import write_output
from xlec.intake.options import ReadOptions

if TYPE_CHECKING:
    from xlec.cycle.results import Outcome
    from xlec.cycle.saved import Saved
    from xlec.cycle.stress.scenarios import Scenario

# A worker must first recalculate the whole workbook, which takes as long as ten scenarios.
WORTH_WORKERS = 30


def register(app: typer.Typer) -> None:
    app.command()(stress)


def stress(
    book: Book,
    scenarios: ScenarioFile = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A workbook to write, with the table and a chart."),
    ] = None,
    csv: Annotated[Path | None, typer.Option(help="A CSV file of the figures, in full.")] = None,
    figure: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A figure to show first. Repeat it for more."),
    ] = None,
    usual: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Only write the usual set, as a CSV file to edit."),
    ] = None,
    workbooks: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write there a copy of BOOK under each scenario."),
    ] = None,
    language: Language = None,
    workers: Annotated[
        int | None,
        typer.Option(
            help=f"Processes on this machine. By default one, or from {WORTH_WORKERS} scenarios "
            "one per core."
        ),
    ] = None,
    scheduler: Scheduler = None,
    sheet: reading.Sheet = None,
    decimal: reading.Decimal = None,
) -> None:
    """Show a workbook's headline figures under each scenario."""
    from xlec.cycle import stress as cycle
    from xlec.cycle.stress.running import scenario_table
    from xlec.cycle.stress.text import table_lines
    from xlec.intake.files.writing import csv_text
    from xlec.study.jobs.workers import Workers

    if usual and any((scenarios, output, csv, figure, workbooks)):
        raise InputError("--usual only writes the set. Edit it, and then give it as SCENARIOS.")
    require_apart([book, scenarios], output, csv, usual)
    require_csv(csv, usual)
    if output:
        require_workbook(output)
    language = checked_language(language)
    own = own_scenarios(scenarios, ReadOptions(sheet=sheet, decimal=decimal))
    count = len(own.scenarios) if own else 0
    is_small = workers is None and scheduler is None and count < WORTH_WORKERS
    with Workers(1 if is_small else workers, scheduler) as pool:
        saved = opened(book)
        language = language or saved.language
        if usual:
            write_output(
                usual, cycle.scenarios_csv(cycle.usual_scenarios(saved), language).encode()
            )
            print(f"Wrote {usual}. Edit it, and run:\n  xlec stress {book} {usual}")
            return
        with counting("Scenarios") as progress:
            found = cycle.sensitivities(saved, own, pool, figures=figure or (), progress=progress)
    print(*map(one_line, table_lines(found, language)), sep="\n")
    if output:
        write(output, cycle.stress_book(saved, found, own, language))
    if csv:
        write(csv, csv_text(found.rows(language)).encode())
    if workbooks:
        _write_each(saved, scenario_table(saved, own).scenarios, found.outcomes, workbooks)
    show_warnings(saved)
    raise typer.Exit(int(any(outcome.failure for outcome in found.outcomes)))


def _write_each(
    saved: "Saved", scenarios: Sequence["Scenario"], outcomes: Sequence["Outcome"], folder: Path
) -> None:
    """One that failed is written too, if it can be typed at all: its cells show why."""
    from xlec.cycle.stress import stressed

    run = {outcome.scenario for outcome in outcomes}
    for number, scenario in enumerate(scenarios, start=1):
        if scenario.name not in run:
            continue
        try:
            data = stressed(saved, scenario).data
        except InputError:
            continue  # the table has given the reason
        title = "-".join(re.findall(r"\w+", scenario.title_in(saved.language).lower()))[:60]
        write(folder / f"{number:02}-{title}{Path(saved.source.name).suffix}", data)
