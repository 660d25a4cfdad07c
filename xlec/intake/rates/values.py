"""The cells of a sheet's series, as decimal rates."""

from dataclasses import dataclass

import numpy as np

from xlec.core.checks import Floats
from xlec.core.errors import InputError
from xlec.core.messages import counted, option_name
from xlec.intake.files.grid import Holds, text_of
from xlec.intake.options import UNITS, ReadOptions
from xlec.intake.parsing.numbers import numeral
from xlec.intake.rates.dashes import dash_meaning
from xlec.intake.rates.series import Series, SheetRates
from xlec.intake.rates.units import (
    NAMES,
    are_decimals_in_cells,
    give_units,
    is_near_one,
    settle_units,
    stated_units,
    units_beside,
)
from xlec.intake.tables import vocabulary
from xlec.intake.tables.columns import (
    UNMARKED,
    DecimalMark,
    Numbers,
    checked_numbers,
    in_decimals,
)


@dataclass(frozen=True)
class _Column:
    series: Series
    numbers: Numbers
    values: Floats

    @property
    def bare(self) -> Floats:
        """The values whose cells show no unit, and NaN for the rest."""
        return np.where(self.numbers.units == UNMARKED, self.values, np.nan)


def read_values(sheet: SheetRates, options: ReadOptions) -> list[Floats]:
    """Each series' rates, with NaN where missing. What is inferred goes to `sheet.notes`."""
    numbers = [_rates_in(series) for series in sheet.series]
    mark = _decimal_mark(sheet, numbers, options)
    columns = [_Column(s, n, n.values(mark)) for s, n in zip(sheet.series, numbers, strict=True)]
    rates = []
    for column, unit in zip(columns, _units(sheet, columns, options), strict=True):
        own = column.numbers.units
        rates.append(in_decimals(column.values, np.where(own == UNMARKED, UNITS.index(unit), own)))
        if (wild := (rates[-1] <= -1) | (rates[-1] > 1)).any():
            raise InputError(
                f"{column.series.cite(int(wild.argmax()))} is beyond ±100% when read as "
                f"{NAMES[unit]}. Correct it, or give other {option_name('units')}."
            )
    _fill_dashes(sheet, columns, rates, options)
    if markers := sum(int((each.kinds == Holds.MISSING).sum()) for each in numbers):
        sheet.notes.append(
            f"Markers such as N/A were read as missing in {counted(markers, 'cell')}."
        )
    return rates


def _rates_in(series: Series) -> Numbers:
    numbers = checked_numbers(series.cells(), series.cite)
    for index in numbers.currencies.values():
        raise InputError(
            f"{series.cite(index)} is an amount of money, not a rate. Choose the rates with "
            f"{option_name('column')}."
        )
    return numbers


def _decimal_mark(sheet: SheetRates, numbers: list[Numbers], options: ReadOptions) -> str:
    marks = DecimalMark(options.decimal)
    for series, each in zip(sheet.series, numbers, strict=True):
        marks.see(each, series.cite)
    texts = [*sheet.remarks, *(label for series in sheet.series for label in series.labels)]
    in_points = (options.units or (stated_units(texts) or [None])[0]) == "bp" or any(
        (each.units == UNITS.index("bp")).any() for each in numbers
    )
    # Only in basis points does a rate reach the thousands, as it may beside whole hundreds.
    hundreds = any(((each.point == each.comma) & (each.point > 100)).any() for each in numbers)
    sole = len(marks.doubtful_marks) == 1 and not (in_points or hundreds)
    mark, notes = marks.settle(min(marks.doubtful_marks) if sole else None)
    sheet.notes += notes
    return mark


def _units(sheet: SheetRates, columns: list[_Column], options: ReadOptions) -> list[str]:
    """Each column's unit. Columns whose headings say the same, or nothing, are judged together."""
    if given := options.units or sheet.units:
        return [given] * len(columns)
    general = stated_units(sheet.remarks)
    groups: dict[str | None, list[int]] = {}
    statements: dict[str | None, tuple[str, str] | None] = {}
    for index, column in enumerate(columns):
        statement = stated_units(column.series.labels) or general
        if not np.isnan(column.bare).all():
            _refuse_multiplier(column.series)
            statements.setdefault(statement and statement[0], statement)
            groups.setdefault(statement and statement[0], []).append(index)
    if len(groups) == 2 and None in groups:  # a heading that spans them all, or a doubt
        stated = next(unit for unit in groups if unit)
        if stated == "percent":
            groups[stated] += groups.pop(None)
    marked = [in_decimals(c.values, c.numbers.units)[c.numbers.units != UNMARKED] for c in columns]
    units = ["decimal"] * len(columns)
    for key, members in groups.items():
        series = [(columns[index].series.dates, columns[index].bare) for index in members]
        if sheet.grid.is_argument and are_decimals_in_cells(series, key):
            continue
        if any(len(marked[index]) for index in members):
            unit, note = _units_among_marked([columns[i] for i in members], np.concatenate(marked))
        else:
            _refuse_outlier([columns[index] for index in members])
            if sheet.hides_formats and key == "percent":
                _refuse_unseen_format([columns[index] for index in members])
            if sheet.grid.is_argument and key is None and is_near_one(series):
                # A cell has nowhere to show the note that says how a file was read.
                raise InputError(
                    f"{sheet.grid.where}: the rates may be percent or decimals. Give decimals "
                    "within ±100%, such as 0.012 for 1.2%."
                )
            longest = max(columns[index].series.tenor or 0 for index in members)
            unit, note = settle_units(series, longest, statements[key], sheet.grid.where)
        sheet.notes.append(note)
        for index in members:
            units[index] = unit
    return units


