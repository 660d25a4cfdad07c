"""Where a return departs from the master: in its parameters, its formulas or its stored results."""

import functools
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from xlec.books.kit import TEXT, Fact
from xlec.books.kit.book import REVIEWER
from xlec.books.sections import Rows, Values
from xlec.catalogue.cells import CellError, is_blank
from xlec.core.errors import InputError
from xlec.core.labels import folded
from xlec.hosts.headless import Recalculation
from xlec.hosts.headless.essence import essence
from xlec.hosts.headless.record import RECORD, changed_formulas, has_record
from xlec.hosts.headless.signing import DIGEST_LETTERS, is_signed_by_formula
from xlec.hosts.xlsx.addresses import Area, Position, parse_cell
from xlec.hosts.xlsx.values import to_serial
from xlec.hosts.xlsx.workbook import Workbook
from xlec.study.returns.fields import clean, shown
from xlec.study.returns.master import Master
from xlec.study.returns.queries import Query, Reason, fingerprint
from xlec.study.returns.reading import find, in_1900_system, stored, value_at

ISSUED = "parameters_issued"
MOST_LISTED = 10  # one change can move every figure after it
RESULT_TOLERANCE = 1e-7  # hosts agree far more closely; a retyped or stale figure does not
PARAMETER_TOLERANCE = 1e-13  # LibreOffice saves 15 digits
_LONGEST_FORMULA = 8_192
_MOST_SEARCHED = 200


def _same_formulas(master: Master, book: Workbook) -> bool:
    """Formulas can be compared only between forms of one format and one edition of it."""
    return all(stored(book, n) == stored(master.book, n) for n in ("xlec_format", "xlec_edition"))


def changed_parameters(master: Master, book: Workbook) -> Iterator[Query]:
    layout, issued = master.layout, str(stored(book, ISSUED)).split()
    for name, label in layout.labels.items():
        ours, area = find(master.book, name), find(book, name)
        if ours is None or name == REVIEWER.name or not (area or _same_formulas(master, book)):
            continue  # an older form lacks it, or it changes no figure
        if query := _changed_parameter(master, book, ours, area, name, str(label)):
            mark, own = (
                _mark(name, book.rows(area) if area else []),
                _mark(name, master.book.rows(ours)),
            )
            as_issued = mark in issued if mark in issued or own in issued else None
            yield replace(query.resting_on(mark), as_issued=as_issued)


def issued_record(parameters: Values) -> Fact:
    """For a form to carry, so that a return can show which parameters it came with."""

    def as_stored(value: Any) -> Any:
        if isinstance(value, date):
            return to_serial(value, False)
        return float(value) if type(value) is int else value

    marks = (
        _mark(
            name,
            [list(map(as_stored, row)) for row in (v if isinstance(v, list | tuple) else [[v]])],
        )
        for name, v in parameters.items()
    )
    return Fact(ISSUED, "Parameters", " ".join(marks), TEXT)


def _mark(name: str, rows: Rows) -> str:
    cells = (_spelt(cell, 12) for row in rows for cell in row)
    return fingerprint([name, *filter(None, cells)])[:8]


def _changed_parameter(
    master: Master, book: Workbook, ours: Area, area: Area | None, name: str, label: str
) -> Query | None:
    expected = _filled(master.book, ours)
    found = _filled(book, area) if area else []
    if area is None or area.width != ours.width or len(found) != len(expected):
        return Reason.PARAMETER_RESHAPED.at(area.corner if area else None, label=label)
    pairs = (p for rows in zip(found, expected, strict=True) for p in zip(*rows, strict=True))
    for theirs, mine in pairs:
        given, wanted = value_at(book, theirs), value_at(master.book, mine)
        if not _same(given, wanted, PARAMETER_TOLERANCE):
            fields = {
                "found": _quoted(book, name, given),
                "expected": _quoted(master.book, name, wanted),
            }
            return Reason.PARAMETER.at(theirs, label=label, **fields)
    return None


def _quoted(book: Workbook, name: str, cell: Any) -> str:
    if name == "study_date":
        with suppress(InputError):
            return str(clean("date", in_1900_system(book, cell)))
    return shown(cell)


