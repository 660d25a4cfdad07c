"""Premium risk: fitting distributions to claims, and questions about a distribution."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlec.catalogue.arguments.basic import AMOUNTS, NUMBER, NUMBERS, VECTOR, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import CONFIDENCE, SEED, optional
from xlec.catalogue.arguments.premium import DISTRIBUTION, FAMILY, LOWER_BOUND, SEVERITY
from xlec.catalogue.entries.premium import COVER, PREMIUM, measures
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.core.distributions import families, frequency
from xlec.core.distributions.either import dist_cdf, dist_mean, dist_quantile, dist_text
from xlec.core.fitting.counts import fit_frequency, fit_frequency_table
from xlec.core.fitting.diagnostics import mean_excess, qq_points
from xlec.core.fitting.fits import Fit
from xlec.core.fitting.sizes import fit_severity, fit_severity_table
from xlec.core.fitting.tail import fit_tail
from xlec.core.premium.bootstrap import DEFAULT_SAMPLES, SEVERE_FITS, premium_bootstrap

CLAIMS = Argument("claims", AMOUNTS, "The amount of each claim, in a row or a column.")
LOWER = Argument(
    "lower",
    LOWER_BOUND,
    "Use only claims above this amount, and condition the distribution on it. 0 by default; "
    '"0" in quotes also leaves out claims of 0.',
    optional=True,
    zero_is_default=True,
)
UPPER = optional(
    "upper", NUMBER, "Use only claims up to this amount, and condition the distribution on it."
)
COUNTS = Argument(
    "counts", VECTOR, "The number of claims in each year. 0 is a count like any other."
)
EXPOSURES = optional(
    "exposures", VECTOR, "Each year's exposure, such as policies. Equal by default."
)
NEXT_EXPOSURE = optional("next_exposure", NUMBER, "Next year's exposure; the last one by default.")
ANY_DISTRIBUTION = Argument(
    "distribution",
    DISTRIBUTION,
    'A claim size or count: text such as "gamma(2, 500)", or a row of cells, name then parameters.',
)
POINTS = optional("points", WHOLE_NUMBER, "The most points to return; 100 by default.")
RESAMPLING = (
    optional("samples", WHOLE_NUMBER, f"The number of resamples; {DEFAULT_SAMPLES} by default."),
    SEED,
    optional("level", NUMBER, "The interval's coverage; 0.9 by default."),
)
_SIZE_FAMILY = f"{', '.join(families.PARAMETERS)}. By default, the best by AIC that is safe."
_COUNT_FAMILY = (
    f"{', '.join(frequency.PARAMETERS)}. By default poisson, or from three years on "
    "negbin if its AIC is lower."
)


def _fit_table(fits: Sequence[Fit[Any]], width: int, statistics: tuple[str, ...]) -> Table:
    parameters = [f"parameter{number}" for number in range(1, width + 1)]
    fields = ["count", "log_likelihood", "aic", *statistics, "note"]
    rows = []
    for fit in fits:
        values = [*(fit.law.parameters if fit.law else ()), *[None] * width][:width]
        rows.append([fit.family, fit.status, *values, *(getattr(fit, name) for name in fields)])
    return Table(["family", "status", *parameters, *fields], rows)


def size_fits_table(fits: Sequence[Fit[Any]]) -> Table:
    return _fit_table(fits, 3, ("ks", "anderson_darling"))


def _as_row(distribution: Any) -> list[list[Any]]:
    return [distribution.row()]


_FOUR_CLAIMS = [[100, 200, 300, 1400]]

ENTRIES = (
    Entry(
        name="FIT_SEVERITY",
        category=Category.PREMIUM,
        summary="Fits a claim-size distribution by maximum likelihood, conditioned on an interval.",
        arguments=(CLAIMS, optional("family", FAMILY, _SIZE_FAMILY), LOWER, UPPER),
        returns="A row that the other functions accept: the name, the parameters, then any bounds.",
        function=fit_severity,
        slow=True,
        present=_as_row,
        example=Example((_FOUR_CLAIMS, "exponential"), [["exponential", 500]]),
        notes="A family whose likelihood has no maximum is refused, naming what it tends to. "
        "Without a family, pareto1 needs a bound, an infinite variance needs clear evidence, and "
        "claims that are capped or heavily tied are refused.",
    ),
    Entry(
        name="FIT_TAIL",
        category=Category.PREMIUM,
        summary="Fits the size of a claim above a threshold, with the help of the smaller claims.",
        arguments=(
            CLAIMS,
            Argument("threshold", NUMBER, "Claims above it are severe."),
            optional("family", FAMILY, "A family to fit to the severe claims alone."),
            replace(
                LOWER,
                help='Use only claims above this amount; "0" in quotes leaves out nil claims.',
            ),
        ),
        returns="A row that the other functions accept: the name, the parameters, then the bound.",
        function=fit_tail,
        slow=True,
        present=_as_row,
        example=Example((_FOUR_CLAIMS, 250, "exponential"), [["exponential", 600, "lower", 250]]),
        notes="It continues the fit to all the claims, unless the severe ones clearly differ from "
        "that. FIT_SEVERITY with a lower bound sees the severe claims alone.",
    ),
    Entry(
        name="FIT_SEVERITY_TABLE",
        category=Category.PREMIUM,
        summary="Compares the maximum-likelihood fits of all seven claim-size families.",
        arguments=(CLAIMS, LOWER, UPPER),
        returns="A table: family, status, parameter1 to parameter3, count, log_likelihood, aic, "
        "ks, anderson_darling, note.",
        function=fit_severity_table,
        slow=True,
        present=size_fits_table,
        example=Example((_FOUR_CLAIMS,), -4 * (math.log(500) + 1), at=(2, 7)),
        notes='The status is "fitted", "no maximum" or "failed", and the note says why. The note '
        "also marks each family that FIT_SEVERITY uses only when it is named.",
    ),
    Entry(
        name="FIT_FREQUENCY",
        category=Category.PREMIUM,
        summary="Fits next year's number of claims to past counts and exposures.",
        arguments=(COUNTS, EXPOSURES, optional("family", FAMILY, _COUNT_FAMILY), NEXT_EXPOSURE),
        returns="A row that the other functions accept: the name, then the parameters.",
        function=fit_frequency,
        present=_as_row,
        example=Example(([[3, 0, 9]], [[100, 100, 200]], "poisson", 300), [["poisson", 9]]),
    ),
    Entry(
        name="FIT_FREQUENCY_TABLE",
        category=Category.PREMIUM,
        summary="Compares the Poisson, binomial and negative binomial fits to claim counts.",
        arguments=(COUNTS, EXPOSURES, NEXT_EXPOSURE),
        returns="A table: family, status, parameter1, parameter2, count (of years), "
        "log_likelihood, aic, note.",
        function=fit_frequency_table,
        present=lambda fits: _fit_table(fits, 2, ()),
        example=Example(([[3, 0, 9]],), 4, at=(2, 3)),
    ),
    Entry(
        name="DIST_MEAN",
        category=Category.PREMIUM,
        summary="The mean of a claim-size or claim-count distribution.",
        arguments=(ANY_DISTRIBUTION,),
        returns="One number. An infinite mean is refused.",
        function=dist_mean,
        example=Example(("pareto1(3, 1000)",), 1500),
    ),
    Entry(
        name="DIST_CDF",
        category=Category.PREMIUM,
        summary="The probability that a claim size or count is at most an amount.",
        arguments=(
            ANY_DISTRIBUTION,
            Argument("amount", NUMBERS, "One amount, or a range of them."),
        ),
        returns="Probabilities, in the shape of amount.",
        function=dist_cdf,
        example=Example(("pareto1(3, 1000)", 2000), 0.875),
    ),
    Entry(
        name="DIST_QUANTILE",
        category=Category.PREMIUM,
        summary="The least claim size or count whose distribution function reaches a probability.",
        arguments=(
            ANY_DISTRIBUTION,
            Argument("probability", NUMBERS, "One probability, or a range of them."),
        ),
        returns="Amounts, in the shape of probability.",
        function=dist_quantile,
        example=Example(("pareto1(3, 1000)", 0.875), 2000),
    ),
    Entry(
        name="DIST_TEXT",
        category=Category.PREMIUM,
        summary="A distribution as one cell of text, which the other functions accept too.",
        arguments=(
            ANY_DISTRIBUTION,
            optional("digits", WHOLE_NUMBER, "Significant digits; 17 loses none. 6 by default."),
        ),
        returns="Text.",
        function=dist_text,
        example=Example(([["gamma", 2, 500, "upper", 9000]],), "gamma(2, 500, upper=9000)"),
    ),
    Entry(
        name="DIST_ROW",
        category=Category.PREMIUM,
        summary="A distribution as a row of cells: its name, its parameters, then any bounds.",
        arguments=(ANY_DISTRIBUTION,),
        returns="A row that the other functions accept.",
        function=lambda distribution: distribution,
        present=_as_row,
        example=Example(("gamma(2, 500, upper=9000)",), [["gamma", 2, 500, "upper", 9000]]),
    ),
    Entry(
        name="QQ_POINTS",
        category=Category.PREMIUM,
        summary="The points of a Q-Q chart: the claims against a distribution's quantiles.",
        arguments=(
            CLAIMS,
            Argument(
                "distribution",
                SEVERITY,
                "The distribution. Claims outside its bounds are left out.",
            ),
            POINTS,
        ),
        returns="A table: probability, fitted, observed. Points are closest at the largest claims.",
        function=qq_points,
        present=Table.of_fields,
        example=Example((_FOUR_CLAIMS, "pareto1(3, 1000)"), 2000, at=(5, 2)),
    ),
    Entry(
        name="MEAN_EXCESS",
        category=Category.PREMIUM,
        summary="The points of a mean-excess chart, which helps to choose the severe threshold.",
        arguments=(CLAIMS, POINTS),
        returns="A table: threshold, mean_excess, count (of claims above the threshold).",
        function=mean_excess,
        present=Table.of_fields,
        example=Example((_FOUR_CLAIMS,), 650, at=(3, 2)),
    ),
    Entry(
        name="PREMIUM_BOOTSTRAP",
        category=Category.PREMIUM,
        summary="An interval for the premium SCR that shows the uncertainty of the fitted "
        "parameters, by bootstrap.",
        arguments=(
            PREMIUM,
            CLAIMS,
            replace(COUNTS, help="Claims in each year. With severe_counts, moderate ones only."),
            EXPOSURES,
            optional("threshold", NUMBER, "Claims above it are severe. By default none is."),
            optional("severe_counts", VECTOR, "Severe claims in each year, for the QIS1 method."),
            optional("moderate_family", FAMILY, _SIZE_FAMILY),
            optional("severe_family", FAMILY, _SIZE_FAMILY),
            optional("frequency_family", FAMILY, _COUNT_FAMILY),
            NEXT_EXPOSURE,
            LOWER,
            CONFIDENCE,
            *COVER,
            *RESAMPLING,
            optional(
                "severe_share",
                NUMBER,
                "The share of the counted claims that is severe, where claims lists only some. "
                "By default, the share of claims above the threshold.",
            ),
            optional(
                "severe_fit",
                one_of(SEVERE_FITS),
                'Fit the severe claims as FIT_SEVERITY does ("severity", the default), or as '
                'FIT_TAIL does ("tail").',
            ),
        ),
        returns="A table of measure and value: scr, low, median, high, level, samples, failed, "
        'seed, note. If too many samples fail, the interval reads "unknown".',
        function=premium_bootstrap,
        slow=True,
        present=measures,
        example=Example((0, _FOUR_CLAIMS, [[0, 0, 0]], None, None, None, "exponential"), 0, (2, 2)),
    ),
)
