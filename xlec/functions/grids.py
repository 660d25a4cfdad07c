"""Lays an argument out as the cells that its reader takes, with places named by label."""

from collections.abc import Sequence
from typing import Any

from xlec.catalogue.arguments.basic import is_word
from xlec.catalogue.cells import Grid, is_blank
from xlec.catalogue.entry import Shape
from xlec.core.errors import ShapeError
from xlec.core.labels import label_key
from xlec.functions.values import Given, cells_of, is_number, is_row_numbers, shown
from xlec.intake.parsing.tenors import find_tenor


class LabelledGrid(Grid):
    """`down` and `across` are the labels of its last rows and columns. Those before hold labels."""

    def __init__(
        self, name: str, rows: list[list[Any]], down: Sequence[Any], across: Sequence[Any] = ()
    ) -> None:
        super().__init__(name, rows)
        self.down, self.across = down, across
        self._top = len(rows) - len(down)
        self._left = len(rows[0]) - len(across) if rows else 0

    def label_of(self, row: int) -> str:
        is_data = 0 <= row - self._top < len(self.down)
        return f"index {shown(self.down[row - self._top])}" if is_data else "the header"

    def place(self, row: int, column: int) -> str:
        parts = [self.label_of(row)]
        if column >= self._left:
            parts.append(f"column {shown(self.across[column - self._left])}")
        return f"{self.name}: {', '.join(parts)}"


def grid_of(given: Given) -> Grid:
    shape = given.labelling.shape
    if isinstance(given.frame, dict):
        return Grid(given.name, _stacked(given))
    if given.frame is not None:
        return _frame_grid(given, given.frame)
    if given.index is None or shape in (Shape.LINE, Shape.EACH):
        return _whole(Grid(given.name, given.cells), given.length)
    if shape is Shape.BY_RISK and given.names_risks:
        return _named_amounts(given.name, given.index, given.cells)
    if is_row_numbers(given.index):
        return Grid(given.name, [[cell] for cell in given.cells])
    pairs = [list(pair) for pair in zip(cells_of(given.index), given.cells, strict=True)]
    return LabelledGrid(given.name, _series_header(given) + pairs, given.index)


def risk_name(label: Any) -> str:
    """A label as text that no reader takes for an amount."""
    return str(label) if is_word(label) else f"risk {shown(label)}"


def _whole(grid: Grid, length: int) -> Grid:
    """A spreadsheet's range may be larger than its data, but here a last blank can be a gap."""
    if grid.height == 1 and grid.width < length and not isinstance(grid.given[0], list):  # type: ignore[index]
        grid.rows, grid.width = [[*grid.rows[0], *[None] * (length - grid.width)]], length
    return grid


def _named_amounts(name: str, index: Any, cells: list[Any]) -> Grid:
    pairs = [[risk_name(label), cell] for label, cell in zip(index, cells, strict=True)]
    return LabelledGrid(name, [["risk", "capital"], *pairs], index)


def _series_header(given: Given) -> list[list[Any]]:
    key, heading = given.labelling.key, given.heading
    if given.labelling.shape is Shape.HISTORY:
        return [[key, _tenor_heading(heading)]] if find_tenor(cells_of(heading)) else []
    return [[key, heading]] if key and isinstance(heading, str) else []


def _frame_grid(given: Given, frame: Any) -> Grid:
    name, shape = given.name, given.labelling.shape
    if frame.columns.nlevels > 1:
        raise ShapeError(f"{name} has several levels of columns. Give it one.")
    if frame.empty and not len(frame.columns):
        return Grid(name, None)
    if shape is Shape.EACH:
        grid = LabelledGrid(name, _rows(_columns(frame)), frame.index, frame.columns)
        grid.rows, (grid.height, grid.width) = grid.given, frame.shape  # type: ignore[assignment]
        return grid
    if shape is Shape.BY_RISK and given.names_risks and 1 in frame.shape:
        line = frame.iloc[:, 0] if frame.shape[1] == 1 else frame.iloc[0]
        is_matrix = list(frame.index) == list(frame.columns)
        if not (is_matrix or is_word(line.iloc[0])):
            return _named_amounts(name, line.index, cells_of(line))
    keys = _key_columns(given, frame)
    columns = [*keys.values(), *_columns(frame)]
    header = [*keys, *cells_of(frame.columns)]
    if shape is Shape.HISTORY:
        header = list(map(_tenor_heading, header))
    if shape is Shape.BY_RISK and given.names_risks:
        header = [label if is_blank(label) else risk_name(label) for label in header]
    elif is_row_numbers(frame.columns) or (shape is Shape.BY_RISK and frame.shape[1] == 1):
        header = []
    return LabelledGrid(name, [header] * bool(header) + _rows(columns), frame.index, frame.columns)


def _key_columns(given: Given, frame: Any) -> dict[Any, list[Any]]:
    """The columns that the index stands for: none, where it only numbers or repeats the rows."""
    index, key = frame.index, given.labelling.key
    headings = set(map(label_key, frame.columns))
    starts_with_labels = frame.dtypes.iloc[0].kind not in "fiub" and not is_number(
        next(iter(frame.iloc[:, 0].dropna()), None)
    )
    if given.labelling.shape is Shape.BY_RISK:
        only_across = is_row_numbers(index) and not is_row_numbers(frame.columns)
        if not given.names_risks or starts_with_labels or only_across:
            return {}
        return {"": list(map(risk_name, index))}
    if index.nlevels > 1 or index.name is not None:
        return {
            (key if index.nlevels == 1 and _is_dated(given, name) else name) or "": cells_of(
                index.get_level_values(level)
            )
            for level, name in enumerate(index.names)
            if label_key(name) not in headings
        }
    if is_row_numbers(index) or (key and key in headings):
        return {}
    if index.dtype.kind in "iu" and (not key or starts_with_labels):
        return {}
    return {key: cells_of(index)}


def _is_dated(given: Given, name: Any) -> bool:
    """An index named "Month" or "1M" holds a history's dates all the same."""
    return given.labelling.shape is Shape.HISTORY and name != "row"


def _stacked(given: Given) -> list[list[Any]]:
    """Named matrices, one below another."""
    rows: list[list[Any]] = []
    for name, frame in given.frame.items():
        rows.append([name, *map(risk_name, frame.columns)])
        rows += _rows([list(map(risk_name, frame.index)), *_columns(frame)])
    width = max(map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]


def _tenor_heading(label: Any) -> Any:
    """As a label, since a first row of bare numbers could be rates."""
    return f"{label:.15g}Y" if is_number(label) else label


def _columns(frame: Any) -> list[list[Any]]:
    return [cells_of(column) for _, column in frame.items()]


def _rows(columns: Sequence[list[Any]]) -> list[list[Any]]:
    return list(map(list, zip(*columns, strict=True)))