def changed_since_sign_off(book: Workbook) -> Iterator[Query]:
    signed, current = stored(book, "signed_fingerprint"), stored(book, "input_fingerprint")
    area = find(book, "signed_fingerprint")
    if area and is_signed_by_formula(book):
        yield Reason.SIGNED_BY_FORMULA.at(area.corner)
    if not area or not isinstance(current, str) or is_blank(signed):
        return
    if not _same(str(signed).strip()[:DIGEST_LETTERS], current[:DIGEST_LETTERS], 0):
        yield Reason.UNSIGNED_CHANGE.at(area.corner)


class Counterparts:
    """Finds the cell of a return that stands for each formula cell of the master.

    Where their formulas differ by design, the return's own record of formulas stands in for the
    master's. A return too old to have one is compared with the first form that was released.
    """

    def __init__(self, master: Master, book: Workbook) -> None:
        self.master, self.book = master, book
        self.model: Master | None = master
        if not _same_formulas(master, book):
            self.model = None if has_record(book) else _first_form()
        self.cells: dict[Position, Position] = {}
        self.named: dict[str, list[Position]] = {}
        self.lost: list[Query] = []
        for name, ours in _formula_names(self.model or master).items():
            area = find(book, name)
            if rows := _aligned(book, area, ours) if area else None:
                self.named[name] = [at for row in rows for at in row]
                self.cells |= zip(ours.positions(), self.named[name], strict=True)
            else:
                self.lost.append(Reason.FORMULAS_LOST.at(area.corner if area else None, name=name))

    def overwritten_formulas(self) -> list[Query]:
        return _first_few(
            self._against(self.model) if self.model else self._unrecorded(), Reason.MORE_FORMULAS
        )

    def _unrecorded(self) -> list[Query]:
        try:
            changes = changed_formulas(self.book)
        except InputError:
            return [Reason.FORMULAS_LOST.at(None, name=RECORD)]
        return [
            Reason.NOT_AS_RECORDED.at(Position(change.sheet, *parse_cell(change.cell)))
            for change in changes
        ]

    def _against(self, model: Master) -> list[Query]:
        found = list(self.lost)
        for ours, wanted, is_named in _formulas(model):
            if at := self.cells.get(ours):
                found += self._compare(at, wanted)
            elif not is_named:
                found += self._search(ours, wanted)
        return found

    def _compare(self, at: Position, wanted: str) -> list[Query]:
        formula = self.book.sheets[at.sheet].formulas.get((at.row, at.column))
        if formula is None:
            return [Reason.FORMULA_REMOVED.at(at, found=shown(value_at(self.book, at)))]
        if essence(formula.text[:_LONGEST_FORMULA]) != wanted:
            return [Reason.FORMULA_CHANGED.at(at, found=shown(f"={formula.text}"))]
        return []

    @functools.cached_property
    def _anchors(self) -> dict[str, dict[int, Position]]:
        """The first named cell in each row of each of the master's sheets."""
        found: dict[str, dict[int, Position]] = {}
        for cell in self.cells:
            found.setdefault(cell.sheet, {}).setdefault(cell.row, cell)
        return found

    def _search(self, ours: Position, wanted: str) -> list[Query]:
        """A formula with no name, such as a headline, keeps its distance from the nearest name."""
        anchors = self._anchors.get(ours.sheet)
        if not anchors:
            return []
        near = anchors[min(anchors, key=lambda row: abs(row - ours.row))]
        there = self.cells[near]
        formulas = self.book.sheets[there.sheet].formulas
        nearby = [f for (row, _), f in formulas.items() if row <= there.row][:_MOST_SEARCHED]
        if any(essence(formula.text[:_LONGEST_FORMULA]) == wanted for formula in nearby):
            return []
        row = max(1, there.row + ours.row - near.row)
        column = max(1, there.column + ours.column - near.column)
        return self._compare(Position(there.sheet, row, column), wanted)

    def stale_results(self, fresh: Recalculation) -> list[Query]:
        if isinstance(stored(self.book, "total_assets"), str):
            return []  # the empty form's values: it was filled in and never calculated
        assets = fresh.value("total_assets")
        found = []
        for name, area in _result_names(self.master).items():
            if len(theirs := self.named.get(name, [])) == area.size:
                for ours, at in zip(area.positions(), theirs, strict=True):
                    kept, right = value_at(self.book, at), value_at(fresh.book, ours)
                    if _is_stale(kept, right, _noise(name, assets)):
                        fields = {"found": shown(kept), "expected": shown(right)}
                        found.append(Reason.STORED.at(at, name=name, **fields))
        return _first_few(found, Reason.MORE_STORED)


