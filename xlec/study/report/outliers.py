"""Tukey's fences."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

FEWEST_VALUES = 5
FENCE = 1.5
_NOISE = 1e-9  # equal ratios can differ by rounding, which makes none of them an outlier


class Outlier(NamedTuple):
    position: int
    value: float
    low: float
    high: float


def outliers(values: Sequence[float | None]) -> list[Outlier]:
    """The values beyond the fences. Quartiles are a spreadsheet's QUARTILE; None is skipped."""
    known = [(position, value) for position, value in enumerate(values) if value is not None]
    if len(known) < FEWEST_VALUES:
        return []
    lower, upper = np.quantile([value for _, value in known], [0.25, 0.75]).tolist()
    low, high = lower - FENCE * (upper - lower), upper + FENCE * (upper - lower)
    return [Outlier(n, v, low, high) for n, v in known if not low - _NOISE <= v <= high + _NOISE]
