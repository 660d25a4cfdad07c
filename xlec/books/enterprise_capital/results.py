"""The solvency ratios, the waterfall and the allocation, and the checks on them."""

from functools import partial

from xlec.books.enterprise_capital.inputs import LEVELS, RISKS
from xlec.books.enterprise_capital.workings import tree_call, waterfall
from xlec.books.kit import (
    MONEY,
    PERCENT,
    TEXT,
    Alternative,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Comparison,
    Formula,
    Heading,
    Headline,
    Headlines,
    PageBreak,
    Paragraph,
    Phrase,
    Sentence,
    Series,
    Table,
    Value,
    first_reason,
    near,
)
from xlec.books.kit.book import CONFIRMER
from xlec.books.kit.parameters import audit_regime

RATIO = "0%"


def add_results(book: Book) -> None:
    title = "From stand-alone to required capital"
    book.results.add(
        Headline(
            "Required capital",
            "required_capital",
            basis=book.filled_in(
                "Economic capital at {level}% over one year",
                level='IFERROR(ROUND(100*confidence_base,4),"")',
            ),
            note="The paper's required economic capital (REC): the stand-alone capitals, "
            "aggregated up the tree. It is not a regulatory requirement.",
        ),
        Headlines(
            [
                ("Available capital", "available_capital", MONEY),
                ("Solvency ratio", "solvency_ratio", RATIO),
                ("Diversification benefit", "diversification_benefit", MONEY),
            ]
        ),
        Sentence("=trouble", lines=2),
        Heading("Other measures"),
        Comparison(
            "measures",
            [
                Alternative("Enterprise tree", "required_capital", "With your own correlations."),
                Alternative(
                    "Standard formula's matrices",
                    "sf_capital",
                    book.filled_in(
                        "The same capitals under the rules of {regime}, plus operational risk.",
                        regime="regime",
                    ),
                ),
                Alternative("Stand-alone sum", "undiversified_capital", "With no diversification."),
            ],
        ),
        Heading("Solvency at each confidence level"),
        _solvency(),
        Paragraph(
            "At the two higher levels, a risk without a capital of its own is scaled from the base "
            "level by the ratio of the normal quantiles. That understates risks with heavy tails.",
            "note",
        ),
        PageBreak(),
        Heading("Diversification and allocation"),
        Charts([Chart("stacked", title, waterfall(book), y=Axis("", MONEY, least=0))], rows=22),
        Charts([_allocation()], rows=28),
        PageBreak(),
        Heading("The tree at the base level"),
        _nodes(),
    )
    book.support.add(Value("trouble", "Text", _trouble(book), TEXT))
    audit_regime(book)


def _trouble(book: Book) -> str:
    """Why a figure is in error."""
    unmapped = book.quote("Give every risk that has a capital its standard formula module.")
    market = 'XLEC_WHY("SF_CORRELATION","market",direction_used,regime)'
    formula = f'IF(unmapped_risks>0,{unmapped},IF(ISERROR(sf_market),{market},""))'
    trees = [(f"INDEX(tree_{key}_capital,1)", tree_call(key)) for key in LEVELS]
    formula = first_reason(trees, formula)
    too_many = Phrase("This workbook takes {rows} rows of risks. Merge the smallest.", rows=RISKS)
    formula = f"IF(cells_beyond>0,{book.quote(too_many)},{formula})"
    unvalued = book.quote("Give both sides of the balance sheet, and every line a number, even 0.")
    return f"=IF(ISERROR(available_capital),{unvalued},{formula})"


def _solvency() -> Table:
    def per_row(pattern: str, standard: str) -> list[Formula]:
        return [*(Formula(pattern.format(key)) for key in LEVELS), Formula(standard)]

    methods = ["Enterprise tree"] * len(LEVELS) + ["Standard formula's matrices"]
    columns = [
        Column("method", "Aggregation", TEXT, methods, translate=True, span=2),
        Column("level", "Level", PERCENT, per_row("=confidence_{}", "=confidence_base")),
        Column(
            "alone",
            "Stand-alone sum",
            MONEY,
            per_row("=INDEX(tree_{}_leaves,top_row)", "=undiversified_capital"),
        ),
        Column("benefit", "Benefit", MONEY, formula="=[@alone]-[@required]"),
        Column(
            "required",
            "Required",
            MONEY,
            per_row("=INDEX(tree_{}_capital,top_row)", "=sf_capital"),
        ),
        Column("available", "Available", MONEY, formula="=available_capital"),
        Column("surplus", "Surplus", MONEY, formula="=[@available]-[@required]"),
        Column("ratio", "Ratio", RATIO, formula="=[@available]/[@required]"),
    ]
    return Table("levels", columns)


