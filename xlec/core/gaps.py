"""Columns that run beside others, and in which a blank means that there is nothing to say."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from xlec.core import checks
from xlec.core.checks import Floats, Word
from xlec.core.errors import ShapeError
from xlec.core.messages import counted

Gapped = Iterable[Any] | str | float | None


def is_gap(item: object) -> bool:
    if isinstance(item, str):
        return not item.strip()
    return item is None or (isinstance(item, float) and item != item)


def as_items(name: str, given: object) -> list[object]:
    """A list of labels, from one label or several."""
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not items:
        raise ShapeError(f"{name} is empty. Give at least one.")
    return items


def beside(name: str, given: Gapped, leader: str, count: int) -> list[Any]:
    """An item for each of the `count` in `leader`, with None for a blank.

    A column that ends in a blank may have any length, since hosts trim large ranges.
    """
    if given is None:
        return [None] * count
    many = isinstance(given, Iterable) and not isinstance(given, str)
    items = [None if is_gap(item) else item for item in (given if many else [given])]  # type: ignore[union-attr]
    if len(items) < count and (not items or items[-1] is None):
        return items + [None] * (count - len(items))
    if len(items) < count or any(item is not None for item in items[count:]):
        raise ShapeError(
            f"{name} has {counted(len(items), 'item')}, but {leader} has {count:,}. "
            "Give ranges of the same length."
        )
    return items[:count]


def numbers_beside(name: str, given: Gapped, leader: str, count: int) -> Floats:
    """Numbers from 0 up, with NaN for a blank."""
    items = beside(name, given, leader, count)
    numbers = checks.non_negative(name, [0.0 if item is None else item for item in items])
    return np.where([item is None for item in items], np.nan, numbers)


def words_beside(
    name: str, given: Gapped, leader: str, count: int, options: Iterable[Word], blank: Word | None
) -> list[Word]:
    """Option words, with `blank` for a blank if that is allowed. One word alone serves all."""
    items = beside(name, [given] * count if isinstance(given, str) else given, leader, count)
    words, known = tuple(options), {} if blank is None else {None: blank}
    for position, item in enumerate(items, start=1):
        if item not in known:
            place = f"{name}: item {position}" if count > 1 else name
            if item is None:
                raise ShapeError(f"{place} is blank. Use one of: {', '.join(words)}.")
            known[item] = checks.option(place, item, words)
    return [known[item] for item in items]
