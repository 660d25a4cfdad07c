"""Telling claims from the other rows of their table: totals, notes and repeated headings."""

import enum
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlec.core.checks import Mask
from xlec.intake.claims.columns import ClaimColumns
from xlec.intake.files.fields import Fields
from xlec.intake.files.grid import Cell, Holds, RowBlock, holds, text_of
from xlec.intake.tables import vocabulary

_NOT_LETTERS = bytes(code for code in range(256) if not chr(code).isalpha())
_LOWER_CASE = bytes(range(256)).lower()
_FOOTER_ROWS = 20
_SPLIT = re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}\.[0-9]+")


class Role(enum.Enum):
    """What a row is. The value names such rows in the report."""

    CLAIM = "claims"
    EMPTY = "empty"
    HEADINGS = "titles and headings"
    NOTE = "notes"
    TOTAL = "totals"
    NO_AMOUNT = "having no amount"
    MAYBE_TOTAL = "a total if it adds up"
    BAD = "not a number"


def rows_to_inspect(block: RowBlock, table: ClaimColumns) -> Mask:
    """Rows that may not be claims although their amount is a number. Few are, so look in bulk."""
    odd: Mask = block.widths != table.width
    odd[-_FOOTER_ROWS:] |= block.is_last
    if block.text is None or _may_mention_summary(block.text):
        for index, column in enumerate(block.columns):
            labels = set() if index == table.amount else _summary_labels(column)
            if labels:
                odd |= np.fromiter(map(labels.__contains__, column), bool, len(column))
    keys = [block.columns[column] for column in table.keys if column < len(block.columns)]
    if keys:
        odd |= np.logical_and.reduce([_blanks(column) for column in keys])
    return odd


def split_amount(block: RowBlock, table: ClaimColumns) -> int | None:
    """The first row where 4,157.11 without quotes may have run into a seldom used last column."""
    if table.amount != table.width - 2 or len(block.columns) < table.width:
        return None
    amounts, last = block.columns[table.amount], block.columns[table.amount + 1]
    filled = np.flatnonzero(~_blanks(last))
    if 2 * len(filled) > len(last):
        return None
    split = (row for row in filled.tolist() if _SPLIT.fullmatch(f"{amounts[row]},{last[row]}"))
    return next(split, None)


def _may_mention_summary(text: str) -> bool:
    letters = text.encode().translate(_LOWER_CASE, _NOT_LETTERS)
    return any(stem.encode() in letters for stem in vocabulary.SUMMARY_STEMS)


def _summary_labels(column: Sequence[Cell]) -> set[Cell]:
    texts = (
        column.texts if isinstance(column, Fields) else [c for c in column if isinstance(c, str)]
    )
    if not _may_mention_summary("".join(texts)):
        return set()
    return set(filter(vocabulary.mentions_summary, set(texts)))


def _blanks(column: Sequence[Cell]) -> Mask:
    if isinstance(column, Fields):
        return np.equal(column.lengths, 0)
    return np.array([cell is None or cell == "" for cell in column])


@dataclass
class RowJudge:
    table: ClaimColumns
    headings: list[list[Cell]]

    def role(self, cells: list[Cell], after_gap: bool) -> Role:
        table = self.table
        cells = cells + [None] * (len(table.labels) - len(cells))
        if all(holds(cell) == Holds.BLANK for cell in cells):
            return Role.EMPTY
        if cells[: len(table.labels)] in self.headings:
            return Role.HEADINGS
        amount = holds(cells[table.amount])
        others = [cell for c, cell in enumerate(cells) if c != table.amount and cell is not None]
        keys = [cells[column] for column in table.keys]
        keyed = [cell for cell in keys if _is_key(cell)]
        if amount not in (Holds.NUMBER, Holds.DASH):
            return self._role_without_amount(cells, bool(keyed), after_gap)
        if any(map(vocabulary.mentions_summary, others)):
            if not keyed and text_of(others[0]).endswith(":"):
                return Role.TOTAL
            if any(map(vocabulary.mentions_summary, keys)) or (keys and not keyed):
                return Role.TOTAL
            if len(keyed) < len(keys) or not keys:
                return Role.MAYBE_TOTAL
        elif len(others) == 1 and text_of(others[0]).endswith(":"):
            return Role.NOTE
        elif keys and not keyed:
            labelled = others and (vocabulary.is_note(others[0]) or (after_gap and any(keys)))
            return Role.NOTE if labelled else Role.MAYBE_TOTAL
        elif table.has_other_columns and not others:
            return Role.MAYBE_TOTAL
        return Role.CLAIM

    def _role_without_amount(self, cells: list[Cell], keyed: bool, after_gap: bool) -> Role:
        amount = holds(cells[self.table.amount])
        filled = [cell for cell in cells if cell is not None]
        if amount <= Holds.MISSING:
            remark = not amount and (vocabulary.is_note(filled[0]) or not (keyed or filled[1:]))
            return Role.NOTE if remark else Role.NO_AMOUNT
        prose = len(text_of(filled[0]).split()) > 2 and not re.match(
            r"\W*[0-9]", text_of(filled[0])
        )
        remark = vocabulary.is_note(filled[0]) or vocabulary.mentions_summary(filled[0])
        if text_of(filled[0]).startswith("#") and text_of(filled[0]).isupper():
            return Role.BAD  # a spreadsheet's error, such as #REF!
        if not keyed and (remark or (prose and (after_gap or self.table.keys))):
            return Role.NOTE
        return Role.BAD


def _is_key(cell: Cell) -> bool:
    """Whether a cell is an id or a date, and not a sentence or a label with a figure in it."""
    if holds(cell) != Holds.TEXT:
        return holds(cell) >= Holds.NUMBER
    text = text_of(cell)
    return bool(re.search("[0-9]", text)) and len(text.split()) < 3 and not text.endswith(":")
