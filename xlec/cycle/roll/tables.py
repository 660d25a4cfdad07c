"""The tables that files fill, and how each becomes a file again when no new one is given.

A template takes its sheets and its sizes from its data, so it must read a kept table too. The cells
are then copied as they stood: nothing that is kept depends on how it was read here.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import zip_longest
from typing import Any

from xlec.books.kit.editing import Cells, trimmed
from xlec.books.modules.market_risk.economic.histories import INDICES
from xlec.books.origin import mark
from xlec.catalogue.arguments.reserve import TRIANGLE
from xlec.catalogue.cells import Grid
from xlec.core.currencies import known_currency
from xlec.core.errors import located
from xlec.core.labels import label_key
from xlec.core.reserve.triangle import Triangle
from xlec.cycle.roll.earlier import Earlier, as_day, rows_of, value_in
from xlec.cycle.roll.roles import is_among

Rows = list[Sequence[Any]]
Files = dict[str, Rows]  # by what tells them apart in their names, if there are several
_DATES = ("maturity", "date", "reported")
_RATES = {"units": "decimal"}


@dataclass(frozen=True)
class Data:
    """A kind of file, the tables that it fills, and the lesser inputs that come with them.

    `write` gives no file for a table that is empty, and one without rows for a table that is
    kept but shapes nothing.
    """

    kind: str
    tables: str
    write: Callable[[Earlier, list[str]], Files]
    beside: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)

    def names(self, old: Earlier) -> list[str]:
        return [name for name in old.contents if is_among(old.role(name), [self.tables])]


def _filled(rows: Sequence[Sequence[Any]]) -> Rows:
    return [row for row in rows if any(cell is not None for cell in row)]


def _headed(cells: Cells) -> Files:
    columns = {
        key: list(map(as_day, values)) if key in _DATES else values
        for key, values in cells.items()
        if values
    }
    return {"": [list(columns), *_filled(rows_of(columns))]} if columns else {}


def _table(old: Earlier, names: list[str], without: Sequence[str] = ()) -> Files:
    return _headed({key: x for key, x in old.contents[names[0]].items() if key not in without})


def _shapeless(old: Earlier, names: list[str]) -> Files:
    return {"": []} if any(old.contents[names[0]].values()) else {}


def _range(cells: Sequence[Sequence[Any]], is_dated: bool = False) -> Files:
    """A header and its rows, less the columns that have nothing under their headings."""
    first, *others = cells
    others = [column for column in others if any(x is not None for x in column[1:])]
    first = list(map(as_day, first)) if is_dated else first
    return {"": _filled(list(zip_longest(first, *others)))} if others else {}


def _whole(old: Earlier, names: list[str], is_dated: bool = False) -> Files:
    return _range(list(old.contents[names[0]].values()), is_dated)


def _index(old: Earlier, names: list[str], risk: str | None) -> Files:
    """One index's history, or else those of the currencies."""
    dates, *columns = old.contents[names[0]].values()
    own = [c for c in columns if c and known_currency(str(c[0]))]
    if risk:
        own = [c for c in columns[list(INDICES).index(risk) :][:1] if c not in own]
    return _range([dates, *own], is_dated=True)


def _past_rates(old: Earlier, names: list[str]) -> Files:
    header, *rows = rows_of(old.contents[names[0]]) or [()]
    found: Files = {}
    for code in dict.fromkeys(row[1] for row in rows if row[1]):
        dates, _, *rates = zip(header, *(row for row in rows if row[1] == code), strict=True)
        found |= {str(code): own for own in _range([dates, *rates], is_dated=True).values()}
    return found


def _liabilities(old: Earlier, names: list[str]) -> Files:
    cells = dict(old.contents[names[0]])
    today = old.value("valuation_date")
    if cells["time"] and cells["date"] and isinstance(today, float):  # a file has only one of them
        pairs = zip_longest(cells["time"], cells.pop("date"))
        cells["time"] = [(day - today) / 365 if isinstance(day, float) else x for x, day in pairs]
    return _headed(cells)


def _claims(old: Earlier, names: list[str]) -> Files:
    cells = old.contents[names[0]]
    days = [day for day in cells.get("date", ()) if day is not None]  # the first layout had none
    has_days = len(days) >= len(cells["amount"])
    return _table(old, names, ["year"] if has_days else ["date", "reported"])


