"""The AMIS paper's two counterparty charges, the panel's tail loss, and its ratings."""

from typing import Any

from xlec.catalogue.arguments.basic import LABELS, NUMBER, VECTOR, WHOLE_NUMBER
from xlec.catalogue.arguments.common import CONFIDENCE, SEED, optional, runs
from xlec.catalogue.arguments.counterparty import PD_TABLE, TRANSITIONS
from xlec.catalogue.arguments.gaps import LABELS_OR_BLANKS
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import AMIS
from xlec.core.counterparty.panel import Charges, counterparty_scr, counterparty_table
from xlec.core.counterparty.simulation import (
    DEFAULT_RUNS,
    SimulatedCharges,
    sim_counterparty_scr,
    sim_counterparty_table,
)
from xlec.core.counterparty.tail import TailShares, counterparty_tail_loss, counterparty_tail_table
from xlec.core.credit.agencies import global_ratings

_PANEL = (
    Argument("bel", VECTOR, "The best estimate liability ceded to each counterparty."),
    Argument("collateral", VECTOR, "The collateral held from each, with 0 where there is none."),
    Argument(
        "ratings",
        LABELS,
        "Each one's rating, such as AA-, Baa3, mxAAA, AA(mex) or NR. Mark all of AM Best's, as in "
        "AMB A+, and beside them S&P's too, as in S&P B+.",
    ),
    optional(
        "scr_gross",
        NUMBER,
        "Underwriting capital before reinsurance. Give it with scr_net, or give neither.",
    ),
    optional("scr_net", NUMBER, "Underwriting capital after reinsurance."),
)
_PD_TABLE = optional(
    "pd_table",
    PD_TABLE,
    "Two columns: rating and one-year default probability. By default the paper's: 0.01% for AAA "
    "and AA, 0.24% for A and BBB, and 30.51% for lower ratings and unrated names.",
)
_FIXED = (
    *_PANEL,
    optional("severity", NUMBER, "The share lost on default. 50% by default."),
    _PD_TABLE,
)
_SIMULATED = (
    *_PANEL,
    runs("simulated years", DEFAULT_RUNS),
    SEED,
    optional(
        "percentile",
        NUMBER,
        "The percentile taken for each counterparty, as a decimal. The median by default.",
    ),
    optional(
        "matrix",
        TRANSITIONS,
        "One-year transition probabilities, from the rating on the left to the one above. "
        "By default the paper's, for the classes AAA, AA, A, B, C and D.",
    ),
    _PD_TABLE,
    optional("severity_mean", NUMBER, "The normal severity's mean. 50% by default."),
    optional(
        "severity_sd",
        NUMBER,
        "Its standard deviation, 10% by default. Draws are kept within 0 and 1.",
    ),
)
_TAIL = (
    *_FIXED,
    CONFIDENCE,
    optional(
        "correlation", NUMBER, "The asset correlation of any two names, from 0 (the default) to 1."
    ),
)
_THREE_NAMES = ([[1000, 600, 400]], [[0, 0, 0]], [["A", "BBB", "A-"]])
_TWO_NAMES = ([[500000, 800000]], [[600000, 100000]], [["BB", "A"]])


def _table(charges: Charges, **more: tuple[Any, Any]) -> Table:
    """Each column is given as its values and its total."""
    panel = charges.panel
    columns = {
        "rating": ([rating.grade for rating in panel.ratings], "Total"),
        "exposure": (panel.exposure, panel.exposure.sum()),
        "adjusted_exposure": (panel.adjusted_exposure, panel.adjusted_exposure.sum()),
        "pd": (charges.pd, charges.default_rate),
        "charge": (charges.charge, charges.scr),
        **more,
    }
    return Table.of_columns({name: [*values, total] for name, (values, total) in columns.items()})


def _simulated_table(charges: SimulatedCharges) -> Table:
    return _table(
        charges,
        standard_error=(charges.standard_error, charges.standard_error.sum()),
        start_class=(charges.start_class, None),
    )


def _tail_table(shares: TailShares) -> Table:
    ratings = [rating.grade for rating in shares.panel.ratings]
    figures = {
        name: getattr(shares, name) for name in ("loss_on_default", "shortfall", "allocated")
    }
    totalled = {name: [*values, values.sum()] for name, values in figures.items()}
    return Table.of_columns({"rating": [*ratings, "Total"], **totalled})


