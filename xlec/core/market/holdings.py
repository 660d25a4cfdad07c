"""One currency's bonds, loans and deposits, calibrated so that they can be valued on any curve."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlec.core import limits
from xlec.core.checks import Floats, Mask
from xlec.core.curves.curve import Curve
from xlec.core.market.assets import Assets
from xlec.core.market.bonds import (
    Payments,
    check_coupons_alike,
    check_terms,
    fixed_payments,
    spreads_over,
    yields_and_durations,
)


@dataclass(frozen=True, eq=False)
class _Resets:
    """The coupons that are not yet set: where they are among the payments, and their terms."""

    at: Mask
    nominals: Floats
    margins: Floats  # for one period
    redemptions: Floats

    def on(self, payments: Payments, curve: Curve) -> Payments:
        """Each pays the curve's forward rate for its period and the margin, or else nothing."""
        if not len(self.nominals):
            return payments
        ends, starts = payments.times[self.at], payments.times[np.roll(self.at, -1)]
        rates = curve.discount(starts) / curve.discount(ends) - 1 + self.margins
        amounts = payments.amounts.copy()
        amounts[self.at] = self.nominals * np.maximum(rates, 0) + self.redemptions
        return replace(payments, amounts=amounts)


@dataclass(frozen=True, eq=False)
class Holdings:
    """`payments` are those expected on the base curve. A spread stays put when rates move."""

    payments: Payments
    spreads: Floats
    values: Floats
    resets: _Resets | None = None

    def values_on(self, curve: Curve, spread_shifts: Floats | float = 0.0) -> Floats:
        payments = self.resets.on(self.payments, curve) if self.resets else self.payments
        rates = curve.spot(payments.times) + payments.each(self.spreads + spread_shifts)
        return payments.totals(payments.discounted(rates))

    @cached_property
    def yields_and_durations(self) -> tuple[Floats, Floats]:
        return yields_and_durations(self.payments, self.values)


def has_cash_flows(debt: Assets) -> Mask:
    """Whether each asset's terms give its payments. A floating note needs no coupon for that."""
    paying = np.isfinite(debt.coupons) | (debt.coupon_types == "floating")
    return np.asarray(paying & np.isfinite(debt.nominals) & ~np.isnat(debt.maturities))


def check_debt(debt: Assets, day: np.datetime64) -> None:
    check_terms(day, debt.maturities, debt.coupons, debt.frequencies, debt.refuse)

    def lacking(i: int) -> str:
        terms = {
            "nominal": np.isnan(debt.nominals[i]),
            "coupon (0 if it pays none)": np.isnan(debt.coupons[i]),
            "maturity": np.isnat(debt.maturities[i]),
        }
        absent = " and ".join(name for name, blank in terms.items() if blank)
        return (
            f"it is of the class {debt.classes[i]}, and its payments cannot be worked out. Give "
            f"its {absent}, or its modified duration, or correct the class."
        )

    by_duration = ~has_cash_flows(debt)
    debt.refuse(by_duration & np.isnan(debt.durations), lacking)
    debt.refuse(
        by_duration & ((debt.durations < 0) | (debt.durations > limits.PROJECTION_YEARS)),
        lambda i: f"the duration is {debt.durations[i]:,.10g}. Give it in years, from 0.",
    )
    debt.refuse(
        np.abs(debt.margins) >= 0.2,
        lambda i: f"the margin is {debt.margins[i]:.10g}. Write 0.75% or 0.0075, not 0.75 or 75.",
    )


def from_terms(debt: Assets, day: np.datetime64, curve: Curve, inflation: float) -> Holdings:
    check_coupons_alike(debt.coupons, debt.refuse)
    floating, linked = (debt.coupon_types == kind for kind in ("floating", "inflation_linked"))
    frequencies = np.where(debt.frequencies > 0, debt.frequencies, 1.0)
    short_rates = frequencies * (1 / curve.discount(1 / frequencies) - 1)
    # Of a floating note's running coupon and its margin, either gives the other.
    margins = np.where(np.isnan(debt.margins), debt.coupons - short_rates, debt.margins)
    margins = np.nan_to_num(margins)
    coupons = np.where(np.isnan(debt.coupons), np.maximum(short_rates + margins, 0), debt.coupons)
    nominals = debt.nominals * np.where(linked & (debt.index_ratios > 0), debt.index_ratios, 1)
    payments = fixed_payments(day, debt.maturities, coupons, nominals, frequencies)
    if linked.any():
        growth = payments.each(1 + inflation * linked) ** payments.times
        payments = replace(payments, amounts=payments.amounts * growth)
    resets = None
    if floating.any():
        at = np.repeat(floating, payments.counts)
        at[payments.starts] = False
        redemptions = np.zeros(len(at))
        redemptions[payments.ends - 1] = nominals
        of_each = (payments.each(nominals), payments.each(margins / frequencies), redemptions)
        resets = _Resets(at, *(figures[at] for figures in of_each))
        payments = resets.on(payments, curve)
    spreads = spreads_over(payments, curve.spot(payments.times), debt.values, debt.refuse)
    return Holdings(payments, spreads, debt.values, resets)


def from_durations(debt: Assets, curve: Curve) -> Holdings:
    """Each as the one risk-free payment that has its value and its modified duration."""
    times = debt.durations
    for _ in range(60):
        times = debt.durations * (1 + curve.spot(times))
    payments = Payments(np.ones(len(debt), np.intp), times, debt.values / curve.discount(times))
    return Holdings(payments, np.zeros(len(debt)), debt.values)
