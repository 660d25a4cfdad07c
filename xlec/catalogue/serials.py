"""Date serials in a host's own system. xlec reads those of 1900, and 1904's are smaller."""

from datetime import date
from typing import Any

from xlec.catalogue.cells import Grid, describe
from xlec.catalogue.entry import DateCells
from xlec.core.errors import ShapeError
from xlec.intake.parsing.dates import DAYS_1900_TO_1904, LAST_YEAR, days_since_epoch, written


def date_cell(grid: Grid, row: int, column: int) -> Any:
    """A cell that should hold a date, with any serial number in the 1900 system.

    A year, 20240131 and every other way to write a date are the same in both systems.
    """
    cell = grid.rows[row][column]
    if grid.date1904 is False or (type(cell) is float and cell <= LAST_YEAR):
        return cell
    parts = written(cell)
    if parts is None or parts.form != "serial":
        return cell
    if grid.date1904 is None:
        raise ShapeError(
            f"{grid.place(row, column)} is {describe(cell)}, a date that could be misread: the "
            "open workbooks do not all count days from 1899-12-30, or all from 1904-01-01. "
            "Close those of the other kind, or give dates as ISO text."
        )
    return days_since_epoch(date(parts.year, parts.month, parts.day)) + DAYS_1900_TO_1904


def with_1900_dates(grid: Grid, dates: DateCells) -> Grid:
    if dates is not DateCells.ANYWHERE or not grid.height:
        return grid
    rows = [
        [date_cell(grid, row, column) for column in range(grid.width)] for row in range(grid.height)
    ]
    return Grid(grid.name, rows)
