"""Choosing a history, and the evidence behind its shocks."""

import math
from typing import Any

import numpy as np

from xlec.catalogue.arguments.basic import NUMBER, TENOR, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.arguments.rates import TENOR_LIST, tenor_column
from xlec.catalogue.arguments.rates_history import HISTORY
from xlec.catalogue.arguments.rates_period import PERIOD_END, PERIOD_START, DayAmong
from xlec.catalogue.entries import rates
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import PARSONS_LO
from xlec.core.checks import Floats
from xlec.core.curves.bootstrap import QUOTES
from xlec.core.rates.correlation import rate_correlation
from xlec.core.rates.history import RateHistory
from xlec.core.rates.pca import component_count, principal_components
from xlec.core.rates.periods import FREQUENCIES
from xlec.core.rates.selection import rate_history
from xlec.core.rates.threshold import (
    VolatilityByLevel,
    rate_threshold,
    rate_volatility,
    threshold_fit,
)

_PCA_ARGUMENTS = (rates.HISTORY, rates.THRESHOLD, rates.FREQUENCY, rates.SHIFT, rates.COMPONENTS)
# Each step is a fifth of the rate, or of 4% once the rate is above that.
_BENT_AT_4 = [[0.01], [0.012], [0.0144], [0.01728], [0.020736], [0.024883], [0.02986], [0.035832]]
_BENT_AT_4 += [[round(0.043 + 0.008 * step, 3)] for step in range(40)]


def _loadings(
    history: RateHistory,
    threshold: float,
    frequency: str = "monthly",
    shift: float = 0.0,
    components: int | None = None,
) -> Table:
    fit = principal_components(history, threshold, frequency, shift)
    shown = fit.loadings[: component_count("components", components, fit)]
    columns: dict[str, Any] = {"tenor": tenor_column(fit.tenors, shown.shape[1])}
    return Table.of_columns(columns | {f"PC{n}": row for n, row in enumerate(shown, start=1)})


def _variances(
    history: RateHistory,
    threshold: float,
    frequency: str = "monthly",
    shift: float = 0.0,
    components: int | None = None,
) -> Table:
    fit = principal_components(history, threshold, frequency, shift)
    count = component_count("components", components, fit)
    return Table.of_columns(
        {
            "component": [f"PC{n + 1}" for n in range(count)],
            "volatility": fit.volatilities[:count],
            "share": fit.shares[:count],
            "cumulative_share": np.minimum(fit.shares.cumsum(), 1)[:count],
            "changes": [fit.changes] * count,
        }
    )


def _part(
    history: RateHistory,
    tenors: Floats | None = None,
    start: DayAmong | None = None,
    end: DayAmong | None = None,
    frequency: str | None = None,
    quotes: str = "spot",
) -> RateHistory:
    first, last = (day(history.known_dates()) if day else None for day in (start, end))
    return rate_history(history, tenors, first, last, frequency, quotes)


def _history_table(history: RateHistory) -> Table:
    dates = np.datetime_as_string(history.known_dates()).tolist()
    rows = [[day, *curve] for day, curve in zip(dates, history.rates.tolist(), strict=True)]
    return Table(["date", *history.known_tenors()], rows)


def _volatility_table(bands: VolatilityByLevel) -> Table:
    return Table(
        ["level", "observed", "fitted", "changes"], np.column_stack(list(vars(bands).values()))
    )


