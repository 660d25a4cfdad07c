"""The columns that say more of each claim: its line, report date, deductible and limit.

One that is in doubt is left unread, and so raises the warning of any column left out. One that
an option names is read, or refused.
"""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlec.core import limits
from xlec.core.checks import Floats
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import folded, label_key, words_of
from xlec.core.messages import option_name, quoted
from xlec.intake.claims.sample import Sample
from xlec.intake.claims.unread import is_concern
from xlec.intake.files.grid import Cell, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import Dates, Place, read_dates
from xlec.intake.tables.columns import (
    UNMARKED,
    DecimalMark,
    checked_numbers,
)
from xlec.intake.tables.units import currency_in, scale_in
from xlec.intake.tables.vocabulary import words

# By option: words of a heading, the surest first.
_HEADINGS = {
    "line_column": (
        words("line lines lob ramo linea sparte branche"),
        words("class segment segmento"),
    ),
    "report_column": (
        words(
            "report reported reporting rep rpt notified notification advised reporte aviso "
            "denuncia notificacion declaracion declaration meldedatum "
            "reportdate reporteddate datereported reportyear fechareporte fechaaviso"
        ),
        words("opened apertura received"),
    ),
    "deductible_column": (
        words("deductible deductibles deduct ded deducible selbstbehalt"),
        words("excess franchise franquicia"),
    ),
    "limit_column": (
        words("limit limits limite"),
        words("tiv asegurada asegurado insured versicherungssumme"),
    ),
}
_NOT_OF_ONE_CLAIM = words(
    "aggregate annual anual agregado reinsurance reaseguro treaty layer xol recovered applied "
    "pct percent porcentaje flag vehicle vehiculo"
)
_NO_TERM = re.compile(r"no?|none|nil|unlimited|no limit|ilimitado|sin \w+|ninguno")


def detail_columns(body: Sample, taken: set[int | None], options: ReadOptions) -> dict[str, int]:
    """The column of each detail that the table has, by the name of its option."""
    found = {}
    for name, ranks in _HEADINGS.items():
        if (wanted := getattr(options, name)) is not None:
            if folded(wanted) != "none":
                found[name] = body.chosen(name, wanted)
            continue
        free = [c for c in body.labels if c not in taken and _may_hold(body, c, name)]
        for rank in ranks:
            if headed := [c for c in free if rank.intersection(words_of(body.labels[c]))]:
                dated = [c for c in headed if body.holds_dates(c)] or headed
                found |= {name: dated[0]} if len(dated) == 1 else {}
                break
    return found


def _may_hold(body: Sample, column: int, name: str) -> bool:
    label = body.labels[column]
    if name == "report_column":
        return body.holds_dates(column) or body.holds_years(column)
    return is_concern(label) and "%" not in label and not _NOT_OF_ONE_CLAIM & {*words_of(label)}


@dataclass(frozen=True)
class Detail:
    """A column as each claim's code, and the cell of each code that is not blank."""

    codes: NDArray[np.int32]
    cells: dict[int, Cell]
    place: Place  # of one of those cells, by its position among them

    def spread(self, values: Any, blank: Any) -> Any:
        every = np.full(int(self.codes.max()) + 1, blank)
        every[list(self.cells)] = values
        return every[self.codes]

    def lines(self) -> tuple[str | None, ...]:
        spellings: dict[str, str] = {}
        typed = map(text_of, self.cells.values())
        names = [spellings.setdefault(label_key(name.rstrip(".")), name) for name in typed]
        if (count := len(spellings)) > limits.LINES:
            raise InputError(f"it has {count:,} lines, past the limit of {limits.LINES}.")
        return tuple(self.spread(np.array(names, object), None))

    def dates(self, day_first: bool | None, from_1904: bool) -> Dates:
        found = read_dates(list(self.cells.values()), day_first, self.place, None, from_1904)
        dates: Dates = self.spread(found.values, np.datetime64("NaT", "D"))
        return dates

    def amounts(self, decimal: str | None, likely: str, claims: Floats) -> Floats:
        cells = [None if _NO_TERM.fullmatch(folded(text_of(c))) else c for c in self.cells.values()]

        def cite(index: int) -> str:
            return f"{self.place(index)}: {quoted(cells[index])}"

        numbers, marks = checked_numbers(cells, cite), DecimalMark(decimal)
        marks.see(numbers, cite)
        values = numbers.values(marks.settle(likely)[0])
        tiny = np.nan_to_num(values).max(initial=0) <= 1 and np.median(claims) > 100
        if (wrong := (numbers.units != UNMARKED) | (values < 0) | (tiny & (values > 0))).any():
            raise ShapeError(f"{cite(int(wrong.argmax()))} is not an amount of 0 or more.")
        amounts: Floats = self.spread(values, np.nan)
        return amounts


def require_same_unit(heading: str, amounts_heading: str) -> None:
    currencies = {currency_in(heading), currency_in(amounts_heading)} - {None}
    if scale_in(heading)[0] != scale_in(amounts_heading)[0] or len(currencies) > 1:
        raise ShapeError(f"it may be in another unit than {quoted(amounts_heading)}.")


def advice(name: str) -> str:
    return f"Correct it, or give {option_name(name, 'none')}."
