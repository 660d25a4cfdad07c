"""Own funds, the SCR and the MCR over a plan: in the base case, under stress, and by carrier."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.cache import remembered
from xlec.core.curves.curve import SpotRates, spot_curve
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.messages import quoted
from xlec.core.orsa.balance_sheet import BalanceSheet, Business, Result
from xlec.core.orsa.capital import Capital, Figures
from xlec.core.orsa.carriers import COMPUTED, chosen_carriers, usual_carrier
from xlec.core.orsa.life import LifeBusiness, Runoff
from xlec.core.orsa.non_life import non_life_book
from xlec.core.orsa.opening import PARTS, Figure, Opening, opening_of
from xlec.core.orsa.plan import PlanRow, PlanYear, Stress, check_stress, plan_of
from xlec.core.orsa.rates import Forwards
from xlec.core.regimes.names import REGIMES, regime_name
from xlec.core.regimes.own_funds import sf_eligible_funds
from xlec.core.regimes.segment_table import LineReserve, SegmentRow
from xlec.core.regimes.segments import OwnParameters

_UNITS_AGREE = 20  # a plan's premium beside today's, either way
_LARGE = 1000  # beside which an amount of 1 or less is a ratio
_NO_STRESS = Stress()


@dataclass(frozen=True)
class ProjectedYear:
    """From `underwriting` to `stress`, the items add up to the change in `own_funds`."""

    year: int
    regime: str
    own_funds: float
    scr: float
    ratio: float
    mcr: float
    mcr_ratio: float
    # The same date under the year before's rules, which differ only where the regime changes.
    own_funds_before: float
    scr_before: float
    mcr_before: float
    ratio_before: float
    underwriting: float
    life_value: float
    investment_return: float
    unwind: float
    other_costs: float
    margin_release: float
    rules: float
    tax: float
    dividends: float
    capital: float
    tier_limits: float
    stress: float
    market: float
    default: float
    life: float
    health: float
    non_life: float
    bscr: float
    operational: float
    adjustment_tp: float
    adjustment_dt: float
    premiums: float
    investments: float
    non_life_provisions: float
    life_provisions: float
    risk_margin: float
    tier1: float


@dataclass(frozen=True)
class Projection(Displayed, columns="years", index="year"):
    years: tuple[ProjectedYear, ...]


class CarrierErrors(NamedTuple):
    """Each year's carried amount over the exact one, less 1. None where the exact one is 0."""

    charge: str
    carrier: str
    is_used: bool
    errors: list[float | None]


@dataclass(frozen=True, eq=False)
class _Close:
    """A date's figures under one regime, once its tax and dividend are owed."""

    sheet: BalanceSheet
    figures: Figures
    tier1: float
    own_funds: float
    tax: float = 0
    dividends: float = 0


