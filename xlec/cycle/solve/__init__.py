"""The input, or the multiple of a scenario, at which a figure reaches a target."""

import math
from dataclasses import dataclass, field

from xlec.core.errors import InputError
from xlec.core.messages import option_name
from xlec.cycle.results import Outcome, Sensitivities
from xlec.cycle.saved import Saved
from xlec.cycle.solve.search import Search
from xlec.cycle.solve.unknown import Unknown, unknown
from xlec.cycle.stress.bench import Bench
from xlec.cycle.stress.changes import warn_of_slips
from xlec.cycle.stress.draft import Draft
from xlec.cycle.stress.scenarios import SET, Scenario
from xlec.hosts.headless import Recalculation

__all__ = ["Solution", "solve"]

# Of the figure's size. The second allows for figures that are computed on a fine lattice.
_SOUGHT, _ACCEPTED = 1e-10, 1e-6
_LIKELY_A_PERCENT = 10


@dataclass(frozen=True)
class Solution:
    """`value` is what `how` says: one to "set", a "shift", a "scale" or a "multiple".

    `found` has the figures at it, the target first, beside the base.
    """

    name: str
    how: str
    value: float
    found: Sensitivities
    _bench: Bench = field(repr=False)
    _draft: Draft = field(repr=False)

    def workbook(self) -> Recalculation:
        """With the solution typed in. Its `data` is the file."""
        is_one_cell = self.how == SET and len(self._draft.typed) == 1
        title = "" if is_one_cell else f"{self.name} = {self.value:.6g}"
        return self._bench.workbook(self._draft, title)


def solve(
    saved: Saved,
    figure: str,
    target: float,
    vary: str | Scenario,
    *,
    where: str | None = None,
    between: tuple[float, float] | None = None,
) -> Solution:
    """Vary a cell, a table's column, a risk factor or a scenario, until `figure` is `target`.

    The search goes outwards from the workbook's own value, and stops at the first solution that
    passes every check.
    """
    bench = Bench(saved, [figure])
    goal = _Goal(bench, target)
    varied = unknown(bench, vary, where)
    varied = varied.between(*between) if between else varied
    varied.draft(bench, varied.range.start)  # so that a fault of its own is named
    search = Search(lambda x: goal.gap(varied, x), _SOUGHT * goal.size)
    obstacles = []
    for bracket in search.brackets(varied.range):
        ends = search.narrowed(bracket)
        x = min(ends, key=lambda end: abs(search.gaps[end]))
        if abs(search.gaps[x]) > _ACCEPTED * goal.size:
            obstacles.append(goal.jump(varied, {end: search.gaps[end] for end in ends}))
            continue
        draft = varied.draft(bench, x)
        if isinstance(vary, Scenario):
            warn_of_slips(draft, vary)
        outcome = bench.judged("At the solution", draft)
        if not outcome.failure:
            return Solution(varied.name, varied.how, x, _found(bench, outcome), bench, draft)
        obstacles.append(
            f"{goal} where {varied.name} is {x:,.10g}, but the workbook fails there. "
            f"{outcome.failure}"
        )
    raise InputError(obstacles[0] if obstacles else goal.out_of_reach(varied, search.gaps))


def _found(bench: Bench, outcome: Outcome) -> Sensitivities:
    return Sensitivities(bench.figures, bench.values, (outcome,), tuple(bench.notes()))


class _Goal:
    def __init__(self, bench: Bench, target: float) -> None:
        self._bench, self._target, self._figure = bench, target, bench.figures[0]
        name, present = self._figure.name, bench.values[self._figure.name]
        self._is_share = "%" in self._figure.format
        if not math.isfinite(target):
            raise InputError(f"the target is {target}. Give a finite number.")
        if not bench.base.is_computed(bench.base.book.area(name).corner):
            raise InputError(f"{name} is typed, not computed. Name a result as the target.")
        if self._is_share and abs(target) > _LIKELY_A_PERCENT * max(abs(present), 1):
            raise InputError(
                f"a target of {target:g} for {name} is {target:,.0%}. Write {target:g}% or "
                f"{target / 100:g}."
            )
        self.size = abs(target) or abs(present) or 1

    def __str__(self) -> str:
        return f"{self._figure.name} is {self._shown(0)}"

    def _shown(self, gap: float) -> str:
        value = self._target + gap
        return f"{100 * value:,.6g}%" if self._is_share else f"{value:,.10g}"

    def gap(self, varied: Unknown, x: float) -> float | None:
        name = self._figure.name
        try:
            typed = varied.draft(self._bench, x).by_address
            value = self._bench.base.trial(typed, [name]).value(name)
        except InputError:
            return None
        return value - self._target if isinstance(value, float) else None

    def jump(self, varied: Unknown, gaps: dict[float, float]) -> str:
        (low, below), (high, above) = gaps.items()
        place = " to ".join(dict.fromkeys(f"{x:,.6g}" for x in (low, high)))
        return (
            f"{self._figure.name} is never {self._shown(0)}: it jumps from {self._shown(below)} "
            f"to {self._shown(above)} where {varied.name} is {place}. Choose a target outside "
            "that jump."
        )

    def out_of_reach(self, varied: Unknown, gaps: dict[float, float]) -> str:
        name, start = self._figure.name, varied.range.start
        if not gaps:
            return f"{name} has no value at any {varied.name} that was tried. Vary another input."
        span = f"{varied.name} from {min(gaps):,.6g} to {max(gaps):,.6g}"
        if max(gaps.values()) - min(gaps.values()) <= _SOUGHT * self.size:
            return f"{name} does not move with {span}. Vary another input."
        nearest = min(gaps, key=lambda x: (round(abs(gaps[x]) / self.size, 9), abs(x - start)))
        return (
            f"{name} does not reach {self._shown(0)} with {span}. The nearest that was found is "
            f"{self._shown(gaps[nearest])}, at {nearest:,.6g}. Vary another input, or give "
            f"{option_name('between')} to search another range."
        )
