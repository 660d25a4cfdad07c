"""Spread risk on bonds, loans and securitisations: Delegated Regulation (EU) 2015/35, 175-180."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.checks import Floats, Mask
from xlec.core.credit.steps import UNRATED_STEP, Steps, credit_quality_steps
from xlec.core.curves.tenors import checked_years
from xlec.core.display import Displayed
from xlec.core.gaps import Gapped, numbers_beside
from xlec.core.regimes.exposures import (
    SPREAD_CLASSES,
    UNRATED_FIRMS,
    Exposures,
    checked_exposures,
    market_values,
)
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.rate_shock import DIRECTIONS
from xlec.core.regimes.spread_tables import ARTICLE_176, CHANGED_IN_2027, SPREAD_TABLES, SpreadTable

__all__ = [
    "ARTICLE_176",
    "SPREAD_CLASSES",
    "SpreadCharge",
    "SpreadTable",
    "sf_credit_derivative_shock",
    "sf_spread_scr",
    "sf_spread_stress",
    "sf_spread_table",
]

_STEP_OF_RATIO = {0.75: 5, 0.95: 4, 1.22: 3, 1.75: 2, 1.96: 1}  # Article 180(4)
_DERIVATIVE_RISE = (1.3, 1.5, 2.6, 4.5, 8.4, 16.2, 16.2, 5)  # Article 179, in points


@dataclass(frozen=True, eq=False)
class SpreadCharge(Displayed, columns="stress=stresses loss=losses one_source", index="item"):
    """`one_source` marks a stress that could not be checked against the legal text."""

    stresses: Floats
    losses: Floats
    one_source: Mask

    @property
    def scr(self) -> float:
        return float(self.losses.sum())


def sf_spread_stress(
    steps: Gapped,
    durations: ArrayLike,
    classes: Gapped = None,
    solvency_ratios: Gapped = None,
    cover: Gapped = None,
    regime: str = "2015",
) -> Floats:
    """The share of its value that each holding loses. `cover` is its collateral over its value."""
    steps, durations, classes, solvency_ratios, cover = checks.aligned(
        steps=steps,
        durations=durations,
        classes=classes,
        solvency_ratios=solvency_ratios,
        cover=cover,
    )
    years = checked_years("durations", durations)
    held = checked_exposures(
        "durations", len(years), steps, classes, solvency_ratios, SPREAD_CLASSES
    )
    shares = numbers_beside("cover", cover, "durations", len(years))
    rule = "must be 10 at most. It is a share of the value: write 90% or 0.9, not an amount."
    checks.require("cover", shares, ~(shares > 10), rule)
    return _stresses(held, years, shares, regime_name(regime))


def sf_spread_table(
    values: ArrayLike,
    steps: Gapped,
    durations: ArrayLike,
    classes: Gapped = None,
    solvency_ratios: Gapped = None,
    collateral: Gapped = None,
    regime: str = "2015",
) -> SpreadCharge:
    """`sf_spread_scr`, holding by holding."""
    values, steps, durations, classes, solvency_ratios, collateral = checks.aligned(
        values=values,
        steps=steps,
        durations=durations,
        classes=classes,
        solvency_ratios=solvency_ratios,
        collateral=collateral,
    )
    amounts, regime = market_values(values), regime_name(regime)
    years = checked_years("durations", durations)
    checks.same_length(values=amounts, durations=years)
    held = checked_exposures("values", len(years), steps, classes, solvency_ratios, SPREAD_CLASSES)
    pledged = numbers_beside("collateral", collateral, "values", len(years))
    stresses = _stresses(held, years, pledged / np.where(amounts > 0, amounts, np.nan), regime)
    one_source = held.among("unlisted_regional")
    if regime == "2027":
        as_before = (held.steps == UNRATED_STEP) & ~held.among("sts_non_senior")
        one_source |= held.among(*CHANGED_IN_2027) & ~as_before
    return SpreadCharge(stresses, amounts * stresses, one_source)


def sf_spread_scr(
    values: ArrayLike,
    steps: Gapped,
    durations: ArrayLike,
    classes: Gapped = None,
    solvency_ratios: Gapped = None,
    collateral: Gapped = None,
    regime: str = "2015",
) -> float:
    """The spread charge on holdings with these market values. A blank class is "corporate"."""
    columns = (steps, durations, classes, solvency_ratios, collateral)
    return sf_spread_table(values, *columns, regime).scr


def sf_credit_derivative_shock(steps: Steps, spreads: ArrayLike, direction: str) -> Floats:
    """The spreads at which Article 179 revalues credit derivatives that are not hedges."""
    steps, spreads = checks.aligned(steps=steps, spreads=spreads)
    columns = credit_quality_steps(steps)
    base = checks.non_negative(
        "spreads", checks.rates("spreads", checks.vector("spreads", spreads))
    )
    checks.same_length(steps=columns, spreads=base)
    if checks.option("direction", direction, DIRECTIONS) == "down":
        return 0.25 * base
    return np.asarray(base + np.array(_DERIVATIVE_RISE)[columns] / 100)


def _stresses(held: Exposures, years: Floats, cover: Floats, regime: str) -> Floats:
    tables = SPREAD_TABLES[regime]
    stresses = np.zeros(len(years))  # which is what an exempt government keeps
    for name, table in tables.items():
        rows = held.classes == name
        stresses[rows] = table.stress(held.steps[rows], years[rows])
    for name, table, step in (
        ("unlisted_regional", tables["sovereign"], 2),
        ("insurer_below_mcr", ARTICLE_176, 5),
    ):
        rows = held.classes == name
        stresses[rows] = table.stress(step, years[rows])
    rows = held.among(*UNRATED_FIRMS)
    ratios = np.where(held.among("unrated_bank"), 1.0, held.solvency_ratios)
    stresses[rows] = _by_solvency_ratio(ratios[rows], years[rows])
    # Article 176(5) serves whatever takes the unrated column of Article 176(4).
    unrated = held.among("corporate", "covered", "sovereign") & (held.steps == UNRATED_STEP)
    shortfall = np.clip(1 - np.nan_to_num(cover), 0, stresses)
    return np.asarray(np.where(unrated, (stresses + shortfall) / 2, stresses))


def _by_solvency_ratio(ratios: Floats, years: Floats) -> Floats:
    """Linear between the steps' stresses, which is not the stress of a step between them."""
    points = list(_STEP_OF_RATIO)
    weights = [np.interp(ratios, points, row) for row in np.eye(len(points))]
    stresses = [ARTICLE_176.stress(step, years) for step in _STEP_OF_RATIO.values()]
    return np.asarray(np.sum(np.multiply(weights, stresses), axis=0))
