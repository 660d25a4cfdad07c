"""A workbook as its file stores it: values, formulas, names and tables. Nothing is evaluated."""

from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache

from xlec.core import limits
from xlec.core.errors import InputError, LabelError, Obstacle, UnreadableError
from xlec.hosts.xlsx.addresses import Area, Position, parse_area
from xlec.hosts.xlsx.package import Element, Package, decode_text
from xlec.hosts.xlsx.sheets import (
    Allowance,
    Context,
    Formula,
    Sheet,
    SheetListener,
    StringsListener,
)
from xlec.hosts.xlsx.syntax import Reference, parse
from xlec.hosts.xlsx.values import Rows, Scalar, Uncomputable
from xlec.intake.files.archive import damaged


@dataclass(frozen=True)
class Table:
    name: str
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    totals_rows: int


@dataclass
class Workbook:
    package: Package
    part: str
    date1904: bool = False
    full_precision: bool = True
    sheets: dict[str, Sheet] = field(default_factory=dict)
    # A name's formula, by its sheet (None for the whole workbook) and its name in upper case.
    names: dict[tuple[str | None, str], str] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)  # by name in upper case
    links: list[str] = field(default_factory=list)  # what [1]!, [2]!… stand for; never opened

    def sheet(self, name: str) -> Sheet | None:
        matches = (sheet for sheet in self.sheets.values() if sheet.name.upper() == name.upper())
        return self.sheets.get(name) or next(matches, None)

    def area(self, target: str) -> Area:
        """The cells of a defined name, of "Sheet!A1" or of "Sheet!A1:B9"."""
        sheet, _, name = target.rpartition("!")
        scope = self.sheet(sheet.strip("'").replace("''", "'")) if sheet else None
        text = self.names.get((scope.name if scope else None, name.upper()))
        if text is None and not sheet:
            local = [text for (_, known), text in self.names.items() if known == name.upper()]
            if len(local) != 1:
                raise self._unknown(target)
            text = local[0]
        if (node := _reference(text or name)) and (found := self.sheet(node.prefix) or scope):
            return node.area(found.name)
        if text is None:
            raise self._unknown(target)
        raise LabelError(f'the name "{target}" is {text[:60]}, which is not one range of cells.')

    def rows(self, target: str | Area) -> Rows:
        """The stored values, with None for a blank and dates as serial numbers."""
        area = self.area(target) if isinstance(target, str) else target
        if area.size > limits.WORKBOOK_CELLS:
            raise InputError(f"{area} has more than {limits.WORKBOOK_CELLS:,} cells.")
        return rows_of(self.sheets[area.sheet].columns, area)

    def value(self, target: str | Area) -> Scalar | Rows:
        """One cell's value, or the rows of a larger range."""
        rows = self.rows(target)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    def formulas(self) -> list[Formula]:
        """Sheet by sheet, in reading order."""
        return [s.formulas[key] for s in self.sheets.values() for key in sorted(s.formulas)]

    def _unknown(self, target: str) -> LabelError:
        near = get_close_matches(target.upper(), [name for _, name in self.names], n=1)
        fix = f"Did you mean {near[0].lower()}?" if near else 'Give a name or "Sheet!A1".'
        return LabelError(f'the workbook has no name or cell "{target}". {fix}')


@lru_cache(maxsize=8192)
def _reference(text: str) -> Reference | None:
    try:
        node = parse(text).root
    except Uncomputable:
        return None
    return node if isinstance(node, Reference) else None


def rows_of(columns: dict[int, dict[int, Scalar]], area: Area) -> Rows:
    rows = list(range(area.top, area.bottom + 1))
    lines = [map(columns.get(c, {}).get, rows) for c in range(area.left, area.right + 1)]
    return list(map(list, zip(*lines, strict=True)))


