"""Equity and property risk: Delegated Regulation (EU) 2015/35, Articles 168 to 174."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.gaps import Gapped, numbers_beside, words_beside
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.exposures import market_values
from xlec.core.regimes.names import regime_name

# Each type's fall, and the share of the symmetric adjustment that is added to it.
_FALLS = {
    "type1": (0.39, 1.0),
    "type2": (0.49, 1.0),
    "infrastructure": (0.30, 0.77),
    "infrastructure_corporate": (0.36, 0.92),
}
EQUITY_TYPES = tuple(_FALLS)
TREATMENTS = ("standard", "strategic", "long_term", "duration_based")
REDUCED_FALL = 0.22
PROPERTY_FALL = 0.25
ADJUSTMENT_LIMIT = {"2015": 0.10, "2027": 0.13}
_USUAL_RATIO = 1.08  # of the index to its average, at which there is no adjustment
_SPELLINGS = {"1": "type1", "type 1": "type1", "2": "type2", "type 2": "type2"}


@dataclass(frozen=True, eq=False)
class EquityCharge(Displayed, columns="stress=stresses loss=losses", index="item"):
    stresses: Floats
    losses: Floats
    by_type: dict[str, float]

    @property
    def scr(self) -> float:
        return float(square_root_sum(list(self.by_type.values()), sf_correlation("equity").values))


def sf_symmetric_adjustment(current: float, average: float, regime: str = "2015") -> float:
    """Article 172, from the equity index today and its daily average over 36 months."""
    limit = ADJUSTMENT_LIMIT[regime_name(regime)]
    ratio = float(checks.positive("current", current) / checks.positive("average", average))
    rule = f"must be within a factor of 5 of average, {average:.10g}. Give two levels of one index."
    checks.require("current", current, 0.2 <= ratio <= 5, rule)
    return _adjustment(ratio, limit)


def adjustment_after(adjustment: float, factor: float, regime: str = "2015") -> float:
    """Once the index is suddenly `factor` times its level, which leaves its average as it is."""
    ratio = 2 * adjustment + _USUAL_RATIO
    return _adjustment(ratio * factor, ADJUSTMENT_LIMIT[regime_name(regime)])


def _adjustment(ratio: float, limit: float) -> float:
    return min(max((ratio - _USUAL_RATIO) / 2, -limit), limit)


def sf_equity_table(
    values: ArrayLike,
    types: Gapped,
    symmetric_adjustment: float,
    treatments: Gapped = None,
    regime: str = "2015",
    falls: Gapped = None,
) -> EquityCharge:
    """`sf_equity_scr`, holding by holding and type by type."""
    values, types, treatments, falls = checks.aligned(
        values=values, types=types, treatments=treatments, falls=falls
    )
    amounts, regime = market_values(values), regime_name(regime)
    limit, count = ADJUSTMENT_LIMIT[regime], len(amounts)
    rule = (
        f'must lie within ±{limit:.0%} under "{regime}". If that is a percent, write 2.86% or '
        "0.0286, not 2.86."
    )
    holds = abs(symmetric_adjustment) <= limit + 1e-12
    checks.require("symmetric_adjustment", symmetric_adjustment, holds, rule)
    spelled = words_beside("types", types, "values", count, (*_FALLS, *_SPELLINGS), None)
    kinds = np.array([_SPELLINGS.get(kind, kind) for kind in spelled])
    treated = words_beside("treatments", treatments, "values", count, TREATMENTS, "standard")
    usual = {kind: fall + share * symmetric_adjustment for kind, (fall, share) in _FALLS.items()}
    stresses = np.where(np.array(treated) == "standard", [usual[k] for k in kinds], REDUCED_FALL)
    approved = numbers_beside("falls", falls, "values", count)
    checks.probabilities("falls", np.nan_to_num(approved))
    rule = 'an approved fall of its own is for "2027" alone. Leave it blank.'
    checks.require("falls", approved, np.isnan(approved) | (regime == "2027"), rule)
    stresses = np.where(np.isnan(approved), stresses, approved)
    losses = amounts * stresses
    return EquityCharge(stresses, losses, {k: float(losses[kinds == k].sum()) for k in _FALLS})


def sf_equity_scr(
    values: ArrayLike,
    types: Gapped,
    symmetric_adjustment: float,
    treatments: Gapped = None,
    regime: str = "2015",
    falls: Gapped = None,
) -> float:
    """The equity charge. A holding with a treatment falls 22%, and stays within its type.

    `falls` replace the stress of holdings under an approved public programme (Article 173).
    """
    return sf_equity_table(values, types, symmetric_adjustment, treatments, regime, falls).scr


def sf_property_scr(values: ArrayLike) -> float:
    return PROPERTY_FALL * float(market_values(values).sum())
