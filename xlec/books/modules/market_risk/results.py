"""Results, and the pages on the standard formula and on matching."""

from collections.abc import Container
from dataclasses import replace
from itertools import pairwise

from xlec.books.kit import (
    AMOUNT,
    COUNT,
    MONEY,
    MONEY_CHANGE,
    PERCENT,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Headline,
    Headlines,
    Help,
    Paragraph,
    Phrase,
    Sentence,
    Series,
    Table,
    copies,
)
from xlec.books.kit.style import DOWN, UP
from xlec.books.modules.market_risk import labels
from xlec.books.modules.market_risk.economic import labels as economic_labels
from xlec.books.modules.market_risk.inputs import currency_rows
from xlec.books.modules.market_risk.sources import Sources
from xlec.books.modules.market_risk.workings import LARGEST
from xlec.core.market.matching import LADDER_YEARS

_DIFFERENCES = {
    "interest": "Two prescribed shocks, against the principal components of a history.",
    "equity": "A prescribed fall for each type, against one index's shock.",
    "volatility": "The standard formula has no such charge.",
    "property": "A fall of 25%, against an index's shock.",
    "spread": "The standard formula's charge covers migration and default too.",
    "credit": "Issuer by issuer, so it covers the concentration of debt too.",
    "concentration": "Economic capital has none for shares and property.",
    "currency": "A move of 25% in each currency, against each one's own shock.",
}
_BOTH = (
    Series("Standard formula", "alone_risk", "alone_standard"),
    Series("Economic capital", "alone_risk", "alone_economic"),
)


def add_results(book: Book) -> None:
    book.chart_data("Capital for each risk alone", _alone())
    issuers = _shares("issuers", Column("name", "Issuer", TEXT, labels=labels.REMAINDERS))
    book.results.add(
        Headline(
            "Market risk SCR",
            "market_scr",
            MONEY,
            basis=book.filled_in(
                "Solvency II standard formula ({regime}), 99.5% over one year", regime="regime"
            ),
            note="Enter it as the market module in the total. It is gross of any loss that "
            "policyholders or deferred tax absorb.",
        ),
        Headlines(
            [
                ("Economic capital", "market_ec", MONEY),
                ("All assets", "asset_total", MONEY),
                ("Liabilities", "liability_total", MONEY),
                ("Duration gap, in years", "duration_gap", AMOUNT),
            ]
        ),
        Sentence('=IF(trouble="",ec_trouble,trouble)', lines=2),
        Heading("The two views side by side"),
        _views(),
        Charts([Chart("column", "Capital for each risk alone", _BOTH, y=Axis("", MONEY))], 13),
        Heading("The largest contributors to the standard formula"),
        replace(issuers, total={"name": "Total", "allocated": Formula("=market_scr")}),
        Paragraph(
            "Contributions add up to the total, so an asset that hedges has a negative one. When "
            "falling rates bind, bonds hedge and the liabilities bear the loss.",
            "note",
        ),
        Heading("Bonds valued from their payments"),
        Headlines(
            [
                ("Bonds", "bonds_count", COUNT),
                ("Payments", "bonds_payments", COUNT),
                ("Market value", "bonds_value", MONEY),
                ("Yield", "bonds_yield", PERCENT),
                ("Duration", "bonds_duration", AMOUNT),
            ]
        ),
    )


def add_pages(book: Book, sources: Sources) -> None:
    _add_standard_formula(book, sources)
    _add_matching(book, sources)


def _views() -> Table:
    def column(key: str, label: str, prefix: str, risks: Container[str], total: str) -> Column:
        alone = [f"{prefix}{risk}" if risk in risks else None for risk in _DIFFERENCES]
        saving = f"{total}-SUM({','.join(filter(None, alone))})"
        return Column(key, label, MONEY, [x and Formula(f"={x}") for x in (*alone, saving)])

    words = labels.RISKS | economic_labels.RISKS
    names = [*(words[risk] for risk in _DIFFERENCES), "Diversification"]
    notes = list(_DIFFERENCES.values())
    columns = [
        Column("risk", "Risk", TEXT, names, translate=True),
        column("standard", "Standard formula", "sf_", labels.RISKS, "market_scr"),
        column("economic", "Economic capital", "ec_", economic_labels.RISKS, "market_ec"),
        Column("note", "Why they differ", TEXT, notes, translate=True, span=6),
    ]
    total = {"standard": Formula("=market_scr"), "economic": Formula("=market_ec")}
    return Table("views", columns, total={"risk": "Total", **total})


