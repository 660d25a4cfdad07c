"""Economic scenarios: what a source of them offers, and a set brought from another generator."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.capital.correlation import LabelledMatrix, Matrix
from xlec.core.checks import Floats
from xlec.core.curves.discounting import interpolation
from xlec.core.curves.spot_rates import checked_rates
from xlec.core.curves.tenors import checked_tenors
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.runoff.book import Book
from xlec.core.runoff.credit import PAPER_MIGRATION, RATINGS, migration_matrices, rating_spreads

OPENING_TOLERANCE = 0.5e-4  # a year-0 row may be the opening market rounded to a basis point


@dataclass(frozen=True)
class Paths:
    """A block's market by year, then scenario.

    Curves and spreads start at year 0. `migration[t-1]` is for the year that ends at t.
    """

    spot_rates: Floats
    spreads: Floats
    migration: Floats

    @property
    def count(self) -> int:
        return int(self.spot_rates.shape[1])

    def only(self, index: int) -> "Paths":
        one = slice(index, index + 1)
        return Paths(self.spot_rates[:, one], self.spreads[:, one], self.migration[:, one])


class ScenarioBlock(Protocol):
    """Some of a source's scenarios, in a form that can be sent to another process."""

    def paths(self, book: Book, years: int) -> Paths: ...


class Scenarios(Protocol):
    @property
    def count(self) -> int: ...

    @property
    def years(self) -> int: ...

    def blocks(self, size: int) -> Iterator[ScenarioBlock]: ...


@dataclass(frozen=True)
class ScenarioSet(
    Displayed, columns="spot_rate_=spot_rates", index="scenario year", across="tenors"
):
    """Made by `scenario_set`. Arrays are by scenario, then year from 1."""

    tenors: Floats
    spot_rates: Floats
    spreads: Floats | None
    migration: Floats  # by scenario and year, or one matrix for all
    opening_rates: Floats | None = None
    opening_spreads: Floats | None = None

    @property
    def count(self) -> int:
        return len(self.spot_rates)

    @property
    def years(self) -> int:
        return int(self.spot_rates.shape[1])

    def blocks(self, size: int) -> Iterator["ScenarioSet"]:
        for first in range(0, self.count, size):
            part = slice(first, first + size)
            yield replace(
                self,
                spot_rates=self.spot_rates[part],
                spreads=None if self.spreads is None else self.spreads[part],
                migration=self.migration if self.migration.ndim == 2 else self.migration[part],
            )

    def paths(self, book: Book, years: int) -> Paths:
        self._require_same_opening(book)
        rates = np.empty((years + 1, self.count, book.terms))
        rates[0] = book.spot_rates
        to_terms = interpolation(self.tenors, book.terms)
        rates[1:] = self.spot_rates[:, :years].swapaxes(0, 1) @ to_terms
        spreads = np.tile(book.spreads, (years + 1, self.count, 1))
        if self.spreads is not None:
            spreads[1:] = self.spreads[:, :years].swapaxes(0, 1)
        shape = (self.count, self.years, len(RATINGS), len(RATINGS) + 1)
        migration = np.broadcast_to(self.migration, shape)[:, :years].swapaxes(0, 1)
        return Paths(rates, spreads, migration)

    def _require_same_opening(self, book: Book) -> None:
        pairs = []
        if self.opening_rates is not None:
            pairs += [
                (f"the {tenor:g}-year rate", rate, book.spot_rates[int(tenor) - 1])
                for tenor, rate in zip(self.tenors, self.opening_rates, strict=True)
                if tenor.is_integer() and tenor <= book.terms
            ]
        if self.opening_spreads is not None and book.bonds.nominals[:-1].any():
            names = [f"the {rating} spread" for rating in RATINGS]
            pairs += zip(names, self.opening_spreads, book.spreads, strict=True)
        for name, given, opening in pairs:
            if abs(given - opening) > OPENING_TOLERANCE * (1 + 1e-9):
                raise InputError(
                    f"scenarios: at year 0, {name} is {given:.4%}, but the book's is "
                    f"{opening:.4%}. Give the book the market that the scenarios start from."
                )


def scenario_set(
    spot_rates: ArrayLike,
    tenors: ArrayLike | None = None,
    spreads: ArrayLike | None = None,
    migration: Matrix = PAPER_MIGRATION,
) -> ScenarioSet:
    """Scenarios from another generator, each array by scenario and then by year from 1.

    The last axis of `spot_rates` runs over `tenors`, or terms 1, 2, … Without `spreads` the
    book's stay as they are. `migration` has a matrix for each scenario and year, or one for all.
    """
    rates = checks.numbers("spot_rates", spot_rates)
    if rates.ndim != 3 or rates.size == 0:
        raise ShapeError("spot_rates must have three axes: scenario, year and tenor.")
    count, years, width = rates.shape
    checks.within_limit("scenarios", count, limits.SCENARIOS, "scenarios", "Give fewer.")
    checks.within_limit("scenarios", years, limits.PROJECTION_YEARS, "years", "Give fewer.")
    given_tenors = checked_tenors("tenors", np.arange(1, width + 1) if tenors is None else tenors)
    checks.same_length(spot_rates=rates[0, 0], tenors=given_tenors)
    credit = None if spreads is None else checks.numbers("spreads", spreads)
    matrices = checks.numbers(
        "migration", migration.values if isinstance(migration, LabelledMatrix) else migration
    )
    if credit is not None and credit.shape[:-1] != (count, years):
        raise ShapeError(f"spreads must cover {count} scenarios and {years} years, as rates do.")
    if matrices.shape[:-2] not in ((), (count, years)):
        raise ShapeError(f"migration must cover {count} scenarios and {years} years, as rates do.")
    curves = _checked(lambda values: checks.rates("spot_rates", values), rates)
    checked_rates("spot_rates", curves[0, 0], given_tenors)  # discount factors show in any curve
    return ScenarioSet(
        given_tenors,
        curves,
        None if credit is None else _checked(rating_spreads, credit),
        _checked(migration_matrices, matrices)
        if matrices.ndim > 2
        else migration_matrices(migration),
    )


def _checked(check: Callable[[Floats], Floats], values: Floats) -> Floats:
    """`check` on all at once, and only if that fails on each year, to say where."""
    try:
        return check(values)
    except InputError:
        for scenario, year in np.ndindex(values.shape[:2]):
            with located(f"scenario {scenario + 1}, year {year + 1}"):
                check(values[scenario, year])
        raise
