"""The life and SLT health modules: the stresses' sizes, and how their losses are aggregated.

Delegated Regulation (EU) 2015/35, Articles 136 to 143 and 151 to 159. 2027 changes none of them.
"""

from collections.abc import Iterable
from dataclasses import asdict, dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats, Indices
from xlec.core.display import Displayed
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.rate_shock import DIRECTIONS

LIFE, HEALTH = MODULES = ("life", "health_slt")
_MATRIX = sf_correlation(LIFE)  # SLT health's is the same, less catastrophe
RISKS = _MATRIX.labels
LAPSES = ("lapse_up", "lapse_down", "lapse_mass")
SCENARIOS = tuple(each for risk in RISKS for each in (LAPSES if risk == "lapse" else (risk,)))
_LAPSE = RISKS.index("lapse")
_POINTS = {"expense_inflation": "1 point is 0.01", "catastrophe": "1.5 per mille is 0.0015"}
_MOST_POINTS = 0.1


@dataclass(frozen=True)
class LifeStresses(Displayed):
    """Each size is positive in the stress's own direction. The defaults are the regulation's."""

    mortality: float = 0.15
    longevity: float = 0.2
    expense: float = 0.1
    expense_inflation: float = 0.01  # added to the rate
    lapse_up: float = 0.5
    lapse_down: float = 0.5
    lapse_down_limit: float = 0.2  # the most by which a lapse rate falls
    lapse_mass: float = 0.4
    lapse_mass_group: float = 0.7  # for group pension funds, Article 142(6)(a)
    catastrophe: float = 0.0015  # added to the first year's rate of death
    confidence: float = checks.DEFAULT_CONFIDENCE  # that the sizes stand for

    def __post_init__(self) -> None:
        for name, size in asdict(self).items():
            checks.probabilities(f"stresses: {name}", size)
        for name, example in _POINTS.items():
            size, rule = getattr(self, name), f"it is added to a rate: {example}."
            checks.require(f"stresses: {name}", size, size <= _MOST_POINTS, rule)
        rule = "it is the fall in the rates of death, not what is left of them. 20% is 0.2."
        checks.require("stresses: longevity", self.longevity, self.longevity < 0.75, rule)
        checks.confidence_level(self.confidence, "stresses: confidence")

    def higher_lapses(self, rates: Floats) -> Floats:
        return np.minimum(rates * (1 + self.lapse_up), 1.0)

    def lower_lapses(self, rates: Floats) -> Floats:
        return rates - np.minimum(rates * self.lapse_down, self.lapse_down_limit)


STANDARD = LifeStresses()


def life_stresses(sizes: Iterable[tuple[str, float | None]] = ()) -> LifeStresses:
    """The regulation's sizes, except for those that are given."""
    given = checks.by_option("stresses", sizes, asdict(STANDARD))
    return LifeStresses(**{name: size for name, size in given.items() if size is not None})


def sf_lapse_rates(rates: ArrayLike, direction: str) -> Floats:
    """Lapse rates after the permanent stress of Article 142."""
    base = checks.probabilities("rates", rates)
    up = checks.option("direction", direction, DIRECTIONS) == "up"
    return STANDARD.higher_lapses(base) if up else STANDARD.lower_lapses(base)


def worst_lapse(gross: Floats, net: Floats) -> Indices:
    """Each year's place in `LAPSES`: the largest net loss, and among equals the largest gross.

    Losses are by scenario, part and year.
    """
    lapses = slice(_LAPSE, _LAPSE + len(LAPSES))
    return np.asarray(np.lexsort((gross[lapses].sum(axis=1), net[lapses].sum(axis=1)), axis=0)[-1])


@dataclass(frozen=True)
class Underwriting:
    """The module in each year. `charges` are by risk, and `shares` by risk and part."""

    charges: Floats
    total: Floats
    shares: Floats


def underwriting(losses: Floats, lapse: Indices | None = None) -> Underwriting:
    """The total and its Euler shares, from losses by scenario, part and year."""
    lapse = worst_lapse(losses, losses) if lapse is None else lapse
    chosen = np.take_along_axis(losses, (_LAPSE + lapse)[None, None, :], axis=0)
    by_risk = np.concatenate([losses[:_LAPSE], chosen, losses[_LAPSE + len(LAPSES) :]])
    charges = np.maximum(by_risk.sum(axis=1), 0.0)
    total = square_root_sum(charges, _MATRIX.values)
    slopes = np.zeros_like(charges)
    np.divide(_MATRIX.values @ charges, total, out=slopes, where=(charges > 0) & (total > 0))
    return Underwriting(charges, total, by_risk * slopes[:, None, :])
