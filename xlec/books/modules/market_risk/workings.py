"""The standard formula's charges, the balance sheet's totals, and each asset's figures."""

from xlec.books.kit import (
    AMOUNT,
    COUNT,
    GENERAL,
    MONEY,
    PERCENT,
    TEXT,
    Book,
    Column,
    Heading,
    Spill,
    Value,
    Verbatim,
    raw_columns,
    true_zero,
)
from xlec.books.kit.parameters import audit_regime
from xlec.books.modules.market_risk import labels
from xlec.books.modules.market_risk.calls import on_balance_sheet, standard_formula
from xlec.books.modules.market_risk.inputs import asset_rows, currency_rows
from xlec.books.modules.market_risk.sources import Sources
from xlec.core.market.doubts import asset_doubts
from xlec.core.market.matching import LADDER_YEARS
from xlec.core.regimes.equity import ADJUSTMENT_LIMIT

LARGEST = 10
IS_2027 = 'TRIM(regime&"")="2027"'
_ROWS = {
    **labels.RISKS,
    "diversification": "Diversification",
    "total": "Market risk SCR",
    "interest_up": "Rates up",
    "interest_down": "Rates down",
}


def _total(column: str) -> str:
    return f'=INDEX(gap_{column},MATCH("Total",gap_currency,0))'


def add_workings(book: Book, sources: Sources) -> None:
    _add_standard_formula(book)
    _add_tables(book, sources)
    book.workings.add(
        Heading("The balance sheet"),
        Value("asset_total", "All assets", "=SUM(assets_value)", MONEY),
        Value("liability_total", "Present value of the liabilities", _total("liabilities"), MONEY),
        Value("duration_gap", "Duration gap, in years", _total("gap"), AMOUNT),
        Value("bonds_count", "Bonds valued from their payments", "=COUNT(valued_yield)", COUNT),
        Value(
            "bonds_value", "Their market value", '=SUMIF(valued_yield,">-1",valued_value)', MONEY
        ),
        Value("bonds_payments", "Their number of payments", "=SUM(valued_payments)", COUNT),
        Value("bonds_yield", "Their yield, weighted by value", _mean("yield"), "0.0000%"),
        Value("bonds_spread", "Their spread, weighted by value", _mean("spread"), "0.0000%"),
        Value("bonds_duration", "Their duration, weighted by value", _mean("duration"), "0.0000"),
    )
    book.workings.annex("Each asset's figures", _valued(sources), tab="Each asset")
    book.workings.annex("Each asset's standard-formula losses", _losses(sources), tab="Each loss")
    audit_regime(book)


def _add_standard_formula(book: Book) -> None:
    """Each figure under both regimes, as `<name>_2015` and `<name>_2027`, and under the chosen."""
    names = {risk: "market_scr" if risk == "total" else f"sf_{risk}" for risk in _ROWS}
    columns = [Column(key, "Charge") for key in ("risk", "charge", "allocated")]
    for regime, limit in ADJUSTMENT_LIMIT.items():
        within = f"MAX(MIN(symmetric_adjustment+0,{limit}),-{limit})"
        call = standard_formula("risk", regime=regime)
        book.chart_data("Charge", Spill(f"risks_{regime}", call.formula, columns, len(_ROWS), True))
        cells = {
            "adjustment": f'IF(symmetric_adjustment="",{limit},{within})',
            "sent": true_zero(f"adjustment_{regime}"),
        }
        for row, name in enumerate(names.values(), start=1):
            cells[name] = f"INDEX(risks_{regime}_charge,{row})"
        book.hidden(**{f"{name}_{regime}": formula for name, formula in cells.items()})
    book.hidden(sent_adjustment=_chosen("sent"))
    why = standard_formula("risk").why
    book.workings.add(
        Heading("Standard formula"),
        Value("adjustment_used", "Symmetric adjustment used", f"={_chosen('adjustment')}", PERCENT),
        *(Value(name, _ROWS[risk], f"={_chosen(name)}", MONEY) for risk, name in names.items()),
        Value(
            "interest_direction",
            "The rate shock that binds",
            '=IF(sf_interest_up>sf_interest_down,"up","down")',
            GENERAL,
            labels={"up": "Rates up", "down": "Rates down"},
        ),
        Value("trouble", "Reason for any error", f'=IF(ISERROR(market_scr),{why},"")', TEXT),
    )


def _chosen(name: str) -> str:
    return f'IF({IS_2027},{name}_2027,IF(TRIM(regime&"")="2015",{name}_2015,NA()))'


def _add_tables(book: Book, sources: Sources) -> None:
    """What the pages show and the checks use, with the functions' own headings as keys."""
    currencies, shares = currency_rows(sources), "name value allocated"
    tables = {
        "issuers": (standard_formula("issuer", LARGEST), shares, LARGEST + 2),
        "by_class": (standard_formula("class", LARGEST), shares, LARGEST + 2),
        "sf_currencies": (
            standard_formula("currency"),
            "code net interest_up interest_down currency_up currency_down",
            currencies,
        ),
        "sf_names": (
            standard_formula("concentration", LARGEST),
            "name kind exposure step threshold factor charge",
            LARGEST,
        ),
        "gap": (
            on_balance_sheet("ASSET_DURATION_GAP"),
            "currency assets liabilities asset_pv01 liability_pv01 asset_duration "
            "liability_duration gap",
            currencies + 1,
        ),
        "bands": (
            on_balance_sheet("ASSET_LADDER"),
            "after end assets liabilities net cumulative",
            len(LADDER_YEARS) + 1,
        ),
        "doubts": (
            on_balance_sheet("ASSET_DOUBTS"),
            "kind count value first",
            len(asset_doubts(sources.portfolio)),
        ),
    }
    for name, (call, keys, rows) in tables.items():
        columns = raw_columns(keys.split())
        book.chart_data(Verbatim(name), Spill(name, call.formula, columns, rows, own_header=True))


def _mean(column: str) -> str:
    weighted = f"SUMPRODUCT(--ISNUMBER(valued_yield),valued_value,valued_{column})"
    return f'=IF(bonds_value>0,{weighted}/bonds_value,"")'


def _valued(sources: Sources) -> Spill:
    columns = [
        Column("item", "Item", COUNT),
        Column("name", "Name", TEXT),
        Column("class", "Class", TEXT, labels=labels.CLASSES),
        Column("currency", "Currency", TEXT),
        Column("value", "Market value", AMOUNT),
        Column("step", "Quality step", "0"),
        Column("yield", "Yield", PERCENT),
        Column("spread", "Spread", PERCENT),
        Column("duration", "Duration", AMOUNT),
        Column("pv01", "PV01", AMOUNT),
        Column("payments", "Payments", COUNT),
    ]
    call = on_balance_sheet("ASSET_TABLE")
    return Spill("valued", call.formula, columns, asset_rows(sources), own_header=True)


def _losses(sources: Sources) -> Spill:
    columns = [
        Column("item", "Item", COUNT),
        *(Column(risk, label, AMOUNT) for risk, label in labels.RISKS.items()),
        Column("allocated", "Share of the total", AMOUNT),
    ]
    call = standard_formula("asset")
    return Spill("sf_each", call.formula, columns, asset_rows(sources), own_header=True)
