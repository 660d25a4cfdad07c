"""The first part of Results: the total, each line's part in it, and how its claims were treated."""

from xlec.books.kit import (
    COUNT,
    MONEY,
    MONEY_CHANGE,
    TEXT,
    Alternative,
    Book,
    Column,
    Comparison,
    Formula,
    Heading,
    Headline,
    Help,
    Sentence,
    Table,
    Value,
    Words,
    first_reason,
    money_text,
    percent_text,
    shown,
)
from xlec.books.modules.premium_risk.calls import CALLS
from xlec.books.modules.premium_risk.data import Data
from xlec.books.modules.premium_risk.workings import cession_rows

INFINITE = {"infinite": "infinite"}


def add(book: Book, data: Data) -> None:
    level = percent_text("confidence")
    trouble = first_reason([(f"INDEX({name},1,1)", call) for name, call in CALLS.items()])
    basis = book.filled_in("Own model of the claims, {level} over one year", level=level)
    book.results.add(
        Headline("Premium risk SCR", "premium_capital", MONEY, basis, _note(book)),
        Sentence(f"={trouble}", lines=2),
        Heading("Other measures"),
        Comparison(
            "measures",
            [
                Alternative("Premium risk SCR", "premium_capital", "After any reinsurance."),
                Alternative(
                    "Gross, claim-type method",
                    "claim_type_scr",
                    "Before reinsurance. One count, in which each claim is severe by chance.",
                ),
                Alternative(
                    "Gross, QIS1 method",
                    "qis1_scr",
                    "Before reinsurance. Moderate and severe claims are counted independently.",
                ),
            ],
        ),
    )
    apart = '=SUMIF(by_line_net,">0")'
    book.results.section(
        "By line",
        "line_count>1",
        Value("undiversified", "The lines' SCRs, added", apart, MONEY),
        Value("diversification", "Diversification", "=premium_capital-undiversified", MONEY_CHANGE),
        _by_line(data),
    )
    book.results.add(
        Heading("How the listing is treated"),
        Help(
            "Each treatment is a cell on Parameters. A rise that chance could explain, or a "
            "fall, is applied only if you type it.",
            "note",
        ),
        _treatments(data),
    )
    book.results.section("Deductibles and limits", "SUM(fitted_policies)>0", _terms(data))
    book.results.section("Reinsurance", "has_cover", _treaties(book, data))


def _note(book: Book) -> Formula:
    gross = book.quote("No reinsurance is given, so this is gross.")
    exact = book.quote("It is net of reinsurance, and has no sampling error.")
    simulated = book.filled_in(
        "It is net of reinsurance, with annual terms simulated to a standard error of {error}.",
        error=money_text("net_error"),
    )
    first = book.quote("Next year's claims in a bad year, less the risk premium.")
    net = f"IF(SUM(joined_runs)>0,{simulated[1:]},{exact})"
    return Formula(f'={first}&" "&IFERROR(IF(has_cover,{net},{gross}),"")')


def _each(key: str, label: Words, format: str, formula: str, labels: bool = False) -> Column:
    formula = f'=IF([#]>line_count,"",{formula})'
    return Column(key, label, format, formula=formula, labels=INFINITE if labels else {})


def _of(column: str) -> str:
    return f"INDEX({column},[#])"


def _by_line(data: Data) -> Table:
    columns = [
        _each("name", "Line", TEXT, _of("joined_line")),
        _each("gross", "SCR, gross", MONEY, _of("joined_gross_scr")),
        _each("net", "SCR, net", MONEY, _of("joined_net_scr")),
        _each("allocated", "Part of the total", MONEY, _of("joined_net_allocated")),
        _each("premium", "Risk premium, gross", MONEY, _of("joined_gross_risk_premium")),
        _each("mean", "Mean cost, fitted", MONEY, _of("joined_gross_mean"), labels=True),
        _each("observed", "Mean cost, observed", MONEY, _of("fitted_observed_mean")),
        _each("spread", "Deviation, fitted", MONEY, _of("joined_gross_standard_deviation"), True),
        _each("seen", "Deviation, observed", MONEY, _of("fitted_observed_deviation")),
    ]
    return Table("by_line", columns, data.line_rows)


def _treatments(data: Data) -> Table:
    columns = [
        shown("fitted_line", "Line", TEXT),
        shown("fitted_claims", "Claims fitted", COUNT),
        shown("fitted_unreported", "Not yet reported", COUNT),
        shown("fitted_years_left_out", "Years left out", COUNT, "left_out"),
        shown("fitted_trend", "Rise in sizes, used", "0.0%"),
        shown("fitted_trend_estimate", "Rise in sizes, estimated", "0.0%"),
        shown("fitted_trend_error", "Its standard error", "0.0%"),
        shown("fitted_count_trend", "Rise in the claim rate", "0.0%", "growth"),
        shown("fitted_next_year", "At the prices of", "0"),
    ]
    return Table("treatment", columns, data.line_rows)


def _terms(data: Data) -> Table:
    amounts = {
        "net": "After the deductible",
        "gross": "Before the deductible",
        "full": "Paid in full",
    }
    caps = {"payment": "On the payment", "loss": "On the loss"}
    columns = [
        shown("fitted_line", "Line", TEXT),
        shown("fitted_at_limit", "Claims at their limit", COUNT),
        shown("fitted_policies", "Classes of terms", COUNT),
        shown("fitted_terms_from", "Terms since", "0"),
        Column("amounts", "Amounts", TEXT, (), "=" + _of("fitted_amounts"), span=2, labels=amounts),
        Column("on", "Limits", TEXT, (), "=" + _of("fitted_limit_on"), span=2, labels=caps),
    ]
    return Table("reading", columns, data.line_rows)


def _treaties(book: Book, data: Data) -> Table:
    cover = _of("cessions_cover")
    quota = f'{book.quote("Quota share")}&" "&{cover}'
    layer = f'SUBSTITUTE({cover},"unlimited",{book.quote("unlimited")})'
    columns = [
        shown("cessions_line", "Line", TEXT),
        Column("cover", "Treaty", TEXT, (), f'=IF(RIGHT({cover})="%",{quota},{layer})', span=3),
        shown("cessions_recoveries", "Expected recoveries", MONEY),
        shown("cessions_reinstatement_premiums", "Expected cost of reinstating", MONEY),
        shown("cessions_price", "Price", MONEY),
    ]
    return Table("ceded", columns, cession_rows(data))
