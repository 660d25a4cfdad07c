"""One pass over a table of claims, block by block."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlec.core import limits
from xlec.core.checks import Floats, Indices, Mask, within_limit
from xlec.core.currencies import known_currency
from xlec.core.errors import InputError, ShapeError
from xlec.core.messages import column_letters, counted, listed, option_name, quoted
from xlec.intake.claims.columns import ClaimColumns
from xlec.intake.claims.details import Detail, advice, require_same_unit
from xlec.intake.claims.rows import Role, RowJudge, rows_to_inspect, split_amount
from xlec.intake.claims.totals import Suspect, ends_in_its_sum, judge_totals
from xlec.intake.claims.unread import UnreadColumns
from xlec.intake.files.grid import Cell, Grid, Holds, RowBlock, Sheet, holds, rows_text, text_of
from xlec.intake.files.ragged import refuse_cut_number, too_few_fields, too_many_fields
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import Dates, either_order, read_dates
from xlec.intake.tables.columns import (
    UNMARKED,
    DecimalMark,
    Numbers,
    not_a_number,
    numbers_in,
    plain_numbers,
)
from xlec.intake.tables.twice import pasted_twice
from xlec.intake.tables.units import scale_notes
from xlec.intake.tables.vocabulary import mentions_summary

_DETAILS = {
    "line_column": "lines",
    "report_column": "report dates",
    "deductible_column": "deductibles",
    "limit_column": "limits",
}
_ONE_CURRENCY = "Convert the claims to one currency, and name it in the heading of the amounts."


@dataclass
class _Labels:
    """A column with few distinct cells, such as dates, kept as codes."""

    column: int
    codes: defaultdict[Cell, int] = field(default_factory=defaultdict)
    parts: list[NDArray[np.int32]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.codes.default_factory = self.codes.__len__

    def add(self, block: RowBlock, keep: Mask) -> None:
        cells = _column(block, self.column)
        self.parts.append(
            np.fromiter(map(self.codes.__getitem__, cells), np.int32, len(cells))[keep]
        )

    def used(self, keep: Mask) -> tuple[NDArray[np.int32], dict[int, Cell]]:
        """Each claim's code, and the cell of each code that is in use and is not blank."""
        codes = np.concatenate(self.parts)[keep]
        in_use = np.zeros(len(self.codes), bool)
        in_use[codes] = True
        cells = {n: cell for cell, n in self.codes.items() if in_use[n] and _is_given(cell)}
        return codes, cells


def _is_given(cell: Cell) -> bool:
    return (isinstance(cell, str) and cell[:1].isdigit()) or holds(cell) > Holds.DASH


def _one_each_year(years: NDArray[np.int16]) -> bool:
    return 5 <= len(years) <= 200 and bool((np.diff(np.sort(years)) == 1).all())


def _column(block: RowBlock, column: int) -> Sequence[Cell]:
    return block.columns[column] if column < len(block.columns) else [None] * len(block.widths)


