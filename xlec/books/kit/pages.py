"""How a sheet prints: its paper, its print area and its page breaks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlec.books.kit.annexes import WIDEST_PORTRAIT, Extent
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.canvas import Canvas
from xlec.books.kit.folds import Fold
from xlec.books.kit.front import Front
from xlec.books.kit.lines import Heading, PageBreak, Paragraph, Sentence
from xlec.books.kit.sheet import FIRST_ROW, Sheet
from xlec.books.kit.spills import Spill
from xlec.books.kit.style import MONEY, MONEY_CHANGE
from xlec.books.kit.tables import Table

# What fits inside the margins of A4, in pixels: (width, height).
PORTRAIT, LANDSCAPE = (717, 985), (1045, 660)
WIDEST_LANDSCAPE = 1_750
_SHORT_LIST = 240  # pixels of lines that go to the next page with their heading
BLANK_CELL = "$XFD$1"  # a sheet cannot be left out of a printed workbook, but this can be its area
Page = Sequence[tuple[Block, Area]]


@dataclass(frozen=True)
class Printing:
    """`page` is what prints, and `height` gives each row's pixels."""

    page: Page
    widths: Sequence[int]
    height: Callable[[int], int]

    @classmethod
    def of(cls, sheet: Sheet, page: Page, height: Callable[[int], int]) -> "Printing":
        *above, (last, at) = [placed for placed in page if placed[1].rows] or page
        widths, rows = sheet.widths, at.rows
        if above and isinstance(extent := above[0][0], Extent):
            rows = last.header_rows + extent.printed
            widths = widths[: extent.columns]
        elif isinstance(last, Table) and last.printed:
            rows = 1 + last.printed
        cut = at.part(0, 0, min(rows, at.rows), at.columns)
        return cls(
            [(block, cut if block is last else area) for block, area in page], widths, height
        )

    @property
    def paper(self) -> tuple[int, int]:
        return PORTRAIT if sum(self.widths) <= WIDEST_PORTRAIT else LANDSCAPE

    @property
    def across(self) -> int:
        """How many pages wide it prints. Each repeats the first column."""
        if not isinstance(self.page[0][0], Extent):
            return 1
        return math.ceil(sum(self.widths[1:]) / (WIDEST_LANDSCAPE - self.widths[0]))

    @property
    def last_row(self) -> int:
        return max(at.top + at.rows for _, at in self.page if at.rows) - 1

    @property
    def repeated(self) -> range:
        """The rows at the top of every later page: a long table's header, or else the front.

        Scaled amounts must never print without the front, which names their units.
        """
        (first, top), (last, at) = self.page[0], self.page[-1]
        front = range(top.top, top.top + 2 * isinstance(first, Front))
        columns = last.columns if isinstance(last, Table | Spill) else ()
        if front and any(column.format in (MONEY, MONEY_CHANGE) for column in columns):
            return front
        is_table = bool(columns) or isinstance(first, Extent)
        runs_over = self._pixels(0, at.top) < self._room < self._pixels(0, at.top + at.rows)
        is_long = self._pixels(at.top, at.top + at.rows) > self._room / 2
        return range(at.top, at.top + 1) if is_table and runs_over and is_long else front

    @property
    def _room(self) -> int:
        width = self.widths[0] + sum(self.widths[1:]) // self.across
        return self.paper[1] * max(width, self.paper[0]) // self.paper[0]

    def _pixels(self, start: int, stop: int) -> int:
        return sum(map(self.height, range(start, stop)))

    def _opens_sheet(self, row: int) -> bool:
        return all(isinstance(block, Front) for block, at in self.page if at.rows and at.top < row)

    def breaks(self) -> list[int]:
        """Between blocks, wherever a block fits on a page."""
        height, repeated = self._pixels, self.repeated
        later_room = self._room - height(repeated.start, repeated.stop)
        breaks, group_top = [0], None
        list_top = None  # of the heading over the lines so far
        for above, (block, at) in zip([None, *self.page], self.page, strict=False):
            if isinstance(block, Fold) or not (at.rows or isinstance(block, PageBreak)):
                continue
            if isinstance(block, PageBreak):
                group_top = None
            group_top = at.top if group_top is None else group_top
            if isinstance(block, Heading):
                list_top = group_top
            elif not (block.is_line or block.keep_with_next):
                list_top = None
            opens = (
                isinstance(block, Paragraph | Sentence) and above and isinstance(above[0], Heading)
            )
            if block.keep_with_next or (opens and block is not self.page[-1][0]):
                continue
            room, end = later_room if breaks[-1] else self._room, at.top + at.rows
            overflows = height(breaks[-1], end) > room
            if overflows and list_top and height(list_top, end) <= _SHORT_LIST:
                group_top = list_top
            better_on_next = (
                height(group_top, end) <= later_room or height(breaks[-1], group_top) > 0.7 * room
            )
            if isinstance(block, Table) and self._opens_sheet(group_top):
                better_on_next = False  # the first page would hold the front alone
            wanted = isinstance(block, PageBreak) or (overflows and better_on_next)
            if wanted and group_top > FIRST_ROW and height(breaks[-1], group_top) > 60:
                breaks.append(group_top)
            used = height(breaks[-1], at.top)
            for row in range(at.top, end):
                used += self.height(row)
                if used > (later_room if breaks[-1] else self._room):
                    breaks.append(row)
                    used = self.height(row)
            group_top = None
        return [row for row in breaks[1:] if row <= self.last_row]

    def set_up(self, canvas: Canvas) -> None:
        """Scaled to the paper's width."""
        sheet = canvas.sheet
        if self.paper is LANDSCAPE:
            sheet.set_landscape()
        sheet.fit_to_pages(self.across, 0)
        if self.across > 1:
            sheet.repeat_columns(0)
        sheet.set_paper(9)
        sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.7)
        if repeated := self.repeated:
            sheet.repeat_rows(repeated[0], repeated[-1])
        sheet.set_h_pagebreaks(self.breaks())
        if sheet.hidden:  # LibreOffice would print it
            sheet.print_area(BLANK_CELL)
        else:
            sheet.print_area(0, 0, self.last_row, len(self.widths) - 1)
