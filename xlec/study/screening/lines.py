"""A line of business against itself: its counts, claim sizes, premium and cover."""

import functools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from xlec.core.distributions.frequency import as_frequency
from xlec.core.distributions.severity import Severity, as_severity
from xlec.study.returns.queries import Query, Reason
from xlec.study.screening.accounts import Accounts, apart

COUNTS = (
    "The claim-type count is {found}, but the QIS1 counts add up to {expected}. Both should count "
    "the same claims."
)
SHARE = (
    "The severe share is {found}%, but the QIS1 counts make it {expected}%. Check that it is "
    "typed as a percentage."
)
LOW_RETENTION = "The retention is {found}, below a typical claim of {expected}. Check its units."
HIGH_RETENTION = (
    "The retention is {found}, above all the line's claims in a bad year. Check its units."
)
LOW_LIMIT = "The limit is {found}, beside a retention of {expected}. Check its units."
HIGH_PREMIUM = (
    "The risk premium is {found}, but the expected claims are {expected}. Give the risk premium, "
    "not the written one, and check the units of the claim sizes."
)
LOW_PREMIUM = (
    "The risk premium is {found}, but the expected claims are {expected}. Check the counts, and "
    "the units of the premium and of the claim sizes."
)
_COUNT_FACTOR, _SHARE_FACTOR = 2, 4
_LOADING, _SHORTFALL = 1.2, 0.7  # expenses and profit seldom add less than a fifth
_LEAST_LIMIT = 0.02  # of the retention


@functools.lru_cache(maxsize=64)
def _severity(given: str | float, variability: float | None) -> Severity:
    if isinstance(given, str):
        return as_severity("severity", [given])
    variance = max(math.log1p((variability or 0) ** 2), 1e-12)
    return Severity("lognormal", (math.log(given) - variance / 2, math.sqrt(variance)))


@dataclass(frozen=True)
class Line:
    """A row of the table of lines."""

    row: Mapping[str, Any]

    def count(self, key: str) -> float:
        return as_frequency(key, [self.row[key] or 0.0]).mean

    def size(self, key: str) -> Severity | None:
        return _severity(self.row[key], self.row.get(f"{key}_cv")) if self.row[key] else None

    @property
    def typical_claim(self) -> float:
        return size.median if (size := self.size("moderate")) else 0.0

    def kept(self, key: str) -> float:
        """The mean claim, net of the cover."""
        if (size := self.size(key)) is None:
            return 0.0
        start = self.row["retention"] or math.inf
        end = start + (self.row["limit"] or math.inf)
        above = size.layer_moments(end, math.inf)[0] if end < math.inf else 0.0
        return size.layer_moments(0.0, start)[0] + above

    @property
    def expected_claims(self) -> tuple[float, float]:
        """By the QIS1 counts, and by the claim-type ones."""
        moderate, severe = self.kept("moderate"), self.kept("severe")
        share = self.row["severe_share"] or 0.0
        return (
            self.count("moderate_count") * moderate + self.count("severe_count") * severe,
            self.count("claim_count") * ((1 - share) * moderate + share * severe),
        )


def typical_claims(own: Accounts) -> dict[str, float]:
    """By line, in single units."""
    sizes = {row["name"]: Line(row).typical_claim * own["units"] for row in own.rows("lines")}
    return {name: size for name, size in sizes.items() if 0 < size < math.inf}


def line_queries(own: Accounts) -> Iterator[Query]:
    for index, row in enumerate(own.rows("lines")):
        line = Line(row)
        yield from _counts(own, line, index)
        yield from [*_cover(own, line, index)] or _premium(own, line, index)


def _capitals(own: Accounts, index: int) -> tuple[float, float]:
    return own.sent.results["line_qis1"][index], own.sent.results["line_claim_type"][index]


def _counts(own: Accounts, line: Line, index: int) -> Iterator[Query]:
    standard, proposed = _capitals(own, index)
    query = functools.partial(own.query, at_stake=proposed - standard, basis=line.row)
    severe, claims = line.count("severe_count"), line.count("claim_count")
    both = severe + line.count("moderate_count")
    if apart(claims, both, _COUNT_FACTOR):
        yield query(COUNTS, own.place("lines", "claim_count", index), found=claims, expected=both)
    share = line.row["severe_share"] or 0.0
    if both and apart(share, severe / both, _SHARE_FACTOR):
        place = own.place("lines", "severe_share", index)
        yield query(SHARE, place, found=100 * share, expected=100 * severe / both)


def _cover(own: Accounts, line: Line, index: int) -> Iterator[Query]:
    retention, limit, premium = (line.row[key] for key in ("retention", "limit", "risk_premium"))
    if not retention:
        return
    capital, place = max(_capitals(own, index)), own.place("lines", "retention", index)
    query = functools.partial(own.query, at_stake=capital, reason=Reason.MISSCALED, basis=line.row)
    if retention < line.typical_claim:
        yield query(
            LOW_RETENTION, place, at_stake=premium, found=retention, expected=line.typical_claim
        )
    elif retention > capital + premium:
        yield query(HIGH_RETENTION, place, found=retention)
    elif limit and limit < _LEAST_LIMIT * retention:
        yield query(LOW_LIMIT, own.place("lines", "limit", index), found=limit, expected=retention)


def _premium(own: Accounts, line: Line, index: int) -> Iterator[Query]:
    premium, expected = line.row["risk_premium"], line.expected_claims
    least, most = sorted(expected)
    if math.isfinite(sum(expected)) and not _SHORTFALL * least <= premium <= _LOADING * most:
        words, claims = (HIGH_PREMIUM, most) if premium > most else (LOW_PREMIUM, least)
        place = own.place("lines", "risk_premium", index)
        yield own.query(
            words, place, premium - claims, basis=line.row, found=premium, expected=claims
        )
