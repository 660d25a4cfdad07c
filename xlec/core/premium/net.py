"""A line's premium SCR before and after its reinsurance programme."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from xlec.core import checks, limits
from xlec.core.cache import remembered
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED, Floats
from xlec.core.display import Displayed
from xlec.core.distributions.frequency import FrequencyLike
from xlec.core.distributions.severity import SeverityLike
from xlec.core.errors import InputError
from xlec.core.premium.annual import AnnualCost, annual_cost, limited_mean
from xlec.core.premium.claim import Bands, outside
from xlec.core.premium.exact import PremiumSummary, checked_confidence, summarise, typed_summary
from xlec.core.premium.model import Model, RiskPremium, checked_net_premium
from xlec.core.premium.policies import PolicyTerms
from xlec.core.premium.programme import Layer, Programme, QuotaShare, Treaty, programme_of
from xlec.core.premium.sampling import cost_per_year
from xlec.core.premium.slips import refuse_share_as_amount, require_like_claims, typed_model
from xlec.core.premium.years import reaching, simulate_years
from xlec.core.sampling import runs_for, sample_quantile

USUAL_RUNS, _FEWEST_RUNS = 200_000, 20_000
_USUAL_CLAIMS = 10_000_000  # drawn by default: about half a second
_EVEN_LEVELS = 2**18


@dataclass(frozen=True)
class Cession(Displayed):
    """What one treaty costs and is expected to pay in a year. `row` is its place, from 1."""

    row: int
    cover: str
    recoveries: float
    reinstatement_premiums: float
    price: float


@dataclass(frozen=True)
class ProgrammeEffect(Displayed, columns="gross net"):
    """The net cost is the claims kept plus the reinstatement premiums.

    `runs` is 0 where `net` is exact. Otherwise `net.error` is the quantile's standard error.
    """

    gross: PremiumSummary
    net: PremiumSummary
    cessions: tuple[Cession, ...]
    runs: int
    _job: "_Job" = field(repr=False, compare=False)

    def net_cost(self) -> AnnualCost:
        """The whole distribution of the net cost. Less `net.risk_premium`, it is the loss."""
        return self._job.distribution()


def premium_programme(
    risk_premium: RiskPremium,
    programme: Sequence[Treaty | None],
    frequency: FrequencyLike,
    moderate: SeverityLike,
    severe: SeverityLike | None = None,
    severe_share: float | None = None,
    severe_frequency: FrequencyLike | None = None,
    policies: Sequence[PolicyTerms] | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
) -> ProgrammeEffect:
    """One line's figures, gross and net. `risk_premium` is gross, and the prices come off it."""
    rows = [(row, treaty) for row, treaty in enumerate(programme, start=1) if treaty]
    if len(named := {treaty.line for _, treaty in rows} - {None}) > 1:
        raise InputError(
            f"programme names {len(named)} lines. Give one line's rows, or use PREMIUM_LINES_TABLE."
        )
    sizes = moderate, severe, severe_share, severe_frequency
    model = typed_model(frequency, *sizes, policies=policies)
    return apply_programme(risk_premium, None, model, programme_of(rows), confidence, runs, seed)


@remembered(128)
def apply_programme(
    risk_premium: RiskPremium,
    net_risk_premium: RiskPremium | None,
    model: Model,
    programme: Programme,
    confidence: float,
    runs: int | None,
    seed: int,
) -> ProgrammeEffect:
    confidence, seed = checked_confidence(confidence), checks.seed_number(seed)
    gross = typed_summary(risk_premium, model, confidence)
    if programme == Programme():
        return ProgrammeEffect(gross, gross, (), 0, _Job(model, programme, [], 0, seed))
    _refuse_slips(model, programme)
    shared = model.through(_share(programme.kept_before))
    by_layer = {layer.row: _cession(shared, layer) for layer in programme.layers}
    prices = [by_layer[layer.row].price for layer in programme.annual]
    job = _Job(shared, programme, prices, _runs(shared, programme, confidence, runs), seed)
    net = job.summary(confidence, [by_layer[layer.row] for layer in programme.annual])
    cessions, left = [], gross.risk_premium
    if quota := programme.before:
        cessions.append(_quota(quota, gross.mean, left))
    cessions += by_layer.values()
    if quota := programme.after:
        left -= math.fsum(cession.price for cession in cessions)
        cessions.append(_quota(quota, net.mean / programme.kept_after, left))
    premium = _net_premium(risk_premium, net_risk_premium, gross, net, cessions)
    if net_risk_premium is not None:
        require_like_claims("net_risk_premium", premium, job.kept, net.quantile)
    net = replace(net, scr=net.quantile - premium, risk_premium=premium)
    return ProgrammeEffect(gross, net, tuple(cessions), job.runs, job)


def _share(share: float) -> Bands:
    return ((0.0, math.inf, share),)


def _refuse_slips(model: Model, programme: Programme) -> None:
    median = max((claim.typical for _, claim in model.claim_types()), default=0.0)
    for layer in programme.layers:
        for name in ("retention", "limit", "annual_deductible", "annual_limit", "price"):
            if 0 < (amount := getattr(layer, name) or 0) < 1:
                refuse_share_as_amount(f"programme: row {layer.row}, {name}", amount, median)
    for quota in filter(None, (programme.before, programme.after)):
        if 0 < (amount := quota.price or 0) < 1:
            refuse_share_as_amount(f"programme: row {quota.row}, price", amount, median)


