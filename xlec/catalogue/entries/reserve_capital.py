"""Capital for reserve risk, by formula and by bootstrap, and the margins that pay for it."""

import math

from xlec.catalogue.arguments.basic import NUMBER, TEXT, VECTOR, one_of, read_matrix
from xlec.catalogue.arguments.capital import CORRELATION
from xlec.catalogue.arguments.common import CONFIDENCE, COST_OF_CAPITAL, CURVE, SEED, optional, runs
from xlec.catalogue.entries.reserve import (
    ADJUSTMENTS,
    EVEN,
    HORIZON,
    OPTIONAL_CURVE,
    TAIL,
    TRIANGLE_ARGUMENT,
    staircase,
)
from xlec.catalogue.entry import Argument, Category, Entry, Example, Kind, Labelling, Shape, Table
from xlec.catalogue.sources import ARTICLE, OGRODZKI
from xlec.core import checks
from xlec.core.reserve import bootstrap, distribution, margins
from xlec.core.reserve.capital import METHODS, reserve_scr
from xlec.core.reserve.mack import HORIZONS
from xlec.core.reserve.triangle import Triangle

_EVIDENCE = (
    'The evidence for "calibrated" is US paid triangles of 2002 to 2008 under a mechanical chain '
    "ladder. It says little about a shock to a whole market."
)
_ENGLAND_VERRALL = "England and Verrall (2002), Stochastic Claims Reserving in General Insurance"
_UNTESTED = "It covers only the scatter within the triangle, and is not calibrated to a back-test."

_METHOD = Argument(
    "method",
    one_of(METHODS),
    '"lognormal" is the textbook figure, which real triangles exceed too often. "calibrated" is '
    "about twice as large, and is set to pass a back-test.",
)
_RUNS = runs("bootstrap runs", bootstrap.DEFAULT_RUNS)
_ON_CURVE = (TRIANGLE_ARGUMENT, _METHOD, *CURVE)
_AT_COST = (*_ON_CURVE, CONFIDENCE, COST_OF_CAPITAL, *ADJUSTMENTS)

# In EVEN only the youngest origin's first step is uncertain. The reserve is 80, its error is
# 1.1·√(100 + 100²/300), and Student's tables give 4.032 for 5 degrees of freedom at 99.5%.
_EVEN_SE = 1.1 * math.sqrt(400 / 3)
_EVEN_SCR = 1.25 * 4.032 * (1 + _EVEN_SE / 80) * _EVEN_SE
# Taylor and Ashe's triangle, in thousands.
_TAYLOR_ASHE = staircase(
    [358, 1125, 1735, 2218, 2746, 3320, 3466, 3606, 3834, 3901],
    [352, 1236, 2170, 3353, 3799, 4120, 4648, 4914, 5339],
    [291, 1292, 2219, 3235, 3986, 4133, 4629, 4909],
    [311, 1419, 2195, 3757, 4030, 4382, 4588],
    [443, 1136, 2128, 2898, 3403, 3873],
    [396, 1333, 2181, 2986, 3692],
    [441, 1288, 2420, 3483],
    [359, 1421, 2864],
    [377, 1363],
    [344],
)


def _simulated(
    triangle: Triangle,
    confidence: float = checks.DEFAULT_CONFIDENCE,
    runs: int = bootstrap.DEFAULT_RUNS,
    seed: int = checks.DEFAULT_SEED,
    tail: float = 1.0,
) -> Table:
    sample = bootstrap.reserve_sample(triangle, runs, seed, tail)
    found = {horizon: vars(sample.capital(horizon, confidence)) for horizon in HORIZONS}
    rows = [[horizon, *figures.values()] for horizon, figures in found.items()]
    return Table(["horizon", *found["ultimate"]], rows)


def _carriers(found: margins.ReserveCarriers) -> Table:
    columns = {"bel": found.bel, "scr": found.scr, "exact": found.exact, **found.estimates}
    return Table.of_columns({"year": range(len(found.bel)), **columns})


