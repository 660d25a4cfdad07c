"""A balance sheet that can be revalued: assets, liabilities and a curve for each currency."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from xlec.core.checks import Floats, Indices, Mask
from xlec.core.currencies import currency_code, exchange_rate
from xlec.core.curves.curve import Curve
from xlec.core.curves.discounting import BASIS_POINT
from xlec.core.display import Displayed
from xlec.core.errors import LabelError
from xlec.core.market.assets import INTEREST_BEARING, TYPED, Assets, Texts
from xlec.core.market.holdings import (
    Holdings,
    check_debt,
    from_durations,
    from_terms,
    has_cash_flows,
)
from xlec.core.messages import listed


@dataclass(frozen=True, eq=False)
class Liabilities(Displayed, columns="currency=currencies amount=amounts real", index="time=times"):
    """Payments, as positive amounts in their own currencies. `real` ones are at today's prices."""

    times: Floats
    currencies: Texts  # a blank is the reporting currency
    amounts: Floats
    real: Floats


@dataclass(frozen=True)
class CurrencyTerms:
    """What one unit of each currency is worth in the reporting one, and its yearly inflation.

    `extrapolation` is the curve's ultimate forward rate and first smoothing point.
    """

    exchange_rates: Mapping[str, float] = field(default_factory=dict)
    inflation: Mapping[str, float] = field(default_factory=dict)
    extrapolation: Mapping[str, tuple[float, float]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Portfolio:
    """Every figure is in the reporting currency. Arrays have one item for each asset."""

    assets: Assets  # with no blank currency
    day: np.datetime64
    local_currency: str
    curves: Mapping[str, Curve]
    holdings: tuple[tuple[str, Indices, Holdings], ...]  # by currency, with their rows of `assets`
    owed: Mapping[str, tuple[Floats, Floats]]  # by currency, the times and the amounts
    by_terms: Mask  # valued from its own payments
    by_duration: Mask
    terms: CurrencyTerms

    @cached_property
    def currencies(self) -> list[str]:
        """All that occur, the reporting one first."""
        return list(dict.fromkeys([self.local_currency, *self.assets.currencies, *self.owed]))

    @cached_property
    def rate_currencies(self) -> list[str]:
        """Those with a payment to discount."""
        exposed = {currency for currency, _, _ in self.holdings} | self.owed.keys()
        return [currency for currency in self.currencies if currency in exposed]

    @cached_property
    def spreads(self) -> Floats:
        """NaN where the payments are not known, as for `yields`."""
        return self._gathered((rows, held.spreads) for rows, held in self._with_terms())

    @cached_property
    def payment_counts(self) -> Floats:
        counts = ((r, held.payments.counts.astype(np.float64)) for r, held in self._with_terms())
        return self._gathered(counts)

    @cached_property
    def yields(self) -> Floats:
        return self._gathered((r, held.yields_and_durations[0]) for r, held in self._with_terms())

    @cached_property
    def durations(self) -> Floats:
        """Modified durations, or 0. A floating note's is that of its expected payments."""
        found = self._gathered((r, held.yields_and_durations[1]) for r, held in self._with_terms())
        return np.where(self.by_duration, self.assets.durations, np.nan_to_num(found))

    @cached_property
    def pv01(self) -> Floats:
        """The fall in value for each basis point by which the whole curve rises."""
        up, down = (self.changes_on(self.shifted(sign * BASIS_POINT)) for sign in (1, -1))
        return (down - up) / 2

    def shifted(self, shift: float) -> dict[str, Curve]:
        return {currency: self.curves[currency].shifted(shift) for currency in self.rate_currencies}

    def changes_on(
        self, curves: Mapping[str, Curve] | None = None, spread_shifts: Floats | None = None
    ) -> Floats:
        """Each asset's gain if these curves replace the base ones, and its spread shifts."""
        changes, shocked = np.zeros(len(self.assets)), curves or {}
        for currency, rows, held in self.holdings:
            if currency in shocked or spread_shifts is not None:
                curve = shocked.get(currency, self.curves[currency])
                shifts = 0.0 if spread_shifts is None else spread_shifts[rows]
                changes[rows] = held.values_on(curve, shifts) - held.values
        return changes

    def liability_value(self, currency: str, curve: Curve | None = None) -> float:
        if currency not in self.owed:
            return 0.0
        times, amounts = self.owed[currency]
        return float(amounts @ (curve or self.curves[currency]).discount(times))

    def asset_value(self, currency: str) -> float:
        """Less unit-linked assets, and those whose losses are typed."""
        own = (self.assets.currencies == currency) & ~self.assets.of_class(*TYPED, "unit_linked")
        return float(self.assets.values[own].sum())

    def net_value(self, currency: str) -> float:
        return self.asset_value(currency) - self.liability_value(currency)

    def net_change(self, currency: str, curve: Curve) -> float:
        """The gain in assets less liabilities if `curve` replaces that currency's."""
        owed = self.liability_value(currency, curve) - self.liability_value(currency)
        return float(self.changes_on({currency: curve}).sum()) - owed

    def _with_terms(self) -> Iterator[tuple[Indices, Holdings]]:
        return ((rows, held) for _, rows, held in self.holdings if self.by_terms[rows[0]])

    def _gathered(self, parts: Iterator[tuple[Indices, Floats]]) -> Floats:
        gathered = np.full(len(self.assets), np.nan)
        for rows, figures in parts:
            gathered[rows] = figures
        return gathered


def portfolio(
    assets: Assets,
    valuation_date: np.datetime64,
    curves: Mapping[str, Curve],
    local_currency: str,
    liabilities: Liabilities | None = None,
    currencies: CurrencyTerms | None = None,
) -> Portfolio:
    """Each bond is calibrated to its market value."""
    local, terms = currency_code(local_currency), currencies or CurrencyTerms()
    day = np.datetime64(str(valuation_date)[:10])
    assets = replace(assets, currencies=np.where(assets.currencies == "", local, assets.currencies))
    written_off = (assets.values == 0) & ~(assets.nominals > 0)
    bearing = assets.of_class(*INTEREST_BEARING) & ~written_off
    check_debt(assets.selected(bearing), day)
    assets.refuse(
        bearing & np.array([currency not in curves for currency in assets.currencies]),
        lambda i: _no_curve(assets.currencies[i], curves),
    )
    by_terms = bearing & has_cash_flows(assets)
    by_duration = bearing & ~by_terms
    holdings = []
    for currency in dict.fromkeys(assets.currencies[bearing]):
        own, curve = assets.currencies == currency, curves[currency]
        if len(rows := np.flatnonzero(own & by_terms)):
            inflation = terms.inflation.get(currency, 0.0)
            held = from_terms(assets.selected(rows), day, curve, inflation)
            holdings.append((currency, rows, held))
        if len(rows := np.flatnonzero(own & by_duration)):
            holdings.append((currency, rows, from_durations(assets.selected(rows), curve)))
    owed = dict(_owed(liabilities, local, curves, terms)) if liabilities else {}
    return Portfolio(
        assets, day, local, curves, tuple(holdings), owed, by_terms, by_duration, terms
    )


def _owed(
    liabilities: Liabilities, local: str, curves: Mapping[str, Curve], terms: CurrencyTerms
) -> Iterator[tuple[str, tuple[Floats, Floats]]]:
    codes = np.where(liabilities.currencies == "", local, liabilities.currencies)
    for currency in dict.fromkeys(codes):
        if currency not in curves:
            raise LabelError(f"liabilities: {_no_curve(currency, curves)}")
        own = codes == currency
        times = liabilities.times[own]
        indexed = liabilities.real[own] * (1 + terms.inflation.get(currency, 0.0)) ** times
        rate = exchange_rate(terms.exchange_rates, currency, local, "liabilities")
        yield currency, (times, rate * (liabilities.amounts[own] + indexed))


def _no_curve(currency: str, curves: Mapping[str, Curve]) -> str:
    return f"there is no curve for {currency}, only for {listed(curves)}. Add its spot rates."
