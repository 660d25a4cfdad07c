"""Market risk concentration: Delegated Regulation (EU) 2015/35, Articles 182 to 187."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats, Indices
from xlec.core.credit.steps import UNRATED_STEP
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.gaps import Gapped, as_items, is_gap
from xlec.core.labels import label_key, owner_keys
from xlec.core.regimes.exposures import (
    CONCENTRATION_CLASSES,
    Exposures,
    checked_exposures,
    market_values,
)
from xlec.core.regimes.names import regime_name
from xlec.core.totals import no_total_row

_THRESHOLDS = np.array([3, 3, 3, 1.5, 1.5, 1.5, 1.5]) / 100  # by step
_FACTORS = np.array([12, 12, 21, 27, 73, 73, 73]) / 100
_SOVEREIGN_FACTORS = np.array([0, 0, 12, 21, 27, 73, 73]) / 100
_COVERED_THRESHOLD = 0.15
_PROPERTY_THRESHOLD, _PROPERTY_FACTOR = 0.10, 0.12
_STEP_OF_RATIO = {0.95: 5, 1.0: 3.82, 1.22: 3, 1.75: 2, 1.96: 1}
_STEP_OF_CLASS = {"unrated_bank": 3.82, "insurer_below_mcr": 6, "unlisted_regional": 2}


@dataclass(frozen=True, eq=False)
class ConcentrationCharge(
    Displayed,
    columns="kind=kinds exposure=exposures step=steps threshold=thresholds excess=excesses "
    "factor=factors charge=charges",
    index="name=names",
):
    """A row for each single name, the largest charge first. A threshold is a share of all assets.

    A name's covered bonds and its property are rows of their own, as `kinds` says. A step is NaN
    where none applies.
    """

    names: tuple[str, ...]
    kinds: tuple[str, ...]
    exposures: Floats
    steps: Floats
    thresholds: Floats
    excesses: Floats
    factors: Floats
    charges: Floats

    @property
    def scr(self) -> float:
        return float(square_root_sum(self.charges))


def sf_concentration_table(
    names: Iterable[str] | str,
    values: ArrayLike,
    steps: Gapped,
    total_assets: float,
    classes: Gapped = None,
    solvency_ratios: Gapped = None,
    regime: str = "2015",
) -> ConcentrationCharge:
    """`sf_concentration_scr`, name by name."""
    names, values, steps, classes, solvency_ratios = checks.aligned(
        names=names, values=values, steps=steps, classes=classes, solvency_ratios=solvency_ratios
    )
    regime_name(regime)  # how 2027 treats sovereigns is unsettled, so both take the 2015 rule
    labels, amounts = as_items("names", names), market_values(values)
    checks.same_length(names=labels, values=amounts)
    no_total_row("names", labels, amounts)
    _require_within(amounts, total_assets)
    held = checked_exposures(
        "values", len(amounts), steps, classes, solvency_ratios, CONCENTRATION_CLASSES
    )
    kinds = np.select(
        [held.among("property"), held.among("covered") & (held.steps <= 1)],
        ["property", "covered"],
        "issuer",
    )
    owners, firsts = _single_names(labels, kinds.tolist())

    def by_name(weights: Floats) -> Floats:
        return np.bincount(owners, weights).astype(np.float64)

    def mean(figures: Floats, weights: Floats) -> Floats:
        totals = by_name(weights)
        return by_name(figures * weights) / np.where(totals > 0, totals, 1)

    exempt = held.among("exempt_government", "guaranteed_deposit")
    counted = amounts * ~exempt
    graded = amounts * (held.has_step | ~exempt)
    name_steps = np.ceil(mean(_own_steps(held), graded) - 1e-9).astype(np.intp)
    exposures, kinds = by_name(counted), kinds[firsts]
    thresholds = np.select(
        [kinds == "property", kinds == "covered"],
        [_PROPERTY_THRESHOLD, _COVERED_THRESHOLD],
        _THRESHOLDS[name_steps],
    )
    factors = mean(_own_factors(held, name_steps[owners]), counted)
    excesses = np.maximum(exposures - thresholds * total_assets, 0)
    shown_steps = np.where((kinds == "property") | (by_name(graded) == 0), np.nan, name_steps)
    order = np.lexsort((-exposures, -factors * excesses))
    columns = (exposures, shown_steps, thresholds, excesses, factors, factors * excesses)
    return ConcentrationCharge(
        tuple(str(labels[first]) for first in firsts[order]),
        tuple(kinds[order].tolist()),
        *(column[order] for column in columns),
    )


def sf_concentration_scr(
    names: Iterable[str] | str,
    values: ArrayLike,
    steps: Gapped,
    total_assets: float,
    classes: Gapped = None,
    solvency_ratios: Gapped = None,
    regime: str = "2015",
) -> float:
    """The root sum of squares of each single name's excess exposure times its factor."""
    columns = (classes, solvency_ratios, regime)
    return sf_concentration_table(names, values, steps, total_assets, *columns).scr


def _require_within(amounts: Floats, total_assets: float) -> None:
    checks.positive("total_assets", total_assets)
    if amounts.sum() > total_assets * 1.001:  # the total may have been rounded
        raise InputError(
            f"total_assets is {total_assets:,.10g}, but values add up to {amounts.sum():,.10g}. "
            "Give the whole base in the same unit, with these holdings in it."
        )


def _single_names(labels: list[object], kinds: list[str]) -> tuple[Indices, Indices]:
    """Each holding's single name, by number, and each name's first holding."""
    keys = owner_keys(labels)
    numbers: dict[tuple[str, str], int] = {}
    owners = []
    for position, (label, kind) in enumerate(zip(labels, kinds, strict=True), start=1):
        if is_gap(label):
            raise ShapeError(f"names: item {position} is blank. Give its issuer's group.")
        key = label_key(label) if kind == "property" else keys[label]  # Tower SE is no company
        owners.append(numbers.setdefault((key, kind), len(numbers)))
    return np.array(owners, dtype=np.intp), np.unique(owners, return_index=True)[1]


def _own_steps(held: Exposures) -> Floats:
    steps = np.where(held.steps == UNRATED_STEP, 5.0, held.steps)
    for name, step in _STEP_OF_CLASS.items():
        steps[held.classes == name] = step
    insurers = held.among("unrated_insurer")
    ratios, ratio_steps = list(_STEP_OF_RATIO), list(_STEP_OF_RATIO.values())
    steps[insurers] = np.interp(held.solvency_ratios[insurers], ratios, ratio_steps)
    return steps


def _own_factors(held: Exposures, name_steps: Indices) -> Floats:
    """A state with debt in its own currency and in others has a factor between the two rows."""
    sovereign = held.among("sovereign") & (held.steps != UNRATED_STEP)
    return np.select(
        [held.among("property"), held.among("unlisted_regional"), sovereign],
        [_PROPERTY_FACTOR, _SOVEREIGN_FACTORS[2], _SOVEREIGN_FACTORS[name_steps]],
        _FACTORS[name_steps],
    )
