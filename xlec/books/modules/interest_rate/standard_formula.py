"""The standard formula beside the capital: the regime in force, and each regime's charge."""

from collections.abc import Iterable

from xlec.books.kit import (
    FINE_PERCENT,
    GENERAL,
    MONEY,
    PERCENT,
    SHARE,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Help,
    Input,
    Table,
    Value,
    Verbatim,
    at_least,
    between,
    choice,
    or_blank,
)
from xlec.books.kit.parameters import regime_in_force
from xlec.books.modules.interest_rate.calls import TIMES, spots
from xlec.books.modules.interest_rate.sources import Rates, Sources
from xlec.books.modules.interest_rate.valuation import extrapolated, present_value, stressed
from xlec.core.regimes.extrapolation import DEFAULT_ALPHA
from xlec.core.regimes.rate_shock import DIRECTIONS, REGIMES

EURO_UFR, EURO_FSP = 0.033, 20
LIQUID_ROOM = 6  # maturities past the first smoothing point
IS_2027 = 'regime_used="2027"'
APPROXIMATE = "OR(nominal_approximate,real_approximate)"


def add(book: Book, sources: Sources) -> None:
    _add_parameters(book, sources)
    day = 'IF(valuation_date="",nominal_curve_day,valuation_date+0)'
    book.workings.add(
        Heading("The standard formula"),
        Value("regime_in_force", "Regime in force", f"={regime_in_force(day)}", GENERAL),
        Value(
            "regime_used",
            "Standard formula to feature",
            '=IF(TRIM(regime&"")="",regime_in_force,TRIM(regime&""))',
            GENERAL,
        ),
        *(value for side in sources.both for value in _values(book, side)),
        Value(
            "standard_capital",
            "Standard formula",
            "=INDEX(regimes_charge,MATCH(regime_used,regimes_name,0))",
            strong=True,
        ),
    )
    for side in sources.both:
        book.workings.section(
            side.titled("liquid rates for the 2027 stress"),
            f"{side.key}_extrapolated",
            _liquid(side),
            Help("Present values, before and after the first smoothing point.", "note"),
            _in_full(side),
        )
    book.audit("regime", "Regime", "=regime_used")


def _add_parameters(book: Book, sources: Sources) -> None:
    book.parameters.add(
        Heading("The standard formula"),
        Input(
            "regime",
            "Standard formula to feature",
            None,
            TEXT,
            "Empty for the rules in force: 2015, or 2027 from 30 January 2027.",
            choice(REGIMES),
            shared=True,
        ),
    )
    bases = {
        "nominal": (EURO_UFR, "EIOPA's for the euro at the end of 2025. Give your currency's."),
        "real": (None, "EIOPA publishes none. Without one, the 2027 stress is approximate."),
    }
    for side in sources.both:
        ufr, basis = bases[side.key]
        book.parameters.add(
            Input(
                f"{side.key}_ufr",
                side.titled("ultimate forward rate (UFR)"),
                ufr,
                PERCENT,
                basis,
                between(-0.05, 0.2),
            ),
            Input(
                f"{side.key}_fsp",
                side.titled("first smoothing point"),
                EURO_FSP,
                GENERAL,
                "In years; 20 for the euro. The 2027 rules extrapolate the curve from there.",
                between(2, 100),
            ),
        )
    columns = [
        Column("tenor", "Years", GENERAL, input=True, rule=at_least(2)),
        Column("nominal", "Nominal", PERCENT, input=True, rule=SHARE),
        Column("real", "Real", PERCENT, input=True, rule=SHARE),
    ]
    book.parameters.add(
        Input(
            "convergence_speed",
            "Speed of convergence to the UFR",
            DEFAULT_ALPHA,
            PERCENT,
            "11% under the 2027 rules; 40% for the Swedish krona.",
            between(0.001, 1),
        ),
        Help(
            "EIOPA's weights in the last liquid forward rate, for maturities past the first "
            "smoothing point. That point takes the rest: all of it, if this table is empty.",
            "note",
        ),
        Table("llfr_weights", columns, LIQUID_ROOM),
    )


