"""The forms in which one date may be written."""

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from numbers import Real
from typing import Literal, NamedTuple

import numpy as np

from xlec.core.labels import folded

EXCEL_EPOCH = datetime.date(1899, 12, 30)
DAYS_1900_TO_1904 = 1_462  # added to a serial of the 1904 date system
FIRST_YEAR, LAST_YEAR = 1700, 2200
_SERIALS = (LAST_YEAR + 1, 110_000)
FIRST_SERIAL = 61  # spreadsheets disagree before March 1900

_MONTH_NAMES = (
    "january enero ene januar janvier janv janeiro gennaio gen januari",
    "february febrero februar fevrier fevr fev fevereiro febbraio februari",
    "march marzo marz mrz mars marco maart",
    "april abril abr avril avr aprile",
    "may mayo mai maio maggio mag maj mei",
    "june junio juni juin junho giugno giu",
    "july julio juli juillet juil julho luglio lug",
    "august agosto ago aout augusti",
    "september sept septiembre setiembre set septembre setembro settembre",
    "october octubre oktober okt octobre outubro out ottobre ott",
    "november noviembre novembre novembro",
    "december diciembre dic dezember dez decembre dezembro dicembre",
)
_MONTHS = {
    name: month
    for month, names in enumerate(_MONTH_NAMES, start=1)
    for name in (names[:3], *names.split())
}
_FILLER = re.compile(
    r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun|lunes|martes"
    r"|miercoles|jueves|viernes|sabado|domingo|del?|of)\b|(?<=[0-9])(?:st|nd|rd|th)\b"
)
_TIME = re.compile(
    r"(?:t|,? |(?<=[a-z]{3}[0-9]{4}):)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
    r"(?: ?[ap]\.? ?m\.?)?(?: ?(?:z|utc|gmt|[-+][0-9]{2}(?::?[0-9]{2})?))?$"
)
_ISO = re.compile("([0-9]{4})-([0-9]{2})-([0-9]{2})")
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/. 年]) ?([0-9]{1,2})(?:\2|月) ?([0-9]{1,2})[.日]?")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/. ]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})")
_YEAR_MONTH = re.compile(r"(?P<y>[0-9]{4})(?:[-/:]|[- ]?m)(?P<m>[0-9]{1,2})")
_MONTH_YEAR = re.compile(r"(?P<m>[0-9]{1,2})[-/](?P<y>[0-9]{4})")
_QUARTERS = (
    re.compile(r"(?P<y>[0-9]{4})[-/ :]?[qt](?P<q>[1-4])"),
    re.compile(r"[qt](?P<q>[1-4])[-/ ]?(?P<y>[0-9]{4})"),
    re.compile(r"(?P<q>[1-4])[qt][-/ ]?(?P<y>[0-9]{4})"),
)
_JAPANESE_ERA = re.compile(r"([shr])([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{1,2})")
_ERA_STARTS = {"s": 1925, "h": 1988, "r": 2018}

Form = Literal["native", "plain", "either", "serial", "month", "year"]


class Written(NamedTuple):
    """A date as written. Day 0 is the month's end; in form "either", month and day may swap."""

    form: Form
    year: int
    month: int
    day: int


def looks_like_date(cell: object) -> bool:
    """Whether `cell` is a date, or text that can only be one. A bare number is not."""
    date = written(cell)
    return date is not None and not isinstance(cell, Real) and not _is_numeric(str(cell))


def written(cell: object) -> Written | None:
    """The parts of one date, or None if `cell` does not have the shape of a date."""
    if isinstance(cell, np.datetime64):
        cell = cell.astype("datetime64[D]").item()
    if isinstance(cell, datetime.date):
        return Written("native", cell.year, cell.month, cell.day) if cell == cell else None
    if isinstance(cell, str):
        return _from_text(cell) if len(cell) <= 60 else None
    if isinstance(cell, Real) and not isinstance(cell, bool) and abs(cell) < 1e9:  # type: ignore[operator]
        return _from_number(float(cell))
    return None


def _is_numeric(text: str) -> bool:
    return re.fullmatch(r"[0-9]+(?:[.,][0-9]+)?", text.strip()) is not None


