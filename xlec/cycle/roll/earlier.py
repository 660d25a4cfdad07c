"""The workbook that is rolled: its inputs as they stand, and what it was made from."""

import importlib
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import zip_longest
from typing import Any

from xlec.books.kit import Identity
from xlec.books.kit.editing import Cells, Contents, trimmed
from xlec.books.kit.identity import UNITS
from xlec.books.modules import module_names
from xlec.books.origin import Given, mark, read_origin
from xlec.catalogue.cells import CellError
from xlec.core.errors import InputError
from xlec.cycle.saved import Saved, table_of
from xlec.hosts.headless.record import additions, changed_formulas
from xlec.hosts.xlsx.addresses import Area, Position, parse_cell
from xlec.hosts.xlsx.formats import shows_a_date
from xlec.hosts.xlsx.values import to_date
from xlec.intake.parsing.dates import DAYS_1900_TO_1904

IDENTITY = {
    "entity": "company_name",
    "valuation_date": "valuation_date",
    "currency": "currency",
    "units": "units",
}


class Earlier:
    def __init__(self, saved: Saved) -> None:
        self.saved = saved
        self.book = saved.recalculation.book
        self.origin = read_origin(self.book)
        self.given = self.origin.given if self.origin else Given()
        package = saved.template.replace("-", "_")
        self._prefix = "" if package == "company" else f"{package}:"
        if package in module_names():
            module = importlib.import_module(f"xlec.books.modules.{package}").MODULE
            self._prefix = f"{module.name}_"

    def role(self, name: str) -> str:
        """An input's name as the company workbook would have it, which is alike in any template."""
        return name if name == "curves" else self._prefix + name

    def name(self, role: str) -> str:
        return role.removeprefix(self._prefix)

    def cells(self, role: str) -> Cells:
        """Empty if this workbook has no such input."""
        return self.contents.get(self.name(role), {}) if role.startswith(self._prefix) else {}

    @cached_property
    def contents(self) -> Contents:
        found: Contents = {}
        for name, area in self.saved.areas.items():
            if table := table_of(self.saved, name):
                found.setdefault(table[0], {})[name[len(table[0]) + 1 :]] = self.column(area)
            elif area.is_cell:
                found[name] = {"": self.column(area)}
            else:
                columns = (area._replace(left=n, right=n) for n in range(area.left, area.right + 1))
                found[name] = {str(n): self.column(each) for n, each in enumerate(columns)}
        if "listed" in found:
            found["listed"]["name"] = self.column(self.book.area("listed_name"))
        return found

    def column(self, area: Area) -> list[Any]:
        """Dates are serial numbers from 1900, and an error is its text."""
        values = trimmed(
            None if cell == "" else cell.code if isinstance(cell, CellError) else cell
            for cell, *_ in self.book.rows(area)
        )
        if not self.book.date1904:
            return values
        formats = (self.saved.formats[at] for at in area.positions())
        return [
            x + DAYS_1900_TO_1904 if isinstance(x, float) and shows_a_date(look) else x
            for x, look in zip(values, formats, strict=False)
        ]

    def value(self, name: str) -> Any:
        return value_in(self.contents, name)

    @cached_property
    def identity(self) -> Identity:
        """Less any cell that holds nonsense, which is kept as it is typed."""
        entity, day, currency, units = map(self.value, IDENTITY.values())
        day = as_day(day)
        found = Identity(
            entity=entity if isinstance(entity, str) else None,
            valuation_date=day if isinstance(day, date) else None,
            units=next((x for x in UNITS if mark(units) == mark(x)), None),
        )
        with suppress(InputError):
            found = replace(found, currency=currency and str(currency))
        return found

    @cached_property
    def changed(self) -> list[Position]:
        """The template's formulas and labels that are not as it was made, or last signed."""
        found = changed_formulas(self.saved.recalculation.stored)
        return [Position(each.sheet, *parse_cell(each.cell)) for each in found]

    @cached_property
    def additions(self) -> tuple[list[str], list[Position]]:
        return additions(self.saved.recalculation.stored)

    def has_read(self, digest: str) -> bool:
        """Whether Audit names a file with this SHA-256."""
        audit = self.book.sheets[self.book.area("xlec_template").sheet]
        return any(isinstance(text, str) and digest in text for _, _, text in audit.cells())


def as_day(cell: Any) -> Any:
    """A cell of the contents, which count from 1900, as a date. Any other stays as it is."""
    return to_date(cell, date1904=False) or cell


def value_in(contents: Contents, name: str) -> Any:
    return next(iter(contents.get(name, {}).get("", ())), None)


def name_of(name: str, key: str) -> str:
    """The defined name of an input's column. A range's columns have none of their own."""
    return name if not key or key.isdigit() else f"{name}_{key}"


def rows_of(cells: Cells) -> list[tuple[Any, ...]]:
    return list(zip_longest(*cells.values()))
