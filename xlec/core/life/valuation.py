"""Each row's best estimate and its loss in each stress, now and along the run-off.

A policy's value is rolled back from its last year, under every lasting stress at once. The value
that it has on the way at year t is the one for a stress that begins at t, so the exact run-off
needs no projection within a projection.
"""

from collections.abc import Iterator

import numpy as np

from xlec.core.cache import remembered
from xlec.core.checks import Floats
from xlec.core.curves.discounting import a_year_earlier, still_to_come
from xlec.core.life.basis import Basis
from xlec.core.life.figures import MEASURES, Figures, parts_of
from xlec.core.life.policies import Policies
from xlec.core.life.projection import Block, Year, blocks
from xlec.core.regimes.life import SCENARIOS, LifeStresses

_LASTING = ("mortality", "longevity", "lapse_up", "lapse_down")  # after the best estimate
_FIGURES = (*MEASURES, *SCENARIOS)


class _Rollback:
    """One policy of each row, at the start of the year last rolled back.

    `excess` is its value less its surrender value: as expected, and under each of `_LASTING`.
    """

    def __init__(self, policies: Policies, block: Block, stresses: LifeStresses) -> None:
        self.block, self.stresses = block, stresses
        self.excess = np.tile(block.maturity - block.last_surrender_value, (1 + len(_LASTING), 1))
        self.expenses = np.zeros((2, len(block.rows)))  # as expected, and with more inflation
        self.death_factors = np.array([[1], [1 + stresses.mortality], [1 - stresses.longevity]])
        is_group = policies.group_pension[block.rows] > 0
        self.leaving = np.where(is_group, stresses.lapse_mass_group, stresses.lapse_mass)
        self._zeros = np.zeros(len(block.rows))  # NumPy compares with an array faster than with 0
        self._settled = self._staying(block.settled_lapses)

    def years(self, discount: Floats, reported: int) -> Iterator[tuple[int, Floats]]:
        """`_FIGURES` per policy for each of the first `reported` years, from the last."""
        block, prices = self.block, self.block.basis.prices
        forward = (discount / a_year_earlier(discount)).tolist()
        for t in reversed(range(block.years)):
            year, (n, going_on) = block.year(t), block.running[t : t + 2]
            excess, expenses = self.excess[:, :n], self.expenses[:, :n]
            surviving = (-forward[t] * self.death_factors) * year.death_rate  # and discounted
            surviving += forward[t]
            np.maximum(surviving, self._zeros[:n], out=surviving)
            staying = self._settled if t >= block.settles else self._staying(year.lapse_rate)

            # In place: what a survivor costs beyond a lapse, then beyond a death, then the value.
            excess[:3, :going_on] *= staying[0, :going_on]
            excess[3:, :going_on] *= staying[1:, :going_on]
            excess += year.surrender_value + year.annuity - year.death_benefit
            death_strain = -forward[t] * excess[0] if t < reported else None
            excess[:3] *= surviving
            excess[3:] *= surviving[0]
            certain = forward[t] * year.death_benefit + year.expense - year.premium
            excess += certain - block.surrender_value(t, n)

            expenses *= surviving[0] * staying[0, :n]
            expenses[1] *= 1 + self.stresses.expense_inflation * prices[t] / prices[t + 1]
            expenses += year.expense
            if death_strain is not None:
                yield t, self._figures(t, year, death_strain)

    def _staying(self, lapses: Floats) -> Floats:
        stressed = self.stresses.higher_lapses(lapses), self.stresses.lower_lapses(lapses)
        return 1 - np.array([lapses, *stressed])

    def _figures(self, t: int, year: Year, death_strain: Floats) -> Floats:
        n, stresses, block = len(death_strain), self.stresses, self.block
        excess, *stressed = self.excess[:, :n]
        bel = excess + block.surrender_value(t, n)
        expected, inflated = self.expenses[:, :n]
        leaving = self.leaving[:n] * (block.open_years[:n] > t)
        found = {
            "bel": bel,
            "capital_at_risk": year.death_benefit - bel,
            "premiums": year.premium,
            "policies": np.ones(n),
            **{name: value - excess for name, value in zip(_LASTING, stressed, strict=True)},
            "expense": (1 + stresses.expense) * inflated - expected,
            "lapse_mass": -leaving * excess,
            "catastrophe": np.minimum(stresses.catastrophe, 1 - year.deaths) * death_strain,
        }
        figures = np.zeros((len(_FIGURES), n))
        for name, values in found.items():
            figures[_FIGURES.index(name)] = values
        np.maximum(figures[1:], 0.0, out=figures[1:])  # no row's gain offsets another's loss
        return figures


def row_figures(
    policies: Policies, basis: Basis, discount: Floats, stresses: LifeStresses
) -> dict[str, Floats]:
    """`MEASURES` and `SCENARIOS` today, for each row. Only a run-off has future premiums."""
    rows = np.empty((len(_FIGURES), len(policies)))
    for block in blocks(policies, basis):
        for _, figures in _Rollback(policies, block, stresses).years(discount, 1):
            rows[:, block.rows] = figures * block.count
    return dict(zip(_FIGURES, rows, strict=True))


def opening_figures(
    policies: Policies, basis: Basis, discount: Floats, stresses: LifeStresses
) -> Figures:
    """Today's figures by product."""
    products, places = parts_of(policies.product)
    rows = row_figures(policies, basis, discount, stresses).values()
    totals = np.array([np.bincount(places, values) for values in rows], dtype=np.float64)
    return Figures.stacked(products, totals[..., None])


@remembered(6)
def runoff_figures(
    policies: Policies, basis: Basis, discount: Floats, stresses: LifeStresses
) -> Figures:
    """The figures by group at each year's start, for the policies then expected to be in force."""
    groups, places = parts_of(policies.group)
    totals = np.zeros((len(_FIGURES), len(groups), policies.years_left(basis.mortality).max()))
    for block in blocks(policies, basis):
        in_force = [starting for _, starting in block.in_force()]
        cells = places[block.rows] + len(groups) * np.arange(len(_FIGURES))[:, None]
        for t, figures in _Rollback(policies, block, stresses).years(discount, block.years):
            figures *= in_force[t]
            own = cells[:, : block.running[t]].ravel()
            summed = np.bincount(own, figures.ravel(), len(_FIGURES) * len(groups))
            totals[..., t] += summed.reshape(len(_FIGURES), -1)
    premiums, to_year = totals[_FIGURES.index("premiums")], a_year_earlier(discount)
    totals[_FIGURES.index("future_premiums")] = still_to_come(premiums * to_year) / to_year
    return Figures.stacked(groups, totals)
