"""People's slips in cells give the clean result or a refusal, in every function."""

import pytest

from tests.catalogue.full_calls import TRIANGLE, column, full_call, table
from xlec import call
from xlec.catalogue.entries.reserve import RAA
from xlec.catalogue.registry import entries


def changed(name, **cells):
    return call(name, *(full_call(entries()[name]) | cells).values())


def is_range(cells):
    return isinstance(cells, list) and isinstance(cells[0], list)


def as_exported(cells):
    """Numbers as text, in a range that is larger than its data."""
    if not is_range(cells):
        return repr(cells) if type(cells) in (int, float) else cells
    rows = [list(map(as_exported, row)) for row in cells]
    if len(rows[0]) == 1 or len(rows) > 1:
        rows += [[None] * len(rows[0])] * 3
    return rows if len(rows[0]) == 1 else [[*row, None] for row in rows]


@pytest.mark.parametrize("name", [name for name in entries() if not name.startswith("XLEC_")])
def test_text_numbers_and_blanks_after_the_data_change_nothing(name):
    cells = list(full_call(entries()[name]).values())
    clean = call(name, *cells)
    assert isinstance(clean, float | str | list), clean
    assert call(name, *map(as_exported, cells)) == clean


@pytest.mark.parametrize(
    ("name", "argument", "others"),
    [
        ("SF_PROPERTY_SCR", "values", {}),
        ("SF_EQUITY_SCR", "values", {"types": "type1", "treatments": None, "falls": None}),
        ("SF_SIMPLE_CATASTROPHE", "capital_at_risk", {}),
        ("SF_SIMPLE_LAPSE", "strains", {}),
        ("SF_NON_LIFE_LAPSE_SCR", "losses", {}),
        ("SF_INTEREST_SCR", "up_losses", {}),
        ("SF_MORTGAGE_LGD", "loans", {}),
        ("SF_USP_ADJUSTMENT", "claims", {}),
        ("FIT_SEVERITY", "claims", {}),
        ("FIT_TAIL", "claims", {}),
    ],
)
def test_a_total_under_a_column_of_amounts_is_refused(name, argument, others):
    found = changed(name, **{argument: column(410, 260, 150, 820)}, **others)
    assert f"{argument}: item 4 is 820, the sum of the items before it" in found.reason


@pytest.mark.parametrize(
    ("name", "argument"),
    [
        ("SF_SIMPLE_MORTALITY", "capital_at_risk"),
        ("SF_USP_SIGMA", "volumes"),
        ("CLAIM_TOTAL_CHECKS", "totals"),
        ("ORSA_PROJECTION", "payments"),
    ],
)
def test_a_total_under_five_years_is_refused(name, argument):
    found = changed(name, **{argument: column(410, 260, 150, 90, 40, 950)})
    assert f"{argument}: item 6 is 950, the sum of the items before it" in found.reason


def test_the_last_of_a_few_years_may_equal_the_others_since_it_cannot_be_moved():
    assert isinstance(changed("ORSA_PROJECTION", payments=column(0.1, 0.2, 0.2, 0.5)), list)


def test_equities_that_each_have_a_type_may_add_up():
    values, types = column(10, 20, 30, 60), column(*["type1"] * 4)
    assert call("SF_EQUITY_SCR", values, types, 0) == pytest.approx(0.39 * 120)


def test_a_ledgers_negative_signs_do_not_count_as_nothing():
    rows = [("fire", 50, -400), ("marine", 50, -70), ("credit", 50, -30)]
    volumes, book = (
        table("segment provisions premiums", *rows),
        table("segment later reserve", *rows),
    )
    assert "every amount under premiums is negative" in call("SF_MCR", 100, 10, volumes).reason
    assert "every amount under reserve is negative" in call("SF_SEGMENT_TABLE", book).reason
    volumes[1][2] = 0
    linear = 50 * (0.094 + 0.103 + 0.177)  # Annex XIX
    assert call("SF_MCR", 50, 10, volumes) == pytest.approx(linear)


def test_an_amount_is_no_region_where_the_header_is_left_out():
    assert "900 would be its first region" in call("SF_SEGMENT_TABLE", [["fire", 900, 1000]]).reason
    headed = table("segment region last_year", ("fire", 4, 1000))
    assert call("SF_SEGMENT_TABLE", headed[1:]) == call("SF_SEGMENT_TABLE", headed)


def test_a_country_with_swapped_letters_does_not_diversify_against_itself():
    assert '"Spain" is' in call("SF_NP_PROPERTY_SCR", [100, 100], ["Spain", "Spian"]).reason


@pytest.mark.parametrize("rows", [RAA, [row[1:] for row in TRIANGLE["triangle"][1:]]])
def test_a_triangle_with_no_labels_and_origins_across_is_refused(rows):
    across = [list(cells) for cells in zip(*rows, strict=True)]
    assert call("RESERVE_BEL", rows) > 0
    assert "develop down the columns" in call("RESERVE_BEL", across).reason


def test_one_agency_serves_all_ratings():
    assert call("GLOBAL_RATING", ["AAA", None, "AA"], 3, "HR Ratings") == [["BBB"], ["BB"]]


@pytest.mark.parametrize("heading", ["capital", "New capital", "Capital nuevo"])
def test_a_plans_new_capital_adds_to_own_funds(heading):
    plan = [["tax_rate", heading], [0, 90]]
    header, _, year = call("ORSA_PROJECTION", [["tier1", 200], ["operational", 100]], plan)
    assert year[header.index("own_funds")] == pytest.approx(290)


def test_a_plans_target_scr_is_not_capital_raised():
    plan = table("tax_rate dividends SCR", (0, 0, 90))
    found = call("ORSA_PROJECTION", [["tier1", 200], ["operational", 100]], plan)
    assert '"SCR", which is not read' in found.reason


def test_a_legal_form_does_not_split_one_name_into_two():
    names, values = ["Alfa", "ALFA, S.A.B. de C.V."], [60, 70]
    charge = 0.12 * (130 - 0.03 * 1000)  # Articles 185 and 186, at step 1
    assert call("SF_CONCENTRATION_SCR", names, values, [1, 1], 1000) == pytest.approx(charge)
    rows = [(name, "corporate", value, 1, "AA") for name, value in zip(names, values, strict=True)]
    assets = table("issuer class value duration rating", *rows)
    skipped = dict.fromkeys(["liabilities", "losses"])
    _, *found = changed("ASSET_SF_TABLE", assets=assets, by="concentration", **skipped)
    assert [(row[0], row[2]) for row in found] == [("Alfa", 130)]


def test_a_retention_in_thousands_beside_claims_in_units_is_refused():
    claims = [12_000, 35_000, 8000, 140_000, 410_000]
    assert "in the claims' unit" in call("SF_USP_ADJUSTMENT", claims, 7, 4, 200).reason


@pytest.mark.filterwarnings("error")
def test_an_overflow_on_another_thread_raises_no_warning():
    found = changed(
        "SIM_AGGREGATE_EC", capitals=[["a", 410], ["default", 1.7e308]], shapes=["normal", "own"]
    )
    assert found == pytest.approx(1.7e308, rel=0.05)
