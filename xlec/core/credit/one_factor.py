"""The quantile of a year's credit loss, where one normal factor moves every issuer's rating.

Given the factor, issuers are independent, so the loss's Laplace transform is a product. That is
averaged over the factor and inverted as a Fourier series (Abate and Whitt, The Fourier-series
method for inverting transforms of probability distributions). Nothing is simulated.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from statistics import NormalDist

import numpy as np

from xlec.core.cache import remembered
from xlec.core.checks import Complexes, Floats, Indices
from xlec.core.curves.discounting import still_to_come

_FARTHEST_FACTOR = 7.0
_FIRST_STEP, _MOST_HALVINGS, _CLOSE_ENOUGH = 0.14, 3, 2e-3
_MOST_ENUMERATED = 300_000  # outcomes
_DAMPING = 18.0  # what lies a period higher aliases into the series at e^-18
_PERIODS = 1.5  # the series' period, over the range in which the quantile may lie
_SMOOTHING = 1.2  # deviations of the smoothing, in periods over terms: it ends the series
_BLOCK, _FEWEST_TERMS, _MOST_TERMS = 64, 512, 16_384
_WORK = 30_000_000  # issuers times nodes times terms, past which more is smoothed
_NEGLIGIBLE = 1e-7


@dataclass(frozen=True, eq=False)
class Cohort:
    """Issuers with the same chances of each outcome, the best outcome first."""

    chances: Floats
    losses: Floats  # a row for each issuer, and a column for each outcome


@dataclass(frozen=True, eq=False)
class CreditLoss:
    """Arrays have an item for each issuer, cohort after cohort."""

    quantile: float
    error: float  # an estimate of the quantile's numerical error
    expected: Floats
    in_tail: Floats  # each issuer's mean loss in the years beyond the quantile


@remembered(2)  # it stays the same while only equities or property move
def credit_loss(cohorts: Sequence[Cohort], correlation: float, confidence: float) -> CreditLoss:
    """Unchecked. `correlation` is that of any two issuers' latent variables."""
    expected = np.concatenate([cohort.losses @ cohort.chances for cohort in cohorts])
    book, least, scale = _standardised(cohorts)
    if scale == 0:
        return CreditLoss(float(expected.sum()), 0.0, expected, expected)
    states = sum(len(c.losses) * math.log(len(c.chances)) for c in book)
    solve = _enumerated if states <= math.log(_MOST_ENUMERATED) else _inverted
    quantile, error, in_tail = solve(book, correlation, confidence)
    return CreditLoss(
        float(least.sum()) + scale * quantile, scale * error, expected, least + scale * in_tail
    )


def loss_quantiles(cohorts: Sequence[Cohort], correlation: float, levels: Floats) -> Floats:
    """At rising levels. One series serves them all, so each is rougher than `credit_loss`'s."""
    book, least, scale = _standardised(cohorts)
    if scale == 0:
        return np.full(len(levels), least.sum())
    # The total rises with the factor, and given the factor Bernstein's inequality bounds it.
    tail = (1 - levels[-1]) / 2
    means, variances = _moments(book, np.array([-NormalDist().inv_cdf(tail)]), correlation)
    largest, odds = max(cohort.losses.max() for cohort in book), -math.log(tail)
    bound = means[0] + math.sqrt(2 * variances[0] * odds) + 2 * largest * odds / 3
    nodes = _even_factors(correlation, step=0.08)
    series = _Series(book, nodes, np.ones(len(nodes)), correlation, 1.01 * min(bound, 1.0))
    losses, reached = series.distribution()
    return np.asarray(least.sum() + scale * np.minimum(np.interp(levels, reached, losses), 1))


def chances_given(chances: Floats, factors: Floats, correlation: float) -> Floats:
    """Vasicek's chances of bad events, for each value of the factor. A high factor is bad.

    The axes are those of `factors`, and then those of `chances`.
    """
    from scipy.special import ndtr, ndtri

    pushed = np.add.outer(math.sqrt(correlation) * factors, ndtri(chances))
    pushed /= math.sqrt(1 - correlation)
    return np.asarray(ndtr(pushed))


def outcomes_given(chances: Floats, factors: Floats, correlation: float) -> Floats:
    """Likewise for outcomes that exclude each other, along the last axis from best to worst."""
    this_or_worse = np.minimum(still_to_come(chances)[..., 1:], 1)
    beyond = chances_given(this_or_worse, factors, correlation)
    given = np.empty((*factors.shape, *chances.shape))
    given[..., 0] = 1
    given[..., 1:] = beyond
    given[..., :-1] -= beyond
    return np.maximum(given, 0, out=given)


def _standardised(cohorts: Sequence[Cohort]) -> tuple[list[Cohort], Floats, float]:
    """A book whose total lies from 0 to 1, each issuer's least loss, and the book's unit."""
    scale = sum(float(np.ptp(cohort.losses, axis=1).sum()) for cohort in cohorts)
    least = [cohort.losses.min(axis=1) for cohort in cohorts]
    book = [
        Cohort(cohort.chances, (cohort.losses - own[:, None]) / (scale or 1))
        for cohort, own in zip(cohorts, least, strict=True)
    ]
    return book, np.concatenate(least), scale


