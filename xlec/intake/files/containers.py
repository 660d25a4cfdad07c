"""Opening a file of any supported kind, and choosing among its sheets."""

import hashlib
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from xlec.core.errors import InputError, LabelError, ShapeError, located
from xlec.core.labels import folded
from xlec.core.messages import listed, option_name, quoted
from xlec.intake.files.archive import read_limited
from xlec.intake.files.grid import NoTable, Sheet
from xlec.intake.files.text import text_sheet

Found = TypeVar("Found")
FilePath = str | os.PathLike[str]

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True)
class Source:
    """The file that a table came from, for the audit trail."""

    name: str
    sha256: str

    @classmethod
    def of(cls, name: str, data: bytes) -> "Source":
        return cls(name, hashlib.sha256(data).hexdigest())

    def noting(self, remarks: Iterable[str]) -> tuple[str, ...]:
        """Notes or warnings, each once and headed by the file's name, which then comes no more."""
        own = (x.removeprefix(f"{self.name}: ").replace(f"{self.name}, ", "") for x in remarks)
        return tuple(f"{self.name}: {remark}" for remark in dict.fromkeys(own))


@dataclass(frozen=True)
class File:
    source: Source
    sheets: Sequence[Sheet]
    hidden: frozenset[str | None] = frozenset()
    hides_formats: bool = False

    def sheet(self, wanted: str) -> Sheet:
        """The sheet of that name, or else of that number counting from 1."""
        names = [sheet.name or "" for sheet in self.sheets]
        if self.sheets[0].name is None:
            return self.sheets[0]
        for spelling in (str, folded):
            if spelling(wanted) in map(spelling, names):
                return self.sheets[list(map(spelling, names)).index(spelling(wanted))]
        if wanted in (numbers := [str(n + 1) for n in range(len(names))]):
            return self.sheets[numbers.index(wanted)]
        raise LabelError(
            f"{self.source.name} has no sheet {quoted(wanted)}. Give {option_name('sheet')} one "
            f"of: {listed(names)}."
        )

    def table(self, wanted: str | None, find: Callable[[Sheet], Found], what: str) -> Found:
        """`find` on the wanted sheet, or on the only one where it does not raise `NoTable`."""
        if wanted is not None:
            return find(self.sheet(wanted))
        shown = [sheet for sheet in self.sheets if sheet.name not in self.hidden] or self.sheets
        if len(shown) == 1:
            return find(shown[0])
        names: list[str] = []
        reasons: list[NoTable] = []
        outcome: Found | InputError | None = None
        for sheet in shown:
            try:
                outcome = find(sheet)
            except NoTable as reason:
                reasons.append(reason)
                continue
            except InputError as error:
                outcome = error
            names.append(sheet.name or "")
        if len(names) > 1:
            raise ShapeError(
                f"{self.source.name} has {what} on several sheets: {listed(names)}. Choose one "
                f"with {option_name('sheet')}."
            )
        if outcome is None:
            raise NoTable(
                f"{self.source.name}: no sheet has a table of {what} that can be read as it is. "
                f"Choose one with {option_name('sheet')}. {' '.join(map(str, reasons[:3]))}"
            )
        if isinstance(outcome, InputError):
            raise outcome
        return outcome


def open_file(path: FilePath, decimal: str | None = None) -> File:
    """The file at `path`. Its content tells its kind, whatever its name ends in."""
    name = Path(path).name or str(path)
    with located(str(path)):
        data = read_limited(Path(path))
    source = Source.of(name, data)
    if not data.startswith(_WORKBOOK_SIGNATURES):
        return File(source, [text_sheet(data, name, decimal)])
    from xlec.intake.files.workbooks import workbook_sheets

    sheets = workbook_sheets(data, name)
    if not sheets:
        raise ShapeError(f"{name} has no worksheet. Give a file that holds a table.")
    hidden = frozenset(sheet.name for sheet in sheets if sheet.hidden)
    return File(source, sheets, hidden, hides_formats=not sheets[0].markup.is_known)
