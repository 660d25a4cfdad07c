"""An interval for the SCR that reflects how little data the distributions were fitted to."""

import builtins
import functools
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits, slips
from xlec.core.cache import remembered
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED, Floats
from xlec.core.display import Displayed
from xlec.core.distributions.binomial import draw_binomial
from xlec.core.distributions.frequency import Frequency
from xlec.core.distributions.severity import Severity
from xlec.core.errors import InputError, located
from xlec.core.fitting.claims import claims_between
from xlec.core.fitting.counts import Experience, checked_experience, fit_counts, fit_frequency
from xlec.core.fitting.fits import Fit
from xlec.core.fitting.sizes import fit_family, fit_severity
from xlec.core.fitting.tail import above, tail_source
from xlec.core.premium.exact import summarise, typed_summary
from xlec.core.premium.model import RiskPremium, build_model
from xlec.core.premium.slips import typed_model
from xlec.core.random import numbered_stream
from xlec.core.sampling import runs_for
from xlec.core.totals import ends_in_total, total_refusal

L = TypeVar("L")
Outcome = tuple[float, str]  # an SCR, or NaN and the reason why there is none
Map = Callable[[Callable[[range], list[Outcome]], list[range]], Iterable[list[Outcome]]]

DEFAULT_SAMPLES = 200
SEVERE_FITS = ("severity", "tail")
_PIECE = 20  # samples in one call of `map`


@dataclass(frozen=True)
class BootstrapInterval(Displayed):
    """`low` to `high` is the percentile interval around `scr`, the figure from the data.

    A sample that gives no SCR counts as lying beyond both ends. If so many fail that an end
    is unknown, that end is None and `note` gives the first reason.
    """

    scr: float
    low: float | None
    median: float | None
    high: float | None
    level: float
    samples: int
    failed: int
    seed: int
    note: str


class Resampling(Protocol):
    @property
    def seed(self) -> int: ...
    def own_scr(self) -> float: ...
    def resampled_scr(self, number: int) -> float: ...


@dataclass(frozen=True)
class _Sizes:
    """The claims behind one type's fit, as distinct amounts with their counts.

    The type is the part of that fit above `threshold`.
    """

    amounts: Floats
    counts: Floats
    fitted: Severity
    threshold: float = 0.0

    @property
    def distribution(self) -> Severity:
        return above(self.fitted, self.threshold)

    def refit(self, counts: Floats) -> Severity:
        drawn, fitted = counts > 0, self.fitted
        fit = fit_family(
            fitted.family, self.amounts[drawn], counts[drawn], fitted.lower, fitted.upper
        )
        return above(_usable(fit), self.threshold)


@dataclass(frozen=True)
class Counts:
    experience: Experience
    distribution: Frequency

    def resampled(self, generator: np.random.Generator) -> Frequency:
        """Counts come from the fitted distribution, which works for a single year too."""
        data, distribution = self.experience, self.distribution
        means = distribution.mean * data.exposures / data.next_exposure
        if distribution.family == "binomial":
            trials = distribution.parameters[0] * data.exposures / data.next_exposure
            trials = np.maximum(np.round(trials), np.ceil(means - 1e-9))
            drawn = draw_binomial(generator, trials, np.minimum(means / trials, 1))
        else:
            if distribution.family == "negbin":
                means *= generator.gamma(
                    distribution.parameters[0], 1 / distribution.parameters[0], len(means)
                )
            drawn = generator.poisson(means)
        return _usable(fit_counts(distribution.family, replace(data, counts=drawn.astype(float))))


