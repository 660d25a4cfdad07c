"""Total capital as the quantile of the sum of the risks' simulated losses."""

import functools
import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ParamSpec, TypeVar

import numpy as np

from xlec.core import checks, limits
from xlec.core.cache import remembered
from xlec.core.capital.aggregation import Capitals, matched_matrix, named_amounts, square_root_sum
from xlec.core.capital.correlation import Matrix, label_order
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED, Floats
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, located
from xlec.core.gaps import as_items
from xlec.core.joint.scenarios import PART, Map, Scenarios, copula_freedom, loss_tables
from xlec.core.joint.shapes import Outcome, Shape, quantile_of, shape_of
from xlec.core.labels import label_key
from xlec.core.messages import listed, quoted
from xlec.core.sampling import on_threads, quantile_rank, runs_for, sample_quantile

P = ParamSpec("P")
R = TypeVar("R")

DEFAULT_RUNS = 1_000_000
PAPER_LEVELS = (0.995, 0.9975, 0.9995)  # Parsons and Lo
_LEAST_IN_TAIL = 25
_WINDOW = 0.25  # of the tail's scenarios, on each side of the quantile, make the typical one


@dataclass(frozen=True)
class JointCapital(Displayed):
    """`by_matrix` aggregates each risk's own quantile at this level with the correlations."""

    confidence: float
    var: float
    var_error: float
    tvar: float
    tvar_error: float
    by_matrix: float
    shortfall: float
    undiversified: float


@dataclass(frozen=True)
class JointLevels(Displayed, columns="levels", index="confidence"):
    levels: tuple[JointCapital, ...]


@dataclass(frozen=True, eq=False)
class JointAllocation(
    Displayed, columns="capital allocated percentile tvar_allocated", index="risk=risks"
):
    """`allocated` is the typical scenario at the quantile, and `percentile` its rarity by risk."""

    risks: tuple[str, ...]
    capital: Floats
    allocated: Floats
    percentile: Floats
    tvar_allocated: Floats


@dataclass(frozen=True, eq=False)
class _Simulation:
    risks: tuple[str, ...]
    shapes: list[Shape]
    scales: Floats
    correlation: Floats
    confidence: float  # of the capitals
    runs: int
    numbers: Floats  # of the runs in `worst`
    worst: Floats

    def alone(self, level: float) -> Floats:
        return self.scales * [quantile_of(shape, level) for shape in self.shapes]

    def beyond(self, level: float) -> int:
        """How many scenarios are worse than that of the quantile."""
        return self.runs - quantile_rank(self.runs, level)

    def spread_of_sum(self, values: Floats) -> float:
        """The deviation of a sum over all runs, to which the worst add these and the others 0."""
        order = np.argsort(self.numbers[-len(values) :])
        following = self.numbers[-len(values) :][order] + 1
        unit = float(values.max()) or 1.0
        each, is_last = values[order] / unit, (following % PART == 0) | (following == self.runs)
        touching = (np.diff(following) == 1) & ~is_last[:-1]
        variance = each**2 @ (1 - is_last / 2) - (each[:-1] * each[1:]) @ touching
        return unit * math.sqrt(max(variance, 0))

    def at(self, level: float) -> JointCapital:
        totals, count = self.worst.sum(axis=1), self.beyond(level)
        tail = totals[-count:].copy()
        var, plain_error, *_ = sample_quantile(totals, self.runs, level)
        tvar = float(tail.mean())
        error = plain_error * self.spread_of_sum(np.ones(count)) / math.sqrt(count * level)
        errors = (error, tvar, self.spread_of_sum(tail - var) / count)
        alone = self.alone(level)
        by_matrix = float(square_root_sum(alone, self.correlation))
        return JointCapital(level, var, *errors, by_matrix, var - by_matrix, float(alone.sum()))


def _checked_runs(runs: int, level: float) -> int:
    least = runs_for(_LEAST_IN_TAIL, level)
    runs = checks.whole_number("runs", runs, 1, limits.RUNS)
    rule = f"too few reach the tail at {100 * level:g}%. Give {least:,} or more."
    checks.require("runs", runs, runs >= least, rule)
    return runs


