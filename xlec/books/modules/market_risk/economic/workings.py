"""Each risk's economic capital, the correlations, and their total."""

from xlec.books.kit import (
    AMOUNT,
    COUNT,
    DATE,
    FINE_PERCENT,
    GENERAL,
    MONEY,
    PERCENT,
    TEXT,
    Book,
    Call,
    Column,
    Heading,
    Spill,
    Table,
    Value,
    Verbatim,
    first_reason,
    or_blank,
)
from xlec.books.modules.market_risk.calls import on_balance_sheet
from xlec.books.modules.market_risk.economic import labels
from xlec.books.modules.market_risk.economic.histories import Histories
from xlec.books.modules.market_risk.economic.inputs import (
    METHOD_CHOICES,
    RISK_CHOICES,
    USE_CHOICES,
    month_rows,
    shock_rows,
)
from xlec.books.modules.market_risk.inputs import currency_rows
from xlec.books.modules.market_risk.sources import Sources
from xlec.core.market.credit import DISTRIBUTION_ROWS

RATIO = "0.00"
FACTOR_COLUMNS = (
    Column("risk", "Risk", TEXT, labels=labels.RISKS),
    Column("currency", "Currency", TEXT),
    Column("exposure", "Exposure", MONEY),
    Column("source", "Method", TEXT, labels=labels.SOURCES),
    Column("down", "Fall", PERCENT),
    Column("up", "Rise", PERCENT),
    Column("loss_down", "Loss on a fall", MONEY),
    Column("loss_up", "Loss on a rise", MONEY),
    Column("capital", "Capital", MONEY),
    Column("years", "Years", "0.0"),
    Column("moves", "Moves", COUNT),
    Column("exceedances", "Exceedances", COUNT),
    Column("expected", "Expected", "0.0"),
    Column("episodes", "Episodes", COUNT),
    Column("worst", "Worst loss", MONEY),
)


def factor_rows(sources: Sources) -> int:
    """Rates for each currency, exchange rates for the foreign ones, and four other risks."""
    return 2 * currency_rows(sources) + 3


def market_call(function: str) -> Call:
    return on_balance_sheet(
        function,
        shocks="moves_table",
        spreads="usual_spread",
        index_histories="indices",
        rate_histories="past_rates",
        unrated="unrated",
        confidence="confidence",
    )


def credit_call(book: Book, function: str, **more: int | str) -> Call:
    return on_balance_sheet(
        function,
        spreads="usual_spread",
        transitions="migration",
        recovery=book.sent("recovery", "recovered"),
        asset_correlation=book.sent("asset_correlation", "rho"),
        unrated="unrated",
        **more,
    )


def add_distribution(book: Book) -> None:
    """The credit loss, for a workbook that aggregates by simulation. It waits for the switch."""
    columns = [Column("loss", "Loss", AMOUNT), Column("cumulative", "Probability", FINE_PERCENT)]
    call = credit_call(book, "CREDIT_QUANTILES").formula
    spill = Spill(
        "credit_distribution", call, columns, DISTRIBUTION_ROWS, own_header=True, slow=True
    )
    book.chart_data("Migration and default", spill)


