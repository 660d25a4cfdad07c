"""Where a dated table lies in a sheet: its dates, its headings, and the rows that are not data."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlec.core.checks import Indices, Mask
from xlec.core.errors import LabelError
from xlec.core.labels import words_of
from xlec.core.messages import listed, option_name
from xlec.intake.files.grid import Grid, Holds, NoTable, holds, refuse_too_many_series, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import Dates, read_dates, written, written_column
from xlec.intake.parsing.tenors import find_tenor
from xlec.intake.rates.spacing import order_by_spacing
from xlec.intake.tables import vocabulary
from xlec.intake.tables.selection import choose_column
from xlec.intake.tables.vocabulary import has_word

_HEADER_ROWS = 40


@dataclass(frozen=True)
class Frame:
    """One column of dates and the columns that it dates. Dates run down `grid`."""

    grid: Grid
    date_column: int
    columns: list[int]
    header_rows: list[int]
    rows: Indices
    legend: dict[str, list[str]]

    def description(self, column: int) -> list[str]:
        """What a list of series above the table says of the code that heads this column."""
        codes = self.grid.column(column, self.header_rows[-1:])
        return self.legend.get("".join(map(text_of, codes)), [])

    def labels(self, column: int) -> list[str]:
        """The column's own headings from the top down, without any title that overhangs it."""
        cells = self.grid.column(column, self._label_rows)
        return self.description(column) + [text for text in map(text_of, cells) if text]

    @cached_property
    def _label_rows(self) -> list[int]:
        filled = (self.grid.kinds[self.header_rows] != Holds.BLANK).sum(axis=1)
        return [
            row
            for row, count in zip(self.header_rows, filled, strict=True)
            if count > 1 or row == self.header_rows[-1] or len(self.columns) == 1
        ]

    def has_numbers(self, column: int) -> bool:
        kinds = self.grid.kinds[self.rows, column]
        return bool((kinds == Holds.NUMBER).sum() > (kinds > Holds.NUMBER).sum())

    def dates(self, options: ReadOptions, remarks: list[str]) -> tuple[Dates, tuple[str, ...]]:
        cells = self.grid.column(self.date_column, self.rows)
        day_first, notes = options.day_first, tuple[str, ...]()
        if day_first is None:
            rows = (" ".join(map(text_of, self.grid.rows[row][:4])) for row in self.header_rows)
            day_first, notes = order_by_spacing(cells, [*remarks, *rows])
        found = read_dates(
            cells,
            day_first,
            lambda index: self.grid.place(int(self.rows[index]), self.date_column),
            from_1904=self.grid.from_1904,
        )
        return found.values, notes + found.notes


def find_frames(grid: Grid, options: ReadOptions) -> list[Frame]:
    """The table, turned if need be. Some exports give every series its own dates, side by side."""
    if not (grid.kinds == Holds.NUMBER).any():
        raise NoTable(f"{grid.where} holds no numbers. Give a table of dates and rates.")
    grid = _with_joined_dates(grid)
    ways = [
        (each, _dated(each, numeric), numeric)
        for each in (grid, grid.turned())
        for numeric in (False, True)
    ]
    grid, dated, _ = max(ways, key=lambda way: _merit(*way))
    if not dated:
        raise NoTable(
            f"{grid.where}: no column or row of dates was found beside the numbers. Give each "
            "curve its date, such as 2024-12-31."
        )
    return _frames(grid, dated, options)


def _dated(grid: Grid, numeric: bool) -> dict[int, Mask]:
    """For each column of dates, the rows that hold one. If `numeric`, dates such as 45657."""
    numbers, dates = grid.kinds == Holds.NUMBER, grid.kinds == Holds.DATE
    busy = numbers.sum(axis=1)[:, None] > numbers
    found = {}
    for column in np.flatnonzero(((numbers if numeric else dates) & busy).any(axis=0)).tolist():
        rows = np.flatnonzero(numbers[:, column] & busy[:, column])
        if numeric and not any(map(written, grid.column(column, [*rows[:1], *rows[-3:]]))):
            continue
        mask = dates[:, column] | _numeric_dates(grid, column, busy[:, column])
        if 2 * (mask & busy[:, column]).sum() > len(rows):
            found[column] = mask
    if numeric:  # large numbers further right are amounts, unless their heading says otherwise
        named = [c for c, mask in found.items() if _headed_as_dates(grid, c, mask)]
        return {column: found[column] for column in named or list(found)[:1]}
    return found


