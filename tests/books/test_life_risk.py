"""The life workbook, on the sample and on a user's files."""

import csv

import pytest

from tests.books.built import built
from tests.core.life import loops
from tests.intake.files import xlsx
from xlec import InputError
from xlec.books import build_template
from xlec.books.files import UserFiles
from xlec.books.kit import Identity
from xlec.books.registry import compose
from xlec.books.summary import failed_checks, raised_warnings

pytestmark = pytest.mark.xdist_group("life-risk")

CASE = loops.CASES["projected"][3]
FLOWS = [["product", "time", "base", "expense", "lapse_mass"]]
FLOWS += [["=Unit-linked", 0, -500, -470, -300], ["=Unit-linked", 1, -103, -103, -61.8]]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("life")
    tables = {
        "policies": loops.cells(CASE["policies"]),
        "mortality": loops.MORTALITY,
        "curve": [["tenor", "rate"], [1, 0.03], [50, 0.03]],
        "stressed_flows": FLOWS,
    }
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    return {name: folder / f"{name}.csv" for name in tables}


@pytest.fixture(scope="module")
def own(files):
    given = {name: path for name, path in files.items() if name != "stressed_flows"}
    return build_template("life-risk", lapse="6%", inflation=0.02, improvement="1.5%", **given)


def test_a_users_book_gives_the_reference_figures_and_none_of_the_samples(own):
    names = {"bel": "best_estimate", "total": "underwriting_scr"}
    found = {key: own.value(names.get(key, f"{key}_scr")) for key in CASE["expected"]}
    assert found == pytest.approx(CASE["expected"], abs=1e-6)
    assert (own.value("health_slt_scr"), own.failed_checks) == (0, [])
    (warning,) = own.warnings
    assert "no final surrender value" in warning
    assert own.recalculation.with_inputs({"accept_surrender": "Fixed."}).value("warning_count") == 0


def test_own_stresses_and_a_carrier_change_only_their_figures(own):
    sizes = [[0.3], *[[None]] * 9]
    edited = own.recalculation.with_inputs({"stresses_own": sizes, "carrier": "Closest by group"})
    basis = loops.Basis([0.03], [0.06], [0.02], 0.015, loops.SIZES | {"mortality": 0.3})
    expected = loops.value_book(CASE["policies"], basis)["total"]
    assert edited.value("underwriting_ec") == pytest.approx(expected)
    assert edited.value("underwriting_scr") == own.value("underwriting_scr")
    assert 0 < abs(edited.value("risk_margin") / own.value("risk_margin") - 1) < 0.5
    assert failed_checks(edited) == []


def test_a_carrier_that_cannot_be_used_says_why_and_fails_a_check(own):
    edited = own.recalculation.with_inputs({"carrier": "Best estimate"})
    assert 'the bel of "term" is -' in edited.value("trouble")
    assert edited.value("all_checks") is False


@pytest.mark.slow
def test_the_sample_is_flagged_until_it_is_replaced():
    sample = built("life-risk")
    assert len(sample.warnings) == 7
    edited = sample.recalculation.with_inputs({"flows": [], "inflation": 0.03})
    assert len(raised_warnings(edited.book)) == 5
    assert (edited.value("health_slt_scr"), edited.value("all_checks")) == (0, True)


@pytest.mark.slow
def test_many_products_pasted_over_the_sample_are_all_in_the_totals():
    rows = [[f"Plan {n}", None, 119, "female", 1, None, None, None, None, 100] for n in range(30)]
    edited = built("life-risk").recalculation.with_inputs({"policies": rows, "flows": []})
    assert edited.value("products_shown_bel_total") == pytest.approx(
        30 * edited.value("products_bel")[0][0]
    )
    assert (edited.problems, edited.value("all_checks")) == ([], True)


@pytest.mark.slow
def test_stressed_flows_alone(files):
    book = build_template("life-risk", stressed_flows=files["stressed_flows"], curve=files["curve"])
    assert book.value("underwriting_scr") == pytest.approx((30**2 + 240**2 + 30 * 240) ** 0.5)
    assert book.value("products_name")[0] == ["=Unit-linked"]
    assert "In a column carrier" in book.value("trouble")
    edited = book.recalculation.with_inputs({"flows_carrier": [[10], [0]]})
    assert edited.value("risk_margin") == pytest.approx(
        0.06 * book.value("underwriting_scr") / 1.03
    )
    assert (edited.problems, failed_checks(edited)) == ([], [])
    (warning,) = raised_warnings(edited.book)
    assert "capital at risk is not known" in warning


def test_a_percent_or_an_age_outside_the_table_is_refused_before_the_build(files, tmp_path):
    with pytest.raises(InputError, match="lapse is 6"):
        build_template("life-risk", lapse="6")
    (young := tmp_path / "young.csv").write_text("age,sex,premium\n30,F,9\n12,F,9\n")
    with pytest.raises(InputError, match=r"young\.csv: row 3, age is 12"):
        build_template("life-risk", policies=young, mortality=files["mortality"])


@pytest.mark.parametrize("template", ["life-risk", "annuity-runoff"])
def test_the_euros_curve_is_never_chosen_among_several_in_silence(tmp_path, template):
    (points := tmp_path / "points.csv").write_text("age,sex,annuity\n70,F,900\n")
    rates = [[None, years, 0.03, 0.04] for years in (1, 2, 3)]
    codes = [None, None, "EUR_31_01_2024_SWP_LLP_20", "CZ_31_01_2024_SWP_LLP_15"]
    sheet = [[], [None, "Main menu", "Euro", "Czechia"], codes, *rates]
    (curve := tmp_path / "eiopa.xlsx").write_bytes(xlsx({"RFR_spot_no_VA": sheet}))

    def warnings(**identity):
        given = UserFiles(policies=points, curve=curve, identity=Identity(**identity))
        return [text for text, _ in compose(template, given).warnings if "the euro's" in text]

    assert (len(warnings()), warnings(currency="EUR")) == (1, [])
    (curve := tmp_path / "curves.csv").write_text("tenor,USD,EUR\n1,0.04,0.03\n9,0.04,0.03\n")
    assert (len(warnings()), warnings(currency="EUR")) == (1, [])
