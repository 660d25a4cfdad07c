"""Reading each currency's base curve: from EIOPA's workbook, a plain table or a history."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlec.core.checks import Floats
from xlec.core.currencies import currency_code
from xlec.core.curves.curve import spot_curve
from xlec.core.errors import InputError, LabelError, located
from xlec.core.messages import option_name, quoted
from xlec.intake.files.containers import File, FilePath, Source, open_file
from xlec.intake.files.grid import NoTable, Sheet, grid_of, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.rates.eiopa import is_eiopa
from xlec.intake.rates.reading import RateTable, read_rates
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import any_word, find_header
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec
from xlec.intake.tables.units import codes_in, scale_in
from xlec.intake.tables.vocabulary import DATE, RATE, has_word, words

Points = tuple[Floats, Floats]  # tenors and spot rates

_TENOR = Field("tenor", "years", synonyms=("years", "year", "time", "t", "años"))
_CURRENCY = Field("currency", "text", default=None, convert=currency_code)
_RATE = Field("rate", "rate", pattern=any_word(RATE | words("spot zero curve curva")), default=None)
_NOT_SPOT = ExtraColumn(("forward", "discount", "par", "swap", "up", "down", "shocked"), "ignore")
_NOT_ANNUAL = words("continuous continuously cont cc semi semiannual continua semestral")
_STALE_DAYS = 7


@dataclass(frozen=True, eq=False)
class BaseCurves:
    points: dict[str, Points]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    sources: tuple[Source, ...]


def read_curves(
    paths: Iterable[FilePath], currencies: Sequence[str], options: ReadOptions | None = None
) -> BaseCurves:
    """Those of `currencies` that the files hold. The first is the reporting currency.

    A curve that names no currency, in a heading or in its file's name, is that one's. So is the
    country that `options.column` chooses in EIOPA's workbook, which supplies only what no other
    file does.
    """
    given = options or ReadOptions()
    files = sorted(((p, open_file(p, given.decimal)) for p in paths), key=lambda x: is_eiopa(x[1]))
    found = BaseCurves({}, (), (), ())
    for path, file in files:
        if is_eiopa(file):
            parts = _from_eiopa(path, currencies, found.points.keys(), given)
        else:
            parts = [
                _from_table(file, currencies, given)
                or _from_history(path, file, currencies[0], given)
            ]
        for part in parts:
            for code in sorted(part.points.keys() & found.points.keys()):
                raise LabelError(
                    f"{file.source.name} has a second curve for {code}. Put each curve's currency "
                    "in its heading or its file's name."
                )
            found = BaseCurves(
                found.points | part.points,
                found.notes + part.notes,
                tuple(dict.fromkeys(found.warnings + part.warnings)),
                tuple(dict.fromkeys((*found.sources, file.source))),
            )
    return found


def _from_eiopa(
    path: FilePath, currencies: Sequence[str], known: Iterable[str], options: ReadOptions
) -> list[BaseCurves]:
    parts = []
    for code in (code for code in currencies if code not in set(known)):
        chosen = options.column if code == currencies[0] else None
        try:
            table = read_rates(path, replace(options, column=chosen or code, units=None))
        except LabelError:
            if chosen:
                raise
        else:
            parts.append(_last_curve(table, code, options))
    return parts


def _from_history(path: FilePath, file: File, local: str, options: ReadOptions) -> BaseCurves:
    try:
        table = read_rates(path, options)
    except NoTable as refusal:
        raise NoTable(
            f"{refusal} For a single date, head the columns tenor and spot rate, or tenor and "
            "each currency's code. Par and forward rates are not read."
        ) from None
    return _last_curve(table, _named_in(file.source.name) or local, options)


def _last_curve(table: RateTable, code: str, options: ReadOptions) -> BaseCurves:
    """The latest up to the valuation date, or else the earliest."""
    day, name = options.valuation_date, table.sources[0].name
    rows = np.flatnonzero(np.isfinite(table.rates).any(axis=1))
    known = rows if day is None else rows[table.dates[rows] <= np.datetime64(day)]
    row = known[-1] if len(known) else rows[0]
    dated, quoted_at = table.dates[row].item(), np.isfinite(table.rates[row])
    warnings = list(table.warnings)
    if isinstance(day, datetime.date) and abs((day - dated).days) > _STALE_DAYS:
        warnings.append(f"{name}: the curve is of {dated}, but the valuation date is {day}.")
    if table.not_spot:
        warnings.append(
            f"{name}: {quoted(table.not_spot)} shows other than annual spot rates, but they are "
            "taken as such. Convert them with BOOTSTRAP_SPOT."
        )
    notes = (*table.notes, f"{name}: the curve for {code} is that of {dated}.")
    points = table.tenors[quoted_at], table.rates[row, quoted_at]
    return BaseCurves({code: points}, notes, tuple(warnings), ())


def _named_in(text: str) -> str | None:
    codes = codes_in(text)
    return codes[0] if len(codes) == 1 else None


def _from_table(file: File, currencies: Sequence[str], options: ReadOptions) -> BaseCurves | None:
    """Tenors down the first column, and rates in one column or in one for each currency."""
    try:
        body = file.table(options.sheet, lambda sheet: _table_on(sheet, options), "curves")
    except NoTable:
        return None
    columns, points = read_fields(body), {}
    for name in (name for name in body.spec.names[2:] if body.has(name)):
        heading = body.headings[body.column(name)]
        own = _named_in(name) or _named_in(heading) or _named_in(file.source.name) or currencies[0]
        codes = np.array([code or own for code in columns["currency"]])
        rates = _in_decimals(body, heading, np.array(columns[name], dtype=np.float64))
        if has_word(heading, _NOT_ANNUAL):
            body.doubt(f"{quoted(heading)} is taken as compounded annually. Convert it if not.")
        for code in dict.fromkeys(codes.tolist()):
            if (rows := (codes == code) & np.isfinite(rates)).any():
                points[code] = np.array(columns["tenor"])[rows], rates[rows]
                with located(body.where):
                    spot_curve(points[code][1], points[code][0], name=code)
                body.notes.append(f"{quoted(heading)} is taken as annual spot rates in {code}.")
    return BaseCurves(points, file.source.noting(body.notes), file.source.noting(body.warnings), ())


def _table_on(sheet: Sheet, options: ReadOptions) -> Body:
    grid = grid_of(sheet)
    top = find_header(grid.rows, TableSpec("curves", (_TENOR,))).row
    headings = [text_of(cell) for cell in grid.rows[top]] if top >= 0 else []
    if any(has_word(heading, DATE - {"time", "tiempo"}) for heading in headings):
        raise NoTable(f"{grid.where} is a history.")
    named = dict.fromkeys(filter(None, (_named_in(re.sub("[€£]", "", x)) for x in headings)))
    rates = [Field(c, "rate", pattern=rf"\b{c.lower()}\b", default=None) for c in named] or [_RATE]
    spec = TableSpec(
        "curves",
        (_TENOR, _CURRENCY, *rates),
        extras=(_NOT_SPOT,),
        one_of=(tuple(field.name for field in rates),),
    )
    return Body.of_sheet(sheet, spec, options, grid)


def _in_decimals(body: Body, heading: str, rates: Floats) -> Floats:
    largest = float(np.abs(np.nan_to_num(rates)).max())
    if body.options.units or scale_in(heading)[0] or largest < 0.15:
        return rates
    if not 1 < largest < 50:
        raise InputError(
            f"{body.where}: the rates in {quoted(heading)} reach {largest:g}, and their unit is "
            f"in doubt. Give {option_name('units', 'percent')}, or else decimal."
        )
    body.notes.append(f"{quoted(heading)} was read in percent.")
    return np.round(rates / 100, 14)
