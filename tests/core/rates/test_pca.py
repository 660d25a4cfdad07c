import numpy as np
import pandas as pd
import pytest

from tests.core.rates import reference
from tests.core.rates.reference import Z, month_ends, random_rates
from xlec import InputError
from xlec.core.rates import (
    RateHistory,
    discount_value,
    interest_ec,
    pca_scenarios,
    pca_shock,
    principal_components,
    rate_correlation,
)

TENORS = [1, 3, 10, 20]
FLOWS, TIMES = [300, 900, -1100, 50], [0.5, 15, 8, 40]
HISTORY = RateHistory(random_rates(), TENORS)


@pytest.mark.parametrize(("lowered", "shift"), [(0, 0), (0.035, 0.04)])
@pytest.mark.parametrize(
    ("frequency", "per_year"), [("daily", 252), ("monthly", 12), ("annual", 1)]
)
def test_capital_matches_an_independent_calculation(lowered, shift, frequency, per_year):
    rates = random_rates() - lowered
    curves = pca_scenarios(RateHistory(rates, TENORS), 0.03, 0.9975, frequency, shift)
    expected = reference.capital(
        FLOWS, TIMES, TENORS, rates, 0.03, shift=shift, confidence=0.9975, per_year=per_year
    )
    assert interest_ec(FLOWS, TIMES, curves) == pytest.approx(expected, rel=1e-10)
    assert min(curves.up.min(), curves.down.min()) > -shift


@pytest.mark.parametrize("seed", range(5))
def test_up_means_a_rise_a_steepening_and_a_hump(seed):
    level, slope, hump = principal_components(random_rates(columns=5, seed=seed), 0.04).loadings[:3]
    assert level.sum() > 0
    assert slope[-1] > slope[0]
    assert hump[2] > (hump[0] + hump[-1]) / 2


def test_capital_scales_with_the_currency_and_rises_with_confidence():
    low, high = (pca_scenarios(HISTORY, 0.04, level) for level in (0.995, 0.9995))
    capital = interest_ec(FLOWS, TIMES, low)
    assert interest_ec(np.multiply(FLOWS, 1e6), TIMES, low) == pytest.approx(1e6 * capital)
    assert interest_ec(FLOWS[::-1], TIMES[::-1], low) == pytest.approx(capital)
    assert interest_ec(FLOWS, TIMES, high) > capital


def test_a_base_curve_takes_the_same_transformed_shock():
    moves = [
        pca_shock(HISTORY, 0.001, 2, "down", base_curve=[level] * 4) - level for level in (0.1, 0.2)
    ]
    assert moves[0] == pytest.approx(moves[1])


@pytest.mark.parametrize(
    ("frequency", "rule", "per_year"),
    [("weekly", "W-SUN", 52), ("monthly", "ME", 12), ("quarterly", "QE", 4), ("annual", "YE", 1)],
)
def test_thinning_and_gaps_agree_with_pandas(frequency, rule, per_year):
    days = pd.bdate_range("1965-03-03", "1979-08-15")
    rates = pd.Series(0.2 + np.random.default_rng(2).normal(0, 5e-4, len(days)).cumsum(), days)
    rates = rates[rates.index.year != 1972]
    changes = rates.resample(rule).last().diff().dropna()
    fit = principal_components(rates.sample(frac=1, random_state=1), 0.01, frequency)
    assert fit.changes == len(changes)
    assert fit.variances[0] == pytest.approx(changes.var() * per_year)


def test_daily_changes_span_a_weekend_but_not_a_missing_weekday():
    days = np.delete(np.busday_offset("2024-01-01", np.arange(20)), 7)
    history = RateHistory(random_rates(19, 1), dates=days)
    assert principal_components(history, 0.04, "daily").changes == 17


def test_a_history_quoted_at_weekends_has_365_days_a_year():
    rates = random_rates(70, 1)
    history = RateHistory(rates, dates=np.datetime64("2024-01-01") + np.arange(70).astype("m8[D]"))
    expected = rates[-1, 0] + Z * np.sqrt(365) * np.diff(rates[:, 0]).std(ddof=1)
    assert pca_shock(history, 0.001, 1, "up", frequency="daily") == pytest.approx([expected])


def test_a_pandas_table_keeps_its_tenors_and_dates():
    table = pd.DataFrame(random_rates(), month_ends(61), TENORS)[::-1]
    found, expected = pca_scenarios(table, 0.04), pca_scenarios(HISTORY, 0.04)
    assert list(found.tenors) == TENORS
    assert found.up == pytest.approx(expected.up)
    with pytest.raises(InputError, match="tenors must hold numbers"):
        pca_scenarios(table.rename(columns=lambda years: f"{years}Y"), 0.04)


@pytest.mark.parametrize(
    ("compounding", "growth"),
    [("annual", 1.06), ("semiannual", 1.03**2), ("monthly", 1.005**12), ("continuous", np.e**0.06)],
)
def test_compounding(compounding, growth):
    assert discount_value(100, 2.5, 0.06, None, compounding) == pytest.approx(100 / growth**2.5)


def test_a_curve_is_linear_inside_and_flat_outside():
    expected = 1 / 1.02**0.5 + 1 / 1.03**2 + 1 / 1.06**9 + 1
    assert discount_value([1] * 4, [0.5, 2, 9, 0], [0.06, 0.02], [5, 1]) == pytest.approx(expected)


def test_correlation_uses_the_shared_periods_and_tenors():
    first, second = random_rates(seed=1), random_rates(seed=1) + random_rates(seed=2)
    nominal = RateHistory(first, TENORS, month_ends(61))
    real = RateHistory(second[10:, 1:], [3, 10, 30], month_ends(61)[10:] - np.timedelta64(3, "D"))

    def expected(columns):
        levels = [rates[10:, columns].mean(axis=1) for rates in (first, second)]
        return np.corrcoef(np.diff(levels))[0, 1]

    assert rate_correlation(nominal, real) == pytest.approx(expected([1, 2]))
    assert rate_correlation(nominal, real, tenor=10) == pytest.approx(expected([2]))
