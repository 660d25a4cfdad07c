"""Reading a schedule of net cash flows, nominal and real."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlec.core.checks import Floats
from xlec.core.currencies import currency_code, known_currency
from xlec.core.curves.tenors import LONGEST_TENOR, checked_years, likely_slip
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, ShapeError, located
from xlec.core.labels import folded, words_of
from xlec.core.messages import column_letters, counted, listed, option_name, quoted
from xlec.intake.files.containers import Source
from xlec.intake.files.grid import Cell, Grid, Holds, Sheet, grid_of, holds, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import written
from xlec.intake.tables import vocabulary
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import any_word, extra_headed, find_header, is_identifier
from xlec.intake.tables.reading import TableSource, open_source, sources_of
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec
from xlec.intake.tables.twice import pasted_twice
from xlec.intake.tables.units import codes_in, time_unit_in
from xlec.intake.tables.vocabulary import has_word, words

_TIME = vocabulary.TENOR | vocabulary.YEAR | vocabulary.MONTH
_TIME |= words("t time times tiempo years anos months meses days dias")
_REAL = words("real reales udi udis indexed linked")
_NET = words("net neto netos")
_ASSETS = words("asset assets activo activos inflow inflows")
_LIABILITIES = words("liability liabilities pasivo pasivos outflow outflows")
_FLOWS = words("cash cashflow cashflows cf flow flows flujo flujos")
_AMOUNT = _FLOWS | _REAL | words("amount amounts nominal importe monto")
_ROLES = {
    # "Net liabilities" are payments, net of reinsurance.
    "net": any_word(_NET) + f"(?:{any_word(_ASSETS)}|(?!{any_word(_LIABILITIES)}))",
    "assets": any_word(_ASSETS),
    "liabilities": any_word(_LIABILITIES),
    "amount": any_word(_AMOUNT),
}
_AMOUNTS = [
    *(Field(f"real {role}", "amount", pattern=any_word(_REAL) + p) for role, p in _ROLES.items()),
    *(Field(role, "amount", pattern=pattern) for role, pattern in _ROLES.items()),
]
# "Years from valuation date" holds times.
_NO_SPAN = rf"^(?!(?:{'|'.join(sorted(_TIME))}) (?:from|to|after|since|until|desde|hasta)\b)"
_DATE = _NO_SPAN + any_word(words("date dates fecha"))
_WHEN = [
    Field("date", "date", synonyms=("period", "periodo"), pattern=_DATE),
    Field("time", "years", pattern=any_word(_TIME)),
]
_CURRENCY = Field("currency", "text", synonyms=("currency code",), convert=currency_code)
_SPEC = TableSpec(
    "cash flows",
    tuple(replace(field, default=None) for field in (_WHEN[0], *_AMOUNTS, _WHEN[1])),
    extras=(
        ExtraColumn(
            (
                *("pv", "npv", "present value", "discounted", "discount", "df", "cumulative"),
                *("valor presente", "valor actual", "descontado", "descuento", "acumulado"),
                *("valuation date", "reporting date", "issue date"),
                *("fecha de valuación", "fecha de valoración", "fecha de corte"),
                *("asset id", "asset name", "asset class", "asset type", "id"),
            ),
            "ignore",
        ),
        ExtraColumn(
            ("scenario", "simulation", "escenario", "simulación"),
            "refuse",
            "Scenarios are alternatives, and cannot be added. Keep the rows of one.",
            if_varied=True,
        ),
        ExtraColumn(
            ("probability", "quantity", "fx", "exchange rate", "probabilidad", "cantidad"),
            "warn",
            "If the amounts are still to be multiplied by it, do that first.",
            neutral=1,
        ),
    ),
    one_of=(("time", "date"), tuple(field.name for field in _AMOUNTS)),
)
_ADVICE = (
    "Head the columns time (or date) and amount (or assets and liabilities), and perhaps real."
)
_SIGNS = "Make payments negative, or give the columns assets and liabilities."
_INWARD = _ASSETS | words("in receive receipt income credit entrada ingreso cobro")
_OUTWARD = _LIABILITIES | words("out pay payment outgo debit salida egreso pago")
_COUPON = words("coupon cupon cpn")
_OF_A_BOND = words("maturity vencimiento nominal notional par face")
_SECURITY = words("isin cusip bond bono emisora issuer")
_LIFETIME = words("maturity term vencimiento plazo")
_HARMLESS = _TIME | words("total rate yield spot tasa check calendar surplus difference diferencia")
_MOST_TITLE_ROWS = 30


@dataclass(frozen=True, eq=False)
class CashFlows(Displayed, columns="nominal real currency=currencies", index="time=times"):
    """Net amounts, with assets positive, at times in years. `real` are linked to inflation."""

    times: Floats
    nominal: Floats
    real: Floats | None
    notes: tuple[str, ...]
    sources: tuple[Source, ...]
    warnings: tuple[str, ...] = ()  # doubts that could change a result
    currencies: tuple[str, ...] | None = None  # each one's, if they were read by currency
    dated: bool = False  # the times count from the valuation date to the file's dates

    def each_currency(self) -> dict[str, "CashFlows"]:
        codes = np.array(self.currencies or [""] * len(self.times))
        return {
            code: replace(
                self,
                times=self.times[own],
                nominal=self.nominal[own],
                real=None if self.real is None else self.real[own],
                currencies=None,
            )
            for code in dict.fromkeys(codes.tolist())
            for own in [codes == code]
        }


def read_cash_flows(
    path: TableSource,
    options: ReadOptions | None = None,
    *,
    by_currency: bool = False,
    owed: bool = False,
) -> CashFlows:
    """A file or a DataFrame with a time or a date in each row.

    Its options are valuation_date, day_first, decimal, dash and sheet. Several currencies are
    refused unless `by_currency` keeps them apart. With `owed` the file is of liabilities alone, so
    that a plain amount is a payment.
    """
    given = options or ReadOptions()
    file = open_source(path, given.decimal)
    bodies = file.table(
        given.sheet, lambda sheet: _tables_on(sheet, given, by_currency), _SPEC.name
    )
    read = [_columns_of(body, owed) for body in bodies]
    times, nominal, real, codes = map(np.concatenate, zip(*read, strict=True))
    due = times >= 0
    return CashFlows(
        times[due],
        nominal[due],
        None if np.isnan(real).all() else np.nan_to_num(real[due]),
        file.source.noting([note for body in bodies for note in body.notes]),
        sources_of(file),
        file.source.noting([warning for body in bodies for warning in body.warnings]),
        tuple(codes[due].tolist()) if by_currency and any(codes) else None,
        all("date" in body.spec.names for body in bodies),
    )


def _columns_of(body: Body, owed: bool) -> tuple[Floats, Floats, Floats, Any]:
    """Times, nominal and real amounts (NaN if there are none), and currencies."""
    body.warnings += pasted_twice(body.records())
    when = _when(body)
    nominal, real = _terms(body, ""), _terms(body, "real ")
    # Of the alternatives, those that are read must be filled in.
    chosen = {field.name: field for field in (*_WHEN, *_AMOUNTS, _CURRENCY)}
    # One currency may go by any name, unless it must find a curve.
    columns_of = body.header.columns.get("currency", ())
    labels = {folded(text_of(cell)) for column in columns_of for cell in body.cells(column)} - {""}
    names = [when, *nominal, *real, *["currency"] * (len(labels) > (0 if owed else 1))]
    body.spec = replace(body.spec, fields=tuple(chosen[name] for name in names))
    columns = read_fields(body)
    _judge_the_rest(body, columns, [*nominal, *real])
    if owed:
        _as_payments(body, columns, [*nominal, *real])
    times = _times(body, columns[when]) if when == "time" else _days_after(body, columns[when])
    named = [
        x for term in (*nominal, *real) if (x := _currency_in(body.headings[body.column(term)]))
    ]
    stated = next(filter(None, map(known_currency, [*labels, *named, *body.currencies])), "")
    return (
        times,
        _net(body, columns, nominal),
        _net(body, columns, real) if real else np.full(len(times), np.nan),
        np.array(columns.get("currency", [stated] * len(times))),
    )


def _as_payments(body: Body, columns: dict[str, list[Any]], terms: list[str]) -> None:
    for term in terms:
        heading, values = quoted(body.headings[body.column(term)]), np.array(columns[term])
        if term.endswith(("assets", "net")):
            raise InputError(
                f"{body.where}: {heading} may hold the assets' cash flows, which would count "
                "twice. Give only a column of liabilities, with payments positive."
            )
        if term.endswith("amount") and values.sum() >= 0:
            columns[term] = (-values).tolist()
        elif term.endswith("amount") and values.max() > 0:
            body.doubt(
                f"{body.where}: {heading} is negative in total, so negative amounts are taken as "
                "payments. If they are receipts, change every sign."
            )


def _tables_on(sheet: Sheet, options: ReadOptions, by_currency: bool) -> list[Body]:
    grid = grid_of(sheet)
    _refuse_bonds(grid)
    spec = (
        replace(_SPEC, fields=(*_SPEC.fields, replace(_CURRENCY, default=None)))
        if by_currency
        else _SPEC
    )
    grids = (by_currency and _side_by_side(grid)) or [_upright(grid)]
    return [Body.of_sheet(sheet, spec, options, each, _ADVICE) for each in grids]


def _upright(grid: Grid) -> Grid:
    if find_header(grid.rows, _SPEC).lacking(_SPEC) and len(grid.rows) <= _MOST_TITLE_ROWS:
        across = grid.turned()
        return grid if find_header(across.rows, _SPEC).lacking(_SPEC) else across
    return grid


def _currency_in(heading: Cell) -> str | None:
    """A heading's UDI says that its amounts are real, and not that they are in that unit."""
    return next(iter(codes_in(text_of(heading).replace("UDI", ""))), None)


