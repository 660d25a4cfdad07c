"""A panel of counterparties, and its expected-loss charge under the Mexican QIS1."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits, slips
from xlec.core.checks import Floats
from xlec.core.counterparty.tables import DefaultProbabilities, default_probabilities
from xlec.core.credit.ratings import UNRATED, Rating, parse_ratings
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.totals import ends_in_total, no_total_row, total_refusal

DEFAULT_SEVERITY = 0.5


@dataclass(frozen=True, eq=False)
class Panel:
    """`adjusted_exposure` adds to each exposure its share of the capital that reinsurance saves."""

    ratings: tuple[Rating, ...]
    exposure: Floats
    adjusted_exposure: Floats
    pd: Floats


@dataclass(frozen=True, eq=False)
class Charges(
    Displayed, columns="rating=panel.ratings.grade panel.exposure panel.adjusted_exposure pd charge"
):
    """Each counterparty's charge, and the default probability behind it."""

    panel: Panel
    pd: Floats
    charge: Floats

    @property
    def scr(self) -> float:
        return float(self.charge.sum())

    @property
    def default_rate(self) -> float | None:
        """The paper's "%Default": the exposure-weighted mean of `pd`. None without exposure."""
        total = self.panel.exposure.sum()
        return float(self.pd @ (self.panel.exposure / total)) if total else None


def counterparty_scr(
    bel: ArrayLike,
    collateral: ArrayLike,
    ratings: Iterable[str],
    scr_gross: float | None = None,
    scr_net: float | None = None,
    severity: float = DEFAULT_SEVERITY,
    pd_table: Mapping[str, float] | None = None,
) -> float:
    """severity · Σ adjusted exposure · PD."""
    return counterparty_table(bel, collateral, ratings, scr_gross, scr_net, severity, pd_table).scr


def counterparty_table(
    bel: ArrayLike,
    collateral: ArrayLike,
    ratings: Iterable[str],
    scr_gross: float | None = None,
    scr_net: float | None = None,
    severity: float = DEFAULT_SEVERITY,
    pd_table: Mapping[str, float] | None = None,
) -> Charges:
    """`counterparty_scr`, name by name."""
    checks.probabilities("severity", severity)
    panel = panel_of(bel, collateral, ratings, scr_gross, scr_net, default_probabilities(pd_table))
    return Charges(panel, panel.pd, severity * panel.adjusted_exposure * panel.pd)


def panel_of(
    bel: ArrayLike,
    collateral: ArrayLike,
    ratings: Iterable[str],
    scr_gross: float | None,
    scr_net: float | None,
    probabilities: DefaultProbabilities,
) -> Panel:
    bel, collateral, ratings = checks.aligned(bel=bel, collateral=collateral, ratings=ratings)
    ceded, held = amounts("bel", bel), amounts("collateral", collateral)
    rated = parse_ratings("ratings", ratings)
    slips.require_rows_match("bel", ceded, collateral=held, ratings=rated)
    # An unrated last row is how a total gets past the check on ratings.
    parts = 2 if ends_in_total(held, parts=1) else 3
    if rated[-1].letter == UNRATED and ends_in_total(ceded, parts):
        raise total_refusal("bel", ceded)
    slips.require_not_swapped("bel", ceded, held)
    exposure = np.maximum(ceded - held, 0)
    total, effect = exposure.sum(), _reinsurance_effect(scr_gross, scr_net, float(ceded.sum()))
    if effect and not total:
        raise InputError(
            f"scr_gross exceeds scr_net by {effect:,.10g}, but no counterparty has exposure above "
            "its collateral, so there is nothing to share that effect by. Check bel and "
            "collateral, or leave out scr_gross and scr_net."
        )
    adjusted = exposure + effect * (exposure / total) if effect else exposure
    pd = {rating: probabilities.of(rating) for rating in dict.fromkeys(rated)}
    return Panel(tuple(rated), exposure, adjusted, np.array([pd[rating] for rating in rated]))


def amounts(name: str, values: ArrayLike) -> Floats:
    """One amount per counterparty, with a total that a float can hold."""
    array = checks.amounts(name, values)
    fix = "Add up each counterparty's contracts first."
    checks.within_limit(name, len(array), limits.COUNTERPARTIES, "counterparties", fix)
    checks.require(name, array, array < 1e300, "is too large to add. Use a larger currency unit.")
    slips.require_no_years(name, array)
    no_total_row(name, checks.series_labels(values), array)
    return array


def _reinsurance_effect(scr_gross: float | None, scr_net: float | None, ceded: float) -> float:
    if scr_gross is None and scr_net is None:
        return 0.0
    if scr_gross is None or scr_net is None:
        lacking = "scr_gross" if scr_gross is None else "scr_net"
        raise ShapeError(f"{lacking} is missing. Give both scr_gross and scr_net, or neither.")
    checks.non_negative("scr_gross", scr_gross)
    checks.non_negative("scr_net", scr_net)
    rule = f"cannot exceed scr_gross, which is {scr_gross:.10g}. Check whether they are swapped."
    checks.require("scr_net", scr_net, scr_net <= scr_gross, rule)
    out_of_scale = 0 < scr_gross < ceded / (1000 if scr_gross <= 1 else 100_000)
    rule = (
        f"bel totals {ceded:,.10g}. Give underwriting capital in the same currency unit. A "
        'severity or a confidence comes later: write "" for scr_gross and scr_net.'
    )
    checks.require("scr_gross", scr_gross, not out_of_scale, rule)
    return scr_gross - scr_net
