"""Capitals and matrices, with or without labels, from cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlec.catalogue.arguments.basic import is_word, label_at, number_at, read_number, read_vector
from xlec.catalogue.arguments.records import read_records, rows_kind
from xlec.catalogue.cells import Grid, is_blank
from xlec.catalogue.entry import Kind, Labelling, Shape, Table
from xlec.core.capital.aggregation import Capitals
from xlec.core.capital.correlation import LabelledMatrix, Matrix
from xlec.core.capital.tree import Risk
from xlec.core.checks import Floats
from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import positions
from xlec.core.messages import listed
from xlec.core.totals import subtotal_among
from xlec.intake.tables.body import total_in_range
from xlec.intake.tables.header import header_at, heads
from xlec.intake.tables.spec import Field, TableSpec

_RISK = Field("risk", "text", synonyms=("name", "nombre", "module", "módulo"))
_CAPITALS = TableSpec("capitals", (_RISK, Field("capital", "amount")), keep_totals=True)
_TREE = TableSpec(
    "risks",
    (
        _RISK,
        Field("parent", "text", default=None),
        Field("capital", "amount", default=None),
        Field("join", "any", synonyms=("aggregation", "agregación"), default=None),
    ),
    header_optional=True,
    keep_totals=True,
)


@dataclass(frozen=True)
class LabelledNumbers:
    """Numbers under an optional row of labels and beside an optional column of them."""

    row_labels: list[str] | None
    column_labels: list[str] | None
    values: Floats  # NaN where blank


def read_block(grid: Grid) -> LabelledNumbers:
    top = int(min(grid.height, grid.width) > 1 and all(map(is_word, grid.rows[0][1:])))
    left = int(min(grid.height, grid.width) > 1 and all(is_word(row[0]) for row in grid.rows[1:]))

    def value(row: int, column: int) -> float:
        cell = grid.rows[row][column]
        return np.nan if is_blank(cell) else number_at(grid.place(row, column), cell)

    def label(row: int, column: int) -> str:
        return label_at(grid.place(row, column), grid.rows[row][column])

    rows, columns = range(top, grid.height), range(left, grid.width)
    return LabelledNumbers(
        [label(row, 0) for row in rows] if left else None,
        [label(0, column) for column in columns] if top else None,
        np.array([[value(row, column) for column in columns] for row in rows]),
    )


def read_square(grid: Grid) -> Matrix:
    block = read_block(grid)
    values = _with_blank_edge(block.values)
    labels = block.row_labels or block.column_labels
    if labels is None:
        return values
    if block.row_labels and block.column_labels:
        columns = positions(f"{grid.name}, top row", block.column_labels)
        rows = positions(f"{grid.name}, first column", block.row_labels)
        if rows.keys() != columns.keys():
            raise LabelError(
                f"{grid.name} has rows {listed(block.row_labels)} but columns "
                f"{listed(block.column_labels)}. Use the same labels on both sides."
            )
        values = values[:, [columns[key] for key in rows]]
    return LabelledMatrix(tuple(labels), values)


def matrix_table(matrix: LabelledMatrix) -> Table:
    rows = [[label, *row] for label, row in zip(matrix.labels, matrix.values, strict=True)]
    return Table(["", *matrix.labels], rows)


def _with_blank_edge(values: Floats) -> Floats:
    """Give back the last row or column to a triangle whose diagonal is blank too."""
    height, width = values.shape
    if (
        abs(height - width) != 1
        or not np.isnan(values[0] if height > width else values[:, 0]).all()
    ):
        return values
    size = max(height, width)
    return np.pad(values, ((0, size - height), (0, size - width)), constant_values=np.nan)


def _read_correlation(grid: Grid) -> Matrix | float | str:
    if grid.height == grid.width == 1:
        if not grid.is_one_cell and grid.single() == 1:
            raise ShapeError(
                f"{grid.name} is a range with only its first 1 filled in. Fill in the matrix, "
                'or give "sum".'
            )
        return grid.single() if is_word(grid.single()) else read_number(grid)
    return read_square(grid)


def _read_capitals(grid: Grid) -> Capitals:
    if 1 in (grid.height, grid.width):
        return read_vector(grid)
    if _has_header(grid):
        records = read_records(grid, _CAPITALS)
        return _without_subtotal(grid.name, records["risk"], records["capital"])
    if grid.width == 2 and all(is_word(row[0]) for row in grid.rows):
        places = [grid.place(row, 1) for row in range(grid.height)]
        return _by_label(grid.name, grid.rows, places)
    if grid.height == 2 and all(map(is_word, grid.rows[0])):
        places = [grid.place(1, column) for column in range(grid.width)]
        return _by_label(grid.name, list(zip(*grid.rows, strict=True)), places)
    raise ShapeError(
        f"{grid.name} is {grid.height} by {grid.width}. Give one row or one column of amounts, "
        "alone or with a name before each."
    )


def _read_parts(grid: Grid) -> Capitals:
    """Among fixed names, a word before one number is no mistyped amount."""
    if (grid.height, grid.width) == (1, 2) and is_word(label := grid.rows[0][0]):
        return {str(label): number_at(grid.place(0, 1), grid.rows[0][1])}
    return _read_capitals(grid)


def _has_header(grid: Grid) -> bool:
    """Under the heading Risk stands a name, where a row of names would have an amount."""
    if float in map(type, grid.rows[0]) or header_at(grid.rows, 0, _CAPITALS).lacking(_CAPITALS):
        return False
    return grid.height > 2 or any(map(is_word, grid.rows[1]))


def _by_label(name: str, pairs: Sequence[Sequence[Any]], places: list[str]) -> dict[str, float]:
    # Only a heading for capital marks a header: any other text there is a risk that failed.
    first = int(heads(pairs[0][1], "capital"))
    labels = [label.strip() for label, _ in pairs[first:]]
    amounts = [number_at(places[item], pairs[item][1]) for item in range(first, len(pairs))]
    return _without_subtotal(name, labels, amounts)


def _without_subtotal(name: str, labels: list[str], amounts: list[float]) -> dict[str, float]:
    """The core refuses a grand total. Only a range's order shows a subtotal."""
    positions(name, labels)
    if (total := subtotal_among(labels, amounts)) is not None:
        raise total_in_range(f"{name}: item {total + 1}", labels[total])
    return dict(zip(labels, amounts, strict=True))


