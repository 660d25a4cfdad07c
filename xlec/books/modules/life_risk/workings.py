"""The calls that value the book, and the names of their figures."""

from xlec.books.curves import ON_CURVE
from xlec.books.kit import (
    COUNT,
    MONEY,
    PERCENT,
    TEXT,
    Book,
    Call,
    Column,
    Heading,
    Phrase,
    Spill,
    Table,
    Value,
    Verbatim,
    first_reason,
)
from xlec.books.kit.style import CHANGE
from xlec.books.modules.annuity_runoff.labels import LABELS as METHOD_LABELS
from xlec.books.modules.life_risk.labels import CARRIER_WORDS, CARRIERS, CHARGES, RANKED, RISKS
from xlec.books.modules.life_risk.sources import Sources
from xlec.core import limits
from xlec.core.life.book import CHARGES as CHARGE_ROWS
from xlec.core.margins.ranking import HORIZONS
from xlec.core.regimes.life import HEALTH, LAPSES, SCENARIOS
from xlec.core.runoff.carriers import METHODS

YEARS = limits.PROJECTION_YEARS + 2
_SPARE_PARTS = 40  # for the products and groups that a user pastes in later
_BASIS = {
    "policies": "policies_table",
    "mortality": "mortality",
    "lapse": "lapses_rate",
    "inflation": "inflation",
    "improvement": "improvement",
}
_MARGINS = {
    "regime": "regime",
    "cost_of_capital": "cost_of_capital",
    "confidence": "ra_level",
}
PRODUCT_COLUMNS = [
    Column("name", "Product", TEXT),
    Column("bel", "Best estimate", MONEY),
    Column("capital_at_risk", "Capital at risk", MONEY),
    Column("share", "Contribution", MONEY),
    *(Column(scenario, CHARGES[scenario], MONEY) for scenario in SCENARIOS),
]
GROUP_COLUMNS = [
    Column("name", "Group", TEXT),
    Column("bel", "Best estimate", MONEY),
    Column("scr", "Share of the net SCR", MONEY),
    Column("margin", "Risk margin", MONEY),
    Column("adjustment", "Risk adjustment", MONEY),
    Column("alone", "Adjustment on its own", MONEY),
    Column("level", "Its confidence", PERCENT),
    Column("quantile", "Adjustment at your level", MONEY),
]
MISS_COLUMNS = [
    Column("name", "Group", TEXT),
    Column("carrier", "Closest", TEXT, labels=CARRIERS),
    *(Column(*carrier, CHANGE) for carrier in CARRIERS.items()),
]
RANKING_COLUMNS = (
    Column("rank", "Rank", "0"),
    Column("carrier", "Carrier", TEXT, labels=RANKED),
    Column("method", "Method", TEXT, labels={name: METHOD_LABELS[name] for name in METHODS}),
    Column("overall", "All years", "0.0%"),
    Column("today", "Today", CHANGE),
    *(Column(f"year_{year}", Phrase("Year {year}", year=year), "0.0%") for year in HORIZONS),
)


def _on_book(function: str, **more: str) -> Call:
    return Call(function, **_BASIS, **ON_CURVE, stressed_flows="flows_table", **more)


def _on_health(function: str, **more: str) -> Call:
    given = {"policies": '""', "mortality": '""', "module": f'"{HEALTH}"', **ON_CURVE, **more}
    return Call(function, stressed_flows="flows_table", **given)


def _only_if(condition: str, call: str, otherwise: str = '""') -> str:
    return f"=IF({condition},{call},{otherwise})"


def _part_rows(sources: Sources) -> int:
    return max(map(sources.count_of, ("product", "group"))) + _SPARE_PARTS


_CHARGES = _on_book("LIFE_SCR_TABLE")
_HEALTH_CHARGES = _on_health("LIFE_SCR_TABLE")
_GROUPS = _on_book("LIFE_GROUPS", carrier="chosen", **_MARGINS)
_HEALTH_GROUPS = _on_health("LIFE_GROUPS", **_MARGINS)
_CARRIER_MISSES = Call("LIFE_CARRIERS", **_BASIS, **ON_CURVE)


