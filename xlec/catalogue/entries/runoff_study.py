"""The exact run-off of an annuity book with its bonds, and the study of carriers against it."""

from xlec.catalogue import runoff_tables as tables
from xlec.catalogue.arguments.basic import NUMBER, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.arguments.rates_history import HISTORY
from xlec.catalogue.arguments.runoff_assets import BONDS, HORIZONS, MIGRATION, SETTINGS, SPREADS
from xlec.catalogue.arguments.runoff_scenarios import SCENARIO_TABLE
from xlec.catalogue.call import first_error, read_arguments
from xlec.catalogue.cells import Grid
from xlec.catalogue.entries.runoff_annuities import ANNUITY_ARGUMENTS, ANNUITY_EXAMPLE
from xlec.catalogue.entry import Argument, Category, Entry, Example
from xlec.catalogue.sources import OGRODZKI
from xlec.core.errors import InputError
from xlec.core.runoff.book import Book
from xlec.core.runoff.projection import ESTIMATES
from xlec.core.runoff.scenarios import Scenarios

_BOOK = (
    *ANNUITY_ARGUMENTS,
    Argument("cash", NUMBER, "Opening cash. 0 by default.", optional=True, zero_is_default=True),
    optional(
        "bonds",
        BONDS,
        "Rows of nominal, yearly coupon rate, whole years to maturity and rating: GOV, or AAA "
        "to CCC. None by default.",
    ),
    optional(
        "spreads",
        SPREADS,
        "Opening spreads for AAA, AA, A, BBB, BB, B and CCC. Corporate bonds need them.",
    ),
    optional(
        "settings",
        SETTINGS,
        "Rows of name and value, such as regime (2015 or 2027), scenarios (100), years (40), seed "
        "(1), cost_of_capital (the regime's), recovery (40%), non_hedgeable (longevity or paper) "
        "and rebalancing (none). The run-off page of the manual lists them all.",
    ),
)
_STUDY = (
    *_BOOK,
    optional(
        "migration",
        MIGRATION,
        "The average one-year migration matrix, AAA to CCC, with a last column for default. "
        "Ogrodzki's by default.",
    ),
    optional(
        "history",
        HISTORY,
        "A history of rates, with its header of tenors, from which the generator takes its curve "
        "factors. Illustrative factors by default.",
    ),
    optional(
        "scenario_table",
        SCENARIO_TABLE,
        "Your own scenarios, laid out as RUNOFF_SCENARIOS shows. They replace the generator and "
        "its settings. The columns of spreads and of migration may be left out.",
    ),
)
_HORIZONS = Argument("horizons", HORIZONS, 'The years at which to compare, or "all".')
_HORIZON = Argument("horizon", WHOLE_NUMBER, "The year at which to compare.")

# One scenario, in which the flat 25% curve stays. At year 1 the BEL is 200 and the longevity SCR
# 40, against 560 and 150.4 at the start. The exact risk adjustment is 6% × 40 × 0.8.
_STILL = (*ANNUITY_EXAMPLE, *[None] * 4, [["scenarios", 1], ["years", 1], ["rate_scale", 0]])
_SCR_NH_ERROR = 150.4 * 200 / 560 / 40 - 1


def study_from_cells(**cells: object) -> tuple[Book, Scenarios]:
    """The book and scenarios of a study, from the cells of `RUNOFF_SCENARIOS`' arguments."""
    given = [(each, Grid(each.name, cells.pop(each.name, None))) for each in _STUDY]
    if cells:
        raise TypeError(f"a study has no argument {', '.join(cells)}")
    if error := first_error(given):
        raise InputError(error.reason)
    return tables.study_inputs(**read_arguments(given))


