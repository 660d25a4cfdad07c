import math
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from tests.core.premium.random_models import random_model, random_severity
from tests.core.premium.reference import AGGREGATE_CASES, model_of, survival
from xlec import InputError
from xlec.core.cache import forget_all
from xlec.core.premium import premium_summary, sim_premium_scr, sim_premium_summary, simulation
from xlec.core.premium.model import build_model

PAIR = model_of(AGGREGATE_CASES["pair-155-17"])


def years(model, runs, seed=1):
    totals = np.empty(runs)
    simulation.fill_years(totals, 0, model, seed)
    return totals


@pytest.mark.parametrize("seed", range(40))
def test_claims_follow_their_distribution(seed):
    distribution = random_severity(np.random.default_rng(seed))
    claims = years(build_model("binomial(1, 1)", distribution), 8000, seed)
    assert stats.kstest(claims, lambda x: 1 - survival(distribution, x)).pvalue > 1e-4


def test_every_claim_goes_to_its_own_year_across_pieces():
    model = build_model("binomial(50001, 1)", "pareto1(2, 9)", retention=1)
    assert set(years(model, 50)) == {50001}


def test_interval_covers_the_exact_figure_over_random_distributions():
    covered, scores = 0, []
    for seed in range(200):
        model = random_model(np.random.default_rng(seed), 0.1, 30)
        exact = premium_summary(0, **model)
        runs = round(40 / (1 - model["confidence"]))
        found = sim_premium_summary(0, **model, runs=runs, seed=seed)
        covered += found.low - exact.error <= exact.scr <= found.high + exact.error
        if found.standard_error > 100 * exact.error:
            scores.append((found.scr - exact.scr) / found.standard_error)
    # True coverage of 95% falls outside these limits once in a thousand sets of 200.
    assert 179 <= covered < 200
    assert 0.8 < np.std(scores) < 1.3
    assert abs(np.mean(scores)) < 0.35


def test_one_seed_gives_one_result_on_any_number_of_threads(monkeypatch):
    results = set()
    for threads in (1, 2, 7):
        forget_all()
        monkeypatch.setattr("xlec.core.sampling.thread_count", lambda threads=threads: threads)
        results.add(sim_premium_summary("mean", **PAIR, runs=30_000, seed=5))
    assert len(results) == 1
    assert sim_premium_scr("mean", **PAIR, runs=30_000, seed=6) != results.pop().scr


def test_tolerance_adds_runs_and_equals_a_fixed_job_of_that_length():
    found = sim_premium_summary("mean", 3, "gamma(2, 10)", tolerance=0.005)
    assert found.runs > 15_000
    assert found.standard_error <= 0.005 * found.scr
    assert found == sim_premium_summary("mean", 3, "gamma(2, 10)", runs=found.runs)


def test_too_few_runs_leave_the_interval_open():
    # The largest of n years lies under the quantile with probability 0.995^n: 2.5% at n = 736.
    assert sim_premium_summary(0, 3, "gamma(2, 10)", runs=735).high == math.inf
    assert sim_premium_summary(0, 3, "gamma(2, 10)", runs=736).high < math.inf


def test_memory_does_not_grow_with_the_claims_in_a_year(monkeypatch):
    monkeypatch.setattr("xlec.core.sampling.thread_count", lambda: 2)
    model = build_model(5e6, "exponential(1)")
    tracemalloc.start()
    totals = years(model, 2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert totals == pytest.approx(5e6, rel=0.003)
    assert peak < 10e6


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"frequency": 1e6}, "past the limit of 5,000,000,000. Use PREMIUM_SCR"),
        ({"frequency": 1e4, "moderate": "gamma(2, 1, lower=30)"}, "Use PREMIUM_SCR"),
        ({"tolerance": 1e-6}, "would need about .* Use PREMIUM_SCR"),
        ({"tolerance": 5}, "between 0 and 1"),
        ({"runs": 199}, "needs at least 200"),
        ({"moderate": "pareto1(0.001, 1)"}, "too large"),
    ],
)
def test_refusal(arguments, reason):
    with pytest.raises(InputError, match=reason):
        sim_premium_scr(0, **{"frequency": 3, "moderate": "gamma(2, 10)", **arguments})
