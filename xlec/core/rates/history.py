"""A history of rates: one row per date and one column per tenor."""

from dataclasses import dataclass
from typing import Any, NoReturn, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks, limits
from xlec.core.checks import Days, Floats, Mask
from xlec.core.curves.tenors import checked_tenors, tenor_label
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import words_of
from xlec.core.rates.transform import check_shift, floor_rule

_DATE_WORDS = frozenset({"date", "year", "fecha", "ano"})


@dataclass(frozen=True, init=False, eq=False)
class RateHistory(Displayed, columns="rates", index="date=dates", across="tenors"):
    """Decimal rates, oldest first, with NaN where one is missing. Tenors are in years.

    Dated rows may be given in any order. A date with no rate at all is a day without a
    quote, such as a holiday, and is not a row of the history.
    """

    rates: Floats
    tenors: Floats | None
    dates: Days | None
    name: str

    def __init__(
        self,
        rates: ArrayLike,
        tenors: ArrayLike | None = None,
        dates: ArrayLike | None = None,
        name: str = "history",
    ) -> None:
        grid = _grid(name, rates)
        years = None if tenors is None else checked_tenors(f"{name}'s tenors", tenors)
        if years is not None and len(years) != grid.shape[1]:
            raise ShapeError(
                f"{name} has {grid.shape[1]} columns of rates but {len(years)} tenors. "
                "Give one tenor per column."
            )
        days = None
        if dates is not None:
            days, grid = _quoted_in_order(name, dates, grid)
        for field, value in (("rates", grid), ("tenors", years), ("dates", days), ("name", name)):
            object.__setattr__(self, field, value)
        beyond = (grid <= -1) | (grid > 1)
        if beyond.any():
            self.refuse(
                beyond, "must lie within ±100%. If that is a percent, write 5.4% or 0.054, not 5.4."
            )

    def column_name(self, column: int) -> str:
        return f"column {column + 1}" if self.tenors is None else tenor_label(self.tenors[column])

    def refuse(self, faults: Mask, rule: str) -> NoReturn:
        """Refuse the first rate marked in `faults`; `rule` follows the word 'but'."""
        row, column = (int(index) for index in np.argwhere(faults)[0])
        when = f"row {row + 1} of the rates" if self.dates is None else str(self.dates[row])
        rate = self.rates[row, column]
        found = "missing" if np.isnan(rate) else f"{rate:.10g}"
        raise (ShapeError if np.isnan(rate) else InputError)(
            f"{self.name}: {when}, {self.column_name(column)} is {found}, but {rule}"
        )

    def require_complete(self) -> None:
        missing = np.isnan(self.rates)
        if missing.any():
            self.refuse(
                missing,
                "every tenor needs a rate. Fill it in, or use RATE_HISTORY on a dated history "
                "to choose tenors and leave out incomplete dates.",
            )

    def require_above_floor(self, shift: float) -> None:
        check_shift(shift)
        low = self.rates + shift <= 0
        if low.any():
            self.refuse(low, floor_rule(shift, float(self.rates[low].min())))

    def known_tenors(self) -> Floats:
        if self.tenors is None:
            raise ShapeError(f"{self.name} has no tenors. Include its header row of tenors.")
        return self.tenors

    def known_dates(self) -> Days:
        if self.dates is None:
            raise ShapeError(f"{self.name} has no dates. Include its first column of dates.")
        return self.dates


@runtime_checkable
class RatesWithLabels(Protocol):
    """Anything that holds a history's three parts, as the file reader's result does."""

    @property
    def rates(self) -> Any: ...
    @property
    def tenors(self) -> Any: ...
    @property
    def dates(self) -> Any: ...


HistoryLike = RatesWithLabels | ArrayLike


def as_history(history: HistoryLike, name: str = "history") -> RateHistory:
    """A history from a `RateHistory`, a file's table, a pandas table or a bare grid of rates."""
    if type(history) is RateHistory:  # one that was read may still hold dates without rates
        return history
    if isinstance(history, RatesWithLabels):
        return RateHistory(history.rates, history.tenors, history.dates, name)
    if hasattr(history, "iloc"):
        return _from_pandas(history, name)
    return RateHistory(history, name=name)


def complete_history(history: HistoryLike, name: str = "history") -> RateHistory:
    whole = as_history(history, name)
    whole.require_complete()
    return whole


def _from_pandas(table: Any, name: str) -> RateHistory:
    # Taken as a bare grid, a daily table would lose its dates and pass for a monthly one.
    labels = getattr(table, "columns", None)
    tenors = None if labels is None or type(labels).__name__ == "RangeIndex" else list(labels)
    index = table.index
    if getattr(index, "tz", None) is not None:
        index = index.tz_localize(None)
    counted = index.dtype.kind in "iu"
    named_as_dates = counted and not _DATE_WORDS.isdisjoint(words_of(str(index.name)))
    if named_as_dates or not all(map(_is_number, tenors or ())):
        raise ShapeError(
            f"{name}'s tenors must hold numbers of years, and its index dates. Read any other "
            "table with xlec.intake.read_rates, which takes a DataFrame as it takes a file."
        )
    dates = None if counted else np.asarray(index.astype(str))
    return RateHistory(table, tenors, dates, name)


def _is_number(label: object) -> bool:
    return not isinstance(label, str) or label.strip().replace(".", "", 1).isdigit()


def _grid(name: str, rates: ArrayLike) -> Floats:
    grid = checks.numbers(name, rates)
    if grid.ndim == 1:
        grid = grid[:, None]
    if grid.ndim != 2 or grid.size == 0:
        raise ShapeError(
            f"{name} holds no table of rates. Give a row per date, a column per tenor."
        )
    checks.within_limit(name, len(grid), limits.HISTORY_DATES, "dates", "Use a shorter period.")
    checks.within_limit(name, grid.shape[1], limits.TENORS, "tenors", "Use fewer tenors.")
    return grid


def as_dates(name: str, dates: ArrayLike) -> Days:
    try:
        given = np.asarray(dates)
        days = given.astype("datetime64[D]")
        if given.dtype.kind not in "biuf" and not np.isnat(days).any():
            return days
    except (TypeError, ValueError, OverflowError):
        pass
    raise ShapeError(f"{name} must be dates, or text such as 2024-12-31.")


def _quoted_in_order(name: str, dates: ArrayLike, grid: Floats) -> tuple[Days, Floats]:
    days = as_dates(f"{name}'s dates", dates).ravel()
    if len(days) != len(grid):
        raise ShapeError(
            f"{name} has {len(grid):,} rows of rates but {len(days):,} dates. Give one per row."
        )
    if not (days[1:] > days[:-1]).all():
        order = np.argsort(days, kind="stable")
        days, grid = days[order], grid[order]
        repeated = days[1:][days[1:] == days[:-1]]
        if len(repeated):
            raise InputError(f"{name}: the date {repeated[0]} comes twice. Keep one of its rows.")
    missing = np.isnan(grid)
    if not missing.any():
        return days, grid
    quoted = ~missing.all(axis=1)
    if not quoted.any():
        raise ShapeError(f"{name} holds dates but no rates. Include the columns of rates.")
    return days[quoted], grid[quoted]
