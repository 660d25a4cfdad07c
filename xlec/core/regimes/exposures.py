"""Holdings by class and credit quality, as the spread and concentration charges both take them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlec.core import checks
from xlec.core.checks import Floats, Indices, Mask
from xlec.core.credit.steps import UNRATED_STEP, credit_quality_steps
from xlec.core.errors import InputError, ShapeError
from xlec.core.gaps import Gapped, beside, numbers_beside, words_beside
from xlec.core.regimes.default import checked_solvency_ratios
from xlec.core.regimes.spread_tables import SPREAD_TABLES
from xlec.core.totals import no_total_row

UNRATED_FIRMS = ("unrated_insurer", "unrated_bank")
_WITHOUT_A_STEP = ("exempt_government", "unlisted_regional", *UNRATED_FIRMS, "insurer_below_mcr")
SPREAD_CLASSES = (*SPREAD_TABLES["2015"], *_WITHOUT_A_STEP)
CONCENTRATION_CLASSES = (*SPREAD_CLASSES, "equity", "property", "guaranteed_deposit")
_NEED_A_STEP = (*SPREAD_TABLES["2015"], "equity")


@dataclass(frozen=True, eq=False)
class Exposures:
    classes: NDArray[np.str_]
    steps: Indices  # `UNRATED_STEP` for a blank too
    has_step: Mask
    solvency_ratios: Floats  # NaN for none

    def among(self, *classes: str) -> Mask:
        return np.isin(self.classes, classes)


def market_values(values: ArrayLike) -> Floats:
    amounts = checks.amounts("values", values)
    no_total_row("values", checks.series_labels(values), amounts)
    return amounts


def checked_exposures(
    leader: str,
    count: int,
    steps: Gapped,
    classes: Gapped,
    solvency_ratios: Gapped,
    known: tuple[str, ...],
) -> Exposures:
    """The columns beside the `count` items of the argument `leader`."""
    given = beside("steps", steps, leader, count)
    ratios = numbers_beside("solvency_ratios", solvency_ratios, leader, count)
    checked_solvency_ratios(np.nan_to_num(ratios))
    found = Exposures(
        np.array(words_beside("classes", classes, leader, count, known, "corporate")),
        credit_quality_steps(["unrated" if step is None else step for step in given]),
        np.array([step is not None for step in given]),
        ratios,
    )
    _require_agreement(found)
    return found


def _require_agreement(found: Exposures) -> None:
    unrated, has_ratio = found.steps == UNRATED_STEP, ~np.isnan(found.solvency_ratios)
    faults = (
        (
            found.among(*_NEED_A_STEP) & ~found.has_step,
            ShapeError,
            'steps: item {} is blank, but class "{}" needs one. Give 0 to 6, or "unrated".',
        ),
        (
            found.among(*UNRATED_FIRMS) & ~unrated,
            InputError,
            'steps: item {} has a rating, but its class is "{}". A rated name is "corporate".',
        ),
        (
            found.among("unrated_insurer") & ~has_ratio,
            ShapeError,
            'solvency_ratios: item {} is blank, but class "{}" needs its own funds over its SCR.',
        ),
        (
            found.among("corporate", "equity") & unrated & has_ratio,
            InputError,
            'solvency_ratios: item {} has a ratio, which class "{}" does not use. Give it the '
            'class "unrated_insurer", or leave the ratio blank.',
        ),
    )
    for rows, error, message in faults:
        for row in np.flatnonzero(rows)[:1]:
            raise error(message.format(row + 1, found.classes[row]))
