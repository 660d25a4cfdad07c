"""Today's figures as the projection takes them, and its three calls. They lie on a hidden sheet."""

from dataclasses import fields

from xlec.books.company.inputs import SEGMENT_CHOICES
from xlec.books.company.ledger import typed_name
from xlec.books.company.parts import LIFE, MARKET, NON_LIFE, RESERVE, Parts
from xlec.books.company.projection.labels import CARRIERS, CHARGES, STRESS_ROWS, YEARS
from xlec.books.company.provisions import CURVE, in_classes
from xlec.books.kit import (
    DATE,
    GENERAL,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Spill,
    Table,
    raw_columns,
)
from xlec.books.kit.parameters import regime_in_force
from xlec.catalogue.entries.orsa import stressed_columns
from xlec.core.market.standard_formula import AS_EQUITY
from xlec.core.orsa.carriers import COMPUTED
from xlec.core.orsa.opening import AMOUNTS, BY_REGIME, PARTS
from xlec.core.orsa.projection import ProjectedYear
from xlec.core.orsa.rates import YEARS as CURVE_YEARS
from xlec.core.regimes.names import REGIMES

ERROR_ROWS = len(COMPUTED) + 1
_TITLE = "Projection"
_IN_LEDGER = {"mcr": "company_mcr", **{charge: f"scr_{charge}" for charge in CHARGES}}


def add_workings(book: Book, parts: Parts) -> None:
    business = _add_business(book, parts)
    given = {"opening": "opening", "plan": "plan"}
    base = Call("ORSA_PROJECTION", **given, **business)
    stressed = Call("ORSA_STRESSES", **given, stresses="plan_stresses", **business)
    years = range(YEARS + 1)
    spills = (
        ("projected", "plan_is_ready", base, [x.name for x in fields(ProjectedYear)], YEARS + 1),
        (
            "strained",
            "plan_is_stressed",
            stressed,
            ["name", *stressed_columns(len(years))],
            STRESS_ROWS,
        ),
        (
            "plan_misses",
            "has_plan",
            Call("ORSA_CARRIERS", **given, **business),
            ["charge", "carrier", "in_use", *(f"year_{year}" for year in years[1:])],
            ERROR_ROWS,
        ),
    )
    # A refusal becomes a warning, so that a bad plan leaves today's figures as they are.
    for name, when, call, keys, rows in spills:
        columns = raw_columns(keys)
        formula = f'=IF({when},IFERROR({call},""),"")'
        book.chart_data(_TITLE, Spill(name, formula, columns, rows, own_header=True))
    no_date = book.quote("The valuation date is missing.")
    states = {
        "plan_is_given": "COUNTA(plan_premiums:plan_capital)>0",
        "plan_is_ready": "AND(plan_is_given,ISNUMBER(valuation_date))",
        "has_plan": "ISNUMBER(INDEX(projected_ratio,1))",
        "plan_is_stressed": "AND(has_plan,COUNTA(plan_stresses)>0)",
        "plan_fails": "AND(plan_is_ready,NOT(has_plan))",
        "plan_stress_fails": "AND(plan_is_stressed,COUNT(strained_ratio_0)=0)",
        "plan_refusal": f'IF(plan_fails,{base.why},"")',
        "projection_trouble": f"IF(plan_is_given=plan_is_ready,plan_refusal,{no_date})",
        "projection_stress_trouble": f'IF(plan_stress_fails,{stressed.why},"")',
    }
    book.hidden(**states)


