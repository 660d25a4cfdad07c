"""Turns a composed book into the bytes of an .xlsx."""

import io
import re
from collections.abc import Sequence
from datetime import datetime

import xlsxwriter

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.assembly import add_shared_inputs, sheets_of
from xlec.books.kit.book import Book
from xlec.books.kit.canvas import ROW_PIXELS, Canvas
from xlec.books.kit.pages import Printing
from xlec.books.kit.scaling import apply_scale
from xlec.books.kit.sheet import Role, Sheet
from xlec.books.kit.shortening import Shortener
from xlec.books.kit.status import draw_banner
from xlec.catalogue.registry import entries
from xlec.hosts.excel.links import link_to_addin
from xlec.hosts.xlsx.addresses import Position

OPTIONS = {"in_memory": True, "use_future_functions": True, "remove_timezone": True}
CREATED = datetime(2026, 1, 1)  # fixed, so that one source gives the same bytes
EXCEL_365_ENGINE = 191029
_LIKE_A_CELL = re.compile(r"[A-Za-z]{1,3}[1-9]\d*")

TAB_COLOURS = {Role.RESULTS: style.NAVY, Role.INPUTS: "#E6C34D", Role.PARAMETERS: "#E6C34D"}


def render(book: Book) -> bytes:
    """The workbook, linked to the add-in. Its formulas have no values until it is recalculated."""
    sheets = sheets_of(book)
    titles = [str(book.translate(sheet.name)) for sheet in sheets]
    names = _names(sheets, titles)
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, OPTIONS) as workbook:
        title = str(book.translate(book.title))
        workbook.set_properties({"title": title, "author": "xlec", "created": CREATED})
        # Otherwise an Excel without the add-in recalculates on opening, and shows only #NAME?.
        workbook.set_calc_mode("auto", EXCEL_365_ENGINE)
        workbook.calc_on_load = False
        contents: list[tuple[Position, str]] = []
        shorten = Shortener(book.prefixes, names)
        canvases = [
            # A roll carries the warnings' tests over by their names, so those stay as they are.
            Canvas(
                workbook,
                name,
                sheet.widths,
                book.translate,
                names,
                contents,
                str if sheet.role is Role.CONTROL else shorten,
            )
            for sheet, name in zip(sheets, titles, strict=True)
        ]
        # Audit is drawn last, since it records all the others.
        audit = names["xlec_template"].sheet
        for n in sorted(range(len(sheets)), key=lambda n: titles[n] == audit):
            _draw(canvases[n], book, sheets[n])
        for name, area in names.items():
            if workbook.define_name(name, f"={area.reference}"):
                raise ValueError(f"Excel cannot use the name {name}")
    return link_to_addin(output.getvalue())


def input_names(book: Book) -> list[str]:
    """The names of all inputs and parameters, with those that the kit adds."""
    add_shared_inputs(book)
    return book.input_names


def _names(sheets: Sequence[Sheet], titles: Sequence[str]) -> dict[str, Area]:
    names: dict[str, Area] = {}
    taken = set(entries())  # a defined name would hide the function of that name
    for sheet, title in zip(sheets, titles, strict=True):
        for block, at in sheet.placed(title):
            for name, area in block.names(at).items():
                if name.upper() in taken:
                    raise ValueError(f"The name {name} is taken")
                if _LIKE_A_CELL.fullmatch(name):  # XlsxWriter lets some through, and Excel does not
                    raise ValueError(f"Excel cannot use the name {name}")
                taken.add(name.upper())
                names[name] = area
    return names


def _draw(canvas: Canvas, book: Book, sheet: Sheet) -> None:
    worksheet, title = canvas.sheet, canvas.sheet.name
    worksheet.hide_gridlines(2)
    worksheet.set_default_row(ROW_PIXELS * 0.75)
    placed = sheet.placed(title)
    for column in range(max(at.left + at.columns for _, at in placed)):
        worksheet.set_column_pixels(column, column, canvas.pixels(Area(title, 0, column)))
    if sheet.role is Role.SUPPORT:
        worksheet.hide()
    canvas.is_table = sheet.is_table
    _draw_top(canvas, book, sheet, Area(title, 0, 0, 1, len(sheet.widths)))
    for block, at in placed:
        block.draw(canvas, at)
    apply_scale(canvas, sheet)
    printing = Printing.of(sheet, list(sheet.page(title)), canvas.height)
    for row in {*range(printing.last_row + 1), *canvas.heights}:
        # Stated heights, so that every host breaks the pages where we do.
        height = canvas.height(row)
        worksheet.set_row_pixels(row, (height or ROW_PIXELS) + 0.01, None, {"hidden": not height})
    printing.set_up(canvas)
    worksheet.outline_settings(True, False)  # a folded section's button stands above it
    if sheet.is_table:
        table, at = placed[-1]
        worksheet.freeze_panes(at.top + table.header_rows, 0)
    if colour := TAB_COLOURS.get(sheet.role):
        worksheet.set_tab_color(colour)
    footer = book.translate(book.title).replace("&", "&&")[:150]
    worksheet.set_footer(f'&L&"{style.FONT}"&8 {footer} · &A&R&"{style.FONT}"&8 &P / &N')
    if sheet.protected:
        allowed = ("format_cells", "format_columns", "format_rows", "insert_rows")
        worksheet.protect("", dict.fromkeys(allowed, True))


def _draw_top(canvas: Canvas, book: Book, sheet: Sheet, at: Area) -> None:
    title = book.translate(book.title)
    usual = title if sheet.role is Role.ABOUT else f"{title}: {at.sheet}"
    heading = book.translate(sheet.heading) or usual
    size = 18 if len(heading) * 12 < canvas.pixels(at) else 14
    canvas.put(0, 0, heading, canvas.format("title", font_size=size))
    canvas.grow(0, 34)
    draw_banner(canvas, book, at.part(1, 0, 1, at.columns))
