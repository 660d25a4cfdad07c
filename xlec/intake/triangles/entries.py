"""What every layout is read into: one line's amounts, each with its origin and its development."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from xlec.core.errors import ShapeError
from xlec.core.messages import quoted
from xlec.intake.files.grid import Cell, Grid, text_of
from xlec.intake.parsing.dates import ENTER_AS_DATES, Place, read_dates, written
from xlec.intake.triangles.periods import Period, period_of, split_year

_GROUPED_YEAR = re.compile("([12])[,. ]([09][0-9]{2})")  # as a number format shows 2024


class Amount(NamedTuple):
    """`value` is NaN for a blank or a dash. `row` and `column` are its place in the grid."""

    origin: Period
    development: Period
    value: float
    row: int
    column: int


@dataclass
class Line:
    """`names` are its company and its line of business, where the file gives them."""

    grid: Grid
    names: tuple[str, ...] = ()
    amounts: list[Amount] = field(default_factory=list)
    labels: dict[Period, str] = field(default_factory=dict)
    premiums: dict[Period, float] = field(default_factory=dict)
    title: str = ""  # the words that say what the amounts are
    origin_months: int | None = None  # as the headings state them
    age_months: int | None = None
    is_listing: bool = False  # of payments, several of which may fall in one cell

    @property
    def name(self) -> str:
        return " ".join(self.names)

    @property
    def where(self) -> str:
        return f"{self.grid.where}, line {quoted(self.name)}" if self.names else self.grid.where


def periods_in(
    cells: Sequence[Cell], grid: Grid, place: Place, day_first: bool | None
) -> list[Period]:
    """A row or column of labels, which settle between them how dates and years are written."""
    distinct = list(dict.fromkeys(cells))
    if len(distinct) > 1 and all(map(split_year, distinct)):  # 2011/12 is then no December
        found = list(map(split_year, distinct))
    elif all(_GROUPED_YEAR.fullmatch(text_of(cell)) for cell in distinct):
        found = [period_of(_without_grouping(cell)) for cell in distinct]
    elif any((date := written(x)) and (date.form == "either" or date.year < 100) for x in distinct):
        found = _dates(distinct, grid, lambda index: place(cells.index(distinct[index])), day_first)
    else:
        found = [period_of(cell, grid.from_1904) for cell in distinct]
    periods = {}
    for cell, period in zip(distinct, found, strict=True):
        if period is None or found[0] is None or period.form != found[0].form:
            shown = quoted(cell) if cell is not None else "a blank"
            what = "period" if period is None else f"period like {quoted(distinct[0])}"
            raise ShapeError(
                f"{place(cells.index(cell))}: {shown} is no {what}. Write them all in one way, "
                "such as 2024, 2024Q1, 2024-01 or 1, 2, 3."
            )
        periods[cell] = period
    return [periods[cell] for cell in cells]


def label_of(cell: Cell, period: Period) -> str:
    """An origin as it was typed, and a day by its month."""
    if period.form == "day":
        return f"{period.number // 12}-{period.number % 12 + 1:02}"
    return _without_grouping(cell).removeprefix("'").removesuffix(".0")


def _without_grouping(cell: Cell) -> str:
    year = _GROUPED_YEAR.fullmatch(text_of(cell))
    return year[1] + year[2] if year else text_of(cell)


def _dates(
    cells: list[Cell], grid: Grid, place: Place, day_first: bool | None
) -> list[Period | None]:
    fix = ENTER_AS_DATES if grid.is_argument else None
    days = read_dates(cells, day_first, place, fix, grid.from_1904).values.tolist()
    return [period_of(day) for day in days]
