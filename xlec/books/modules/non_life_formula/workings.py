"""Each charge under both regimes."""

from xlec.books.kit import (
    AMOUNT,
    MONEY,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Spill,
    Value,
)
from xlec.books.kit.calls import first_reason
from xlec.books.modules.non_life_formula import labels
from xlec.books.modules.non_life_formula.inputs import OTHER_PREMIUMS
from xlec.core.regimes.names import REGIMES

ROWS = [*labels.SEGMENTS, *labels.MODULES]
_MOTOR_INDEXATION = 1.35  # recital 34 of (EU) 2026/269
_FIGURES = {
    "premium": "Premium volume",
    "reserve": "Reserve volume",
    "volume": "Diversified volume",
    "scr": "Charge",
    "gross_scr": "Before reinsurance",
    "lapse": "Lapse",
    "provisions": "Net provisions",
    "ceded": "Recoverables",
    "written": "Written last year",
    "gross_earned": "Gross earned",
    "premium_scr": "Premium risk",
    "reserve_scr": "Reserve risk",
}
CHARGES = {
    "premium_reserve": "Premium and reserve",
    "lapse": "Lapse",
    "natural": "Natural perils",
    "np_property_scr": "Non-proportional property",
    "man_made": "Man-made catastrophes",
    "other_scr": "Other catastrophes",
    "catastrophe": "Catastrophe",
    "scr": "Non-life underwriting",
    "health_premium_reserve": "Health: premium and reserve",
    "health_lapse": "Health: lapse",
    "nslt": "Health not run like life",
    "health_catastrophe": "Health: catastrophe",
    "ceded_scr": "Capital that reinsurance saves",
}


def figure(name: str, row: str, regime: str = "2015") -> str:
    """A cell of the table by segment."""
    return f"INDEX(by_segment_{regime}_{name},{ROWS.index(row) + 1})"


def add_workings(book: Book, reserves: str) -> None:
    book.workings.add(Heading("Catastrophe scenarios"), *_scenarios())
    for regime in REGIMES:
        _add_tables(book, regime, reserves)
        book.workings.add(Heading(_TITLES[regime][0]), *_charges(book, regime))
    book.workings.add(
        Heading("Under the regime chosen"),
        *(
            Value(name, label, f'=IF(regime&""="2027",{name}_2027,{name}_2015)', MONEY)
            for name, label in CHARGES.items()
        ),
    )


_TITLES = {
    "2015": ("Today's rules", "Segments, 2015", "Natural perils, 2015"),
    "2027": ("The rules of 2027", "Segments, 2027", "Natural perils, 2027"),
}


def _if_any(table: str, formula: str) -> str:
    return f"=IF(COUNTA({table})=0,0,{formula})"


def _aggregated(module: str, cells: str) -> str:
    return Call("AGGREGATE_EC", capitals=cells, correlation=f'SF_CORRELATION("{module}")')


def _scenarios() -> list[Value]:
    first, *_, last = OTHER_PREMIUMS
    motor = Call(
        "SF_MOTOR_LOSS",
        above_limit="N(vehicles_above)",
        other="N(vehicles_other)",
        euros_per_unit='IF(UPPER(TRIM(currency))="EUR",1,N(euro_rate))*MAX(N(units),1)',
    )
    other = Call("SF_OTHER_CATASTROPHE_SCR", premiums=f"{first}:{last}", recovery="other_recovery")
    reinsured = Call(
        "SF_NP_PROPERTY_SCR",
        premiums="np_property_premium",
        regions="np_property_region",
        recovery="np_property_recovery",
    )
    pandemic = Call(
        "SF_PANDEMIC_SCR",
        income_benefits="N(income_benefits)",
        medical="pandemic",
        recovery="pandemic_recovery",
    )
    accident = Call("SF_MASS_ACCIDENT_SCR", benefits="accidents")
    building = Call("SF_ACCIDENT_CONCENTRATION_SCR", buildings="buildings")
    # With no recoveries, the largest exposure may be another than the largest after them.
    unreinsured = Call("SF_MAN_MADE_SCR", exposures='IF({1,1,0,1,1}*(scenarios<>""),scenarios,"")')
    scenarios = (
        (
            "unreinsured_man_made",
            "Man-made, with no reinsurance",
            _if_any("scenarios", unreinsured),
        ),
        ("motor_loss", "Motor, gross", _if_any("vehicles_above,vehicles_other", motor)),
        ("np_property_loss", "Non-proportional property", _if_any("np_property", reinsured)),
        ("other_loss", "Other catastrophes", other.formula),
        ("mass_accident", "Mass accident", _if_any("accidents", accident)),
        ("accident_concentration", "Accident concentration", _if_any("buildings", building)),
        ("pandemic_loss", "Pandemic", pandemic.formula),
    )
    return [Value(*scenario, MONEY) for scenario in scenarios]


