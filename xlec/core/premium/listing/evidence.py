"""What shows whether a line's fit can be trusted."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlec.core.cache import remembered
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.distributions.severity import Severity
from xlec.core.fitting import history
from xlec.core.fitting.diagnostics import MeanExcess, QQPoints, mean_excess, qq_points
from xlec.core.fitting.fits import Fit
from xlec.core.fitting.history import HistoryCheck
from xlec.core.fitting.splice import compared_fits
from xlec.core.premium.listing.fit import LineFit, recent_claims, stands_for
from xlec.core.premium.model import build_model
from xlec.core.premium.policies import PolicyTerms

CHECKS = (
    *("few_claims", "ties", "cap", "size_trend"),
    *("few_years", "first_year", "last_years", "odd_year", "count_trend"),
    *("total_mean", "too_wide", "too_narrow"),
    *("undated", "empty_years", "late_claims", "whole_losses", "over_limit", "lower_deductible"),
    *("infinite_mean", "infinite_variance", "binomial", "unclear_trend", "next_exposure"),
)
EMPTY_YEAR_AMONG = 10  # claims in the average other year: chance then leaves none empty
_LATE_SHARE = 0.03
_HINT = 1.3  # standard errors, which chance passes upward one time in ten
_MOST_CHANGE = 5.0
_LARGE_RISE = 0.2  # in the logarithm of prices, from the average claim's year to next year
_UNSEEN_SHARE = 0.25  # of next year's claims, below every deductible that the fit has seen


@dataclass(frozen=True)
class ListingCheck(Displayed):
    """A `HistoryCheck` of the first line that raises it; `others` more do. Or else the first's."""

    check: str
    figure: float | None
    limit: float | None
    warning: bool
    detail: float | None
    line: str
    others: int


def listing_checks(fits: Sequence[LineFit]) -> tuple[ListingCheck, ...]:
    found = []
    for rows in zip(*map(line_checks, fits), strict=True):
        raised = [number for number, row in enumerate(rows) if row.warning] or [0]
        line = fits[raised[0]].model.line
        found.append(ListingCheck(**vars(rows[raised[0]]), line=line, others=len(raised) - 1))
    return tuple(found)


@remembered(64)
@np.errstate(all="ignore")
def line_checks(fit: LineFit) -> tuple[HistoryCheck, ...]:
    """The checks of the history, on what is left after each treatment, and then the listing's."""
    ready, years = fit.prepared, fit.years
    mean, deviation = fit.model.model().moments()
    exact = ready.claims.amounts[~ready.nominal.censored]
    sizes = [*history.claim_size_checks(exact)[:-1], _size_trend(fit)]
    dated = years.year if ready.past.is_dated else None
    counts = history.claim_count_checks(years.count, years.exposure, dated)
    totals: Sequence[HistoryCheck] = [HistoryCheck(name) for name in CHECKS[9:12]]
    weights = cost_exposures(fit)
    if (costs := np.where(weights > 0, years.cost, 0)).any() and mean > 0:
        ahead = ready.past.next_exposure
        totals = history.claim_total_checks(costs, mean, deviation, weights, ahead)
    empty = int(((years.count == 0) & (years.exposure > 0)).sum())
    busy = years.count.sum() >= EMPTY_YEAR_AMONG * (years.count > 0).sum()
    losses, lower = ready.losses()
    unseen = 1 - float(fit.sizes.survival(np.array([losses.starts.min()]))[0])
    return (
        *sizes,
        *counts,
        *totals,
        _flag("undated", not ready.past.is_dated and ready.given.period is None),
        HistoryCheck("empty_years", empty, 0, bool(empty and busy)),
        HistoryCheck("late_claims", ready.late, _LATE_SHARE, (ready.late or 0) > _LATE_SHARE),
        _flag("whole_losses", ready.given.amounts is None and ready.terms.amounts != "net"),
        _flag("over_limit", ready.terms.over_limit(ready.claims.amounts)),
        HistoryCheck("lower_deductible", unseen, _UNSEEN_SHARE, unseen > _UNSEEN_SHARE, lower),
        _flag("infinite_mean", mean == math.inf),
        _flag("infinite_variance", mean < deviation == math.inf),
        _flag("binomial", fit.frequency.family == "binomial"),
        _unclear_trend(fit),
        _next_exposure(fit),
    )


def _flag(check: str, figure: float) -> HistoryCheck:
    return HistoryCheck(check, float(figure), 0.0, bool(figure))


