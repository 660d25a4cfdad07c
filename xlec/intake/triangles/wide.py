"""Triangles laid out as such: a row for each origin, alone or in blocks down a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlec.core.checks import Floats
from xlec.core.errors import ShapeError
from xlec.core.messages import counted, listed
from xlec.intake.files.grid import Cell, Grid, Holds, NoTable, holds, text_of
from xlec.intake.files.ragged import too_many_fields
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import written
from xlec.intake.tables.columns import DecimalMark, not_a_number, numbers_in
from xlec.intake.tables.units import currency_named, scale_notes
from xlec.intake.tables.vocabulary import has_word, is_note, mentions_summary
from xlec.intake.triangles import words
from xlec.intake.triangles.entries import Amount, Line, label_of, periods_in
from xlec.intake.triangles.periods import Period, is_open_ended, period_of

_STEPS = (1, 3, 6, 12)
_TITLE_ROWS = 4
_NAMING = words.LINE | words.COMPANY


@dataclass(frozen=True)
class _Block:
    header: int | None
    ages: range  # the columns of amounts
    rows: range


@dataclass
class WideSheet:
    grid: Grid
    options: ReadOptions
    notes: list[str]
    warnings: list[str]

    def lines(self) -> list[Line]:
        blocks = _blocks(self.grid)
        if len(blocks) < 2 and _origins_run_across(self.grid, blocks):
            self.notes.append("The origins run across, and the ages down.")
            self.grid = self.grid.turned()
            blocks = _blocks(self.grid)
        blocks = blocks or [self._bare()]
        self.values = self._numbers()
        lines = [line for block in blocks for line in self._lines_in(block, len(blocks) > 1)]
        if not lines:
            raise _no_triangle(self.grid)
        return lines

    def _bare(self) -> _Block:
        """With no header, the amounts are the numbers, less a first column that counts origins."""
        numbers = self.grid.kinds == Holds.NUMBER
        full = np.flatnonzero(numbers.sum(axis=1) > 1)
        if not len(full):
            raise _no_triangle(self.grid)
        rows = [row for row in range(full[0], len(numbers)) if numbers[row].any()]
        rows = [row for row in rows if not any(map(mentions_summary, self.grid.rows[row]))]
        columns = np.flatnonzero(numbers[rows].any(axis=0))
        if len(rows) < 2:
            raise _no_triangle(self.grid)
        labelled = numbers[rows[-1]].sum() > 1 and _are_origins(self.grid, rows, columns[0])
        ages = range(columns[0] + labelled, columns[-1] + 1)
        above = self.grid.kinds[rows[0] - 1, ages] if rows[0] else np.zeros(1)
        if (above == Holds.TEXT).sum() > 1 and len(set(numbers[rows].sum(axis=1).tolist())) == 1:
            raise _no_triangle(self.grid)
        return _Block(None, ages, range(rows[0], len(numbers)))

    def _numbers(self) -> Floats:
        cells, width = [cell for row in self.grid.rows for cell in row], len(self.grid.rows[0])
        numbers, marks = numbers_in(cells), DecimalMark(self.options.decimal)
        marks.see(numbers, lambda index: self.grid.cite(*divmod(index, width)))
        likely = "." if self.grid.is_argument and marks.doubtful_marks == {"."} else None
        if self.grid.is_argument and marks.doubt and not (marks.known or likely):
            raise ShapeError(f"{marks.doubt} is ambiguous. Enter it as a number, not as text.")
        if len(signs := set(filter(None, map(currency_named, numbers.currencies))) - {"$"}) > 1:
            raise ShapeError(f"{self.grid.where} has amounts in {listed(sorted(signs))}. Use one.")
        mark, notes = marks.settle(likely)
        self.notes += notes
        self.units = numbers.units.reshape(-1, width)
        return numbers.values(mark).reshape(-1, width)

    def _lines_in(self, block: _Block, is_one_of_many: bool) -> list[Line]:
        grid = self.grid
        heads = grid.rows[block.header] if block.header is not None else [None] * len(grid.rows[0])
        rows = [row for row in block.rows if self._has_amounts(row, block)]
        column = self._origin_column(block, rows)
        rows = self._origin_rows(rows, block, column)
        if not rows:
            return []
        left = range(block.ages.start if column is None else column)
        naming = [c for c in left if (grid.kinds[rows, c] == Holds.TEXT).any()]
        naming = sorted({*naming, *(c for c in left if has_word(heads[c], _NAMING))})
        others = [c for c in range(len(heads)) if c not in (*block.ages, column, *naming)]
        premium = next((c for c in others if has_word(heads[c], words.PREMIUM)), None)
        self._account_for([c for c in others if c != premium], rows, block)
        titles = self._titles(block)
        self.notes += scale_notes((*titles, *map(text_of, heads)))
        corner = [text_of(cell) for cell in heads[: block.ages.start]]
        names = titles or [text for text in corner if not has_word(text, words.ORIGIN)]
        own = names[-1:] if is_one_of_many else []
        lines = []
        for group, its_rows in _grouped(grid, rows, naming).items():
            line = Line(grid, (*filter(None, own), *group), title=" ".join([*titles, *corner]))
            self._fill(line, block, its_rows, column, premium)
            if column is not None:
                line.origin_months = words.months_in(heads[column])
            lines.append(line)
        return lines

    def _has_amounts(self, row: int, block: _Block) -> bool:
        kinds = self.grid.kinds[row]
        is_origin = block.ages.start and period_of(self.grid.rows[row][block.ages.start - 1])
        return bool(is_origin or np.isin(kinds[block.ages], (Holds.NUMBER, Holds.DASH)).any())

    def _origin_column(self, block: _Block, rows: list[int]) -> int | None:
        """The nearest column before the amounts that counts periods, or else holds anything."""
        left = [c for c in range(block.ages.start)[::-1] if self.grid.kinds[rows, c].any()]
        if block.header is not None:
            heads = self.grid.rows[block.header]
            left = [c for c in left if not has_word(heads[c], words.PREMIUM)]
            left.sort(key=lambda column: not has_word(heads[column], words.ORIGIN))
        counting = (c for c in left if _share_of_periods(self.grid, rows, c) > 0.5)
        return next(counting, left[0] if left else None)

    def _origin_rows(self, rows: list[int], block: _Block, column: int | None) -> list[int]:
        """Less totals, factors and other rows that are labelled as no origin is."""
        if column is None:
            return rows
        grid, by_period = self.grid, _share_of_periods(self.grid, rows, column) > 0.5
        apart = [row for row in rows if any(map(mentions_summary, grid.rows[row][: column + 1]))]
        kept = [row for row in rows if row not in apart]
        while by_period and kept and not _is_period(grid.rows[kept[-1]][column]):
            if (grid.kinds[kept[-1], block.ages] == Holds.NUMBER).sum() == 1:
                break  # the youngest origin, with a slip in its label
            apart.append(kept.pop())
        for row in [row for row in kept if is_open_ended(grid.rows[row][column])]:
            kept.remove(row)
            self._doubt(
                f"{grid.cite(row, column)} is no single origin, and is left out. Reserve for it "
                "separately, and delete its row."
            )
        if apart:
            count = counted(len(apart), "row")
            self.notes.append(f"Left out {count} as totals and notes: {grid.rows_named(apart)}.")
        return kept

    def _account_for(self, columns: list[int], rows: list[int], block: _Block) -> None:
        grid = self.grid
        columns = [column for column in columns if grid.kinds[rows, column].any()]
        if block.header is None or not columns:
            return
        heads, width = grid.rows[block.header], int(grid.widths[block.header])
        for column in columns:
            row = next(row for row in rows if grid.kinds[row, column])
            if column >= width and grid.sheet is None and not grid.transposed:
                raise too_many_fields(grid.where, row, int(grid.widths[row]), width)
            share = (grid.kinds[rows, column] == Holds.NUMBER).mean()
            if column >= block.ages.stop and share and period_of(heads[column]):
                raise ShapeError(
                    f"{grid.cite(block.header, column)} does not follow the age before it. Give "
                    "every age once, in order, and put each triangle below the one before."
                )
            is_unheaded = column + 1 == block.ages.start and holds(heads[column]) != Holds.TEXT
            if (is_unheaded and share) or (column == block.ages.stop and 0 < share < 0.5):
                raise ShapeError(
                    f"{grid.cite(row, column)} has no age above it. Head its column like the "
                    "others, or delete it. A tail is given as a factor."
                )
        shown = listed(text_of(heads[column]) or grid.column_named(column) for column in columns)
        self.notes.append(f"Left out {counted(len(columns), 'column')}: {shown}.")

    def _titles(self, block: _Block) -> list[str]:
        """The rows of text just above a block."""
        top = block.rows.start if block.header is None else block.header
        titles: list[str] = []
        for row in range(top - 1, max(top - 1 - _TITLE_ROWS, -1), -1):
            if self.grid.kinds[row, block.ages].max() == Holds.NUMBER and self.grid.kinds[row, 0]:
                break
            text = " ".join(filter(None, map(text_of, self.grid.rows[row])))
            if has_word(text, words.AGE) and not self.grid.kinds[row, 0]:
                continue  # it heads the ages
            titles[:0] = [text] if text and not (titles and is_note(text)) else []
        return titles

    def _fill(
        self, line: Line, block: _Block, rows: list[int], column: int | None, premium: int | None
    ) -> None:
        grid, order, header = self.grid, self.options.day_first, block.header
        ages = [Period("count", number) for number in range(1, len(block.ages) + 1)]
        if header is not None:
            cells = [grid.rows[header][c] for c in block.ages]
            ages = periods_in(cells, grid, lambda n: grid.place(header, block.ages[n]), order)
            above = " ".join(map(text_of, grid.rows[header - 1])) if header else ""
            line.age_months = words.months_in(above) if has_word(above, words.AGE) else None
        origins = [Period("count", number) for number in range(1, len(rows) + 1)]
        labels = [origin.number * 1.0 for origin in origins]
        cells = [*labels] if column is None else grid.column(column, rows)
        # Labels with figures that are not understood might be quarters.
        if column is not None and any(map(str.isdigit, "".join(map(text_of, cells)))):
            origins = periods_in(cells, grid, lambda n: grid.place(rows[n], column), order)
        first: dict[object, int] = {}
        for row, origin, cell in zip(rows, origins, cells, strict=True):
            line.labels[origin] = label = label_of(cell, origin) or str(origin.number)
            if (seen := min(first.setdefault(key, row) for key in (origin, label))) != row:
                raise ShapeError(
                    f"{line.where}: origin {label} is given twice, in "
                    f"{grid.rows_named([seen, row])}. Keep one, or name each row's line of "
                    "business in a column before the origins."
                )
            for age, place in zip(ages, block.ages, strict=True):
                if grid.kinds[row, place] > Holds.NUMBER or self.units[row, place] >= 0:
                    raise not_a_number(grid.cite(row, place))
                line.amounts.append(Amount(origin, age, self.values[row, place], row, place))
            if premium is not None and not np.isnan(self.values[row, premium]):
                line.premiums[origin] = float(self.values[row, premium])

    def _doubt(self, message: str) -> None:
        if self.grid.is_argument:
            raise ShapeError(message.replace(", and is left out", ""))
        self.warnings.append(message)


def _no_triangle(grid: Grid) -> NoTable:
    return NoTable(
        f"{grid.where} has no triangle. Give a row for each origin and a column for each age"
        + ("." if grid.is_argument else ", or the columns origin, development and amount.")
    )


def _blocks(grid: Grid) -> list[_Block]:
    headers = {row: ages for row in range(len(grid.rows) - 1) if (ages := _ages_in(grid, row))}
    ends = [*list(headers)[1:], len(grid.rows)]
    return [
        _Block(row, ages, range(row + 1, end))
        for (row, ages), end in zip(headers.items(), ends, strict=False)
    ]


def _ages_in(grid: Grid, row: int) -> range | None:
    """The columns of a header: periods at even steps, after no label that is an origin's."""
    cells = grid.rows[row]
    start = next((column for column, cell in enumerate(cells) if _is_period(cell)), None)
    if start is None or start + 1 == len(cells):
        return None
    numbers = _positions(grid, cells[start:])
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    if not steps or steps[0] not in _STEPS or (numbers[0] > 12 + steps[0] and numbers[0] < 12_000):
        return None
    count = 1 + next((n for n, step in enumerate(steps) if step != steps[0]), len(steps))
    figures = np.isin(grid.kinds[row : row + 3], (Holds.NUMBER, Holds.DASH)).sum(axis=1)
    if figures[1:].max() < 2:
        return None
    is_headed = any(has_word(cell, words.ORIGIN) for cell in cells[:start])
    is_a_step_longer = figures[0] == figures[1] + 1  # as a row of amounts is than the next
    if not is_headed and (count < figures[0] or (is_a_step_longer and (not start or count < 4))):
        return None
    return range(start, start + count)