def _units_among_marked(columns: list[_Column], marked: Floats) -> tuple[str, str]:
    bare = np.concatenate([column.bare for column in columns])
    unit = units_beside(bare[~np.isnan(bare)], marked)
    first = columns[0].series.cite(int(np.isnan(columns[0].bare).argmin()))
    if unit is None:
        raise InputError(f"{first} shows no unit, but other rates do. {give_units()}")
    return unit, f"Rates that show no unit were read as {NAMES[unit]}, to match the rest ({first})."


def _refuse_outlier(columns: list[_Column]) -> None:
    """One wild cell, such as 458 for 4.58 or a code for a gap, must not decide the units."""
    sizes = np.abs(np.concatenate([column.bare for column in columns]))
    sizes = sizes[sizes > 0]
    if len(sizes) < 4:
        return
    usual = np.quantile(sizes, 0.9, method="lower")
    for column in columns:
        if (wild := np.abs(column.bare) > max(20 * usual, 1)).any():
            raise InputError(
                f"{column.series.cite(int(wild.argmax()))} is far beyond the other rates, most of "
                f"which are within {usual:.6g} of zero. Correct it, or confirm it with "
                f"{option_name('units')}."
            )


def _refuse_unseen_format(columns: list[_Column]) -> None:
    """Under a heading that says percent, 0.05 is as likely to be a cell that shows 5%."""
    if not any((np.abs(column.bare) > 1).any() for column in columns):
        first = columns[0].series.cite(int(np.isnan(columns[0].bare).argmin()))
        hider, as_decimals, as_percent = (
            ("an argument", "take the unit out of the headings", "divide them by 100")
            if columns[0].series.grid.is_argument
            else (
                "an .xls file",
                f"give {option_name('units', 'decimal')}",
                option_name("units", "percent"),
            )
        )
        raise InputError(
            f"{first} may be in a percent format, which cannot be seen in {hider}. "
            f"If the cells show a % sign, {as_decimals}; if not, {as_percent}."
        )


def _refuse_multiplier(series: Series) -> None:
    grid = series.grid
    for row in range(max(series.rows[0] - 40, 0), series.rows[0]):
        named = series.column and vocabulary.has_word(grid.rows[row][0], vocabulary.MULTIPLIER)
        found = numeral(text_of(grid.rows[row][series.column])) if named else None
        if found and found.point not in (0, 1):
            raise InputError(f"{grid.cite(row, series.column)} is a multiplier. {give_units()}")


def _fill_dashes(
    sheet: SheetRates, columns: list[_Column], rates: list[Floats], options: ReadOptions
) -> None:
    dashes = [column.numbers.kinds == Holds.DASH for column in columns]
    count = sum(int(each.sum()) for each in dashes)
    if not count:
        return
    orders = [np.argsort(column.series.dates, kind="stable") for column in columns]
    by_date = [(r[o], d[o]) for r, d, o in zip(rates, dashes, orders, strict=True)]
    asked = options.dash and (options.dash, f"{option_name('dash', options.dash)} says so")
    meaning = asked or dash_meaning(by_date)
    if meaning is None:
        first = next(index for index, each in enumerate(dashes) if each.any())
        raise InputError(
            f"{columns[first].series.cite(int(dashes[first].argmax()))} could mean zero or a "
            f"missing rate. Give {option_name('dash', 'zero')} or {option_name('dash', 'missing')}."
        )
    word, reason = meaning
    sheet.notes.append(f"A dash was read as {word} in {counted(count, 'cell')}: {reason}.")
    for each, dashed in zip(rates, dashes, strict=True):
        each[dashed] = 0.0 if word == "zero" else np.nan
