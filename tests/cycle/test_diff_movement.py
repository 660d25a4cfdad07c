"""Each change gets its own effect, and the effects add up."""

from datetime import date
from pathlib import Path

import pytest

from tests.cycle.quarters import (
    as_stored,
    assert_adds_up,
    column,
    effects,
    english,
    labels,
    notes,
    sample,
    saved,
    typed,
    with_cell,
)
from xlec.books.registry import build_template, compose, template_names
from xlec.books.summary import featured
from xlec.core.errors import InputError
from xlec.cycle.language import translator
from xlec.cycle.movement import movement
from xlec.cycle.saved import Saved, faults_of, open_saved
from xlec.hosts.headless import recalculate, sign, with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.intake.files.containers import Source
from xlec.intake.options import ReadOptions

FIXTURES = Path(__file__).parents[1] / "compatibility/fixtures/format-1"
ENTERPRISE = "enterprise-capital"
# By template, an input to scale and the block that must get the whole movement.
PLANTED = {
    "annuity-runoff": {"model_points_amount": "Model points", "cost_of_capital": "Parameters"},
    "company": {"reserve_line2_triangle": "Triangles"},
    "counterparty-risk": {"panel_bel": "Reinsurers", "severity": "Parameters"},
    ENTERPRISE: {"risks_base": "Risks", "assets_value": "Assets", "matrices": "Parameters"},
    "illustrative-example": {"portfolio_peso": "Figure 18: the two portfolios"},
    "interest-rate": {"cash_flows_nominal": "Cash flows", "confidence": "Parameters"},
    "life-risk": {"curves": "Curves", "policies_count": "Model points", "inflation": "Parameters"},
    "market-risk": {"assets_value": "Assets", "liabilities_amount": "Liabilities"},
    "non-life-formula": {
        "segments_next_year": "Segments",
        "scenarios_amount": "Man-made exposures",
    },
    "premium-risk": {"claims_amount": "Claims"},
    "qis-comparison": {"printed_lines_qis1": "Premium risk: published inputs, as printed by AMIS"},
    "qis-return": {"other_liabilities": "Other liabilities", "line_correlation": "Parameters"},
    "reserve-risk": {"line1_triangle": "Triangles", "cost_of_capital": "Parameters"},
}
QUICK = (ENTERPRISE, "non-life-formula")


def by_template(names):
    marks = {name: [pytest.mark.slow] * (name not in QUICK) for name in names}
    return [pytest.param(x, marks=[pytest.mark.xdist_group(x), *marks[x]]) for x in names]


def scaled(rows):
    """Each number is 2% less, but for a range's headers and a matrix's diagonal."""
    first = int(len(rows[0]) > 1)
    return [
        [
            0.98 * x if isinstance(x, float) and x != 1 and min(r, c) >= first else x
            for c, x in enumerate(row)
        ]
        for r, row in enumerate(rows)
    ]


def test_every_template_with_figures_has_a_planted_change():
    assert {*PLANTED, "self-check"} == set(template_names())


@pytest.mark.parametrize("template", by_template(PLANTED))
def test_a_planted_change_gets_the_whole_movement(template):
    old = sample(template)
    for name, block in PLANTED[template].items():
        new = typed(old, **{name: scaled(old.recalculation.rows(name))})
        found = movement(old, new)
        assert [(english(step.label), step.names) for step in found.steps] == [(block, (name,))]
        assert any(found.steps[0].effects.values())
        assert_adds_up(found, old, new)


@pytest.mark.parametrize("template", by_template(["non-life-formula", "reserve-risk"]))
@pytest.mark.parametrize("language", ["en", "es"])
def test_headlines_are_those_that_the_template_features(template, language):
    book, say = sample(template, language), translator(language)
    expected = [
        (name, book.recalculation.value(label.reference), look)
        for label, name, look in featured(compose(template, language=language))
    ]
    assert [(x.name, say(x.label), x.format) for x in book.headlines] == expected
    assert book.headlines == sample(template).headlines