def _values(book: Book, side: Rates) -> list[Value]:
    key, truth = side.key, book.translate.truth_format
    beyond = f"SUM(({TIMES}>N({key}_fsp))*({side.amounts}<>0))>0"
    possible = f"AND(COUNT({key}_ufr,{key}_fsp)=2,{key}_fsp<=MAX({key}_scenarios_tenor))"
    return [
        Value(
            f"{key}_lowest_spot",
            side.titled("lowest rate at a cash flow"),
            side.when_used(f"MIN({spots(side)})", "0"),
            PERCENT,
        ),
        Value(
            f"{key}_extrapolated",
            side.titled("the 2027 stress extrapolates again"),
            side.when_used(f"AND({beyond},{possible})", "FALSE"),
            truth,
        ),
        Value(
            f"{key}_approximate",
            side.titled("the 2027 stress is approximate"),
            side.when_used(f"AND({beyond},NOT({key}_extrapolated))", "FALSE"),
            truth,
        ),
    ]


def _liquid(side: Rates) -> Table:
    """All that the extrapolation takes from the curve: its last year, and any weighted maturity.

    A spare row has no weight, and a maturity past all the others, so it changes nothing.
    """
    key, weights = side.key, f"llfr_weights_{side.key}"
    rows = range(1, LIQUID_ROOM + 1)
    spare = f"MAX({key}_fsp,llfr_weights_tenor)"
    tenors = [f"{key}_fsp-1", f"{key}_fsp"]
    tenors += [
        f"IF(N(INDEX({weights},{n}))>0,INDEX(llfr_weights_tenor,{n}),{spare}+{n})" for n in rows
    ]
    shares = ["0", f"MAX(0,1-SUM({weights}))", *(f"N(INDEX({weights},{n}))" for n in rows)]

    def if_needed(formula: str) -> Formula:
        return Formula(f'=IF({key}_extrapolated,{formula},"")')

    columns = [
        Column("tenor", "Years", GENERAL, list(map(if_needed, tenors))),
        Column("rate", "Base", FINE_PERCENT, formula=if_needed(spots(side, "[@tenor]"))),
        Column("weight", "Weight", PERCENT, list(map(if_needed, shares))),
    ]
    return Table(f"{key}_liquid", columns)


def full_curve(side: Rates, times: str, direction: str = "", **parameters: str) -> str:
    key = side.key
    named = {"ufr": f"{key}_ufr", "fsp": f"{key}_fsp", "alpha": "convergence_speed"}
    return extrapolated(
        times,
        direction,
        rates=f"{key}_liquid_rate",
        tenors=f"{key}_liquid_tenor",
        llfr_weights=f"{key}_liquid_weight",
        **(named | parameters),
    )


def _loss(side: Rates, direction: str, regime: str, absent: str) -> str:
    rates = stressed(spots(side), TIMES, direction, "[@name]")
    loss = f"{side.key}_value-{present_value(side.amounts, TIMES, rates)}"
    if regime == "2027":
        in_full = f"INDEX({side.key}_full_loss,{2 + DIRECTIONS.index(direction)})"
        loss = f"IF({side.key}_extrapolated,{in_full},{loss})"
    if regime.startswith("QIS"):
        return f"IF({side.key}_lowest_spot<0,{absent},MAX(0,{loss}))"
    return f"MAX(0,{loss})"


