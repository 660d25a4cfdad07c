"""Premium risk: warnings about a claims history."""

import math
from collections.abc import Sequence
from dataclasses import astuple, fields, replace

from xlec.catalogue.arguments.basic import VECTOR, YEARLY_AMOUNTS, read_number
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.cells import Grid
from xlec.catalogue.entries.premium import INFINITE
from xlec.catalogue.entries.premium_fits import CLAIMS, COUNTS, EXPOSURES, LOWER, NEXT_EXPOSURE
from xlec.catalogue.entry import Argument, Category, Entry, Example, Kind, Table
from xlec.core.fitting.history import (
    HistoryCheck,
    claim_count_checks,
    claim_size_checks,
    claim_total_checks,
)
from xlec.core.premium.listing.evidence import ListingCheck


def _read_moment(grid: Grid) -> float:
    return math.inf if str(grid.single()).strip().casefold() == INFINITE else read_number(grid)


def checks_table(found: Sequence[HistoryCheck | ListingCheck]) -> Table:
    rows = [[INFINITE if cell == math.inf else cell for cell in astuple(row)] for row in found]
    return Table([field.name for field in fields(found[0])], rows)


_MOMENT = Kind(f'amount, or "{INFINITE}"', _read_moment)
_RETURNS = "A table: check, figure, limit, warning (TRUE or FALSE), detail. Its rows are "

ENTRIES = (
    Entry(
        name="CLAIM_SIZE_CHECKS",
        category=Category.PREMIUM,
        summary="Warns of too few claims, ties, a cap, or a trend in the claims' sizes.",
        arguments=(
            CLAIMS,
            optional("years", VECTOR, "The year of each claim. Without it no trend is sought."),
            replace(LOWER, help="Use only claims above this amount. Claims of 0 never count."),
        ),
        returns=_RETURNS + "few_claims, ties, cap and size_trend.",
        function=claim_size_checks,
        present=checks_table,
        example=Example(([[100, 200, 300, 900, 900, 900]],), 900, at=(4, 5)),
        notes="The detail of ties and cap is the amount at which the claims pile up.",
    ),
    Entry(
        name="CLAIM_COUNT_CHECKS",
        category=Category.PREMIUM,
        summary="Warns of too few years, incomplete years, or a trend in the claim counts.",
        arguments=(
            COUNTS,
            EXPOSURES,
            optional("years", VECTOR, "The year of each count. By default 1, 2, 3 and so on."),
        ),
        returns=_RETURNS + "few_years, first_year, last_years, odd_year and count_trend.",
        function=claim_count_checks,
        present=checks_table,
        example=Example(([[300, 300, 300, 180]],), 0.4, at=(4, 2)),
        notes="The detail is the year in doubt, or the first of them.",
    ),
    Entry(
        name="CLAIM_TOTAL_CHECKS",
        category=Category.PREMIUM,
        summary="Warns where the fitted yearly total of claims disagrees with past years' totals.",
        arguments=(
            Argument("totals", YEARLY_AMOUNTS, "The total cost of each past year's claims."),
            Argument("mean", _MOMENT, "Next year's fitted mean, as PREMIUM_SUMMARY gives it."),
            Argument("standard_deviation", _MOMENT, "Next year's fitted standard deviation."),
            EXPOSURES,
            NEXT_EXPOSURE,
        ),
        returns=_RETURNS + "total_mean, too_wide and too_narrow.",
        function=claim_total_checks,
        present=checks_table,
        example=Example(([[90, 100, 110]], 100, 25), 2.5, at=(3, 2)),
        notes="The detail is the observed mean or standard deviation, at next year's exposure.",
    ),
)
