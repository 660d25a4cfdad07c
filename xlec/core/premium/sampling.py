"""Draw years of claims one claim at a time, in pieces that fit the processor's cache."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from xlec.core import limits
from xlec.core.checks import Floats, Indices, within_limit
from xlec.core.distributions.binomial import draw_binomial
from xlec.core.distributions.families import Gamma, Lognormal
from xlec.core.distributions.severity import Severity
from xlec.core.premium.claim import Claim
from xlec.core.premium.model import Model, Portfolio
from xlec.core.random import numbered_stream

Pieces = Iterator[tuple[Indices, Indices, Floats]]

# These constants and the order of the draws decide what a seed gives: changing any of them
# changes users' figures.
_PIECE = 2**16
_BLOCK_CLAIMS = 2**20
_BLOCK_YEARS = 2**13
_LEAST_ACCEPTED = {"lognormal": 0.25, "gamma": 0.02}


def years_per_block(model: Model) -> int:
    claims = sum(count for count, _ in model.claim_types())
    return int(min(max(_BLOCK_CLAIMS / max(claims, 1), 1), _BLOCK_YEARS))


def cost_per_year(model: Model) -> float:
    """Expected claims a year, with those that are slow to draw counted several times."""
    return sum(count * _cost(claim.gross) for count, claim in model.claim_types())


def _cost(distribution: Severity) -> float:
    return (
        1 / max(distribution.share, _LEAST_ACCEPTED["gamma"])
        if distribution.family == "gamma"
        else 1.0
    )


@np.errstate(all="ignore")
def simulate_block(model: Model, seed: int, block: int) -> Floats:
    """Each year's retained claims. A block has its own stream, so any thread may run it."""
    # The number of portfolios is in the key so that the two methods' noise is independent.
    generator = numbered_stream(seed, len(model.portfolios), block, fast=True)
    totals = np.zeros(years_per_block(model))
    for portfolio in model.portfolios:
        counts = portfolio.frequency.draw(generator, len(totals))
        for years, cuts, amounts in drawn_claims(portfolio, counts, generator):
            totals[years] += np.add.reduceat(amounts, cuts)
    return totals


def drawn_claims(
    portfolio: Portfolio, counts: NDArray[np.int64], generator: np.random.Generator
) -> Pieces:
    """Each year's `counts` of claims, in pieces: some years, where each starts, and the amounts."""
    left = 1.0
    for share, claim in portfolio.types[1:]:
        of_type = draw_binomial(generator, counts, min(share / left, 1))
        counts, left = counts - of_type, max(left - share, 1e-300)
        yield from _of_type(of_type, claim, generator)
    yield from _of_type(counts, portfolio.types[0][1], generator)


def _of_type(counts: NDArray[np.int64], claim: Claim, generator: np.random.Generator) -> Pieces:
    years = np.flatnonzero(counts)
    starts = np.cumsum(counts[years]) - counts[years]
    needed, done = int(counts.sum()), 0
    fix = "Use PREMIUM_SCR, which is exact."
    within_limit("frequency", needed, limits.SIMULATED_CLAIMS, "simulated claims", fix)
    buffer = np.empty(_PIECE)
    while done < needed:
        sizes = _draw(claim.gross, generator, buffer, needed - done)
        if len(sizes):
            first = starts.searchsorted(done, side="right") - 1
            last = starts.searchsorted(done + len(sizes))
            cuts = np.maximum(starts[first:last] - done, 0).astype(np.intp)
            yield years[first:last], cuts, claim.retained(sizes)
            done += len(sizes)


def _draw(
    distribution: Severity, generator: np.random.Generator, buffer: Floats, most: int
) -> Floats:
    """Up to `most` gross claims: by rejection where that is quick, or else by inversion."""
    base, share = distribution.base, distribution.share
    if share < _LEAST_ACCEPTED.get(distribution.family, 2):
        return distribution.draw(generator, buffer[:most])
    sizes = buffer[: int(most / share)]
    if isinstance(base, Lognormal):
        generator.standard_normal(out=sizes)
        sizes *= base.sigma
        sizes += base.mu
        np.exp(sizes, out=sizes)
    elif isinstance(base, Gamma):
        generator.standard_gamma(base.shape, out=sizes)
        sizes *= base.scale
    if share < 1:
        return sizes[(sizes >= distribution.lower) & (sizes <= distribution.upper)][:most]
    return sizes
