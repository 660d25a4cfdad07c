"""The options and checks that several of the study's commands share."""

from pathlib import Path
from typing import Annotated

import typer

Language = Annotated[str, typer.Option("--lang", metavar="en|es", help="The language.")]
Output = Annotated[Path, typer.Option("-o", "--output", help="The .xlsx file to write.")]
Master = Annotated[
    Path | None,
    typer.Option(
        metavar="FORM",
        help="Your own copy of the form, with the study's parameters. xlec's by default.",
    ),
]
Count = Annotated[
    int | None,
    typer.Option("--workers", help="Processes on this machine. One per core by default."),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
]
