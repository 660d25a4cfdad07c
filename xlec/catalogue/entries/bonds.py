"""Fixed-coupon bonds, by column."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from xlec.catalogue.arguments.assets import DAYS, VALUATION_DATE
from xlec.catalogue.arguments.basic import ONE_OR_EACH, VECTOR
from xlec.catalogue.arguments.common import CURVE, optional
from xlec.catalogue.entry import Argument, Axis, Category, Entry, Example, Labelling, Shape, Table
from xlec.core.market import bond_lists

_EACH = replace(ONE_OR_EACH, labelling=Labelling(Shape.LINE, Axis.ITEMS))
_TERMS = (
    VALUATION_DATE,
    Argument("maturities", DAYS, "Each bond's maturity date. Give a callable bond its last."),
    Argument("coupons", _EACH, "Each one's yearly coupon rate, or one for all. 0 for none."),
    Argument("nominals", VECTOR, "The nominal amount held of each."),
)
_VALUES = Argument(
    "market_values", VECTOR, "The value of each whole holding, with accrued interest."
)
_FREQUENCIES = optional(
    "frequencies",
    _EACH,
    "Each one's coupons a year, or one number for all: 1 (the default), 2, 3, 4, 6 or 12.",
)
_CONVENTIONS = (
    "Coupon dates step back from maturity by whole months, and stay at month ends if the maturity "
    "is at one. A payment on the valuation date is already made. Time is days over 365. "
    "ASSET_TABLE takes floating and inflation-linked bonds too."
)
# The figures are QuantLib's.
_BOND = ("2026-12-31", "2036-02-15", 0.035, 1000)
_PRICED = (*_BOND, 1012.5)


def _of_each(
    name: str, summary: str, returns: str, function: Callable[..., Any], result: float
) -> Entry:
    return Entry(
        name=name,
        category=Category.MARKET,
        summary=summary,
        arguments=(*_TERMS, _VALUES, _FREQUENCIES),
        returns=returns,
        function=function,
        example=Example(_PRICED, result, at=(1, 1)),
        notes=_CONVENTIONS,
    )


ENTRIES = (
    Entry(
        name="BOND_CASH_FLOWS",
        category=Category.MARKET,
        summary="The coupons and redemptions of a list of bonds, added up by date.",
        arguments=(*_TERMS, _FREQUENCIES),
        returns="A table: date, time in years and amount, with a row for each date, oldest first.",
        function=bond_lists.bond_cash_flows,
        present=lambda flows: Table.of_columns(
            {"date": flows.dates, "time": flows.times, "amount": flows.amounts}
        ),
        example=Example(_BOND, 1035, at=(11, 3)),
        notes=f"{_CONVENTIONS} A zero-coupon bond keeps its coupon dates, with amounts of 0.",
    ),
    Entry(
        name="BOND_SPREAD",
        category=Category.MARKET,
        summary="The spread over a curve at which each bond is worth its market value.",
        arguments=(
            *_TERMS,
            _VALUES,
            *CURVE,
            _FREQUENCIES,
        ),
        returns="A column of spreads, each to be added to the annually compounded spot rates.",
        function=bond_lists.bond_spread,
        example=Example((*_PRICED, 0.03), 0.007342855483, at=(1, 1)),
        notes=_CONVENTIONS,
    ),
    _of_each(
        "BOND_YIELD",
        "Each bond's yield to maturity, compounded annually.",
        "A column of yields.",
        bond_lists.bond_yield,
        0.037342855483,
    ),
    _of_each(
        "BOND_DURATION",
        "Each bond's modified duration, at its annually compounded yield.",
        "A column of durations, in years.",
        bond_lists.bond_duration,
        7.4441999586,
    ),
    _of_each(
        "BOND_PV01",
        "The fall in each bond's value for each basis point by which its yield rises.",
        "A column of amounts.",
        bond_lists.bond_pv01,
        7.4441999586 * 1012.5 / 10_000,
    ),
)
