"""From a line's amounts to its triangle: the periods, the latest diagonal and the running sums."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices
from xlec.core.errors import InputError, ShapeError
from xlec.core.messages import counted, option_name
from xlec.core.reserve.triangle import PERIODS, Triangle
from xlec.intake.options import PERIOD_MONTHS, ReadOptions
from xlec.intake.triangles.entries import Amount, Line
from xlec.intake.triangles.periods import Period, span_label

_MANY_YEARS = 24


@dataclass
class Layout:
    """A line's amounts as the file has them, by origin and by age, and what is to be said of it."""

    line: Line
    amounts: Floats
    origins: list[str]
    premiums: list[float | None]
    months: int  # in an origin period
    ages_per_origin: int
    first_age: int | None  # in months, where it is known
    first_end: int | None  # the month with which the first origin ends, where it is known
    notes: list[str]
    warnings: list[str]


def lay_out(line: Line, options: ReadOptions, last_month: int | None = None) -> Layout:
    """`last_month` ends the periods of a listing."""
    if line.is_listing and last_month is not None:
        return _summed(line, options, last_month)
    origins = sorted(line.labels)
    step = _step(origin.number for origin in origins)
    is_counted = origins[0].form == "count"
    months = (line.origin_months or origins[0].months) if is_counted else origins[0].months or step
    step = 1 if is_counted else months or 12
    if (months and 12 % months) or months in (2, 4) or len(origins) < 2:
        raise ShapeError(
            f"{line.where} needs two or more origins that are years, half-years, quarters or "
            "months, one after another. Give every origin."
        )
    for earlier, later in pairwise(origins):
        if later.number - earlier.number != step:
            raise ShapeError(
                f"{line.where}: origin {line.labels[later]} does not follow {line.labels[earlier]}."
                " Give every origin once, with zeros for one that has no claims."
            )
    ages, age_months, first_age = _ages(line, origins[0], months)
    amounts = _placed(line, {origin: row for row, origin in enumerate(origins)}, ages)
    ratio = months // age_months if months and age_months else _stair(amounts)
    stated = PERIOD_MONTHS[options.period] if options.period and is_counted else None
    notes: list[str] = []
    warnings: list[str] = []
    if not (months := stated or months or (age_months or 0) * ratio):
        months, told = 12, warnings if len(origins) >= _MANY_YEARS else notes
        told.append(
            f"Nothing says how long the {len(origins)} origins are, so they are taken as years. "
            f"Label them, or give {option_name('period')}."
        )
    if not ratio or 12 % months or months in (2, 4) or months % ratio:
        raise ShapeError(
            f"{line.where}: the ages do not divide the origin periods. Give ages that are as long "
            "as the origins, or quarters or months of them."
        )
    end = None if is_counted else _end(origins[0], months)
    labels = [line.labels[origin] for origin in origins]
    if end is not None and origins[0].form == "day":
        labels = [span_label(end + row * months, months) for row in range(len(origins))]
    premiums = [line.premiums.get(origin) for origin in origins]
    return Layout(line, amounts, labels, premiums, months, ratio, first_age, end, notes, warnings)


