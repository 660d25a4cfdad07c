"""The tables that describe a balance sheet: assets, liabilities' cash flows and curves."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlec.catalogue.arguments.basic import TEXT, number_at, tenor_at, text_at
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.arguments.records import keyed_columns, read_records, table_kind
from xlec.catalogue.cells import Grid, describe, is_blank
from xlec.catalogue.entry import Argument, Axis, DateCells, Kind, Labelling, Shape
from xlec.core import checks, limits
from xlec.core.cache import remembered
from xlec.core.checks import Days
from xlec.core.currencies import currency_code, known_currency
from xlec.core.curves.curve import Curve, spot_curve
from xlec.core.curves.tenors import checked_years
from xlec.core.errors import InputError, LabelError, ShapeError, located
from xlec.core.labels import positions
from xlec.core.market.assets import Assets
from xlec.core.market.bonds import DAYS_A_YEAR
from xlec.core.market.portfolio import CurrencyTerms, Liabilities, portfolio
from xlec.core.market.standard_formula import TypedLoss
from xlec.intake.assets.balance import CURRENCY_TABLE, LIABILITY_TABLE, LOSS_TABLE
from xlec.intake.assets.table import ASSET_TABLE, assets_of
from xlec.intake.parsing.dates import read_dates, written
from xlec.intake.parsing.plain_dates import plain_dates
from xlec.intake.tables.header import top_header
from xlec.intake.tables.records import Records
from xlec.intake.tables.spec import TableSpec


@remembered(2)  # a workbook gives one list to a dozen formulas
def _assets_in(name: str, rows: Sequence[Sequence[Any]], date1904: bool | None) -> Assets:
    records = read_records(Grid(name, rows, date1904), ASSET_TABLE)
    return assets_of(records.columns, name, range(2, len(records) + 2))


def _read_curves(grid: Grid) -> dict[str, Curve]:
    key, columns = keyed_columns(grid, "tenor")
    if grid.height < 2 or grid.width < 2 or known_currency(grid.rows[0][key]):
        raise ShapeError(
            f"{grid.name} needs a header row, a column of tenors and then a column of spot rates "
            "for each currency, headed by its code."
        )
    curves: dict[str, Curve] = {}
    for column in columns:
        given = [row for row in range(1, grid.height) if not is_blank(grid.rows[row][column])]
        if not given:
            continue
        heading = text_at(grid.place(0, column), grid.rows[0][column])
        with located(grid.place(0, column)):
            if (currency := currency_code(heading)) in curves:
                raise LabelError(f"{currency} has two curves. Keep one.")
        tenors = [tenor_at(grid.place(row, key), grid.rows[row][key]) for row in given]
        rates = [number_at(grid.place(row, column), grid.rows[row][column]) for row in given]
        with located(grid.name):
            curves[currency] = spot_curve(rates, tenors, name=currency)
    return curves


@dataclass(frozen=True)
class _Schedule:
    """Liabilities whose dates wait for the valuation date."""

    columns: Mapping[str, list[Any]]

    def timed_from(self, day: np.datetime64) -> Liabilities:
        given, dates = self.columns, np.array(self.columns["date"], "datetime64[D]")
        times, amounts, real = (np.array(given[x], float) for x in ("time", "amount", "real"))
        dated = ~np.isnat(dates)
        used = dated | ~np.isnan([times, amounts, real]).all(axis=0)  # empty rows may lie between
        for wrong, problem in (
            (dated == np.isfinite(times), "needs a time or a date, and not both"),
            (np.isnan(amounts) & np.isnan(real), "has no amount. Type it, or 0"),
            (dates < day, f"is dated before the valuation date, {day}. Leave it out if it is paid"),
        ):
            if (wrong := wrong & used).any():
                raise InputError(f"liabilities: row {wrong.argmax() + 2} {problem}.")
        times[dated] = (dates[dated] - day).astype(float) / DAYS_A_YEAR
        codes = np.array([code or "" for code in given["currency"]], dtype=object)
        years = checked_years("liabilities: time", np.nan_to_num(times))
        return Liabilities(*(x[used] for x in (years, codes, *np.nan_to_num([amounts, real]))))


def _may_be_empty(spec: TableSpec, build: Callable[[Records], Any]) -> Kind:
    """A header alone is a table with no rows."""
    kind = table_kind(spec, build)

    def read(grid: Grid) -> Any:
        bare = grid.height == 1 and not top_header(grid.rows, spec).lacking(spec)
        return None if bare else kind.read(grid)

    return replace(kind, read=read)


def _currency_terms(records: Records) -> CurrencyTerms:
    positions("currencies", records["currency"])

    def given(name: str) -> dict[str, float]:
        pairs = zip(records["currency"], records[name], strict=True)
        return {currency: figure for currency, figure in pairs if figure is not None}

    for currency, rate in given("inflation").items():
        checks.rates(f"currencies: the inflation of {currency}", rate)
    ufrs, points = given("ufr"), given("fsp")
    for currency in sorted(ufrs.keys() ^ points.keys()):
        raise ShapeError(f"currencies: {currency} has only one of ufr and fsp. Give both.")
    for currency, point in points.items():
        checks.whole_number(f"currencies: the fsp of {currency}", point, 1, limits.PROJECTION_YEARS)
    extrapolation = {currency: (ufr, points[currency]) for currency, ufr in ufrs.items()}
    return CurrencyTerms(given("exchange_rate"), given("inflation"), extrapolation)


def _read_days(grid: Grid) -> Days:
    """A year or a month alone would be taken for its last day, so it is refused."""
    grid.require_line()
    cells = [cell for row in grid.rows for cell in row]
    if (days := plain_dates(cells)) is not None:
        return days
    for place, cell in grid.line():
        if (parts := written(cell)) is None or parts.form in ("year", "month"):
            raise ShapeError(f"{place} is {describe(cell)}. Give a whole date, such as 2026-12-31.")
    fix = "Enter dates, or text such as 2024-02-01."
    return read_dates(cells, None, lambda index: grid.line()[index][0], fix).values


def _read_day(grid: Grid) -> np.datetime64:
    day: np.datetime64 = _read_days(Grid(grid.name, grid.single()))[0]
    if day < np.datetime64("1950-01-01"):
        raise InputError(f"{grid.name} is {day}, which looks like an amount. Give the date.")
    return day


ASSETS = Kind(
    "table of assets",
    lambda grid: _assets_in(grid.name, grid.rows, grid.date1904),
    dates=DateCells.BY_READER,
)
CURVES = Kind("table of curves", _read_curves, labelling=Labelling(key="tenor"))
LIABILITIES = _may_be_empty(LIABILITY_TABLE, lambda records: _Schedule(records.columns))
CURRENCY_TERMS = _may_be_empty(CURRENCY_TABLE, _currency_terms)
LOSSES = _may_be_empty(LOSS_TABLE, lambda records: [TypedLoss(*row) for row in records])
DAYS = Kind(
    "row or column of dates",
    _read_days,
    dates=DateCells.ANYWHERE,
    labelling=Labelling(Shape.LINE, Axis.ITEMS),
)
DAY = Kind("date", _read_day, dates=DateCells.ANYWHERE)

VALUATION_DATE = Argument("valuation_date", DAY, "The day of the market values.")
# Every function of a balance sheet starts with these, and ends with the optional two.
BALANCE_SHEET = (
    Argument(
        "assets",
        ASSETS,
        "A table with class and value, and any of name, issuer, currency, nominal, coupon, "
        "maturity, frequency, rating and duration. Amounts are in the reporting currency.",
    ),
    VALUATION_DATE,
    Argument(
        "curves",
        CURVES,
        "A table of annual spot rates: tenors, then a column for each currency, headed by its "
        "code. A blank rate is interpolated.",
    ),
    Argument("local_currency", TEXT, "The reporting currency's code, such as EUR."),
)
OWED = optional(
    "liabilities",
    LIABILITIES,
    "A table of payments, as positive amounts in their own currencies: time or date, amount, and "
    "perhaps currency and real (linked to inflation, at today's prices). None by default.",
)
TERMS = optional(
    "currencies",
    CURRENCY_TERMS,
    "A table: currency, exchange_rate (the worth of one unit in the reporting currency, needed "
    "for foreign liabilities), inflation (for linked payments; 0 by default), and for the 2027 "
    "rate shock ufr and fsp.",
)


def on_portfolio(function: Callable[..., Any]) -> Callable[..., Any]:
    """For an entry: `function(portfolio, **others)`, called with the arguments above."""

    def called(
        assets: Assets,
        valuation_date: np.datetime64,
        curves: Mapping[str, Curve],
        local_currency: str,
        liabilities: _Schedule | None = None,
        currencies: CurrencyTerms | None = None,
        **others: Any,
    ) -> Any:
        owed = liabilities.timed_from(valuation_date) if liabilities else None
        with located("local_currency"):
            local = currency_code(local_currency)
        held = portfolio(assets, valuation_date, curves, local, owed, currencies)
        return function(held, **others)

    return called
