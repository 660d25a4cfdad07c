"""Undertaking-specific parameters: Delegated Regulation (EU) 2015/35, Annex XVII."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.distributions.frequency import Frequency
from xlec.core.distributions.severity import Severity
from xlec.core.errors import InputError
from xlec.core.premium.exact import premium_summary
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.segments import segment_in_either

PARAMETERS = ("premium", "gross_premium", "reserve")
REVISION_STRESSES = {"life": 0.03, "health": 0.04}
_LEAST_YEARS = 5
# Section G, in percent from five years on.
_CREDIBILITY = (34, 51, 67, 81, 92, 100)
_LONG_TAILED_CREDIBILITY = (34, 43, 51, 59, 67, 74, 81, 87, 92, 96, 100)


@dataclass(frozen=True)
class OwnParameter(Displayed):
    """`parameter` blends the estimate from own data with the standard."""

    years: int
    fitted: float
    credibility: float
    standard: float
    parameter: float


def sf_usp_sigma(
    volumes: ArrayLike,
    losses: ArrayLike,
    segment: int | str,
    parameter: str,
    standard: float | None = None,
    regime: str = "2015",
) -> OwnParameter:
    """The premium method, and reserve method 1: lognormal losses in proportion to a volume."""
    volumes, losses = checks.aligned(volumes=volumes, losses=losses)
    x = checks.positive("volumes", checks.vector("volumes", volumes))
    y = checks.positive("losses", checks.vector("losses", losses))
    checks.same_length(volumes=x, losses=y)
    rule = "is out of all proportion to its volume. Give both as amounts, in one unit."
    checks.require("losses", y, (y > x / 100) & (y < 100 * x), f"that {rule}")
    annex, index = segment_in_either(segment)
    regime = regime_name(regime)
    gross = annex.gross_premium[index]
    usual = {
        "premium": gross * annex.adjustment(index, regime, covered=False),
        "gross_premium": gross,
        "reserve": annex.reserve[index],
    }[checks.option("parameter", parameter, PARAMETERS)]
    years = _years("volumes", len(x))
    small_sample = math.sqrt((years + 1) / (years - 1))
    slow = index + 1 in annex.long_tailed
    return _blend(years, _lognormal_sigma(x, y), _or(standard, usual), slow, small_sample)


def own_reserve_sigma(
    years: int, fitted: float, segment: int | str, standard: float | None
) -> OwnParameter:
    annex, index = segment_in_either(segment)
    usual = _or(standard, annex.reserve[index])
    return _blend(_years("triangle", years), fitted, usual, index + 1 in annex.long_tailed)


def sf_usp_adjustment(
    claims: ArrayLike,
    years: int,
    segment: int | str,
    retention: float,
    top: float | None = None,
    standard: float | None = None,
) -> OwnParameter:
    """The adjustment for an excess of loss from `retention` to `top`, on lognormal claims."""
    sizes = checks.positive("claims", checks.vector("claims", claims))
    annex, index = segment_in_either(segment)
    years = _years("years", checks.whole_number("years", years, 1, limits.PROJECTION_YEARS))
    checks.positive("retention", retention)
    if top is not None:
        rule = "must be above the retention. Give the retention plus the width of the layer."
        checks.require("top", top, top > retention, rule)
    unit = float(sizes.max())
    mean, square = float((sizes / unit).mean()), float(((sizes / unit) ** 2).mean())
    if square <= mean**2 * (1 + 1e-12):
        raise InputError("claims are all equal, so they have no spread. Give each claim's cost.")
    rule = f"the mean claim is {unit * mean:,.6g}. Give the retention in the claims' unit."
    checks.require("retention", retention, retention / unit > 0.01 * mean, rule)
    eta = math.sqrt(math.log(square / mean**2))

    def capped(cap: float) -> tuple[float, float]:
        """The mean and the mean square of a claim that is capped."""
        z = (math.log(cap / mean) + eta**2 / 2) / eta
        return (
            mean * _normal(z - eta) + cap * _normal(-z),
            square * _normal(z - 2 * eta) + cap * (cap * _normal(-z)),
        )

    kept = capped(retention / unit)[1]
    if top is not None:
        top_mean, top_square = capped(top / unit)
        kept += square - top_square + 2 * (top - retention) / unit * (top_mean - mean)
    usual = annex.adjustment(index, "2015", covered=True)
    fitted = math.sqrt(max(kept / square, 0))
    return _blend(years, fitted, _or(standard, usual), index + 1 in annex.long_tailed)


def sf_usp_revision(increases: ArrayLike, counts: ArrayLike, module: str) -> OwnParameter:
    """The revision stress, from each rise in a yearly benefit and each year's number of rises."""
    sizes = checks.positive("increases", checks.vector("increases", increases))
    numbers = checks.amounts("counts", counts)
    standard = REVISION_STRESSES[checks.option("module", module, REVISION_STRESSES)]
    years = _years("counts", len(numbers))
    if numbers.sum() != len(sizes):
        raise InputError(
            f"counts add up to {numbers.sum():,.10g}, but there are {len(sizes):,} increases. "
            "Give every increase, and each year's number of them, with 0 for a year of none."
        )
    if np.ptp(sizes) == 0:
        raise InputError("increases are all equal, so they have no spread. Give each one's size.")
    spread = math.log1p(float((sizes / sizes.mean()).var(ddof=1)))
    size = Severity("lognormal", (-spread / 2, math.sqrt(spread)))  # of mean 1: the unit cancels
    mean, variance = float(numbers.mean()), float(numbers.var(ddof=1))
    count = Frequency("poisson", (mean,))  # the negative binomial's limit
    if variance > mean * (1 + 1e-9):
        count = Frequency("negbin", (mean**2 / (variance - mean), mean / variance))
    return _blend(years, premium_summary("mean", count, size).quantile / mean - 1, standard, False)


