"""Fit losses of which each was seen only above its own deductible, and only up to its own limit."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from xlec.core.cache import remembered
from xlec.core.checks import Floats, Indices, Mask
from xlec.core.distributions import families
from xlec.core.distributions.severity import Severity
from xlec.core.errors import InputError
from xlec.core.fitting.diagnostics import goodness_of_fit
from xlec.core.fitting.fits import Fit, akaike
from xlec.core.fitting.likelihood import pooled

_POINTS = 600  # of each kind, in the search; the likelihood that is reported has every loss
_HOPELESS = 1e3  # in mean log density
_FIRST_BOUNDS = {"lognormal": (-4.0, 3.0), "weibull": (-3.0, 3.0), "burr": (-5.0, 6.0)}
_STEP = 1e-3  # of the differences that give the trend's standard error


@dataclass(frozen=True, eq=False)
class Losses:
    """Each would be unseen at or below its start. One that equals its end is at least that."""

    sizes: Floats
    starts: Floats
    ends: Floats

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, rows: Mask | Indices) -> "Losses":
        return Losses(self.sizes[rows], self.starts[rows], self.ends[rows])

    @property
    def censored(self) -> Mask:
        return self.sizes >= self.ends

    @property
    def exact(self) -> Floats:
        return self.sizes[~self.censored]

    def are_plain(self, lower: float) -> bool:
        """Whether they are an ordinary sample of the losses above `lower`."""
        return not self.censored.any() and bool((self.starts == lower).all())

    def times(self, factors: Floats) -> "Losses":
        return Losses(self.sizes * factors, self.starts * factors, self.ends * factors)

    def above(self, threshold: float) -> "Losses":
        large = self[self.sizes > threshold]
        return replace(large, starts=np.maximum(large.starts, threshold))

    @np.errstate(all="ignore")
    def standardised(self, law: Severity) -> Floats:
        """The exact losses within the law's bounds, moved to where they would rank on one policy.

        Each keeps its probability given its own start and end, so that under a true law they are
        an ordinary sample of it, up to the highest end.
        """
        own = self[~self.censored & (self.sizes > law.lower) & (self.sizes <= law.upper)]
        start, size, end = (law.survival(x) for x in (own.starts, own.sizes, own.ends))
        beyond = float(end.min(initial=1))
        left = beyond + (1 - beyond) * np.clip((size - end) / (start - end), 0, 1)
        moved = law.size_at(-np.log(np.nan_to_num(left, nan=1)))
        return np.clip(moved, np.nextafter(law.lower, math.inf), 1e49)

    def seen_part(self, law: Severity) -> Severity:
        """The law of which `standardised` is a sample."""
        return replace(law, upper=min(law.upper, float(self.ends.max())))


@dataclass(frozen=True)
class _Points:
    logs: Floats
    weights: Floats
    ages: Floats  # years by which a trend moves each

    @classmethod
    def of(cls, amounts: Floats, ages: Floats, total: int, most: int) -> "_Points":
        parts = [np.zeros((3, 0))]
        every = np.unique(ages)
        for age in every:
            sizes, counts = np.unique(amounts[ages == age], return_counts=True)
            logs, weights = pooled(np.log(sizes), counts / total, max(most // len(every), 100))
            parts.append(np.stack([logs, weights, np.full(len(logs), age)]))
        return cls(*np.concatenate(parts, axis=1))

    def total(self, function: Callable[[Floats], Floats], growth: float) -> float:
        if not len(self.logs):
            return 0.0
        return float((self.weights * function(self.logs + growth * self.ages)).sum())


@dataclass(frozen=True)
class _Likelihood:
    """With a finite `upper`, the family describes the losses up to it, and `share` lie above."""

    exact: _Points
    censored: _Points
    starts: _Points
    beyond: float  # the part of the losses that started below `upper` and passed it
    lower: float
    upper: float

    @classmethod
    def of(
        cls, losses: Losses, ages: Floats, lower: float, upper: float, most: int
    ) -> "_Likelihood":
        inside, cut = losses.sizes <= upper, losses.censored
        late = (losses.starts > 0) & (losses.starts < upper)
        kinds = (losses.sizes, inside & ~cut), (losses.sizes, inside & cut), (losses.starts, late)
        exact, censored, starts = (
            _Points.of(amounts[rows], ages[rows], len(losses), most) for amounts, rows in kinds
        )
        beyond = float(np.mean(~inside & (losses.starts < upper)))
        return cls(exact, censored, starts, beyond, lower, upper)

    def value(self, family: families.Family, share: float = 0.0, growth: float = 0.0) -> float:
        """The mean log density of the losses' logarithms."""
        density = self.exact.total(family.log_density, growth)
        if self.upper == math.inf:
            hazard = family.hazard
            return density - self.censored.total(hazard, growth) + self.starts.total(hazard, growth)
        before, after = family.hazard(np.log([self.lower, self.upper])).tolist()
        inside = -np.expm1(before - after)

        def log_survival(logs: Floats) -> Floats:
            passed = -np.expm1(before - family.hazard(logs)) / inside
            return np.asarray(np.log1p(-(1 - share) * np.minimum(passed, 1)))

        scaling = float(self.exact.weights.sum()) * (before + np.log((1 - share) / inside))
        ends = self.censored.total(log_survival, 0) - self.starts.total(log_survival, 0)
        return float(density + scaling + ends + self.beyond * np.log(share))


