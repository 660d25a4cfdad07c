"""What a comparison and a stress test find. Figures are keyed by their defined names."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from xlec.books.kit import Words
from xlec.cycle.language import translator
from xlec.cycle.saved import Figure

if TYPE_CHECKING:
    import pandas as pd


POINTS = "+0.0;-0.0;0.0"  # the change of a percentage


def decimal_places(size: float) -> int:
    return 0 if size >= 10_000 else 2 if size >= 10 else 4


@dataclass(frozen=True)
class Step:
    """One block of changes, and what it did to each figure.

    `reversed_effects` are those with the steps in the opposite order, where that was computed.
    """

    label: Words
    names: tuple[str, ...]
    effects: Mapping[str, float]
    reversed_effects: Mapping[str, float] | None = None


@dataclass(frozen=True)
class Movement:
    """For each figure, `before` and the steps' effects add up to `after`.

    `doubts` are those of the notes that warn against relying on it.
    """

    figures: tuple[Figure, ...]
    before: Mapping[str, float]
    after: Mapping[str, float]
    steps: tuple[Step, ...]
    notes: tuple[Words, ...] = ()
    doubts: tuple[Words, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """One scenario's figures. One that failed has none, and says why."""

    scenario: Words
    values: Mapping[str, float]
    failure: str = ""
    warnings: tuple[str, ...] = ()  # those that the base does not have


@dataclass(frozen=True)
class Sensitivities:
    figures: tuple[Figure, ...]
    base: Mapping[str, float]
    outcomes: tuple[Outcome, ...]
    notes: tuple[Words, ...] = ()

    def rows(self, language: str = "en") -> list[list[object]]:
        """A header of defined names, the base, and each scenario. A missing figure is NaN."""
        translate, names = translator(language), [figure.name for figure in self.figures]
        rows: list[list[object]] = [["scenario", *names, "failure", "warnings"]]
        for each in (Outcome("Base", self.base), *self.outcomes):
            values = (each.values.get(name, math.nan) for name in names)
            warnings = " ".join(map(translate, each.warnings))
            rows.append([translate(each.scenario), *values, translate(each.failure), warnings])
        return rows

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        header, *rows = self.rows()
        return pd.DataFrame(rows, columns=header).set_index("scenario")
