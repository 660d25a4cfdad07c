"""A run-off study's bonds, spreads, migration matrix, settings and horizons, from cells."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlec.catalogue.arguments.basic import number_at, read_vector, text_at
from xlec.catalogue.arguments.migration import read_migration
from xlec.catalogue.arguments.records import read_records, rows_kind
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import Kind
from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import positions
from xlec.core.runoff.bonds import Bond
from xlec.core.runoff.credit import RATINGS, migration_matrices, rating_class
from xlec.intake.tables.header import heads
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec

_Reader = Callable[[str, Any], Any]

BOOK_SETTINGS: dict[str, _Reader] = {
    "recovery": number_at,
    "cost_of_capital": number_at,
    "non_hedgeable": text_at,
    "rebalancing": text_at,
    "regime": lambda _, cell: cell,  # a year is typed as a number or as text
}
GENERATOR_SETTINGS: dict[str, _Reader] = {
    "scenarios": number_at,
    "years": number_at,
    "seed": number_at,
    "frequency": text_at,
    "threshold": number_at,
    "shift": number_at,
    "rate_scale": number_at,
    "rate_persistence": number_at,
    "spread_volatility": number_at,
    "spread_persistence": number_at,
    "spread_migration_correlation": number_at,
    "asset_correlation": number_at,
}
_SETTINGS = BOOK_SETTINGS | GENERATOR_SETTINGS


_FIXED = "Each bond is valued with a fixed coupon, paid yearly until it matures. Delete the column."
_BONDS = TableSpec(
    "bonds",
    (
        Field("nominal", "amount"),
        Field("coupon", "rate"),
        Field("maturity", "years"),
        Field("rating", "text", convert=rating_class),
    ),
    extras=(
        ExtraColumn(
            ("quantity", "units", "count", "cantidad", "títulos"),
            "refuse",
            "Each nominal is the whole holding: multiply it by this, and delete the column.",
            neutral=1,
        ),
        ExtraColumn(("frequency", "frecuencia", "periodicidad"), "refuse", _FIXED, neutral=1),
        ExtraColumn(
            ("call", "callable", "floating", "linked", "amortising", "amortizing", "flotante"),
            "refuse",
            _FIXED,
            neutral=0,
        ),
    ),
    header_optional=True,
)
_SPREADS = TableSpec(
    "spreads", (Field("rating", "text"), Field("spread", "rate")), header_optional=True
)
_SETTING_ROWS = TableSpec(
    "settings",
    (
        Field("name", "text", synonyms=("setting", "parámetro"), default=None),
        Field("value", "any", default=None),
    ),
    one_of=(("name",),),
    header_optional=True,
    keep_totals=True,
)


def _read_spreads(grid: Grid) -> Floats:
    if 1 in (grid.height, grid.width):
        return read_vector(grid)
    table = read_records(grid, _SPREADS)
    fix = f"Give each of these once: {', '.join(RATINGS)}."
    spreads = {rating.upper(): spread for rating, spread in table}  # a hyphen is a notch
    if unknown := [rating for rating in spreads if rating not in RATINGS]:
        raise LabelError(f'{grid.name}: rating "{unknown[0]}" is unknown here. {fix}')
    positions(f"{grid.name}' ratings", table["rating"])
    if lacking := [rating for rating in RATINGS if rating not in spreads]:
        raise ShapeError(f"{grid.name}' ratings lack {', '.join(lacking)}. {fix}")
    return np.array([spreads[rating] for rating in RATINGS])


def _read_migration(grid: Grid) -> Floats:
    return migration_matrices(read_migration(grid))


def _heads_settings(cell: object) -> bool:
    return heads(cell, "name") or heads(cell, "setting")


def _read_settings(grid: Grid) -> dict[str, Any]:
    settings, seen = {}, set()
    if grid.height == 1 and _heads_settings(grid.rows[0][0]):
        return {}
    records = read_records(grid, _SETTING_ROWS)
    for row, (label, value) in enumerate(records, start=grid.height - len(records)):
        place = f"{grid.name}: row {row + 1}"
        if (row == 0 and _heads_settings(label)) or (label is None and value is None):
            continue
        name = checks.option(place, text_at(f"{place}, name", label), _SETTINGS)
        if name in seen:
            raise LabelError(f"{place}: {name} is set twice. Keep one of its rows.")
        seen.add(name)
        if value is not None:
            settings[name] = _SETTINGS[name](f"{grid.name}: {name}", value)
    return settings


def _read_horizons(grid: Grid) -> Floats | None:
    if grid.height == grid.width == 1 and str(grid.single()).strip().casefold() == "all":
        return None
    years = read_vector(grid)
    checks.distinct(grid.name, years, "year")
    return years


BONDS = rows_kind(_BONDS, Bond)
SPREADS = Kind("seven numbers, or a table: rating, spread", _read_spreads)
MIGRATION = Kind("7 by 8 matrix, with or without labels", _read_migration)
SETTINGS = Kind("table: name, value", _read_settings)
HORIZONS = Kind('row or column of years, or "all"', _read_horizons)
