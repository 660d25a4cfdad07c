"""The balance sheet at each year's end, before the risk margin, and the result that leads to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlec.core.checks import Floats
from xlec.core.curves.discounting import BASIS_POINT
from xlec.core.orsa.life import LifeBusiness
from xlec.core.orsa.non_life import NonLifeBook
from xlec.core.orsa.opening import Amounts
from xlec.core.orsa.plan import PlanYear, Stress
from xlec.core.orsa.rates import Forwards, after_a_year
from xlec.core.regimes.segment_table import SegmentRow

_LONGEST_DURATION = 50


@dataclass(frozen=True, eq=False)
class BalanceSheet:
    """Provisions are net of reinsurance. What is not here stays as it is today."""

    year: int
    forwards: Forwards
    equities: float
    property: float
    bonds: float
    claims: Floats  # payments by row and year
    premium_provisions: Floats
    unearned: float  # the premium in hand that those provisions stand against
    life: LifeBusiness
    other_non_life: float
    other_life: float
    # The non-life premiums of the year before last, of the last and of the next.
    premiums: tuple[float, float, float]
    life_premiums: tuple[float, float]  # of the two past years, as multiples of today's
    payable: float = 0  # tax and dividends, which go out as the next year starts
    revaluation: float = 0  # what a shift in rates adds to the provisions that have no flows here
    rate_shift: float = 0

    @cached_property
    def investments(self) -> float:
        return self.equities + self.property + self.bonds

    @cached_property
    def reserves(self) -> Floats:
        return self.claims @ self.forwards.at_middle

    @cached_property
    def non_life_provisions(self) -> float:
        return float(self.reserves.sum() + self.premium_provisions.sum()) + self.other_non_life

    @cached_property
    def life_provisions(self) -> float:
        return self.life.value(self.forwards) + self.other_life

    @cached_property
    def provisions(self) -> float:
        return self.non_life_provisions + self.life_provisions + self.revaluation

    @cached_property
    def net_assets(self) -> float:
        return self.investments - self.provisions - self.payable


@dataclass(frozen=True)
class Result:
    """A year's gains. Each is worked out by itself, so that their sum tests the balance sheet."""

    underwriting: float = 0
    life_value: float = 0
    investment_return: float = 0
    unwind: float = 0
    other_costs: float = 0


