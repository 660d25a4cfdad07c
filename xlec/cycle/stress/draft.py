"""A workbook's inputs while a scenario changes them."""

from collections.abc import Callable, Iterable

from xlec.core.errors import InputError, LabelError
from xlec.core.labels import folded
from xlec.core.messages import quoted
from xlec.cycle.saved import Saved
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.values import Rows, Scalar
from xlec.intake.files.grid import text_of

# The prefix of the module that each of these templates holds alone. The company holds them all.
_ALONE = {
    "market-risk": "market_",
    "life-risk": "life_risk_",
    "reserve-risk": "reserve_",
    "non-life-formula": "non_life_",
}


class Inputs:
    """Where a workbook's inputs lie. A module's are asked for by their names in the company."""

    def __init__(self, saved: Saved) -> None:
        self.saved, self.book = saved, saved.recalculation.book
        self.is_company = saved.template == "company"
        self.has_factors = self.is_company or saved.template in _ALONE
        self._prefix = _ALONE.get(saved.template, "")
        self.areas = saved.areas

    def has(self, name: str) -> bool:
        return self.saved.has(name.removeprefix(self._prefix))

    def area(self, name: str) -> Area:
        own = name.removeprefix(self._prefix)
        return self.areas.get(own) or self.book.area(own)

    def cells(self, area: Area, where: str | None = None) -> list[Position]:
        """Those of a column's rows in use, or of a range less its headings, that `where` picks."""
        if area.is_cell:
            if where:
                raise InputError(f"it is one cell, so {quoted(where)} picks nothing. Clear that.")
            return [area.corner]
        labelled = self._in_column(area) if area.width == 1 else self._in_range(area)
        found = [at for at, labels in labelled if not where or folded(where) in labels]
        if where and not found:
            raise LabelError(
                f"no row or column of {area} has the label {quoted(where)}. Give the whole text "
                "of one of its cells."
            )
        return found

    def _in_column(self, area: Area) -> Iterable[tuple[Position, set[str]]]:
        beside = (x.right for x in self.areas.values() if x[:2] == area[:2])
        rows = self.book.rows(area._replace(left=1, right=max([area.right, *beside])))
        for at, row in zip(area.positions(), rows, strict=True):
            if any(cell not in (None, "") for cell in row):
                yield at, {folded(cell) for cell in row if isinstance(cell, str)}

    def _in_range(self, area: Area) -> Iterable[tuple[Position, set[str]]]:
        rows = self.book.rows(area)
        start = int(area.height > 1 and not isinstance(rows[0][0], float))
        for row, cells in enumerate(rows[start:], area.top + start):
            for column, cell in enumerate(cells[start:], start):
                if cell is not None:
                    labels = (rows[0][column], cells[0]) if start else ()
                    at = Position(area.sheet, row, area.left + column)
                    yield at, {folded(text_of(x)) for x in labels if isinstance(x, str | float)}


class Draft:
    """What a scenario has typed so far, and what a reader must know of it."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.typed: dict[Position, Scalar] = {}
        self.warnings: list[str] = []

    @property
    def by_address(self) -> dict[str, Scalar]:
        return {str(at): value for at, value in self.typed.items()}

    def __getitem__(self, at: Position) -> Scalar:
        if at in self.typed:
            return self.typed[at]
        return self.inputs.book.sheets[at.sheet].value(at.row, at.column)

    def rows(self, name: str) -> Rows:
        area = self.inputs.area(name)
        rows = self.inputs.book.rows(area)
        for (sheet, row, column), value in self.typed.items():
            if sheet == area.sheet and area.holds(row, column):
                rows[row - area.top][column - area.left] = value
        return rows

    def number(self, at: Position, blank: float = 0.0) -> float:
        return value if isinstance(value := self[at], float) else blank

    def cells(self, name: str, where: str | None = None) -> list[Position]:
        """None if the workbook has no such name."""
        return self.inputs.cells(self.inputs.area(name), where) if self.inputs.has(name) else []

    def holds_any(self, *names: str) -> bool:
        return any(self.number(at) for name in names for at in self.cells(name))

    def beside(self, at: Position, name: str) -> Position:
        """The cell of the same row in another column of the table."""
        return at._replace(column=self.inputs.area(name).left)

    def has_changed(self, name: str) -> bool:
        area = self.inputs.area(name)
        return any(at.sheet == area.sheet and area.holds(*at[1:]) for at in self.typed)

    def change(self, cells: Iterable[Position], changed: Callable[[float], float]) -> None:
        """Blanks and text stay as they are."""
        for at in cells:
            if isinstance(value := self[at], float):
                self.typed[at] = float(changed(value))

    def scale(self, cells: Iterable[Position], factor: float) -> None:
        self.change(cells, lambda value: value * factor)

    def warn(self, words: str, when: object = True) -> None:
        if when and words not in self.warnings:
            self.warnings.append(words)
