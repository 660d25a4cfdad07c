"""The module's total, where it comes from, and the margins."""

from collections.abc import Sequence
from dataclasses import replace

from xlec.books.kit import (
    MONEY,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Headline,
    Headlines,
    Help,
    Paragraph,
    Sentence,
    Series,
    Table,
    Value,
    copies,
    money_text,
)
from xlec.books.kit.block import Block
from xlec.books.modules.life_risk.labels import CARRIER_WORDS, LAPSES, RISKS
from xlec.books.modules.life_risk.sources import Sources
from xlec.books.modules.life_risk.workings import (
    GROUP_COLUMNS,
    MISS_COLUMNS,
    PRODUCT_COLUMNS,
    RANKING_COLUMNS,
)

_BEST, _CHARTED_YEARS, _SPARE_ROWS = 6, 100, 1
_IN_WORKINGS_ALONE = ("disability", "revision", "lapse_up", "lapse_down")


def add_results(book: Book, sources: Sources) -> None:
    sheet, rows = book.results, sources.count_of("group") + _SPARE_ROWS
    products = [column for column in PRODUCT_COLUMNS if column.key not in _IN_WORKINGS_ALONE]
    lapses = {name: money_text(f"{name}_scr") for name in LAPSES}
    pattern = "The lapse charge is the worst of up ({lapse_up}), down ({lapse_down}) and mass "
    pattern += "({lapse_mass})."
    sheet.add(
        Headline(
            "Life underwriting SCR",
            "underwriting_scr",
            basis="Solvency II standard formula, 99.5% over one year",
            note="Enter it as the life module in the total. It is before any cut in discretionary "
            "benefits. SLT health is apart from it, and goes in the health module.",
        ),
        Headlines(
            [
                ("Life best estimate", "best_estimate", MONEY),
                ("Life risk margin", "risk_margin", MONEY),
                ("Life risk adjustment", "risk_adjustment", MONEY),
                ("Capital at risk", "capital_at_risk", MONEY),
                ("SLT health SCR", "health_slt_scr", MONEY),
            ]
        ),
        Sentence("=trouble", lines=2),
    )
    sheet.section(
        "By risk",
        "life_rows>0",
        _by_risk("life", "by_risk", len(RISKS)),
        Sentence(f'=IFERROR({book.filled_in(pattern, **lapses)[1:]},"")'),
        Paragraph("Disability and revision come from the stressed cash flows alone.", "note"),
        _risk_charts(book),
    )
    sheet.section(
        "Economic capital",
        "COUNTA(stresses_own)>0",
        Value("own_stresses_scr", "At your own stresses", "=underwriting_ec", MONEY, strong=True),
    )
    sheet.section(
        "By product",
        "life_rows>0",
        Help("The last five columns are losses. The sheet Products has every stress.", "note"),
        *_listed(book, "products", products, sources.count_of("product") + _SPARE_ROWS),
    )
    _add_margins(book, rows)
    sheet.section(
        "SLT health",
        "health_rows>0",
        _by_risk("health", "health_by_risk", len(RISKS) - 1),
        *_listed(book, "health_groups", GROUP_COLUMNS, sources.health_groups + _SPARE_ROWS),
    )


def _repeated(source: str, columns: Sequence[Column], rows: int) -> Table:
    """The first rows of a working. A column of labels after the first is twice as wide."""
    widened = (replace(x, span=1 + bool(place and x.labels)) for place, x in enumerate(columns))
    return Table(f"{source}_shown", copies(source, widened), rows)


def _listed(book: Book, source: str, columns: Sequence[Column], rows: int) -> list[Block]:
    """A working whose last row is its total: the first rows, that total, and a word on the rest."""
    first = [
        replace(x, formula=f'=IF([#]<{source}_count,INDEX({source}_{x.key},[#]),"")')
        for x in columns
    ]
    last = {x.key: Formula(f"=INDEX({source}_{x.key},MAX(1,{source}_count))") for x in columns}
    more = book.quote("The total includes further rows, which Workings lists.")
    return [
        Table(f"{source}_shown", first, rows, total=last | {"name": "Total"}),
        Sentence(f'=IFERROR(IF({source}_count>{rows + 1},{more},""),"")'),
    ]


def _by_risk(module: str, name: str, risks: int) -> Table:
    def amount(key: str, label: str) -> Column:
        return Column(key, label, MONEY, formula=f"=N(INDEX({module}_charges_{key},[#]))")

    whole = "underwriting" if module == "life" else "health_slt"
    part = f'=IF({whole}_scr>0,[@share]/{whole}_scr,"")'
    columns = [
        Column("name", "Risk", TEXT, list(RISKS.values())[:risks], translate=True),
        amount("gross", "Charge"),
        amount("net", "Net charge"),
        amount("share", "Contribution"),
        Column("percent", "Share", "0.0%", formula=part),
    ]
    total = {
        "name": "Diversified total",
        "gross": Formula(f"={whole}_scr"),
        "net": Formula(f"={whole}_net_scr"),
        "share": Formula(f"=SUM({name}_share)"),
    }
    return Table(name, columns, total=total)


def _risk_charts(book: Book) -> Charts:
    last = "MAX(1,MIN([#],COUNT(runoff_year)))"  # past the end, the last point is drawn again
    points = [
        Column(key, label, look, formula=f"=N(INDEX(runoff_{key},{last}))")
        for key, label, look in (("year", "Year", "0"), ("scr", "SCR", MONEY))
    ]
    book.chart_data("The life module along the run-off", Table("path", points, _CHARTED_YEARS + 1))
    amounts = Axis("", MONEY, least=0)
    alone = Series("Charge", "by_risk_name", "by_risk_gross")
    path, years = Series("SCR", "path_year", "path_scr"), Axis("Years", "0", least=0)
    charts = [
        Chart("bar", "Each risk alone", [alone], y=amounts),
        Chart("scatter", "The life module along the run-off", [path], years, amounts),
    ]
    return Charts(charts, rows=13)


def _add_margins(book: Book, rows: int) -> None:
    basis = book.filled_in(
        "Run-off: {carrier}. Risk margin under the {regime} rules. Risk adjustment at a cost of "
        "capital of {cost}%, and at your confidence level of {level}%.",
        carrier=CARRIER_WORDS.label("carrier_code"),
        regime="regime",
        cost="FIXED(100*cost_of_capital,2)",
        level="ROUND(100*ra_level,4)",
    )
    book.results.section(
        "Risk margin and risk adjustment",
        "life_rows>0",
        *_listed(book, "groups", GROUP_COLUMNS, rows),
        Sentence(basis),
        Paragraph(
            "Both are on underwriting risk alone: the regulation's risk margin also covers "
            "operational risk and reinsurers' default. Confidence levels are over the whole "
            "run-off, with normal and independent years. Stressed cash flows run off by their "
            "own carrier.",
            "note",
        ),
    )
    book.results.section(
        "Which carrier suits the model points",
        "policy_rows>0",
        Help(
            "Each carrier's error in today's cost of capital. Below 0 is too little. A blank "
            "carrier is negative or absent, and cannot be used.",
            "note",
        ),
        _repeated("misses", MISS_COLUMNS, rows),
        Help(
            "The best of Ogrodzki's methods for later dates, by their error in the risk adjustment "
            "with the curve as it is, a point higher and a point lower. The single methods and "
            "the run-off ratio need the exact SCR at each date.",
            "note",
        ),
        _repeated("ranking", RANKING_COLUMNS[1:], _BEST),
    )