def _years(name: str, years: int) -> int:
    if not _LEAST_YEARS <= years <= limits.PROJECTION_YEARS:
        raise InputError(
            f"{name}: the data covers {years:,} years, and an own parameter needs from "
            f"{_LEAST_YEARS} to {limits.PROJECTION_YEARS}. Give whole years, or keep the standard."
        )
    return years


def _or(standard: float | None, usual: float) -> float:
    if standard is None:
        return float(usual)
    return float(checks.probabilities("standard", checks.positive("standard", standard)))


def _blend(
    years: int, fitted: float, standard: float, long_tailed: bool, loading: float = 1
) -> OwnParameter:
    table = _LONG_TAILED_CREDIBILITY if long_tailed else _CREDIBILITY
    weight = table[min(years - _LEAST_YEARS, len(table) - 1)] / 100
    blended = weight * fitted * loading + (1 - weight) * standard
    return OwnParameter(years, fitted, weight, standard, blended)


def _normal(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def _lognormal_sigma(volumes: Floats, losses: Floats) -> float:
    """By maximum likelihood. The mixing parameter is often best at 0 or 1, so several start."""
    from scipy.optimize import minimize

    ratios = np.log(losses / volumes)
    if ratios.std() < 1e-9:
        raise InputError(
            "losses are the same share of volumes in every year, so they show no risk. Give the "
            "losses that were observed, not those expected."
        )

    def fit(point: Floats) -> tuple[float, float]:
        delta, gamma = math.sin(point[0]) ** 2, point[1]  # the sine keeps it from 0 to 1
        weights = 1 / np.log1p(((1 - delta) * volumes.mean() / volumes + delta) * np.exp(2 * gamma))
        log_mean = (len(ratios) / 2 + weights @ ratios) / weights.sum()
        cost = weights @ (ratios + 0.5 / weights - log_mean) ** 2 - np.log(weights).sum()
        return float(cost), math.exp(gamma + log_mean)

    def misfit(point: Floats) -> float:
        return fit(point)[0]

    starts = (np.array([angle, math.log(ratios.std())]) for angle in (0.1, 0.8, 1.5))
    fits = (minimize(misfit, start, method="Nelder-Mead", tol=1e-10) for start in starts)
    return min(fit(found.x) for found in fits)[1]
