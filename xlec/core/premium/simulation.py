"""The premium SCR by simulation, with its sampling error."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlec.core import limits
from xlec.core.cache import remembered
from xlec.core.checks import (
    DEFAULT_CONFIDENCE,
    DEFAULT_SEED,
    Floats,
    confidence_level,
    require,
    seed_number,
    whole_number,
)
from xlec.core.display import Displayed
from xlec.core.distributions.frequency import FrequencyLike
from xlec.core.distributions.severity import SeverityLike
from xlec.core.errors import InputError
from xlec.core.premium import sampling
from xlec.core.premium.model import Model, RiskPremium, premium_amount
from xlec.core.premium.policies import PolicyTerms
from xlec.core.premium.slips import require_like_claims, typed_model
from xlec.core.sampling import on_threads, runs_for, sample_quantile

DEFAULT_RUNS = 15_000


@dataclass(frozen=True)
class SimulatedPremium(Displayed):
    """`low` to `high` holds the exact SCR with at least 95% confidence.

    With too few runs to bound it from above, `high` is infinite.
    """

    scr: float
    standard_error: float
    low: float
    high: float
    quantile: float
    risk_premium: float
    runs: int
    seed: int


def sim_premium_scr(
    risk_premium: RiskPremium,
    frequency: FrequencyLike,
    moderate: SeverityLike,
    severe: SeverityLike | None = None,
    severe_share: float | None = None,
    severe_frequency: FrequencyLike | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    retention: float | None = None,
    limit: float | None = None,
    runs: int = DEFAULT_RUNS,
    seed: int = DEFAULT_SEED,
    tolerance: float | None = None,
    policies: Sequence[PolicyTerms] | None = None,
) -> float:
    """The simulated quantile of a year's retained claims less the risk premium.

    With `tolerance`, `runs` grows until the standard error is under that part of the SCR.
    """
    model = typed_model(
        frequency, moderate, severe, severe_share, severe_frequency, retention, limit, policies
    )
    return simulate(risk_premium, model, confidence, runs, seed, tolerance).scr


def sim_premium_summary(
    risk_premium: RiskPremium,
    frequency: FrequencyLike,
    moderate: SeverityLike,
    severe: SeverityLike | None = None,
    severe_share: float | None = None,
    severe_frequency: FrequencyLike | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    retention: float | None = None,
    limit: float | None = None,
    runs: int = DEFAULT_RUNS,
    seed: int = DEFAULT_SEED,
    tolerance: float | None = None,
    policies: Sequence[PolicyTerms] | None = None,
) -> SimulatedPremium:
    """`sim_premium_scr` with its standard error and interval."""
    model = typed_model(
        frequency, moderate, severe, severe_share, severe_frequency, retention, limit, policies
    )
    return simulate(risk_premium, model, confidence, runs, seed, tolerance)


def simulate(
    risk_premium: RiskPremium,
    model: Model,
    confidence: float,
    runs: int,
    seed: int,
    tolerance: float | None = None,
) -> SimulatedPremium:
    confidence, seed = confidence_level(confidence), seed_number(seed)
    runs = checked_runs(model, confidence, runs)
    premium = premium_amount(risk_premium, model)
    if tolerance is None:
        found = _fixed(model, confidence, runs, seed)
    else:
        rule = "must lie between 0 and 1. For a standard error of 1% of the SCR, write 0.01."
        require("tolerance", tolerance, 0 < tolerance < 1, rule)
        found = _converged(model, confidence, runs, seed, premium, float(tolerance))
    require_like_claims("risk_premium", premium, model, found.quantile)
    return replace(
        found,
        scr=found.quantile - premium,
        low=found.low - premium,
        high=found.high - premium,
        risk_premium=premium,
    )


def checked_runs(model: Model, confidence: float, runs: int) -> int:
    runs = whole_number("runs", runs, 1, limits.RUNS)
    least = runs_for(1, confidence)
    rule = f"a confidence of {confidence:.10g} needs at least {least:,}."
    require("runs", runs, runs >= least, rule)
    if runs > _most_runs(model):
        raise InputError(
            f"runs: {runs:,} runs would draw about {runs * sampling.cost_per_year(model):,.0f} "
            f"claims, past the limit of {limits.SIMULATED_CLAIMS:,}. Use PREMIUM_SCR, which is "
            "exact and takes milliseconds, or fewer runs."
        )
    return runs


def _most_runs(model: Model) -> int:
    return int(min(limits.RUNS, limits.SIMULATED_CLAIMS / max(sampling.cost_per_year(model), 1)))


@remembered(64)
def _fixed(model: Model, confidence: float, runs: int, seed: int) -> SimulatedPremium:
    totals = np.empty(runs)
    fill_years(totals, 0, model, seed)
    return _read(totals, confidence, seed)


@remembered(16)
def _converged(
    model: Model, confidence: float, runs: int, seed: int, premium: float, tolerance: float
) -> SimulatedPremium:
    most, done = _most_runs(model), 0
    totals = np.empty(most)  # takes memory only as it is filled
    # With fewer than 50 years in the tail the standard error is too rough to stop on.
    runs = min(max(runs, runs_for(50, confidence)), most)
    while True:
        fill_years(totals[:runs], done, model, seed)
        found = _read(totals[:runs], confidence, seed)
        allowed = tolerance * abs(found.quantile - premium)
        if found.standard_error <= allowed and found.high < math.inf:
            return found
        growth = min(found.standard_error / max(allowed, 1e-300), 1e9) ** 2
        if runs == most or runs * growth > 2 * most:
            raise InputError(
                f"tolerance: {tolerance:g} would need about {runs * growth:,.0f} runs, past the "
                f"{most:,} allowed for this many claims. Use PREMIUM_SCR, which is exact, or a "
                "wider tolerance."
            )
        done, runs = runs, min(math.ceil(runs * min(max(1.1 * growth, 1.5), 8) / 1000) * 1000, most)


def fill_years(totals: Floats, start: int, model: Model, seed: int) -> None:
    """Simulate years `start` onward. A year's total depends on the seed and its number alone."""
    length = sampling.years_per_block(model)

    def fill(block: int) -> None:
        offset = block * length
        first, last = max(offset, start), min(offset + length, len(totals))
        years = sampling.simulate_block(model, seed, block)
        totals[first:last] = years[first - offset : last - offset]

    on_threads(fill, range(start // length, math.ceil(len(totals) / length)))


def _read(totals: Floats, confidence: float, seed: int) -> SimulatedPremium:
    """Reorders `totals`."""
    found = sample_quantile(totals, len(totals), confidence)
    if not math.isfinite(found.standard_error):
        raise InputError(
            "The simulated claims are too large to hold. Check the parameters "
            "(a lognormal's mu is a logarithm)."
        )
    return SimulatedPremium(*found, found.quantile, 0.0, len(totals), seed)
