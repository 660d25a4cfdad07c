"""Bonds' payments, and the spread or yield at which they are worth their market values.

Coupon dates step back from maturity by whole months, with no shift to business days. Time is
days over 365. The payments of all the bonds lie in flat arrays, one bond after another.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Days, Floats, Indices, Mask

Refuse = Callable[[Mask, Callable[[int], str]], None]  # as `Assets.refuse`

DAYS_A_YEAR = 365.0
FREQUENCIES = (1, 2, 3, 4, 6, 12)

_BLOCK = 16_384  # payments solved together, so that their arrays stay in the processor's cache
_MOST_STEPS, _TOLERANCE = 200, 1e-9  # a step from an error of 1e-9 leaves one near 1e-18
_ANY_PERCENT, _LIKELY_PERCENT = 0.5, 0.2  # a coupon typed as 0.5 or 0.25 means that many percent
_LOWEST_SPREAD, _HIGHEST_SPREAD = -0.1, 1.0


@dataclass(frozen=True, eq=False)
class Payments:
    """Bond `b` has `counts[b]` payments, at least one, the earliest first."""

    counts: Indices
    times: Floats
    amounts: Floats

    @cached_property
    def ends(self) -> Indices:
        return np.cumsum(self.counts, dtype=np.intp)

    @cached_property
    def starts(self) -> Indices:
        return self.ends - self.counts

    def each(self, of_bonds: Floats) -> Floats:
        """A figure of each bond, repeated for each of its payments."""
        return np.repeat(of_bonds, self.counts)

    def totals(self, of_payments: Floats) -> Floats:
        return np.add.reduceat(of_payments, self.starts)

    def discounted(self, rates: Floats) -> Floats:
        """Each payment's present value at its own annually compounded rate."""
        factors = np.log1p(rates)
        factors *= self.times
        np.exp(np.negative(factors, out=factors), out=factors)
        factors *= self.amounts
        return factors

    def blocks(self) -> Iterator[tuple["Payments", slice, slice]]:
        """Runs of whole bonds, each with its place among the bonds and among the payments."""
        cuts = np.searchsorted(self.ends, np.arange(_BLOCK, self.ends[-1], _BLOCK))
        edges = sorted({0, *cuts.tolist(), len(self.counts)})
        for first, last in pairwise(edges):
            bonds, flows = slice(first, last), slice(self.starts[first], self.ends[last - 1])
            yield Payments(self.counts[bonds], self.times[flows], self.amounts[flows]), bonds, flows


def check_terms(
    day: np.datetime64, maturities: Days, coupons: Floats, frequencies: Floats, refuse: Refuse
) -> None:
    """A term that is not given, as NaT or NaN, passes."""
    refuse(
        maturities <= day,
        lambda i: (
            f"it matured on {maturities[i]}, by the valuation date, {day}. Correct either date. "
            "If it was repaid, count the proceeds as cash."
        ),
    )
    refuse(
        maturities > day + np.timedelta64(366 * limits.PROJECTION_YEARS, "D"),
        lambda i: (
            f"its maturity, {maturities[i]}, is over {limits.PROJECTION_YEARS} years away. Give "
            "a perpetual bond the date on which you expect it to be repaid."
        ),
    )
    refuse(coupons < 0, lambda i: f"the coupon is {coupons[i]:.10g}. It must be 0 or more.")
    refuse(coupons >= _ANY_PERCENT, lambda i: _percent(coupons[i], ""))
    refuse(
        np.isfinite(frequencies)
        & ~np.isin(frequencies, FREQUENCIES)
        & ~((frequencies == 0) & ~(coupons > 0)),
        lambda i: (
            f"the frequency is {frequencies[i]:.10g}. Give the number of coupons a year: "
            f"{', '.join(map(str, FREQUENCIES))}."
        ),
    )


def check_coupons_alike(coupons: Floats, refuse: Refuse) -> None:
    """Among one currency's coupons, one of 0.25 beside others near 0.03 is a percent."""
    usual = coupons[(coupons > 0) & (coupons < _LIKELY_PERCENT)]
    if len(usual) and (typical := float(np.median(usual))) < _LIKELY_PERCENT / 2:
        refuse(
            coupons >= _LIKELY_PERCENT,
            lambda i: _percent(coupons[i], f", among coupons near {typical:.2%}"),
        )


def _percent(coupon: float, beside: str) -> str:
    return (
        f"the coupon is {coupon:.10g}, which is {coupon:.1%} a year{beside}. If that is a "
        f"percent, write {coupon:.10g}% or {coupon / 100:.10g}."
    )


