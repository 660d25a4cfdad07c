"""A column of dates, whose cells settle between them whether the day or the month leads."""

import calendar
import datetime
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlec.core.errors import ShapeError
from xlec.core.messages import option_name, quoted
from xlec.intake.parsing.date_forms import (
    DAYS_1900_TO_1904,
    EXCEL_EPOCH,
    FIRST_SERIAL,
    FIRST_YEAR,
    LAST_YEAR,
    Written,
    days_since_epoch,
    from_1904_serial,
    looks_like_date,
    written,
    written_column,
)

__all__ = [
    "DAYS_1900_TO_1904",
    "EXCEL_EPOCH",
    "FIRST_SERIAL",
    "FIRST_YEAR",
    "LAST_YEAR",
    "DateColumn",
    "Dates",
    "days_since_epoch",
    "either_order",
    "looks_like_date",
    "parse_dates",
    "read_dates",
    "written",
    "written_column",
]

Dates = NDArray[np.datetime64]
Place = Callable[[int], str]

ENTER_AS_DATES = "Enter them as dates, or as text such as 2024-02-01."
_LAST_SHORT_YEAR = 2049


@dataclass(frozen=True)
class DateColumn:
    values: Dates
    notes: tuple[str, ...]


def parse_dates(cells: Iterable[object], day_first: bool | None = None) -> Dates:
    """A column of dates, text or Excel serials. A month or year alone means its last day."""
    return read_dates(list(cells), day_first, lambda n: f"item {n + 1}", ENTER_AS_DATES).values


def read_dates(
    cells: Sequence[object],
    day_first: bool | None,
    place: Place,
    fix: str | None = None,
    from_1904: bool = False,
) -> DateColumn:
    """As `parse_dates`, with what was inferred. `place` words a cell's index for a refusal.

    `from_1904` is for the cells of a workbook whose serials count from that year.
    """

    def cite(index: int) -> str:
        return f"{place(index)}: {quoted(cells[index])}"

    found = []
    for index, (cell, date) in enumerate(zip(cells, written_column(cells), strict=True)):
        if date is None:
            what = f"{place(index)}: a blank" if cell in (None, "") else cite(index)
            raise ShapeError(f"{what} is not a date. Write one such as 2024-12-31.")
        found.append(from_1904_serial(date) if from_1904 and date.form == "serial" else date)
    _refuse_mixed_forms(found, cite)
    ordered, notes = _settle_order(found, day_first, cite, fix or f"Give {either_order()}.")
    ordered, century = _with_centuries(ordered)
    values = _as_days(ordered)
    if np.isnat(values).any():
        raise ShapeError(f"{cite(int(np.isnat(values).argmax()))} is not a day of the calendar.")
    _refuse_half_converted(found, values, cite)
    forms = {date.form for date in found}
    notes += century + [note for form, note in _FORM_NOTES.items() if form in forms]
    if "serial" in forms:
        epoch = "1904-01-01, as this workbook counts" if from_1904 else EXCEL_EPOCH
        notes.append(f"Numbers in the dates were read as Excel serials (days since {epoch}).")
    return DateColumn(values, tuple(notes))


_FORM_NOTES = {
    "month": "Dates that have no day were set to the last day of the month or quarter.",
    "year": "Dates that are a year alone were set to 31 December.",
}


def either_order() -> str:
    return f"{option_name('day_first', True)} or {option_name('day_first', False)}"


def _refuse_mixed_forms(found: list[Written], cite: Place) -> None:
    """Among full dates, 2024 or 2024-01 is a subtotal or a date cut short."""
    forms = [date.form for date in found]
    for part in ("year", "month"):
        if part in forms and set(forms) != {part}:
            raise ShapeError(
                f"{cite(forms.index(part))} is a {part} among fuller dates. Complete it."
            )