ENTRIES = (
    Entry(
        name="COUNTERPARTY_SCR",
        category=Category.COUNTERPARTY,
        summary="The Mexican QIS1 charge for reinsurers' default: the expected loss on the "
        "exposure and on the capital that reinsurance saves.",
        arguments=_FIXED,
        returns="severity·(Σ E·PD + (scr_gross − scr_net)·mean PD), with E = bel − collateral, "
        "at least 0.",
        function=counterparty_scr,
        example=Example(_TWO_NAMES, 840),
        source=AMIS,
    ),
    Entry(
        name="COUNTERPARTY_TABLE",
        category=Category.COUNTERPARTY,
        summary="The QIS1 counterparty charge, name by name.",
        arguments=_FIXED,
        returns="A table: rating, exposure, adjusted_exposure, pd, charge. Its last row is the "
        'Total, whose pd is the paper\'s "%Default".',
        function=counterparty_table,
        present=_table,
        example=Example(_TWO_NAMES, 0.0024, at=(4, 4)),
        source=AMIS,
    ),
    Entry(
        name="SIM_COUNTERPARTY_SCR",
        category=Category.COUNTERPARTY,
        summary="The AMIS paper's counterparty charge, from simulated rating migration and "
        "severity. It is a median of expected losses, not a tail measure: see "
        "COUNTERPARTY_TAIL_LOSS.",
        arguments=_SIMULATED,
        returns="The sum over counterparties of each one's percentile of exposure·PD·severity.",
        function=sim_counterparty_scr,
        example=Example(_TWO_NAMES, 843.12, tolerance=0.01),
        source=AMIS,
    ),
    Entry(
        name="SIM_COUNTERPARTY_TABLE",
        category=Category.COUNTERPARTY,
        summary="The simulated counterparty charge, name by name, with its sampling error.",
        arguments=_SIMULATED,
        returns="A table: rating, exposure, adjusted_exposure, pd (the simulated mean), charge, "
        "standard_error, start_class. Its last row is the Total, whose pd is the paper's "
        '"%Default".',
        function=sim_counterparty_table,
        present=_simulated_table,
        example=Example(_TWO_NAMES, 0.01571, at=(4, 4), tolerance=3e-5),
        source=AMIS,
    ),
    Entry(
        name="COUNTERPARTY_TAIL_LOSS",
        category=Category.COUNTERPARTY,
        summary="The panel's one-year default loss at a confidence level, computed without "
        "simulation. Defaults are independent, or linked by a common factor.",
        arguments=_TAIL,
        returns="The smallest loss that is not exceeded with that probability. The expected loss "
        "is not deducted.",
        function=counterparty_tail_loss,
        example=Example(_THREE_NAMES, 200),
        notes="A default costs severity times the name's adjusted exposure. The result moves in "
        "steps, and is 0 where the chance of any default is below 1 − confidence.",
    ),
    Entry(
        name="COUNTERPARTY_TAIL_TABLE",
        category=Category.COUNTERPARTY,
        summary="The tail loss shared out among the names, by what each costs in the worst years.",
        arguments=_TAIL,
        returns="A table: rating, loss_on_default, shortfall (the mean loss in the worst "
        "1 − confidence of years) and allocated (the tail loss, in proportion to shortfall). "
        "Its last row is the Total.",
        function=counterparty_tail_table,
        present=_tail_table,
        example=Example(_THREE_NAMES, 200, at=(5, 4)),
    ),
    Entry(
        name="GLOBAL_RATING",
        category=Category.COUNTERPARTY,
        summary="Ratings of any agency and scale, on S&P's global scale.",
        arguments=(
            Argument(
                "ratings", LABELS_OR_BLANKS, "Each name's rating as its agency writes it, or NR."
            ),
            Argument(
                "national_steps",
                WHOLE_NUMBER,
                "The letters by which a national-scale rating falls, but not past CCC. With 3, "
                "mxAAA counts as BBB.",
            ),
            optional(
                "agencies",
                LABELS_OR_BLANKS,
                "Each rating's agency, or one for all, such as S&P, AM Best, HR Ratings or "
                "national scale. A rating with none is read as it stands: a bare AAA is global.",
            ),
        ),
        returns="A column of ratings. A row with neither a rating nor an agency is left out.",
        function=global_ratings,
        example=Example(
            ([["A+"], ["A+"], ["mxAAA"]], 3, [["S&P"], ["AM Best"], [""]]),
            [["A+"], ["AA"], ["BBB"]],
        ),
    ),
)
