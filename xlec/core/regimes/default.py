"""Counterparty default risk: Delegated Regulation (EU) 2015/35, Articles 189 to 202."""

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, slips
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats, Indices
from xlec.core.counterparty.panel import amounts
from xlec.core.credit.ratings import is_rating, parse_rating
from xlec.core.credit.steps import Steps, credit_quality_steps
from xlec.core.display import Displayed
from xlec.core.errors import InputError
from xlec.core.gaps import as_items
from xlec.core.labels import label_key
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.default_lgd import each_or_none
from xlec.core.regimes.default_lgd import sf_default_lgd as sf_default_lgd
from xlec.core.regimes.names import regime_name
from xlec.core.totals import ends_in_total, mentions_total, total_refusal

# Article 199: steps 0 to 6, then unrated; and unrated insurers by solvency ratio.
_STEP_PD = np.array([0.00002, 0.0001, 0.0005, 0.0024, 0.012, 0.042, 0.042, 0.042])
_RATIOS = (0.75, 0.95, 1.00, 1.22, 1.25, 1.50, 1.75, 1.96)
_RATIO_PD = (0.042, 0.012, 0.005, 0.0024, 0.002, 0.001, 0.0005, 0.0001)
_HIGHEST_PD = 0.042
HIGHEST_RATIO = 20
_LOSS_RATES = (0.45, 0.5, 0.9)  # which banks and the regulation also call LGD
_NO_GROUP = ("", "none", "n/a", "nan", "<na>", "no group", "ninguno", "sin grupo")  # "-" gives ""


@dataclass(frozen=True, eq=False)
class Type1(Displayed):
    """Each exposure's figures. Its parts of sigma and of the charge are Euler shares."""

    lgd: Floats
    pd: Floats
    sigma: Floats
    charge: Floats


def sf_default_pd(steps: Steps) -> Floats:
    """Default probabilities by credit quality step or global rating."""
    return _STEP_PD[credit_quality_steps(steps)]


def sf_insurer_pd(solvency_ratios: ArrayLike) -> Floats:
    """Default probabilities of unrated insurers that meet their MCR."""
    return np.asarray(np.interp(checked_solvency_ratios(solvency_ratios), _RATIOS, _RATIO_PD))


def checked_solvency_ratios(solvency_ratios: ArrayLike) -> Floats:
    ratios = checks.amounts("solvency_ratios", solvency_ratios)
    rule = f"must be {HIGHEST_RATIO} at most. If that is a percent, write 150% or 1.5, not 150."
    checks.require("solvency_ratios", ratios, ratios <= HIGHEST_RATIO, rule)
    return ratios


def sf_default_type1(lgd: ArrayLike, pd: ArrayLike, groups: Sequence[str] | None = None) -> float:
    """Article 200's charge. Exposures with one label in `groups` are one name. "-" is no group."""
    return float(sf_default_table(lgd, pd, groups).charge.sum())


def sf_default_table(lgd: ArrayLike, pd: ArrayLike, groups: Sequence[str] | None = None) -> Type1:
    """`sf_default_type1`, exposure by exposure."""
    lgd, pd, groups = checks.aligned(lgd=lgd, pd=pd, groups=groups)
    losses, chances = amounts("lgd", lgd), checks.amounts("pd", pd)
    slips.require_rows_match("lgd", losses, pd=chances)
    labels = None if groups is None else as_items("groups", groups)
    _refuse_slips(losses, chances, labels)
    names = _single_names(labels, losses)
    total = float(losses.sum())
    shares = losses / (total or 1)
    name_lgd = np.bincount(names, shares)
    name_pd = np.bincount(names, shares * chances) / np.where(name_lgd > 0, name_lgd, 1)
    variances = shares * _covariances(np.asarray(name_lgd, dtype=np.float64), name_pd)[names]
    sigma = math.sqrt(variances.sum())  # as a share of the total LGD
    sigmas = total * variances / (sigma or 1)
    charges = losses if sigma > 0.2 else sigmas * (3 if sigma <= 0.07 else 5)
    return Type1(losses, chances, sigmas, charges)