def read_workbook(
    data: bytes,
    *,
    most_cells: int = limits.WORKBOOK_CELLS,
    most_unpacked: int = limits.UNPACKED_BYTES,
) -> Workbook:
    """Read an .xlsx or .xlsm file. One that cannot be opened raises `UnreadableError`."""
    package = Package(data, most_unpacked)
    book = Workbook(package, _workbook_part(package))
    root = package.xml(book.part)
    if not root.tag.endswith("}workbook"):
        raise _not_a_workbook()
    book.date1904 = _setting(root, "workbookPr", "date1904") in ("1", "true")
    book.full_precision = _setting(root, "calcPr", "fullPrecision") not in ("0", "false")
    try:
        _read_contents(book, root, Allowance(most_cells))
    except InputError:
        raise
    except MemoryError:
        book.sheets.clear()
        raise UnreadableError(
            "the workbook needs more memory than there is. Save a smaller copy.", Obstacle.TOO_LARGE
        ) from None
    except (ValueError, LookupError) as error:
        raise damaged("its list of sheets, names or tables cannot be read") from error
    return book


def _workbook_part(package: Package) -> str:
    parts = package.related("", "officeDocument")
    if not parts or parts[0].endswith(".bin"):
        raise _not_a_workbook()
    return parts[0]


def _not_a_workbook() -> UnreadableError:
    return UnreadableError(
        "the file is not an .xlsx or .xlsm workbook. Open it and save it as one.",
        Obstacle.NOT_A_WORKBOOK,
    )


def _setting(root: Element, tag: str, attribute: str) -> str | None:
    element = root.find(f"{{*}}{tag}")
    return None if element is None else element.get(attribute)


def _relationship_id(element: Element) -> str:
    return next((str(v) for k, v in element.attrib.items() if str(k).endswith("}id")), "")


def _read_contents(book: Workbook, root: Element, allowance: Allowance) -> None:
    package = book.package
    links = {link.id: link for link in package.relationships(book.part)}
    strings = StringsListener(allowance)
    for part in package.related(book.part, "sharedStrings")[:1]:
        if part in package:
            allowance.admit(package, part)
            package.stream(part, strings)
    context = Context(strings.strings, book.date1904, allowance)
    listed = root.findall("{*}sheets/{*}sheet")
    titles = [decode_text(element.get("name", "")) for element in listed]
    targets = [links.get(_relationship_id(element)) for element in listed]
    parts = [link.target.lower() for link in targets if link]
    if len(set(map(str.upper, titles))) < len(titles) or len(set(parts)) < len(parts):
        raise damaged("it lists a sheet twice")
    for title, element, link in zip(titles, listed, targets, strict=True):
        if link is None and _relationship_id(element):
            raise damaged(f"its sheet {title!r} is missing")
        if link and link.kind == "worksheet":
            _read_sheet(book, Sheet(title, link.target), context)
    for element in root.iterfind("{*}definedNames/{*}definedName"):
        scope = element.get("localSheetId")
        key = (titles[int(scope)] if scope else None, element.get("name", "").upper())
        book.names[key] = decode_text(element.text or "")
    for element in root.iterfind("{*}externalReferences/{*}externalReference"):
        link = links.get(_relationship_id(element))
        files = package.relationships(link.target) if link else []
        book.links.append(files[0].target if files else "")


def _read_sheet(book: Workbook, sheet: Sheet, context: Context) -> None:
    context.allowance.admit(book.package, sheet.part)
    listener = SheetListener(sheet, context)
    try:
        book.package.stream(sheet.part, listener)
    except InputError:
        raise
    except (ValueError, LookupError) as error:
        place = Position(sheet.name, max(listener.row, 1), max(listener.column, 1))
        raise damaged(f"the cell at or after {place} cannot be read") from error
    book.sheets[sheet.name] = sheet
    for part in dict.fromkeys(book.package.related(sheet.part, "table")):
        context.allowance.admit(book.package, part)
        root = book.package.xml(part)
        columns = root.iterfind("{*}tableColumns/{*}tableColumn")
        table = Table(
            root.get("displayName") or root.get("name", ""),
            parse_area(sheet.name, root.get("ref", "")),
            tuple(decode_text(column.get("name", "")) for column in columns),
            int(root.get("headerRowCount", "1")),
            int(root.get("totalsRowCount", "0")),
        )
        book.tables[table.name.upper()] = table
        sheet.filtered |= root.find("{*}autoFilter/{*}filterColumn") is not None
