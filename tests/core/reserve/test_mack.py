import numpy as np
import pytest

from tests.core.reserve.triangles import CASES, TAYLOR_ASHE, mack_square, upper
from xlec import InputError
from xlec.core.reserve import Triangle, reserve_bel, reserve_bf, reserve_se
from xlec.core.reserve.chain_ladder import chain_ladder
from xlec.core.reserve.mack import mack

SMALL = [[100, 150, 165], [200, 300, None], [400, None, None]]  # factors of 1.5 and 1.1


def changed(row, age, amount, rows=TAYLOR_ASHE):
    amounts = np.array(rows, dtype=float)
    amounts[row, age] = amount
    return amounts


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_figures_are_those_of_rs_chainladder(case):
    errors = mack(case["triangle"])
    found = {
        "reserve": reserve_bel(case["triangle"]),
        "one_year_se": reserve_se(case["triangle"], "one_year"),
        "ultimate_se": reserve_se(case["triangle"], "ultimate"),
        "se_by_future_year": errors.se_by_year,
        "one_year_se_by_origin": errors.one_year_by_origin,
        "ultimate_se_by_origin": errors.ultimate_by_origin,
    }
    for name, value in found.items():
        assert value == pytest.approx(case[name], abs=5.1e-5), name  # printed to 4 decimals


def test_payments_fall_at_mid_year_and_the_tail_a_year_after_the_last_age():
    assert reserve_bel(SMALL, 0.1) == pytest.approx(230 / 1.1**0.5 + 60 / 1.1**1.5)
    flows = chain_ladder(SMALL, 1.2).cash_flows()
    assert flows.amounts == pytest.approx([230 + 33, 60 + 66, 132])


def test_quarterly_payments_fall_at_mid_quarter():
    quarterly = Triangle(np.array(SMALL, dtype=float), per_year=4)
    assert reserve_bel(quarterly, 0.1) == pytest.approx(230 / 1.1**0.125 + 60 / 1.1**0.375)


def test_a_year_of_a_quarterly_triangle_is_four_diagonals():
    by_period = np.array(CASES["genins"]["se_by_future_year"])
    errors = mack(Triangle(np.array(TAYLOR_ASHE, dtype=float), per_year=4))
    wanted = [np.hypot.reduce(by_period[start : start + 4]) for start in (0, 4, 8)]
    assert errors.se_by_year == pytest.approx(wanted)
    assert errors.one_year_by_origin[:5] == pytest.approx(errors.ultimate_by_origin[:5])


def test_bornhuetter_ferguson_is_the_undeveloped_share_of_the_prior():
    wanted = 350 * (1 - 1 / 1.1) + 700 * (1 - 1 / 1.65)
    assert reserve_bf(SMALL, [300, 500, 1000], 0.7) == pytest.approx(wanted)
    assert reserve_bel(SMALL, priors={"3": 700}) == pytest.approx(30 + 700 * (1 - 1 / 1.65))


def test_an_excluded_ratio_leaves_the_factor_and_the_variance():
    ratios = [(row[1] / row[0], row[0]) for row in TAYLOR_ASHE[:9] if row is not TAYLOR_ASHE[3]]
    factor = sum(r * w for r, w in ratios) / sum(w for _, w in ratios)
    errors = mack(TAYLOR_ASHE, excluded=[(4, 1)])
    assert errors.ladder.factors[0] == pytest.approx(factor)
    assert errors.variances[0] == pytest.approx(sum(w * (r - factor) ** 2 for r, w in ratios) / 7)


def test_the_error_grows_with_the_tail_from_no_tail():
    errors = [reserve_se(TAYLOR_ASHE, "ultimate", tail) for tail in (1, 1 + 1e-9, 1.05)]
    assert errors[1] == pytest.approx(errors[0])
    assert errors[2] > 1.05 * errors[0]


def test_the_errors_of_a_trapezoid_are_those_of_simulated_outcomes():
    draws = np.random.default_rng(1)
    one_year, ultimate, estimates = [], [], []
    for _ in range(1500):
        square = mack_square(draws, 9, [2, 1.3, 1.1, 1.02], [6, 3, 2, 1])
        errors = mack(upper(square))
        later = upper(np.vstack([square, square[0]]))[:-1]
        one_year.append(chain_ladder(later).ultimates.sum() - errors.ladder.ultimates.sum())
        ultimate.append(square[:, -1].sum() - errors.ladder.ultimates.sum())
        estimates.append([errors.one_year_se, errors.ultimate_se])
    found = np.sqrt(np.mean(np.square(estimates), axis=0))
    # A deviation of 1,500 draws has an error of 1.8%.
    assert found == pytest.approx([np.std(one_year), np.std(ultimate)], rel=0.055)


@pytest.mark.parametrize("amount", [0, -50_000])
def test_a_step_from_nothing_raises_the_error(amount):
    assert reserve_se(changed(2, 0, amount), "one_year") > CASES["genins"]["one_year_se"]


@pytest.mark.parametrize(
    ("triangle", "reason"),
    [
        (changed(2, 3, np.nan), "origin 3 has no amount at age 4"),
        (changed(2, 7, np.nan), "origin 3 has no amount at age 8"),
        (changed(4, 0, np.nan), "origin 5 has no amount at age 1"),
        (changed(4, 6, 1e6), "origin 5 has 7 amounts, which runs past"),
        (changed(slice(None), 0, 0), "age 1 sums to 0 over origins 1 to 9"),
        (changed(0, 9, 0), "age 10 sums to 0 over origin 1,"),
        (np.delete(changed(0, 0, 1), 2, axis=0), "origin 1 has 10 amounts.*give every origin"),
        (TAYLOR_ASHE[::-1], "oldest origin first"),
        (np.ones((4, 4)), "Leave blank"),
        (SMALL, "too few for a variance. Give at least 4 origin years"),
    ],
)
def test_a_bad_triangle_is_refused_with_its_place(triangle, reason):
    with pytest.raises(InputError, match=reason):
        reserve_se(triangle, "one_year")


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"tail": 0.05}, "write 1.05"),
        ({"tail": 5}, "write 1.05"),
        ({"excluded": [(11, 1)]}, '"11" is no origin'),
        ({"excluded": [(9, 2)]}, "origin 9 has no link ratio from age 2"),
        ({"excluded": [(1, 9)]}, "no link ratio from age 9 is left"),
        ({"tenors": [1]}, "without spot_rates"),
        ({"spot_rates": 0.03, "tenors": 1.05}, "looks like a tail"),
    ],
)
def test_a_bad_option_is_refused(options, reason):
    with pytest.raises(InputError, match=reason):
        reserve_bel(TAYLOR_ASHE, **options)
