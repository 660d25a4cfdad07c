"""Finding the series of levels in a sheet: a column for each, or a column that names them."""

from collections import Counter
from dataclasses import replace

import numpy as np

from xlec.core.checks import Mask
from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import label_key
from xlec.core.messages import listed, option_name
from xlec.intake.files.grid import Grid, Holds, NoTable, text_of
from xlec.intake.options import ReadOptions, split_list
from xlec.intake.rates.frame import Frame
from xlec.intake.rates.layouts import framed
from xlec.intake.rates.series import Series, SheetRates, checked_dates
from xlec.intake.tables import vocabulary
from xlec.intake.tables.selection import has_phrase, matching_columns

_NO_LEVELS = vocabulary.words(
    "volume vol volumen wolumen turnover change variacion id year month day ano mes dia "
    "decimals mult multiplier"
)
_LEVELS = vocabulary.words("level index indice close cierre price precio value valor rate tipo")


def find_levels(grid: Grid, options: ReadOptions) -> SheetRates:
    """Each series' last label is its name."""
    frames, found = framed(grid, options)
    for frame in frames:
        _add_series(frame, options, found, alone=len(frames) == 1)
    if not found.series:
        raise NoTable(f"{grid.where} has no column of levels beside its dates. Add one.")
    if options.column is not None:
        found.series = _chosen(found, options.column)
    repeats = Counter(label_key(series.labels[-1]) for series in found.series)
    found.series = [
        series if repeats[label_key(series.labels[-1])] == 1 else _spelled_out(series)
        for series in found.series
    ]
    return found


def _spelled_out(series: Series) -> Series:
    return replace(
        series, labels=[f"{series.labels[-1]} ({series.grid.column_named(series.column)})"]
    )


def _add_series(frame: Frame, options: ReadOptions, found: SheetRates, alone: bool) -> None:
    grid = frame.grid
    labels = {c: frame.labels(c) for c in frame.columns if frame.has_numbers(c)}
    wanted = [options.column, *split_list(options.column)] if options.column else []
    asked = {column for word in wanted for column in matching_columns(word, labels)}
    others = [c for c, own in labels.items() if c not in asked and _is_no_level(own)]
    if 0 < len(others) < len(labels):
        found.notes.append(f"Left out as no levels: {listed(labels.pop(c)[-1] for c in others)}.")
    if not labels:
        return
    dates = checked_dates(frame, list(labels), options, found)
    keys = _key_columns(frame) if alone else []
    groups = _rows_by_key(frame, keys, list(labels), found)
    for column, own in labels.items():
        above = [] if alone else frame.labels(frame.date_column)
        unnamed = grid.column_named(column) if len(labels) > 1 else "level"
        heading = next((x for x in reversed(own) if any(map(str.isalnum, x))), unnamed)
        for key, rows in groups.items():
            name = " / ".join(filter(None, [*key, heading if len(labels) > 1 or not keys else ""]))
            names = [*above, *own, *key, name or heading]
            found.series.append(Series(grid, column, frame.rows[rows], dates[rows], names, None))


def _rows_by_key(
    frame: Frame, keys: list[int], columns: list[int], found: SheetRates
) -> dict[tuple[str, ...], list[int]]:
    """Each series of a long table, under its first spelling. A wide table is one group."""
    grid, spelling = frame.grid, dict[str, str]()
    groups: dict[tuple[str, ...], list[int]] = {}
    for index, row in enumerate(frame.rows.tolist()):
        texts = (text_of(grid.rows[row][column]) for column in keys)
        key = tuple(spelling.setdefault(label_key(text), text) for text in texts)
        if keys and not key[0] and (grid.kinds[row, columns] == Holds.NUMBER).any():
            raise ShapeError(f"{grid.place(row, keys[0])} is blank. Name the level's series.")
        groups.setdefault(key, []).append(index)
    if keys:
        found.notes.append(f"The table is long: {grid.column_named(keys[0])} names the series.")
        lone = [rows[0] for rows in groups.values() if len(rows) == 1]
        if lone and max(map(len, groups.values())) > 2:
            found.warnings.append(
                f"{grid.cite(int(frame.rows[lone[0]]), keys[0])} names a series of one row. If it "
                "is misspelt, its own series lacks that date: correct it."
            )
    return groups


def _is_no_level(labels: list[str]) -> bool:
    heading = "".join(labels[-1:])
    return vocabulary.has_word(heading, _NO_LEVELS) and not vocabulary.has_word(heading, _LEVELS)


def _key_columns(frame: Frame) -> list[int]:
    """The columns of text that tell the rows of one date apart, the most telling first."""
    dates = frame.grid.column(frame.date_column, frame.rows)
    texts = {c: frame.grid.column(c, frame.rows) for c in frame.columns if not frame.has_numbers(c)}
    keys: list[int] = []

    def told(columns: list[int]) -> int:
        return len(set(zip(dates, *(texts[column] for column in columns), strict=True)))

    while texts and (best := max(texts, key=lambda c: told([*keys, c]))) not in keys:
        if told([*keys, best]) == told(keys):
            break
        keys.append(best)
    # Series that follow one another share no date, and only a heading shows that they are several.
    for column, cells in texts.items() if not keys else ():
        named = vocabulary.has_word("".join(frame.labels(column)[-1:]), vocabulary.MARKET)
        if named and 1 < len(set(cells)) < len(cells) / 2:
            return [column]
    return keys


def _chosen(found: SheetRates, wanted: str) -> list[Series]:
    """Words that name headings and words that name rows' series must both hold."""
    series = found.series
    picks = [_matching(series, wanted)]
    if not picks[0].any():
        picks = [_matching(series, word) for word in split_list(wanted)]
    if not picks or not all(pick.any() for pick in picks):
        raise LabelError(
            f"{found.grid.where}: {option_name('column', wanted)} names no series. Choose from "
            f"{listed((each.labels[-1] for each in series), 60)}."
        )
    shared = np.all(picks, axis=0)
    kept = shared if shared.any() else np.any(picks, axis=0)
    if left := [each.labels[-1] for each, keep in zip(series, kept, strict=True) if not keep]:
        found.notes.append(f"Left out {len(left):,} series as not chosen: {listed(left)}.")
    return [each for each, keep in zip(series, kept, strict=True) if keep]


def _matching(series: list[Series], word: str) -> Mask:
    exact = [label_key(word) in map(label_key, each.labels) for each in series]
    lettered = matching_columns(word, {each.column: () for each in series})
    return np.array(
        exact
        if any(exact)
        else [each.column in lettered for each in series]
        if lettered
        else [len(word) > 2 and has_phrase(" ".join(each.labels), word) for each in series]
    )