ENTRIES = (
    Entry(
        name="RESERVE_SCR",
        category=Category.RESERVE,
        summary="One-year capital for reserve risk, from the chain-ladder reserve and Merz and "
        "Wüthrich's error. The calibration is to US paid triangles, and says little about a shock "
        "to a whole market.",
        arguments=(TRIANGLE_ARGUMENT, _METHOD, CONFIDENCE, *ADJUSTMENTS),
        returns='One undiscounted amount. "lognormal" is that distribution\'s quantile less its '
        'mean. "calibrated" is 1.25 × the Student quantile with 5 degrees of freedom × the error '
        "× (1 + error/reserve, at most 2).",
        function=reserve_scr,
        example=Example((EVEN, "calibrated"), _EVEN_SCR, tolerance=1.3e-4),
        notes=_EVIDENCE,
    ),
    Entry(
        name="SIM_RESERVE_SCR",
        category=Category.RESERVE,
        summary="Capital for reserve risk by the over-dispersed Poisson bootstrap, to ultimate or "
        "re-reserved after one year.",
        arguments=(TRIANGLE_ARGUMENT, HORIZON, CONFIDENCE, _RUNS, SEED, TAIL),
        returns="The quantile of the undiscounted cost, less its mean.",
        function=bootstrap.sim_reserve_scr,
        # A lognormal with the model's analytic mean and error, 18,681 and 2,946, gives 8,948.
        example=Example((_TAYLOR_ASHE, "ultimate"), 8948, tolerance=0.06),
        source=_ENGLAND_VERRALL,
        notes=_UNTESTED,
        slow=True,
    ),
    Entry(
        name="SIM_RESERVE_TABLE",
        category=Category.RESERVE,
        summary="The bootstrap's distribution of the cost, over one year and to ultimate.",
        arguments=(TRIANGLE_ARGUMENT, CONFIDENCE, _RUNS, SEED, TAIL),
        returns="A table: horizon, mean, sd, quantile, scr, and the quantile's standard_error.",
        function=_simulated,
        example=Example((_TAYLOR_ASHE,), 2946, at=(3, 3), tolerance=0.04),
        source=_ENGLAND_VERRALL,
        notes=_UNTESTED,
        slow=True,
    ),
    Entry(
        name="SIM_RESERVE_DISTRIBUTION",
        category=Category.RESERVE,
        summary="The bootstrap's distribution of the cost less its mean, in 200 rows that a "
        "simulation of several risks can take.",
        arguments=(TRIANGLE_ARGUMENT, HORIZON, _RUNS, SEED, TAIL),
        returns="A table: loss, and the cumulative probability of that loss, up to 99.995%.",
        function=distribution.sim_reserve_distribution,
        present=Table.of_fields,
        # Its row 165 is 2.598 normal deviations out, where the lognormal above gives 9,048.
        example=Example((_TAYLOR_ASHE, "ultimate"), 9048, at=(166, 1), tolerance=0.06),
        source=_ENGLAND_VERRALL,
        notes=_UNTESTED,
        slow=True,
    ),
    Entry(
        name="RESERVE_LINES_DISTRIBUTION",
        category=Category.RESERVE,
        summary="The distribution of the sum of several lines' losses less its mean, from 200,000 "
        "runs of a Gaussian copula.",
        arguments=(
            Argument(
                "losses",
                Kind("range of numbers", read_matrix, labelling=Labelling(Shape.EACH)),
                "A column of quantiles for each line, as SIM_RESERVE_DISTRIBUTION gives them. "
                "Beyond its first and last rows a loss stays level.",
            ),
            Argument("cumulative", VECTOR, "The cumulative probability of each row of losses."),
            Argument("correlation", CORRELATION, "The copula's correlation: one, or a matrix."),
            SEED,
        ),
        returns="A table: loss, and the cumulative probability of that loss, up to 99.995%.",
        function=distribution.reserve_lines_distribution,
        present=Table.of_fields,
        # Normal losses with deviations of 3 and 4 add up to one of 5.
        example=Example(
            ([[-18, -24], [18, 24]], [[9.866e-10], [1 - 9.866e-10]], 0), 5 * 2.598, (166, 1), 0.02
        ),
    ),
    Entry(
        name="RESERVE_RISK_MARGIN",
        category=Category.RESERVE,
        summary="The risk margin on reserve risk alone, with capital at 99.5% that runs off as "
        "each future year's error does.",
        arguments=(
            *_ON_CURVE,
            *ADJUSTMENTS,
            optional("regime", TEXT, '"2015" (the default), "2027" or "UK non-life".'),
        ),
        returns="The cost of each year's capital, discounted from the end of that year.",
        function=margins.reserve_risk_margin,
        example=Example((EVEN, "calibrated", 0.2), 0.05 * _EVEN_SCR, tolerance=1.3e-4),
        source=f"{ARTICLE} 37 and 39",
        notes="A whole undertaking's risk margin also covers its other risks: give their path to "
        "SF_RISK_MARGIN.",
    ),
    Entry(
        name="RESERVE_COC_RA",
        category=Category.RESERVE,
        summary="The IFRS 17 risk adjustment for incurred claims, by cost of capital on the exact "
        "run-off of reserve risk.",
        arguments=_AT_COST,
        returns="The cost of each year's capital, discounted from the end of that year.",
        function=margins.reserve_coc_ra,
        example=Example((EVEN, "calibrated", 0.2), 0.05 * _EVEN_SCR, tolerance=1.3e-4),
    ),
    Entry(
        name="RESERVE_QUANTILE_RA",
        category=Category.RESERVE,
        summary="The IFRS 17 risk adjustment for incurred claims, by a quantile of their cost to "
        "ultimate.",
        arguments=(
            TRIANGLE_ARGUMENT,
            Argument("confidence", NUMBER, "The level of the quantile, such as 0.75."),
            *OPTIONAL_CURVE,
            *ADJUSTMENTS,
        ),
        returns="The quantile less the mean of a lognormal with the reserve as its mean and Mack's "
        "error as its deviation, discounted as the reserve is.",
        function=margins.reserve_quantile_ra,
        # σ² = ln(1 + (12.7017/80)²) = 0.024896, and 80·(exp(0.67449σ − σ²/2) − 1) = 7.883.
        example=Example((EVEN, 0.75), 7.883, tolerance=1e-4),
        notes="Real triangles exceed this quantile more often than its level says.",
    ),
    Entry(
        name="RESERVE_CARRIERS",
        category=Category.RESERVE,
        summary="The cost-of-capital risk adjustment at each year of a reserve's run-off, exactly "
        "and by each carrier method.",
        arguments=_AT_COST,
        returns="A table: year (0 is now), bel, scr, exact, and a column for each method of "
        "CARRIER_RA but runoff_ratio, which is exact here.",
        function=margins.reserve_carriers,
        present=_carriers,
        # Without discounting the BEL is 80 and then 15.
        example=Example((EVEN, "calibrated", 0), 0.06 * _EVEN_SCR * 95 / 80, (2, 6), 1.3e-4),
        source=OGRODZKI,
    ),
)
