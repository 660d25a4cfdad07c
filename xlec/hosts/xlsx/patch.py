"""Changing some cells in a sheet's XML, and leaving every other byte as it was."""

import html
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from lxml import etree

from xlec.catalogue.cells import CellError
from xlec.hosts.xlsx.addresses import Area, cell_name, column_number, parse_area, parse_column
from xlec.hosts.xlsx.package import encode_text, parse_xml, to_xml
from xlec.hosts.xlsx.values import Scalar
from xlec.intake.files.archive import damaged

_CLASSIC_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}
_ATTRIBUTES = rb"""((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*"""
_ATTRIBUTE = re.compile(rb"""([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')""")
_USUAL_ADDRESS = re.compile(rb' r="(\w+)"')
_USUAL_FORMULA = re.compile(
    rb'(?P<kept><c r="(?P<column>[A-Z]{1,3})(?P<row>[0-9]{1,7})"(?: s="[0-9]+")?(?: t="n")?>'
    rb"<f(?: [^<>]*)?(?:/>|>[^<]*</f>))(?:<v>[^<]*</v>|<v ?/>)?</c>"
)
_SPANS = re.compile(rb"""\sspans\s*=\s*("[^"]*"|'[^']*')""")
_UNUSUAL_XML = re.compile(
    rb"""<!|.<\?(?!xml )|\A<\?xml[^>]*encoding=["'](?!(?i:utf-8))|\A.{0,3}\x00""", re.DOTALL
)


def _element(name: bytes) -> re.Pattern[bytes]:
    """Groups: namespace prefix, attributes, content."""
    return re.compile(
        rb"<((?:[\w.-]++:)?)%b%b(?:/>|>((?s:.*?))</\1%b\s*>)" % (name, _ATTRIBUTES, name)
    )


_DATA, _ROW, _CELL, _FORMULA, _DIMENSION, _COLUMN = map(
    _element, (b"sheetData", b"row", b"c", b"f", b"dimension", b"col")
)


class Edit(NamedTuple):
    """A cell's new value. It is a formula's result, unless `typed` drops the formula."""

    value: Scalar
    typed: bool = False
    area: Area | None = None  # the new extent of the array that starts here
    formula: str | None = None  # the cell's own formula, in place of a shared one
    style: int | None = None  # in place of the cell's


def stored_code(code: str) -> str:
    """Excel itself stores #SPILL! and the other newer errors as #VALUE!."""
    return code if code in _CLASSIC_ERRORS else "#VALUE!"


def number_text(number: float) -> str:
    return repr(number + 0.0).removesuffix(".0")


def patched(xml: bytes, edits: Mapping[tuple[int, int], Edit]) -> bytes:
    """A sheet with these edits, which are keyed by row and column."""
    xml, edits = _with_numbers_stored(plain_utf8(xml), edits)
    if not edits:
        return xml
    data = _DATA.search(xml)
    if data is None:
        raise damaged("a sheet has no table of cells")
    by_row: dict[int, dict[int, Edit]] = defaultdict(dict)
    for (row, column), edit in edits.items():
        by_row[row][column] = edit
    head = xml[: data.start()]
    writer = _Writer(data[1], _column_styles(head))
    body = memoryview(xml)[slice(*data.span(3))]  # no copies: it may be hundreds of megabytes
    found = _numbered(_ROW, body, int)
    rows = (
        writer.row(row, found.get(row), by_row[row])
        if row in by_row
        else body[slice(*found[row].span())]
        for row in sorted(found.keys() | by_row.keys())
    )
    opening, closing = b"<%bsheetData%b>" % (data[1], data[2]), b"</%bsheetData>" % data[1]
    return b"".join((_with_dimension(head, edits), opening, *rows, closing, xml[data.end() :]))


def _with_numbers_stored(
    xml: bytes, edits: Mapping[tuple[int, int], Edit]
) -> tuple[bytes, dict[tuple[int, int], Edit]]:
    """One quick pass for the usual edit, a formula's new number. The other edits are left."""
    left = dict(edits)

    def store(cell: re.Match[bytes]) -> bytes:
        key = int(cell["row"]), column_number(cell["column"].decode())
        edit = left.get(key)
        if not (edit and type(edit.value) is float) or edit.typed or edit.area or edit.formula:
            return cell[0]
        del left[key]
        return b"%b<v>%b</v></c>" % (cell["kept"], number_text(edit.value).encode())

    return _USUAL_FORMULA.sub(store, xml), left


def plain_utf8(xml: bytes) -> bytes:
    """Patterns can find tags only in UTF-8 without comments or CDATA, as every program writes."""
    if not (_UNUSUAL_XML.search(xml[:200]) or b"<!" in xml or xml.find(b"<?", 10) > 0):
        return xml
    root = parse_xml(xml, "a sheet")
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
    return to_xml(root)


def _attributes(text: bytes) -> dict[bytes, bytes]:
    """By name, each value with its quotes."""
    return dict(_ATTRIBUTE.findall(text))


def _spelled(attributes: Mapping[bytes, bytes]) -> bytes:
    return b"".join([b" %b=%b" % pair for pair in attributes.items()])


def _quoted(text: str) -> bytes:
    return f'"{text}"'.encode()


