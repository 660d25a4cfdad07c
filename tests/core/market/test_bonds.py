"""Bonds by column, against QuantLib's stored figures and plain loops."""

import json
import re
from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq

from tests.core.market.coupons import looped
from xlec import CellError, call, functions
from xlec.core.market.bond_lists import bond_cash_flows, bond_spread

CASES = json.loads(Path(__file__).with_name("bond_cases.json").read_text())["cases"]
DAY = "2026-12-31"


@pytest.mark.parametrize("case", CASES, ids=[case["maturity"] for case in CASES])
def test_a_bond_agrees_with_quantlib(case):
    terms = [case[key] for key in ("valuation_date", "maturity", "coupon", "nominal")]
    value, frequency = case["market_value"], case["frequency"]
    header, *rows = call("BOND_CASH_FLOWS", *terms, frequency)
    assert header == ["date", "time", "amount"]
    assert (len(rows), rows[0][0]) == (case["payments"], case["first_payment"])
    assert sum(row[2] for row in rows) == pytest.approx(case["total_paid"])
    [[spread]] = call("BOND_SPREAD", *terms, value, 0.03, None, frequency)
    assert spread == pytest.approx(case["yield"] - 0.03, abs=1e-11)
    [[duration]] = call("BOND_DURATION", *terms, value, frequency)
    assert duration == pytest.approx(case["modified_duration"], abs=1e-9)


def test_dates_and_spreads_agree_with_a_loop_on_a_sloping_curve():
    draws, day = np.random.default_rng(1), date(2027, 2, 28)
    tenors, rates = [0.5, 5, 30], [-0.005, 0.02, 0.04]
    maturities = [day + timedelta(int(days)) for days in draws.integers(20, 15_000, 700)]
    maturities += [date(2032, 2, 29), date(2031, 8, 30), date(2030, 2, 28), day + timedelta(1)]
    count = len(maturities)
    coupons, frequencies = draws.uniform(0, 0.09, count), draws.choice([1, 2, 3, 4, 6, 12], count)
    spreads, values, by_date = draws.uniform(-0.02, 0.3, count), [], {}
    for *terms, spread in zip(maturities, coupons, frequencies.tolist(), spreads, strict=True):
        flows = looped(day, *terms)
        times = np.array([(due - day).days / 365 for due, _ in flows])
        amounts = np.array([amount for _, amount in flows])
        values.append(amounts @ (1 + np.interp(times, tenors, rates) + spread) ** -times)
        for due, amount in flows:
            by_date[due] = by_date.get(due, 0) + amount
    terms = (day, maturities, coupons, np.ones(count))
    paid = bond_cash_flows(*terms, frequencies)
    assert paid.dates.tolist() == sorted(by_date)
    assert paid.amounts == pytest.approx([by_date[due] for due in sorted(by_date)])
    found = bond_spread(*terms, values, rates, tenors, frequencies)
    assert found == pytest.approx(spreads, abs=1e-10)


def test_pv01_is_the_slope_of_the_value_in_the_yield():
    flows = looped(date(2026, 12, 31), date(2036, 2, 15), 0.035, 1)

    def value(rate):
        return sum(1000 * x / (1 + rate) ** ((d - date(2026, 12, 31)).days / 365) for d, x in flows)

    rate = brentq(lambda rate: value(rate) - 1012.5, 0, 1, xtol=1e-14)
    [[pv01]] = call("BOND_PV01", DAY, "2036-02-15", 0.035, 1000, 1012.5)
    assert pv01 == pytest.approx((value(rate - 1e-5) - value(rate + 1e-5)) * 5, rel=1e-7)


def test_every_form_of_date_gives_the_same_bond():
    def spread(day, maturity, **system):
        return call("BOND_SPREAD", day, maturity, 0.035, 1000, 1012.5, 0.03, **system)

    assert spread(DAY, "2036-02-15") == spread(46387.0, 49720.0)
    assert spread(DAY, "2036-02-15") == spread(46387.0 - 1462, 49720.0 - 1462, date1904=True)
    assert spread(DAY, "2036-02-15") == spread(datetime(2026, 12, 31), 20360215)


def test_series_are_matched_by_label():
    maturities = pd.Series({"a": "2036-02-15", "b": "2028-12-31"})
    nominals, values = pd.Series({"b": 50.0, "a": 1000}), pd.Series({"b": 50.0, "a": 1012.5})
    durations = functions.bond_duration(DAY, maturities, 0.035, nominals, values)
    assert durations["a"] == pytest.approx(CASES[0]["modified_duration"])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"maturities": ["2030-06-30", DAY]}, "bond 2: it matured on 2026-12-31"),
        ({"maturities": [5, 10]}, "maturities: item 1 is 5. Give a whole date"),
        ({"maturities": ["2030-06-30", 2035]}, "item 2 is 2035. Give a whole date"),
        ({"coupons": [0.03, 4.5]}, "bond 2: the coupon is 4.5.*write 4.5% or 0.045"),
        ({"coupons": [0.03, 0.25]}, "bond 2: the coupon is 0.25.*among coupons near 3.00%"),
        ({"coupons": [0.03, None]}, "coupons has 1 item, but maturities has 2"),
        ({"values": [1000, 0]}, "bond 2: no credible spread"),
        ({"values": [1000, 98.5], "nominals": [1000, 1e6]}, "bond 2: no credible spread"),
        ({"values": [1000, 1e5]}, "bond 2: no credible spread"),
        ({"frequencies": 5}, "the frequency is 5"),
        ({"frequencies": 0.5}, "the frequency is 0.5"),
    ],
)
def test_a_slip_is_refused_with_its_bond(change, reason):
    given = {"maturities": ["2030-06-30", "2035-06-30"], "coupons": [0.03, 0.04]}
    given |= {"nominals": [1000, 1000], "values": [1000, 1000], "frequencies": 1} | change
    *columns, frequencies = given.values()
    result = call("BOND_SPREAD", DAY, *columns, 0.03, None, frequencies)
    assert isinstance(result, CellError)
    assert re.search(reason, result.reason), result.reason
