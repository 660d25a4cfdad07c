"""Amounts for a fixed list of parts, given by name in any order or all in their own order."""

from collections.abc import Mapping

import numpy as np

from xlec.core import checks
from xlec.core.capital.aggregation import Capitals
from xlec.core.checks import Floats
from xlec.core.errors import ShapeError
from xlec.core.messages import counted


def named_parts(name: str, given: Capitals, parts: Mapping[str, str], absent: float = 0) -> Floats:
    """An amount for each of `parts`, whose values are its other names, with commas between."""
    labels = list(given) if isinstance(given, Mapping) else checks.series_labels(given)
    amounts = checks.vector(name, list(given.values()) if isinstance(given, Mapping) else given)
    if not any(isinstance(label, str) for label in labels or ()):
        if len(amounts) != len(parts):
            raise ShapeError(
                f"{name} has {counted(len(amounts), 'amount')} with no names. Put a name before "
                f"each, or give all in this order: {', '.join(parts)}."
            )
        return amounts
    found = checks.by_option(name, zip(labels or (), amounts.tolist(), strict=True), parts, parts)
    return np.array([found.get(part, absent) for part in parts], dtype=np.float64)
