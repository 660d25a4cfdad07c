"""The sample company against plain loops, and what each of its files moves."""

import re
from itertools import chain

import pytest

from tests.books.built import built
from tests.books.company.by_hand import solvency
from xlec.books.company.inputs import BALANCES
from xlec.books.company.ledger import TYPED
from xlec.books.company.sample import sample_files

pytestmark = pytest.mark.xdist_group("company")

WATCHED = [key for key in TYPED if key.startswith("scr_")]
WATCHED += ["bel_life", "bel_non_life", "economic_capital"]
RATES = "interest_up market"
LIFE = "mortality longevity expense life_lapse life_catastrophe life bel_life"
VOLUMES = "premium_reserve non_life default"  # what reinsurance saves is in the default charge
CATASTROPHE = "non_life_catastrophe non_life default"
# A cell of each file's table, and what moves beside economic capital when it rises by a tenth.
EDITS = {
    "a share": ("market_assets_value", 18, 0, "equity concentration market"),
    "a building": ("market_assets_value", 22, 0, "property concentration market"),
    "a dollar bond": ("market_assets_value", 16, 0, f"{RATES} spread concentration currency"),
    "cash": ("market_assets_value", 24, 0, "default"),
    # The floating note's payments, and so its duration, follow the curve.
    "the euro curve": ("curves", 3, 1, f"{RATES} spread {LIFE} {VOLUMES} bel_non_life"),
    "the dollar curve": ("curves", 6, 2, RATES),
    "the indices": ("market_indices", 200, 1, ""),
    "the rates' history": ("market_past_rates", 200, 8, ""),
    "a reinsurer": ("default_panel_bel", 0, 0, "default"),
    "a sum assured": (
        "life_risk_policies_death_benefit",
        0,
        0,
        f"{RATES} mortality life_lapse life_catastrophe life bel_life",
    ),
    "an annuity": ("life_risk_policies_annuity", 8, 0, f"{RATES} longevity life bel_life"),
    "mortality": ("life_risk_mortality", 61, 1, f"{RATES} {LIFE}"),
    "motor premium": ("non_life_segments_next_year", 0, 0, VOLUMES),
    "gross premium": ("non_life_segments_gross_earned", 0, 0, "operational default"),
    "a health reserve": ("non_life_segments_reserve", 4, 0, f"{RATES} nslt health bel_non_life"),
    "future profit": ("non_life_segments_profit", 0, 0, "non_life_lapse non_life default"),
    "a triangle": ("reserve_line1_triangle", 10, 1, f"{RATES} {VOLUMES} bel_non_life"),
    "a claim": ("premium_risk_claims_amount", 5, 0, ""),
    "a peril": ("non_life_perils_diversified_sum", 0, 0, CATASTROPHE),
    "a fire": ("non_life_scenarios_amount", 1, 0, CATASTROPHE),
}


def with_cell(name, row, column, change):
    before = built("company").recalculation
    rows = [list(cells) for cells in before.rows(name)]
    rows[row][column] = change(rows[row][column])
    return before.with_inputs({name: rows})


def test_plain_loops_give_every_charge_the_scr_and_the_mcr(tmp_path):
    for name, text in sample_files().items():
        (tmp_path / name).write_bytes(text.encode())
    expected, company = solvency(tmp_path), built("company")
    expected = dict.fromkeys(WATCHED[:-1], 0) | expected
    assert {name: company.value(name) for name in expected} == pytest.approx(expected, rel=1e-9)
    assert 1.5 < company.value("solvency_ratio") < 2.5
    shown = [amount for (amount,) in company.recalculation.rows("by_module_under_2015")]
    assert (sum(shown[:7]), sum(shown[7:])) == pytest.approx((shown[7], expected["company_scr"]))


@pytest.mark.slow
@pytest.mark.parametrize("edit", EDITS)
def test_a_file_moves_its_own_charges_and_no_others(edit):
    *cell, moving = EDITS[edit]
    before, after = built("company"), with_cell(*cell, lambda amount: 1.1 * amount)
    moved = {x for x in WATCHED if abs(after.value(x) - before.value(x)) > 1e-4}
    assert {name.removeprefix("scr_") for name in moved} == {*moving.split(), "economic_capital"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "row", "column", "part"),
    [
        ("market_assets_value", 0, 0, "Market"),
        ("default_panel_bel", 0, 0, "Default"),
        ("life_risk_policies_age", 0, 0, "Life"),
        ("non_life_segments_next_year", 0, 0, "Non-life"),
        ("non_life_perils_diversified_sum", 0, 0, "Non-life"),
        ("non_life_scenarios_amount", 0, 0, "Non-life"),
        ("reserve_line1_triangle", 3, 2, "Reserves"),
    ],
)
def test_a_module_that_fails_leaves_no_scr(name, row, column, part):
    after = with_cell(name, row, column, lambda _: "lots")
    for total in ("company_scr", "company_mcr", "solvency_ratio", "economic_capital"):
        assert not isinstance(after.value(total), float), total
    assert after.value("all_checks") is not True
    assert f"The error starts in this part: {part}." in after.value("warnings_shown")
    if part == "Non-life":
        assert re.search(r'Non-life: SF_\w+_TABLE: .*"lots"', after.value("warnings_shown"))
    assert "no premium" not in str(after.value("warnings_shown"))


def scaled(before, factor, *names):
    return {
        name: [
            [x * factor if isinstance(x, float) else x for x in row] for row in before.rows(name)
        ]
        for name in names
    }


@pytest.mark.slow
@pytest.mark.parametrize("factor", [1e-3, 1e3])
def test_amounts_in_another_unit_are_named(factor):
    before = built("company").recalculation
    slips = {
        "life provisions and charges": ["life_risk_policies_count"],
        "sums insured against natural perils": ["non_life_perils_diversified_sum"],
        "man-made exposures": ["non_life_scenarios_amount", "non_life_scenarios_recovery"],
        "balances on Inputs": [name for name in BALANCES if before.value(name)],
    }
    after = before.with_inputs(scaled(before, factor, *chain(*slips.values())))
    assert "Check the units" not in before.value("warnings_shown")
    for what in slips:
        assert f"Check the units: the {what} come to" in after.value("warnings_shown")


@pytest.mark.slow
def test_what_the_segments_lack_or_repeat_is_named():
    before = built("company").recalculation
    rows = [list(row) for row in before.rows("non_life_segments")]
    rows[2] = rows[1]  # other motor twice, in place of fire
    emptied = scaled(before, 0, "non_life_segments_reserve", "non_life_segments_premium_provision")
    said = before.with_inputs({"non_life_segments": rows}).value("warnings_shown")
    assert "no premium risk for them: Fire." in said
    assert "have the same premium" in said
    said = before.with_inputs(emptied).value("warnings_shown")
    assert "too high: Other motor; Medical expense." in said
    assert "No segment has a premium provision" in said


@pytest.mark.slow
def test_what_a_typed_charge_adds_is_in_economic_capital():
    before = built("company").recalculation
    more = {"equity": "ec_equity", "default": "ec_counterparty", "nslt": "ec_premium"}
    typed = {f"typed_{risk}": before.value(f"scr_{risk}") + 1e6 for risk in more}
    after = before.with_inputs(typed | {"typed_disability": 5e6, "typed_property": 0})
    for name in more.values():
        assert after.value(name) == pytest.approx(before.value(name) + 1e6)
    assert after.value("ec_property") == before.value("ec_property")
    assert after.value("ec_assumptions") > before.value("ec_assumptions") + 1e6
