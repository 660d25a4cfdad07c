"""Capital for rating migration and default on a list of assets, and its share by issuer."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlec.core import checks, limits
from xlec.core.cache import remembered
from xlec.core.capital.correlation import Matrix
from xlec.core.checks import DEFAULT_CONFIDENCE, Floats, Indices, Mask
from xlec.core.credit.one_factor import Cohort, credit_loss, loss_quantiles
from xlec.core.credit.ratings import parse_rating
from xlec.core.credit.steps import UNRATED_STEP, credit_quality_steps
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.market.assets import DEBT
from xlec.core.market.portfolio import Portfolio
from xlec.core.runoff.book import DEFAULT_RECOVERY
from xlec.core.runoff.credit import (
    DEFAULTED,
    PAPER_MIGRATION,
    RATINGS,
    migration_matrices,
    rating_spreads,
)

DEFAULT_CORRELATION = 0.24  # the Basel formula's, for the best corporate borrowers
_HIGHEST_CORRELATION, _HIGHEST_CONFIDENCE = 0.9, 0.9999
RISK_FREE = -1
DISTRIBUTION_ROWS = 400


@dataclass(frozen=True, eq=False)
class CreditCapital(
    Displayed,
    columns="rating=ratings value=values loss_on_default=losses_on_default "
    "expected_loss=expected_losses capital=shares",
    index="issuer=issuers",
):
    """A row for each issuer, the largest share of the capital first. Its rating is its worst."""

    issuers: tuple[str, ...]
    ratings: tuple[str, ...]
    values: Floats
    losses_on_default: Floats
    expected_losses: Floats
    shares: Floats
    capital: float  # the quantile less the mean, and at least 0
    quantile: float
    error: float  # numerical, not of the model
    unrated_value: float

    @property
    def expected_loss(self) -> float:
        return float(self.expected_losses.sum())


def rating_rows(held: Portfolio, unrated: str | None) -> Indices:
    """Each asset's place in `RATINGS`, or `RISK_FREE`.

    An exempt government is risk-free unless it is rated A or worse.
    """
    assets = held.assets
    safe = assets.of_class("exempt_government") & np.isin(assets.steps, (0, 1, UNRATED_STEP))
    risky = assets.of_class(*DEBT) & ~safe & (assets.values > 0)
    lacking = risky & (assets.steps == UNRATED_STEP)
    if unrated is None:
        assets.refuse(
            lacking, lambda _: 'it has no rating. Give one, or a rating for all such in "unrated".'
        )
    stand_in = int(credit_quality_steps("AAA" if unrated is None else unrated, "unrated")[0])
    if stand_in == UNRATED_STEP:
        raise InputError("unrated is no rating. Give the one that unrated debt takes, such as BB.")
    return np.where(risky, np.where(lacking, stand_in, assets.steps), RISK_FREE)


def spreads_by_rating(spreads: ArrayLike) -> Floats:
    values = rating_spreads(checks.vector("spreads", spreads))
    rule = "the spread before it is higher. They must not fall from AAA to CCC."
    checks.require("spreads", values, np.diff(values, prepend=0) >= 0, rule)
    rule = "must be 20% at most for an investment grade. If that is a percent, write 0.4%."
    checks.require("spreads", values[:4], values[:4] <= 0.2, rule)
    return values


@remembered(2)
def credit_capital(
    held: Portfolio,
    spreads: ArrayLike,
    transitions: Matrix | None = None,
    recovery: float = DEFAULT_RECOVERY,
    asset_correlation: float = DEFAULT_CORRELATION,
    unrated: str | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
) -> CreditCapital:
    """A bond's spread moves by the gap between its new rating's and its old one's.

    On default it keeps `recovery` times the lower of its nominal and its value. The capital is
    shared in proportion to the issuers' unexpected losses in the years beyond the quantile.
    """
    holds = checks.confidence_level(confidence) <= _HIGHEST_CONFIDENCE
    checks.require("confidence", confidence, holds, f"must be {_HIGHEST_CONFIDENCE} at most.")
    book = _issuers(held, spreads, transitions, recovery, asset_correlation, unrated)
    if not book.cohorts:
        nothing = np.zeros(0)
        return CreditCapital((), (), nothing, nothing, nothing, nothing, 0.0, 0.0, 0.0, 0.0)
    found = credit_loss(book.cohorts, asset_correlation, confidence)
    capital = max(found.quantile - float(found.expected.sum()), 0.0)
    unexpected = found.in_tail - found.expected
    shares = unexpected * (capital / unexpected.sum() if capital else 0.0)
    order = np.argsort(-shares, kind="stable")
    return CreditCapital(
        tuple(book.names[order].tolist()),
        tuple(RATINGS[rating] for rating in book.worst_ratings[order]),
        book.values[order],
        book.losses_on_default[order],
        found.expected[order],
        shares[order],
        capital,
        found.quantile,
        found.error,
        book.unrated_value,
    )


def credit_distribution(
    held: Portfolio,
    spreads: ArrayLike,
    transitions: Matrix | None = None,
    recovery: float = DEFAULT_RECOVERY,
    asset_correlation: float = DEFAULT_CORRELATION,
    unrated: str | None = None,
) -> tuple[Floats, Floats]:
    """The quantiles of `credit_capital`'s loss, and their levels, which crowd in the tails."""
    book = _issuers(held, spreads, transitions, recovery, asset_correlation, unrated)
    levels = np.array([NormalDist().cdf(z) for z in np.linspace(-3.3, 4.3, DISTRIBUTION_ROWS)])
    if not book.cohorts:
        return np.zeros(len(levels)), levels
    return loss_quantiles(book.cohorts, asset_correlation, levels), levels