def test_a_ratio_s_steps_are_those_worked_by_hand_in_both_orders():
    """Its assets less its liabilities, over a capital that doubles with every risk."""
    old = sample(ENTERPRISE)
    assets, risks = column(old, "assets_value"), column(old, "risks_base")
    assets[0] += 300
    new = typed(old, assets_value=assets, risks_base=[x and 2 * x for x in risks])
    found = movement(old, new, ["solvency_ratio"], both_orders=True)
    capital = old.recalculation.value("required_capital")
    assert effects(found, "solvency_ratio") == pytest.approx(
        {"Assets": 300 / capital, "Risks": -750 / capital}
    )
    reversed_effects = [step.reversed_effects["solvency_ratio"] for step in found.steps]
    assert reversed_effects == pytest.approx([150 / capital, -600 / capital])
    assert "in the order shown" in notes(found)


def test_blocks_that_fail_apart_are_one_step_and_the_others_keep_theirs():
    old = sample(ENTERPRISE)

    def renamed(name):
        rows = old.recalculation.rows(name)
        return [["Default" if x == "Credit" else x for x in row] for row in rows]

    assets = column(old, "assets_value")
    assets[0] += 50
    changed = {name: renamed(name) for name in ("risks_name", "matrices")}
    new = typed(old, **changed, assets_value=assets, regime="2027")
    found = movement(old, new)
    assert labels(found) == ["Assets", "Risks + Parameters", "Regime"]
    assert effects(found, "available_capital")["Assets"] == pytest.approx(50)
    assert '"Risks + Parameters" is one step' in notes(found)
    assert_adds_up(found, old, new)


def test_by_input_splits_a_block():
    old = sample("non-life-formula")
    new = typed(old, vehicles_above=500_000, vehicles_other=9_000_000)
    assert len(movement(old, new).steps) == 1
    found = movement(old, new, by_input=True)
    assert [step.names for step in found.steps] == [("vehicles_above",), ("vehicles_other",)]
    between = typed(old, vehicles_above=500_000).recalculation.value("scr")
    assert found.steps[0].effects["scr"] == pytest.approx(between - found.before["scr"])


def test_a_date_does_not_tie_amounts_that_have_no_term():
    old = sample(ENTERPRISE)
    assets = [x and x + 1 for x in column(old, "assets_value")]
    found = movement(old, typed(old, valuation_date=date(2026, 3, 31), assets_value=assets))
    assert labels(found) == ["Valuation date", "Assets"]


@pytest.mark.slow
@pytest.mark.xdist_group("market-risk")
def test_a_date_takes_its_curves_and_prices_with_it():
    old = sample("market-risk")
    changed = {name: scaled(old.recalculation.rows(name)) for name in ("curves", "assets_value")}
    day = old.recalculation.value("valuation_date") + 30
    found = movement(old, typed(old, **changed, valuation_date=day, symmetric_adjustment=-0.037))
    assert labels(found) == ["Date, curves and assets", "Symmetric adjustment"]
    assert "only at their own date" in notes(found)
    found = movement(old, typed(old, **changed))
    assert labels(found) == ["Curves", "Assets"]
    assert "does not reprice them" in notes(found)