def _cession(model: Model, layer: Layer) -> Cession:
    """Without a price, the premiums expected in all are the recoveries expected."""
    inside, kept = model.through((layer.band,)), layer.annual_deductible

    def expected(width: float) -> float:
        return max(limited_mean(inside, kept + width) - limited_mean(inside, kept), 0.0)

    recoveries = layer.placed * expected(layer.annual_limit)
    due = layer.reinstatement_rate * expected(layer.reinstatable) / layer.limit
    price = recoveries / (1 + due) if layer.price is None else layer.price
    return Cession(layer.row, str(layer), recoveries, price * due if due else 0.0, price)


def _quota(quota: QuotaShare, cost: float, premium: float) -> Cession:
    price = quota.share * premium if quota.price is None else quota.price
    return Cession(quota.row, f"{100 * quota.share:.10g}%", quota.share * cost, 0.0, price)


def _net_premium(
    typed: RiskPremium,
    typed_net: RiskPremium | None,
    gross: PremiumSummary,
    net: PremiumSummary,
    cessions: list[Cession],
) -> float:
    if typed_net is not None:
        given = checked_net_premium(typed_net, typed)
        if given == "mean" and net.mean == math.inf:
            raise InputError('net_risk_premium is "mean", but that is infinite. Give an amount.')
        return net.mean if given == "mean" else given
    paid = math.fsum(cession.price for cession in cessions)
    if not paid <= gross.risk_premium * (1 + 1e-9):
        shown = f"{paid:,.10g}" if paid < math.inf else "an infinite amount"
        raise InputError(
            f"programme: its prices come to {shown}, more than the risk premium of "
            f"{gross.risk_premium:,.10g}. Give each treaty its price, in the claims' unit."
        )
    return max(gross.risk_premium - paid, 0.0)


def _runs(model: Model, programme: Programme, confidence: float, runs: int | None) -> int:
    least = runs_for(10, confidence)
    if runs is not None:
        runs = checks.whole_number("runs", runs, 1, limits.RUNS)
    if not programme.annual or _stop_loss(programme):
        return 0
    if runs is None:
        affordable = _USUAL_CLAIMS / max(cost_per_year(reaching(model, programme)), 1)
        return max(min(int(affordable // 1000 * 1000), USUAL_RUNS), _FEWEST_RUNS, least)
    rule = f"annual terms at a confidence of {confidence:.10g} need at least {least:,}."
    checks.require("runs", runs, runs >= least, rule)
    return runs


def _stop_loss(programme: Programme) -> Layer | None:
    """A layer that takes every claim whole, so that the net cost rises with the gross total."""
    return next((x for x in programme.annual if x.band[:2] == (0, math.inf)), None)


@dataclass(frozen=True)
class _Job:
    model: Model  # after any quota share that comes first
    programme: Programme
    prices: list[float]  # of the layers with annual terms
    runs: int
    seed: int

    @property
    def kept(self) -> Model:
        """The net claims, but for the layers with annual terms."""
        bands = self.programme.kept_of_each_claim
        return self.model.through(bands).through(_share(self.programme.kept_after))

    def _after_stop_loss(self, totals: Floats) -> Floats:
        kept = totals - self.programme.annual[0].recovery(totals)
        return self.programme.kept_after * kept

    def _years(self) -> Floats:
        if not self.runs:
            levels = (np.arange(_EVEN_LEVELS) + 0.5) / _EVEN_LEVELS
            return self._after_stop_loss(annual_cost(self.model).quantile(levels))
        years = simulate_years(self.model, self.programme, self.prices, self.runs, self.seed)
        return self.programme.kept_after * years

    def distribution(self) -> AnnualCost:
        if not self.programme.annual:
            return annual_cost(self.kept)
        if not self.runs:
            gross = annual_cost(self.model)
            return AnnualCost(self._after_stop_loss(gross.amounts), gross.cumulative)
        return AnnualCost(np.sort(self._years()), np.arange(1, self.runs + 1) / self.runs)

    def summary(self, confidence: float, annual: list[Cession]) -> PremiumSummary:
        """With a premium of 0."""
        if not annual:
            return summarise(0.0, self.kept, confidence)
        years = self._years()
        if self.runs:
            found = sample_quantile(years, self.runs, confidence)
            quantile, error, points = found.quantile, found.standard_error, 0
        else:
            gross = summarise(0.0, self.model, confidence)
            quantile = float(self._after_stop_loss(np.array(gross.quantile)))
            error, points = gross.error, gross.grid_points
        mean, deviation = self._moments(annual, years)
        # As for an exact figure, the exact mean stands in for a tail that the years may miss.
        heavy = mean - float(np.minimum(years, quantile).mean()) if deviation == math.inf else 0.0
        excess = max(float(np.maximum(years - quantile, 0).mean()), heavy)
        tvar = quantile + excess / (1 - confidence)
        return PremiumSummary(quantile, 0.0, mean, deviation, quantile, tvar, error, points)

    def _moments(self, annual: list[Cession], years: Floats) -> tuple[float, float]:
        """An unlimited layer takes an infinite mean with it, so the parts kept are added up."""
        layers = self.programme.layers
        open_ended = [x for x in layers if x.annual_limit == math.inf]
        ceded = ((*layer.band[:2], layer.placed) for layer in open_ended)
        mean, deviation = self.model.through(outside(*ceded)).moments()
        for layer, cession in zip(self.programme.annual, annual, strict=True):
            if layer in open_ended:
                inside = self.model.through((layer.band,))
                mean += layer.placed * limited_mean(inside, layer.annual_deductible)
            else:
                mean += cession.reinstatement_premiums - cession.recoveries
        spread = float(years.std()) if deviation < math.inf else math.inf
        return self.programme.kept_after * mean, spread
