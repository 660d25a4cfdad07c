"""A rate history in a range. A plain block is converted in bulk, and any other as a file is."""

import struct
from collections.abc import Callable, Sequence
from functools import reduce
from operator import iadd
from typing import TYPE_CHECKING, Any

import numpy as np

from xlec.catalogue.arguments.basic import number_at, tenor_at
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import DateCells, Kind
from xlec.core import checks, limits
from xlec.core.checks import Days, Floats
from xlec.core.errors import InputError, ShapeError
from xlec.core.rates.history import RateHistory
from xlec.intake.files.grid import NoTable
from xlec.intake.parsing.dates import read_dates
from xlec.intake.parsing.numbers import is_dash, is_missing_marker
from xlec.intake.parsing.plain_dates import plain_dates
from xlec.intake.rates.blocks import labelled_edges, starts_plainly
from xlec.intake.rates.units import are_decimals_in_cells, could_be_decimals
from xlec.intake.tables.vocabulary import non_rate_words

if TYPE_CHECKING:
    from xlec.intake.rates.ranges import Parts


def read_history(grid: Grid) -> RateHistory:
    return RateHistory(*history_parts(grid, merged=True), grid.name)


def history_parts(grid: Grid, merged: bool = False) -> "Parts":
    """The rates, tenors and dates. Unless `merged`, a date that comes twice stays so."""
    from xlec.intake.rates.ranges import Parts, read_range

    if isinstance(given := grid.rows[0][0], RateHistory) and grid.is_one_cell:  # from Python
        tenors = None if given.tenors is None else given.tenors.tolist()
        return Parts(given.rates, tenors, given.dates)
    try:
        block, units = _plain_block(grid)
    except InputError as refusal:
        try:
            return read_range(grid.name, grid.rows, merged)
        except InputError as other:
            plainer = isinstance(other, NoTable) or starts_plainly(grid.rows)
            raise (refusal if plainer else other) from None
    if _is_final(block, units, merged):
        return block
    try:
        return read_range(grid.name, grid.rows, merged)
    except InputError:
        if units and merged:
            raise
        return block  # whose fault `RateHistory` names, and DATA_QUALITY reports


def _is_final(block: "Parts", units: str | None, merged: bool) -> bool:
    """Whether the numbers are decimals, with no date or tenor to be merged."""
    rates, tenors, dates = block
    if tenors is None or dates is None:
        return True
    if merged and (len(set(tenors)) < len(tenors) or _repeats(dates)):
        return False
    if units is None:
        return could_be_decimals(rates)
    return are_decimals_in_cells([(dates, column) for column in rates.T], units)


def _repeats(dates: Days) -> bool:
    return not np.diff(np.sort(dates.view(np.int64), kind="stable")).all()


def _plain_block(grid: Grid) -> tuple["Parts", str | None]:
    """Rates with at most a row of tenors and a column of dates, and the units that it states."""
    from xlec.intake.rates.ranges import Heading, Parts, read_heading

    checks.within_limit(
        grid.name, grid.height - 1, limits.HISTORY_DATES, "dates", "Use a shorter period."
    )
    checks.within_limit(grid.name, grid.width - 1, limits.TENORS, "tenors", "Use fewer tenors.")
    top, left = labelled_edges(grid.name, grid.rows)
    if grid.height == top or grid.width == left:
        raise ShapeError(f"{grid.name} holds no rates. Give a row per date and a column per tenor.")
    tenors, units = read_heading(grid.name, grid.rows, left) if top else Heading(None)
    if top and tenors is None:
        tenors = [tenor_at(grid.place(0, j), grid.rows[0][j]) for j in range(left, grid.width)]
        if left and any(non_rate_words([str(cell)]) for cell in grid.rows[0][1:]):
            raise ShapeError(f"{grid.name} has columns that are not rates. Leave them out.")
    cells: list[Any] = reduce(iadd, grid.rows[top:], [])
    dates = None
    if left:
        dates = dates_in(cells[:: grid.width], lambda index: grid.place(index + top, 0))
        del cells[:: grid.width]
    return Parts(_rates(grid, cells, top, left), tenors, dates), units


def dates_in(cells: list[Any], place: Callable[[int], str]) -> Days:
    if (days := plain_dates(cells)) is not None:
        return days
    fix = "Enter them as dates, or as text such as 2024-02-01."
    return read_dates(cells, None, place, fix).values


def _rates(grid: Grid, cells: list[Any], top: int, left: int) -> Floats:
    """NaN stands for a blank or a missing marker, which the methods then refuse by name."""
    width = grid.width - left
    rates = None if grid.types & {bool, np.bool_} else _plain_rates(cells)
    if rates is None:
        rates = np.array(_mixed_rates(grid, cells, top, left))
    return rates.reshape(-1, width)


def _plain_rates(cells: list[Any]) -> Floats | None:
    try:
        # Unlike NumPy, struct takes neither text nor None for a number, and it is faster.
        rates = np.frombuffer(struct.Struct(f"{len(cells)}d").pack(*cells))
    except (struct.error, OverflowError):
        return None
    return rates if np.isfinite(rates).all() else None


def _mixed_rates(grid: Grid, cells: Sequence[Any], top: int, left: int) -> list[float]:
    texts: dict[str, float] = {}

    def read(index: int, cell: object) -> float:
        if isinstance(cell, str) and cell in texts:
            return texts[cell]
        row, column = divmod(index, grid.width - left)
        rate = _rate_at(grid.place(row + top, column + left), cell)
        if isinstance(cell, str):
            texts[cell] = rate
        return rate

    return [
        cell if type(cell) is float and cell == cell else np.nan if cell is None else read(i, cell)
        for i, cell in enumerate(cells)
    ]


def _rate_at(place: str, cell: object) -> float:
    if isinstance(cell, str) and is_dash(cell):
        raise ShapeError(
            f"{place} is a dash, which some files use for zero and others for a missing rate. "
            "Type 0, or N/A."
        )
    if isinstance(cell, str) and is_missing_marker(cell):
        return np.nan
    try:
        return number_at(place, cell)
    except OverflowError:
        raise InputError(f"{place} is too large to be a rate.") from None


HISTORY = Kind("rate history", read_history, dates=DateCells.ANYWHERE)
