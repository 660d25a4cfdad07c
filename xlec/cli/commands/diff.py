"""`xlec diff`."""

from pathlib import Path
from typing import Annotated

import typer

from xlec.cli.outputs import require_apart, require_workbook
from xlec.cli.progress import working
from xlec.cli.saved import checked_language
from xlec.cli.streams import one_line


def register(app: typer.Typer) -> None:
    app.command()(diff)


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier workbook.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later one, of that template.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A workbook to write, with a waterfall."),
    ] = None,
    figure: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="In place of the headlines. Repeat it for more."),
    ] = None,
    by_input: Annotated[
        bool, typer.Option("--by-input", help="A step for each cell or table, not for each block.")
    ] = False,
    one_order: Annotated[
        bool, typer.Option("--one-order", help="Save time: do not try the reverse order too.")
    ] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="List every difference, not just a few of each table.")
    ] = False,
    language: Annotated[
        str | None, typer.Option("--lang", metavar="en|es", help="By default, that of NEW.")
    ] = None,
) -> None:
    """List what differs between two workbooks, and explain the change of each headline figure."""
    from xlec.cycle.diff import EXAMPLES, compare
    from xlec.cycle.saved import faults_of

    language = checked_language(language)
    if output:
        require_apart([old, new], output)
        require_workbook(output)
    with working("Comparing the workbooks"):
        found = compare(
            old,
            new,
            figure,
            by_input=by_input,
            both_orders=not one_order,
            examples=None if everything else EXAMPLES,
        )
    print(*map(one_line, found.lines(language or found.new.language)), sep="\n")
    if output:
        with working(f"Writing {output.name}"):
            found.save(output, language)
        print(f"Wrote {output}.")
    raise typer.Exit(int(any(faults_of(x) for x in (found.old, found.new))))
