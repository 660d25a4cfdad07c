"""One line's figures, and the page of evidence for them."""

from collections.abc import Sequence

from xlec.books.curves import ON_CURVE
from xlec.books.kit import (
    FACTOR,
    GENERAL,
    MONEY,
    MONEY_CHANGE,
    NEUTRAL,
    PERCENT,
    TEXT,
    Axis,
    Book,
    Call,
    Chart,
    Charts,
    Column,
    Heading,
    Help,
    PageBreak,
    Sentence,
    Series,
    Spill,
    Table,
    Value,
    copies,
    raw_columns,
)
from xlec.books.modules.reserve_risk.data import Line
from xlec.core.reserve.capital import FEWEST_AGES

_TESTS = {
    "calendar_effects": "Calendar effects",
    "factor_correlation": "Correlated link ratios",
    "calendar_trend": "Calendar trend",
    "latest_year": "Latest year",
}
_CARRIERS = {
    "direct": "Direct",
    "double": "Double",
    "double_adjusted": "Adjusted double",
    "single": "Single",
    "single_adjusted": "Adjusted single",
}


def add_line(book: Book, line: Line) -> None:
    _add_figures(book, line)
    k, sheet = line.key, book.sheet(book.translate(line.title))
    sheet.add(
        Sentence(f'={k}_name&": "&{k}_text_state', lines=2),
        Heading("Reserve by origin"),
        _by_origin(line),
        Heading("Development factors"),
        _factors(line),
        Heading("Risk adjustment by cost of capital: exact, and by carriers"),
        Help(
            "On the chain ladder's expected run-off. A carrier scales the capital with the best "
            "estimate, instead of projecting it.",
            "note",
        ),
        _carriers(line),
        PageBreak(),
        Heading("Back-test"),
        Help(
            "The capital at each earlier year end, with no tail or adjustment, and the rise in the "
            "ultimate that followed. A few years can show that capital is too low, but never that "
            "it is enough.",
            "note",
        ),
        _backtest(book, line),
        Heading("Tests of the chain ladder"),
        Help("A p-value under 1% speaks against the chain ladder's assumptions.", "note"),
        _tests(line),
        _residual_chart(book, line),
    )
    sheet.section("Bootstrap", "simulating", _bootstrap(line))


def _spill(
    line: Line, key: str, formula: str, columns: Sequence[Column], rows: int, slow: bool = False
) -> Spill:
    return Spill(f"{line.key}_{key}", formula, columns, rows, own_header=True, slow=slow)


def _add_figures(book: Book, line: Line) -> None:
    k, priors = line.key, f"{line.key}_priors"

    def figure(key: str, label: str, formula: str, look: str = MONEY) -> Value:
        return Value(f"{k}_{key}", label, line.when_used(formula, "0"), look)

    def capital(key: str, label: str, method: str, level: str = "confidence") -> Value:
        call = line.adjusted("RESERVE_SCR", method=method, confidence=level)
        scaled = f"{k}_uplift*{call}"
        if key == "lognormal":
            scaled = f"IFERROR({scaled},{book.quote('No figure')})"
        return figure(key, label, scaled)

    reason = line.adjusted("RESERVE_TABLE", priors=priors).why
    quantile = line.adjusted("RESERVE_QUANTILE_RA", confidence="adjustment_level", **ON_CURVE)
    sound = book.quote("the chain ladder, its errors and the evidence for them.")
    book.workings.add(
        Heading(line.title),
        Value(
            f"{k}_used",
            "Has a triangle",
            f"=COUNT({k}_triangle)>COUNT(INDEX({k}_triangle,1,0))",
            book.translate.truth_format,
        ),
        figure("reserve", "Reserve", line.adjusted("RESERVE_BEL", priors=priors)),
        figure("bel", "Best estimate", line.adjusted("RESERVE_BEL", priors=priors, **ON_CURVE)),
        figure("ladder", "Chain-ladder reserve", line.adjusted("RESERVE_BEL")),
        Value(
            f"{k}_uplift",
            "Scaling of the capital",
            f"=IF({k}_ladder>0,MAX(1,{k}_reserve/{k}_ladder),1)",
            FACTOR,
            "Up with a larger Bornhuetter-Ferguson reserve, and never down.",
        ),
        figure("se", "One-year error", line.adjusted("RESERVE_SE", horizon='"one_year"')),
        figure("mack", "Error to ultimate", line.adjusted("RESERVE_SE", horizon='"ultimate"')),
        capital("calibrated", "Calibrated capital", '"calibrated"'),
        capital("lognormal", "Lognormal capital", '"lognormal"'),
        capital("scr", "Capital", "method_code"),
        capital("margin_scr", "Capital at 99.5%", "method_code", "0.995"),
        figure(
            "quantile_ra",
            "Risk adjustment by quantile",
            f"IFERROR({k}_uplift*{quantile},{book.quote('No figure')})",
        ),
    )
    state = f"IF(ISERROR({k}_se+{k}_reserve),{reason},{sound})"
    text = Column("state", "Text", TEXT, formula=line.when_used(state, book.quote("not used.")))
    book.chart_data(line.title, Table(f"{k}_text", [text]))
    for block in (_priors(book, line), _cash_flows(line), _runoff(line)):
        book.workings.beside(line.title, block)


