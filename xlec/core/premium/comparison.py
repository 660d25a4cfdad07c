"""Two models side by side: QIS1 against claim-type, and gross against net."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED, confidence_level
from xlec.core.display import Displayed
from xlec.core.distributions.frequency import FrequencyLike, as_frequency
from xlec.core.distributions.notation import number
from xlec.core.distributions.severity import SeverityLike
from xlec.core.errors import InputError
from xlec.core.premium.exact import PremiumSummary, summarise, typed_summary
from xlec.core.premium.model import RiskPremium, build_model, checked_net_premium, checked_premium
from xlec.core.premium.policies import PolicyTerms
from xlec.core.premium.simulation import DEFAULT_RUNS, checked_runs, simulate
from xlec.core.premium.slips import require_like_counts, typed_model


@dataclass(frozen=True)
class MethodSplit(Displayed):
    """`difference` is claim-type less QIS1, both simulated; the next three parts add up to it."""

    qis1_exact: float
    claim_type_exact: float
    qis1_simulated: float
    claim_type_simulated: float
    difference: float
    claim_counts: float
    method: float
    noise: float
    noise_standard_error: float


@dataclass(frozen=True)
class ReinsuranceEffect(Displayed, columns="gross net"):
    """The same year of claims before and after the cover."""

    gross: PremiumSummary
    net: PremiumSummary


def premium_split(
    risk_premium: RiskPremium,
    frequency: FrequencyLike,
    moderate: SeverityLike,
    severe: SeverityLike,
    severe_share: float,
    moderate_frequency: FrequencyLike,
    severe_frequency: FrequencyLike,
    confidence: float = DEFAULT_CONFIDENCE,
    retention: float | None = None,
    limit: float | None = None,
    runs: int = DEFAULT_RUNS,
    seed: int = DEFAULT_SEED,
    policies: Sequence[PolicyTerms] | None = None,
) -> MethodSplit:
    """Why the claim-type SCR differs from the QIS1 SCR.

    Between the two stands the claim-type method with QIS1's expected counts of each type. The
    step from QIS1 to it is the method's part, and the step from it onward the counts' part.
    """
    count = as_frequency("frequency", frequency)
    usual = as_frequency("moderate_frequency", moderate_frequency)
    large = as_frequency("severe_frequency", severe_frequency)
    expected = usual.mean + large.mean
    share = large.mean / expected if expected else 0.0
    qis1 = typed_model(usual, moderate, severe, None, large, retention, limit, policies)
    claim_type = typed_model(
        count, moderate, severe, severe_share, None, retention, limit, policies
    )
    require_like_counts(number("severe_share", severe_share), share)
    between = build_model(
        count.with_mean(expected), moderate, severe, share, None, retention, limit, policies
    )
    for model in (qis1, claim_type):
        checked_runs(model, confidence_level(confidence), runs)
    start, end = (
        typed_summary(risk_premium, model, confidence).scr for model in (qis1, claim_type)
    )
    same_distribution = count.family == usual.family == large.family == "poisson"
    middle = start if same_distribution else summarise(risk_premium, between, confidence).scr
    first, second = (
        simulate(risk_premium, model, confidence, runs, seed) for model in (qis1, claim_type)
    )
    return MethodSplit(
        qis1_exact=start,
        claim_type_exact=end,
        qis1_simulated=first.scr,
        claim_type_simulated=second.scr,
        difference=second.scr - first.scr,
        claim_counts=end - middle,
        method=middle - start,
        noise=(second.scr - end) - (first.scr - start),
        noise_standard_error=math.hypot(first.standard_error, second.standard_error),
    )


def premium_reinsurance(
    risk_premium: RiskPremium,
    frequency: FrequencyLike,
    moderate: SeverityLike,
    severe: SeverityLike | None = None,
    severe_share: float | None = None,
    severe_frequency: FrequencyLike | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    retention: float | None = None,
    limit: float | None = None,
    net_risk_premium: RiskPremium | None = None,
    policies: Sequence[PolicyTerms] | None = None,
) -> ReinsuranceEffect:
    """The exact figures before and after a per-claim excess-of-loss cover.

    `risk_premium` is gross. The net one is by default that less the expected claims ceded.
    """
    distributions = (frequency, moderate, severe, severe_share, severe_frequency)
    gross_model, net_model = (
        build_model(*distributions, policies=policies),
        typed_model(*distributions, retention, limit, policies),
    )
    premium = checked_premium(risk_premium)
    gross = typed_summary(premium, gross_model, confidence)
    if net_risk_premium is not None:
        net_premium = checked_net_premium(net_risk_premium, premium)
        net = typed_summary(net_premium, net_model, confidence, "net_risk_premium")
        return ReinsuranceEffect(gross, net)
    if premium == "mean" or retention is None:
        net_premium = premium
    else:
        top = retention + (math.inf if limit is None else limit)
        ceded = gross_model.through(((retention, top, 1.0),)).moments()[0]
        if ceded > premium:
            shown = "infinite" if ceded == math.inf else f"{ceded:,.10g}"
            raise InputError(
                f"The expected claims ceded ({shown}) exceed risk_premium ({premium:,.10g}). "
                "Give net_risk_premium."
            )
        net_premium = premium - ceded
    return ReinsuranceEffect(gross, summarise(net_premium, net_model, confidence))
