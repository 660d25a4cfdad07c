"""A template's workbook as a user has saved it, recalculated."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from xlec.books.kit import Verbatim
from xlec.books.kit.shortening import SHORT_PREFIX
from xlec.books.summary import failed_checks, featured_in
from xlec.core.errors import InputError, located
from xlec.core.messages import quoted
from xlec.cycle.language import in_english
from xlec.hosts.headless import Recalculation, recalculate
from xlec.hosts.headless.record import has_record
from xlec.hosts.headless.signing import covered_inputs, is_superseded
from xlec.hosts.xlsx.addresses import Area
from xlec.hosts.xlsx.formats import NumberFormats
from xlec.hosts.xlsx.values import Scalar, to_date
from xlec.hosts.xlsx.workbook import Workbook
from xlec.intake.files.archive import read_limited
from xlec.intake.files.containers import Source

__all__ = ["Figure", "Saved", "open_saved"]


class Figure(NamedTuple):
    """A result, by its defined name. The label is the glossary's English, or else `Verbatim`."""

    name: str
    label: str
    format: str


@dataclass(frozen=True, repr=False)
class Saved:
    source: Source
    data: bytes
    recalculation: Recalculation

    @property
    def template(self) -> str:
        return str(self.recalculation.value("xlec_template"))

    @property
    def language(self) -> str:
        return str(self.recalculation.value("xlec_language"))

    def has(self, name: str) -> bool:
        return (None, name.upper()) in self.recalculation.book.names

    def cell(self, name: str) -> Scalar:
        """The value of a named cell, or None if the workbook lacks it."""
        return self.recalculation.book.rows(name)[0][0] if self.has(name) else None

    def day(self, serial: object) -> date | None:
        """A cell's value as a date, in this workbook's date system."""
        return to_date(serial, self.recalculation.book.date1904)

    @cached_property
    def inputs(self) -> list[str]:
        """The names of its inputs and parameters, in the order of its sheets."""
        return covered_inputs(self.recalculation.book)

    @cached_property
    def areas(self) -> dict[str, Area]:
        """The cells of those inputs, by name in lower case."""
        return {name.lower(): self.recalculation.book.area(name) for name in self.inputs}

    @cached_property
    def headlines(self) -> list[Figure]:
        """The amounts and ratios that its Results features. The first is the one to carry forward.

        One may have no number at present, as when it says "Not run".
        """
        found = (
            Figure(name, in_english(label, self.language), self.formats[at])
            for name, label, at in featured_in(self.recalculation.book)
        )
        return [figure for figure in found if "0" in figure.format]

    def figure(self, name: str) -> Figure:
        """A headline, or any other named cell. An unknown name is refused with the nearest."""
        for headline in self.headlines:
            if headline.name.lower() == name.lower():
                return headline
        with located(self.source.name):
            area = self.recalculation.book.area(name)
            if not area.is_cell:
                raise InputError(f"{quoted(name)} is the range {area}. Name one cell.")
        words = self.recalculation.book.sheets[area.sheet].value(area.top, 1)
        label = f"{words} ({name})" if isinstance(words, str) and area.left > 1 else name
        return Figure(name, Verbatim(label), self.formats[area.corner])

    @cached_property
    def formats(self) -> NumberFormats:
        return NumberFormats(self.recalculation.book)


def faults_of(saved: Saved) -> list[str]:
    """The checks that it fails, less a sign-off that only a later xlec's results have broken."""
    result = saved.recalculation
    is_excused = is_superseded(result)
    return failed_checks(result.with_inputs({"signed_fingerprint": None}) if is_excused else result)


def release_of(book: Workbook) -> list[object]:
    """Equal for workbooks that one release wrote."""
    # The first templates of format 1 kept no record of their formulas.
    return [book.value("xlec_built_with"), book.value("xlec_format"), has_record(book)]


def named_areas(book: Workbook) -> dict[str, Area]:
    """Every name of the whole workbook that is a range, in lower case, less the short aliases."""
    found = {}
    for name in (
        name for scope, name in book.names if not (scope or name.startswith(SHORT_PREFIX))
    ):
        with suppress(InputError):
            found[name.lower()] = book.area(name)
    return found


def table_of(saved: Saved, name: str) -> tuple[str, Area] | None:
    """The table of which this input is a column. A column is named after its table."""
    book, column = saved.recalculation.book, saved.areas[name]
    while name := name.rpartition("_")[0]:
        try:
            table = book.area(name) if saved.has(name) else None
        except InputError:
            if "#REF!" in book.names[None, name.upper()]:
                raise
            continue  # a name of the user's own, which is no range
        if table and table.overlap(column.corner.area):
            return name, table
    return None


def open_saved(path: str | os.PathLike[str]) -> Saved:
    """One that is no template, or that holds values only, is refused."""
    path = Path(path)
    data = read_limited(path)
    with located(path.name):
        recalculation = recalculate(data)
        if (None, "XLEC_TEMPLATE") not in recalculation.book.names:
            raise InputError('it is not one of xlec\'s templates. "xlec new" makes one.')
        if not recalculation.extents:
            raise InputError("it holds values only. Give the workbook that it was frozen from.")
    return Saved(Source(path.name, hashlib.sha256(data).hexdigest()), data, recalculation)
