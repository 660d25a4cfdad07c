"""A table of default probabilities and a transition matrix, from cells."""

from xlec.catalogue.arguments.basic import is_word, number_at, read_vector, text_at
from xlec.catalogue.arguments.migration import read_migration
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import Kind
from xlec.core.counterparty.tables import PAPER_PD
from xlec.core.credit.ratings import is_rating
from xlec.core.errors import LabelError, ShapeError


def _read_pd_table(grid: Grid) -> dict[str, float]:
    across = grid.height == 2 and all(map(is_word, grid.rows[0])) and not _is_heading(grid)
    if across:
        cells = [((0, column), (1, column)) for column in range(grid.width)]
    elif grid.width == 2:
        cells = [((row, 0), (row, 1)) for row in range(grid.height)]
    elif 1 in (grid.height, grid.width) and grid.height * grid.width in (7, 8):
        return dict(zip(PAPER_PD, read_vector(grid).tolist(), strict=False))
    else:
        raise ShapeError(
            f"{grid.name} is {grid.height} by {grid.width}. Give two columns, rating and "
            "probability, or seven probabilities for AAA, AA, A, BBB, BB, B and CCC."
        )
    first_label, first_value = (grid.rows[row][column] for row, column in cells[0])
    table: dict[str, float] = {}
    for label_at, value_at in cells[is_word(first_value) and not is_rating(first_label) :]:
        label = text_at(grid.place(*label_at), grid.rows[label_at[0]][label_at[1]])
        if label in table:
            raise LabelError(f'{grid.name} lists "{label}" twice. Keep one.')
        table[label] = number_at(grid.place(*value_at), grid.rows[value_at[0]][value_at[1]])
    return table


def _is_heading(grid: Grid) -> bool:
    return grid.width == 2 and not is_rating(grid.rows[0][1])


PD_TABLE = Kind("table: rating, probability", _read_pd_table)
TRANSITIONS = Kind("matrix, with ratings as labels", read_migration)
