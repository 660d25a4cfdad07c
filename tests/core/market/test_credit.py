"""Credit capital against full enumeration, the binomial mixture and Vasicek's limit."""

import itertools

import numpy as np
import pytest
from scipy.stats import binom, norm

from tests.core.capital.calls import value
from xlec import call
from xlec.core.credit.one_factor import Cohort, credit_loss

RATINGS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"]
SPREADS = [0.004, 0.006, 0.009, 0.015, 0.03, 0.05, 0.09]
# Each rating stays, moves one letter either way, or defaults.
MATRIX = np.zeros((7, 8))
for row, default in enumerate([0.001, 0.002, 0.004, 0.008, 0.02, 0.06, 0.2]):
    MATRIX[row, [max(row - 1, 0), min(row + 1, 6), 7]] += [0.03, 0.07, default]
    MATRIX[row, row] += 1 - MATRIX[row].sum()
HEADER = ["issuer", "class", "rating", "nominal", "coupon", "maturity", "value"]
RATE, DAY = 0.03, np.datetime64("2025-12-31")
MARKET = (str(DAY), [["tenor", "EUR"], [1, RATE]], "EUR", SPREADS)
# Issuer, rating, nominal and years of a zero-coupon bond, priced 20 points above its rating.
BONDS = [
    ("a", "BBB", 100, 5), ("b", "A", 170, 12), ("c", "BB", 60, 3), ("a", "BBB", 30, 9),
    ("d", "B", 45, 4), ("e", "AA", 210, 7), ("f", "BBB", 85, 6), ("g", "BB", 52, 8),
    ("h", "A", 120, 2), ("i", "CCC", 14, 2), ("j", "BBB", 77, 10),
]  # fmt: skip


def price(nominal, years, rating):
    return nominal / (1 + RATE + 0.002 + SPREADS[rating]) ** years


def table(bonds):
    rows = [
        [
            name,
            "corporate",
            r,
            nominal,
            0,
            str(DAY + np.timedelta64(365 * t, "D")),
            price(nominal, t, RATINGS.index(r)),
        ]
        for name, r, nominal, t in bonds
    ]
    return [HEADER, *rows]


def outcomes(bonds):
    """For each issuer, the latent variable's intervals and the loss in each."""
    for name in dict.fromkeys(bond[0] for bond in bonds):
        own = [(RATINGS.index(r), nominal, t) for issuer, r, nominal, t in bonds if issuer == name]
        cuts = np.unique(np.round([0, *(x for r, _, _ in own for x in MATRIX[r].cumsum())], 12))
        losses = []
        for middle in (cuts[1:] + cuts[:-1]) / 2:
            ends = [(np.searchsorted(MATRIX[r].cumsum(), middle), r, n, t) for r, n, t in own]
            losses.append(
                sum(
                    price(n, t, r) - (0.4 * price(n, t, r) if end == 7 else price(n, t, end))
                    for end, r, n, t in ends
                )
            )
        yield name, norm.ppf(cuts), np.array(losses)


def enumerated(bonds, correlation, confidence):
    """The capital, and each issuer's unexpected loss beyond the quantile, from every outcome."""
    names, cuts, losses = zip(*outcomes(bonds), strict=True)
    states = np.array(list(itertools.product(*(range(len(own)) for own in losses))))
    chances = np.zeros(len(states))
    factors, weights = np.polynomial.hermite_e.hermegauss(60)
    for factor, weight in zip(factors, weights / weights.sum(), strict=True):
        given = (
            norm.cdf((own - correlation**0.5 * factor) / (1 - correlation) ** 0.5) for own in cuts
        )
        chances += weight * np.prod([np.diff(p)[states[:, i]] for i, p in enumerate(given)], axis=0)
    each = np.column_stack([own[states[:, i]] for i, own in enumerate(losses)])
    order = np.argsort(each.sum(axis=1))
    reached = np.cumsum(chances[order])
    quantile = each[order[np.searchsorted(reached, confidence)]].sum()
    tail = np.diff(np.maximum(reached, confidence), prepend=confidence) / (1 - confidence)
    unexpected = tail @ each[order] - chances @ each
    return quantile - (chances @ each).sum(), dict(zip(names, unexpected, strict=True))


def cells(bonds, correlation=0.24, confidence=0.995):
    return table(bonds), *MARKET, MATRIX.tolist(), 0.4, correlation, "", confidence


@pytest.mark.parametrize(
    ("bonds", "correlation", "confidence"),
    [
        (BONDS[:1], 0.24, 0.995),
        (BONDS[:5], 0.0, 0.99),
        (BONDS[:7], 0.24, 0.995),
        ([*BONDS[:3], ("a", "BB", 40, 6)], 0.5, 0.999),  # one issuer with two ratings
    ],
)
def test_small_books_agree_with_full_enumeration(bonds, correlation, confidence):
    capital, unexpected = enumerated(bonds, correlation, confidence)
    given = cells(bonds, correlation, confidence)
    assert value("CREDIT_EC", *given) == pytest.approx(capital, rel=1e-8)
    shares = {row[0]: row[-1] for row in value("CREDIT_ALLOCATION", *given)[1:]}
    scale = capital / sum(unexpected.values())
    assert shares == pytest.approx({k: scale * x for k, x in unexpected.items()}, rel=1e-6)


