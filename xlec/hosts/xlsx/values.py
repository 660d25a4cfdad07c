"""What a formula's parts evaluate to, and Excel's conversions between kinds."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import chain
from typing import TypeAlias

from xlec.catalogue.cells import CellError
from xlec.core import limits
from xlec.hosts.xlsx.addresses import Area
from xlec.intake.parsing.dates import DAYS_1900_TO_1904, EXCEL_EPOCH, days_since_epoch

_NUMBER = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?) *(%?)")
LAST_DAY = 2_958_465  # 31 December 9999
ERROR_NUMBERS = {"#NULL!": 1, "#DIV/0!": 2, "#VALUE!": 3, "#REF!": 4, "#NAME?": 5, "#NUM!": 6}
ERROR_NUMBERS |= {"#N/A": 7, "#GETTING_DATA": 8, "#SPILL!": 9, "#CALC!": 14}
_ROUNDING_ERROR = 1e-12
_HAIR = 2.0**-22
_HALF_SECOND = 0.5 / 86_400
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REGIONAL = re.compile(rf"(?=.*\d)(?:[-+\d .,/:$€£¥%()']|{_MONTH}|[ap]m)+", re.IGNORECASE)


@dataclass(frozen=True)
class Areas:
    """Several areas as one argument: (A1:A3, C1:C3) or Jan:Dec!A1."""

    parts: tuple[Area, ...]


Scalar: TypeAlias = float | str | bool | CellError | None
Rows: TypeAlias = list[list[Scalar]]
Operand: TypeAlias = "Scalar | Rows | Area | Areas | Callable[[list[Operand]], Operand]"


class Uncomputable(Exception):
    """Excel might compute this and xlec cannot. Being no error value, it passes IFERROR."""

    def __init__(self, reason: str, code: str = "#N/A", error: CellError | None = None) -> None:
        super().__init__(reason)
        self.error = error or CellError(code, reason)


class Failure(Exception):
    """Ends a function or an operator with an ordinary error value."""

    def __init__(self, error: CellError) -> None:
        self.error = error


def failure(code: str, reason: str) -> Failure:
    return Failure(CellError(code, reason))


def unsupported(what: str, fix: str) -> Uncomputable:
    """For a case in which Excel's answer is not known."""
    return Uncomputable(f"xlec cannot compute {what}. {fix}")


def regional(text: str) -> Uncomputable:
    return Uncomputable(
        f'The text "{text[:40]}" is used as a number, and how Excel reads it depends on the '
        "computer's regional settings. Enter it as a number or a date.",
        "#VALUE!",
    )


def to_number(value: Scalar) -> float:
    if isinstance(value, float):
        return value
    if isinstance(value, CellError):
        raise Failure(value)
    if not isinstance(value, str):
        return float(value or 0)
    if (match := _NUMBER.fullmatch(value.strip(" "))) and math.isfinite(float(match[1])):
        return float(match[1]) / (100 if match[2] else 1)
    if len(value) < 40 and _REGIONAL.fullmatch(value):
        raise regional(value)
    raise failure("#VALUE!", f'The text "{value[:40]}" stands where a number is needed.')


def to_whole(value: Scalar, hair: float = _HAIR) -> float:
    """Without the fraction. Some of Excel's functions take 2.9999999999 for 3, and some for 2."""
    number = to_number(value)
    if abs(number) % 1 > 1 - hair:
        raise _nearly_whole(number)
    return float(math.trunc(number))


def to_whole_above(value: Scalar) -> float:
    """Rounded away from 0."""
    number = to_number(value)
    if 0 < abs(number) % 1 < min(_ROUNDING_ERROR * abs(number), _HAIR):
        raise _nearly_whole(number)
    return math.copysign(math.ceil(abs(number)), number) + 0.0


def _nearly_whole(number: float) -> Uncomputable:
    return unsupported(
        f"with {number!r}, which only just misses the whole number that is needed",
        "Put it inside ROUND or INT.",
    )


def to_day(value: Scalar) -> float:
    if not 0 <= (number := to_number(value)) < LAST_DAY + 1:
        raise failure("#NUM!", f"{number:g} stands where a date is needed.")
    return to_whole(number, _HALF_SECOND)


