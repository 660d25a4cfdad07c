"""Telling what a user has added to a template from what xlec wrote."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator

from xlec.books.kit import Verbatim
from xlec.books.kit.sheet import FIRST_ROW
from xlec.books.kit.status import BLANK
from xlec.cycle.language import in_english, in_spanish
from xlec.cycle.roll.earlier import Earlier
from xlec.cycle.saved import release_of
from xlec.hosts.headless.essence import essence
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.sheets import Sheet
from xlec.hosts.xlsx.tokens import tokens
from xlec.hosts.xlsx.workbook import Workbook

# These names' sheets say other things for other data.
_OF_EACH_PERIOD = ("xlec_template", "all_checks", "warnings_shown", "amount_words")


class Cover:
    """Which of many areas hold a cell."""

    def __init__(self, areas: Iterable[Area]) -> None:
        self._columns: dict[tuple[str, int], list[Area]] = defaultdict(list)
        for area in areas:
            for column in range(area.left, area.right + 1):
                self._columns[area.sheet, column].append(area)

    def __contains__(self, at: Position) -> bool:
        return any(x.top <= at.row <= x.bottom for x in self._columns.get(at[::2], ()))


def filled(sheet: Sheet) -> list[Position]:
    cells = {*sheet.formulas, *((row, column) for row, column, x in sheet.cells() if x != "")}
    return [Position(sheet.name, *cell) for cell in sorted(cells)]


def own_sheets(old: Earlier) -> list[str]:
    """Signing adds them to the record, but they lack the line of the checks."""

    def has_banner(sheet: Sheet) -> bool:
        formulas = sheet.formulas.values()
        return not old.saved.has(BLANK) or any(BLANK in x.source.lower() for x in formulas)

    unrecorded = old.additions[0]
    return [name for name, x in old.book.sheets.items() if name in unrecorded or not has_banner(x)]


def own_cells(
    old: Earlier, new: Workbook, areas: Iterable[Area], sheets: Collection[str]
) -> Iterator[Position]:
    """Those beside the template's cells, whose names have these `areas`, and on own `sheets`."""
    template = _Template(old, new, list(areas))
    arrays = Cover(x.area for x in old.book.formulas() if not x.area.is_cell)
    for title, sheet in old.saved.recalculation.stored.sheets.items():
        for at in filled(sheet):
            is_spilled = at[1:] not in sheet.formulas and at in arrays
            if not is_spilled and (title in sheets or not template.has(at)):
                yield at


class _Template:
    """xlec names every number that it writes, and aligns nearly every cell.

    A user's cell may have its format from a neighbour. It then says what the new workbook does not.
    """

    def __init__(self, old: Earlier, new: Workbook, areas: list[Area]) -> None:
        self._old, self._new, book = old, new, old.book
        self._named = Cover([*areas, *(at.area for at in old.changed)])
        self._added = set(old.additions[1])
        texts = [x for sheet in new.sheets.values() for x in sheet.cells() if isinstance(x[2], str)]
        language = str(new.value("xlec_language"))
        self._in_place = {(*at, in_spanish(str(text), language)) for *at, text in texts}
        self._known = {text for *_, text in texts}
        self._known |= {essence(f"={formula.text}") for formula in new.formulas()}
        # Headings and whole sheets that say other things for other data.
        varying = {book.area(name).sheet for name in _OF_EACH_PERIOD if old.saved.has(name)}
        self._comparable = new.sheets.keys() - varying if _are_alike(book, new) else set()
        merged = (area for sheet in book.sheets.values() for area in sheet.merged)
        self._headings = Cover([*merged, *(x._replace(top=x.top - 1) for x in areas)])

    def has(self, at: Position) -> bool:
        if at in self._named:
            return True
        saved, sheet = self._old.saved, self._old.book.sheets[at.sheet]
        formula, value = sheet.formulas.get(at[1:]), sheet.value(*at[1:])
        if at in self._added or not (formula or isinstance(value, str)):
            return False
        if not formula and (*at[1:], in_spanish(str(value), saved.language)) in self._in_place:
            return True
        if not saved.formats.is_aligned(at):
            return False
        if at.sheet not in self._comparable or at.row <= FIRST_ROW or at in self._headings:
            return True
        return self._is_known_formula(formula.text) if formula else self._is_known_text(str(value))

    def _is_known_text(self, text: str) -> bool:
        phrase = in_english(text, self._old.saved.language)
        return text in self._known or not isinstance(phrase, Verbatim)

    def _is_known_formula(self, text: str) -> bool:
        """Or else it is about an input that the new data lacks."""
        names = (x.text.lower() for x in tokens(text) if x.kind == "name")
        return essence(f"={text}") in self._known or any(
            name in self._old.saved.areas and (None, name.upper()) not in self._new.names
            for name in names
        )


def own_drawings(old: Workbook, new: Workbook) -> list[str]:
    """The sheets that have any. A template draws only charts, and gives each a description.

    LibreOffice drops those, and a user's chart may have one. So the charts are counted too.
    """
    then, now = _drawings(old), _drawings(new)
    can_tell = any(is_chart and words for _, is_chart, words in then)
    own = [name for name, is_chart, words in then if not is_chart or (can_tell and not words)]
    if _are_alike(old, new):
        more = Counter(name for name, *_ in then) - Counter(name for name, *_ in now)
        own += [name for name in more if name in new.sheets]
    return list(dict.fromkeys(own))


def _are_alike(old: Workbook, new: Workbook) -> bool:
    then, now = ([*release_of(book), book.value("xlec_language")] for book in (old, new))
    return then == now


def _drawings(book: Workbook) -> list[tuple[str, bool, str | None]]:
    return [
        (sheet.name, str(frame.tag).endswith("}nvGraphicFramePr"), each.get("descr"))
        for sheet in book.sheets.values()
        for part in book.package.related(sheet.part, "drawing")
        for frame in book.package.xml(part).iterfind(".//*[{*}cNvPr]")
        for each in frame.iterfind("{*}cNvPr")
    ]
