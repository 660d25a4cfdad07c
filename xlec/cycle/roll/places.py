"""Where a cell of the old workbook lies in the new one, whose rows may have moved."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from xlec.cycle.roll.own_cells import Cover, filled
from xlec.cycle.saved import named_areas
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.sheets import Sheet
from xlec.hosts.xlsx.values import Scalar
from xlec.hosts.xlsx.workbook import Workbook

Row = tuple[str, int]


class Places:
    """A row is known by a name in it, or else by its label. An empty one follows the one above.

    `names` has the new name of each of the template's, and `own` the cells that are not its.
    """

    def __init__(
        self, old: Workbook, new: Workbook, names: Mapping[str, str], own: Collection[Position]
    ) -> None:
        self._old, self._new, self._own = old, new, own
        then, now = named_areas(old), named_areas(new)
        self._areas = {then[x]: now[name] for x, name in names.items() if name in now}
        self._named = Cover(then[name] for name in names)
        self._titles = {area.sheet: twin.sheet for area, twin in self._areas.items()}
        self._rows: dict[str, dict[int, Row | None]] = {}

    def beside(self, at: Position) -> Position | None:
        """The same column of the same row."""
        if at.sheet not in self._rows:
            self._rows[at.sheet] = self._matched_rows(at.sheet)
        rows = self._rows[at.sheet]
        above = at.row if at.row in rows else max((x for x in rows if x < at.row), default=0)
        row = rows.get(above)
        return row and Position(row[0], row[1] + at.row - above, at.column)

    def area(self, area: Area) -> Area | None:
        """The cells that hold the same things, if they still lie together in that order."""
        if area in self._areas:
            return self._areas[area]
        first = self._cell(area.corner)
        moved = first and first.area.resized(area.height, area.width)
        pairs = zip(area.positions(), moved.positions(), strict=True) if moved else ()
        return moved if all(self._cell(at) == twin for at, twin in pairs) else None

    def _cell(self, at: Position) -> Position | None:
        if at.area in self._areas:
            return self._areas[at.area].corner
        twin = self.beside(at)
        if twin is None or at not in self._named:
            return twin
        # A wider range may have other things in its columns now.
        columns = (
            new for old, new in self._areas.items() if old.width == 1 and old.overlap(at.area)
        )
        return twin if any(new.overlap(twin.area) for new in columns) else None

    def _matched_rows(self, title: str) -> dict[int, Row | None]:
        sheet = self._new.sheets.get(self._titles.get(title, title))
        if sheet is None:
            return {}
        then, now = self._contents(self._old.sheets[title], self._own), self._contents(sheet)
        old_labels, new_labels = _by_label(then), _by_label(now)
        found: dict[int, Row | None] = {}
        for row, cells in then.items():
            twins = new_labels.get(cells[0], [])
            if len(twins) != 1 or len(old_labels[cells[0]]) != 1:
                twins = [row] * (now.get(row) == cells)
            found[row] = (sheet.name, twins[0]) if twins else None
        for area, twin in self._areas.items():
            # A table of one row has a name too, but its row may now be another's.
            if area.sheet == title and area.is_cell and area.left > 1 and not self._in_table(area):
                found[area.top] = twin.sheet, twin.top
        return found

    def _in_table(self, cell: Area) -> bool:
        return any(x.width > 1 and x.height == 1 and x.overlap(cell) for x in self._areas)

    @staticmethod
    def _contents(sheet: Sheet, without: Collection[Position] = ()) -> dict[int, list[Scalar]]:
        rows: dict[int, list[Scalar]] = defaultdict(list)
        for at in filled(sheet):
            if at not in without and (value := sheet.value(*at[1:])) not in (None, ""):
                rows[at.row].append(value)
        return rows


def _by_label(rows: Mapping[int, list[Scalar]]) -> dict[Scalar, list[int]]:
    found: dict[Scalar, list[int]] = defaultdict(list)
    for row, cells in rows.items():
        found[cells[0]].append(row)
    return found
