"""Long blocks on sheets of their own, and what stands for each in the page."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.book import LONGEST_SHEET_NAME, Book
from xlec.books.kit.calls import literal
from xlec.books.kit.canvas import Canvas, Formula
from xlec.books.kit.language import Phrase, Verbatim, Words
from xlec.books.kit.lines import Heading
from xlec.books.kit.sheet import WIDTHS, Annex, Role, Sheet
from xlec.books.kit.spills import Spill, SpillRows
from xlec.books.kit.tables import Column, InputRange, Table

_SMALL_ROWS, _SMALL_COLUMNS = 32, 11  # a working of this size stays on the page
WIDEST_PORTRAIT = 1_000  # pixels
_PAGE_ROWS, _LANDSCAPE_ROWS, _MOST_PAGES = 42, 25, 2
_NARROW, _WIDE, _FEWEST_COLUMNS = 96, 170, 8
_ONE_PAGE_COLUMNS = 18
_SUMMED = (style.AMOUNT, style.COUNT, style.MONEY)


@dataclass(frozen=True)
class Extent(Block):
    """The line over a table on its own sheet: how many rows are filled, and how many print."""

    table: Block
    printed: int
    note: Words
    keep_with_next = True

    @property
    def columns(self) -> int:
        """How many print. A range for pasting has far more room than it was given data."""
        table = self.table
        columns = table.size[1]
        if isinstance(table, InputRange):
            columns = max(map(len, table.cells), default=min(columns, _ONE_PAGE_COLUMNS))
        return max(columns, _FEWEST_COLUMNS)

    def body(self, at: Area) -> Area:
        rows, columns = self.table.size
        return at.part(1 + self.table.header_rows, 0, rows - self.table.header_rows, columns)

    def draw(self, canvas: Canvas, at: Area) -> None:
        body = self.body(at)
        first, printed = (body.part(0, 0, rows).reference for rows in (body.rows, self.printed))
        filled = f"(ROWS({first})-COUNTBLANK({first}))"
        note = f"{canvas.translate(self.note)} " if self.note else ""
        opening = f"{note}{canvas.translate('Rows filled: ')}"
        cut = canvas.translate(Phrase(". The first {rows} print.", rows=self.printed))
        formula = (
            f'={literal(opening)}&FIXED({filled},0)&IF({filled}>ROWS({printed}),{literal(cut)},".")'
        )
        line = at.part(0, 0, 1, min(at.columns, _FEWEST_COLUMNS))
        canvas.spread(line, Formula(formula), canvas.format("note", text_wrap=True))
        canvas.make_room(line, f"{opening}1,000,000{cut}", 0.9)


@dataclass(frozen=True)
class _Link(Block):
    title: Words
    tab: str
    keep_with_next: bool = False  # type: ignore[misc]
    is_line = True

    def draw(self, canvas: Canvas, at: Area) -> None:
        title = canvas.translate(self.title)
        pattern = "See the sheet {tab}" if title == self.tab else "{title}: see the sheet {tab}"
        words = canvas.translate(Phrase(pattern, title=title, tab=f"“{self.tab}”"))
        look = canvas.format("link")
        canvas.spread(at, None, look)
        target = f"internal:{Area(self.tab, 0, 0).reference}"
        canvas.sheet.write_url(at.top, at.left, target, look, str(words))


def with_annexed(book: Book, sheet: Sheet, taken: set[str]) -> Sheet:
    """`sheet` with its annexes placed. `taken` has the names of all sheets, in lower case."""
    blocks: list[Block] = []
    annexed = []
    for block in sheet.blocks:
        if not isinstance(block, Annex) or block.beside:
            blocks.append(block)
        elif sheet.role is Role.WORKINGS and _is_small(block.block):
            blocks += [Heading(block.title), block.block]
        else:
            tab = sheet_name(book.translate(block.tab or block.title), taken)
            annexed.append(_own_sheet(book, sheet, block, tab))
            summary = [] if block.summarised else list(_summary(block.block))
            blocks += [_Link(block.title, tab, bool(summary)), *summary]
    return replace(sheet, blocks=blocks, annexed=annexed)


def sheet_name(title: str, taken: set[str]) -> Verbatim:
    """One that Excel accepts and that is not yet in `taken`, to which it is added."""
    plain = " ".join(re.sub(r"[\[\]*?/\\']", " ", title.replace(":", ",")).split())
    number = 1
    while True:
        ending = f" {number}" if number > 1 else ""
        name, room = plain, LONGEST_SHEET_NAME - len(ending)
        if len(name) > room:
            name = (name[:room].rpartition(" ")[0] or name[: room - 1]).rstrip(" ,-") + "…"
        name += ending
        if name.lower() not in taken and name.lower() != "history":  # which Excel keeps for itself
            taken.add(name.lower())
            return Verbatim(name)
        number += 1


def _is_small(block: Block) -> bool:
    rows, columns = block.size
    return rows <= _SMALL_ROWS and columns <= _SMALL_COLUMNS and not block.inputs


def _own_sheet(book: Book, parent: Sheet, annex: Annex, tab: Verbatim) -> Sheet:
    block, widths = annex.block, _widths(annex.block)
    is_portrait = sum(widths[: Extent(block, 0, "").columns]) <= WIDEST_PORTRAIT
    page = _PAGE_ROWS if is_portrait else _LANDSCAPE_ROWS
    given = max(map(len, block.given.values()), default=0) if block.inputs else 0
    pages = -(-given // page)
    printed = page * (pages if 0 < pages <= _MOST_PAGES else 1)
    extent = Extent(block, min(printed, block.size[0] - block.header_rows), annex.note)
    heading = Verbatim(book.translate(annex.title))
    return Sheet(
        tab, widths, parent.protected, [extent, block], parent.role, heading, is_table=True
    )


def _widths(block: Block) -> list[int]:
    """At least a page's width, for the title and the banner."""
    widths = [_NARROW] * block.size[1]
    if isinstance(block, Table | Spill | SpillRows):
        later = 135 if block.inputs else 110
        texts = [
            c.format == style.TEXT and c.span == 1 for c in block.columns for _ in range(c.span)
        ]
        widths = [
            (later if n else _WIDE) if is_text else _NARROW for n, is_text in enumerate(texts)
        ]
        own = [c.pixels for c in block.columns for _ in range(c.span)]
        widths = [given or usual for given, usual in zip(own, widths, strict=True)]
    return widths + [_NARROW] * max(0, (sum(WIDTHS) - sum(widths)) // _NARROW)


def _summary(block: Block) -> Iterator[Block]:
    """What prints of an input however long it is, or grows."""
    if isinstance(block, Table) and block.inputs:
        typed = (column for column in block.columns if column.input)
        yield _Summary([(c.label, f"{block.name}_{c.key}", c.format) for c in typed])
    elif isinstance(block, InputRange):
        yield _Summary(
            [("First column", f"INDEX({block.name},0,1)", block.first_column_format)], block
        )


@dataclass(frozen=True)
class _Summary(Block):
    """A row for each (label, cells, format), and one for the other columns of `whole`."""

    rows: list[tuple[Words, str, str]]
    whole: InputRange | None = None

    @property
    def size(self) -> tuple[int, int]:
        return 1 + len(self.rows) + bool(self.whole), 5

    def draw(self, canvas: Canvas, at: Area) -> None:
        rows = self.rows
        if whole := self.whole:
            name, top = whole.name, 1 + whole.header
            last = f"INDEX({name},ROWS({name}),COLUMNS({name}))"
            rows = [
                (rows[0][0], f"INDEX({name},{top},1):INDEX({name},ROWS({name}),1)", rows[0][2]),
                ("Other columns", f"INDEX({name},{top},2):{last}", whole.format),
            ]
        Table("", [Column(h, h, look) for h, look in _HEADERS]).draw_headers(canvas, at)
        for row, (label, cells, look) in enumerate(rows, start=1):
            canvas.words(at.part(row, 0), label, indent=1)
            count = canvas.cell_format("plain", style.COUNT)
            canvas.compute(at.part(row, 1), f"=COUNTA({cells})", count)
            adds_up = look in _SUMMED and not whole  # ages and cumulative payments do not
            functions = () if look == style.TEXT else ("MIN", "MAX", "SUM")[: 2 + adds_up]
            for column, function in enumerate(functions, start=2):
                formula = f'=IF(COUNT({cells})=0,"",IFERROR({function}({cells}),""))'
                canvas.compute(at.part(row, column), formula, canvas.cell_format("plain", look))


_HEADERS = [
    ("Column", style.TEXT),
    *((label, style.COUNT) for label in ("Cells filled", "Smallest", "Largest", "Total")),
]
