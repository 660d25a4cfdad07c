"""The Inputs sheet, and the tables on sheets of their own."""

from typing import Any

from xlec.books.kit import (
    AMOUNT,
    ANYTHING,
    DATE,
    FINE_PERCENT,
    GENERAL,
    MONEY,
    PERCENT,
    SHARE,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Heading,
    Input,
    InputRange,
    Paragraph,
    Sentence,
    Series,
    Table,
    Value,
    at_least,
    between,
    choice,
    whole,
)
from xlec.books.modules.annuity_runoff.data import Data
from xlec.books.modules.annuity_runoff.holdings import Holdings
from xlec.books.mortality import mortality_range
from xlec.core import limits
from xlec.core.life.mortality import FEMALE, MALE, sex_of
from xlec.core.runoff.credit import DEFAULTED, GOVERNMENT, PAPER_MIGRATION, RATINGS

LONGEST = limits.PROJECTION_YEARS


def add_inputs(book: Book, data: Data) -> None:
    sheet, tables, held = book.inputs, data.mortality_file, data.holdings
    sheet.add(
        Sentence("=input_status", lines=3),
        Heading("The book"),
        Input("book_name", "Name", book.translate("Annuities"), TEXT),
        Input("cash", "Opening cash", held.cash),
        Input(
            "stated_bond_value",
            "Market value of the bonds, if known",
            held.market_value,
            note="Without accrued interest. A warning shows if the curve and spreads miss it.",
            rule=at_least(0),
        ),
        Value("yearly_amount", "Annuities paid a year", "=SUM(model_points_amount)"),
        Value("total_nominal", "Nominal of the bonds", "=SUM(bonds_nominal)"),
        Input("male_table", "Mortality table for men", tables and tables.male_name, TEXT),
        Input("female_table", "Mortality table for women", tables and tables.female_name, TEXT),
        Heading("Opening spreads"),
        _spreads(held),
        Heading("Average one-year migration"),
        _migration(),
        _opening_charts(),
        Heading("Tables on their own sheets"),
    )
    note = "Level annuities, paid at each year end. M is always male."
    sheet.annex("Model points", _model_points(book, data), note=note)
    note = "Coupons are fixed and yearly. GOV has no spread and no spread risk."
    sheet.annex("Bonds", _bonds(held), note=note)
    note = "Spot rates compound annually, and are linear between tenors and flat outside them."
    sheet.annex("Opening risk-free curve", _curve(data), tab="Curve", note=note)
    note = "Yearly probabilities of death, which end with 1."
    sheet.annex("Mortality rates", mortality_range(book, data.mortality), note=note)
    sheet.add(
        Heading("Your own market data, if any"),
        Paragraph("Give one of these at most.", "note"),
    )
    note = "A header of tenors, and a first column of dates."
    sheet.annex("History of rates", _history(data), note=note)
    sheet.annex(
        "Scenario table",
        InputRange("scenario_table", [], 4_200, 130, GENERAL, first_column_format=GENERAL),
        note="Head the columns scenario, year and one for each tenor. You may add spread AAA to "
        "spread CCC, and AAA>AAA to CCC>D.",
    )


def _entry(key: str, label: str, format: str, values: Any, rule: Any, **more: Any) -> Column:
    return Column(key, label, format, values, input=True, rule=rule, **more)


def _model_points(book: Book, data: Data) -> Table:
    ages, sexes, amounts = zip(*data.model_points, strict=True)
    words = choice(map(book.translate, (MALE, FEMALE)), strict=False)
    columns = [
        _entry("age", "Age", "0", ages, whole(0, LONGEST)),
        _entry("sex", "Sex", TEXT, list(map(sex_of, sexes)), words, translate=True),
        _entry("amount", "Yearly amount", AMOUNT, amounts, at_least(0)),
    ]
    return Table("model_points", columns, rows=1_000)


def _bonds(held: Holdings) -> Table:
    nominals, coupons, maturities, ratings = ([bond[at] for bond in held.bonds] for at in range(4))
    columns = [
        _entry("nominal", "Nominal", AMOUNT, nominals, at_least(0)),
        _entry("coupon", "Coupon", PERCENT, coupons, SHARE),
        _entry("maturity", "Years to maturity", "0", maturities, whole(1, LONGEST)),
        _entry("rating", "Rating", TEXT, ratings, choice((GOVERNMENT, *RATINGS), strict=False)),
    ]
    return Table("bonds", columns, rows=1_000)


def _curve(data: Data) -> Table:
    columns = [
        _entry("tenor", "Tenor in years", GENERAL, data.tenors, ANYTHING),
        _entry("rate", "Spot rate", "0.0000%", data.spot_rates, between(-1, 1)),
    ]
    return Table("curve", columns, rows=200)


def _spreads(held: Holdings) -> Table:
    columns = [
        Column("rating", "Rating", TEXT, RATINGS),
        _entry("spread", "Spread", PERCENT, held.spreads, SHARE),
    ]
    return Table("spreads", columns, fixed=True)


def _migration() -> InputRange:
    rows = [[rating, *row] for rating, row in zip(RATINGS, PAPER_MIGRATION, strict=True)]
    cells: list[Any] = [[None, *RATINGS, DEFAULTED], *rows]
    return InputRange("migration", cells, format=FINE_PERCENT, rule=SHARE)


def _history(data: Data) -> InputRange:
    width = max(map(len, data.history), default=0)
    rows, columns = len(data.history) + 1_000, max(width + 5, 31)
    return InputRange("history", data.history, rows, columns, FINE_PERCENT, DATE)


def _opening_charts() -> Charts:
    years = Axis("Years", "0", least=0)
    payments = Series("Expected payments", "forward_chart_year", "forward_chart_flow")
    curve = Series("Spot rate", "forward_chart_year", "forward_chart_rate")
    return Charts(
        [
            Chart(
                "scatter", "Expected annuity payments", [payments], years, Axis("", MONEY, least=0)
            ),
            Chart("scatter", "Opening risk-free curve", [curve], years, Axis("", "0.0%")),
        ],
        rows=14,
    )
