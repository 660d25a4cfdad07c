"""The SCR, the MCR and the risk margin on a later balance sheet.

Each figure is anchored to today's: it is computed again where that gives today's figure, scaled
by the computed one where today's was typed, and otherwise scaled by a carrier.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats
from xlec.core.curves.discounting import still_to_come
from xlec.core.errors import InputError, located
from xlec.core.orsa.balance_sheet import BalanceSheet, Business
from xlec.core.orsa.carriers import CARRIERS, usual_carrier
from xlec.core.orsa.non_life import volume_charges
from xlec.core.orsa.opening import ADJUSTMENTS, PARTS, Opening
from xlec.core.orsa.rates import padded
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.equity import PROPERTY_FALL
from xlec.core.regimes.market import binding_direction
from xlec.core.regimes.minimum_capital import in_corridor, linear_amounts
from xlec.core.regimes.operational import operational, sf_operational
from xlec.core.regimes.risk_margin import RISK_MARGINS
from xlec.core.regimes.solvency import sf_bscr, sf_scr_table

Figures = dict[str, float]
_Settle = Callable[[str, float | None], float]  # from a figure as computed, the one to use
_ONE_YEAR = padded(np.ones(1))


@dataclass(frozen=True, eq=False)
class Capital:
    """Under one regime."""

    business: Business
    opening: Opening
    regime: str

    @property
    def today(self) -> Figures:
        return self._start[0]

    def later(self, sheet: BalanceSheet, chosen: Mapping[str, str]) -> Figures:
        def settle(name: str, computed: float | None) -> float:
            first = self._start[1].get(name)
            if name in chosen or computed is None or first is None:
                return self._carried(name, chosen.get(name), sheet)
            if self._agrees(name):
                return computed
            return (
                self.today[name] * computed / first if first else self._carried(name, None, sheet)
            )

        return self._figures(sheet, settle)

    def is_exact(self, charge: str) -> bool:
        """Whether its later amounts are those that the standard formula would give."""
        return charge not in self.opening.estimated and self._agrees(charge)

    def _agrees(self, name: str) -> bool:
        first = self._start[1].get(name)
        return first is not None and math.isclose(first, self.today[name], rel_tol=1e-9)

    @cached_property
    def _start(self) -> tuple[Figures, dict[str, float | None]]:
        """Today's figures as they are stated, and as they are computed here."""
        found: dict[str, float | None] = {}

        def settle(name: str, computed: float | None) -> float:
            found[name] = computed
            return self.opening.stated[self.regime].get(name, computed or 0.0)

        with located("opening"):
            today = self._figures(self.business.today, settle)
            # For its refusal of an adjustment with the wrong sign or size.
            sf_scr_table(
                [today[module] for module in PARTS],
                today["operational"],
                today["adjustment_tp"],
                today["adjustment_dt"],
                self.business.amounts.intangible_assets,
            )
        return today, found

    @cached_property
    def _intangibles(self) -> float:
        return sf_bscr([0] * len(PARTS), self.business.amounts.intangible_assets)

    def _carried(self, name: str, chosen: str | None, sheet: BalanceSheet) -> float:
        if not (charge := self.today[name]):
            return 0.0
        today = self.business.today
        carrier = CARRIERS[chosen or usual_carrier(name, today)]
        first, now = carrier(today), carrier(sheet)
        if chosen and (first <= 0 or now < 0):
            amount, year = (first, 0) if first <= 0 else (now, sheet.year)
            raise InputError(
                f"carriers: {name} follows {chosen}, which is {amount:,.0f} at year {year}. A "
                "carrier must start above 0 and never fall below it. Choose another."
            )
        return charge * (max(now, 0) / first)

    def _figures(self, sheet: BalanceSheet, settle: _Settle) -> Figures:
        given, rows = self.business.amounts, self.business.rows(sheet)
        computed = self._charges(sheet)
        if rows:
            computed |= volume_charges(rows, self.business.non_life.own_parameters, self.regime)
        found: Figures = {}
        for module, parts in PARTS.items():
            charges = [settle(name, computed.get(name)) for name in parts]
            found |= zip(parts, charges, strict=True)
            found[module] = settle(module, self._module(module, charges))
        found["modules"] = _aggregated("bscr", [found[module] for module in PARTS])
        found["bscr"] = found["modules"] + self._intangibles
        found["operational"] = settle("operational", self._operational(sheet, found["bscr"]))
        found |= self._adjustments(sheet, found)
        found["scr"] = _loss(found) + found["adjustment_dt"] + given.add_on
        volumes = self.business.non_life.volumes(rows), self._life_volumes(sheet)
        minimum = in_corridor(
            *linear_amounts(*volumes, self.regime), found["scr"], given.absolute_floor
        )
        found["mcr"] = settle("mcr", minimum.mcr)
        return found | {name: settle(name, x) for name, x in self._margins(sheet, found).items()}

    def _charges(self, sheet: BalanceSheet) -> Figures:
        """Those that the holdings and the life run-off give."""
        today, stated = self.business.today, self.opening.stated[self.regime]
        charges = {"property": PROPERTY_FALL * max(sheet.property, 0)}
        if today.equities > 0:  # every holding grows alike, so its stress stays as it is
            charges["equity"] = stated.get("equity", 0) * (sheet.equities / today.equities)
        shift = sheet.rate_shift * self.business.amounts.life_follows_rates
        return charges | sheet.life.charges(sheet.forwards, shift)

    def _module(self, module: str, charges: list[float]) -> float | None:
        if module == "market":
            up, down, *others = charges
            choices = binding_direction(up, down), self.regime
            return _aggregated(module, [max(up, down), *others], *choices)
        return _aggregated(module, charges) if charges else None

    def _operational(self, sheet: BalanceSheet, bscr: float) -> float:
        given, book = self.business.amounts, self.business.non_life
        net, kept = book.total("last_year"), book.total("reserve") + book.total("premium_provision")
        grossed = book.total("gross_earned") / net if net else 1
        linked = given.earned_unit_linked
        prior, earned = (
            ((given.earned_life - linked) * life, grossed * non_life)
            for life, non_life in zip(sheet.life_premiums, sheet.premiums, strict=False)
        )
        modelled = sheet.non_life_provisions - sheet.other_non_life
        ceded = book.total("ceded") * (modelled / kept if kept > 0 else 1)
        held = sheet.life_provisions + given.recoverable_life, sheet.non_life_provisions + ceded
        if sheet.year:
            return operational(bscr, earned, prior, held, given.unit_linked_expenses).scr
        # Today's premiums are the user's, so they are checked.
        whole = [given.earned_life, linked, earned[1]]
        stated = (given.prior_life, given.prior_unit_linked, given.prior_non_life)
        before = [same if own is None else own for own, same in zip(stated, whole, strict=True)]
        provisions = [held[0], 0, held[1]]
        return sf_operational(bscr, whole, before, provisions, given.unit_linked_expenses)

    def _adjustments(self, sheet: BalanceSheet, found: Figures) -> Figures:
        """Neither ever absorbs more than it does today."""
        stated = self.opening.stated[self.regime]
        by_provisions, by_tax = (stated.get(name, 0.0) for name in ADJUSTMENTS)
        if sheet.year:
            sizes = (
                (found["modules"], self.today["modules"]),
                (found["life"] + found["slt"], self.today["life"] + self.today["slt"]),
            )
            by_provisions *= min([1, *(now / first for now, first in sizes if first)])
            share = -by_tax / _loss(self.today) if by_tax else 0
            rate = max(self.business.amounts.tax_rate or 0, share)
            by_tax = max(by_tax, -rate * _loss(found | {"adjustment_tp": by_provisions}))
        return {"adjustment_tp": by_provisions, "adjustment_dt": by_tax}

    def _life_volumes(self, sheet: BalanceSheet) -> list[float]:
        given, first = self.business.amounts, self.business.today.life_provisions
        scale = max(sheet.life_provisions, 0) / first if first > 0 else 1
        with_profit = [scale * given.guaranteed_benefits, scale * given.discretionary_benefits]
        return [
            *with_profit,
            given.unit_linked_provisions,
            sheet.life_provisions - sum(with_profit),
            sheet.life.now("capital_at_risk") + given.other_capital_at_risk,
        ]

    def _margins(self, sheet: BalanceSheet, found: Figures) -> Figures:
        """Each side's capital at that date, run off as its business then would."""
        book = self.business.non_life
        is_life_only = not book.rows and bool(self.business.life.paths.any())
        default = (0, found["default"]) if is_life_only else (found["default"], 0)
        health = max(found["health"] - found["slt"], found["nslt"])
        basic = (
            _aggregated("bscr", [0, default[0], 0, health, found["non_life"]]),
            _aggregated("bscr", [0, default[1], found["life"], found["slt"], 0]),
        )
        loading = 1 + found["operational"] / sum(basic) if any(basic) else 0
        payments = sheet.claims.sum(axis=0)
        unpaid = still_to_come(payments if payments.sum() > 0 else book.pattern)
        paths = np.maximum(unpaid, 0), sheet.life.path("scr")
        cost = RISK_MARGINS[self.regime]
        return {
            name: capital * loading * float(cost.of(_from_one(path), sheet.forwards.at_end))
            for name, capital, path in zip(
                ("margin_non_life", "margin_life"), basic, paths, strict=True
            )
        }


@cache
def _matrix(module: str, *choices: str) -> Floats:
    return sf_correlation(module, *choices).values


def _aggregated(module: str, charges: list[float], *choices: str) -> float:
    return float(square_root_sum(charges, _matrix(module, *choices)))


def _loss(figures: Figures) -> float:
    """That which tax may absorb."""
    return figures["bscr"] + figures["adjustment_tp"] + figures["operational"]


def _from_one(path: Floats) -> Floats:
    return path / float(path[0]) if path[0] > 0 else _ONE_YEAR
