"""Whether a triangle's amounts are cumulative or incremental, as far as they show it."""

import re
from collections.abc import Iterable

import numpy as np

from xlec.core.checks import Floats
from xlec.core.labels import words_of
from xlec.intake.tables.vocabulary import has_word
from xlec.intake.triangles import words

_FALL = 0.1  # of a row's largest amount: less is a usual recovery or release
_FEWEST_AGES = 5
_NOT_CUMULATIVE = re.compile(r"\b(?:non|not|no) ?(?:cumulative|acumulad[oa]s?)\b")
_TO_DATE = re.compile(r"\b(?:(?:paid|incurred) to date|itd|pagados? a la fecha)\b")


def stated_cumulative(title: str) -> bool | None:
    title = _NOT_CUMULATIVE.sub("incremental", " ".join(words_of(title)))
    cumulative, incremental = (has_word(title, x) for x in (words.CUMULATIVE, words.INCREMENTAL))
    cumulative |= bool(_TO_DATE.search(title)) and not incremental
    is_denied = cumulative and has_word(title, frozenset({"non", "not", "no"}))
    return None if cumulative == incremental or is_denied else cumulative


def looks_cumulative(amounts: Floats) -> bool | None:
    """Cumulative rows level off near their largest amount, and incremental ones die away."""
    if not np.isnan(amounts).any():  # the future is filled, with zeros or with projections
        amounts = np.where(np.indices(amounts.shape).sum(axis=0) < len(amounts), amounts, np.nan)
    lengths = (~np.isnan(amounts)).sum(axis=1)
    sizes = np.abs(np.take_along_axis(amounts, np.isnan(amounts).argsort(kind="stable"), axis=1))
    shown = (lengths > max(1, lengths.max() // 2)) & (sizes > 0).any(axis=1)
    if shown.sum() < 2:
        return None
    rows = sizes[shown] / np.fmax.reduce(sizes[shown], axis=1, keepdims=True)
    last, before = (rows[np.arange(len(rows)), lengths[shown] - back] for back in (1, 2))
    steps = np.diff(rows, axis=1)
    steps = steps[~np.isnan(steps)]
    is_long = lengths.max() >= _FEWEST_AGES
    if not (steps < 0).any():
        # Payments that are still rising by the last age never fall either.
        slows = last[0] - before[0] < min(0.25, rows[0, 1] - rows[0, 0])
        return True if slows or (is_long and before.any()) else None
    falls, level = (steps < -_FALL).mean(), (np.abs(last - before) < _FALL * last).mean()
    if is_long and np.median(last) > 0.9 and falls < 0.1 and level >= 0.5:
        return True
    return False if np.median(last) < 0.35 and falls > 0.2 and level < 0.3 else None


def all_look_cumulative(triangles: Iterable[Floats]) -> bool | None:
    """A file's lines are on one basis, so those that show it speak for those that do not."""
    verdicts = [verdict for verdict in map(looks_cumulative, triangles) if verdict is not None]
    share = np.mean(verdicts) if verdicts else 0.5
    return None if 0.1 < share < 0.9 else bool(share > 0.5)
