import math
import pickle

import numpy as np
import pytest

from xlec import InputError
from xlec.core.premium import (
    Severity,
    fit_frequency,
    fit_severity,
    premium_bootstrap,
    premium_scr,
)

CLAIMS = Severity("lomax", (4, 300)).quantile((np.arange(400) + 0.5) / 400)
COUNTS, SEVERE_COUNTS = np.array([70, 120, 85, 125]), np.array([6, 14, 9, 11])
SPLIT = {"threshold": 230, "moderate_family": "weibull", "severe_family": "lomax", "samples": 25}
FEW = SPLIT | {"samples": 4, "level": 0.6}


def backwards_through_pickle(function, pieces):
    function = pickle.loads(pickle.dumps(function))
    return [function(pickle.loads(pickle.dumps(piece))) for piece in pieces[::-1]][::-1]


def test_result_is_the_same_wherever_the_pieces_run():
    here = premium_bootstrap(0, CLAIMS, COUNTS, **SPLIT)
    assert here == premium_bootstrap(0, CLAIMS, COUNTS, **SPLIT, map=backwards_through_pickle)
    assert here.low < here.scr < here.high
    assert here.failed == 0  # although some samples' lomax has no maximum
    first, second = (premium_bootstrap(0, CLAIMS, COUNTS, **FEW, seed=seed) for seed in (1, 2))
    assert first.low != second.low


def test_centre_is_the_scr_of_the_fitted_distributions():
    distributions = (
        fit_severity(CLAIMS, "weibull", upper=230),
        fit_severity(CLAIMS, "lomax", lower=230),
    )
    claim_type = premium_scr(0, fit_frequency(COUNTS), *distributions, np.mean(CLAIMS > 230))
    assert premium_bootstrap(0, CLAIMS, COUNTS, **FEW).scr == claim_type
    qis1 = premium_scr(0, fit_frequency(COUNTS), *distributions, None, fit_frequency(SEVERE_COUNTS))
    assert premium_bootstrap(0, CLAIMS, COUNTS, severe_counts=SEVERE_COUNTS, **FEW).scr == qis1


def test_width_agrees_with_the_delta_method():
    # The SCR is near z·mean·√(2λ), so its relative variance is 1/claims + 1/(4·total count).
    claims = Severity("exponential", (10,)).quantile((np.arange(1000) + 0.5) / 1000)
    found = premium_bootstrap("mean", claims, [250], moderate_family="exponential", samples=600)
    width = 2 * 1.645 * math.sqrt(1 / 1000 + 1 / 1000)
    assert (found.high - found.low) / found.scr == pytest.approx(width, rel=0.12)  # 3 errors


def test_failed_samples_are_never_dropped_quietly():
    claims = Severity("pareto1", (1.05, 1)).quantile((np.arange(50) + 0.5) / 50)
    found = premium_bootstrap("mean", claims, [50], moderate_family="pareto1", samples=40)
    assert found.failed > 2
    assert found.low is found.high is None
    assert "is infinite" in found.note


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"samples": 10}, "needs at least 19"),
        ({"level": 90}, "level is 90"),
        ({"severe_counts": SEVERE_COUNTS}, "threshold is missing"),
        ({"threshold": 1e9}, "severe claims: claims: none is above"),
    ],
)
def test_refusal(arguments, reason):
    with pytest.raises(InputError, match=reason):
        premium_bootstrap(0, CLAIMS, COUNTS, **arguments)
