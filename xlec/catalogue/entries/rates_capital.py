"""Valuation on a curve, interest-rate capital and its back-test."""

from xlec.catalogue.arguments.basic import TENORS, VECTOR, one_of
from xlec.catalogue.arguments.common import CONFIDENCE, optional
from xlec.catalogue.arguments.rates import SCENARIOS, TIMES
from xlec.catalogue.entries import rates
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import PARSONS_LO
from xlec.core import checks
from xlec.core.curves.bootstrap import COUPONS, bootstrap_spot
from xlec.core.rates.backtest import PastLosses, interest_backtest, interest_losses
from xlec.core.rates.valuation import (
    COMPOUNDINGS,
    InterestDeficits,
    discount_value,
    interest_deficits,
    interest_ec,
    spot_rate,
)

_NET_FLOWS = Argument(
    "cash_flows", VECTOR, "Net cash flows: assets positive, liabilities negative."
)
_TIMES = Argument("times", TIMES, "When each cash flow falls, in years from the valuation date.")
_SCENARIOS = Argument("scenarios", SCENARIOS, "A PCA_SCENARIOS table, with its header row.")
_TENORS = Argument("tenors", TIMES, "The tenor of each rate: years, or labels such as 3M or 26X1.")

_ONE_COMPONENT = [["tenor", "base", "PC1+", "PC1-"], [1, 0.1, 0.21, 0]]
_FALL_AND_RISE = [["1Y"], [0.1], [0.21], [0.1]]


def _deficit_table(found: InterestDeficits) -> Table:
    names = [f"PC{n + 1}" for n in range(len(found.up))]
    return Table.of_columns(
        {"component": names, "up": found.up, "down": found.down, "deficit": found.deficits}
    )


def _loss_table(past: PastLosses) -> Table:
    when = {"row": past.rows + 1} if past.dates is None else {"date": past.dates}
    return Table.of_columns({**when, "loss": past.losses})


ENTRIES = (
    Entry(
        name="DISCOUNT_VALUE",
        category=Category.RATES,
        summary="The present value of cash flows, at one rate, at a rate each, or on a spot curve.",
        arguments=(
            Argument("cash_flows", VECTOR, "The amounts."),
            _TIMES,
            Argument("rates", VECTOR, "One rate, one per cash flow, or a spot rate per tenor."),
            optional(
                "tenors",
                TIMES,
                "Makes rates a spot curve, linear between these tenors and flat outside them.",
            ),
            optional(
                "compounding",
                one_of(COMPOUNDINGS),
                '"annual" (the default), "semiannual", "quarterly", "monthly" or "continuous".',
            ),
        ),
        returns="One amount.",
        function=discount_value,
        example=Example(([[110, 121]], [[1, 2]], 0.1), 200),
    ),
    Entry(
        name="SPOT_RATE",
        category=Category.RATES,
        summary="A curve's rate at any time: linear between its tenors and flat outside them.",
        arguments=(
            Argument("times", TIMES, "One or more times, in years."),
            Argument("rates", VECTOR, "The curve's spot rates."),
            _TENORS,
        ),
        returns="A rate for each time.",
        function=spot_rate,
        present=rates.number_or_column,
        example=Example((4, [[0.02, 0.06]], [[1, 5]]), 0.05),
    ),
    Entry(
        name="TENOR_YEARS",
        category=Category.RATES,
        summary="The years that tenor labels stand for, as every xlec function reads them.",
        arguments=(Argument("tenors", TENORS, "Labels such as 3M, 10 Yr, 28D or 26X1."),),
        returns="Years, for each label.",
        function=lambda tenors: checks.positive("tenors", tenors),
        present=rates.number_or_column,
        example=Example(([["3M", "26X1"]],), [[0.25], [2]]),
    ),
    Entry(
        name="BOOTSTRAP_SPOT",
        category=Category.RATES,
        summary="Annually compounded spot rates from par swap rates or par yields.",
        arguments=(
            Argument("par_rates", VECTOR, "The quoted par rates, as decimals."),
            _TENORS,
            optional(
                "coupons",
                one_of(COUPONS),
                '"annual" (the default), "semiannual" (US Treasury), "quarterly", "monthly", '
                '"28-day" (TIIE swaps) or "182-day". The last two accrue actual/360.',
            ),
        ),
        returns="A column of spot rates, linear between the tenors, that price each quote at par.",
        function=bootstrap_spot,
        example=Example((0.05, "26X1", "28-day"), (1 + 0.05 * 28 / 360) ** (365 / 28) - 1),
        notes="A tenor under one coupon period earns simple interest. The 182-day coupon of UDI "
        "swaps is not checked against a source.",
    ),
    Entry(
        name="INTEREST_EC",
        category=Category.RATES,
        summary="Interest-rate capital: the root sum of squares of each component's worse loss.",
        arguments=(_NET_FLOWS, _TIMES, _SCENARIOS),
        returns="One amount, 0 or more.",
        function=interest_ec,
        example=Example((121, 1, _ONE_COMPONENT), 10),
        source=f"{PARSONS_LO}, Figure 19",
        notes="The curves are annual spot rates, linear between the tenors and flat outside them.",
    ),
    Entry(
        name="INTEREST_DEFICITS",
        category=Category.RATES,
        summary="The change in net value under each component's shocks, and the deficit it leaves.",
        arguments=(_NET_FLOWS, _TIMES, _SCENARIOS),
        returns="A table: component, up, down, deficit.",
        function=interest_deficits,
        present=_deficit_table,
        example=Example(
            (121, 1, _ONE_COMPONENT), [["component", "up", "down", "deficit"], ["PC1", -10, 11, 10]]
        ),
        source=f"{PARSONS_LO}, Figure 19",
    ),
    Entry(
        name="INTEREST_LOSSES",
        category=Category.RATES,
        summary="What each past one-year move in rates would cost these cash flows today.",
        arguments=(
            *(_NET_FLOWS, _TIMES, rates.HISTORY, rates.THRESHOLD),
            *(rates.FREQUENCY, rates.SHIFT, rates.BASE_CURVE),
        ),
        returns="A table: the date (or row) at which the move ends, and the loss. A gain is "
        "negative.",
        function=interest_losses,
        present=_loss_table,
        example=Example((121, 1, _FALL_AND_RISE, 0.05, "annual"), 10, at=(2, 2)),
        notes="Each move is measured in transformed rates and applied to the base curve.",
    ),
    Entry(
        name="INTEREST_BACKTEST",
        category=Category.RATES,
        summary="How often past one-year moves lose more than the capital, beside the count that "
        "the confidence level implies.",
        arguments=(
            *(_NET_FLOWS, _TIMES, rates.HISTORY, rates.THRESHOLD, CONFIDENCE),
            *(rates.FREQUENCY, rates.SHIFT, rates.BASE_CURVE, rates.COMPONENTS),
        ),
        returns="A table of one row: capital, moves, exceedances, expected, episodes, worst_loss.",
        function=interest_backtest,
        present=Table.of_one_row,
        example=Example((100, 10, rates.ZIGZAG, 0.04, 0.995, "annual"), 6 * 0.005, at=(2, 4)),
        notes="Moves overlap, so one bad year gives several exceedances; those less than a year "
        "apart make one episode. The capital is calibrated on the same history.",
    ),
)
