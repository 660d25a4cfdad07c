"""The names of the regimes, as a cell may hold them."""

from collections.abc import Iterable
from datetime import date

from xlec.core.checks import option

REGIMES = ("2015", "2027")  # of Solvency II
FIRST_YEAR_IN_FORCE = 2016  # of Delegated Regulation (EU) 2015/35
REVIEW_APPLIES = date(2027, 1, 30)  # Delegated Regulation (EU) 2026/269
# A regime is also known by the number of its regulation.
_ALIASES = {"2015/35": "2015", "2026/269": "2027", "2015.0": "2015", "2027.0": "2027"}


def regime_name(given: object, known: Iterable[str] = REGIMES) -> str:
    return option("regime", _ALIASES.get(str(given).strip(), given), known)
