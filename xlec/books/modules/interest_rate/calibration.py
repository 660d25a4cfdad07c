"""Workings for each history: its sample, threshold, components, curves and back-test."""

from dataclasses import replace

from xlec.books.kit import (
    AMOUNT,
    COUNT,
    DATE,
    FACTOR,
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
    true_zero,
)
from xlec.books.modules.interest_rate.calls import (
    chosen_history,
    flows,
    model,
    past_losses,
    scenarios,
)
from xlec.books.modules.interest_rate.sources import Rates, Sources

_BENDS = {"inside": "In the range", "below": "Below it", "above": "Above it", "unknown": "Unknown"}
BANDS = 12
UNUSED = '"-"'


def add(book: Book, sources: Sources) -> None:
    book.workings.add(Heading("Date by date"))
    for side in sources.both:
        kind = side.key.capitalize()
        book.workings.annex(
            side.titled("sample"),
            _sample(side),
            f"{kind} sample",
            "The rates that the shocks rest on, under their tenors in years.",
        )
        book.workings.annex(
            side.titled("past losses"),
            _losses(side),
            f"{kind} losses",
            "Spare rows repeat the last one.",
        )
    for side in sources.both:
        tables = [("threshold", _fit(side)), ("volatility by level", _volatility(side))]
        tables += [*_tables(side), ("loadings", _loadings(side))]
        blocks = [part for title, table in tables for part in (Heading(side.titled(title)), table)]
        book.workings.section(side.label, side.is_used, *_facts(side), *blocks)
        for title, block in _chart_data(side):
            book.chart_data(side.titled(title), block)


def _spill(
    side: Rates, name: str, formula: str, columns: list[Column], rows: int, fill: str = "blank"
) -> Spill:
    formula = side.when_used(formula, UNUSED)
    return Spill(f"{side.key}_{name}", formula, columns, rows, own_header=True, fill=fill)


def _numbered(count: int, look: str) -> list[Column]:
    """Columns whose meaning the function's own header gives."""
    return [Column(f"column_{n}", "", look, pixels=75) for n in range(1, count + 1)]


def _sample(side: Rates) -> Spill:
    columns = [Column("date", "Date", TEXT), *_numbered(side.tenor_room, FINE_PERCENT)]
    thinned = chosen_history(side, frequency="frequency_used")
    return _spill(side, "sample", thinned, columns, side.period_room)


def _facts(side: Rates) -> list[Value]:
    key = side.key
    last = f"INDEX({key}_sample_date,COUNT({key}_sample_column_1))"
    text = f"{key}_curve_date"
    day = f"DATE(LEFT({text},4),MID({text},6,2),RIGHT({text},2))"
    threshold = f'IF({key}_threshold="",{key}_fit_threshold,{key}_threshold)'
    lines = (
        ("first_date", "First period ends", f"INDEX({key}_sample_date,1)", GENERAL),
        ("curve_date", "Date of the base curve", last, GENERAL),
        ("curve_day", "The same, as a date", day, DATE),
        ("tenor_count", "Tenors", f"COUNT(INDEX({key}_sample,1,0))", COUNT),
        ("component_count", "Components", f"COUNT({key}_variance_share)", COUNT),
        ("changes", "Changes", f"INDEX({key}_variance_changes,1)", COUNT),
        ("threshold_used", "Threshold in use", threshold, PERCENT),
    )
    return [
        Value(f"{key}_{name}", label, side.when_used(formula), look)
        for name, label, formula, look in lines
    ]


def _fit(side: Rates) -> Spill:
    columns = [
        Column("threshold", "Estimated threshold", PERCENT),
        Column("lower", "95% from", PERCENT),
        Column("upper", "95% to", PERCENT),
        Column("bend", "Bend", GENERAL, labels=_BENDS),
        Column("lowest", "Lowest rate", PERCENT),
        Column("highest", "Highest rate", PERCENT),
        Column("changes", "Changes", COUNT),
    ]
    formula = Call("RATE_THRESHOLD_FIT", history=chosen_history(side), shift=f"{side.key}_shift")
    return _spill(side, "fit", formula, columns, 1)


def _volatility(side: Rates) -> Spill:
    key = side.key
    columns = [
        Column("level", "Level of the rate", PERCENT),
        Column("observed", "Observed", FINE_PERCENT),
        Column("fitted", "Model", FINE_PERCENT),
        Column("changes", "Changes", COUNT),
    ]
    formula = Call(
        "RATE_VOLATILITY",
        history=chosen_history(side),
        threshold=true_zero(f"{key}_threshold_used"),
        shift=f"{key}_shift",
        bands=BANDS,
    )
    return _spill(side, "volatility", formula, columns, BANDS, "repeat")