def _side_by_side(grid: Grid) -> list[Grid]:
    """A table with columns for each currency, as one grid for each, with the others' blanked."""
    for top, cells in enumerate(grid.rows[:_MOST_TITLE_ROWS]):
        codes = [_currency_in(cell) for cell in cells]
        if len(set(codes) - {None}) > 1 and not (grid.kinds[top] == Holds.NUMBER).any():
            rows = list(grid.rows)
            rows[top] = [f"amount {x}" if known_currency(x) else x for x in cells]
            grids = [
                replace(grid, rows=[_only(row, codes, code) for row in rows])
                for code in dict.fromkeys([None, *codes])
            ]
            # Amounts in no currency would count in each, and a currency may head something else.
            unnamed, *named = (not find_header(each.rows, _SPEC).lacking(_SPEC) for each in grids)
            return grids[1:] if all(named) and not unnamed else []
    return []


def _only(cells: Sequence[Cell], codes: list[str | None], code: str | None) -> list[Cell]:
    return [cell if own in (None, code) else None for cell, own in zip(cells, codes, strict=True)]


def _refuse_bonds(grid: Grid) -> None:
    """A coupon beside a maturity or a nominal, where no column holds the cash flows themselves."""
    for row, cells in enumerate(grid.rows[:_MOST_TITLE_ROWS]):
        coupons = [column for column, cell in enumerate(cells) if has_word(cell, _COUPON)]
        others = [cell for column, cell in enumerate(cells) if column not in coupons]
        if (grid.kinds[row] == Holds.NUMBER).any():
            continue
        if not coupons or any(has_word(cell, _FLOWS | _NET) for cell in others):
            continue
        below = grid.column(coupons[0], range(row + 1, len(grid.rows)))
        paying = any(holds(x) == Holds.NUMBER and text_of(x).strip("0.,% ") for x in below)
        if paying and any(has_word(cell, _OF_A_BOND) for cell in others):
            raise ShapeError(
                f"{grid.where} is a list of bonds, not of cash flows: it has a column "
                f"{quoted(cells[coupons[0]])}, whose payments would be lost. Read it with xlec "
                "read assets, or give a row for each coupon and each redemption, under the "
                "headings time (or date) and amount."
            )


