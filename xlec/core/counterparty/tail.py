"""The percentile of a panel's default loss, by convolution and so without sampling error."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.cache import remembered
from xlec.core.checks import Floats, Indices
from xlec.core.counterparty.convolution import Cut, defaults_in_tail, factor_states, percentile_cut
from xlec.core.counterparty.panel import DEFAULT_SEVERITY, Panel, panel_of
from xlec.core.counterparty.tables import default_probabilities
from xlec.core.display import Displayed

_ROUNDING = 1e-13


@dataclass(frozen=True, eq=False)
class TailShares(
    Displayed, columns="rating=panel.ratings.grade loss_on_default shortfall allocated"
):
    """`shortfall` is a name's mean loss in the worst 1 − confidence of years.

    `allocated` shares the tail loss out in proportion to it.
    """

    panel: Panel
    loss_on_default: Floats
    shortfall: Floats
    allocated: Floats


def counterparty_tail_loss(
    bel: ArrayLike,
    collateral: ArrayLike,
    ratings: Iterable[str],
    scr_gross: float | None = None,
    scr_net: float | None = None,
    severity: float = DEFAULT_SEVERITY,
    pd_table: Mapping[str, float] | None = None,
    confidence: float = checks.DEFAULT_CONFIDENCE,
    correlation: float = 0.0,
) -> float:
    """The smallest one-year default loss that is not exceeded with probability `confidence`.

    A name that defaults costs severity · adjusted exposure. `correlation` is the asset
    correlation of any two names under one normal common factor.
    """
    level = _level(severity, confidence, correlation)
    panel = panel_of(bel, collateral, ratings, scr_gross, scr_net, default_probabilities(pd_table))
    losses, pd = severity * panel.adjusted_exposure, panel.pd
    order = _uncertain(losses, pd)
    return (
        float(losses[pd == 1].sum()) + _percentile(losses[order], pd[order], level, correlation)[0]
    )


def counterparty_tail_table(
    bel: ArrayLike,
    collateral: ArrayLike,
    ratings: Iterable[str],
    scr_gross: float | None = None,
    scr_net: float | None = None,
    severity: float = DEFAULT_SEVERITY,
    pd_table: Mapping[str, float] | None = None,
    confidence: float = checks.DEFAULT_CONFIDENCE,
    correlation: float = 0.0,
) -> TailShares:
    """`counterparty_tail_loss`, shared out among the names."""
    level = _level(severity, confidence, correlation)
    panel = panel_of(bel, collateral, ratings, scr_gross, scr_net, default_probabilities(pd_table))
    fix = "Merge small names, or ask for the total alone."
    checks.within_limit("bel", len(panel.pd), limits.TAIL_TABLE_NAMES, "counterparties", fix)
    losses, pd = severity * panel.adjusted_exposure, panel.pd
    order = _uncertain(losses, pd)
    tail_loss, cut = _percentile(losses[order], pd[order], level, correlation)

    in_tail = np.minimum(pd, 1 - level)  # true of names that fail together, or only in the tail
    if cut is not None:
        weights, states = factor_states(pd[order], correlation)
        in_tail[order] = weights @ np.array([defaults_in_tail(cut, state) for state in states])
    shortfall = losses * (in_tail / (1 - level))
    allocated = shortfall.copy()
    allocated[order] *= tail_loss / (shortfall[order].sum() or 1)
    return TailShares(panel, losses, shortfall, allocated)


def _level(severity: float, confidence: float, correlation: float) -> float:
    checks.probabilities("severity", severity)
    checks.probabilities("correlation", correlation)
    rule = "that is the usual confidence, which comes two arguments later."
    checks.require("severity", severity, severity != checks.DEFAULT_CONFIDENCE, rule)
    return checks.confidence_level(confidence) - _ROUNDING


def _uncertain(losses: Floats, pd: Floats) -> Indices:
    """The names that may or may not cost something, in an order that the rows' cannot change."""
    found = np.flatnonzero((losses > 0) & (pd > 0) & (pd < 1))
    return found[np.lexsort((pd[found], losses[found]))]


@remembered(16)
def _percentile(
    losses: Floats, pd: Floats, level: float, correlation: float
) -> tuple[float, Cut | None]:
    if correlation == 1 or len(losses) <= 1:  # names fail together, the weakest first
        return float(losses[pd > 1 - level].sum()), None
    weights, states = factor_states(pd, correlation)
    if weights @ np.prod(1 - states, axis=1) >= level:
        return 0.0, None
    total = float(losses.sum())
    cut = percentile_cut(losses / total, weights, states, level)
    return total * cut.loss, cut
