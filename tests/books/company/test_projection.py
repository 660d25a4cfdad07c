"""The projection in the company's workbook."""

from datetime import date, timedelta

import pytest

from tests.books.built import built
from tests.books.company.reading import TODAY, assert_first_year_gains, column, starts_from_today
from tests.books.company.test_description import GROUPAMA
from tests.books.company.test_parts import CURVE, HEALTH, company

pytestmark = pytest.mark.xdist_group("company")


def edited(**changes):
    """The sample, with a cell set, or a column's first cell. None clears all of it."""
    sample, cells = built("company").recalculation, {}
    for name, value in changes.items():
        if value is None:
            cells[name] = [[None] * len(row) for row in sample.rows(name)]
        else:
            cells[str(sample.book.area(name).corner)] = value
    return sample.with_inputs(cells)


def raised(result):
    return set(column(result, "warning_text")) - {""}


def new_warnings(result):
    return " ".join(raised(result) - raised(built("company").recalculation))


def test_the_sample_starts_from_today_and_changes_rules_in_its_second_year():
    sample = built("company").recalculation
    assert starts_from_today(sample)
    assert column(sample, "projection_regime") == ["2015"] * 2 + ["2027"] * 4
    days = [date(1899, 12, 30) + timedelta(x) for x in column(sample, "projection_date")]
    assert days == [date(year, 12, 31) for year in range(2025, 2031)]
    before, after, change = column(sample, "projection_step_scr")
    assert (after, change) == pytest.approx((column(sample, "projection_scr")[2], after - before))
    ratios = sample.rows("projection_stress_ratios")
    assert [len(row) for row in ratios] == [6] * len(column(sample, "projection_stress_name"))
    assert ratios[0][0] == pytest.approx(sample.value("solvency_ratio"))


def test_the_sample_computes_every_charge_that_can_be():
    """A charge is listed only if its calculation gives today's figure again."""
    listed = set(column(built("company").recalculation, "carrier_errors_charge"))
    assert listed == {
        *("equity", "property", "premium_reserve", "nslt", "operational", "scr", ""),
        *("mortality", "longevity", "expense", "life_lapse", "life_catastrophe"),
    }


def test_a_closed_life_book_follows_its_own_run_off():
    found = edited(plan_life_new=0, plan_life_value=0)
    for ours, theirs in (("life", "scr"), ("life_provisions", "bel")):
        expected = column(found, f"life_risk_runoff_{theirs}")[:6]
        assert column(found, f"projected_{ours}") == pytest.approx(expected)


def test_it_follows_the_regime_typed_charges_and_carriers():
    found = edited(regime="2027", typed_equity=2e7, carrier_longevity="Life provisions")
    assert found.value("all_checks") is True
    assert starts_from_today(found)
    assert column(found, "projection_regime") == ["2027"] * 6
    assert column(found, "projection_step_scr") == [""] * 3
    in_use = dict(
        zip(*(column(found, f"carrier_errors_{x}") for x in ("charge", "in_use")), strict=True)
    )
    assert "equity" not in in_use
    assert (in_use["longevity"], in_use["mortality"]) == ("Yes", "No")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"plan_loss_ratio": None}, "loss_ratio is blank"),
        ({"plan_premiums": "lots"}, "premiums"),
        ({"carrier_spread": "Bonus"}, '"Bonus" is unknown'),
    ],
)
def test_a_bad_plan_is_a_warning_and_leaves_today_alone(changes, words):
    found = edited(**changes)
    assert (found.value("has_plan"), found.value("all_checks"), found.problems) == (False, True, [])
    assert words in new_warnings(found)
    assert found.value("solvency_ratio") == built("company").value("solvency_ratio")
    assert column(found, "projection_ratio") == [""] * 6


def test_a_bad_stress_leaves_the_base_plan():
    found = edited(plan_stresses_name="A catastrophe")
    assert "Give each its own name" in new_warnings(found)
    assert column(found, "projection_scr") == column(
        built("company").recalculation, "projection_scr"
    )
    assert set(column(found, "projection_stress_name")) == {""}


def test_what_would_flatter_the_plan_is_warned_of():
    gaps = dict.fromkeys(["plan_other_costs", "plan_dividends", "plan_life_new", "plan_life_value"])
    slips = {"plan_stresses_equities": 0.35, "plan_mix_segment": "Fire", "plan_mix_growth": 0.1}
    said = new_warnings(edited(**gaps, plan_premiums=8e7, appetite_floor=2, **slips))
    for words in ("no interest", "no dividends", "no new life", "over a tenth", "tolerated"):
        assert words in said
    assert "a change that is a gain" in said
    assert "the loss ratio does not" in said


def test_a_dividend_typed_in_thousands_is_warned_of():
    assert "tiny beside the SCR" in new_warnings(edited(plan_dividends=4000))


@pytest.mark.slow
def test_typed_modules_with_no_plan_and_then_with_one(tmp_path):
    found = company(tmp_path, GROUPAMA)
    assert (found.value("has_plan"), found.warnings, found.failed_checks) == (False, [], [])
    assert column(found.recalculation, "projection_scr") == [""] * 6
    cells = found.recalculation.book.sheets["Projection"].cells()
    assert any("No plan is given" in str(cell) for cell in cells)
    plan = {"premiums": 7e5, "loss_ratio": 0.7, "expense_ratio": 0.3, "tax_rate": 0.24}
    level = found.recalculation.with_inputs({f"plan_{key}": [[x]] * 5 for key, x in plan.items()})
    assert level.value("all_checks") is True
    # Nothing grows, nothing is earned, and a typed charge is the same under both regimes.
    for key in ("own_funds", "scr", "mcr"):
        assert column(level, f"projection_{key}") == pytest.approx([found.value(TODAY[key])] * 6)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "files", "growth"),
    [
        (
            "other_assets = 2e5\nplan_bond_return = 0.01\ntyped_market = 9000\n",
            {"stressed_flows": HEALTH},
            2000,
        ),
        (
            "other_assets = 900\ntyped_market = 50\ntyped_operational = 4\n"
            '[lines]\n"All claims" = "fire"\n',
            {"triangle": "origin,1,2,3,4\n1,100,150,165,165\n2,200,300,330\n3,100,150\n4,200\n"},
            0,
        ),
    ],
    ids=["health", "triangle"],
)
def test_a_company_with_one_part(tmp_path, text, files, growth):
    found = company(tmp_path, f"[inputs]\nplan_tax_rate = 0\n{text}", curve=CURVE, **files)
    assert_first_year_gains(found, growth)
