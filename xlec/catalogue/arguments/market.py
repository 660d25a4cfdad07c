"""Histories of indices and of several currencies' rates, and the table of shocks."""

from collections.abc import Callable, Iterator

import numpy as np

from xlec.catalogue.arguments.basic import is_word, label_at, number_at
from xlec.catalogue.arguments.rates_history import dates_in, read_history
from xlec.catalogue.arguments.records import keyed_columns, table_kind
from xlec.catalogue.cells import Grid, is_blank
from xlec.catalogue.entry import DateCells, Kind, Labelling
from xlec.catalogue.serials import date_cell
from xlec.core import checks, limits
from xlec.core.checks import Days, Floats
from xlec.core.currencies import currency_code, known_currency
from xlec.core.errors import LabelError, ShapeError, located
from xlec.core.labels import label_key, positions
from xlec.core.market.indices import Changes, IndexHistory, index_history
from xlec.core.market.shocks import BY_CURRENCY, METHODS, RISKS, Shock, Shocks
from xlec.core.rates.history import RateHistory
from xlec.core.rates.periods import period_numbers
from xlec.core.totals import says_total
from xlec.intake.parsing.dates import written
from xlec.intake.parsing.numbers import is_missing_marker
from xlec.intake.tables.records import Records
from xlec.intake.tables.spec import Field, TableSpec

_INDEXED = [risk for risk in RISKS if risk not in BY_CURRENCY]
# A history's headings, as the workbook has them in Spanish.
_SPANISH = {
    "renta variable": "equity",
    "volatilidad": "volatility",
    "inmuebles": "property",
    "diferencial de credito": "spread",
}


def _columns(grid: Grid) -> Iterator[tuple[str, Days, Floats]]:
    """Each column beside the dates that holds a figure, with NaN for a blank."""
    checks.within_limit(grid.name, grid.width - 1, limits.SERIES, "series", "Give fewer at a time.")
    dated, columns = keyed_columns(grid, "date")
    corner = grid.rows[0][dated]
    top = int(is_blank(corner) or (is_word(corner) and written(corner) is None))
    rows = [row for row in range(top, grid.height) if not all(map(is_blank, grid.rows[row]))]
    if not rows:
        return
    if grid.width < 2:
        raise ShapeError(f"{grid.name} has one column. Give dates, with the figures beside them.")
    cells = [date_cell(grid, row, dated) for row in rows]
    dates = dates_in(cells, lambda index: grid.place(rows[index], dated))

    def figure(row: int, column: int) -> float:
        cell = grid.rows[row][column]
        if type(cell) is float:
            return cell
        is_gap = is_blank(cell) or (isinstance(cell, str) and is_missing_marker(cell))
        return np.nan if is_gap else number_at(grid.place(row, column), cell)

    for column in columns:
        figures = np.array([figure(row, column) for row in rows])
        if not np.isnan(figures).all():
            heading = grid.rows[0][column] if top else None
            named = not is_blank(heading) and label_at(grid.place(0, column), heading)
            yield named or f"column {column + 1}", dates, figures


def _read_index(grid: Grid) -> IndexHistory:
    columns = list(_columns(grid))
    if len(columns) != 1:
        raise ShapeError(
            f"{grid.name} has {len(columns)} columns of levels. Give two columns: date and level."
        )
    return index_history(*columns[0][1:], grid.name)


def _read_indices(grid: Grid) -> dict[str, IndexHistory]:
    columns = list(_columns(grid))
    positions(grid.name, (name for name, _, _ in columns))
    return {name: index_history(days, x, f"{grid.name}: {name}") for name, days, x in columns}


def _read_risk_indices(grid: Grid) -> dict[str, IndexHistory]:
    found = {}
    for name, history in _read_indices(grid).items():
        try:
            english = _SPANISH.get(label_key(name), name)
            found[known_currency(name) or checks.option(grid.name, english, _INDEXED)] = history
        except LabelError:
            raise LabelError(
                f'{grid.name}: a column is headed "{name}". Head each with a currency\'s code, or '
                f"with one of: {', '.join(_INDEXED)}."
            ) from None
    return found


def _read_losses(grid: Grid) -> dict[str, Changes]:
    columns, found = list(_columns(grid)), {}
    positions(grid.name, (name for name, _, _ in columns))
    for name, dates, losses in (column for column in columns if not says_total(column[0])):
        months = period_numbers(dates, "monthly")
        if len(np.unique(months)) < len(months):
            raise ShapeError(f"{grid.name} has several rows in one month. Give one a month.")
        given = ~np.isnan(losses)
        checks.require(grid.name, losses[given], np.abs(losses[given]) < 1e150, "is too large.")
        found[name] = Changes(months[given], losses[given])
    return found


def _read_rate_histories(grid: Grid) -> dict[str, RateHistory]:
    """The column of currencies is known by its first code."""
    if grid.height == 1:
        return {}
    if grid.width < 3 or any(map(known_currency, grid.rows[0][:2])):
        raise ShapeError(f"{grid.name} needs a header row: date, currency, and then the tenors.")
    at = next((column for column, cell in enumerate(grid.rows[1]) if known_currency(cell)), 1)
    header, *body = ([*row[:at], *row[at + 1 :]] for row in grid.rows)
    owned: dict[str, list[list[object]]] = {}
    for number, cells in enumerate(body, start=1):
        label, place = grid.rows[number][at], grid.place(number, at)
        if not (is_blank(label) and all(map(is_blank, cells))):
            with located(place):
                owned.setdefault(currency_code(label or ""), []).append(cells)
    histories = {}
    for currency, rows in owned.items():
        used = [c for c in range(grid.width - 1) if not all(is_blank(row[c]) for row in rows)]
        own = [[row[c] for c in used] for row in (header, *rows)]
        histories[currency] = read_history(Grid(f"{grid.name}, {currency}", own))
    return histories


def _shocks(records: Records) -> Shocks:
    return Shocks(Shock(*row) for row in records)


SHOCK_TABLE = TableSpec(
    "shocks",
    (
        Field("risk", "text", convert=lambda label: checks.option("risk", label, RISKS)),
        Field("currency", "text", default="", convert=currency_code),
        Field("down", "rate", synonyms=("fall", "baja"), default=None),
        Field("up", "rate", synonyms=("rise", "alza"), default=None),
        Field(
            "method",
            "text",
            synonyms=("método",),
            default="automatic",
            convert=lambda label: checks.option("method", label, METHODS),
        ),
        Field("exposure", "amount", synonyms=("exposición",), default=0.0),
        Field("threshold", "rate", synonyms=("umbral",), default=None),
        Field("shift", "rate", synonyms=("desplazamiento",), default=None),
    ),
)
SHOCKS = table_kind(SHOCK_TABLE, _shocks)


def _dated(description: str, read: Callable[[Grid], object]) -> Kind:
    labelling = Labelling(key="date")
    return Kind(description, read, dates=DateCells.BY_READER, labelling=labelling)


INDEX = _dated("rows of date and level", _read_index)
INDICES = _dated("table: date, then a level for each series", _read_indices)
RISK_INDICES = _dated("table: date, then a level for each risk or currency", _read_risk_indices)
PAST_LOSSES = _dated("table: date, then a loss for each risk", _read_losses)
RATE_HISTORIES = Kind(
    "table: date, currency, then a rate for each tenor",
    _read_rate_histories,
    dates=DateCells.ANYWHERE,
)