def sf_default_type2(
    overdue: ArrayLike,
    other: ArrayLike,
    defaulted_loans: ArrayLike = 0,
    loan_recoverables: ArrayLike = 0,
    regime: str = "2015",
) -> float:
    """Article 202: 90% of what intermediaries owe for over three months, and 15% of the rest.

    From 2027, each defaulted or forborne loan adds max(loan − recoverables, 36%·loan).
    """
    defaulted_loans, loan_recoverables = checks.aligned(
        defaulted_loans=defaulted_loans, loan_recoverables=loan_recoverables
    )
    late, rest = _items_to_add("overdue", overdue), _items_to_add("other", other)
    loans = _items_to_add("defaulted_loans", defaulted_loans)
    recovered = each_or_none("loan_recoverables", loan_recoverables, defaulted_loans=loans)
    if regime_name(regime) == "2015" and loans.any():
        raise InputError(
            'defaulted_loans are type 2 exposures only from 2027. Give the regime "2027", or '
            "leave them out and count them in spread risk."
        )
    on_loans = np.maximum(loans - recovered, 0.36 * loans).sum()
    return float(0.9 * late.sum() + 0.15 * rest.sum() + on_loans)


def sf_default_scr(type1: float, type2: float) -> float:
    """Article 189: √(type1² + 1.5·type1·type2 + type2²)."""
    checks.non_negative("type1", type1)
    checks.non_negative("type2", type2)
    return float(square_root_sum([type1, type2], sf_correlation("default").values))


def _covariances(lgd: Floats, pd: Floats) -> Floats:
    """Article 201: each name's covariance with the total loss, per unit of its own LGD."""
    levels, level_of = np.unique(pd, return_inverse=True)
    weighted = np.bincount(level_of, lgd) * levels * (1 - levels)
    inter = [
        p * (1 - p) * (weighted / (1.25 * (p + levels) - p * levels)).sum() if p else 0.0
        for p in levels
    ]
    return np.asarray(np.array(inter)[level_of] + 1.5 * pd * (1 - pd) / (2.5 - pd) * lgd)


def _items_to_add(name: str, values: ArrayLike) -> Floats:
    items = amounts(name, values)
    if ends_in_total(items) and len(set(items[:-1].tolist())) > 1:
        raise total_refusal(name, items)
    return items


def _refuse_slips(losses: Floats, chances: Floats, groups: list[object] | None) -> None:
    # A total's row is called so, or is unrated, or has the sum of the column above it.
    # "Total" alone is not enough, since it may be a company's name.
    named = groups is not None and mentions_total(groups[-1])
    odd_pd = chances[-1] in (0, _HIGHEST_PD) or ends_in_total(chances)
    if (named or odd_pd) and ends_in_total(losses, parts=2 if named else 3):
        raise total_refusal("lgd", losses)
    if chances.max() > 1 and losses.max() <= _HIGHEST_PD:
        cause = "Check whether lgd and pd are swapped."
    else:
        cause = "If that is a percent, write 0.24%, not 0.24. For a step, use SF_DEFAULT_PD."
    rule = f"the standard formula's highest is 4.2%. {cause}"
    checks.require("pd", chances, chances <= _HIGHEST_PD + 1e-12, rule)
    if len(losses) > 2 and losses[0] < 1 and np.isin(losses, _LOSS_RATES).all():
        raise InputError(
            f"lgd holds only rates such as {losses[0]:.0%}, but must hold amounts. "
            "SF_DEFAULT_LGD gives them from the exposures."
        )


def _group_key(group: object) -> str:
    """A group may be named like a rating, whose hyphen is a notch: A- is not A."""
    key = label_key(group)
    return f"{key}-" if is_rating(group) and parse_rating(group).notch == "-" else key


def _single_names(groups: list[object] | None, losses: Floats) -> Indices:
    if groups is None:
        return np.arange(len(losses))
    slips.require_rows_match("lgd", losses, groups=groups)
    keys = map(functools.cache(_group_key), map(str, groups))
    names = [f" {row}" if key in _NO_GROUP else key for row, key in enumerate(keys)]
    return np.unique(names, return_inverse=True)[1]