def to_text(value: Scalar) -> str:
    if isinstance(value, CellError):
        raise Failure(value)
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if not isinstance(value, float):
        return value or ""
    digits, _, power = f"{value + 0.0:.14E}".partition("E")
    digits, exponent = digits.rstrip("0").rstrip("."), int(power)
    places = max(len(digits.lstrip("-").replace(".", "")) - 1 - exponent, 0)
    if exponent > 19 or places > 18:  # Excel writes up to 20 characters in full
        return f"{digits}E{power}"
    if exponent > 14:
        return digits.replace(".", "").ljust(exponent + 1 + (value < 0), "0")
    return f"{value + 0.0:.{places}f}"


def to_logical(value: Scalar) -> bool:
    if isinstance(value, CellError):
        raise Failure(value)
    if not isinstance(value, str):
        return bool(value)
    if value.upper() not in ("TRUE", "FALSE"):
        raise failure("#VALUE!", f'The text "{value[:40]}" stands where TRUE or FALSE is needed.')
    return value.upper() == "TRUE"


def finite(number: float) -> float:
    if not math.isfinite(number):
        raise failure("#NUM!", "A result is too large for a cell, or is not a number.")
    return number


def to_serial(moment: date, date1904: bool) -> float:
    days = days_since_epoch(moment)
    if date1904:
        return days - DAYS_1900_TO_1904
    return days - 1 if 1 <= days < 61 else days  # Excel counts a 29 February 1900


def to_date(serial: object, date1904: bool) -> date | None:
    """The day of a serial number. None for any other cell."""
    if not isinstance(serial, float):
        return None
    days = math.floor(serial) + DAYS_1900_TO_1904 * date1904
    if serial < 0 or not 1 <= days <= LAST_DAY:
        return None
    return EXCEL_EPOCH + timedelta(days + (days < 60))


def check_size(height: int, width: int) -> None:
    if height * width > limits.WORKBOOK_CELLS:
        raise Uncomputable(
            f"The formula works on an array of {height:,} by {width:,}, and the limit is "
            f"{limits.WORKBOOK_CELLS:,} cells. Refer to the used cells only."
        )


def stretched(value: Scalar | Rows, height: int, width: int) -> Rows:
    """At this size: a single row or column repeats, and other missing cells are #N/A."""
    rows = value if isinstance(value, list) else [[value]]
    if len(rows) == height and len(rows[0]) == width:
        return rows
    beyond = CellError(
        "#N/A", f"An array of {len(rows)} by {len(rows[0])} has to fill {height} by {width}."
    )
    if len(rows[0]) == 1:
        rows = [row * width for row in rows]
    else:
        padding: list[Scalar] = [beyond] * (width - len(rows[0]))
        rows = [row[:width] + padding for row in rows]
    if len(rows) == 1:
        return rows * height
    missing: list[Scalar] = [beyond] * width
    return rows[:height] + [missing] * (height - len(rows))


def each(function: Callable[..., Scalar], arguments: Sequence[Scalar | Rows]) -> Scalar | Rows:
    """Apply a function of single values, cell by cell where an argument is an array."""

    def apply(*values: Scalar | Rows) -> Scalar:
        try:
            return function(*values)
        except Failure as failed:
            return failed.error

    arrays = [argument for argument in arguments if isinstance(argument, list)]
    if not arrays:
        return apply(*arguments)
    height, width = max(map(len, arrays)), max(len(array[0]) for array in arrays)
    check_size(height, width)
    grids = [stretched(argument, height, width) for argument in arguments]
    lines = [list(chain.from_iterable(grid)) for grid in grids]
    try:
        cells = list(map(function, *lines))
    except Failure:  # rare, so not worth a handler for each cell
        cells = list(map(apply, *lines))
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def first_error(value: object, code: str) -> CellError | None:
    if isinstance(value, list):
        cells = (cell for row in value if CellError in map(type, row) for cell in row)
        return next((c for c in cells if isinstance(c, CellError) and c.code == code), None)
    return value if isinstance(value, CellError) and value.code == code else None
