"""Aggregating stand-alone capitals into a total, and sharing the total out again."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.capital.correlation import (
    LabelledMatrix,
    Matrix,
    NumberedMatrix,
    common_correlation,
    label_order,
    labelled,
    valid_matrix,
)
from xlec.core.checks import Floats
from xlec.core.errors import InputError, ShapeError
from xlec.core.totals import no_total_row

CORRELATION_WORDS = {"sum": 1.0, "independent": 0.0}
CAPITAL_RULE = "must be 0 or more. Enter capital as a positive amount, and 0 for a gain."

Capitals = Mapping[str, float] | ArrayLike


def aggregate_ec(capitals: Capitals, correlation: Matrix | float | str) -> float:
    """√(Σᵢ Σⱼ ρᵢⱼ·cᵢ·cⱼ).

    `correlation` is one number for all pairs, a matrix (full or one triangle), "sum" or
    "independent". Labelled capitals (a mapping or a Series) are matched by label to a labelled
    matrix (a `LabelledMatrix` or a DataFrame), and all else by position.
    """
    return euler_split(*matched(capitals, correlation))[0]


def allocate_ec(capitals: Capitals, correlation: Matrix | float | str) -> Floats:
    """Each risk's Euler share cᵢ·Σⱼ ρᵢⱼ·cⱼ / total, in the order of `capitals`."""
    amounts, checked = matched(capitals, correlation)
    return amounts * euler_split(amounts, checked)[1]


def square_root_sum(amounts: ArrayLike, correlation: Floats | float = 0.0) -> Floats:
    """√(Σᵢ Σⱼ ρᵢⱼ·xᵢ·xⱼ), unchecked, of one amount per risk or a row of scenarios per risk.

    `correlation` is a matrix, one number for all pairs, or one such number per scenario.
    """
    risks = np.asarray(amounts, dtype=np.float64)
    if risks.ndim == 1:
        return np.asarray(euler_split(risks, correlation)[0])
    variance: Floats = np.add.reduce(risks * _pull(risks, correlation))
    return np.sqrt(np.maximum(variance, 0.0))


def euler_split(amounts: Floats, correlation: Floats | float) -> tuple[float, Floats]:
    """The total and its derivative by each amount, for arguments already checked."""
    if not isinstance(correlation, np.ndarray) and correlation == 1:
        return _finite_total(sum(amounts.tolist())), np.ones(len(amounts))
    scale = float(amounts.max(initial=0)) or 1.0  # keeps the squares from overflowing or vanishing
    units = amounts / scale
    pull = _pull(units, correlation)
    variance = float(units @ pull)
    if variance <= 1e-15:  # the risks cancel, and what is left is rounding
        return 0.0, np.zeros(len(amounts))
    root = math.sqrt(variance)
    return _finite_total(scale * root), pull / root


def _pull(amounts: Floats, correlation: Floats | float) -> Floats:
    """Σⱼ ρᵢⱼ·xⱼ for each risk i."""
    if isinstance(correlation, np.ndarray) and correlation.ndim == 2:
        return correlation @ amounts
    pull: Floats = correlation * np.add.reduce(amounts) + (1 - correlation) * amounts
    return pull


def _finite_total(total: float) -> float:
    if not math.isfinite(total):
        raise InputError("capitals: the total is too large to hold. Use a larger currency unit.")
    return total


def matched(capitals: Capitals, correlation: Matrix | float | str) -> tuple[Floats, Floats | float]:
    risks, amounts = named_amounts(capitals)
    if isinstance(correlation, str):
        return amounts, CORRELATION_WORDS[
            checks.option("correlation", correlation, CORRELATION_WORDS)
        ]
    if isinstance(correlation, int | float | np.number):
        return amounts, common_correlation(float(correlation), len(amounts))
    correlation = labelled(correlation)
    matrix = valid_matrix(correlation)
    if (
        risks
        and isinstance(correlation, LabelledMatrix)
        and _by_label(capitals, risks, correlation)
    ):
        order = label_order(correlation.labels, [str(risk) for risk in risks], "correlation")
        return amounts, matrix[np.ix_(order, order)]
    if len(matrix) != len(amounts):
        raise ShapeError(
            f"correlation is {len(matrix)} by {len(matrix)}, but capitals has {len(amounts):,} "
            "items. Give a row and a column for each risk."
        )
    return amounts, matrix


def matched_matrix(capitals: Capitals, correlation: Matrix | float | str) -> Floats:
    """The whole matrix, in the order of `capitals`, however `correlation` is given."""
    amounts, pairs = matched(capitals, correlation)
    return np.where(np.eye(len(amounts)), 1.0, pairs)


def named_amounts(capitals: Any) -> tuple[list[object] | None, Floats]:
    risks = checks.series_labels(capitals)
    if isinstance(capitals, Mapping):
        risks, capitals = list(capitals), list(capitals.values())
    elif hasattr(capitals, "columns") and hasattr(capitals, "index"):  # a DataFrame
        risks = list(capitals.columns if len(capitals.columns) > 1 else capitals.index)
    amounts = checks.vector("capitals", capitals)
    checks.require("capitals", amounts, amounts >= 0, CAPITAL_RULE)
    no_total_row("capitals", risks, amounts)
    return risks, amounts


def _by_label(capitals: Capitals, risks: list[object], matrix: LabelledMatrix) -> bool:
    """Numbers in an index are only row numbers, unless the matrix has the very same ones."""
    if set(map(str, risks)) == set(matrix.labels):
        return True
    has_names = isinstance(capitals, Mapping) or any(isinstance(risk, str) for risk in risks)
    return has_names and not isinstance(matrix, NumberedMatrix)