@pytest.mark.parametrize("is_signed", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_changed_formula_is_a_step_of_its_own(is_signed):
    old = sample(ENTERPRISE)
    assets = column(old, "assets_value")
    assets[0] += 300
    data = with_inputs(old.data, {"assets_value": assets})
    data = with_cell(data, "solvency_ratio", value=0.0, formula="available_capital/1000")
    new = as_stored(sign(data, "The actuary") if is_signed else recalculate(data), "new.xlsx")
    found = movement(old, new)
    assert effects(found, "solvency_ratio") == pytest.approx(
        {"Formulas": 1.2 - old.recalculation.value("solvency_ratio"), "Assets": 0.3}
    )


@pytest.mark.slow
def test_a_sign_off_changes_nothing():
    old = sample(ENTERPRISE)
    inputs = {"regime": "2027", "liabilities_value": [9_000], "liabilities_item": ["All"]}
    found = movement(old, as_stored(sign(with_inputs(old.data, inputs), "The actuary"), "new.xlsx"))
    assert (labels(found), found.doubts) == (["Liabilities", "Regime"], ())


@pytest.mark.parametrize("languages", [("en", "es"), ("es", "en")])
def test_another_language_is_a_step_with_no_effect(languages):
    old, other = (sample("non-life-formula", language) for language in languages)
    new = typed(other, segments_next_year=scaled(other.recalculation.rows("segments_next_year")))
    found = movement(old, new)
    change = found.after["scr"] - found.before["scr"]
    assert effects(found, "scr") == pytest.approx({"Language": 0, "Segments": change})
    assert found.steps[1].names == ("segments_next_year",)


@pytest.mark.slow
def test_a_workbook_of_the_first_release_is_compared_with_a_new_one():
    old, current = open_saved(FIXTURES / f"{ENTERPRISE}.xlsx"), sample(ENTERPRISE)
    assets = column(current, "assets_value")
    assets[0] += 300
    new = typed(current, assets_value=assets)
    found = movement(old, new)
    moved = {label: x for label, x in effects(found, "available_capital").items() if x}
    assert (labels(found)[0], moved) == ("Version of the template", {"Assets": pytest.approx(300)})
    assert_adds_up(found, old, new)


def unrecalculated(data, name):
    return Saved(Source(name, ""), data, recalculate(data))


def test_a_figure_that_this_version_computes_otherwise_starts_as_it_was_reported():
    new = sample(ENTERPRISE)
    old = unrecalculated(with_cell(new.data, "required_capital", value=700.0), "then.xlsx")
    found = movement(old, new, ["required_capital"])
    capital = new.recalculation.value("required_capital")
    assert found.before == {"required_capital": 700}
    assert effects(found, "required_capital") == pytest.approx({"Version of xlec": capital - 700})


@pytest.mark.slow
def test_a_sign_off_that_only_a_later_xlec_breaks_is_no_failed_check():
    new = sample(ENTERPRISE)
    data = sign(new.data, "The actuary").data
    mark = read_workbook(data).value("signed_fingerprint").partition("/")[0] + "/1"
    data = with_inputs(data, {"signed_fingerprint": mark})  # as for other results
    old = unrecalculated(with_cell(data, "required_capital", value=700.0), "then.xlsx")
    found = movement(old, new, ["required_capital"])
    assert (found.before, faults_of(old)) == ({"required_capital": 700}, [])
    assert list(map(english, found.doubts)) == [
        "This version of xlec gets other results than those signed off in then.xlsx."
    ]
    edited = unrecalculated(with_inputs(data, {"regime": "2027"}), "edited.xlsx")
    assert faults_of(edited) == ["No input or result has changed since sign-off"]


def test_stale_values_are_recalculated_and_named():
    new = sample(ENTERPRISE)
    data = with_inputs(new.data, {"liabilities_value": [9_000], "liabilities_item": ["All"]})
    old = unrecalculated(data, "then.xlsx")
    found = movement(old, new)
    assert labels(found) == ["Liabilities"]
    assert "then.xlsx stores a value of Available capital" in english(found.doubts[0])
    assert_adds_up(found, old, new)


def test_a_figure_in_error_is_left_out_and_the_failed_check_is_named():
    old = sample(ENTERPRISE)
    new = typed(
        old, assets_value=["unknown"], risks_base=scaled(old.recalculation.rows("risks_base"))
    )
    found = movement(old, new)
    assert "Solvency ratio is left out, since new.xlsx has no number" in notes(found)
    assert "new.xlsx fails a check" in notes(found)
    capital = old.recalculation.value("required_capital")
    assert effects(found, "required_capital") == pytest.approx(
        {"Assets": 0, "Risks": -0.02 * capital}
    )
    with pytest.raises(InputError, match=r'new\.xlsx: solvency_ratio is "#N/A"'):
        movement(old, new, ["solvency_ratio"])


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"valuation_date": date(2001, 1, 1)}, "new.xlsx has an earlier date"),
        ({"company_name": "Another"}, "name different entities"),
        ({"units": None}, "states its currency or its units"),
    ],
)
def test_a_doubtful_pair_is_warned_of(inputs, words):
    old = typed(sample(ENTERPRISE), "old.xlsx", valuation_date=date(2025, 12, 31), units=1)
    assert words in english(*movement(old, typed(old, **inputs)).doubts)


