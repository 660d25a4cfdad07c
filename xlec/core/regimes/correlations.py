"""The standard formula's correlation matrices, in the regulation's order."""

import numpy as np

from xlec.core import checks
from xlec.core.capital.correlation import LabelledMatrix
from xlec.core.errors import ShapeError
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.rate_shock import DIRECTIONS

_Triangle = dict[str, tuple[float, ...]]  # each risk's correlations with those before it


def _independent(risks: str) -> _Triangle:
    return {risk: (0,) * place for place, risk in enumerate(risks.split())}


_FIXED: dict[str, _Triangle] = {
    # Directive 2009/138/EC, Annex IV
    "bscr": {
        "market": (),
        "default": (0.25,),
        "life": (0.25, 0.25),
        "health": (0.25, 0.25, 0.25),
        "non_life": (0.25, 0.5, 0, 0),
    },
    # Delegated Regulation (EU) 2015/35, Article 168, which adds the last three
    "equity": {
        "type1": (),
        "type2": (0.75,),
        "infrastructure": (0.75, 1),
        "infrastructure_corporate": (0.75, 1, 1),
    },
    # Article 136
    "life": {
        "mortality": (),
        "longevity": (-0.25,),
        "disability": (0.25, 0),
        "expense": (0.25, 0.25, 0.5),
        "revision": (0, 0.25, 0, 0.5),
        "lapse": (0, 0.25, 0, 0.5, 0),
        "catastrophe": (0.25, 0, 0.25, 0.25, 0, 0.25),
    },
    "default": {"type1": (), "type2": (0.75,)},  # Article 189
    # Article 114
    "non_life": {"premium_reserve": (), "catastrophe": (0.25,), "lapse": (0, 0)},
    # Annex IV, for the segments of Annex II
    "segments": {
        "motor_liability": (),
        "other_motor": (0.5,),
        "marine": (0.5, 0.25),
        "fire": (0.25, 0.25, 0.25),
        "general_liability": (0.5, 0.25, 0.25, 0.25),
        "credit": (0.25, 0.25, 0.25, 0.25, 0.5),
        "legal_expenses": (0.5, 0.5, 0.25, 0.25, 0.5, 0.5),
        "assistance": (0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25),
        "miscellaneous": (0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5),
        "np_casualty": (0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.25, 0.25),
        "np_marine": (0.25, 0.25, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.5, 0.25),
        "np_property": (0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.25),
    },
    # Article 119, which adds the first two
    "non_life_catastrophe": {
        "natural": (),
        "np_property": (1,),
        "man_made": (0, 0),
        "other": (0, 0, 0),
    },
    "natural": _independent("windstorm earthquake flood hail subsidence"),  # Article 120
    "man_made": _independent("motor marine aviation fire liability credit"),  # Article 128
    # Annex XI
    "liability": {
        "professional_liability": (),
        "employers_liability": (0,),
        "directors_liability": (0.5, 0),
        "other_liability": (0.25, 0.25, 0.25),
        "np_liability": (0.5, 0.5, 0.5, 0.5),
    },
    "health": {"nslt": (), "slt": (0.5,), "catastrophe": (0.25, 0.25)},  # Article 144
    "health_nslt": _independent("premium_reserve lapse"),  # Article 145
    # Annex XV, for the segments of Annex XIV
    "health_segments": {
        "medical_expense": (),
        "income_protection": (0.5,),
        "workers_compensation": (0.5, 0.5),
        "np_health": (0.5, 0.5, 0.5),
    },
    "health_catastrophe": _independent("mass_accident accident_concentration pandemic"),
}
_FIXED["health_slt"] = dict(list(_FIXED["life"].items())[:-1])  # Article 151: no catastrophe
MODULES = ("market", *_FIXED)


def sf_correlation(
    module: str, interest_direction: str | None = None, regime: str = "2015"
) -> LabelledMatrix:
    """A module's matrix. "market" needs the direction of the shock that sets the rate charge."""
    module = checks.option("module", module, MODULES)
    regime = regime_name(regime)
    if interest_direction is not None:
        interest_direction = checks.option("interest_direction", interest_direction, DIRECTIONS)
    triangle = _market(interest_direction, regime) if module == "market" else _FIXED[module]
    values = np.eye(len(triangle))
    for row, earlier in enumerate(triangle.values()):
        values[row, :row] = values[:row, row] = earlier
    return LabelledMatrix(tuple(triangle), values)


def standard_matrices() -> dict[str, LabelledMatrix]:
    """The modules' matrices, by the names that a capital tree gives as a join."""
    in_trees = ("bscr", "life", "non_life", "non_life_catastrophe", "health", "health_slt")
    return {
        **{f"sf_{module}": sf_correlation(module) for module in in_trees},
        "sf_market_up": sf_correlation("market", "up"),
        "sf_market_down": sf_correlation("market", "down"),
        "sf_market_up_2027": sf_correlation("market", "up", "2027"),
        "sf_market_down_2027": sf_correlation("market", "down", "2027"),
    }


def _market(interest_direction: str | None, regime: str) -> _Triangle:
    """Article 164. From 2027, (EU) 2026/269 lowers the figure for spread against falling rates."""
    if interest_direction is None:
        raise ShapeError(
            'interest_direction is missing, and the market matrix depends on it. Write "up" if '
            'the rise in rates sets the interest-rate charge, and "down" otherwise.'
        )
    with_assets = 0.0 if interest_direction == "up" else 0.5
    with_spread = with_assets if regime == "2015" else min(with_assets, 0.25)
    return {
        "interest": (),
        "equity": (with_assets,),
        "property": (with_assets, 0.75),
        "spread": (with_spread, 0.75, 0.5),
        "concentration": (0, 0, 0, 0),
        "currency": (0.25, 0.25, 0.25, 0.25, 0),
    }
