"""What a reader must find, and never find, on the pages of every template."""

import io
import re
import zipfile
from functools import cache

import openpyxl
import pytest

from tests.books.built import built, composed
from tests.books.test_templates import name  # noqa: F401
from xlec.books.kit import Charts, Headline, InputRange, Spill, Table, Value
from xlec.books.kit.assembly import sheets_of
from xlec.books.kit.front import Front
from xlec.books.kit.sheet import Role
from xlec.books.kit.shortening import LONGEST_EXPLAINED
from xlec.catalogue.registry import entries
from xlec.hosts.xlsx.package import Package
from xlec.hosts.xlsx.tokens import tokens

CODE_NAME = re.compile(r"\b[a-z][a-z0-9]*(?:_[a-z0-9]+)+\b(?![.-]\w)")
SCIENTIFIC = re.compile(r"(?<!\w-)\b\d+(?:\.\d+)?[eE][+-]\d")
NEVER_REFUSE = {"XLEC_PAD", "XLEC_VERSION", "XLEC_WHY", "XLEC_FINGERPRINT"}


@cache
def sheets(template):
    return sheets_of(composed(template, "en"))


def placed(template):
    return [pair for sheet in sheets(template) for pair in sheet.placed(sheet.name)]


@cache
def opened(template):
    """Without the rows that do not print, which would take openpyxl most of its time."""
    package, cut = Package(built(template).data), {}
    areas = r'Print_Area" localSheetId="(\d+)">[^<]*\$(\d+)<'
    for number, last in re.findall(areas, package.read("xl/workbook.xml").decode()):
        part = f"xl/worksheets/sheet{int(number) + 1}.xml"
        xml = package.read(part)
        if (start := xml.find(b'<row r="%d"' % (int(last) + 1))) > 0:
            cut[part] = xml[:start] + xml[xml.rindex(b"</sheetData>") :]
    return openpyxl.load_workbook(io.BytesIO(package.changed(cut)), data_only=True)


def printed_cells(template):
    """As (place, what it shows, its number format)."""
    labelled = {
        (at.sheet, code)
        for block, at in placed(template)
        for part in (block.columns if isinstance(block, Table | Spill) else [block])
        for code in (part.labels if isinstance(block, Table | Spill | Value) else ())
    }
    return [
        (f"{sheet.title}!{cell.coordinate}", cell.value, cell.number_format)
        for sheet in opened(template)
        if sheet.sheet_state == "visible" and "XFD" not in sheet.print_area
        for row in sheet[sheet.print_area.rpartition("!")[2]]
        for cell in row
        if cell.value is not None
        and not sheet.row_dimensions[cell.row].hidden
        and (sheet.title, cell.value) not in labelled
    ]


@pytest.fixture
def valued(name):  # noqa: F811
    if name == "self-check":
        pytest.skip("it values nothing, and its subject is the functions' own results")
    return name


def test_results_opens_with_the_front_and_one_headline(valued):
    blocks = sheets(valued)[1].blocks
    assert [type(block) for block in blocks[:2]] == [Front, Headline]
    assert [isinstance(block, Headline) for block in blocks].count(True) == 1
    assert blocks[1].basis
    assert blocks[1].note
    assert isinstance(built(valued).value(blocks[1].name), float)


def test_no_page_shows_a_code_name_or_scientific_notation(valued):
    def is_unreadable(value, look):
        if isinstance(value, str):
            is_of_a_file = re.search(r"\.csv: |Read \d+ assets", value)  # quotes the file's words
            has_code = CODE_NAME.search(value) and not is_of_a_file
            return has_code or SCIENTIFIC.search(value) or "not printed" in value
        is_extreme = isinstance(value, float) and value and not 1e-4 <= abs(value) < 1e11
        return "E+" in look or (look in ("General", "@") and is_extreme)

    cells = printed_cells(valued)
    assert len(cells) > 100
    assert [(at, value) for at, value, look in cells if is_unreadable(value, look)] == []


def test_long_inputs_have_their_own_sheets(valued):
    pages = [s for s in sheets(valued) if s.role is Role.INPUTS and not s.is_table]
    long = [b.inputs for s in pages for b, _ in s.placed(s.name) if b.inputs and b.size[0] > 65]
    assert long == []


@pytest.mark.parametrize("language", ["en", pytest.param("es", marks=pytest.mark.slow)])
def test_no_tab_is_cut_short(valued, language):
    found = sheets(valued) if language == "en" else sheets_of(composed(valued, language))
    assert [sheet.name for sheet in found if "…" in sheet.name] == []


def test_printed_charts_have_distinct_series_and_no_empty_slot(valued):
    book = built(valued).recalculation.book
    workbook = opened(valued)
    faults = []
    for block, at in placed(valued):
        if not isinstance(block, Charts) or workbook[at.sheet].row_dimensions[at.top + 1].hidden:
            continue
        for chart in block.charts:
            seen = [s for s in chart.series if s.look != "hidden" and s.in_legend]
            looks = {
                (chart.series.index(s) if s.colour is None else s.colour, s.look) for s in seen
            }
            if len(looks) < len(seen):
                faults.append((chart.title, "two series look alike"))
            for series in seen:
                x, y = ([c for row in book.rows(n) for c in row] for n in (series.x, series.y))
                if not any(isinstance(cell, float) for cell in y):
                    faults.append((chart.title, f"{series.y} is empty"))
                if chart.kind != "scatter" and any(cell in ("", None) for cell in x):
                    faults.append((chart.title, f"{series.x} has an empty slot"))
    assert faults == []


def test_a_table_prints_all_its_columns_in_legible_type(valued):
    for sheet in (s for s in sheets(valued) if s.is_table):
        page, table = opened(valued)[sheet.name], sheet.blocks[-1]
        if "XFD" in page.print_area:
            continue
        filled = max(map(len, table.cells)) if isinstance(table, InputRange) else table.size[1]
        printed = len(page[page.print_area.rpartition("!")[2]][0])
        across = page.page_setup.fitToWidth or 1
        assert printed >= filled, sheet.name
        assert sum(sheet.widths[:printed]) / across <= 1_750, sheet.name
        assert across == 1 or page.print_title_cols == "$A:$A", sheet.name


def test_an_axis_that_reaches_minus_a_thousand_has_a_separator(valued):
    with zipfile.ZipFile(io.BytesIO(built(valued).data)) as book:
        charts = [book.read(x).decode() for x in book.namelist() if "charts/chart" in x]
    below = [xml for xml in charts if re.search(r"<c:v>-(?:[5-9]\d\d|\d{4,})[.<]", xml)]
    assert [xml[:600] for xml in below if "[&lt;1000]General" in xml] == []


def can_show_a_refusal(formula):
    around = []
    for token in tokens(formula):
        if token.kind == "function" or token.text == "(":
            if token.text.upper() in entries().keys() - NEVER_REFUSE and "IFERROR" not in around:
                return True
            around.append(token.text.upper())
        elif token.text == ")":
            around.pop()
    return False


def test_every_call_is_short_enough_to_be_explained(valued):
    formulas = [f for f in built(valued).recalculation.book.formulas() if f.area.sheet != "Checks"]
    typed = ((f.area, "=" + re.sub(r"\[1\]!|_xl\w+\.", "", f.text)) for f in formulas)
    long = {
        re.sub(r"\d+", "", text): (str(area), len(text), text[:70])
        for area, text in typed
        if len(text) > LONGEST_EXPLAINED and can_show_a_refusal(text[1:])
    }
    assert list(long.values()) == []
