"""From the modules' charges to the SCR, the MCR and the risk margin, under both regimes."""

from xlec.books.company.ledger import (
    HEALTH_RISKS,
    LIFE_RISKS,
    MARKET_RISKS,
    MODULES,
    NON_LIFE_RISKS,
    ledger,
    or_else,
    span,
    under,
)
from xlec.books.company.parts import DEFAULT, LIFE, MARKET, NON_LIFE, Parts
from xlec.books.company.provisions import CURVE, both_modules, by_segment
from xlec.books.kit import (
    MONEY,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Paragraph,
    Spill,
    Table,
    Value,
)
from xlec.books.modules.counterparty_risk.inputs import BANK_ROWS
from xlec.books.modules.life_risk.workings import YEARS
from xlec.books.modules.non_life_formula.labels import SEGMENTS
from xlec.core.regimes import minimum_capital
from xlec.core.regimes.names import REGIMES

REGIME = '"{r}"'
LIFE_VOLUMES = {
    "guaranteed": "Guaranteed benefits",
    "discretionary": "Future discretionary benefits",
    "unit_linked": "Unit-linked best estimate",
    "other": "Other life best estimates",
    "capital_at_risk": "Capital at risk",
}
VOLUMES = {"non_life": "mcr_segments", "life": "mcr_life_amount"}
HAS_LIFE = "OR(scr_life+scr_slt>0,bel_life<>0,bel_unit_linked>0)"
HAS_NON_LIFE = "OR(scr_non_life+scr_nslt>0,bel_non_life<>0)"
_LIABILITY_CLASSES = ("motor_liability", "marine", "general_liability", "credit")
_HIGHER_FLOOR, _LOWER_FLOOR, _SMALL_SIDE = 4_000_000, 2_700_000, 0.1  # Articles 129 and 253


def _aggregated(module: str, risks: dict[str, str]) -> str:
    return Call("AGGREGATE_EC", capitals=span(risks), correlation=f'SF_CORRELATION("{module}")')


def add_standard_formula(book: Book, parts: Parts) -> None:
    if parts.has(MARKET):
        _add_cash(book)
    book.workings.add(
        Heading("The standard formula's charges"),
        ledger(book, "charges", _charges(parts)),
        Heading("Volumes for operational risk"),
        _operations(parts),
        Heading("The SCR"),
        ledger(book, "modules", _modules(parts)),
        Heading("The MCR"),
        *_floors(parts),
        ledger(book, "minimum", {"company_mcr": Call("SF_MCR", **mcr_arguments("_{r}", REGIME))}),
        Heading("The risk margin"),
        Paragraph(
            "Life and non-life run off apart. Life follows its projected charges, and non-life its "
            "unpaid claims. Default risk goes with non-life if there is any, and the two share "
            "operational risk by their size. Market risk is taken to be hedged.",
            "note",
        ),
        ledger(book, "margins", _margins(parts)),
    )
    book.chart_data("The MCR", _mcr_segments(parts))
    book.chart_data("The MCR", _mcr_life(parts))
    book.chart_data("The risk margin", _run_off_modules(parts))
    if parts.has(LIFE):
        book.chart_data("The SCR", _net_health())
    if parts.has(LIFE) or parts.has(NON_LIFE):
        years = Column("year", "Year", "0", range(1, YEARS + 1))
        book.chart_data("The risk margin", Table("ahead", [years]))
        rates = Call("SPOT_RATE", times="ahead_year", **CURVE).formula
        book.chart_data(
            "The risk margin", Spill("yearly", rates, [Column("rate", "Spot rate")], YEARS)
        )


def mcr_arguments(suffix: str, regime: str) -> dict[str, str]:
    return {
        "scr": f"company_scr{suffix}",
        "absolute_floor": "absolute_floor",
        **VOLUMES,
        "regime": regime,
    }


def _add_cash(book: Book) -> None:
    cash = Call("ASSET_CASH_TABLE", assets="market_assets_table")
    columns = [
        Column("name", "Bank", TEXT),
        Column("step", "Step", "0"),
        Column("cash", "Cash at bank"),
    ]
    book.chart_data(
        "Cash at bank", Spill("held", cash.formula, columns, BANK_ROWS, own_header=True)
    )
    for suffix, regime in (("", "regime"), *((f"_{x}", f'"{x}"') for x in REGIMES)):
        lgd = Call("ASSET_MORTGAGE_LGD", assets="market_assets_table", regime=regime)
        book.support.add(Value(f"mortgage_lgd{suffix}", "Loss given default", lgd.formula, MONEY))


