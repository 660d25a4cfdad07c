"""A sheet of cells, and how to name a place in it."""

import datetime
import enum
import functools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from xlec.core import limits
from xlec.core.checks import Indices, within_limit
from xlec.core.errors import ShapeError
from xlec.core.labels import tidied
from xlec.core.messages import column_letters, quoted
from xlec.intake.parsing.dates import looks_like_date
from xlec.intake.parsing.numbers import is_dash, is_missing_marker, numeral

Cell = str | float | datetime.date | None


class ShownAsPercent(float):
    """A workbook's number in a percent format. It shows as 5.4% and holds 0.054."""


class NoTable(ShapeError):
    """A sheet holds no table of the kind sought, so that another sheet may."""


class Holds(enum.IntEnum):
    BLANK = 0
    MISSING = 1
    DASH = 2
    NUMBER = 3
    DATE = 4
    TEXT = 5


def holds(cell: Cell) -> Holds:
    if isinstance(cell, str):
        return _text_holds(cell)
    if cell is None:
        return Holds.BLANK
    return Holds.DATE if isinstance(cell, datetime.date) else Holds.NUMBER


@functools.lru_cache(maxsize=2**15)
def _text_holds(text: str) -> Holds:
    if text.isascii() and text.removeprefix("-").replace(".", "", 1).isdigit():
        return Holds.NUMBER
    if not tidied(text):
        return Holds.BLANK
    if is_missing_marker(text):
        return Holds.MISSING
    if is_dash(text):
        return Holds.DASH
    if numeral(text):
        return Holds.NUMBER
    return Holds.DATE if looks_like_date(text) else Holds.TEXT


def text_of(cell: Cell) -> str:
    if cell is None:
        return ""
    return f"{cell:.15g}" if isinstance(cell, float) else tidied(str(cell))


def rows_text(rows: Sequence[int], word: str = "row") -> str:
    """Rows counted from 0, as a note lists them: "rows 1-3, 9"."""
    runs: list[list[int]] = []
    for row in sorted(rows):
        if runs and row <= runs[-1][1] + 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    name = column_letters if word == "column" else lambda index: str(index + 1)
    shown = [name(a) if a == b else f"{name(a)}-{name(b)}" for a, b in runs[:8]]
    return f"{word}{'s' * (len(rows) > 1)} {', '.join(shown)}{', ...' * (len(runs) > 8)}"


@dataclass(frozen=True)
class RowBlock:
    """Consecutive rows, held by column. `widths` counts each row's fields as the file has them."""

    start: int
    columns: Sequence[Sequence[Cell]]
    widths: Indices
    text: str | None = None  # all of it as one string, where that is at hand
    is_last: bool = True

    def row(self, index: int) -> list[Cell]:
        return [cleaned(column[index]) for column in self.columns]


def cleaned(cell: Cell) -> Cell:
    return (cell.strip() or None) if isinstance(cell, str) else cell


class Sheet(Protocol):
    """A text file, or one sheet of a workbook. It is read in blocks to bound the memory used."""

    @property
    def name(self) -> str | None: ...

    @property
    def where(self) -> str: ...

    @property
    def notes(self) -> tuple[str, ...]: ...

    @property
    def warnings(self) -> tuple[str, ...]:
        """Doubts about which cells are meant, as where a filter hides rows."""

    @property
    def from_1904(self) -> bool:
        """Whether a date that is a plain number counts its days from 1904."""

    @property
    def open_ended(self) -> bool:
        """Whether the last row has no line end, as in a file that was cut short."""

    def blocks(self) -> Iterator[RowBlock]: ...


@dataclass(frozen=True)
class Grid:
    """Rows of equal length, of text, numbers, dates and None. Indices count from 0."""

    where: str
    rows: Sequence[Sequence[Cell]]
    widths: Indices
    sheet: str | None = None
    open_ended: bool = False
    transposed: bool = False
    from_1904: bool = False
    is_argument: bool = False  # a worksheet function's range, whose columns have no letters

    @functools.cached_property
    def kinds(self) -> NDArray[np.int8]:
        """What each cell holds, as a matrix of `Holds`."""
        width = len(self.rows[0]) if self.rows else 0
        found = (holds(cell) for row in self.rows for cell in row)
        return np.fromiter(found, np.int8).reshape(len(self.rows), width)

    def place(self, row: int, column: int) -> str:
        return f"{self.where}{':' if self.is_argument else ','} {self.address(row, column)}"

    def address(self, row: int, column: int) -> str:
        if self.transposed:
            row, column = column, row
        return f"row {row + 1}, column {column + 1 if self.is_argument else column_letters(column)}"

    def cite(self, row: int, column: int) -> str:
        return f"{self.place(row, column)}: {quoted(self.rows[row][column])}"

    def rows_named(self, rows: Sequence[int]) -> str:
        return rows_text(rows, "column" if self.transposed else "row")

    def column_named(self, column: int) -> str:
        return rows_text([column], "row" if self.transposed else "column")

    def column(self, column: int, rows: Iterable[int]) -> list[Cell]:
        return [self.rows[row][column] for row in rows]

    def turned(self) -> "Grid":
        """The transpose, whose places still name the file's own rows and columns."""
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        turned = replace(self, rows=rows, transposed=not self.transposed)
        turned.__dict__["kinds"] = self.kinds.T
        return turned


def grid_of(sheet: Sheet, most_rows: int | None = None) -> Grid:
    """The whole of `sheet`, or its first `most_rows` rows."""
    rows: list[list[Cell]] = []
    widths = [np.empty(0, np.intp)]
    width = 0
    for block in sheet.blocks():
        count = len(block.widths)
        if most_rows is not None:
            count = min(count, most_rows - len(rows))
        width = max(width, len(block.columns))
        refuse_too_many_cells(sheet.where, (len(rows) + count) * width)
        columns = (map(cleaned, column[:count]) for column in block.columns)
        rows += map(list, zip(*columns, strict=True))
        widths.append(block.widths[:count])
        if len(rows) == most_rows:
            break
    for row in rows:
        row += [None] * (width - len(row))
    return Grid(
        sheet.where,
        rows,
        np.concatenate(widths),
        sheet.name,
        sheet.open_ended,
        from_1904=sheet.from_1904,
    )


def refuse_too_many_series(where: str, count: int) -> None:
    """Room is left for flags, dates and other curves beside the most tenors that a curve has."""
    within_limit(where, count, 5 * limits.TENORS, "series", "Keep only those that are needed.")


def refuse_too_many_cells(where: str, cells: int) -> None:
    fix = "Keep only the table, and delete any stray cell far from it."
    within_limit(where, cells, limits.WORKBOOK_CELLS, "cells", fix)
