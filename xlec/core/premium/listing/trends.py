"""The yearly rise in a line's losses and in its rate of claims."""

import contextlib
import math
from dataclasses import dataclass

import numpy as np

from xlec.core.checks import Floats
from xlec.core.errors import InputError
from xlec.core.fitting.censored import Losses, fit_growth
from xlec.core.fitting.history import claim_count_checks, log_slope, trend_check
from xlec.core.fitting.splice import choose

_COSTLY = 0.1  # a rise in the logarithm of prices
_LIKELY = 2.0  # standard errors, which chance passes upward one time in forty
_LEAST_YEARS, _LEAST_CLAIMS = 3, 10


@dataclass(frozen=True)
class Growth:
    """The yearly rise in the logarithm of a loss, and its standard error."""

    slope: float
    error: float
    ahead: float  # years from the average claim to next year

    @property
    def highest(self) -> float:
        """The steepest rise that the losses do not rule out."""
        return self.slope + _LIKELY * self.error

    @property
    def is_clear_rise(self) -> bool:
        """Beyond chance; or nearly so, and too costly to pass over."""
        likely = self.slope > _LIKELY * self.error and self.slope * self.ahead > _COSTLY
        return likely or (self.slope > 0 and trend_check("", self.slope, self.error).warning)


def size_growth(losses: Losses, years: Floats, next_year: float) -> Growth | None:
    if len(years) < _LEAST_CLAIMS or np.isnan(years[0]) or not np.ptp(years):
        return None
    ahead = next_year - float(years.mean())
    if losses.are_plain(0.0):
        return Growth(*log_slope(np.log(losses.sizes), years), ahead)
    slope, error = fit_growth("lognormal", losses, years)
    # Under a deductible the estimate rests on the family, so the best one has the last word.
    with contextlib.suppress(InputError):
        level = losses.times(np.exp(slope * (years.mean() - years)))
        family = choose(level, None, float(level.starts.min())).family
        if family not in ("lognormal", "pareto1"):
            slope, error = fit_growth(family, losses, years)
    return Growth(slope, error, ahead) if math.isfinite(error) else None


def usual_trend(growth: Growth | None, years: Floats, index: Floats) -> float:
    """An index's own average rise; or else the losses', if it is clear. A fall is never assumed."""
    if not np.isnan(index[0]):
        span = float(years[-1] - years[0])
        return max(float(index[-1] / index[0]) ** (1 / span) - 1, 0.0) if span else 0.0
    if growth is None or len(years) < _LEAST_YEARS or not growth.is_clear_rise:
        return 0.0
    return math.expm1(growth.slope)


def usual_count_trend(counts: Floats, exposures: Floats, years: Floats) -> float:
    """The yearly rise in the rate of claims, if it is clear. A fall is never assumed."""
    from scipy.optimize import brentq

    seen = exposures > 0
    if np.isnan(years[0]) or seen.sum() < _LEAST_YEARS or not counts.any():
        return 0.0
    counts, exposures, years = counts[seen], exposures[seen], years[seen]
    times = years - np.average(years, weights=counts)

    def imbalance(slope: float) -> float:
        return float((times * exposures * np.exp(slope * times)).sum())

    if not imbalance(0) < 0 < imbalance(math.log(2)):
        return 0.0
    slope = float(brentq(imbalance, 0, math.log(2)))
    _, first, *_, trend = claim_count_checks(counts, exposures, years)
    # A steady rise makes the first year look short, and that then hides it from the check.
    sloped = claim_count_checks(counts, exposures * np.exp(slope * times), years)
    explained = first.warning and len(years) > _LEAST_YEARS and not any(c.warning for c in sloped)
    return math.expm1(slope) if (trend.warning and (trend.figure or 0) > 0) or explained else 0.0
