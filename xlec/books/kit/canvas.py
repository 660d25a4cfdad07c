"""Writes cells on one XlsxWriter sheet, and keeps their sizes for the page breaks."""

import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.array_need import needs_array
from xlec.books.kit.language import Translator, Words
from xlec.books.kit.rules import ANYTHING, Rule, default_rule
from xlec.catalogue.cells import LONGEST_TEXT
from xlec.core.errors import InputError
from xlec.hosts.headless.record import WORDED
from xlec.hosts.xlsx.addresses import Position

ROW_PIXELS = 20
LINE_PIXELS = 17
LETTER_PIXELS = 6.1  # a little over the font's mean, so that wrapped text is never clipped
TALLEST_ROW = 545


class Formula(str):
    """Text that is a formula. Any other text is written as text, whatever it starts with."""


class Canvas:
    def __init__(
        self,
        workbook: Any,
        name: str,
        widths: Sequence[int],
        translate: Translator,
        areas: Mapping[str, Area],
        contents: list[tuple[Position, str]],
        shorten: Callable[[str], str],
    ) -> None:
        self.workbook = workbook
        self.sheet = workbook.add_worksheet(name)
        self.widths = widths
        self.translate = translate
        self.areas = areas
        self.contents = contents  # the workbook's so far, for the record that a sign-off covers
        self._shorten = shorten
        self._is_worded = any(areas[n].sheet == name for n in WORDED)
        self.heights: dict[int, int] = {}  # 0 for a hidden row
        self.amounts: dict[str, set[tuple[int, int]]] = {}  # (column, row), by format to scale
        self.units_cells: list[Area] = []  # they name the units, on a page that is scaled
        self.is_table = False  # one table has the sheet to itself
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, role: str, number_format: str = style.GENERAL, **extra: Any) -> Any:
        key = (role, number_format, *extra.items())
        if key not in self._formats:
            properties = style.properties(role, number_format, extra)
            self._formats[key] = self.workbook.add_format(properties)
        return self._formats[key]

    def cell_format(self, role: str, number_format: str, **extra: Any) -> Any:
        # Excel shows a formula as its text once it is edited in a cell formatted as text.
        typed = role in ("input", "entry")
        shown = style.GENERAL if number_format == style.TEXT and not typed else number_format
        return self.format(role, shown, **{**style.alignment(number_format), **extra})

    def put(self, row: int, column: int, value: Any, cell_format: Any) -> None:
        value = without_numpy(value)
        write: Callable[..., int]
        if isinstance(value, Formula):
            write, value = self.sheet.write_formula, self._shorten(value)
            self._keep(row, column, value)
        elif value is None or value == "" or value != value:  # NaN and NaT are missing values
            write, value = self.sheet.write_blank, None
        elif isinstance(value, str):
            if len(value) > LONGEST_TEXT:
                raise InputError(f'"{value[:30]}…" is too long for a cell. Shorten it.')
            write = self._write_text
            if self._is_worded:
                self._keep(row, column, f"'{value}")
        elif isinstance(value, bool):
            write = self.sheet.write_boolean
        elif isinstance(value, date | datetime):
            write = self.sheet.write_datetime
        else:
            write = self.sheet.write_number
        self._note_amount(row, column, cell_format)
        if write(row, column, value, cell_format):
            raise InputError("The data does not fit on a sheet of 1,048,576 rows. Give less.")

    def _note_amount(self, row: int, column: int, cell_format: Any) -> None:
        if cell_format.locked and cell_format.num_format in (style.MONEY, style.MONEY_CHANGE):
            self.amounts.setdefault(cell_format.num_format, set()).add((column, row))

    def _write_text(self, row: int, column: int, text: str, cell_format: Any) -> int:
        text = text.encode(errors="replace").decode()  # a file's name may be in another encoding
        if text.startswith("<r>"):  # XlsxWriter would take it for rich-text markup
            return int(self.sheet.write_rich_string(row, column, "<", "r", text[2:], cell_format))
        return int(self.sheet.write_string(row, column, text, cell_format))

    def array(self, area: Area, formula: str, cell_format: Any) -> None:
        """An array formula, so that no host cuts a range in it down to one cell."""
        formula = self._shorten(formula)
        self.sheet.write_dynamic_array_formula(*area.corners, formula, cell_format)
        self._keep(area.top, area.left, formula)
        self._note_amount(area.top, area.left, cell_format)

    def _keep(self, row: int, column: int, content: str) -> None:
        self.contents.append((Position(self.sheet.name, row + 1, column + 1), content))

    def compute(self, cell: Area, formula: str, cell_format: Any) -> None:
        """A formula for one cell, which may work on whole ranges."""
        if needs_array(formula, self._is_one_cell):
            self.array(cell, formula, cell_format)
        else:
            self.put(cell.top, cell.left, Formula(formula), cell_format)

    def _is_one_cell(self, name: str) -> bool:
        area = self.areas.get(name)
        return area is not None and area.rows == area.columns == 1

    def spread(self, area: Area, value: Any, cell_format: Any) -> None:
        if area.rows * area.columns > 1:
            self.sheet.merge_range(*area.corners, "", cell_format)
        self.put(area.top, area.left, value, cell_format)

    def words(self, area: Area, words: Words, role: str = "plain", **extra: Any) -> None:
        """Translated text, wrapped in `area`, whose row grows to hold it.

        A `Formula` gives its own text, and is allowed two lines.
        """
        look = self.format(role, text_wrap=True, **extra)
        if isinstance(words, Formula):
            self.spread(area, words, look)
            self.make_room(area, "\n")
        else:
            text = self.translate(words)
            self.spread(area, text, look)
            self.make_room(area, text, 1.1 if role == "header" else 1.0)

    def make_room(self, area: Area, text: str, letter_scale: float = 1.0) -> None:
        lines = lines_of(text, self.pixels(area), letter_scale)
        self.grow(area.top, lines * LINE_PIXELS + ROW_PIXELS - LINE_PIXELS)

    def grow(self, row: int, pixels: int) -> None:
        self.heights[row] = min(TALLEST_ROW, max(pixels, self.height(row)))

    def height(self, row: int) -> int:
        return self.heights.get(row, ROW_PIXELS)

    def pixels(self, area: Area) -> int:
        last = len(self.widths) - 1
        return sum(self.widths[min(c, last)] for c in range(area.left, area.left + area.columns))

    def validate(self, area: Area, rule: Rule | None) -> None:
        rule = rule or default_rule(area.format)
        if rule is not ANYTHING:
            options = {**rule.options, "error_message": str(self.translate(rule.message))}
            if self.sheet.data_validation(*area.corners, options):
                raise ValueError(f"Excel cannot hold the validation of {area.reference}")

    def colour_when(self, area: Area, condition: str, colours: Mapping[str, Any]) -> None:
        self.format_when([xl_range(*area.corners)], condition, colours)

    def format_when(self, ranges: Sequence[str], condition: str, look: Mapping[str, Any]) -> None:
        cell_format = self.workbook.add_format(dict(look))
        options = {"type": "formula", "criteria": condition, "format": cell_format}
        self.sheet.conditional_format(ranges[0], {**options, "multi_range": " ".join(ranges)})

    def relabel(self, area: Area, labels: Mapping[str, Words]) -> None:
        """Show each code in `area` as its label. The cells keep the codes, for formulas to use."""
        first = xl_rowcol_to_cell(area.top, area.left)
        for code, label in labels.items():
            shown = {"num_format": f';;;"{self.translate(label)}"'}
            self.colour_when(area, f'={first}="{code}"', shown)


def without_numpy(value: Any) -> Any:
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[s]")
    return value.item() if isinstance(value, np.generic) else value


def lines_of(text: str, pixels: int, letter_scale: float = 1.0) -> int:
    """How many lines `text` takes when it is wrapped to this width."""
    letters = max(4, math.floor((pixels - 12) / LETTER_PIXELS / letter_scale))
    return sum(len(textwrap.wrap(line, letters)) or 1 for line in text.split("\n"))