class _Calendar:
    """Each bond's coupon dates, as days after the valuation date."""

    def __init__(self, day: np.datetime64, maturities: Days, frequencies: Floats) -> None:
        # The last coupon paid is later than this.
        origin = day.astype("datetime64[M]") - np.timedelta64(24, "M")
        self.months = (maturities.astype("datetime64[M]") - origin).astype(np.intp)
        firsts = (origin + np.arange(self.months.max() + 2, dtype="m8[M]")).astype("datetime64[D]")
        self.firsts = (firsts - day).astype(np.float64)
        self.lasts = self.firsts[1:] - 1
        due = (maturities - day).astype(np.float64)
        at_end = due == self.lasts[self.months]
        self.offsets = np.where(at_end, 31.0, due - self.firsts[self.months])
        self.steps = (12 / frequencies).astype(np.intp)
        counts = (self.months - 24) // self.steps + 1
        self.counts: Indices = counts - (self.before_maturity(counts - 1) <= 0)

    def before_maturity(self, periods: Indices) -> Floats:
        return self._days(self.months - periods * self.steps, self.offsets)

    def all_days(self) -> Floats:
        fix = "Merge rows of one security, or give fewer coupons a year."
        total = float(self.counts.sum(dtype=np.float64))
        checks.within_limit("the bonds", total, limits.BOND_PAYMENTS, "payments", fix)
        counts = self.counts
        gaps = np.repeat(self.steps, counts)
        firsts = self.months - (counts - 1) * self.steps
        gaps[np.cumsum(counts) - counts] = firsts - np.append(0, self.months[:-1])
        return self._days(np.cumsum(gaps, out=gaps), np.repeat(self.offsets, counts))

    def _days(self, months: Indices, offsets: Floats) -> Floats:
        days: Floats = self.firsts.take(months)
        days += offsets
        np.minimum(days, self.lasts.take(months), out=days)
        return days


def fixed_payments(
    day: np.datetime64, maturities: Days, coupons: Floats, nominals: Floats, frequencies: Floats
) -> Payments:
    """What is due after `day`. A zero-coupon bond keeps its coupon dates, with payments of 0."""
    calendar = _Calendar(day, maturities, frequencies)
    times = calendar.all_days()
    times /= DAYS_A_YEAR
    amounts = np.repeat(nominals * coupons / frequencies, calendar.counts)
    payments = Payments(calendar.counts, times, amounts)
    amounts[payments.ends - 1] += nominals
    return payments


def accrued_share(day: np.datetime64, maturities: Days, frequencies: Floats) -> Floats:
    """The share of a year's coupon that has accrued since the last one was paid."""
    calendar = _Calendar(day, maturities, frequencies)
    last, coming = (calendar.before_maturity(calendar.counts - back) for back in (0, 1))
    return -last / (coming - last) / frequencies


def spreads_over(payments: Payments, rates: Floats, values: Floats, refuse: Refuse) -> Floats:
    """What must be added to each payment's spot rate for each bond to be worth its value."""
    due = payments.totals(payments.amounts)

    def unreachable(i: int) -> str:
        return (
            f"no credible spread makes payments of {due[i]:,.10g} worth {values[i]:,.10g}. Give "
            "the value and the nominal of the whole holding, in one currency and unit, and not "
            "a price per 100. In a table of assets, a distressed or convertible bond can take a "
            "duration in place of its nominal."
        )

    refuse((values <= 1e-4 * due) | (values > 3 * due) | (due <= 0), unreachable)
    spreads = _solved(payments, rates, values)
    # Days before maturity, a small gap in price is a large spread, and harms nothing.
    dear = (spreads < _LOWEST_SPREAD) & (values > 1.1 * due)
    cheap = (spreads > _HIGHEST_SPREAD) & (values < 0.9 * due)
    refuse(~np.isfinite(spreads) | dear | cheap, unreachable)
    return spreads


def yields_and_durations(payments: Payments, values: Floats) -> tuple[Floats, Floats]:
    """The annually compounded yield, and the modified duration at it."""
    yields = _solved(payments, np.zeros(len(payments.times)), values)
    return yields, modified_durations(payments, values, yields)


def modified_durations(payments: Payments, values: Floats, yields: Floats) -> Floats:
    weighted = payments.discounted(payments.each(yields)) * payments.times
    return payments.totals(weighted) / values / (1 + yields)


@np.errstate(all="ignore")  # a bond that overflows is left as NaN
def _solved(payments: Payments, rates: Floats, values: Floats) -> Floats:
    spreads = np.empty(len(values))
    for block, bonds, flows in payments.blocks():
        spreads[bonds] = _newton(block, rates[flows], np.log(values[bonds]))
    return spreads


def _newton(payments: Payments, rates: Floats, log_values: Floats) -> Floats:
    """The log of a bond's value is convex in its spread, so steps from below never overshoot."""
    floor = -1 - np.minimum.reduceat(rates, payments.starts)
    # The start is exact for a single payment.
    due = payments.totals(payments.amounts)
    mean_time = payments.totals(payments.amounts * payments.times) / due
    spreads = np.expm1((np.log(due) - log_values) / mean_time) - rates[payments.ends - 1]
    spreads = np.where(spreads > floor, spreads, floor / 2)
    for _ in range(_MOST_STEPS):
        shifted = payments.each(spreads)
        shifted += rates
        present = payments.discounted(shifted)
        values = payments.totals(present)
        present *= payments.times
        shifted += 1
        present /= shifted
        errors = np.log(values) - log_values
        stepped = spreads + errors * values / payments.totals(present)
        spreads = np.where(stepped <= floor, (spreads + floor) / 2, stepped)
        if not (np.abs(errors) > _TOLERANCE).any():
            break
    return np.where(np.abs(errors) <= _TOLERANCE, spreads, np.nan)
