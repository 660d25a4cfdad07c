"""The Parameters sheet."""

from xlec.books.kit import (
    COUNT,
    PERCENT,
    SHARE,
    Book,
    Column,
    Heading,
    Input,
    Paragraph,
    Table,
    between,
    whole,
)
from xlec.books.kit.parameters import COST_OF_CAPITAL, SEED, regime_input
from xlec.books.modules.annuity_runoff.data import Data
from xlec.books.modules.annuity_runoff.inputs import LONGEST
from xlec.books.modules.annuity_runoff.labels import (
    ESTIMATE_WORDS,
    RISK_WORDS,
    RULE_WORDS,
    STEP_WORDS,
)
from xlec.core import limits
from xlec.core.regimes.risk_margin import RISK_MARGINS
from xlec.core.runoff.book import DEFAULT_RECOVERY


def add_parameters(book: Book, data: Data) -> None:
    years = Column("year", "Year", COUNT, (1, 10, 20), input=True, rule=whole(0, LONGEST))
    book.parameters.add(
        Heading("Horizons at which to compare"),
        Table("horizons", [years], fixed=True),
        Heading("Valuation"),
        *_valuation(book),
        Heading("What to show"),
        *_display(book),
        Heading("Scenario generator"),
        Paragraph(
            "These values are illustrative. A scenario table on Inputs replaces them all.", "note"
        ),
        *_generator(book, data),
    )


def _valuation(book: Book) -> list[Input]:
    return [
        regime_input(book.valuation_date),
        COST_OF_CAPITAL,
        Input(
            "cost_of_capital_2027",
            "Cost of capital under 2027",
            RISK_MARGINS["2027"].rate,
            PERCENT,
            "It replaces the rate above, and tapers by 4% a year, to a half.",
            SHARE,
        ),
        Input(
            "recovery", "Recovery on default", DEFAULT_RECOVERY, PERCENT, "Of the nominal.", SHARE
        ),
        RISK_WORDS.cell(
            book,
            "non_hedgeable",
            "Non-hedgeable risks",
            "longevity",
            "IFRS 17 counts longevity alone. The paper adds market risk beyond 30 years.",
        ),
        RULE_WORDS.cell(
            book,
            "rebalancing",
            "Rebalancing",
            "none",
            "The rules are described at the end of Results.",
        ),
    ]


def _display(book: Book) -> list[Input]:
    return [
        ESTIMATE_WORDS.cell(
            book,
            "explained_estimate",
            "Estimate whose worst case is explained",
            "scr_carrier",
        ),
        Input("explained_year", "Year of that worst case", 1, COUNT, rule=whole(0, LONGEST)),
        Input(
            "shown_scenario",
            "Scenario to follow year by year",
            None,
            COUNT,
            "Leave blank for the worst case.",
            whole(1, limits.SCENARIOS),
        ),
        Input(
            "compare_rebalancing",
            "Compare the rebalancing rules",
            1,
            COUNT,
            "1 runs the scenarios again under each other rule. 0 saves that time.",
            whole(0, 1),
        ),
    ]


def _generator(book: Book, data: Data) -> list[Input]:
    kept = "The share of a move that is left a year later."
    many = "They run again after each edit. For many thousands, use xlec study runoff."
    return [
        Input("scenarios", "Scenarios", 100, COUNT, many, whole(1, limits.SCENARIOS)),
        Input("years", "Years projected", 40, COUNT, rule=whole(1, LONGEST)),
        SEED,
        STEP_WORDS.cell(book, "frequency", "Step of the history", data.frequency),
        Input(
            "threshold", "Threshold", data.threshold, PERCENT, "Below it, rates move in proportion."
        ),
        Input("shift", "Shift", data.shift, PERCENT, "Rates stay above minus this.", SHARE),
        Input("rate_scale", "Scale of the curve's moves", 1, rule=between(0, 10)),
        Input("rate_persistence", "Persistence of rates", 0.9, PERCENT, kept, SHARE),
        Input("spread_volatility", "Volatility of spreads", 0.25, PERCENT, rule=SHARE),
        Input("spread_persistence", "Persistence of spreads", 0.8, PERCENT, kept, SHARE),
        Input(
            "spread_migration_correlation",
            "Correlation of spreads with upgrades",
            -0.5,
            PERCENT,
        ),
        Input(
            "asset_correlation",
            "Asset correlation",
            0.249,
            PERCENT,
            "How much migration varies from year to year.",
            SHARE,
        ),
    ]