def triangle_of(layout: Layout, is_cumulative: bool, options: ReadOptions) -> Triangle:
    amounts, ratio = layout.amounts, layout.ages_per_origin
    diagonals = np.add.outer(np.arange(len(amounts)) * ratio, np.arange(amounts.shape[1]))
    last = _last_diagonal(layout, diagonals, options)
    past = diagonals <= last
    amounts = np.where(past, amounts, np.nan)[: last // ratio + 1]
    if not is_cumulative:
        gaps = np.isnan(amounts) & past[: len(amounts)]
        if gaps.any() and options.dash != "zero":
            row, age = np.argwhere(gaps)[0]
            fix = f", or give {option_name('dash', 'zero')} if gaps and dashes are zeros"
            raise ShapeError(
                f"{layout.line.where}: origin {layout.origins[row]} has no amount at age "
                f"{age + 1}, which is a hole. Give 0 if nothing was paid"
                f"{'' if layout.line.grid.is_argument else fix}."
            )
        amounts = np.where(gaps, 0.0, amounts).cumsum(axis=1)
    if ratio > 1:
        amounts = amounts[:, last % ratio :: ratio]
        layout.notes.append(
            f"Each origin period has {ratio} ages. One of each {ratio} was kept, counting back "
            "from the latest diagonal."
        )
    _doubt_latest_origin(layout, last, len(amounts))
    try:
        return Triangle(amounts, tuple(layout.origins[: len(amounts)]), 12 // layout.months)
    except InputError as error:
        reason = str(error).removeprefix("triangle")
        raise type(error)(f"{layout.line.where}{reason}") from None


def month_of(day: datetime.date) -> int:
    if (day + datetime.timedelta(days=1)).day != 1:
        raise InputError(
            f"{option_name('valuation_date', str(day))} is not the end of a month. Give one."
        )
    return 12 * day.year + day.month - 1


def _step(numbers: Iterable[int]) -> int:
    return math.gcd(*np.diff(sorted(set(numbers))).tolist())


def _end(period: Period, months: int) -> int:
    """The last month of a period. A label in a quarter's first month starts it, as 2024-01 does."""
    starts = period.form != "span" and period.number % 3 == 0
    return period.number + (months - 1) * starts


def _ages(
    line: Line, first: Period, months: int | None
) -> tuple[list[int], int | None, int | None]:
    """Each amount's column, the months in an age, and those in the first age."""
    sample = line.amounts[0].development
    if sample.form == "count":
        numbers = [amount.development.number for amount in line.amounts]
        least, step = min(numbers), _step(numbers) or 1
        unit = sample.months or line.age_months
        in_months = step > 1 and unit in (None, 1)
        if least > (max(12, 2 * step - 1) if in_months else step):
            raise ShapeError(f"{line.where}: the ages start at {least}. Give those before it too.")
        columns = [(number - least) // step for number in numbers]
        return (
            (columns, step, least or step) if in_months else (columns, unit and unit * step, None)
        )
    if first.form == "count" or months is None:
        raise ShapeError(
            f"{line.where}: development is in calendar periods, but the origins are not. Label "
            "them as years, quarters or months."
        )
    step = sample.months or _step(amount.development.number for amount in line.amounts) or months
    ends = [_end(x.development, step) - _end(x.origin, months) + months for x in line.amounts]
    for amount, end in zip(line.amounts, ends, strict=True):
        if end <= 0 and amount.value and not math.isnan(amount.value):
            raise ShapeError(
                f"{line.grid.cite(amount.row, amount.column)} falls before its origin, "
                f"{line.labels[amount.origin]}, begins. Check which is the origin and which the "
                "calendar period."
            )
    return [(end - 1) // step for end in ends], step, (ends[0] - 1) % step + 1


def _placed(line: Line, rows: dict[Period, int], ages: list[int]) -> Floats:
    fix = "Sum the periods to quarters or years."
    size = max(len(rows), max(ages) + 1)
    checks.within_limit(line.where, size, limits.TRIANGLE_PERIODS, "periods", fix)
    amounts = np.full((len(rows), max(max(ages), 0) + 1), np.nan)
    seen: dict[tuple[int, int], Amount] = {}
    for amount, age in zip(line.amounts, ages, strict=True):
        place = rows[amount.origin], age
        if age >= 0 and (first := seen.setdefault(place, amount)) is not amount:
            raise ShapeError(
                f"{line.where}: origin {line.labels[amount.origin]} is given twice at age "
                f"{age + 1}, in {line.grid.rows_named([first.row, amount.row])}. Keep one. If "
                'they are different lines or claims, head their column "line" or "claim id".'
            )
        if age >= 0:
            amounts[place] = amount.value
    known = np.flatnonzero(~np.isnan(amounts).all(axis=0))
    if not len(known):
        raise ShapeError(f"{line.where} has no amounts. Give some.")
    return amounts[:, : known[-1] + 1]


def _stair(amounts: Floats) -> int:
    """The ages by which each origin is shorter than the last, if that is the same for all."""
    lengths = (~np.isnan(amounts)).sum(axis=1)
    steps = set((-np.diff(lengths[lengths < lengths.max()])).tolist())
    return steps.pop() if len(steps) == 1 and len(lengths) > 2 and steps <= {2, 3, 4, 12} else 1


def _last_diagonal(layout: Layout, diagonals: Indices, options: ReadOptions) -> int:
    amounts, ratio, line = layout.amounts, layout.ages_per_origin, layout.line
    known = ~np.isnan(amounts)
    last, youngest = int(diagonals[known].max()), (len(amounts) - 1) * ratio
    if isinstance(options.valuation_date, datetime.date) and layout.first_end is not None:
        step = layout.months // ratio
        first = layout.first_end - layout.months + (layout.first_age or step)
        wanted, rest = divmod(month_of(options.valuation_date) - first, step)
        if rest or not 0 < wanted <= last:
            end = first + last * step
            raise InputError(
                f"{line.where} has no diagonal at {options.valuation_date}: its latest ends with "
                f"{span_label(end, 1)}. Give the end of one of its periods, or later amounts."
            )
        if later := int((known & (diagonals > wanted)).sum()):
            layout.notes.append(f"Left out {counted(later, 'amount')} after the valuation date.")
        return wanted
    if known[-1].all() and len(amounts) > 1:
        filled = diagonals[known & (amounts != 0)].max(initial=0)
        if filled < youngest + ratio:
            layout.notes.append("Zeros after the latest diagonal were read as blanks.")
            return max(int(filled), youngest)
        if not line.grid.is_argument and not line.is_listing:
            layout.warnings.append(
                "Every origin has every age, so the later amounts are projections or hindsight. "
                f"Those after origin {layout.origins[-1]} ends were left out. Delete them, or give "
                f"{option_name('valuation_date')}."
            )
            return youngest + ratio - 1
    return last


def _doubt_latest_origin(layout: Layout, last: int, count: int) -> None:
    ratio, origin = layout.ages_per_origin, layout.origins[count - 1]
    step, period = layout.months // ratio, PERIODS[12 // layout.months]
    age = (layout.first_age or step) + (last - (count - 1) * ratio) * step
    if age < layout.months:
        layout.warnings.append(
            f"Origin {origin} is {counted(age, 'month')} old, and the chain ladder projects its "
            f"whole {period}, with claims that have yet to occur. Those belong to the premium "
            f"provision: give {option_name('valuation_date')} the end of a {period} to leave "
            "them out."
        )
    elif age >= 2 * layout.months:
        layout.warnings.append(
            f"The last origin, {origin}, ends before the latest diagonal's {period}. If the line "
            "is not in run-off, its youngest origins are missing, and so is their reserve."
        )


def _summed(line: Line, options: ReadOptions, last_month: int) -> Layout:
    """A listing's payments, in periods that end with `last_month`."""
    months = PERIOD_MONTHS[options.period or "year"]
    sample = line.amounts[0]
    coarsest = max(sample.origin.months or 1, sample.development.months or 1)
    is_lagged = sample.development.form == "count"
    if (
        sample.origin.form == "count"
        or is_lagged
        or months % coarsest
        or (last_month + 1) % coarsest
    ):
        raise ShapeError(
            f"{line.where} lists payments, but its dates do not say in which "
            f"{PERIODS[12 // months]} each claim and each payment falls. Give both dates, or "
            f"choose {option_name('period')} and {option_name('valuation_date')} to fit them."
        )
    occurred, paid, values = np.array(
        [(x.origin.number, x.development.number, x.value) for x in line.amounts]
    ).T
    origins, calendar = ((last_month - x.astype(np.intp)) // months for x in (occurred, paid))
    for wrong, fault in (
        (np.isnan(values), "has no amount. Give it, or 0."),
        (calendar > origins, "is paid before its claim occurs. Correct the dates."),
    ):
        for amount in (line.amounts[index] for index in np.flatnonzero(wrong)[:1]):
            raise ShapeError(f"{line.grid.place(amount.row, amount.column)} {fault}")
    due, oldest = calendar >= 0, int(origins.max())
    if oldest < 1:
        raise ShapeError(f"{line.where} has claims of one period only. Give a longer history.")
    fix = "Check the oldest date, or choose a longer period."
    checks.within_limit(line.where, oldest + 1, limits.TRIANGLE_PERIODS, "periods", fix)
    amounts = np.zeros((oldest + 1 - max(int(origins.min()), 0), oldest + 1))
    np.add.at(amounts, (oldest - origins[due], (origins - calendar)[due]), values[due])
    amounts[np.indices(amounts.shape).sum(axis=0) > oldest] = np.nan
    end = last_month - oldest * months
    labels = [span_label(end + row * months, months) for row in range(len(amounts))]
    notes = [
        f"Summed {counted(int(due.sum()), 'payment')} by {PERIODS[12 // months]}, to the end of "
        f"{span_label(last_month, 1)}."
    ]
    if not due.all():
        notes.append(f"Left out {counted(int((~due).sum()), 'payment')} after the valuation date.")
    return Layout(line, amounts, labels, [None] * len(labels), months, 1, None, end, notes, [])
