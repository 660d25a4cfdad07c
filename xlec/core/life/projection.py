"""The yearly projection: what happens to a policy in each year, and the book's cash flows.

Premiums and expenses fall at the start of a year. At its end come deaths, then the survivors'
annuities and maturities, then lapses.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlec.core.checks import Floats, Indices
from xlec.core.display import Displayed
from xlec.core.life.basis import AGES, Basis, Improvement, life_basis
from xlec.core.life.mortality import Mortality
from xlec.core.life.policies import Policies

_ROWS_AT_ONCE = 10_000  # so that a year's arrays stay in the processor's cache


class Year(NamedTuple):
    """One year of the rows that are still running. Amounts are per policy."""

    death_rate: Floats  # before the cap at 1, which follows any stress
    lapse_rate: Floats
    premium: Floats
    expense: Floats
    death_benefit: Floats
    annuity: Floats
    surrender_value: Floats

    @property
    def deaths(self) -> Floats:
        return np.minimum(self.death_rate, 1.0)


class Block:
    """Some rows of a book, longest first, so that those still running are always the first."""

    def __init__(self, policies: Policies, basis: Basis, rows: Indices, years: Indices) -> None:
        self.rows, self.basis, self.years = rows, basis, int(years[0])
        # How many rows run in each year, down to 0.
        self.running: list[int] = np.searchsorted(-years, -np.arange(self.years + 1)).tolist()
        self.count, self.maturity = policies.count[rows], policies.maturity_benefit[rows]
        self.linked = policies.index_linked[rows]
        self._cells = (policies.age[rows] + AGES * policies.is_female[rows]).astype(np.intp)
        self._premium, self._expense = policies.premium[rows], policies.expense[rows]
        self._annuity, self._deferral = policies.annuity[rows], policies.deferral[rows]
        self._factor = policies.mortality_factor[rows]
        self._is_standard = bool((self._factor == 1).all())
        self._escalation = np.log1p(policies.escalation[rows])
        self._is_level = not (self._deferral.any() or self._escalation.any() or self.linked.any())

        paying, term = policies.premium_term[rows], policies.term[rows]
        usual = np.where(self._deferral > 0, self._deferral, years)
        self._paying = np.where(np.isnan(paying), usual, paying)
        self._always_pays = bool((self._paying >= years).all())
        self._death, self._surrender = policies.death_benefit[rows], policies.surrender_value[rows]
        last_death = policies.final_death_benefit[rows]
        self._death_step = _step(self._death, last_death, np.maximum(term - 1, 1))
        last_surrender = policies.final_surrender_value[rows]
        self._surrender_step = _step(self._surrender, last_surrender, term)
        self.last_surrender_value = _stepped(self._surrender, self._surrender_step, years)

        # An annuity can be given up only while it is deferred, and only for a surrender value.
        has_value = (self._surrender > 0) | (last_surrender > 0)
        self.open_years = np.where(self._annuity > 0, self._deferral * has_value, years)
        self._own_lapse = policies.lapse[rows]
        self._in_force = policies.years_in_force[rows].astype(np.intp)
        # From the year `settles`, no row's lapse rate changes until its last year, which has none.
        changes = np.flatnonzero(basis.lapses != basis.lapses[-1]).max(initial=-1) + 1
        self.settles = int(max(changes, (self._deferral * has_value).max()))
        self.settled_lapses = self._lapses(self.settles, len(rows))

    def year(self, t: int) -> Year:
        (n, going_on), basis = self.running[t : t + 2], self.basis
        rates = (basis.death_rates * basis.improved**t)[t:].take(self._cells[:n])
        lapses = self.settled_lapses[:n].copy() if t >= self.settles else self._lapses(t, n)
        lapses[going_on:] = 0.0
        return Year(
            rates if self._is_standard else rates * self._factor[:n],
            lapses,
            self._premium[:n] if self._always_pays else self._premium[:n] * (self._paying[:n] > t),
            self._expense[:n] * basis.prices[t],
            _stepped(self._death[:n], self._death_step, t),
            self._annuity[:n] if self._is_level else self._annuity[:n] * self._growth(t, n),
            self.surrender_value(t + 1, n),
        )

    def surrender_value(self, time: int, n: int) -> Floats:
        return _stepped(self._surrender[:n], self._surrender_step, time)

    def in_force(self) -> Iterator[tuple[Year, Floats]]:
        """Each year from the first, and the policies that start it."""
        policies = self.count
        for t in range(self.years):
            year, policies = self.year(t), policies[: self.running[t]]
            yield year, policies
            policies = policies * (1 - year.deaths) * (1 - year.lapse_rate)

    def _lapses(self, t: int, n: int) -> Floats:
        usual, own = self.basis.lapses[t:].take(self._in_force[:n]), self._own_lapse[:n]
        return np.where(np.isnan(own), usual, own) * (self.open_years[:n] > t)

    def _growth(self, t: int, n: int) -> Floats:
        paid = t - self._deferral[:n]
        growth = self._escalation[:n] * paid + self.linked[:n] * np.log(self.basis.prices[t + 1])
        return np.asarray(np.exp(growth) * (paid >= 0))


def _step(first: Floats, last: Floats, steps: Floats) -> Floats | None:
    return None if np.isnan(last).all() else np.nan_to_num((last - first) / steps)


def _stepped(first: Floats, step: Floats | None, steps: int | Indices) -> Floats:
    return first if step is None else first + steps * step[: len(first)]


def blocks(policies: Policies, basis: Basis) -> Iterator[Block]:
    years = policies.years_left(basis.mortality)
    order = np.argsort(-years.astype(np.int16), kind="stable")
    for start in range(0, len(order), _ROWS_AT_ONCE):
        rows = order[start : start + _ROWS_AT_ONCE]
        yield Block(policies, basis, rows, years[rows])


@dataclass(frozen=True)
class LifeCashFlows(Displayed):
    """Expected amounts due at years 0, 1, …, each positive but for `net_outgo`."""

    year: Floats
    premiums: Floats
    expenses: Floats
    deaths: Floats
    maturities: Floats
    annuities: Floats
    linked_annuities: Floats
    surrenders: Floats
    net_outgo: Floats


def life_cash_flows(
    policies: Policies,
    mortality: Mortality,
    lapse: ArrayLike = 0.0,
    inflation: ArrayLike = 0.0,
    improvement: Improvement | float = 0.0,
) -> LifeCashFlows:
    """The book's cash flows by kind, until its last policy ends."""
    years = int(policies.years_left(mortality).max())
    flows = LifeCashFlows(*np.zeros((len(fields(LifeCashFlows)), years + 1)))
    for block in blocks(policies, life_basis(mortality, lapse, inflation, improvement)):
        for t, (year, starting) in enumerate(block.in_force()):
            n, staying = block.running[t : t + 2]
            dying = starting * year.deaths
            alive = starting - dying
            paid = alive * year.annuity
            flows.premiums[t] += starting @ year.premium
            flows.expenses[t] += starting @ year.expense
            flows.deaths[t + 1] += dying @ year.death_benefit
            flows.maturities[t + 1] += alive[staying:] @ block.maturity[staying:n]
            flows.annuities[t + 1] += paid @ (1 - block.linked[:n])
            flows.linked_annuities[t + 1] += paid @ block.linked[:n]
            flows.surrenders[t + 1] += (alive * year.lapse_rate) @ year.surrender_value
    outgo = (getattr(flows, kind.name) for kind in fields(flows)[2:-1])
    flows.year[:], flows.net_outgo[:] = range(years + 1), sum(outgo) - flows.premiums
    return flows
