"""The description of a worksheet function, from which every host and page is generated."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from functools import cached_property
from typing import Any

import numpy as np

from xlec.catalogue.cells import Grid


class Category(StrEnum):
    """The risk that a function is for, by any method."""

    RATES = "Interest rates"
    MARKET = "Assets and market risk"
    PREMIUM = "Premium risk"
    RESERVE = "Reserve risk"
    NON_LIFE = "Non-life and health by segment"
    CATASTROPHE = "Catastrophe risk"
    LIFE = "Life risk"
    COUNTERPARTY = "Counterparty risk"
    CAPITAL = "Aggregation and solvency"
    CARRIERS = "Run-off and projection"
    TOOLS = "Data and workbooks"


class DateCells(Enum):
    """Where an argument holds dates, which a host with another date system must convert."""

    NOWHERE = auto()
    ANYWHERE = auto()  # none of its other numbers can be as large as a date's serial
    BY_READER = auto()  # only `read` can tell, and it takes each date with `serials.date_cell`


class Shape(Enum):
    """What an argument's cells are, which says how a Series or a DataFrame becomes them."""

    TABLE = auto()  # a header and rows; a Series is rows of label and value
    LINE = auto()  # a row or a column of values, whose labels lie on an `Axis`
    EACH = auto()  # any array, and the result has its shape
    HISTORY = auto()  # dates down, tenors across
    BY_RISK = auto()  # amounts or a square matrix, with the risks' names


class Axis(Enum):
    """What an argument's items stand for. A function's lines on one axis are matched by label."""

    RISKS = auto()
    ITEMS = auto()  # counterparties, bonds, cash flows, years of experience
    TENORS = auto()  # of a curve
    HISTORY_TENORS = auto()
    YEARS = auto()  # one after another from now; a result on this axis starts at year 0
    ALONE = auto()


@dataclass(frozen=True)
class Labelling:
    """How an argument is given in Python with labels. `labelling.py` has the usual ones."""

    shape: Shape = Shape.TABLE
    axis: Axis = Axis.ALONE
    holds_labels: bool = False  # its values are the axis's times, so an index can stand for it
    zero_elsewhere: bool = False  # a Series may leave out the tenors at which it is 0
    parts: tuple[str, ...] = ()  # the labels of a line whose items have a fixed order
    key: str = ""  # the column of a table that an unnamed index stands for


@dataclass(frozen=True)
class Kind:
    """What an argument takes, in words, and how its cells become a core function's argument."""

    description: str
    read: Callable[[Grid], Any]
    verbatim: bool = False  # errors, blanks and zeros reach `read` instead of being handled
    dates: DateCells = DateCells.NOWHERE
    labelling: Labelling | None = None
    may_be_blank: bool = False  # a required argument of nothing but blanks reaches `read`


@dataclass(frozen=True)
class Argument:
    name: str
    kind: Kind
    help: str
    optional: bool = False
    zero_is_default: bool = False  # 0 acts as the default, although the signature has None
    repeat: bool = False  # more of the argument before, shown as "…" in the reference
    labelling: Labelling | None = None  # where it differs from its kind's


@dataclass(frozen=True)
class Example:
    """Small cells, and a result known from outside the code. `None` skips an argument."""

    arguments: tuple[Any, ...]
    result: Any
    at: tuple[int, int] | None = None  # `result` is this cell of an array, counted from 1
    tolerance: float = 1e-9  # absolute, times the result's size where that is above 1


@dataclass(frozen=True)
class Entry:
    name: str
    category: Category
    summary: str
    arguments: tuple[Argument, ...]
    returns: str
    function: Callable[..., Any]  # called by keyword, without the skipped arguments
    example: Example
    present: Callable[[Any], Any] | None = None  # turns the function's result into cells
    source: str = ""
    notes: str = ""
    slow: bool = False  # it can take a second on usual data, so no dialog may run it as a preview

    @cached_property
    def ambiguous_at_zero(self) -> frozenset[str]:
        """Optional arguments for which 0, Calc's form of a skipped one, is not the default."""
        parameters = inspect.signature(self.function).parameters
        return frozenset(
            argument.name
            for argument in self.arguments
            if argument.optional
            and not (argument.zero_is_default or argument.kind.verbatim)
            and not (argument.name in parameters and _is_zero(parameters[argument.name].default))
        )

    @cached_property
    def reads_dates(self) -> bool:
        """Whether a host must say which date system the calling workbook has."""
        return any(argument.kind.dates is not DateCells.NOWHERE for argument in self.arguments)

    @property
    def is_standard_formula(self) -> bool:
        return "SF" in self.name.split("_")

    @property
    def signature(self) -> str:
        shown = [f"[{a.name}]" if a.optional else a.name for a in self.arguments if not a.repeat]
        more = ["…"] if any(argument.repeat for argument in self.arguments) else []
        return f"{self.name}({', '.join(shown + more)})"


@dataclass(frozen=True)
class Table:
    """A result with a header row. `None` is an empty cell."""

    header: Sequence[Any]
    rows: Any  # an iterable of rows, or a 2-D array

    @classmethod
    def of_columns(cls, columns: Mapping[str, Any]) -> "Table":
        return cls(list(columns), list(zip(*columns.values(), strict=True)))

    @classmethod
    def with_blanks(cls, columns: Mapping[str, Iterable[Any]]) -> "Table":
        """NaN, which stands for a figure that is not known, shows as an empty cell."""
        return cls.of_columns({name: _without_nan(items) for name, items in columns.items()})

    @classmethod
    def of_fields(cls, result: object) -> "Table":
        """A dataclass of arrays, with a column for each."""
        return cls.of_columns(vars(result))

    @classmethod
    def of_one_row(cls, result: object) -> "Table":
        """A dataclass of single values, with a column for each."""
        return cls(list(vars(result)), [tuple(vars(result).values())])


def _without_nan(items: Iterable[Any]) -> list[Any]:
    plain = items.tolist() if isinstance(items, np.ndarray) else items
    return [None if isinstance(item, float) and math.isnan(item) else item for item in plain]


def _is_zero(default: object) -> bool:
    return isinstance(default, int | float) and default == 0
