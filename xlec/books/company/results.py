"""The ratio, under both regimes and beside economic capital."""

from xlec.books.company.balance_sheet import FINE_RATIO, SUBORDINATED
from xlec.books.company.economic import CATEGORIES, IS_KNOWN
from xlec.books.company.ledger import LABELS, MODULES, TYPED, span, typed_name, under
from xlec.books.company.requirements import SCR_ROWS, scr_row
from xlec.books.kit import (
    MONEY,
    TEXT,
    Axis,
    Book,
    Call,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Headline,
    Headlines,
    Sentence,
    Series,
    Spill,
    Table,
    Value,
)
from xlec.books.kit.waterfall import Bar, Key, waterfall_series
from xlec.core.regimes.names import REGIMES

_SHORT = ("Market", "Default", "Life", "Health", "Non-life")
_RULES = dict(zip(REGIMES, ("The rules of 2015", "The rules of 2027"), strict=True))


def add_results(book: Book) -> None:
    basis = book.filled_in("Solvency II standard formula, rules of {regime}", regime="regime")
    tiles = {
        "eligible_own_funds": "Eligible own funds",
        "company_scr": "SCR",
        "company_mcr": "MCR",
        "economic_capital": "Economic capital",
    }
    book.results.add(
        Headline(
            "Solvency ratio",
            "solvency_ratio",
            FINE_RATIO,
            basis,
            "Eligible own funds over the solvency capital requirement (SCR). Below 100%, the "
            "supervisor must be told at once.",
        ),
        Headlines([(label, name, MONEY) for name, label in tiles.items()]),
        Sentence(_typed_sentence(book), lines=2),
        Heading("Three measures"),
        _measures(book),
        _ratios(book),
        Charts([_waterfall(book)], rows=14),
        Heading("The standard formula, by module"),
        _modules(book),
    )
    series = [
        Series("On its own", "categories_label", "categories_alone"),
        Series("Share of the total", "categories_label", "categories_share"),
    ]
    chart = Chart("bar", "Economic capital by category", series, y=Axis("", MONEY))
    book.results.section(
        "Economic capital, by category", IS_KNOWN, _categories(), Charts([chart], rows=15)
    )


def _typed_sentence(book: Book) -> str:
    """It is built in steps, since a formula has a limited length."""
    items = [f'IF(ISBLANK({typed_name(k)}),"","; "&{book.quote(x)})' for k, x in TYPED.items()]
    listed = [Formula(f"={'[^text]&' if row else ''}{item}") for row, item in enumerate(items)]
    book.chart_data("Typed figures", Table("typed_list", [Column("text", "Text", TEXT, listed)]))
    last = f"INDEX(typed_list_text,{len(TYPED)})"
    some = book.filled_in("Typed, not computed: {figures}.", figures=f"MID({last},3,2000)")
    return f'=IF({last}="",{book.quote("Every charge is computed: none is typed.")},{some[1:]})'


def _three(name: str, look: str, rows: dict[str, tuple[str, str]]) -> Table:
    """A row has a ledger's key, and a formula for the economic view."""
    columns = [
        Column("label", "Figure", TEXT, list(rows), translate=True, span=2),
        *(
            Column(
                f"under_{regime}",
                title,
                look,
                [Formula(f"={key}_{regime}") for key, _ in rows.values()],
            )
            for regime, title in _RULES.items()
        ),
        Column("economic", "Economic capital", look, [Formula(f"={x}") for _, x in rows.values()]),
    ]
    return Table(name, columns)


def _measures(book: Book) -> Table:
    available = f"=excess_of_assets-foreseeable_dividends+{SUBORDINATED}"
    book.workings.add(Value("available_capital", "Available capital", available, MONEY))
    rows = {
        "Own funds": ("eligible_own_funds", "available_capital"),
        "Required capital": ("company_scr", "economic_capital"),
        LABELS["company_mcr"]: ("company_mcr", '""'),
    }
    return _three("measures", MONEY, rows)


def _ratios(book: Book) -> Table:
    economic = f'IF({IS_KNOWN},available_capital/economic_capital,"")'
    rows = {LABELS[key]: (key, x) for key, x in (("solvency_ratio", economic), ("mcr_ratio", '""'))}
    return _three("covers", FINE_RATIO, rows)


def _modules(book: Book) -> Table:
    shares = Call(
        "ALLOCATE_EC", capitals="scr_market:scr_non_life", correlation='SF_CORRELATION("bscr")'
    )
    book.chart_data(
        "The SCR", Spill("bscr_shares", shares.formula, [Column("amount", "Amount")], len(MODULES))
    )
    diversified = f"SF_BSCR({span(MODULES)})"
    formulas = {
        **{LABELS[key]: f"{key}_{{r}}" for key in MODULES},
        SCR_ROWS["diversification"]: f"{diversified}-SUM({span(MODULES)})",
        SCR_ROWS["intangibles"]: f"basic_scr_{{r}}-{diversified}",
        **{
            LABELS[key]: f"{key}_{{r}}"
            for key in ("basic_scr", "scr_operational", "adjustment_tp", "adjustment_dt")
        },
        SCR_ROWS["add_on"]: "add_on+0",
    }
    allocated = [Formula("=INDEX(bscr_shares_amount,[#])")] * len(MODULES)
    columns = [
        Column("label", "Figure", TEXT, list(formulas), translate=True, span=2),
        *(
            Column(f"under_{regime}", title, MONEY, under(regime, formulas.values()))
            for regime, title in _RULES.items()
        ),
        Column("share", "Share of the basic SCR", MONEY, allocated),
    ]
    totals = {f"under_{regime}": Formula(f"=company_scr_{regime}") for regime in REGIMES}
    return Table("by_module", columns, total={"label": LABELS["company_scr"], **totals})


def _categories() -> Table:
    def summed(prefix: str) -> list[Formula]:
        return [Formula("=" + "+".join(prefix + x for x in risks)) for risks in CATEGORIES.values()]

    columns = [
        Column("label", "Category", TEXT, list(CATEGORIES), translate=True, span=2),
        Column("alone", "On its own", MONEY, summed("ec_")),
        Column("share", "Share of the total", MONEY, summed("share_")),
    ]
    totals = {key: Formula(f"=SUM(categories_{key})") for key in ("alone", "share")}
    return Table("categories", columns, total={"label": "Total", **totals})


def _waterfall(book: Book) -> Chart:
    steps = {
        **dict(zip(_SHORT, MODULES, strict=True)),
        "Diversification": scr_row("diversification"),
        "Operational and other": f"scr_operational+add_on+{scr_row('intangibles')}",
        "Loss absorbed": "adjustment_tp+adjustment_dt",
    }
    title = "From the modules to the SCR"
    bars = [*(Bar(*step) for step in steps.items()), Bar("SCR", "company_scr", is_total=True)]
    keys = (Key("Charge", 4), Key("Relief", 1), Key("SCR", 0))
    series = waterfall_series(book, "waterfall", title, bars, keys)
    book.check(
        "The waterfall ends at the SCR", "ABS(SUM(waterfall_move)-company_scr)<=1E-9*company_scr"
    )
    return Chart("stacked", title, series, y=Axis("", MONEY, least=0))
