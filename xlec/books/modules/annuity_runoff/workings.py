"""The Workings sheet: what the worksheet functions return, and the ranges behind the charts."""

from collections.abc import Iterable

from xlec.books.kit import (
    AMOUNT,
    COUNT,
    FINE_PERCENT,
    GENERAL,
    MONEY,
    PERCENT,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Paragraph,
    Phrase,
    Spill,
    Table,
    Value,
    Verbatim,
    or_blank,
)
from xlec.books.modules.annuity_runoff.arguments import ANNUITIES, BOOK, HORIZONS, horizon, study
from xlec.books.modules.annuity_runoff.inputs import LONGEST
from xlec.books.modules.annuity_runoff.labels import (
    CAUSES,
    ESTIMATE_WORDS,
    LABELS,
    RISK_WORDS,
    RULE_WORDS,
    STEP_WORDS,
)
from xlec.catalogue.arguments.runoff_assets import BOOK_SETTINGS, GENERATOR_SETTINGS
from xlec.catalogue.runoff_tables import BALANCE_SHEET_ITEMS
from xlec.core.regimes.risk_margin import RISK_MARGINS
from xlec.core.runoff.book import REBALANCING
from xlec.core.runoff.carriers import RA_METHODS
from xlec.core.runoff.credit import DEFAULTED, RATINGS
from xlec.core.runoff.projection import ESTIMATES, EXACT_FIGURES
from xlec.core.runoff.study import KEPT

CHART_POINTS = 500
_PATH = study("RUNOFF_PATH", scenario="followed_scenario")
_RANKING = study("RUNOFF_RANKING", horizons="horizons_year")
_WORDED = {"non_hedgeable": RISK_WORDS, "rebalancing": RULE_WORDS, "frequency": STEP_WORDS}
_ERROR_COLUMNS = [
    Column("estimate", "Estimate", TEXT, labels=ESTIMATE_WORDS.labels),
    Column("horizon", "Year", COUNT),
    Column("exact", "Mean exact"),
    Column("estimated", "Mean estimate"),
    Column("bias", "Bias", PERCENT),
    Column("scatter", "Scatter", PERCENT),
    Column("rmse", "RMSE", PERCENT),
    Column("noise", "Standard error of RMSE", PERCENT),
    Column("worst", "Worst", PERCENT),
    Column("scenario", "Worst scenario", COUNT),
]


def add_workings(book: Book) -> None:
    items = {item: LABELS[item] for item in BALANCE_SHEET_ITEMS}
    book.workings.base_widths = (170, 160, *[90] * 8)  # the second column holds methods' names
    book.workings.add(
        Paragraph(
            "These are the functions' own tables, from which Results reads. They share one run "
            "of the study; only the comparison of rebalancing rules adds more.",
            "note",
        ),
        _status(book),
        Heading("Opening balance sheet"),
        _spill(
            "opening",
            Call("RUNOFF_BALANCE_SHEET", **BOOK),
            [Column("item", "Item", TEXT, labels=items), Column("value", "Value")],
            len(BALANCE_SHEET_ITEMS),
        ),
    )
    book.support.add(*_in_use(), *map(_opening_value, BALANCE_SHEET_ITEMS))
    book.chart_data("Settings passed to the functions", _settings())
    _add_errors(book)
    _add_worst_case(book)
    _add_long_tables(book)


def _spill(name: str, call: str, columns: list[Column], rows: int, fill: str = "") -> Spill:
    return Spill(name, f"={call}", columns, rows, own_header=True, fill=fill)


def _amounts(names: Iterable[str]) -> list[Column]:
    return [Column(name, LABELS[name]) for name in names]


def _status(book: Book) -> Value:
    """The reason of the first function that refuses, since its cells show only an error code."""
    formula = book.quote("The inputs are accepted.")
    for cells, call in (
        ("path_year", _PATH),
        ("causes_amount", _worst("causes")),
        ("ranking_rank", _RANKING),
    ):
        formula = f"IF(ISNUMBER(INDEX({cells},1)),{formula},{call.why})"
    blank = book.quote("A horizon on Parameters is blank. Give three different years.")
    formula = f"=IF(COUNTA(horizons_year)<{len(HORIZONS)},{blank},{formula})"
    return Value("input_status", "Status of the inputs", formula, TEXT)