def test_the_series_agrees_with_full_enumeration(monkeypatch):
    monkeypatch.setattr("xlec.core.credit.one_factor._MOST_ENUMERATED", 1)
    capital, unexpected = enumerated(BONDS[:8], 0.3, 0.995)
    parts = dict(value("CREDIT_TABLE", *cells(BONDS[:8], 0.3)))
    # The series smooths the loss's atoms over a few ten-thousandths of the capital.
    assert parts["capital"] == pytest.approx(capital, rel=1e-3)
    assert 0 < parts["error"] < 1e-3 * capital
    shares = {row[0]: row[-1] for row in value("CREDIT_ALLOCATION", *cells(BONDS[:8], 0.3))[1:]}
    scale = capital / sum(unexpected.values())
    assert shares == pytest.approx(
        {k: scale * x for k, x in unexpected.items()}, abs=2e-3 * capital
    )


def even_book(count, chance, correlation):
    cohort = Cohort(np.array([1 - chance, chance]), np.tile([0, 1.0], (count, 1)))
    return credit_loss([cohort], correlation, 0.995).quantile


@pytest.mark.parametrize("count", [30, 400])
def test_an_even_book_has_the_quantile_of_its_binomial_mixture(count):
    factors, defaults = np.linspace(-7, 7, 701), np.arange(count)[:, None]
    chances = norm.cdf((norm.ppf(0.01) + 0.2**0.5 * factors) / 0.8**0.5)
    reached = binom.cdf(defaults, count, chances) @ norm.pdf(factors) * 0.02
    assert even_book(count, 0.01, 0.2) == pytest.approx(np.searchsorted(reached, 0.995), rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("rating", "correlation"), [("BB", 0.24), ("CCC", 0.12)])
def test_a_large_even_book_reaches_vasiceks_limit(rating, correlation):
    count, chance = 20_000, MATRIX[RATINGS.index(rating), -1]
    assets = [["class", "rating", "duration", "value"], *[["corporate", rating, 0, 1]] * count]
    stressed = norm.cdf(
        (norm.ppf(chance) + correlation**0.5 * norm.ppf(0.995)) / (1 - correlation) ** 0.5
    )
    found = value("CREDIT_EC", assets, *MARKET, MATRIX.tolist(), 0.4, correlation)
    # What remains of the issuers' own risk is of the order of one default.
    assert found == pytest.approx(0.6 * count * (stressed - chance), abs=3)


def test_the_distribution_of_an_even_book_is_its_binomial_mixture():
    count, chance = 60, MATRIX[RATINGS.index("B"), -1]
    assets = [["class", "rating", "duration", "value"], *[["corporate", "B", 0, 1]] * count]
    table = value("CREDIT_QUANTILES", assets, *MARKET, MATRIX.tolist(), 0, 0.2)
    losses, levels = np.array(table[1:]).T
    factors = np.linspace(-7, 7, 701)
    chances = norm.cdf((norm.ppf(chance) + 0.2**0.5 * factors) / 0.8**0.5)
    reached = binom.cdf(np.arange(count)[:, None], count, chances) @ norm.pdf(factors) * 0.02
    assert losses == pytest.approx(np.searchsorted(reached, levels), abs=0.05)
    assert levels[-1] > 0.99999


def test_what_carries_no_credit_risk():
    rows = [("exempt_government", None), ("exempt_government", "AA"), ("corporate", "D")]
    assets = [["class", "rating", "duration", "value"], *([*row, 5, 100] for row in rows)]
    assert value("CREDIT_EC", assets, *MARKET) == 0
    assets.append(["exempt_government", "BBB", 5, 100])
    assert [row[0] for row in value("CREDIT_ALLOCATION", assets, *MARKET)[1:]] == ["row 5"]


def test_unrated_debt_takes_the_rating_that_is_given():
    def assets(rating):
        return [["class", "rating", "duration", "value"], ["corporate", rating, 5, 100]]

    assert "has no rating" in call("CREDIT_EC", assets("NR"), *MARKET).reason
    found = dict(value("CREDIT_TABLE", assets("NR"), *MARKET, "", "", "", "B"))
    assert found["capital"] == value("CREDIT_EC", assets("B-"), *MARKET)
    assert found["unrated_value"] == 100


@pytest.mark.parametrize(
    ("place", "cell", "words"),
    [
        (4, SPREADS[:5], "one for each of"),
        (4, [0.004, 0.006, 0.09, 0.015, 0.03, 0.05, 0.09], "item 4 is 0.015"),
        (4, [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], "write 0.4%"),
        (6, 40, "40% or 0.4"),
        (7, 0.995, "from 0 to 0.9"),
        (8, "NR", "unrated is no rating"),
        (9, 0.999999, "0.9999 at most"),
    ],
)
def test_refusal(place, cell, words):
    given = list(cells(BONDS[:1]))
    given[place] = cell
    assert words in call("CREDIT_EC", *given).reason