def _when(body: Body) -> str:
    """Times are preferred to dates. A column of either is taken for what it holds."""
    columns = body.header.columns
    found = columns.get("time", [])
    if len(found) == 1:
        cells = [cell for cell in body.cells(found[0]) if cell is not None]
        dated = cells and all(written(cell) for cell in cells)
        if dated and not has_word(body.headings[found[0]], words("days dias")):
            columns.setdefault("date", columns.pop("time"))
    elif body.has("date"):
        columns.pop("time", None)
    return "time" if body.has("time") else "date"


def _times(body: Body, values: list[float]) -> Floats:
    for index, time in enumerate(values):
        if not 0 <= time <= LONGEST_TENOR:
            fix = likely_slip(time) if time > 0 else "Count from the valuation date."
            raise InputError(
                f"{body.place(index, 'time')}: {time:.10g} is not a time from 0 to "
                f"{LONGEST_TENOR:g} years. {fix}"
            )
    heading = body.headings[body.column("time")]
    if time_unit_in(heading):
        return np.array(values)
    with located(body.where):
        return checked_years(quoted(heading), values)


def _days_after(body: Body, dates: list[datetime.date]) -> Floats:
    """Years of 365 days from the valuation date. They are negative for what is past."""
    start, heading = body.options.valuation_date, quoted(body.headings[body.column("date")])
    if not isinstance(start, datetime.date):
        raise InputError(
            f"{body.place(0, 'date')}: {heading} holds calendar dates, from {min(dates)} to "
            f"{max(dates)}. Give {option_name('valuation_date')}, from which their times count."
        )
    times = np.array([(date - start).days / 365 for date in dates])
    if not 0 <= times.max() <= LONGEST_TENOR:
        raise InputError(
            f"{body.where}: the last cash flow, on {max(dates)}, is not within {LONGEST_TENOR:g} "
            f"years after {start}. Check it, and {option_name('valuation_date')}."
        )
    body.notes.append(f"Times are the days from {start} to {heading}, over 365.")
    if past := [row for row, time in zip(body.rows, times, strict=True) if time < 0]:
        body.doubt(
            f"Left out {counted(len(past), 'cash flow')} before the valuation date, {start}: "
            f"{body.grid.rows_named(past)}."
        )
    return times