def _charges(parts: Parts) -> dict[str, str]:
    def life(key: str) -> str:
        return parts.of(LIFE, f"life_risk_{key.removeprefix('scr_').removeprefix('life_')}_scr")

    def non_life(name: str) -> str:
        return parts.of(NON_LIFE, f"non_life_{name}_{{r}}")

    return {
        **{
            key: parts.of(MARKET, f"market_sf_{key.removeprefix('scr_')}_{{r}}")
            for key in MARKET_RISKS
        },
        **{key: life(key) for key in LIFE_RISKS},
        "scr_nslt": non_life("nslt"),
        "scr_slt": parts.of(LIFE, "life_risk_health_slt_scr"),
        "scr_health_catastrophe": non_life("health_catastrophe"),
        **{k: non_life(k.removeprefix("scr_").removeprefix("non_life_")) for k in NON_LIFE_RISKS},
    }


def _modules(parts: Parts) -> dict[str, str]:
    charges = {key.removeprefix("scr_"): f"{key}_{{r}}" for key in MARKET_RISKS}
    absorbed = parts.of(LIFE, "(life_risk_underwriting_scr-life_risk_underwriting_net_scr)")
    net_health = Call(
        "AGGREGATE_EC", capitals="net_parts_health_{r}", correlation='SF_CORRELATION("health")'
    )
    loss = "basic_scr_{r}+adjustment_tp_{r}+scr_operational_{r}"
    justified = "MAX(deferred_tax_liabilities-deferred_tax_assets,0)+tax_justified"
    # The module is under the chosen regime, and a mortgage's loss differs under the other.
    type2 = Call(
        "SF_DEFAULT_TYPE2",
        overdue="default_overdue_receivables",
        other="receivables+mortgage_lgd_{r}",
    )
    default = Call("SF_DEFAULT_SCR", type1="default_type1_scr", type2=type2)
    return {
        "scr_market": Call("SF_MARKET_SCR", **charges, regime=REGIME),
        "scr_default": parts.of(MARKET, default, parts.of(DEFAULT, "default_default_scr")),
        "scr_life": _aggregated("life", LIFE_RISKS),
        "scr_health": _aggregated("health", HEALTH_RISKS),
        "scr_non_life": _aggregated("non_life", NON_LIFE_RISKS),
        "net_market": "scr_market_{r}",
        "net_default": "scr_default_{r}",
        "net_life": f"MAX(scr_life_{{r}}-{absorbed},0)",
        "net_health": parts.of(
            LIFE, f"IF(ISBLANK(typed_health),{net_health},scr_health_{{r}})", "scr_health_{r}"
        ),
        "net_non_life": "scr_non_life_{r}",
        "basic_scr": Call("SF_BSCR", modules=span(MODULES), intangible_assets="intangible_assets"),
        "scr_operational": Call(
            "SF_OPERATIONAL",
            bscr="basic_scr_{r}",
            premiums="operations_earned",
            prior_premiums="operations_prior",
            provisions="operations_provisions",
            unit_linked_expenses="unit_linked_expenses",
        ),
        "adjustment_tp": Call(
            "SF_ADJUSTMENT_TP",
            modules=span(MODULES),
            net_modules="net_market_{r}:net_non_life_{r}",
            discretionary_benefits="discretionary_benefits+0",
        ),
        "adjustment_dt": Call(
            "SF_ADJUSTMENT_DT", loss=loss, tax_rate="tax_rate+0", justified=justified
        ),
        "company_scr": scr_call("SF_SCR", "_{r}"),
    }


def scr_call(function: str, suffix: str) -> Call:
    return Call(
        function,
        modules=f"scr_market{suffix}:scr_non_life{suffix}",
        operational=f"scr_operational{suffix}",
        adjustment_tp=f"adjustment_tp{suffix}",
        adjustment_dt=f"adjustment_dt{suffix}",
        intangible_assets="intangible_assets",
        add_on="add_on",
    )


def _operations(parts: Parts) -> Table:
    projected = parts.of(LIFE, "ABS(N(INDEX(life_risk_cash_flows_premiums,1)))")
    earned = [
        or_else("earned_life", f"{projected}+earned_unit_linked"),
        "earned_unit_linked+0",
        both_modules(parts, "gross_earned"),
    ]
    prior = [or_else(f"prior_{side}", "[@earned]") for side in ("life", "unit_linked", "non_life")]
    provisions = ["MAX(bel_life,0)+bel_unit_linked", "bel_unit_linked", "MAX(bel_non_life,0)"]
    sides = ["Life, with unit-linked", "Unit-linked", "Non-life"]
    columns = [
        Column("side", "Business", TEXT, sides, translate=True, span=2),
        *(
            Column(key, label, MONEY, [Formula(f"={formula}") for formula in formulas])
            for key, label, formulas in (
                ("earned", "Earned last year", earned),
                ("prior", "The year before", prior),
                ("provisions", "Best estimate", provisions),
            )
        ),
    ]
    return Table("operations", columns)