@dataclass(frozen=True)
class _Search:
    """Coordinates in which each family's ridges are nearly straight, and free of the unit."""

    family: str
    centre: float
    spread: float
    lower: float

    @classmethod
    def of(cls, family: str, losses: Losses, lower: float) -> "_Search":
        logs = np.log(losses.sizes)
        return cls(family, float(logs.mean()), max(float(logs.std()), 1e-3), lower)

    def parameters(self, point: Floats) -> tuple[float, ...]:
        first, spread = math.exp(point[0]), self.spread

        def size(offset: float) -> float:
            return math.exp(min(max(self.centre + offset, -600), 200))

        match self.family:
            case "exponential":
                return (size(point[0]),)
            case "pareto1":
                return first / spread, self.lower
            case "lognormal":
                return self.centre + point[1] * spread * first**2, first * spread
            case "gamma":
                return first / spread**2, size(point[1] * spread) / (1 + first / spread**2)
            case "weibull":
                return first / spread, size((point[1] + point[0]) * spread / first)
            case "lomax":
                return first, first * size(point[1])
        power = math.exp(point[2]) / spread
        return first, power, size(point[1] * spread + math.log1p(first) / power)

    @property
    def bounds(self) -> list[tuple[float, float]]:
        count = len(families.PARAMETERS[self.family]) - (self.family == "pareto1")
        return [_FIRST_BOUNDS.get(self.family, (-12.0, 9.0)), (-15.0, 15.0), (-3.0, 4.0)][:count]

    @np.errstate(all="ignore")
    def best(
        self, value: Callable[[families.Family, float], float], extra: tuple[float, ...] | None
    ) -> Floats:
        """The best point. `extra` gives the start and bounds of one more coordinate, the last."""
        from scipy.optimize import minimize

        bounds = self.bounds + ([(extra[1], extra[2])] if extra else [])
        starts = [[0.0] * len(self.bounds)] + [[2.0, 0.0, 0.3]] * (self.family == "burr")
        options: Any = {"ftol": 1e-12, "maxiter": 200}
        with warnings.catch_warnings():
            # Older SciPy warns when a step passes a bound by its last digit, and then clips it.
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            found = [
                minimize(
                    partial(self.cost, value),
                    np.array([*start, *(extra or ())[:1]]),
                    method="SLSQP",
                    bounds=bounds,
                    options=options,
                )
                for start in starts
            ]
        return np.asarray(min(found, key=lambda result: float(result.fun)).x)

    def cost(self, value: Callable[[families.Family, float], float], point: Floats) -> float:
        found = value(families.build(self.family, self.parameters(point)), float(point[-1]))
        return min(-found, _HOPELESS) if math.isfinite(found) else _HOPELESS


