"""A year's claims: independent portfolios, each a count of claims of some types."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlec.core.checks import non_negative, probabilities, require
from xlec.core.distributions.frequency import Frequency, FrequencyLike, as_frequency
from xlec.core.distributions.notation import number
from xlec.core.distributions.severity import SeverityLike, as_severity
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import label_key
from xlec.core.premium.claim import WHOLE, Bands, Claim, outside
from xlec.core.premium.policies import PolicyTerms, checked_policies

RiskPremium = float | Literal["mean"]
Outcomes = Iterable[tuple[float, Claim] | None]  # claims after their chances


@dataclass(frozen=True)
class Portfolio:
    """A count of claims, each of which is of a type with the probability beside it."""

    frequency: Frequency
    types: tuple[tuple[float, Claim], ...]

    def changed(self, outcomes: Callable[[Claim], Outcomes]) -> "Portfolio":
        """With each claim turned into one of its outcomes, or else into no claim."""
        types = [
            (share * outcome[0], outcome[1])
            for share, claim in self.types
            for outcome in outcomes(claim)
            if outcome and share * outcome[0] > 0
        ]
        left = math.fsum(share for share, _ in types)
        if abs(left - 1) < 1e-15:
            return Portfolio(self.frequency, tuple(types))
        # A count that is thinned at random keeps its family, and its `size` or `n`.
        count = self.frequency.with_mean(self.frequency.mean * min(left, 1))
        return Portfolio(count, tuple((share / left, claim) for share, claim in types))

    def claim_moments(self, cap: float = math.inf) -> tuple[float, float]:
        parts = [(share, *claim.moments(cap)) for share, claim in self.types]
        return sum(s * mean for s, mean, _ in parts), sum(s * square for s, _, square in parts)

    def total_moments(self, mean: float, square: float) -> tuple[float, float]:
        """The mean and variance of the year's total, from one claim's mean and mean square."""
        count = self.frequency
        if square == math.inf:
            return count.mean * mean, math.inf
        spread = count.mean * max(square - mean * mean, 0)
        return count.mean * mean, spread + count.variance * mean * mean


@dataclass(frozen=True)
class Model:
    """Only portfolios and types that can have a claim above 0 are listed."""

    portfolios: tuple[Portfolio, ...]
    atom: float  # the amount that most claims cost exactly, such as a retention; or infinity

    @classmethod
    def of(cls, portfolios: Iterable[Portfolio]) -> "Model":
        listed = tuple(p for p in portfolios if p.frequency.mean > 0)
        counts: Counter[float] = Counter()
        for count, claim in cls(listed, math.inf).claim_types():
            counts.update({at: count * chance for at, chance in claim.atoms.items()})
        return cls(listed, max(counts, key=counts.__getitem__, default=math.inf))

    def changed(self, outcomes: Callable[[Claim], Outcomes]) -> "Model":
        return Model.of(portfolio.changed(outcomes) for portfolio in self.portfolios)

    def through(self, bands: Bands) -> "Model":
        """The year's total of these bands of each claim."""

        def part(claim: Claim) -> Outcomes:
            kept = claim.through(bands)
            return [kept.between(kept.loss_at(0))]

        return self if bands == WHOLE else self.changed(part)

    def claim_types(self) -> Iterator[tuple[float, Claim]]:
        """Each type of claim, after its expected number a year."""
        for portfolio in self.portfolios:
            for share, claim in portfolio.types:
                yield portfolio.frequency.mean * share, claim

    def moments(self) -> tuple[float, float]:
        """The mean and standard deviation of the year's total; either may be infinite."""
        totals = [p.total_moments(*p.claim_moments()) for p in self.portfolios]
        return math.fsum(mean for mean, _ in totals), math.sqrt(sum(v for _, v in totals))

    def chance_of_only(self, shares: list[float]) -> float:
        """The probability that all of each portfolio's claims fall in a class of that share."""
        logs = (
            float(portfolio.frequency.log_transform(np.array([share - 1.0]))[0])
            for portfolio, share in zip(self.portfolios, shares, strict=True)
        )
        return math.exp(sum(logs))

    @property
    def chance_of_no_claim(self) -> float:
        return self.chance_of_only([0.0] * len(self.portfolios))