def _numeric_dates(grid: Grid, column: int, busy: Mask) -> Mask:
    """A number with no rates beside it, such as a count of rows, must be close to the others."""
    rows = np.flatnonzero(grid.kinds[:, column] == Holds.NUMBER)
    years = np.zeros(len(busy), int)
    years[rows] = [date.year if date else 0 for date in written_column(grid.column(column, rows))]
    known = years[busy & (years > 0)]
    near = (years >= known.min(initial=10**6) - 2) & (years <= known.max(initial=-3) + 2)
    dated: Mask = (years > 0) & (busy | near)
    return dated


def _headed_as_dates(grid: Grid, column: int, mask: Mask) -> bool:
    first = int(mask.argmax())
    above = grid.column(column, range(max(first - 3, 0), first))
    return any(has_word(cell, vocabulary.ANY_DATE) and not find_tenor(cell) for cell in above)


def _merit(grid: Grid, dated: dict[int, Mask], numeric: bool) -> tuple[int, ...]:
    """Distinct dates count, since a row of metadata may repeat one date many times."""
    numbers = grid.kinds == Holds.NUMBER
    merits = []
    for column, mask in dated.items():
        cells = set(grid.column(column, np.flatnonzero(mask & numbers.any(axis=1))))
        headed = _headed_as_dates(grid, column, mask)
        whole = all(text_of(cell).isdigit() for cell in cells)
        # Written dates outrank numbers, except a lone one: it may only say when a file was made.
        rank = (2 if headed else int(whole)) if numeric else 3 if len(cells) > 1 or headed else 0
        merits.append((rank, len(cells), not numeric, int(numbers[mask].sum())))
    return max(merits, default=(-1,))


def _frames(grid: Grid, dated: dict[int, Mask], options: ReadOptions) -> list[Frame]:
    most = max(int(mask.sum()) for mask in dated.values())
    fullest = next(column for column, mask in dated.items() if mask.sum() == most)
    first = _first_row(grid, fullest, dated[fullest])
    dated = {column: mask for column, mask in dated.items() if mask[first:].any()}
    filled = (grid.kinds[:first] != Holds.BLANK).any(axis=1)
    header_rows, legend = _without_legend(grid, np.flatnonzero(filled).tolist())
    used = np.flatnonzero((grid.kinds[min(header_rows[-1:] or [0]) :] != Holds.BLANK).any(axis=0))
    refuse_too_many_series(grid.where, len(used))
    others = [column for column in used.tolist() if column not in dated]
    frames = [
        Frame(grid, column, others, header_rows, first + np.flatnonzero(mask[first:]), legend)
        for column, mask in dated.items()
    ]
    if len(frames) == 1 and options.date_column is None:
        return frames
    return _side_by_side(frames) or [_main_frame(frames, options)]


def _without_legend(grid: Grid, rows: list[int]) -> tuple[list[int], dict[str, list[str]]]:
    """Set apart the rows that describe a series each, and start with the code that heads it."""
    codes = {cell for row in rows[-1:] for cell in grid.rows[row][1:] if holds(cell) == Holds.TEXT}
    listing = [row for row in rows[:-1] if grid.rows[row][0] in codes]
    legend = {
        text_of(grid.rows[row][0]): [text_of(cell) for cell in grid.rows[row][1:] if cell]
        for row in listing
    }
    return [row for row in rows if row > max(listing, default=-1)][-_HEADER_ROWS:], legend


