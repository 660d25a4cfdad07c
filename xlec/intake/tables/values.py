"""One field's values: in its heading's unit, with its default for blanks."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from xlec.core.errors import InputError, ShapeError, located
from xlec.core.messages import counted, option_name, quoted
from xlec.intake.files.grid import Cell, Holds, holds, text_of
from xlec.intake.options import UNITS
from xlec.intake.parsing.dates import ENTER_AS_DATES, read_dates
from xlec.intake.parsing.numbers import POWERS, numeral, parse_number, scaled
from xlec.intake.parsing.plain_dates import plain_dates
from xlec.intake.parsing.tenors import in_years, parse_tenor
from xlec.intake.tables.body import Body
from xlec.intake.tables.columns import (
    UNMARKED,
    DecimalMark,
    checked_numbers,
)
from xlec.intake.tables.spec import Field
from xlec.intake.tables.units import Scale, currency_in, currency_named, scale_in, time_unit_in
from xlec.intake.tables.vocabulary import has_word, words

_OTHER_PERIODS = words("quarters trimestres semesters semestres fortnights quincenas")
_TIME_UNITS = {"y": "years", "m": "months", "w": "weeks", "d": "days"}
# Under a heading that says percent, rates that are all this small may be decimals already.
_SMALLEST_PERCENT = 0.25


def read_column(body: Body, field: Field) -> list[Any]:
    if not body.has(field.name):
        return [field.default] * len(body.rows)
    cells = body.cells(body.column(field.name))
    values = _READERS.get(field.holds, _quantities)(body, field, cells)
    if field.default is not None and None in values:
        _check_blanks(body, field, cells, values)
    elif field.convert is None:
        return values
    if field.convert is None:
        return [field.default if value is None else value for value in values]
    converted = {None: field.default}
    for index, value in enumerate(values):
        if value not in converted:
            try:
                converted[value] = field.convert(value)
            except InputError:
                with located(body.place(index, field.name)):
                    raise
    return [converted[value] for value in values]


def _check_blanks(body: Body, field: Field, cells: list[Cell], values: list[Any]) -> None:
    blanks = [index for index, value in enumerate(values) if value is None]
    marked = [index for index in blanks if cells[index] is not None]
    dashes = [index for index in marked if holds(cells[index]) == Holds.DASH]
    if dashes and body.options.dash is None and field.default != 0:
        raise ShapeError(
            f"{body.place(dashes[0], field.name)} is a dash. Type the {field.name}, or give "
            f"{option_name('dash', 'zero')} if dashes are zeros."
        )
    if field.required:
        zero = ", or 0 if there is none" * (field.holds == "amount")
        found = "blank" if cells[blanks[0]] is None else quoted(cells[blanks[0]])
        raise ShapeError(f"{body.place(blanks[0], field.name)} is {found}. Type the value{zero}.")
    count = counted(len(blanks), "blank")
    body.notes.append(f"Took {field.name} as {quoted(field.default)} for {count}.")
    if unknown := sorted(set(marked).difference(dashes)):
        body.doubt(
            f"{body.place(unknown[0], field.name)} is {quoted(cells[unknown[0]])}, and is taken "
            f"as {quoted(field.default)}. Type the {field.name}."
        )


def _texts(body: Body, field: Field, cells: list[Cell]) -> list[Any]:
    return [cell if cell is None or isinstance(cell, str) else text_of(cell) for cell in cells]


def _anything(body: Body, field: Field, cells: list[Cell]) -> list[Any]:
    texts = [cell if isinstance(cell, str) and not numeral(cell) else None for cell in cells]
    figures = [None if text else cell for text, cell in zip(texts, cells, strict=True)]
    numbers = _numbers(body, field, figures, 0)
    return [text or number for text, number in zip(texts, numbers, strict=True)]


def _dates(body: Body, field: Field, cells: list[Cell]) -> list[Any]:
    if body.is_range and (plain := plain_dates([x for x in cells if x is not None])) is not None:
        in_turn = iter(plain.tolist())
        return [None if cell is None else next(in_turn) for cell in cells]
    given = [index for index, cell in enumerate(cells) if holds(cell) > Holds.DASH]
    found = read_dates(
        [cells[index] for index in given],
        body.options.day_first,
        lambda index: body.place(given[index], field.name),
        ENTER_AS_DATES if body.is_range else None,
        body.grid.from_1904,
    )
    body.notes += found.notes
    days = dict(zip(given, found.values.tolist(), strict=True))
    return [days.get(index) for index in range(len(cells))]


def _years(body: Body, field: Field, cells: list[Cell]) -> list[Any]:
    heading = body.headings[body.column(field.name)]
    unit = time_unit_in(heading) or "y"
    if not time_unit_in(heading) and has_word(heading, _OTHER_PERIODS):
        raise ShapeError(
            f"{body.where}: {quoted(heading)} counts periods that are not read. Give years or "
            "months, and say which in the heading."
        )
    others = () if _are_plain(cells) else enumerate(cells)
    labels = {i: x for i, x in others if type(x) is not float and holds(x) > Holds.NUMBER}
    bare = [None if i in labels else x for i, x in enumerate(cells)] if labels else cells
    years = _numbers(body, field, bare, 0)
    if unit != "y":
        years = [None if count is None else in_years(count, unit) for count in years]
    for index, label in labels.items():
        with located(body.place(index, field.name)):
            if holds(label) == Holds.DATE:
                raise ShapeError(f"{quoted(label)} is a date. Give the years from now until then.")
            years[index] = parse_tenor(label)
    body.notes.append(f"In {quoted(heading)}, a bare number counts {_TIME_UNITS[unit]}.")
    return years


def _quantities(body: Body, field: Field, cells: list[Cell]) -> list[Any]:
    heading = body.headings[body.column(field.name)]
    scale, rest = scale_in(heading) if heading else (None, "")
    is_rate = field.holds == "rate"
    misfit = scale is not None and (scale.power < 0) != is_rate
    # A pension a month is no yearly one, but a schedule's "Cash flow per month" is just an amount.
    yearly = field.holds == "number" or (field.holds == "amount" and not field.pattern)
    periods = (None, "y", time_unit_in(field.name))  # as in twelve_month_disability
    if misfit or (yearly and time_unit_in(rest) not in periods):
        raise ShapeError(
            f"{body.where}: {quoted(heading)} states a unit that {field.name} is not read in. "
            "Convert the column, and take the unit out of its heading."
        )
    if field.holds == "amount":
        if currency := currency_in(heading):
            body.currencies[currency] = None
        return _numbers(body, field, cells, 0)
    if is_rate and body.options.units in UNITS:
        return _numbers(body, field, cells, POWERS[body.options.units])
    if scale:
        body.notes.append(f"{quoted(heading)} is in {scale.name}, and was converted.")
        _doubt_percent(body, heading, scale, cells)
    return _numbers(body, field, cells, scale.power if scale else 0)


def _doubt_percent(body: Body, heading: str, scale: Scale, cells: list[Cell]) -> None:
    """A function cannot see a cell's format, so 0.05 under "%" may be a cell that shows 5%."""
    bare = [x for x in cells if type(x) is float or (isinstance(x, str) and "%" not in x)]
    largest = max((abs(body.figure(cell) or 0) for cell in bare), default=0)
    if scale.power < 0 and 0 < largest <= (1 if body.is_range else _SMALLEST_PERCENT):
        body.doubt(
            f"{body.where}: {quoted(heading)} says {scale.name}, but its largest number is "
            f"{largest:g}, as if they were decimals. Give decimals, with no unit in the heading."
        )


