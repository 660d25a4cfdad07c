"""A declared table, from cells."""

from collections.abc import Callable
from itertools import product
from typing import Any

from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import DateCells, Kind
from xlec.catalogue.serials import date_cell
from xlec.intake.tables.body import Body
from xlec.intake.tables.records import Records, read_fields
from xlec.intake.tables.spec import TableSpec


def table_kind(spec: TableSpec, build: Callable[[Records], Any] = lambda records: records) -> Kind:
    """The argument that takes such a table. `build` makes the core function's argument of it."""
    dates = DateCells.BY_READER if _date_fields(spec) else DateCells.NOWHERE
    return Kind(
        f"table: {', '.join(spec.names)}", lambda grid: build(read_records(grid, spec)), dates=dates
    )


def rows_kind(spec: TableSpec, row: Callable[..., Any]) -> Kind:
    """A table as a list of `row`, which takes the fields in their order."""
    return table_kind(spec, lambda records: [row(*cells) for cells in records])


def read_records(grid: Grid, spec: TableSpec) -> Records:
    body = Body.of_range(grid.name, grid.rows, spec)
    dated = [body.column(name) for name in _date_fields(spec) if body.has(name)]
    if dated and grid.date1904 is not False:
        rows = [list(row) for row in grid.rows]
        for row, column in product(body.rows, dated):
            rows[row][column] = date_cell(grid, row, column)
        body = Body.of_range(grid.name, rows, spec)
    return Records(read_fields(body))


def _date_fields(spec: TableSpec) -> list[str]:
    return [field.name for field in spec.fields if field.holds == "date"]
