"""A saved workbook's inputs as a user sees them: single cells and tables, with their labels."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from xlec.books.kit import Phrase, Verbatim, Words
from xlec.core.errors import located
from xlec.cycle.language import as_field, in_english, in_spanish
from xlec.cycle.saved import Saved, table_of
from xlec.hosts.headless import ChangedFormula
from xlec.hosts.headless.record import has_record
from xlec.hosts.headless.signing import ADOPTED
from xlec.hosts.xlsx.addresses import Area
from xlec.hosts.xlsx.values import Rows, Scalar

_PARAMETERS = ("Parameters", "Parámetros")
_LAST_DIGITS = 2e-14  # LibreOffice saves 15 digits, and processors differ in the 16th
_ANNEX_TOP = 5  # the last row at which a table starts when it has the sheet to itself


@dataclass(frozen=True)
class Entry:
    """One input, or the typed columns of one table. `area` has its other columns too."""

    name: str
    area: Area
    inputs: dict[str, Area]


class Inputs:
    def __init__(self, saved: Saved) -> None:
        self.saved = saved
        self.book = saved.recalculation.book
        with located(saved.source.name):
            self.areas = saved.areas
            owners = {name: table_of(saved, name) for name in self.areas}
        self.cells = {name: _trimmed(self.book.rows(area)) for name, area in self.areas.items()}
        self.entries: dict[str, Entry] = {}  # by the name of each input
        tables: dict[str, Entry] = {}
        for name, area in self.areas.items():
            table, whole = owners[name] or (name, area)
            self.entries[name] = tables.setdefault(table, Entry(table, whole, {}))
            self.entries[name].inputs[name] = area
        self._on_sheet = Counter(entry.area.sheet for entry in tables.values())

    @property
    def edits(self) -> list[ChangedFormula]:
        with located(self.saved.source.name):
            return self.saved.recalculation.changed_formulas

    @property
    def adopted(self) -> object:
        """The cells whose formulas were changed before it was signed."""
        return self.saved.cell(ADOPTED)

    @property
    def is_as_made(self) -> bool:
        return has_record(self.book) and not (self.edits or self.adopted)

    def holds(self, name: str, cells: Rows) -> bool:
        area = self.areas[name]
        return len(cells) <= area.height and max(map(len, cells), default=0) <= area.width

    def is_parameter(self, entry: Entry) -> bool:
        return entry.area.sheet.endswith(_PARAMETERS)

    def is_line(self, entry: Entry) -> bool:
        """It is one cell with a label beside it."""
        return entry.area.is_cell and entry.name in entry.inputs

    def row_labels(self, entry: Entry) -> list[Scalar]:
        """The first column of a table, if the user does not type it."""
        if any(area.left == entry.area.left for area in entry.inputs.values()):
            return []
        return [row[0] for row in self.book.rows(entry.area._replace(right=entry.area.left))]

    def fixed_labels(self, entry: Entry) -> list[Scalar]:
        """Row labels that no input can change. They say what each row's inputs stand for."""
        if entry.area.corner[1:] in self.book.sheets[entry.area.sheet].formulas:
            return []
        return [self.comparable(label) for label in self.row_labels(entry)]

    def comparable(self, cell: Scalar) -> Scalar:
        return in_spanish(cell, self.saved.language) if isinstance(cell, str) else cell

    def label(self, entry: Entry) -> Words:
        if self.is_line(entry):
            return self.words_at(entry.area.sheet, entry.area.top, 1) or Verbatim(entry.name)
        return self.heading(entry)

    def heading(self, entry: Entry) -> Words:
        """The title of its own sheet, or the caption or heading above it."""
        area = entry.area
        if self._on_sheet[area.sheet] == 1 and area.top <= _ANNEX_TOP and not area.is_cell:
            return self.words_at(area.sheet, 1, 1) or Verbatim(area.sheet)
        sheet, left = self.book.sheets[area.sheet], 1 if self.is_line(entry) else area.left
        wide = {merged.top for merged in sheet.merged if merged.left == 1 and merged.width > 5}
        has_header = entry.name not in entry.inputs
        for row in range(area.top - 1 - has_header, 1, -1):
            text = sheet.value(row, left)
            is_caption = left > 1 and row < _ANNEX_TOP - 1  # of a table beside the page
            # Help is a sentence, and a link to another sheet ends in a quotation mark.
            if (row in wide or is_caption) and isinstance(text, str) and text[-1:] not in ".”":
                return self.words_at(area.sheet, row, left)
        return self.page(entry)

    def page(self, entry: Entry) -> Words:
        return self._words(entry.area.sheet.replace(" - ", ": "))

    def words_at(self, sheet: str, row: int, column: int) -> Words:
        text = self.book.sheets[sheet].value(row, column)
        return self._words(text) if isinstance(text, str) else ""

    def _words(self, text: str) -> Words:
        whole = in_english(text, self.saved.language)
        part, _, rest = text.partition(": ")
        if not (isinstance(whole, Verbatim) and rest):
            return whole
        return Phrase("{a}: {b}", a=as_field(self._words(part)), b=as_field(self._words(rest)))

    def reworded(self, name: str, other: "Inputs") -> Rows:
        """The other workbook's cells, with the template's own words in this one's language.

        A user's text is not translated: a word stays if this workbook uses it as it is.
        """
        cells = other.cells[name]
        if other.saved.language == self.saved.language == "en":
            return cells
        pools = [self._pool([self.cells[name]]), *self._wider_pools]

        def reword(text: str) -> str:
            key = other.comparable(text)
            for texts, by_key in pools:
                if text in texts or key in by_key:
                    return text if text in texts else by_key[key]
            if not self.areas[name].is_cell:
                return text
            return str(key if self.saved.language == "es" else in_english(text, "es"))

        words = {text: reword(text) for text in _texts([cells])}
        return [[words[c] if isinstance(c, str) else c for c in row] for row in cells]

    @cached_property
    def _wider_pools(self) -> list[tuple[set[str], dict[Scalar, str]]]:
        """The words of all its inputs, and those of its drop-downs, which Support holds."""
        sheets = [self.book.area("amount_words").sheet] if self.saved.has("amount_words") else []
        support = [[value] for sheet in sheets for *_, value in self.book.sheets[sheet].cells()]
        return [self._pool(list(self.cells.values())), self._pool([support])]

    def _pool(self, tables: list[Rows]) -> tuple[set[str], dict[Scalar, str]]:
        texts = _texts(tables)
        return texts, {self.comparable(text): text for text in sorted(texts)}


def plain(cell: Scalar) -> Scalar | tuple[bool]:
    """A cell to match by: TRUE stays apart from 1, and nearly all equal numbers come together."""
    if isinstance(cell, float):
        return float(f"{cell:.15g}")
    return (cell,) if isinstance(cell, bool) else cell


def are_equal(one: Scalar, other: Scalar) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=_LAST_DIGITS)
    return plain(one) == plain(other)


def are_alike(one: Rows, other: Rows) -> bool:
    return list(map(len, one)) == list(map(len, other)) and all(
        map(are_equal, chain.from_iterable(one), chain.from_iterable(other))
    )


def _texts(tables: list[Rows]) -> set[str]:
    return {cell for rows in tables for row in rows for cell in row if isinstance(cell, str)}


def _trimmed(rows: Rows) -> Rows:
    """Without the empty cells that end each row, and the empty rows that end the range."""
    for row in rows:
        while row and row[-1] in (None, ""):
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    return rows
