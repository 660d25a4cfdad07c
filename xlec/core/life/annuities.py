"""Level annuities, paid yearly in arrears: cash flows, BEL, longevity SCR and risk adjustment."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.capital.cost_of_capital import DEFAULT_COST_OF_CAPITAL, coc_ra
from xlec.core.checks import Floats
from xlec.core.curves.curve import SpotRates, spot_curve
from xlec.core.curves.discounting import a_year_earlier, forward_values
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.life.basis import life_basis
from xlec.core.life.mortality import FEMALE, MALE, Mortality, require_plain_initials, sex_of
from xlec.core.life.policies import DEFAULTS, LARGEST_AMOUNT, Policies
from xlec.core.life.projection import blocks
from xlec.core.regimes.life import STANDARD


class ModelPoint(NamedTuple):
    age: float
    sex: str
    amount: float


ModelPoints = Sequence[tuple[float, str, float]]


def level_annuities(policies: Policies, mortality: Mortality) -> list[ModelPoint]:
    """One model point for each sex and age. Refuses a row that is more than a level annuity."""
    rule = "only level life annuities in payment are valued here. Use xlec new life-risk."
    for name in DEFAULTS:
        if name not in ("count", "annuity", "years_in_force", "lapse", "group_pension"):
            policies.refuse(name, policies.given(name), rule)
    policies.years_left(mortality)
    sexes = np.where(policies.is_female, FEMALE, MALE).tolist()
    amounts = (policies.count * policies.annuity).tolist()
    points = list(zip(policies.age.tolist(), sexes, amounts, strict=True))
    return [
        ModelPoint(age, sex, total) for (sex, age), total in _cohorts(points, mortality).items()
    ]


@dataclass(frozen=True)
class Liabilities:
    """What is the same in every economic scenario.

    `cash_flows[v-1]` is due at year v. `extra_payments[u, v-1]` is added to it if mortality
    falls from year u on.
    """

    cash_flows: Floats
    extra_payments: Floats

    @property
    def years(self) -> int:
        return len(self.cash_flows)

    def forward_longevity(self, elapsed: int, discount: Floats) -> Floats:
        """The longevity SCR at `elapsed` and each later year, on that date's forward curve."""
        extra = self.extra_payments[elapsed:, elapsed:] @ discount[..., None]
        return extra[..., 0] / a_year_earlier(discount)


def liabilities(model_points: ModelPoints, mortality: Mortality) -> Liabilities:
    cohorts = _cohorts(model_points, mortality)
    years = max([1] + [mortality.of(sex).last_age - age for sex, age in cohorts])
    amounts = np.array(list(cohorts.values()))

    base, stressed = _survival(list(cohorts), mortality, years)
    cash_flows = amounts @ base[:, 1:]
    rebased = np.divide(base, stressed, out=np.zeros_like(base), where=stressed > 0)
    stressed_flows = (amounts[:, None] * rebased[:, :-1]).T @ stressed[:, 1:]
    return Liabilities(cash_flows, np.triu(np.maximum(stressed_flows - cash_flows, 0.0)))


def _survival(cohorts: list[tuple[str, int]], mortality: Mortality, years: int) -> Floats:
    """Each cohort's chance of living 0 to `years` years: as expected, and under the stress."""
    alive = np.zeros((2 * len(cohorts), years + 1))
    if cohorts:
        sexes, ages = zip(*cohorts * 2, strict=True)
        factors = np.repeat([1, 1 - STANDARD.longevity], len(cohorts))
        lives = Policies.of(age=ages, sex=sexes, annuity=1, mortality_factor=factors)
        for block in blocks(lives, life_basis(mortality)):
            for t, (_, starting) in enumerate(block.in_force()):
                alive[block.rows[: len(starting)], t] = starting
    return alive.reshape(2, len(cohorts), years + 1)


