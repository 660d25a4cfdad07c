"""The rows that head a table of claims, below any titles."""

import re
from collections.abc import Sequence

import numpy as np

from xlec.core.checks import Mask
from xlec.core.labels import words_of
from xlec.intake.claims.words import MAYBE_AMOUNT, NOT_AN_AMOUNT, SCALE
from xlec.intake.files.grid import Cell, Grid, Holds, holds, text_of
from xlec.intake.parsing.numbers import is_currency
from xlec.intake.tables import vocabulary
from xlec.intake.tables.vocabulary import AMOUNT, has_word

_HEADER_SEARCH_ROWS = 200
_SETTINGS = 10


def find_header(grid: Grid) -> list[int]:
    """The first full row of text that has numbers below it, with the rows that complete it."""
    kinds = grid.kinds
    numbers, text = kinds == Holds.NUMBER, kinds == Holds.TEXT
    busy = numbers.any(axis=1)
    figures = numbers.sum(axis=0) >= 0.5 * numbers.sum(axis=0).max()
    used = (kinds[busy] != Holds.BLANK).mean(axis=0) >= 0.3
    wordy = ~busy & ~(kinds == Holds.DATE).any(axis=1) & text.any(axis=1)
    reach = min(int(np.flatnonzero(busy)[-1]), _HEADER_SEARCH_ROWS)
    merits = {
        row: (int((text[row] & used).sum()), _names_amounts(grid, row, figures, AMOUNT))
        for row in np.flatnonzero(wordy[:reach]).tolist()
        if _may_head(grid, row, figures, used)
    }
    if not merits:
        return []
    header = max(merits, key=merits.__getitem__)
    for row in (row for row in merits if row > header and not busy[header:row].any()):
        # What looked like headings was a title, if an empty row parts it from as good a row.
        if merits[row][0] == merits[header][0] and (kinds[row - 1] == Holds.BLANK).all():
            header = row
    rows = [header]
    if header - 1 in merits and text[header - 1].sum() > 1:
        rows.insert(0, header - 1)
    # A rule under the headings, or a row of units that has none to give.
    ruled = (kinds == Holds.DASH).any(axis=1) & (kinds <= Holds.DASH).all(axis=1) & (used.sum() > 1)
    while (wordy | ruled)[rows[-1] + 1] and _continues_heading(grid, rows[-1] + 1, figures):
        rows.append(rows[-1] + 1)
    return rows


def _names_amounts(grid: Grid, row: int, figures: Mask, words: frozenset[str]) -> bool:
    return any(
        has_word(grid.rows[row][column], words) for column in np.flatnonzero(figures).tolist()
    )


def _may_head(grid: Grid, row: int, figures: Mask, used: Mask) -> bool:
    """A title is no heading. Nor is a mistyped amount, with claims above it."""
    kinds = grid.kinds
    text = kinds[row] == Holds.TEXT
    title = text.sum() == 1 and text[used.argmax()] and used.sum() > 1
    if title or 2 * text.sum() < used.sum() or not (text & figures).any():
        return False
    above = np.flatnonzero((kinds[:row, figures] == Holds.NUMBER).any(axis=1))
    settings = all(_is_setting(grid.rows[int(each)]) for each in above) and len(above) <= _SETTINGS
    if len(above) == 0 or (settings and _names_amounts(grid, row, figures, AMOUNT | MAYBE_AMOUNT)):
        return True
    following = kinds[row + 1 :][(kinds[row + 1 :] == Holds.NUMBER).any(axis=1)][0]
    return not (kinds[above] == following).all(axis=1).any()


def _is_setting(cells: Sequence[Cell]) -> bool:
    """Whether a row above the table is like "Threshold, 1000"."""
    label = next(cell for cell in cells if cell is not None)
    return holds(label) == Holds.TEXT and not re.fullmatch(r"\S*[0-9]\S*", text_of(label))


def _continues_heading(grid: Grid, row: int, figures: Mask) -> bool:
    """A second row of headings or units, as opposed to a first claim whose amount is mistyped."""
    known = AMOUNT | MAYBE_AMOUNT | NOT_AN_AMOUNT | SCALE | vocabulary.CURRENCY
    cells = [text_of(grid.rows[row][column]) for column in np.flatnonzero(figures).tolist()]
    return not any(re.search("[1-9]", text_of(cell)) for cell in grid.rows[row]) and all(
        not (words := words_of(cell)) or has_word(cell, known) or any(map(is_currency, words))
        for cell in cells
    )


def first_headless_row(grid: Grid) -> int:
    """With no headings, only titles may come before the first claim."""
    figures = ((grid.kinds == Holds.NUMBER) | (grid.kinds == Holds.DATE)).any(axis=1)
    first = int(figures.argmax())
    filled = (grid.kinds[:first] != Holds.BLANK).sum(axis=1)
    return next((row for row in range(first) if filled[row] > 1 and row == first - 1), first)
