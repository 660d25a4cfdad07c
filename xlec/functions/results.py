"""A function's result as a number, an array, a Series or a DataFrame."""

from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any

import numpy as np

from xlec.catalogue.cells import CellError
from xlec.catalogue.entry import Axis, Category, Entry, Shape, Table
from xlec.catalogue.labelling import KEY_COLUMNS
from xlec.catalogue.results import to_cells
from xlec.core.errors import InputError
from xlec.functions.grids import risk_name
from xlec.functions.matching import Labels
from xlec.functions.values import Given, filled_length

_TOTAL = "Total"
_COUNTED_KEYS = ("horizon", "rank", "row", "scenario", "year")


def to_python(
    entry: Entry, given: Sequence[Given], labels: Mapping[Axis, Labels], raw: Any, presented: Any
) -> Any:
    cells = to_cells(presented)  # so a result is refused wherever a spreadsheet's would be
    error = cells[0][0] if isinstance(cells, list) else cells
    if isinstance(error, CellError):
        raise InputError(error.reason.removeprefix(f"{entry.name}: "))
    if isinstance(presented, Table) and isinstance(cells, list):
        return _table(cells, presented, labels.get(Axis.ITEMS))
    if each := next((g for g in given if g.labelling.shape is Shape.EACH and _is_many(g)), None):
        return _in_the_shape_of(each, cells, entry.name.lower())
    if entry.category is Category.TOOLS:
        return cells
    if isinstance(cells, list) and isinstance(presented[0], list | tuple | np.ndarray):
        return _block(cells, labels.get(Axis.RISKS))
    axis = next(
        (axis for axis in Axis if any(each.labelling.axis is axis for each in given)), Axis.ALONE
    )
    on_axis = [each for each in given if each.labelling.axis is axis]
    if isinstance(cells, list) or (np.ndim(raw) == 1 and any(map(_is_many, on_axis))):
        values = np.array(cells).ravel()
        if not any(each.is_labelled for each in given):
            return values
        return _series(values, axis, labels.get(axis), on_axis, entry.name.lower())
    return cells


def _is_many(given: Given) -> bool:
    return given.frame is not None or isinstance(given.cells, list)


def _in_the_shape_of(given: Given, cells: Any, name: str) -> Any:
    shape = np.shape(given.cells) if given.frame is None else given.frame.shape
    if np.size(cells) != np.prod(shape):
        raise InputError(f"{given.name} ends in blanks. Give each a number, or drop them.")
    values = np.reshape(cells, shape)
    if not given.is_labelled:
        return values
    import pandas as pd

    if given.frame is None:
        return pd.Series(values, given.index, name=name)
    return pd.DataFrame(values, given.frame.index, given.frame.columns)


def _series(
    values: Any, axis: Axis, labels: Labels | None, on_axis: Sequence[Given], name: str
) -> Any:
    import pandas as pd

    if axis is Axis.YEARS:
        return pd.Series(values, pd.RangeIndex(len(values), name="year"), name=name)
    filled = filled_length(on_axis[0].cells) if on_axis and on_axis[0].index is not None else 0
    if labels and len(values) in (len(labels.index), filled):
        ordered = (
            values[list(labels.order)]
            if labels.order and len(labels.order) == len(values)
            else values
        )
        return pd.Series(ordered, labels.index[: len(values)], name=name)
    for line in on_axis:
        if line.labelling.holds_labels and np.size(line.cells) == len(values):
            return pd.Series(
                values, pd.Index(np.ravel(np.array(line.cells, object)).tolist()), name=name
            )
    return values


def _block(cells: list[list[Any]], risks: Labels | None) -> Any:
    """Rows with no header: a distribution, a matrix, or a report laid out for a sheet."""
    if len(cells) == 1 and isinstance(cells[0][0], str):
        return [None if cell == "" else cell for cell in cells[0]]
    if risks is None and not any(isinstance(cell, str) for row in cells for cell in row):
        return np.array(cells)
    import pandas as pd

    if cells[0][0] == "":
        own = {risk_name(label).strip(): label for label in risks.index} if risks else {}
        names = [own.get(name, name) for name in cells[0][1:]]
        return pd.DataFrame([row[1:] for row in cells[1:]], names, names)
    return pd.DataFrame([[np.nan if cell == "" else cell for cell in row] for row in cells])


def _table(cells: list[list[Any]], table: Table, items: Labels | None) -> Any:
    import pandas as pd

    header, *rows = cells
    whole = _whole_columns(table)
    keys = list(takewhile(KEY_COLUMNS.__contains__, header[:-1]))
    frame = pd.DataFrame(
        {
            place: _column([row[place] for row in rows], heading, place in whole)
            for place, heading in enumerate(header)
        }
    ).set_axis(pd.Index(header), axis="columns")
    if keys:
        frame = frame.set_index(keys).rename_axis([key or None for key in keys])
    # A row for each item, then the total.
    is_itemised = [row[0] for row in rows[:-1]] == list(range(1, len(rows))) or not keys
    if rows and rows[-1][0] == _TOTAL and is_itemised:
        if items and len(items.index) == len(rows) - 1:
            frame.index = pd.Index([*items.index, _TOTAL], name=items.index.name)
        elif not keys:
            frame.index = pd.Index([*range(len(rows) - 1), _TOTAL])
    return frame


def _whole_columns(table: Table) -> set[int]:
    rows = table.rows if isinstance(table.rows, list | tuple) else []
    return {
        place
        for place in range(len(table.header))
        if rows and all(type(row[place]) in (int, np.int64, np.int32) for row in rows)
    }


def _column(cells: list[Any], heading: Any, is_whole: bool) -> Any:
    import pandas as pd

    kinds = set(map(type, cells))
    if kinds == {float}:
        is_counted = heading in _COUNTED_KEYS and all(cell.is_integer() for cell in cells)
        return np.array(cells, np.int64 if is_whole or is_counted else np.float64)
    if heading == "date" and kinds == {str}:
        return pd.to_datetime(cells, format="ISO8601")
    return pd.Series([np.nan if c == "" or isinstance(c, CellError) else c for c in cells])
