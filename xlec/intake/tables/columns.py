"""A whole column of numbers, whose cells settle the decimal mark between them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import cast

import numpy as np
from numpy.typing import NDArray

from xlec.core.checks import Floats, Mask
from xlec.core.errors import ShapeError
from xlec.core.messages import option_name, quoted
from xlec.intake.files.fields import Fields
from xlec.intake.files.grid import Cell, Holds, ShownAsPercent, holds
from xlec.intake.options import UNITS
from xlec.intake.parsing.dates import Place
from xlec.intake.parsing.numbers import POWERS, numeral, scaled

UNMARKED = -1
_MARK_NAMES = {".": "point", ",": "comma"}


@dataclass(frozen=True)
class Numbers:
    """Cells read under both decimal marks. NaN stands wherever a cell gives no number.

    `units` indexes UNITS for a cell that shows its own unit, as 5.4% does.
    """

    point: Floats
    comma: Floats
    kinds: NDArray[np.int8]
    units: NDArray[np.int8]
    currencies: dict[str, int] = field(default_factory=dict)

    def values(self, decimal: str) -> Floats:
        return self.point if decimal == "." else self.comma


def numbers_in(cells: Sequence[Cell]) -> Numbers:
    """Every reading of `cells`. Nothing is refused here: see `kinds`."""
    codes: dict[tuple[type, Cell], int] = {}
    index = np.fromiter((codes.setdefault((type(c), c), len(codes)) for c in cells), np.intp)
    point, comma = np.full((2, len(codes)), np.nan)
    kinds = np.full(len(codes), Holds.NUMBER, np.int8)
    units = np.full(len(codes), UNMARKED, np.int8)
    currencies: dict[str, int] = {}
    for code, (_, cell) in enumerate(codes):
        if isinstance(cell, float) and np.isfinite(cell):
            point[code] = comma[code] = cell
            units[code] = UNITS.index("decimal") if type(cell) is ShownAsPercent else UNMARKED
        elif isinstance(cell, str) and (found := numeral(cell)):
            point[code], comma[code] = found.point, found.comma
            units[code] = UNITS.index(found.unit) if found.unit else UNMARKED
            if found.currency and found.currency not in currencies:
                currencies[found.currency] = int((index == code).argmax())
        else:
            kinds[code] = Holds.TEXT if holds(cell) == Holds.NUMBER else holds(cell)
    return Numbers(point[index], comma[index], kinds[index], units[index], currencies)


def plain_numbers(
    cells: Sequence[Cell], decimal: str | None, currencies: Iterable[str] = ()
) -> Floats | None:
    """The quick way with text that holds nothing new, with NaN for a blank. Otherwise None.

    That is digits with the known decimal mark, and perhaps thousands and a known currency sign.
    """
    if isinstance(cells, Fields) and (values := cells.numbers(decimal)) is not None:
        return values
    texts = cast(Sequence[str], cells[:])
    try:
        joined = "\n".join(texts)
        if joined.encode().translate(None, b"0123456789-\n" + (decimal or "").encode()):
            if decimal is None or (bare := _undecorated(joined, decimal, currencies)) is None:
                return None
            texts = bare.replace(",", ".").split("\n")
        elif "," in joined:
            texts = joined.replace(",", ".").split("\n")
        numbers = map(float, texts if all(texts) else [text or "nan" for text in texts])
        values = np.fromiter(numbers, np.float64, len(texts))
    except (TypeError, ValueError):
        return None
    return values + 0.0 if len(texts) == len(cells) and not np.isinf(values).any() else None


def _undecorated(lines: str, decimal: str, currencies: Iterable[str]) -> str | None:
    group = "," if decimal == "." else "."
    signs = "".join(sign for sign in currencies if sign in ("$", "€", "£")) + " "
    number = rf"(?:[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})++|[0-9]++)(?:[{decimal}][0-9]++)?"
    if not re.fullmatch(rf"(?:(?:-?[{signs}]*+{number}[{signs}]*+)?\n)*+", lines + "\n"):
        return None
    for character in group + signs:
        lines = lines.replace(character, "")
    return lines


@dataclass
class DecimalMark:
    """Gathers what cells say about the decimal mark, and settles it."""

    given: str | None
    proofs: dict[str, str] = field(default_factory=dict)
    doubt: str | None = None
    doubtful_marks: set[str] = field(default_factory=set)

    @property
    def known(self) -> str | None:
        return self.given or next(iter(self.proofs), None)

    def see(self, numbers: Numbers, cite: Place, among: Mask | None = None) -> None:
        """Take in more cells, and refuse any that contradicts the others."""
        live = numbers.kinds == Holds.NUMBER
        live = live if among is None else live & among
        for mark, other in ((".", ","), (",", ".")):
            only = live & np.isnan(numbers.values(other))
            if only.any() and mark not in self.proofs:
                self.proofs[mark] = cite(int(only.argmax()))
            if self.given == other and mark in self.proofs:
                raise ShapeError(
                    f"{self.proofs[mark]} is not a number with a decimal {_MARK_NAMES[other]}."
                )
        if len(self.proofs) > 1:
            raise ShapeError(
                f"{self.proofs[',']} has a decimal comma, but {self.proofs['.']} has a decimal "
                "point. Write all the numbers in one way."
            )
        for mark, other in ((".", ","), (",", ".")):
            # Read as the decimal mark, a separator gives the smaller number.
            open_cases = live & (np.abs(numbers.values(mark)) < np.abs(numbers.values(other)))
            if open_cases.any():
                self.doubtful_marks.add(mark)
                self.doubt = self.doubt or cite(int(open_cases.argmax()))

    def settle(self, likely: str | None = None) -> tuple[str, list[str]]:
        """The mark and its note. `likely` serves where no cell proves one."""
        mark = self.known or likely
        if mark is None and self.doubt:
            raise ShapeError(
                f"{self.doubt} could hold a decimal mark or a thousands separator, and no other "
                f"number settles it. Give {option_name('decimal', 'point')} or "
                f"{option_name('decimal', 'comma')}."
            )
        if self.given or mark is None or (mark == "." and "," not in self.doubtful_marks):
            return mark or ".", []
        example = self.proofs.get(mark) or self.doubt
        return mark, [f"The decimal mark is the {_MARK_NAMES[mark]} ({example})."]


def not_a_number(citation: str) -> ShapeError:
    return ShapeError(
        f"{citation} is not a number. Correct it, or leave it blank if it is missing."
    )


def checked_numbers(cells: Sequence[Cell], cite: Place) -> Numbers:
    """As `numbers_in`, but text and dates are refused."""
    numbers = numbers_in(cells)
    if (wrong := numbers.kinds > Holds.NUMBER).any():
        raise not_a_number(cite(int(wrong.argmax())))
    return numbers


def read_numbers(
    cells: Sequence[Cell], place: Place, decimal: str | None = None
) -> tuple[Floats, list[str]]:
    """One column's values and notes. Blanks, dashes and missing markers are NaN; 5% is 0.05."""

    def cite(index: int) -> str:
        return f"{place(index)}: {quoted(cells[index])}"

    numbers = checked_numbers(cells, cite)
    marks = DecimalMark(decimal)
    marks.see(numbers, cite)
    mark, notes = marks.settle()
    return in_decimals(numbers.values(mark), numbers.units), notes


def in_decimals(values: Floats, units: NDArray[np.int8]) -> Floats:
    """Each value converted from its unit. An unmarked one stays as it is."""
    result = values.copy()
    for code, unit in enumerate(UNITS):
        chosen = (units == code) & ~np.isnan(values)
        if POWERS[unit] and chosen.any():
            distinct, index = np.unique(values[chosen], return_inverse=True)
            result[chosen] = np.array([scaled(value, POWERS[unit]) for value in distinct])[index]
    return result
