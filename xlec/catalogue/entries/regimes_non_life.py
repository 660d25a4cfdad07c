"""The standard formula's premium, reserve and lapse risk, for non-life and NSLT health."""

from dataclasses import astuple, fields

from xlec.catalogue.arguments.basic import AMOUNTS, LABELS, NUMBER, TEXT, VECTOR
from xlec.catalogue.arguments.common import optional, regime
from xlec.catalogue.arguments.non_life import LINE_RESERVES, OWN_PARAMETERS, SEGMENTS
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes.premium_reserve import (
    PremiumReserve,
    sf_adverse_development_factor,
    sf_health_premium_reserve,
    sf_health_premium_reserve_table,
    sf_non_life_lapse_scr,
    sf_premium_reserve,
    sf_premium_reserve_table,
    sf_premium_volume,
)
from xlec.core.regimes.segment_table import SegmentFigures, sf_segment_table

_REGIME = regime(
    "whose changes are checked against another implementation and secondary sources only"
)
_OWN = optional(
    "own_parameters",
    OWN_PARAMETERS,
    "Approved undertaking-specific parameters: columns segment, reserve_sigma, and one of "
    "premium_sigma, gross_premium_sigma and adjustment. A blank keeps the standard.",
)
_SEGMENT_ROWS = (
    Argument(
        "segments",
        LABELS,
        "Each row's segment, 1 to 12 or by name: motor_liability, other_motor, marine, fire, "
        "general_liability, credit, legal_expenses, assistance, miscellaneous, np_casualty, "
        "np_marine, np_property.",
    ),
    Argument("premiums", VECTOR, "Each row's premium volume, as from SF_PREMIUM_VOLUME."),
    Argument("reserves", VECTOR, "Each row's net best estimate of outstanding claims, 0 or more."),
    Argument(
        "regions",
        LABELS,
        "Each row's region of Annex III: its number or name, a country in it, or a label of your "
        "own. France and Germany are one region. By default no geographical diversification.",
        optional=True,
        zero_is_default=True,
    ),
    optional(
        "non_proportional",
        LABELS,
        "The segments that have non-proportional reinsurance. Under 2027 only these get the 80% "
        "adjustment. None by default.",
    ),
    optional(
        "reserve_factors",
        VECTOR,
        "Under 2027, each row's SF_ADVERSE_DEVELOPMENT_FACTOR, or 1 for a segment with no such "
        "cover. 1 by default.",
    ),
    _REGIME,
    _OWN,
)
_HEALTH_ROWS = (
    Argument(
        "segments",
        LABELS,
        "Each row's segment, 1 to 4 or by name: medical_expense, income_protection, "
        "workers_compensation, np_health.",
    ),
    *(argument for argument in _SEGMENT_ROWS[1:] if argument.name != "non_proportional"),
)
_HEALTH_EXAMPLE = ("medical_expense", 1000, 0)
_SEGMENT_TABLE = (
    "A table: segment, premium, reserve, diversification, volume, sigma, scr. "
    "Its last row is the diversified Total."
)
_SEGMENT_EXAMPLE = ([[2, 2]], [[500, 500]], [[0, 0]], [["north", "south"]])
_SEGMENT_NOTES = (
    "The sigmas are those in force since 2020. The 80% adjustment for non-proportional "
    "reinsurance is for segments 1, 4 and 5, and under 2015 they always get it. Under 2027 "
    "segment 12 diversifies by region too."
)


def _segment_table(result: PremiumReserve) -> Table:
    figures = ("premium", "reserve", "diversification", "volume", "sigma", "scr")
    rows = [[row.name, *(getattr(row, name) for name in figures)] for row in result.segments]
    premium = sum(row.premium for row in result.segments)
    reserve = sum(row.reserve for row in result.segments)
    total = ["Total", premium, reserve, None, result.volume, result.sigma, result.scr]
    return Table(["segment", *figures], [*rows, total])


