"""`xlec new`."""

from typing import Annotated, Any

import typer

from xlec.cli.building import add_command, write_built
from xlec.cli.outputs import Output


def register(app: typer.Typer) -> None:
    add_command(app, new)


def new(
    context: typer.Context,
    template: Annotated[str, typer.Argument(help="The template's name, such as interest-rate.")],
    output: Output,
    lang: Annotated[str, typer.Option(metavar="en|es", help="The workbook's language.")] = "en",
    **flags: Any,
) -> None:
    """Write a recalculated template, with your data in it."""
    from xlec.books.registry import build

    write_built(context, flags, output, lambda files: build(template, files, lang))
