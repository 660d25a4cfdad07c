"""Own funds and capital over a business plan."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from xlec.catalogue.arguments import orsa
from xlec.catalogue.arguments.basic import LABELS, VECTOR, YEARLY_AMOUNTS
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.arguments.non_life import LINE_RESERVES, OWN_PARAMETERS, SEGMENTS
from xlec.catalogue.entry import Argument, Category, Entry, Example, Labelling, Shape, Table
from xlec.catalogue.labelling import YEARLY
from xlec.core.orsa import opening
from xlec.core.orsa.plan import Stress
from xlec.core.orsa.projection import ProjectedYear, planned_company

_STRESSED = ("own_funds", "scr", "ratio")
_LINE = Labelling(Shape.LINE)


_PLAN = (
    Argument(
        "opening",
        orsa.OPENING,
        "Today's figures. Columns figure, amount, amount_2027 (where it differs), and estimated "
        "(yes for a typed charge). One that is left out is computed, or is 0; tier1 is needed.",
    ),
    Argument(
        "plan",
        orsa.PLAN,
        "A row a year, with premiums, ratios, returns, tax and dividends. A blank repeats the year "
        "above, except for new_capital. A return that is never given is the risk-free rate.",
    ),
)
_BUSINESS = (
    optional(
        "regimes",
        LABELS,
        '"2015" (the default) or "2027": one for all dates, or one for today and each year\'s end.',
        _LINE,
    ),
    optional(
        "spot_rates",
        VECTOR,
        "Risk-free rates for 1, 2, … years. By default the plan's first return on bonds.",
    ),
    optional(
        "carriers",
        orsa.CARRIERS,
        "Rows of charge and carrier. Any other charge is computed, or takes its usual carrier.",
    ),
    optional("segments", SEGMENTS, "The non-life and health book, as for SF_SEGMENT_TABLE."),
    optional("reserves", LINE_RESERVES, "Further reserves, as for SF_SEGMENT_TABLE."),
    optional("own_parameters", OWN_PARAMETERS, "Approved sigmas, as for SF_SEGMENT_TABLE."),
    optional(
        "growth", orsa.GROWTH, "Rows of segment and its yearly growth beyond that of the others."
    ),
    optional(
        "payments",
        YEARLY_AMOUNTS,
        "How claims provisions are paid in years 1, 2, …, in any unit. By default in one year.",
        YEARLY,
    ),
    optional("life_runoff", orsa.RUNOFF, "The table of LIFE_RUNOFF for the life module."),
    optional("health_runoff", orsa.RUNOFF, "The same for SLT health."),
)
# Bonds of 1,000 earn 4% and pay no tax. The spread charge is a tenth of them.
_EXAMPLE = (
    [["tier1", 200], ["bond_assets", 1000], ["spread", 100]],
    [["bond_return", "tax_rate"], [0.04, 0]],
)
_SOURCE = "Directive 2009/138/EC, Art. 45; Ogrodzki (2019), for carriers"


def _projection(**company: Any) -> Table:
    years = planned_company(**company).projection().years
    return Table(
        [field.name for field in fields(ProjectedYear)], [[*vars(x).values()] for x in years]
    )


def _stresses(stresses: Sequence[Stress], **given: Any) -> Table:
    company = planned_company(**given)
    rows = [[name, *_stressed(found.years)] for name, found in company.stressed(stresses)]
    return Table(["stress", *stressed_columns(len(company.regimes))], rows)


def stressed_columns(dates: int) -> list[str]:
    own_funds, scr, ratio = ([f"{figure}_{n}" for n in range(dates)] for figure in _STRESSED)
    return [*ratio, "lowest_ratio", "lowest_mcr_ratio", *own_funds, *scr]


def _stressed(years: Sequence[ProjectedYear]) -> list[float]:
    own_funds, scr, ratio = ([getattr(year, figure) for year in years] for figure in _STRESSED)
    return [*ratio, min(ratio[1:]), min(year.mcr_ratio for year in years[1:]), *own_funds, *scr]


def _carriers(**given: Any) -> Table:
    company = planned_company(**given)
    years = (f"year_{year}" for year in range(1, len(company.regimes)))
    rows = [[*row[:-1], *row.errors] for row in company.carrier_errors()]
    return Table(["charge", "carrier", "in_use", *years], rows)


ENTRIES = (
    Entry(
        name="ORSA_PROJECTION",
        category=Category.CARRIERS,
        summary="Own funds, the SCR, the MCR and their ratios at each year's end of a business "
        "plan, with the reasons for the change in own funds.",
        arguments=(*_PLAN, *_BUSINESS),
        returns="A table with a row for today and for each year: "
        f"{', '.join(field.name for field in fields(ProjectedYear))}.",
        function=_projection,
        example=Example(_EXAMPLE, 240 / 104, at=(3, 5)),
        source=_SOURCE,
        notes="The manual's page on the projection has the method. The loss ratio is for all "
        "segments together. The figures of opening that may differ by regime are "
        f"{', '.join(opening.BY_REGIME)}. The others are {', '.join(opening.AMOUNTS)}.",
    ),
    Entry(
        name="ORSA_STRESSES",
        category=Category.CARRIERS,
        summary="The solvency ratio, own funds, the SCR and the MCR's cover over a business plan, "
        "under each of several stresses.",
        arguments=(
            *_PLAN,
            Argument(
                "stresses",
                orsa.STRESSES,
                "A row for each: its name, the year at whose end it strikes (1 by default), and "
                "its changes. A fall is negative.",
            ),
            *_BUSINESS,
        ),
        returns="A table with a row for each stress: its name, the ratio today and in each year, "
        "the lowest later ratio and cover of the MCR, then own funds and the SCR at each date.",
        function=_stresses,
        example=Example((*_EXAMPLE, [["name", "loss"], ["Fraud", 140]]), 100 / 90, at=(2, 3)),
        source=_SOURCE,
        notes="A fall in equities or property is negative; wider spreads, higher claims and a loss "
        "are positive. Give life_follows_rates as 1 in opening, and a fall in rates raises the "
        "longevity, expense and revision charges. No life charge responds otherwise.",
    ),
    Entry(
        name="ORSA_CARRIERS",
        category=Category.CARRIERS,
        summary="How far each carrier misses over a business plan, for the charges that can also "
        "be computed exactly, and what they do to the SCR together.",
        arguments=(*_PLAN, *_BUSINESS),
        returns="A table: charge, carrier, in_use, and for each year the carried amount over the "
        "exact one, less 1. The last row is the SCR.",
        function=_carriers,
        # Investments grow by 5%, and the property among them by 10%.
        example=Example(
            (
                [["tier1", 200], ["bond_assets", 500], ["property_assets", 500]],
                [["property_return", "tax_rate"], [0.1, 0]],
            ),
            1.05 / 1.1 - 1,
            at=(2, 4),
        ),
        source=_SOURCE,
    ),
)
