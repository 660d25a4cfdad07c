"""The standard formula's rate stress, extrapolation and risk margin."""

from xlec.catalogue.arguments.basic import NUMBER, TENOR, TENORS, TEXT, VECTOR, one_of
from xlec.catalogue.arguments.common import DIRECTION, optional
from xlec.catalogue.entry import Argument, Category, Entry, Example
from xlec.catalogue.sources import ARTICLE
from xlec.core.curves.smith_wilson import smith_wilson, smith_wilson_alpha
from xlec.core.regimes.extrapolation import sf_curve_shock, sf_extrapolate, sf_llfr
from xlec.core.regimes.rate_shock import DIRECTIONS, sf_rate_shock
from xlec.core.regimes.risk_margin import sf_risk_margin

_LIQUID = (
    Argument(
        "rates",
        VECTOR,
        "Annually compounded zero rates at the liquid tenors, after the credit risk adjustment.",
    ),
    Argument("tenors", TENORS, "The liquid maturities, in years or as labels such as 10Y."),
)
_TARGETS = Argument("targets", TENORS, "The maturities at which rates are wanted.")
_UFR = Argument("ufr", NUMBER, "The ultimate forward rate, annually compounded and unshocked.")
_SMOOTHING = (
    Argument("fsp", TENOR, "The first smoothing point, one of tenors. For the euro, 20 years."),
    optional(
        "llfr_weights",
        VECTOR,
        "EIOPA's weights for the last liquid forward rate: one for each tenor from fsp on, or one "
        "for every tenor. They sum to 1. Needed if any tenor lies past fsp.",
    ),
)
_ALPHA = optional(
    "alpha",
    NUMBER,
    "The speed of convergence. 11% by default; 40% for the Swedish krona. Give your own while "
    "phasing in.",
)
_WORKBOOK = "EIOPA, RFR extrapolation and VA calculation (19 May 2026)"
_FLAT = ([[0.03, 0.03]], [[10, 20]])

