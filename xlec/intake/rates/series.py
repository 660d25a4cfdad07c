"""A sheet's series of rates, before their cells are read as numbers."""

from dataclasses import dataclass, field

import numpy as np

from xlec.core.checks import Indices
from xlec.core.messages import option_name
from xlec.intake.files.grid import Cell, Grid
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import Dates
from xlec.intake.parsing.tenors import find_tenor, is_band
from xlec.intake.rates.frame import Frame
from xlec.intake.rates.ragged import check_fields
from xlec.intake.rates.surroundings import account_for_rows
from xlec.intake.tables.columns import numbers_in
from xlec.intake.tables.vocabulary import non_rate_words

_HIGHEST_PERCENT = 40


def give_tenors() -> str:
    return f"Give one for each series, as in {option_name('tenors', '3M,1Y,10Y')}."


@dataclass(frozen=True)
class Series:
    """The cells of one tenor. `labels` are its headings, or its keys in a long table."""

    grid: Grid
    column: int
    rows: Indices
    dates: Dates
    labels: list[str]
    tenor: float | None

    @property
    def name(self) -> str:
        telling = [label for label in self.labels if find_tenor(label)] or self.labels[-1:]
        return max(telling, key=len, default=self.grid.column_named(self.column))

    def cells(self) -> list[Cell]:
        return self.grid.column(self.column, self.rows)

    def cite(self, index: int) -> str:
        return self.grid.cite(int(self.rows[index]), self.column)


@dataclass
class SheetRates:
    """`remarks` are the titles and footnotes, which may state the units, as may `units`."""

    grid: Grid
    series: list[Series] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    units: str | None = None
    warnings: list[str] = field(default_factory=list)
    hides_formats: bool = False


def may_be_rates(labels: list[str], cells: list[Cell]) -> bool:
    """Whether a series with no tenor could be a point of the curve, for all that is said of it."""
    if non_rate_words(labels) or any(is_band(label) or find_tenor(label) for label in labels):
        return False
    numbers = numbers_in(cells)
    values = np.fmin(np.abs(numbers.point), np.abs(numbers.comma))
    values = values[~np.isnan(values)]
    return bool((values % 1).any() and np.median(values) < _HIGHEST_PERCENT)


def unnamed_rates(names: str) -> str:
    return (
        f"The curve may lack a tenor: {names} could be rates, but no heading says of which tenor. "
        f"Name it or skip it with {option_name('tenors')}."
    )


def checked_dates(
    frame: Frame, columns: list[int], options: ReadOptions, found: SheetRates
) -> Dates:
    """Check the table around the columns to be read, and give its dates."""
    found.notes += check_fields(frame, columns)
    found.notes += account_for_rows(frame, columns)
    dates, notes = frame.dates(options, found.remarks)
    found.notes += notes
    return dates