def _in_full(side: Rates) -> Table:
    """Past the first smoothing point the base is extrapolated too, so only the shock counts.

    Each row repeats the parameters, which keeps its calls short.
    """
    key, times = side.key, f"1*{TIMES}"
    near, far = (f"{side.amounts}*({times}{side_of}[@point])" for side_of in ("<=", ">"))
    base, far_times = spots(side, times), f"IF({times}>[@point],{TIMES},[@point])"
    own = {"ufr": "[@ufr]", "fsp": "[@point]", "alpha": "[@speed]"}

    def values(formulas: Iterable[str]) -> list[Formula]:
        return [Formula(f'=IF([@point]="","",{formula})') for formula in formulas]

    def parameter(name: str, label: str, look: str, cell: str) -> Column:
        return Column(name, label, look, formula=f'=IF({key}_extrapolated,{cell},"")')

    rates = [base, *(stressed(base, times, way, '"2027"') for way in DIRECTIONS)]
    curves = [full_curve(side, far_times, way, **own) for way in ("", *DIRECTIONS)]
    loss = f"INDEX({key}_full_near,1)-[@near]+INDEX({key}_full_far,1)-[@far]"
    columns = [
        Column("curve", "Curve", TEXT, ["Base", *map(str.capitalize, DIRECTIONS)], translate=True),
        parameter("point", "First smoothing point", GENERAL, f"{key}_fsp"),
        parameter("ufr", Verbatim("UFR"), PERCENT, f"{key}_ufr"),
        parameter("speed", "Speed of convergence", PERCENT, or_blank("convergence_speed")),
        Column(
            "near",
            "Before",
            values=values(present_value(near, times, r) for r in rates),
            array=True,
        ),
        Column(
            "far",
            "After",
            values=values(present_value(far, times, c) for c in curves),
            array=True,
        ),
        Column("loss", "Loss", formula=values([loss])[0]),
    ]
    return Table(f"{key}_full", columns)


def regimes(book: Book, sources: Sources) -> Table:
    absent = book.quote("n/a")
    columns = [Column("name", "Regime", TEXT, [Verbatim(name) for name in REGIMES])]
    for way in DIRECTIONS:
        for side in sources.both:
            losses = [Formula(side.when_used(_loss(side, way, r, absent), "0")) for r in REGIMES]
            label = f"{side.key.capitalize()} loss, rates {way}"
            columns.append(Column(f"{side.key}_{way}", label, MONEY, losses, array=True))
    larger = "MAX([@nominal_up]+[@real_up],[@nominal_down]+[@real_down])"
    charge = f"=IF(OR(ISTEXT([@nominal_up]),ISTEXT([@real_up])),{absent},{larger})"
    ratio = f"=IF(OR(ISTEXT([@charge]),total_capital=0),{absent},[@charge]/total_capital)"
    columns += [
        Column("charge", "Charge", MONEY, formula=charge),
        Column("ratio", "Against the capital", "0%", formula=ratio),
    ]
    return Table("regimes", columns)


def tile_label(book: Book) -> Formula:
    exact = book.filled_in("Standard formula ({regime})", regime="regime_used")[1:]
    rough = book.quote("Standard formula (2027, approximate)")
    named = f"IF(IFERROR(AND({IS_2027},{APPROXIMATE}),FALSE),{rough},{exact})"
    return Formula(f"=IFERROR({named},{book.quote('Standard formula')})")


def basis_of_2027(book: Book, sources: Sources) -> str:
    """A formula that says how the row for 2027 was computed."""

    def basis(side: Rates) -> str:
        key, rates = side.key, book.quote(side.label)
        full = book.filled_in(
            "{rates}: the 2027 stress is applied in full, to the curve extrapolated from {point} "
            "years to a UFR of {ufr}%. ",
            rates=rates,
            point=f"{key}_fsp",
            ufr=f"ROUND(100*{key}_ufr,3)",
        )[1:]
        rough = book.filled_in(
            "{rates}: the 2027 figure is APPROXIMATE, and may be far off. The full stress "
            "needs a UFR, and a curve that reaches the first smoothing point. ",
            rates=rates,
        )[1:]
        return f'IF({key}_extrapolated,{full},IF({key}_approximate,{rough},""))'

    return "=" + "&".join(map(basis, sources.both))
