"""Which columns of a table of claims hold the amounts and the dates."""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import folded, words_of
from xlec.core.messages import listed, option_name, quoted
from xlec.intake.claims.dating import date_and_year_columns
from xlec.intake.claims.headings import find_header, first_headless_row
from xlec.intake.claims.sample import Sample
from xlec.intake.claims.triangles import refuse_triangle
from xlec.intake.claims.words import (
    A_WHOLE,
    DEBIT_AND_CREDIT,
    MAYBE_AMOUNT,
    NUMBER_OF_CLAIMS,
    ONLY_A_PART,
)
from xlec.intake.files.grid import Grid, Holds, NoTable, refuse_too_many_series, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.numbers import is_currency
from xlec.intake.tables import vocabulary
from xlec.intake.tables.vocabulary import AMOUNT, has_word


@dataclass(frozen=True)
class ClaimColumns:
    """`first` is the row after the headings. `keys` are the columns of ids and dates."""

    labels: dict[int, str]
    header_rows: list[int]
    first: int
    width: int
    least_width: int
    amount: int
    date: int | None
    year: int | None
    currency: int | None
    keys: list[int]
    has_other_columns: bool
    notes: list[str]
    warnings: list[str]
    body: Sample = field(repr=False)

    @property
    def is_named(self) -> bool:
        return has_word(self.labels[self.amount], AMOUNT | MAYBE_AMOUNT)


def find_columns(grid: Grid, options: ReadOptions) -> ClaimColumns:
    """From the first rows of a sheet."""
    if not (grid.kinds == Holds.NUMBER).any():
        raise _no_amounts(grid)
    refuse_too_many_series(grid.where, int((grid.kinds != Holds.BLANK).any(axis=0).sum()))
    header_rows = find_header(grid)
    first = header_rows[-1] + 1 if header_rows else first_headless_row(grid)
    labels = {
        column: " ".join(filter(None, map(text_of, grid.column(column, header_rows))))
        for column in range(len(grid.rows[0]))
    }
    busy = np.flatnonzero((grid.kinds[first:] == Holds.NUMBER).any(axis=1)) + first
    rows = [r for r in busy.tolist() if not any(map(vocabulary.is_summary, grid.rows[r]))]
    body = Sample(grid, rows or busy.tolist(), labels)
    refuse_triangle(body)
    notes: list[str] = []
    amount = _amount_column(body, options, notes)
    if options.column is None:
        _refuse_grouped(body, amount)
        _refuse_ledger(body, amount)
    warnings = _repeated_ids(body)
    date, year = date_and_year_columns(body, amount, options, notes, warnings)
    widths = grid.widths[body.rows]
    width = int(grid.widths[header_rows].max() if header_rows else np.bincount(widths).argmax())
    if len(widths) and (grid.kinds[body.rows, width:] == Holds.BLANK).all():
        width = max(width, int(np.bincount(widths).argmax()))  # a delimiter ends every row
    figures = [column for column in labels if body.mostly(column, Holds.NUMBER)]
    currency = next((c for c in labels if c != amount and body.names_currencies(c)), None)
    return ClaimColumns(
        labels=labels,
        header_rows=header_rows,
        first=first,
        width=width,
        least_width=1 + max(c for c in (amount, date or 0, *figures) if c < max(width, amount + 1)),
        amount=amount,
        date=date,
        year=year,
        currency=None if any(map(is_currency, words_of(labels[amount]))) else currency,
        keys=[
            column
            for column in labels
            if column != amount and (column == date or _is_key(body, column))
        ],
        has_other_columns=any(
            2 * len(body.texts(c)) > len(body.rows) for c in labels if c != amount
        ),
        notes=notes,
        warnings=warnings,
        body=body,
    )


def _no_amounts(grid: Grid) -> NoTable:
    text = np.argwhere(grid.kinds == Holds.TEXT).tolist()
    under = [(r, c) for r, c in text if r and has_word(grid.rows[r - 1][c], AMOUNT)]
    example = f" {grid.cite(*under[0])} is not a number." if under else ""
    return NoTable(f"{grid.where} holds no amounts.{example} Give a table with one claim a row.")


