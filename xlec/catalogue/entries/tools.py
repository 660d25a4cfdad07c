"""Functions about xlec and its workbooks."""

from dataclasses import replace
from itertools import chain

from xlec.catalogue.arguments.basic import GRID, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.call import call
from xlec.catalogue.cells import CellError, Grid
from xlec.catalogue.entry import Argument, Category, DateCells, Entry, Example
from xlec.catalogue.fingerprint import fingerprint
from xlec.catalogue.padding import FILLS, pad
from xlec.catalogue.registry import entries
from xlec.core.errors import ShapeError
from xlec.core.version import __version__

MOST_REPEATS = 20
NO_ERROR = "No error."
_ASKED = replace(GRID, dates=DateCells.BY_READER)  # the function that it names may read dates


def why(name: Grid, **arguments: Grid) -> str:
    if error := name.first_error():
        source = name.single() if name.is_one_cell else error
        return source.reason or (
            f"The cell holds {error.code}. For the reason, give the function's name and its "
            'arguments: XLEC_WHY("NAME", ...).'
        )
    if name.height == 0 and arguments:
        raise ShapeError('name is blank. Give the function\'s name, such as "PCA_SHOCK".')
    first = name.rows[0][0] if name.height == name.width == 1 else None
    if not arguments and not (isinstance(first, str) and first.strip().upper() in entries()):
        return NO_ERROR
    cells = [arguments.get(f"arg{n}") for n in range(1, MOST_REPEATS + 1)]
    given = [grid.given if grid else None for grid in cells]
    while given and given[-1] is None:
        given.pop()
    result = call(name.single(), *given, date1904=name.date1904)
    cells_shown = chain.from_iterable(result) if isinstance(result, list) else [result]
    return next((c.reason for c in cells_shown if isinstance(c, CellError)), NO_ERROR)


def _repeated(stem: str, help: str, first_optional: bool) -> tuple[Argument, ...]:
    return tuple(
        Argument(f"{stem}{n}", GRID, help, optional=first_optional or n > 1, repeat=n > 1)
        for n in range(1, MOST_REPEATS + 1)
    )


ENTRIES = (
    Entry(
        name="XLEC_WHY",
        category=Category.TOOLS,
        summary="Why an xlec formula gives an error: the argument, the place in it and the fix.",
        arguments=(
            Argument("name", _ASKED, "The cell in error, or a function's name in quotes."),
            *_repeated("arg", "With a name: that function's arguments, in order.", True),
        ),
        returns=f'The reason as text, or "{NO_ERROR}"',
        function=why,
        example=Example(("XLEC_PAD", 1, 1, 1), NO_ERROR),
        slow=True,  # as the function that it runs may be
    ),
    Entry(
        name="XLEC_VERSION",
        category=Category.TOOLS,
        summary="The version of xlec that computes this workbook.",
        arguments=(),
        returns="Text.",
        function=lambda: __version__,
        example=Example((), __version__),
    ),
    Entry(
        name="XLEC_FINGERPRINT",
        category=Category.TOOLS,
        summary="A short code that changes when any of the given cells changes.",
        arguments=_repeated("range", "Cells to watch.", False),
        returns="Text: 64 bits of a SHA-256 digest.",
        function=fingerprint,
        example=Example(([[1, "a"]],), "X-CEF5-3782-7BFC-A185"),
        notes="Numbers count to 15 digits. Blank rows and columns after the data do not count.",
    ),
    Entry(
        name="XLEC_PAD",
        category=Category.TOOLS,
        summary="An array padded to a fixed size, so that a report's layout does not move.",
        arguments=(
            Argument("values", GRID, "The array to pad."),
            Argument("rows", WHOLE_NUMBER, "The number of rows to return."),
            Argument("columns", WHOLE_NUMBER, "The number of columns to return."),
            optional(
                "fill",
                one_of(FILLS),
                '"blank" (the default) adds empty text. "repeat" repeats the last row, '
                "which a scatter chart draws as no extra points.",
            ),
        ),
        returns="An array of that size: all errors if values is in error or does not fit.",
        function=pad,
        example=Example(([[1], [2]], 3, 1, "repeat"), [[1], [2], [2]]),
    ),
)