def _add_business(book: Book, parts: Parts) -> dict[str, str]:
    """The arguments that follow the plan."""
    later = f'=IF([^regime]="{REGIMES[-1]}",[^regime],{regime_in_force("[@date]")})'
    dates = [
        Column("date", "Date", DATE, formula="=IFERROR(EDATE(N(valuation_date),12*([#]-1)),0)"),
        Column("regime", "Regime", GENERAL, [Formula('=regime&""'), *[Formula(later)] * YEARS]),
    ]
    carriers = [Formula(f"={CARRIERS.code(f'carrier_{charge}')}") for charge in CHARGES]
    chosen = [
        Column("charge", "Name", TEXT, list(CHARGES)),
        Column("by", "Carrier", TEXT, carriers),
    ]
    for table in (_opening(parts), Table("plan_ends", dates), Table("plan_by", chosen)):
        book.chart_data(_TITLE, table)
    given = {"regimes": "plan_ends_regime", "carriers": "plan_by"}
    if "curve_rates" in (areas := book.areas()):
        if "yearly_rate" not in areas:
            years = Column("year", "Year", "0", range(1, CURVE_YEARS + 1))
            book.chart_data(_TITLE, Table("ahead", [years]))
            rates = Call("SPOT_RATE", times="ahead_year", **CURVE).formula
            book.chart_data(
                _TITLE, Spill("yearly", rates, [Column("rate", "Spot rate")], CURVE_YEARS)
            )
        given["spot_rates"] = "yearly_rate"
    if parts.has(NON_LIFE):
        _add_non_life(book, areas["settling_paid"].rows, areas["plan_mix"].rows)
        given |= {
            "segments": "non_life_segments",
            "reserves": parts.of(RESERVE, "linked_reserves", '""'),
            "own_parameters": "non_life_own_parameters",
            "growth": "plan_tilt",
            "payments": "plan_pay",
        }
    if parts.has(LIFE):
        given |= {"life_runoff": "life_risk_runoff", "health_runoff": "life_risk_health_runoff"}
    return given


def _add_non_life(book: Book, years: int, segments: int) -> None:
    """Claims alone set the pattern: the workbook's own payments hold premium provisions too."""
    own = "MAX(SUM(non_life_segments_reserve),0)*settling_weight/SUM(settling_weight)"
    claims = f"settling_paid-settling_other+{own}"
    pattern = f"=IF(SUM({claims})>0,{claims},settling_weight)"
    book.chart_data(_TITLE, Spill("plan_pay", pattern, [Column("share", "Pattern")], years))
    code, growth = SEGMENT_CHOICES.code("INDEX(plan_mix_segment,[#])"), "INDEX(plan_mix_growth,[#])"
    columns = [
        Column("segment", "Segment", TEXT, formula=f"={code}"),
        Column("growth", "Change", GENERAL, formula=f"={_or_blank(growth)}"),
    ]
    book.chart_data(_TITLE, Table("plan_tilt", columns, segments))


def _opening(parts: Parts) -> Table:
    keys = [_IN_LEDGER.get(name, name) for name in BY_REGIME]
    amounts = _amounts(parts) | {"life_follows_rates": "1"}
    first, second = ([Formula(f"={key}_{regime}") for key in keys] for regime in REGIMES)
    first += [Formula(f"={amounts.get(name) or _or_blank(name)}") for name in AMOUNTS]
    # Stressed cash flows run off by carriers of their own.
    is_carried = parts.of(LIFE, ',life_risk_carrier_code<>"exact",life_risk_flow_rows>0', "")
    of_life = (*PARTS["life"], "slt")
    estimated = [
        Formula(f"=OR(NOT(ISBLANK({typed_name(x)})){is_carried if x in of_life else ''})")
        for x in CHARGES
    ]
    columns = [
        Column("figure", "Name", TEXT, [*BY_REGIME, *AMOUNTS]),
        Column("first", REGIMES[0], GENERAL, first),
        Column("second", REGIMES[1], GENERAL, second),
        Column("estimated", "Typed", GENERAL, estimated),
    ]
    return Table("opening", columns)


def _amounts(parts: Parts) -> dict[str, str]:
    """Those that have no name of their own in the workbook."""

    def listed(formula: str) -> str:
        return parts.of(MARKET, formula, '""')

    def pv01(side: str) -> str:
        return listed(f'INDEX(market_gap_{side}_pv01,MATCH("Total",market_gap_currency,0))')

    others = in_classes(parts, *AS_EQUITY, "property", "unit_linked")
    with_spread = '--(market_valued_class<>"exempt_government")'
    return {
        "equity_assets": in_classes(parts, *AS_EQUITY),
        "property_assets": in_classes(parts, "property"),
        "bond_assets": parts.of(MARKET, f"market_asset_total-({others})", "other_assets+0"),
        "bond_pv01": pv01("asset"),
        "liability_pv01": pv01("liability"),
        "spread_pv01": listed(
            f"SUMPRODUCT({with_spread},market_valued_value,market_valued_duration)/10000"
        ),
        "other_life_provisions": "bel_other_flows+other_life_provisions",
        "unit_linked_provisions": "bel_unit_linked",
        "earned_life": "INDEX(operations_earned,1)",
        "tier1_restricted": "subordinated_tier1+0",
        "tier2": "subordinated_tier2+0",
    }


def _or_blank(cell: str) -> str:
    return f'IF(ISBLANK({cell}),"",{cell})'
