"""The standard formula's market module on a whole balance sheet, and each asset's part in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from xlec.core.capital.aggregation import euler_split
from xlec.core.checks import Floats, Mask
from xlec.core.credit.steps import UNRATED_STEP
from xlec.core.curves.curve import Curve
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.market.assets import DEBT, EQUITIES, TYPED, Assets
from xlec.core.market.portfolio import Portfolio
from xlec.core.regimes.concentration import ConcentrationCharge, sf_concentration_table
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.currency import currency_factor
from xlec.core.regimes.default import HIGHEST_RATIO
from xlec.core.regimes.equity import PROPERTY_FALL, sf_equity_table
from xlec.core.regimes.exposures import UNRATED_FIRMS
from xlec.core.regimes.extrapolation import extrapolated_curve
from xlec.core.regimes.market import MarketCharge, sf_interest_table, sf_market_table
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.rate_shock import DIRECTIONS, sf_shocked_curve
from xlec.core.regimes.spread import sf_spread_table

SCENARIOS = (
    *("interest_up", "interest_down", "equity_type1", "equity_type2", "property", "spread"),
    *("currency_up", "currency_down"),
)
# A fund that is not looked through, and whatever else has no charge, is type 2 (Article 168(3)).
AS_EQUITY = (*EQUITIES, "fund", "other")
# These belong to the counterparty default module, or to the policyholders (Article 184(2)).
_OUTSIDE_THE_BASE = ("cash", "mortgage", "derivative", "unit_linked")


class TypedLoss(NamedTuple):
    """What the assets of the `TYPED` classes lose in one of `SCENARIOS`. A gain is negative."""

    scenario: str
    currency: str  # "" for the reporting one
    loss: float


@dataclass(frozen=True, eq=False)
class Part:
    """One risk's charge, and what each asset adds to it. The rest is liabilities' or typed."""

    charge: float
    assets: Floats


@dataclass(frozen=True, eq=False)
class StandardFormula:
    book: Portfolio
    symmetric_adjustment: float | None
    typed: Sequence[TypedLoss]
    regime: str

    @cached_property
    def module(self) -> MarketCharge:
        rates = sf_interest_table(*map(self.interest_losses, DIRECTIONS))
        others = {name: part.charge for name, part in self.parts.items() if name != "interest"}
        return sf_market_table(rates.up, rates.down, regime=self.regime, **others)

    @cached_property
    def parts(self) -> dict[str, Part]:
        """In the order of the module's matrix."""
        names = sf_correlation("market", "up", self.regime).labels
        found = (self._interest(), self._equity(), self._property(), self._spread())
        return dict(zip(names, (*found, self._concentration(), self._currency()), strict=True))

    @cached_property
    def allocated(self) -> Floats:
        """Each asset's Euler share of the module."""
        shares = np.zeros(len(self.book.assets))
        for name, part in self.parts.items():
            if part.charge:
                shares += part.assets * self.module.allocated[name] / part.charge
        return shares

    def interest_losses(self, direction: str) -> Floats:
        """The fall in own funds for each of the book's currencies."""
        book, curves = self.book, self._shocked[direction]
        held = self._rate_changes[direction]
        return np.array(
            [
                book.liability_value(currency, curves.get(currency))
                - book.liability_value(currency)
                - held[book.assets.currencies == currency].sum()
                + self._typed(f"interest_{direction}", currency)
                for currency in self.currencies
            ]
        )

    def currency_losses(self, direction: str) -> Floats:
        """Likewise, as each foreign currency rises or falls."""
        book, sign = self.book, 1 if direction == "down" else -1
        return np.array(
            [
                sign * currency_factor(currency, book.local_currency) * book.net_value(currency)
                + self._typed(f"currency_{direction}", currency)
                for currency in self.currencies
            ]
        )

    @cached_property
    def currencies(self) -> list[str]:
        typed = (loss.currency for loss in self.typed if loss.currency)
        return list(dict.fromkeys([*self.book.currencies, *typed]))

    @cached_property
    def single_names(self) -> tuple[ConcentrationCharge | None, Mask]:
        """The concentration table, and the assets in it."""
        assets = self.book.assets
        exposed = assets.of_class(*DEBT, *AS_EQUITY, "property")
        base = float(assets.values[~assets.of_class(*_OUTSIDE_THE_BASE)].sum())
        if not (exposed.any() and base > 0):
            return None, exposed
        held = assets.selected(exposed)
        classes = np.where(held.of_class(*AS_EQUITY), "equity", held.classes).tolist()
        # By number, since a company may well be called Total.
        names, numbers = np.unique(assets.exposure_names[exposed], return_inverse=True)
        table = sf_concentration_table(
            numbers.astype(str),
            held.values,
            _steps(held),
            base,
            classes,
            _ratios(held),
            self.regime,
        )
        return replace(table, names=tuple(names[int(n)] for n in table.names)), exposed

    @cached_property
    def _shocked(self) -> dict[str, dict[str, Curve]]:
        codes = self.book.rate_currencies
        return {way: {code: self._shocked_curve(code, way) for code in codes} for way in DIRECTIONS}

    @cached_property
    def _rate_changes(self) -> dict[str, Floats]:
        return {way: self.book.changes_on(curves) for way, curves in self._shocked.items()}

    def _shocked_curve(self, currency: str, direction: str) -> Curve:
        """Under 2027 the shocked curve is extrapolated again, where its parameters are given."""
        base, terms = self.book.curves[currency], self.book.terms
        shocked = sf_shocked_curve(base, direction, self.regime)
        if self.regime != "2027" or currency not in terms.extrapolation:
            return shocked
        ufr, point = terms.extrapolation[currency]
        tenors = np.append(np.arange(1.0, point), point)
        with located(f"currencies: {currency}"):
            before, after = (
                extrapolated_curve(base.spot(tenors), tenors, ufr, point, direction=way)
                for way in (None, direction)
            )
        return base.shocked(
            lambda rates, times: np.where(
                times > point, rates + after.spot(times) - before.spot(times), shocked.spot(times)
            )
        )

    def _typed(self, scenario: str, currency: str | None = None) -> float:
        local = self.book.local_currency
        return sum(
            each.loss
            for each in self.typed
            if each.scenario == scenario and currency in (None, each.currency or local)
        )

    def _interest(self) -> Part:
        rates = sf_interest_table(*map(self.interest_losses, DIRECTIONS))
        losing = np.array(self.currencies)[self.interest_losses(rates.direction) > 0]
        counted = np.isin(self.book.assets.currencies, losing)
        return Part(rates.scr, -self._rate_changes[rates.direction] * counted)

    def _equity(self) -> Part:
        assets = self.book.assets
        held, losses = assets.of_class(*AS_EQUITY), np.zeros(len(assets))
        if held.any():
            if self.symmetric_adjustment is None:
                raise ShapeError(
                    f"{assets.place(int(held.argmax()))} is charged as equity. Give "
                    "symmetric_adjustment, which EIOPA publishes each month."
                )
            shares = assets.selected(held)
            types = [
                x.removeprefix("equity_") if x in EQUITIES else "type2" for x in shares.classes
            ]
            losses[held] = sf_equity_table(
                shares.values, types, self.symmetric_adjustment, shares.treatments, self.regime
            ).losses
        first = assets.of_class("equity_type1")
        by_type = np.array([losses[first].sum(), losses[~first].sum()])
        by_type = np.maximum(by_type + [self._typed(f"equity_type{n}") for n in (1, 2)], 0)
        charge, pull = euler_split(by_type, sf_correlation("equity").values[:2, :2])
        return Part(charge, losses * np.where(first, *(pull * (by_type > 0))))

    def _property(self) -> Part:
        assets = self.book.assets
        return self._with_typed(
            PROPERTY_FALL * assets.values * assets.of_class("property"), "property"
        )

    def _spread(self) -> Part:
        assets = self.book.assets
        held, losses = assets.of_class(*DEBT), np.zeros(len(assets))
        if held.any():
            debt = assets.selected(held)
            columns = (debt.classes, _ratios(debt), debt.collateral, self.regime)
            durations = self.book.durations[held]
            losses[held] = sf_spread_table(debt.values, _steps(debt), durations, *columns).losses
        return self._with_typed(losses, "spread")

    def _with_typed(self, losses: Floats, scenario: str) -> Part:
        return Part(max(float(losses.sum()) + self._typed(scenario), 0.0), losses)

    def _concentration(self) -> Part:
        assets, (table, exposed) = self.book.assets, self.single_names
        if table is None or table.scr == 0:
            return Part(0.0, np.zeros(len(assets)))
        covered = assets.of_class("covered") & (assets.steps <= 1)
        kinds = np.select([assets.of_class("property"), covered], ["property", "covered"], "issuer")
        each = table.charges**2 / table.scr / np.where(table.exposures > 0, table.exposures, 1)
        rate: Mapping[Any, float] = dict(
            zip(zip(table.names, table.kinds, strict=True), each, strict=True)
        )
        rates = [rate.get(key, 0.0) for key in zip(assets.exposure_names, kinds, strict=True)]
        counted = exposed & ~assets.of_class("exempt_government")
        return Part(table.scr, assets.values * counted * rates)

    def _currency(self) -> Part:
        book = self.book
        rises, falls = map(self.currency_losses, DIRECTIONS)
        charges = np.maximum(np.maximum(rises, falls), 0)
        factors = [currency_factor(code, book.local_currency) for code in self.currencies]
        signed = np.where(falls >= rises, 1, -1) * (charges > 0) * factors
        of_each = dict(zip(self.currencies, signed, strict=True))
        exposed = book.assets.values * ~book.assets.of_class(*TYPED, "unit_linked")
        return Part(float(charges.sum()), exposed * [of_each[x] for x in book.assets.currencies])


