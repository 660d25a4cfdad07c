"""An annuity book at the start of its run-off: liabilities, assets, market and valuation rules."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.cost_of_capital import DEFAULT_COST_OF_CAPITAL, CostOfCapital, capital_cost
from xlec.core.checks import Floats
from xlec.core.curves.curve import SpotRates, spot_curve
from xlec.core.display import Displayed
from xlec.core.errors import ShapeError
from xlec.core.labels import folded
from xlec.core.life.annuities import Liabilities, ModelPoints, liabilities
from xlec.core.life.mortality import Mortality
from xlec.core.life.policies import LARGEST_AMOUNT
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.risk_margin import RISK_MARGINS
from xlec.core.regimes.spread import ARTICLE_176, SpreadTable
from xlec.core.runoff.bonds import Bonds, Portfolio, portfolio
from xlec.core.runoff.credit import RATINGS, rating_spreads

NON_HEDGEABLE = ("longevity", "paper")
REBALANCING = ("none", "ratings", "proportional", "constant_mix")
DEFAULT_RECOVERY = 0.4


class _RegimesRate(float):
    """The default cost of capital. It gives way to the regime's, which a 6% given does not."""


_REGIMES_RATE = _RegimesRate(DEFAULT_COST_OF_CAPITAL)


@dataclass(frozen=True)
class Book(Displayed):
    """Made by `annuity_book`. `spot_rates` has a rate for every year in which anything is paid."""

    liabilities: Liabilities
    bonds: Portfolio
    cash: float
    spot_rates: Floats
    spreads: Floats
    recovery: float
    cost_of_capital: float
    non_hedgeable: str
    rebalancing: str
    spread_table: SpreadTable
    regime: str = "2015"

    @property
    def cost(self) -> CostOfCapital:
        return replace(RISK_MARGINS[self.regime], rate=self.cost_of_capital)

    @property
    def terms(self) -> int:
        return len(self.spot_rates)


def annuity_book(
    model_points: ModelPoints,
    mortality: Mortality,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
    *,
    cash: float = 0.0,
    bonds: Bonds = (),
    spreads: ArrayLike | None = None,
    recovery: float = DEFAULT_RECOVERY,
    cost_of_capital: float = _REGIMES_RATE,
    non_hedgeable: str = "longevity",
    rebalancing: str = "none",
    spread_table: SpreadTable = ARTICLE_176,
    regime: str = "2015",
) -> Book:
    """A checked book.

    `model_points` are rows of age, sex and yearly amount; `bonds` are rows of nominal, coupon,
    maturity and rating. `regime` sets the rate shocks, the market correlation and the taper of the
    risk adjustment, and `cost_of_capital` unless that is given.
    """
    regime = regime_name(regime)
    if isinstance(cost_of_capital, _RegimesRate):
        cost_of_capital = RISK_MARGINS[regime].rate
    owed, held = liabilities(model_points, mortality), portfolio(bonds)
    if spreads is None and held.nominals[:-1].any():
        raise ShapeError(
            f"bonds has corporate bonds, which need spreads. Give one for each of: "
            f"{', '.join(RATINGS)}."
        )
    given = np.zeros(len(RATINGS)) if spreads is None else _by_rating(spreads)
    checks.require("cash", cash, abs(cash) <= LARGEST_AMOUNT, "is too large. Check its units.")
    return Book(
        liabilities=owed,
        bonds=held,
        cash=float(cash),
        spot_rates=spot_curve(spot_rates, tenors).yearly_spot(max(owed.years, held.years)),
        spreads=rating_spreads(given),
        recovery=float(checks.probabilities("recovery", recovery)),
        cost_of_capital=capital_cost(cost_of_capital),
        non_hedgeable=checks.option("non_hedgeable", non_hedgeable, NON_HEDGEABLE),
        rebalancing=checks.option("rebalancing", rebalancing, REBALANCING),
        spread_table=spread_table,
        regime=regime,
    )


def _by_rating(spreads: ArrayLike) -> Floats:
    """The spreads from AAA down: by label in a Series of ratings, and else by position."""
    values = checks.vector("spreads", spreads)
    keys = [folded(str(label)) for label in checks.series_labels(spreads) or []]
    wanted = [folded(rating) for rating in RATINGS]
    return values[[keys.index(key) for key in wanted]] if sorted(keys) == sorted(wanted) else values
