"""One currency's interest-rate capital by principal components, on today's own curve.

The history gives moves in transformed rates at its tenors. Each is linear between them and flat
outside them, and is applied to the base curve at the time of every payment.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices
from xlec.core.curves.curve import Curve, RateCurve
from xlec.core.market.indices import Changes
from xlec.core.market.portfolio import Portfolio
from xlec.core.rates import periods
from xlec.core.rates.choices import choose, shift_for
from xlec.core.rates.history import RateHistory
from xlec.core.rates.pca import component_count, principal_components
from xlec.core.rates.selection import rate_history
from xlec.core.rates.threshold import threshold_fit
from xlec.core.rates.transform import Transform
from xlec.core.rates.valuation import InterestDeficits


@dataclass(frozen=True, eq=False)
class RateRisk:
    deficits: InterestDeficits
    transform: Transform
    years: float  # of history
    longest_tenor: float
    past: Changes  # whose sizes are losses


class _Mover:
    """Makes moved curves. They share the base curve's work, as bonds share payment days."""

    def __init__(self, base: Curve, tenors: Floats, transform: Transform) -> None:
        self.base, self.tenors, self.transform = base, tenors, transform
        self._seen: list[tuple[Floats, Floats, Indices, Floats]] = []

    def spot(self, times: Floats, move: Floats) -> Floats:
        known = next((each for each in self._seen if np.array_equal(each[0], times)), None)
        if known is None:
            distinct, places = np.unique(times, return_inverse=True)
            rates = self.transform.admit("its curve", self.base.spot(distinct))
            known = (times, distinct, places.reshape(times.shape), self.transform.forward(rates))
            self._seen.append(known)
        _, distinct, places, levels = known
        return self.transform.back(levels + np.interp(distinct, self.tenors, move))[places]


@dataclass(frozen=True, eq=False)
class _MovedCurve(RateCurve):
    mover: _Mover
    move: Floats

    def spot(self, times: ArrayLike) -> Floats:
        return self.mover.spot(np.asarray(times, dtype=np.float64), self.move)


def rate_risk(
    held: Portfolio,
    currency: str,
    history: RateHistory,
    confidence: float,
    threshold: float | None = None,
    shift: float | None = None,
) -> RateRisk:
    """The tenors, the frequency and any setting that is not given are `choose`'s."""
    base, chosen = held.curves[currency], choose(history)
    sample, tenors = chosen.sample, chosen.sample.known_tenors()
    if shift is None:
        lowest = float(base.spot(np.append(tenors, np.arange(0.0, 61))).min())
        shift = max(chosen.shift, shift_for(lowest))
    if threshold is None:
        fit = chosen.fit if shift == chosen.shift else threshold_fit(sample, shift)
        threshold = round(fit.threshold, 4)
    transform = Transform(threshold, shift)
    components = principal_components(sample, threshold, chosen.frequency, shift)
    count = component_count("components", None, components)
    sizes = NormalDist().inv_cdf(confidence) * components.volatilities[:count, None]
    shocks, mover = sizes * components.loadings[:count], _Mover(base, tenors, transform)

    def gains(moves: Floats) -> Floats:
        return np.array([held.net_change(currency, _MovedCurve(mover, move)) for move in moves])

    months, moves = _past_moves(sample, transform)
    terms = len(moves) * sum(_payment_counts(held, currency))
    fix = "Give a shorter history, or merge rows of one security."
    checks.within_limit(history.name, terms, limits.PAST_PAYMENTS, "moves times payments", fix)
    value = held.net_value(currency)
    return RateRisk(
        InterestDeficits(value, gains(shocks), gains(-shocks)),
        transform,
        chosen.changes / periods.periods_per_year(sample, chosen.frequency),
        float(tenors.max()),
        Changes(months, -gains(moves)),
    )


def _past_moves(sample: RateHistory, transform: Transform) -> tuple[periods.Rows, Floats]:
    monthly = rate_history(sample, frequency="monthly")
    moves, levels = periods.one_year_moves(monthly, "monthly"), transform.forward(monthly.rates)
    return moves.period, levels[moves.end] - levels[moves.start]


def _payment_counts(held: Portfolio, currency: str) -> Iterator[int]:
    yield from (len(own.payments.times) for code, _, own in held.holdings if code == currency)
    yield len(held.owed.get(currency, ((),))[0])
