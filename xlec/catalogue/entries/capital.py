"""Aggregation, allocation, the enterprise tree and the repair of a matrix."""

from typing import Any

from xlec.catalogue.arguments.capital import (
    CAPITALS,
    CORRELATION,
    MATRICES,
    SQUARE_MATRIX,
    TREE,
    matrix_table,
)
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import PARSONS_LO
from xlec.core.capital.aggregation import aggregate_ec, allocate_ec
from xlec.core.capital.correlation import LabelledMatrix
from xlec.core.capital.repair import Repair, nearest_correlation
from xlec.core.capital.tree import Node, Risk, capital_tree
from xlec.core.labels import label_key
from xlec.core.regimes.correlations import standard_matrices

_AGGREGATED = (
    Argument(
        "capitals",
        CAPITALS,
        "Each risk's stand-alone capital, 0 or more, in a row or a column. "
        "Include the names beside them to match a labelled matrix by name. Leave out any total.",
    ),
    Argument(
        "correlation",
        CORRELATION,
        'One number for all pairs, a matrix (full or one triangle), "sum" or "independent". '
        "Matched by label where both carry labels, and otherwise by position.",
    ),
)

_BROKEN = Argument(
    "correlation", SQUARE_MATRIX, "A symmetric matrix with 1 on its diagonal, full or one triangle."
)
_HIGHAM = "Higham (2002), Computing the Nearest Correlation Matrix"
_HIGHAM_EXAMPLE = ([[1, 1, 0], [1, 1, 1], [0, 1, 1]],)


def _tree(tree: list[Risk], matrices: dict[str, LabelledMatrix] | None = None) -> list[Node]:
    own = matrices or {}
    taken = set(map(label_key, own))
    built_in = {name: m for name, m in standard_matrices().items() if label_key(name) not in taken}
    return capital_tree(tree, own | built_in)


def _tree_table(nodes: list[Node]) -> Table:
    figures = ("level", "sum_of_children", "capital", "benefit", "sum_of_leaves", "allocated")
    rows = [[n.risk.name, n.risk.parent, *(getattr(n, name) for name in figures)] for n in nodes]
    return Table(["risk", "parent", *figures], rows)


def _repaired(repair: Repair) -> list[list[Any]]:
    if repair.labels is None:
        return [list(row) for row in repair.values]
    table = matrix_table(LabelledMatrix(repair.labels, repair.values))
    return [list(table.header), *table.rows]


def _repair_report(repair: Repair) -> list[list[Any]]:
    matrix = _repaired(repair)
    measures = [
        ["distance", repair.distance],
        ["largest_change", repair.largest_change],
        ["smallest_eigenvalue", repair.smallest_eigenvalue],
    ]
    width = max(len(matrix), 2)
    return [[*row, *[None] * (width - len(row))] for row in measures + matrix]


ENTRIES = (
    Entry(
        name="AGGREGATE_EC",
        category=Category.CAPITAL,
        summary="Aggregates stand-alone capitals into a diversified total.",
        arguments=_AGGREGATED,
        returns="√(Σᵢ Σⱼ ρᵢⱼ·cᵢ·cⱼ). Correlations that are not positive semi-definite are refused.",
        function=aggregate_ec,
        example=Example(([[13.99, 17.57]], 0.816), 30.09, tolerance=2e-4),
        source=PARSONS_LO,
    ),
    Entry(
        name="ALLOCATE_EC",
        category=Category.CAPITAL,
        summary="Shares the diversified total out among the risks by Euler's principle.",
        arguments=_AGGREGATED,
        returns="A column in the order of capitals, which adds up to AGGREGATE_EC. "
        "A risk that hedges the others gets a negative share.",
        function=allocate_ec,
        example=Example(([[3, 4]], "independent"), [[1.8], [3.2]]),
    ),
    Entry(
        name="CAPITAL_TREE",
        category=Category.CAPITAL,
        summary="The capital, diversification benefit and Euler allocation at every node of a "
        "tree of risks.",
        arguments=(
            Argument(
                "tree",
                TREE,
                "A row per risk: its name, its parent (blank for the top), its capital if it is a "
                'leaf, and its join if it has children: "sum", "independent", one correlation, or '
                "a matrix's name.",
            ),
            optional(
                "matrices",
                MATRICES,
                "Labelled matrices, one below another, each named in its top left cell. Built in: "
                "sf_bscr, sf_life, sf_non_life, sf_non_life_catastrophe, sf_health, sf_health_slt, "
                "sf_market_up and sf_market_down, the last two also with _2027.",
            ),
        ),
        returns="A table in the order of tree: risk, parent, level, sum_of_children, capital, "
        "benefit, sum_of_leaves, allocated.",
        function=_tree,
        present=_tree_table,
        example=Example(
            ([["total", "", "", "independent"], ["a", "total", 3, ""], ["b", "total", 4, ""]],),
            5,
            at=(2, 5),
        ),
        source=PARSONS_LO,
        notes="A child matches a matrix's label by its name, with or without its parent's name "
        'in front: "life lapse" under "life" matches "lapse". A matrix whose top left cell is '
        'blank is called "matrix".',
    ),
    Entry(
        name="NEAREST_CORRELATION",
        category=Category.CAPITAL,
        summary="The valid correlation matrix nearest to one that is not positive semi-definite. "
        "CORRELATION_REPAIR also shows how far it moved.",
        arguments=(_BROKEN,),
        returns="The full matrix, with its labels if it had any. A valid one comes back unchanged.",
        function=nearest_correlation,
        present=_repaired,
        example=Example(_HIGHAM_EXAMPLE, 0.7607, at=(1, 2), tolerance=5e-5),
        source=_HIGHAM,
    ),
    Entry(
        name="CORRELATION_REPAIR",
        category=Category.CAPITAL,
        summary="The nearest valid correlation matrix, and how far it lies from the one given.",
        arguments=(_BROKEN,),
        returns="Three rows, then the matrix: distance (the root of the summed squared changes), "
        "largest_change, and the smallest_eigenvalue before repair.",
        function=nearest_correlation,
        present=_repair_report,
        example=Example(_HIGHAM_EXAMPLE, 0.5278, at=(1, 2), tolerance=5e-5),
        source=_HIGHAM,
    ),
)
