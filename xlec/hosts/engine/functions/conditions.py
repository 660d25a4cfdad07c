"""SUMIF and its kin. formualizer's miss errors, percentages and the blanks after the data."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from xlec.core.checks import Mask
from xlec.hosts.engine.criteria import Cells
from xlec.hosts.engine.frame import Form, Frame
from xlec.hosts.engine.functions.matrices import total
from xlec.hosts.engine.locating import parts_of
from xlec.hosts.engine.signatures import SKIPPED, form, given
from xlec.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area
from xlec.hosts.xlsx.values import Operand, Scalar, failure

Summary = Callable[[list[float]], float]
_WORTH_TRIMMING = 10_000  # cells


def _count(frame: Frame, *tests: Any) -> float:
    first = parts_of(tests[0])[0]
    chosen, size = _chosen(frame, first, tests)
    blank = Cells([None], frame.world.book.date1904)
    rest = first.size - size[0] * size[1]
    if rest and all(blank.meeting(given(criterion, None))[0] for criterion in tests[1::2]):
        return float(chosen.sum() + rest)
    return float(chosen.sum())


def _where(summary: Summary, frame: Frame, values: Operand, *tests: Any) -> Scalar:
    area = parts_of(values)[0]
    chosen, size = _chosen(frame, area, tests)
    cells = _cells(frame, area.resized(*size))
    if (errors := chosen & cells.errors).any():
        return cells.cells[int(errors.argmax())]
    return summary(cells.numbers[chosen & ~np.isnan(cells.numbers)].tolist())


def _where_one(
    summary: Summary, frame: Frame, cells: Operand, criterion: Any, values: Any = SKIPPED
) -> Scalar:
    """The summed range takes the size of the tested one, whatever its own."""
    tested = parts_of(cells)[0]
    start = parts_of(given(values, tested))[0]
    height = min(tested.height, LAST_ROW - start.top + 1)
    width = min(tested.width, LAST_COLUMN - start.left + 1)
    return _where(
        summary, frame, start.resized(height, width), tested.resized(height, width), criterion
    )


def _chosen(frame: Frame, area: Area, tests: tuple[Any, ...]) -> tuple[Mask, tuple[int, int]]:
    """The cells that meet every test, within a height and width beyond which all are blank."""
    ranges = [parts_of(cells)[0] for cells in tests[::2]]
    size = area.height, area.width
    for tested in ranges:
        if (tested.height, tested.width) != size:
            raise failure("#VALUE!", f"{tested} and {area} differ in size.")
    if area.size >= _WORTH_TRIMMING:
        used = [frame.world.store.used(whole) for whole in {area, *ranges}]
        size = max(part.height for part in used), max(part.width for part in used)
    masks = [
        _cells(frame, tested.resized(*size)).meeting(given(criterion, None))
        for tested, criterion in zip(ranges, tests[1::2], strict=True)
    ]
    return np.logical_and.reduce(masks), size


def _cells(frame: Frame, area: Area) -> Cells:
    def prepare() -> Cells:
        return Cells([cell for row in frame.rows(area) for cell in row], frame.world.book.date1904)

    return frame.world.prepared(area, Cells, prepare)


def _average(numbers: list[float]) -> float:
    if not numbers:
        raise failure("#DIV/0!", "No number meets the criteria, so there is no average.")
    return total(numbers) / len(numbers)


FORMS: dict[str, Form] = {
    "COUNTBLANK": form("r", lambda frame, cells: _count(frame, cells, "")),
    "COUNTIF": form("re", _count),
    "COUNTIFS": form("re|re", _count),
    "SUMIF": form("reR", partial(_where_one, total)),
    "AVERAGEIF": form("reR", partial(_where_one, _average)),
    "SUMIFS": form("rre|re", partial(_where, total)),
    "AVERAGEIFS": form("rre|re", partial(_where, _average)),
    "MAXIFS": form("rre|re", partial(_where, partial(max, default=0.0))),
    "MINIFS": form("rre|re", partial(_where, partial(min, default=0.0))),
}
