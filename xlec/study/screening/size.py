"""A company's size against last year's, or else against the market's.

Size alone cannot tell a slip of units from a giant or a minnow. Claims can: an honest company of
any size has claims like the market's, and a slip scales them too.
"""

import bisect
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from xlec.core.errors import InputError
from xlec.study.returns.queries import Query, Reason
from xlec.study.screening.accounts import Accounts, apart, written
from xlec.study.screening.roster import Expected, Roster

FEWEST_PEERS = 3
SUSPECT_FACTOR = 100  # a slip is a factor of 1,000, and real companies differ by 10 either way
_UNUSUAL, _HALF_A_SLIP = 10, 30
_GROWTH = 2
_MOST_OF_THE_MARKET, _FEWEST_FOR_SHARE = 0.8, 5


class _Sample:
    """Values of which each company is set against the median of the others'."""

    def __init__(self, values: Sequence[float]) -> None:
        self.values = sorted(values)

    def ratio(self, own: float) -> float:
        """Of two middle values it takes the nearer, since the other may itself be a slip."""
        gap, count = bisect.bisect_left(self.values, own), len(self.values) - 1
        low, high = (self.values[n + (n >= gap)] for n in ((count - 1) // 2, count // 2))
        return own / min(max(own, low), high)


def _size(own: Accounts) -> float:
    return own.assets * own["units"]


def _claims(own: Accounts) -> dict[str, float]:
    """Each line's typical claim, in single units. That of all its lines is under ""."""
    sizes = own.sent.results["typical_claims"]
    return {**sizes, "": statistics.geometric_mean(sizes.values())} if sizes else {}


def size_queries(peers: Sequence[Accounts], roster: Roster) -> dict[str, Query]:
    """By file. `peers` are in the study's currency."""
    peers = [own for own in peers if _size(own) > 0]
    last = {own.sent.file: roster.find(own.sent) or Expected("", "") for own in peers}
    _require_rosters_units([(_size(own), last[own.sent.file].last_assets) for own in peers])
    found = {
        own.sent.file: query
        for own in peers
        if (query := _against_last_year(own, last[own.sent.file]))
    }
    # A gross slip would make the others look odd, so they are judged again without it.
    for is_final in (False, True):
        peers = [own for own in peers if not (q := found.get(own.sent.file)) or not q.excludes]
        market = _Market(peers)
        for own in (own for own in peers if not last[own.sent.file].last_assets):
            if (query := market.query(own)) and (is_final or query.excludes):
                found[own.sent.file] = query
    return found


def _require_rosters_units(sizes: Sequence[tuple[float, float | None]]) -> None:
    growth = [now / before for now, before in sizes if before]
    far = [each for each in growth if apart(each, 1, _HALF_A_SLIP)]
    if len(far) >= FEWEST_PEERS and 3 * len(far) > 2 * len(growth):
        raise InputError(
            f"The returns' assets are about {written(statistics.median(far))} times the roster's. "
            'State the roster\'s units in each heading, as in "Assets (thousands)".'
        )


def _against_last_year(own: Accounts, last: Expected) -> Query | None:
    found = []
    for label, name, before in (
        ("Assets", "total_assets", last.last_assets),
        ("Written premiums", "written_premiums", last.last_premiums),
    ):
        now = own.result(name) * own["units"]
        if before and own.sent.results.get(name) is not None and apart(now, before, _GROWTH):
            about = {"label": label, "found": written(now), "expected": written(before)}
            query = Reason.LAST_YEAR.at(own.sent.place("units"), **about).resting_on(about)
            found.append(replace(query, minor=not (now and apart(now, before, _UNUSUAL))))
    return max(found, key=lambda query: query.excludes, default=None)


class _Market:
    def __init__(self, peers: Sequence[Accounts]) -> None:
        self.sizes = _Sample([_size(own) for own in peers])
        self.whole = sum(self.sizes.values)
        self.claims = {own.sent.file: _claims(own) for own in peers}
        by_line = defaultdict(list)
        for claims in self.claims.values():
            for line, size in claims.items():
                by_line[line].append(size)
        self.by_line = {line: _Sample(sizes) for line, sizes in by_line.items()}

    def query(self, own: Accounts) -> Query | None:
        if (count := len(self.claims)) < 2:
            return None
        size, claims = _size(own), self._claims_ratio(own)
        ratio = self.sizes.ratio(size)
        if ratio > 1:
            dwarfs = count >= _FEWEST_FOR_SHARE and size > _MOST_OF_THE_MARKET * self.whole
            is_suspect = _is_suspect(ratio, claims) or (dwarfs and ratio > _HALF_A_SLIP)
        else:
            is_suspect = _is_suspect(1 / ratio, claims and 1 / claims)
        if not is_suspect:
            return None
        query = Reason.OTHER_SIZE.at(own.sent.place("units"), ratio=written(ratio))
        # Too small, it adds nothing to the totals either way, and its solvency ratio is right.
        # Of two companies, either may be the one that slipped.
        return replace(query.resting_on(size), minor=ratio < 1 or count < FEWEST_PEERS)

    def _claims_ratio(self, own: Accounts) -> float | None:
        """Its claims over the market's: line by line where enough others write the line."""
        claims = self.claims[own.sent.file]
        lines = [n for n in claims if n and len(self.by_line[n].values) > FEWEST_PEERS]
        if not lines and claims and len(self.by_line[""].values) > 1:
            lines = [""]
        ratios = [self.by_line[n].ratio(claims[n]) for n in lines]
        return statistics.geometric_mean(ratios) if ratios else None


def _is_suspect(size: float, claims: float | None) -> bool:
    """Each is how many times the market's it is, on the side on which the size lies."""
    if claims is None:
        return size > SUSPECT_FACTOR
    return (size > SUSPECT_FACTOR and claims > _UNUSUAL) or (size > 3 and claims > SUSPECT_FACTOR)
