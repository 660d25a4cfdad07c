"""Model points: a checked column for each feature of a policy, with amounts per policy."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices, Mask
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.life.mortality import FEMALE, MALE, Mortality, require_plain_initials, sex_of

LARGEST_AMOUNT = 1e30  # far above any currency's needs; its square cannot overflow
BENEFITS = ("death_benefit", "maturity_benefit", "annuity")
# What each column of numbers is where it is absent or blank. NaN stands for "not given".
DEFAULTS = {
    "count": 1.0,
    "term": math.nan,
    **dict.fromkeys(("premium", *BENEFITS, "surrender_value", "expense"), 0.0),
    "premium_term": math.nan,
    "years_in_force": 0.0,
    "deferral": 0.0,
    "escalation": 0.0,
    "index_linked": 0.0,
    "final_death_benefit": math.nan,
    "final_surrender_value": math.nan,
    "lapse": math.nan,
    "mortality_factor": 1.0,
    "group_pension": 0.0,
}
COLUMNS = ("age", "sex", *DEFAULTS, "product", "group")

_USUAL = ("count", "term", "premium", *BENEFITS, "surrender_value", "expense")
_FINALS = ("final_death_benefit", "final_surrender_value")
_AMOUNTS = ("count", "premium", *BENEFITS, "surrender_value", "expense", *_FINALS)
_PERIODS = ("age", "term", "premium_term", "years_in_force", "deferral")
_STEEPEST_ESCALATION = 0.25
_HEAVIEST_FACTOR = 10
_PRODUCTS = ("annuity", "endowment", "whole life", "term")


@dataclass(frozen=True, eq=False)
class Policies(Displayed, columns=" ".join(COLUMNS), index="row=rows"):
    """One model point in each row. `Policies.of` fills in the columns that a book lacks.

    Periods are whole years from the valuation date. docs/methods/life.md defines each column.
    `where` and `rows` are the table's name and its rows' numbers, which refusals cite.
    """

    age: Floats
    sex: tuple[str, ...]
    count: Floats
    term: Floats
    premium: Floats
    death_benefit: Floats
    maturity_benefit: Floats
    annuity: Floats
    surrender_value: Floats
    expense: Floats
    premium_term: Floats
    years_in_force: Floats
    deferral: Floats
    escalation: Floats
    index_linked: Floats
    final_death_benefit: Floats
    final_surrender_value: Floats
    lapse: Floats
    mortality_factor: Floats
    group_pension: Floats
    product: tuple[str, ...]
    group: tuple[str, ...]
    where: str = field(repr=False)
    rows: Indices = field(repr=False)

    @classmethod
    def of(
        cls, where: str = "policies", rows: Sequence[int] | None = None, **columns: Any
    ) -> "Policies":
        """From columns by name, each a sequence or one value for all. None is a blank.

        A blank product is named after the row's benefits, and a blank group after its product.
        """
        for name in columns:
            checks.option("column", name, COLUMNS)
        size = np.size(columns.get("age", ()))
        if size == 0 or columns.get("sex") is None:
            raise ShapeError(f"{where} needs at least one row, with an age and a sex.")
        fix = "Merge the rows that differ only in their count."
        checks.within_limit(where, size, limits.MODEL_POINTS, "rows", fix)
        numbers = {
            name: _numbers(f"{where}: {name}", columns.get(name), default, size)
            for name, default in {"age": math.nan, **DEFAULTS}.items()
        }
        kinds = np.select(
            [numbers["annuity"] > 0, numbers["maturity_benefit"] > 0, np.isnan(numbers["term"])],
            [0, 1, 2],
            3,
        )
        product = _labels(columns.get("product"), [_PRODUCTS[kind] for kind in kinds.tolist()])
        return cls(
            sex=_labels(columns["sex"], [""] * size),
            product=product,
            group=_labels(columns.get("group"), product),
            where=where,
            rows=np.arange(1, size + 1) if rows is None else np.asarray(rows, dtype=np.intp),
            **numbers,
        )

    def __post_init__(self) -> None:
        with located(self.where):
            checks.same_length(**{name: getattr(self, name) for name in (*COLUMNS, "rows")})
        self._check_sexes()
        self._check_ranges()
        self._check_terms()
        self._check_benefits()

    def __len__(self) -> int:
        return len(self.age)

    @cached_property
    def is_female(self) -> Mask:
        female = {label: sex_of(label) == FEMALE for label in set(self.sex)}
        return np.fromiter(map(female.__getitem__, self.sex), np.bool_, len(self))

    def given(self, name: str) -> Mask:
        """The rows in which a column of numbers differs from its default."""
        values, default = getattr(self, name), DEFAULTS[name]
        differs: Mask = ~np.isnan(values) if math.isnan(default) else values != default
        return differs

    def columns(self) -> dict[str, list[Any]]:
        """The usual columns and any other that says something, with None for a blank."""
        shown = [name for name in DEFAULTS if name in _USUAL or self.given(name).any()]
        numbers = {name: getattr(self, name).tolist() for name in shown}
        return {
            "age": self.age.tolist(),
            "sex": np.where(self.is_female, FEMALE, MALE).tolist(),
            **{name: [None if math.isnan(x) else x for x in numbers[name]] for name in shown},
            "product": list(self.product),
            **({"group": list(self.group)} if self.group != self.product else {}),
        }

    def years_left(self, mortality: Mortality) -> Indices:
        """Each row's years until its term ends or its table closes. Refuses an age outside it."""
        self._check_initials(mortality.headings)
        left = np.zeros(len(self))
        for sex, rows in ((MALE, ~self.is_female), (FEMALE, self.is_female)):
            if not rows.any():
                continue
            table = mortality.of(sex)
            outside = rows & ((self.age < table.first_age) | (self.age > table.last_age))
            self.refuse(
                "age",
                outside,
                f"that is outside the {sex} mortality table, which runs from {table.first_age} to "
                f"{table.last_age}. Correct the age or extend the table.",
            )
            left[rows] = table.last_age + 1 - self.age[rows]
        return np.asarray(np.fmin(left, self.term), dtype=np.intp)

    def place(self, index: int) -> str:
        return f"{self.where}: row {self.rows[index]}"

    def refuse(self, name: str, wrong: Mask, rule: str) -> None:
        """Refuse the first row that is `wrong`; `rule` follows the word 'but'."""
        if wrong.any():
            index = int(wrong.argmax())
            value = getattr(self, name)[index]
            found = "blank" if math.isnan(value) else f"{value:.10g}"
            raise InputError(f"{self.place(index)}, {name} is {found}, but {rule}")

    def _check_sexes(self) -> None:
        for label in dict.fromkeys(self.sex):
            with located(self.place(self.sex.index(label))):
                sex_of(label)
        self._check_initials(())

    def _check_initials(self, others: Iterable[str]) -> None:
        labels = dict.fromkeys(self.sex)
        if initial := next((label for label in labels if len(label.strip()) == 1), None):
            with located(self.place(self.sex.index(initial))):
                require_plain_initials([*labels, *others])

    def _check_ranges(self) -> None:
        self.refuse("age", np.isnan(self.age), "every row needs one. Give the age today.")
        for name in _AMOUNTS:
            values = getattr(self, name)
            self.refuse(name, values < 0, "must be 0 or more. Give it as a positive number.")
            self.refuse(name, values > LARGEST_AMOUNT, "that is too large. Check its unit.")
        rule = "must be 1 or more. Give the years still to run, or leave it blank for life."
        self.refuse("term", self.term < 1, rule)
        for name in _PERIODS:
            values, most = getattr(self, name), limits.PROJECTION_YEARS
            rule = f"must lie from 0 to {most}. Give a number of years, not months or a date."
            self.refuse(name, (values < 0) | (values > most), rule)
            rule = "must be whole, since the projection is yearly. Round it."
            self.refuse(name, values > np.floor(values), rule)
        for name in ("index_linked", "group_pension"):
            values = getattr(self, name)
            self.refuse(name, (values != 0) & (values != 1), "must be 1 for yes or 0 for no.")
        percent = "If that is a percent, write 6% or 0.06, not 6."
        wrong = (self.lapse < 0) | (self.lapse >= 1)
        self.refuse("lapse", wrong, f"must be 0 or more, and below 1. {percent}")
        rule = f"must lie within ±{_STEEPEST_ESCALATION:.0%}. {percent}"
        self.refuse("escalation", np.abs(self.escalation) > _STEEPEST_ESCALATION, rule)
        wrong = (self.mortality_factor <= 0) | (self.mortality_factor > _HEAVIEST_FACTOR)
        rule = f"must lie above 0, up to {_HEAVIEST_FACTOR}. For 80% of the table, write 0.8."
        self.refuse("mortality_factor", wrong, rule)

    def _check_terms(self) -> None:
        for name in ("maturity_benefit", *_FINALS):
            rule = "term is blank, which means for life. Give the years still to run."
            self.refuse(name, self.given(name) & np.isnan(self.term), rule)
        rule = "the term is shorter. Count both from the valuation date."
        self.refuse("premium_term", self.premium_term > self.term, rule)
        rule = "the term ends before the first payment. Count the term from the valuation date."
        self.refuse("deferral", self.deferral >= self.term, rule)

    def _check_benefits(self) -> None:
        empty = self.premium + self.death_benefit + self.maturity_benefit + self.annuity == 0
        if empty.any():
            raise InputError(
                f"{self.place(int(empty.argmax()))} has no benefit and no premium. Give its "
                f"{', '.join(BENEFITS)} or premium, or delete the row."
            )
        for name in ("deferral", "escalation", "index_linked"):
            rule = "it applies to an annuity alone, and the row has none. Leave it blank."
            self.refuse(name, self.given(name) & (self.annuity == 0), rule)


def _numbers(name: str, given: Any, default: float, size: int) -> Floats:
    values = checks.numbers(name, given).copy()
    values = np.full(size, values) if values.ndim == 0 else values.ravel()
    values[np.isnan(values)] = default
    values.flags.writeable = False
    return values


def _labels(given: Any, defaults: Sequence[str]) -> tuple[str, ...]:
    if given is None:
        return tuple(defaults)
    labels = [given] * len(defaults) if isinstance(given, str) else list(given)
    if len(labels) != len(defaults):  # `Policies` names the column
        return tuple(labels)
    return tuple([x or own for x, own in zip(labels, defaults, strict=True)])