ENTRIES = (
    Entry(
        name="RUNOFF_BALANCE_SHEET",
        category=Category.CARRIERS,
        summary="The opening balance sheet of an annuity book backed by cash and bonds, with its "
        "SCR for interest, spread and longevity risk and its solvency ratio.",
        arguments=_BOOK,
        returns=f"A table of item and value: {', '.join(tables.BALANCE_SHEET_ITEMS)}.",
        function=tables.balance_sheet_table,
        example=Example((*ANNUITY_EXAMPLE, None, 1000), 1000 - 560 - 8.7552, at=(6, 2)),
        source=f"{OGRODZKI}, Figure 1",
        notes="Under regime 2027 the rate shocks' tables apply at every term. Past the first "
        "smoothing point that approximates the regulation, which extrapolates again.",
    ),
    Entry(
        name="RUNOFF_PATH",
        category=Category.CARRIERS,
        summary="One scenario of an annuity run-off: the exact balance sheet, SCR and risk "
        "adjustment in every year, with each carrier's estimate beside them.",
        arguments=(Argument("scenario", WHOLE_NUMBER, "The scenario's number, from 1."), *_STUDY),
        returns="A table with a row for each year from 0. interest_up and interest_down are "
        "signed losses.",
        function=tables.path_table,
        example=Example((1, *_STILL), 200, at=(3, 4)),
        source=OGRODZKI,
    ),
    Entry(
        name="RUNOFF_STUDY",
        category=Category.CARRIERS,
        summary="How far each carrier is from the exact SCR, non-hedgeable SCR and risk "
        "adjustment of an annuity book, over all the scenarios.",
        arguments=(_HORIZONS, *_STUDY),
        returns="A table by estimate and horizon: the two means, then the bias, scatter, RMSE "
        "(with its standard error) and worst of estimate/exact − 1, and the worst scenario.",
        function=tables.errors_table,
        slow=True,
        example=Example((1, *_STILL), _SCR_NH_ERROR, at=(3, 5)),
        source=OGRODZKI,
        notes="Cells that give the RUNOFF_ functions the same book and scenarios share one run.",
    ),
    Entry(
        name="RUNOFF_RANKING",
        category=Category.CARRIERS,
        summary="Ranks the six risk-adjustment methods for an annuity book, best first.",
        arguments=(_HORIZONS, *_STUDY),
        returns="A table: rank, method, and the RMSE of estimate/exact − 1 over all the horizons.",
        function=tables.ranking_table,
        slow=True,
        example=Example((1, *_STILL), "direct", at=(7, 2)),
    ),
    Entry(
        name="RUNOFF_POINTS",
        category=Category.CARRIERS,
        summary="The exact figures and every carrier's estimate in each scenario at one horizon: "
        "the points of a scatter chart.",
        arguments=(
            _HORIZON,
            *_STUDY,
            optional("first", WHOLE_NUMBER, "Show only this many scenarios. All by default."),
        ),
        returns="A table with a row for each scenario.",
        function=tables.points_table,
        slow=True,
        example=Example((1, *_STILL), 1.92, at=(2, 6)),
    ),
    Entry(
        name="RUNOFF_WORST",
        category=Category.CARRIERS,
        summary="Explains the scenario in which a carrier misses most: the causes of its error, "
        "or its curve, spreads or migration against the average.",
        arguments=(
            Argument(
                "estimate",
                one_of(ESTIMATES),
                "scr_carrier, scr_nh_carrier, or one of CARRIER_RA's methods.",
            ),
            _HORIZON,
            Argument(
                "part",
                one_of(tables.WORST_PARTS),
                "The table to show: causes, curve, spreads or migration.",
            ),
            *_STUDY,
        ),
        returns="A table. The causes add up to the error: run_off is the part that the average "
        "scenario has too. Migration is cumulative from the start to the horizon.",
        function=tables.worst_table,
        slow=True,
        example=Example(("scr_nh_carrier", 1, "causes", *_STILL), _SCR_NH_ERROR, at=(3, 4)),
        source=OGRODZKI,
        notes="The split is xlec's own. Curves, spreads and migration get their Shapley values.",
    ),
    Entry(
        name="RUNOFF_REBALANCING",
        category=Category.CARRIERS,
        summary="Measures whether rebalancing the bonds helps the SCR carrier, by running the "
        "same scenarios under each rule.",
        arguments=(_HORIZONS, *_STUDY),
        returns="A table by rule and horizon: the bias, scatter, RMSE and worst of the SCR "
        "carrier's relative error.",
        function=tables.rebalancing_table,
        slow=True,
        example=Example((0, *_STILL), 0, at=(5, 5)),
    ),
    Entry(
        name="RUNOFF_SCENARIOS",
        category=Category.CARRIERS,
        summary="The scenarios of a run-off study, in the layout in which you can bring your own.",
        arguments=_STUDY,
        returns="A table with a row for each scenario and year from 1: scenario, year, a spot "
        "rate for each term, spread_AAA to spread_CCC, and the year's migration, AAA>AAA to CCC>D.",
        function=tables.scenarios_table,
        slow=True,
        example=Example(_STILL, 0.25, at=(2, 3)),
    ),
)
