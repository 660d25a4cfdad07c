"""The declaration of a kind of table, from which its readers follow."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from enum import Enum
from typing import Any, Literal, get_args

from xlec.core.checks import option

Content = Literal["number", "amount", "rate", "years", "date", "text", "any"]
Effect = Literal["ignore", "warn", "refuse"]


class _Need(Enum):
    REQUIRED = "required"


@dataclass(frozen=True)
class Field:
    """A column that is read.

    holds: "number", "amount" (money), "rate" (a decimal), "years" (or a label such as 6M),
        "date", "text", or "any" (a number if it is one, and otherwise text).
    synonyms: other headings, besides those that the vocabulary has for `name`.
    default: the value of a blank cell, and of every cell if the column is absent. A field with
        no default is required.
    pattern: a regular expression, sought in the words of a heading that no name matches.
    convert: takes each value that is not blank, and returns it changed or raises `InputError`.
    """

    name: str
    holds: Content = "number"
    _: KW_ONLY
    synonyms: tuple[str, ...] = ()
    default: Any = _Need.REQUIRED
    pattern: str | None = None
    convert: Callable[[Any], Any] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "holds", option("holds", self.holds, get_args(Content)))

    @property
    def required(self) -> bool:
        return self.default is _Need.REQUIRED


@dataclass(frozen=True)
class ExtraColumn:
    """A column that is not read, and what to do if a table has it.

    words: any of these words or phrases in a heading marks the column.
    effect: "warn", "refuse", or "ignore" to keep the column from every field's `pattern`.
        A worksheet cell can show no warning, so there "warn" refuses too.
    reason: what leaving the column out would do, and the fix.
    neutral: the value that changes nothing, such as 1 for a count. Blanks never count.
    if_varied: the column matters only if its rows differ.
    """

    words: tuple[str, ...]
    effect: Effect
    reason: str = ""
    _: KW_ONLY
    neutral: float | None = None
    if_varied: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "effect", option("effect", self.effect, get_args(Effect)))


@dataclass(frozen=True, eq=False)
class TableSpec:
    """A table with one record in each row, and its columns in any order.

    name: what the rows are, in the plural.
    one_of: groups of fields with defaults, of each of which the table needs at least one.
    header_optional: cells may come without a header, in the order of `fields`.
    keep_totals: a row called Total is a record like any other.
    all_figures_count: a column of figures that is not read is a doubt. It is for a table whose
        absent columns count as 0.
    bare_rows: a row with no figure is a record all the same, as in a list of names.
    """

    name: str
    fields: tuple[Field, ...]
    _: KW_ONLY
    extras: tuple[ExtraColumn, ...] = ()
    one_of: tuple[tuple[str, ...], ...] = ()
    header_optional: bool = False
    keep_totals: bool = False
    all_figures_count: bool = False
    bare_rows: bool = False

    @property
    def names(self) -> list[str]:
        return [field.name for field in self.fields]

    def field(self, name: str) -> Field:
        return self.fields[self.names.index(name)]


def optional(
    name: str, holds: Content, synonyms: str = "", convert: Callable[[Any], Any] | None = None
) -> Field:
    """A field whose blanks are None. Commas separate its synonyms."""
    others = tuple(filter(None, synonyms.split(", ")))
    return Field(name, holds, synonyms=others, default=None, convert=convert)
