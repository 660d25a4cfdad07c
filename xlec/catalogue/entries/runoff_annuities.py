"""An annuity book's cash flows, BEL, longevity SCR and risk adjustment, with no assets."""

from xlec.catalogue.arguments.common import COST_OF_CAPITAL, CURVE
from xlec.catalogue.arguments.life import MODEL_POINTS, MORTALITY
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.life.annuities import (
    AnnuityRunoff,
    annuity_bel,
    annuity_cash_flows,
    annuity_longevity_scr,
    annuity_ra,
    annuity_runoff,
)

ANNUITY_ARGUMENTS = (
    Argument(
        "model_points",
        MODEL_POINTS,
        "Rows of whole age, sex (M or F) and the amount paid at each year end while alive.",
    ),
    Argument(
        "mortality",
        MORTALITY,
        "Rows of age and the yearly probabilities of death for men and for women, closing with 1. "
        "A single column of probabilities serves both sexes.",
    ),
    *CURVE,
)

# Half of the lives reach each next age: flows of 500 and 250, or 600 and 360 under the stress.
ANNUITY_EXAMPLE = ([[98, "F", 1000]], [[98, 0.5], [99, 0.5], [100, 1]], 0.25)


def _runoff_table(runoff: AnnuityRunoff) -> Table:
    return Table.of_columns(
        {
            "year": range(len(runoff.cash_flows)),
            "forward_bel": runoff.forward_bel,
            "forward_longevity_scr": runoff.forward_longevity_scr,
            "next_cash_flow": runoff.cash_flows,
            "spot_rate_to_next_year": runoff.spot_rates,
        }
    )


ENTRIES = (
    Entry(
        name="ANNUITY_CASH_FLOWS",
        category=Category.CARRIERS,
        summary="The expected payments of a book of level annuities, paid yearly in arrears.",
        arguments=ANNUITY_ARGUMENTS[:2],
        returns="A column of payments at the end of years 1, 2, …, until the last life ends.",
        function=annuity_cash_flows,
        example=Example(ANNUITY_EXAMPLE[:2], [[500], [250]]),
    ),
    Entry(
        name="ANNUITY_BEL",
        category=Category.CARRIERS,
        summary="The best estimate liability of a book of level annuities, paid yearly in arrears.",
        arguments=ANNUITY_ARGUMENTS,
        returns="The present value of the expected payments.",
        function=annuity_bel,
        example=Example(ANNUITY_EXAMPLE, 560),
    ),
    Entry(
        name="ANNUITY_LONGEVITY_SCR",
        category=Category.CARRIERS,
        summary="The standard formula's longevity SCR of a book of level annuities.",
        arguments=ANNUITY_ARGUMENTS,
        returns="The rise in BEL when every probability of death but the closing 1 falls by 20%.",
        function=annuity_longevity_scr,
        example=Example(ANNUITY_EXAMPLE, 150.4),
        source=f"{ARTICLE} 138",
    ),
    Entry(
        name="ANNUITY_RA",
        category=Category.CARRIERS,
        summary="The exact cost-of-capital risk adjustment for the longevity risk of a book of "
        "level annuities.",
        arguments=(*ANNUITY_ARGUMENTS, COST_OF_CAPITAL),
        returns="The discounted cost of the longevity SCR, revalued at every future year end.",
        function=annuity_ra,
        example=Example(ANNUITY_EXAMPLE, 8.7552),  # 6% × (150.4 × 0.8 + 40 × 0.64)
    ),
    Entry(
        name="ANNUITY_RUNOFF",
        category=Category.CARRIERS,
        summary="The BEL and longevity SCR of a book of level annuities, now and at each later "
        "year end, on the forward curve.",
        arguments=ANNUITY_ARGUMENTS,
        returns="A table from year 0: year, forward_bel, forward_longevity_scr, next_cash_flow, "
        "spot_rate_to_next_year. Its columns suit COC_RA, CARRIER_RA and RA_CONFIDENCE.",
        function=annuity_runoff,
        present=_runoff_table,
        example=Example(ANNUITY_EXAMPLE, 40, at=(3, 3)),
    ),
)
