"""Blocks of many rows: tables of inputs and formulas, and input ranges."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, zip_longest
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.canvas import Canvas, Formula
from xlec.books.kit.language import Phrase, Verbatim, Words
from xlec.books.kit.rules import Rule, default_rule
from xlec.core import limits
from xlec.core.checks import within_limit

ROW_CELL = re.compile(r"\[([@^])(\w+)\]")
BY_ROW = re.compile(r"INDEX\((\w+),\[#\][,)]")
MOST_SHADED_CELLS = 4_000  # past this a column's format and one rule do it, in a smaller file


@dataclass(frozen=True)
class Column:
    """One column, named `<table>_<key>`. It holds `values` or a `formula`.

    In a formula, `[@key]` is that column's cell in this row, `[^key]` the cell above it and
    `[#]` the row's number from 1. Among values, a `Formula` may use them too.
    """

    key: str
    label: Words
    format: str = style.AMOUNT
    values: Any = ()
    formula: str = ""
    input: bool = False
    rule: Rule | None = None
    translate: bool = False  # the values are the template's own words
    array: bool = False  # the formula computes on whole ranges
    span: int = 1  # sheet columns for long text
    labels: Mapping[str, Words] = field(default_factory=dict)  # shown in place of these codes
    names: Sequence[str] = ()  # for its first cells, which other rows can then refer to
    wrap: bool = False  # an input of long text, whose rows grow to hold it
    pixels: int = 0  # its width on a sheet of its own, where the usual one does not suit


@dataclass(frozen=True)
class _Rows(Sequence[Any]):
    """Columns seen as rows, without a copy: there may be a million."""

    columns: Sequence[Sequence[Any]]

    def __len__(self) -> int:
        return max(map(len, self.columns))

    def __iter__(self) -> Iterator[Any]:
        return zip_longest(*self.columns)

    def __getitem__(self, row: Any) -> Any:
        return [column[row] if row < len(column) else None for column in self.columns]


@dataclass(frozen=True)
class Table(Block):
    """Columns under a header. `name` is the whole body."""

    name: str
    columns: Sequence[Column]
    rows: int = 0  # at least as many as the longest column has values
    total: Mapping[str, Any] = field(default_factory=dict)  # by key: a `Formula` or a label
    locked: bool = False
    fixed: bool = False  # its rows are a closed list, so nothing watches for more
    printed: int = 0  # if it ends the page, only so many rows print; 0 for all
    headed: bool = False  # `<name>_table` is the body with its header, for a function that reads it

    @property
    def length(self) -> int:
        return max(1, self.rows, *(len(column.values) for column in self.columns))

    @property
    def size(self) -> tuple[int, int]:
        return 1 + self.length + bool(self.total), sum(column.span for column in self.columns)

    @property
    def inputs(self) -> list[str]:
        return [f"{self.name}_{column.key}" for column in self.columns if column.input]

    @property
    def given(self) -> dict[str, Sequence[Sequence[Any]]]:
        typed = {f"{self.name}_{c.key}": [c.values] for c in self.columns if c.input}
        whole = [c.values if c.input else () for c in self.columns for _ in range(c.span)]
        return {name: _Rows(columns) for name, columns in {**typed, self.name: whole}.items()}

    @property
    def rules(self) -> dict[str, Rule]:
        typed = (column for column in self.columns if column.input)
        return {f"{self.name}_{c.key}": c.rule or default_rule(c.format) for c in typed}

    @property
    def read_by_row(self) -> dict[str, int]:
        formulas = " ".join(column.formula for column in self.columns)
        return dict.fromkeys(BY_ROW.findall(formulas), self.length)

    def _bodies(self, at: Area) -> dict[str, Area]:
        lefts = accumulate((column.span for column in self.columns), initial=0)
        return {
            column.key: at.part(1, left, self.length, 1, column.format)
            for column, left in zip(self.columns, lefts, strict=False)
        }

    def names(self, at: Area) -> dict[str, Area]:
        bodies = self._bodies(at)
        totals = {
            f"{self.name}_{key}_total": bodies[key].part(self.length, 0)
            for key, content in self.total.items()
            if isinstance(content, Formula)
        }
        columns = {f"{self.name}_{key}": area for key, area in bodies.items()}
        for column in self.columns:
            columns |= {x: bodies[column.key].part(row, 0) for row, x in enumerate(column.names)}
        if self.headed:
            columns[f"{self.name}_table"] = at.part(0, 0, 1 + self.length, self.size[1])
        return {self.name: at.part(1, 0, self.length, self.size[1]), **columns, **totals}

    def margins(self, at: Area) -> list[Area]:
        rows, columns = self.size
        return [at.part(rows, 0, 1, columns)] if self.inputs and not self.fixed else []

    def draw(self, canvas: Canvas, at: Area) -> None:
        bodies = self._bodies(at)
        self.draw_headers(canvas, at)
        for column in self.columns:
            body = bodies[column.key]
            canvas.relabel(body, column.labels)
            if column.input:
                self._draw_inputs(canvas, body, column)
            else:
                for row in range(self.length):
                    given = column.values[row] if row < len(column.values) else None
                    content = Formula(column.formula) if column.formula else given
                    _draw_cell(canvas, bodies, column, row, content, "plain")
            if self.total:
                _draw_cell(canvas, bodies, column, self.length, self.total.get(column.key), "total")

    def draw_headers(self, canvas: Canvas, at: Area) -> None:
        for column, body in zip(self.columns, self._bodies(at).values(), strict=True):
            look = style.alignment(column.format)
            canvas.words(body.part(-1, 0, 1, column.span), column.label, "header", **look)

    def _draw_inputs(self, canvas: Canvas, body: Area, column: Column) -> None:
        values = list(map(canvas.translate, column.values)) if column.translate else column.values
        sparse = self.length * len(self.columns) > MOST_SHADED_CELLS
        _draw_input_column(canvas, body, values, column.rule, self.locked, sparse)
        for row, text in enumerate(values if column.wrap else ()):
            look = canvas.cell_format("input", body.format, text_wrap=True)
            canvas.put(body.top + row, body.left, text, look)
            canvas.make_room(body.part(row, 0), text or "")


@dataclass(frozen=True)
class InputRange(Block):
    """A range that users paste over whole, header included, such as a history or a matrix."""

    name: str
    cells: Sequence[Sequence[Any]]
    rows: int = 0
    columns: int = 0
    format: str = style.PERCENT
    first_column_format: str = style.TEXT
    header: bool = True
    rule: Rule | None = None
    locked: bool = False
    shared: bool = False  # as an annex, it belongs to the workbook and takes no module's prefix

    def __post_init__(self) -> None:
        rates = sum(len(row) - 1 for row in self.cells[1:])
        fix = "Keep fewer years or tenors."
        within_limit(self.name, rates, limits.TEMPLATE_RATES, "rates", fix)

    @property
    def size(self) -> tuple[int, int]:
        widest = max(map(len, self.cells), default=1)
        return max(self.rows, len(self.cells), 1), max(self.columns, widest)

    @property
    def header_rows(self) -> int:
        return int(self.header)

    @property
    def inputs(self) -> list[str]:
        return [self.name]

    @property
    def given(self) -> dict[str, Sequence[Sequence[Any]]]:
        return {self.name: [() if self.header else self.cells[0], *self.cells[1:]]}

    def names(self, at: Area) -> dict[str, Area]:
        return {self.name: at.part(0, 0, *self.size)}

    def margins(self, at: Area) -> list[Area]:
        rows, columns = self.size
        return [at.part(rows, 0, 1, columns), at.part(0, columns, rows, 1)]

    def draw(self, canvas: Canvas, at: Area) -> None:
        rows, columns = self.size
        # LibreOffice 7.4 counts the last column in use in place of an unused one: use the margin.
        canvas.put(at.top, at.left + columns, None, canvas.format("plain"))
        for index in range(columns):
            values = [row[index] if index < len(row) else None for row in self.cells]
            number_format = self.format if index else self.first_column_format
            if self.header:
                look = canvas.format(
                    "locked" if self.locked else "input",
                    bold=True,
                    **{**style.alignment(number_format), "shrink": True},
                )
                canvas.put(at.top, at.left + index, values.pop(0) if values else None, look)
            body = at.part(self.header, index, rows - self.header, 1, number_format)
            sparse = rows * columns > MOST_SHADED_CELLS
            rule = self.rule if number_format == self.format else None
            _draw_input_column(canvas, body, values, rule, self.locked, sparse)


def shown(source: str, label: Words, format: str = style.AMOUNT, key: str = "") -> Column:
    """A column that repeats the named column `source`, under the last part of that name."""
    return Column(key or source.rpartition("_")[2], label, format, formula=f"=INDEX({source},[#])")


def copies(source: str, columns: Iterable[Column]) -> list[Column]:
    """Columns that repeat those of the table `source` with the same keys."""
    return [replace(column, formula=f"=INDEX({source}_{column.key},[#])") for column in columns]


def raw_columns(keys: Iterable[str]) -> list[Column]:
    """Columns for a function's result on the hidden sheet, headed by their keys."""
    return [Column(key, Verbatim(key), style.GENERAL) for key in keys]


