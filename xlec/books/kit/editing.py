"""Changing a composed book's inputs: typing values in, or linking them to formulas."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import zip_longest
from typing import Any

from xlec.books.kit.block import Block
from xlec.books.kit.book import Book
from xlec.books.kit.canvas import without_numpy
from xlec.books.kit.language import Verbatim
from xlec.books.kit.lines import Fact, Input, Value
from xlec.books.kit.rules import HUGE
from xlec.books.kit.sheet import Annex
from xlec.books.kit.tables import InputRange, Table
from xlec.core.checks import require
from xlec.core.errors import ShapeError
from xlec.core.messages import quoted
from xlec.hosts.xlsx.values import to_serial

# An input's values by column, down to the last that is filled, as a saved file would hold them.
# A table's columns go by their keys, a range's by their numbers from "0", and one cell's is "".
Cells = dict[str, list[Any]]
Contents = dict[str, Cells]


def contents(book: Book) -> Contents:
    """Every input cell, table and range. A table's fixed names for its rows come with it."""
    found: Contents = {}
    for block, _ in book.blocks():
        if isinstance(block, Input):
            found[block.name] = {"": [block.value]}
        elif isinstance(block, InputRange):
            found[block.name] = by_column(block.cells)
        elif isinstance(block, Table) and block.inputs:
            found[block.name] = {
                c.key: list(map(book.translate, c.values) if c.translate else c.values)
                for c in block.columns
                if c.input or (c.key == "name" and all(type(x) is Verbatim for x in c.values))
            }
    return {
        name: {key: trimmed(map(_as_saved, values)) for key, values in cells.items()}
        for name, cells in found.items()
    }


def by_column(rows: Sequence[Sequence[Any]]) -> Cells:
    return {"0": []} | {str(n): list(column) for n, column in enumerate(zip_longest(*rows))}


def trimmed(values: Iterable[Any]) -> list[Any]:
    kept = list(values)
    while kept and kept[-1] is None:
        kept.pop()
    return kept


def _as_saved(value: Any) -> Any:
    value = without_numpy(value)
    if value is None or value == "" or value != value:
        return None
    if isinstance(value, date):
        return float(to_serial(value, False))
    return value if isinstance(value, str | bool) else float(value)


def replace_contents(book: Book, given: Contents) -> None:
    """Put in what another workbook held, unchecked. A table grows if it must."""

    def replaced(block: Block) -> Block:
        if isinstance(block, Input) and block.name in given:
            return replace(block, value=next(iter(given[block.name][""]), None))
        if isinstance(block, InputRange) and block.name in given:
            cells = given[block.name]
            columns = (cells.get(str(n), ()) for n in range(max(map(int, cells)) + 1))
            rows, width = block.size
            return replace(block, cells=list(zip_longest(*columns)), rows=rows, columns=width)
        if isinstance(block, Table) and block.name in given:
            named = {f"{block.name}_{key}": values for key, values in given[block.name].items()}
            return _with_columns(block, {x: named[x] for x in block.inputs if x in named})
        return block

    _change(book, replaced)


def set_fact(book: Book, name: str, value: Any) -> None:
    _change(
        book, lambda b: replace(b, value=value) if isinstance(b, Fact) and b.name == name else b
    )


def fillable(book: Book) -> set[str]:
    """The names that `fill` takes."""
    blocks = [block for block, _ in book.blocks() if block.inputs]
    whole = (block.name for block in blocks if isinstance(block, Table))
    return {*whole, *(name for block in blocks for name in block.inputs)}


def fill(book: Book, values: Mapping[str, Any]) -> None:
    """A cell takes a value, a column a list, and a table or a range a list of rows."""

    def filled(block: Block) -> Block:
        if isinstance(block, Input) and block.name in values:
            if isinstance(values[block.name], list | tuple | dict):
                raise ShapeError(f"{block.name} is one cell. Give one value.")
            _check_cell(block, values[block.name])
            return replace(block, value=values[block.name])
        if isinstance(block, InputRange) and block.name in values:
            return replace(block, cells=_rows(block.name, values[block.name], *block.size))
        return _filled_table(block, values) if isinstance(block, Table) else block

    _change(book, filled)


def link(book: Book, formulas: Mapping[str, str]) -> None:
    """These cells and columns stop being inputs. A column's formula may use `[#]`."""

    def linked(block: Block) -> Block:
        if isinstance(block, Input) and block.name in formulas:
            return Value(block.name, block.label, formulas[block.name], block.format)
        if not isinstance(block, Table):
            return block
        columns = [
            replace(column, input=False, values=(), formula=formulas[name])
            if (name := f"{block.name}_{column.key}") in formulas
            else column
            for column in block.columns
        ]
        return replace(block, columns=columns, rows=block.length)

    _change(book, linked)


def _check_cell(cell: Input, value: Any) -> None:
    """What the cell's validation would refuse, since nobody types it there."""
    bounds = cell.rules[cell.name].options
    if "minimum" not in bounds or isinstance(value, date):
        return
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ShapeError(f"{cell.name} is {quoted(value)}. Give a number, without quotes.")
    least, most = bounds["minimum"], bounds["maximum"]
    within = f"from {least:g} to {most:g}"
    if HUGE in (-least, most):
        within = f"{least:g} or more" if most == HUGE else f"{most:g} or less"
    require(cell.name, value, least <= value <= most, f"must be {within}.")


def _change(book: Book, changed: Callable[[Block], Block]) -> None:
    for sheet in book.content:
        sheet.blocks[:] = [
            replace(block, block=changed(block.block))
            if isinstance(block, Annex)
            else changed(block)
            for block in sheet.blocks
        ]


def _filled_table(table: Table, values: Mapping[str, Any]) -> Table:
    given = {}
    if table.inputs and table.name in values:
        rows = _rows(table.name, values[table.name], table.length, len(table.inputs))
        given = {name: [row[n] for row in rows] for n, name in enumerate(table.inputs)}
    for name in values.keys() & table.inputs:
        column = values[name] if isinstance(values[name], list | tuple) else [values[name]]
        given[name] = [cell for (cell,) in _rows(name, [[x] for x in column], table.length, 1)]
    return _with_columns(table, given)


def _with_columns(table: Table, given: Mapping[str, Sequence[Any]]) -> Table:
    columns = [
        replace(column, values=given[name], translate=False)
        if (name := f"{table.name}_{column.key}") in given
        else column
        for column in table.columns
    ]
    return replace(table, columns=columns, rows=table.length) if given else table


def _rows(name: str, given: Any, height: int, width: int) -> list[Sequence[Any]]:
    """Each of the full width, with None for an empty text."""
    lists = (list, tuple)
    if not isinstance(given, lists) or not all(isinstance(row, lists) for row in given):
        raise ShapeError(f"{name} is a table. Give a list of rows, as in [[1, 2], [3, 4]].")
    if len(given) > height or any(len(row) > width for row in given):
        raise ShapeError(f"{name} holds {height:,} rows of {width:,}. Give no more.")
    if any(isinstance(cell, list | tuple | dict) for row in given for cell in row):
        raise ShapeError(f"{name}: a cell holds a list. Give a number, a text or a date.")
    return [[*(None if x == "" else x for x in row), *[None] * (width - len(row))] for row in given]
