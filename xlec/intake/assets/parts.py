"""Finding the tables of assets in files, and joining the two that make up the regulator's list."""

import operator
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlec.core.checks import Floats
from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.messages import counted, listed, option_name, quoted
from xlec.core.totals import mentions_total, says_total
from xlec.intake.assets.columns import CODE, CODES, FILE_TABLE, TELLING, rank
from xlec.intake.files.containers import File
from xlec.intake.files.grid import Cell, Grid, Holds, NoTable, Sheet, grid_of, holds, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import find_header
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.spec import TableSpec

_ADVICE = (
    "Head the columns name, class (or CIC) and value, and for bonds nominal, coupon and maturity."
)
# The regulator's second table describes each asset once, and has no amounts.
_DESCRIPTIONS = replace(FILE_TABLE, one_of=(("id",), ("cic",)))
_PERPETUAL = re.compile(r"perp|.*\b9999\b|2958465$|99991231$", re.IGNORECASE)
_LONGEST_TERM = 150


@dataclass(eq=False)
class Listing:
    """One table as it is written, with a list for each field of `FILE_TABLE`."""

    body: Body
    columns: dict[str, list[Any]]
    titles: Sequence[Sequence[Cell]]  # the rows above it
    headings: dict[str, str]  # of the fields that it has

    def __getitem__(self, name: str) -> list[Any]:
        return self.columns[name]

    def figures(self, name: str) -> Floats:
        return np.array([x if isinstance(x, float) else None for x in self[name]], np.float64)

    def place(self, index: int) -> str:
        name = self["name"][index] or self["id"][index]
        row = self.body.rows[index] + 1
        return f"{self.body.where}, row {row}" + (f" ({quoted(name, 40)})" if name else "")

    def rows_named(self, indices: Any) -> str:
        return self.body.grid.rows_named([self.body.rows[index] for index in indices])


def listings_in(files: Sequence[File], options: ReadOptions) -> list[tuple[File, Listing]]:
    """Each file's table of holdings, with what any other table says of the same assets."""
    described = [part for file in files for part in _descriptions(file, options)]
    found = []
    for file in files:
        try:
            parts = file.table(options.sheet, lambda sheet: _holdings(sheet, options), "assets")
        except NoTable:
            if not any(owner is file for owner, _ in described):
                raise
        else:
            found += [(file, part) for part in parts]
    if not found:
        raise ShapeError(
            f"{described[0][1].body.where} describes assets, and has no values (C0170). Give the "
            "table of positions too, as a second sheet or file."
        )
    for _, listing in found:
        if described and "cic" not in listing.headings and "id" in listing.headings:
            _join(listing, [part for _, part in described])
    return found


def _holdings(sheet: Sheet, options: ReadOptions) -> list[Listing]:
    sections = list(_sections(sheet))
    valued = [(grid, titles) for grid, titles in sections if _heads(grid, FILE_TABLE)]
    return [_listing(sheet, *each, FILE_TABLE, options) for each in valued or sections[:1]]


def _descriptions(file: File, options: ReadOptions) -> Iterator[tuple[File, Listing]]:
    for sheet in file.sheets:
        top = grid_of(sheet, 60)
        if not any(_code_rows(top)) and not _describes(top):
            continue
        for grid, titles in _sections(sheet):
            if _describes(grid):
                yield file, _listing(sheet, grid, titles, _DESCRIPTIONS, options)


def _describes(grid: Grid) -> bool:
    return _heads(grid, _DESCRIPTIONS) and not _heads(grid, FILE_TABLE)


def _heads(grid: Grid, spec: TableSpec) -> bool:
    return not find_header(grid.rows, spec).lacking(spec)


def _code_rows(grid: Grid) -> Iterator[bool]:
    for cells in grid.rows:
        texts = [cell for cell in cells if isinstance(cell, str) and "0" in cell]
        yield len(texts) > 1 and sum(CODE.search(text) is not None for text in texts) > 1


def _sections(sheet: Sheet) -> Iterator[tuple[Grid, Sequence[Sequence[Cell]]]]:
    """Each row of column codes starts a table. Blanks above it keep the rows' numbers."""
    grid = grid_of(sheet)
    starts = [row for row, coded in enumerate(_code_rows(grid)) if coded]
    if not starts:
        yield grid, grid.rows[: max(find_header(grid.rows, FILE_TABLE).row, 0)]
    for start, end in zip(starts, [*starts[1:], len(grid.rows)], strict=False):
        above = grid.rows[start - 1] if start else [None] * len(grid.rows[0])
        header = [_coded(cell, title) for cell, title in zip(grid.rows[start], above, strict=True)]
        blank: list[Cell] = [None] * len(header)
        rows = [*[blank] * start, header, *grid.rows[start + 1 : end]]
        yield replace(grid, rows=rows, widths=grid.widths[:end]), grid.rows[:start]


def _coded(cell: Cell, title: Cell) -> Cell:
    """A code stands for its field. A column that the user added may be headed a row higher."""
    if found := CODE.search(text_of(cell)):
        return CODES.get(found[0].upper(), found[0])
    return title if cell is None else cell


