"""Man-made and other catastrophe risk: Delegated Regulation (EU) 2015/35, Articles 128 to 135."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.aggregation import square_root_sum
from xlec.core.checks import Floats
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.labels import label_key
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.recoveries import CatastropheCharge, ScenarioLoss, after, check_amounts
from xlec.core.totals import says_total


class Scenario(NamedTuple):
    risk: str
    factor: float = 1  # the gross loss over the amount
    largest: int = 0  # how many of its rows count, chosen after reinsurance; 0 to add them all


SCENARIOS = {
    "motor": Scenario("motor"),
    "vessel": Scenario("marine", largest=1),
    "platform": Scenario("marine", largest=1),
    "aircraft": Scenario("aviation", largest=1),
    "fire": Scenario("fire", largest=1),
    "professional_liability": Scenario("liability"),
    "employers_liability": Scenario("liability", 1.6),
    "directors_liability": Scenario("liability", 1.6),
    "other_liability": Scenario("liability"),
    "np_liability": Scenario("liability", 2.1),
    "credit_exposure": Scenario("credit", 0.1, largest=2),
    "credit_premium": Scenario("credit"),
}
_OTHER_NAMES = {
    "motor": "autos",
    "vessel": "buque",
    "platform": "plataforma",
    "aircraft": "aeronave",
    "fire": "incendio",
    "professional_liability": "responsabilidad profesional",
    "employers_liability": "employers' liability, responsabilidad patronal",
    "directors_liability": "directors' liability, responsabilidad de directivos",
    "other_liability": "otra responsabilidad",
    "np_liability": "non-proportional liability, responsabilidad no proporcional",
    "credit_exposure": "exposición de crédito",
    "credit_premium": "prima de crédito",
}
OTHER_GROUPS = ("transport", "np_transport", "miscellaneous", "np_casualty", "np_credit")
_OTHER_FACTORS = (1, 2.5, 0.4, 2.5, 2.5)  # Annex XII
_CLAIM_OVER_LIMIT = 1.15


class ManMadeExposure(NamedTuple):
    scenario: str
    amount: float
    recovery: float = 0
    name: str = ""
    largest_limit: float | None = None  # of a liability group; `None` if unlimited


def sf_motor_loss(
    above_limit: float, other: float, euros_per_unit: float, regime: str = "2015"
) -> float:
    """Article 129's gross loss, from the numbers of vehicles insured for liability."""
    if regime_name(regime) == "2027":
        raise InputError(
            'regime "2027" raises the formula\'s euro amounts, and xlec has no source for them. '
            "Work out the loss from the amended Article 129, and type it."
        )
    high, rest = (
        checks.non_negative("above_limit", above_limit),
        checks.non_negative("other", other),
    )
    rate = float(checks.positive("euros_per_unit", euros_per_unit))
    vehicles = float(high + 0.05 * rest + 0.95 * min(float(rest), 20_000))
    return max(6e6, 50_000 * math.sqrt(vehicles)) / rate if vehicles else 0.0


def sf_man_made_scr(exposures: Sequence[ManMadeExposure]) -> float:
    return sf_man_made_table(exposures).scr


def sf_man_made_table(exposures: Sequence[ManMadeExposure]) -> CatastropheCharge:
    """Each scenario's loss before and after reinsurance, each risk's total, and their total."""
    given: dict[str, list[ManMadeExposure]] = {name: [] for name in SCENARIOS}
    for number, row in enumerate(exposures, start=1):
        with located(f"exposures: record {number}"):
            scenario = checks.option("scenario", row.scenario, SCENARIOS, _OTHER_NAMES)
            _check(row, SCENARIOS[scenario])
        given[scenario].append(row)
    losses: list[ScenarioLoss] = []
    totals = []
    for risk in sf_correlation("man_made").labels:
        names = [name for name, scenario in SCENARIOS.items() if scenario.risk == risk]
        parts = [_loss(name, given[name]) for name in names]
        matrix: Floats | float = sf_correlation(risk).values if risk == "liability" else 0.0
        gross = float(square_root_sum([part.gross for part in parts], matrix))
        net = float(square_root_sum([part.net for part in parts], matrix))
        if shown := [part for part in parts if given[part.item]]:
            totals.append(ScenarioLoss(risk, "Total", gross, net))
            losses += [*shown, totals[-1]]
    gross, net = math.hypot(*(t.gross for t in totals)), math.hypot(*(t.net for t in totals))
    return CatastropheCharge(tuple(losses), gross, net)


def sf_other_catastrophe_scr(premiums: ArrayLike, recovery: float = 0) -> float:
    """Article 135, from next year's gross premiums of the five groups of Annex XII."""
    amounts = checks.amounts("premiums", premiums)
    if len(amounts) != len(OTHER_GROUPS):
        raise ShapeError(
            f"premiums has {len(amounts):,} items. Give five, with 0 for none: "
            f"{', '.join(OTHER_GROUPS)}."
        )
    direct, reinsured, *others = (amounts * _OTHER_FACTORS).tolist()
    return after(math.hypot(direct + reinsured, *others), recovery)


def _check(row: ManMadeExposure, scenario: Scenario) -> None:
    check_amounts(row, ["amount"])
    after(scenario.factor * row.amount, row.recovery)
    if says_total(row.name):
        raise InputError(f'its name is "{row.name}". Leave totals out.')
    if row.largest_limit is not None:
        checks.positive("largest_limit", row.largest_limit)


def _by_name(rows: list[ManMadeExposure]) -> list[ManMadeExposure]:
    """Rows of one name are one exposure, as are a vessel's hull and its liability."""
    merged: dict[str | int, ManMadeExposure] = {}
    for number, row in enumerate(rows):
        key = label_key(row.name or "") or number
        so_far = merged.get(key, row._replace(amount=0, recovery=0))
        merged[key] = so_far._replace(
            amount=so_far.amount + row.amount, recovery=so_far.recovery + row.recovery
        )
    return list(merged.values())


def _loss(name: str, rows: list[ManMadeExposure]) -> ScenarioLoss:
    risk, factor, largest = SCENARIOS[name]
    if name == "motor" and len(rows) > 1:
        raise InputError("exposures: motor is listed twice. Give one loss for all vehicles.")
    if largest:
        rows = sorted(_by_name(rows), key=lambda x: (x.recovery - factor * x.amount, -x.amount))
        rows = rows[:largest]
    gross = factor * sum(row.amount for row in rows)
    loss = ScenarioLoss(risk, name, gross, max(gross - sum(row.recovery for row in rows), 0.0))
    if risk == "liability" and rows:
        limit = max(row.largest_limit or math.inf for row in rows)
        claims = math.floor(min(gross / (_CLAIM_OVER_LIMIT * limit), 1e15)) + 1
        return replace(loss, basis=f"claims: {claims:,} of {gross / claims:,.12g}")
    return replace(loss, basis=", ".join(row.name for row in rows if row.name and largest))
