"""The formulas and fixed cells that differ, matched through defined names where layouts differ."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from xlec.cycle.movement.entries import Inputs, are_equal, plain
from xlec.cycle.saved import named_areas
from xlec.hosts.headless.essence import essences
from xlec.hosts.xlsx.addresses import Area, Position, parse_cell
from xlec.hosts.xlsx.values import Scalar

_WORDING = re.compile(r'"(?:[^"]|"")*"|\btext\b|&')
# The sheets of the first names, and the cells of the second, are written for each workbook.
_OF_CONTROL = ("xlec_template", "all_checks")
_UNCOMPARED = ("warnings_shown", "xlec_origin")


class Text(str):
    """A formula, with its "=", as against a cell that only holds such a text."""


@dataclass(frozen=True)
class FormulaChange:
    name: str  # empty for a cell that has none
    at: Position  # in NEW, if it is there
    old: Scalar
    new: Scalar
    is_lone: bool = False  # its name is in one workbook only


class _Layout:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.book = inputs, inputs.book
        self.areas = named_areas(self.book)
        self.control = {self.areas[name].sheet for name in _OF_CONTROL if name in self.areas}
        self._computed = inputs.saved.recalculation.formula_cells()
        self._columns: dict[tuple[str, int], list[tuple[str, Area]]] = defaultdict(list)
        self._places: dict[str, list[object]] = defaultdict(list)  # by sheet
        # A cell goes by an input's name, or else by its narrowest.
        ranked = sorted((n not in inputs.areas, area.size, n) for n, area in self.areas.items())
        for *_, name in ranked:
            area = self.areas[name]
            self._places[area.sheet].append((name, area[1:]))
            for column in range(area.left, area.right + 1):
                self._columns[area.sheet, column].append((name, area))

    def name_at(self, at: Position) -> str:
        named = self._columns.get((at.sheet, at.column), ())
        return next((name for name, area in named if area.top <= at.row <= area.bottom), "")

    def content(self, at: Position) -> Scalar:
        sheet = self.book.sheets[at.sheet]
        if formula := sheet.formulas.get(at[1:]):
            return Text(f"={formula.text}")
        return None if at[1:] in self._computed[at.sheet] else sheet.value(*at[1:])

    @cached_property
    def contents(self) -> dict[Position, tuple[str, Scalar]]:
        """The name and content of each cell that is part of the model. Plain labels are not."""
        found: dict[Position, tuple[str, Scalar]] = {}
        for title, sheet in self.book.sheets.items():
            cells = {*sheet.formulas, *((row, column) for row, column, _ in sheet.cells())}
            for cell in () if title in self.control else cells:
                name = self.name_at(at := Position(title, *cell))
                if name not in self.inputs.areas and name not in _UNCOMPARED:
                    content = self.content(at)
                    if content not in (None, "") and (name or type(content) is not str):
                        found[at] = name, content
        return found

    def twins(self, other: "_Layout") -> dict[str, str]:
        """The other's title for each sheet on which every name has the same place."""
        theirs = {other.mark(title): title for title in other.book.sheets}
        marks = {title: self.mark(title) for title in self.book.sheets}
        return {title: theirs[mark] for title, mark in marks.items() if mark in theirs}

    def mark(self, title: str) -> object:
        return frozenset(self._places[title]) or self.inputs.comparable(title)


def _counterpart(at: Position, here: Area, there: Area) -> Position | None:
    row, column = at.row - here.top + there.top, at.column - here.left + there.left
    return Position(there.sheet, row, column) if there.holds(row, column) else None


def formula_changes(old: Inputs, new: Inputs) -> list[FormulaChange]:
    """In the order of the sheets. Tables that only differ in length are alike."""
    then, now = _Layout(old), _Layout(new)
    is_translated = old.saved.language != new.saved.language
    is_in_place = then.areas == now.areas

    def key(content: Scalar) -> object:
        if isinstance(content, Text):
            bare, loose, strict = essences(content)
            if is_translated:  # a sentence may have its parts in another order
                return Text, *sorted(_WORDING.sub("", bare).split())
            return Text, strict if is_in_place else loose
        return str if is_translated and isinstance(content, str) else plain(content)

    def are_same(one: Scalar, other: Scalar) -> bool:
        return type(one) is type(other) and (are_equal(one, other) or key(one) == key(other))

    def differing(here: _Layout, there: _Layout) -> Iterator[tuple[str, Position, Position | None]]:
        twins = here.twins(there)
        unnamed = {key(content) for name, content in there.contents.values() if not name}
        for at, (name, content) in here.contents.items():
            if name in there.areas:
                twin = _counterpart(at, here.areas[name], there.areas[name])
            elif not name and at.sheet in twins:
                twin = at._replace(sheet=twins[at.sheet])
            else:
                twin = None
                if name or key(content) not in unnamed:
                    yield name, at, None
            if twin and not are_same(content, there.content(twin)):
                yield name, at, twin

    found: dict[tuple[Position | None, Position | None], str] = {}
    found |= {(twin, at): name for name, at, twin in differing(now, then)}
    for name, at, twin in differing(then, now):
        found.setdefault((at, twin), name)
    changes = [
        FormulaChange(
            name,
            place,
            first and then.content(first),
            second and now.content(second),
            bool(name) and not (first and second),
        )
        for (first, second), name in found.items()
        if (place := second or first)
    ]
    changes += _edited_checks(then, now)
    order = {title: n for n, title in enumerate({**now.book.sheets, **then.book.sheets})}
    return sorted(changes, key=lambda change: (order[change.at.sheet], change.at))


def _edited_checks(then: _Layout, now: _Layout) -> Iterator[FormulaChange]:
    """Each workbook's own record shows which of them a user has changed."""
    cells = {
        Position(edit.sheet, *parse_cell(edit.cell))
        for side in (then, now)
        for edit in side.inputs.edits
        if edit.sheet in side.control
    }
    for at in cells:
        old, new = (s.content(at) if at.sheet in s.book.sheets else None for s in (then, now))
        if old != new:
            yield FormulaChange("", at, old, new)
