"""The arguments that functions of several subjects take, each declared once."""

from xlec.catalogue.arguments.basic import NUMBER, TENORS, TEXT, VECTOR, WHOLE_NUMBER, one_of
from xlec.catalogue.entry import Argument, Kind, Labelling
from xlec.core.capital.cost_of_capital import DEFAULT_COST_OF_CAPITAL
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED
from xlec.core.regimes.rate_shock import DIRECTIONS


def optional(name: str, kind: Kind, help: str, labelling: Labelling | None = None) -> Argument:
    return Argument(name, kind, help, optional=True, labelling=labelling)


def regime(change: str = "") -> Argument:
    """`change` is a clause that says what 2027 does to the function."""
    return optional("regime", TEXT, f'"2015" (the default) or "2027"{change and ", "}{change}.')


def runs(what: str, default: int) -> Argument:
    return optional("runs", WHOLE_NUMBER, f"The number of {what}. {default:,} by default.")


CONFIDENCE = optional(
    "confidence", NUMBER, f"The confidence level. {DEFAULT_CONFIDENCE:.1%} by default."
)
SEED = optional(
    "seed",
    WHOLE_NUMBER,
    f"Chooses the random numbers: one seed gives one result. {DEFAULT_SEED} by default.",
)
DIRECTION = Argument("direction", one_of(DIRECTIONS), '"up" or "down".')
COST_OF_CAPITAL = optional(
    "cost_of_capital",
    NUMBER,
    f"The yearly cost of holding capital. {DEFAULT_COST_OF_CAPITAL:.0%} by default.",
)
SPOT_RATES = Argument(
    "spot_rates",
    VECTOR,
    "Annually compounded spot rates: one per tenor, or without tenors for 1, 2, … years. "
    "The last serves all longer terms.",
)
SPOT_TENORS = optional("tenors", TENORS, "The tenors of spot_rates, which are linear between them.")
CURVE = (SPOT_RATES, SPOT_TENORS)
YEARLY_SPOT_RATES = Argument(
    "spot_rates",
    VECTOR,
    "Annually compounded spot rates for terms 1, 2, … years. The last serves all longer terms.",
)