@dataclass(frozen=True)
class _Job:
    risk_premium: RiskPremium
    sizes: tuple[_Sizes, ...]  # moderate, then any severe
    counts: tuple[Counts, ...]  # one for the claim-type method, two for QIS1
    terms: tuple[float, float | None, float | None]  # confidence, retention, limit
    seed: int
    share: float  # of claims that are severe, for the claim-type method
    counted: int  # the claims from which that share comes

    def scr(
        self, sizes: list[Severity], counts: list[Frequency], share: float, typed: bool = False
    ) -> float:
        severe = sizes[1] if len(sizes) > 1 else None
        severe_count = counts[1] if len(counts) > 1 else None
        severe_share = share if severe and not severe_count else None
        confidence, retention, limit = self.terms
        build, summary = (typed_model, typed_summary) if typed else (build_model, summarise)
        model = build(counts[0], sizes[0], severe, severe_share, severe_count, retention, limit)
        return summary(self.risk_premium, model, confidence).scr

    def own_scr(self) -> float:
        sizes = [part.distribution for part in self.sizes]
        return self.scr(sizes, [part.distribution for part in self.counts], self.share, typed=True)

    def resampled_scr(self, number: int) -> float:
        generator = numbered_stream(self.seed, number)
        totals = [int(part.counts.sum()) for part in self.sizes]
        share = int(draw_binomial(generator, self.counted, self.share)[0]) / self.counted
        distributions = [
            part.refit(generator.multinomial(total, part.counts / total).astype(float))
            for part, total in zip(self.sizes, totals, strict=True)
        ]
        return self.scr(distributions, [part.resampled(generator) for part in self.counts], share)


def premium_bootstrap(
    risk_premium: RiskPremium,
    claims: ArrayLike,
    counts: ArrayLike,
    exposures: ArrayLike | None = None,
    threshold: float | None = None,
    severe_counts: ArrayLike | None = None,
    moderate_family: str | None = None,
    severe_family: str | None = None,
    frequency_family: str | None = None,
    next_exposure: float | None = None,
    lower: float | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    retention: float | None = None,
    limit: float | None = None,
    samples: int = DEFAULT_SAMPLES,
    seed: int = DEFAULT_SEED,
    level: float = 0.9,
    severe_share: float | None = None,
    severe_fit: str = "severity",
    *,
    map: Map | None = None,
) -> BootstrapInterval:
    """Refit the chosen families to resampled data, and find the exact SCR each time.

    The method is claim-type, or QIS1 if `severe_counts` is given, when `counts` are the moderate
    ones. `severe_share` is by default the share of `claims` above the threshold. With
    `severe_fit="tail"` the severe claims are fitted as by `fit_tail`.

    `map(function, pieces)` may run the pieces elsewhere, returning results in order. Both can
    be pickled, and each sample has its own seed, so the result never depends on `map`.
    """
    samples, level = checked_samples(samples, level)
    _check_method(threshold, severe_counts, severe_family, severe_share)
    counts, exposures, severe_counts = checks.aligned(
        counts=counts, exposures=exposures, severe_counts=severe_counts
    )
    _refuse_years_and_totals(
        claims=claims, counts=counts, exposures=exposures, severe_counts=severe_counts
    )
    sizes = [_sizes("moderate claims", claims, moderate_family, lower, threshold)]
    as_tail = checks.option("severe_fit", severe_fit, SEVERE_FITS) == "tail"
    if threshold is not None:
        sizes.append(
            _tail(claims, severe_family, lower, threshold)
            if as_tail
            else _sizes("severe claims", claims, severe_family, threshold, None)
        )
    named = {"counts": counts, "severe_counts": severe_counts}
    fitted = tuple(
        Counts(
            checked_experience(given, exposures, next_exposure, name),
            fit_frequency(given, exposures, frequency_family, next_exposure),
        )
        for name, given in named.items()
        if given is not None
    )
    terms = (confidence, retention, limit)
    share = _share(severe_share, sizes, fitted[0])
    job = _Job(risk_premium, tuple(sizes), fitted, terms, checks.seed_number(seed), *share)
    if map is not None:
        return interval_on(job, samples, level, map)
    work = samples * sum(len(part.amounts) for part in sizes)
    fix = "Take fewer samples, or spread them over several workers."
    checks.within_limit("samples", work, limits.RESAMPLED_CLAIMS, "resampled claims", fix)
    return interval_here(job, samples, level)