@dataclass(frozen=True, eq=False)
class Company:
    """Made by `planned_company`."""

    business: Business
    opening: Opening
    plan: Sequence[PlanYear]  # with a year beyond the last
    regimes: Sequence[str]  # at each date
    carriers: Mapping[str, str]
    capital: Mapping[str, Capital]  # by regime

    def projection(self, stress: Stress | None = None) -> Projection:
        years = self._base if stress is None else self._years(stress)
        return Projection(tuple(year for year, _ in years))

    def stressed(self, stresses: Sequence[Stress]) -> list[tuple[str, Projection]]:
        found = []
        for number, stress in enumerate(stresses, start=1):
            with located(f"stresses: {quoted(stress.name) if stress.name else number}"):
                if not stress.name:
                    raise InputError("it has no name. Give it one.")
                self._check(stress)
                found.append((stress.name, self.projection(stress)))
        return found

    def carrier_errors(self) -> list[CarrierErrors]:
        """For each charge that is also known exactly, and last for the SCR with all of them."""
        dates = [(self.capital[year.regime], sheet) for year, sheet in self._base[1:]]
        carriers = {
            charge: self.carriers.get(charge) or usual_carrier(charge, self.business.today)
            for charge in COMPUTED
            if all(capital.is_exact(charge) and capital.today[charge] for capital, _ in dates)
        }
        others = {name: x for name, x in self.carriers.items() if name not in (*carriers, *PARTS)}
        pairs = [
            (capital.later(sheet, {**self.carriers, **carriers}), capital.later(sheet, others))
            for capital, sheet in dates
        ]

        def errors(name: str) -> list[float | None]:
            return [ours[name] / exact[name] - 1 if exact[name] else None for ours, exact in pairs]

        rows = [CarrierErrors(x, by, x in self.carriers, errors(x)) for x, by in carriers.items()]
        return [*rows, CarrierErrors("scr", "", all(row.is_used for row in rows), errors("scr"))]

    @cached_property
    def _base(self) -> list[tuple[ProjectedYear, BalanceSheet]]:
        return list(self._years(_NO_STRESS))

    def _years(self, stress: Stress) -> Iterator[tuple[ProjectedYear, BalanceSheet]]:
        plan, first = stress.applied_to(self.plan), self.capital[self.regimes[0]].today
        tier1 = self.opening.stated[self.regimes[0]]["tier1"]
        last = _Close(self.business.today, first, tier1, self._eligible("scr", first, tier1))
        yield self._reported(last, last, last, Result(), 0, 0), last.sheet
        for year, regimes in enumerate(pairwise(self.regimes), start=1):
            # Nobody sees a stress coming.
            outlook = (plan if year >= stress.year else self.plan)[year]
            sheet, result = self.business.next_year(last.sheet, plan[year - 1], outlook)
            unstressed = sheet.net_assets
            if stress is not _NO_STRESS and year == stress.year:
                sheet = self.business.shocked(sheet, stress, _loss(stress, last.figures))
            shock = sheet.net_assets - unstressed
            closes = [self._closed(sheet, last, shock, each) for each in dict.fromkeys(regimes)]
            moves = shock, plan[year - 1].capital
            yield self._reported(last, closes[0], closes[-1], result, *moves), closes[-1].sheet
            last = closes[-1]

    def _closed(self, sheet: BalanceSheet, last: _Close, shock: float, regime: str) -> _Close:
        plan, figures = self.plan[sheet.year - 1], self.capital[regime].later(sheet, self.carriers)
        change = sheet.net_assets - last.sheet.net_assets - _margin(figures) + _margin(last.figures)
        tax = plan.tax_rate * max(change - plan.capital - min(shock, 0), 0)
        kept, dividends = last.tier1 + change - tax, plan.dividends
        own_funds = self._eligible("scr", figures, kept - dividends)
        if plan.dividend_stop and own_funds < plan.dividend_stop * figures["scr"]:
            dividends, own_funds = 0.0, self._eligible("scr", figures, kept)
        owing = replace(sheet, payable=tax + dividends)
        return _Close(owing, figures, kept - dividends, own_funds, tax, dividends)

    def _eligible(self, target: str, figures: Figures, tier1: float) -> float:
        given = self.business.amounts
        if not figures[target]:
            raise InputError(f"the {target.upper()} is 0 at some date, so it has no ratio.")
        lower = (given.tier2, given.tier3, given.ancillary_tier2, given.ancillary_tier3)
        return sf_eligible_funds(target, figures[target], tier1, given.tier1_restricted, *lower)

    def _reported(
        self, last: _Close, before: _Close, now: _Close, result: Result, shock: float, raised: float
    ) -> ProjectedYear:
        figures, sheet = now.figures, now.sheet
        shown = (*PARTS, "bscr", "operational", "adjustment_tp", "adjustment_dt", "scr", "mcr")
        return ProjectedYear(
            year=sheet.year,
            regime=self.regimes[sheet.year],
            own_funds=now.own_funds,
            ratio=now.own_funds / figures["scr"],
            mcr_ratio=self._eligible("mcr", figures, now.tier1) / figures["mcr"],
            own_funds_before=before.own_funds,
            scr_before=before.figures["scr"],
            mcr_before=before.figures["mcr"],
            ratio_before=before.own_funds / before.figures["scr"],
            **vars(result),
            stress=shock,
            margin_release=_margin(last.figures) - _margin(before.figures),
            rules=_margin(before.figures) - _margin(figures),
            tax=-now.tax,
            dividends=-now.dividends,
            capital=raised,
            tier_limits=(now.own_funds - now.tier1) - (last.own_funds - last.tier1),
            **{name: figures[name] for name in shown},
            premiums=sheet.premiums[1],
            investments=sheet.investments,
            non_life_provisions=sheet.non_life_provisions,
            life_provisions=sheet.life_provisions,
            risk_margin=_margin(figures),
            tier1=now.tier1,
        )

    def _check(self, stress: Stress) -> None:
        check_stress(stress, len(self.regimes) - 1)
        given = self.business.amounts
        moves = (stress.equities, stress.property, stress.spreads, stress.rates)
        if any(moves) and None in (given.bond_pv01, given.spread_pv01):
            raise InputError(
                "it moves markets, but the assets are not listed. Give its cost as a loss."
            )
        today = self.capital[self.regimes[0]].today
        if stress.catastrophe and today["non_life"] and not any(map(today.get, PARTS["non_life"])):
            raise InputError(
                "it takes a share of the catastrophe charge, but only the whole non-life module is "
                "known. Give its cost as a loss."
            )


