"""The carrier formulas, the cost-of-capital risk adjustment and its confidence level."""

from xlec.catalogue.arguments.basic import NUMBER, NUMBERS, VECTOR, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import COST_OF_CAPITAL, YEARLY_SPOT_RATES, optional
from xlec.catalogue.entry import Argument, Category, Entry, Example
from xlec.catalogue.sources import ARTICLE, OGRODZKI
from xlec.core.capital.cost_of_capital import coc_ra
from xlec.core.runoff.carriers import RA_METHODS, carrier_ra, carrier_value, forward_bel
from xlec.core.runoff.disclosure import DISTRIBUTIONS, ra_confidence

ENTRIES = (
    Entry(
        name="CARRIER_VALUE",
        category=Category.CARRIERS,
        summary="Projects a costly metric, such as the SCR, in proportion to a carrier, such as "
        "the BEL.",
        arguments=(
            Argument("opening_metric", NUMBER, "The metric at the start, X(0)."),
            Argument("opening_carrier", NUMBER, "The carrier at the start, Y(0). Not 0."),
            Argument("carrier", NUMBERS, "The carrier at one or more later dates, Y(t)."),
        ),
        returns="X(0)·Y(t)/Y(0), in the shape of carrier.",
        function=carrier_value,
        example=Example((200, 1000, 750), 150),
        source=OGRODZKI,
    ),
    Entry(
        name="FORWARD_BEL",
        category=Category.CARRIERS,
        summary="The best estimate liability now and at each later year end, on the forward curve.",
        arguments=(
            Argument("cash_flows", VECTOR, "Payments at the end of years 1, 2, …"),
            YEARLY_SPOT_RATES,
        ),
        returns="A column as long as cash_flows, starting now. Each value leaves out the payment "
        "due on its own date.",
        function=forward_bel,
        example=Example(([[110, 121]], 0.1), [[200], [110]]),
        source=OGRODZKI,
    ),
    Entry(
        name="COC_RA",
        category=Category.CARRIERS,
        summary="The cost-of-capital risk adjustment of a projected SCR path.",
        arguments=(
            Argument("scr_path", VECTOR, "The non-hedgeable SCR now and at each later year end."),
            YEARLY_SPOT_RATES,
            COST_OF_CAPITAL,
        ),
        returns="The cost of each year's SCR, discounted from the end of that year.",
        function=coc_ra,
        example=Example(([[110, 121]], 0.1), 12),
        source=f"{ARTICLE} 37",
    ),
    Entry(
        name="CARRIER_RA",
        category=Category.CARRIERS,
        summary="Estimates the risk adjustment at a later date by a carrier method, without "
        "projecting the SCR from that date.",
        arguments=(
            Argument(
                "method",
                one_of(RA_METHODS),
                "One of the paper's five methods, direct, double, double_adjusted, single and "
                "single_adjusted, or xlec's own runoff_ratio.",
            ),
            Argument("forward_bel", VECTOR, "FORWARD_BEL at the date of the estimate."),
            YEARLY_SPOT_RATES,
            optional(
                "scr_nh",
                NUMBER,
                "The non-hedgeable SCR at the date of the estimate. For single, single_adjusted "
                "and runoff_ratio.",
            ),
            optional(
                "opening_forward_bel",
                VECTOR,
                "FORWARD_BEL at the start. For every method but single.",
            ),
            optional(
                "opening_spot_rates",
                VECTOR,
                "The spot rates at the start. For the two adjusted methods.",
            ),
            optional(
                "opening_scr_nh",
                VECTOR,
                "The non-hedgeable SCR at the start, for double and single_adjusted, or its whole "
                "forward path, which runoff_ratio needs.",
            ),
            optional(
                "opening_ra",
                NUMBER,
                "The exact risk adjustment at the start. For direct and the two adjusted methods.",
            ),
            COST_OF_CAPITAL,
            optional("elapsed", WHOLE_NUMBER, "Years since the start. For runoff_ratio."),
        ),
        returns="The estimated risk adjustment; 0 once the BEL is 0.",
        function=carrier_ra,
        # The SCR is a tenth of the BEL, so the estimate is 6% × 0.1 × (220/1.1 + 121/1.21).
        example=Example(("single", [[220, 121]], 0.1, 22), 1.8),
        source=OGRODZKI,
        notes="runoff_ratio is not in the paper. It keeps the way that the SCR's ratio to the BEL "
        "changes along the opening projection, and is exact while that projection comes true.",
    ),
    Entry(
        name="RA_CONFIDENCE",
        category=Category.CARRIERS,
        summary="The confidence level equivalent to a risk adjustment, for IFRS 17 disclosure. "
        "Assumes that the liabilities' cost is normal (or lognormal) with mean BEL, and that the "
        "SCR is the distance from that mean to the 99.5% quantile.",
        arguments=(
            Argument("risk_adjustment", NUMBER, "The risk adjustment to disclose."),
            Argument(
                "scr",
                VECTOR,
                "The SCR for non-financial risk. One amount gives the level over that SCR's own "
                "horizon. A yearly path from now gives it over the whole run-off, taking the "
                "years as independent.",
            ),
            optional(
                "spot_rates",
                VECTOR,
                "Spot rates for terms 1, 2, … years, which discount an SCR path.",
            ),
            optional("confidence", NUMBER, "The SCR's confidence level. 99.5% by default."),
            optional(
                "distribution",
                one_of(DISTRIBUTIONS),
                "The assumed distribution of the cost: normal (the default) or lognormal.",
            ),
            optional("bel", NUMBER, "The best estimate, which lognormal needs."),
        ),
        returns="A probability. If normal, it is Φ(z·RA/SCR), with z = Φ⁻¹(confidence).",
        function=ra_confidence,
        example=Example((100, 100), 0.995),
        source="IFRS 17, paragraph 119",
        notes="The standard sets no distribution and no horizon: disclose both with the level.",
    ),
)
