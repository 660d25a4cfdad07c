"""The user's own work that a template has no place for: sheets, names, cells, charts, comments."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress

from xlec.books.kit import Book, Phrase
from xlec.books.kit.assembly import sheets_of
from xlec.books.kit.shortening import short_names
from xlec.books.kit.status import BLANK
from xlec.books.origin import ORIGIN
from xlec.core.errors import InputError
from xlec.core.messages import first_few, listed
from xlec.cycle.roll.account import ACCEPTANCE
from xlec.cycle.roll.doubts import CARRIED
from xlec.cycle.roll.earlier import Earlier
from xlec.hosts.headless.record import additions, changed_formulas, recorded_names
from xlec.hosts.headless.signing import ADOPTED
from xlec.hosts.xlsx.addresses import Area, Position, qualified
from xlec.hosts.xlsx.workbook import Workbook
from xlec.study.returns.differences import ISSUED

_MOST = 20


def leftovers(old: Earlier, book: Book) -> Iterator[Phrase]:
    stored = old.saved.recalculation.stored
    unrecorded, added = additions(stored)
    sheets = [name for name in stored.sheets if name in unrecorded or not _has_banner(old, name)]
    if sheets:
        yield Phrase("your own sheets {sheets}.", sheets=listed(sheets, _MOST))
    if names := _own_names(old, book, sheets):
        yield Phrase("your own names {names}.", names=listed(names, _MOST))
    typed = dict(_in_inputs(old))
    if typed:
        pattern = "the formulas in these inputs, whose values are kept: {cells}."
        yield Phrase(pattern, cells=first_few(typed.values(), _MOST))
    changed = [qualified(each.sheet, each.cell) for each in changed_formulas(stored)]
    changed += [qualified(at.sheet, at.cell) for at in added]
    changed += [str(old.book.value(ADOPTED) or "")] if old.saved.has(ADOPTED) else []
    if cells := [cell for cell in dict.fromkeys(changed) if cell and cell not in typed]:
        pattern = "the formulas or labels that you changed or added in {cells}."
        yield Phrase(pattern, cells=first_few(cells, _MOST))
    named = {*changed, *typed}
    beside = (str(at) for at in _loose_numbers(stored) if at.sheet not in sheets)
    if cells := [cell for cell in beside if cell not in named]:
        pattern = "the numbers that you typed beside the template's cells, in {cells}."
        yield Phrase(pattern, cells=first_few(cells, _MOST))
    if drawn := [name for name in drawn_on(stored) if name not in sheets]:
        yield Phrase("your own charts or pictures on {sheets}.", sheets=listed(drawn, _MOST))
    related = stored.package.related
    noted = [x.name for x in stored.sheets.values() if related(x.part, "comments")]
    if noted := [name for name in noted if name not in sheets]:
        yield Phrase("the comments on {sheets}.", sheets=listed(noted, _MOST))
    for label in _outside_tables(old):
        yield Phrase("data beside a table, which fails the check {check}.", check=listed([label]))


def _has_banner(old: Earlier, sheet: str) -> bool:
    """Signing adds the user's sheets to the record, but they lack the line of the checks."""
    formulas = old.book.sheets[sheet].formulas.values()
    return not old.saved.has(BLANK) or any(BLANK in each.source.lower() for each in formulas)


def _own_names(old: Earlier, book: Book, sheets: Collection[str]) -> list[str]:
    """Those that the record lacks, or after a sign-off those that no template has."""
    known = recorded_names(old.saved.recalculation.stored)
    if not known or old.book.value("signed_fingerprint"):
        placed = (each for sheet in sheets_of(book) for each in sheet.placed(sheet.name))
        known = {name.lower() for block, at in placed for name in block.names(at)}
        known |= {ORIGIN, ACCEPTANCE, ISSUED, *(x.lower() for x in old.saved.inputs)}
    known = {*known, *(x for name in known for x in short_names(name, book.prefixes))}
    return [
        name.lower()
        for scope, name in old.book.names
        if name.lower() not in known and scope not in sheets
        if not name.lower().startswith(("_xl", CARRIED, old.name("reserve_line"), "fingerprint_"))
    ]


def _loose_numbers(book: Workbook) -> Iterator[Position]:
    """A template's own numbers all have a name or a formula."""
    covered: dict[tuple[str, int], list[Area]] = defaultdict(list)
    areas = [formula.area for formula in book.formulas() if not formula.area.is_cell]
    for name in (name for scope, name in book.names if scope is None):
        with suppress(InputError):
            areas.append(book.area(name))
    for area in areas:
        for column in book.sheets[area.sheet].columns:
            if area.left <= column <= area.right:
                covered[area.sheet, column].append(area)
    for sheet in book.sheets.values():
        for row, column, value in sheet.cells():
            is_typed = isinstance(value, float) and (row, column) not in sheet.formulas
            if is_typed and not any(x.top <= row <= x.bottom for x in covered[sheet.name, column]):
                yield Position(sheet.name, row, column)


def drawn_on(book: Workbook) -> list[str]:
    """A template draws only charts, and gives each a description, which LibreOffice drops."""
    drawn = [
        (sheet.name, str(frame.tag).endswith("}nvGraphicFramePr"), each.get("descr"))
        for sheet in book.sheets.values()
        for part in book.package.related(sheet.part, "drawing")
        for frame in book.package.xml(part).iterfind(".//*[{*}cNvPr]")
        for each in frame.iterfind("{*}cNvPr")
    ]
    can_tell = any(is_chart and words for _, is_chart, words in drawn)
    own = (name for name, is_chart, words in drawn if not is_chart or (can_tell and not words))
    return list(dict.fromkeys(own))


def _in_inputs(old: Earlier) -> Iterator[tuple[str, str]]:
    """The first cell with a formula in each input, and how to name it."""
    for name in old.saved.inputs:
        area = old.book.area(name)
        formulas = old.book.sheets[area.sheet].formulas
        for place in sorted(place for place in formulas if area.holds(*place)):
            cell = qualified(area.sheet, formulas[place].area.corner.cell)
            yield cell, f"{cell} ={formulas[place].text[:60]}"


def _outside_tables(old: Earlier) -> list[str]:
    verdicts = old.book.area("check_results")
    sheet = old.book.sheets[verdicts.sheet]
    return [
        str(sheet.value(row, 1))
        for (row, column), formula in sheet.formulas.items()
        if formula.source.startswith("IFERROR(AND(COUNTA(") and "!" in formula.source
        if sheet.value(row, column) is False
    ]
