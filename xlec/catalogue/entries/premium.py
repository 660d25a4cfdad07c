"""Premium risk: the SCR of a year's claims, exact and simulated."""

import math
from dataclasses import asdict, replace
from typing import Any

from xlec.catalogue.arguments.basic import NUMBER, WHOLE_NUMBER
from xlec.catalogue.arguments.common import CONFIDENCE, SEED, optional, runs
from xlec.catalogue.arguments.listing import POLICY_TERMS
from xlec.catalogue.arguments.premium import FREQUENCY, RISK_PREMIUM, SEVERITY
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import AMIS
from xlec.core import limits
from xlec.core.premium.comparison import premium_reinsurance, premium_split
from xlec.core.premium.exact import (
    PremiumSummary,
    premium_distribution,
    premium_scr,
    premium_summary,
)
from xlec.core.premium.simulation import DEFAULT_RUNS, sim_premium_scr, sim_premium_summary

INFINITE = "infinite"


PREMIUM = Argument(
    "risk_premium",
    RISK_PREMIUM,
    'The premium for the claims that are kept, or "mean" for their expected amount.',
)
COUNT = Argument(
    "frequency",
    FREQUENCY,
    "Claims a year: a Poisson mean, poisson(mean), binomial(n, p) or negbin(size, prob), as text "
    "or a row of cells. With severe_frequency, it counts moderate claims only.",
)
MODERATE = Argument(
    "moderate",
    SEVERITY,
    'The size of a moderate claim, or of every claim: text such as "lognormal(8, 1.2)", '
    "or a row of cells such as FIT_SEVERITY gives.",
)
SEVERE = optional(
    "severe", SEVERITY, "The size of a severe claim. It needs severe_share or severe_frequency."
)
SHARE = optional(
    "severe_share", NUMBER, "Claim-type method: the probability that a claim is severe."
)
SEVERE_COUNT = optional(
    "severe_frequency", FREQUENCY, "QIS1 method: severe claims a year, independent of the others."
)
COVER = (
    optional(
        "retention", NUMBER, "Excess of loss: the amount kept of each claim. No cover by default."
    ),
    optional("limit", NUMBER, "The most that the cover pays on one claim. Unlimited by default."),
)
RUNS = runs("simulated years", DEFAULT_RUNS)
TOLERANCE = optional(
    "tolerance",
    NUMBER,
    "Add runs until the standard error is under this part of the SCR, such as 0.01.",
)
POLICIES = optional(
    "policies",
    POLICY_TERMS,
    "Policy terms that apply to each loss before any cover: rows of share, deductible and limit. "
    "None by default.",
)
MEASURES = ("scr", "risk_premium", "mean", "standard_deviation", "quantile", "tvar")
MODEL = (COUNT, MODERATE, SEVERE, SHARE, SEVERE_COUNT, CONFIDENCE, *COVER)


def shown(value: float | None) -> float | str:
    if value is None:
        return "unknown"
    return INFINITE if value == math.inf else value


def measures(result: Any) -> Table:
    """A dataclass as one row for each field."""
    return Table(["measure", "value"], [(k, shown(v)) for k, v in asdict(result).items()])


def gross_and_net(before: PremiumSummary, after: PremiumSummary) -> Table:
    gross, net = asdict(before), asdict(after)
    rows = []
    for name in MEASURES:
        change = net[name] - gross[name] if gross[name] < math.inf else None
        rows.append((name, shown(gross[name]), shown(net[name]), change))
    return Table(["measure", "gross", "net", "change"], rows)


# One claim a year with probability 0.5, exponential of mean 1000: P(total > x) = exp(−x/1000)/2.
_ONE_CLAIM = ("binomial(1, 0.5)", "exponential(1000)")
_QUANTILE = 1000 * math.log(100)
_SIMULATION_NOTES = (
    f"A job of more than {limits.SIMULATED_CLAIMS:,} claims is refused. One seed gives one "
    "result on any number of threads."
)

