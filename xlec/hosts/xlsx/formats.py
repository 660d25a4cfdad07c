"""The number formats and styles of a workbook's cells. They are read only when asked for."""

from functools import cached_property

from xlec.hosts.xlsx.addresses import Position
from xlec.hosts.xlsx.package import Element, parse_xml
from xlec.hosts.xlsx.workbook import Workbook

GENERAL = "General"
# A file gives only the numbers of these.
_BUILT_IN = {
    "1": "0",
    "2": "0.00",
    "3": "#,##0",
    "4": "#,##0.00",
    "9": "0%",
    "10": "0.00%",
    "14": "yyyy-mm-dd",
    "15": "d-mmm-yy",
    "16": "d-mmm",
    "17": "mmm-yy",
    "22": "yyyy-mm-dd h:mm",
    "49": "@",
}


def shows_a_date(number_format: str) -> bool:
    return any(part in number_format.lower() for part in ("yy", "mmm", "dd"))


class NumberFormats:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._sheets: dict[str, _StyleListener] = {}

    def __getitem__(self, at: Position) -> str:
        return self._looks.get(self.style(at), (GENERAL, False))[0]

    def is_aligned(self, at: Position) -> bool:
        """Whether it is set off the foot of its row, where a new cell has its text."""
        return self._looks.get(self.style(at), (GENERAL, False))[1]

    def style(self, at: Position) -> int:
        """A cell that the file leaves out has its column's."""
        spans = (c for c in self.columns(at.sheet) if int(c["min"]) <= at.column <= int(c["max"]))
        found = self._sheet(at.sheet).cells.get(at.cell) or next(spans, {}).get("style", "0")
        return int(found) if found.isdecimal() else 0

    def columns(self, sheet: str) -> list[dict[str, str]]:
        return self._sheet(sheet).columns

    def _sheet(self, title: str) -> "_StyleListener":
        if title not in self._sheets:
            self._sheets[title] = listener = _StyleListener()
            self._book.package.stream(self._book.sheets[title].part, listener)
        return self._sheets[title]

    @cached_property
    def styles(self) -> Element:
        package = self._book.package
        parts = [part for part in package.related(self._book.part, "styles") if part in package]
        return package.xml(parts[0]) if parts else parse_xml(b"<styleSheet/>", "styles")

    @cached_property
    def _looks(self) -> dict[int, tuple[str, bool]]:
        own = self.styles.iterfind("{*}numFmts/{*}numFmt")
        codes = _BUILT_IN | {code.get("numFmtId", ""): code.get("formatCode", "") for code in own}
        return {
            n: (
                codes.get(style.get("numFmtId", ""), GENERAL),
                any(x.get("vertical", "bottom") != "bottom" for x in style),
            )
            for n, style in enumerate(self.styles.iterfind("{*}cellXfs/{*}xf"))
        }


class _StyleListener:
    def __init__(self) -> None:
        self.cells: dict[str, str] = {}
        self.columns: list[dict[str, str]] = []

    def start(self, tag: str, attributes: dict[str, str], /) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self.cells[attributes.get("r", "")] = attributes.get("s", "0")
        elif name == "col" and all(attributes.get(end, "").isdecimal() for end in ("min", "max")):
            self.columns.append(attributes)

    def data(self, text: str, /) -> None: ...
    def end(self, tag: str, /) -> None: ...
