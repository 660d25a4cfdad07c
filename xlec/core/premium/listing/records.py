"""A listing of claims, and what is known or chosen about its lines and years."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices, Mask
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.fitting.claims import checked_claims
from xlec.core.labels import label_key
from xlec.core.premium.model import RiskPremium

AMOUNTS = ("net", "gross", "full")
LIMITS_ON = ("payment", "loss")


@dataclass(frozen=True, eq=False)
class Listing(Displayed, columns="amounts years lines dates reported deductibles limits"):
    """A value for each claim, NaN where there is none. `lines` are places in `names`.

    Dates are times in years: the start of 2 July 2023 is 2023.5, and a report is at its day's end.
    """

    amounts: Floats
    years: Floats
    lines: Indices
    dates: Floats
    reported: Floats
    deductibles: Floats
    limits: Floats
    names: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.amounts)

    def __getitem__(self, rows: Mask) -> "Listing":
        arrays = {field.name: getattr(self, field.name)[rows] for field in fields(self)[:-1]}
        return replace(self, **arrays)


def claims_listing(
    amounts: ArrayLike,
    years: ArrayLike | None = None,
    lines: Sequence[str | None] | None = None,
    dates: Any = None,
    reported: Any = None,
    deductibles: ArrayLike | None = None,
    limits: ArrayLike | None = None,
) -> Listing:
    """From parallel columns, in which None is a blank. A limit of 0 is none."""
    sizes = checked_claims(amounts, zero_allowed=True)
    count = len(sizes)
    losses = _times("date", dates, count, 0)
    stated = _column("year", years, count)
    rule = "must be a year such as 2024. A date goes in the column date."
    checks.require(
        "claims, year", stated, ~((stated % 1 > 0) | (stated < 1) | (stated > 3000)), rule
    )
    rule = "the claim's date is in another year. Correct one, or clear one."
    checks.require("claims, year", stated, ~(np.abs(np.floor(losses) - stated) > 0), rule)
    dated = np.where(np.isnan(stated), np.floor(losses), stated)
    _all_or_none(np.isnan(dated), "date")
    codes, names = _lines(lines, count)
    caps = _column("limit", limits, count)
    return Listing(
        sizes,
        dated,
        codes,
        losses,
        _times("reported", reported, count, 1),
        _column("deductible", deductibles, count),
        np.where(caps == 0, np.nan, caps),
        names,
    )


def _column(name: str, values: ArrayLike | None, count: int) -> Floats:
    column = np.full(count, np.nan) if values is None else np.asarray(values, dtype=float).ravel()
    if len(column) != count:
        raise ShapeError(f"claims: {name} has {len(column):,} items for {count:,} amounts.")
    usable = ~((column < 0) | (column > 1e50))
    checks.require(f"claims, {name}", column, usable, "must lie from 0 to 1e50.")
    return column


def time_in_years(dates: Any, days_later: int = 0) -> Floats:
    days = np.asarray(dates, dtype="datetime64[D]")
    years = days.astype("datetime64[Y]")
    first, following = (y.astype("datetime64[D]") for y in (years, years + np.timedelta64(1, "Y")))
    gone = (days - first + np.timedelta64(days_later, "D")) / (following - first)
    return np.where(np.isnat(days), np.nan, years.astype(np.int64) + 1970 + gone)


def _times(name: str, dates: Any, count: int, days_later: int) -> Floats:
    return _column(name, None if dates is None else time_in_years(dates, days_later), count)


def _all_or_none(blank: Mask, what: str) -> None:
    if blank.any() and not blank.all():
        raise InputError(
            f"claims: claim {int(blank.argmax()) + 1:,} has no {what}, although others have. "
            f"Give every claim its {what}, or none."
        )


def _lines(lines: Sequence[str | None] | None, count: int) -> tuple[Indices, tuple[str, ...]]:
    """Two spellings of a name are one line."""
    if lines is None or not any(lines):
        return np.zeros(count, np.intp), ()
    if len(lines) != count:
        raise ShapeError(f"claims: line has {len(lines):,} items for {count:,} amounts.")
    names: dict[str, str] = {}
    keys = {name: label_key(name or "") for name in dict.fromkeys(lines)}
    for name, key in keys.items():
        if name and key:
            names.setdefault(key, name)
    checks.within_limit("claims", len(names), limits.LINES, "lines", "Merge small lines.")
    places = {name: [*names, ""].index(key) for name, key in keys.items()}
    codes = np.fromiter(map(places.__getitem__, lines), np.intp, count)
    _all_or_none(codes == len(names), "line")
    return (codes, tuple(names.values())) if names else _lines(None, count)


@dataclass(frozen=True, kw_only=True)
class LineSettings(Displayed):
    """How to treat a line's claims. With no `line`, it fills in what each line leaves as None.

    docs/methods/premium-listing.md says what each setting does, and what None stands for.
    """

    line: str | None = None
    risk_premium: RiskPremium | None = None
    net_risk_premium: RiskPremium | None = None
    next_exposure: float | None = None
    threshold: float | None = None
    trend: float | None = None
    count_trend: float | None = None
    deductible: float | None = None
    limit: float | None = None
    next_deductible: float | None = None
    next_limit: float | None = None
    amounts: str | None = None
    limit_on: str | None = None
    terms_from: float | None = None
    floor: float | None = None
    develop: bool | None = None
    moderate_family: str | None = None
    severe_family: str | None = None
    frequency_family: str | None = None
    period: float | None = None
    exposure: float | None = None
    next_year: float | None = None
    listed_on: datetime.date | None = None

    def __post_init__(self) -> None:
        for name in ("deductible", "next_deductible", "floor"):
            checks.non_negative(name, getattr(self, name) or 0)
        for name in ("next_exposure", "threshold", "limit", "next_limit", "period", "exposure"):
            if (value := getattr(self, name)) is not None:
                checks.require(name, value, 0 < value < 1e50, "must be more than 0, or blank.")
        for name in ("trend", "count_trend"):
            checks.rates(name, getattr(self, name) or 0)
        for name in ("terms_from", "next_year"):
            if (value := getattr(self, name)) is not None:
                checks.whole_number(name, value, 1, 3000)
        for name, words in (("amounts", AMOUNTS), ("limit_on", LIMITS_ON)):
            if (word := getattr(self, name)) is not None:
                object.__setattr__(self, name, checks.option(name, word, words))

    def over(self, general: "LineSettings") -> "LineSettings":
        return replace(general, **{k: v for k, v in vars(self).items() if v is not None})


@dataclass(frozen=True)
class YearObserved(Displayed):
    """A past year of one line, or with no `line` of each line that has no years of its own.

    `exposure` is for a whole year, of which `part` is observed; a part of 0 leaves it out of the
    counts. `count` and `severe` replace the numbers listed. `index` is the year's price level.
    """

    year: float
    exposure: float | None = None
    part: float | None = None
    count: float | None = None
    severe: float | None = None
    index: float | None = None
    line: str | None = None

    def __post_init__(self) -> None:
        checks.whole_number("year", self.year, 1, 3000)
        checks.non_negative("exposure", self.exposure or 0)
        checks.probabilities("part", self.part or 0)
        checks.whole_number("count", self.count or 0, 0, limits.CLAIMS_A_YEAR)
        checks.whole_number("severe", self.severe or 0, 0, limits.CLAIMS_A_YEAR)
        checks.positive("index", 1 if self.index is None else self.index)