def _read_matrices(grid: Grid) -> dict[str, LabelledMatrix]:
    """Labelled matrices one below another, each with its name in its top left cell."""
    names, matrices = [], []
    top = 0
    while top < grid.height:
        heading = Grid(grid.name, [grid.rows[top]])
        if heading.height:
            corner = grid.rows[top][0]
            names.append("matrix" if is_blank(corner) else label_at(grid.place(top, 0), corner))
            block = Grid(f'{grid.name}: "{names[-1]}"', grid.rows[top : top + heading.width])
            labelled = heading.width > 1 and all(map(is_word, heading.rows[0][1:]))
            matrix = read_square(block) if labelled else None
            if not isinstance(matrix, LabelledMatrix):
                raise ShapeError(
                    f"{grid.name}: row {top + 1} does not start a matrix. Give each one its name "
                    "in its top left cell, and the risks' names across and down from there."
                )
            matrices.append(matrix)
        top += max(heading.width, 1)
    positions(grid.name, names)
    return dict(zip(names, matrices, strict=True))


TREE = rows_kind(_TREE, Risk)
MATRICES = Kind("labelled matrices, one below another", _read_matrices)
CAPITALS = Kind("row or column of amounts, with or without names", _read_capitals)
PARTS = Kind("rows of name and amount", _read_parts, labelling=Labelling(Shape.BY_RISK))
CORRELATION = Kind('number, matrix, "sum" or "independent"', _read_correlation)
SQUARE_MATRIX = Kind("square matrix, with or without labels", read_square)
