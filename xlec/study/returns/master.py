"""The supervisor's own copy of the return, in which every insurer's inputs are recomputed."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from xlec.books.kit.book import REVIEWER
from xlec.books.kit.probes import keeps_a_row
from xlec.books.modules.non_life_formula.in_return import STUDY_LINES, lines_in, require_sound_list
from xlec.books.qis_return.layout import READ_WITH_DOUBT, SOURCES
from xlec.books.qis_return.sample import CURRENCY, VALUATION_DATE, fictitious_insurer
from xlec.books.sections import Kind, Section, Values
from xlec.books.summary import failed_checks
from xlec.catalogue.cells import CellError, is_blank
from xlec.core import checks
from xlec.core.errors import InputError, located
from xlec.core.messages import column_letters
from xlec.core.regimes.names import FIRST_YEAR_IN_FORCE, REVIEW_APPLIES
from xlec.core.regimes.rate_shock import REGIMES
from xlec.hosts.headless import Recalculation, recalculate, with_inputs
from xlec.hosts.xlsx.addresses import Area
from xlec.hosts.xlsx.package import to_xml
from xlec.hosts.xlsx.workbook import Workbook, read_workbook
from xlec.study.returns.fields import clean
from xlec.study.returns.reading import layout_in, stored, wrong_template
from xlec.study.returns.record import Return

NOT_IN_FORCE = (
    "The study's rate stress or other Solvency II rules are not those in force at the valuation "
    "date."
)
_SPARE_COLUMN = 200  # far to the right of the page


class Master:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.book = read_workbook(data)
        if query := wrong_template(self.book):
            raise InputError(query.text)
        self.layout = layout_in(self.book)
        self.language = str(stored(self.book, "xlec_language") or "en")
        self._calculated: dict[bool, Recalculation] = {}  # once, with and without its checks
        for setting in self.layout.settings:
            name, value = setting.name, stored(self.book, setting.name)
            if setting.value is not None and is_blank(value):
                raise InputError(f"the parameter {name} is blank. Type its value.")
            if name.endswith("_correlation") and isinstance(value, float):
                checks.require(name, value, abs(value) <= 1, "must lie from -1 to 1.")
        self.date = self._setting("study_date", "date")
        self.currency = self._setting("study_currency", "currency")
        self.regime = checks.option("regime", self._setting("regime", "text"), REGIMES)
        self.seed = int(float(self._setting("seed", "amount") or 0))
        has_list = STUDY_LINES in self.layout.tables
        listed = self.table(STUDY_LINES.name) if has_list else STUDY_LINES.default
        with located(STUDY_LINES.name):
            require_sound_list(listed)
        self.lines = lines_in(listed)
        self._is_tried = False

    def table(self, name: str) -> list[list[Any]]:
        """A table of parameters, without its blank rows."""
        return [row for row in self.book.rows(name) if not all(map(is_blank, row))]

    @functools.cached_property
    def parameters(self) -> Values:
        tables = {table.name: self.table(table.name) for table in self.layout.tables}
        values = {s.name: stored(self.book, s.name) for s in self.layout.settings} | tables
        for name, value in values.items():
            cells = [cell for row in value for cell in row] if name in tables else [value]
            if any(isinstance(cell, CellError) for cell in cells):
                raise InputError(f"The parameter {name} holds an error. Paste its values instead.")
        return values | {"study_date": self.date and date.fromisoformat(self.date)}

    def _setting(self, name: str, kind: Kind) -> str | None:
        cell = stored(self.book, name)
        with located(name):
            return None if is_blank(cell) else str(clean(kind, cell))

    @functools.cached_property
    def _figures_only(self) -> bytes:
        """Without the formulas of Checks and Audit, which no figure depends on."""
        sheets = {self.book.area(name).sheet for name in ("all_checks", "xlec_template")}
        sheets.discard(self.book.area("total_capital").sheet)
        return with_inputs(
            self.data, {str(f.area): None for f in self.book.formulas() if f.area.sheet in sheets}
        )

    def recompute(self, inputs: Values, with_checks: bool = True) -> Recalculation:
        """The master with these inputs in place of its own."""
        typed: dict[str, object] = {"signed_fingerprint": None}
        moved: dict[str, Area] = {}
        for index, section in enumerate(self.layout.sections):
            if section.rows:
                area = self.book.area(section.name)
                rows = [row[: area.width] for row in inputs.get(section.name, [])]
                typed[section.name] = rows
                if len(rows) > area.height:
                    moved |= _spare_areas(section, area.sheet, index, len(rows))
            else:
                typed |= {name: inputs.get(name) for name in section.names}
        if isinstance(day := typed["valuation_date"], str):
            typed["valuation_date"] = date.fromisoformat(day)
        data = self.data if with_checks else self._figures_only
        if moved:
            return recalculate(with_inputs(_with_names(read_workbook(data), moved), typed))
        if with_checks not in self._calculated:
            self._calculated[with_checks] = recalculate(data)
        return self._calculated[with_checks].with_inputs(typed)

    def try_out(self) -> None:
        """Refuse parameters that fail, before the failure is put down to every insurer."""
        if self._is_tried:
            return
        trial = self.recompute(self.sample(1))
        for problem in trial.problems[:1]:
            raise InputError(f"its parameters do not compute a sample return. {problem}")
        for check in failed_checks(trial)[:1]:
            raise InputError(f'with a sample return in it, this check fails: "{check}".')
        self._is_tried = True

    def placeholders(
        self, returns: Sequence[Return], day: str | None, currency: str | None
    ) -> Iterator[str]:
        """The warnings of defaults that it keeps, and on which these returns' figures rest."""
        defaults = self.layout.defaults
        reviewed = not is_blank(stored(self.book, REVIEWER.name))
        for found in self.layout.placeholders:
            tables = [name for name in found.names if isinstance(defaults[name], list)]
            kept = any(self._keeps(name, defaults[name]) for name in found.names)
            used = any(sent.inputs.get(name) for sent in returns for name in found.used_by)
            suits = found.suits and (str(found.suits[0]), found.suits[1]) == (day, currency)
            accepted = reviewed and not tables
            if kept and used and not (suits or accepted):
                yield found.words
        if SOURCES in self.layout.tables and not reviewed:
            yield from [READ_WITH_DOUBT] * any(row[-1] for row in self.table(SOURCES.name))
        if day and int(day[:4]) >= FIRST_YEAR_IN_FORCE and not reviewed:
            due = "2027" if day >= str(REVIEW_APPLIES) else "2015"
            if {self.regime, self._setting("correlation_regime", "text")} != {due}:
                yield NOT_IN_FORCE

    def _keeps(self, name: str, default: Any) -> bool:
        if default is None:
            return is_blank(stored(self.book, name))
        rows = default if isinstance(default, list) else [[default]]
        return keeps_a_row(self.book.rows(name), rows)

    def sample(self, number: int, seed: int = checks.DEFAULT_SEED) -> Values:
        """A fictitious insurer's inputs, at the study's date and in its currency."""
        day = date.fromisoformat(self.date) if self.date else VALUATION_DATE
        names = [line.name for line in self.lines]
        return fictitious_insurer(number, seed, self.layout, day, self.currency or CURRENCY, names)


@functools.lru_cache(maxsize=2)
def load_master(data: bytes) -> Master:
    """A worker reads the master once, however many returns it is sent."""
    return Master(data)


def _spare_areas(section: Section, sheet: str, index: int, rows: int) -> dict[str, Area]:
    """Room for a table that has outgrown the master's. Its formulas follow the names there."""
    left = _SPARE_COLUMN + 20 * index
    columns = {
        name: Area(sheet, 1, column, rows, column)
        for column, name in enumerate(section.names, left)
    }
    return {section.name: Area(sheet, 1, left, rows, left + len(columns) - 1), **columns}


def _with_names(book: Workbook, areas: Mapping[str, Area]) -> bytes:
    root = book.package.xml(book.part)
    for element in root.iterfind("{*}definedNames/{*}definedName"):
        if area := areas.get(element.get("name", "").lower()):
            sheet = area.sheet.replace("'", "''")
            left, right = column_letters(area.left - 1), column_letters(area.right - 1)
            element.text = f"'{sheet}'!${left}${area.top}:${right}${area.bottom}"
    return book.package.changed({book.part: to_xml(root)})
