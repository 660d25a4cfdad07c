"""Numbers, text and tenors, alone or in ranges."""

import math
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain
from numbers import Real

import numpy as np

from xlec.catalogue.cells import Grid, describe, is_blank
from xlec.catalogue.entry import Kind
from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.totals import ends_in_total, total_refusal
from xlec.intake.parsing.numbers import parse_number
from xlec.intake.parsing.tenors import parse_tenor


def is_word(cell: object) -> bool:
    """Text that is not a number."""
    if not isinstance(cell, str) or is_blank(cell):
        return False
    try:
        parse_number(cell)
    except InputError:
        return any(character.isalpha() for character in cell)
    return False


def number_at(place: str, cell: object) -> float:
    """A finite number, from a number or from text such as "5.4%"."""
    if isinstance(cell, float | Real | Decimal) and not isinstance(cell, bool):
        if not math.isfinite(cell):
            raise InputError(f"{place} is {describe(cell)}, but must be a finite number.")
        return float(cell)
    if is_blank(cell):
        raise ShapeError(f"{place} is blank. Type the number, or 0 if there is none.")
    if isinstance(cell, str):
        with located(place):
            return parse_number(cell)
    raise ShapeError(f"{place} is {describe(cell)}, but must be a number.")


def text_at(place: str, cell: object) -> str:
    if is_blank(cell) or not isinstance(cell, str):
        raise ShapeError(f"{place} is {describe(cell)}, but must be text.")
    return cell.strip()


def label_at(place: str, cell: object) -> str:
    """A name, which may have been typed as a number."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return f"{number_at(place, cell):.15g}"
    return text_at(place, cell)


def tenor_at(place: str, cell: object) -> float:
    """Years, from a number or from a label such as "3M"."""
    if isinstance(cell, str) and not is_blank(cell):
        with located(place):
            return parse_tenor(cell)
    return number_at(place, cell)


def read_matrix(grid: Grid) -> Floats:
    if grid.types == {float}:
        numbers = np.fromiter(chain.from_iterable(grid.rows), float, grid.height * grid.width)
        if np.isfinite(numbers).all():
            return numbers.reshape(grid.height, grid.width)
    return np.array(
        [
            [number_at(grid.place(i, j), cell) for j, cell in enumerate(row)]
            for i, row in enumerate(grid.rows)
        ]
    )


def read_vector(grid: Grid) -> Floats:
    grid.require_line()
    return read_matrix(grid).ravel()


def _read_amounts(grid: Grid, parts: int = 3) -> Floats:
    if ends_in_total(amounts := read_vector(grid), parts):
        raise total_refusal(grid.name, amounts)
    return amounts


def read_number(grid: Grid) -> float:
    return number_at(grid.name, grid.single())


def _read_whole_number(grid: Grid) -> int:
    number = read_number(grid)
    checks.require(grid.name, number, number.is_integer(), "must be a whole number.")
    return int(number)


def _read_numbers(grid: Grid) -> float | Floats:
    return read_number(grid) if grid.height == grid.width == 1 else read_matrix(grid)


def one_of(words: Iterable[str]) -> Kind:
    """An option word. One that looks like a number, such as 2015, may be typed as a number."""
    options = tuple(words)
    return Kind(
        " or ".join(f'"{word}"' for word in options),
        lambda grid: checks.option(grid.name, label_at(grid.name, grid.single()), options),
    )


NUMBER = Kind("number", read_number)
WHOLE_NUMBER = Kind("whole number", _read_whole_number)
TEXT = Kind("text", lambda grid: label_at(grid.name, grid.single()))
VECTOR = Kind("row or column of numbers", read_vector)
# For amounts with no column of labels beside them, in which a total's row would show.
AMOUNTS = Kind(VECTOR.description, _read_amounts)
# The last year cannot be moved to show that it is no total, so it takes more years to doubt it.
YEARLY_AMOUNTS = Kind(VECTOR.description, lambda grid: _read_amounts(grid, parts=5))
NUMBERS = Kind("number or range", _read_numbers)
# A column in which only the first cell is filled is not one value for all.
ONE_OR_EACH = Kind(
    "number, or row or column of numbers",
    lambda grid: read_number(grid) if grid.is_one_cell else read_vector(grid),
)
LABELS = Kind("row or column of labels", lambda grid: [label_at(*item) for item in grid.line()])
TENOR = Kind("tenor", lambda grid: tenor_at(grid.name, grid.single()))
TENORS = Kind(
    "row or column of tenors", lambda grid: np.array([tenor_at(*item) for item in grid.line()])
)
GRID = Kind("any cells", lambda grid: grid, verbatim=True)
