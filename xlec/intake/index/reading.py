"""Reading the history of one index or several, from a wide table or a long one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.market.indices import IndexHistory, index_history
from xlec.core.messages import counted, listed, option_name
from xlec.intake.files.containers import Source
from xlec.intake.files.grid import Sheet, grid_of
from xlec.intake.index.layouts import find_levels
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import Dates
from xlec.intake.rates.reading import with_named_dates
from xlec.intake.rates.series import Series, SheetRates
from xlec.intake.tables.columns import DecimalMark, checked_numbers
from xlec.intake.tables.reading import TableSource, is_frame, open_source, sources_of

_ODD_STEP = 3.0  # times, from one level to the next: more than the VIX has ever moved in a month


@dataclass(frozen=True, eq=False)
class IndexTable(Displayed, columns="levels", index="date=dates", across="names"):
    """A row for each date, oldest first, and a column for each series, with NaN where missing."""

    dates: Dates
    names: tuple[str, ...]
    levels: Floats
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    sources: tuple[Source, ...]

    def history(self, name: str) -> IndexHistory:
        """One series, thinned to a level a month."""
        column = self.names.index(checks.option("name", name, self.names))
        return index_history(self.dates, self.levels[:, column], self.names[column])

    def about(self, names: Sequence[str]) -> "IndexTable":
        """The table without the remarks on its other series."""
        others = [
            f" in {name}{end}" for name in self.names if name not in names for end in (". ", " as ")
        ]

        def kept(remarks: tuple[str, ...]) -> tuple[str, ...]:
            return tuple(text for text in remarks if not any(part in text for part in others))

        return replace(self, notes=kept(self.notes), warnings=kept(self.warnings))


def read_index(source: TableSource, options: ReadOptions | None = None) -> IndexTable:
    """Every series of levels in a file or a DataFrame, or those that `options.column` names."""
    given = options or ReadOptions()
    file = open_source(with_named_dates(source) if is_frame(source) else source, given.decimal)

    def find(sheet: Sheet) -> SheetRates:
        found = find_levels(grid_of(sheet), given)
        found.notes[:0], found.warnings[:0] = sheet.notes, sheet.warnings
        return found

    found = file.table(given.sheet, find, "levels")
    read = _with_levels(found, given)
    dates = np.unique(np.concatenate([series.dates[~np.isnan(x)] for series, x in read]))
    where = found.grid.where
    checks.within_limit(where, len(dates), limits.HISTORY_DATES, "dates", "Keep a shorter period.")
    fix = f"Choose fewer series with {option_name('column')}."
    checks.within_limit(where, len(dates) * len(read), limits.WORKBOOK_CELLS, "levels", fix)
    levels = np.column_stack([_on_dates(series, x, dates, found) for series, x in read])
    names = tuple(series.labels[-1] for series, _ in read)
    notes, warnings = file.source.noting(found.notes), file.source.noting(found.warnings)
    return IndexTable(dates, names, levels, notes, warnings, sources_of(file))


def _with_levels(found: SheetRates, options: ReadOptions) -> list[tuple[Series, Floats]]:
    numbers, marks = [], DecimalMark(options.decimal)
    for series in found.series:
        numbers.append(checked_numbers(series.cells(), series.cite))
        marks.see(numbers[-1], series.cite)
    # Where every level is like 25.340, both readings give the same changes.
    all_alike = not any((each.point == each.comma).any() for each in numbers)
    guessed = all_alike and not marks.known and marks.doubtful_marks == {"."}
    mark, notes = marks.settle("." if guessed else None)
    found.notes += notes + [f"The point is taken for the decimal mark ({marks.doubt})."] * guessed
    read, changes = [], []
    for series, each in zip(found.series, numbers, strict=True):
        values = each.values(mark)
        if not (values < 0).any():
            if (values > 0).any():
                read.append((series, _without_zeros(series, values, found)))
        elif options.column is None and len(found.series) > 1:
            changes.append(series.labels[-1])
        else:
            raise InputError(
                f"{series.cite(int((values < 0).argmax()))} is negative, so it is no level. Give "
                "the index itself, not its returns."
            )
    if not read:
        raise ShapeError(
            f"{found.grid.where} has no series of levels above 0. Give the index itself."
        )
    if changes:
        found.notes.append(f"Left out as changes, since some are negative: {listed(changes)}.")
    return read


def _without_zeros(series: Series, values: Floats, found: SheetRates) -> Floats:
    """No index stands at 0. Before a series starts or after it ends, that is plainly a blank."""
    zeros, live = values == 0, series.dates[values > 0]
    if zeros.any():
        found.notes.append(
            f"Took {counted(zeros.sum(), 'zero')} in {series.labels[-1]} as missing."
        )
    if (inside := zeros & (series.dates > live.min()) & (series.dates < live.max())).any():
        found.warnings.append(
            f"{series.cite(int(inside.argmax()))} is taken as missing in {series.labels[-1]}. No "
            "level is 0: if these are returns, give the index itself."
        )
    return np.where(zeros, np.nan, values)


def _on_dates(series: Series, values: Floats, dates: Dates, found: SheetRates) -> Floats:
    given = np.flatnonzero(~np.isnan(values))
    given = given[np.argsort(series.dates[given], kind="stable")]
    days, levels = series.dates[given], values[given]
    steps, apart = levels[1:] / levels[:-1], np.diff(days).astype(np.int64)
    for at in np.flatnonzero((apart == 0) & (steps != 1))[:1]:
        raise InputError(
            f"{series.cite(int(given[at + 1]))} is a second level for {days[at]}, after "
            f"{series.cite(int(given[at]))}. Keep one, or name each series in a column."
        )
    for at in np.flatnonzero((np.fmax(steps, 1 / steps) > _ODD_STEP) & (apart <= 31))[:1]:
        found.warnings.append(
            f"{series.cite(int(given[at + 1]))} is {steps[at]:.3g} times the level before it, in "
            f"{series.labels[-1]}. If that is a slip or a change of base, correct it."
        )
    placed = np.full(len(dates), np.nan)
    placed[np.searchsorted(dates, days)] = levels
    return placed
