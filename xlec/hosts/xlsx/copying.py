"""Copying cells, sheets and names from one workbook into another."""

import copy
import itertools
from collections import defaultdict
from collections.abc import Iterable, Mapping

from lxml import etree

from xlec.hosts.xlsx.addresses import Position
from xlec.hosts.xlsx.formats import NumberFormats
from xlec.hosts.xlsx.package import Element, to_xml
from xlec.hosts.xlsx.parts import MAIN, RELATED, SPREADSHEET, Parts, child
from xlec.hosts.xlsx.patch import Edit, patched
from xlec.hosts.xlsx.workbook import Workbook

_LISTS = {"fontId": "fonts", "fillId": "fills", "borderId": "borders"}
_FIRST_OWN_FORMAT = 164


def copied(
    data: bytes,
    target: Workbook,
    source: Workbook,
    cells: Mapping[Position, tuple[Position, Edit]],
    sheets: Iterable[str] = (),
    names: Mapping[str, str] = {},
) -> bytes:
    """`data`, the file of `target`, with each edit made in the style of its cell in `source`.

    `cells` are keyed by their places in `source`. `sheets` are added with their columns' widths
    and merged cells, and `names` with these formulas.
    """
    parts = Parts(data)
    blank = {title: _add_sheet(parts, source, title) for title in sheets}
    formats, styles = NumberFormats(source), _Styles(parts, source)
    edits: dict[str, dict[tuple[int, int], Edit]] = defaultdict(dict)
    for old, (new, edit) in cells.items():
        edits[new.sheet][new[1:]] = edit._replace(style=styles.of(formats.style(old)))
    for title, own in edits.items():
        part = blank.get(title) or target.sheets[title].part
        xml = to_xml(parts.edit(part)) if title in blank else parts.read(part)
        parts.changes[part] = patched(xml, own)
    for name, formula in names.items():
        listed = parts.edit(target.part).findall("{*}definedNames")[0]
        child(listed, "definedName", name=name).text = formula
    return parts.to_bytes()


def _add_sheet(parts: Parts, source: Workbook, title: str) -> str:
    candidates = (f"xl/worksheets/sheet{n}.xml" for n in itertools.count(1))
    part = next(name for name in candidates if name not in parts and name not in parts.changes)
    root = parts.put(part, etree.Element(f"{{{MAIN}}}worksheet", nsmap={None: MAIN}))  # type: ignore[dict-item]
    sheet = source.sheets[title]
    if columns := NumberFormats(source).columns(title):
        listed = child(root, "cols")
        for column in columns:
            kept = ("min", "max", "width", "customWidth", "hidden")
            child(listed, "col", **{key: column[key] for key in kept if key in column})
    child(root, "sheetData")
    if sheet.merged:
        listed = child(root, "mergeCells")
        for area in sheet.merged:
            child(listed, "mergeCell", ref=area.cells)
    parts.declare(part, f"{SPREADSHEET}.worksheet+xml")
    book = parts.workbook()
    listed = parts.edit(book).findall("{*}sheets")[0]
    number = 1 + max(int(each.get("sheetId", "0")) for each in listed)
    entry = child(listed, "sheet", name=title, sheetId=str(number))
    entry.set(f"{{{RELATED}}}id", parts.relate(book, f"{RELATED}/worksheet", part))
    return part


class _Styles:
    """Adds the source's cell styles to the file's, each once."""

    def __init__(self, parts: Parts, source: Workbook) -> None:
        self._new = parts.edit(parts.related(parts.workbook(), "styles")[0])
        self._old = NumberFormats(source).styles
        self._added: dict[int, int] = {}

    def of(self, style: int) -> int | None:
        old = self._item("cellXfs", str(style))
        if old is None or etree.QName(old).namespace != MAIN:
            return None
        if style not in self._added:
            new = copy.deepcopy(old)
            new.set("xfId", "0")
            for key, name in _LISTS.items():
                item = self._item(name, old.get(key, "0"))
                new.set(key, "0" if item is None else str(self._append(name, copy.deepcopy(item))))
            for code in self._old.iterfind("{*}numFmts/{*}numFmt"):
                if code.get("numFmtId") == old.get("numFmtId"):
                    new.set("numFmtId", self._add_format(code))
            self._added[style] = self._append("cellXfs", new)
        return self._added[style]

    def _item(self, name: str, index: str) -> Element | None:
        items = self._old.findall(f"{{*}}{name}/{{*}}*")
        return items[int(index)] if index.isdecimal() and int(index) < len(items) else None

    def _append(self, name: str, item: Element) -> int:
        listed = self._new.findall(f"{{*}}{name}")[0]
        listed.append(item)
        listed.set("count", str(len(listed)))
        return len(listed) - 1

    def _add_format(self, code: Element) -> str:
        if not self._new.findall("{*}numFmts"):
            self._new.insert(0, child(self._new, "numFmts"))
        taken = (int(x.get("numFmtId", "0")) + 1 for x in self._new.iterfind("{*}numFmts/*"))
        new, number = copy.deepcopy(code), str(max([_FIRST_OWN_FORMAT, *taken]))
        new.set("numFmtId", number)
        self._append("numFmts", new)
        return number