def _priors(book: Book, line: Line) -> Table:
    typed = f"{line.key}_expected"
    origin, premium, ratio = (f"INDEX({typed}_{x},[#])" for x in ("origin", "premium", "ratio"))
    prior = f'IF({premium}="",{book.quote("no premium")},{premium}*{ratio})'
    columns = [
        Column("origin", "Origin", GENERAL, formula=f'={origin}&""'),
        Column("prior", "Expected ultimate", MONEY, formula=f'=IF({ratio}="","",{prior})'),
    ]
    return Table(f"{line.key}_priors", columns, book.areas()[typed].rows)


def _cash_flows(line: Line) -> Spill:
    columns = [Column("time", "Time (years)", "0.000"), Column("amount", "Payments", MONEY)]
    call = line.adjusted("RESERVE_CASH_FLOWS", priors=f"{line.key}_priors")
    return _spill(line, "flows", line.when_used(call), columns, line.ages)


def _runoff(line: Line) -> Spill:
    columns = [
        Column("year", "Year", "0"),
        Column("reserve", "Chain-ladder reserve", MONEY),
        Column("se", "One-year error", MONEY),
    ]
    call = line.when_used(line.adjusted("RESERVE_RUNOFF"))
    return _spill(line, "runoff", call, columns, line.years)


def _by_origin(line: Line) -> Spill:
    amounts = {
        "latest": "Paid",
        "ultimate": "Ultimate",
        "reserve": "Reserve",
        "se": "One-year error",
        "mack": "Error to ultimate",
    }
    columns = [
        Column("origin", "Origin", TEXT),
        *(Column(key, label, MONEY) for key, label in amounts.items()),
    ]
    call = line.adjusted("RESERVE_TABLE", priors=f"{line.key}_priors")
    return _spill(line, "origins", line.when_used(call), columns, line.origins + 1)


def _factors(line: Line) -> Spill:
    columns = [
        Column("age", "From age", TEXT),
        Column("factor", "Factor", FACTOR),
        Column("ahead", "To ultimate", FACTOR),
        Column("sigma", "Sigma", "#,##0.000"),
        Column("se", "Standard error", FACTOR),
        Column("ratios", "Link ratios", "0"),
    ]
    call = line.when_used(line.adjusted("RESERVE_FACTORS"))
    return _spill(line, "factors", call, columns, line.ages)


def _or_nothing(line: Line, call: Call) -> str:
    return line.when_used(f'IFERROR({call},"")')


