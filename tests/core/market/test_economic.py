"""Each market risk's capital against sums done by hand, and against the one-curve functions."""

import numpy as np
import pandas as pd
import pytest

import xlec.functions as xf
from tests.core.capital.calls import value
from xlec import call

DAY, YEAR = np.datetime64("2025-12-31"), np.timedelta64(365, "D")
SPREADS = [0.004, 0.006, 0.009, 0.015, 0.03, 0.05, 0.09]
CURVES = [["tenor", "EUR", "USD"], [1, 0.02, 0.04], [5, 0.025, 0.04], [20, 0.03, 0.04]]
ASSETS = [
    ["class", "currency", "rating", "nominal", "coupon", "maturity", "value"],
    ["corporate", "EUR", "A", 1000, 0, str(DAY + 5 * YEAR), 1000 / 1.045**5],
    ["corporate", "USD", "BBB", 500, 0, str(DAY + 2 * YEAR), 500 / 1.045**2],
    ["equity_type1", "EUR", None, None, None, None, 200],
    ["fund", "EUR", None, None, None, None, 50],
    ["property", "EUR", None, None, None, None, 80],
    ["unit_linked", "USD", None, None, None, None, 9999],
]
OWED = [["time", "currency", "amount"], [20, "EUR", 1500], [1, "USD", 1040]]
SHOCKS = [
    ["risk", "currency", "down", "up", "exposure", "threshold", "shift", "method"],
    ["interest", None, -0.01, 0.015, None, None, None, None],
    ["equity", None, -0.4, 0.5, None, None, None, None],
    ["volatility", None, -0.4, 1.5, -30, None, None, None],
    ["property", None, -0.25, 0.3, None, None, None, None],
    ["currency", None, -0.2, 0.25, None, None, None, None],
    ["spread", None, -0.5, 1, None, None, None, None],
]
MONTHS = pd.date_range("2005-01-01", periods=200, freq="MS")
draws = np.random.default_rng(7)
_walks = draws.normal(0, 1, (200, 6)).cumsum(axis=0)
RATES = pd.DataFrame(
    0.03 * np.exp(0.03 * _walks[:, :1] + 0.01 * _walks[:, 1:4]), MONTHS, ["1Y", "5Y", "20Y"]
)
INDICES = pd.DataFrame(
    {
        "equity": np.exp(0.05 * _walks[:, 4]),
        "USD": np.exp(0.02 * _walks[:, 4] + 0.01 * _walks[:, 5]),
        "spread": 0.01 * np.exp(-0.04 * _walks[:, 4] + 0.04 * _walks[:, 0]),
    },
    MONTHS,
)


def dated(frame, *first):
    rows = ([*first, str(day.date()), *row] for day, *row in frame.itertuples())
    return [[*["currency"] * len(first), "date", *frame.columns], *rows]


def cells(shocks=SHOCKS, indices=None, rates=None, assets=ASSETS):
    terms = [["currency", "exchange_rate"], ["USD", 0.9]]
    return assets, str(DAY), CURVES, "EUR", shocks, SPREADS, indices, rates, "", "", OWED, terms


def factors(*given, **named):
    header, *rows = value("MARKET_RISK_TABLE", *cells(*given, **named))
    return {f"{row[0]} {row[1]}".strip(): dict(zip(header, row, strict=True)) for row in rows}


def test_typed_shocks():
    dollars = 500 / 1.045**2 - 900
    expected = {
        "interest EUR": 1500 / 1.02**20 - 1500 / 1.03**20 - 1000 / 1.035**5 + 1000 / 1.045**5,
        "interest USD": 500 / 1.045**2 - 500 / 1.06**2 - 900 + 936 / 1.055,
        "equity": 100,
        "volatility": 45,
        "property": 20,
        "currency USD": -0.25 * dollars,
        # The first bond's own spread doubles. The second's is under its rating's, which is added.
        "spread": 1000 / 1.045**5 - 1000 / 1.065**5 + 500 / 1.045**2 - 500 / 1.06**2,
    }
    assert {name: row["capital"] for name, row in factors().items()} == pytest.approx(expected)


