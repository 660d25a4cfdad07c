"""What differs, in lines that a reader can follow: a summary first, and then a few examples."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, takewhile
from typing import NamedTuple

from xlec.books.kit import Phrase, Verbatim, Words
from xlec.core.messages import first_few
from xlec.cycle.diff.rows import Matched, matched
from xlec.cycle.language import as_field
from xlec.cycle.movement.changes import Change, Changes
from xlec.cycle.movement.entries import Inputs, are_equal, plain
from xlec.cycle.movement.formulas import FormulaChange, Text
from xlec.hosts.xlsx.addresses import Position, qualified
from xlec.hosts.xlsx.formats import shows_a_date
from xlec.hosts.xlsx.values import Rows, Scalar

INPUTS, PARAMETERS, FORMULAS = "Inputs", "Parameters", "Formulas"
_EMPTY, _ABSENT = "(empty)", "(not in this workbook)"
_AS_MADE = "No formula that xlec wrote has been edited. It writes a few to suit the data."
_LONGEST, _CONTEXT = 70, 20  # letters of a text, and those before its first difference
_RANGES = 12  # of formulas, with a user's edits first


class Line(NamedTuple):
    what: Words
    old: Words = ""
    new: Words = ""


@dataclass(frozen=True)
class Difference:
    """One cell, table or named range. `more` counts the `details` that were left out."""

    kind: str
    name: str
    head: Line
    details: tuple[Line, ...] = ()
    more: int = 0


def listed(changes: Changes, most: int | None) -> list[Difference]:
    """Inputs, parameters and formulas, with at most so many cells of each table."""
    sides = (changes.old, changes.new)
    found = [_of_input(changes, change, most) for change in changes.inputs]
    edited = {cell for side in sides for cell in str(side.adopted).split("; ")}
    edited |= {qualified(edit.sheet, edit.cell) for side in sides for edit in side.edits}
    first = sorted(changes.formulas, key=lambda change: str(change.at) not in edited)
    formulas = list(_of_formulas(first, most))
    if most and (rest := formulas[_RANGES:]):
        more = sum(1 + len(each.details) + each.more for each in rest)
        formulas[_RANGES:] = [Difference(FORMULAS, "", Line(left_out(more)))]
    if formulas and all(side.is_as_made for side in sides):
        formulas.append(Difference(FORMULAS, "", Line(_AS_MADE)))
    return [*sorted(found, key=lambda each: each.kind), *formulas]


def left_out(count: int) -> Phrase:
    return Phrase("and {count} more differences", count=f"{count:,}")


def _of_input(changes: Changes, change: Change, most: int | None) -> Difference:
    side, entry = change.side, change.entry
    kind, label = PARAMETERS if side.is_parameter(entry) else INPUTS, side.label(entry)
    if side.is_line(entry):
        look = side.saved.formats[entry.area.corner]
        then, now = (each.cells.get(entry.name) for each in (changes.old, changes.new))
        old, new = _shown_apart(
            then[0][0] if then else None, now[0][0] if now else None, look, side
        )
        head = Line(label, _ABSENT if then is None else old, _ABSENT if now is None else new)
        return Difference(kind, entry.name, head)
    table = _Table(changes, change)
    rows = matched(*([tuple(map(plain, row)) for row in each] for each in table.rows))
    cells = table.changed_cells(rows)
    lines = chain(
        (table.cell_line(rows, *cell) for cell in cells),
        (Line(table.place(1, row, 0), _EMPTY, table.row_text(1, row)) for row in rows.added),
        (Line(table.place(0, row, 0), table.row_text(0, row), _EMPTY) for row in rows.removed),
    )
    examples = tuple(islice(lines, most))
    more = len(cells) + len(rows.added) + len(rows.removed) - len(examples)
    totals = islice(table.totals(), most) if more else ()
    counts = _counts(rows, len({row for _, row, _ in cells}))
    head = Line(Phrase("{a}: {b}", a=as_field(label), b=as_field(counts)))
    return Difference(kind, entry.name, head, (*table.column_lines(), *totals, *examples), more)


def _counts(rows: Matched, edited: int) -> Words:
    counts = (edited, len(rows.added), len(rows.removed))
    changed, added, removed = (f"{count:,}" for count in counts)
    if not any(counts):
        return "the same rows, in another order or under another header"
    pattern = "rows changed {changed}, added {added}, removed {removed}"
    return Phrase(pattern, changed=changed, added=added, removed=removed)


class _Column(NamedTuple):
    label: Words
    format: str
    cells: Sequence[Scalar]


class _Table:
    """Both versions under the same columns. Side 0 is OLD, and side 1 is NEW."""

    def __init__(self, changes: Changes, change: Change) -> None:
        self._side, self._is_range = change.side, change.entry.name in change.entry.inputs
        sides = (changes.old, changes.new)
        names = {*change.entry.inputs, *change.lone}
        self._tops: list[int] = []
        self._versions = [self._columns_in(side, changes, names) for side in sides]
        self._columns = self._versions[1] | self._versions[0] | self._versions[1]
        self.rows = [self._aligned(version) for version in self._versions]

    def _columns_in(self, side: Inputs, changes: Changes, names: set[str]) -> dict[object, _Column]:
        own = [name for name in side.areas if name in names]
        self._tops.append(side.areas[own[0]].top + self._is_range if own else 0)
        columns: dict[object, _Column] = {}
        if own and (labels := side.row_labels(side.entries[own[0]])):
            if side is changes.old and own[0] in changes.new.areas:
                theirs = changes.new.row_labels(changes.new.entries[own[0]])
                known = {changes.new.comparable(label): label for label in theirs}
                labels = [known.get(side.comparable(label), label) for label in labels]
            columns[""] = _Column("", "General", [None if x == "" else x for x in labels])
        for name in own:
            is_reworded = side is changes.old and name in changes.new.areas
            rows = changes.new.reworded(name, side) if is_reworded else side.cells[name]
            sheet, top, left, *_ = side.areas[name]
            for index in range(max(map(len, rows), default=0) if self._is_range else 1):
                cells = [row[index] if index < len(row) else None for row in rows]
                look = side.saved.formats[Position(sheet, top + self._is_range, left + index)]
                if self._is_range:  # its first row is its header
                    title = _shown(cells[0], "General", side)
                    key = cells[0] if index and cells[0] not in (None, *columns) else (index,)
                    columns[key] = _Column(title, look, cells[1:])
                else:
                    columns[name] = _Column(side.words_at(sheet, top - 1, left), look, cells)
        return columns

    def _aligned(self, version: dict[object, _Column]) -> Rows:
        columns = [version[key].cells if key in version else () for key in self._columns]
        height = max(map(len, columns), default=0)
        padded = ([*cells, *[None] * (height - len(cells))] for cells in columns)
        return list(map(list, zip(*padded, strict=True)))

    def changed_cells(self, rows: Matched) -> list[tuple[int, int, int]]:
        old, new = self.rows
        return [
            (first, second, column)
            for first, second in rows.changed
            for column, (then, now) in enumerate(zip(old[first], new[second], strict=True))
            if not are_equal(then, now)
        ]

    def cell_line(self, rows: Matched, first: int, second: int, index: int) -> Line:
        column = list(self._columns.values())[index]
        place = as_field(self.place(1, second, rows.key * (index >= rows.key)))
        cells = self.rows[0][first][index], self.rows[1][second][index]
        what = Phrase("{a} | {b}", a=place, b=as_field(column.label)) if column.label else place
        return Line(what, *_shown_apart(*cells, column.format, self._side))

    def place(self, side: int, row: int, key: int) -> Words:
        """The row's key, or else its number on the sheet."""
        if key and (text := self.row_text(side, row, key)):
            return text
        return Phrase("Row {number}", number=self._tops[side] + row)

    def row_text(self, side: int, row: int, most: int | None = None) -> Verbatim:
        cells = zip(self.rows[side][row][:most], self._columns.values(), strict=False)
        texts = (_shown(x, column.format, self._side) for x, column in cells if x is not None)
        return _cut(" | ".join(texts))

    def column_lines(self) -> Iterator[Line]:
        if all(self._versions):
            then, now = (
                [c.label for key, c in one.items() if key not in other and any(c.cells)]
                for one, other in (self._versions, self._versions[::-1])
            )
            if then or now:
                texts = (Verbatim(first_few(map(str, x), 8, ", ")) or _EMPTY for x in (then, now))
                yield Line("Columns in one workbook only", *texts)

    def totals(self) -> Iterator[Line]:
        """Of the amounts. Those of a triangle or a history do not add up to anything."""
        for index, column in enumerate(self._columns.values()):
            if "#,##0" in column.format and not self._is_range:
                then, now = (_total(row[index] for row in rows) for rows in self.rows)
                if not are_equal(then, now):
                    what = Phrase("{a} | {b}", a=Phrase("Total"), b=as_field(column.label))
                    yield Line(what, Verbatim(f"{then:,.2f}"), Verbatim(f"{now:,.2f}"))