def _amount_column(body: Sample, options: ReadOptions, notes: list[str]) -> int:
    grid = body.grid
    if options.column is not None:
        try:
            return body.chosen("column", options.column)
        except LabelError as error:
            raise (error if grid.sheet is None else NoTable(str(error))) from None
    numeric = [column for column in body.labels if body.mostly(column, Holds.NUMBER)]
    choices = _amount_choices(body, numeric)
    if len(choices) == 1 and not body.is_ruled_out(choices[0]):
        if len(body.labels) > 1:
            notes.append(f"The amounts are in {quoted(body.name(choices[0]))}.")
        return choices[0]
    if not (choices or numeric):
        raise _no_amounts(grid)
    names = listed([body.name(column) for column in choices or numeric])
    raise (LabelError if choices else NoTable)(
        f"{grid.where}: it is not clear which column holds the claim amounts, among {names}. "
        f"Choose with {option_name('column')}."
    )


def _amount_choices(body: Sample, numeric: list[int]) -> list[int]:
    """Headings decide first. A column headed as amounts stays in even if it holds bad cells."""
    open_columns = [c for c in body.labels if not (body.is_ruled_out(c) or body.holds_dates(c))]
    named = [c for c in open_columns if body.says(c, AMOUNT) and not body.is_wordy(c)]
    named = [column for column in named if body.texts(column)] or named
    others = [column for column in open_columns if column in numeric]
    if len(numeric) > 1:
        others = [c for c in others if not (body.holds_years(c) or body.counts_rows(c))]
    if named and not all(body.says(column, ONLY_A_PART) for column in named):
        return sorted({*named, *(c for c in others if body.says(c, A_WHOLE))})
    hinted = [
        column
        for column in others
        if _shows_money(body, column)
        or (body.says(column, MAYBE_AMOUNT) and not body.may_be_ids(column))
    ]
    doubtful = [
        c
        for c in numeric
        if body.says(c, AMOUNT) and not body.holds_years(c) and not body.holds_dates(c)
    ]
    return sorted({*named, *(hinted or others), *doubtful})


def _refuse_grouped(body: Sample, amount: int) -> None:
    for column, label in body.labels.items():
        counts = NUMBER_OF_CLAIMS.search(" ".join(words_of(label)))
        if counts and column != amount and max(body.whole_numbers(column), default=0) > 1:
            raise ShapeError(
                f"{body.grid.where}: {quoted(label)} suggests that a row stands for several "
                "claims. Give one row for each claim; if they are so, confirm the amounts with "
                f"{option_name('column')}."
            )


def _refuse_ledger(body: Sample, amount: int) -> None:
    if any(re.search("[-(]", text) for text in body.texts(amount)):
        return
    for column in body.labels:
        if set(map(folded, body.texts(column))) in DEBIT_AND_CREDIT:
            raise ShapeError(
                f"{body.grid.where}: {quoted(body.name(column))} marks debits and credits, but the "
                "amounts have no signs. Give one row for each claim, with its net amount; if they "
                f"are so, confirm the amounts with {option_name('column')}."
            )


def _repeated_ids(body: Sample) -> list[str]:
    """A list of payments understates the claims' sizes, and overstates their number."""
    for column, label in body.labels.items():
        if vocabulary.CLAIM_ID.search(" ".join(words_of(label))):
            for claim, count in Counter(body.texts(column)).most_common(1):
                if count > 1:
                    return [
                        f"{quoted(label)} has {quoted(claim)} on several rows, and each "
                        "row was read as a claim. If the rows are payments, add them up by claim."
                    ]
    return []


def _shows_money(body: Sample, column: int) -> bool:
    signs = re.compile("[$€£¥]")
    in_heading = signs.search(body.labels[column]) or any(
        map(is_currency, words_of(body.labels[column]))
    )
    return bool(in_heading) or any(map(signs.search, body.texts(column)))


def _is_key(body: Sample, column: int) -> bool:
    """Whether nearly every claim has a figure here, as in an id, a date or a year."""
    texts = body.texts(column)
    if body.mostly(column, Holds.NUMBER):
        if body.says(column, AMOUNT | MAYBE_AMOUNT) and not body.is_ruled_out(column):
            return body.says(column, MAYBE_AMOUNT) and body.may_be_ids(column)
        if not body.whole_numbers(column):
            return False
    return sum(re.search("[0-9]", text) is not None for text in texts) > 0.7 * len(body.rows)