def test_the_pca_on_todays_curve_is_that_of_the_interest_rate_functions():
    shocks = [*SHOCKS, ["interest", "EUR", None, None, None, 0.025, 0, None]]
    riskless = ["exempt_government", "EUR", None, 1000, 0, str(DAY + 5 * YEAR), 1000 / 1.025**5]
    given = {"shocks": shocks, "rates": dated(RATES, "EUR"), "assets": [ASSETS[0], riskless]}
    found, base = factors(**given)["interest EUR"], [0.02, 0.025, 0.03]
    flows = ([1000, -1500], [5, 20])
    test = xf.interest_backtest(*flows, RATES, 0.025, base_curve=base).iloc[0]
    assert found["source"] == "pca"
    assert {key: found[key] for key in test.index} == pytest.approx(test.to_dict())
    deficits = xf.interest_deficits(*flows, xf.pca_scenarios(RATES, 0.025, base_curve=base))
    parts = [row[2:5] for row in value("MARKET_RATE_TABLE", *cells(**given))[1:]]
    assert np.array(parts) == pytest.approx(deficits.to_numpy())


def test_a_curve_below_the_history_gets_a_shift_that_admits_it():
    given = list(cells(rates=dated(RATES, "EUR")))
    given[2] = [CURVES[0], [1, -0.006, 0.04], [20, 0.03, 0.04]]
    assert value("MARKET_RATE_TABLE", *given)[1][6] == pytest.approx(0.0175)


def test_a_history_gives_the_worse_estimate_on_the_side_that_loses():
    found = factors(indices=dated(INDICES))
    both = [xf.index_shock(INDICES["USD"], "up", way) for way in ("lognormal", "empirical")]
    dollars = found["currency USD"]
    assert dollars["capital"] == pytest.approx(-dollars["exposure"] * max(both))
    assert (dollars["moves"], found["property"]["moves"]) == (188, "")


def test_a_short_history_gives_at_least_the_typed_shock():
    calm = INDICES[:60] ** 0.1
    found = factors(indices=dated(calm), rates=dated(0.03 + RATES[:60] / 20, "EUR"))
    typed = factors()
    for name in ("equity", "interest EUR"):
        assert (found[name]["source"], found[name]["capital"]) == ("typed", typed[name]["capital"])


def test_correlations_carry_the_sign_of_the_position():
    losses = value("MARKET_LOSSES", *cells(indices=dated(INDICES)))
    changes = (INDICES / INDICES.shift(12) - 1).corr()
    pairs = {(a, b): x for a, b, _, x in value("MARKET_CORRELATION_TABLE", losses)[1:]}
    assert pairs["equity", "currency"] == pytest.approx(-changes["equity"]["USD"])  # short dollars
    assert pairs["equity", "spread"] == pytest.approx(-changes["equity"]["spread"], abs=0.01)
    risks = ["equity", "currency", "spread", "credit"]
    typed = [["", *risks], *([a, *(float(a == b) for b in risks)] for a in risks)]
    for use, expected in (("estimate", pairs["equity", "currency"]), ("prudent", 0), ("typed", 0)):
        matrix = value("MARKET_CORRELATION", losses, typed, use)
        assert (matrix[1][2], matrix[1][4]) == pytest.approx((expected, 0))
    short = value("MARKET_LOSSES", *cells(indices=dated(INDICES[:100])))
    assert value("MARKET_CORRELATION", short, typed, "estimate") == typed


def test_a_small_currencys_short_history_costs_no_months():
    rates = dated(RATES, "EUR") + dated(RATES[:40], "USD")[1:]
    assert len(value("MARKET_LOSSES", *cells(rates=rates))) == 1 + 188


def with_row(*row):
    return {"shocks": [*SHOCKS[:2], *SHOCKS[3:], [*row, *[None] * (8 - len(row))]]}


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (with_row("equity", None, 0.4, 0.5), "Write a fall as negative"),
        (with_row("equity", None, -0.4, 50), "If that is a percent"),
        (with_row("equity", "USD", -0.4, 0.5), "go by currency"),
        (with_row("equity", None, -0.4, 0.5, None, None, None, "empirical"), "no history"),
        (with_row("property", None, -0.4, 0.5), "two rows"),
        (with_row("interest", "USD", -1, 1), "-1.5%"),
        (with_row("shares", None, -0.4, 0.5), "row 7, risk"),
        (with_row("currency", "GBP"), "equity lacks a typed shock"),
        ({"indices": dated(INDICES.rename(columns={"USD": "SP500"}))}, 'headed "SP500"'),
        ({"rates": dated(RATES)}, "rate_histories: row 2, column 2"),
        ({"rates": dated(RATES[:4], "EUR")}, "too short"),
    ],
)
def test_refusal(given, words):
    assert words in call("MARKET_RISK_TABLE", *cells(**given)).reason
