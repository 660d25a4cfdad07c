"""`xlec study runoff` and `xlec study bootstrap`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from xlec.cli.commands.study.options import Count, Scheduler
from xlec.cli.outputs import require_csv
from xlec.cli.progress import counting
from xlec.hosts.files import write_output

Seed = Annotated[int | None, typer.Option(help="The workbook's seed by default.")]
Table = Annotated[
    Path | None, typer.Option("-o", "--output", help="A .csv file to write instead of printing.")
]


def runoff(
    book: Annotated[Path, typer.Argument(help="An annuity-runoff workbook.")],
    scenarios: Annotated[int | None, typer.Option(help="The workbook's number by default.")] = None,
    seed: Seed = None,
    output: Table = None,
    count: Count = None,
    scheduler: Scheduler = None,
) -> None:
    """Run a workbook's run-off study on many scenarios, and give each carrier's errors as CSV."""
    from xlec.study import large
    from xlec.study.jobs.workers import Workers

    require_csv(output)
    with Workers(count, scheduler) as workers, counting("Projecting") as progress:
        rows = large.runoff(book, scenarios, seed, workers, progress)
    _give(rows, output)


def bootstrap(
    book: Annotated[Path, typer.Argument(help="A premium-risk workbook.")],
    samples: Annotated[int, typer.Option(help="How many times to resample and refit.")] = 1_000,
    method: Annotated[
        str, typer.Option(metavar="claim-type|qis1", help="The premium method.")
    ] = "claim-type",
    level: Annotated[float, typer.Option(help="The interval's probability.")] = 0.9,
    seed: Seed = None,
    output: Table = None,
    count: Count = None,
    scheduler: Scheduler = None,
) -> None:
    """Bootstrap a workbook's gross premium SCR on many samples, and give its interval as CSV."""
    from xlec.study import large
    from xlec.study.jobs.workers import Workers

    require_csv(output)
    settings = {"samples": samples, "level": level, "seed": seed}
    with Workers(count, scheduler) as workers, counting("Resampling") as progress:
        measures = large.bootstrap(book, method, settings, workers, progress)
    _give([("measure", "value"), *measures.items()], output)
    if measures["low"] is None:
        raise typer.Exit(1)


def _give(rows: Iterable[Iterable[object]], output: Path | None) -> None:
    from xlec.intake.files.writing import csv_text

    if output:
        write_output(output, csv_text(rows).encode())
    else:
        print(csv_text(rows), end="")
