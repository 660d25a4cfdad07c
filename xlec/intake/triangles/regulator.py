"""Solvency II's template of claims, S.19.01, rewritten as plain triangles in the same cells."""

import datetime
import re
from dataclasses import replace

from xlec.intake.files.grid import Cell, Grid, Holds, holds, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.triangles.periods import is_open_ended

_COLUMN_CODE, _ROW_CODE = re.compile("C[0-9]{4}"), re.compile("R[0-9]{4}")
_YEARS_BACK = re.compile("N(?: ?- ?([0-9]{1,2}))?")
_AGE = re.compile("[0-9]{1,2}")
_NO_TITLE = re.compile(r"\(.*\)|development year|year|Z[0-9]{4}|S\.19[0-9.]*", re.IGNORECASE)
_FEWEST_AGES = 3


def without_codes(grid: Grid, options: ReadOptions) -> Grid:
    """A row of column codes under the ages starts a triangle. Any other grid stays as it is."""
    starts = [row for row in range(1, len(grid.rows)) if len(_ages(grid, row)) >= _FEWEST_AGES]
    if not starts:
        return grid
    day = options.valuation_date
    year = day.year if isinstance(day, datetime.date) else None
    rows: list[list[Cell]] = [[None] * len(cells) for cells in grid.rows]
    top = 0
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=True):
        ages = _ages(grid, start)
        coded = [r for r in range(start, stop) if _coded(grid, r, range(ages[0]), _ROW_CODE)]
        if not coded:
            return grid
        above = (text_of(cell) for cells in grid.rows[top : start - 1] for cell in cells)
        rows[start - 1][0] = " ".join(x for x in above if x and not _NO_TITLE.fullmatch(x)) or None
        rows[start][ages[0] - 1] = "origin year"
        for column in ages:
            rows[start][column] = grid.rows[start - 1][column]
        _copy_origins(grid, rows, coded, ages, year)
        top = coded[-1] + 1
    return replace(grid, rows=rows)


def _coded(grid: Grid, row: int, columns: range, code: re.Pattern[str]) -> list[int]:
    cells = grid.rows[row]
    return [c for c in columns if isinstance(cell := cells[c], str) and code.fullmatch(cell)]


def _ages(grid: Grid, row: int) -> list[int]:
    """The columns with an age above a code. The last column, 10 & +, is for prior years alone."""
    coded = _coded(grid, row, range(1, len(grid.rows[row])), _COLUMN_CODE)
    return [column for column in coded if _AGE.fullmatch(text_of(grid.rows[row - 1][column]))]


def _copy_origins(
    grid: Grid, rows: list[list[Cell]], coded: list[int], ages: list[int], year: int | None
) -> None:
    """N is the valuation date's year. With no date, the origins are counted."""
    count = sum(
        bool(_YEARS_BACK.fullmatch(text_of(x))) for r in coded for x in grid.rows[r][: ages[0]]
    )
    for row in coded:
        cells = grid.rows[row]
        labels = [x for x in map(text_of, cells[: ages[0]]) if x and not _ROW_CODE.fullmatch(x)]
        label = next((x for x in labels if x.isdigit()), "".join(labels[:1]))
        if back := _YEARS_BACK.fullmatch(label):
            label = str((year or count) - int(back[1] or 0))
        amounts = [cells[column] for column in ages]
        if is_open_ended(label):  # Prior, or the total of the columns on the right
            amounts = [*[None] * (len(ages) - 1), *cells[ages[-1] + 1 : ages[-1] + 2]]
            if holds(amounts[-1]) != Holds.NUMBER or not text_of(amounts[-1]).strip("0.,"):
                continue
        rows[row][ages[0] - 1] = label
        for column, amount in zip(ages, amounts, strict=False):
            rows[row][column] = amount
