"""The pages on economic capital, and on the evidence for it."""

import math
from collections.abc import Sequence

from xlec.books.kit import (
    COUNT,
    MONEY,
    MONEY_CHANGE,
    PERCENT,
    TEXT,
    Axis,
    Book,
    Call,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Headlines,
    Help,
    Sentence,
    Series,
    Spill,
    Table,
    copies,
)
from xlec.books.modules.market_risk.economic import labels
from xlec.books.modules.market_risk.economic.histories import INDICES
from xlec.books.modules.market_risk.economic.workings import (
    FACTOR_COLUMNS,
    RATIO,
    credit_call,
    factor_rows,
    market_call,
)
from xlec.books.modules.market_risk.inputs import currency_rows
from xlec.books.modules.market_risk.labels import REMAINDERS
from xlec.books.modules.market_risk.sources import Sources
from xlec.books.modules.market_risk.workings import LARGEST
from xlec.core.rates.pca import DEFAULT_COMPONENTS

HAS_INDICES = "COUNT(indices)>COUNT(INDEX(indices,0,1))"


def add_pages(book: Book, sources: Sources) -> None:
    issuers = [
        Column("issuer", "Issuer", TEXT, labels=REMAINDERS),
        Column("rating", "Rating", TEXT),
        Column("value", "Market value", MONEY),
        Column("default", "Loss on default", MONEY),
        Column("expected", "Expected loss", MONEY),
        Column("capital", "Contribution", MONEY),
    ]
    allocation = credit_call(
        book, "CREDIT_ALLOCATION", confidence="confidence", rows=LARGEST
    ).formula
    bars = [
        Series("Alone", "ec_risks_risk", "ec_risks_alone"),
        Series("Contribution", "ec_risks_risk", "ec_risks_allocated"),
    ]
    book.sheet("Economic capital").add(
        Headlines(
            [
                ("Economic capital, diversified", "market_ec", MONEY),
                ("Worst year in the histories", "past_worst", MONEY),
                ("Confidence level", "confidence", PERCENT),
            ]
        ),
        Sentence("=ec_trouble"),
        Heading("By risk"),
        _by_risk(),
        Charts([Chart("column", "Economic capital by risk", bars, y=Axis("", MONEY))], rows=12),
        Heading("Migration and default: the largest contributors"),
        Spill("credit_issuers", allocation, issuers, LARGEST + 1, own_header=True),
    )
    _add_evidence(book, sources)


def _by_risk() -> Table:
    share = '=IF(market_ec>0,[@allocated]/market_ec,"")'
    columns = [
        labels.RISK_COLUMN,
        Column("alone", "Alone", MONEY, [Formula(f"=ec_{risk}") for risk in labels.RISKS]),
        Column("allocated", "Contribution", MONEY, formula="=INDEX(ec_shares_amount,[#])"),
        Column("share", "Share", "0.0%", formula=share),
    ]
    totals = {key: Formula(f"=SUM(ec_risks_{key})") for key in ("alone", "allocated")}
    return Table("ec_risks", columns, total={"risk": "Total", **totals})


def _of_factors(name: str, keys: Sequence[str], rows: int) -> Table:
    columns = [c for key in keys for c in FACTOR_COLUMNS if c.key == key]
    return Table(name, copies("factors", columns), rows)


def _add_evidence(book: Book, sources: Sources) -> None:
    page = book.sheet("Evidence")
    page.base_widths = (170, 140, *[90] * 7)  # room for a second risk's name
    tests = ("risk", "currency", "years", "moves", "exceedances", "expected", "episodes", "worst")
    risks = [labels.RISK_COLUMN]
    risks += [
        Column(risk, labels.SHORT[risk], RATIO, formula=f"=INDEX(correlations_{risk},[#])")
        for risk in labels.RISKS
    ]
    shocks = ("risk", "currency", "exposure", "source", "down", "up", "loss_down", "loss_up")
    page.add(
        Heading("The shocks"),
        Help(
            "A gain is negative. Currencies are added. Under the PCA the two losses are the first "
            "component's, and the capital counts three.",
            "note",
        ),
        _of_factors("shocked", (*shocks, "capital"), factor_rows(sources)),
    )
    page.section(
        "Back-tests: each past year's move, applied today",
        "COUNT(factors_moves)>0",
        Help(
            "Moves overlap, so one bad year gives several exceedances; those less than a year "
            "apart make one episode. An empirical shock passes by construction.",
            "note",
        ),
        _of_factors("tested", (*tests, "capital"), factor_rows(sources)),
    )
    page.add(
        Heading("The correlations used"),
        Help(
            "Estimates are of the one-year losses on Past years. If they and the typed figures do "
            "not fit together, the nearest valid matrix is used.",
            "note",
        ),
        Table("used", risks),
    )
    pairs = [
        Column("risk", "Risk", TEXT, labels=labels.RISKS),
        Column("other", "Other risk", TEXT, labels=labels.SHORT),
        Column("years", "Years", "0.0"),
        Column("estimate", "Correlation", RATIO),
    ]
    estimated = Call("MARKET_CORRELATION_TABLE", losses="past").formula
    page.section(
        "The correlations that the histories give",
        "COUNT(pairs_estimate)>0",
        Spill("pairs", estimated, pairs, math.comb(len(labels.SHOCKED), 2), own_header=True),
    )
    components = [
        Column("currency", "Currency", TEXT),
        Column("component", "Component", TEXT),
        Column("up", "Gain on a rise", MONEY_CHANGE),
        Column("down", "Gain on a fall", MONEY_CHANGE),
        Column("deficit", "Deficit", MONEY),
        Column("threshold", "Threshold", PERCENT),
        Column("shift", "Shift", PERCENT),
        Column("tenor", "Longest tenor", "0.0"),
    ]
    rates = market_call("MARKET_RATE_TABLE").formula
    rows = DEFAULT_COMPONENTS * currency_rows(sources)
    page.section(
        "Interest rates by principal component",
        "COUNT(components_deficit)>0",
        Spill("components", rates, components, rows, own_header=True),
    )
    estimates = [
        Column("series", "History", TEXT),
        Column("direction", "Direction", TEXT, labels=labels.DIRECTIONS),
        Column("method", "Method", TEXT, labels=labels.METHODS),
        Column("shock", "Shock", PERCENT),
        Column("years", "Years", "0.0"),
        Column("moves", "Moves", COUNT),
        Column("exceedances", "Exceedances", COUNT),
        Column("expected", "Expected", "0.0"),
        Column("episodes", "Episodes", COUNT),
        Column("worst", "Worst move", PERCENT),
    ]
    both = Call("INDEX_TABLE", histories="indices", confidence="confidence")
    rows = 4 * (len(INDICES) + currency_rows(sources) - 1)
    page.annex(
        "Each index's shocks by both methods",
        Spill("estimates", f'=IF({HAS_INDICES},{both},"")', estimates, rows, own_header=True),
        tab="Both methods",
    )
