"""A table under its header: which rows are records, and what has been noted about it."""

import datetime
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.messages import counted, listed, quoted
from xlec.core.totals import mentions_total, says_total, summing_others
from xlec.intake.files.grid import Cell, Grid, Holds, NoTable, Sheet, grid_of, holds, text_of
from xlec.intake.files.ragged import refuse_cut_number, too_many_fields
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.numbers import numeral
from xlec.intake.tables import vocabulary
from xlec.intake.tables.header import Header, find_header, header_at, top_header
from xlec.intake.tables.spec import TableSpec
from xlec.intake.tables.units import without_units

_NO_OPTIONS = ReadOptions()
_LONGEST_NAME = 5  # words; more make a sentence

# Not Bloomberg's "#N/A N/A", which is its word for a field that does not apply.
_ERROR = re.compile("#(?:N/[AD]|NV|[¡¿]?[A-Z/0]+[!?])")


def plain_cell(cell: object) -> Cell:
    """A value from a worksheet or a DataFrame, as a file would hold it."""
    if isinstance(cell, str):
        return cell.strip() or None
    if type(cell) is int:
        return float(cell)
    if cell is None or type(cell) is float or isinstance(cell, datetime.date):
        return cell
    if isinstance(cell, bool | np.bool_):
        return str(cell).upper()
    return float(cell) if isinstance(cell, Real | Decimal) else str(cell)


def _is_words(cell: Cell) -> bool:
    return holds(cell) == Holds.TEXT and not re.search("[0-9#]", text_of(cell))


def _plain_column(cells: tuple[Any, ...]) -> Iterable[Cell]:
    """Most columns are plain already, or repeat a few labels."""
    types = set(map(type, cells)) - {type(None)}
    if types <= {float}:
        return cells
    if types == {str}:
        return map({cell: plain_cell(cell) for cell in set(cells)}.__getitem__, cells)
    return map(plain_cell, cells)


