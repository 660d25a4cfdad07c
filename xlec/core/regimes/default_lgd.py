"""Loss given default: Delegated Regulation (EU) 2015/35, Articles 192 and 197."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, slips
from xlec.core.checks import Floats
from xlec.core.counterparty.panel import amounts
from xlec.core.errors import ShapeError
from xlec.core.gaps import as_items
from xlec.core.regimes.names import regime_name

# By paragraph of Article 192: the loss rate, which is also the lower collateral factor, and the
# weight of both the risk mitigation and the collateral.
_DERIVATIVES = {"3": (0.18, 0.5), "3a": (0.16, 0.5), "3b": (0.9, 0.5), "3c": (0.9, 1.0)}
_MORTGAGE_FLOOR = {"2015": 0.0, "2027": 0.05}
_FACTOR_IS_MISSING = (
    "collateral_factor is missing. Give 100% if the collateral leaves the claim on the "
    "insolvent's estate whole, and otherwise {} (Article 197(7))."
)


def sf_default_lgd(
    recoverables: ArrayLike,
    risk_mitigation: ArrayLike = 0,
    collateral: ArrayLike = 0,
    loss_rate: ArrayLike = 0.5,
    collateral_factor: ArrayLike | None = None,
) -> Floats:
    """Article 192: max(loss_rate·(recoverables + 50%·risk_mitigation) − factor·collateral, 0)."""
    recoverables, risk_mitigation, collateral, loss_rate, collateral_factor = checks.aligned(
        recoverables=recoverables,
        risk_mitigation=risk_mitigation,
        collateral=collateral,
        loss_rate=loss_rate,
        collateral_factor=collateral_factor,
    )
    owed = amounts("recoverables", recoverables)
    mitigation = each_or_none("risk_mitigation", risk_mitigation, recoverables=owed)
    held = each_or_none("collateral", collateral, recoverables=owed)
    rates = _shares("loss_rate", loss_rate, recoverables=owed)
    if collateral_factor is None and held.any():
        lower = "18%, or 90% from 2027, at the 90% loss rate" if (rates == 0.9).any() else ""
        if (rates != 0.9).any():
            lower = f"50%, but {lower}" if lower else "50%"
        raise ShapeError(_FACTOR_IS_MISSING.format(lower))
    factor = _shares(
        "collateral_factor",
        1 if collateral_factor is None else collateral_factor,
        recoverables=owed,
    )
    if not mitigation.any():
        slips.require_not_swapped("recoverables", owed, held)
    return np.maximum(rates * (owed + 0.5 * mitigation) - factor * held, 0)


def sf_derivative_lgd(
    values: ArrayLike,
    paragraphs: Iterable[str] | str,
    risk_mitigation: ArrayLike = 0,
    collateral: ArrayLike = 0,
    collateral_factor: ArrayLike | None = None,
) -> Floats:
    """Article 192(3) to (3c): max(c·(value + w·risk_mitigation) − w·factor·collateral, 0).

    `paragraphs` holds "3", "3a", "3b" or "3c": one for all, or one for each.
    """
    values, paragraphs, risk_mitigation, collateral, collateral_factor = checks.aligned(
        values=values,
        paragraphs=paragraphs,
        risk_mitigation=risk_mitigation,
        collateral=collateral,
        collateral_factor=collateral_factor,
    )
    worth = checks.vector("values", values)
    amounts("values", np.abs(worth))
    terms = [
        _DERIVATIVES[checks.option(f"paragraphs: item {position}", given, _DERIVATIVES)]
        for position, given in enumerate(as_items("paragraphs", paragraphs), start=1)
    ]
    if not np.isscalar(paragraphs):
        slips.require_rows_match("values", worth, paragraphs=terms)
    rate, weight = np.array(terms).T
    mitigation = each_or_none("risk_mitigation", risk_mitigation, values=worth)
    held = each_or_none("collateral", collateral, values=worth)
    if collateral_factor is None and held.any():
        raise ShapeError(_FACTOR_IS_MISSING.format("18% under 3, 16% under 3a, or else 90%"))
    factor = _shares(
        "collateral_factor", 1 if collateral_factor is None else collateral_factor, values=worth
    )
    allowed = (held == 0) | (factor == 1) | np.isclose(factor, rate)
    rule = "must be 100%, or else 18% under paragraph 3, 16% under 3a, and 90% under 3b and 3c."
    checks.require("collateral_factor", factor, allowed, rule)
    return np.asarray(np.maximum(rate * (worth + weight * mitigation) - weight * factor * held, 0))


def sf_mortgage_lgd(
    loans: ArrayLike, property_values: ArrayLike, guarantees: ArrayLike = 0, regime: str = "2015"
) -> Floats:
    """Article 192(4): max(loan − 80%·risk-adjusted property value − guarantee, 0).

    From 2027 it is at least 5% of the unguaranteed loan.
    """
    floor = _MORTGAGE_FLOOR[regime_name(regime)]
    loans, property_values, guarantees = checks.aligned(
        loans=loans, property_values=property_values, guarantees=guarantees
    )
    lent, secured = amounts("loans", loans), amounts("property_values", property_values)
    slips.require_rows_match("loans", lent, property_values=secured)
    unguaranteed = np.maximum(lent - each_or_none("guarantees", guarantees, loans=lent), 0)
    return np.maximum(unguaranteed - 0.8 * secured, floor * unguaranteed)


def each_or_none(name: str, given: ArrayLike, **rows: Floats) -> Floats:
    """An amount for each of `rows`, or a single 0."""
    found = amounts(name, given)
    if len(found) > 1 or found.any():
        ((first, column),) = rows.items()
        slips.require_rows_match(first, column, **{name: found})
    return found


def _shares(name: str, given: ArrayLike, **rows: Floats) -> Floats:
    found = checks.probabilities(name, checks.vector(name, given))
    if np.ndim(given):
        checks.same_length(**rows, **{name: found})
    return found
