"""`xlec solve`."""

from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlec.cli import reading
from xlec.cli.outputs import require_apart, require_copy, write
from xlec.cli.progress import working
from xlec.cli.saved import Book, ScenarioFile, opened, own_scenarios, show_warnings
from xlec.cli.streams import one_line
from xlec.core.errors import InputError, LabelError, located
from xlec.core.labels import folded
from xlec.core.messages import listed, quoted
from xlec.intake.options import ReadOptions

if TYPE_CHECKING:
    from xlec.cycle.stress.scenarios import Scenario, ScenarioTable


def register(app: typer.Typer) -> None:
    app.command()(solve)


def solve(
    book: Book,
    target: Annotated[
        str, typer.Option(metavar="NAME=VALUE", help="The figure, as in solvency_ratio=150%.")
    ],
    scenarios: ScenarioFile = None,
    vary: Annotated[
        str | None, typer.Option(metavar="NAME", help="The input or the risk factor to vary.")
    ] = None,
    scenario: Annotated[
        str | None, typer.Option(metavar="NAME", help="Or the scenario whose multiple to find.")
    ] = None,
    where: Annotated[
        str | None, typer.Option(metavar="LABEL", help="Vary only the rows with this label.")
    ] = None,
    between: Annotated[
        tuple[str, str] | None, typer.Option(metavar="LOW HIGH", help="The range to search.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A copy of BOOK, with the solution typed in."),
    ] = None,
    sheet: reading.Sheet = None,
    decimal: reading.Decimal = None,
) -> None:
    """Find the input, or the multiple of a scenario, at which a figure reaches a target."""
    from xlec.cycle import solve as cycle
    from xlec.cycle.stress.running import scenario_table
    from xlec.cycle.stress.text import table_lines

    figure, sign, wanted = target.partition("=")
    if not (sign and figure.strip()):
        raise InputError(
            f"--target {quoted(target)} needs a name and a value: solvency_ratio=150%."
        )
    if bool(vary) == bool(scenario) or (scenarios and vary):
        raise InputError("Give --vary with an input, or else --scenario and perhaps its file.")
    value = _number("--target", wanted)
    ends = between and (_number("--between", between[0]), _number("--between", between[1]))
    if output:
        require_apart([book, scenarios], output)
        require_copy(book, output)
    own = own_scenarios(scenarios, ReadOptions(sheet=sheet, decimal=decimal))
    saved = opened(book)
    varied = vary or _named(scenario_table(saved, own), scenario or "")
    with working("Solving"):
        solution = cycle.solve(saved, figure, value, varied, where=where, between=ends)
    print(f"Solved: {solution.name} = {solution.value:.12g}\n")
    print(*map(one_line, table_lines(solution.found, saved.language)), sep="\n")
    if output:
        write(output, solution.workbook().data)
    reading.report((), own.warnings if own else ())
    show_warnings(saved)


def _number(flag: str, text: str) -> float:
    from xlec.intake.parsing.numbers import parse_number

    with located(flag):
        return parse_number(text)


def _named(table: "ScenarioTable", name: str) -> "Scenario":
    """One of the usual set answers to its name in either language."""
    known = {each.title_in(language): each for language in ("en", "es") for each in table.scenarios}
    for title, scenario in known.items():
        if folded(title) == folded(name):
            return scenario
    near = get_close_matches(name[:80], known, 1, 0.5)
    titles = listed((scenario.title_in() for scenario in table.scenarios), 20)
    fix = f"Did you mean {quoted(near[0])}?" if near else f"Use one of: {titles}."
    raise LabelError(f"there is no scenario {quoted(name)}. {fix}")
