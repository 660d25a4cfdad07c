"""What a cell can hold, and a rectangle of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import numpy as np

from xlec.core import limits
from xlec.core.checks import within_limit
from xlec.core.errors import ShapeError

LONGEST_TEXT = 32_767  # characters in one cell


@dataclass(frozen=True)
class CellError:
    """A spreadsheet's error value, such as #NUM!, with the reason where one is known."""

    code: str
    reason: str = ""


Cell: TypeAlias = float | str | bool | date | CellError | None
Value: TypeAlias = float | str | bool | CellError
Result: TypeAlias = Value | list[list[Value]]

_ONLY_FLOATS: frozenset[type] = frozenset({float})


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def describe(cell: object) -> str:
    """A cell's content as a refusal quotes it."""
    if is_blank(cell):
        return "blank"
    if isinstance(cell, bool | np.bool_):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, str):
        return f'the text "{cell if len(cell) <= 40 else cell[:39] + "…"}"'
    if isinstance(cell, date):
        return f"the date {cell.isoformat()[:10]}"
    if isinstance(cell, CellError):
        return cell.code
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return str(cell) if isinstance(cell, int) else f"a {type(cell).__name__}"


class Grid:
    """One argument as rows of equal length, less the blank rows and columns after its data."""

    def __init__(self, name: str, given: object, date1904: bool | None = False) -> None:
        self.name = name
        self.given = given
        self.date1904 = date1904  # as `call` takes it
        self.rows: Sequence[Sequence[Any]]
        if type(given) is float:  # the commonest argument by far, so it skips the general work
            self.rows, self.types = [[given]], _ONLY_FLOATS
            self.is_one_cell, self.height, self.width = True, 1, 1
            return
        rows = _as_rows(name, given)
        self.is_one_cell = len(rows) == 1 and len(rows[0]) == 1
        self.rows = _without_trailing_blanks(rows)
        self.height = len(self.rows)
        self.width = len(self.rows[0]) if self.rows else 0

    @cached_property
    def types(self) -> frozenset[type]:
        """The types present, which tell at once whether a fast conversion is safe."""
        return frozenset(map(type, chain.from_iterable(self.rows)))

    @property
    def given_width(self) -> int:
        """With the blank columns after the data."""
        return len(_as_rows(self.name, self.given)[0])

    @property
    def ends_in_blanks(self) -> bool:
        """Whether a row or a column was given with blank cells after its data."""
        rows = _as_rows(self.name, self.given)
        return max(len(rows), len(rows[0])) > max(self.height, self.width)

    def place(self, row: int, column: int) -> str:
        """Where a cell is, from indices that start at 0."""
        if self.height == self.width == 1:
            return self.name
        if 1 in (self.height, self.width):
            return f"{self.name}: item {row + column + 1}"
        return f"{self.name}: row {row + 1}, column {column + 1}"

    def first_error(self) -> CellError | None:
        if CellError not in self.types:
            return None
        row, column, error = next(
            (i, j, cell)
            for i, cells in enumerate(self.rows)
            for j, cell in enumerate(cells)
            if isinstance(cell, CellError)
        )
        cause = error.reason or "Correct the cell that it comes from."
        return CellError(error.code, f"{self.place(row, column)} is {error.code}. {cause}")

    def single(self) -> Any:
        if self.height != 1 or self.width != 1:
            raise ShapeError(f"{self.name} is {self.height} by {self.width}. Give one cell.")
        return self.rows[0][0]

    def line(self) -> list[tuple[str, Any]]:
        """The place and content of each cell of a row or a column."""
        self.require_line()
        size, fix = self.height * self.width, "Add up those that are alike."
        within_limit(self.name, size, limits.TABLE_ROWS, "items", fix)
        return [
            (self.place(i, j), cell)
            for i, cells in enumerate(self.rows)
            for j, cell in enumerate(cells)
        ]

    def require_line(self) -> None:
        if 1 not in (self.height, self.width):
            size = f"{self.height} by {self.width}"
            raise ShapeError(f"{self.name} is {size}. Give one row or one column.")


def _as_rows(name: str, given: object) -> Sequence[Sequence[Any]]:
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if not isinstance(given, list | tuple):
        return [[given]]
    nested = [issubclass(kind, list | tuple) for kind in set(map(type, given))]
    if not any(nested):
        return [given]
    if not all(nested) or len(set(map(len, given))) != 1:
        raise ShapeError(f"{name} has rows of different lengths. Give a rectangular range.")
    return given


def _without_trailing_blanks(rows: Sequence[Sequence[Any]]) -> Sequence[Sequence[Any]]:
    height, full_width = len(rows), len(rows[0])
    while height and _all_blank(rows[height - 1]):
        height -= 1
    rows = rows[:height]
    width = full_width
    while rows and is_blank(rows[0][width - 1]) and _all_blank([row[width - 1] for row in rows]):
        width -= 1
    return rows if width == full_width else [row[:width] for row in rows]


def _all_blank(cells: Sequence[Any]) -> bool:
    kinds = set(map(type, cells))
    return kinds <= {type(None)} or (float not in kinds and all(map(is_blank, cells)))