def _backtest(book: Book, line: Line) -> Table:
    keys = ("ago", "reserve", "se", "rise", "lognormal", "calibrated", "over1", "over2", "note")
    rows = max((line.diagonals - FEWEST_AGES) // line.triangle.per_year, 1)
    call = _or_nothing(line, line.call("RESERVE_BACKTEST", confidence="confidence"))
    raw = raw_columns(keys)
    book.chart_data(line.title, _spill(line, "past", call, raw, line.origins + line.ages))

    def over(key: str) -> str:
        return f"IF(COUNT([@rise],[@{key}])=2,[@rise]>[@{key}],FALSE)"

    verdict = (
        f'=IF([@ago]="","",IF([@rise]="",{book.quote("No estimate")},'
        f"IF({over('calibrated')},{book.quote('Over the calibrated capital')},"
        f"IF({over('lognormal')},{book.quote('Over the lognormal capital')},"
        f"{book.quote('Covered')}))))"
    )
    past = [
        Column("ago", "Years ago", TEXT),
        Column("reserve", "Reserve", MONEY),
        Column("se", "One-year error", MONEY),
        Column("lognormal", "Lognormal capital", MONEY),
        Column("calibrated", "Calibrated capital", MONEY),
        Column("rise", "Rise in the ultimate", MONEY_CHANGE),
    ]
    outcome = Column("verdict", "Outcome", TEXT, formula=verdict, span=2)
    return Table(f"{line.key}_backtest", [*copies(f"{line.key}_past", past), outcome], rows)


def _tests(line: Line) -> Spill:
    columns = [
        Column("name", "Test", TEXT, labels=_TESTS),
        Column("statistic", "Statistic", "0.000"),
        Column("expected", "Expected", "0.000"),
        Column("deviation", "Standard deviation", "0.000"),
        Column("p", "p-value", PERCENT),
    ]
    call = line.call("RESERVE_DIAGNOSTICS", excluded=f"{line.key}_excluded")
    return _spill(line, "tests", line.when_used(call), columns, len(_TESTS))


def _residual_chart(book: Book, line: Line) -> Charts:
    k = line.key
    rows = sum(min(line.ages, line.diagonals - row) - 1 for row in range(line.origins))
    raw = raw_columns(("origin", "age", "diagonal", "ratio", "value"))
    call = _or_nothing(line, line.call("RESERVE_RESIDUALS", excluded=f"{k}_excluded"))
    book.chart_data(line.title, _spill(line, "residuals", call, raw, rows))
    # A blank would turn the axis into categories, so spare rows repeat the last point.
    last = f"MAX(1,MIN([#],COUNT({k}_residuals_age)))"
    points = [
        Column(key, "Value", "0.00", formula=f"=N(INDEX({k}_residuals_{key},{last}))")
        for key in ("age", "diagonal", "value")
    ]
    book.chart_data(line.title, Table(f"{k}_points", points, rows))

    def chart(title: str, key: str, axis: str) -> Chart:
        series = Series("Residual", f"{k}_points_{key}", f"{k}_points_value", "points", NEUTRAL)
        return Chart("scatter", title, [series], Axis(axis, "0"), Axis("", "0.0"))

    return Charts(
        [
            chart("Residuals by calendar period", "diagonal", "Diagonal"),
            chart("Residuals by age", "age", "From age"),
        ]
    )


def _carriers(line: Line) -> Spill:
    columns = [
        Column("year", "Year", TEXT),
        Column("bel", "Best estimate", MONEY),
        Column("scr", "Capital", MONEY),
        Column("exact", "Exact", MONEY),
        *(Column(key, label, MONEY) for key, label in _CARRIERS.items()),
    ]
    call = line.adjusted(
        "RESERVE_CARRIERS",
        method="method_code",
        confidence="confidence",
        cost_of_capital="cost_of_capital",
        **ON_CURVE,
    )
    return _spill(line, "carriers", _or_nothing(line, call), columns, line.years)


def _bootstrap(line: Line) -> Spill:
    horizons = {"one_year": "One year", "ultimate": "To ultimate"}
    amounts = {
        "mean": "Mean",
        "sd": "Standard deviation",
        "quantile": "Quantile",
        "scr": "Capital",
        "error": "Standard error",
    }
    columns = [
        Column("horizon", "Horizon", TEXT, labels=horizons),
        *(Column(key, label, MONEY) for key, label in amounts.items()),
    ]
    call = line.call(
        "SIM_RESERVE_TABLE",
        confidence="confidence",
        runs="bootstrap_runs",
        seed="bootstrap_seed",
        tail=f"{line.key}_tail",
    )
    return _spill(line, "bootstrap", _or_nothing(line, call), columns, 2, slow=True)