@remembered(2)  # a workbook's three calls share the company and its base plan
def planned_company(
    opening: Sequence[Figure],
    plan: Sequence[PlanRow],
    regimes: Sequence[str] = REGIMES[:1],
    spot_rates: SpotRates | None = None,
    carriers: Mapping[str, str] | None = None,
    segments: Sequence[SegmentRow] = (),
    reserves: Sequence[LineReserve] = (),
    own_parameters: Sequence[OwnParameters] = (),
    growth: Mapping[str, float] | None = None,
    payments: ArrayLike = 1.0,
    life_runoff: Runoff | None = None,
    health_runoff: Runoff | None = None,
) -> Company:
    """`regimes` has one for all dates, or one for each. With no curve, rates are the bonds'."""
    today = opening_of(opening)
    years = plan_of(plan, today.amounts.tax_rate)
    if len(regimes) not in (1, len(years)):
        raise ShapeError(
            f"regimes has {len(regimes)} items. Give one, or {len(years)}: today's and each year's."
        )
    names = [regime_name(each) for each in regimes] * (len(years) // len(regimes))
    if spot_rates is None:
        spot_rates = years[0].bond_return or 0.0
    forwards = Forwards.of(spot_curve(spot_rates))
    book = non_life_book(segments, reserves, own_parameters, growth or {}, payments)
    life = LifeBusiness.of(life_runoff, health_runoff, forwards)
    first = next((year for year in years if year.premiums), years[0])
    business = Business(today.amounts, forwards, book, life, first)
    capital = {regime: Capital(business, today, regime) for regime in names}
    company = Company(business, today, years, names, chosen_carriers(carriers or {}), capital)
    with located("plan"):
        _check_plan(company, plan[0])
    return company


def _check_plan(company: Company, first_row: PlanRow) -> None:
    """A plan that does not fit the company would earn profits that no capital stands behind."""
    business, regime, plan = company.business, company.regimes[0], company.plan[:-1]
    today, expected = company.capital[regime].today, business.non_life.total("next_year")
    if expected and first_row.get("premiums") is None:
        raise InputError("year 1 has no premiums. Give them, or 0 for a run-off.")
    is_typed = not business.non_life.rows and today["non_life"] + today["health"] > 0
    if any(year.premiums for year in plan) and not (expected or (is_typed and plan[0].premiums)):
        raise InputError(
            "it has non-life premiums, but today's charges stand for none. Give the segments' "
            "premiums for next year."
        )
    if any(year.life_new for year in plan) and not business.life.paths.any():
        raise InputError("life_new is a share of today's life book, which has no run-off here.")
    size = abs(company.opening.stated[regime]["tier1"])
    for number, year in enumerate(plan, start=1):
        if year.life_value > 0 and business.life.paths.any() and not year.life_new:
            raise InputError(f"year {number} has life_value, but no life_new to bear its risk.")
        if expected and year.premiums:
            least = expected / _UNITS_AGREE if number == 1 else min(1, expected / _LARGE)
            rule = f"the segments expect {expected:,.0f} next year. Give an amount, in their unit."
            holds = least <= year.premiums <= expected * _UNITS_AGREE
            checks.require(f"year {number}: premiums", year.premiums, holds, rule)
        for name in ("dividends", "other_costs", "life_value"):
            amount, rule = getattr(year, name), "that looks like a ratio. Give an amount."
            holds = not (0 < amount <= 1 and size > _LARGE)
            checks.require(f"year {number}: {name}", amount, holds, rule)


def _loss(stress: Stress, charges: Figures) -> float:
    life = stress.life * (charges["life"] + charges["slt"])
    return stress.loss + life + stress.catastrophe * charges["non_life_catastrophe"]


def _margin(figures: Figures) -> float:
    return figures["margin_non_life"] + figures["margin_life"]