def _size_trend(fit: LineFit) -> HistoryCheck:
    """What the claims show beyond the trend or the index that is used."""
    ready = fit.prepared
    if ready.growth is None:
        return HistoryCheck("size_trend")
    used = math.log1p(fit.settings.trend or 0) if np.isnan(ready.past.index[0]) else 0.0
    return history.trend_check("size_trend", ready.growth.slope - used, ready.growth.error)


def _next_exposure(fit: LineFit) -> HistoryCheck:
    """How many times it is the last year's, or that is it, as when they are in two units."""
    past = fit.prepared.past
    last = past.exposures[past.exposures > 0][-1] if past.is_dated else fit.settings.exposure or 1
    factor = float(max(past.next_exposure / last, last / past.next_exposure))
    return HistoryCheck("next_exposure", factor, _MOST_CHANGE, factor > _MOST_CHANGE)


def _unclear_trend(fit: LineFit) -> HistoryCheck:
    """No rise is applied, yet the claims cannot rule out one that is too large to pass over."""
    ready, growth = fit.prepared, fit.prepared.growth
    if growth is None or ready.given.trend is not None or fit.settings.trend:
        return HistoryCheck("unclear_trend")
    large = _LARGE_RISE / max(growth.ahead, 1)
    likely = max(_HINT * growth.error, large)
    # Under a fixed deductible, inflation lets in new small claims, which hide the rise.
    may_hide = np.isnan(ready.past.index[0]) and ready.nominal.starts.any()
    if may_hide and growth.slope <= likely and growth.highest > large:
        return HistoryCheck("unclear_trend", growth.highest, large, True)
    return HistoryCheck("unclear_trend", growth.slope, likely, growth.slope > likely)


@remembered(64)
@np.errstate(all="ignore")
def cost_exposures(fit: LineFit) -> Floats:
    """For each year, the exposure at which next year would cost what that year should have.

    It is 0 where a year's cost is unknown, since not all its counted claims are listed.
    """
    ready, years = fit.prepared, fit.years
    known = (years.count == years.listed) & (years.severe == years.listed_severe)
    scales = 1 / years.price_factor
    following = _mean_payment(fit, fit.model.policies, 1.0)
    if fit.model.policies and 0 < following < math.inf:
        losses = ready.losses()[0]
        weights, recent = stands_for(losses, fit.sizes), recent_claims(ready)
        usual = ready.terms[recent].policies(weights[recent])
        for row, factor in enumerate(years.price_factor):
            own = (ready.claims.years == years.year[row]) & ~recent
            policies = ready.terms[own].policies(weights[own]) if own.any() else usual
            scales[row] = _mean_payment(fit, policies, factor) / following / years.seen[row]
    return np.where(known, years.exposure * scales, 0.0)


def observed_cost(fit: LineFit) -> tuple[float | None, float | None]:
    """The mean and standard deviation of past years' costs, brought to next year."""
    shares = cost_exposures(fit) / fit.prepared.past.next_exposure
    if not (known := shares > 0).any():
        return None, None
    mean, (least, most) = history.observed_totals(fit.years.cost[known], shares[known])
    return mean, math.sqrt(least * most) if known.sum() > 1 else None


def _mean_payment(fit: LineFit, policies: Sequence[PolicyTerms], factor: float) -> float:
    """For each fitted loss, in the money of a year whose prices are lower by `factor`."""
    terms = [
        PolicyTerms(p.share, p.deductible * factor, p.limit * factor, p.franchise * factor)
        for p in policies
    ]
    sizes = fit.sizes.moderate, fit.sizes.severe, fit.model.severe_share
    model = build_model(1.0, *sizes, policies=terms)
    return model.moments()[0] / factor


def family_fits(fit: LineFit, severe: bool) -> tuple[Fit[Severity], ...]:
    return compared_fits(*fit.prepared.losses(), fit.sizes.moderate.upper, severe)


def line_qq_points(fit: LineFit, severe: bool, points: int = 100) -> QQPoints:
    """Under deductibles and limits, each loss is moved to where it would rank with the widest."""
    losses, lower = fit.prepared.losses()
    law = fit.sizes.severe if severe else fit.sizes.moderate
    if losses.are_plain(lower):
        return qq_points(losses.sizes, law, points)
    inside = losses[(losses.sizes > law.lower) & (losses.sizes <= law.upper)]
    seen = inside.seen_part(law)
    return qq_points(np.minimum(inside.standardised(law), seen.upper), seen, points)


def line_mean_excess(fit: LineFit, points: int = 100) -> MeanExcess:
    return mean_excess(fit.prepared.losses()[0].sizes, points)