def _allocation() -> Chart:
    series = [
        Series("Stand-alone", "bars_risk", "bars_alone", colour=4, labelled=True),
        Series("Allocated", "bars_risk", "bars_allocated", colour=0, labelled=True),
    ]
    return Chart(
        "bar", "Each risk's capital, alone and after allocation", series, y=Axis("", MONEY)
    )


def _nodes() -> Table:
    def column(
        key: str, label: str, value: str, number_format: str = MONEY, span: int = 1
    ) -> Column:
        formula = f'=IF(INDEX(given_base_risk,[#])="","",{value})'
        return Column(key, label, number_format, formula=formula, span=span)

    name = 'REPT("    ",INDEX(tree_base_level,[#]))&INDEX(tree_base_risk,[#])'
    benefit = 'IF(INDEX(ranks_leaf,[#])=1,"",INDEX(tree_base_benefit,[#]))'
    columns = [
        column("risk", "Risk", name, TEXT, span=2),
        column("join", "Aggregation", 'INDEX(ranks_join,[#])&""', TEXT, span=2),
        column("alone", "Stand-alone sum", "INDEX(tree_base_leaves,[#])"),
        column("benefit", "Benefit here", benefit),
        column("capital", "Capital", "INDEX(tree_base_capital,[#])"),
        column("allocated", "Allocated", "INDEX(tree_base_allocated,[#])"),
        column("share", "Share of the total", "[@allocated]/required_capital", "0.0%"),
    ]
    return Table("nodes", columns, RISKS)


def add_checks(book: Book) -> None:
    agree = partial(near, size="undiversified_capital")
    book.check("Every line of the balance sheet has a number", "ISNUMBER(available_capital)")
    book.check(
        "Assets and liabilities are both entered as positive amounts",
        "assets_value_total>0,liabilities_value_total>=0",
    )
    book.check("The valuation date, if given, is a date", "NOT(ISTEXT(valuation_date))")
    _look_for_totals(book)
    book.check(
        "Every capital on Inputs reaches the top of the tree",
        agree("SUM(risks_base)", "undiversified_capital"),
    )
    book.check(
        "The benefits of all nodes add up to the whole benefit",
        agree("SUM(tree_base_benefit)", "diversification_benefit"),
    )
    book.check(
        "The risks' allocations add up to required capital",
        agree("SUMPRODUCT(ranks_leaf,tree_base_allocated)", "required_capital"),
    )
    book.check(
        "The confidence levels rise, and no risk's capital falls with them",
        "confidence_base<confidence_middle,confidence_middle<confidence_high,"
        "SUMPRODUCT(ranks_leaf*((tree_middle_capital<tree_base_capital)"
        "+(tree_high_capital<tree_middle_capital)))=0",
    )
    book.check("Every risk has a module of the standard formula", "unmapped_risks=0")


def _look_for_totals(book: Book) -> None:
    """A pasted total, or subtotal, would count its lines twice."""
    certain, likely = [], []
    for side in ("assets", "liabilities"):
        values, whole = f"IF(ISNUMBER({side}_value),{side}_value,0)", f"SUM({side}_value)"
        adds_up = f"(ABS(2*{values}-{whole})<=ABS({whole})/10^4)*({values}<>0)"
        named = f'(ISNUMBER(SEARCH("total",{side}_item))+(LEFT({side}_item,4)="suma"))'
        certain.append(f"SUM({named}*{adds_up})")
        likely.append(f"SUM({named}+{adds_up}*(COUNT({side}_value)>3))")
    book.check("The balance sheet has no row for its own total", f"{'+'.join(certain)}=0")
    book.warn(
        "A line of the balance sheet looks like a total of others, which would count them twice. "
        "Remove it, or confirm the data on Parameters.",
        f"AND({'+'.join(likely)}>0,{book.is_blank(CONFIRMER)})",
    )
