"""A declared table, from cells."""

from collections.abc import Callable
from dataclasses import replace
from itertools import product
from typing import Any

from xlec.catalogue.arguments.basic import is_word
from xlec.catalogue.cells import Grid, is_blank
from xlec.catalogue.entry import DateCells, Kind
from xlec.catalogue.serials import date_cell
from xlec.core import checks, limits
from xlec.core.errors import InputError, ShapeError
from xlec.core.regimes.territories import TERRITORIES
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import heads
from xlec.intake.tables.records import Records, read_fields
from xlec.intake.tables.spec import TableSpec

_FEWEST_OF_ONE_SIGN = 3
_LARGEST_REFUNDS = 0.05  # of the provisions


def table_kind(spec: TableSpec, build: Callable[[Records], Any] = lambda records: records) -> Kind:
    """The argument that takes such a table. `build` makes the core function's argument of it."""
    dates = DateCells.BY_READER if _date_fields(spec) else DateCells.NOWHERE
    return Kind(
        f"table: {', '.join(spec.names)}", lambda grid: build(read_records(grid, spec)), dates=dates
    )


def rows_kind(spec: TableSpec, row: Callable[..., Any]) -> Kind:
    """A table as a list of `row`, which takes the fields in their order."""
    return table_kind(spec, lambda records: [row(*cells) for cells in records])


def exposures_kind(spec: TableSpec, row: Callable[..., Any], *floored: str) -> Kind:
    """A table of the standard formula, as a list of `row`, which takes the fields by name.

    In the `floored` columns a negative amount counts as 0, which would hide a ledger's signs.
    """

    def read(grid: Grid) -> list[Any]:
        records = read_records(grid, spec)
        if "region" in spec.names and grid.given_width < len(spec.names):
            _refuse_amount_as_region(grid, spec)
        for name in floored:
            amounts = list(filter(None, records[name]))
            # In run-off, small refunds may be all the premiums that there are.
            held = sum(records["provisions"]) if "provisions" in spec.names else 0
            are_refunds = -sum(amounts) < _LARGEST_REFUNDS * held
            if len(amounts) >= _FEWEST_OF_ONE_SIGN and max(amounts) < 0 and not are_refunds:
                raise InputError(
                    f"{grid.name}: every amount under {name} is negative, and would count as 0. "
                    "Give them as positive amounts. If they are truly negative, type 0."
                )
        return [row(**dict(zip(spec.names, cells, strict=True))) for cells in records]

    return replace(table_kind(spec), read=read)


def _refuse_amount_as_region(grid: Grid, spec: TableSpec) -> None:
    """Without a header, a table that leaves out its regions would shift every later column."""
    for cell in grid.rows[0][spec.names.index("region") :][:1]:
        if isinstance(cell, int | float) and cell not in TERRITORIES:
            raise ShapeError(
                f"{grid.name} has no header row, so {cell:,.10g} would be its first region. "
                f"Give the header, from: {', '.join(spec.names)}."
            )


def keyed_columns(grid: Grid, key: str) -> tuple[int, list[int]]:
    """Of a table with a column for each series: the column headed `key`, and those of figures.

    With no such heading the key is the first column. Ids and remarks are left out.
    """
    header, body = grid.rows[0], grid.rows[1:]
    first = next((column for column, cell in enumerate(header) if heads(cell, key)), 0)

    def is_remark(column: int) -> bool:
        cells = (row[column] for row in body if not is_blank(row[column]))
        wordy = all(isinstance(x, str) and not any(map(str.isdigit, x)) for x in cells)
        return heads(header[column], "id") or (wordy and is_word(header[column]))

    return first, [c for c in range(grid.width) if c != first and not is_remark(c)]


def read_records(grid: Grid, spec: TableSpec, most_rows: int = limits.TABLE_ROWS) -> Records:
    check_rows(grid, most_rows)
    body = Body.of_range(grid.name, grid.rows, spec)
    dated = [body.column(name) for name in _date_fields(spec) if body.has(name)]
    if dated and grid.date1904 is not False:
        rows = [list(row) for row in grid.rows]
        for row, column in product(body.rows, dated):
            rows[row][column] = date_cell(grid, row, column)
        body = Body.of_range(grid.name, rows, spec)
    return Records(read_fields(body))


def check_rows(grid: Grid, most: int = limits.TABLE_ROWS) -> None:
    checks.within_limit(grid.name, grid.height - 1, most, "rows", "Add up those that are alike.")


def _date_fields(spec: TableSpec) -> list[str]:
    return [field.name for field in spec.fields if field.holds == "date"]
