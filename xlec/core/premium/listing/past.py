"""A line's past years: their exposure, their prices, and how much of each is reported."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices, Mask
from xlec.core.errors import InputError
from xlec.core.fitting.reporting import fit_delays
from xlec.core.premium.listing.records import LineSettings, Listing, YearObserved

_DAYS = (np.arange(366) + 0.5) / 366
_ONE_TIME = 0.01  # of a year
_LATE_PART = 0.75  # of the longest delay that could be seen


@dataclass(frozen=True, eq=False)
class Past:
    """Years as they are given, oldest first. Undated claims have one row, whose year is NaN."""

    years: Floats
    exposures: Floats
    parts: Floats
    counts: Floats  # NaN where they are as listed
    severe: Floats
    index: Floats  # NaN throughout if there is none
    rows: Indices | None  # each claim's; None if the claims have no years to go by
    next_exposure: float

    @property
    def is_dated(self) -> bool:
        return not np.isnan(self.years[0])

    def total(self, values: Floats | Mask) -> Floats:
        if self.rows is None:
            return np.zeros(len(self.years))
        return np.bincount(self.rows, values, len(self.years)).astype(float)

    def of_claims(self, by_year: Floats, count: int) -> Floats:
        return np.ones(count) if self.rows is None else by_year[self.rows]

    def price_factors(self, trend: float, next_year: float) -> Floats:
        """To next year's prices: by any index up to its last year, and from there by the trend."""
        if self.rows is None or not self.is_dated:
            return np.ones(len(self.years))
        if np.isnan(self.index[0]):
            return np.asarray((1 + trend) ** (next_year - self.years))
        return np.asarray(self.index[-1] / self.index * (1 + trend) ** (next_year - self.years[-1]))


def past_years(
    claims: Listing, given: Sequence[YearObserved], settings: LineSettings, last: float
) -> Past:
    """With no years given, they run from the line's first claim to `last`, the listing's."""
    usual, dated = settings.exposure or 1.0, not np.isnan(claims.years[0])
    if not (given or dated):
        blank, exposure = np.full(1, np.nan), np.full(1, usual * (settings.period or 1.0))
        rows, ahead = np.zeros(len(claims), np.intp), settings.next_exposure or usual
        return Past(blank, exposure, np.ones(1), blank, blank, blank, rows, ahead)
    count = len(given) or last - claims.years.min() + 1
    checks.within_limit("years", count, limits.LISTING_YEARS, "years", "Look for a stray date.")
    given = given or [YearObserved(year) for year in np.arange(claims.years.min(), last + 1)]
    table = [[y.year, y.exposure, y.part, y.count, y.severe, y.index] for y in given]
    years, exposures, parts, counts, severe, index = np.array(
        sorted(table, key=lambda row: row[0] or 0), dtype=float
    ).T
    if len(twice := years[1:][np.diff(years) == 0]):
        raise InputError(f"years: {twice[0]:.0f} is given twice. Give it once.")
    for name, column in (("exposure", exposures), ("index", index)):
        if 0 < np.isnan(column).sum() < len(column):
            raise InputError(
                f"years: {years[np.isnan(column)][0]:.0f} has no {name}, although others have. "
                "Give one for every year, or for none."
            )
    if dated and len(strays := claims.years[~np.isin(claims.years, years)]):
        raise InputError(
            f"years lacks {strays[0]:.0f}, in which there are claims. List it; a part of 0 leaves "
            "it out of the counts."
        )
    if not dated and np.isnan(counts[parts != 0]).any():
        raise InputError(
            "years are listed, but the claims have none. Give each claim its year, or each year "
            "its count."
        )
    exposures = np.nan_to_num(exposures, nan=usual)
    places = np.searchsorted(years, claims.years) if dated else None
    ahead = settings.next_exposure or float(exposures[-1])
    return Past(years, exposures, np.nan_to_num(parts, nan=1), counts, severe, index, places, ahead)


def reported_shares(claims: Listing, past: Past, listed_at: float) -> tuple[Floats, float | None]:
    """The share of each year's claims that is reported, and of all that come as late as is seen.

    If claims still come then, more will come later, which no listing can show.
    """
    known = claims[~np.isnan(claims.reported)]
    if past.rows is None or not past.is_dated or 2 * len(known) <= len(claims):
        return np.ones(len(past.years)), None
    # Dates that all fall at one time of the year only stand for their years.
    by_day = bool(np.ptp(known.dates % 1) > _ONE_TIME and (known.reported % 1).any())
    origins = known.dates if by_day else known.years
    if np.mean(known.reported < origins - 0.1) > 0.1:
        raise InputError(
            "many claims are reported before their loss. Check whether the two dates are swapped."
        )
    if (latest := max(float(known.reported.max()), float(origins.max()))) > listed_at + 0.1:
        raise InputError(
            f"a claim is dated in {math.ceil(latest) - 1}, after listed_on. Correct either date."
        )
    waits = np.maximum(listed_at - origins, 0)
    delays = fit_delays(np.clip(known.reported - origins, 0, waits), waits)
    shares = []
    for row, (year, part) in enumerate(zip(past.years, past.parts, strict=True)):
        # The first year's part is its end; any other's is its start.
        start = year + (1 - part) * (row == 0 and len(past.years) > 1)
        if len(past.years) == 1 and by_day:
            start = min(max(start, float(origins.min())), year + 1 - part)
        days = start + part * _DAYS if by_day else np.array([year])
        share = float(delays.within(listed_at - days).mean())
        ended = 1.0 if by_day or listed_at >= year + 1 or not part else part
        shares.append(min(share / ended, 1.0))
    late = 1 - float(delays.within(np.array([_LATE_PART * delays.longest]))[0])
    return np.where(np.isnan(past.counts), shares, 1.0), late
