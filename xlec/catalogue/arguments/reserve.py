"""A triangle, its excluded link ratios and its prior ultimates, from cells."""

from dataclasses import replace

import numpy as np

from xlec.catalogue.arguments.records import table_kind
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import DateCells, Kind, Labelling
from xlec.core import checks, limits
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import positions
from xlec.core.messages import listed
from xlec.core.reserve.triangle import Triangle
from xlec.intake.files import grid as sheets
from xlec.intake.options import ReadOptions
from xlec.intake.tables.body import plain_cell
from xlec.intake.tables.records import Records
from xlec.intake.tables.spec import Field, TableSpec
from xlec.intake.triangles.assembly import lay_out, triangle_of
from xlec.intake.triangles.basis import looks_cumulative, stated_cumulative
from xlec.intake.triangles.periods import period_of
from xlec.intake.triangles.wide import WideSheet

_NO_OPTIONS = ReadOptions()
_FEWEST_AGES = 5
_PLAIN = {float, int, type(None)}


def _read_triangle(grid: Grid) -> Triangle:
    size, fix = max(grid.height, grid.width) - 2, "Sum the periods to quarters or years."
    checks.within_limit(grid.name, size, limits.TRIANGLE_PERIODS, "periods", fix)
    if _is_bare(grid):
        triangle = Triangle(np.array(grid.rows, dtype=np.float64))
        _refuse_increments(grid.name, triangle.amounts)
        _refuse_transposed(grid, triangle.amounts)
        return triangle
    rows = [[plain_cell(cell) for cell in row] for row in grid.rows]
    rows = [[None if cell != cell else cell for cell in row] for row in rows]
    widths = np.full(grid.height, grid.width)
    cells = sheets.Grid(grid.name, rows, widths, from_1904=bool(grid.date1904), is_argument=True)
    line, *others = lines = WideSheet(cells, _NO_OPTIONS, [], []).lines()
    if others:
        raise ShapeError(f"{grid.name} has the lines {listed(x.name for x in lines)}. Give one.")
    if list(line.labels) != sorted(line.labels):  # other arguments go by the order of its rows
        raise ShapeError(f"{grid.name}: the origins are out of order. Put the oldest first.")
    layout, stated = lay_out(line, _NO_OPTIONS), stated_cumulative(line.title)
    triangle = triangle_of(layout, stated is not False, _NO_OPTIONS)
    if stated is None:
        _refuse_increments(grid.name, triangle.amounts)
    _refuse_transposed(grid, triangle.amounts)
    return triangle


def _is_bare(grid: Grid) -> bool:
    """Numbers alone, in steps of one down to a single amount, which leaves no room for labels."""
    if not grid.types <= _PLAIN or not 1 < grid.width <= grid.height:
        return False
    lengths = [grid.width - row.count(None) for row in grid.rows]
    is_headed = grid.height > grid.width and period_of(grid.rows[0][1]) is not None
    return not is_headed and lengths == [min(n, grid.width) for n in range(grid.height, 0, -1)]


def _refuse_increments(name: str, amounts: checks.Floats) -> None:
    if (amounts[:, 1:] < amounts[:, :-1]).any() and looks_cumulative(amounts) is False:
        raise InputError(
            f"{name}: the amounts die away with age, as if they were incremental. Give cumulative "
            'amounts, or head the origins "incremental" or "cumulative" to say which they are.'
        )


def _refuse_transposed(grid: Grid, amounts: checks.Floats) -> None:
    """With no labels, only its amounts show that a triangle has a column for each origin."""
    size = len(amounts)
    if not (amounts.shape == (size, size) == (grid.height, grid.width) and size >= _FEWEST_AGES):
        return
    across, down = _growth(amounts), _growth(amounts.T)
    late_across, late_down = (steps[len(steps) // 2 :].mean() for steps in (across, down))
    settles_down = down[0] > max(across[0], 3 * late_down) and late_down < late_across
    falls_down, falls_across = ((np.diff(amounts, axis=axis) < 0).sum() for axis in (0, 1))
    if settles_down and falls_down < falls_across and falls_down <= 0.1 * size * (size - 1) / 2:
        raise InputError(
            f"{grid.name}: the amounts develop down the columns, as if each column were an origin. "
            "Give a row for each origin. If it has that, include the origins' labels."
        )


def _growth(amounts: checks.Floats) -> checks.Floats:
    """The size of each step from one column to the next, in logarithms."""
    later = amounts[:, 1:]
    earlier = np.where(np.isnan(later), np.nan, amounts[:, :-1])
    return np.asarray(np.abs(np.log(np.nansum(later, axis=0) / np.nansum(earlier, axis=0))))


def _priors(records: Records) -> dict[str, float]:
    rows = [(origin, prior) for origin, prior in records if prior is not None]
    if any(origin is None for origin, _ in rows):
        raise ShapeError("priors has an ultimate with no origin. Give its origin.")
    positions("priors", (origin for origin, _ in rows))
    return dict(rows)


_ORIGIN = Field("origin", "text", synonyms=("origen",))
_EXCLUDED = TableSpec(
    "link ratios", (_ORIGIN, Field("age", synonyms=("from age",))), header_optional=True
)
_PRIORS = TableSpec(
    "priors",
    (
        replace(_ORIGIN, default=None),
        Field(
            "prior",
            "amount",
            synonyms=("ultimate", "prior ultimate", "último esperado", "a priori"),
            default=None,
        ),
    ),
    header_optional=True,
)

TRIANGLE = Kind(
    "triangle", _read_triangle, dates=DateCells.BY_READER, labelling=Labelling(key="origin")
)
EXCLUDED = table_kind(_EXCLUDED, list)
PRIORS = table_kind(_PRIORS, _priors)
