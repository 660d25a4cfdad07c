"""The transform, the principal-component shocks and their equivalent percentiles."""

import math

from xlec.catalogue.arguments.basic import NUMBER, NUMBERS, VECTOR, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import CONFIDENCE, DIRECTION, optional
from xlec.catalogue.arguments.rates import scenario_table
from xlec.catalogue.arguments.rates_history import HISTORY as HISTORY_KIND
from xlec.catalogue.entry import Argument, Category, Entry, Example
from xlec.catalogue.sources import PARSONS_LO
from xlec.core.checks import Floats
from xlec.core.rates.pca import pca_percentile, pca_scenarios, pca_shock
from xlec.core.rates.periods import FREQUENCIES
from xlec.core.rates.transform import transform_rate, untransform_rate

HISTORY = Argument(
    "history",
    HISTORY_KIND,
    "Decimal rates, a row per date and a column per tenor. A header of tenors and a first column "
    "of dates are optional. Undated rows are oldest first, one per period.",
)
THRESHOLD = Argument(
    "threshold", NUMBER, "The rate below which moves are proportional, and above which absolute."
)
SHIFT = optional(
    "shift",
    NUMBER,
    "Lets rates fall to minus this amount, for zero and negative rates. 0 by default.",
)
FREQUENCY = optional(
    "frequency",
    one_of(FREQUENCIES),
    'The period of a change: "daily", "weekly", "monthly" (the default), "quarterly" or '
    '"annual". Dated rows are thinned to the last of each period.',
)
BASE_CURVE = optional(
    "base_curve",
    VECTOR,
    "The curve to shock, a rate per tenor of the history. Its latest row by default.",
)
COMPONENTS = optional(
    "components",
    WHOLE_NUMBER,
    "How many components. 3 by default, or one per tenor if there are fewer.",
)

# Six changes of ±1 point: a sample variance of 0.00012 a month, so 0.00144 a year.
ZIGZAG = [["10Y"], [0.05], [0.06], [0.05], [0.06], [0.05], [0.06], [0.05]]
ZIGZAG_VOLATILITY = math.sqrt(0.00144)
_ZIGZAG_UP = 0.05 + 2.5758293035489 * ZIGZAG_VOLATILITY


def number_or_column(values: Floats) -> float | Floats:
    return float(values[0]) if len(values) == 1 else values


ENTRIES = (
    Entry(
        name="TRANSFORM_RATE",
        category=Category.RATES,
        summary="A rate on the scale where its moves are normal: logarithmic below the threshold, "
        "unchanged above it.",
        arguments=(Argument("rate", NUMBERS, "One or more decimal rates."), THRESHOLD, SHIFT),
        returns="θ'·ln(min(θ', r + s)/θ') + max(r, θ), with θ' = θ + s, in the shape of rate.",
        function=transform_rate,
        example=Example((0.03, 0.06), 0.06 * (1 - math.log(2))),
        source=PARSONS_LO,
    ),
    Entry(
        name="UNTRANSFORM_RATE",
        category=Category.RATES,
        summary="The rate that has this transformed value: the inverse of TRANSFORM_RATE.",
        arguments=(Argument("value", NUMBERS, "One or more transformed rates."), THRESHOLD, SHIFT),
        returns="Rates, in the shape of value.",
        function=untransform_rate,
        example=Example((0, 0.06), 0.06 / math.e),
        source=PARSONS_LO,
    ),
    Entry(
        name="PCA_SHOCK",
        category=Category.RATES,
        summary="The curve after a one-year shock to one principal component of a rate history.",
        arguments=(
            HISTORY,
            THRESHOLD,
            Argument("component", WHOLE_NUMBER, "1 for level, 2 for slope, 3 for curvature."),
            DIRECTION,
            CONFIDENCE,
            FREQUENCY,
            SHIFT,
            BASE_CURVE,
        ),
        returns="A column of rates, in the history's order of tenors.",
        function=pca_shock,
        example=Example((ZIGZAG, 0.04, 1, "up"), _ZIGZAG_UP),
        source=f"{PARSONS_LO}, Figures 7 and 11",
        notes="Up raises the curve for component 1, steepens it for 2 and raises its middle for 3.",
    ),
    Entry(
        name="PCA_SCENARIOS",
        category=Category.RATES,
        summary="The base curve and its one-year shocks, up and down, for the main principal "
        "components of a rate history.",
        arguments=(HISTORY, THRESHOLD, CONFIDENCE, FREQUENCY, SHIFT, BASE_CURVE, COMPONENTS),
        returns="A table: tenor, base, PC1+, PC2+, PC3+, PC1-, PC2-, PC3-.",
        function=pca_scenarios,
        present=scenario_table,
        example=Example((ZIGZAG, 0.04), _ZIGZAG_UP, at=(2, 3)),
        source=f"{PARSONS_LO}, Figures 7 and 11",
        notes="A change across a missing period is left out. A missing rate is refused: "
        "RATE_HISTORY leaves out incomplete dates. INTEREST_EC needs the header of tenors.",
    ),
    Entry(
        name="PCA_PERCENTILE",
        category=Category.RATES,
        summary="The confidence level at which the first principal component moves a rate as far "
        "as a given stress does.",
        arguments=(
            Argument("base", VECTOR, "The rates before the stress."),
            Argument("stressed", VECTOR, "The rates after it, such as SF_RATE_SHOCK gives."),
            Argument("pc1_shocked", VECTOR, "The PC1 curve on the same side as the stress."),
            THRESHOLD,
            optional("confidence", NUMBER, "The level of pc1_shocked. 0.995 by default."),
            SHIFT,
        ),
        returns="A probability for each rate, without the paper's cap of 99.99%.",
        function=pca_percentile,
        present=number_or_column,
        example=Example((0.0275, 0.03905, 0.04956, 0.015), 0.911, tolerance=5e-4),
        source=f"{PARSONS_LO}, Figures 16 and 17",
    ),
)
