"""What goes into the workbook: the user's files and values, or else the sample's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from xlec.books.curves import UNSTATED, Curves, reporting_curves
from xlec.books.files import CURVE, MORTALITY, POLICIES, InputFile, InputValue, UserFiles
from xlec.books.kit import Book
from xlec.books.kit.book import Reading
from xlec.books.modules.life_risk import sample
from xlec.books.mortality import given_mortality
from xlec.core.errors import InputError, located
from xlec.core.life.basis import life_basis
from xlec.core.life.mortality import Mortality
from xlec.core.messages import option_name
from xlec.core.regimes.life import HEALTH
from xlec.intake.options import split_list
from xlec.intake.parsing.numbers import parse_number
from xlec.intake.policies.reading import read_policies, read_stressed_flows

STRESSED_FLOWS = InputFile("stressed_flows", "Another life system's base and stressed cash flows.")
LAPSE = InputValue("lapse", "The lapse rate, or one for each policy year: 10%,8%,6%.", "RATES")
INFLATION = InputValue("inflation", "The yearly inflation of expenses and annuities.", "RATE")
IMPROVEMENT = InputValue("improvement", "The yearly fall in the rates of death.", "RATE")
FILES = (POLICIES, STRESSED_FLOWS, MORTALITY, CURVE)
VALUES = (LAPSE, INFLATION, IMPROVEMENT)

Columns = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Sources:
    """`readings` has each table that came from a file, and `stated` the values that were given."""

    policies: Columns
    flows: Columns
    mortality: Mortality
    curves: Curves
    lapses: Sequence[float]
    inflation: float
    improvement: float
    readings: Mapping[str, Reading]
    stated: frozenset[str]

    @property
    def is_sample(self) -> bool:
        return self.readings.keys().isdisjoint({"policies", "flows"})

    def count_of(self, column: str) -> int:
        """How many products, or groups, there are."""
        labels: set[str] = set()
        for table in (self.policies, self.flows):
            products = table.get("product", [""] * bool(table))
            pairs = zip_longest(table.get(column, ()), products)
            labels |= {label or product for label, product in pairs}
        return len(labels)

    @property
    def health_groups(self) -> int:
        rows = zip_longest(*(self.flows.get(key, ()) for key in ("module", "group", "product")))
        return len({group or product for module, group, product in rows if module == HEALTH})


def read_sources(book: Book, files: UserFiles) -> Sources:
    readings: dict[str, Reading] = {}
    mortality = sample.MORTALITY
    if table := given_mortality(book, files):
        readings["mortality"], mortality = table, table.mortality
    policies, flows = _business(book, files, mortality, readings)
    lapses = _rates(files, LAPSE) or sample.LAPSES
    inflation, improvement = (
        _one(files, value, usual)
        for value, usual in ((INFLATION, sample.INFLATION), (IMPROVEMENT, sample.IMPROVEMENT))
    )
    # A percent is refused here, not in a cell.
    life_basis(mortality, lapses, inflation, improvement)
    curves = reporting_curves(book, files)
    stated = frozenset(value.name for value in VALUES if files.texts(value))
    return Sources(
        policies, flows, mortality, curves, lapses, inflation, improvement, readings, stated
    )


def _business(
    book: Book, files: UserFiles, mortality: Mortality, readings: dict[str, Reading]
) -> tuple[Columns, Columns]:
    policies: Columns = {}
    flows: Columns = {}
    if files[POLICIES]:
        readings["policies"] = read = read_policies(files[POLICIES][0], files.options_for(POLICIES))
        read.policies.years_left(mortality)  # an age outside the table is refused by the file's row
        policies = read.policies.columns()
    if files[STRESSED_FLOWS]:
        options = files.options_for(STRESSED_FLOWS)
        readings["flows"] = table = read_stressed_flows(files[STRESSED_FLOWS][0], options)
        flows = table.flows.columns()
    if policies or flows:
        return policies, flows
    with located("The sample's model points need a longer table, or give your own"):
        sample.policies().years_left(mortality)
    book.describe_sample(UNSTATED, 1)
    return _named(book, sample.policies().columns()), _named(
        book, sample.stressed_flows().columns()
    )


def _named(book: Book, columns: Columns) -> Columns:
    """The sample in the workbook's language. Each product is a group of its own."""
    return {**columns, "product": list(map(book.translate, columns["product"]))}


def _rates(files: UserFiles, value: InputValue) -> list[float]:
    with located(option_name(value.name).removesuffix("=…")):
        return [parse_number(item) for text in files.texts(value) for item in split_list(text)]


def _one(files: UserFiles, value: InputValue, usual: float) -> float:
    first, *others = _rates(files, value) or [usual]
    if others:
        raise InputError(f"{option_name(value.name)} takes one rate, such as 2% or 0.02.")
    return first
