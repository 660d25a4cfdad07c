"""Telling what a user has added to a template from what xlec wrote."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from xlec.books.kit.status import BLANK
from xlec.cycle.language import in_spanish
from xlec.cycle.roll.earlier import Earlier
from xlec.cycle.saved import release_of
from xlec.hosts.headless.essence import essence
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.sheets import Sheet
from xlec.hosts.xlsx.workbook import Workbook

# These names' sheets say other things for other data.
_OF_EACH_PERIOD = ("xlec_template", "all_checks", "warnings_shown", "warning_text")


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
    old: Earlier, new: Workbook, areas: Iterable[Area], sheets: Iterable[str]
) -> Iterator[Position]:
    """Those beside the template's cells, whose names have these `areas`, and on own `sheets`.

    xlec names every number that it writes, and aligns nearly every cell. A user's cell may have
    its format from a neighbour: then it says something that the new workbook nowhere does.
    """
    book, areas, own = old.saved.recalculation.stored, list(areas), set(sheets)
    named, headers = Cover(areas), Cover(x._replace(top=x.top - 1) for x in areas)
    arrays = Cover(x.area for x in book.formulas() if not x.area.is_cell)
    texts = [cell for x in new.sheets.values() for cell in x.cells() if isinstance(cell[2], str)]
    known, language = {text for *_, text in texts}, str(new.value("xlec_language"))
    in_place = {(row, column, in_spanish(str(text), language)) for row, column, text in texts}
    known |= {essence(f"={formula.text}") for formula in new.formulas()}
    is_comparable = _are_alike(book, new)
    varying = {book.area(name).sheet for name in _OF_EACH_PERIOD if old.saved.has(name)}
    added, changed = set(old.additions[1]), set(old.changed)
    for title, sheet in book.sheets.items():
        merged = {area.corner for area in sheet.merged}
        has_known_words = is_comparable and title in new.sheets and title not in varying
        for at in filled(sheet):
            formula, value = sheet.formulas.get(at[1:]), sheet.value(*at[1:])
            if not formula and at in arrays:
                continue
            if title in own:
                yield at
            elif at in named or at in changed:
                continue
            elif at in added or not (formula or isinstance(value, str)):
                yield at
            elif formula or (*at[1:], in_spanish(str(value), old.saved.language)) not in in_place:
                content = essence(f"={formula.text}") if formula else value
                is_unknown = has_known_words and content not in known and at not in merged
                if (is_unknown and at not in headers) or not old.saved.formats.is_aligned(at):
                    yield at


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