ENTRIES = (
    Entry(
        name="PREMIUM_SCR",
        category=Category.PREMIUM,
        summary="Premium SCR without sampling error: the quantile of a year's claims, by FFT, "
        "less the risk premium.",
        arguments=(PREMIUM, *MODEL, POLICIES),
        returns="One amount. It is negative where the premium exceeds the quantile.",
        function=premium_scr,
        example=Example(("mean", *_ONE_CLAIM), _QUANTILE - 500, tolerance=1e-6),
        source=AMIS,
        notes="It chooses its own grid, and refuses if it cannot reach 1e-4 of the SCR.",
    ),
    Entry(
        name="PREMIUM_SUMMARY",
        category=Category.PREMIUM,
        summary="PREMIUM_SCR with the mean, standard deviation, quantile, TVaR and error estimate.",
        arguments=(PREMIUM, *MODEL, POLICIES),
        returns="A table of measure and value: scr, risk_premium, mean, standard_deviation, "
        f'quantile, tvar, error, grid_points. A moment that does not exist reads "{INFINITE}".',
        function=premium_summary,
        present=measures,
        example=Example(("mean", *_ONE_CLAIM), _QUANTILE + 1000, at=(7, 2), tolerance=1e-6),
    ),
    Entry(
        name="PREMIUM_DISTRIBUTION",
        category=Category.PREMIUM,
        summary="The distribution of a year's claims, to just past the quantile, for a chart.",
        arguments=(
            *MODEL,
            optional("points", WHOLE_NUMBER, "The number of amounts; 100 by default."),
            POLICIES,
        ),
        returns="A table: loss, probability (of the band from the loss before), cumulative.",
        function=premium_distribution,
        present=Table.of_fields,
        example=Example(_ONE_CLAIM, 0.5, at=(2, 3)),
    ),
    Entry(
        name="SIM_PREMIUM_SCR",
        category=Category.PREMIUM,
        summary="Premium SCR by simulating every claim: the quantile of the simulated years "
        "less the risk premium.",
        arguments=(PREMIUM, *MODEL, RUNS, SEED, TOLERANCE, POLICIES),
        returns="One amount, with sampling error.",
        function=sim_premium_scr,
        example=Example(("mean", *_ONE_CLAIM), _QUANTILE - 500, tolerance=0.09),
        source=AMIS,
        notes=_SIMULATION_NOTES,
        slow=True,
    ),
    Entry(
        name="SIM_PREMIUM_SUMMARY",
        category=Category.PREMIUM,
        summary="SIM_PREMIUM_SCR with its standard error and 95% interval.",
        arguments=(PREMIUM, *MODEL, RUNS, SEED, TOLERANCE, POLICIES),
        returns="A table of measure and value: scr, standard_error, low, high, quantile, "
        f'risk_premium, runs, seed. With too few runs to bound the SCR, high reads "{INFINITE}".',
        function=sim_premium_summary,
        present=measures,
        example=Example(("mean", *_ONE_CLAIM), 15000, at=(8, 2)),
        notes=_SIMULATION_NOTES,
        slow=True,
    ),
    Entry(
        name="PREMIUM_SPLIT",
        category=Category.PREMIUM,
        summary="The claim-type SCR less the QIS1 SCR, split into the parts due to claim counts, "
        "to the method and to simulation noise.",
        arguments=(
            PREMIUM,
            replace(COUNT, help="Claim-type method: claims a year, of both types."),
            MODERATE,
            replace(SEVERE, help="The size of a severe claim.", optional=False),
            replace(SHARE, optional=False),
            Argument("moderate_frequency", FREQUENCY, "QIS1 method: moderate claims a year."),
            replace(SEVERE_COUNT, optional=False),
            CONFIDENCE,
            *COVER,
            RUNS,
            SEED,
            POLICIES,
        ),
        returns="A table of measure and value: qis1_exact, claim_type_exact, qis1_simulated, "
        "claim_type_simulated, difference, claim_counts, method, noise, noise_standard_error.",
        function=premium_split,
        present=measures,
        example=Example(
            ("mean", 40, "exponential(1000)", "gamma(2, 20000)", 0.05, 38, 2), 0, at=(8, 2)
        ),
        source=AMIS,
        notes="claim_counts, method and noise add up to difference, which is between the two "
        "simulated figures. With Poisson counts the method's part is 0.",
        slow=True,
    ),
    Entry(
        name="PREMIUM_REINSURANCE",
        category=Category.PREMIUM,
        summary="The exact premium SCR gross and net of a per-claim excess-of-loss cover.",
        arguments=(
            replace(PREMIUM, help='The gross risk premium, or "mean" for the expected claims.'),
            *MODEL,
            optional(
                "net_risk_premium",
                RISK_PREMIUM,
                "The risk premium left after paying for the cover. By default, risk_premium "
                "less the expected claims ceded.",
            ),
            POLICIES,
        ),
        returns="A table of measure, gross, net and change: scr, risk_premium, mean, "
        "standard_deviation, quantile, tvar.",
        function=premium_reinsurance,
        present=lambda effect: gross_and_net(effect.gross, effect.net),
        example=Example(("mean", *_ONE_CLAIM, None, None, None, None, 2000), 2000, at=(6, 3)),
    ),
)
