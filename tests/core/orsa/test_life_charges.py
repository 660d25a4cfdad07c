"""The life charges under a stress of rates, against a full valuation on the shifted curve."""

import pytest

from xlec.core.curves import spot_curve
from xlec.core.life.book import life_book
from xlec.core.life.policies import Policies
from xlec.core.orsa.opening import Figure
from xlec.core.orsa.plan import Stress
from xlec.core.orsa.projection import planned_company
from xlec.core.regimes.life import RISKS, underwriting
from xlec.core.runoff.sample import MORTALITY

RATE = 0.03
OPENING = [Figure("tier1", 1000), Figure("bond_pv01", 0), Figure("spread_pv01", 0)]


def life_charge_in_a_year(runoff, shift, follows=1):
    opening = [*OPENING, Figure("life_follows_rates", follows)]
    company = planned_company(opening, [{"tax_rate": 0}], spot_rates=RATE, life_runoff=runoff)
    return company.projection(Stress(rates=shift)).years[1].life


def valued(policies, rate):
    figures = life_book(policies, MORTALITY, rate, inflation=0.02).model_points().runoff()
    return underwriting(figures.gross)


def test_a_share_of_level_payments_is_valued_again_exactly():
    def revision(rate):
        return [30 * spot_curve(rate).yearly_discount(left).sum() for left in range(20, 0, -1)]

    found = life_charge_in_a_year({"revision": revision(RATE)}, -0.01)
    assert found == pytest.approx(30 * (1 - 1.02**-19) / 0.02)
    unasked = life_charge_in_a_year({"revision": revision(RATE)}, -0.01, follows=None)
    assert unasked == pytest.approx(30 * (1 - 1.03**-19) / 0.03)


@pytest.mark.parametrize(
    "columns", [{"age": [65, 75, 85]}, {"age": [45, 55], "deferral": [20, 10]}]
)
def test_a_fall_gives_most_of_the_true_rise_and_a_rise_gives_no_relief(columns):
    policies = Policies.of(sex="F", annuity=1000, expense=30, **columns)
    base, lower = valued(policies, RATE), valued(policies, RATE - 0.01)
    runoff = dict(zip(RISKS, base.charges, strict=True))
    rise = life_charge_in_a_year(runoff, -0.01) - base.total[1]
    assert 0.6 < rise / (lower.total[1] - base.total[1]) < 1
    assert life_charge_in_a_year(runoff, 0.01) == pytest.approx(base.total[1])
