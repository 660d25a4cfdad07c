"""Fit each line of a listing: its losses at next year's prices, their number, and its policies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from xlec.core.cache import remembered
from xlec.core.checks import Floats, Mask
from xlec.core.display import Displayed
from xlec.core.distributions.frequency import Frequency
from xlec.core.errors import InputError, located
from xlec.core.fitting import piles
from xlec.core.fitting.censored import Losses
from xlec.core.fitting.counts import fit_frequency
from xlec.core.fitting.sizes import abrupt_start
from xlec.core.fitting.splice import Splice, fit_splice, usual_threshold
from xlec.core.labels import positions
from xlec.core.messages import quoted
from xlec.core.premium.lines import LineModel, line_number
from xlec.core.premium.listing.past import Past, past_years, reported_shares
from xlec.core.premium.listing.records import LineSettings, Listing, YearObserved, time_in_years
from xlec.core.premium.listing.terms import Terms
from xlec.core.premium.listing.trends import Growth, size_growth, usual_count_trend, usual_trend
from xlec.core.premium.policies import PolicyTerms

if TYPE_CHECKING:
    import pandas as pd

ONLY_LINE = "All claims"
LEAST_DIFFERENT = 10


@dataclass(frozen=True, eq=False)
class Prepared:
    """A line's claims as losses, before any is fitted. `settings` has what was inferred."""

    given: LineSettings
    settings: LineSettings
    claims: Listing
    terms: Terms
    past: Past
    nominal: Losses
    growth: Growth | None  # beyond any index
    reported: Floats
    late: float | None

    def factors(self, trend: float | None = None) -> Floats:
        rate = self.settings.trend or 0.0 if trend is None else trend
        return self.past.price_factors(rate, self.settings.next_year or 0.0)

    def losses(self, trend: float | None = None) -> tuple[Losses, float]:
        """At next year's prices, and the least loss that is seen in them or will be paid."""
        found = self.nominal.times(self.past.of_claims(self.factors(trend), len(self.nominal)))
        renewed = self.terms.renewed(self.settings).starts
        return found, min(float(found.starts.min()), float(renewed.min()))


@dataclass(frozen=True, eq=False)
class Counted(Displayed):
    """The past years. `exposure` is what each counts for, as `count` is set against it.

    It is the exposure given, times the part observed, the share `reported`, the share of next
    year's losses that would have been `seen` over that year's deductibles, and the `growth`.
    """

    year: Floats
    exposure: Floats
    listed: Floats
    count: Floats
    severe: Floats
    listed_severe: Floats
    cost: Floats
    reported: Floats
    seen: Floats
    growth: Floats
    price_factor: Floats


