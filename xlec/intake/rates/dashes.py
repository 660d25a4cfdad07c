"""Whether a lone dash is a missing rate, or zero as an accounting format shows it."""

from collections.abc import Sequence

import numpy as np

from xlec.core.checks import Floats, Mask

_NEAR_ZERO = 0.0025
_ANY_MOVE = 0.01
_MOVES_TO_JUDGE = 10
_FEWEST_RUNS = 5
_LONGEST_RUN = 10


def dash_meaning(series: Sequence[tuple[Floats, Mask]]) -> tuple[str, str] | None:
    """The meaning and the reason, from each series' rates and dashes in order of date."""
    runs = [run for rates, dashes in series for run in _runs(rates, dashes)]
    runs = [run for run in runs if run != "empty"] or ["far"]  # whole series of dashes
    near, far = runs.count("near"), runs.count("far")
    has_zeros = any((rates == 0).any() for rates, _ in series)
    if far and has_zeros:
        return "missing", "the file writes zero as a number"
    if 2 * far > len(runs):
        return "missing", "the rates beside them are far from zero"
    if not (has_zeros or far) and near >= max(_FEWEST_RUNS, 0.9 * len(runs)):
        return "zero", "they sit among rates near zero, and the file has no other zero"
    return None


def _runs(rates: Floats, dashes: Mask) -> list[str]:
    """For each run of dashes, whether the rates on either side are near zero or far from it."""
    present = dashes | ~np.isnan(rates)
    rates, dashes = rates[present], dashes[present]
    moves = np.abs(np.diff(rates[~dashes]))
    judged = len(moves) >= _MOVES_TO_JUDGE
    step = float(np.quantile(moves, 0.9)) if judged else 0.0
    reach = max(_NEAR_ZERO, 2 * step) if judged else _ANY_MOVE
    edges = np.flatnonzero(np.diff(np.concatenate([[False], dashes, [False]])))
    verdicts = []
    for start, stop in edges.reshape(-1, 2):
        beside = rates[[index for index in (start - 1, stop) if 0 <= index < len(rates)]]
        gap = np.abs(beside).min(initial=np.inf)
        crosses = len(beside) == 2 and beside.prod() < 0
        if gap > reach and not crosses and len(beside):
            verdicts.append("far")
        elif gap <= min(_NEAR_ZERO, 2 * step) and len(beside) == 2 and stop - start <= _LONGEST_RUN:
            verdicts.append("near")
        else:
            verdicts.append("open" if len(beside) else "empty")
    return verdicts