ENTRIES = (
    Entry(
        name="SF_PREMIUM_VOLUME",
        category=Category.NON_LIFE,
        summary="The premium volume of each non-life segment. The 30% weight on future multi-year "
        "contracts is checked against another implementation only.",
        arguments=(
            Argument("next_year", VECTOR, "Net premium to be earned in the next 12 months."),
            Argument("last_year", VECTOR, "Net premium earned in the last 12 months."),
            optional(
                "existing",
                VECTOR,
                "The present value of premium that existing contracts earn after the next 12 "
                "months. 0 by default.",
            ),
            optional(
                "future",
                VECTOR,
                "The present value of premium that contracts of up to a year, starting in the next "
                "12 months, earn after their own first 12 months. 0 by default.",
            ),
            optional(
                "future_multi_year",
                VECTOR,
                "The present value of premium that longer contracts, starting in the next 12 "
                "months, earn after those 12 months. It counts at 30%. 0 by default.",
            ),
        ),
        returns="A column: the larger of the two years, plus the later premium.",
        function=sf_premium_volume,
        example=Example((100, 120, 10, 5, 20), [[141]]),
        source=f"{ARTICLE} 116",
    ),
    Entry(
        name="SF_PREMIUM_RESERVE",
        category=Category.NON_LIFE,
        summary="The charge for non-life premium and reserve risk.",
        arguments=_SEGMENT_ROWS,
        returns="3·σ·V. Rows of the same segment are added up.",
        function=sf_premium_reserve,
        example=Example(_SEGMENT_EXAMPLE, 210),
        source=f"{ARTICLE} 115 to 117",
        notes=_SEGMENT_NOTES,
    ),
    Entry(
        name="SF_PREMIUM_RESERVE_TABLE",
        category=Category.NON_LIFE,
        summary="Non-life premium and reserve risk, segment by segment.",
        arguments=_SEGMENT_ROWS,
        returns=_SEGMENT_TABLE,
        function=sf_premium_reserve_table,
        present=_segment_table,
        example=Example(_SEGMENT_EXAMPLE, 875, at=(3, 5)),
        source=f"{ARTICLE} 115 to 117",
        notes=_SEGMENT_NOTES,
    ),
    Entry(
        name="SF_HEALTH_PREMIUM_RESERVE",
        category=Category.NON_LIFE,
        summary="The charge for premium and reserve risk in health that is not run like life.",
        arguments=_HEALTH_ROWS,
        returns="3·σ·V. Rows of the same segment are added up.",
        function=sf_health_premium_reserve,
        example=Example(_HEALTH_EXAMPLE, 150),
        source=f"{ARTICLE} 146 to 148",
    ),
    Entry(
        name="SF_HEALTH_PREMIUM_RESERVE_TABLE",
        category=Category.NON_LIFE,
        summary="Premium and reserve risk in health that is not run like life, by segment.",
        arguments=_HEALTH_ROWS,
        returns=_SEGMENT_TABLE,
        function=sf_health_premium_reserve_table,
        present=_segment_table,
        example=Example(_HEALTH_EXAMPLE, 0.05, at=(2, 6)),
        source=f"{ARTICLE} 146 to 148",
    ),
    Entry(
        name="SF_NON_LIFE_LAPSE_SCR",
        category=Category.NON_LIFE,
        summary="The lapse charge for non-life, or for health that is not run like life.",
        arguments=(
            Argument(
                "losses",
                AMOUNTS,
                "For each policy or like group, the rise in provisions if it ended now: usually "
                "its expected future profit. Negative for a policy that makes a loss.",
            ),
        ),
        returns="40% of the positive amounts.",
        function=sf_non_life_lapse_scr,
        example=Example(([[300, -80, 200]],), 200),
        source=f"{ARTICLE} 118 and 150",
    ),
    Entry(
        name="SF_SEGMENT_TABLE",
        category=Category.NON_LIFE,
        summary="A whole non-life and health book by segment: its premium, reserve and lapse "
        "charges, and the volumes that the MCR and operational risk need.",
        arguments=(
            optional(
                "segments",
                SEGMENTS,
                "Columns segment (by name) and any of region; net premiums last_year, next_year, "
                "later, written; gross_earned; net reserve and premium_provision; ceded; profit; "
                "non_proportional (yes or no); reserve_factor.",
            ),
            optional(
                "reserves",
                LINE_RESERVES,
                "Further reserves, as from triangles: segment, region, net reserve, ceded.",
            ),
            _OWN,
            _REGIME,
        ),
        returns="A table with a row for each of the 16 segments, then non_life and health: "
        "premium, reserve, volume, scr, gross_scr, lapse, provisions, ceded, written, "
        "gross_earned, and premium_scr and reserve_scr for each risk alone.",
        function=sf_segment_table,
        present=lambda found: Table(
            [field.name for field in fields(SegmentFigures)], map(astuple, found.rows)
        ),
        example=Example(([["segment", "next_year"], ["other_motor", 1000]],), 240, at=(18, 5)),
        source=f"{ARTICLE} 115 to 118 and 146 to 150",
        notes="A segment with any blank region does not diversify. gross_scr scales premiums by "
        "gross_earned over last_year, and adds ceded to the reserve.",
    ),
    Entry(
        name="SF_ADVERSE_DEVELOPMENT_FACTOR",
        category=Category.NON_LIFE,
        summary="The factor on a segment's reserve sigma for an adverse development cover, from "
        "2027. Checked against another implementation and secondary sources only.",
        arguments=(
            Argument("segment", TEXT, "The segment, 1 to 12 or by name. A health one by name."),
            Argument("nominal_reserve", NUMBER, "The segment's undiscounted net reserve."),
            Argument(
                "attachment",
                NUMBER,
                "The claims at which the cover starts to pay: at most the reserve times 1 + sigma.",
            ),
            Argument("size", NUMBER, "The width of the cover above its attachment."),
            optional("share", NUMBER, "The part of the cover ceded. 100% by default."),
            optional(
                "additional_premium",
                NUMBER,
                "The premium that falls due when the cover pays. 0 by default.",
            ),
        ),
        returns="A factor for the reserve_factors of SF_PREMIUM_RESERVE.",
        function=sf_adverse_development_factor,
        example=Example(("fire", 1000, 1050, 120), 0.6),  # the cover pays 120 of a shock of 300
        source=f"{ARTICLE} 117, as amended by (EU) 2026/269",
    ),
)