def _opening_curve(old: Earlier, names: list[str]) -> Files:
    """Unless it is the history's last, which a new history would replace."""
    cells, history = old.contents[names[0]], rows_of(old.cells("annuity_history"))
    last = [mark(rate) for rate in history[-1][1:] if rate is not None] if history else None
    return {} if last == list(map(mark, cells["rate"])) else _headed(cells)


def line_names(old: Earlier) -> list[str]:
    """The triangles' names in order, each different."""
    names: list[str] = []
    while old.cells(f"reserve_line{(number := len(names) + 1)}_triangle"):
        name = value_in(old.contents, old.name(f"reserve_line{number}_name"))
        name = f"{name:.15g}" if isinstance(name, float) else name
        is_usable = name and label_key(name) not in map(label_key, names)
        names.append(str(name) if is_usable else f"Line {number}")
    return names


def triangle_in(name: str, cells: Cells) -> Triangle | None:
    rows = rows_of(cells)
    if not any(isinstance(cell, float) for row in rows[1:] for cell in row[1:]):
        return None
    triangle: Triangle = TRIANGLE.read(Grid(name, rows))
    return triangle


def _triangles(old: Earlier, names: list[str]) -> Files:
    rows: Rows = []
    for line, name in zip(line_names(old), names, strict=True):
        with located(old.saved.source.name):
            triangle = triangle_in(name, old.contents[name])
        rows += _payments(line, triangle) if triangle else ()
    return {"": [("line", "origin", "development", "paid"), *rows]} if rows else {}


def _payments(line: str, triangle: Triangle) -> Iterator[Sequence[Any]]:
    for origin, row, known in zip(
        triangle.origins, triangle.amounts, triangle.lengths, strict=True
    ):
        for age, paid in zip(triangle.headings, row[:known].tolist(), strict=False):
            yield line, origin, age, paid


_history = partial(_whole, is_dated=True)
DATA = (
    Data(
        "assets",
        "market_assets",
        partial(_table, without=["basis"]),
        options={"stated_in": "reporting", **_RATES},
    ),
    Data("liabilities", "market_liabilities|other_flows", _liabilities),
    Data("curve", "curves", _whole, options=_RATES),
    Data("rate_history", "market_past_rates", _past_rates, options=_RATES),
    *(Data(x.name, "market_indices", partial(_index, risk=risk)) for risk, x in INDICES.items()),
    Data("exchange_history", "market_indices", partial(_index, risk=None)),
    Data("counterparties", "default_panel", _table),
    Data("policies", "life_risk_policies", _table, options=_RATES),
    Data("stressed_flows", "life_risk_flows", _table),
    Data("mortality", "life_risk_mortality", _whole, options=_RATES),
    Data("segments", "non_life_segments", _table),
    Data("perils", "non_life_perils", _table),
    Data("man_made", "non_life_scenarios", _table),
    Data(
        "triangle",
        r"reserve_line\d+_triangle",
        _triangles,
        r"reserve_line\d+_(name|expected)",
        {"cumulative": True},
    ),
    Data("claims", "premium_risk_claims", _claims),
    Data("programme", "premium_risk_programme", _table),
    Data("history", "rates_nominal_history|annuity_history", _history, options=_RATES),
    Data("real_history", "rates_real_history", _history, options=_RATES),
    Data("cash_flows", "rates_cash_flows", _table),
    Data("policies", "annuity_model_points", _shapeless),
    Data("assets", "annuity_bonds", _shapeless, "annuity_(cash|stated_bond_value|spreads)"),
    Data("mortality", "annuity_mortality", _whole, "annuity_(fe)?male_table", _RATES),
    Data("curve", "annuity_curve", _opening_curve, options=_RATES),
)


def years(old: Earlier, with_parts: bool, with_exposures: bool) -> Files:
    """The claims' years. Kept claims may have lost the dates that showed the part observed."""
    cells = old.cells("premium_risk_years")
    keys = ["year", "line", *["part"] * with_parts]
    cells = {key: values for key, values in cells.items() if key in keys or with_exposures}
    if not with_parts:
        cells.pop("part")
    known = [x for x in old.cells("premium_risk_claims")["year"] if isinstance(x, float)]
    last = max(known, default=0)
    rows = [row for row in rows_of(cells) if isinstance(row[0], float) and row[0] <= last]
    return _headed({key: trimmed(row[n] for row in rows) for n, key in enumerate(cells)})
