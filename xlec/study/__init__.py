"""Many workbooks or many runs: an impact study's collection, and jobs spread over workers."""

import importlib
from typing import TYPE_CHECKING

from xlec.study.jobs.workers import Workers

if TYPE_CHECKING:
    from xlec.study.collection import Collected, collect
    from xlec.study.report import write_report
    from xlec.study.report.compared import compare
    from xlec.study.report.comparison import write_comparison

__all__ = ["Collected", "Workers", "collect", "compare", "write_comparison", "write_report"]
_HOMES = {
    "write_report": "report",
    "compare": "report.compared",
    "write_comparison": "report.comparison",
}


def __getattr__(name: str) -> object:
    """Load the collection on first use: a worker on another job needs none of it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = _HOMES.get(name, "collection")
    return getattr(importlib.import_module(f"{__name__}.{module}"), name)