def _opening_value(item: str) -> Value:
    formula = f"=INDEX(opening_value,{BALANCE_SHEET_ITEMS.index(item) + 1})"
    return Value(
        f"opening_{item}", LABELS[item], formula, PERCENT if item == "solvency_ratio" else MONEY
    )


def _in_use() -> list[Value]:
    """The settings that are not passed on as they are typed."""
    reviewed = 'OR(TRIM(regime&"")="2027",TRIM(regime&"")="2026/269")'
    typed = "IF(is_reviewed,cost_of_capital_2027,cost_of_capital)"
    blank = 'IF(is_reviewed,cost_of_capital_2027&"",cost_of_capital&"")=""'
    usual = f"IF(is_reviewed,{RISK_MARGINS['2027'].rate},{RISK_MARGINS['2015'].rate})"
    return [
        Value("is_reviewed", "Regime", f"={reviewed}", GENERAL),
        Value("regime_applied", "Regime", '=IF(is_reviewed,"2027","2015")', TEXT),
        Value("used_cost_of_capital", "Cost of capital", f"=IF({blank},{usual},{typed})", PERCENT),
        *(
            Value(f"used_{name}", "Name", f"={words.code(name)}", TEXT)
            for name, words in _WORDED.items()
        ),
        Value("explained", "Estimate", f"={ESTIMATE_WORDS.code('explained_estimate')}", TEXT),
    ]


def _settings() -> Table:
    names = [*BOOK_SETTINGS, *GENERATOR_SETTINGS]
    cells = [f"used_{name}" if name in (*_WORDED, "cost_of_capital") else name for name in names]
    values = [Formula(f"={or_blank(cell)}") for cell in cells]
    return Table(
        "settings", [Column("name", "Name", TEXT, names), Column("value", "Value", GENERAL, values)]
    )


def _add_errors(book: Book) -> None:
    for row in HORIZONS:
        call = study("RUNOFF_STUDY", horizons=horizon(row))
        title = f'={book.quote("Year")}&" "&{horizon(row)}'
        book.workings.add(
            Heading(Phrase("Errors at horizon {row}", row=row)),
            _spill(f"errors_{row}", call, _ERROR_COLUMNS, len(ESTIMATES)),
        )
        book.support.add(Value(f"chart_title_{row}", "Title of its charts", title, TEXT))
    ranking = [
        Column("rank", "Rank", COUNT),
        Column("method", "Method", TEXT, labels=ESTIMATE_WORDS.labels),
        Column("rmse", "RMSE", PERCENT),
    ]
    rules = [
        Column("rule", "Rebalancing", TEXT, labels=RULE_WORDS.labels),
        *(c for c in _ERROR_COLUMNS if c.key in ("horizon", "bias", "scatter", "rmse", "worst")),
    ]
    rebalancing = study("RUNOFF_REBALANCING", horizons="horizons_year")
    compared = f'IF(compare_rebalancing=0,"",{rebalancing})'
    book.workings.add(
        Heading("Ranking"),
        _spill("ranking", _RANKING, ranking, len(RA_METHODS)),
        Heading("Rebalancing"),
        _spill("rules", compared, rules, len(REBALANCING) * len(HORIZONS), "blank"),
    )


def _worst(part: str) -> Call:
    return study("RUNOFF_WORST", estimate="explained", horizon="explained_year", part=f'"{part}"')


def _against_average(first: Column) -> list[Column]:
    return [
        first,
        Column("worst", "Worst scenario", PERCENT),
        Column("average", "Average", PERCENT),
    ]


