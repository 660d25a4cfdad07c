"""Interest-rate risk across currencies, and the market module: Articles 164 and 165."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import CAPITAL_RULE, euler_split
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.errors import ShapeError
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.totals import no_total_row


@dataclass(frozen=True)
class InterestCharge(Displayed):
    """The losses of all currencies in each direction, and the direction that binds."""

    up: float
    down: float
    direction: str

    @property
    def scr(self) -> float:
        return self.up if self.direction == "up" else self.down


@dataclass(frozen=True, eq=False)
class MarketCharge(Displayed, columns="charge=charges allocated", index="risk"):
    """`allocated` is each risk's Euler share of `scr`."""

    charges: dict[str, float]
    allocated: dict[str, float]
    direction: str
    scr: float


def sf_interest_table(
    up_losses: ArrayLike,
    down_losses: ArrayLike,
    net_up: ArrayLike | None = None,
    net_down: ArrayLike | None = None,
) -> InterestCharge:
    """From a loss for each currency. A currency that gains counts as 0 (Article 83(5)).

    The net losses, after future discretionary benefits have moved, choose the direction.
    """
    if (net_up is None) != (net_down is None):
        raise ShapeError("Only one of net_up and net_down is given. Give both, or neither.")
    given = {"up_losses": up_losses, "down_losses": down_losses}
    if net_up is not None and net_down is not None:
        given |= {"net_up": net_up, "net_down": net_down}
    losses: dict[str, Floats] = {}
    for name, values in zip(given, checks.aligned(**given), strict=True):
        losses[name] = checks.vector(name, values)
        no_total_row(name, checks.series_labels(values), losses[name])
    checks.same_length(**losses)
    up, down, *net = (float(np.maximum(each, 0).sum()) for each in losses.values())
    rises, falls = net if net and net[0] != net[1] else (up, down)
    return InterestCharge(up, down, binding_direction(rises, falls))


def binding_direction(up_loss: float, down_loss: float) -> str:
    """A tie goes to the fall, whose correlations are the higher."""
    return "up" if up_loss > down_loss else "down"


def sf_interest_scr(
    up_losses: ArrayLike,
    down_losses: ArrayLike,
    net_up: ArrayLike | None = None,
    net_down: ArrayLike | None = None,
) -> float:
    return sf_interest_table(up_losses, down_losses, net_up, net_down).scr


def sf_market_table(
    interest_up: float,
    interest_down: float,
    equity: float,
    property: float,
    spread: float,
    concentration: float,
    currency: float,
    regime: str = "2015",
) -> MarketCharge:
    """The module from its charges. The larger interest-rate loss binds, and chooses the matrix."""
    checks.finite("interest_up", interest_up)
    checks.finite("interest_down", interest_down)
    interest = sf_interest_table(interest_up, interest_down)
    matrix = sf_correlation("market", interest.direction, regime)
    given = (interest.scr, equity, property, spread, concentration, currency)
    charges = dict(zip(matrix.labels, map(float, given), strict=True))
    for name, charge in charges.items():
        checks.require(name, charge, checks.finite(name, charge) >= 0, CAPITAL_RULE)
    amounts = np.array(list(charges.values()))
    total, pull = euler_split(amounts, matrix.values)
    allocated = dict(zip(charges, (amounts * pull).tolist(), strict=True))
    return MarketCharge(charges, allocated, interest.direction, total)


def sf_market_scr(
    interest_up: float,
    interest_down: float,
    equity: float,
    property: float,
    spread: float,
    concentration: float,
    currency: float,
    regime: str = "2015",
) -> float:
    charges = (equity, property, spread, concentration, currency)
    return sf_market_table(interest_up, interest_down, *charges, regime).scr