def add_workings(book: Book, sources: Sources) -> None:
    sheet = book.workings
    words = ",".join(f'"{word}"' for word in ("health*", "slt*", "salud"))
    health_rows = f"=SUMPRODUCT(COUNTIF(flows_module,{{{words}}}))"
    own_total = _on_book("LIFE_SCR", risk='"total"', stresses="sizes")
    sheet.add(
        Heading("The book"),
        Value("health_rows", "Cash flows of SLT health", health_rows, COUNT),
        Value("life_rows", "Rows of life business", "=policy_rows+flow_rows-health_rows", COUNT),
        Value(
            "carrier_code",
            "Run-off of the charges",
            f"={CARRIER_WORDS.code('carrier')}",
            TEXT,
            labels=CARRIER_WORDS.labels,
        ),
        Value("trouble", "Reason for any error", _trouble(), TEXT),
        Heading("Figures to carry forward"),
        *(Value(f"{risk}_scr", CHARGES[risk], _charge(risk), MONEY) for risk in (*RISKS, *LAPSES)),
        Value("underwriting_scr", "Life underwriting SCR", _charge("total"), MONEY, strong=True),
        Value(
            "underwriting_net_scr", "Net of discretionary benefits", _charge("total", "net"), MONEY
        ),
        Value(
            "underwriting_ec",
            "At your own stresses",
            _only_if("AND(COUNTA(stresses_own)>0,life_rows>0)", own_total, "underwriting_scr"),
            MONEY,
        ),
        _total("best_estimate", "Life best estimate", "products", "bel"),
        _total("capital_at_risk", "Capital at risk", "products", "capital_at_risk"),
        _total("risk_margin", "Life risk margin", "groups", "margin"),
        _total("risk_adjustment", "Life risk adjustment", "groups", "adjustment"),
        Value(
            "health_slt_scr",
            "SLT health SCR",
            _charge("total", "gross", "health"),
            MONEY,
            strong=True,
        ),
        Value(
            "health_slt_net_scr",
            "Net of discretionary benefits",
            _charge("total", "net", "health"),
            MONEY,
        ),
        _total("health_slt_bel", "SLT health best estimate", "health_groups", "bel", "health"),
        _total(
            "health_slt_risk_margin", "SLT health risk margin", "health_groups", "margin", "health"
        ),
    )
    sheet.annex("Life charges", _charges("life", _CHARGES))
    sheet.annex("SLT health charges", _charges("health", _HEALTH_CHARGES))
    sheet.annex("Loss in each stress, by product", _products(_part_rows(sources)), tab="Products")
    for title, name, rows, call, columns in (
        ("Margins by group", "groups", "life_rows", _GROUPS, GROUP_COLUMNS),
        ("SLT health margins", "health_groups", "health_rows", _HEALTH_GROUPS, GROUP_COLUMNS),
        ("Carriers by group", "misses", "policy_rows", _CARRIER_MISSES, MISS_COLUMNS),
    ):
        formula = _only_if(f"{rows}>0", call)
        sheet.annex(title, Spill(name, formula, columns, _part_rows(sources), own_header=True))
    sheet.annex("Cash flows of the model points", _cash_flows(), tab="Life cash flows")
    sheet.annex(
        "The life module along the run-off",
        _runoff("runoff", "life", _on_book("LIFE_RUNOFF", carrier="chosen")),
        tab="Life run-off",
    )
    sheet.annex(
        "SLT health along the run-off",
        _runoff("health_runoff", "health", _on_health("LIFE_RUNOFF")),
        tab="Health run-off",
    )
    for name in ("products", "groups", "health_groups", "misses"):
        filled = f'=SUMPRODUCT(--({name}_name<>""))'
        book.support.add(Value(f"{name}_count", Verbatim(name), filled, COUNT))
    for name in ("underwriting_scr", "health_slt_scr"):  # both regimes have the same stresses
        for regime in ("2015", "2027"):
            book.support.add(Value(f"{name}_{regime}", Verbatim(regime), f"={name}", MONEY))
    ranking = _only_if("policy_rows>0", Call("LIFE_CARRIER_RANKING", **_BASIS, **ON_CURVE))
    sheet.annex(
        "Every carrier and method",
        Spill("ranking", ranking, RANKING_COLUMNS, len(RANKED) * len(METHODS), own_header=True),
        tab="Carriers",
    )
    book.chart_data("Run-off of the charges", _chosen(_part_rows(sources)))