def build_model(
    frequency: FrequencyLike,
    moderate: SeverityLike,
    severe: SeverityLike | None = None,
    severe_share: float | None = None,
    severe_frequency: FrequencyLike | None = None,
    retention: float | None = None,
    limit: float | None = None,
    policies: Sequence[PolicyTerms] | None = None,
) -> Model:
    """The claim-type method if `severe_share` is given, and QIS1 if `severe_frequency` is.

    The policies' terms apply to each loss, and the cover to what they pay.
    """
    cover = _cover(retention, limit)
    count = as_frequency("frequency", frequency)
    usual = Claim(as_severity("moderate", moderate))
    _check_method(severe, severe_share, severe_frequency)
    portfolios = [Portfolio(count, ((1.0, usual),))]
    if severe is not None:
        large = Claim(as_severity("severe", severe))
        if severe_frequency is not None:
            severe_count = as_frequency("severe_frequency", severe_frequency)
            portfolios.append(Portfolio(severe_count, ((1.0, large),)))
        else:
            share = float(probabilities("severe_share", number("severe_share", severe_share)))
            types = ((1 - share, usual), (share, large))
            portfolios = [Portfolio(count, tuple(pair for pair in types if pair[0] > 0))]
    model, terms = Model.of(portfolios), checked_policies(policies)

    def paid(loss: Claim) -> Outcomes:
        for policy in terms:
            if found := policy.claim(loss.gross):
                yield policy.share * found[0], found[1]

    return (model.changed(paid) if policies else model).through(cover)


def _check_method(severe: object, severe_share: object, severe_frequency: object) -> None:
    choice = "Give severe_share for the claim-type method or severe_frequency for the QIS1 method"
    if severe_share is not None and severe_frequency is not None:
        raise InputError(
            f'severe_share and severe_frequency are both given. {choice}, and "" for the other.'
        )
    chosen = severe_share is not None or severe_frequency is not None
    if severe is not None and not chosen:
        raise InputError(f"severe is given, but not how often such claims occur. {choice}.")
    if severe is None and chosen:
        name = "severe_frequency" if severe_share is None else "severe_share"
        raise InputError(f"{name} is given without severe. Give the severe claims' distribution.")


def _cover(retention: float | None, limit: float | None) -> Bands:
    if retention is None and limit is not None:
        raise InputError("limit is given without retention. Give the amount kept of each claim.")
    amounts = []
    for name, value, skipped in (("retention", retention, "no"), ("limit", limit, "unlimited")):
        amount = math.inf if value is None or value == math.inf else number(name, value)
        require(name, amount, amount > 0, f'must be more than 0. For {skipped} cover write "".')
        amounts.append(amount)
    return outside((amounts[0], amounts[0] + amounts[1], 1.0))


def checked_premium(risk_premium: RiskPremium, name: str = "risk_premium") -> RiskPremium:
    if not isinstance(risk_premium, str):
        return float(non_negative(name, number(name, risk_premium)))
    if label_key(risk_premium) != "mean":
        raise ShapeError(
            f'{name} is "{risk_premium}", but must be an amount, or "mean" for the expected claims.'
        )
    return "mean"


def checked_net_premium(net: RiskPremium, gross: RiskPremium) -> RiskPremium:
    net, gross = checked_premium(net, "net_risk_premium"), checked_premium(gross)
    if net != "mean" and gross != "mean" and net > gross > 0:
        raise InputError(
            f"net_risk_premium is {net:,.10g}, but cannot exceed risk_premium, which is "
            f"{gross:,.10g}. Check whether they are swapped."
        )
    return net


def premium_amount(risk_premium: RiskPremium, model: Model) -> float:
    premium = checked_premium(risk_premium)
    if premium != "mean":
        return premium
    mean = model.moments()[0]
    if mean == math.inf:
        distribution = max(model.claim_types(), key=lambda pair: pair[1].moments()[0])[1].gross
        raise InputError(
            f'risk_premium is "mean", but the mean of {distribution} is infinite. '
            "Give the premium as an amount, an upper bound on the claim size, "
            "or a retention with no limit."
        )
    return mean