class Scan:
    """What depends on the whole column is settled at the end."""

    def __init__(
        self,
        sheet: Sheet,
        sample: Grid,
        table: ClaimColumns,
        options: ReadOptions,
        details: Mapping[str, int],
    ) -> None:
        self._sheet, self._table, self._options = sheet, table, options
        self._judge = RowJudge(table, [list(sample.rows[row]) for row in table.header_rows])
        self._marks = DecimalMark(options.decimal)
        self._parts: list[dict[str, Floats]] = []
        self._kept: list[Mask] = []
        self._rows: defaultdict[Role, list[int]] = defaultdict(list)
        self._suspects: dict[int, list[Cell]] = {}
        self._currencies: dict[str, str] = {}
        self._notes: list[str] = []
        self._warnings: list[str] = []
        self._unread = UnreadColumns(table)
        self._count = 0
        self._ending: tuple[RowBlock, Mask] | None = None
        dated = table.year if table.date is None else table.date
        self._dates = None if dated is None else _Labels(dated)
        self._units = None if table.currency is None else _Labels(table.currency)
        self._details = {name: _Labels(column) for name, column in details.items()}
        self._mark = "."
        above = (sample.kinds[: table.first] != Holds.BLANK).any(axis=1)
        if above.sum() > len(table.header_rows[:1]):
            self._rows[Role.HEADINGS] += np.flatnonzero(above).tolist()

    def _place(self, row: int, column: int | None = None) -> str:
        letters = column_letters(self._table.amount if column is None else column)
        return f"{self._sheet.where}, row {row + 1}, column {letters}"

    def add(self, block: RowBlock) -> None:
        cells = _column(block, self._table.amount)
        keep = np.arange(block.start, block.start + len(cells)) >= self._table.first
        plain = plain_numbers(cells, self._marks.known, self._currencies)
        odd = rows_to_inspect(block, self._table)
        if plain is None:
            numbers = numbers_in(cells)
            self._drop_others(block, keep, odd | (numbers.kinds != Holds.NUMBER))
            self._parts.append(self._amounts(block, numbers, keep))
        else:
            self._drop_others(block, keep, odd | np.isnan(plain))
            self._parts.append(dict.fromkeys(".,", plain[keep]))
        self._kept.append(keep)
        if self._sheet.name is None and (index := split_amount(block, self._table)) is not None:
            self._warnings.append(
                f"The amount at {self._place(block.start + index)} was read as {cells[index]}, but "
                "the next cell looks like the rest of it. If it is, put it in quotation marks."
            )
        for labels in (self._dates, self._units, *self._details.values()):
            if labels:
                labels.add(block, keep)
        self._unread.add(block, keep)
        self._ending = block, keep
        self._count += int(keep.sum())
        within_limit(self._sheet.where, self._count, limits.CLAIMS, "claims", "Keep fewer years.")

    def _drop_others(self, block: RowBlock, keep: Mask, odd: Mask) -> None:
        for index in np.flatnonzero(odd & keep).tolist():
            keep[index] = self._is_claim(block, index)

    def _is_claim(self, block: RowBlock, index: int) -> bool:
        row, cells = block.start + index, block.row(index)
        empty = self._rows[Role.EMPTY]
        role = self._judge.role(cells, after_gap=bool(empty) and row - empty[-1] <= 5)
        if role in (Role.CLAIM, Role.MAYBE_TOTAL, Role.NO_AMOUNT, Role.BAD):
            self._check_width(row, cells, int(block.widths[index]))
        if role is Role.BAD:
            raise not_a_number(f"{self._place(row)}: {quoted(cells[self._table.amount])}")
        if role in (Role.TOTAL, Role.MAYBE_TOTAL):
            self._suspects[row] = cells
        if role is not Role.CLAIM:
            self._rows[role].append(row)
        return role in (Role.CLAIM, Role.MAYBE_TOTAL)

    def _check_width(self, row: int, cells: list[Cell], width: int) -> None:
        table = self._table
        if self._sheet.name is not None:
            return
        amount_is_last = not any(table.labels.get(c) for c in range(table.amount + 1, table.width))
        spilled = any(holds(cell) == Holds.NUMBER for cell in cells[table.width :])
        if width > table.width and (spilled or not amount_is_last):
            raise too_many_fields(self._sheet.where, row, width, table.width)
        if width < table.least_width:
            raise too_few_fields(self._sheet.where, row, width, table.width)

    def _amounts(self, block: RowBlock, numbers: Numbers, keep: Mask) -> dict[str, Floats]:
        def cite(index: int) -> str:
            cell = block.columns[self._table.amount][index]
            return f"{self._place(block.start + index)}: {quoted(cell)}"

        if (marked := keep & (numbers.units != UNMARKED)).any():
            raise InputError(
                f"{cite(int(marked.argmax()))} is a percentage, not an amount. Choose the amounts "
                f"with {option_name('column')}."
            )
        for currency, index in numbers.currencies.items():
            if keep[index]:
                self._currencies.setdefault(currency, cite(index))
        dashes = keep & (numbers.kinds == Holds.DASH)
        if dashes.any() and self._options.dash is None:
            raise InputError(
                f"{cite(int(dashes.argmax()))} could mean zero or a missing amount. Give "
                f"{option_name('dash', 'zero')} or {option_name('dash', 'missing')}."
            )
        if self._options.dash == "missing":
            self._rows[Role.NO_AMOUNT] += (np.flatnonzero(dashes) + block.start).tolist()
            keep &= ~dashes
        self._marks.see(numbers, cite, keep)
        return {mark: np.where(dashes, 0.0, numbers.values(mark))[keep] for mark in ".,"}

    def amounts(self) -> tuple[Floats, Mask]:
        """The claims, and which of the rows kept so far they are."""
        self._refuse_cut_ending()
        dollars = self._marks.doubtful_marks == {","} and set(self._currencies) & {"$", "£", "US$"}
        mark, notes = self._marks.settle("." if dollars else None)
        self._mark = mark
        self._notes += notes
        amounts = np.concatenate([part[mark] for part in self._parts])
        self._parts.clear()
        keep = np.ones(len(amounts), bool)
        self._settle_totals(amounts, keep, mark)
        if not keep.any():
            raise ShapeError(
                f"{self._sheet.where} holds no claim amounts. Check {option_name('column')}."
            )
        self._refuse_mixed_currencies(keep)
        return (amounts if keep.all() else amounts[keep]), keep

    def _claim_rows(self) -> Indices:
        return np.flatnonzero(np.concatenate(self._kept))

    def _refuse_cut_ending(self) -> None:
        if self._ending is None or not self._sheet.open_ended:
            return
        block, keep = self._ending
        row, width = block.start + len(keep) - 1, int(block.widths[-1])
        last = block.row(len(keep) - 1)
        cut_key = row in self._rows[Role.NOTE][-1:] and width == 1 and " " not in text_of(last[0])
        if width < self._table.width and (keep[-1] or (cut_key and keep[-2:].any())):
            raise too_few_fields(self._sheet.where, row, width, self._table.width)
        if keep[-1] and width - 1 == self._table.amount:
            cells = [
                cell for cell, kept in zip(block.columns[width - 1], keep, strict=True) if kept
            ]
            refuse_cut_number(cells, self._place(row))

    def _settle_totals(self, amounts: Floats, keep: Mask, mark: str) -> None:
        totals = set(self._rows.pop(Role.TOTAL, []))
        self._rows.pop(Role.MAYBE_TOTAL, None)
        suspects = []
        for row, cells in self._suspects.items():
            amount = np.nan_to_num(numbers_in([cells[self._table.amount]]).values(mark)[0])
            label = next((text_of(cell) for cell in cells if mentions_summary(cell)), "")
            suspects.append(Suspect(row, float(amount), label, sure=row in totals))
        if suspects:
            rows = self._claim_rows()
            verdict = judge_totals(amounts, rows, suspects, self._place)
            keep &= ~np.isin(rows, verdict.totals)
            self._rows[Role.TOTAL] = verdict.totals
            self._warnings += verdict.warnings
        elif ends_in_its_sum(amounts):
            keep[-1] = False
            self._rows[Role.TOTAL] = self._claim_rows()[-1:].tolist()

    def _refuse_mixed_currencies(self, keep: Mask) -> None:
        found = {
            known_currency(x.replace("¥", "JPY")) or x: at for x, at in self._currencies.items()
        }
        not_dollars = found.keys() & {"EUR", "GBP", "JPY"}
        if len(found.keys() - {"$"}) > 1 or ("$" in found and not_dollars):
            first, second, *_ = found.values()
            raise InputError(f"{second} is not in the currency of {first}. {_ONE_CURRENCY}")
        if self._units is not None:
            names = sorted({text_of(cell).upper() for cell in self._units.used(keep)[1].values()})
            if len(names) > 1:
                column = self._table.labels[self._units.column]
                raise InputError(
                    f"{self._sheet.where}: {quoted(column)} names several currencies: "
                    f"{listed(names)}. {_ONE_CURRENCY}"
                )

    def _detail(self, labels: _Labels, keep: Mask) -> Detail:
        codes, cells = labels.used(keep)

        def place(index: int) -> str:
            row = self._claim_rows()[keep][(codes == list(cells)[index]).argmax()]
            return self._place(row, labels.column)

        return Detail(codes, cells, place)

    def details(self, keep: Mask, amounts: Floats, dated: bool) -> dict[str, Any]:
        """The further columns that could be read, by their options' names."""
        found, options, headings = {}, self._options, self._table.labels
        for name, labels in self._details.items():
            column, heading = self._detail(labels, keep), headings[labels.column]
            named = getattr(options, name) is not None
            # One date for every claim is that of the listing itself.
            if not column.cells or (
                name == "report_column" and not (dated and len(column.cells) > 1)
            ):
                continue
            readers: dict[str, Callable[[], Any]] = {
                "line_column": column.lines,
                "report_column": partial(column.dates, options.day_first, self._sheet.from_1904),
            }
            read = readers.get(name, partial(column.amounts, options.decimal, self._mark, amounts))
            try:
                if not named and name in ("deductible_column", "limit_column"):
                    require_same_unit(heading, headings[self._table.amount])
                found[name] = read()
            except InputError as doubt:
                if named:
                    raise type(doubt)(f"{option_name(name, heading)}: {doubt}") from None
                self._warnings.append(f"{quoted(heading)} cannot be used: {doubt} {advice(name)}")
            else:
                self._unread.mark_read(labels.column)
                self._notes.append(f"The {_DETAILS[name]} are in {quoted(heading)}.")
        return found

    def dates(self, keep: Mask) -> tuple[Dates | None, NDArray[np.int16] | None]:
        if self._dates is None:
            return None, None
        column = self._detail(self._dates, keep)
        codes, cells, place = column.codes, column.cells, column.place
        known = list(cells)
        fix = f"Give {either_order()}, or {option_name('date_column', 'none')}."
        found = read_dates(
            list(cells.values()), self._options.day_first, place, fix, self._sheet.from_1904
        )
        days = np.full(len(self._dates.codes), np.datetime64("NaT", "D"))
        days[known] = found.values
        years = np.zeros(len(days), np.int16)
        years[known] = found.values.astype("datetime64[Y]").astype(np.int64) + 1970
        dated = self._table.date is not None
        self._notes += found.notes if dated else ()
        if blank := int((years[codes] == 0).sum()):
            self._warnings.append(
                f"No {'date' if dated else 'year'} is given for {counted(blank, 'claim')}."
            )
        if _one_each_year(years[codes]):
            self._warnings.append(
                "Each year has exactly one row, and each row was read as one claim. If the rows "
                "are yearly totals, give the single claims."
            )
        return (days[codes] if dated else None), years[codes]

    def report(self, amounts: Floats) -> tuple[list[str], list[str]]:
        """The notes and the warnings."""
        notes = self._notes + [
            f"Left out {counted(len(rows), 'row')} as {role.value}: {rows_text(rows)}."
            for role, rows in self._rows.items()
            if rows
        ]
        notes += self._unread.notes()
        warnings = self._unread.warnings() + self._warnings + pasted_twice(amounts)
        if rows := self._rows.get(Role.NO_AMOUNT):
            warnings.append(
                f"No amount is given on {counted(len(rows), 'row')}, so claims may be missing: "
                f"{rows_text(rows)}. Give each its estimate, or 0."
            )
        if (amounts < 0).any():
            warnings.append(
                "Some amounts are negative. If they are recoveries or corrections, net them "
                "against their own claims."
            )
        for count, what in (((amounts == 0).sum(), "zero"), ((amounts < 0).sum(), "negative")):
            if count:
                notes.append(f"Kept {counted(int(count), f'{what} amount')}.")
        return notes + scale_notes([self._table.labels[self._table.amount]]), warnings
