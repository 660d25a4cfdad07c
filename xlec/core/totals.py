"""Rows that add up the others, and so must not be counted beside them."""

import math
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from xlec.core.checks import Floats
from xlec.core.errors import InputError
from xlec.core.labels import words_of
from xlec.core.messages import quoted

_TOTAL = {"total", "totals", "totales", "subtotal", "subtotales", "sum", "suma"}
_BESIDE_TOTAL = {
    "grand", "gran", "sub", "overall", "general", "all", "of", "de", "del", "the", "risk", "risks",
    "riesgo", "riesgos", "capital", "capitals", "scr", "bscr", "rcs", "ec", "amount", "importe",
    "diversified", "undiversified", "diversificado", "before", "after", "diversification",
    "portfolio", "economic", "economico", "required", "requirement", "solvency", "basic",
}  # fmt: skip
_WHOLE = _TOTAL | {"scr", "bscr", "rcs", "diversified", "undiversified", "diversificado"}
_OF_THE_TRADE = re.compile(
    r"\b(?:lump sum|sum (?:insured|assured|at risk)|suma (?:asegurada|en riesgo)|total return"
    r"|total (?:and )?(?:permanent|disability)|(?:perdida|invalidez|robo) total)\b"
)


def mentions_total(label: object) -> bool:
    if not isinstance(label, str) or not ("total" in (lower := label.lower()) or "sum" in lower):
        return False
    return not _TOTAL.isdisjoint(_OF_THE_TRADE.sub("", " ".join(words_of(label))).split())


def says_total(label: object) -> bool:
    """Whether `label` is "Total", "Total SCR" or the like, and names nothing in particular."""
    return mentions_total(label) and set(words_of(str(label))) <= _TOTAL | _BESIDE_TOTAL


def adds_up(total: float, parts: Sequence[float]) -> bool:
    return bool(abs(total - sum(parts)) <= _rounding(sum(map(abs, parts)), len(parts)))


def _rounding(size: ArrayLike, count: ArrayLike) -> Floats:
    """Allowing for parts that were rounded to whole units, where they are large enough for that."""
    size, count = np.asarray(size), np.asarray(count)
    return np.asarray(np.maximum(1e-4 * size, np.minimum(0.5 * count, 0.01 * size)))


def summing_others(indices: Sequence[int], amounts: Sequence[float]) -> list[int]:
    """Those whose amount is the sum of two or more that run up to it, or on from it."""
    if not indices:
        return []
    column, last = np.nan_to_num(np.array(amounts, dtype=np.float64)), len(amounts) - 1
    after, before = _Runs(column), _Runs(column[::-1])
    return [index for index in indices if after.add_up_to(index) or before.add_up_to(last - index)]


class _Runs:
    """A column's running sums in order of size, so that no search walks the whole column."""

    def __init__(self, amounts: Floats) -> None:
        self.amounts, self.sums, self.sizes = amounts, amounts.cumsum(), np.abs(amounts).cumsum()
        ends = np.flatnonzero(amounts)
        self.ends = ends[np.argsort(self.sums[ends])]
        self.ordered = self.sums[self.ends]

    def add_up_to(self, index: int) -> bool:
        """Whether two or more amounts that follow this one do."""
        total = self.amounts[index]
        bounds = self.sums[index] + total + np.array([-0.02, 0.02]) * abs(total)
        ends = self.ends[slice(*np.searchsorted(self.ordered, bounds))]
        if not len(ends := ends[ends > index + 1]):
            return False
        running = self.sums[ends] - self.sums[index]
        allowed = _rounding(self.sizes[ends] - self.sizes[index], ends - index)
        return bool((np.abs(running - total) <= np.minimum(allowed, 0.01 * np.abs(running))).any())


def subtotal_among(labels: Sequence[str], amounts: Sequence[float]) -> int | None:
    """The first item that totals its neighbours. Where all are called totals, none is one."""
    hinted = [index for index, label in enumerate(labels) if mentions_total(label)]
    return min(summing_others(hinted, amounts), default=None) if len(hinted) < len(labels) else None


def may_be_total(label: object) -> bool:
    """A quick test that lets most labels skip `no_total_row`."""
    text = str(label).lower()
    return any(part in text for part in ("total", "sum", "scr", "rcs", "diversifi"))


def no_total_row(name: str, labels: Sequence[object] | None, amounts: Floats) -> None:
    """Refuse a total among labelled amounts, which would count the others twice."""
    if labels is None or len(labels) < 2 or not may_be_total(labels):
        return
    marked = [i for i, label in enumerate(labels) if mentions_total(label) or _names_whole(label)]
    for index in (i for i in marked if len(marked) == 1 or says_total(labels[i])):
        others = np.delete(amounts, index)
        if _is_total(str(labels[index]), float(amounts[index]), others, alone=len(marked) == 1):
            raise InputError(
                f"{name}: {quoted(labels[index])} looks like the total of the other rows, which "
                "would count them twice. Leave it out, or rename it if it is no total."
            )


def _names_whole(label: object) -> bool:
    """Like "BSCR" or "Total capital (EUR m)", and unlike "Market SCR"."""
    words = set(words_of(re.sub(r"\(.*\)", "", str(label))))
    return bool(words & _WHOLE) and words <= _WHOLE | _BESIDE_TOTAL


def _is_total(label: str, amount: float, others: Floats, alone: bool) -> bool:
    """The less a label says, the more the amount must. "Total BSCR" may be a part of the SCR."""
    if says_total(label) and not re.search("[0-9]", label):
        if set(words_of(label)) <= {"total", "totals", "totales", "sum", "suma", "grand", "gran"}:
            return True
        if amount <= 1.5 * others.sum() and (len(others) > 1 or amount == others[0]):
            return True
    if not alone or np.count_nonzero(others) < 2:
        return False
    diversified = _names_whole(label) and others.max() < amount < others.sum()
    return bool(diversified or math.isclose(amount, others.sum(), rel_tol=2e-3))


def ends_in_total(amounts: Floats, parts: int = 3) -> bool:
    """Whether the last amount adds up at least `parts` others, to within a printed rounding.

    A leading reinsurer with half of a treaty does so too, so a refusal needs a second sign.
    """
    others = amounts[:-1]
    return bool(
        math.isclose(amounts[-1], others.sum(), rel_tol=1e-5) and np.count_nonzero(others) >= parts
    )


def total_refusal(name: str, amounts: Floats) -> InputError:
    return InputError(
        f"{name}: item {len(amounts):,} is {amounts[-1]:,.10g}, the sum of the items before it. "
        "Leave out the total's row. If it is no total, move it from the last row."
    )
