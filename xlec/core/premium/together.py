"""The distribution of several lines' net loss together, for a company's joint scenarios."""

import numpy as np

from xlec.core import checks
from xlec.core.capital.aggregation import matched_matrix
from xlec.core.capital.correlation import Matrix, matrix_root
from xlec.core.checks import DEFAULT_SEED
from xlec.core.premium.exact import LossDistribution
from xlec.core.premium.lines import LinesTotal
from xlec.core.random import named_stream

_BLOCKS, _BLOCK = 16, 2**16
_SCORES = np.linspace(-5, 5, 4001)  # normal scores, at which each line's loss is tabulated
_LOWEST, _HIGHEST = -3.5, 4.0  # of the result: its last level is 0.999968


def joint_loss(
    total: LinesTotal,
    correlation: Matrix | float | str | None = None,
    seed: int = DEFAULT_SEED,
    points: int = 400,
) -> LossDistribution:
    """Net cost less net premium, at even normal scores. One line's is its own distribution.

    Several are joined by a Gaussian copula with that correlation, in a million simulated years.
    """
    from scipy.special import ndtr

    levels = ndtr(np.linspace(_LOWEST, _HIGHEST, checks.whole_number("points", points, 2, 2000)))
    costs = [effect.net_cost() for effect in total.effects]
    premium = sum(effect.net.risk_premium for effect in total.effects)
    if len(costs) == 1:
        return LossDistribution(
            costs[0].quantile(levels) - premium, np.diff(levels, prepend=0), levels
        )
    pairs = 1.0 if correlation is None else correlation
    root = matrix_root(matched_matrix(dict.fromkeys(total.lines, 1.0), pairs))
    tables = [cost.quantile(ndtr(_SCORES)) for cost in costs]
    generator, years = named_stream(seed, "premium", "lines"), np.zeros((_BLOCKS, _BLOCK))
    for block in years:
        scores = root @ generator.standard_normal((len(costs), _BLOCK))
        places = np.clip((scores - _SCORES[0]) / np.diff(_SCORES)[0] + 0.5, 0, len(_SCORES) - 1)
        for table, own in zip(tables, places.astype(np.intp), strict=True):
            block += table[own]
    losses = np.sort(years, axis=None)[(levels * years.size).astype(np.intp)]
    return LossDistribution(losses - premium, np.diff(levels, prepend=0), levels)
