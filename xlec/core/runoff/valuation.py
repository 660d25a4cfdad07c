"""The balance sheet, standard-formula SCR and exact risk adjustment at one date.

Every array has a leading axis of scenarios. The stresses are those of Delegated Regulation
(EU) 2015/35 under the book's regime. Cash and the risk adjustment are not stressed. Under 2027
the tables of shocks apply at every term: a scenario's curve is not extrapolated again.
"""

from dataclasses import dataclass

import numpy as np

from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats
from xlec.core.curves.discounting import discount_factors, discounted_sum, forward_values
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.names import REGIMES
from xlec.core.regimes.rate_shock import DIRECTIONS, shocked_rates
from xlec.core.runoff.book import Book
from xlec.core.runoff.credit import RATINGS

HEDGEABLE_YEARS = 30  # the paper takes market risk on longer terms to be non-hedgeable
_STEPS = np.arange(len(RATINGS))[:, None]


def _correlation(module: str, first: str, second: str, *choices: str) -> float:
    matrix = sf_correlation(module, *choices)
    return float(matrix.values[matrix.labels.index(first), matrix.labels.index(second)])


_RISE_AND_FALL_WITH_SPREAD = {
    regime: [_correlation("market", "interest", "spread", side, regime) for side in DIRECTIONS]
    for regime in REGIMES
}
_MARKET_WITH_LIFE = _correlation("bscr", "market", "life")


@dataclass(frozen=True)
class Market:
    """Spot rates and discount factors by term, and the further discount for each bond class."""

    rates: Floats
    discount: Floats
    credit_discount: Floats


@dataclass(frozen=True)
class Holdings:
    """Nominals by scenario, class and line, and each line's flows by remaining term."""

    nominals: Floats
    flows: Floats


@dataclass(frozen=True)
class MarketRisk:
    """`interest_up` and `interest_down` are signed losses."""

    bonds: Floats
    interest_up: Floats
    interest_down: Floats
    interest: Floats
    spread: Floats
    market: Floats


@dataclass(frozen=True)
class Valuation:
    """The paths run over this date and each later year end, on this date's forward curve."""

    discount: Floats
    forward_bel: Floats
    forward_scr_nh: Floats
    longevity: Floats
    risk: MarketRisk
    scr: Floats
    risk_adjustment: Floats


def market_at(rates: Floats, spreads: Floats, bond_years: int) -> Market:
    credit = np.empty((len(rates), len(RATINGS) + 1, bond_years))
    np.multiply(np.log1p(spreads)[..., None], -np.arange(1.0, bond_years + 1), out=credit[:, :-1])
    credit[:, -1] = 0
    return Market(rates, discount_factors(rates), np.exp(credit, out=credit))


def bond_values(market: Market, holdings: Holdings) -> Floats:
    years = holdings.flows.shape[-1]
    present = market.credit_discount[..., :years] * market.discount[:, None, :years]
    return _total(_per_line(present, holdings.flows) * holdings.nominals)


def value_date(book: Book, elapsed: int, market: Market, holdings: Holdings) -> Valuation:
    owed = book.liabilities.cash_flows[elapsed:]
    risk = _market_risk(book, market, holdings, owed, first_term=1)
    if len(owed):
        discount = market.discount[:, : len(owed)]
        bel = forward_values(owed, discount)
        longevity = book.liabilities.forward_longevity(elapsed, discount)
    else:  # the last life has ended: nothing is owed, and no capital needs paying for
        discount = bel = longevity = np.zeros((len(market.rates), 1))
    scr_nh = longevity
    if book.non_hedgeable == "paper":
        scr_nh = _with_long_market_risk(book, market, holdings, owed, longevity)
    return Valuation(
        discount=discount,
        forward_bel=bel,
        forward_scr_nh=scr_nh,
        longevity=longevity[:, 0],
        risk=risk,
        scr=square_root_sum((risk.market, longevity[:, 0]), _MARKET_WITH_LIFE),
        risk_adjustment=book.cost.of(scr_nh, discount),
    )


def _with_long_market_risk(
    book: Book, market: Market, holdings: Holdings, owed: Floats, longevity: Floats
) -> Floats:
    """The paper's non-hedgeable SCR on the forward path, with spreads and ratings held still."""
    scr_nh = longevity.copy()
    longest = max(len(owed), holdings.flows.shape[-1])
    for ahead in range(min(longevity.shape[-1], longest - HEDGEABLE_YEARS)):
        start = ahead + HEDGEABLE_YEARS
        terms = np.arange(HEDGEABLE_YEARS + 1.0, longest - ahead + 1)
        discount = market.discount[:, start:longest]
        rates = market.rates[:, start:longest]
        if ahead:
            discount = discount / market.discount[:, ahead - 1 : ahead]
            rates = np.expm1(-np.log(discount) / terms)
        lines = np.count_nonzero(holdings.flows[:, start:].any(axis=1))
        long = Holdings(holdings.nominals[..., :lines], holdings.flows[:lines, start:])
        credit = market.credit_discount[..., HEDGEABLE_YEARS:][..., : long.flows.shape[-1]]
        forward = Market(rates, discount, credit)
        risk = _market_risk(book, forward, long, owed[start:], HEDGEABLE_YEARS + 1)
        scr_nh[:, ahead] = square_root_sum((risk.market, longevity[:, ahead]), _MARKET_WITH_LIFE)
    return scr_nh


def _market_risk(
    book: Book, market: Market, holdings: Holdings, owed: Floats, first_term: int
) -> MarketRisk:
    terms = np.arange(float(first_term), first_term + market.rates.shape[-1])
    net = np.zeros(market.rates.shape)
    net[:, : len(owed)] -= owed
    bonds = spread = np.zeros(len(net))
    if holdings.flows.size:
        years = holdings.flows.shape[-1]
        by_class = holdings.nominals @ holdings.flows
        net[:, :years] += np.einsum("sgn,sgn->sn", by_class, market.credit_discount)
        bonds, spread = _bonds_and_spread_risk(book, market, holdings, terms[:years])
    shocked = (shocked_rates(market.rates, terms, side, book.regime) for side in DIRECTIONS)
    up, down = (
        discounted_sum(net, market.discount - discount_factors(rates, terms)) for rates in shocked
    )
    interest = np.maximum(np.maximum(up, down), 0)
    correlation = np.where(up > down, *_RISE_AND_FALL_WITH_SPREAD[book.regime])
    total = square_root_sum((interest, spread), correlation)
    return MarketRisk(bonds, up, down, interest, spread, total)


def _bonds_and_spread_risk(
    book: Book, market: Market, holdings: Holdings, terms: Floats
) -> tuple[Floats, Floats]:
    present = market.credit_discount * market.discount[:, None, : len(terms)]
    prices = _per_line(present, holdings.flows)
    present *= (terms / (1 + market.rates[:, : len(terms)]))[:, None]
    durations = _per_line(present, holdings.flows) / prices
    values = prices * holdings.nominals
    return _total(values), _total(
        values[:, :-1] * book.spread_table.stress(_STEPS, durations[:, :-1])
    )


def _per_line(by_term: Floats, flows: Floats) -> Floats:
    """One small product per scenario: BLAS would thread a large one, and lose time by it."""
    return by_term @ np.ascontiguousarray(flows.T)


def _total(values: Floats) -> Floats:
    return np.asarray(values.sum(axis=(1, 2)))