def _floors(parts: Parts) -> list[Value]:
    volumes = [(key, x) for key in ("written", "premium", "reserve") for x in _LIABILITY_CLASSES]
    liability = "+".join(by_segment(*volume) for volume in volumes)
    higher = f"IF({parts.of(NON_LIFE, liability, '1')}>0,{_HIGHER_FLOOR},{_LOWER_FLOOR})"
    life, non_life = "INDEX(operations_earned,1)", "INDEX(operations_earned,3)"
    # With no rate for another currency the floor is 0, and a warning asks for it.
    euro = '(UPPER(TRIM(currency))="EUR")/MAX(N(units),1)'
    is_small = (
        f"AND(MIN({life},{non_life})>0,MIN({life},{non_life})<={_SMALL_SIDE}*({life}+{non_life}))"
    )
    floors = {
        "used_floor_non_life": (
            "Absolute floor, non-life",
            f"{HAS_NON_LIFE}*{or_else('floor_non_life', f'{higher}*{euro}')}",
        ),
        "used_floor_life": (
            "Absolute floor, life",
            f"{HAS_LIFE}*{or_else('floor_life', f'{_HIGHER_FLOOR}*{euro}')}",
        ),
        "absolute_floor": (
            "Absolute floor",
            f"IF({is_small},MAX(used_floor_life,used_floor_non_life),used_floor_life+used_floor_non_life)",
        ),
    }
    return [Value(name, label, f"={formula}", MONEY) for name, (label, formula) in floors.items()]


def _mcr_segments(parts: Parts) -> Table:
    def column(key: str, label: str) -> Column:
        cells = (parts.of(NON_LIFE, by_segment(key, name)) for name in minimum_capital.SEGMENTS)
        return Column(key, label, MONEY, [Formula(f"={cell}") for cell in cells])

    names = Column("segment", "Segment", TEXT, list(minimum_capital.SEGMENTS), labels=SEGMENTS)
    return Table(
        "mcr_segments",
        [names, column("provisions", "Net provisions"), column("written", "Written last year")],
    )


def _mcr_life(parts: Parts) -> Table:
    amounts = [
        "guaranteed_benefits+0",
        "discretionary_benefits+0",
        "bel_unit_linked",
        "bel_life-recoverable_life-guaranteed_benefits-discretionary_benefits",
        f"{parts.of(LIFE, 'life_risk_capital_at_risk')}+other_capital_at_risk",
    ]
    return Table(
        "mcr_life", [Column("amount", "Amount", MONEY, [Formula(f"={x}") for x in amounts])]
    )


def _run_off_modules(parts: Parts) -> Table:
    """The modules that each side's run-off bears, in the order of the BSCR's."""
    is_life_only = parts.has(LIFE) and not parts.has(NON_LIFE)
    sides = {
        "non_life": [
            "0",
            "0" if is_life_only else "scr_default_{r}",
            "0",
            "MAX(scr_health_{r}-scr_slt_{r},scr_nslt_{r})",
            "scr_non_life_{r}",
        ],
        "life": [
            "0",
            "scr_default_{r}" if is_life_only else "0",
            "scr_life_{r}",
            "scr_slt_{r}",
            "0",
        ],
    }
    return _by_regime("borne", sides)


def _net_health() -> Table:
    absorbed = "MIN(life_risk_health_slt_scr-life_risk_health_slt_net_scr,scr_slt_{r})"
    cells = ["scr_nslt_{r}", f"scr_slt_{{r}}-{absorbed}", "scr_health_catastrophe_{r}"]
    return _by_regime("net_parts", {"health": cells})


def _by_regime(name: str, sides: dict[str, list[str]]) -> Table:
    columns = [
        Column(f"{side}_{regime}", regime, MONEY, under(regime, cells))
        for side, cells in sides.items()
        for regime in REGIMES
    ]
    return Table(name, columns)


def _margins(parts: Parts) -> dict[str, str]:
    def on(path: str) -> Call:
        return Call("SF_RISK_MARGIN", scr_path=path, spot_rates="yearly_rate", regime=REGIME)

    basic = {side: f"SF_BSCR(borne_{side}_{{r}})" for side in ("non_life", "life")}
    loaded = f"(1+scr_operational_{{r}}/MAX({'+'.join(basic.values())},1E-300))"
    paths = "+".join(
        f"IF(life_risk_{rows}_rows>0,{on(f'life_risk_{path}_scr')},0)"
        for rows, path in (("life", "runoff"), ("health", "health_runoff"))
    )
    projected = "projected_margin_{r}"
    today = "(life_risk_underwriting_scr+life_risk_health_slt_scr)"
    return {
        **{f"unhedged_{side}": f"IF({x}>0,{x}*{loaded},0)" for side, x in basic.items()},
        "margin_non_life": parts.of(NON_LIFE, f"unhedged_non_life_{{r}}*{on('settling_left')}"),
        "projected_margin": parts.of(LIFE, paths),
        "margin_life": parts.of(LIFE, f"IF({today}>0,unhedged_life_{{r}}/{today}*{projected},0)"),
    }