def _cohorts(model_points: ModelPoints, mortality: Mortality) -> dict[tuple[str, int], float]:
    """The yearly amount by sex and age, sorted so that the order of the rows cannot matter."""
    if len(model_points) == 0:
        raise ShapeError("model_points is empty. Give rows of age, sex and yearly amount.")
    fix = "Add up the amounts of lives with the same age and sex."
    checks.within_limit("model_points", len(model_points), limits.MODEL_POINTS, "rows", fix)
    amounts: dict[tuple[str, int], float] = defaultdict(float)
    for row, point in enumerate(model_points, start=1):
        with located(f"model_points: point {row}"):
            if len(point) != 3:
                raise ShapeError("give an age, a sex and a yearly amount.")
            age, sex = point[0], sex_of(point[1])
            _require_age(age, sex, mortality)
            amounts[sex, int(age)] += money("amount", point[2])
    with located("model_points"):
        require_plain_initials([*(point[1] for point in model_points), *mortality.headings])
    return {cohort: amount for cohort, amount in sorted(amounts.items()) if amount > 0}


def _require_age(age: float, sex: str, mortality: Mortality) -> None:
    table = mortality.of(sex)
    if not table.has(age):
        raise InputError(
            f"age {age:g} is outside the {sex} mortality table, which runs from "
            f"{table.first_age} to {table.last_age}. Correct the age or extend the table."
        )
    if age != int(age):
        raise InputError(f"age is {age:.10g}, but must be whole. Round it as the table does.")


def money(name: str, amount: float) -> float:
    if not 0 <= amount <= LARGEST_AMOUNT:
        raise InputError(f"{name} is {amount:.10g}, but must lie from 0 to {LARGEST_AMOUNT:g}.")
    return float(amount)


@dataclass(frozen=True)
class AnnuityRunoff(
    Displayed,
    columns="forward_bel forward_longevity_scr cash_flows spot_rates",
    index="year",
    start=0,
):
    """Item k of each path is at year k; a cash flow and a spot rate are for the year after."""

    cash_flows: Floats
    spot_rates: Floats
    forward_bel: Floats
    forward_longevity_scr: Floats


def annuity_cash_flows(model_points: ModelPoints, mortality: Mortality) -> Floats:
    """Expected payments at the end of years 1, 2, …"""
    return liabilities(model_points, mortality).cash_flows


def annuity_runoff(
    model_points: ModelPoints,
    mortality: Mortality,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
) -> AnnuityRunoff:
    """BEL and longevity SCR now and at each later year end, on the forward curve."""
    book = liabilities(model_points, mortality)
    curve = spot_curve(spot_rates, tenors)
    rates, discount = curve.yearly_spot(book.years), curve.yearly_discount(book.years)
    bel = forward_values(book.cash_flows, discount)
    return AnnuityRunoff(book.cash_flows, rates, bel, book.forward_longevity(0, discount))


def annuity_bel(
    model_points: ModelPoints,
    mortality: Mortality,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
) -> float:
    """The best estimate: the present value of the expected payments."""
    return float(annuity_runoff(model_points, mortality, spot_rates, tenors).forward_bel[0])


def annuity_longevity_scr(
    model_points: ModelPoints,
    mortality: Mortality,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
) -> float:
    """The rise in BEL when mortality rates fall by 20% for good."""
    runoff = annuity_runoff(model_points, mortality, spot_rates, tenors)
    return float(runoff.forward_longevity_scr[0])


def annuity_ra(
    model_points: ModelPoints,
    mortality: Mortality,
    spot_rates: SpotRates,
    tenors: ArrayLike | None = None,
    cost_of_capital: float = DEFAULT_COST_OF_CAPITAL,
) -> float:
    """The exact cost-of-capital risk adjustment for longevity risk."""
    runoff = annuity_runoff(model_points, mortality, spot_rates, tenors)
    if tenors is not None and cost_of_capital == DEFAULT_COST_OF_CAPITAL:
        _refuse_cost_as_tenor(checks.vector("tenors", tenors))
    return coc_ra(runoff.forward_longevity_scr, spot_curve(spot_rates, tenors), cost_of_capital)


def _refuse_cost_as_tenor(tenors: Floats) -> None:
    """Beside a flat rate any one tenor gives the same curve, so this slip would go unseen."""
    if len(tenors) == 1 and 0 < tenors[0] <= 0.2 and round(tenors[0], 4) == tenors[0]:
        raise InputError(
            f"tenors is {tenors[0]:g}, which looks like a cost of capital. Leave tenors blank "
            "for a flat rate, and give cost_of_capital after it."
        )