def _positions(grid: Grid, cells: Sequence[Cell]) -> list[int]:
    """The count or the month of each leading cell that is a period."""
    numbers = []
    for cell in cells:
        if not _is_period(cell):
            break
        period = period_of(cell, grid.from_1904)
        date = written(cell)
        if period is None and date:  # 31/12/24, or its like with the month first
            period = Period("day", 24_000 + 12 * (date.year % 100) + min(date.month, date.day))
        numbers.append(period.number if period else 0)
    return numbers


def _is_period(cell: Cell) -> bool:
    period = period_of(cell)
    return not period.is_inside if period else isinstance(cell, str) and bool(written(cell))


def _share_of_periods(grid: Grid, rows: list[int], column: int) -> float:
    return sum(map(_is_period, grid.column(column, rows))) / max(len(rows), 1)


def _are_origins(grid: Grid, rows: list[int], column: int) -> bool:
    """Whether bare numbers are years, or step as periods do, although one may be out of line."""
    cells = grid.column(column, rows)
    numbers = _positions(grid, cells)
    steps = np.abs(np.diff(numbers))
    if len(numbers) < len(cells):
        return False
    return bool(np.isin(steps, _STEPS if numbers[0] > 12_000 else (1,)).mean() >= 0.5)


def _origins_run_across(grid: Grid, blocks: list[_Block]) -> bool:
    """Calendar periods across, and a count down whose rows all start in the first column."""
    if not blocks or blocks[0].header is None or not blocks[0].ages.start:
        return False
    header, first = blocks[0].header, blocks[0].ages.start
    across, down = period_of(grid.rows[header][first]), period_of(grid.rows[header + 1][first - 1])
    if not (across and down and across.form != "count"):
        return False
    return header + 2 < len(grid.rows) and (
        down.form == "count" and grid.kinds[header + 2, first] == Holds.NUMBER
    )


def _grouped(grid: Grid, rows: list[int], columns: list[int]) -> dict[tuple[str, ...], list[int]]:
    """The rows of each line. A blank name is the one above it, as in a pivot table."""
    groups: dict[tuple[str, ...], list[int]] = {}
    names = [""] * len(columns)
    for row in rows:
        names = [text_of(grid.rows[row][c]) or old for c, old in zip(columns, names, strict=True)]
        groups.setdefault(tuple(filter(None, names)), []).append(row)
    return groups