@dataclass(frozen=True, eq=False)
class LineFit(Displayed):
    """`settings` has every choice as it was made, and `model` is for `premium_lines`."""

    model: LineModel
    settings: LineSettings
    years: Counted
    sizes: Splice = field(repr=False)
    prepared: Prepared = field(repr=False)
    frequency: Frequency = field(repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """The past years, with the settings in `attrs`."""
        frame = self.years.to_frame()
        frame.attrs.update(self.settings.to_frame().attrs)
        return frame


@dataclass(frozen=True, eq=False)
class LineData:
    """All that one line's fit depends on."""

    claims: Listing
    settings: LineSettings
    years: tuple[YearObserved, ...]
    last_year: float  # of the whole listing's losses
    last_report: float


def fit_listing(
    claims: Listing, lines: Sequence[LineSettings] = (), years: Sequence[YearObserved] = ()
) -> tuple[LineFit, ...]:
    """Each line's fit, in the order of `lines` and then of the claims."""
    return tuple(map(fit_line, split_lines(claims, lines, years)))


def fit_one_line(
    claims: Listing,
    lines: Sequence[LineSettings] = (),
    years: Sequence[YearObserved] = (),
    line: str | None = None,
) -> LineFit:
    every = split_lines(claims, lines, years)
    if line is None and len(every) > 1:
        raise InputError(f"line is missing. Name one of the listing's {len(every)} lines.")
    names = [data.settings.line or "" for data in every]
    return fit_line(every[0 if line is None else line_number("line", line, names)])


def split_lines(
    claims: Listing, lines: Sequence[LineSettings] = (), years: Sequence[YearObserved] = ()
) -> list[LineData]:
    named = [row for row in lines if row.line is not None]
    general, *others = [row for row in lines if row.line is None] or [LineSettings()]
    if others:
        raise InputError("lines has several rows with no line. Name each; one may be for them all.")
    positions("lines", (row.line or "" for row in named))
    if len(named) > 1 and not claims.names:
        raise InputError("lines has several lines, but the claims name none. Give each its line.")
    names = claims.names or [row.line or "" for row in named] or [ONLY_LINE]
    amounts = (general.risk_premium, general.net_risk_premium)
    if len(names) > 1 and any(not isinstance(amount, str | None) for amount in amounts):
        raise InputError("lines: one risk premium is given for several lines. Give each its own.")
    own = {line_number("lines", row.line or "", names): row for row in named}
    owners = [None if y.line is None else line_number("years", y.line, names) for y in years]
    ends = (float(np.nan_to_num(times).max()) for times in (claims.years, claims.reported))
    last_year, last_report = ends
    found = []
    for code in dict.fromkeys([*own, *range(len(names))]):
        settings = replace(own.get(code, general).over(general), line=names[code])
        owner = code if code in owners else None
        past = tuple(year for year, its in zip(years, owners, strict=True) if its == owner)
        found.append(LineData(claims[claims.lines == code], settings, past, last_year, last_report))
    return found


def fit_line(data: LineData) -> LineFit:
    if not data.claims.names:
        return _fit_line(data)
    with located(quoted(data.settings.line)):
        return _fit_line(data)


@remembered(64)
@np.errstate(all="ignore")
def _fit_line(data: LineData) -> LineFit:
    ready = prepare(data)
    settings, past = ready.settings, ready.past
    losses, lower = ready.losses()
    threshold = settings.threshold or usual_threshold(losses, lower)
    sizes = fit_splice(losses, lower, threshold, settings.moderate_family, settings.severe_family)
    years = _counted(ready, losses, sizes)
    rise = settings.count_trend
    if rise is None:
        rise = usual_count_trend(years.count, years.exposure, years.year)
    growth = np.nan_to_num((1 + rise) ** (years.year - (settings.next_year or 0)), nan=1)
    years = replace(years, exposure=years.exposure * growth, growth=growth)
    every, usual, large = (
        fit_frequency(counts, years.exposure, settings.frequency_family, past.next_exposure)
        for counts in (years.count, years.count - years.severe, years.severe)
    )
    share = float(years.severe.sum() / years.count.sum())
    if not losses.are_plain(lower):
        # Deductibles and limits hide the claims' types, so the counts only scale the fitted share.
        typed = not (np.isnan(past.counts) & np.isnan(past.severe)).all()
        scale = share / float(np.mean(losses.sizes > threshold)) if typed else 1.0
        share = min(sizes.share * scale, 1.0)
        usual, large = (
            usual.with_mean(every.mean * (1 - share)),
            large.with_mean(every.mean * share),
        )
    settings = replace(settings, threshold=threshold, count_trend=rise)
    model = LineModel(
        settings.line or ONLY_LINE,
        "mean" if settings.risk_premium is None else settings.risk_premium,
        every,
        sizes.moderate,
        sizes.severe,
        share,
        usual,
        large,
        settings.net_risk_premium,
        next_policies(ready, losses, sizes),
    )
    return LineFit(model, settings, years, sizes, ready, every)


@remembered(64)
def prepare(data: LineData) -> Prepared:
    given = data.settings
    claims = data.claims[data.claims.amounts > (given.floor or 0.0)]
    terms = Terms.of(claims, given)
    paid = claims.amounts + terms.added_back > terms.starts
    if terms.amounts == "full" and not paid.all():
        raise InputError(
            f'amounts is "full", but a claim of {claims.amounts[~paid][0]:,.10g} is within its '
            'deductible. If the amounts are after the deductible, give "net".'
        )
    claims, terms = claims[paid], terms[paid]
    nominal = terms.losses(claims.amounts)
    _require_fit(nominal, given)
    past = past_years(claims, data.years, given, data.last_year)
    listed_at = data.last_report
    if given.listed_on is not None:
        listed_at = float(time_in_years(given.listed_on, 1))
    last = max(data.last_year, float(np.nan_to_num(past.years[-1])))
    next_year = given.next_year or max(last + 1, math.floor(listed_at + 0.5))
    indexed = past.of_claims(past.price_factors(0.0, next_year), len(claims))
    # A year that is left out may lack its larger claims, which would look like a fall.
    whole = past.of_claims(past.parts, len(claims)) > 0
    growth = size_growth(nominal.times(indexed)[whole], claims.years[whole], next_year)
    trend = usual_trend(growth, past.years, past.index) if given.trend is None else given.trend
    is_plain = not (trend or np.ptp(indexed) or nominal.censored.any())
    if not (is_plain or nominal.starts.any()) and (floor := abrupt_start(nominal.exact)):
        # Such a start would be blurred by the trend, and the fit could no longer find it.
        return replace(prepare(replace(data, settings=replace(given, floor=floor))), given=given)
    if past.rows is None or not past.is_dated:
        _require_no_trend(given)
    reported, late = np.ones(len(past.years)), None
    if given.develop is not False:
        reported, late = reported_shares(claims, past, listed_at)
    changed = given.terms_from
    if changed is None and not np.isnan(claims.years[0]):
        changed = terms.changed_from(claims.years)
    settings = replace(
        given,
        trend=trend,
        next_year=next_year if past.is_dated else None,
        next_exposure=past.next_exposure,
        amounts=terms.amounts,
        limit_on=terms.limit_on,
        terms_from=changed,
        develop=late is not None,
    )
    return Prepared(given, settings, claims, terms, past, nominal, growth, reported, late)


def _require_no_trend(given: LineSettings) -> None:
    if given.trend:
        raise InputError("trend is given, but the claims have no years. Give them, or clear it.")


def _require_fit(losses: Losses, given: LineSettings) -> None:
    sizes, counts = np.unique(losses.exact, return_counts=True)
    if len(sizes) < LEAST_DIFFERENT:
        raise InputError(
            f"there are {len(sizes)} different amounts above 0 and under their limits, too few to "
            f"fit two claim sizes. Give at least {LEAST_DIFFERENT}, or merge the line with another."
        )
    if given.severe_family is None and (cap := unstated_cap(losses)):
        raise InputError(
            f"{int(counts[-1]):,} claims stop at exactly {cap:,.10g}, which looks like a policy "
            "limit. Give it as the limit, or name a severe_family to fit the claims as they are."
        )


def unstated_cap(losses: Losses) -> float | None:
    """The largest loss, if those that no limit explains pile up at it."""
    sizes, counts = np.unique(losses.exact, return_counts=True)
    cap = piles.cap(sizes, counts.astype(float)) if len(sizes) else None
    return cap.amount if cap and cap.stands_out and cap.amount == sizes[-1] else None


def recent_claims(ready: Prepared) -> Mask:
    """The claims whose terms stand for next year's."""
    first = ready.settings.terms_from
    recent = np.full(len(ready.claims), True) if first is None else ready.claims.years >= first
    if not recent.any():
        raise InputError(f"terms_from is {first:.0f}, but no claim is that recent. Lower it.")
    return recent


def stands_for(losses: Losses, sizes: Splice) -> Floats:
    """The losses behind each claim, counting those that its deductible would have hidden."""
    return 1 / np.maximum(sizes.survival(losses.starts), 1e-12)


def next_policies(ready: Prepared, losses: Losses, sizes: Splice) -> tuple[PolicyTerms, ...]:
    recent = recent_claims(ready)
    renewed = ready.terms.renewed(ready.settings)[recent]
    found = renewed.policies(stands_for(losses, sizes)[recent])
    return (
        () if found in ((PolicyTerms(),), (PolicyTerms(franchise=sizes.moderate.lower),)) else found
    )


def seen_shares(ready: Prepared, losses: Losses, sizes: Splice, factors: Floats) -> Floats:
    """The share of the fitted losses that each year's deductibles let into the listing."""
    recent, weights, past = recent_claims(ready), stands_for(losses, sizes), ready.past
    starts, places = np.unique(ready.nominal.starts[recent], return_inverse=True)
    mix = np.bincount(places, weights[recent]) / weights[recent].sum()
    shares = np.array([float((mix * sizes.survival(starts * factor)).sum()) for factor in factors])
    older = past.total(~recent) > 0  # such a year has its own mix of policies
    return np.where(older, past.total(~recent) / np.where(older, past.total(weights), 1), shares)


def _counted(ready: Prepared, losses: Losses, sizes: Splice) -> Counted:
    past, factors = ready.past, ready.factors()
    listed, large = past.total(losses.sizes > 0), past.total(losses.sizes > sizes.moderate.upper)
    plain = losses.are_plain(ready.losses()[1])
    seen = np.ones(len(factors)) if plain else seen_shares(ready, losses, sizes, factors)
    exposure = past.exposures * past.parts * ready.reported * seen
    count, severe = (
        np.where(past.parts * ready.reported == 0, 0.0, np.where(np.isnan(typed), found, typed))
        for typed, found in ((past.counts, listed), (past.severe, large))
    )
    if len(short := past.years[(count < severe) | ((count < listed) & (exposure > 0))]):
        raise InputError(
            f"years: the count of {short[0]:.0f} is less than its severe claims, or than those "
            "listed. Give the number of all its claims."
        )
    if not count.any():
        raise InputError("years: no claim is counted. Give some year a part above 0.")
    cost = past.total(ready.terms.paid(ready.claims.amounts))
    shares = ready.reported, seen, np.ones(len(seen))  # any growth is found from these counts
    return Counted(past.years, exposure, listed, count, severe, large, cost, *shares, factors)
