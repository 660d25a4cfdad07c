"""A life book's run-off, risk margin and risk adjustment."""

from dataclasses import asdict
from typing import Any

import numpy as np

from xlec.catalogue.arguments.basic import NUMBER, TEXT
from xlec.catalogue.arguments.common import COST_OF_CAPITAL, optional
from xlec.catalogue.arguments.life_book import BOOK, CARRIER, PROJECTION, STRESSES, on_book
from xlec.catalogue.entry import Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE, OGRODZKI
from xlec.core.life.book import LifeBook
from xlec.core.life.figures import MEASURES
from xlec.core.margins.groups import DEFAULT_RA_CONFIDENCE, life_margins
from xlec.core.margins.ranking import HORIZONS, carrier_misses, closest, rank_carriers
from xlec.core.margins.runoff import CARRIERS, EXACT, Carriers, book_runoff
from xlec.core.regimes.life import RISKS, underwriting

_REGIME = optional(
    "regime",
    TEXT,
    'The rules of the risk margin: "2015" (6%, the default), "2027" (4.75%, tapered) or "UK life".',
)
_UNDERWRITING_ALONE = (
    "The charge is the module's alone, net of cuts in future discretionary benefits. The "
    "regulation's margin also covers operational risk and reinsurers' default: add those to "
    "LIFE_RUNOFF's scr and use SF_RISK_MARGIN. Stressed cash flows always run off by their column "
    "carrier, or else by their best estimate."
)
# Longevity is the only risk: 150.4 now and 40 in a year, so 6% × (150.4 × 0.8 + 40 × 0.64).
_EXAMPLE = ([["age", "sex", "annuity"], [98, "F", 1000]], [[98, 0.5], [99, 0.5], [100, 1]], 0.25)


def _runoff(book: LifeBook, carrier: Carriers = EXACT, group: str | None = None) -> Table:
    runoff = book_runoff(book, carrier, group)
    module = underwriting(runoff.net)
    return Table.with_blanks(
        {
            "year": range(runoff.years),
            "scr": module.total,
            **dict(zip(MEASURES, runoff.measures.sum(axis=1), strict=True)),
            **dict(zip(RISKS, module.charges, strict=True)),
        }
    )


def _groups(book: LifeBook, **choices: Any) -> Table:
    columns = asdict(life_margins(book, **choices))
    return Table.with_blanks({"group": columns.pop("groups"), **columns})


def _carriers(book: LifeBook) -> Table:
    misses = carrier_misses(book.model_points())
    errors = {carrier: [own[carrier] for own in misses.values()] for carrier in CARRIERS}
    best = list(map(closest, misses.values()))
    return Table.with_blanks({"group": list(misses), "carrier": best, **errors})


def _ranking(book: LifeBook, **choices: Any) -> Table:
    errors = rank_carriers(book, **choices)
    later = np.array([error.later for error in errors]).T
    return Table.with_blanks(
        {
            "rank": range(1, len(errors) + 1),
            "carrier": [error.carrier for error in errors],
            "method": [error.method for error in errors],
            "overall": [error.overall for error in errors],
            "year_0": [error.opening for error in errors],
            **{f"year_{year}": values for year, values in zip(HORIZONS, later, strict=True)},
        }
    )


_GROUP = optional("group", TEXT, "One group of contracts. The whole book by default.")

ENTRIES = (
    Entry(
        name="LIFE_RUNOFF",
        category=Category.LIFE,
        summary="A life book's charges, best estimate and carriers, now and at each later year "
        "end, on the forward curve.",
        arguments=(*BOOK, CARRIER, _GROUP),
        returns="A table from year 0: year, scr, bel, capital_at_risk, premiums, future_premiums, "
        "policies and the seven risks' net charges. "
        "Its scr suits SF_RISK_MARGIN, COC_RA and RA_CONFIDENCE.",
        function=on_book(_runoff),
        example=Example(_EXAMPLE, 40, at=(3, 2)),
        notes="Exact means that each stress is applied afresh in each year, row by row, to the "
        "policies then expected to be in force.",
    ),
    Entry(
        name="LIFE_RISK_MARGIN",
        category=Category.LIFE,
        summary="The risk margin for a life book's underwriting risk, exact or by carriers.",
        arguments=(*BOOK, CARRIER, _REGIME),
        returns="The discounted cost of the module's charge along the run-off.",
        function=on_book(lambda book, **choices: life_margins(book, **choices).risk_margin[-1]),
        example=Example(_EXAMPLE, 8.7552),
        source=f"{ARTICLE} 37 to 39 and 58",
        notes=_UNDERWRITING_ALONE,
    ),
    Entry(
        name="LIFE_GROUPS",
        category=Category.LIFE,
        summary="The risk margin and IFRS 17 risk adjustment of each group of contracts, at a "
        "cost of capital and at a confidence level.",
        arguments=(
            *BOOK,
            CARRIER,
            _REGIME,
            COST_OF_CAPITAL,
            optional(
                "confidence",
                NUMBER,
                f"The level of quantile_ra. {DEFAULT_RA_CONFIDENCE:.0%} by default.",
            ),
        ),
        returns="A table: group, bel, scr, risk_margin, risk_adjustment, stand_alone_ra, "
        "confidence, quantile_ra, with a last row for the book. Amounts are Euler shares, but for "
        "stand_alone_ra, whose equivalent level is confidence.",
        function=on_book(_groups),
        example=Example(_EXAMPLE, 8.7552, at=(3, 5)),
        source="IFRS 17, paragraphs 37 and 119",
        notes="Levels are over the whole run-off, and take the years' losses as normal and "
        f"independent. {_UNDERWRITING_ALONE}",
    ),
    Entry(
        name="LIFE_CARRIERS",
        category=Category.LIFE,
        summary="How far each carrier misses each group's exact cost of capital today, and which "
        "comes closest.",
        arguments=(*PROJECTION, STRESSES),
        returns="A table: group, the closest carrier, and the relative errors of bel, "
        "sum_at_risk, premiums, future_premiums and policies. Below 0 is too little; blank cannot "
        "be used. The first two columns suit the argument carrier.",
        function=on_book(_carriers),
        # The best estimate runs 560, 200: 6% × 150.4 × (0.8 + 0.64 × 200/560) against 8.7552.
        example=Example(_EXAMPLE, 0.0601504, at=(2, 3), tolerance=1e-7),
        source=OGRODZKI,
    ),
    Entry(
        name="LIFE_CARRIER_RANKING",
        category=Category.LIFE,
        summary="Ranks each carrier and each method of CARRIER_RA by how well it follows the "
        "book's exact risk adjustment along the run-off.",
        arguments=(
            *PROJECTION,
            STRESSES,
            _GROUP,
            optional(
                "shift",
                NUMBER,
                "How far the curve moves up and down in the other two scenarios. 1% by default.",
            ),
        ),
        returns="A table, best first: rank, carrier, method, overall, year_0, year_1, year_10, "
        "year_20. Errors are relative: signed at year 0, and otherwise root mean squares. A "
        "carrier that cannot be used has blanks.",
        function=on_book(_ranking),
        example=Example(_EXAMPLE, 0, at=(2, 5)),  # the best methods are exact at the start
        source=OGRODZKI,
        notes='With several groups, the carrier "by_group" gives each its closest, as '
        "LIFE_CARRIERS does. The methods single, single_adjusted and runoff_ratio need the exact "
        "SCR at each date.",
        slow=True,
    ),
)