def _alone() -> Table:
    """The rows of the two views before diversification, for their chart."""
    columns = [
        Column("risk", "Risk", TEXT, formula="=INDEX(views_risk,[#])"),
        *(
            Column(key, "Amount", MONEY, formula=f"=N(INDEX(views_{key},[#]))")
            for key in ("standard", "economic")
        ),
    ]
    return Table("alone", columns, len(_DIFFERENCES))


def _shown(source: str, columns: list[Column], rows: int) -> Table:
    """A table of the workings, whose columns have the same keys."""
    return Table(f"shown_{source}", copies(source, columns), rows)


def _shares(source: str, label: Column) -> Table:
    share = '=IF(AND(ISNUMBER([@allocated]),market_scr>0),[@allocated]/market_scr,"")'
    amounts = [Column("value", "Market value", MONEY), Column("allocated", "Contribution", MONEY)]
    table = _shown(source, [replace(label, span=3), *amounts], LARGEST + 2)
    return replace(table, columns=[*table.columns, Column("share", "Share", "0.0%", formula=share)])


def _add_standard_formula(book: Book, sources: Sources) -> None:
    currencies = [
        Column("code", "Currency", TEXT),
        Column("net", "Net position", MONEY),
        *(
            Column(key, labels.SCENARIOS[key], MONEY)
            for key in ("interest_up", "interest_down", "currency_up", "currency_down")
        ),
    ]
    names = [
        Column("name", "Issuer", TEXT, span=2),
        Column("kind", "Counted as", TEXT, span=2, labels=labels.SINGLE_NAMES),
        Column("exposure", "Exposure", MONEY),
        Column("step", "Quality step", "0"),
        Column("threshold", "Threshold", PERCENT),
        Column("factor", "Factor", PERCENT),
        Column("charge", "Charge", MONEY),
    ]
    by_class = Column("name", "Class", TEXT, labels=labels.CLASSES | labels.REMAINDERS)
    book.sheet("Standard formula").add(
        Heading("By class"),
        _shares("by_class", by_class),
        Heading("Losses by currency"),
        Help(
            "A gain is negative, and offsets no other currency's loss. Rates move the same way in "
            "every currency, and each exchange rate moves its own worse way.",
            "note",
        ),
        _shown("sf_currencies", currencies, currency_rows(sources)),
        Heading("Concentration: the largest single names"),
        _shown("sf_names", names, LARGEST),
    )


def _add_matching(book: Book, sources: Sources) -> None:
    gap = [
        Column("currency", "Currency", TEXT),
        Column("assets", "Assets", MONEY),
        Column("liabilities", "Liabilities", MONEY),
        Column("asset_pv01", "Assets' PV01, unscaled", AMOUNT),
        Column("liability_pv01", "Liabilities' PV01, unscaled", AMOUNT),
        Column("asset_duration", "Assets' duration", AMOUNT),
        Column("liability_duration", "Liabilities' duration", AMOUNT),
        Column("gap", "Gap", AMOUNT),
    ]
    amounts = [
        Column("assets", "Assets", MONEY),
        Column("liabilities", "Liabilities", MONEY),
        Column("net", "Net", MONEY_CHANGE),
        Column("cumulative", "Cumulative", MONEY_CHANGE),
    ]
    spans = [
        *(Phrase("{first} to {last}", first=a, last=b) for a, b in pairwise((0, *LADDER_YEARS))),
        Phrase("Over {last}", last=LADDER_YEARS[-1]),
    ]
    series = [
        Series("Assets", "ladder_years", "ladder_assets", colour=UP),
        Series("Liabilities", "ladder_years", "ladder_liabilities", colour=DOWN),
    ]
    book.sheet("Matching").add(
        Heading("Duration gap"),
        Help(
            "The gap is the assets' duration less the liabilities', scaled by liabilities over "
            "assets. Where it is positive, own funds fall as rates rise. Shares, property and cash "
            "have a duration of 0.",
            "note",
        ),
        _shown("gap", gap, currency_rows(sources) + 1),
        Heading("Cash-flow ladder"),
        Table("ladder", [Column("years", "Years", TEXT, spans), *copies("bands", amounts)]),
        Paragraph(
            "Undiscounted payments in all currencies, before defaults. Cash is in the first band. "
            "Shares, property and funds pay nothing here.",
            "note",
        ),
        Charts([Chart("column", "Cash-flow ladder", series, Axis("Years"), Axis("", MONEY))], 13),
    )