def _back_tested(formula: str, side: Rates) -> str:
    return f"IF({side.key}_changes>=periods_a_year,{formula},{UNUSED})"


def _tables(side: Rates) -> list[tuple[str, Spill]]:
    key, component = side.key, Column("component", "Component", TEXT)
    variance = [
        component,
        Column("volatility", "One-year volatility", FINE_PERCENT),
        Column("share", "Share of variance", PERCENT),
        Column("cumulative", "Cumulative", PERCENT),
        Column("changes", "Changes", COUNT),
    ]
    deficits = [component, Column("up", "Up"), Column("down", "Down"), Column("deficit", "Deficit")]
    test = Call("INTEREST_BACKTEST", confidence="confidence", **flows(side), **model(side))
    revalued = Call("INTEREST_DEFICITS", scenarios=f"{key}_scenarios", **flows(side))
    return [
        ("components", _spill(side, "variance", Call("PCA_VARIANCE", **model(side)), variance, 3)),
        ("deficits", _spill(side, "deficits", revalued, deficits, 3)),
        ("back-test", _spill(side, "backtest", _back_tested(test, side), BACKTEST_COLUMNS, 1)),
    ]


BACKTEST_COLUMNS = [
    Column("capital", "Capital", MONEY),
    Column("moves", "Past moves", COUNT),
    Column("exceedances", "Moves that lose more", COUNT),
    Column("expected", "Count that the level implies", "0.0"),
    Column("episodes", "Separate episodes", COUNT),
    Column("worst", "Worst loss", MONEY),
]


def _loadings(side: Rates) -> Spill:
    numbered = enumerate(_numbered(3, FACTOR), start=1)
    columns = [
        Column("tenor", "Years"),
        *(replace(c, label=Verbatim(f"PC{n}")) for n, c in numbered),
    ]
    return _spill(side, "loadings", Call("PCA_LOADINGS", **model(side)), columns, side.tenor_room)


def _losses(side: Rates) -> Spill:
    columns = [Column("date", "Date", TEXT), Column("loss", "Loss")]
    losses = _back_tested(past_losses(side), side)
    return _spill(side, "losses", losses, columns, side.period_room, "repeat")


def _chart_data(side: Rates) -> list[tuple[str, Spill | Table]]:
    key, room, rows = side.key, side.tenor_room, side.period_room
    curves = [
        Column("tenor", "Years"),
        Column("base", "Base", FINE_PERCENT),
        *_numbered(6, FINE_PERCENT),
    ]
    date = f"{key}_losses_date"
    year = f"LEFT({date},4)+(MID({date},6,2)-1+RIGHT({date},2)/31)/12"
    points = f'=IF(ISNUMBER({key}_losses_loss),({year})*{{1,0}}+{key}_capital*{{0,1}},{{"",""}})'
    year_and_capital = [Column("year", "Year", "0.00"), Column("capital", "Capital")]
    return [
        (
            "shocked curves",
            _spill(side, "scenarios", scenarios(side, "confidence"), curves, room),
        ),
        (
            "points of the back-test chart",
            Spill(f"{key}_loss_plot", points, year_and_capital, rows),
        ),
        ("points of the curve charts", _plot(side)),
    ]


SHOCKS = {
    f"{way}_{n}": Verbatim(f"PC{n}{sign}")
    for way, sign in (("up", "+"), ("down", "-"))
    for n in (1, 2, 3)
}


def _plot(side: Rates) -> Table:
    """Spare rows repeat the last tenor, and an absent component is no shock."""
    key = side.key
    row, count = f"MIN([#],{key}_tenor_count)+1", f"{key}_component_count"

    def column(name: str, label: str, look: str, formula: str) -> Column:
        return Column(name, label, look, formula=side.when_used(formula))

    columns = [
        column("tenor", "Years", AMOUNT, f"INDEX({key}_scenarios,{row},1)"),
        column("base", "Base", FINE_PERCENT, f"INDEX({key}_scenarios,{row},2)"),
    ]
    for name, label in SHOCKS.items():
        way, n = name.split("_")
        place = f"2+{n}" + (f"+{count}" if way == "down" else "")
        rate = f"IF({n}>{count},[@base],INDEX({key}_scenarios,{row},{place}))"
        columns.append(column(name, label, FINE_PERCENT, rate))
    for n in "123":
        loading = f"IF({n}>{count},0,INDEX({key}_loadings,{row},1+{n}))"
        columns.append(column(f"loading_{n}", Verbatim(f"PC{n}"), FACTOR, loading))
    return Table(f"{key}_plot", columns, side.tenor_room)
