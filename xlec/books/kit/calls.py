"""Calls of xlec's worksheet functions in a formula, built by argument name."""

import re
from collections.abc import Sequence

from xlec.catalogue.registry import find

SKIPPED = '""'  # not a bare comma, which LibreOffice would send as 0
SENT = "_sent"  # ends the name of a cell that holds `true_zero` of an input
LONGEST_LITERAL = 250  # Excel refuses a formula that has a string of over 255 characters
# Text, a row's placeholder and a function are matched only to be passed over.
NAME_OR_OTHER = re.compile(r'"(?:[^"]|"")*"|\[[^\]]*\]|[\w.]+\(?')


class Call(str):
    """A call's text, from a formula for each argument that is given."""

    function: str
    arguments: str

    def __new__(cls, function: str, /, **given: str | int) -> "Call":
        declared = find(function).arguments
        names = [argument.name for argument in declared]
        needed = {argument.name for argument in declared if not argument.optional}
        if wrong := (given.keys() - names) | (needed - given.keys()):
            raise TypeError(f"{function} lacks, or does not take: {', '.join(sorted(wrong))}")
        last = max(map(names.index, given), default=-1)
        arguments = ",".join(str(given.get(name, SKIPPED)) for name in names[: last + 1])
        call = super().__new__(cls, f"{function}({arguments})")
        call.function, call.arguments = function, arguments
        return call

    @property
    def formula(self) -> str:
        return f"={self}"

    @property
    def why(self) -> str:
        """The reason for this call's error, in the function's own words."""
        return f'XLEC_WHY("{self.function}",{self.arguments})'


def literal(text: str) -> str:
    """Text as a string inside a formula."""
    parts = [text[i : i + LONGEST_LITERAL] for i in range(0, len(text) or 1, LONGEST_LITERAL)]
    return "&".join('"' + part.replace('"', '""') + '"' for part in parts)


def true_zero(cell: str) -> str:
    """An optional argument whose 0 is meant. LibreOffice would take a bare one as skipped."""
    return f'IF({cell}="","",IF({cell}=0,"0",{cell}))'


def amount_text(cell: str) -> str:
    """An amount as a sentence gives it."""
    return f"FIXED({cell},IF(ABS({cell})<1000,2,0))"


def money_text(cell: str) -> str:
    """An amount for a sentence on a page that is scaled, such as "1,390 thousand"."""
    return f"FIXED({cell}/amount_scale,amount_places)&amount_suffix"


def percent_text(cell: str) -> str:
    """A level with all its digits, so that 99.95% never reads as 100.0%."""
    return f'ROUND(100*{cell},4)&"%"'


def or_blank(cell: str) -> str:
    """A copy of `cell` in which a blank does not become 0."""
    return f'IF({cell}="","",{cell})'


def near(first: str, second: str, size: str) -> str:
    """A condition: two figures differ only by rounding, beside an amount of `size`."""
    return f"ABS({first}-({second}))<=1E-9*{size}"


def first_reason(figures: Sequence[tuple[str, Call]], otherwise: str = '""') -> str:
    """Why the first of these figures that is in error is so, in the words of its call."""
    for figure, call in reversed(figures):
        otherwise = f"IF(ISERROR({figure}),{call.why},{otherwise})"
    return otherwise