@pytest.mark.parametrize("inputs", [{"units": 1000}, {"currency": "USD"}])
def test_amounts_in_other_money_are_refused(inputs):
    old = typed(sample(ENTERPRISE), "old.xlsx", units=1, currency="EUR")
    with pytest.raises(InputError, match="their amounts cannot be compared"):
        movement(old, typed(old, **inputs))


def enterprise_with_assets(count):
    """With no spare rows, as after a user has deleted them."""
    old = sample(ENTERPRISE)
    book = old.recalculation.book
    xml = book.package.read(book.part).decode()
    for name in ("assets_item", "assets_value"):
        area = book.area(name)
        place = book.names[None, name.upper()]
        xml = xml.replace(place, place.replace(f"${area.bottom}", f"${area.top + count - 1}"))
    return saved(book.package.changed({book.part: xml.encode()}))


@pytest.mark.slow
def test_a_table_that_only_the_older_workbook_can_hold_is_taken_there():
    filled = sum(x is not None for x in column(sample(ENTERPRISE), "assets_value"))
    extra = {
        name: [*column(sample(ENTERPRISE), name)[:filled], cell]
        for name, cell in (("assets_item", "Loans"), ("assets_value", 40))
    }
    old = typed(sample(ENTERPRISE), "old.xlsx", **extra)
    new = enterprise_with_assets(filled)
    found = movement(old, new)
    assert effects(found, "available_capital") == pytest.approx({"Assets": -40})
    assert '"Assets" is taken early' in notes(found)


def reserves(folder, name, lines, **inputs):
    rows = ["line,origin,development,paid"]
    for line, size in lines.items():
        for origin in range(6):
            for age in range(1, 7 - origin):
                paid = size * (1 - 0.5**age) * (1 + 0.02 * ((7 * origin + 3 * age * age) % 5) / age)
                rows.append(f"{line},{2019 + origin},{age},{paid:.0f}")
    (path := folder / "triangles.csv").write_text("\n".join(rows))
    made = build_template("reserve-risk", triangle=path, options=ReadOptions(cumulative=True))
    return saved(with_inputs(made.data, inputs), name)


@pytest.mark.slow
def test_a_new_line_is_one_step_and_a_parameter_keeps_its_own(tmp_path):
    two, three = {"Motor": 9000, "Fire": 4000}, {"Motor": 9000, "Marine": 2500, "Fire": 4000}
    old = reserves(tmp_path, "old.xlsx", two)
    between = reserves(tmp_path, "between.xlsx", three)
    new = typed(between, cost_of_capital=0.04)
    adjustments = [book.recalculation.value("total_cost_ra") for book in (old, between)]
    for first, second, sign_ in ((old, new, 1), (new, old, -1)):
        found = movement(first, second)
        assert labels(found) == ["Triangles", "Parameters"]
        assert effects(found, "total_bel")["Parameters"] == 0
        assert "changes the workbook's layout" in notes(found)
        assert_adds_up(found, first, second)
        expected = (adjustments[1] - adjustments[0]) * (1 if sign_ > 0 else -4 / 6)
        assert effects(found, "total_cost_ra")["Triangles"] == pytest.approx(expected)


@pytest.mark.slow
def test_lines_in_another_order_take_their_settings_with_them(tmp_path):
    old = reserves(tmp_path, "old.xlsx", {"Motor": 9000, "Fire": 4000}, line1_tail=1.1)
    new = reserves(tmp_path, "new.xlsx", {"Fire": 4000, "Motor": 9000}, line2_tail=1.1)
    assert effects(movement(old, new), "total_bel") == pytest.approx({"Triangles": 0}, abs=1e-6)