def filled_beyond(name: str, rows: int) -> str:
    """How many cells of an input are filled past `rows`, as after rows are inserted in it."""
    return f'SUMPRODUCT((ROW({name})-MIN(ROW({name}))>={rows})*({name}<>""))'


def _draw_cell(
    canvas: Canvas, bodies: Mapping[str, Area], column: Column, row: int, content: Any, role: str
) -> None:
    cell = bodies[column.key].part(row, 0, 1, column.span)
    if isinstance(content, Formula):
        formula = for_row(content, bodies, row)
        look = canvas.cell_format(role, column.format)
        if column.array:
            canvas.array(cell.part(0, 0), formula, look)
        else:
            canvas.spread(cell, formula, look)
    elif isinstance(content, str | Phrase):
        ours = column.translate or role == "total" or isinstance(content, Phrase)
        text = canvas.translate(content) if ours else str(content)
        canvas.spread(cell, text, canvas.cell_format(role, column.format, text_wrap=True))
        canvas.make_room(cell, text)
    else:
        canvas.spread(cell, content, canvas.cell_format(role, column.format))


def for_row(formula: str, bodies: Mapping[str, Area], row: int) -> Formula:
    def address(match: re.Match[str]) -> str:
        body = bodies[match[2]]
        return str(xl_rowcol_to_cell(body.top + row - (match[1] == "^"), body.left))

    return Formula(ROW_CELL.sub(address, formula).replace("[#]", str(row + 1)))


def _draw_input_column(
    canvas: Canvas, body: Area, values: Any, rule: Rule | None, locked: bool, sparse: bool
) -> None:
    look = canvas.cell_format("locked" if locked else "input", body.format)
    by_column = sparse and (canvas.is_table or body.left >= len(canvas.widths))
    for row, value in enumerate(values):
        canvas.put(body.top + row, body.left, value, look)
    if by_column:
        bare = canvas.cell_format("plain" if locked else "entry", body.format)
        canvas.sheet.set_column_pixels(body.left, body.left, canvas.pixels(body), bare)
        if not locked:
            canvas.colour_when(body, "=1=1", {"bg_color": style.INPUT_FILL})
    else:
        for row in range(len(values), body.rows):
            canvas.put(body.top + row, body.left, None, look)
    canvas.validate(body, rule)