def checked_samples(samples: int, level: float) -> tuple[int, float]:
    level = checks.confidence_level(level, "level")
    least = runs_for(2, level) - 1
    samples = checks.whole_number("samples", samples, 1, limits.BOOTSTRAP_SAMPLES)
    checks.require("samples", samples, samples >= least, f"that level needs at least {least:,}.")
    return samples, level


def _check_method(threshold: object, counts: object, family: object, share: object) -> None:
    if threshold is None and not (counts is None and family is None and share is None):
        raise InputError("threshold is missing. Give the amount above which a claim is severe.")
    if counts is not None and share is not None:
        raise InputError(
            "severe_counts and severe_share are both given. Give severe_counts for the QIS1 "
            "method, or leave it out for the claim-type method."
        )


def _refuse_years_and_totals(**columns: ArrayLike | None) -> None:
    for name, given in columns.items():
        if given is None:
            continue
        column = checks.vector(name, given)
        slips.require_no_years(name, column)
        # Small counts add up by chance, and planned exposures by design.
        if name != "exposures" and column[-1] >= 100 and ends_in_total(column):
            raise total_refusal(name, column)


def _share(given: float | None, sizes: list[_Sizes], counts: Counts) -> tuple[float, int]:
    """The severe share, and the number of claims behind it."""
    if given is not None:
        share = float(checks.probabilities("severe_share", given))
        return share, max(int(counts.experience.counts.sum()), 1)
    listed = [int(part.counts[part.amounts > part.threshold].sum()) for part in sizes]
    return listed[-1] / sum(listed), sum(listed)


def _sizes(
    place: str, claims: ArrayLike, family: str | None, lower: float | None, upper: float | None
) -> _Sizes:
    with located(place):
        amounts, counts = np.unique(claims_between(claims, lower, upper), return_counts=True)
        return _Sizes(amounts, counts.astype(float), fit_severity(claims, family, lower, upper))


def _tail(claims: ArrayLike, family: str | None, lower: float | None, threshold: float) -> _Sizes:
    with located("severe claims"):
        source = tail_source(claims, threshold, family, lower)
    amounts, counts = np.unique(claims_between(claims, source.lower, None), return_counts=True)
    return _Sizes(amounts, counts.astype(float), source, threshold)


def _usable(fit: Fit[L]) -> L:
    """A sample with no maximum takes its limit: dropping it would bias the interval."""
    distribution = fit.law or fit.limit
    if distribution is None:
        raise InputError(f"{fit.family} cannot be fitted. {fit.note}")
    return distribution


def _run(job: Resampling, numbers: range) -> list[Outcome]:
    outcomes = []
    for number in numbers:
        try:
            outcomes.append((job.resampled_scr(number), ""))
        except InputError as refusal:
            outcomes.append((math.nan, str(refusal)))
    return outcomes


@remembered(16)
def interval_here(job: Resampling, samples: int, level: float) -> BootstrapInterval:
    return interval_on(job, samples, level, builtins.map)


def interval_on(job: Resampling, samples: int, level: float, map: Map) -> BootstrapInterval:
    scr = job.own_scr()
    pieces = [range(first, min(first + _PIECE, samples)) for first in range(0, samples, _PIECE)]
    outcomes = [outcome for piece in map(functools.partial(_run, job), pieces) for outcome in piece]
    values = sorted(value for value, reason in outcomes if not reason)
    failed = samples - len(values)
    rank = math.floor((samples + 1) * (1 - level) / 2 + 1e-6) - failed
    reason = next((reason for _, reason in outcomes if reason), "")
    return BootstrapInterval(
        scr=scr,
        low=values[rank - 1] if rank > 0 else None,
        median=float(np.median(values)) if rank > 0 else None,
        high=values[-rank] if rank > 0 else None,
        level=level,
        samples=samples,
        failed=failed,
        seed=job.seed,
        note=reason and f"{failed:,} of {samples:,} samples gave no SCR. The first: {reason}",
    )