def _numbers(body: Body, field: Field, cells: list[Cell], power: int) -> list[Any]:
    """None for a blank. A cell that shows its own unit, as 5% does, is not scaled by `power`."""
    if not power and _are_plain(cells):
        return list(cells)
    if body.is_range:
        return [_typed(body, field, index, cell, power) for index, cell in enumerate(cells)]

    def cite(index: int) -> str:
        return f"{body.place(index, field.name)}: {quoted(cells[index])}"

    numbers = checked_numbers(cells, cite)
    marks = DecimalMark(body.options.decimal)
    marks.see(numbers, cite)
    likely = None
    if marks.doubt and not marks.known:
        small = field.holds in ("years", "rate") and marks.doubtful_marks == {"."}
        likely = body.decimal or ("." if small else None)
    mark, notes = marks.settle(likely)
    body.notes += notes
    signs = (sign for sign in numbers.currencies if sign != "$" or len(numbers.currencies) > 1)
    body.currencies |= dict.fromkeys(filter(None, map(currency_named, signs)))
    values = numbers.values(mark)
    if body.options.dash == "zero":
        values = np.where(numbers.kinds == Holds.DASH, 0.0, values)
    powers = [power if unit == UNMARKED else POWERS[UNITS[unit]] for unit in numbers.units.tolist()]
    pairs = zip(values.tolist(), powers, strict=True)
    return [None if math.isnan(value) else scaled(value, own) for value, own in pairs]


def _are_plain(cells: list[Cell]) -> bool:
    """Whether they are all finite numbers or blanks."""
    numbers: Any = filter(None, cells)
    return set(map(type, cells)) <= {float, type(None)} and math.isfinite(sum(numbers))


def _typed(body: Body, field: Field, index: int, cell: Cell, power: int) -> float | None:
    """A worksheet's cell, which stands alone: no other settles its decimal mark."""
    if cell is None:
        return None
    if isinstance(cell, float) and math.isfinite(cell):
        return scaled(cell, power)
    with located(body.place(index, field.name)):
        if isinstance(cell, float):
            raise InputError(f"{cell} is not a finite number. Correct it.")
        number, written = parse_number(str(cell)), numeral(str(cell))
    return number if written and written.unit else scaled(number, power)


_READERS: dict[str, Callable[[Body, Field, list[Cell]], list[Any]]] = {
    "text": _texts,
    "any": _anything,
    "date": _dates,
    "years": _years,
}