@dataclass(frozen=True, eq=False)
class Business:
    """What the company has today, and how a year changes it."""

    amounts: Amounts
    forwards: Forwards
    non_life: NonLifeBook
    life: LifeBusiness
    first_year: PlanYear  # the base plan's first with premiums, which today's provisions expect

    @cached_property
    def today(self) -> BalanceSheet:
        given, book = self.amounts, self.non_life
        last, coming = book.total("last_year"), book.total("next_year")
        if not book.rows:
            last = coming = self.first_year.premiums
        return BalanceSheet(
            year=0,
            forwards=self.forwards,
            equities=given.equity_assets,
            property=given.property_assets,
            bonds=given.bond_assets,
            claims=book.payments(self.forwards),
            premium_provisions=book.each("premium_provision"),
            unearned=book.total("premium_provision") + book.total("profit"),
            life=self.life,
            other_non_life=given.other_non_life_provisions,
            other_life=given.other_life_provisions,
            premiums=(last, last, coming),
            life_premiums=(1, 1),
            payable=given.foreseeable_dividends,
        )

    def rows(self, sheet: BalanceSheet) -> Sequence[SegmentRow]:
        book, (_, last, coming) = self.non_life, sheet.premiums
        if not sheet.year:
            return book.rows
        scales = book.scale(sheet.year, last), book.scale(sheet.year + 1, coming)
        return book.rows_at(*scales, sheet.reserves, sheet.premium_provisions)

    def next_year(
        self, before: BalanceSheet, plan: PlanYear, outlook: PlanYear
    ) -> tuple[BalanceSheet, Result]:
        """`outlook` is what is expected, at this year's end, of the year after."""
        book, year, forwards = self.non_life, before.year + 1, before.forwards.next_year()
        risk_free = float(before.forwards.rates[0])

        incurred = plan.loss_ratio * plan.premiums
        share = self._steady_share if plan.unpaid_share is None else plan.unpaid_share
        unpaid = incurred * share * book.unpaid_weights(book.scale(year, plan.premiums))
        new_claims, old_claims = np.outer(unpaid, book.pattern), after_a_year(before.claims)
        settled = float(before.claims[:, 0].sum())
        unearned, premium_provisions = self._unexpired(year + 1, outlook)
        received = plan.premiums + unearned - before.unearned
        trading = received - plan.expense_ratio * plan.premiums - (incurred - float(unpaid.sum()))

        # New life business brings in its best estimate and its value.
        life_premiums, life_outgo = before.life.now("premiums"), before.life.now("outgo")
        written = plan.life_new * self.life.value(forwards) + plan.life_value
        other_non_life = before.other_non_life
        if not book.rows and self.first_year.premiums:  # typed provisions grow with the premiums
            growth = plan.premiums / self.first_year.premiums
            other_non_life = max(other_non_life, self.today.other_non_life * growth)
        level = before.other_non_life + before.other_life + before.revaluation

        of_bonds = risk_free if plan.bond_return is None else plan.bond_return + before.rate_shift
        of_equities, of_property = (
            risk_free if rate is None else rate
            for rate in (plan.equity_return, plan.property_return)
        )
        at_start = before.bonds - before.payable + life_premiums
        at_middle = trading - settled - plan.other_costs
        at_end = written - life_outgo - risk_free * level + plan.capital
        at_end += other_non_life - before.other_non_life
        interest = at_start * of_bonds + at_middle * (math.sqrt(1 + of_bonds) - 1)
        gains = before.equities * of_equities, before.property * of_property

        first_premiums = self.life.now("premiums")
        after = replace(
            before,
            year=year,
            forwards=forwards,
            equities=before.equities + gains[0],
            property=before.property + gains[1],
            bonds=at_start + at_middle + at_end + interest,
            claims=old_claims + new_claims,
            premium_provisions=premium_provisions,
            unearned=unearned,
            other_non_life=other_non_life,
            life=before.life.next_year(self.life, plan.life_new),
            premiums=(before.premiums[1], plan.premiums, outlook.premiums),
            life_premiums=(
                before.life_premiums[1],
                life_premiums / first_premiums if first_premiums else 1,
            ),
            payable=0,
        )
        set_up = (new_claims @ forwards.at_middle).sum() + premium_provisions.sum()
        grown = (old_claims @ forwards.at_middle).sum() + settled - before.reserves.sum()
        accruing = before.life.value(before.forwards) + life_premiums + level
        return _without_overdraft(after), Result(
            underwriting=trading - float(set_up - before.premium_provisions.sum()),
            life_value=plan.life_value,
            investment_return=interest + sum(gains),
            unwind=-float(grown) - risk_free * accruing,
            other_costs=-plan.other_costs,
        )

    def shocked(self, sheet: BalanceSheet, stress: Stress, loss: float) -> BalanceSheet:
        """`loss` is paid at once."""
        given, bonds = self.amounts, sheet.bonds
        for pv01, shift in ((given.bond_pv01, stress.rates), (given.spread_pv01, stress.spreads)):
            if pv01 and given.bond_assets and bonds > 0:
                bonds *= 1 + _change(given.bond_assets, pv01, shift) / given.bond_assets
        level = sheet.other_life + float(sheet.premium_provisions.sum())
        after = replace(
            sheet,
            forwards=sheet.forwards.shifted(stress.rates),
            rate_shift=stress.rates,
            revaluation=_change(level, self._unmodelled_pv01, stress.rates),
            equities=sheet.equities * (1 + stress.equities),
            property=sheet.property * (1 + stress.property),
            bonds=bonds - loss,
            claims=sheet.claims * (1 + stress.reserves),
            other_non_life=sheet.other_non_life * (1 + stress.reserves),
        )
        return _without_overdraft(after)

    def _unexpired(self, year: int, outlook: PlanYear) -> tuple[float, Floats]:
        """The premium in hand for `year`, and its provisions.

        The gap between the two is profit that own funds already hold. So a year adds only the
        change in that gap to the profit on the premiums that it earns.
        """
        book = self.non_life
        scale, provisions = book.scale(year, outlook.premiums), book.each("premium_provision")
        unearned = scale * (provisions + book.each("profit"))
        dearer = outlook.loss_ratio - self.first_year.loss_ratio
        return float(unearned.sum()), scale * provisions + np.maximum(unearned, 0) * dearer

    @cached_property
    def _steady_share(self) -> float:
        return self.non_life.steady_share(self.forwards, self.first_year.loss_ratio)

    @cached_property
    def _unmodelled_pv01(self) -> float:
        """The part of the liabilities' own PV01 that the flows here do not give."""
        if self.amounts.liability_pv01 is None:
            return 0.0
        lower, higher = (
            replace(self.today, forwards=self.forwards.shifted(shift)).provisions
            for shift in (-BASIS_POINT, BASIS_POINT)
        )
        return self.amounts.liability_pv01 - (lower - higher) / 2


def _change(value: float, pv01: float, shift: float) -> float:
    """As for one payment at the duration, or in a straight line where that has no meaning."""
    linear = -pv01 * shift / BASIS_POINT
    is_usual = 0 < pv01 < value * _LONGEST_DURATION * BASIS_POINT
    return value * math.expm1(linear / value) if is_usual else linear


def _without_overdraft(sheet: BalanceSheet) -> BalanceSheet:
    """Once the bonds and cash are spent, equities and property are sold in proportion."""
    held = sheet.equities + sheet.property
    if sheet.bonds >= 0 or held <= 0:
        return sheet
    kept = max(sheet.investments, 0) / held
    return replace(
        sheet,
        equities=sheet.equities * kept,
        property=sheet.property * kept,
        bonds=min(sheet.investments, 0),
    )
