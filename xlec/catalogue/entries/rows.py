"""A table's filled rows, for a form that has gaps."""

from typing import Any

from xlec.catalogue.arguments.basic import WHOLE_NUMBER
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.cells import Grid, is_blank
from xlec.catalogue.entry import Category, Entry, Example, Kind
from xlec.catalogue.padding import pad
from xlec.core import checks, limits
from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import label_key
from xlec.core.messages import listed, quoted

_CELLS = Kind("any cells", lambda grid: grid)


def filled_rows(
    table: Grid | None = None, column: int | None = None, codes: Grid | None = None
) -> list[list[Any]]:
    if codes is not None and column is None:
        raise ShapeError("column is missing. Say which column holds the labels of the codes.")
    if column is not None:
        checks.whole_number("column", column, 1, limits.RESULT_CELLS)
    if table is None:
        return [[""]]
    rows = [row for row in pad(table, table.height, table.width) if not all(map(is_blank, row))]
    if column is None:
        return rows
    # A grid has lost its last columns if they are blank, so one past its width is blank too.
    cells = [row[column - 1] if column <= table.width else "" for row in rows]
    return [[cell] for cell in (cells if codes is None else _coded(cells, codes))]


def _coded(cells: list[Any], codes: Grid) -> list[Any]:
    rows = [row for row in pad(codes, codes.height, codes.width) if not is_blank(row[0])]
    known = {label_key(label): row[0] for row in rows for label in row if not is_blank(label)}
    for position, cell in enumerate(cells, start=1):
        if label_key(cell) not in known:
            offer = listed([str(row[-1]) for row in rows])
            raise LabelError(f"table: item {position} is {quoted(cell)}. Choose from {offer}.")
    return [known[label_key(cell)] for cell in cells]


ENTRIES = (
    Entry(
        name="XLEC_ROWS",
        category=Category.TOOLS,
        summary="A table, or one column of it, without the rows that are wholly blank.",
        arguments=(
            optional("table", _CELLS, "The table, which may have gaps or be empty."),
            optional(
                "column", WHOLE_NUMBER, "The column to return, from 1. All columns by default."
            ),
            optional(
                "codes",
                _CELLS,
                "Rows of a code and its labels. Each cell of the column is given as its code.",
            ),
        ),
        returns="The remaining rows. A blank cell in one of them stays blank, never 0.",
        function=filled_rows,
        example=Example(([[1, 10], ["", ""], [3, 30]], 2), [[10], [30]]),
    ),
)
