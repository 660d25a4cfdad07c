"""Computing every formula, each after those that it needs, and placing arrays."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

from xlec.catalogue.cells import CellError
from xlec.core import limits
from xlec.core.cache import remembered
from xlec.core.errors import InputError
from xlec.hosts.engine.copies import with_copies_shared
from xlec.hosts.engine.frame import Frame, Mode, World
from xlec.hosts.engine.library import Library
from xlec.hosts.engine.progress import FOLLOWER
from xlec.hosts.engine.spans import within
from xlec.hosts.engine.store import Pending, Store
from xlec.hosts.engine.supported import find
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.sheets import Formula, Kind
from xlec.hosts.xlsx.syntax import Parsed, parse
from xlec.hosts.xlsx.values import Rows, Scalar, Uncomputable, stretched
from xlec.hosts.xlsx.workbook import Workbook

MOST_PASSES = 30
_KEPT_TREES = 20_000
_parse = remembered(_KEPT_TREES)(parse)  # two workbooks of one template share most formulas


def calculate(book: Workbook) -> "Calculation":
    """A spill's size is known only once it is computed, and cells that it grows over may have
    been read as blank by then. So the pass is repeated until the sizes stay as they are."""
    formulas = {formula.area.corner: formula for formula in with_copies_shared(book.formulas())}
    extents = {position: formula.area for position, formula in formulas.items()}
    parser = lru_cache(_KEPT_TREES)(_parse)
    for _ in range(MOST_PASSES):
        calculation = Calculation(book, formulas, dict(extents), parser)
        calculation.run()
        if not calculation.unsettled:
            return calculation
        extents = calculation.world.extents
    raise InputError(
        f"the array in {calculation.unsettled[0]} changes its size at every calculation. "
        "Make its size independent of the cells that it fills."
    )


class Calculation:
    """One pass over all formulas, or over the stale ones of an `earlier` pass's book."""

    def __init__(
        self,
        book: Workbook,
        formulas: dict[Position, Formula],
        extents: dict[Position, Area],
        parser: Callable[[str], Parsed],
        earlier: tuple[Workbook, set[Position]] | None = None,
    ) -> None:
        self.book, self.formulas = book, formulas
        if earlier:
            computed, stale = earlier
            self._wanted = {at: area for at, area in extents.items() if at in stale}
            self.store = Store(computed, self._wanted.values(), self._wanted)
        else:
            self._wanted = extents
            self.store = Store(book, (formula.area for formula in formulas.values()), extents)
        library = Library(self.store, book.date1904)
        self.world = World(book, self.store, library, extents, parser, find)
        self.unsettled: list[Position] = []
        # What each finished formula has read, in the order in which they finished.
        self.reads: dict[Position, tuple[Area, ...]] = {}
        self._reading: dict[Position, set[Area]] = {}
        self._follower = FOLLOWER.get()
        self._frames: dict[Position, Frame] = {}  # of the formulas that are under way
        self._room = limits.WORKBOOK_CELLS - sum(area.size for area in extents.values())
        self._grown = self._obstructed = False
        self._resized: list[Position] = []

    @cached_property
    def computed(self) -> Workbook:
        """The book with the values that this pass leaves."""
        columns = self.store.columns
        sheets = {name: replace(s, columns=columns[name]) for name, s in self.book.sheets.items()}
        return replace(self.book, sheets=sheets)

    @property
    def has_moved_spills(self) -> bool:
        return bool(self._resized) or self._obstructed

    def run(self) -> None:
        for position in self._wanted:
            if position not in self.reads:
                self._compute_with_precedents(position)
        if self._grown or self._obstructed:  # a spill that shrank may have made room for another
            self.unsettled = self._resized

    def _compute_with_precedents(self, start: Position) -> None:
        """A stack of our own, since a chain of formulas may be far longer than Python's allows."""
        needs = self._attempt(start)
        waiting: dict[Position, Area | None] = {start: needs} if needs else {}
        while waiting:
            position, needs = next(reversed(waiting.items()))
            first = needs and self.store.first_waiting(needs)
            if first is None:
                waiting[position] = self._attempt(position)
                if position in self.reads:
                    waiting.popitem()
            elif first in waiting:
                cycle = [waiting.popitem()[0]]
                while cycle[-1] != first:
                    cycle.append(waiting.popitem()[0])
                self._refuse_cycle(cycle[::-1])
            else:
                waiting[first] = None

    def _attempt(self, position: Position) -> Area | None:
        """Compute a formula, or return an area that it must wait for."""
        formula = self.formulas[position]
        self.store.reading = self._reading.setdefault(position, set())
        if self._follower:
            self._follower(len(self.reads), len(self.formulas), position)
        try:
            self._place(position, formula.kind, self._evaluate(position, formula))
        except Pending as pending:
            return pending.area
        except Uncomputable as refusal:
            self._refuse(position, refusal.error)
        except RecursionError:
            reason = "Names or LAMBDAs call each other too deeply here. Simplify the formula."
            self._refuse(position, CellError("#N/A", reason))
        except MemoryError:
            self._frames.pop(position, None)
            reason = "The formula needs more memory than there is. Give it smaller arrays."
            self._refuse(position, CellError("#N/A", reason))
        return None

    def _evaluate(self, position: Position, formula: Formula) -> Scalar | Rows:
        if formula.kind is Kind.DATA_TABLE:
            raise Uncomputable(
                "xlec cannot compute a what-if data table. Recalculate in a spreadsheet program."
            )
        mode = Mode.PLAIN if formula.kind is Kind.PLAIN else Mode.ARRAY
        root = self.world.parse(formula.source).root
        if position not in self._frames:
            self._frames[position] = Frame(self.world, position, formula.offset)
        return self._frames[position].result(root, mode)

    def _place(self, position: Position, kind: Kind, result: Scalar | Rows) -> None:
        area = self.world.extents[position]
        if type(result) is float and area.is_cell:
            self._finish(position, area)
            self._fill(position, area, result)
            return
        rows = result if isinstance(result, list) else [[result]]
        height, width = len(rows), len(rows[0])
        if kind is Kind.SPILL and (height, width) != (area.height, area.width):
            self._respill(position, area, rows)
            return
        if height > area.height or width > area.width:
            self.world.warnings.setdefault(
                position,
                f"The result is {height} by {width}, and the formula shows only {area.height} by "
                f"{area.width} of it. Enter it as an array formula that has room.",
            )
        self._finish(position, area)
        self._fill(position, area, stretched(rows, area.height, area.width))

    def _respill(self, position: Position, old: Area, rows: Rows) -> None:
        new = old.resized(len(rows), len(rows[0]))
        self._finish(position, old)
        if obstacle := next(self._obstacles(new, old), None):
            reason = f"The result is {new.height:,} by {new.width:,}, and {obstacle}."
            new, rows = position.area, [[CellError("#SPILL!", reason)]]
            self._obstructed = True
        if new != old:
            self._resized.append(position)
            self._grown |= new.overlap(old) != new
            self._room -= new.size - old.size
        self.world.extents[position] = new
        self._fill(position, new, rows)

    def _obstacles(self, new: Area, old: Area) -> Iterator[str]:
        if new.is_cell:
            return
        if not new.is_on_sheet:
            yield "it would pass the edge of the sheet"
        if new.size - old.size > self._room:
            yield f"the workbook would have more than {limits.WORKBOOK_CELLS:,} cells"
        for column, cells in within(self.store.columns[new.sheet], new):
            for row in filter(cells.__contains__, range(new.top, new.bottom + 1)):
                yield f"{Position(new.sheet, row, column)} is in its way. Clear that cell"
        if other := self.store.first_waiting(new):
            yield f"the formula in {other} is in its way. Move one of them"
        tables = (table.area for table in self.book.tables.values())
        for area in (*self.book.sheets[new.sheet].merged, *tables):
            if area.overlap(new):
                yield f"it cannot spill into the merged cells or the table at {area}"

    def _refuse_cycle(self, cycle: list[Position]) -> None:
        shown = [*map(str, cycle[:5]), *["…"] * (len(cycle) > 5), str(cycle[0])]
        reason = f"Circular reference: {' → '.join(shown)}. Break the cycle; xlec does not iterate."
        for position in cycle:
            self._refuse(position, CellError("#REF!", reason))

    def _refuse(self, position: Position, error: CellError) -> None:
        area = self.world.extents[position]
        self._finish(position, area)
        self._fill(position, area, stretched(error, area.height, area.width), uncomputed=True)

    def _fill(
        self, position: Position, area: Area, result: float | Rows, uncomputed: bool = False
    ) -> None:
        if isinstance(result, float):
            self.store.write_number(position, result)
        else:
            self.store.write(area, result, uncomputed)

    def _finish(self, position: Position, area: Area) -> None:
        self.reads[position] = tuple(self._reading.pop(position, ()))
        self._frames.pop(position, None)
        self.store.release(area)