def add_workings(book: Book, sources: Sources, histories: Histories) -> None:
    factors = market_call("MARKET_RISK_TABLE")
    credit = credit_call(book, "CREDIT_TABLE", confidence="confidence")
    book.chart_data("Economic capital: the shocks", _shocks_sent(shock_rows(histories)))
    book.workings.annex(
        "Economic capital for each index, currency and curve",
        Spill("factors", factors.formula, FACTOR_COLUMNS, factor_rows(sources), own_header=True),
        tab="Each shock",
    )
    past = [
        Column("date", "Date", DATE),
        *(Column(risk, labels.SHORT[risk], AMOUNT) for risk in labels.SHOCKED),
        Column("total", "Total", AMOUNT),
    ]
    losses = market_call("MARKET_LOSSES").formula
    book.workings.annex(
        "What each past year would cost today",
        Spill("past", losses, past, month_rows(histories), own_header=True),
        tab="Past years",
    )
    parts = [Column("part", "Name", TEXT), Column("amount", "Amount", AMOUNT)]
    book.chart_data(
        "Migration and default", Spill("credit", credit.formula, parts, 6, own_header=True)
    )
    matrix = _add_correlations(book)
    total = Call("AGGREGATE_EC", capitals="ec_interest:ec_credit", correlation="correlations")
    reasons = first_reason(
        [
            ("SUM(factors_capital)", factors),
            ("credit_quantile", credit),
            ("SUM(correlations)", matrix),
        ]
    )
    book.workings.add(
        Heading("Economic capital"),
        *(Value(f"ec_{risk}", label, _alone(risk), MONEY) for risk, label in labels.RISKS.items()),
        Value("market_ec", "Economic capital, diversified", total.formula, MONEY, strong=True),
        Value("credit_quantile", "Credit loss at the quantile", _credit("quantile"), MONEY),
        Value("credit_expected", "Expected credit loss", _credit("expected_loss"), MONEY),
        Value("credit_error", "Numerical error of that quantile", _credit("error"), MONEY),
        Value("credit_unrated", "Debt without a rating", _credit("unrated_value"), MONEY),
        Value("past_worst", "Worst year in the histories", "=MAX(0,past_total)", MONEY),
        Value(
            "past_exceedances",
            "Past moves that cost more than the total",
            "=SUM(IF(ISNUMBER(past_total),--(past_total>market_ec),0))",
            COUNT,
        ),
        Value("ec_trouble", "Reason for any error", f"={reasons}", TEXT),
    )
    shares = Call("ALLOCATE_EC", capitals="ec_interest:ec_credit", correlation="correlations")
    allocated = [Column("amount", "Contribution", MONEY)]
    book.chart_data(
        "Economic capital", Spill("ec_shares", shares.formula, allocated, len(labels.RISKS))
    )
    book.audit("confidence", "Confidence level", "=confidence", PERCENT)


def _credit(part: str) -> str:
    return f'=INDEX(credit_amount,MATCH("{part}",credit_part,0))'


def _alone(risk: str) -> str:
    """SUMIF would pass over an error, and leave the risk out of the total."""
    own = f'SUMIF(factors_risk,"{risk}",factors_capital)+0*SUM(factors_capital)'
    listed = _credit("capital")[1:] if risk == "credit" else own
    typed = f"INDEX(added_loss,{list(labels.RISKS).index(risk) + 1})"
    return f'=MAX(0,{listed}+IF({typed}="",0,{typed}))'


def _shocks_sent(rows: int) -> Table:
    """The table on Parameters in the functions' own words, with the vega as an exposure."""

    def typed(key: str) -> str:
        return f"INDEX(shocks_{key},[#])"

    formulas = {
        key: f"={or_blank(typed(key))}"
        for key in ("risk", "currency", "down", "up", "method", "exposure", "threshold", "shift")
    }
    formulas["risk"] = f"={RISK_CHOICES.code(typed('risk'))}"
    formulas["method"] = f"={METHOD_CHOICES.code(typed('method'))}"
    exposure = formulas["exposure"][1:]
    formulas["exposure"] = (
        f'=IF([@risk]="volatility",{typed("exposure")}+100*vega*implied_volatility,{exposure})'
    )
    columns = [Column(key, Verbatim(key), GENERAL, formula=text) for key, text in formulas.items()]
    return Table("moves", columns, rows, headed=True)


def _add_correlations(book: Book) -> Call:
    risks = list(labels.RISKS)
    typed = [Column("risk", Verbatim("risk"), TEXT, [Verbatim(risk) for risk in risks])]
    for risk in risks:
        cell = f"INDEX(typed_{risk},[#])"
        typed.append(Column(risk, Verbatim(risk), RATIO, formula=f"={or_blank(cell)}"))
    book.chart_data("Economic capital: the correlations", Table("stated", typed, headed=True))
    book.support.add(Value("use_sent", "Method", f"={USE_CHOICES.code('correlation_use')}", TEXT))
    call = Call("MARKET_CORRELATION", losses="past", correlation="stated_table", use="use_sent")
    columns = [
        Column("risk", "Risk", TEXT),
        *(Column(risk, labels.SHORT[risk], RATIO) for risk in risks),
    ]
    book.chart_data(
        "Correlations", Spill("correlations", call.formula, columns, len(risks), own_header=True)
    )
    return call
