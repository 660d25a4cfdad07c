import numpy as np
import pytest

from tests.core.rates.reference import month_ends, random_rates
from xlec import InputError
from xlec.core.rates import RateHistory
from xlec.core.rates.choices import choose
from xlec.core.rates.synthetic import synthetic_history


def test_late_stopped_and_constant_tenors_are_left_out():
    rates = random_rates(400, 6)
    rates[:380, 0] = rates[390:, 1] = rates[:50, 5] = np.nan
    rates[:, 2] = 0.03
    chosen = choose(RateHistory(rates, [1, 2, 3, 5, 10, 30], month_ends(400)))
    assert chosen.left_out == {1: "sparse", 2: "stopped", 3: "constant"}
    assert (chosen.incomplete_dates, chosen.changes) == (50, 349)


def test_the_base_curve_is_the_latest_that_has_half_the_tenors():
    rates = random_rates(100, 4)
    rates[-1, 1:] = rates[-3:, 1] = np.nan
    chosen = choose(RateHistory(rates, [1, 2, 3, 4], month_ends(100)))
    assert chosen.left_out == {2: "stopped"}
    assert chosen.sample.dates[-1] == month_ends(100)[-2]


def test_a_dense_grid_keeps_its_key_tenors():
    chosen = choose(RateHistory(random_rates(60, 24), np.arange(1, 25), month_ends(60)))
    assert list(chosen.sample.tenors) == [1, 2, 3, 5, 7, 10, 15, 20, 24]


@pytest.mark.parametrize(
    ("lowest", "shift"), [(0.02, 0), (0.01, 0), (0.009, 0.0025), (0, 0.01), (-0.0091, 0.02)]
)
def test_the_floor_lies_at_least_a_point_under_the_lowest_rate(lowest, shift):
    rates = random_rates()
    history = RateHistory(rates - rates.min() + lowest, [1, 2, 3, 4], month_ends(61))
    assert choose(history).shift == shift


@pytest.mark.parametrize(
    ("rows", "days", "frequency"),
    [(900, 1, "monthly"), (300, 1, "weekly"), (60, 1, "daily"), (40, 91, "quarterly")],
)
def test_the_frequency_suits_the_dates(rows, days, frequency):
    dates = np.datetime64("2010-02-15") + (days * np.arange(rows)).astype("m8[D]")
    assert choose(RateHistory(random_rates(rows, 2), [1, 2], dates)).frequency == frequency


def test_a_history_too_short_is_refused_by_name():
    with pytest.raises(InputError, match=r"mine\.csv is too short"):
        choose(RateHistory(random_rates(4, 2), [1, 2], month_ends(4), "mine.csv"))


def test_the_synthetic_history_shows_the_threshold_that_it_was_drawn_with():
    fit = choose(synthetic_history()).fit
    assert fit.lower < 0.055 < fit.upper
