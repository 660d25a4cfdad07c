"""What must hold for every template."""

from pathlib import Path

import pytest

from tests.books.built import built, composed
from tests.books.compare import figures, same
from xlec.books.kit.render import render
from xlec.books.registry import template_names
from xlec.hosts.headless import recalculate
from xlec.hosts.xlsx.workbook import read_workbook

SHEETS = ["About", "Results", "Inputs", "Parameters", "Workings", "Checks", "Audit", "Support"]
WORKBOOKS = Path(__file__).parents[2] / "workbooks"


@pytest.fixture(
    params=[pytest.param(n, marks=pytest.mark.xdist_group(n)) for n in template_names()]
)
def name(request):
    return request.param


def test_has_the_standard_sheets_in_order(name):
    sheets = list(built(name).recalculation.book.sheets)
    assert [sheet for sheet in sheets if sheet in SHEETS] == SHEETS
    assert sheets[:2] == SHEETS[:2]


def test_recalculates_without_error_and_passes_its_checks(name):
    result = built(name).recalculation
    assert result.problems == []
    assert len(result.warnings) == (name == "self-check")  # it alone reads the clock
    assert result.value("all_checks") is True


@pytest.mark.slow
def test_spanish_is_complete_and_gives_the_same_figures(name):
    book = composed(name, "es")
    spanish = figures(recalculate(render(book)).book)
    english = figures(built(name).recalculation.book)
    assert book.translate.missing == []
    assert spanish.keys() == english.keys()
    assert {key for key in english if not same(english[key], spanish[key])} <= {"RUN_TIME"}


def test_shipped_workbook_is_up_to_date(name):
    """`python -m tests.regenerate` rebuilds them."""
    shipped = read_workbook((WORKBOOKS / f"{name}.xlsx").read_bytes())
    fresh = read_workbook(built(name).data)
    assert (shipped.names, [*shipped.package.names]) == (fresh.names, [*fresh.package.names])
    for title, sheet in fresh.sheets.items():
        assert shipped.sheets[title].formulas == sheet.formulas
        pairs = zip(shipped.sheets[title].cells(), sheet.cells(), strict=True)
        changed = [(a, b) for a, b in pairs if not same(list(a), list(b), 1e-6)]
        assert [(a, b) for a, b in changed if not is_rounding(sheet, a, b)] == []


def is_rounding(sheet, one, other):
    """The difference of two equal amounts in its row is nothing but their last digits."""
    row = [abs(v) for at, _, v in sheet.cells() if at == one[0] and isinstance(v, float)]
    return all(isinstance(v, float) and abs(v) < 1e-11 * max(row) for *_, v in (one, other))
