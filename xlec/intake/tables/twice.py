"""A table that was pasted twice, so that every amount is doubled."""

from typing import Any

import numpy as np

_FEWEST_ROWS = 4


def pasted_twice(rows: Any) -> list[str]:
    """A warning, if so. Rows that are all alike, or a few that repeat, may well be right."""
    half = len(rows) // 2
    if len(rows) < _FEWEST_ROWS or rows[0] != rows[half] or np.array_equal(rows[1:], rows[:-1]):
        return []
    doubt = (
        "The second half of the rows repeats the first, and is counted too. If it was pasted "
        "twice, delete it."
    )
    return [doubt] if np.array_equal(rows[:half], rows[half:]) else []