def _simulate(
    capitals: Capitals,
    correlation: Matrix | float | str,
    shapes: str | Sequence[str],
    copula: str = "gaussian",
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int = DEFAULT_RUNS,
    seed: int = DEFAULT_SEED,
    distributions: Sequence[Outcome] = (),
    map: Map = on_threads,
) -> _Simulation:
    confidence = checks.confidence_level(confidence)
    runs, seed = _checked_runs(runs, confidence), checks.seed_number(seed)
    labels, amounts = named_amounts(capitals)
    matrix = matched_matrix(capitals, correlation)
    size = len(amounts)
    checks.within_limit("capitals", size, limits.JOINT_RISKS, "risks", "Merge the smallest.")
    risks = tuple(str(r) for r in labels or range(1, size + 1))
    chosen = _shapes(risks, shapes, distributions, confidence)
    quantiles = np.array([quantile_of(shape, confidence) for shape in chosen])
    for risk, quantile, amount in zip(risks, quantiles, amounts, strict=True):
        if quantile <= 0 < amount:
            raise InputError(
                f"shapes: the quantile of risk {quoted(risk)} is not above its mean, so it cannot "
                "be scaled to a capital. Give a lighter tail or a higher confidence."
            )
    scales = amounts / np.where(amounts > 0, quantiles, 1)
    freedom = copula_freedom(copula)
    share = min(2 * (1 - min(confidence, *PAPER_LEVELS)), 1)
    fix = "Use fewer runs or a higher confidence."
    checks.within_limit("runs", share * runs * size, limits.JOINT_TAIL, "losses in the tail", fix)
    tables = scales[:, None] * loss_tables(chosen, freedom)
    scenarios = Scenarios(tables, amounts, matrix, freedom, runs, seed, share)
    worst = _worst(scenarios) if map is on_threads else scenarios.worst(map)
    return _Simulation(risks, chosen, scales, matrix, confidence, runs, worst[:, 0], worst[:, 1:])


def _reads(
    simulate: Callable[P, _Simulation],
) -> Callable[[Callable[[_Simulation], R]], Callable[P, R]]:
    """Give a function of a simulation the arguments of `simulate`, in help and in type checks."""

    def decorate(read: Callable[[_Simulation], R]) -> Callable[P, R]:
        def run(*args: P.args, **kwargs: P.kwargs) -> R:
            return read(simulate(*args, **kwargs))

        functools.update_wrapper(run, read)
        result = read.__annotations__["return"]
        run.__annotations__ = simulate.__annotations__ | {"return": result}
        vars(run)["__signature__"] = inspect.signature(simulate).replace(return_annotation=result)
        return run

    return decorate


@_reads(_simulate)
def sim_aggregate_ec(found: _Simulation) -> float:
    """Each risk has mean 0, and its shape is scaled so that its own quantile is its capital.

    `map` may be that of `xlec.study.Workers`, and changes no figure.
    """
    return found.at(found.confidence).var


@_reads(_simulate)
def sim_aggregate_summary(found: _Simulation) -> JointCapital:
    return found.at(found.confidence)


@_reads(_simulate)
def sim_aggregate_levels(found: _Simulation) -> JointLevels:
    """At the three levels of Parsons and Lo. The capitals are at `confidence`."""
    _checked_runs(found.runs, max(PAPER_LEVELS))
    return JointLevels(tuple(found.at(level) for level in PAPER_LEVELS))


@_reads(_simulate)
def sim_aggregate_table(found: _Simulation) -> JointAllocation:
    level = found.confidence
    count = found.beyond(level)
    reach = math.ceil(_WINDOW * count)
    near = found.worst[-count - 1 - reach : reach - count].mean(axis=0)
    alone = found.alone(level)
    # The window's mean total is not quite the quantile, so the risks share the gap by their size.
    allocated = near + (found.at(level).var - near.sum()) * alone / (alone.sum() or 1)
    levels = (np.arange(10_000) + 0.5) / 10_000
    percentile = [
        np.searchsorted(scale * shape.at(levels, levels[::-1]), loss) / len(levels)
        for shape, scale, loss in zip(found.shapes, found.scales, allocated, strict=True)
    ]
    beyond = found.worst[-count:].mean(axis=0)
    return JointAllocation(found.risks, alone, allocated, np.array(percentile), beyond)


@remembered(4)
def _worst(scenarios: Scenarios) -> Floats:
    return scenarios.worst(on_threads)


def _shapes(
    risks: tuple[str, ...], given: object, distributions: Sequence[Outcome], confidence: float
) -> list[Shape]:
    written = as_items("shapes", given)
    if any(isinstance(label, str) for label in checks.series_labels(given) or ()):
        labels = [str(label) for label in checks.series_labels(given) or ()]
        written = [written[place] for place in label_order(labels, risks, "shapes")]
    written = written * len(risks) if len(written) == 1 else written
    checks.same_length(capitals=risks, shapes=written)
    own: dict[str, list[Outcome]] = {label_key(risk): [] for risk in risks}
    keys = {risk: label_key(risk) for risk in {outcome.risk for outcome in distributions}}
    for outcome in distributions:
        if keys[outcome.risk] not in own:
            raise LabelError(
                f"distributions: {quoted(outcome.risk)} is not among the risks, which are "
                f"{listed(risks)}. Use the same names in both."
            )
        own[keys[outcome.risk]].append(outcome)
    shapes = []
    for risk, shape in zip(risks, written, strict=True):
        with located(f"shapes: risk {quoted(risk)}"):
            shapes.append(shape_of(shape, own[label_key(risk)], confidence))
    return shapes
