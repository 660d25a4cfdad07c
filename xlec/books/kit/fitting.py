"""Fits a recalculated workbook's pages to what they hold, without changing any cell."""

import re
from collections.abc import Container, Iterator
from html import escape, unescape

from xlec.books.kit.annexes import Extent
from xlec.books.kit.assembly import sheets_of
from xlec.books.kit.book import Book
from xlec.books.kit.canvas import LINE_PIXELS, ROW_PIXELS, TALLEST_ROW, lines_of
from xlec.books.kit.folds import Fold, FoldEnd
from xlec.books.kit.lines import PageBreak
from xlec.books.kit.pages import BLANK_CELL, Page, Printing
from xlec.books.kit.scaling import MONEY_AXIS
from xlec.books.kit.sheet import Role, Sheet
from xlec.books.kit.status import BLANK, Warnings
from xlec.books.kit.style import COUNT
from xlec.hosts.headless import Recalculation
from xlec.hosts.xlsx.package import Package

_ROW = re.compile(r'<row r="(\d+)"([^>]*?)(/?)>')
_NEGATIVE_POINT = re.compile(rb"<c:v>(-\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)</c:v>")
_FAR_BELOW = -300  # three such points, stacked, can put -1,000 on the axis
_POINTS = 0.75  # to a pixel


def fitted(book: Book, result: Recalculation) -> bytes:
    """The file with room for its warnings, nothing empty to print, and its pages broken again."""
    package, changes, unprinted = Package(result.data), {}, set()
    is_blank = result.value(BLANK) is True  # every section may yet be filled
    for sheet in sheets_of(book):
        title = book.translate(sheet.name)
        page, part = list(sheet.page(title)), result.book.sheets[title].part
        if sheet.is_table:
            awaits_data = is_blank and not sheet.protected
            unprinted |= {title} if _is_empty(page, result) and not awaits_data else set()
        elif sheet.role is not Role.SUPPORT:
            folded = set() if is_blank else set(_empty_rows(page, result))
            if (grown := _grown(sheet, page, result)) or folded:
                xml = _refitted(package.read(part).decode(), sheet, page, grown, folded)
                changes[part] = xml.encode()
    changes |= _charts_far_below_zero(package)
    if unprinted:
        changes[result.book.part] = _unprinted(package.read(result.book.part).decode(), unprinted)
    return package.changed(changes) if changes else result.data


def _charts_far_below_zero(package: Package) -> dict[str, bytes]:
    """Those charts, with a separator in their negative thousands."""
    usual, whole = (f'formatCode="{escape(look)}"'.encode() for look in (MONEY_AXIS, COUNT))
    charts = {x: package.read(x) for x in package.names if x.startswith("xl/charts/chart")}
    return {
        part: xml.replace(usual, whole)
        for part, xml in charts.items()
        if usual in xml and any(float(x) < _FAR_BELOW for x in _NEGATIVE_POINT.findall(xml))
    }


def _is_empty(page: Page, result: Recalculation) -> bool:
    extent, at = page[0]
    assert isinstance(extent, Extent)
    body = extent.body(at)
    rows = result.rows(body.part(0, 0, extent.printed, body.columns).reference)
    return all(cell in (None, "", "-") for row in rows for cell in row)


def _empty_rows(page: Page, result: Recalculation) -> Iterator[int]:
    starts = []
    for block, at in page:
        if isinstance(block, Fold):
            is_empty = result.value(block.flag(at).reference) == 0
            starts.append(at.top + 1 if is_empty else None)
        elif isinstance(block, FoldEnd) and (start := starts.pop()):
            yield from range(start, at.top)


def _grown(sheet: Sheet, page: Page, result: Recalculation) -> dict[int, int]:
    """The warnings' row, with a line to spare for one that the user raises later."""
    for block, at in page:
        if isinstance(block, Warnings):
            text = str(result.value(at.part(0, 0).reference)).strip()
            lines = max(lines_of(text, sum(sheet.widths)) + 1, block.lines)
            return {at.top: min(lines * LINE_PIXELS + 3, TALLEST_ROW)}
    return {}


def _refitted(xml: str, sheet: Sheet, page: Page, grown: dict[int, int], folded: set[int]) -> str:
    heights: dict[int, int] = {}

    def row_tag(match: re.Match[str]) -> str:
        row, attributes = int(match[1]) - 1, match[2]
        if row in grown:
            attributes = re.sub(r' ht="[^"]*"', f' ht="{grown[row] * _POINTS}"', attributes)
        if row in folded:
            attributes = attributes.replace(' hidden="1"', "") + ' hidden="1"'
            attributes += "" if ' hidden="1"' in match[2] else ' outlineLevel="1"'
        elif row + 1 in folded:
            attributes += ' collapsed="1"'
        stated = re.search(r' ht="([^"]*)"', attributes)
        pixels = round(float(stated[1]) / _POINTS) if stated else ROW_PIXELS
        heights[row] = 0 if ' hidden="1"' in attributes else pixels
        return f'<row r="{match[1]}"{attributes}{match[3]}>'

    xml = _ROW.sub(row_tag, xml)
    if folded:
        xml = xml.replace("<sheetFormatPr ", '<sheetFormatPr outlineLevelRow="1" ', 1)
    shown = [
        (b, at)
        for b, at in page
        if at.top not in folded or not (at.rows or isinstance(b, PageBreak))
    ]
    rows = Printing.of(sheet, shown, lambda row: heights.get(row, ROW_PIXELS)).breaks()
    breaks = "".join(f'<brk id="{row}" max="16383" man="1"/>' for row in rows)
    element = f'<rowBreaks count="{len(rows)}" manualBreakCount="{len(rows)}">{breaks}</rowBreaks>'
    old = re.compile("</headerFooter>(<rowBreaks.*?</rowBreaks>)?")
    return old.sub("</headerFooter>" + element * bool(rows), xml, count=1)


def _unprinted(xml: str, titles: Container[str]) -> bytes:
    def area(match: re.Match[str]) -> str:
        return (
            f"{match[1]}{match[2]}!{BLANK_CELL}<"
            if unescape(match[2]).strip("'") in titles
            else match[0]
        )

    return re.sub(r'(name="_xlnm.Print_Area"[^>]*>)([^<]*)![^<!]*<', area, xml).encode()
