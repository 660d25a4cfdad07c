"""The counterparts of the paper's Figures 2 to 10, under its own numbers."""

from collections.abc import Sequence

from xlec.books.kit import (
    DOWN,
    FINE_PERCENT,
    MONEY,
    NEUTRAL,
    PERCENT,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Help,
    PageBreak,
    Phrase,
    Series,
    Table,
    Verbatim,
    shown,
)
from xlec.books.modules.annuity_runoff.arguments import HORIZONS
from xlec.books.modules.annuity_runoff.inputs import LONGEST
from xlec.books.modules.annuity_runoff.labels import CAUSES, ESTIMATE_WORDS, LABELS, RISK_WORDS
from xlec.books.modules.annuity_runoff.workings import CHART_POINTS
from xlec.core.runoff.credit import DEFAULTED, PAPER_MIGRATION, RATINGS, SCENARIO_50_MIGRATION
from xlec.core.runoff.projection import ESTIMATES

_GREY = 7
_A = RATINGS.index("A") + 1
_GRADES = (*RATINGS, DEFAULTED)
_RISK_ADJUSTMENTS = {
    "direct": "Figure 6. The risk adjustment: direct carrier",
    "double": "Figure 7. The risk adjustment: double carrier",
    "double_adjusted": "Figure 8. The risk adjustment: double carrier, adjusted",
    "single": "Figure 9. The risk adjustment: single carrier",
    "single_adjusted": "Figure 10. The risk adjustment: single carrier, adjusted",
}


def add_figures(book: Book) -> None:
    book.results.add(
        PageBreak(),
        Heading("Figure 2. The SCR: carrier against exact"),
        Help(
            Phrase(
                "Each point is a scenario; at most {count} are shown. On the grey line the "
                "estimate is exact; below it, too low.",
                count=CHART_POINTS,
            ),
            "note",
        ),
        scatter("scr_carrier"),
        Heading("Figure 3. The non-hedgeable SCR: carrier against exact"),
        Help(
            book.filled_in(
                "Non-hedgeable risks, here and in Figures 6 to 10: {risks}. The paper counts "
                "longevity, and market risk beyond 30 years.",
                risks=RISK_WORDS.label("used_non_hedgeable"),
            ),
            "note",
        ),
        scatter("scr_nh_carrier"),
    )
    _add_curves(book)
    _add_migration(book)
    book.results.add(PageBreak())
    for estimate, title in _RISK_ADJUSTMENTS.items():
        book.results.add(Heading(title), scatter(estimate))


def scatter(estimate: str) -> Charts:
    """One chart for each horizon. The grey line is where the estimate would be exact."""
    charts = []
    for row in HORIZONS:
        exact = f"points_{row}_{ESTIMATES[estimate]}"
        series = [
            Series(LABELS[estimate], exact, f"points_{row}_{estimate}", "points"),
            Series("Exact", exact, exact, colour=_GREY, in_legend=False),
        ]
        title = Phrase("Horizon {row}", row=row)
        axes = Axis("Exact", MONEY), Axis("Estimate", MONEY)
        charts.append(Chart("scatter", title, series, *axes, title_from=f"chart_title_{row}"))
    return Charts(charts, rows=16)


def _add_curves(book: Book) -> None:
    opening = "=INDEX(forward_rate,MIN([@term],MAX(forward_year)+1))"
    columns = [
        Column(
            "term", "Years", "0", formula="=MIN(INDEX(worst_curve_term,[#]),MAX(forward_year)+1)"
        ),
        Column("opening_rate", "Spot rate", PERCENT, formula=opening),
        Column("rate", "Spot rate", PERCENT, formula="=INDEX(worst_curve_worst,[@term])"),
        Column("opening_spread", "Spread", PERCENT, formula=f"=INDEX(spreads_spread,{_A})"),
        Column("spread", "Spread", PERCENT, formula=f"=INDEX(worst_spreads_worst,{_A})"),
    ]
    book.chart_data("The worst case's curve", Table("moved", columns, LONGEST))

    def chart(title: str, key: str) -> Chart:
        series = [
            Series("At the start", "moved_term", f"moved_opening_{key}", colour=NEUTRAL),
            Series("In that year", "moved_term", f"moved_{key}", "dashed", DOWN),
        ]
        return Chart("scatter", title, series, Axis("Years", "0", least=0), Axis("", "0.0#%"))

    book.results.add(
        Heading("Figure 4. The worst scenario's swap curve and A spread"),
        Help(
            book.filled_in(
                "{estimate}: its worst error in year {year} is in scenario {scenario}. The charts "
                "show t = 0 and t = {year}. Here a rating has one spread for all terms.",
                estimate=ESTIMATE_WORDS.label("explained"),
                year="explained_year",
                scenario='IFERROR(worst_scenario,"")',
            )
        ),
        Charts([chart("Swap curve", "rate"), chart("Spread of A-rated bonds", "spread")], rows=16),
    )


def _add_migration(book: Book) -> None:
    def upgraded(table: str) -> str:
        return f'IFERROR(FIXED(100*(INDEX({table}_AAA,{_A})+INDEX({table}_AA,{_A})),1),"")'

    book.results.add(
        PageBreak(),
        Heading("Figure 5. Its migration from the start to that year"),
        Help(
            book.filled_in(
                "In that scenario {own}% of A-rated bonds are upgraded, against {usual}% on "
                "average. In year 1 of the paper's scenario 50 it is {printed}%, against "
                "{average}%.",
                own=upgraded("worst_moves"),
                usual=upgraded("average_moves"),
                printed=upgraded("scenario_50"),
                average=upgraded("printed_moves"),
            )
        ),
        _matrix("worst_moves", "Worst scenario, from", _computed(0)),
        _matrix("average_moves", "Average, from", _computed(len(RATINGS))),
        _matrix("scenario_50", "The paper's scenario 50, from", SCENARIO_50_MIGRATION),
        _matrix("printed_moves", "The paper's average, from", PAPER_MIGRATION),
        Heading("The causes of its error"),
        Help(
            "Run-off is the error that the average scenario has too, as lives age and bonds "
            "shorten. The other three share what is left, averaged over every order of taking "
            "them. The four add up to the error.",
            "note",
        ),
        _causes(),
    )


def _computed(offset: int) -> list[list[Formula]]:
    rows = range(offset + 1, offset + 1 + len(RATINGS))
    return [[Formula(f"=INDEX(moves_to_{grade},{row})") for grade in _GRADES] for row in rows]


def _matrix(name: str, label: str, rows: Sequence[Sequence[object]]) -> Table:
    cells = zip(_GRADES, *rows, strict=True)
    columns = [Column(grade, Verbatim(grade), FINE_PERCENT, values) for grade, *values in cells]
    return Table(name, [Column("from", label, TEXT, RATINGS), *columns])


def _causes() -> Table:
    columns = [
        Column("item", "Item", TEXT, list(CAUSES.values()), translate=True),
        shown("causes_amount", "Amount", MONEY),
        shown("causes_share", "Share of exact", PERCENT),
    ]
    return Table("split", columns)