@functools.cache
def _first_form() -> Master:
    return Master(Path(__file__).with_name("first-form.xlsx").read_bytes())


def _noise(name: str, assets: Any) -> float:
    """A figure near 0 is a difference, whose rounding follows the size of its terms."""
    if name.endswith("_change"):
        return 10 * RESULT_TOLERANCE
    is_amount = not name.endswith(("_ratio", "_rate", "_count"))
    return 1e-12 * (assets if is_amount and isinstance(assets, float) else 1)


def _is_stale(kept: Any, right: Any, noise: float) -> bool:
    """An error or no value at all is what a host without the add-in stores. Words vary."""
    if kept is None or isinstance(kept, CellError):
        return False
    if isinstance(kept, float) and isinstance(right, float):
        return not math.isclose(kept, right, rel_tol=RESULT_TOLERANCE, abs_tol=noise)
    return isinstance(kept, float) != isinstance(right, float)


@functools.lru_cache(maxsize=3)
def _formula_names(master: Master) -> dict[str, Area]:
    """The master's single cells and columns that formulas fill."""
    book = master.book
    filled = {at for formula in book.formulas() for at in formula.area.positions()}
    names = [name.lower() for scope, name in book.names if scope is None]
    areas = {name: area for name in names if (area := find(book, name)) and area.width == 1}
    kept = {n: area for n, area in areas.items() if not filled.isdisjoint(area.positions())}
    order = list(book.sheets)
    return dict(sorted(kept.items(), key=lambda item: (order.index(item[1].sheet), item[1])))


@functools.lru_cache(maxsize=3)
def _formulas(master: Master) -> list[tuple[Position, str, bool]]:
    """Each formula's cell and essence, and whether it has a name."""
    named = {at for area in _formula_names(master).values() for at in area.positions()}
    return [
        (f.area.corner, essence(f.text), f.area.corner in named) for f in master.book.formulas()
    ]


@functools.lru_cache(maxsize=2)
def _result_names(master: Master) -> dict[str, Area]:
    """Those on Results, then those on Workings, less the copy of the insurer's own lines."""
    sheets = [master.book.area(name).sheet for name in ("capital", "total_capital")]
    names = {n: area for n, area in _formula_names(master).items() if not n.startswith("listed_")}
    return {name: area for sheet in sheets for name, area in names.items() if area.sheet == sheet}


def _rows(area: Area) -> list[list[Position]]:
    columns = range(area.left, area.right + 1)
    rows = range(area.top, area.bottom + 1)
    return [[Position(area.sheet, row, column) for column in columns] for row in rows]


def _filled(book: Workbook, area: Area) -> list[list[Position]]:
    if area.is_cell:
        return _rows(area)
    return [row for row in _rows(area) if not all(is_blank(value_at(book, at)) for at in row)]


def _aligned(book: Workbook, area: Area, ours: Area) -> list[list[Position]] | None:
    """The rows of `area`, less any that were inserted; None if they cannot be matched to ours."""
    rows = _rows(area)
    if area.height > ours.height:
        formulas = book.sheets[area.sheet].formulas
        rows = [row for row in rows if (row[0].row, row[0].column) in formulas] or rows
    if len(rows) != ours.height:
        rows = [row for row in _rows(area) if value_at(book, row[0]) is not None]
    return rows if (len(rows), area.width) == (ours.height, ours.width) else None


def _same(found: Any, expected: Any, tolerance: float) -> bool:
    if isinstance(found, float) and isinstance(expected, float):
        return math.isclose(found, expected, rel_tol=tolerance)
    return _spelt(found) == _spelt(expected)


def _spelt(cell: Any, digits: int = 15) -> str:
    if is_blank(cell):
        return ""
    return f"{cell:.{digits}g}" if isinstance(cell, float) else folded(str(cell))


def _first_few(queries: Sequence[Query], more: Reason) -> list[Query]:
    unique = list({(q.sheet, q.cell) if q.cell else id(q): q for q in queries}.values())
    left = len(unique) - MOST_LISTED
    return unique[:MOST_LISTED] + ([more.at(None, count=str(left))] if left > 0 else [])
