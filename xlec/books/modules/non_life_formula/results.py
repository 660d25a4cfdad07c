"""The module's total, its parts under both regimes, and the segments."""

from xlec.books.kit import (
    MONEY,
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
    Series,
    Table,
)
from xlec.books.kit.parameters import audit_regime
from xlec.books.modules.non_life_formula.workings import CHARGES
from xlec.core.regimes.names import REGIMES

_CHARTED = ("premium_reserve", "lapse", "natural", "man_made")


def add_results(book: Book) -> None:
    basis = book.filled_in("Solvency II standard formula, rules of {regime}", regime="regime")
    book.results.add(
        Headline(
            "Non-life underwriting SCR",
            "scr",
            basis=basis,
            note="The non-life module of the SCR. The health charges go into the health module.",
        ),
        Headlines([(CHARGES[name], name, MONEY) for name in ("nslt", "health_catastrophe")]),
        Heading("Under each regime"),
        Comparison(
            "measures",
            [
                Alternative("The regime chosen", "scr"),
                Alternative("Today's rules", "scr_2015"),
                Alternative(
                    "The rules of 2027",
                    "scr_2027",
                    "Its tables rest on one source. Recoveries stay as typed.",
                ),
            ],
        ),
        Heading("The charges"),
        _by_regime("charges", [name for name in CHARGES if name != "ceded_scr"]),
    )
    book.chart_data("The main charges", _by_regime("main", list(_CHARTED)))
    series = [Series(regime, "main_risk", f"main_under_{regime}") for regime in REGIMES]
    chart = Chart("column", "The main non-life charges", series, y=Axis("", MONEY, least=0))
    book.results.add(Charts([chart], rows=13))
    audit_regime(book)


def _by_regime(table: str, names: list[str]) -> Table:
    columns = [
        Column("risk", "Risk", TEXT, [CHARGES[name] for name in names], translate=True, span=2),
        *(
            Column(f"under_{regime}", regime, MONEY, [Formula(f"={n}_{regime}") for n in names])
            for regime in REGIMES
        ),
    ]
    return Table(table, columns)
