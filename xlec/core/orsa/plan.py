"""A business plan year by year, and the stresses that it is put under."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlec.core import checks
from xlec.core.errors import InputError, ShapeError, located

LONGEST_PLAN = 10  # years
PlanRow = Mapping[str, float | None]

# The bounds are wide: they catch a percent typed as a number, or a slip of a column.
_ANY = 1e300
PLAN_BOUNDS = {
    "premiums": (0, _ANY),
    "loss_ratio": (0, 3),
    "expense_ratio": (0, 1),
    "unpaid_share": (0, 1),
    "life_new": (0, 1),
    "life_value": (-_ANY, _ANY),
    "bond_return": (-0.5, 0.5),
    "equity_return": (-0.9, 0.9),
    "property_return": (-0.9, 0.9),
    "other_costs": (-_ANY, _ANY),
    "tax_rate": (0, 0.6),
    "dividends": (0, _ANY),
    "dividend_stop": (0.5, 10),
    "capital": (0, _ANY),
}
STRESS_BOUNDS = {
    "equities": (-0.99, 0.99),
    "property": (-0.99, 0.99),
    "spreads": (-0.1, 0.1),
    "rates": (-0.1, 0.1),
    "reserves": (-0.9, 1),
    "catastrophe": (0, 5),
    "life": (0, 5),
    "loss": (-_ANY, _ANY),
    "premiums": (-1, 2),
    "loss_ratio": (-1, 1),
}
# The sign with which a change is a gain, and so is likely a slip. Rates and premiums have none.
GAINING_SIGNS = {
    "equities": 1,
    "property": 1,
    "spreads": -1,
    "reserves": -1,
    "loss": -1,
    "loss_ratio": -1,
}


@dataclass(frozen=True)
class PlanYear:
    """A return of None is the risk-free rate. An unpaid share of None keeps today's provisions."""

    tax_rate: float
    premiums: float = 0
    loss_ratio: float = 0
    expense_ratio: float = 0
    unpaid_share: float | None = None
    life_new: float = 0
    life_value: float = 0
    bond_return: float | None = None
    equity_return: float | None = None
    property_return: float | None = None
    other_costs: float = 0
    dividends: float = 0
    dividend_stop: float | None = None
    capital: float = 0


@dataclass(frozen=True)
class Stress:
    """Changes that strike at the end of `year`. The last two last through `years` years from it."""

    name: str = ""
    year: int = 1
    equities: float = 0
    property: float = 0
    spreads: float = 0
    rates: float = 0
    reserves: float = 0
    catastrophe: float = 0  # a loss, as a share of the non-life catastrophe charge
    life: float = 0  # likewise, of the life and SLT health charges
    loss: float = 0
    premiums: float = 0
    loss_ratio: float = 0
    years: int = 1

    def applied_to(self, plan: Sequence[PlanYear]) -> list[PlanYear]:
        return [
            replace(
                each,
                premiums=each.premiums * (1 + self.premiums),
                loss_ratio=max(each.loss_ratio + self.loss_ratio, 0),
            )
            if self.year <= year < self.year + self.years
            else each
            for year, each in enumerate(plan, start=1)
        ]


def plan_of(rows: Sequence[PlanRow], tax_rate: float | None) -> list[PlanYear]:
    """A blank repeats the year above, but for new capital.

    One more year follows, at the last one's growth: a charge looks a year ahead.
    """
    if not 0 < len(rows) <= LONGEST_PLAN:
        raise ShapeError(f"plan has {len(rows)} rows. Give one a year, for up to {LONGEST_PLAN}.")
    years: list[PlanYear] = []
    known: dict[str, Any] = {} if tax_rate is None else {"tax_rate": tax_rate}
    for year, row in enumerate(rows, start=1):
        with located(f"plan: year {year}"):
            if row.get("year") not in (None, year):
                raise ShapeError(f"it is numbered {row['year']:g}. Number the rows 1, 2, 3, …")
            known |= {"capital": 0} | _within(row, PLAN_BOUNDS)
            needed = ("loss_ratio", "expense_ratio") if known.get("premiums") else ()
            for name in ("tax_rate", *needed):
                if name not in known:
                    raise InputError(f"{name} is blank. Give it, or 0 if there is none.")
            years.append(PlanYear(**known))
    before, last = years[max(len(years) - 2, 0)].premiums, years[-1].premiums
    return [*years, replace(years[-1], premiums=last * (last / before if before else 1))]


def check_stress(stress: Stress, horizon: int) -> None:
    checks.whole_number("year", stress.year, 1, horizon)
    checks.whole_number("years", stress.years, 1, LONGEST_PLAN)
    if not any(_within(vars(stress), STRESS_BOUNDS).values()):
        raise InputError("it changes nothing. Give a change, or clear its row.")


def _within(row: PlanRow, bounds: Mapping[str, tuple[float, float]]) -> dict[str, float]:
    given = {name: value for name in bounds if (value := row.get(name)) is not None}
    for name, value in given.items():
        least, most = bounds[name]
        rule = f"must be from {least:.0%} to {most:.0%}. Write 5% or 0.05, not 5."
        if most == _ANY:
            rule = "must be an amount, 0 or more." if least == 0 else "must be an amount."
        checks.require(name, value, least <= value <= most, rule)
    return given