def _add_worst_case(book: Book) -> None:
    causes = [
        Column("scenario", "Scenario", COUNT),
        Column("item", "Item", TEXT, labels=CAUSES),
        Column("amount", "Amount"),
        Column("share", "Share of exact", PERCENT),
    ]
    cases = {"worst": "Worst scenario", "average": "Average"}
    moves = [Column("case", "Case", TEXT, labels=cases), Column("from", "From", TEXT)]
    moves += [Column(f"to_{g}", Verbatim(g), FINE_PERCENT) for g in (*RATINGS, DEFAULTED)]
    spreads = _against_average(Column("rating", "Rating", TEXT))
    followed = '=IF(shown_scenario="",worst_scenario,shown_scenario)'
    book.workings.add(
        Heading("The worst case"),
        _spill("causes", _worst("causes"), causes, len(CAUSES)),
        Value("worst_scenario", "Worst scenario", "=INDEX(causes_scenario,1)", COUNT),
        Value("followed_scenario", "Scenario followed", followed, COUNT),
        _spill("worst_spreads", _worst("spreads"), spreads, len(RATINGS)),
        _spill("moves", _worst("migration"), moves, 2 * len(RATINGS)),
    )


def _add_long_tables(book: Book) -> None:
    sheet, year = book.workings, Column("year", "Year", COUNT)
    sheet.add(
        Heading("Long tables"),
        Value("last_year", "Last year compared", "=MAX(yearly_horizon)", COUNT),
    )
    forward = [year, Column("estimate", LABELS["bel"]), *_amounts(["longevity"])]
    forward += [Column("flow", "Next payment"), Column("rate", "Spot rate", PERCENT)]
    sheet.annex(
        "Opening forward path",
        _spill("forward", Call("ANNUITY_RUNOFF", **ANNUITIES), forward, LONGEST, "blank"),
        tab="Forward path",
    )
    book.chart_data("Payments and curve, for the charts", _forward_chart())
    path = [year, *_amounts((*EXACT_FIGURES, *ESTIMATES))]
    sheet.annex(
        "The scenario followed",
        _spill("path", _PATH, path, LONGEST + 1, "repeat"),
        note="Rows past the end of a result repeat its last row, for the charts.",
    )
    curve = _against_average(Column("term", "Years", COUNT))
    book.chart_data(
        "The worst case's curve", _spill("worst_curve", _worst("curve"), curve, LONGEST, "repeat")
    )
    every_year = study("RUNOFF_STUDY", horizons='"all"')
    sheet.annex(
        "Errors in every year",
        _spill("yearly", every_year, _ERROR_COLUMNS, LONGEST * len(ESTIMATES), "blank"),
    )
    for statistic, title in (("bias", "Bias by year"), ("rmse", "RMSE by year")):
        book.chart_data(title, _by_year(statistic))
    points = [Column("scenario", "Scenario", COUNT), *_amounts(KEPT)]
    for row in HORIZONS:
        call = study("RUNOFF_POINTS", horizon=horizon(row), first=CHART_POINTS)
        title_of_points = Phrase("Scenarios at horizon {row}", row=row)
        book.chart_data(
            title_of_points, _spill(f"points_{row}", call, points, CHART_POINTS, "repeat")
        )


def _forward_chart() -> Table:
    columns = [
        Column("year", "Year", COUNT, formula="=MIN([#],MAX(forward_year)+1)"),
        Column("flow", "Expected payments", AMOUNT, formula="=INDEX(forward_flow,[@year])"),
        Column("rate", "Spot rate", PERCENT, formula="=INDEX(forward_rate,[@year])"),
    ]
    return Table("forward_chart", columns, rows=LONGEST)


def _by_year(statistic: str) -> Table:
    """`yearly` runs through the years for each estimate in turn; this has a column for each."""
    columns = [Column("year", "Year", COUNT, formula="=MIN([#]-1,last_year)")]
    for index, estimate in enumerate(ESTIMATES):
        formula = f"=INDEX(yearly_{statistic},{index}*(last_year+1)+[@year]+1)"
        columns.append(Column(estimate, LABELS[estimate], PERCENT, formula=formula))
    return Table(statistic, columns, rows=LONGEST)