class Body:
    """A range is read strictly: it has nowhere to show a note, so any doubt is a refusal."""

    def __init__(
        self, grid: Grid, spec: TableSpec, header: Header, options: ReadOptions, is_range: bool
    ) -> None:
        self.grid, self.where, self.spec, self.header = grid, grid.where, spec, header
        self.options, self.is_range = options, is_range
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.currencies: dict[str, None] = {}
        self.totals: list[int] = []
        self._taken: set[int] = set()
        self.rows: Sequence[int] = range(header.row + 1, len(grid.rows))
        width = len(grid.rows[0])
        self.headings = [*map(text_of, grid.rows[header.row])] if header.row >= 0 else [""] * width

    @classmethod
    def of_range(cls, name: str, cells: Sequence[Sequence[object]], spec: TableSpec) -> "Body":
        rows = [tuple(map(plain_cell, cells[0]))]
        rows += zip(*map(_plain_column, zip(*cells[1:], strict=True)), strict=True)
        header, width, names = top_header(rows, spec), len(rows[0]), ", ".join(spec.names)
        if header.row < 0 and width > len(spec.fields):
            raise ShapeError(f"{name} has {width} columns. Give a header row, or only: {names}.")
        if lacking := header.lacking(spec):
            raise ShapeError(f"{name} has no column for {', '.join(lacking)}. Give: {names}.")
        widths = np.broadcast_to(width, len(rows))
        body = cls(Grid(name, rows, widths), spec, header, _NO_OPTIONS, True)
        if not body.rows:
            raise ShapeError(f"{name} has a header and no rows. Give at least one row.")
        if totals := body._total_rows():
            raise total_in_range(f"{name}: row {totals[0] + 1}", body.label(totals[0]))
        return body

    @classmethod
    def of_sheet(
        cls,
        sheet: Sheet,
        spec: TableSpec,
        options: ReadOptions,
        grid: Grid | None = None,
        advice: str = "",
    ) -> "Body":
        """`grid` is the sheet's cells, if they are at hand. `advice` says how to head a table."""
        grid = grid or grid_of(sheet)
        header = find_header(grid.rows, spec)
        if (lacking := header.lacking(spec)) or not header.columns:
            what = "has no header" if header.row < 0 else f"has no column for {lacking[0]}"
            advice = advice or f"Head the columns: {', '.join(spec.names)}."
            raise NoTable(f"{grid.where} {what}. {advice}")
        body = cls(grid, spec, header, options, False)
        body.notes += sheet.notes
        body.warnings += sheet.warnings
        body._keep_records()
        body._refuse_damage()
        body._doubt_errors()
        return body

    def has(self, name: str) -> bool:
        return name in self.header.columns

    def column(self, name: str) -> int:
        """The one column of a field, which then counts as read."""
        first, *others = found = self.header.columns[name]
        if others:
            shown = listed(self.headings[column] for column in found)
            raise LabelError(f"{self.where}: {name} could be any of {shown}. Keep one.")
        self._taken.add(first)
        return first

    def cells(self, column: int) -> list[Cell]:
        return self.grid.column(column, self.rows)

    def unread(self) -> list[int]:
        others = (c for c in range(len(self.headings)) if c not in self._taken)
        return [c for c in others if self.headings[c] or any(x is not None for x in self.cells(c))]

    def records(self) -> list[Sequence[Cell]]:
        return [self.grid.rows[row] for row in self.rows]

    def repeats(self) -> dict[int, int]:
        """Each row that an earlier one equals in every column, and that earlier row."""
        seen: dict[tuple[Cell, ...], int] = {}
        firsts = ((row, seen.setdefault(tuple(self.grid.rows[row]), row)) for row in self.rows)
        return {row: first for row, first in firsts if first != row}

    def place(self, index: int, name: str) -> str:
        """Where the field `name` of a record is."""
        row = self.rows[index]
        if self.is_range:
            return f"{self.where}: row {row + 1}, {name}"
        return self.grid.place(row, self.column(name))

    def doubt(self, message: str, refusal: type[InputError] = InputError) -> None:
        if self.is_range:
            raise refusal(message)
        self.warnings.append(message)

    def label(self, row: int) -> str:
        """A row's first text."""
        return next((cell for cell in self.grid.rows[row] if isinstance(cell, str)), "")

    def figure(self, cell: Cell) -> float | None:
        """A cell's number as it is written, for comparisons that refuse nothing."""
        found = numeral(cell) if isinstance(cell, str) else None
        if found is None:
            return cell if isinstance(cell, float) else None
        readings = (found.value(self.decimal or "."), found.point, found.comma)
        return next(reading for reading in readings if reading is not None)

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark, if it is given or the fields' numbers agree on one."""
        cells = (cell for column in self._holding_figures for cell in self.cells(column))
        found = filter(None, (numeral(cell) for cell in cells if isinstance(cell, str)))
        marks = {"." if x.comma is None else "," for x in found if None in (x.point, x.comma)}
        return self.options.decimal or (marks.pop() if len(marks) == 1 else None)

    @cached_property
    def _holding_figures(self) -> list[int]:
        fields = (f for f in self.spec.fields if f.holds not in ("text", "any"))
        return [column for f in fields for column in self.header.columns.get(f.name, ())]

    def _total_rows(self) -> list[int]:
        """A total has a label, and also a figure's place, a blank where none may be, or a sum."""
        if self.spec.keep_totals:
            return []
        columns, rows = self.header.columns, self.grid.rows
        labels = {x for row in rows[self.header.row + 1 :] for x in row if type(x) is str}
        if not (hints := set(filter(vocabulary.mentions_summary, labels))):
            return []
        needs = [(f.name,) for f in self.spec.fields if f.required] + list(self.spec.one_of)
        needed = [[c for name in need for c in columns.get(name, ())] for need in needs]
        summed = [f.name for f in self.spec.fields if f.holds in ("amount", "number")]
        amounts = [
            [self.figure(cell) or 0.0 for cell in self.cells(column)]
            for name in summed
            for column in columns.get(name, ())
        ]
        hinted = [(i, row) for i, row in enumerate(self.rows) if not hints.isdisjoint(rows[row])]
        suspects = [index for index, _ in hinted] if 2 * len(hinted) <= len(self.rows) else []
        sums = {index for column in amounts for index in summing_others(suspects, column)}
        totals = []
        for index, row in hinted:
            cells, label = rows[row], self.label(row)
            misplaced = any(cells[column] in hints for column in self._holding_figures)
            unfilled = any(all(cells[c] is None for c in need) for need in needed)
            # Where most rows say it, as in "Total return fund", the word is part of a name.
            rare = mentions_total(label) and 2 * len(hinted) <= len(self.rows)
            if misplaced or (mentions_total(label) and unfilled):
                totals.append(row)
            elif rare and says_total(label):
                if index in sums:
                    totals.append(row)
                else:
                    self.doubt(
                        f"{self.where}: row {row + 1} is called {quoted(label)}, and is counted. "
                        "If it is a total, leave it out. If not, rename it."
                    )
            elif rare and index in sums:
                self.doubt(
                    f"{self.where}: row {row + 1}, {quoted(label)}, is the sum of rows beside it, "
                    "and is counted too. If it is a total, leave it out. If not, rename it."
                )
        return totals

    def _keep_records(self) -> None:
        """Set aside blank rows, a row of units, totals, and notes."""
        grid = self.grid
        is_blank: Any = np.isin(grid.kinds, (Holds.BLANK, Holds.DASH)).all(axis=1).tolist()
        self.rows = [row for row in self.rows if not is_blank[row]]
        if self.rows and self._gives_units(self.rows[0]):
            units = (text_of(x) * (holds(x) != Holds.DASH) for x in grid.rows[self.rows.pop(0)])
            self.headings = [f"{a} {b}".strip() for a, b in zip(self.headings, units, strict=True)]
        self.totals = self._total_rows()
        texts = set(filter(self._is_text, self.rows)).difference(self.totals)
        if not (records := sorted(set(self.rows) - texts - {*self.totals})):
            raise NoTable(f"{self.where} has no {self.spec.name} under its headings. Add some.")
        # What comes after an empty row or a total, below the last record, is a footnote.
        after = range(records[-1], len(is_blank))
        end = next((row for row in after if is_blank[row] or row in self.totals), after.stop)
        unsure = [row for row in sorted(texts) if row < end and not self._is_remark(row)]
        unfilled = set(filter(self._lacks_its_figures, unsure))
        # "Basis, best estimate" at the foot is likelier than a record with words for a sum.
        signed = sorted(row for row in unfilled if row > records[-1] and self._has_words(row))
        unfilled.difference_update(signed)
        self.rows = sorted({*records, *unfilled})
        if others := [*self.totals, *(texts - unfilled)]:
            count = counted(len(others), "row")
            self.notes.append(f"Left out {count} as totals and notes: {grid.rows_named(others)}.")
        self._doubt_labels([row for row in unsure if row not in unfilled and row not in signed])
        for row in signed:
            self._doubt_left_out(row)

    def _is_remark(self, row: int) -> bool:
        """A note, a summary, or headings that come again."""
        label, cells = self.label(row), self.grid.rows[row]
        headings = sum(map(len, header_at([cells], 0, self.spec).columns.values()))
        heads = headings > 1 and 2 * headings > sum(cell is not None for cell in cells)
        is_known = vocabulary.is_note(label) or vocabulary.is_summary(label) or says_total(label)
        return is_known or heads or cells == self.grid.rows[self.header.row]

    def _lacks_its_figures(self, row: int) -> bool:
        """A record whose amount is blank or spoilt, which must not pass for a note."""
        cells = self.grid.rows[row]
        filled = sum(cells[c] is not None for own in self.header.columns.values() for c in own)
        worded = all(_is_words(cells[column]) for column in self._holding_figures)
        return filled > 1 and not (worded and row == self.header.row + 1)

    def _has_words(self, row: int) -> bool:
        return any(_is_words(self.grid.rows[row][column]) for column in self._holding_figures)

    def _doubt_labels(self, rows: list[int]) -> None:
        """Among the records, a label may start another table. Beside them, it may be one."""
        inside = [row for row in rows if self.rows[0] < row < self.rows[-1]]
        for row in inside[:1]:
            self.doubt(
                f"{self.where}, row {row + 1}: {quoted(self.label(row))} has no figures, and is "
                "left out. The rows below it are read like those above. Type its figures, or "
                "delete it."
            )
        naming = [f.name for f in self.spec.fields if f.required and f.holds in ("text", "any")]
        columns = [column for name in naming for column in self.header.columns[name]]
        for row in () if inside else rows:
            label, cells = self.label(row), self.grid.rows[row]
            if len(label.split()) <= _LONGEST_NAME and any(cells[c] for c in columns):
                self._doubt_left_out(row)

    def _doubt_left_out(self, row: int) -> None:
        self.doubt(
            f"{self.where}, row {row + 1}: {quoted(self.label(row))} has no figures, and is left "
            "out. Type its figures, or delete it."
        )

    def _doubt_errors(self) -> None:
        """A failed lookup would pass for a name or a blank. Defaults are doubted elsewhere."""
        for name, columns in self.header.columns.items():
            field = self.spec.field(name)
            for column in columns if field.default is None or field.holds == "text" else ():
                cells = self.cells(column)
                if errors := {x for x in set(cells) if isinstance(x, str) and _ERROR.fullmatch(x)}:
                    first = min(map(cells.index, errors))
                    self.doubt(
                        f"{self.grid.place(self.rows[first], column)} is {quoted(cells[first])}, "
                        "the error of a formula. Type the value, or empty the cell."
                    )

    def _gives_units(self, row: int) -> bool:
        cells = [self.grid.rows[row][column] for column in self._holding_figures]
        given = [cell for cell in cells if holds(cell) not in (Holds.BLANK, Holds.DASH)]
        return bool(given) and all(
            isinstance(cell, str) and holds(cell) == Holds.TEXT and not without_units(cell)
            for cell in given
        )

    def _is_text(self, row: int) -> bool:
        cells = self.grid.rows[row]
        if self.spec.bare_rows or not self._holding_figures:
            # A record's name may read like a note, as "Longevity: mild" does. A note stands alone.
            needed = (self.header.columns[f.name][0] for f in self.spec.fields if f.required)
            is_record = sum(cells[column] is not None for column in needed) > 1
            is_note = vocabulary.is_note(self.label(row)) and not is_record
            return is_note or cells == self.grid.rows[self.header.row]
        kinds = self.grid.kinds[row].tolist()
        return not any(
            kinds[c] in (Holds.NUMBER, Holds.DATE) or text_of(cells[c])[:1].isdigit()
            for c in self._holding_figures
        )

    def _refuse_damage(self) -> None:
        grid = self.grid
        if grid.sheet is not None or grid.transposed:
            return
        width = int(grid.widths[self.header.row])
        for row in self.rows:
            if any(cell is not None for cell in grid.rows[row][width:]):
                raise too_many_fields(self.where, row, int(grid.widths[row]), width)
        last = len(grid.rows) - 1
        if grid.open_ended and self.rows[-1] == last and width - 1 in self._holding_figures:
            refuse_cut_number(self.cells(width - 1), grid.place(last, width - 1))


def total_in_range(place: str, label: str) -> InputError:
    return InputError(
        f"{place}, {quoted(label)}, looks like a total of other rows, which would count them "
        "twice. Leave it out of the range, or rename it if it is no total."
    )
