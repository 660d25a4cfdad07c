"""Reading model points and stressed cash flows from a file or a DataFrame."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from xlec.core.display import Displayed
from xlec.core.life.policies import COLUMNS, Policies
from xlec.core.life.stressed_flows import StressedFlows
from xlec.intake.files.containers import Source
from xlec.intake.options import ReadOptions
from xlec.intake.policies.entry_ages import take_entry_ages, with_entry_ages
from xlec.intake.policies.model_points import ANNUITIES, POLICIES, policies_in
from xlec.intake.policies.stressed_flows import STRESSED_FLOWS, stressed_flows_in
from xlec.intake.tables.body import Body
from xlec.intake.tables.reading import TableSource, read_as

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class PolicyTable(
    Displayed, columns=" ".join(f"policies.{name}" for name in COLUMNS), index="row=policies.rows"
):
    """Model points, and how they were read."""

    policies: Policies
    notes: tuple[str, ...]
    warnings: tuple[str, ...]  # doubts that could change a result
    sources: tuple[Source, ...]


def read_policies(
    source: TableSource, options: ReadOptions | None = None, *, annuities: bool = False
) -> PolicyTable:
    """The model points in a table. With `annuities`, a column headed amount is the annuity.

    Its options are sheet, decimal and dash.
    """
    spec = ANNUITIES if annuities else POLICIES

    def build(body: Body) -> Policies:
        return policies_in(body, from_entry=take_entry_ages(body, spec))

    return PolicyTable(*read_as(build, source, with_entry_ages(spec), options))


@dataclass(frozen=True)
class StressedFlowTable(Displayed):
    """Base and stressed cash flows, and how they were read."""

    flows: StressedFlows
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    sources: tuple[Source, ...]

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        frame = pd.DataFrame(self.flows.columns())
        frame.attrs.update(notes=self.notes, warnings=self.warnings)
        return frame


def read_stressed_flows(
    source: TableSource, options: ReadOptions | None = None
) -> StressedFlowTable:
    """Another projection system's cash flows. Its options are sheet, decimal and dash."""
    return StressedFlowTable(*read_as(stressed_flows_in, source, STRESSED_FLOWS, options))
