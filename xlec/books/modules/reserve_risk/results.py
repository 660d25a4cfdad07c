"""The capital to carry forward, beside the other measures, by line and through the run-off."""

from collections.abc import Sequence

from xlec.books.kit import (
    MONEY,
    NEUTRAL,
    TEXT,
    Alternative,
    Axis,
    Book,
    Call,
    Chart,
    Charts,
    Column,
    Comparison,
    Formula,
    Heading,
    Headline,
    Headlines,
    Paragraph,
    Series,
    Table,
    percent_text,
    shown,
)
from xlec.books.kit.parameters import audit_regime
from xlec.books.modules.reserve_risk.data import Line
from xlec.books.modules.reserve_risk.inputs import METHODS, matrix


def add_results(book: Book, lines: Sequence[Line]) -> None:
    basis = book.filled_in(
        "{method} capital, {level} over one year, undiscounted",
        method=METHODS.label("method_code"),
        level=percent_text("confidence"),
    )
    book.results.add(
        Headline(
            "Reserve risk capital",
            "total_scr",
            MONEY,
            basis,
            "The calibration is to US paid triangles of 2002 to 2008, under a mechanical chain "
            "ladder. It says little about a shock to a whole market.",
        ),
        Headlines(
            [
                ("Best estimate", "total_bel", MONEY),
                ("Risk margin", "total_margin", MONEY),
                ("Risk adjustment by cost of capital", "total_cost_ra", MONEY),
                ("Risk adjustment by quantile", "total_quantile_ra", MONEY),
            ]
        ),
        Paragraph(
            "The margins pay for reserve risk alone. Under the 2015 rules, at 99.5% and a cost of "
            "capital of 6%, the first two are equal.",
            "note",
        ),
        Heading("Other measures"),
        _measures(),
        Heading("By line"),
        _by_line(lines),
        _charts(),
    )
    audit_regime(book)
    book.audit("seed", "Seed", '=seed&""')


def _measures() -> Comparison:
    return Comparison(
        "measures",
        [
            Alternative(
                "Calibrated",
                "calibrated_scr",
                "At 99.5%, exceeded by 9 of the 1,134 real triangles that it was set on.",
            ),
            Alternative(
                "Lognormal", "lognormal_scr", "The textbook figure, exceeded by 54 of them."
            ),
            Alternative(
                "Bootstrap, one year",
                "bootstrap_scr",
                "Not calibrated, and with no adjustment but the tail.",
            ),
            Alternative(
                "Bootstrap, to ultimate", "ultimate_scr", "The same, over the whole run-off."
            ),
        ],
    )


def _by_line(lines: Sequence[Line]) -> Table:
    share = Call("ALLOCATE_EC", capitals="each_scr", correlation=matrix(lines))
    names = [Formula(f'={line.key}_name&""') for line in lines]
    columns = [
        Column("name", "Line", TEXT, names),
        shown("each_reserve", "Reserve", MONEY),
        shown("each_bel", "Best estimate", MONEY),
        shown("each_se", "One-year error", MONEY),
        shown("each_lognormal", "Lognormal capital", MONEY),
        shown("each_calibrated", "Calibrated capital", MONEY),
        Column(
            "ratio",
            "Capital to reserve",
            "0.0%",
            formula='=IF([@reserve]>0,INDEX(each_scr,[#])/[@reserve],"")',
        ),
        Column("share", "Contribution", MONEY, formula=f"=IF(total_scr>0,INDEX({share},[#]),0)"),
    ]
    totals = {
        "reserve": "total_reserve",
        "bel": "total_bel",
        "lognormal": "lognormal_scr",
        "calibrated": "calibrated_scr",
        "ratio": 'IF(total_reserve>0,total_scr/total_reserve,"")',
        "share": "SUM(lines_share)",
    }
    total = {key: Formula(f"={formula}") for key, formula in totals.items()}
    return Table("lines", columns, total={"name": "Total, diversified", **total})


def _charts() -> Charts:
    amounts = Axis("", MONEY)
    by_line = [
        Series("Lognormal", "lines_name", "lines_lognormal", colour=NEUTRAL),
        Series("Calibrated", "lines_name", "lines_calibrated", colour=0),
    ]
    runoff = [
        Series("Reserve", "years_year", "years_reserve", colour=1),
        Series("Capital", "years_year", "years_scr", colour=0),
    ]
    return Charts(
        [
            Chart("column", "Capital for each line alone", by_line, y=amounts),
            Chart("line", "Run-off", runoff, Axis("Year"), amounts),
        ]
    )