def _expit(odds: float) -> float:
    return 1 / (1 + math.exp(-odds))


@remembered(256)
@np.errstate(all="ignore")
def fit_censored(
    family: str, losses: Losses, lower: float, upper: float = math.inf
) -> tuple[Fit[Severity], float]:
    """The family's fit to the losses in (lower, upper], and the share of losses above `upper`."""
    inside = losses[losses.sizes <= upper]
    count, wanted = len(inside), len(families.PARAMETERS[family])
    if len(np.unique(inside.exact)) < wanted or (family == "pareto1" and not lower):
        note = f"It needs at least {wanted} different claims under their limits"
        return Fit(family, "failed", count, note=note + ", and a lower bound." * (not lower)), 0.0
    search, no_ages = _Search.of(family, inside, lower), np.zeros(len(losses))
    near = _Likelihood.of(losses, no_ages, lower, upper, _POINTS)
    if upper < math.inf:
        odds = math.log((near.beyond + 1e-6) / (1 - near.beyond + 1e-6))
        point = search.best(lambda f, last: near.value(f, _expit(last)), (odds, -20, 20))
    else:
        point = search.best(lambda f, _: near.value(f), None)
    share = _expit(point[-1]) if upper < math.inf else 0.0
    try:
        law = Severity(family, search.parameters(point), lower, upper)
    except InputError:
        return Fit(family, "failed", count, note="Its best parameters are too extreme."), 0.0
    value = log_likelihood(law, losses, share)
    if not (math.isfinite(value) and near.value(law.base, share) > -_HOPELESS):
        return Fit(family, "failed", count, note="The search did not converge."), 0.0
    sizes, counts = np.unique(inside.standardised(law), return_counts=True)
    ks, anderson_darling = goodness_of_fit(inside.seen_part(law), sizes, counts.astype(float))
    aic = akaike(value, len(search.bounds))
    return Fit(family, "fitted", count, law, value, aic, "", None, ks, anderson_darling), share


@np.errstate(all="ignore")
def log_likelihood(law: Severity, losses: Losses, share: float = 0.0) -> float:
    whole = _Likelihood.of(losses, np.zeros(len(losses)), law.lower, law.upper, len(losses))
    return len(losses) * (whole.value(law.base, share) - whole.exact.total(lambda logs: logs, 0))


@remembered(64)
@np.errstate(all="ignore")
def fit_growth(family: str, losses: Losses, years: Floats) -> tuple[float, float]:
    """The yearly rise in the losses' logarithms and its standard error, fitted with the family.

    A fixed deductible hides part of a rise, and so does a fixed limit.
    """
    scale = float(years.std())
    near = _Likelihood.of(losses, (years.mean() - years) / scale, 0.0, math.inf, 3 * _POINTS)
    search = _Search.of(family, losses, 0.0)

    def value(law: families.Family, growth: float) -> float:
        return near.value(law, 0.0, growth * search.spread)

    point = search.best(value, (0.0, -3, 3))
    steps = _STEP * np.eye(len(point))

    def slopes(at: Floats) -> Floats:
        return np.array([search.cost(value, at + s) - search.cost(value, at - s) for s in steps])

    bend = np.array([slopes(point + s) - slopes(point - s) for s in steps]) / (2 * _STEP) ** 2
    # A ridge among the family's own parameters has no bearing on the growth.
    across = bend[-1, :-1]
    information = bend[-1, -1] - across @ np.linalg.pinv(bend[:-1, :-1], 1e-7) @ across
    error = (len(losses) * information) ** -0.5 if information > 0 else math.inf
    return float(point[-1] * search.spread / scale), float(error * search.spread / scale)
