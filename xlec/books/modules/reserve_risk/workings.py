"""The lines together: their totals, their run-off and the margins on it."""

from collections.abc import Sequence

from xlec.books.kit import (
    GENERAL,
    MONEY,
    PERCENT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Spill,
    Table,
    Value,
    true_zero,
)
from xlec.books.modules.reserve_risk.data import Line
from xlec.books.modules.reserve_risk.inputs import METHODS, matrix
from xlec.core.reserve.distribution import ROWS, loss_levels

_BY_LINE = {
    "reserve": "Reserve",
    "bel": "Best estimate",
    "se": "One-year error",
    "scr": "Capital",
    "calibrated": "Calibrated capital",
    "lognormal": "Lognormal capital",
    "quantile_ra": "Risk adjustment by quantile",
}
_HORIZONS = {"one_year": "Bootstrap, one year", "ultimate": "Bootstrap, to ultimate"}
_PATHS = {"scr": "Capital", "margin_scr": "Capital at 99.5%"}


def add_workings(book: Book, lines: Sequence[Line]) -> None:
    def diversified(key: str) -> str:
        """Never a total that leaves out a line with no figure."""
        total = Call("AGGREGATE_EC", capitals=f"each_{key}", correlation=matrix(lines))
        return f"=IF(COUNT(each_{key})={len(lines)},{total},{book.quote('No figure')})"

    _add_each(book, lines)
    _add_years(book, lines)
    _add_distribution(book, lines)
    on_curve = {"spot_rates": "years_rate"}
    margin = Call("SF_RISK_MARGIN", scr_path="years_margin_scr", regime="regime", **on_curve)
    cost = Call("COC_RA", scr_path="years_scr", cost_of_capital="cost_of_capital", **on_curve)
    scr = Call("AGGREGATE_EC", capitals="each_scr", correlation=matrix(lines))
    book.workings.add(
        Heading("All lines"),
        Value(
            "method_code",
            "Method for capital",
            f"=LOWER({METHODS.code('capital_method')})",
            GENERAL,
            labels=METHODS.labels,
        ),
        Value("bootstrap_seed", "Seed", f"={true_zero('seed')}", GENERAL),
        Value("total_reserve", "Reserve", "=SUM(each_reserve)", MONEY),
        Value("total_bel", "Best estimate", "=SUM(each_bel)", MONEY),
        Value("total_scr", "Capital", scr.formula, MONEY, strong=True),
        Value("calibrated_scr", "Calibrated capital", diversified("calibrated"), MONEY),
        Value("lognormal_scr", "Lognormal capital", diversified("lognormal"), MONEY),
        Value("bootstrap_scr", "Bootstrap, one year", book.slow(diversified("one_year")), MONEY),
        Value("ultimate_scr", "Bootstrap, to ultimate", book.slow(diversified("ultimate")), MONEY),
        Value("total_margin", "Risk margin", margin.formula, MONEY),
        Value("total_cost_ra", "Risk adjustment by cost of capital", cost.formula, MONEY),
        Value(
            "total_quantile_ra", "Risk adjustment by quantile", diversified("quantile_ra"), MONEY
        ),
    )


def _add_each(book: Book, lines: Sequence[Line]) -> None:
    columns = [
        Column(key, label, MONEY, [Formula(f"={line.key}_{key}") for line in lines])
        for key, label in _BY_LINE.items()
    ]
    for row, (key, label) in enumerate(_HORIZONS.items(), start=1):
        figures = (line.when_used(f"INDEX({line.key}_bootstrap_scr,{row})", "0") for line in lines)
        columns.append(Column(key, label, MONEY, list(map(Formula, figures))))
    book.workings.beside("All lines", Table("each", columns))


def _add_distribution(book: Book, lines: Sequence[Line]) -> None:
    """The bootstrap's one-year loss on all lines, for a simulation of the whole company.

    The lines' losses lie side by side, with zeros for one that is not used.
    """
    title, columns = "Bootstrap, one year", [Column(k, "Value") for k in ("loss", "cumulative")]
    for line in lines:
        call = line.call(
            "SIM_RESERVE_DISTRIBUTION",
            horizon='"one_year"',
            runs="bootstrap_runs",
            seed="bootstrap_seed",
            tail=f"{line.key}_tail",
        )
        formula = line.when_used(f'IFERROR({call},"")')
        book.chart_data(
            title, Spill(f"{line.key}_outcomes", formula, columns, ROWS, True, slow=True)
        )
    losses = [
        Column(x.key, x.title, formula=x.when_used(f"INDEX({x.key}_outcomes_loss,[#])", "0"))
        for x in lines
    ]
    levels = Column("level", "Value", values=loss_levels().tolist())
    book.chart_data(title, Table("outcomes", [*losses, levels]))
    total = Call(
        "RESERVE_LINES_DISTRIBUTION",
        losses=f"outcomes_{lines[0].key}:outcomes_{lines[-1].key}",
        cumulative="outcomes_level",
        correlation=matrix(lines),
        seed="bootstrap_seed",
    )
    formula = f'=IF(ISNUMBER(bootstrap_scr),{total},"")'
    book.chart_data(title, Spill("distribution", formula, columns, ROWS, True, slow=True))


def _add_years(book: Book, lines: Sequence[Line]) -> None:
    """Each line's capital falls as its error does, and the lines diversify anew each year."""
    rows = max(line.years for line in lines)

    def path(line: Line, capital: str) -> Column:
        k = line.key
        se = f"SUMIF({k}_runoff_year,[#],{k}_runoff_se)"
        formula = f"=IF({k}_se>0,{k}_{capital}*{se}/{k}_se,0)"
        return Column(k, line.title, MONEY, formula=formula)

    for capital, title in _PATHS.items():
        row = f"[@{lines[0].key}]:[@{lines[-1].key}]"
        total = Call("AGGREGATE_EC", capitals=row, correlation=matrix(lines))
        columns = [path(line, capital) for line in lines]
        columns.append(Column("total", "Total", MONEY, formula=total.formula))
        book.workings.beside(title, Table(f"path_{capital}", columns, rows))
    paid = "+".join(
        f'SUMIFS({x.key}_flows_amount,{x.key}_flows_time,">"&[#]-1,{x.key}_flows_time,"<"&[#])'
        for x in lines
    )
    rate = Call("SPOT_RATE", times="[#]", rates="curve_rates", tenors="curve_tenors")
    columns = [
        Column("year", "Year", "0", range(1, rows + 1)),
        Column("paid", "Payments", MONEY, formula=f"={paid}"),
        Column(
            "reserve",
            "Reserve at the start",
            MONEY,
            formula='=SUMIF(years_year,">="&[#],years_paid)',
        ),
        Column("scr", "Capital", MONEY, formula="=INDEX(path_scr_total,[#])"),
        Column(
            "margin_scr", "Capital at 99.5%", MONEY, formula="=INDEX(path_margin_scr_total,[#])"
        ),
        Column("rate", "Spot rate", PERCENT, formula=rate.formula),
    ]
    book.workings.annex("Run-off", Table("years", columns, rows))