def _numbered(
    pattern: re.Pattern[bytes], xml: bytes | memoryview, read: Callable[[str], int]
) -> dict[int, re.Match[bytes]]:
    """Rows or cells by number. One without an address follows the one before."""
    found, number = {}, 0
    for match in pattern.finditer(xml):
        if usual := _USUAL_ADDRESS.match(match[2]):
            number = read(usual[1].decode())
        else:
            address = _attributes(match[2]).get(b"r")
            number = read(html.unescape(address[1:-1].decode())) if address else number + 1
        if number in found:
            raise damaged("a sheet lists a row or a cell twice")
        found[number] = match
    return found


def _column_of(address: str) -> int:
    return parse_column(address.rstrip("0123456789"))


def _in_order(elements: Mapping[int, bytes]) -> bytes:
    return b"".join([elements[number] for number in sorted(elements)])


def _column_styles(head: bytes) -> list[tuple[range, bytes]]:
    columns = (_attributes(match[2]) for match in _COLUMN.finditer(head))
    return [
        (range(int(first), int(last) + 1), column[b"style"])
        for column in columns
        if b"style" in column
        and (first := column.get(b"min", b"")[1:-1]).isdigit()
        and (last := column.get(b"max", b"")[1:-1]).isdigit()
    ]


def _with_dimension(head: bytes, edits: Mapping[tuple[int, int], Edit]) -> bytes:
    """Some readers stop at the declared extent, so it must take in new cells."""
    match = _DIMENSION.search(head)
    try:
        old = parse_area("", _attributes(match[2])[b"ref"][1:-1].decode()) if match else None
    except (KeyError, ValueError):
        old = None
    if not (match and old):
        return head
    filled = [key for key, edit in edits.items() if edit.value is not None]
    rows = [old.top, old.bottom, *(row for row, _ in filled)]
    columns = [old.left, old.right, *(column for _, column in filled)]
    new = Area("", min(rows), min(columns), max(rows), max(columns))
    if new == old:
        return head
    return head.replace(match[0], b"<%bdimension ref=%b/>" % (match[1], _quoted(new.cells)), 1)


class _Writer:
    def __init__(self, prefix: bytes, column_styles: list[tuple[range, bytes]]) -> None:
        self.prefix, self.column_styles = prefix, column_styles

    def tag(self, name: bytes, attributes: bytes, content: bytes) -> bytes:
        name = self.prefix + name
        return b"<%b%b>%b</%b>" % (name, attributes, content, name)

    def row(self, row: int, old: re.Match[bytes] | None, edits: dict[int, Edit]) -> bytes:
        attributes = old[2] if old else b' r="%d"' % row
        found = _numbered(_CELL, (old and old[3]) or b"", _column_of)
        cells = {column: match[0] for column, match in found.items()}
        for column, edit in edits.items():
            if cell := found.get(column):
                cells[column] = self.cell(cell[2], cell[3] or b"", edit)
            elif edit.value is not None:
                attributes = _SPANS.sub(b"", attributes)
                style = next(self.styles(_attributes(attributes), column), None)
                new = b" r=" + _quoted(cell_name(row, column)) + (b" s=" + style if style else b"")
                cells[column] = self.cell(new, b"", edit)
        return self.tag(b"row", attributes, _in_order(cells)) if old or cells else b""

    def styles(self, row: Mapping[bytes, bytes], column: int) -> Iterator[bytes]:
        """A new cell takes its row's style, or else its column's."""
        if b"s" in row and row.get(b"customFormat", b"")[1:-1] in (b"1", b"true"):
            yield row[b"s"]
        yield from (style for span, style in self.column_styles if column in span)

    def cell(self, attributes: bytes, content: bytes, edit: Edit) -> bytes:
        if attributes.count(b"=") > attributes.count(b" s=") + attributes.count(b" r="):
            stale = (b"t", b"vm", b"cm") if edit.typed else (b"t", b"vm")
            attributes = _spelled(
                {k: v for k, v in _attributes(attributes).items() if k not in stale}
            )
        if edit.style is not None:
            attributes = _spelled(_attributes(attributes) | {b"s": _quoted(str(edit.style))})
        kind, value = self.value(edit)
        if kind:
            attributes += b" t=" + _quoted(kind)
        return self.tag(b"c", attributes, self.formula(content, edit) + value)

    def formula(self, content: bytes, edit: Edit) -> bytes:
        if edit.formula is not None:
            return self.tag(b"f", b"", _escaped(edit.formula))
        old = None if edit.typed else _FORMULA.search(content)
        if old is None or edit.area is None:
            return old[0] if old else b""
        attributes = _attributes(old[2]) | {b"ref": _quoted(edit.area.cells)}
        return self.tag(b"f", _spelled(attributes), old[3])

    def value(self, edit: Edit) -> tuple[str, bytes]:
        value = edit.value
        if isinstance(value, float):
            return "", self.tag(b"v", b"", number_text(value).encode())
        if value is None:
            return "", b""
        if isinstance(value, bool):
            return "b", self.tag(b"v", b"", b"%d" % value)
        if isinstance(value, CellError):
            return "e", self.tag(b"v", b"", stored_code(value.code).encode())
        space = b' xml:space="preserve"' if value != value.strip() else b""
        if edit.typed:
            return "inlineStr", self.tag(b"is", b"", self.tag(b"t", space, _escaped(value)))
        return "str", self.tag(b"v", space, _escaped(value))


def _escaped(text: str) -> bytes:
    return html.escape(encode_text(text), quote=False).encode()
