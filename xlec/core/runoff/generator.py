"""A seeded real-world generator of curves, spreads and migration. Its defaults are illustrative."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlec.core import checks, limits
from xlec.core.capital.correlation import Matrix
from xlec.core.checks import Floats
from xlec.core.credit.one_factor import outcomes_given
from xlec.core.curves.discounting import interpolation
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.random import numbered_stream, resumed_stream, stream_position
from xlec.core.rates.history import HistoryLike, complete_history
from xlec.core.rates.pca import component_count, principal_components
from xlec.core.rates.transform import Transform
from xlec.core.runoff.book import Book
from xlec.core.runoff.credit import PAPER_MIGRATION, migration_matrices
from xlec.core.runoff.scenarios import Paths

CURVE_FACTORS = 3
DRAWS_A_YEAR = CURVE_FACTORS + 2  # then one for spreads and one for migration
_LARGEST_SPREAD = 10.0


@dataclass(frozen=True)
class ScenarioGenerator(Displayed):
    """Made by `scenario_generator`. `moves` has a row per curve factor, at `tenors`."""

    count: int
    years: int
    seed: int
    migration: Floats
    tenors: Floats
    moves: Floats
    transform: Transform
    rate_persistence: float
    spread_persistence: float
    spread_volatility: float
    spread_migration_correlation: float
    asset_correlation: float

    def blocks(self, size: int) -> Iterator["DrawnBlock"]:
        """Pieces of one stream of draws, so that no scenario depends on the size of a block."""
        stream = numbered_stream(self.seed)
        for first in range(0, self.count, size):
            count = min(size, self.count - first)
            yield DrawnBlock(self, count, stream_position(stream))
            if first + size < self.count:
                stream.standard_normal((count, self.years, DRAWS_A_YEAR))

    def paths_from(self, draws: Floats, spot_rates: Floats, spreads: Floats) -> Paths:
        """The market that follows from standard normals given by scenario, year and factor."""
        by_year = draws.swapaxes(0, 1)
        spread_draws, own_draws = by_year[..., CURVE_FACTORS], by_year[..., CURVE_FACTORS + 1]
        link = self.spread_migration_correlation
        return Paths(
            self._curves(by_year[..., : len(self.moves)], spot_rates),
            self._spreads(spread_draws, spreads),
            self.migration_given(link * spread_draws + math.sqrt(1 - link**2) * own_draws),
        )

    def migration_given(self, cycle: Floats) -> Floats:
        """Vasicek's one-factor matrices. A positive `cycle` is a good year for credit."""
        return outcomes_given(self.migration, -cycle, self.asset_correlation)

    def _curves(self, draws: Floats, opening: Floats) -> Floats:
        self.transform.require_threshold_suits(opening)
        centre = self.transform.forward(self.transform.admit("spot_rates", opening))
        moves = self.moves @ interpolation(self.tenors, len(opening))
        states = _autoregression(draws, self.rate_persistence)
        curves = np.empty((*states.shape[:2], len(opening)))
        curves[0] = opening
        for year in range(1, len(states)):
            curves[year] = self.transform.back(centre + states[year] @ moves)
        if curves.max() > 1:
            raise InputError(
                f"a generated rate reaches {curves.max():.0%}. Lower rate_scale or "
                "rate_persistence, or check the units of the history."
            )
        return curves

    def _spreads(self, draws: Floats, opening: Floats) -> Floats:
        states = _autoregression(self.spread_volatility * draws, self.spread_persistence)
        spreads = np.exp(states)[..., None] * opening
        if spreads.max() > _LARGEST_SPREAD:
            raise InputError(
                f"a generated spread reaches {spreads.max():,.0%}. Lower spread_volatility or "
                "spread_persistence."
            )
        return np.asarray(spreads)


@dataclass(frozen=True)
class DrawnBlock:
    """Where a block starts in the stream: a few bytes to send, in place of its scenarios."""

    generator: ScenarioGenerator
    count: int
    state: Mapping[str, Any]

    def paths(self, book: Book, years: int) -> Paths:
        stream = resumed_stream(self.state)
        draws = stream.standard_normal((self.count, self.generator.years, DRAWS_A_YEAR))
        return self.generator.paths_from(draws[:, :years], book.spot_rates, book.spreads)


def scenario_generator(
    scenarios: int = 100,
    years: int = 40,
    seed: int = checks.DEFAULT_SEED,
    *,
    migration: Matrix = PAPER_MIGRATION,
    history: HistoryLike | None = None,
    frequency: str = "monthly",
    threshold: float = 0.02,
    shift: float = 0.0,
    rate_scale: float = 1.0,
    rate_persistence: float = 0.9,
    spread_volatility: float = 0.25,
    spread_persistence: float = 0.8,
    spread_migration_correlation: float = -0.5,
    asset_correlation: float = 0.249,
) -> ScenarioGenerator:
    """A checked generator, which starts from the market of whichever book it is run on.

    With a `history`, the curve factors are its first three principal components, each scaled by
    its one-year standard deviation. `rate_scale` multiplies the factors.
    """
    checks.within_limit("scenarios", scenarios, limits.SCENARIOS, "scenarios", "Ask for fewer.")
    transform = Transform(threshold, shift)
    tenors, moves = (
        _standard_factors() if history is None else _history_factors(history, transform, frequency)
    )
    link = spread_migration_correlation
    checks.require("spread_migration_correlation", link, abs(link) <= 1, "must lie from −1 to 1.")
    checks.require("rate_scale", rate_scale, 0 <= rate_scale <= 10, "must lie from 0 to 10.")
    rule = "must lie from 0 to below 1. If that is a percent, write 25% or 0.25."
    checks.require("asset_correlation", asset_correlation, 0 <= asset_correlation < 1, rule)
    return ScenarioGenerator(
        count=checks.whole_number("scenarios", scenarios, 1, limits.SCENARIOS),
        years=checks.whole_number("years", years, 1, limits.PROJECTION_YEARS),
        seed=checks.seed_number(seed),
        migration=migration_matrices(migration),
        tenors=tenors,
        moves=rate_scale * moves,
        transform=transform,
        rate_persistence=float(checks.probabilities("rate_persistence", rate_persistence)),
        spread_persistence=float(checks.probabilities("spread_persistence", spread_persistence)),
        spread_volatility=float(checks.probabilities("spread_volatility", spread_volatility)),
        spread_migration_correlation=float(link),
        asset_correlation=float(asset_correlation),
    )


def _standard_factors() -> tuple[Floats, Floats]:
    """Level, slope and hump."""
    terms = np.arange(1.0, limits.PROJECTION_YEARS + 1)
    hump = 0.003 * (terms / 5) * np.exp(1 - terms / 5)
    return terms, np.array([np.full(len(terms), 0.006), 0.005 * np.exp(-terms / 8), hump])


def _history_factors(
    history: HistoryLike, transform: Transform, frequency: str
) -> tuple[Floats, Floats]:
    complete = complete_history(history)
    tenors = complete.known_tenors()
    fit = principal_components(complete, transform.threshold, frequency, transform.shift)
    count = component_count("components", None, fit)
    return tenors, fit.volatilities[:count, None] * fit.loadings[:count]


def _autoregression(draws: Floats, persistence: float) -> Floats:
    states = np.zeros((len(draws) + 1, *draws.shape[1:]))
    for year, draw in enumerate(draws):
        states[year + 1] = persistence * states[year] + draw
    return states