def _terms(body: Body, prefix: str) -> list[str]:
    """The fields that make up the net amount: one, or assets and liabilities."""
    present = [prefix + role for role in _ROLES if body.has(prefix + role)]
    terms = [prefix + "net"] if prefix + "net" in present else present
    names = listed(body.headings[c] for term in terms for c in body.header.columns[term])
    kind = prefix.strip() or "nominal"
    if prefix + "amount" in terms and len(terms) > 1:
        raise LabelError(f"{body.where}: {kind} cash flows could be any of {names}. Keep one.")
    if terms:
        sides = terms[0].endswith(("assets", "liabilities"))
        how = "assets less liabilities, from" if sides else "in"
        body.notes.append(f"Net {kind} cash flows are {how} {names}.")
    return terms


def _net(body: Body, columns: dict[str, list[Any]], terms: list[str]) -> Floats:
    net = np.zeros(len(body.rows))
    for term in terms:
        values, owed = np.array(columns[term]), term.endswith("liabilities")
        if owed and values.sum() < 0:
            raise InputError(
                f"{body.where}: {quoted(body.headings[body.column(term)])} is negative in total, "
                "so its sign is in doubt. Write payments as positive, or give a column net."
            )
        net += -values if owed else values
    return net


def _judge_the_rest(body: Body, columns: dict[str, list[Any]], terms: list[str]) -> None:
    """Columns that give the amounts a sign or a kind, and figures that may be further amounts."""
    has_net = any(term.endswith("net") for term in terms)
    for column in body.unread():
        heading, cells = body.headings[column], body.cells(column)
        name = f"column {column_letters(column)}" + f", {quoted(heading)}," * bool(heading)
        labels = [set(words_of(cell)) for cell in cells if isinstance(cell, str)]
        short = [label for label in labels if len(label) <= 2]
        signed = terms != ["amount"] or min(columns["amount"]) < 0
        if not signed and all(any(x & side for x in short) for side in (_INWARD, _OUTWARD)):
            raise InputError(
                f"{body.where}: {name} marks some rows as paid and others as received, but every "
                f"amount is positive. {_SIGNS}"
            )
        if not signed and any(label and label <= _LIABILITIES for label in short):
            body.doubt(f"{body.where}: {name} says liabilities, but they count as assets. {_SIGNS}")
        if any(label and label <= _REAL for label in short) and not terms[-1].startswith("real"):
            body.doubt(
                f"{body.where}: {name} marks some rows as real, but all are read as nominal. Put "
                "those amounts in a column headed real."
            )
        figures = [body.figure(cell) for cell in cells if holds(cell) == Holds.NUMBER]
        if any(figures) and has_word(heading, words("rate tasa")) and _lists_securities(body):
            body.doubt(
                f"{body.where}: {name} may be a coupon, but each row is read as one payment. If "
                "it is, give a row for each coupon. If not, delete the column."
            )
        counts_rows = not heading and (np.diff(np.array(figures)) == 1).all()
        known = has_word(heading, _HARMLESS) or extra_headed(_SPEC, heading)
        dates = column in body.header.columns.get("date", ())
        lost_side = any(
            has_word(heading, side) and not any(term.endswith(role) for term in terms)
            for role, side in (("assets", _ASSETS), ("liabilities", _LIABILITIES))
        )
        harmless = counts_rows or is_identifier(heading) or ((known or dates) and not lost_side)
        if any(figures) and not (has_net or harmless):
            body.doubt(
                f"{body.where}: {name} holds figures, and is not read. If they are cash flows too, "
                "add them to the amounts."
            )


def _lists_securities(body: Body) -> bool:
    def said_in_a_heading(some: frozenset[str]) -> bool:
        return any(has_word(heading, some) for heading in body.headings)

    is_schedule = said_in_a_heading(_FLOWS | _NET)
    return said_in_a_heading(_SECURITY) and said_in_a_heading(_LIFETIME) and not is_schedule
