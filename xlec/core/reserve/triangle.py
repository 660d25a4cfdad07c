"""A run-off triangle of cumulative amounts, checked on construction."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import positions
from xlec.core.messages import counted

PERIODS = {1: "year", 2: "half-year", 4: "quarter", 12: "month"}


@dataclass(frozen=True, eq=False)
class Triangle(Displayed, columns="amounts", index="origin=origins", across="ages"):
    """A row for each origin, oldest first, and a column for each age, with NaN in the future.

    Origins and ages both step by 1/`per_year` years. The oldest origins may be fully developed,
    and the youngest may be past its first age. Origins with no labels are numbered from 1.
    """

    amounts: Floats
    origins: tuple[str, ...] = ()
    per_year: int = 1
    lengths: Indices = field(init=False, repr=False)  # the amounts in each row

    def __post_init__(self) -> None:
        amounts = _matrix(self.amounts)
        origins = tuple(map(str, self.origins or range(1, len(amounts) + 1)))
        checks.same_length(triangle=amounts, origins=origins)
        if len(set(origins)) < len(origins):
            positions("triangle: origins", origins)
        rule = "must be 1, 2, 4 or 12 periods a year."
        checks.require("per_year", self.per_year, self.per_year in PERIODS, rule)
        lengths = _lengths(amounts, origins)
        amounts = amounts[:, : lengths[0]]
        amounts.flags.writeable = lengths.flags.writeable = False
        for name, value in (("amounts", amounts), ("origins", origins), ("lengths", lengths)):
            object.__setattr__(self, name, value)

    @property
    def ages(self) -> range:
        return range(1, self.amounts.shape[1] + 1)

    @property
    def headings(self) -> list[int]:
        """The ages in years, or in months where periods are shorter, which tells a reader so."""
        return [age * (12 // self.per_year if self.per_year > 1 else 1) for age in self.ages]

    @property
    def period(self) -> str:
        return PERIODS[self.per_year]

    @property
    def latest(self) -> Floats:
        """Each origin's last amount."""
        return self.amounts[np.arange(len(self.amounts)), self.lengths - 1]

    @property
    def increments(self) -> Floats:
        return np.diff(self.amounts, axis=1, prepend=0.0)

    @property
    def diagonals(self) -> Indices:
        """Each cell's calendar period, with 0 for the first origin's first."""
        height, width = self.amounts.shape
        return np.add.outer(np.arange(height), np.arange(width))

    @property
    def last_diagonal(self) -> int:
        return len(self.amounts) + int(self.lengths[-1]) - 2

    def earlier(self, periods: int) -> "Triangle":
        """The triangle as it stood so many periods ago."""
        last = self.last_diagonal - checks.whole_number("periods", periods, 0, self.last_diagonal)
        amounts = np.where(self.diagonals <= last, self.amounts, np.nan)[: last + 1]
        return Triangle(amounts, self.origins[: last + 1], self.per_year)

    def row_of(self, name: str, origin: object) -> int:
        return checks.place_among(name, origin, self.origins, "origin of the triangle")


TriangleLike = Triangle | ArrayLike


def as_triangle(triangle: TriangleLike) -> Triangle:
    """A `Triangle` as it is, or the yearly one with these rows. None and NaN are the future."""
    return triangle if isinstance(triangle, Triangle) else Triangle(_matrix(triangle))


def _matrix(given: ArrayLike) -> Floats:
    amounts = checks.numbers("triangle", given).copy()
    if amounts.ndim != 2 or min(amounts.shape) < 2:
        raise ShapeError(
            "triangle needs at least two origins and two ages. Give a row for each origin, "
            "oldest first, and a column for each age."
        )
    fix = "Sum the periods to quarters or years."
    checks.within_limit("triangle", max(amounts.shape), limits.TRIANGLE_PERIODS, "periods", fix)
    checks.require("triangle", amounts, ~np.isinf(amounts), "must be a finite number.")
    return amounts


def _lengths(amounts: Floats, origins: Sequence[str]) -> Indices:
    seen = ~np.isnan(amounts)
    lengths: Indices = seen.sum(axis=1)
    if seen.tobytes() == np.tri(*seen.shape, dtype=np.bool_)[::-1].tobytes():  # the usual shape
        return lengths
    holes = ~seen & (np.arange(seen.shape[1]) < np.maximum(lengths, 1)[:, None])
    if holes.any():
        row, age = np.argwhere(holes)[0]
        raise _hole(origins[row], age)
    if lengths[-1] > lengths[0]:
        raise ShapeError(
            f"triangle: origin {origins[-1]} has more amounts than origin {origins[0]}, above it. "
            "Put the oldest origin first, with each row starting in the first column."
        )
    if lengths[-1] == lengths[0]:
        raise ShapeError(
            f"triangle: the youngest origin, {origins[-1]}, has as many amounts as the oldest. "
            "Leave blank whatever is not yet observed, and leave out any row of totals."
        )
    # The latest diagonal is the one on which most of the open origins end.
    rows = np.arange(len(lengths))
    ends = np.bincount((lengths + rows)[lengths < lengths[0]])
    if lengths[1] < lengths[0]:
        ends[lengths[0] : lengths[0] + 1] += 1
    wanted = np.minimum(len(ends) - 1 - ends[::-1].argmax() - rows, lengths.max())
    for row in np.flatnonzero(lengths != wanted)[:1]:
        if lengths[row] < wanted[row]:
            raise _hole(origins[row], lengths[row])
        raise ShapeError(
            f"triangle: origin {origins[row]} has {counted(int(lengths[row]), 'amount')}, which "
            "runs past the latest diagonal. Each origin must have one fewer than the one before: "
            "give every origin, at one valuation date, with ages as long as the origins."
        )
    return lengths


def _hole(origin: str, age: int) -> InputError:
    return ShapeError(
        f"triangle: origin {origin} has no amount at age {age + 1}, which is a hole. Give the "
        "cumulative amount: the one before it if nothing was paid, or 0 at the first age."
    )
