"""Fixed-coupon bonds given as parallel lists: their payments, spreads, yields and durations."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Days, Floats, Mask
from xlec.core.curves.curve import SpotRates, spot_curve
from xlec.core.curves.discounting import BASIS_POINT
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.market.bonds import (
    DAYS_A_YEAR,
    Payments,
    check_coupons_alike,
    check_terms,
    fixed_payments,
    modified_durations,
    spreads_over,
)
from xlec.core.rates.history import as_dates
from xlec.core.totals import no_total_row

Dates = Any  # dates, datetime64 or ISO text


@dataclass(frozen=True, eq=False)
class BondCashFlows(Displayed, columns="time=times amount=amounts", index="date=dates"):
    dates: Days
    times: Floats
    amounts: Floats


def bond_cash_flows(
    valuation_date: Dates,
    maturities: Dates,
    coupons: ArrayLike,
    nominals: ArrayLike,
    frequencies: ArrayLike = 1,
) -> BondCashFlows:
    """What all the bonds pay on each coupon date after the valuation date."""
    payments, _ = _bonds(valuation_date, maturities, coupons, nominals, frequencies)
    days = np.rint(payments.times * DAYS_A_YEAR).astype(np.intp)
    due = np.flatnonzero(np.bincount(days))
    amounts = np.bincount(days, payments.amounts).astype(np.float64)[due]
    dates = _days("valuation_date", valuation_date)[0] + due.astype("timedelta64[D]")
    return BondCashFlows(dates, due / DAYS_A_YEAR, amounts)


def bond_spread(
    valuation_date: Dates,
    maturities: Dates,
    coupons: ArrayLike,
    nominals: ArrayLike,
    market_values: ArrayLike,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
    frequencies: ArrayLike = 1,
) -> Floats:
    """What must be added to the annual spot rates for each bond to be worth its market value."""
    curve = spot_curve(spot_rates, tenors)
    terms = (valuation_date, maturities, coupons, nominals, frequencies)
    payments, values = _bonds(*terms, market_values)
    return spreads_over(payments, curve.spot(payments.times), values, _refuse)


def bond_yield(
    valuation_date: Dates,
    maturities: Dates,
    coupons: ArrayLike,
    nominals: ArrayLike,
    market_values: ArrayLike,
    frequencies: ArrayLike = 1,
) -> Floats:
    """Each bond's annually compounded yield to maturity."""
    return bond_spread(
        valuation_date, maturities, coupons, nominals, market_values, 0.0, None, frequencies
    )


def bond_duration(
    valuation_date: Dates,
    maturities: Dates,
    coupons: ArrayLike,
    nominals: ArrayLike,
    market_values: ArrayLike,
    frequencies: ArrayLike = 1,
) -> Floats:
    """Each bond's modified duration, at its annually compounded yield."""
    terms = (valuation_date, maturities, coupons, nominals, frequencies)
    payments, values = _bonds(*terms, market_values)
    yields = spreads_over(payments, np.zeros(len(payments.times)), values, _refuse)
    return modified_durations(payments, values, yields)


def bond_pv01(
    valuation_date: Dates,
    maturities: Dates,
    coupons: ArrayLike,
    nominals: ArrayLike,
    market_values: ArrayLike,
    frequencies: ArrayLike = 1,
) -> Floats:
    """The fall in each bond's value for each basis point by which its yield rises."""
    maturities, values = checks.aligned(maturities=maturities, market_values=market_values)
    durations = bond_duration(valuation_date, maturities, coupons, nominals, values, frequencies)
    return BASIS_POINT * durations * checks.vector("market_values", values)


def _bonds(
    valuation_date: Dates,
    maturities: Dates,
    coupons: ArrayLike,
    nominals: ArrayLike,
    frequencies: ArrayLike,
    market_values: ArrayLike | None = None,
) -> tuple[Payments, Floats]:
    """One coupon or one frequency serves every bond."""
    given = {"maturities": maturities, "coupons": coupons, "nominals": nominals}
    given |= {"frequencies": frequencies, "market_values": market_values}
    given = dict(zip(given, checks.aligned(**given), strict=True))
    due, day = _days("maturities", given.pop("maturities")), _days("valuation_date", valuation_date)
    if len(day) > 1:
        raise ShapeError("valuation_date has several dates. Give one.")
    checks.within_limit("maturities", len(due), limits.ASSETS, "bonds", "Merge like bonds.")
    lists = {name: checks.vector(name, x) for name, x in given.items() if x is not None}
    for name in ("coupons", "frequencies"):
        lists[name] = np.resize(lists[name], len(due)) if np.ndim(given[name]) == 0 else lists[name]
    checks.same_length(maturities=due, **lists)
    faces = checks.non_negative("nominals", lists["nominals"])
    no_total_row("nominals", checks.series_labels(given["nominals"]), faces)
    check_terms(day[0], due, lists["coupons"], lists["frequencies"], _refuse)
    check_coupons_alike(lists["coupons"], _refuse)
    yearly = np.maximum(lists["frequencies"], 1)
    payments = fixed_payments(day[0], due, lists["coupons"], faces, yearly)
    return payments, lists.get("market_values", faces)


def _days(name: str, dates: Dates) -> Days:
    days = as_dates(name, dates).ravel()
    if not len(days):
        raise ShapeError(f"{name} is empty. Give a date, such as 2026-12-31.")
    return days


def _refuse(wrong: Mask, problem: Callable[[int], str]) -> None:
    if wrong.any():
        first = int(wrong.argmax())
        raise InputError(f"bond {first + 1}: {problem(first)}")