def _weights(factors: Floats, widths: Floats | float = 1.0) -> Floats:
    weights = np.exp(-(factors**2) / 2) * widths
    return np.asarray(weights / weights.sum())


def _even_factors(correlation: float, step: float = 0.25) -> Floats:
    step *= math.sqrt(1 - correlation)
    return np.arange(-_FARTHEST_FACTOR, _FARTHEST_FACTOR + step, step)


def _enumerated(
    book: Sequence[Cohort], correlation: float, confidence: float
) -> tuple[float, float, Floats]:
    factors = _even_factors(correlation)
    losses = [row for cohort in book for row in cohort.losses]
    given = [outcomes_given(c.chances, factors, correlation) for c in book for _ in c.losses]

    def joint(part: Sequence[Floats]) -> Floats:
        rows = np.ones((len(factors), 1))
        for chances in part:
            rows = (rows[:, :, None] * chances[:, None, :]).reshape(len(factors), -1)
        return rows

    half = len(given) // 2
    totals = reduce(np.add.outer, losses)
    chances = ((joint(given[:half]).T * _weights(factors)) @ joint(given[half:])).ravel()
    order = np.argsort(totals, axis=None)
    reached = np.searchsorted(np.cumsum(chances[order]), confidence - 1e-10)
    quantile = float(totals.ravel()[order[min(int(reached), len(order) - 1)]])
    chances, tail = chances.reshape(totals.shape), 1 - confidence
    above, at = totals > quantile + 1e-13, np.abs(totals - quantile) <= 1e-13
    share = max(tail - chances[above].sum(), 0) / chances[at].sum()
    in_tail = chances * (above + share * at) / tail
    means = [
        np.moveaxis(in_tail, axis, 0).reshape(len(own), -1).sum(axis=1) @ own
        for axis, own in enumerate(losses)
    ]
    return quantile, 0.0, np.array(means)


def _inverted(
    book: Sequence[Cohort], correlation: float, confidence: float
) -> tuple[float, float, Floats]:
    factors = _even_factors(correlation)
    means, variances = _moments(book, factors, correlation)
    weights = _weights(factors)
    mean = float(weights @ means)
    deviation = math.sqrt(weights @ (variances + (means - mean) ** 2))
    highest = min(mean + deviation * math.sqrt(confidence / (1 - confidence)), 1.0)  # Cantelli
    # In a book of many small issuers, the chance of passing the quantile leaps from 0 to 1 near
    # the factor's own quantile. The nodes crowd there.
    centre = NormalDist().inv_cdf(confidence)
    near, spread = _moments(book, centre + np.array([-0.05, 0.0, 0.05]), correlation)
    slope = abs(near[2] - near[0]) / 0.1
    width = min(max(math.sqrt(spread[1]) / max(slope, 1e-300), 1e-3), 1.5)
    step = _FIRST_STEP * min(1.0, 1.5 * math.sqrt((1 - correlation) / max(correlation, 1e-9)))
    ends = np.arcsinh((np.array([-_FARTHEST_FACTOR, _FARTHEST_FACTOR]) - centre) / width)
    for halvings in range(_MOST_HALVINGS + 1):
        even = np.arange(ends[0], ends[1] + step, step / 2**halvings)
        nodes = centre + width * np.sinh(even)
        series = _Series(book, nodes, np.cosh(even), correlation, highest * 1.01)
        quantile = series.quantile(confidence)
        coarser = abs(series.quantile(confidence, every=2) - quantile)
        if coarser <= _CLOSE_ENOUGH * max(quantile - mean, deviation):
            break
    error = coarser + abs(series.quantile(confidence, smoothing=2.0) - quantile)
    own = np.concatenate([cohort.losses @ cohort.chances for cohort in book])
    return quantile, error, (own - series.means_below(quantile)) / (1 - confidence)


def _moments(book: Sequence[Cohort], factors: Floats, correlation: float) -> tuple[Floats, Floats]:
    """The total's mean and variance, given each value of the factor."""
    means, variances = np.zeros((2, len(factors)))
    for cohort in book:
        given = outcomes_given(cohort.chances, factors, correlation)
        products = cohort.losses.T @ cohort.losses
        means += given @ cohort.losses.sum(axis=0)
        variances += given @ np.diag(products) - ((given @ products) * given).sum(axis=1)
    return means, np.maximum(variances, 0)