def _settle_order(
    found: list[Written], day_first: bool | None, cite: Place, fix: str
) -> tuple[list[Written], list[str]]:
    either = [index for index, date in enumerate(found) if date.form == "either"]
    if not either:
        return found, []
    swapped = [d._replace(month=d.day, day=d.month) if d.form == "either" else d for d in found]
    if day_first is not None:
        wrong = next((i for i in either if (swapped if day_first else found)[i].month > 12), None)
        if wrong is not None:
            lead = "day" if day_first else "month"
            raise ShapeError(f"{cite(wrong)} is not a date with the {lead} first.")
        return (swapped if day_first else found), []
    day_leads = next((i for i in either if found[i].month > 12), None)
    month_leads = next((i for i in either if found[i].day > 12), None)
    if day_leads is not None:
        _refuse_year_first(found, swapped, cite(day_leads))
    if day_leads is not None and month_leads is not None:
        if day_leads == month_leads:
            raise ShapeError(f"{cite(day_leads)} is not a day of the calendar.")
        raise ShapeError(
            f"{cite(day_leads)} has the day first, but {cite(month_leads)} has the month first. "
            "Write all the dates in one way."
        )
    if day_leads is not None:
        return swapped, [f"Dates have the day first ({cite(day_leads)})."]
    if month_leads is not None:
        return found, [f"Dates have the month first ({cite(month_leads)})."]
    open_case = next((i for i in either if found[i].month != found[i].day), None)
    if open_case is None:
        return found, []
    raise ShapeError(
        f"{cite(open_case)} could have the day or the month first, and no other date settles "
        f"it. {fix}"
    )


def _refuse_year_first(found: list[Written], swapped: list[Written], example: str) -> None:
    """24/01/31 may be YY/MM/DD. Refuse where that reading looks the more like a history."""
    if any(date.form != "either" or date.year > 31 for date in found):
        return
    other = _as_days(_with_centuries([Written("plain", d.month, d.day, d.year) for d in found])[0])
    chosen = _as_days(_with_centuries(swapped)[0])
    if np.isnat(other).any() or any(date.year == 0 for date in found):
        return
    if not np.isnat(chosen).any():
        month_ends = (chosen + np.timedelta64(1, "D")).astype("datetime64[M]") != chosen.astype(
            "datetime64[M]"
        )
        tidier = _is_sorted(other) and not _is_sorted(chosen)
        tighter = np.ptp(other) < np.ptp(chosen) and _is_sorted(other) == _is_sorted(chosen)
        if month_ends.all() or not (tidier or tighter):
            return
    raise ShapeError(
        f"{example} could have the year or the day first. Write the years with four digits, "
        f"or give {option_name('day_first', True)}."
    )


def _with_centuries(found: list[Written]) -> tuple[list[Written], list[str]]:
    """Two-digit years take the centuries that keep them closest together, ending by 2049."""
    short = sorted({date.year for date in found if date.year < 100})
    if not short:
        return found, []
    gaps = [
        (later - year - 1) % 100 for year, later in zip(short, short[1:] + short[:1], strict=True)
    ]
    last = _LAST_SHORT_YEAR - (_LAST_SHORT_YEAR - short[gaps.index(max(gaps))]) % 100
    years = {year: last - (last - year) % 100 for year in short}
    note = f"Two-digit years were read as {min(years.values())} to {last}."
    return [d._replace(year=years[d.year]) if d.year < 100 else d for d in found], [note]


def _as_days(found: list[Written]) -> Dates:
    """NaT stands for a day that the calendar lacks."""
    epoch = datetime.date(1970, 1, 1).toordinal()
    days = np.full(len(found), np.iinfo(np.int64).min)
    for index, (_, year, month, day) in enumerate(found):
        try:
            date = datetime.date(year, month, day or calendar.monthrange(year, month)[1])
        except ValueError:
            continue
        days[index] = date.toordinal() - epoch
    return days.astype("datetime64[D]")


def _is_sorted(values: Dates) -> bool:
    steps = np.diff(values).astype(np.int64)
    return bool((steps >= 0).all() or (steps <= 0).all())


def _refuse_half_converted(found: list[Written], values: Dates, cite: Place) -> None:
    """A spreadsheet set to the other order swaps the dates that it can, and leaves the rest."""
    text = [i for i, date in enumerate(found) if date.form == "either"]
    cells = [date for date in found if date.form in ("native", "serial")]
    if (
        text
        and all(max(found[i].month, found[i].day) > 12 for i in text)
        and all(date.day <= 12 for date in cells)
        and any(date.day != date.month for date in cells)
        and not _is_sorted(values)
    ):
        raise ShapeError(
            f"{cite(text[0])} is text, like every date past the 12th, while the others are date "
            "cells: a spreadsheet has probably swapped their day and month. Use the original "
            "file, or import it again with the right date order."
        )
