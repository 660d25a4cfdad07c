"""The standard formula's matrices, and its operational charge."""

from xlec.catalogue.arguments.basic import NUMBER, TEXT, VECTOR, one_of
from xlec.catalogue.arguments.capital import matrix_table
from xlec.catalogue.arguments.common import optional, regime
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes.correlations import sf_correlation
from xlec.core.regimes.operational import Operational, sf_operational, sf_operational_table
from xlec.core.regimes.rate_shock import DIRECTIONS

_TRIPLE = "Three amounts: all life, its unit-linked part, and non-life."
_OPERATIONS = (
    Argument("bscr", NUMBER, "The basic solvency capital requirement."),
    Argument("premiums", VECTOR, f"Gross premium earned in the last 12 months. {_TRIPLE}"),
    Argument("prior_premiums", VECTOR, f"The same for the 12 months before. {_TRIPLE}"),
    Argument("provisions", VECTOR, f"Gross technical provisions without risk margin. {_TRIPLE}"),
    optional(
        "unit_linked_expenses",
        NUMBER,
        "Expenses of unit-linked business in the last 12 months. 0 by default.",
    ),
)
_OPERATIONS_EXAMPLE = (23295, [[1000, 300, 500]], [[500, 200, 200]], [[1600, 400, 63000]], 250)


def _operational_table(result: Operational) -> Table:
    parts = ("on_premiums", "on_provisions", "cap", "on_expenses", "scr")
    return Table(["part", "amount"], [[part, getattr(result, part)] for part in parts])


ENTRIES = (
    Entry(
        name="SF_CORRELATION",
        category=Category.CAPITAL,
        summary="One of the standard formula's correlation matrices, with its labels.",
        arguments=(
            Argument(
                "module",
                TEXT,
                '"bscr", "market", "equity", "default", "life", "non_life", "segments", '
                '"non_life_catastrophe", "natural", "man_made", "liability", "health", '
                '"health_nslt", "health_slt", "health_segments" or "health_catastrophe".',
            ),
            optional(
                "interest_direction",
                one_of(DIRECTIONS),
                'Needed for "market": "up" if the rise in rates sets the interest-rate charge, '
                'and "down" otherwise.',
            ),
            regime("which halves the correlation of spread risk with falling rates"),
        ),
        returns="The matrix in the regulation's order, with labels above and to the left.",
        function=sf_correlation,
        present=matrix_table,
        example=Example(("market", "down", "2027"), 0.25, at=(5, 2)),
        source=f"Directive 2009/138/EC, Annex IV; {ARTICLE} 114 to 164 and annexes",
    ),
    Entry(
        name="SF_OPERATIONAL",
        category=Category.CAPITAL,
        summary="The charge for operational risk.",
        arguments=_OPERATIONS,
        returns="The larger of the charges on premiums and on provisions, capped at 30% of bscr, "
        "plus 25% of unit-linked expenses.",
        function=sf_operational,
        example=Example(_OPERATIONS_EXAMPLE, 1957.9),
        source=f"{ARTICLE} 204",
    ),
    Entry(
        name="SF_OPERATIONAL_TABLE",
        category=Category.CAPITAL,
        summary="The parts of the charge for operational risk.",
        arguments=_OPERATIONS,
        returns="A table with the rows on_premiums, on_provisions, cap, on_expenses and scr.",
        function=sf_operational_table,
        present=_operational_table,
        example=Example(_OPERATIONS_EXAMPLE, 64.4, at=(2, 2)),
        source=f"{ARTICLE} 204",
    ),
)
