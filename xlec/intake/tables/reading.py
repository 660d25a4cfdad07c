"""Reading a declared table from a file or a DataFrame."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, Union

import numpy as np

from xlec.core.errors import ShapeError
from xlec.intake.files.containers import File, FilePath, Source, open_file
from xlec.intake.files.grid import Cell, RowBlock
from xlec.intake.options import ReadOptions
from xlec.intake.tables.body import Body, plain_cell
from xlec.intake.tables.records import Records, read_fields
from xlec.intake.tables.spec import TableSpec
from xlec.intake.tables.twice import pasted_twice

if TYPE_CHECKING:
    import pandas as pd

    Frame: TypeAlias = pd.DataFrame
else:
    Frame = Any  # so that annotations can be evaluated without pandas

TableSource: TypeAlias = Union[FilePath, Frame]  # noqa: UP007

T = TypeVar("T")
_FRAME = Source("DataFrame", "")


def read_table(source: TableSource, spec: TableSpec, options: ReadOptions | None = None) -> Records:
    """The records in a file or a DataFrame, whose index counts as a column if it has a name."""
    return Records(*read_as(read_fields, source, spec, options))


def read_as(
    build: Callable[[Body], T], source: TableSource, spec: TableSpec, options: ReadOptions | None
) -> tuple[T, tuple[str, ...], tuple[str, ...], tuple[Source, ...]]:
    """What `build` makes of the table, then the notes, the warnings and the sources."""
    given = options or ReadOptions()
    file = open_source(source, given.decimal)
    body = file.table(given.sheet, lambda sheet: Body.of_sheet(sheet, spec, given), spec.name)
    body.warnings += pasted_twice(body.records())
    built = build(body)
    notes, warnings = file.source.noting(body.notes), file.source.noting(body.warnings)
    return built, notes, warnings, sources_of(file)


def is_frame(source: object) -> bool:
    """Whoever holds a DataFrame has imported pandas, so this never has to."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def one_or_several(given: TableSource | Iterable[TableSource]) -> list[TableSource]:
    sources: Any = [given] if isinstance(given, str | os.PathLike) or is_frame(given) else given
    return list(sources)


def open_source(source: TableSource, decimal: str | None) -> File:
    if isinstance(source, str | os.PathLike):
        return open_file(source, decimal)
    if not is_frame(source):
        raise ShapeError(f"A {type(source).__name__} is no table. Give a path or a DataFrame.")
    return File(_FRAME, [_FrameSheet(_frame_columns(source))])


def sources_of(file: File) -> tuple[Source, ...]:
    return () if file.source is _FRAME else (file.source,)


@dataclass(frozen=True)
class _FrameSheet:
    columns: list[list[Cell]]
    name: None = None
    where: str = _FRAME.name
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    from_1904: bool = False
    open_ended: bool = False

    def blocks(self) -> Iterator[RowBlock]:
        if self.columns:
            yield RowBlock(0, self.columns, np.full(len(self.columns[0]), len(self.columns)))


def _frame_columns(given: Any) -> list[list[Cell]]:
    frame = given.to_frame() if given.ndim == 1 else given
    levels = [level for level, name in enumerate(frame.index.names) if name is not None]
    named = [(frame.index.names[level], frame.index.get_level_values(level)) for level in levels]
    named = [(name, values) for name, values in named if name not in frame.columns]
    columns = []
    for name, values in [*named, *frame.items()]:
        heading = " ".join(map(str, name)) if isinstance(name, tuple) else name
        cells = zip(values.tolist(), values.isna().tolist(), strict=True)
        columns.append([plain_cell(heading), *(None if gap else plain_cell(x) for x, gap in cells)])
    return columns
