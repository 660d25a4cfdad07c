"""The workings for all the lines: each one's fit, its treaties, and the total."""

from xlec.books.kit import (
    COUNT,
    GENERAL,
    MONEY,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Spill,
    Table,
    Value,
    Verbatim,
    raw_columns,
    shown,
)
from xlec.books.modules.premium_risk.calls import CALLS, CESSIONS
from xlec.books.modules.premium_risk.data import Data
from xlec.catalogue.entries.premium_lines import LINE_COLUMNS, TREATY_COLUMNS
from xlec.catalogue.entries.premium_listing import FIT_COLUMNS
from xlec.core.premium.listing.evidence import CHECKS
from xlec.core.premium.listing.terms import MOST_CLASSES

TERM_COLUMNS = ("share", "deductible", "limit", "franchise", "line")
_CLAIM_FIELDS = ("line", "date", "reported", "deductible", "limit")


def found(check: str, column: str) -> str:
    """A formula's reference to a check's figure, limit, warning, detail, line or others."""
    return f"INDEX(doubts_{column},{CHECKS.index(check) + 1})"


def raised(check: str) -> str:
    return f"IFERROR(N({found(check, 'warning')})=1,FALSE)"


def cession_rows(data: Data) -> int:
    """Room for every treaty that is listed, and for two more on each line."""
    shared = sum(row is not None and row.line is None for row in data.programme)
    return data.treaty_rows + max(len(data.lines), 1) * (shared + 2)


def add(book: Book, data: Data) -> None:
    book.sent("seed")
    _add_sizes(book)
    rows = data.line_rows
    for name, keys, length in (
        ("fitted", FIT_COLUMNS, rows),
        ("terms", TERM_COLUMNS, rows * MOST_CLASSES),
        ("joined", LINE_COLUMNS, rows + 1),
        (
            "doubts",
            ("check", "figure", "limit", "warning", "detail", "line", "others"),
            len(CHECKS),
        ),
    ):
        book.chart_data(
            Verbatim(name), Spill(name, CALLS[name].formula, raw_columns(keys), length, True)
        )
    formula = f'=IF(has_cover,{CESSIONS},"")'
    spill = Spill(
        "cessions", formula, raw_columns(TREATY_COLUMNS), cession_rows(data), own_header=True
    )
    book.chart_data(Verbatim("cessions"), spill)
    book.chart_data("Correlations by line", _correlations(rows))

    def total(column: str) -> str:
        return f"INDEX(joined_{column},line_count+1)"

    net = f"=IF(has_cover,premium_capital,{book.quote('no cover')})"
    book.workings.add(
        Heading("Headline figures"),
        Value("premium_capital", "Premium risk SCR", f"={total('net_scr')}", MONEY, strong=True),
        Value("claim_type_scr", "Gross, claim-type method", f"={total('gross_scr')}", MONEY),
        Value("qis1_scr", "Gross, QIS1 method", CALLS["qis1_scr"].formula, MONEY),
        Value("net_scr", "Net of reinsurance", net, MONEY),
        Value("net_error", "Its estimated error", f"={total('error')}", MONEY),
        Value("expected_claims", "Expected claims, gross", f"={total('gross_mean')}", MONEY),
        Value(
            "net_premium", "Risk premium net of the cover", f"={total('net_risk_premium')}", MONEY
        ),
        Value("line_count", "Lines of business", "=MAX(COUNT(fitted_claims),1)", COUNT),
    )
    book.workings.add(Heading("Each line's distributions"), _distributions(rows))
    columns = [
        shown("terms_line", "Line", TEXT),
        shown("terms_share", "Share of the losses", "0.0%"),
        shown("terms_deductible", "Deductible", data.money),
        shown("terms_limit", "Most paid", data.money),
        shown("terms_franchise", "Nothing paid up to", data.money),
    ]
    table = Table("classes", columns, min(rows * MOST_CLASSES, data.classes + 4))
    book.workings.section("Next year's policies", "SUM(fitted_policies)>0", table)


def _distributions(rows: int) -> Table:
    def law(key: str, label: str, span: int) -> Column:
        text = Call("DIST_TEXT", distribution=f"INDEX(fitted_{key},[#])", digits=4)
        return Column(key, label, TEXT, formula=f'=IF([#]>line_count,"",{text})', span=span)

    columns = [
        shown("fitted_line", "Line", TEXT),
        law("frequency", "Count of all claims", 2),
        law("moderate", "Size of a moderate claim", 3),
        law("severe", "Size of a severe claim", 3),
        shown("fitted_severe_share", "Severe", "0.00%"),
    ]
    return Table("laws", columns, rows)


def _add_sizes(book: Book) -> None:
    last = "2"
    for number, key in enumerate(_CLAIM_FIELDS, start=3):
        last = f"IF(COUNTA(claims_{key})>0,{number},{last})"
    claims = "=MAX(IFERROR(MATCH(1E+300,claims_amount),1),COUNTA(claims_amount))"
    covered = '=OR(retention<>"",COUNTA(programme)>0)'
    book.hidden(last_claim=claims, last_field=last, has_cover=covered)


def _correlations(size: int) -> Table:
    """A pair that is typed twice keeps both values, so that the function refuses a conflict."""

    common = 'IF(line_correlation="","?",line_correlation)'  # a blank is refused, not taken as 0

    def cell(row: int, column: int) -> Formula:
        own, mirror = f"INDEX(pairs_with{column},{row})", f"INDEX(pairs_with{row},{column})"
        pair = f'IF({own}<>"",{own},IF({mirror}<>"",{mirror},{common}))'
        return Formula(f'=IF({max(row, column)}>line_count,"",{1 if row == column else pair})')

    numbers = range(1, size + 1)
    return Table(
        "rho",
        [Column(f"with{j}", Verbatim(j), GENERAL, [cell(i, j) for i in numbers]) for j in numbers],
    )