def _listing(
    sheet: Sheet,
    grid: Grid,
    titles: Sequence[Sequence[Cell]],
    spec: TableSpec,
    options: ReadOptions,
) -> Listing:
    header = find_header(grid.rows, spec)
    describes = spec is _DESCRIPTIONS
    if not describes and not header.columns.keys().isdisjoint(TELLING):
        spec = replace(spec, one_of=(*spec.one_of, TELLING))
    if describes:  # an equity has no figure here, and is no note for that
        spec = replace(spec, fields=tuple(replace(f, holds="any") for f in spec.fields))
    body = Body.of_sheet(sheet, spec, options, grid, _ADVICE)
    if describes:
        body.spec, named = _DESCRIPTIONS, header.columns["cic"][0]
        body.rows = [row for row in body.rows if len(text_of(grid.rows[row][named])) in range(1, 5)]
    if body.has("currency") and len(found := body.header.columns["currency"]) > 1:
        # Beside "Market Currency", a fund's plain "Currency" is that of its accounts.
        plain = [c for c in found if body.headings[c].casefold() == "currency"]
        if plain and len(set(body.cells(plain[0]))) == 1:
            body.header.columns.setdefault("fund_currency", plain[:1])
    _pass_over_holder(body)
    _prefer(body)
    if not describes:
        _refuse_doubtful_rows(body)
    _read_maturities_as_given(body)
    headings = {name: body.headings[body.column(name)] for name in body.header.columns}
    return Listing(body, read_fields(body), titles, headings)


def _refuse_doubtful_rows(body: Body) -> None:
    """An asset with no figure is no note to leave out, and a total is no asset."""
    grid, columns, kept = body.grid, body.header.columns, set(body.rows)
    telling = [columns[name][0] for name in TELLING if name in columns]
    naming = [columns[name][0] for name in ("name", "id", "issuer") if name in columns]
    for row in range(body.header.row + 1, len(grid.rows)):
        cells, place = grid.rows[row], f"{body.where}, row {row + 1}"
        told = any(cells[column] is not None for column in telling)
        name = next((cells[column] for column in naming if cells[column] is not None), None)
        if row not in kept:
            is_heading = sum(map(operator.eq, cells, grid.rows[body.header.row])) > len(cells) / 2
            # Under a row of codes, the titles may follow.
            is_heading |= body.has("Solvency II value") and row == body.header.row + 1
            if told and name and not (is_heading or row in body.totals):
                raise ShapeError(f"{place} ({quoted(name, 40)}) has no value. Type it, or 0.")
        elif not told and mentions_total(name) and (telling or says_total(name)):
            raise InputError(
                f"{place} ({quoted(name, 40)}) looks like a total, which would count the others "
                "twice. Delete it, or give its class if it is an asset."
            )
    if repeats := [row for row in body.repeats() if any(grid.rows[row][c] for c in naming)]:
        body.doubt(
            f"Counted {counted(len(repeats), 'row')} that an earlier one equals in every column "
            f"({grid.rows_named(repeats)}). Delete any that is there by mistake."
        )


def _pass_over_holder(body: Body) -> None:
    """A column Company that repeats a few names may say who holds the assets."""
    columns = body.header.columns
    for column in list(columns.get("name", ())):
        is_company = body.headings[column].casefold() == "company"
        if is_company and 2 * len(set(body.cells(column))) <= len(body.rows):
            columns["name"].remove(column)
    if columns.get("name") == []:
        del columns["name"]


def _prefer(body: Body) -> None:
    """Of several columns for one field, keep the best. A dash or "n/a" in any is a blank."""
    for name, found in body.header.columns.items():
        field = body.spec.field(name)
        ranks = [rank(field, body.headings[column]) for column in found]
        found[:] = [column for column, own in zip(found, ranks, strict=True) if own == min(ranks)]
        if field.holds in ("text", "any") and name not in ("country", "name", "issuer"):
            _clear(body, found[0], lambda cell: holds(cell) <= Holds.DASH)


def _clear(body: Body, column: int, unwanted: Any) -> None:
    for row in body.rows:
        cells: Any = body.grid.rows[row]
        if cells[column] is not None and unwanted(cells[column]):
            cells[column] = None


def _read_maturities_as_given(body: Body) -> None:
    """A perpetual bond has none, and small numbers are years from the valuation date."""
    if not body.has("maturity"):
        return
    column = body.column("maturity")
    _clear(body, column, lambda cell: _PERPETUAL.match(text_of(cell)))
    given = [body.figure(cell) for cell in body.cells(column) if holds(cell) > Holds.DASH]
    if given and all(years is not None and years <= _LONGEST_TERM for years in given):
        fields = (
            replace(f, holds="years") if f.name == "maturity" else f for f in body.spec.fields
        )
        body.spec = replace(body.spec, fields=tuple(fields))


def _join(positions: Listing, descriptions: Sequence[Listing]) -> None:
    known: dict[str, dict[str, Any]] = {}
    for part in descriptions:
        for index, key in enumerate(part["id"]):
            record = {name: part[name][index] for name in part.headings}
            if known.setdefault(key, record) != record:
                raise InputError(
                    f"{part.place(index)}: {quoted(key)} is described twice. Keep one."
                )
        positions.body.notes += part.body.notes
        positions.body.warnings += part.body.warnings
        positions.headings = part.headings | positions.headings
    for index, key in enumerate(positions["id"]):
        if key not in known:
            raise LabelError(
                f"{positions.place(index)}: this asset is not described in "
                f"{listed(part.body.where for part in descriptions)}. Add it there, or choose "
                f"other tables with {option_name('sheet')}."
            )
        for name, value in known[key].items():
            if positions[name][index] is None:
                positions[name][index] = value