def _first_row(grid: Grid, column: int, dated: Mask) -> int:
    """The first row of data. A date that stands alone above the headings is part of the title."""
    kinds = grid.kinds
    numbers = np.delete(kinds == Holds.NUMBER, column, axis=1).any(axis=1)
    first = int((dated & numbers).argmax())
    blank = (kinds == Holds.BLANK).all(axis=1)
    for row in range(first - 1, -1, -1):
        labels = (find_tenor(cell) for cell in grid.rows[row] if holds(cell) == Holds.TEXT)
        if dated[row] and sum(tenor is not None for tenor in labels) < 2:
            first = row
        elif not blank[row]:
            break
    return first


def _side_by_side(frames: list[Frame]) -> list[Frame]:
    """Each column of dates with the columns to its right, if all are headed alike."""
    starts = [frame.date_column for frame in frames]
    panels = [
        replace(frame, columns=[c for c in frame.columns if frame.date_column < c < end])
        for frame, end in zip(frames, [*starts[1:], np.inf], strict=True)
    ]
    headings = set()
    for panel in panels:
        label = "".join(panel.labels(panel.date_column)[-1:])
        headings.add("" if find_tenor(label) else " ".join(words_of(label)))
    full = all(any(map(panel.has_numbers, panel.columns)) for panel in panels)
    return panels if len(panels) > 1 and full and len(headings - {""}) <= 1 else []


def _main_frame(frames: list[Frame], options: ReadOptions) -> Frame:
    grid = frames[0].grid
    labels = {frame.date_column: frame.labels(frame.date_column)[-1:] for frame in frames}
    if options.date_column is not None:
        column = choose_column(option_name("date_column"), options.date_column, labels, grid.where)
        return next(frame for frame in frames if frame.date_column == column)
    fullest = max(len(frame.rows) for frame in frames)
    frames = [frame for frame in frames if 2 * len(frame.rows) > fullest]
    plain = vocabulary.DATE | {"observation", "obs", "as", "of", "de"}
    named = [f for f in frames if set(words_of("".join(labels[f.date_column]) or "?x")) <= plain]
    if len(frames) == 1 or len(named) == 1:
        return (named or frames)[0]
    if _agree(named or frames):
        return (named or frames)[0]
    names = ["".join(labels[f.date_column]) or grid.column_named(f.date_column) for f in frames]
    raise LabelError(
        f"{grid.where} has several columns of dates that differ: {listed(names)}. Choose one with "
        f"{option_name('date_column')}."
    )


def _agree(frames: list[Frame]) -> bool:
    """Whether these columns give the same dates, or at least the same months."""
    months = []
    for frame in frames:
        dates = map(written, frame.grid.column(frame.date_column, frame.rows))
        months.append([date and (date.year, date.month) for date in dates])
    forms = {written(f.grid.rows[f.rows[0]][f.date_column]) for f in frames}
    days = {date.day for date in forms if date and date.day}
    return len(days) <= 1 and all(each == months[0] for each in months)


def _with_joined_dates(grid: Grid) -> Grid:
    """Columns headed Year, Month and perhaps Day become one column of dates."""
    if 2 * (grid.kinds == Holds.DATE).sum() > len(grid.rows):
        return grid
    for index, row in enumerate(grid.rows[:_HEADER_ROWS]):
        words = [" ".join(words_of(c)) if isinstance(c, str) and c.isalpha() else "" for c in row]
        year, month, day = (
            next((column for column, word in enumerate(words) if word in names), None)
            for names in (vocabulary.YEAR, vocabulary.MONTH, vocabulary.DAY)
        )
        if year is None or month is None:
            continue
        rows = [list(each) for each in grid.rows]
        parts = [year, month] if day is None else [year, month, day]
        for each in rows[index:]:
            joined = "-".join(text_of(each[column]) for column in parts).strip("-")
            for column in parts:
                each[column] = None
            each[year] = joined or None
        return replace(grid, rows=rows)
    return grid
