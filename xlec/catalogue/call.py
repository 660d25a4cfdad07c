"""Every host calls `call`, so conversion and refusal are the same in all."""

from collections.abc import Container, Sequence
from typing import Any

import numpy as np

from xlec.catalogue.cells import CellError, Grid, Result, is_blank
from xlec.catalogue.entry import Argument, Entry
from xlec.catalogue.registry import find
from xlec.catalogue.results import to_cells
from xlec.core.cache import remembered
from xlec.core.errors import InputError, ShapeError

FAULT = "xlec has a fault"
FAILURES = (ArithmeticError, np.linalg.LinAlgError, MemoryError)  # of a method, on extreme input
_REMEMBERED_CALLS = 64


def call(
    name: str, *cells: object, skipped_as_zero: bool = False, date1904: bool | None = False
) -> Result:
    """What the worksheet function `name` shows for these cells. Bad input never raises.

    A cell is a number, text, a boolean, a datetime, None, a `CellError`, or a list of rows of
    those. A host that sends a skipped argument as 0 says so with `skipped_as_zero`. `date1904`
    says that date serials count from 1904; None, that the host cannot tell, so they are refused.
    """
    try:
        entry = find(name)
    except InputError as refusal:
        return CellError(refusal.code, str(refusal))
    try:
        return to_cells(evaluate(entry, _grids(entry, cells, date1904), skipped_as_zero)[1])
    except InputError as refusal:
        return CellError(refusal.code, f"{entry.name}: {refusal}")
    except FAILURES as failure:
        return CellError("#NUM!", f"{entry.name} {failure_reason(failure)}")
    except Exception as fault:
        detail = f"{type(fault).__name__}: {fault}"
        return CellError("#VALUE!", f"{entry.name}: {FAULT} ({detail}). Please report it.")


@remembered(_REMEMBERED_CALLS)
def remembered_call(name: str, *cells: object, date1904: bool | None) -> Result:
    """For a host: sheets often pick many cells from one result, with INDEX."""
    return call(name, *cells, date1904=date1904)


def failure_reason(failure: Exception) -> str:
    """One of `FAILURES` in words, to follow the function's name."""
    if isinstance(failure, MemoryError):
        return "ran out of memory. Give it a smaller job."
    return f"fails on these inputs ({failure}). Check their size and units."


@np.errstate(all="ignore")  # a result that is not finite is refused on the way out
def evaluate(
    entry: Entry, given: Sequence[tuple[Argument, Grid]], skipped_as_zero: bool = False
) -> tuple[Any, Any]:
    """The function's result, and the same as the entry presents it, before it becomes cells."""
    if error := first_error(given):
        return error, error
    doubtful = entry.ambiguous_at_zero if skipped_as_zero else ()
    result = entry.function(**read_arguments(given, doubtful))
    return result, entry.present(result) if entry.present else result


def first_error(given: Sequence[tuple[Argument, Grid]]) -> CellError | None:
    for argument, grid in given:
        if not argument.kind.verbatim and (error := grid.first_error()):
            return error
    return None


def read_arguments(
    given: Sequence[tuple[Argument, Grid]], doubtful_at_zero: Container[str] = ()
) -> dict[str, Any]:
    """What the core function takes, by name, without the arguments that are skipped."""
    keywords: dict[str, Any] = {}
    for argument, grid in given:
        if grid.height == 0 and argument.optional:
            continue
        if grid.height == 0 and not (argument.kind.verbatim or argument.kind.may_be_blank):
            raise ShapeError(f"{argument.name} is missing or blank. Give it: {argument.help}")
        if grid.is_one_cell and argument.name in doubtful_at_zero:
            _refuse_doubtful_zero(grid)
        keywords[argument.name] = read_argument(argument, grid)
    return keywords


def read_argument(argument: Argument, grid: Grid) -> Any:
    if grid.date1904 is not False:
        from xlec.catalogue.serials import with_1900_dates  # `import xlec` loads no parser

        grid = with_1900_dates(grid, argument.kind.dates)
    return argument.kind.read(grid)


def _grids(
    entry: Entry, cells: Sequence[object], date1904: bool | None
) -> list[tuple[Argument, Grid]]:
    if not all(map(is_blank, cells[len(entry.arguments) :])):
        raise ShapeError(f"{len(cells)} arguments are too many. The form is {entry.signature}.")
    return [
        (argument, Grid(argument.name, cells[index] if index < len(cells) else None, date1904))
        for index, argument in enumerate(entry.arguments)
        if index < len(cells) or not argument.optional
    ]


def _refuse_doubtful_zero(grid: Grid) -> None:
    cell = grid.single()
    if isinstance(cell, int | float) and not isinstance(cell, bool) and cell == 0:
        raise InputError(
            f"{grid.name} is 0, which is also how LibreOffice sends a skipped argument. "
            'Write "" for the default, or "0" in quotes for a true zero.'
        )
