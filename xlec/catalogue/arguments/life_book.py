"""The arguments that describe a life book, which its functions all take in one order."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from xlec.catalogue.arguments.basic import TEXT, VECTOR, read_number
from xlec.catalogue.arguments.common import CURVE, optional
from xlec.catalogue.arguments.life import MORTALITY, POLICIES
from xlec.catalogue.arguments.records import check_rows, read_records, table_kind
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import Argument, Kind, Labelling
from xlec.catalogue.labelling import YEARLY
from xlec.core.errors import LabelError
from xlec.core.labels import positions
from xlec.core.life.basis import Improvement
from xlec.core.life.book import life_book
from xlec.core.life.mortality import FEMALE, MALE, SEX_WORDS
from xlec.core.life.stressed_flows import StressedFlows
from xlec.core.margins.runoff import EXACT, Carriers
from xlec.core.regimes.life import life_stresses
from xlec.intake.policies.stressed_flows import STRESSED_FLOWS, stressed_flows_in
from xlec.intake.tables.body import Body
from xlec.intake.tables.spec import Field, TableSpec

_IMPROVEMENT = TableSpec(
    "rates of improvement",
    (
        Field("age"),
        Field(MALE, "rate", synonyms=(*SEX_WORDS[MALE], "improvement", "mejora")),
        Field(FEMALE, "rate", synonyms=SEX_WORDS[FEMALE], default=None),
    ),
    header_optional=True,
)
_STRESSES = TableSpec(
    "stresses",
    (
        Field("stress", "text", synonyms=("risk", "item", "riesgo", "choque")),
        Field("size", "rate", synonyms=("value", "valor", "tamaño"), default=None),
    ),
    header_optional=True,
)
_CARRIERS = TableSpec(
    "carriers",
    (
        Field("group", "text", synonyms=("grupo",)),
        Field("carrier", "text", synonyms=("portador",), default=EXACT),
    ),
    header_optional=True,
)


def _read_improvement(grid: Grid) -> Improvement | float:
    if grid.height == grid.width == 1:
        return read_number(grid)
    rates = read_records(grid, _IMPROVEMENT)
    if grid.width > 2 and None in rates[FEMALE]:
        raise LabelError(f"{grid.name} lacks a rate for women. Give age, male and female.")
    return Improvement(rates["age"], rates[MALE], rates[FEMALE if grid.width > 2 else MALE])


def _is_header_alone(grid: Grid) -> bool:
    """As a workbook's table is before it is filled in."""
    return grid.height == 1 and grid.width > 2 and grid.types == {str}


def _read_flows(grid: Grid) -> StressedFlows | None:
    if _is_header_alone(grid):
        return None
    check_rows(grid)
    return stressed_flows_in(Body.of_range(grid.name, grid.rows, STRESSED_FLOWS))


def _read_carriers(grid: Grid) -> Carriers:
    if grid.height == grid.width == 1:
        return str(TEXT.read(grid))
    chosen = read_records(grid, _CARRIERS)
    positions(grid.name, chosen["group"])
    return dict(zip(chosen["group"], chosen["carrier"], strict=True))


def _or_blank(kind: Kind) -> Kind:
    """Blank, or a header with no rows, for a book that has stressed cash flows alone."""

    def read(grid: Grid) -> Any:
        return None if grid.height == 0 or _is_header_alone(grid) else kind.read(grid)

    return replace(kind, read=read, may_be_blank=True)


MODEL_POINTS = (
    Argument(
        "policies",
        POLICIES,
        "Model points under a header: age, sex and any of count, term (years left; blank for "
        "life), premium, death_benefit, maturity_benefit, annuity, surrender_value, expense, "
        "product, group and more. Amounts are per policy and year.",
    ),
    Argument(
        "mortality",
        MORTALITY,
        "Rows of age and today's yearly probabilities of death for men and for women, closing "
        "with 1. A single column of probabilities serves both sexes.",
    ),
)
BASIS = (
    Argument(
        "lapse",
        VECTOR,
        "The yearly lapse rate, or one for each policy year from the first; the last goes on. A "
        "row starts after its years_in_force. 0 by default.",
        optional=True,
        zero_is_default=True,
        labelling=YEARLY,
    ),
    Argument(
        "inflation",
        VECTOR,
        "The yearly inflation of expenses and of index-linked annuities, or one rate for each "
        "future year; the last goes on. 0 by default.",
        optional=True,
        zero_is_default=True,
        labelling=YEARLY,
    ),
    Argument(
        "improvement",
        Kind(
            "number, or table: age, male, female", _read_improvement, labelling=Labelling(key="age")
        ),
        "The yearly fall in the rates of death from the valuation date: one rate, or rows of age "
        "and the rates for men and for women. 0 by default.",
        optional=True,
        zero_is_default=True,
    ),
)
STRESSES = optional(
    "stresses",
    table_kind(_STRESSES, life_stresses),
    "Your own sizes for the model points' stresses, as rows of stress and size. "
    "SF_LIFE_STRESSES lists them, and any left out keeps its standard size.",
)
FLOWS = optional(
    "stressed_flows",
    Kind(f"table: {', '.join(STRESSED_FLOWS.names)}", _read_flows),
    "Another system's net outgo under a header: product, time (years), base, and the whole cash "
    "flows after each stress that applies, such as mortality or lapse_mass. With it, policies and "
    "mortality may be blank.",
)
MODULE = optional(
    "module",
    TEXT,
    '"life" (the default), or "health_slt" for the stressed cash flows whose column module says '
    "health.",
)
CARRIER = optional(
    "carrier",
    Kind("text, or table: group, carrier", _read_carriers),
    'How the model points\' charges run off: "exact" (the default), or in proportion to "bel", '
    '"sum_at_risk", "premiums", "future_premiums" or "policies". One word, or rows of group '
    "and word.",
)
PROJECTION = (*MODEL_POINTS, *CURVE, *BASIS)
BOOK = (
    *(replace(argument, kind=_or_blank(argument.kind)) for argument in MODEL_POINTS),
    *CURVE,
    *BASIS,
    STRESSES,
    FLOWS,
    MODULE,
)


def on_book(function: Callable[..., Any]) -> Callable[..., Any]:
    """An entry's function, from one that takes a `LifeBook` and the entry's other arguments."""

    def with_book(**arguments: Any) -> Any:
        own: dict[str, Any] = {"policies": None, "mortality": None}
        own |= {a.name: arguments.pop(a.name) for a in BOOK if a.name in arguments}
        return function(life_book(**own), **arguments)

    return with_book


# Half of the lives die in each of two years. At 25%, the best estimate is 0.5 × 800 + 0.25 × 640.
EXAMPLE = (
    [["age", "sex", "term", "death_benefit"], [98, "F", 2, 1000]],
    [[98, 0.5], [99, 0.5], [100, 1]],
    0.25,
)