class _Series:
    """The loss's transform at each node, for as many terms as it takes to die away.

    A book of few or equal issuers has atoms, and its transform never does. A little normal noise
    is added to the loss, which ends the series at the last term that the work allows.
    """

    def __init__(
        self,
        book: Sequence[Cohort],
        nodes: Floats,
        widths: Floats,
        correlation: float,
        highest: float,
    ) -> None:
        self.nodes, self.widths, self.highest = nodes, widths, highest
        self.period = _PERIODS * highest
        self.kinds = [
            (outcomes_given(cohort.chances, nodes, correlation), *_distinct(cohort.losses))
            for cohort in book
        ]
        distinct = sum(len(losses) for _, losses, _, _ in self.kinds)
        most = int(np.clip(_WORK / (distinct * len(nodes)), _FEWEST_TERMS, _MOST_TERMS))
        self.noise = _SMOOTHING * self.period / most
        self.block = _BLOCK * max(1, most // 2048)
        blocks: list[Complexes] = []
        weights, last_heard = _weights(nodes, widths), 0
        for first in range(0, most, self.block):
            blocks.append(self._transform(self._points(first)))
            heard = np.abs(weights @ blocks[-1] * self._kernel(self._points(first), highest))
            if heard.sum() > _NEGLIGIBLE:
                last_heard = len(blocks)
            elif len(blocks) >= 1.5 * last_heard:
                break
        self.transform = np.hstack(blocks)
        self.points = np.concatenate([self._points(n * self.block) for n in range(len(blocks))])

    def quantile(self, confidence: float, every: int = 1, smoothing: float = 1.0) -> float:
        """From every node, or every other one."""
        from scipy.optimize import brentq

        mixed = _weights(self.nodes[::every], self.widths[::every]) @ self.transform[::every]

        def excess(loss: float) -> float:
            return float((mixed @ self._kernel(self.points, loss, smoothing)).real) - confidence

        lowest, highest = -8 * smoothing * self.noise, self.highest + 4 * smoothing * self.noise
        if excess(highest) <= 0:
            return highest
        return float(brentq(excess, lowest, highest, xtol=1e-8 * highest))

    def distribution(self) -> tuple[Floats, Floats]:
        """Evenly spaced losses, and the chance of at most each."""
        terms = _weights(self.nodes, self.widths) @ self.transform * self._kernel(self.points, 0.0)
        count = 2 * _MOST_TERMS
        losses = np.arange(count) * self.period / count
        reached = count * np.fft.ifft(terms, count).real * np.exp(self.points[0].real * losses)
        kept = losses <= self.highest
        return losses[kept], np.maximum.accumulate(reached[kept])

    def means_below(self, loss: float) -> Floats:
        """E[each issuer's loss, where the total is at most `loss`]."""
        weighed = _weights(self.nodes, self.widths)[:, None] * self.transform
        weighed *= self._kernel(self.points, loss)
        heard = np.flatnonzero(np.abs(weighed).sum(axis=0) > _NEGLIGIBLE / self.block)
        means = []
        for given, losses, _, rows in self.kinds:
            own = np.zeros(len(losses))
            for first in range(0, heard[-1] + 1, self.block):
                terms = weighed[:, first : first + self.block]
                for row, (outcomes, alone) in enumerate(_each(given, losses, self._points(first))):
                    others = np.divide(terms, alone, out=np.zeros_like(terms), where=alone != 0)
                    by_outcome = (_mixed(given.T, others) * outcomes).real.sum(axis=1)
                    own[row] += by_outcome @ losses[row]
            means.append(own[rows])
        return np.concatenate(means)

    def _points(self, first: int) -> Complexes:
        terms = np.arange(first, first + self.block)
        return np.asarray((_DAMPING + 2j * np.pi * terms) / self.period)

    def _kernel(self, points: Complexes, loss: float, smoothing: float = 1.0) -> Complexes:
        """What turns the transform at `points` into the chance of at most `loss`."""
        growth = np.exp(points * loss + (points * self.noise * smoothing) ** 2 / 2)
        return np.asarray(np.where(points.imag == 0, 1, 2) * growth / (points * self.period))

    def _transform(self, points: Complexes) -> Complexes:
        product = np.ones((len(self.nodes), len(points)), dtype=np.complex128)
        for given, losses, counts, _ in self.kinds:
            for count, (_, alone) in zip(
                counts.tolist(), _each(given, losses, points), strict=True
            ):
                product *= alone if count == 1 else alone**count
        return product


def _distinct(losses: Floats) -> tuple[Floats, Indices, Indices]:
    """The distinct rows, how often each comes, and which of them each row is."""
    rows, which, counts = np.unique(losses, axis=0, return_inverse=True, return_counts=True)
    return rows, counts, which.ravel()


def _each(
    given: Floats, losses: Floats, points: Complexes
) -> Iterator[tuple[Complexes, Complexes]]:
    """For each issuer: e^(-s·loss) by outcome and point, and its transform by node and point."""
    for first in range(0, len(losses), _BLOCK):
        some = losses[first : first + _BLOCK]
        powers = np.empty((*some.shape, len(points)), dtype=np.complex128)
        powers[..., 0] = np.exp(-points[0] * some)
        powers[..., 1:] = np.exp((points[0] - points[1]) * some)[..., None]
        for outcomes in np.cumprod(powers, axis=2, out=powers):
            yield outcomes, _mixed(given, outcomes)


def _mixed(weights: Floats, values: Complexes) -> Complexes:
    """`weights @ values` in real arithmetic, which is a quarter of the work."""
    return (weights @ values.view(np.float64)).view(np.complex128)