def standard_formula(
    book: Portfolio,
    symmetric_adjustment: float | None = None,
    losses: Sequence[TypedLoss] | None = None,
    regime: str = "2015",
) -> StandardFormula:
    """Liabilities move with rates and currencies only: no loss is shared with policyholders."""
    assets = book.assets
    for loss in losses or ():
        if loss.scenario.startswith("currency") and loss.currency in ("", book.local_currency):
            raise InputError(f"losses: {loss.scenario} needs a foreign currency. Give its code.")
    assets.refuse(
        assets.of_class(*UNRATED_FIRMS) & (assets.steps != UNRATED_STEP),
        lambda i: f"it has a rating, but is {assets.classes[i]}. A rated name is corporate.",
    )
    has_ratio = np.isfinite(assets.solvency_ratios)
    assets.refuse(
        assets.of_class("unrated_insurer") & ~has_ratio,
        lambda _: "an unrated insurer needs a solvency ratio, its own funds over its SCR.",
    )
    assets.refuse(
        assets.solvency_ratios > HIGHEST_RATIO,
        lambda i: f"the solvency ratio is {assets.solvency_ratios[i]:g}. Write 150% or 1.5.",
    )
    assets.refuse(
        assets.of_class("corporate") & has_ratio & (assets.steps == UNRATED_STEP),
        lambda _: "its solvency ratio counts only in the class unrated_insurer. Give it that.",
    )
    return StandardFormula(book, symmetric_adjustment, tuple(losses or ()), regime_name(regime))


def _steps(assets: Assets) -> list[int | str | None]:
    """An unrated exempt government is left out of its name's mean step."""
    return [
        step if step != UNRATED_STEP else None if kind == "exempt_government" else "unrated"
        for step, kind in zip(assets.steps.tolist(), assets.classes, strict=True)
    ]


def _ratios(assets: Assets) -> Floats:
    return np.where(assets.of_class("unrated_insurer"), assets.solvency_ratios, np.nan)
