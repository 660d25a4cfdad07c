"""The triangles, the curve, and the choices that are the actuary's."""

import math
from collections.abc import Sequence

from xlec.books.curves import add_curves
from xlec.books.kit import (
    AMOUNT,
    COUNT,
    FACTOR,
    GENERAL,
    PERCENT,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Help,
    Input,
    InputRange,
    Phrase,
    Table,
    between,
    whole,
)
from xlec.books.kit.choices import Choices
from xlec.books.kit.parameters import CONFIDENCE, COST_OF_CAPITAL, SEED, regime_input
from xlec.books.modules.reserve_risk.data import Data, Line
from xlec.catalogue.entries.reserve import origin_cell
from xlec.core import limits
from xlec.core.reserve.bootstrap import DEFAULT_RUNS
from xlec.core.reserve.chain_ladder import LARGEST_LOSS_RATIO, LARGEST_TAIL, SMALLEST_TAIL
from xlec.core.reserve.triangle import Triangle
from xlec.intake.triangles.basis import looks_cumulative

METHODS = Choices("methods", {"calibrated": "Calibrated", "lognormal": "Lognormal"})
CORRELATION = 0.5  # the standard formula's highest between two non-life segments
_ADJUSTED_YEARS = 5


def add_inputs(book: Book, data: Data) -> None:
    lines = data.lines
    book.inputs.add(
        Heading("Lines of business"),
        *(Input(f"{line.key}_name", line.title, line.name, TEXT) for line in lines),
    )
    for line in lines:
        cells = _cells(book, line.triangle)
        is_whole = all(isinstance(x, str | int | None) or x.is_integer() for r in cells for x in r)
        look = COUNT if is_whole or line.triangle.latest.max() > 10_000 else AMOUNT
        book.inputs.annex(
            Phrase("Triangle {number}", number=line.number),
            InputRange(
                f"{line.key}_triangle", cells, line.origins + 1, line.ages + 1, look, GENERAL
            ),
            note="Cumulative payments: a row for each origin, oldest first, with the future blank.",
        )
    add_curves(book, data.curves)
    triangles = [f"{line.key}_triangle" for line in lines]
    if data.read:
        book.record(data.read, *triangles)
    else:
        words = "A triangle is still the synthetic sample. Paste your own over it, or clear it."
        book.warn(words, book.unchanged(*triangles))


def _cells(book: Book, triangle: Triangle) -> list[list[str | float | None]]:
    # The functions refuse amounts that look incremental, unless their corner says otherwise.
    corner = "Origin (cumulative)" if looks_cumulative(triangle.amounts) is False else "Origin"
    rows = zip(triangle.origins, triangle.amounts.tolist(), strict=True)
    return [
        [book.translate(corner), *triangle.headings],
        *([origin_cell(x), *(None if math.isnan(y) else y for y in row)] for x, row in rows),
    ]


def add_parameters(book: Book, lines: Sequence[Line]) -> None:
    book.parameters.add(
        Heading("Capital and margins"),
        METHODS.cell(
            book,
            "capital_method",
            "Method for capital",
            "calibrated",
            "The lognormal is the textbook figure, which fails its back-test.",
        ),
        CONFIDENCE,
        regime_input(book.valuation_date),
        COST_OF_CAPITAL,
        Input(
            "adjustment_level",
            "Quantile of the risk adjustment",
            0.75,
            PERCENT,
            rule=between(0.5001, 0.999999),
        ),
        Input(
            "bootstrap_runs", "Bootstrap runs", DEFAULT_RUNS, COUNT, rule=whole(2000, limits.RUNS)
        ),
        SEED,
        Heading("Tails"),
        Help("The factor from each triangle's last age to ultimate: 1.05 adds 5%.", "note"),
    )
    rule = between(SMALLEST_TAIL, LARGEST_TAIL)
    book.parameters.add(
        *(Input(f"{x.key}_tail", x.title, None, FACTOR, rule=rule) for x in lines),
    )
    if len(lines) > 1:
        book.parameters.add(Heading("Correlation between lines"), _correlation(lines))
    for line in lines:
        _add_adjustments(book, line)


def matrix(lines: Sequence[Line]) -> str:
    return f"correlation_{lines[0].key}:correlation_{lines[-1].key}" if len(lines) > 1 else "1"


def _correlation(lines: Sequence[Line]) -> Table:
    names = Column("name", "Line", TEXT, [Formula(f'={line.key}_name&""') for line in lines])
    columns = [
        Column(
            line.key,
            line.title,
            "0.00",
            [1 if other is line else CORRELATION for other in lines],
            input=True,
        )
        for line in lines
    ]
    return Table("correlation", [names, *columns], fixed=True)


def _add_adjustments(book: Book, line: Line) -> None:
    """Excluded link ratios and Bornhuetter-Ferguson, with the file's premiums at hand."""
    rows = _ADJUSTED_YEARS * line.triangle.per_year
    pairs = zip(line.triangle.origins, line.premiums, strict=False)
    known = [(origin_cell(origin), premium) for origin, premium in pairs][-rows:]
    excluded = [
        Column("origin", "Excluded ratio: origin", GENERAL, input=True),
        Column("age", "From age", "0", input=True),
    ]
    priors = [
        Column(
            "origin", "Bornhuetter-Ferguson: origin", GENERAL, [x for x, _ in known], input=True
        ),
        Column("premium", "Premium", AMOUNT, [x for _, x in known], input=True),
        Column("ratio", "Loss ratio", PERCENT, input=True, rule=between(0, LARGEST_LOSS_RATIO)),
    ]
    book.parameters.add(
        Heading(Phrase("Line {number}: adjustments", number=line.number)),
        Help(
            "Count ages from 1. An origin with a loss ratio is reserved by Bornhuetter-Ferguson, "
            "and the others by the chain ladder.",
            "note",
        ),
        Table(f"{line.key}_excluded", excluded, rows),
        Table(f"{line.key}_expected", priors, rows),
    )
