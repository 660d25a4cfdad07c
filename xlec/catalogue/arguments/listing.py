"""A listing of claims, its lines and years, policy terms and treaties, from cells."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlec.catalogue.arguments.records import read_records, table_kind
from xlec.catalogue.cells import Grid
from xlec.core import limits
from xlec.core.cache import remembered
from xlec.core.premium.listing.records import Listing
from xlec.intake.claims import tables


def _read_listing(grid: Grid) -> Listing:
    is_bare = grid.width == 1 and not isinstance(grid.rows[0][0], str)
    rows = [[None, *row] for row in grid.rows] if is_bare else grid.rows
    return _listing(grid.name, rows, grid.date1904)


@remembered(4)
def _listing(name: str, rows: Sequence[Sequence[Any]], date1904: bool | None) -> Listing:
    """A workbook sends one listing to several functions."""
    return tables.listing_of(read_records(Grid(name, rows, date1904), tables.CLAIMS, limits.CLAIMS))


LISTING = replace(table_kind(tables.CLAIMS), read=_read_listing)
LINE_SETTINGS = table_kind(tables.LINES, tables.settings_of)
YEARS_OBSERVED = table_kind(tables.YEARS, tables.years_of)
PROGRAMME = table_kind(tables.PROGRAMME, tables.treaties_of)
LINE_MODELS = table_kind(tables.MODELS, tables.models_of)
POLICY_TERMS = table_kind(tables.POLICY_TERMS, tables.one_lines_terms)
TERMS_BY_LINE = table_kind(tables.POLICY_TERMS, tables.terms_of)