def _from_number(number: float) -> Written | None:
    if _SERIALS[0] <= number < _SERIALS[1]:
        return _from_serial(number)
    if not number.is_integer():
        return None
    whole = int(number)
    if FIRST_YEAR <= whole <= LAST_YEAR:
        return Written("year", whole, 12, 31)
    if FIRST_YEAR <= whole // 100 <= LAST_YEAR and 1 <= whole % 100 <= 12:
        return Written("month", whole // 100, whole % 100, 0)
    year, month, day = whole // 10_000, whole // 100 % 100, whole % 100
    if FIRST_YEAR <= year <= LAST_YEAR and 1 <= month <= 12 and 1 <= day <= 31:
        return Written("plain", year, month, day)
    return None


@lru_cache(maxsize=2**14)  # finding a table asks about each of its dates several times
def _from_text(cell: str) -> Written | None:
    if (iso := _ISO.fullmatch(cell)) and FIRST_YEAR <= int(iso[1]) <= LAST_YEAR:
        return Written("plain", int(iso[1]), int(iso[2]) or -1, int(iso[3]) or -1)
    text = folded(cell).removeprefix("'")
    if _is_numeric(text):
        # 2020.01 is a month or a rate, and never the serial of a day in 1905.
        return _from_number(float(text.replace(",", ".")))
    if ":" in text:
        text = _TIME.sub("", text)
    if not text[:1].isdigit() or not text[-1:].isdigit() or " " in text:
        text = _FILLER.sub(" ", text).strip(" ,")
    date = _in_figures(text) or _in_words(text)
    if date is None or not (date.year < 100 or FIRST_YEAR <= date.year <= LAST_YEAR):
        return None
    return date


def _in_figures(text: str) -> Written | None:
    if match := _YEAR_FIRST.fullmatch(text):
        return _full("plain", match[1], int(match[3]), int(match[4]))
    if match := _YEAR_LAST.fullmatch(text):
        return _full("either", match[4], int(match[1]), int(match[3]))
    if match := _YEAR_MONTH.fullmatch(text) or _MONTH_YEAR.fullmatch(text):
        return Written("month", int(match["y"]), int(match["m"]), 0) if match["y"] > "1" else None
    for pattern in _QUARTERS:
        if (match := pattern.fullmatch(text)) and match["y"] > "1":
            return Written("month", int(match["y"]), 3 * int(match["q"]), 0)
    if match := _JAPANESE_ERA.fullmatch(text):
        year = str(_ERA_STARTS[match[1]] + int(match[2]))
        return _full("plain", year, int(match[3]), int(match[4]))
    return None


def _full(form: Form, year: str, month: int, day: int) -> Written | None:
    if len(year) not in (2, 4) or (len(year) == 4 and year < "1"):
        return None
    return Written(form, int(year), month or -1, day or -1)


def _in_words(text: str) -> Written | None:
    if not re.fullmatch(r"[a-z0-9 ,./'-]+", text):
        return None
    parts = re.findall("[a-z]+|[0-9]+", text)
    names = [part for part in parts if part.isalpha()]
    if len(names) != 1 or names[0] not in _MONTHS:
        return None
    month, figures = _MONTHS[names[0]], [part for part in parts if part.isdigit()]
    if len(figures) == 2:
        day, year = sorted(figures, key=lambda figure: len(figure) == 4)
        return _full("plain", year, month, int(day)) if len(day) <= 2 else None
    # "04-Sep" is a day with no year, where "Sep-04" is how Excel shows a month.
    if len(figures) == 1 and (len(figures[0]) == 4 or parts[0] == names[0]):
        date = _full("month", figures[0], month, 1)
        return date and date._replace(day=0)
    return None


def written_column(cells: Sequence[object]) -> list[Written | None]:
    """Each cell's date. A serial before 1906 could be a year, so its neighbours must vouch."""
    found = list(map(written, cells))
    early = {
        index: float(cell)
        for index, cell in enumerate(cells)
        if isinstance(cell, int | float) and FIRST_SERIAL <= cell < _SERIALS[0]
    }
    if len(set(early.values())) < 2 and not any(found[index] is None for index in early):
        return found
    later = [c for c in cells if isinstance(c, int | float) and _SERIALS[0] <= c < _SERIALS[1]]
    if early and _are_early_serials(
        sorted({*early.values(), min(later, default=max(early.values()))})
    ):
        for index, serial in early.items():
            found[index] = _from_serial(serial)
    return found


def _are_early_serials(numbers: Sequence[float]) -> bool:
    """Whether rising numbers run on into the serials of 1906, or are all the ends of months."""
    steps = np.diff(numbers)
    if numbers[-1] >= _SERIALS[0]:
        return bool(len(steps) and steps.max() <= 366)
    days = (EXCEL_EPOCH + datetime.timedelta(days=int(number) + 1) for number in numbers)
    return len(numbers) > 3 and {day.day for day in days} in ({1}, {2})


def _from_serial(serial: float) -> Written:
    date = EXCEL_EPOCH + datetime.timedelta(days=int(serial))
    return Written("serial", date.year, date.month, date.day)


def from_1904_serial(date: Written) -> Written:
    """The day that is meant, where `date` was read as a serial of 1900."""
    return _from_serial(days_since_epoch(datetime.date(*date[1:])) + DAYS_1900_TO_1904)


def days_since_epoch(moment: datetime.date) -> float:
    """With the time of day as a fraction. A time zone is ignored, as a cell has none."""
    if not isinstance(moment, datetime.datetime):
        return float((moment - EXCEL_EPOCH).days)
    start = datetime.datetime.combine(EXCEL_EPOCH, datetime.time())
    return (moment.replace(tzinfo=None) - start) / datetime.timedelta(days=1)
