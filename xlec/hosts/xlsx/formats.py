"""The number formats of a workbook's cells. They are read only when asked for."""

from functools import cached_property

from xlec.hosts.xlsx.addresses import Position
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
        if at.sheet not in self._sheets:
            self._sheets[at.sheet] = listener = _StyleListener()
            self._book.package.stream(self._book.sheets[at.sheet].part, listener)
        return self._codes.get(self._sheets[at.sheet].style(at), GENERAL)

    @cached_property
    def _codes(self) -> dict[str, str]:
        package = self._book.package
        parts = [part for part in package.related(self._book.part, "styles") if part in package]
        if not parts:
            return {}
        root = package.xml(parts[0])
        own = root.iterfind("{*}numFmts/{*}numFmt")
        codes = _BUILT_IN | {code.get("numFmtId", ""): code.get("formatCode", "") for code in own}
        styles = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        return {str(n): codes.get(style.get("numFmtId", ""), GENERAL) for n, style in styles}


class _StyleListener:
    def __init__(self) -> None:
        self._cells: dict[str, str] = {}
        self._columns: list[dict[str, str]] = []

    def style(self, at: Position) -> str:
        """A cell that the file leaves out has its column's."""
        spans = (c for c in self._columns if int(c["min"]) <= at.column <= int(c["max"]))
        return self._cells.get(at.cell) or next(spans, {}).get("style", "0")

    def start(self, tag: str, attributes: dict[str, str], /) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self._cells[attributes.get("r", "")] = attributes.get("s", "0")
        elif name == "col" and all(attributes.get(end, "").isdecimal() for end in ("min", "max")):
            self._columns.append(attributes)

    def data(self, text: str, /) -> None: ...
    def end(self, tag: str, /) -> None: ...
