"""Series and DataFrames are matched by label, and results go back in as they came out."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import xlec
from xlec import InputError
from xlec import functions as f
from xlec.core.premium import Severity

approx = pytest.approx
RISKS = ["market", "life", "health"]
MATRIX = pd.DataFrame([[1, 0.5, 0], [0.5, 1, 0], [0, 0, 1]], RISKS, RISKS)
CURVE = pd.Series({"10Y": 0.04, "1Y": 0.02, "5Y": 0.03})
POINTS = pd.DataFrame({"amount": [1000], "age": [90], "sex": ["M"]}, index=[17])
MORTALITY = pd.DataFrame({"female": [0.1, 0.1, 1], "male": [0.5, 0.5, 1]}, index=[90, 91, 92])


@pytest.fixture(scope="module")
def history():
    moves = np.random.default_rng(1).normal(0, 1e-3, (120, 3)).cumsum(axis=0)
    months = pd.date_range("2010-01-31", periods=120, freq="ME")
    return pd.DataFrame(0.05 + moves, months, ["1M", "5Y", "10Y"])


def as_cells(history):
    rows = [[day.date(), *row] for day, row in zip(history.index, history.to_numpy(), strict=True)]
    return [["date", *history.columns], *rows]


@pytest.mark.parametrize("labels", [["Re A", "Re B"], [0, 1], [7, 3], [("a", 1), ("a", 2)]])
def test_two_series_in_different_orders(labels):
    bel, collateral = pd.Series([500, 800], labels), pd.Series([600, 100], labels)
    ratings = pd.Series(["BB", "A"], labels)
    assert f.counterparty_scr(bel, collateral[::-1], ratings[::-1]) == approx(0.5 * 700 * 0.0024)
    table = f.counterparty_table(bel, collateral[::-1], ratings)
    assert table["exposure"].to_dict() == {labels[0]: 0, labels[1]: 700, "Total": 700}


def test_names_match_as_people_spell_them_but_a_notch_counts():
    volume = f.sf_premium_volume({"Crédito": 1, "other_motor": 9}, {"Other motor": 2, "credito": 5})
    assert volume.to_dict() == {"Crédito": 5, "other_motor": 9}
    with pytest.raises(InputError, match='lacks "A-"'):
        f.sf_premium_volume({"A-": 1, "B": 9}, {"A": 2, "B": 5})


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (pd.Series([1, 2], ["a", "c"]), 'lacks "b", and also has "c"'),
        (pd.Series([1], ["a"]), 'lacks "b"'),
        (pd.Series([1, 2]), "also has 0, 1"),
        (pd.Series([1, 2, 3], ["b", "a", "a"]), "repeated"),
    ],
)
def test_labels_that_do_not_match_are_refused(other, words):
    with pytest.raises(InputError, match=words):
        f.sf_premium_volume(pd.Series([1, 2], ["a", "b"]), other)


@pytest.mark.parametrize(
    "matrix", [MATRIX, MATRIX.iloc[::-1], MATRIX.reset_index(), MATRIX.reset_index(drop=True)]
)
@pytest.mark.parametrize("form", [dict, pd.Series, lambda c: pd.Series(c).to_frame("scr")])
def test_capitals_against_a_matrix(matrix, form):
    capitals = form({"health": 24, "market": 3, "life": 5})  # 9 + 25 + 15 = 7²
    assert f.aggregate_ec(capitals, matrix) == approx(25)
    shares = {"health": 24 * 24 / 25, "market": 3 * 5.5 / 25, "life": 5 * 6.5 / 25}
    assert f.allocate_ec(capitals, matrix).to_dict() == approx(shares)


@pytest.mark.parametrize("labels", [[0, 1, 2], [10, 20, 30]])
def test_risks_may_be_numbered(labels):
    matrix = pd.DataFrame(MATRIX.to_numpy(), labels, labels)
    assert f.aggregate_ec(pd.Series([3, 5, 24], labels)[::-1], matrix) == approx(25)
    assert_frame_equal(f.nearest_correlation(matrix), matrix.astype(float))


def test_a_risk_that_the_matrix_lacks_is_refused():
    with pytest.raises(InputError, match="credit"):
        f.aggregate_ec({"market": 3, "life": 5, "credit": 24}, MATRIX)
    assert f.aggregate_ec({"market": 3}, 0.5) == 3


def test_rows_of_name_and_amount_do_not_take_the_matrixs_order():
    shares = f.allocate_ec([["health", 24], ["market", 3], ["life", 5]], MATRIX)
    assert isinstance(shares, np.ndarray)
    assert shares[0] == approx(24 * 24 / 25)


def test_matrices_go_back_in():
    market = f.sf_correlation("market", "up")
    capitals = pd.Series(0.0, market.index[::-1])
    capitals[["equity", "property"]] = 1
    assert f.aggregate_ec(capitals, f.nearest_correlation(market)) == approx(3.5**0.5)
    tree = pd.DataFrame(
        {
            "parent": [None, *["all"] * 3],
            "capital": [np.nan, 24, 3, 5],
            "join": ["own", *[pd.NA] * 3],
        },
        ["all", "health", "market", "life"],
    )
    for matrices in ({"own": MATRIX, "spare": market}, MATRIX.rename_axis("own")):
        assert f.capital_tree(tree, matrices).loc["all", "capital"] == approx(25)


def test_an_index_gives_the_tenors_and_the_times():
    value = 100 / 1.025**3 + 50 / 1.04**10
    assert f.discount_value(pd.Series({10: 50, 3: 100}), rates=CURVE) == approx(value)
    assert f.discount_value([100, 50], [3, 10], CURVE, [1, 5, 10]) == approx(value)
    assert f.discount_value(pd.Series({10: 50, 3: 100}), [3, 10], CURVE) == approx(value)
    assert f.discount_value([100, 50], [3, 10], CURVE, pd.Series([1, 5, 10])) == approx(value)
    assert f.spot_rate([3, "10Y"], CURVE).to_dict() == approx({3: 0.025, "10Y": 0.04})
    assert f.spot_rate(3, CURVE) == approx(0.025)
    assert f.spot_rate([3], CURVE.to_numpy()[[1, 2]], [1, 5]).tolist() == approx([0.025])


def test_a_shocked_curve_keeps_its_labels_and_order():
    shocked = f.sf_rate_shock(CURVE, direction="up", regime="2015")  # Article 166
    assert list(shocked.index) == list(CURVE.index)
    assert shocked.tolist() == approx([0.04 * 1.42, 0.02 * 1.7, 0.03 * 1.55])


def test_columns_of_one_frame_are_a_rate_for_each_cash_flow():
    flows = pd.DataFrame({"amount": [100, 50, 7], "time": [3, 10, 1], "rate": [0.01, 0.05, 0]})
    value = 100 / 1.01**3 + 50 / 1.05**10 + 7
    for frame in (flows, flows.sort_values("time"), flows.set_axis(["x", "y", "z"])):
        assert f.discount_value(frame.amount, frame.time, frame.rate[::-1]) == approx(value)
    with pytest.raises(InputError, match="could also be a curve's tenors"):
        f.discount_value(flows.amount[1:], flows.time[1:], flows.rate[1:])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([100], [3], CURVE, [1, 5, 20]), "lacks 20"),
        (([100], [3], pd.Series({"short": 0.01, "long": 0.02})), '"short", which is no tenor'),
        ((pd.Series({date(2030, 1, 1): 100}), None, 0.03), "2030-01-01, which is no tenor"),
        ((pd.Series([100, 50]), None, 0.03), "times is missing"),
        ((pd.Series({1: 100, 0: 50}), [0, 1], 0.03), "years or row numbers"),
    ],
)
def test_an_index_that_is_not_the_times_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        f.discount_value(*arguments)


def test_weights_may_name_only_some_tenors():
    by_position = f.sf_llfr([0.02, 0.03, 0.04], [1, 5, 10], 5, [0, 0.7, 0.3])
    assert f.sf_llfr(CURVE, fsp=5, llfr_weights={10: 0.3, "5Y": 0.7}) == by_position
    assert f.sf_llfr(CURVE.iloc[[1, 2, 0]], fsp=5, llfr_weights=[0.7, 0.3]) == by_position
    with pytest.raises(InputError, match="also has 7"):
        f.sf_llfr(CURVE, fsp=5, llfr_weights={10: 0.3, 7: 0.7})


def test_yearly_lines_go_by_year():
    rates = pd.Series({"2Y": 0.2, "1Y": 0.1})
    assert f.coc_ra({2026: 50, 2025: 100}, rates) == approx(0.06 * (100 / 1.1 + 50 / 1.44))
    bel = f.forward_bel({2: 144, 1: 110}, rates)
    assert bel.to_dict() == approx({0: 200, 1: 110})
    for curve in (CURVE, {2: 0.1, 3: 0.1}, {1: 0.1, 0: 0.2}):
        with pytest.raises(InputError, match="spot_rates has the labels"):
            f.coc_ra([100, 50], curve)


def test_a_line_of_fixed_parts_goes_by_their_names():
    parts = {"non-life": 1000, "life": 300, "unit linked": 100}
    assert f.sf_operational(1000, parts, parts, [0, 0, 0]) == approx(0.04 * 200 + 0.03 * 1000)
    with pytest.raises(InputError, match="unit_linked"):
        f.sf_operational(1000, {"a": 1, "b": 1, "c": 1}, parts, parts)


@pytest.mark.parametrize(
    "form",
    [
        lambda h: h,
        lambda h: h[::-1],
        lambda h: h.to_period("M"),
        lambda h: h.tz_localize("Asia/Tokyo"),
        lambda h: h.rename_axis("Month"),
        lambda h: h.reset_index(names="when").set_axis(range(3000, 3120)),
        lambda h: h.set_axis([1 / 12, 5, 10], axis="columns"),
        lambda h: h.set_axis(h.index.strftime("%Y-%m-%d")),
        lambda h: h.astype("Float64"),
        f.rate_history,
    ],
)
def test_a_history_indexed_by_date(history, form):
    _, *rows = xlec.call("PCA_SCENARIOS", as_cells(history), 0.03)
    found = f.pca_scenarios(form(history), 0.03).reset_index().to_numpy()
    assert found == approx(np.array(rows), rel=1e-12)


def test_a_base_curve_goes_by_the_historys_tenors(history):
    base = pd.Series({10: 0.06, 1 / 12: 0.04, 5: 0.05})
    shocked = f.pca_shock(history[["10Y", "1M", "5Y"]], 0.03, 1, "up", base_curve=base)
    cells = xlec.call("PCA_SHOCK", as_cells(history), 0.03, 1, "up", "", "", "", [0.04, 0.05, 0.06])
    assert shocked.to_dict() == approx(dict(zip(history, np.ravel(cells), strict=True)))
    with pytest.raises(InputError, match="lacks 5"):
        f.pca_shock(history, 0.03, 1, "up", base_curve=base.iloc[:2])


def test_one_tenors_history_and_dates_in_any_form(history):
    cells = [[row[0], row[2]] for row in as_cells(history)]
    assert f.rate_correlation(history["5Y"], history["5Y"][::-1]) == approx(1)
    for start in (date(2019, 6, 1), np.datetime64("2019-06-01", "ns"), pd.Timestamp("2019-06-01")):
        assert f.rate_history(cells, start=start).index[0] == pd.Timestamp("2019-06-30")


def test_scenarios_go_back_in(history):
    scenarios = f.pca_scenarios(history, 0.03)
    wanted = xlec.call(
        "INTEREST_EC", [100, -90], [5, 10], xlec.call("PCA_SCENARIOS", as_cells(history), 0.03)
    )
    for form in (scenarios, scenarios.reset_index(), scenarios.rename_axis(None)):
        assert f.interest_ec({5: 100, 10: -90}, scenarios=form) == wanted


def test_claims_go_with_their_years_but_not_with_yearly_counts():
    claims = pd.Series(np.arange(1.0, 61), [f"c{n}" for n in range(60)])
    years = 2020 + claims // 13
    assert_frame_equal(f.claim_size_checks(claims, years[::-1]), f.claim_size_checks(claims, years))
    table = f.premium_bootstrap(
        "mean", claims, {2023: 28, 2024: 32}, moderate_family="exponential", samples=40
    )
    assert table.loc["scr", "value"] > 0


def test_fits_go_back_in():
    severity = f.fit_severity(pd.Series([100, 500, 900], ["x", "x", "y"]), "exponential")
    counts, exposures = pd.Series({2023: 2, 2024: 6}), pd.Series({2024: 3, 2023: 1})
    frequency = f.fit_frequency(counts, exposures, "poisson", next_exposure=5)
    assert f.premium_summary("mean", frequency, severity).loc["mean", "value"] == approx(10 * 500)
    assert f.dist_mean(f.fit_severity([100, 500, 900], "exponential", upper=1e6)) == approx(500)
    assert f.dist_mean(Severity("exponential", (500,))) == approx(500)


def test_a_runoff_takes_frames_and_gives_its_own_back():
    assert f.annuity_cash_flows(POINTS, MORTALITY).tolist() == [500, 250]
    assert f.annuity_cash_flows(POINTS, MORTALITY["male"]).tolist() == [500, 250]
    assert f.annuity_cash_flows(POINTS.to_dict("records"), MORTALITY).tolist() == [500, 250]
    book = (POINTS, MORTALITY, pd.Series({2: 0.03, 1: 0.02}))
    runoff = f.annuity_runoff(*book)
    assert runoff["forward_bel"][0] == approx(500 / 1.02 + 250 / 1.03**2)
    path, rates = runoff["forward_longevity_scr"], runoff["spot_rate_to_next_year"]
    assert f.coc_ra(path, rates) == approx(f.annuity_ra(*book))
    drawn = {"cash": 1000, "settings": {"scenarios": 3, "years": 1}}
    scenarios = f.runoff_scenarios(*book, **drawn)
    again = f.runoff_points(1, *book, cash=1000, scenario_table=scenarios[::-1])
    assert_frame_equal(again, f.runoff_points(1, *book, **drawn))


def test_a_table_of_pairs_may_be_a_series():
    assert f.counterparty_scr(100, 0, "A", severity=1, pd_table={"B": 0.5, "A": 0.1}) == approx(10)


def test_a_result_takes_the_shape_of_its_argument():
    grid = pd.DataFrame({"a": [0.06, 0.07], "b": [0.08, 0.09]}, ["x", "y"])
    assert_frame_equal(f.transform_rate(grid, 0.05), grid)  # unchanged above the threshold
    assert f.transform_rate(grid["a"][:1], 0.05).to_dict() == {"x": 0.06}
    assert f.transform_rate(grid.to_numpy(), 0.05).shape == (2, 2)
    assert f.transform_rate([0.06, 0.07], 0.05).shape == (2,)


@pytest.mark.parametrize("blank", [np.nan, None, pd.NA, pd.NaT])
def test_a_missing_value_is_a_blank(blank):
    assert f.coc_ra(100, 0.25, blank) == approx(4.8)
    assert f.aggregate_ec([3, 4, blank], 0) == 5
    with pytest.raises(InputError, match="item 2 is blank"):
        f.aggregate_ec([3, blank, 4], 0)
    with pytest.raises(InputError, match=r'"b".* is blank'):
        f.aggregate_ec({"a": 3, "b": blank}, 0)
    with pytest.raises(InputError, match='last_year: index "b" is blank'):
        f.sf_premium_volume({"a": 1, "b": 2}, {"b": blank, "a": 1})
    with pytest.raises(InputError, match="rates: item 2 is blank"):
        f.discount_value([1, 1], [1, 2], [0.03, blank], [1, 2])
    with pytest.raises(InputError, match="item 2 is blank"):
        f.transform_rate([0.06, blank], 0.05)


def test_a_missing_last_rate_does_not_make_the_first_a_flat_one():
    with pytest.raises(InputError, match="rates: item 2 is blank"):
        f.discount_value([1, 1], [1, 2], [0.03, np.nan])


def test_a_refusal_names_the_label(history):
    spoiled = history.astype(object)
    spoiled.iloc[3, 1] = "high"
    with pytest.raises(InputError, match='history: index 2010-04-30, column "5Y"'):
        f.pca_scenarios(spoiled, 0.03)
    with pytest.raises(InputError, match=r"model_points: index 17, .*age"):
        f.annuity_cash_flows(POINTS.assign(age=np.nan), MORTALITY)


def test_the_arguments_are_left_as_they_were():
    curve, flows = CURVE.copy(), [100, 50]
    f.discount_value(flows, [3, 10], curve)
    assert (curve.equals(CURVE), flows) == (True, [100, 50])


def test_premiums_go_by_the_triangles_origins():
    rows = [[100, 150, 165], [200, 300, None], [400, None, None]]  # its factors are 1.5 and 1.1
    triangle = pd.DataFrame(rows, index=[2023, 2024, 2025], columns=[1, 2, 3])
    premiums = pd.Series({2025: 825, 2024: 550, 2023: 200})
    wanted = 0.8 * (550 * (1 - 1 / 1.1) + 825 * (1 - 1 / 1.65))
    assert f.reserve_bf(triangle, premiums, 0.8) == pytest.approx(wanted)
    with pytest.raises(xlec.InputError, match="oldest origin first"):
        f.reserve_bf(rows, premiums, 0.8)


def test_lapse_rates_go_by_their_years():
    book = {"age": [97], "sex": ["F"], "term": [3], "maturity_benefit": [1000]}
    basis = book, [[97, 0], [98, 0], [99, 0], [100, 1]], 0
    in_order = f.life_bel(*basis, lapse=[0.3, 0.1, 0])
    assert f.life_bel(*basis, lapse={3: 0, 2: 0.1, 1: 0.3}) == in_order == pytest.approx(630)
    assert f.life_bel(*basis, lapse={"1": 0.3, "2": 0.1, "3+": 0}) == in_order
    with pytest.raises(xlec.InputError, match="none left out"):
        f.life_bel(*basis, lapse={1: 0.3, 5: 0.1})


def test_shocked_lapse_rates_keep_their_labels():
    shocked = f.sf_lapse_rates({"Term": 0.1, "Savings": 0.3}, "up")
    assert shocked.to_dict() == pytest.approx({"Term": 0.15, "Savings": 0.45})


@pytest.mark.parametrize(
    ("origins", "labels"),
    [
        ([2023, 2024, 2025], ["2023", "2024", "2025"]),
        ([2023, 2024, 2025], pd.to_datetime(["2023-12-31", "2024-12-31", "2025-12-31"])),
        (["AY2023", "AY2024", "AY2025"], [2023, 2024, 2025]),
        ([2023, 2024, 2025], [1, 2, 3]),
    ],
)
def test_premiums_may_write_their_origins_in_another_way(origins, labels):
    rows = [[100, 150, 165], [110, 165, None], [120, None, None]]
    triangle = pd.DataFrame(rows, index=origins, columns=[1, 2, 3])
    premiums = pd.Series([200, 550, 825], labels)
    wanted = pytest.approx(0.8 * (550 * (1 - 1 / 1.1) + 825 * (1 - 1 / 1.65)))
    assert f.reserve_bf(triangle, premiums, 0.8) == wanted
    if labels[0] == 1:
        with pytest.raises(xlec.InputError, match="oldest origin first"):
            f.reserve_bf(triangle, premiums[::-1], 0.8)
    else:
        assert f.reserve_bf(triangle, premiums[::-1], 0.8) == wanted
    with pytest.raises(xlec.InputError, match="do not match"):
        f.reserve_bf(triangle, premiums.set_axis([2022, 2023, 2024]), 0.8)