ENTRIES = (
    Entry(
        name="SF_RATE_SHOCK",
        category=Category.RATES,
        summary="A spot curve under the standard formula's interest-rate stress. For 2027 it is "
        "an approximation past the first smoothing point: see SF_CURVE_SHOCK. The QIS4 factors "
        "and some of QIS5's are not checked against a source.",
        arguments=(
            Argument(
                "rates", VECTOR, "Annually compounded spot rates, without volatility adjustment."
            ),
            Argument("tenors", TENORS, "Each rate's maturity, in years or as a label such as 3M."),
            DIRECTION,
            Argument(
                "regime",
                TEXT,
                '"QIS4", "QIS5", "2015" (Regulation 2015/35) or "2027" (as amended by 2026/269, '
                "from 30 January 2027). QIS4 and QIS5 take no negative rates.",
            ),
        ),
        returns="A column of shocked rates.",
        function=sf_rate_shock,
        example=Example(([[0.0135, 0.0275]], [[1, 10]], "up", "QIS5"), [[0.02295], [0.03905]]),
        source=f"{ARTICLE} 166 and 167",
        notes="QIS5 is checked against Parsons and Lo's Figures 16 and 17, at 1 to 8, 10, 12, 15, "
        "20 and 30 years. Its other maturities, its floor at 0 and all of QIS4 are not checked "
        "against a source. The 2027 tables are checked against EIOPA's demonstration workbook and "
        "a transcription, not the Official Journal; below 1 year they are held flat.",
    ),
    Entry(
        name="SF_CURVE_SHOCK",
        category=Category.RATES,
        summary="The 2027 interest-rate stress in full: shocks the liquid rates and the UFR, "
        "extrapolates again, then applies the floor. Checked against EIOPA's demonstration "
        "workbook, not the legal text.",
        arguments=(*_LIQUID, _TARGETS, DIRECTION, _UFR, *_SMOOTHING, _ALPHA),
        returns="A column of shocked, annually compounded rates, without volatility adjustment.",
        function=sf_curve_shock,
        example=Example((*_FLAT, 10, "up", 0.033, 20), [[0.0495]]),
        source=_WORKBOOK,
        notes="The legal wording on the shocked last liquid forward rate allows other readings. "
        "The floor below 1 year is taken as −1.25%.",
    ),
    Entry(
        name="SF_EXTRAPOLATE",
        category=Category.RATES,
        summary="The risk-free curve by the method that applies from 30 January 2027: flat "
        "forwards between liquid maturities, then convergence from the last liquid forward rate "
        "to the UFR.",
        arguments=(*_LIQUID, _TARGETS, _UFR, *_SMOOTHING, _ALPHA),
        returns="A column of annually compounded zero rates.",
        function=sf_extrapolate,
        example=Example((*_FLAT, 60, 0.03, 20), [[0.03]]),
        source=_WORKBOOK,
    ),
    Entry(
        name="SF_LLFR",
        category=Category.RATES,
        summary="The last liquid forward rate of the 2027 extrapolation, before or after a shock.",
        arguments=(
            *_LIQUID,
            *_SMOOTHING,
            optional("direction", one_of(DIRECTIONS), '"up" or "down". No shock by default.'),
        ),
        returns="One rate, continuously compounded.",
        function=sf_llfr,
        example=Example((*_FLAT, 20), 0.0295588022),
        source=_WORKBOOK,
    ),
    Entry(
        name="SMITH_WILSON",
        category=Category.RATES,
        summary="Interpolates and extrapolates zero rates by Smith-Wilson, EIOPA's method until "
        "the 2027 review applies.",
        arguments=(
            *_LIQUID,
            _TARGETS,
            _UFR,
            optional(
                "alpha", NUMBER, "The speed of convergence. By default, that of SMITH_WILSON_ALPHA."
            ),
        ),
        returns="A column of annually compounded zero rates.",
        function=smith_wilson,
        example=Example(([[0.02, 0.03]], [[5, 20]], 20, 0.033, 0.1), [[0.03]]),
        source="EIOPA, technical documentation of the risk-free interest rate term structures",
    ),
    Entry(
        name="SMITH_WILSON_ALPHA",
        category=Category.RATES,
        summary="The least Smith-Wilson alpha, from 0.05, that brings the forward rate within one "
        "basis point of the UFR at the convergence point.",
        arguments=(
            *_LIQUID,
            _UFR,
            optional(
                "convergence_point",
                TENOR,
                "By default 40 years past the last tenor, and at least 60 years.",
            ),
        ),
        returns="Alpha, to six decimals.",
        function=smith_wilson_alpha,
        example=Example((*_FLAT, 0.03), 0.05),
        source="EIOPA, technical documentation of the risk-free interest rate term structures",
    ),
    Entry(
        name="SF_RISK_MARGIN",
        category=Category.CARRIERS,
        summary="The cost-of-capital risk margin of a projected SCR, under the EU's 2015 or 2027 "
        "rules or the UK's. The 2027 taper of 0.96 is checked against secondary sources only.",
        arguments=(
            Argument(
                "scr_path",
                VECTOR,
                "The run-off undertaking's SCR now and at each later year end, without "
                "interest-rate risk or new business.",
            ),
            Argument(
                "spot_rates",
                VECTOR,
                "Basic risk-free spot rates for terms 1, 2, … years. The last serves all longer "
                "terms.",
            ),
            Argument(
                "regime",
                TEXT,
                '"2015" (6%), "2027" (4.75%, tapered by 0.96 a year to 0.5), "UK life" (4%, '
                'tapered by 0.9 a year to 0.25) or "UK non-life" (4%).',
            ),
        ),
        returns="The tapered cost of each year's SCR, discounted from the end of that year.",
        function=sf_risk_margin,
        example=Example(([[110, 121]], 0.1, "UK life"), 7.6),
        source=f"{ARTICLE} 37 and 39; SI 2023/1346",
        notes="This is neither Mexico's risk margin nor an IFRS 17 risk adjustment.",
    ),
)
