"""Recalculating a workbook and storing the values in its file."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product

from xlec.core.errors import InputError
from xlec.hosts.engine.calculation import Calculation, calculate
from xlec.hosts.engine.editing import after_edits
from xlec.hosts.engine.frame import Frame, Mode
from xlec.hosts.engine.locating import parts_of
from xlec.hosts.engine.problems import Problem, problems, warnings
from xlec.hosts.headless.inputs import as_edits, typed_cells, with_inputs
from xlec.hosts.headless.record import ChangedFormula, changed_formulas
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.charts import refreshed_charts
from xlec.hosts.xlsx.patch import Edit, patched
from xlec.hosts.xlsx.sheets import Kind
from xlec.hosts.xlsx.values import Areas, Rows, Scalar, Uncomputable
from xlec.hosts.xlsx.workbook import Workbook, read_workbook


class Recalculation:
    """A workbook's new values, the cells in error, and the file with those values stored."""

    def __init__(
        self, calculation: Calculation, typed: Mapping[Position, Scalar] | None = None
    ) -> None:
        self._calculation = calculation
        self._typed = dict(typed or {})  # since the file was read
        self.stored = calculation.book
        self.extents = calculation.world.extents
        self.book: Workbook = calculation.computed

    @cached_property
    def problems(self) -> list[Problem]:
        return problems(self._calculation)

    @cached_property
    def warnings(self) -> list[Problem]:
        return warnings(self._calculation)

    @cached_property
    def changed_formulas(self) -> list[ChangedFormula]:
        """Those that are not as the template was made, or last signed."""
        return changed_formulas(self.stored)

    def with_inputs(self, inputs: Mapping[str, object]) -> "Recalculation":
        """The workbook with these values typed in, as by the function `with_inputs`, and computed.

        Only a formula that reads a changed cell is computed again. This one stays as it is.
        """
        if (edits := self._edits(inputs)) is None:
            return recalculate(with_inputs(self.data, inputs))
        return Recalculation(after_edits(self._calculation, edits), self._typed | edits)

    def trial(self, inputs: Mapping[str, object], wanted: Iterable[str]) -> Workbook:
        """The cells as `with_inputs` would leave them, sooner: read only the `wanted` names."""
        if (edits := self._edits(inputs)) is None:
            return self.with_inputs(inputs).book
        return after_edits(self._calculation, edits, map(self.book.area, wanted)).computed

    def _edits(self, inputs: Mapping[str, object]) -> dict[Position, Scalar] | None:
        """None if a formula is typed over."""
        cells = typed_cells(self.book, inputs)
        if any(map(self.is_computed, cells)):
            return None
        return {at: value for at, value in cells.items() if not self._holds(at, value)}

    def is_computed(self, at: Position) -> bool:
        return at[1:] in self._filled.get(at.sheet, ())

    def _holds(self, at: Position, value: Scalar) -> bool:
        present = self.book.sheets[at.sheet].value(at.row, at.column)
        return type(present) is type(value) and present == value  # since TRUE equals 1

    def value(self, target: str) -> Scalar | Rows:
        """The value of a defined name or of "Sheet!A1". A larger range gives its rows."""
        return self.book.value(target)

    def rows(self, target: str) -> Rows:
        return self.book.rows(target)

    @cached_property
    def data(self) -> bytes:
        package = self.stored.package
        changes = refreshed_charts(package, self._series)
        typed, filled = as_edits(self._typed), self.formula_cells()
        for name in typed.keys() | filled.keys():
            sheet = self.book.sheets[name]
            values = ((cell, sheet.value(*cell)) for cell in filled[name])
            edits = typed[name] | {cell: Edit(v, typed=v is None) for cell, v in values}
            for cell, formula in sheet.formulas.items():
                if (
                    formula.kind is Kind.SPILL
                    and (area := self.extents[formula.area.corner]) != formula.area
                ):
                    edits[cell] = Edit(sheet.value(*cell), area=area)
            changes[sheet.part] = patched(package.read(sheet.part), edits)
        return package.changed(changes)

    def reference(self, text: str) -> Area | Areas | None:
        """The cells that a chart's or a name's formula stands for now."""
        world = self._calculation.world
        try:
            frame = Frame(world, Position(next(iter(self.book.sheets), ""), 1, 1), (0, 0))
            found = frame.evaluate(world.parse(text).root, Mode.ARRAY)
        except (Uncomputable, RecursionError):
            return None
        return found if isinstance(found, Area | Areas) else None

    def _series(self, text: str) -> Rows | None:
        found = self.reference(text)
        if found is None:
            return None
        try:
            parts = [self.book.rows(area) for area in parts_of(found)]
        except InputError:
            return None
        return parts[0] if len(parts) == 1 else [[c] for rows in parts for r in rows for c in r]

    @cached_property
    def _filled(self) -> dict[str, set[tuple[int, int]]]:
        return self.formula_cells()

    def formula_cells(self) -> dict[str, set[tuple[int, int]]]:
        """By sheet, the rows and columns that formulas fill now or filled before."""
        cells: dict[str, set[tuple[int, int]]] = defaultdict(set)
        for position, formula in self._calculation.formulas.items():
            extent = self.extents[position]
            if extent.is_cell and extent == formula.area:
                cells[position.sheet].add(position[1:])
                continue
            for sheet, top, left, bottom, right in (formula.area, extent):
                cells[sheet].update(product(range(top, bottom + 1), range(left, right + 1)))
        return cells


def recalculate(data: bytes) -> Recalculation:
    """Compute every formula of an .xlsx or .xlsm file. A file that is refused raises InputError."""
    book = read_workbook(data)
    if not book.full_precision:
        raise InputError(
            'the workbook has "Set precision as displayed" on, which xlec cannot follow. '
            "Turn it off in Excel's advanced options, and use ROUND where it is meant."
        )
    return Recalculation(calculate(book))
