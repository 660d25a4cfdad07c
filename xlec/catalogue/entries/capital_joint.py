"""Aggregation by simulation."""

from dataclasses import asdict, astuple, fields

from xlec.catalogue.arguments.basic import LABELS, NUMBER, TEXT
from xlec.catalogue.arguments.capital import CAPITALS, CORRELATION
from xlec.catalogue.arguments.common import SEED, optional, runs
from xlec.catalogue.arguments.records import rows_kind
from xlec.catalogue.entry import Argument, Axis, Category, Entry, Example, Labelling, Shape, Table
from xlec.core import joint
from xlec.core.joint.aggregate import DEFAULT_RUNS
from xlec.intake.tables.spec import Field, TableSpec

_OUTCOMES = TableSpec(
    "losses",
    (
        Field("risk", "text"),
        Field("loss", "amount", synonyms=("pérdida",)),
        Field("cumulative", "rate", synonyms=("acumulada",), default=None),
    ),
    header_optional=True,
)
_MODEL = (
    Argument("capitals", CAPITALS, "Each risk's stand-alone capital, with or without names."),
    Argument(
        "correlation",
        CORRELATION,
        'The copula\'s parameter: one number for all pairs, a matrix, "sum" or "independent".',
    ),
    Argument(
        "shapes",
        LABELS,
        'One for all, or one each in the order of capitals: "normal", "lognormal(sigma)", '
        '"t(freedom)", or "own" for a risk listed in distributions.',
        labelling=Labelling(Shape.LINE, Axis.RISKS),
    ),
    optional(
        "copula",
        TEXT,
        '"gaussian" (the default), or "t(freedom)", under which extremes come together.',
    ),
    optional("confidence", NUMBER, "The level of the capitals. 99.5% by default."),
    runs("joint scenarios", DEFAULT_RUNS),
    SEED,
    optional(
        "distributions",
        rows_kind(_OUTCOMES, joint.Outcome),
        "Columns risk (its name, or its number among unnamed capitals), loss and cumulative. "
        "Without cumulative, a risk's losses are equally likely. None by default.",
    ),
)
# Independent normal risks have the root sum of squares. The tolerances are for sampling error.
_NORMAL = ([[3, 4]], 0, "normal", None, None, 100_000)
_SOURCE = "The ideal method of Parsons and Lo, with a copula"
_NOTES = (
    "Each risk has mean 0 and its shape, scaled so that its own quantile at the confidence level "
    "is its capital."
)


def _allocation_table(found: joint.JointAllocation) -> Table:
    columns: dict[str, list[object]] = {"risk": [*found.risks, "Total"]}
    for name in ("capital", "allocated", "percentile", "tvar_allocated"):
        values = getattr(found, name)
        columns[name] = [*values, None if name == "percentile" else values.sum()]
    return Table.of_columns(columns)


ENTRIES = (
    Entry(
        name="SIM_AGGREGATE_EC",
        category=Category.CAPITAL,
        summary="Total capital from joint scenarios of risks that need not be normal.",
        arguments=_MODEL,
        returns="The quantile of the sum of the risks' losses.",
        function=joint.sim_aggregate_ec,
        example=Example(_NORMAL, 5, tolerance=0.002),
        source=_SOURCE,
        notes=_NOTES,
        slow=True,
    ),
    Entry(
        name="SIM_AGGREGATE_SUMMARY",
        category=Category.CAPITAL,
        summary="The simulated VaR and TVaR with their standard errors, beside the matrix's total.",
        arguments=_MODEL,
        returns="A table with the rows confidence, var, var_error, tvar, tvar_error, by_matrix, "
        "shortfall and undiversified.",
        function=joint.sim_aggregate_summary,
        present=lambda found: Table(["measure", "value"], asdict(found).items()),
        example=Example(_NORMAL, 5.6137, at=(5, 2), tolerance=0.002),  # 5·φ(z) / (0.005·z)
        source=_SOURCE,
        notes=_NOTES,
        slow=True,
    ),
    Entry(
        name="SIM_AGGREGATE_LEVELS",
        category=Category.CAPITAL,
        summary="How far the correlation matrix falls short at 99.5%, 99.75% and 99.95%.",
        arguments=_MODEL,
        returns="A table with a row for each level, and the measures of SIM_AGGREGATE_SUMMARY.",
        function=joint.sim_aggregate_levels,
        present=lambda found: Table(
            [field.name for field in fields(joint.JointCapital)], map(astuple, found.levels)
        ),
        example=Example(_NORMAL, 5 * 3.2905267 / 2.5758293, at=(4, 6), tolerance=1e-7),
        source=_SOURCE,
        notes=_NOTES,
        slow=True,
    ),
    Entry(
        name="SIM_AGGREGATE_TABLE",
        category=Category.CAPITAL,
        summary="Each risk's share of the simulated total: its loss in the typical scenario at "
        "the quantile, and its mean loss beyond it.",
        arguments=_MODEL,
        returns="A table: risk, capital, allocated, percentile (of that loss, for the risk alone), "
        "tvar_allocated. Its last row is the Total.",
        function=joint.sim_aggregate_table,
        present=_allocation_table,
        example=Example(_NORMAL, 3.2, at=(3, 3), tolerance=0.06),  # 4² / 5
        source=_SOURCE,
        notes=_NOTES,
        slow=True,
    ),
)
