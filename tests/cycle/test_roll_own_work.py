"""What a user adds to a template follows its row into the next period, or is listed."""

import io
from copy import copy
from datetime import datetime

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName

from tests.cycle.rolling import Roll, made
from tests.hosts.office.faults import faults
from xlec.cycle.roll import roll
from xlec.hosts.headless import sign
from xlec.hosts.xlsx.workbook import read_workbook

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("roll-own-work")]
HEADER = "name,rating,recoverables\n"
PAID = "line,origin,development,paid"


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def saved(book):
    book.save(output := io.BytesIO())
    return output.getvalue()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("own")
    (path / "old.csv").write_text(f"{HEADER}Alpha,AA,900\nBeta,A,500\nGamma,BBB,200\n")
    (path / "new.csv").write_text(f"{HEADER}Delta,A,70\nBeta,A,550\nAlpha,AA,950\n")
    return path


@pytest.fixture(scope="module")
def template(folder):
    return made("counterparty-risk", counterparties=folder / "old.csv")


@pytest.fixture(scope="module")
def panel(template):
    return read_workbook(template).area("panel_bel")


@pytest.fixture(scope="module")
def rolled(folder, template, panel):
    """All of it is added before the sign-off, whose record then has it too."""
    book, cells = opened(template), read_workbook(template)
    sheet, top, amount = book[panel.sheet], panel.top, panel.corner.cell
    sheet[f"Y{top}"], sheet[f"Z{top}"] = "=In dispute", f"=2*{amount}"
    sheet[f"Y{top}"].data_type = "s"
    sheet[f"Y{top + 2}"], sheet[f"Z{top + 2}"] = "Commuted", 12
    sheet[f"Z{top + 1}"] = f"=Z{top + 2}+1"
    severity = cells.area("severity")
    note = book[severity.sheet].cell(severity.top, 20, "Agreed with the board")
    note._style = copy(book[severity.sheet].cell(severity.top, 1)._style)
    day = book[severity.sheet].cell(severity.top, 21, datetime(2025, 11, 3))
    day.number_format, day.font = "dd/mm/yyyy", Font(bold=True)
    mine = book.create_sheet("My sums")
    mine["A1"], mine["A2"] = 800, "=my_limit+SUM(panel_bel)"
    mine["A3"], mine["A4"] = f"=AGGREGATE_EC(A1:A2,1)*{severity}", f"=SUM({panel.resized(2, 1)})"
    mine["A5"], mine.column_dimensions["A"].width = "=SUM(A3:A4)", 30
    book.defined_names["my_limit"] = DefinedName("my_limit", attr_text="'My sums'!$A$1")
    book["Inputs"]["A1"].comment = Comment("Why?", "Me")
    chart = BarChart()
    chart.add_data(Reference(mine, 1, 1, 1, 2))
    book["Inputs"].add_chart(chart)
    (folder / "old.xlsx").write_bytes(sign(saved(book), "The actuary").data)
    return roll(folder / "old.xlsx", counterparties=folder / "new.csv")


def test_a_note_and_a_formula_follow_their_row(rolled, panel):
    alpha = rolled.recalculation.book.area("panel_bel").top + 2
    assert rolled.value(f"{panel.sheet}!Y{alpha}:Z{alpha}") == [["=In dispute", 2 * 950]]
    assert (rolled.failed_checks, rolled.recalculation.problems) == ([], [])
    severity = rolled.recalculation.book.area("severity")
    note, day = opened(rolled.data)[severity.sheet][severity.top][19:21]
    assert (note.value, day.value) == ("Agreed with the board", datetime(2025, 11, 3))
    assert (day.number_format, day.font.bold) == ("dd/mm/yyyy", True)


def test_an_own_sheet_computes_on_the_new_data(rolled):
    total = 800 + 70 + 550 + 950
    expected = [[800], [total], [pytest.approx((800 + total) * 0.5)], [None], [None]]
    assert rolled.value("'My sums'!A1:A5") == expected
    assert opened(rolled.data)["My sums"].column_dimensions["A"].width == 30
    assert list(faults(rolled.data)) == []


def test_what_has_no_place_is_listed_on_the_terminal_and_on_results(rolled, panel):
    gamma = panel.top + 2
    lost = [f'Y{gamma} "Commuted"', f"Z{gamma} 12", f"=Z{gamma}+1", "A4 =SUM(", "A5 =SUM(A3:A4)"]
    for said in (rolled.not_carried, rolled.notes, rolled.warnings):
        for part in (*lost, 'comments on "Inputs"', 'pictures on "Inputs"'):
            assert part in " ".join(said)
    assert "Your changes to the template's formats" in " ".join(rolled.notes)


def test_it_all_goes_on_to_the_period_after(rolled, folder):
    rolled.save(folder / "new.xlsx")
    again = roll(folder / "new.xlsx", counterparties=folder / "old.csv")
    panel = again.recalculation.book.area("panel_bel")
    assert again.value(f"{panel.sheet}!Z{panel.top}") == 2 * 900
    assert (again.value("'My sums'!A2"), again.not_carried) == (800 + 1600, ())


def test_a_change_to_the_template_itself_is_listed(template):
    book, cells = opened(template), read_workbook(template)
    formula = next(
        x.area for x in cells.formulas() if x.area.sheet == "Workings" and x.area.top > 2
    )
    book["Workings"][formula.corner.cell] = 5
    assert f"changed or added in {formula.corner}" in " ".join(Roll(saved(book)).doubts)


def test_the_cells_of_a_line_that_has_gone_are_not_taken_for_the_users(tmp_path):
    def triangles(*lines):
        cells = [(x, year, age) for x in lines for year in range(4) for age in range(4 - year)]
        rows = [
            f"{x},{2022 + y},{a + 1},{(y + 10) * (100 - 60 // 2**a) + y * a}" for x, y, a in cells
        ]
        (path := tmp_path / f"{len(lines)}.csv").write_text("\n".join([PAID, *rows]))
        return path

    old = made("reserve-risk", triangle=triangles("Motor", "Fire"), options={"cumulative": True})
    (tmp_path / "old.xlsx").write_bytes(sign(old, "The actuary").data)
    rolled = roll(tmp_path / "old.xlsx", triangle=triangles("Fire"))
    assert [words[:24] for words in rolled.not_carried] == ['the triangles of "Motor"']
    assert not any(note.startswith("Your own") for note in rolled.notes)
