"""Shocks, back-tests and correlations from the histories of indices."""

import math
from collections.abc import Mapping
from itertools import product
from statistics import NormalDist
from typing import Any

from xlec.catalogue.arguments.basic import NUMBER, one_of
from xlec.catalogue.arguments.capital import matrix_table
from xlec.catalogue.arguments.common import CONFIDENCE
from xlec.catalogue.arguments.market import INDEX, INDICES
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.core.checks import DEFAULT_CONFIDENCE
from xlec.core.errors import ShapeError
from xlec.core.market.correlation import index_correlation
from xlec.core.market.indices import DIRECTIONS, METHODS, IndexHistory, index_backtest, index_shock

_HISTORY = Argument(
    "history", INDEX, "Rows of date and level, daily to yearly. The last level of a month counts."
)
_HISTORIES = Argument(
    "histories", INDICES, "A header row, a column of dates, and a column of levels for each series."
)
_COUNTS = ("moves", "exceedances", "expected", "episodes")
_OVERLAP = (
    "One-year moves overlap, so one bad year gives several exceedances; those less than a year "
    "apart make one episode."
)
# Twelve changes: six of +25% and six of -20%, which are opposite in logarithms.
ZIGZAG: list[list[Any]] = [[f"{2010 + n}-12-31", 125 if n % 2 else 100] for n in range(13)]
_MIRRORED = [["date", "a", "b"], *([day, level, 225 - level] for day, level in ZIGZAG)]


def _index_table(
    histories: Mapping[str, IndexHistory], confidence: float = DEFAULT_CONFIDENCE
) -> Table:
    if not histories:
        raise ShapeError("histories has no levels. Give dates, and a column for each series.")
    rows = []
    for (name, history), direction, method in product(histories.items(), DIRECTIONS, METHODS[:2]):
        shock, sign = (
            index_shock(history, direction, method, confidence),
            -1 if direction == "down" else 1,
        )
        test = index_backtest(history, sign * max(sign * shock, 1e-12), confidence)
        counts = [getattr(test, count) for count in _COUNTS]
        rows.append(
            [name, direction, method, shock, history.years, *counts, sign * test.worst_loss]
        )
    return Table(["series", "direction", "method", "shock", "years", *_COUNTS, "worst"], rows)


def _backtest_table(
    history: IndexHistory, shock: float, confidence: float = DEFAULT_CONFIDENCE
) -> Table:
    test = index_backtest(history, shock, confidence)
    worst = test.worst_loss if shock > 0 else -test.worst_loss
    return Table([*_COUNTS, "worst"], [[*(getattr(test, count) for count in _COUNTS), worst]])


ENTRIES = (
    Entry(
        name="INDEX_SHOCK",
        category=Category.MARKET,
        summary="The one-year shock to shares, volatility, property, a currency or a spread, from "
        "its history.",
        arguments=(
            _HISTORY,
            Argument("direction", one_of(DIRECTIONS), '"down" or "up".'),
            Argument(
                "method",
                one_of(METHODS),
                '"lognormal" (from the volatility of monthly changes, with no drift), "empirical" '
                '(the quantile of one-year changes) or "worse" (the larger move of the two).',
            ),
            CONFIDENCE,
        ),
        returns="The relative change: negative for a fall.",
        function=index_shock,
        example=Example(
            (ZIGZAG, "down", "lognormal"),
            1.25 ** (NormalDist().inv_cdf(0.005) * math.sqrt(12 / 11)) - 1,
        ),
        notes="A smoothed series, such as house prices, defeats the lognormal method, and the "
        "empirical one rests on few separate years: compare them in INDEX_TABLE. A change across a "
        "missing month is left out.",
    ),
    Entry(
        name="INDEX_TABLE",
        category=Category.MARKET,
        summary="Each series' shocks by both methods and in both directions, each back-tested.",
        arguments=(_HISTORIES, CONFIDENCE),
        returns=f"A table: series, direction, method, shock, years, {', '.join(_COUNTS)}, worst.",
        function=_index_table,
        example=Example((ZIGZAG,), -0.2, at=(3, 4)),
        notes=f"{_OVERLAP} The empirical shock passes its own test by construction.",
    ),
    Entry(
        name="INDEX_BACKTEST",
        category=Category.MARKET,
        summary="How often an index has moved further in one year than a shock, beside the count "
        "that the confidence level implies.",
        arguments=(
            _HISTORY,
            Argument("shock", NUMBER, "The relative change to test: negative for a fall."),
            CONFIDENCE,
        ),
        returns=f"A table of one row: {', '.join(_COUNTS)}, worst.",
        function=_backtest_table,
        example=Example((ZIGZAG, -0.1), [[*_COUNTS, "worst"], [12, 6, 0.06, 6, -0.2]]),
        notes=_OVERLAP,
    ),
    Entry(
        name="INDEX_CORRELATION",
        category=Category.MARKET,
        summary="The correlation matrix of several indices' one-year changes.",
        arguments=(_HISTORIES,),
        returns="The matrix, with labels above and to the left.",
        function=lambda histories: index_correlation({k: h.yearly for k, h in histories.items()}),
        present=matrix_table,
        example=Example((_MIRRORED,), -1, at=(2, 3)),
        notes="Only the dates that all the series share count. These are changes, not losses: "
        "before aggregating capitals, reverse the sign for a risk that loses when its index rises, "
        "or use MARKET_CORRELATION.",
    ),
)
