"""Other panels typed into the template give figures worked out elsewhere."""

import io
import math

import openpyxl
import pytest

from tests.books.built import built
from tests.books.resizing import resized
from xlec import CellError
from xlec.books.modules.counterparty_risk.inputs import BANKS, REINSURERS
from xlec.hosts.headless import recalculate, with_inputs

pytestmark = pytest.mark.xdist_group("counterparty-risk")
EMPTY = {f"panel_{key}": [None] for key in ("step", "ratio", "group")}
EMPTY |= {f"banks_{key}": [None] for key in ("name", "rating", "cash")}


@pytest.fixture(scope="module")
def sample():
    return built("counterparty-risk").data


@pytest.fixture
def changed():
    return built("counterparty-risk").recalculation.with_inputs


def panel(bel, collateral, ratings, gross=None, net=None):
    names = [f"name {number}" for number in range(len(bel))]
    columns = {"name": names, "bel": bel, "collateral": collateral, "rating": ratings}
    typed = {f"panel_{key}": values for key, values in columns.items()}
    return EMPTY | typed | {"scr_gross": gross, "scr_net": net}


def test_the_papers_charges(changed):
    bel, collateral = [9e6, 4e6, 2.5e6, 1.2e6, 3e5], [1e6, 0, 5e5, 0, 0]
    book = changed(panel(bel, collateral, ["AAA", "AA", "A", "BBB", "CCC"], 6e6, 0))
    assert book.value("qis1_scr") == pytest.approx(69639.193548)
    assert book.value("qis1_default_rate") == pytest.approx(0.00647806)
    assert book.value("simulated_scr") == pytest.approx(69720.854764, rel=0.01)
    # Two names of 0.24% and two of 0.01% fail with a chance just under 0.5%, leaving the CCC one.
    assert book.value("tail_loss") == pytest.approx(0.5 * 3e5 * (1 + 6 / 15.5))
    lgd = 0.5 * (sum(bel) + 0.5 * 6e6) - 0.5 * sum(collateral)
    assert book.value("total_lgd") == pytest.approx(lgd)
    assert book.value("all_checks") is True


def test_the_standard_formula_with_a_step_a_group_and_a_bank(changed):
    inputs = panel([700, 500, 800], [0, 0, 0], ["mxAA", "BB", "B"])
    inputs |= {"panel_step": [4], "panel_group": ["one", "one"]}
    inputs |= {"banks_name": ["bank"], "banks_rating": [2], "banks_cash": [250]}
    book = changed(inputs | {"overdue_receivables": 200, "other_receivables": 500})
    type1 = 598.8421958259023  # the worked example with LGDs of 600, 400 and 250
    assert book.value("type1_scr") == pytest.approx(type1)
    assert book.value("default_scr") == pytest.approx(
        math.sqrt(type1**2 + 1.5 * type1 * 255 + 255**2)
    )
    assert book.value("all_checks") is True


def test_only_the_unrated_go_by_solvency_ratio_and_a_dash_is_no_group(changed):
    book = changed(
        panel([100, 100], [0, 0], ["NR", "A"])
        | {"panel_ratio": [1.5, 1.5], "panel_group": ["-", "-"]}
    )
    assert book.rows("type_one_group")[:2] == [["name 0"], ["name 1"]]
    assert book.rows("type_one_pd")[:2] == [[pytest.approx(0.001)], [pytest.approx(0.0005)]]


@pytest.mark.slow
def test_a_full_panel(changed):
    bel = list(range(1, REINSURERS + 1))
    book = changed(panel(bel, [0] * REINSURERS, ["A"] * REINSURERS) | {"asset_correlation": 0})
    assert book.value("qis1_scr") == pytest.approx(0.5 * 0.0024 * sum(bel))
    assert book.rows("largest_exposure") == [[each] for each in (*bel[:-11:-1], sum(bel[:-10]))]
    assert book.value("all_checks") is True


@pytest.mark.parametrize(
    ("inputs", "failed", "words"),
    [
        (panel([1, 2], [0, 0], ["A", "ZZ"]), "simulated_scr", 'item 2: "ZZ"'),
        (panel([1, None, 2], [0, 0, 0], ["A"] * 3), "default_scr", "bel: item 2 is blank"),
        (panel([1], [0], ["A"], 5), "default_scr", "scr_net is missing"),
        (panel([1], [0], ["mxAAA"]), "default_scr largest_standard_total", "a global rating or a"),
        (panel([1], [0], ["A"]) | {"panel_name": ["a", "b"]}, "qis1_scr", "ratings"),
        ({"confidence": 0.005}, "tail_loss", "confidence is 0.005"),
        ({"banks_cash": [5]}, "default_scr", "each needs an amount"),
    ],
)
def test_bad_input_stops_the_total_and_results_say_why(changed, inputs, failed, words):
    book = changed(inputs)
    assert all(isinstance(book.value(name), CellError) for name in failed.split())
    assert words in book.value("warnings_shown")
    assert book.value("all_checks") is False


def test_an_amount_typed_as_text_takes_its_share_of_the_capital_saved(changed):
    book = changed(panel(["300", 100], [0, 0], ["A", "A"], 100, 20))
    assert book.rows("type_one_lgd")[:2] == [[150 + 60 / 4], [50 + 20 / 4]]
    assert book.value("all_checks") is True


def test_a_reinsurer_on_two_rows_fails_a_check(changed):
    book = changed(panel([1, 2], [0, 0], ["A", "A"]) | {"panel_name": ["Re", "re "]})
    assert (list(book.problems), book.value("all_checks")) == ([], False)


@pytest.mark.slow
@pytest.mark.parametrize("rows", [REINSURERS - 3, REINSURERS + 1])
def test_rows_deleted_from_the_panel_or_inserted_in_it(sample, rows):
    inputs = panel([600, 400], [0, 0], ["A", "BBB"])
    book = recalculate(with_inputs(resized(sample, "panel", rows), inputs))
    assert (book.value("qis1_scr"), book.value("total_lgd")) == pytest.approx((1.2, 500))
    assert book.value("all_checks") is True


@pytest.mark.slow
@pytest.mark.parametrize("count", [9, BANKS + 1])
def test_no_inserted_bank_is_left_out(sample, count):
    banks = {"banks_name": [None], "banks_rating": ["A"] * count, "banks_cash": [10] * count}
    inputs = panel([0], [0], ["A"]) | banks
    book = recalculate(with_inputs(resized(sample, "banks", count, top=300), inputs))
    if count <= BANKS:
        assert book.value("total_lgd") == 10 * count
    else:
        assert isinstance(book.value("default_scr"), CellError)


def test_inputs_print_on_one_page_without_the_spare_rows(sample):
    sheet = openpyxl.load_workbook(io.BytesIO(sample))["Inputs"]
    assert (len(sheet.row_breaks), int(sheet.print_area.rpartition("$")[2]) < 60) == (0, True)
