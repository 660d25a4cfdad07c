"""The arithmetic under `Curve`, and the sums over whole years that run-off figures are made of.

Terms run along the last axis, so one curve and a block of scenarios take the same path.
"""

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats
from xlec.core.errors import InputError

BASIS_POINT = 1e-4
_LARGEST_LOG_DISCOUNT = 200.0  # leaves room for ratios of two factors, and for their squares


def yearly(name: str, values: ArrayLike) -> Floats:
    """One value for each year of the longest projection, and at most one more for its start."""
    path = checks.vector(name, values)
    fix = "Give one value per year, not per month."
    checks.within_limit(name, len(path) - 1, limits.PROJECTION_YEARS, "years", fix)
    return path


def interpolation(tenors: Floats, terms: int) -> Floats:
    """The matrix that takes values at `tenors`, in any order, to terms 1 to `terms`."""
    years = np.arange(1.0, terms + 1)
    return np.array([spot_at(years, tenors, unit) for unit in np.eye(len(tenors))])


def discount_factors(rates: Floats, terms: Floats | None = None) -> Floats:
    """(1 + r)^−n, for terms 1, 2, … unless others are given."""
    if terms is None:
        terms = np.arange(1.0, rates.shape[-1] + 1)
    exponent: Floats = np.asarray(np.log1p(rates))
    exponent *= -terms
    if exponent.size and exponent.max() > _LARGEST_LOG_DISCOUNT:
        raise InputError(
            f"a spot rate of {rates.min():.4%} is too near −100% to discount at. Check the curve."
        )
    return np.exp(exponent, out=exponent)


def a_year_earlier(discount: Floats) -> Floats:
    """P(0), P(1), … from P(1), P(2), …"""
    earlier = np.ones_like(discount)
    earlier[..., 1:] = discount[..., :-1]
    return earlier


def still_to_come(amounts: Floats) -> Floats:
    """The sum of each amount and all those after it."""
    return np.cumsum(amounts[..., ::-1], axis=-1)[..., ::-1]


def forward_values(cash_flows: Floats, discount: Floats) -> Floats:
    """The value at years 0, 1, … of the flows still to come, on the forward curve."""
    return still_to_come(cash_flows * discount) / a_year_earlier(discount)


def discounted_sum(path: Floats, discount: Floats) -> Floats:
    """Σ path(k)·P(k+1): a charge on each year's opening amount, paid at the year's end."""
    total: Floats = np.einsum("...k,...k->...", path, discount)
    return total


def spot_at(times: Floats, tenors: Floats, curve: Floats) -> Floats:
    """The one rule for quoted curves: linear between tenors, and flat outside them."""
    order = np.argsort(tenors)
    return np.asarray(np.interp(times, tenors[order], curve[order]))
