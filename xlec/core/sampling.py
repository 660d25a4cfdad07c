"""What simulations share: blocks on threads, and a quantile with its error."""

import math
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple, TypeVar

import numpy as np

from xlec.core.checks import Floats

Item = TypeVar("Item")
Result = TypeVar("Result")

_OUTSIDE = 0.025  # the chance that the true quantile lies beyond each end of the interval
_MOST_THREADS = 16  # keeps the threads' buffers small; past it they wait on each other anyway


class SampleQuantile(NamedTuple):
    """`low` to `high` holds the true quantile with 95% confidence. `high` may be infinite."""

    quantile: float
    standard_error: float
    low: float
    high: float


def thread_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_THREADS)


def on_threads(job: Callable[[Item], Result], blocks: Sequence[Item]) -> list[Result]:
    """Run a job that can safely be repeated on each block, here if threads cannot start."""
    handling = np.geterr()

    def as_here(block: Item) -> Result:
        with np.errstate(**handling):  # each thread has its own
            return job(block)

    with ThreadPoolExecutor(thread_count()) as pool:
        try:
            outcomes = pool.map(as_here, blocks)
        except RuntimeError:  # a browser has no threads; a job's own errors come only later
            pool.shutdown(cancel_futures=True)
            outcomes = map(job, blocks)
        return list(outcomes)


def runs_for(in_tail: int, confidence: float) -> int:
    """The fewest runs of which so many lie beyond the quantile."""
    return math.ceil(in_tail / (1 - confidence) - 1e-6)


def quantile_rank(runs: int, confidence: float) -> int:
    """From 1, for the least outcome."""
    return math.ceil(confidence * runs - 1e-7)


def sample_quantile(largest: Floats, runs: int, confidence: float) -> SampleQuantile:
    """From order statistics, among all of the runs' outcomes or their largest. Reorders those."""
    low_rank = max(_binomial_quantile(_OUTSIDE, runs, confidence), 1)
    high_rank = _binomial_quantile(1 - _OUTSIDE, runs, confidence) + 1
    top_rank = min(high_rank, runs)
    ranks = (low_rank, quantile_rank(runs, confidence), top_rank)
    places = [rank - 1 - (runs - len(largest)) for rank in ranks]
    largest.partition(places)
    low, quantile, high = largest[places].tolist()
    per_rank = (high - low) / max(top_rank - low_rank, 1)
    error = per_rank * math.sqrt(runs * confidence * (1 - confidence))
    return SampleQuantile(quantile, error, low, high if high_rank <= runs else math.inf)


def _binomial_quantile(level: float, trials: int, chance: float) -> int:
    from scipy.special import bdtr  # scipy.stats takes half a second to load

    spread = 3 * math.sqrt(trials * chance * (1 - chance)) + 3
    counts = np.arange(max(int(trials * chance - spread), 0), trials + 1)[: int(2 * spread) + 3]
    return int(counts[np.argmax(bdtr(counts, trials, chance) >= level)])
