"""Correlation matrices: completed from a triangle, checked, and matched to risks by label."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Floats
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.labels import label_key, positions
from xlec.core.messages import listed

# Room for floating-point error only: a matrix rounded by hand gets no allowance.
ROUNDING = 1e-10
RANGE_RULE = "must lie from -1 to 1. If that is a percent, write 25% or 0.25, not 25."


@dataclass(frozen=True, eq=False)
class LabelledMatrix(Displayed, columns="values", index="=labels", across="labels"):
    """A square matrix whose rows and columns both follow `labels`."""

    labels: tuple[str, ...]
    values: Floats


class NumberedMatrix(LabelledMatrix):
    """From a DataFrame whose labels are numbers, and so may only count its rows."""


Matrix = LabelledMatrix | ArrayLike


def labelled(correlation: Matrix, name: str = "correlation") -> Matrix:
    """A square DataFrame as a `LabelledMatrix`, its columns in its rows' order; all else as is."""
    frame: Any = correlation
    if not (hasattr(frame, "columns") and hasattr(frame, "index")):
        return correlation
    values = _square(frame, name)
    rows, columns = list(frame.index), list(frame.columns)
    rows_named, columns_named = (any(isinstance(x, str) for x in xs) for xs in (rows, columns))
    across, down = (tuple(map(str, labels)) for labels in (columns, rows))
    if sorted(map(label_key, across)) == sorted(map(label_key, down)):
        position = positions(f"{name}, columns", across)
        values = values[:, [position[label_key(label)] for label in down]]
    elif rows_named and columns_named:
        raise LabelError(
            f"{name} has rows {listed(down)} but columns {listed(across)}. "
            "Use the same labels on both sides."
        )
    kind = LabelledMatrix if rows_named or columns_named else NumberedMatrix
    return kind(across if columns_named and not rows_named else down, values)


def symmetric_matrix(correlation: Matrix, name: str = "correlation") -> Floats:
    """The full matrix, checked for all but its eigenvalues. NaN or None marks an empty triangle."""
    matrix = _square(labelled(correlation, name), name)
    matrix = checks.finite(name, _completed(matrix, name))
    checks.require(name, matrix, np.abs(matrix) <= 1 + ROUNDING, RANGE_RULE)
    unit_diagonal = ~np.eye(len(matrix), dtype=bool) | (np.abs(matrix - 1) <= ROUNDING)
    checks.require(name, matrix, unit_diagonal, "the diagonal must hold 1.")
    unequal = np.argwhere(np.abs(matrix - matrix.T) > ROUNDING)
    if len(unequal):
        row, column = unequal[0]
        raise InputError(
            f"{name} is not symmetric: row {row + 1}, column {column + 1} is "
            f"{matrix[row, column]:.10g}, but row {column + 1}, column {row + 1} is "
            f"{matrix[column, row]:.10g}. Make them equal, or leave one whole triangle blank."
        )
    return (matrix + matrix.T) / 2


def valid_matrix(correlation: Matrix, name: str = "correlation") -> Floats:
    matrix = symmetric_matrix(correlation, name)
    smallest = np.linalg.eigvalsh(matrix)[0]
    if smallest < -ROUNDING:
        raise InputError(
            f"{name} is not positive semi-definite: its smallest eigenvalue is {smallest:.4g}, "
            "so no risks can have these correlations together. Correct them, or see "
            "NEAREST_CORRELATION for the closest valid matrix."
        )
    return matrix


def common_correlation(value: float, risks: int, name: str = "correlation") -> float:
    """One correlation for all pairs, which cannot be very negative among many risks."""
    checks.require(name, value, abs(value) <= 1, RANGE_RULE)
    smallest = 1 + (risks - 1) * value
    if smallest < -ROUNDING:
        raise InputError(
            f"{name} is {value:g} for all pairs of {risks:,} risks, which is not positive "
            f"semi-definite: the smallest eigenvalue is {smallest:.4g}. "
            f"Use {-1 / (risks - 1):.4g} or more."
        )
    return value


def matrix_root(correlation: Floats) -> Floats:
    """The one symmetric square root of a valid matrix, which may be singular."""
    values, vectors = np.linalg.eigh(correlation)
    values[values < 1e-12] = 0
    return np.asarray(vectors * np.sqrt(values) @ vectors.T)


def label_order(labels: Sequence[str], risks: Sequence[str], name: str) -> list[int]:
    """The position in `labels` of each risk. The two must name the same risks."""
    known, wanted = positions(name, labels), positions("capitals", risks)
    if absent := [risk for risk in risks if label_key(risk) not in known]:
        raise LabelError(
            f"{name} has no row for {listed(absent)}. Its labels are {listed(labels)}. "
            "Use the same names in both."
        )
    if spare := [label for label in labels if label_key(label) not in wanted]:
        raise LabelError(
            f"{name} has a row for {listed(spare)}, which has no capital. "
            "List that risk, with 0 if it does not apply."
        )
    return [known[key] for key in wanted]


def _square(correlation: Matrix, name: str) -> Floats:
    named = correlation if isinstance(correlation, LabelledMatrix) else None
    matrix = checks.numbers(name, named.values if named else correlation).copy()
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or matrix.size == 0:
        size = " by ".join(map(str, matrix.shape)) or "one number"
        raise ShapeError(f"{name} is {size}. Give a square matrix, a row and a column per risk.")
    if named and len(named.labels) != len(matrix):
        raise ShapeError(
            f"{name} has {len(named.labels)} labels for {len(matrix)} rows. Label each row."
        )
    fix = "Group the risks with CAPITAL_TREE."
    checks.within_limit(name, len(matrix), limits.CORRELATION_SIZE, "risks", fix)
    return matrix


def _completed(matrix: Floats, name: str) -> Floats:
    """Mirror a triangle. Any other blank is a gap, and is never read as 0."""
    upper = np.triu(np.ones(matrix.shape, dtype=bool), 1)
    for side in (upper, upper.T):
        if np.isnan(matrix[side]).all() and not np.isnan(matrix[side.T]).all():
            _refuse_gap(np.isnan(matrix) & side.T, name)
            matrix = np.where(side, matrix.T, matrix)
            break
    if len(matrix) > 1 and np.isnan(np.diag(matrix)).all():
        np.fill_diagonal(matrix, 1)
    _refuse_gap(np.isnan(matrix), name)
    return matrix


def _refuse_gap(gaps: ArrayLike, name: str) -> None:
    for row, column in np.argwhere(gaps)[:1]:
        raise ShapeError(
            f"{name}: row {row + 1}, column {column + 1} is blank. Fill it in, with 0 for no "
            "correlation. Only one whole triangle may be left blank."
        )