def _add_tables(book: Book, regime: str, reserves: str) -> None:
    segments = Call(
        "SF_SEGMENT_TABLE",
        segments="segments",
        reserves=reserves,
        own_parameters="own_parameters",
        regime=f'"{regime}"',
    )
    columns = [
        Column("segment", "Segment", TEXT, labels=labels.SEGMENTS | labels.MODULES),
        *(Column(key, label, AMOUNT) for key, label in _FIGURES.items()),
    ]
    _, by_segment, by_peril = _TITLES[regime]
    spill = Spill(f"by_segment_{regime}", segments.formula, columns, len(ROWS), own_header=True)
    book.workings.annex(by_segment, spill)
    perils = Call("SF_NATURAL_TABLE", exposures="perils", regime=f'"{regime}"')
    book.workings.annex(by_peril, _losses(book, f"by_peril_{regime}", "perils", perils))
    if regime == REGIMES[0]:
        man_made = Call("SF_MAN_MADE_TABLE", exposures="scenarios")
        book.workings.annex("Man-made losses", _losses(book, "by_scenario", "scenarios", man_made))
        tables = [
            (f"SUM(by_segment_{regime}_premium)", segments),
            (f"SUM(by_peril_{regime}_net)", perils),
            ("SUM(by_scenario_net)", man_made),
        ]
        in_error = f"ISERROR({'+'.join(figure for figure, _ in tables)})"
        book.warn(Formula(f"={first_reason(tables)}"), in_error)


def _losses(book: Book, name: str, source: str, call: Call) -> Spill:
    words = labels.PERILS | labels.SCENARIOS | labels.MAN_MADE_RISKS
    columns = [
        Column("risk", "Risk", TEXT, labels=words),
        Column("item", "Item", TEXT, labels=labels.SCENARIOS),
        Column("gross", "Gross", AMOUNT),
        Column("net", "Net", AMOUNT),
        Column("basis", "Basis", TEXT),
    ]
    # Room for every row of the input, each risk's total and the grand total.
    rows = book.areas()[source].rows + len(labels.PERILS) + 2
    return Spill(name, f'=IF(COUNTA({source})=0,"",{call})', columns, rows, own_header=True)


def _charges(book: Book, regime: str) -> list[Value | Heading]:
    def aggregated(module: str, first: str, last: str, side: str = "") -> str:
        return _aggregated(module, f"{side}{first}_{regime}:{side}{last}_{regime}")

    def total(table: str, column: str) -> str:
        return f'SUMIF({table}_risk,"Total",{table}_{column})+0*SUM({table}_{column})'

    def typed(name: str, otherwise: str) -> str:
        return f"IF(ISBLANK({name}),{otherwise},{name}+0)"

    motor = "motor_loss"
    if regime == "2027":
        motor = typed("motor_loss_typed", f"{_MOTOR_INDEXATION}*motor_loss")
    perils, r = f"by_peril_{regime}", f"_{regime}"
    own = {  # the second of each is before reinsurance
        "premium_reserve": [figure(name, "non_life", regime) for name in ("scr", "gross_scr")],
        "catastrophe": [
            typed(
                "catastrophe_typed",
                aggregated("non_life_catastrophe", "natural", "other_scr", side),
            )
            for side in ("", "gross_")
        ],
        "lapse": [figure("lapse", "non_life", regime)] * 2,
    }
    catastrophes = {
        "natural": [typed("natural_typed", total(perils, side)) for side in ("net", "gross")],
        "np_property_scr": ["np_property_loss", "np_property_loss+N(np_property_recovery)"],
        "man_made": [
            f"SQRT(SUMSQ({total('by_scenario', 'net')},{motor}-N(motor_recovery)))",
            f"SQRT(SUMSQ(unreinsured_man_made,{motor}))",
        ],
        "other_scr": ["other_loss", "other_loss+N(other_recovery)"],
    }
    health = {
        "health_premium_reserve": [figure(name, "health", regime) for name in ("scr", "gross_scr")],
        "health_lapse": [figure("lapse", "health", regime)] * 2,
    }
    parts = catastrophes | own | health
    net = [Value(name + r, CHARGES[name], f"={x}", MONEY) for name, (x, _) in parts.items()]
    gross = [Value(f"gross_{n}{r}", CHARGES[n], f"={x}", MONEY) for n, (_, x) in parts.items()]
    accidents = _aggregated("health_catastrophe", "mass_accident:pandemic_loss")
    saved = (
        f"{aggregated('non_life', 'premium_reserve', 'lapse', 'gross_')}-scr{r}"
        f"+{aggregated('health_nslt', 'health_premium_reserve', 'health_lapse', 'gross_')}-nslt{r}"
    )
    totals = {
        "scr": aggregated("non_life", "premium_reserve", "lapse"),
        "nslt": aggregated("health_nslt", "health_premium_reserve", "health_lapse"),
        "health_catastrophe": typed("health_catastrophe_typed", accidents),
    }
    return [
        *net,
        *(Value(name + r, CHARGES[name], f"={x}", MONEY) for name, x in totals.items()),
        Heading("The same before reinsurance"),
        *gross,
        Value(f"ceded_scr{r}", CHARGES["ceded_scr"], f"=MAX(0,{saved})", MONEY),
    ]
