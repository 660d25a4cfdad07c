"""Blocks that show a function's array result."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.canvas import Canvas, Formula
from xlec.books.kit.switch import NOT_RUN, SIMULATING
from xlec.books.kit.tables import BY_ROW, Column, Table, for_row


@dataclass(frozen=True)
class Spill(Block):
    """One array formula under our own header. `name` is its whole result.

    XLEC_PAD brings it to `rows`, and spreads an error over every cell. `own_header` says that the
    result starts with a header row, which is hidden, and which `rows` and the columns' names leave
    out. It heads a column that has no label, as tenors do.
    A `slow` one says "Not run" in every cell while the switch for simulations is off.
    """

    name: str
    formula: str
    columns: Sequence[Column]
    rows: int
    own_header: bool = False
    fill: str = "blank"  # or "repeat"
    slow: bool = False

    @property
    def header_rows(self) -> int:
        return 1 + self.own_header

    @property
    def size(self) -> tuple[int, int]:
        return 1 + self.own_header + self.rows, len(self.columns)

    def names(self, at: Area) -> dict[str, Area]:
        columns = {
            f"{self.name}_{column.key}": at.part(
                1 + self.own_header, i, self.rows, 1, column.format
            )
            for i, column in enumerate(self.columns)
        }
        return {self.name: at.part(1, 0, self.own_header + self.rows, len(self.columns)), **columns}

    def draw(self, canvas: Canvas, at: Area) -> None:
        whole = self.names(at)[self.name]
        formula = _padded(self.formula, whole, self.fill)
        if self.slow:
            unrun = _padded(f"REPT({NOT_RUN},{{{','.join('1' * whole.columns)}}})", whole, "repeat")
            formula = f"=IF({SIMULATING},{formula[1:]},{unrun[1:]})"
        _draw_columns(canvas, at, self.columns, whole)
        _draw_array(canvas, whole, formula, self.columns)
        if self.own_header and at.left == 0 and not canvas.sheet.hidden:
            canvas.heights[whole.top] = 0
            for index in (n for n, column in enumerate(self.columns) if column.label == ""):
                own = Formula(f"=INDEX({self.name},1,{index + 1})")
                canvas.put(at.top, index, own, canvas.format("header", align="right"))


@dataclass(frozen=True)
class SpillRows(Block):
    """An array formula in each row, in which `[#]` is the row's number."""

    name: str
    formula: str
    columns: Sequence[Column]
    rows: int

    @property
    def _whole(self) -> Spill:
        return Spill(self.name, self.formula, self.columns, self.rows)

    @property
    def size(self) -> tuple[int, int]:
        return self._whole.size

    @property
    def read_by_row(self) -> dict[str, int]:
        return dict.fromkeys(BY_ROW.findall(self.formula), self.rows)

    def names(self, at: Area) -> dict[str, Area]:
        return self._whole.names(at)

    def draw(self, canvas: Canvas, at: Area) -> None:
        _draw_columns(canvas, at, self.columns, self.names(at)[self.name])
        for row in range(self.rows):
            line = at.part(1 + row, 0, 1, len(self.columns))
            formula = _padded(for_row(self.formula, {}, row), line)
            _draw_array(canvas, line, formula, self.columns)


def _padded(formula: str, whole: Area, fill: str = "blank") -> str:
    option = ',"repeat"' if fill == "repeat" else ""
    return f"=XLEC_PAD({formula.removeprefix('=')},{whole.rows},{whole.columns}{option})"


def _draw_array(canvas: Canvas, whole: Area, formula: str, columns: Sequence[Column]) -> None:
    for index, column in enumerate(columns):
        look = canvas.cell_format("plain", column.format)
        for row in range(whole.rows):
            if row == index == 0:
                canvas.array(whole, formula, look)
            else:
                canvas.put(whole.top + row, whole.left + index, 0, look)


def _draw_columns(canvas: Canvas, at: Area, columns: Sequence[Column], whole: Area) -> None:
    for index, column in enumerate(columns):
        Table("", [column]).draw_headers(canvas, at.part(0, index))
        canvas.relabel(whole.part(0, index, whole.rows), column.labels)
