"""A claim's distribution on a lattice, keeping its first five moments.

A claim between two nodes is shared among the six nearest by Lagrange interpolation. Some shares
are negative, and two nodes lie below 0. Because the stencil is centred, the claim's transform
stays within the unit circle, so no number of claims makes it blow up; and its error is of sixth
order in the step, so claims far smaller than the step need no finer lattice.
"""

import functools
import math

import numpy as np

from xlec.core.checks import Floats, Indices
from xlec.core.distributions.quadrature import panel_rule, unit_rule
from xlec.core.premium.claim import Claim
from xlec.core.premium.model import Portfolio

NODES_BELOW_ZERO = 2
_ORDER = 5
_STEEP_CELLS = 32  # a power law bends too fast for the short rule in this many cells from 0


@functools.cache
def _kernel() -> Floats:
    """Row k, column j: the coefficient of t^k in the slope of the share that lies past node j."""
    nodes = np.arange(_ORDER + 1.0) - NODES_BELOW_ZERO
    shares = np.linalg.inv(np.vander(nodes, increasing=True))
    past = np.cumsum(shares[:, :0:-1], axis=1)[:, ::-1]
    slopes: Floats = past[1:] * np.arange(1.0, _ORDER + 1)[:, None]
    return slopes


@functools.cache
def _merging() -> tuple[Floats, Floats]:
    """Moments of a cell from those of its halves, in which t is u/2 and (1 + u)/2."""
    halving: Floats = np.diag([0.5 ** (k + 1) for k in range(_ORDER)])
    shift = np.array([[math.comb(k, j) for j in range(_ORDER)] for k in range(_ORDER)])
    return halving, halving @ shift


@functools.cache
def _short_rule() -> tuple[Floats, Floats]:
    nodes, weights = unit_rule(3)
    return nodes[:, None], weights * nodes ** np.arange(_ORDER)[:, None]


def cell_moments(portfolio: Portfolio, step: float, cells: int) -> Floats:
    """Row k, column j: ∫t^k·G((j + t)·step) over t in (0, 1), for a claim's survival function G."""
    total = np.zeros((_ORDER, cells))
    nodes, weights = _short_rule()
    for share, claim in portfolio.types:
        knots = claim.knots / step
        used = max(1, math.ceil(min(cells, knots[-1])))
        moments = weights @ claim.survival((np.arange(used) + nodes) * step)
        rough, rough_moments = _rough_cells(claim, step, knots[knots < used], used)
        moments[:, rough] = rough_moments
        total[:, :used] += share * moments
    return total


def merged(moments: Floats) -> Floats:
    """`cell_moments` for twice the step."""
    first, second = _merging()
    return first @ moments[:, ::2] + second @ moments[:, 1::2]


def lattice_survival(moments: Floats) -> Floats:
    """P(claim > node) from the lowest node up, less 1 below 0, for the claim capped at the end.

    With these as D, the claim's transform less 1 is (z − 1)·ΣD(j)·z^j, free of cancellation.
    """
    cells = moments.shape[1]
    total = np.zeros(cells + _ORDER - 1)
    for offset, part in enumerate(_kernel().T @ moments):
        total[offset : offset + cells] += part
    return total


def _rough_cells(claim: Claim, step: float, knots: Floats, used: int) -> tuple[Indices, Floats]:
    """The cells near 0 or on a knot, and ∫t^k·G over each, from panels split at the knots."""
    steep = min(_STEEP_CELLS, used)
    whole = np.unique(np.concatenate([np.arange(steep), np.floor(knots)]))
    lowest = float(claim.knots[0]) / step
    smallest = max(lowest, 1e-13 * min(1.0, claim.typical / step), 1e-300)
    halvings = 2.0 ** np.arange(math.floor(math.log2(min(smallest, 1.0))), 0)
    edges = np.unique(np.concatenate([whole, whole + 1, knots, halvings]))
    cell = np.floor(edges[:-1])
    inside = whole[np.minimum(np.searchsorted(whole, cell), len(whole) - 1)] == cell
    cell = cell[inside]
    points, weights = panel_rule(edges[:-1][inside], edges[1:][inside], 8)
    terms = np.empty((_ORDER, *points.shape))
    terms[0] = weights * claim.survival(points * step)
    offsets = points - cell[:, None]
    for power in range(1, _ORDER):
        np.multiply(terms[power - 1], offsets, out=terms[power])
    starts = np.searchsorted(cell, whole) * points.shape[1]
    return whole.astype(np.intp), np.add.reduceat(terms.reshape(_ORDER, -1), starts, axis=1)