def _trouble() -> str:
    figures = [
        ("underwriting_scr", _CHARGES),
        ("underwriting_ec", _on_book("LIFE_SCR_TABLE", stresses="sizes")),
        ("risk_margin", _GROUPS),
        ("health_slt_risk_margin", _HEALTH_GROUPS),
    ]
    return f"={first_reason(figures)}"


def _charge(risk: str, column: str = "gross", module: str = "life") -> str:
    figure = f"INDEX({module}_charges_{column},{CHARGE_ROWS.index(risk) + 1})"
    return _only_if(f"{module}_rows>0", figure, "0")


def _total(name: str, label: str, table: str, column: str, module: str = "life") -> Value:
    last = f"INDEX({table}_{column},{table}_count)"
    return Value(name, label, _only_if(f"{module}_rows>0", last, "0"), MONEY)


def _charges(module: str, call: Call) -> Spill:
    columns = [
        Column("risk", "Risk", TEXT, labels=CHARGES),
        Column("gross", "Charge", MONEY),
        Column("net", "Net charge", MONEY),
        Column("share", "Contribution", MONEY),
    ]
    formula = _only_if(f"{module}_rows>0", call)
    return Spill(f"{module}_charges", formula, columns, len(CHARGE_ROWS), own_header=True)


def _products(rows: int) -> Spill:
    formula = _only_if("life_rows>0", _on_book("LIFE_PRODUCTS"))
    return Spill("products", formula, PRODUCT_COLUMNS, rows, own_header=True)


def _cash_flows() -> Spill:
    kinds = {
        "premiums": "Premiums",
        "expenses": "Expenses",
        "deaths": "Deaths",
        "maturities": "Maturity benefits",
        "annuities": "Annuities",
        "linked_annuities": "Linked annuities",
        "surrenders": "Surrenders",
        "net_outgo": "Net outgo",
    }
    columns = [Column("year", "Year", "0"), *(Column(*kind, MONEY) for kind in kinds.items())]
    formula = _only_if("policy_rows>0", Call("LIFE_CASH_FLOWS", **_BASIS))
    return Spill("cash_flows", formula, columns, YEARS, own_header=True)


def _runoff(name: str, module: str, call: Call) -> Spill:
    columns = [
        Column("year", "Year", "0"),
        Column("scr", "SCR", MONEY),
        Column("bel", "Best estimate", MONEY),
        Column("capital_at_risk", "Capital at risk", MONEY),
        Column("premiums", "Premiums", MONEY),
        Column("future_premiums", "Future premiums", MONEY),
        Column("policies", "Policies in force", COUNT),
        *(Column(*risk, MONEY) for risk in RISKS.items()),
    ]
    return Spill(name, _only_if(f"{module}_rows>0", call), columns, YEARS, own_header=True)


def _chosen(rows: int) -> Table:
    """Each group of model points with its carrier, as the functions take them."""
    carrier = 'IF(carrier_code="by_group",INDEX(misses_carrier,[#]),carrier_code)'
    columns = [
        Column("group", "Group", TEXT, formula="=INDEX(misses_name,[#])"),
        Column("carrier", "Carrier", TEXT, formula=f'=IF([@group]="","",{carrier})'),
    ]
    return Table("chosen", columns, rows)
