"""From amounts under deductibles and limits to losses, and to next year's policies."""

import math
from dataclasses import dataclass, replace

import numpy as np

from xlec.core.checks import Floats, Indices, Mask
from xlec.core.errors import InputError
from xlec.core.fitting.censored import Losses
from xlec.core.premium.listing.records import LineSettings, Listing
from xlec.core.premium.policies import PolicyTerms

_SAME = 1e-6  # an amount this near to its limit is at it
_MISSED = 1e-3  # the chance that net amounts would leave none under their deductibles
MOST_CLASSES, _DEDUCTIBLE_CLASSES = 30, 5
_CHANGE_ERRORS, _CHANGE_CORRELATION = 4.0, 0.05
_LEAST_RECENT = 30  # claims that show the latest terms


@dataclass(frozen=True, eq=False)
class Terms:
    """Each claim's deductible and limit, and how its amount is to be read."""

    deductibles: Floats
    limits: Floats
    amounts: str
    limit_on: str
    floor: float = 0.0

    @classmethod
    def of(cls, claims: Listing, settings: LineSettings) -> "Terms":
        deductibles = np.nan_to_num(claims.deductibles, nan=settings.deductible or 0.0)
        limits = np.where(np.isnan(claims.limits), settings.limit or math.inf, claims.limits)
        amounts = settings.amounts or _reading(claims.amounts, deductibles, limits)
        on = settings.limit_on or _limit_on(claims.amounts, deductibles, limits, amounts)
        return cls(deductibles, limits, amounts, on, settings.floor or 0.0)

    def __getitem__(self, rows: Mask) -> "Terms":
        return replace(self, deductibles=self.deductibles[rows], limits=self.limits[rows])

    def renewed(self, settings: LineSettings) -> "Terms":
        """As they will be next year."""
        changes = {"deductibles": settings.next_deductible, "limits": settings.next_limit}
        deductibles, limits = (
            getattr(self, name) if value is None else np.full(len(self.limits), float(value))
            for name, value in changes.items()
        )
        return replace(self, deductibles=deductibles, limits=limits)

    @property
    def taken_off(self) -> Floats:
        return self.deductibles * (self.amounts != "full")

    @property
    def added_back(self) -> Floats:
        return self.deductibles * (self.amounts == "net")

    @property
    def starts(self) -> Floats:
        return np.maximum(self.deductibles, self.added_back + self.floor)

    @property
    def most_paid(self) -> Floats:
        most = self.limits - self.taken_off * (self.limit_on == "loss")
        if (most <= 0).any():
            at = int(most.argmin())
            raise InputError(
                f"a limit of {self.limits[at]:,.10g} on the loss leaves nothing above the "
                f"deductible of {self.deductibles[at]:,.10g}. Correct it, or set limit_on to "
                '"payment".'
            )
        return most

    def losses(self, amounts: Floats) -> Losses:
        """A loss that is listed above its limit is known in full."""
        sizes, ends = amounts + self.added_back, self.taken_off + self.most_paid
        ends = np.where(_at(sizes, ends), sizes, np.where(sizes > ends, math.inf, ends))
        return Losses(sizes, self.starts, ends)

    def paid(self, amounts: Floats) -> Floats:
        if self.amounts != "gross":
            return amounts
        return np.minimum(amounts - self.deductibles, self.most_paid)

    def over_limit(self, amounts: Floats) -> int:
        return int((self.paid(amounts) > self.most_paid * (1 + _SAME)).sum())

    def policies(self, weights: Floats) -> tuple[PolicyTerms, ...]:
        """Classes of like terms. Where there are too many, each has the mean terms of a range."""
        columns = np.stack([self.taken_off, self.most_paid, self.starts])
        starts, limits = (np.unique(row, return_inverse=True)[1] for row in columns[:0:-1])
        if len(np.unique(starts + (starts.max() + 1) * limits.astype(np.int64))) > MOST_CLASSES:
            starts = _ranges(
                columns[2], max(_DEDUCTIBLE_CLASSES, MOST_CLASSES // (limits.max() + 1))
            )
            limits = _ranges(columns[1], MOST_CLASSES // len(np.unique(starts)))
        classes = starts + (starts.max() + 1) * limits.astype(np.int64)
        found = []
        for rows in (classes == number for number in np.unique(classes)):
            deductible, limit, start = (_mean(row[rows], weights[rows]) for row in columns)
            share = min(float(weights[rows].sum() / weights.sum()), 1.0)
            found.append(
                PolicyTerms(share, deductible, limit, start if start > deductible else 0.0)
            )
        return tuple(found)

    def changed_from(self, years: Floats) -> float | None:
        """Where terms have clearly moved with the years: the first year that shows the latest."""
        times = _scores(years)
        moves = (abs(float(np.mean(times * _scores(x)))) for x in (self.deductibles, self.limits))
        if max(moves) < max(_CHANGE_ERRORS / math.sqrt(len(years)), _CHANGE_CORRELATION):
            return None
        return float(np.sort(years)[-min(_LEAST_RECENT, len(years))])


def _at(amounts: Floats, marks: Floats) -> Mask:
    return np.abs(amounts - marks) <= _SAME * amounts


def _reading(amounts: Floats, deductibles: Floats, limits: Floats) -> str:
    """Amounts after a deductible often lie below it. Where none does, they are whole losses."""
    given = deductibles > 0
    if not given.any() or (amounts <= deductibles).any():
        return "net"
    if _at(amounts, limits + deductibles)[given].any():
        return "gross"
    if _at(amounts, limits - deductibles)[given].any():
        return "net"
    # Were they net, about as many would lie just under the deductible as just over it.
    just_over = int((amounts <= 1.5 * deductibles).sum())
    return "full" if 0.5**just_over < _MISSED else "net"


def _limit_on(amounts: Floats, deductibles: Floats, limits: Floats, reading: str) -> str:
    """On the payment, which pays more, unless the claims stop where a limit on the loss would."""
    sizes = (amounts + deductibles * (reading == "net"))[deductibles > 0]
    limits = limits[deductibles > 0]
    stopped = _at(sizes, limits).sum()
    return (
        "loss"
        if reading != "full" and stopped > (sizes > limits * (1 + _SAME)).sum()
        else "payment"
    )


def _mean(values: Floats, weights: Floats) -> float:
    alike = values.min() == values.max()
    return float(values[0] if alike else np.average(values, weights=weights))


def _ranges(values: Floats, most: int) -> Indices:
    """At most so many classes, of equal width in the logarithm; 0 and infinity have their own."""
    distinct, places = np.unique(values, return_inverse=True)
    if len(distinct) <= most:
        return places
    inner = distinct[(distinct > 0) & (distinct < math.inf)]
    edges = np.geomspace(inner[0], inner[-1], most - (len(distinct) - len(inner)) + 1)[1:-1]
    return np.searchsorted(np.concatenate([[0], edges, inner[-1:]]), values)


def _scores(values: Floats) -> Floats:
    """Ranks with mean 0 and variance 1, or all 0."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(counts) - counts / 2)[places] - len(values) / 2
    scores: Floats = ranks / (float(ranks.std()) or 1.0)
    return scores