@dataclass(frozen=True, eq=False)
class _Issuers:
    """Cohort after cohort."""

    cohorts: tuple[Cohort, ...]
    names: NDArray[np.str_]
    worst_ratings: Indices
    values: Floats
    losses_on_default: Floats
    unrated_value: float


def _issuers(
    held: Portfolio,
    spreads: ArrayLike,
    transitions: Matrix | None,
    recovery: float,
    correlation: float,
    unrated: str | None,
) -> _Issuers:
    by_rating = spreads_by_rating(spreads)
    matrix = migration_matrices(PAPER_MIGRATION if transitions is None else transitions)
    checks.probabilities("recovery", recovery)
    rule = f"must lie from 0 to {_HIGHEST_CORRELATION}. If that is a percent, write 24% or 0.24."
    checks.require("asset_correlation", correlation, 0 <= correlation <= _HIGHEST_CORRELATION, rule)
    assets, ratings = held.assets, rating_rows(held, unrated)
    risky = (ratings != RISK_FREE) & ~_in_default(held)
    names, owners = np.unique(assets.exposure_names[risky].astype(str), return_inverse=True)
    fix = "Give the bonds of one group the same issuer, and merge the smallest issuers."
    checks.within_limit("assets", len(names), limits.ISSUERS, "issuers", fix)
    if not len(names):
        return _Issuers((), names, owners, np.zeros(0), np.zeros(0), 0.0)
    losses = _bond_losses(held, ratings, by_rating, recovery)[risky]
    pooled = np.zeros((len(names), len(RATINGS), losses.shape[1]))
    np.add.at(pooled, (owners, ratings[risky]), losses)
    has_rating = np.zeros(pooled.shape[:2], dtype=bool)
    has_rating[owners, ratings[risky]] = True
    members, cohorts = zip(*_cohorts(pooled, has_rating, matrix), strict=True)
    rows = np.concatenate(members)
    return _Issuers(
        cohorts,
        names[rows],
        len(RATINGS) - 1 - has_rating[rows, ::-1].argmax(axis=1),
        np.bincount(owners, assets.values[risky]).astype(np.float64)[rows],
        pooled[rows, :, -1].sum(axis=1),
        float(assets.values[risky & (assets.steps == UNRATED_STEP)].sum()),
    )


def _in_default(held: Portfolio) -> Mask:
    """Such a bond's price is already its recovery."""
    ratings = held.assets.ratings.tolist()
    marked = {text for text in set(ratings) if text and parse_rating(text).letter == DEFAULTED}
    return np.array([text in marked for text in ratings], dtype=bool)


def _bond_losses(held: Portfolio, ratings: Indices, spreads: Floats, recovery: float) -> Floats:
    """A row for each asset, and a column for each new rating and then default."""
    assets = held.assets
    claims = np.fmin(assets.values, assets.nominals * np.fmax(assets.index_ratios, 1))
    on_default = assets.values - recovery * claims
    moves = [np.where(ratings == RISK_FREE, 0.0, new - spreads[ratings]) for new in spreads]
    on_moves = [-held.changes_on(spread_shifts=move) for move in moves]
    # No downgrade costs more than a default.
    return np.asarray(np.minimum(np.column_stack([*on_moves, on_default]), on_default[:, None]))


def _cohorts(pooled: Floats, has_rating: Mask, matrix: Floats) -> Iterator[tuple[Indices, Cohort]]:
    """An issuer has one latent variable. With several ratings, each cuts it at its own points."""
    reached = np.cumsum(matrix, axis=1)
    reached /= reached[:, -1:]
    profiles, which = np.unique(has_rating, axis=0, return_inverse=True)
    for number, profile in enumerate(profiles):
        members, own = np.flatnonzero(which.ravel() == number), np.flatnonzero(profile)
        cuts = np.unique(np.append(reached[own], 0.0))
        outcomes = [np.searchsorted(reached[rating], cuts[1:]) for rating in own]
        parts = [pooled[members, r][:, ends] for r, ends in zip(own, outcomes, strict=True)]
        yield members, Cohort(np.diff(cuts), np.sum(parts, axis=0))
