"""The options and checks that several of the study's commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

Language = Annotated[str, typer.Option("--lang", metavar="en|es", help="The language.")]
FormLanguage = Annotated[
    str | None,
    typer.Option(
        "--lang", metavar="en|es", help="The language. By default that of the form given, or en."
    ),
]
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


def file_flag(help: str, metavar: str = "FILE") -> Any:
    return typer.Option(metavar=metavar, help=help)
