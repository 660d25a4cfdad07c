import numpy as np
import pytest
from scipy.stats import norm

from xlec import InputError
from xlec.core.rates import rate_threshold, rate_volatility, threshold_fit


def simulated(threshold, seed, rows=3000, tenors=4, shared=0.0, shift=0.0):
    """Rates whose steps have a deviation of 3% of min(r, θ) + s, pulled gently towards 4%."""
    rng = np.random.default_rng(seed)
    draws = np.sqrt(shared) * rng.normal(size=(rows, 1))
    draws = draws + np.sqrt(1 - shared) * rng.normal(size=(rows, tenors))
    rates = np.full((rows, tenors), 0.04)
    for row in range(1, rows):
        last = rates[row - 1]
        size = 0.03 * (np.minimum(last, threshold) + shift)
        rates[row] = last + size * (draws[row] + 1.5 * (0.04 - last))
    return rates


@pytest.mark.parametrize(("threshold", "shift"), [(0.03, 0), (0.045, 0), (0.02, 0.02)])
def test_the_true_threshold_is_recovered(threshold, shift):
    assert rate_threshold(simulated(threshold, 1, shift=shift), shift) == pytest.approx(
        threshold, abs=0.003
    )


def test_the_estimate_maximises_the_normal_likelihood():
    rates = simulated(0.035, 2, rows=500)

    def likelihood(threshold):
        shape = np.minimum(rates[:-1], threshold)
        scales = np.sqrt(np.mean((np.diff(rates, axis=0) / shape) ** 2, axis=0))
        return norm.logpdf(np.diff(rates, axis=0), 0, scales * shape).sum()

    trials = np.linspace(rates.min(), rates.max(), 300)
    assert likelihood(threshold_fit(rates).threshold) >= max(map(likelihood, trials)) - 1e-3


@pytest.mark.parametrize("rows", [60, 240, pytest.param(1200, marks=pytest.mark.slow)])
def test_the_interval_covers_the_truth_when_tenors_move_together(rows):
    fits = [threshold_fit(simulated(0.035, seed, rows, 8, shared=0.95)) for seed in range(200)]
    limits = np.array([(fit.lower or 0, fit.upper or 1) for fit in fits])
    # A 95% interval misses more than 19 of 200 about once in 400 trials.
    assert ((limits[:, 0] > 0.035) | (limits[:, 1] < 0.035)).sum() <= 19
    assert rows < 1200 or np.median(np.diff(limits)) < 0.02


def test_copies_of_a_tenor_add_no_confidence():
    rates = simulated(0.035, 3, tenors=1)
    few, many = threshold_fit(np.tile(rates, 4)), threshold_fit(np.tile(rates, 40))
    assert (many.lower, many.upper) == pytest.approx((few.lower, few.upper))


@pytest.mark.parametrize(("threshold", "bend"), [(0.005, "below"), (0.5, "above")])
def test_a_bend_outside_the_range_is_reported(threshold, bend):
    rates = simulated(threshold, 4)
    fit = threshold_fit(rates)
    assert (fit.bend, fit.lower is None, fit.upper is None) == (
        bend,
        bend == "below",
        bend == "above",
    )
    with pytest.raises(InputError, match=f"bend {bend} that range"):
        rate_threshold(rates)


def test_volatility_rises_to_the_threshold_and_stays_flat():
    bands = rate_volatility(simulated(0.035, 5), 0.035, bands=8)
    truth = 0.03 * np.minimum(bands.levels, 0.035)
    assert bands.changes.sum() == 2999 * 4
    assert bands.observed == pytest.approx(truth, rel=0.07)  # 1,500 changes each: an error of 2%
    assert bands.fitted == pytest.approx(truth, rel=0.05)