ENTRIES = (
    Entry(
        name="RATE_HISTORY",
        category=Category.RATES,
        summary="The part of a dated history to calibrate on: chosen tenors and period, without "
        "the dates that lack one of those tenors, as annual spot rates.",
        arguments=(
            Argument("history", HISTORY, "Rates with a header of tenors and a column of dates."),
            optional(
                "tenors",
                TENOR_LIST,
                'The tenors to keep, in cells or as text such as "3M, 1Y, 10Y". All by default.',
            ),
            optional("start", PERIOD_START, "The first date. The earliest by default."),
            optional("end", PERIOD_END, "The last date. The latest by default."),
            optional(
                "frequency",
                one_of(FREQUENCIES),
                'Keeps only the last date of each period, such as "monthly". All dates by default.',
            ),
            optional(
                "quotes",
                one_of(QUOTES),
                'What the rates are: "spot" (annual, the default), "continuous" (spot), or "par" '
                'and a coupon of BOOTSTRAP_SPOT, such as "par semiannual" or "par 28-day".',
            ),
        ),
        returns="A history, oldest first, that the other functions accept.",
        function=_part,
        present=_history_table,
        example=Example(
            ([["date", "1Y", "5Y"], ["2024-02-29", "N/E", 0.05], ["2024-01-31", 0.03, 0.04]],),
            [["date", 1, 5], ["2024-01-31", 0.03, 0.04]],
        ),
    ),
    Entry(
        name="RATE_THRESHOLD",
        category=Category.RATES,
        summary="The rate at which volatility stops rising with the level, by maximum likelihood.",
        arguments=(rates.HISTORY, rates.SHIFT),
        returns="A rate, or #NUM! with the reason if the history shows no bend within its range.",
        function=rate_threshold,
        example=Example((_BENT_AT_4,), 0.04, tolerance=1e-3),
        source=f"{PARSONS_LO}, Figures 5 and 6",
        notes="Uses every row: daily changes for a daily history.",
    ),
    Entry(
        name="RATE_THRESHOLD_FIT",
        category=Category.RATES,
        summary="The estimated threshold with its interval, and whether the bend lies within the "
        "observed rates.",
        arguments=(
            rates.HISTORY,
            rates.SHIFT,
            optional("coverage", NUMBER, "The interval's level. 0.95 by default."),
        ),
        returns="A table of one row: threshold, lower, upper, bend, lowest_rate, highest_rate, "
        'changes. bend is "inside", or "below", "above" or "unknown" if the interval reaches the '
        "lowest rate, the highest or both. It then has no limit on that side, which is blank.",
        function=threshold_fit,
        present=Table.of_one_row,
        example=Example((_BENT_AT_4,), "inside", at=(2, 4)),
        notes="An approximate profile-likelihood interval, widened for dependence between tenors "
        "and dates. A few hundred changes seldom locate the bend.",
    ),
    Entry(
        name="RATE_VOLATILITY",
        category=Category.RATES,
        summary="The volatility of a history's changes by the level of the rate, observed and as "
        "the threshold model has it.",
        arguments=(
            rates.HISTORY,
            optional("threshold", NUMBER, "The model's threshold. Estimated by default."),
            rates.SHIFT,
            optional("bands", WHOLE_NUMBER, "Bands of equal count. 12 by default."),
        ),
        returns="A table: level, observed, fitted, changes. Volatility is the root mean square of "
        "the change from one row to the next, over all tenors.",
        function=rate_volatility,
        present=_volatility_table,
        example=Example((rates.ZIGZAG, 0.04), 0.01, at=(2, 2)),
        source=f"{PARSONS_LO}, Figures 5 and 6",
    ),
    Entry(
        name="PCA_LOADINGS",
        category=Category.RATES,
        summary="The shape of each principal component of a history's transformed changes.",
        arguments=_PCA_ARGUMENTS,
        returns="A table: tenor, PC1, PC2, PC3. Each column's squares add up to 1.",
        function=_loadings,
        example=Example(([[0.05, 0.05], [0.06, 0.06]] * 4, 0.04), math.sqrt(0.5), at=(2, 2)),
        source=PARSONS_LO,
    ),
    Entry(
        name="PCA_VARIANCE",
        category=Category.RATES,
        summary="Each principal component's one-year volatility and share of the variance.",
        arguments=_PCA_ARGUMENTS,
        returns="A table: component, volatility, share, cumulative_share, changes (the number "
        "that the estimate rests on).",
        function=_variances,
        example=Example((rates.ZIGZAG, 0.04), rates.ZIGZAG_VOLATILITY, at=(2, 2)),
        source=PARSONS_LO,
    ),
    Entry(
        name="RATE_CORRELATION",
        category=Category.RATES,
        summary="The correlation between two histories' changes, such as nominal and real rates.",
        arguments=(
            rates.HISTORY,
            Argument(
                "other_history",
                HISTORY,
                "The second history. Both have dates, or neither has and their rows match.",
            ),
            rates.FREQUENCY,
            optional(
                "tenor",
                TENOR,
                "The tenor to compare. By default, the mean of the tenors that both have, or of "
                "each one's own if they share none.",
            ),
        ),
        returns="A number from -1 to 1, over the periods that both cover.",
        function=rate_correlation,
        example=Example((rates.ZIGZAG, [["10Y"], *[[0.02], [0.01]] * 3, [0.02]]), -1),
        source=f"{PARSONS_LO}, Figure 15",
    ),
)
