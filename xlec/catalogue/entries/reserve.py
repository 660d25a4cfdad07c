"""The chain ladder and Bornhuetter-Ferguson: reserves, cash flows and their errors."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlec.catalogue.arguments.basic import NUMBER, VECTOR, one_of
from xlec.catalogue.arguments.common import SPOT_RATES, SPOT_TENORS, optional
from xlec.catalogue.arguments.reserve import EXCLUDED, PRIORS, TRIANGLE
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.core.reserve.chain_ladder import (
    Excluded,
    Priors,
    chain_ladder,
    reserve_bel,
    reserve_bf,
)
from xlec.core.reserve.mack import HORIZONS, Mack, mack, reserve_se
from xlec.core.reserve.margins import reserve_runoff
from xlec.core.reserve.triangle import Triangle

MACK = "Mack (1993), Distribution-free Calculation of the Standard Error of Chain Ladder Estimates"
MERZ_WUTHRICH = "Merz and Wüthrich (2008), Modelling the Claims Development Result"

TRIANGLE_ARGUMENT = Argument(
    "triangle",
    TRIANGLE,
    "Cumulative payments, with a row for each origin, oldest first, and the future blank. Labels "
    "are optional: origins are years unless they, or ages in months, say otherwise.",
)
OPTIONAL_CURVE = (
    replace(
        SPOT_RATES,
        help=f"{SPOT_RATES.help} No discounting by default.",
        optional=True,
        zero_is_default=True,
    ),
    SPOT_TENORS,
)
TAIL = optional(
    "tail",
    NUMBER,
    "The factor from the last age to ultimate, such as 1.05, paid one period after that age. 1 by "
    "default.",
)
EXCLUDED_ARGUMENT = optional(
    "excluded",
    EXCLUDED,
    "Link ratios to leave out: rows of origin (its label, or its row if there are none) and the "
    "age, counted from 1, at which the ratio starts.",
)
ADJUSTMENTS = (TAIL, EXCLUDED_ARGUMENT)
HORIZON = Argument("horizon", one_of(HORIZONS), "Next year's result, or the whole run-off.")
_PRIORS = optional(
    "priors",
    PRIORS,
    "Rows of origin and expected ultimate, for the origins that Bornhuetter-Ferguson is to "
    "reserve. A blank ultimate keeps the chain ladder.",
)


def staircase(*rows: Sequence[float]) -> list[list[Any]]:
    return [[*row, *[""] * (len(rows[0]) - len(row))] for row in rows]


def origin_cell(label: str) -> int | str:
    """A year is a number, so that a lookup finds it."""
    return int(label) if label.isdecimal() and label[0] != "0" and len(label) < 10 else label


_SMALL = staircase([100, 150, 165], [200, 300], [400])  # its factors are 1.5 and 1.1
# The Reinsurance Association of America's triangle. Its results here are from R's ChainLadder.
RAA = staircase(
    [5012, 8269, 10907, 11805, 13539, 16181, 18009, 18608, 18662, 18834],
    [106, 4285, 5396, 10666, 13782, 15599, 15496, 16169, 16704],
    [3410, 8992, 13873, 16141, 18735, 22214, 22863, 23466],
    [5655, 11555, 15766, 21266, 23425, 26083, 27067],
    [1092, 9565, 15836, 22169, 25955, 26180],
    [1513, 6445, 11702, 12935, 15852],
    [557, 4020, 10946, 12314],
    [1351, 6947, 13112],
    [3133, 5395],
    [2063],
)
# Its first ratios are 1.4, 1.6 and 1.5, so their variance is 1. All later ones agree.
EVEN = staircase([100, 140, 154, 154], [100, 160, 176], [100, 150], [100])


def _by_origin(
    triangle: Triangle,
    tail: float = 1.0,
    excluded: Excluded | None = None,
    priors: Priors | None = None,
) -> Table:
    errors = mack(triangle, tail, excluded)
    latest, reserves = triangle.latest, errors.ladder.future_increments(priors).sum(axis=1)
    amounts = {"latest": latest, "ultimate": latest + reserves, "reserve": reserves}
    return Table.of_columns(
        {
            "origin": [*map(origin_cell, triangle.origins), "Total"],
            **{name: [*column, column.sum()] for name, column in amounts.items()},
            "one_year_se": [*errors.one_year_by_origin, errors.one_year_se],
            "ultimate_se": [*errors.ultimate_by_origin, errors.ultimate_se],
        }
    )


def _factors(errors: Mack) -> Table:
    ladder = errors.ladder
    counts = ladder.used.sum(axis=0).tolist()
    return Table.of_columns(
        {
            "age": range(1, len(ladder.factors) + 1),
            "factor": ladder.factors,
            "to_ultimate": ladder.to_ultimate[:-1],
            "sigma": errors.variances**0.5,
            "se": (errors.variances / errors.volumes) ** 0.5,
            "ratios": [*counts, 0][: len(ladder.factors)],
        }
    )


def _cash_flows(
    triangle: Triangle,
    tail: float = 1.0,
    excluded: Excluded | None = None,
    priors: Priors | None = None,
) -> Table:
    flows = chain_ladder(triangle, tail, excluded).cash_flows(priors)
    return Table.of_columns({"time": flows.times, "amount": flows.amounts})


ENTRIES = (
    Entry(
        name="RESERVE_BEL",
        category=Category.RESERVE,
        summary="The chain-ladder reserve of a triangle, discounted if a curve is given.",
        arguments=(TRIANGLE_ARGUMENT, *OPTIONAL_CURVE, *ADJUSTMENTS, _PRIORS),
        returns="One amount. Factors are weighted by volume, and payments fall at mid-period.",
        function=reserve_bel,
        example=Example((_SMALL,), 290),
        notes="It holds only what the triangle does: add any claims-handling expenses.",
    ),
    Entry(
        name="RESERVE_BF",
        category=Category.RESERVE,
        summary="The Bornhuetter-Ferguson reserve of a triangle, discounted if a curve is given.",
        arguments=(
            TRIANGLE_ARGUMENT,
            Argument("premiums", VECTOR, "Each origin's earned premium, oldest first."),
            Argument(
                "loss_ratios", VECTOR, "The expected loss ratio: one, or one for each origin."
            ),
            *OPTIONAL_CURVE,
            *ADJUSTMENTS,
        ),
        returns="The sum of premium × loss ratio × the share that the chain ladder has yet to pay.",
        function=reserve_bf,
        example=Example((_SMALL, [[200, 550, 825]], [[0.9, 0.8, 0.8]]), 300),
        source="Bornhuetter and Ferguson (1972), The Actuary and IBNR",
    ),
    Entry(
        name="RESERVE_SE",
        category=Category.RESERVE,
        summary="The standard error of the undiscounted chain-ladder reserve: Merz and Wüthrich's "
        "over one year, or Mack's to ultimate.",
        arguments=(TRIANGLE_ARGUMENT, HORIZON, *ADJUSTMENTS),
        returns="One amount.",
        function=reserve_se,
        example=Example((RAA, "one_year"), 25181.9509, tolerance=3e-9),
        source=f"{MACK}; {MERZ_WUTHRICH}",
    ),
    Entry(
        name="RESERVE_TABLE",
        category=Category.RESERVE,
        summary="Each origin's reserve and its standard errors.",
        arguments=(TRIANGLE_ARGUMENT, *ADJUSTMENTS, _PRIORS),
        returns="A table: origin, latest, ultimate, reserve, one_year_se, ultimate_se. The last "
        "row is the total. The errors are the chain ladder's, whatever the priors.",
        function=_by_origin,
        example=Example((RAA,), 24566.2879, at=(11, 6), tolerance=3e-9),
        source=f"{MACK}; {MERZ_WUTHRICH}",
    ),
    Entry(
        name="RESERVE_FACTORS",
        category=Category.RESERVE,
        summary="The chain ladder's development factors, and how well each is known.",
        arguments=(TRIANGLE_ARGUMENT, *ADJUSTMENTS),
        returns="A table: age, factor (to the next age), to_ultimate, Mack's sigma, se of the "
        "factor, and the number of ratios behind it. A tail is the last row.",
        function=mack,
        present=_factors,
        example=Example((EVEN,), 1.65, at=(2, 3)),
        source=MACK,
    ),
    Entry(
        name="RESERVE_CASH_FLOWS",
        category=Category.RESERVE,
        summary="The reserve's expected payments in each future period.",
        arguments=(TRIANGLE_ARGUMENT, *ADJUSTMENTS, _PRIORS),
        returns="A table: time in years, at mid-period, and amount.",
        function=_cash_flows,
        example=Example((_SMALL,), [["time", "amount"], [0.5, 230], [1.5, 60]]),
    ),
    Entry(
        name="RESERVE_RUNOFF",
        category=Category.RESERVE,
        summary="The reserve and the standard error of each future year's result, seen from today.",
        arguments=(TRIANGLE_ARGUMENT, *ADJUSTMENTS),
        returns="A table: year (from 1), reserve at its start, se. The squares of se add up to "
        "that of Mack's error.",
        function=reserve_runoff,
        present=lambda path: Table.of_columns(
            {"year": range(1, len(path.se) + 1), "reserve": path.reserve, "se": path.se}
        ),
        example=Example((RAA,), 7330.7498, at=(3, 3), tolerance=1e-8),
        source="Merz and Wüthrich (2014), Claims Run-Off Uncertainty: The Full Picture",
    ),
)
