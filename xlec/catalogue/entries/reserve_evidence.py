"""How far a triangle bears out the chain ladder, and the capital that rests on it."""

from collections.abc import Sequence

import numpy as np

from xlec.catalogue.arguments.common import CONFIDENCE
from xlec.catalogue.entries.reserve import (
    EVEN,
    EXCLUDED_ARGUMENT,
    RAA,
    TRIANGLE_ARGUMENT,
    origin_cell,
    staircase,
)
from xlec.catalogue.entry import Category, Entry, Example, Table
from xlec.core.reserve import diagnostics
from xlec.core.reserve.capital import METHODS, BacktestYear, reserve_backtest
from xlec.core.reserve.mack import Mack, mack

_ON_RATIOS = (TRIANGLE_ARGUMENT, EXCLUDED_ARGUMENT)
_FIGURES = ("years_ago", "reserve", "se", "rise", *METHODS)


def _backtest(years: Sequence[BacktestYear]) -> Table:
    rows = [
        [*(getattr(year, name) for name in _FIGURES), *map(year.exceeds, METHODS), year.note]
        for year in years
    ]
    return Table([*_FIGURES, *(f"{method}_exceeded" for method in METHODS), "note"], rows)


def _residuals(errors: Mack) -> Table:
    triangle, found = errors.ladder.triangle, diagnostics.residuals(errors)
    rows = []
    for row, age in np.argwhere(errors.ladder.used).tolist():
        before, after = triangle.amounts[row, age : age + 2]
        place = [origin_cell(triangle.origins[row]), age + 1, row + age + 2]
        residual = None if np.isnan(found[row, age]) else found[row, age]
        rows.append([*place, after / before if before else None, residual])
    return Table(["origin", "age", "diagonal", "ratio", "residual"], rows)


ENTRIES = (
    Entry(
        name="RESERVE_BACKTEST",
        category=Category.RESERVE,
        summary="Removes a triangle's diagonals year by year, and sets the capital of each earlier "
        "year end against the rise in the ultimate that followed.",
        arguments=(TRIANGLE_ARGUMENT, CONFIDENCE),
        returns="A table, latest year first: years_ago, reserve, se, rise, each method's capital "
        "and whether it was exceeded, and a note where there was no estimate.",
        function=reserve_backtest,
        present=_backtest,
        # A year ago this was EVEN. Its youngest origin then came to 200, not 150, and 1.1 remains.
        example=Example(
            (
                staircase(
                    [100, 140, 154, 154, 154],
                    [100, 160, 176, 176],
                    [100, 150, 165],
                    [100, 200],
                    [100],
                ),
            ),
            55,
            at=(2, 4),
        ),
        notes="A few years can show that capital is too low, but never that it holds at 99.5%.",
    ),
    Entry(
        name="RESERVE_DIAGNOSTICS",
        category=Category.RESERVE,
        summary="Tests the chain ladder's assumptions: calendar effects, correlation between "
        "successive link ratios, a calendar trend in the residuals, and an unusual latest year.",
        arguments=_ON_RATIOS,
        returns="A table: measure, statistic, expected, deviation, p_value. A small p_value speaks "
        "against the chain ladder.",
        function=diagnostics.reserve_diagnostics,
        present=lambda tests: Table(
            ["measure", "statistic", "expected", "deviation", "p_value"],
            [[*vars(test).values(), test.p_value] for test in tests],
        ),
        example=Example((RAA,), 12.875, at=(2, 3)),
        source="Mack (1994), Measuring the Variability of Chain Ladder Reserve Estimates",
    ),
    Entry(
        name="RESERVE_RESIDUALS",
        category=Category.RESERVE,
        summary="Each link ratio, and its distance from the chain ladder's factor in standard "
        "deviations.",
        arguments=_ON_RATIOS,
        returns="A table: origin, age (where the ratio starts), diagonal (where it ends, from 1), "
        "ratio, residual. A ratio that has no others to differ from has no residual.",
        function=mack,
        present=_residuals,
        example=Example((EVEN,), -1, at=(2, 5)),
    ),
    Entry(
        name="RESERVE_CALENDAR",
        category=Category.RESERVE,
        summary="Each calendar period's payments on earlier origins, beside what the chain "
        "ladder's factors expect. Inflation or a change in claims handling shows as a run of z.",
        arguments=_ON_RATIOS,
        returns="A table: diagonal (from 2), actual, expected, and z, the sum of its residuals in "
        "standard deviations.",
        function=diagnostics.reserve_calendar,
        present=lambda found: Table.of_columns(
            {"diagonal": range(2, len(found.z) + 2), **vars(found)}
        ),
        example=Example((EVEN,), 64, at=(3, 3)),
    ),
)
