"""Listings whose truth is known: seeded synthetic ones, and likelihoods written out with SciPy."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from tests.books.claims import quantiles
from tests.core.premium.synthetic_listing import LAST_YEAR, Process
from xlec import InputError, call, functions
from xlec.core.fitting.censored import Losses, fit_censored
from xlec.core.fitting.reporting import fit_delays
from xlec.core.premium import (
    LineSettings,
    PolicyTerms,
    YearObserved,
    claims_listing,
    fit_listing,
    fit_severity,
    line_bootstrap,
    listing_checks,
    premium_lines,
    premium_scr,
)
from xlec.core.premium.listing.terms import Terms

USUAL = Process()
NAMED = LineSettings(moderate_family="lognormal", severe_family="lognormal")
KNOWN = replace(NAMED, trend=USUAL.inflation)
true_scr = cache(Process.true_scr)


def fitted(listing, settings=KNOWN, years=()):
    [fit] = fit_listing(listing, [settings], years)
    return fit


def scr(fit):
    return premium_lines([fit.model]).gross


def doubts(fit):
    return [row.check for row in listing_checks([fit]) if row.warning]


@pytest.mark.parametrize(
    ("family", "law", "start"),
    [
        ("exponential", lambda mean: stats.expon(scale=mean), [4000]),
        ("lognormal", lambda mu, sigma: stats.lognorm(sigma, scale=math.exp(mu)), [8, 1]),
        ("gamma", lambda shape, scale: stats.gamma(shape, scale=scale), [1, 4000]),
        ("weibull", lambda shape, scale: stats.weibull_min(shape, scale=scale), [1, 4000]),
        ("lomax", lambda shape, scale: stats.lomax(shape, scale=scale), [3, 9000]),
        ("burr", lambda one, two, scale: stats.burr12(two, one, scale=scale), [2, 1.4, 5000]),
    ],
)
def test_a_censored_and_truncated_fit_is_the_top_of_its_likelihood(family, law, start):
    generator = np.random.default_rng(1)
    sizes = law(*start).rvs(400, random_state=generator)
    starts, ends = generator.choice([0, 500, 1500], 400), generator.choice([9000, np.inf], 400)
    losses = Losses(np.minimum(sizes, ends), starts.astype(float), ends)[sizes > starts]

    def cost(logs):
        found, cut = law(*np.exp(logs)), losses.censored
        seen = found.logpdf(losses.exact).sum() + found.logsf(losses.sizes[cut]).sum()
        return found.logsf(losses.starts).sum() - seen

    top = optimize.minimize(cost, np.log(start), method="Nelder-Mead")
    fit = fit_censored(family, losses, 0.0)[0]
    assert fit.log_likelihood == pytest.approx(-top.fun, abs=1e-3)
    assert fit.law.parameters == pytest.approx(np.exp(top.x), rel=5e-3)
    assert fit.ks * math.sqrt(len(losses.exact)) < 1.358


def test_without_censoring_the_fit_is_the_ordinary_one():
    sizes = quantiles(5000, "lognormal", (8, 1.2))
    sizes = sizes[sizes > 900]
    losses = Losses(sizes, np.full(len(sizes), 900.0), np.full(len(sizes), np.inf))
    fit, share = fit_censored("lognormal", losses, 900.0, 20_000.0)
    ordinary = fit_severity(sizes, "lognormal", 900, 20_000)
    assert fit.law.parameters == pytest.approx(ordinary.parameters, rel=1e-4)
    assert share == pytest.approx(np.mean(sizes > 20_000), rel=1e-4)


def test_delays_in_whole_years_are_the_chain_ladders():
    triangle = {0: [50, 30, 20], 1: [60, 20], 2: [70]}
    pairs = [
        (lag, 2 - y) for y, row in triangle.items() for lag, n in enumerate(row) for _ in range(n)
    ]
    shares = fit_delays(*np.array(pairs, float).T).within(np.array([0.0, 1, 2]))
    assert shares == pytest.approx([110 / 160 * 0.8, 0.8, 1])


def test_one_stray_old_claim_does_not_develop_the_others():
    lags, waits = np.append(np.arange(100) / 1000, 19), np.append(np.linspace(1, 3, 100), 20)
    assert fit_delays(lags, waits).within(np.array([1.0])) == 1


def test_a_listing_with_every_trouble_gives_the_true_scr_and_no_doubt():
    fit = fitted(USUAL.listing(0), LineSettings())
    assert scr(fit) == pytest.approx(true_scr(USUAL), rel=0.1)
    assert fit.settings.trend == pytest.approx(0.06, abs=3 * fit.prepared.growth.error)
    # The mean over a year of 1 − exp(−wait/0.8).
    assert fit.years.reported[-1] == pytest.approx(1 - 0.8 * -math.expm1(-1 / 0.8), abs=0.02)
    shares = {(p.deductible, p.limit): p.share for p in fit.model.policies}
    assert shares == pytest.approx({(d, u): share for share, d, u in USUAL.policies}, abs=0.02)
    assert doubts(fit) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "process",
    [USUAL, Process(losses=1500, sigma=1, inflation=0.1, mean_lag=0.3, policies=((1, 1500, 2e4),))],
)
def test_the_automatic_scr_centres_on_the_truth(process):
    ratios = [scr(fitted(process.listing(seed), LineSettings())) for seed in range(12)]
    ratios = np.array(ratios) / true_scr(process)
    print(np.quantile(ratios, [0, 0.5, 1]).round(3))
    assert np.median(ratios) == pytest.approx(1, abs=0.04)


def test_every_way_to_state_the_same_claims_gives_the_same_scr():
    given = USUAL.columns(1)
    expected = scr(fitted(claims_listing(**given)))
    amounts, deductibles, limits = (given[key] for key in ("amounts", "deductibles", "limits"))
    for change, reading in (
        ({"limits": limits + deductibles}, ("net", "loss")),
        ({"amounts": amounts + deductibles}, ("gross", "payment")),
    ):
        fit = fitted(claims_listing(**given | change))
        assert (fit.settings.amounts, fit.settings.limit_on) == reading
        assert scr(fit) == pytest.approx(expected, rel=1e-4)
    years = range(LAST_YEAR - 7, LAST_YEAR + 1)
    index = [YearObserved(year, index=100 * 1.06 ** (year - 2000)) for year in years]
    assert scr(fitted(claims_listing(**given), NAMED, index)) == pytest.approx(expected, rel=1e-4)


def test_report_years_alone_develop_the_counts():
    given = USUAL.columns(1)
    ends = given["reported"].astype("datetime64[Y]") + np.timedelta64(1, "Y")
    ends = ends.astype("datetime64[D]") - np.timedelta64(1, "D")
    years = given["dates"].astype("datetime64[Y]").astype(int) + 1970
    fit = fitted(claims_listing(**given | {"dates": None, "years": years, "reported": ends}))
    assert fit.years.reported[-1] == pytest.approx(0.43, abs=0.02)


def test_a_deductible_that_was_raised_holds_for_next_year():
    old, new = (replace(USUAL, policies=((1, d, 100_000),)) for d in (500, 3000))
    parts = [(old.columns(1), np.less), (new.columns(2), np.greater_equal)]
    split = np.datetime64("2022-01-01")
    given = {
        k: np.concatenate([c[k][side(c["dates"], split)] for c, side in parts]) for k in parts[0][0]
    }
    fit = fitted(claims_listing(**given))
    assert [p.deductible for p in fit.model.policies] == [3000]
    assert scr(fit) == pytest.approx(true_scr(new), rel=0.06)
    assert doubts(fit) == []


def test_next_years_terms_replace_the_listed_ones():
    fit = fitted(USUAL.listing(1), replace(KNOWN, next_deductible=4000, next_limit=30_000))
    assert scr(fit) == pytest.approx(true_scr(replace(USUAL, policies=((1, 4000, 3e4),))), rel=0.04)


def test_a_limit_for_each_policy_is_grouped_with_little_loss():
    deductibles, limits = 100.0 * (np.arange(100) % 20), np.geomspace(5000, 2e5, 100)
    each = [PolicyTerms(0.01, *terms) for terms in zip(deductibles, limits, strict=True)]
    grouped = Terms(deductibles, limits, "net", "payment").policies(np.ones(100))
    exact, near = (
        premium_scr("mean", 900, "lognormal(8, 1.3)", policies=p) for p in (each, grouped)
    )
    assert len(grouped) <= 30
    assert exact < near < 1.01 * exact


def test_a_cap_is_refused_until_it_is_given_and_then_gives_the_true_scr():
    amounts = np.minimum(quantiles(3000, "lognormal", (8, 1.5)), 35_000)
    with pytest.raises(InputError, match="stop at exactly 35,000"):
        fitted(claims_listing(amounts), LineSettings(period=10))
    fit = fitted(claims_listing(amounts), LineSettings(period=10, limit=35_000))
    assert scr(fit) == pytest.approx(536_358, rel=0.002)


def test_a_growing_book_is_fitted_at_next_years_rate():
    years = np.repeat(range(2017, 2025), (200 * 1.1 ** np.arange(8)).round().astype(int))
    fit = fitted(claims_listing(quantiles(len(years), "gamma", (4, 1000)), years), LineSettings())
    assert scr(fit) == pytest.approx(premium_scr("mean", 200 * 1.1**8, "gamma(4, 1000)"), rel=0.01)
    assert doubts(fit) == []


def test_what_is_left_untreated_is_a_doubt():
    assert "size_trend" in doubts(fitted(USUAL.listing(1), replace(NAMED, trend=0)))
    assert "last_years" in doubts(fitted(USUAL.listing(1), replace(KNOWN, develop=False)))
    assert "late_claims" in doubts(fitted(replace(USUAL, mean_lag=4, years=4).listing(1)))
    given = USUAL.columns(1)
    assert "over_limit" in doubts(fitted(claims_listing(**given | {"limits": given["limits"] / 4})))
    high = replace(USUAL, policies=((1, 3000, 1e5),)).listing(1)
    assert "lower_deductible" in doubts(fitted(high, replace(KNOWN, next_deductible=0)))


def test_a_rise_that_a_small_line_hides_is_a_doubt_until_it_is_typed():
    """Prices rise by 6% a year, and the estimates are from -2% to 3%."""
    small = Process(losses=170, mean_lag=0.3, policies=((1, 2000, 1e5),))
    for seed in (1, 6, 7):
        fit = fitted(small.listing(seed), NAMED)
        assert (fit.settings.trend, doubts(fit)) == (0, ["unclear_trend"])
    assert doubts(fitted(small.listing(1))) == []


@pytest.mark.slow
def test_the_bootstrap_holds_the_scr_and_widens_with_an_estimated_trend():
    listing = replace(USUAL, losses=400).listing(0)
    estimated = fitted(listing, NAMED)
    typed = fitted(listing, replace(NAMED, trend=estimated.settings.trend))
    wide, narrow = (line_bootstrap(fit, samples=20, level=0.8) for fit in (estimated, typed))
    assert wide.low < wide.scr == narrow.scr < wide.high
    assert (wide.failed, narrow.failed) == (0, 0)
    assert wide.high - wide.low > narrow.high - narrow.low


def test_the_qis1_bootstrap_surrounds_the_qis1_figure_under_deductibles_and_limits():
    fit = fitted(replace(USUAL, losses=400).listing(0))
    interval = line_bootstrap(fit, samples=20, level=0.8, method="qis1")
    assert interval.scr == pytest.approx(premium_lines([fit.model], method="qis1").gross)
    assert interval.failed == 0
    assert interval.low < interval.scr < interval.high


def test_the_worksheet_functions_hand_a_fit_on_whole():
    names = {"amounts": "Incurred", "dates": "Accident date", "reported": "Report date"}
    names |= {"deductibles": "Deductible", "limits": "Limit"}
    frames = [pd.DataFrame(USUAL.columns(n)).assign(Line=name) for n, name in enumerate("AB")]
    claims = pd.concat(frames, ignore_index=True).rename(columns=names)
    lines = [["trend", "moderate_family", "severe_family"], [0.06, "lognormal", "lognormal"]]
    models, policies = (
        functions.listing_fit(claims, lines),
        functions.listing_policies(claims, lines),
    )
    first, second = (scr(fitted(USUAL.listing(seed))) for seed in range(2))
    total = math.sqrt(first**2 + second**2 + first * second)
    assert functions.premium_lines_scr(models, 0.5, policies) == pytest.approx(total)
    assert functions.listing_scr(claims, lines, correlation=0.5) == pytest.approx(total)
    with pytest.raises(InputError, match="listing_policies"):
        functions.premium_lines_scr(models, 0.5)


CLAIMS = [["year", "amount", "line"], *([2021 + n % 3, 100 * 1.1**n, "A"] for n in range(60))]
SHORT = [[2021, 300, 20], [2022, 310, 20], [2023, 295, 20], [2024, 90, 20]]


@pytest.mark.parametrize(
    ("claims", "lines", "years", "words"),
    [
        ([*CLAIMS, [2021, 5, ""]], "", "", "claim 61 has no line"),
        ([*CLAIMS, [2021, 5, "B"]], "", "", '"B": there are 1 different amounts'),
        ([*CLAIMS, [45_000, 5, "A"]], "", "", "A date goes in the column date"),
        (CLAIMS, [["line", "trend"], ["B", 0.05]], "", '"B" is no line'),
        (CLAIMS, [["line", "trend"], ["A", 5]], "", "row 1: trend is 5"),
        (CLAIMS, [["limit", "deductible", "limit_on"], [50, 80, "loss"]], "", "leaves nothing"),
        (CLAIMS, "", [["year", "exposure"], [2021, 1], [2022, 1]], "years lacks 2023"),
        (CLAIMS, "", [["year", "part"], *([2021 + n % 3, 1] for n in range(4))], "given twice"),
        (CLAIMS, "", [["year", "index"], [2021, 1], [2022, ""], [2023, 1]], "2022 has no index"),
        (CLAIMS, "", [["year", "count"], [2021, 9], [2022, ""], [2023, ""]], "count of 2021"),
        (CLAIMS, "", [["year", "count", "severe"], *SHORT], "from 2024"),
    ],
)
def test_bad_input_is_refused_with_its_place(claims, lines, years, words):
    assert words in call("LISTING_SCR", claims, lines, years).reason
