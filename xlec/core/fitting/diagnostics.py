"""How well a distribution fits the claims: statistics, and the points of two charts."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import limits
from xlec.core.checks import Floats, Indices, whole_number
from xlec.core.display import Displayed
from xlec.core.distributions.severity import Severity, SeverityLike, as_severity
from xlec.core.errors import InputError
from xlec.core.fitting.claims import checked_claims, claims_between

_MOST_POINTS = limits.RESULT_CELLS // 4


@dataclass(frozen=True)
class QQPoints(Displayed):
    probability: Floats
    fitted: Floats
    observed: Floats


@dataclass(frozen=True)
class MeanExcess(Displayed):
    """`count` claims exceed each `threshold`, by `mean_excess` on average."""

    threshold: Floats
    mean_excess: Floats
    count: Floats


@np.errstate(all="ignore")
def goodness_of_fit(
    distribution: Severity, sizes: Floats, counts: Floats
) -> tuple[float, float | None]:
    """Kolmogorov–Smirnov and Anderson–Darling, for distinct rising sizes and their counts.

    A claim on an end of the support would make the second infinite, so it leaves those out.
    """
    below, reached = distribution.cdf(sizes), np.cumsum(counts)
    total = reached[-1]
    ks = float(max((reached / total - below).max(), (below - (reached - counts) / total).max()))
    inside = (sizes > distribution.least) & (sizes < distribution.upper)
    hazard, counts = distribution.hazard(np.log(sizes[inside])), counts[inside]
    total = counts.sum()
    middle = (np.cumsum(counts) - counts / 2) / total
    terms = middle * np.log(-np.expm1(-hazard)) - (1 - middle) * hazard
    statistic = float(-total - 2 * (counts * terms).sum())
    return ks, statistic if total and np.isfinite(statistic) else None


def qq_points(claims: ArrayLike, distribution: SeverityLike, points: int = 100) -> QQPoints:
    """Sorted claims within the distribution's bounds, against its quantiles at (rank − ½)/n."""
    distribution = as_severity("distribution", distribution)
    observed = np.sort(claims_between(claims, distribution.lower, distribution.upper))
    ranks = _thinned(len(observed), points)
    probability = (ranks + 0.5) / len(observed)
    return QQPoints(probability, distribution.quantile(probability), observed[ranks])


def mean_excess(claims: ArrayLike, points: int = 100) -> MeanExcess:
    """The mean excess over each distinct claim but the largest."""
    sizes, counts = np.unique(checked_claims(claims, zero_allowed=True), return_counts=True)
    if len(sizes) < 2:
        raise InputError(f"claims: all are {sizes[0]:.10g}. Give at least two different amounts.")
    above = np.cumsum(counts[:0:-1])[::-1].astype(float)
    excess = np.cumsum((np.diff(sizes) * above)[::-1])[::-1]
    ranks = _thinned(len(above), points)
    return MeanExcess(sizes[ranks], (excess / above)[ranks], above[ranks])


def _thinned(length: int, points: int) -> Indices:
    """At most `points` rising ranks from first to last, closest together at the top."""
    points = whole_number("points", points, 2, _MOST_POINTS)
    if length <= points:
        return np.arange(length)
    skipped = (length - points) * np.linspace(0, 1, points) ** 5
    return (length - 1 - np.arange(points) - np.round(skipped).astype(np.intp))[::-1]
