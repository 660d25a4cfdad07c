"""A life book, projected here or elsewhere or both, and its capital."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.curves.curve import Curve, SpotRates, curve_before
from xlec.core.display import Displayed
from xlec.core.errors import ShapeError
from xlec.core.life.basis import Basis, Improvement, life_basis
from xlec.core.life.figures import Figures, together
from xlec.core.life.mortality import Mortality
from xlec.core.life.policies import Policies
from xlec.core.life.stressed_flows import StressedFlows
from xlec.core.life.valuation import opening_figures, row_figures, runoff_figures
from xlec.core.regimes.life import (
    LAPSES,
    LIFE,
    MODULES,
    RISKS,
    SCENARIOS,
    STANDARD,
    LifeStresses,
    underwriting,
    worst_lapse,
)

TOTAL = "total"
CHARGES = (*RISKS, *LAPSES, TOTAL)


@dataclass(frozen=True, eq=False)
class LifeCapital(Displayed, columns="gross net allocated", index="risk"):
    """The module today. `gross` and `net` have each of `CHARGES`, and `allocated` each risk.

    `by_product` has the products' figures, and `product_shares` their Euler shares of the total.
    """

    gross: dict[str, float]
    net: dict[str, float]
    allocated: dict[str, float]
    lapse_scenario: str
    by_product: Figures
    product_shares: Floats

    @property
    def bel(self) -> float:
        return float(self.by_product.measure("bel").sum())

    @property
    def capital_at_risk(self) -> float:
        """NaN if cash flows from another system do not state theirs."""
        return float(self.by_product.measure("capital_at_risk").sum())

    @property
    def scr(self) -> float:
        return self.gross[TOTAL]

    def charge(self, risk: str) -> float:
        return self.gross[checks.option("risk", risk, CHARGES)]


@dataclass(frozen=True, eq=False)
class Projected:
    """Model points with all that their valuation needs."""

    policies: Policies
    basis: Basis
    curve: Curve
    stresses: LifeStresses

    @cached_property
    def discount(self) -> Floats:
        return self.curve.yearly_discount(int(self.policies.years_left(self.basis.mortality).max()))

    def rows(self) -> dict[str, Floats]:
        return row_figures(self.policies, self.basis, self.discount, self.stresses)

    def opening(self) -> Figures:
        return opening_figures(self.policies, self.basis, self.discount, self.stresses)

    def runoff(self) -> Figures:
        return runoff_figures(self.policies, self.basis, self.discount, self.stresses)

    def shifted(self, shift: float) -> "Projected":
        return replace(self, curve=self.curve.shifted(shift))


@dataclass(frozen=True, eq=False)
class LifeBook(Displayed):
    """Made by `life_book`. It has at least one of `projected` and `flows`."""

    projected: Projected | None
    flows: StressedFlows | None
    curve: Curve
    stresses: LifeStresses
    module: str

    def model_points(self) -> Projected:
        if self.projected is None:
            raise ShapeError("policies is missing or blank. Give the model points.")
        return self.projected

    def capital(self) -> LifeCapital:
        parts = [self.projected.opening()] if self.projected else []
        parts += [self.flows.opening(self.curve, self.module)] if self.flows else []
        book = together(parts)
        lapse = worst_lapse(book.gross, book.net)
        shares = underwriting(book.gross, lapse).shares[..., 0]

        def charges(losses: Floats) -> dict[str, float]:
            module, totals = underwriting(losses, lapse), losses.sum(axis=(1, 2)).tolist()
            by_risk = zip(RISKS, module.charges[:, 0].tolist(), strict=True)
            found = dict([*zip(SCENARIOS, totals, strict=True), *by_risk])
            return {**{risk: found[risk] for risk in CHARGES[:-1]}, TOTAL: float(module.total[0])}

        allocated = dict(zip(RISKS, np.sum(shares, axis=1).tolist(), strict=True))
        gross, net = charges(book.gross), charges(book.net)
        return LifeCapital(gross, net, allocated, LAPSES[lapse[0]], book, shares.sum(axis=0))


def life_book(
    policies: Policies | None,
    mortality: Mortality | None,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
    lapse: ArrayLike = 0.0,
    inflation: ArrayLike = 0.0,
    improvement: Improvement | float = 0.0,
    stresses: LifeStresses = STANDARD,
    stressed_flows: StressedFlows | None = None,
    module: str = LIFE,
) -> LifeBook:
    """One module's business. Model points are always life; each stressed flow names its module."""
    curve = curve_before("a lapse rate", spot_rates, tenors)
    module = checks.option("module", module, MODULES)
    projected = None
    if policies is not None and module == LIFE:
        if mortality is None:
            raise ShapeError("mortality is missing or blank. Give the table for the policies.")
        basis = life_basis(mortality, lapse, inflation, improvement)
        projected = Projected(policies, basis, curve, stresses)
    flows = stressed_flows if stressed_flows and stressed_flows.has(module) else None
    if projected is None and flows is None:
        wanted = "policies, or stressed_flows" if module == LIFE else "stressed_flows"
        raise ShapeError(
            f"the book has no {module} business. Give {wanted} with {module} in their column "
            "module, which is life where it is blank."
        )
    return LifeBook(projected, flows, curve, stresses, module)
