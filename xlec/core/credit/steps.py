"""Credit quality steps, from a step's number or an agency's global rating."""

import re
from collections.abc import Iterable
from numbers import Real

import numpy as np

from xlec.core.checks import Indices
from xlec.core.credit.ratings import LETTERS, UNRATED, parse_rating, require_clear_scales
from xlec.core.errors import LabelError, located
from xlec.core.gaps import as_items

WORST_STEP = 6
UNRATED_STEP = 7
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")

Steps = Iterable[float | str] | float | str


def credit_quality_steps(steps: Steps, name: str = "steps") -> Indices:
    """Each item's step from 0 to 6, or `UNRATED_STEP`."""
    items = as_items(name, steps)
    spellings, known = list(map(repr, items)), {}
    for position, (given, spelling) in enumerate(zip(items, spellings, strict=True), start=1):
        if spelling not in known:
            with located(f"{name}: item {position}"):
                known[spelling] = _step(given)
    require_clear_scales(name, items)
    return np.array([known[spelling] for spelling in spellings], dtype=np.intp)


def _step(given: object) -> int:
    if isinstance(given, str) and _NUMBER.fullmatch(given.strip()):
        given = float(given)
    if isinstance(given, Real) and not isinstance(given, bool):
        number = float(given)
        if number not in range(WORST_STEP + 1):
            raise LabelError(f'{number:g} is not a credit quality step. Use 0 to 6, or "unrated".')
        return int(number)
    rating = parse_rating(given)
    if rating.national:
        raise LabelError(
            f'"{given}" is on a national scale, which ranks names within one country and has '
            "no credit quality step. Give the global rating, or the step from 0 to 6."
        )
    if rating.letter == UNRATED:
        return UNRATED_STEP
    # Implementing Regulation (EU) 2016/1800 gives each letter from AAA to CCC one step.
    return min(LETTERS.index(rating.letter), WORST_STEP)