def _total(cells: Iterable[Scalar]) -> float:
    return math.fsum(cell for cell in cells if isinstance(cell, float))


def _of_formulas(changes: Sequence[FormulaChange], most: int | None) -> Iterator[Difference]:
    """One for each name. Cells with no name, and parts of one workbook only, go by their sheet."""
    groups: dict[tuple[str, str, bool | None], list[FormulaChange]] = defaultdict(list)
    for change in changes:
        is_new = change.old is None if change.is_lone else None
        groups["" if change.is_lone else change.name, change.at.sheet, is_new].append(change)
    for (name, sheet, is_new), group in groups.items():
        if is_new is not None:
            count = Phrase("cells: {count}", count=f"{len(group):,}")
            sides = (_ABSENT, count) if is_new else (count, _ABSENT)
            yield Difference(FORMULAS, "", Line(Verbatim(sheet), *sides))
            continue
        lines = (Line(Verbatim(x.at), *_shown_apart(x.old, x.new, "General")) for x in group)
        head, *rest = islice(lines, most)
        yield Difference(FORMULAS, name, head, tuple(rest), len(group) - 1 - len(rest))


def _shown_apart(
    old: Scalar, new: Scalar, look: str, side: Inputs | None = None
) -> tuple[Words, Words]:
    """Long texts from just before they part, and in quotes where a text looks like a number."""
    texts: list[str] = [_shown(cell, look, side) for cell in (old, new)]
    if texts[0] == texts[1]:
        texts = [f'"{x}"' if isinstance(x, str) else _shown(x, "General") for x in (old, new)]
    is_long = max(map(len, texts)) > _LONGEST
    alike = sum(takewhile(bool, map(str.__eq__, *texts)))
    start = max(alike - _CONTEXT, 0) * is_long
    then, now = (_cut("…" * bool(start) + text[start:]) or _EMPTY for text in texts)
    return then, now


def _cut(text: str) -> Verbatim:
    return Verbatim(text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…")


def _shown(cell: Scalar, look: str, side: Inputs | None = None) -> Verbatim:
    """With every digit that the cell has."""
    if isinstance(cell, Text):
        return Verbatim(cell.replace("[1]!", "").replace("_xlfn.", ""))
    if not isinstance(cell, float):
        text = str(cell).upper() if isinstance(cell, bool) else getattr(cell, "code", cell)
        return Verbatim(text or "")
    if side and shows_a_date(look) and cell.is_integer() and (day := side.saved.day(cell)):
        return Verbatim(day)
    if "%" in look:
        return Verbatim(f"{cell * 100:.13g}%")
    return Verbatim(f"{cell:{',' * (',' in look)}.15g}")
