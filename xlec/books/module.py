"""A risk, written once for its own template, a workbook of several risks and the study's return."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from xlec.books.files import InputFile, InputValue, UserFiles
from xlec.books.kit import Book
from xlec.books.sections import ReturnPart


class Risk(Enum):
    """The leaves of the risk tree. The charges of modules at one leaf are added."""

    PREMIUM = auto()
    OTHER_NON_LIFE = auto()
    DEFAULT = auto()
    MARKET = auto()  # the six below, already aggregated
    INTEREST = auto()
    EQUITY = auto()
    PROPERTY = auto()
    SPREAD = auto()
    CONCENTRATION = auto()
    CURRENCY = auto()
    LONGEVITY = auto()
    OTHER_LIFE = auto()
    HEALTH = auto()
    OPERATIONAL = auto()


@dataclass(frozen=True, kw_only=True)
class Module:
    """`compose` writes the risk in full, from the user's files, with its checks and warnings.

    `in_return` is the same risk from the few figures that an insurer types into a return.
    """

    name: str  # with an underscore, the prefix of its names beside other modules
    title: str
    risk: Risk
    compose: Callable[[Book, UserFiles], object]
    files: tuple[InputFile, ...] = ()
    in_return: ReturnPart | None = None
    words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # or in its es.toml
    values: tuple[InputValue, ...] = ()
