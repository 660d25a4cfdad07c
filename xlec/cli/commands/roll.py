"""`xlec roll`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from xlec.cli.building import add_command, write_built
from xlec.cli.outputs import Output


def register(app: typer.Typer) -> None:
    add_command(app, roll)


def roll(
    context: typer.Context,
    old: Annotated[Path, typer.Argument(help="Last period's workbook.")],
    output: Output,
    reset: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="An input, a file, a flag or a reading option that is not to be kept. Repeat it "
            "for more.",
        ),
    ] = None,
    lang: Annotated[
        str | None, typer.Option(metavar="en|es", help="The language, if not the old workbook's.")
    ] = None,
    **flags: Any,
) -> None:
    """Write next period's workbook: the new files, and everything else that you set."""
    from xlec.core.errors import InputError
    from xlec.cycle.roll import roll_forward
    from xlec.hosts.files import same_file

    if same_file(old, output):
        raise InputError(f"-o {output} is the workbook that is rolled. Name a new file.")
    write_built(context, flags, output, lambda files: roll_forward(old, files, lang, reset or ()))
