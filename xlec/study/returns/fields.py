"""One typed cell of a return as a clean value, by the rules of the worksheet functions."""

import re
from collections.abc import Callable
from typing import Any

from xlec.books.kit.identity import UNITS
from xlec.books.sections import VARIABILITY, YEARS, Kind
from xlec.catalogue.arguments.basic import number_at
from xlec.catalogue.cells import CellError, is_blank
from xlec.core.credit.agencies import scale_of
from xlec.core.credit.ratings import is_rating
from xlec.core.distributions.frequency import as_frequency
from xlec.core.distributions.severity import as_severity
from xlec.core.errors import InputError
from xlec.core.labels import tidied
from xlec.core.life.mortality import sex_of
from xlec.core.messages import quoted
from xlec.intake.parsing.dates import parse_dates

LONGEST_TEXT = 200
LARGEST_AMOUNT = 1e18
MONEY_KINDS = ("amount", "signed", "severity")  # a severity that is a number is the mean claim

RULES: dict[Kind, str] = {
    "text": "text of at most 200 letters",
    "date": "a date that can be read only one way, such as 2026-12-31",
    "currency": "three letters, such as MXN",
    "units": "1, 1000 or 1000000",
    "amount": "a number, 0 or more",
    "share": "a share from 0% to 100%",
    "years": "a number of years from 0 to 1000",
    "age": "a whole age",
    "sex": "M (male) or F (female)",
    "rating": "a rating such as AA-, Baa3 or NR",
    "agency": "an agency such as S&P, Moody's, Fitch, AM Best or HR Ratings",
    "signed": "a number",
    "variability": "a standard deviation over a mean, from 0.01 to 20",
    "year": "a year such as 2026",
    "comment": "text",
}


def clean(kind: Kind, cell: object) -> Any:
    try:
        return _READERS[kind](cell)
    except InputError:
        if kind in RULES:
            raise InputError(f"it is {shown(cell)}, but must be {RULES[kind]}.") from None
        raise


def shown(cell: object) -> str:
    """A cell as a query quotes it, alike in every language."""
    if isinstance(cell, CellError):
        return quoted(cell.code).strip('"')
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return '""' if is_blank(cell) else quoted(cell)


def printable(text: str) -> str:
    """One line with no control codes, cut where nobody would read on."""
    return "".join(letter if letter.isprintable() else "?" for letter in tidied(text)[:1_000])


def _unless(holds: bool, value: Any) -> Any:
    if not holds:
        raise InputError("the cell cannot be read.")
    return value


def _text(cell: object) -> str:
    _unless(isinstance(cell, str | float), cell)
    text = printable(cell) if isinstance(cell, str) else f"{cell:.15g}"
    return str(_unless(0 < len(text) <= LONGEST_TEXT, text))


def _number(least: float, most: float, whole: bool = False) -> Callable[[object], float]:
    def read(cell: object) -> float:
        number = number_at("the cell", cell)
        return float(
            _unless(least <= number <= most and (not whole or number.is_integer()), number)
        )

    return read


def _date(cell: object) -> str:
    return str(parse_dates([_unless(isinstance(cell, str | float), cell)])[0])


def _currency(cell: object) -> str:
    code = _text(cell).upper()
    return str(_unless(bool(re.fullmatch("[A-Z]{3}", code)), code))


def _units(cell: object) -> float:
    # Only three values are possible, so no separator can be ambiguous.
    spelt = {f"{n:,}".replace(",", mark): n for n in UNITS for mark in ",. "}
    number = spelt.get(str(cell).strip()) or number_at("the cell", cell)
    return float(_unless(number in UNITS, number))


def _checked(check: Callable[[str], object]) -> Callable[[object], str]:
    def read(cell: object) -> str:
        check(text := _text(cell))
        return text

    return read


def _frequency(cell: object) -> float | str:
    is_distribution = isinstance(cell, str) and any(map(str.isalpha, cell)) and "(" in cell
    count: float | str = _text(cell) if is_distribution else number_at("count", cell)
    as_frequency("count", [count])
    return count


def _severity(cell: object) -> float | str:
    """A distribution, or the mean claim."""
    if isinstance(cell, float) and 0 < cell <= LARGEST_AMOUNT:
        return cell
    as_severity("severity", [text := _text(cell)])
    return text


_READERS: dict[Kind, Callable[[object], Any]] = {
    "text": _text,
    "date": _date,
    "currency": _currency,
    "units": _units,
    "amount": _number(0, LARGEST_AMOUNT),
    "share": _number(0, 1),
    "years": _number(0, 1000),
    "age": _number(0, 150, whole=True),
    "sex": _checked(sex_of),
    # Some grades are AM Best's alone: whether the agency is Best is asked of the whole row.
    "rating": _checked(lambda text: _unless(is_rating(text) or is_rating(f"AMB {text}"), text)),
    "agency": _checked(scale_of),
    "signed": _number(-LARGEST_AMOUNT, LARGEST_AMOUNT),
    "variability": _number(*VARIABILITY),
    "year": _number(*YEARS, whole=True),
    "comment": lambda cell: printable(cell) if isinstance(cell, str) else shown(cell),
    "frequency": _frequency,
    "severity": _severity,
}
