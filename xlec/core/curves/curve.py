"""The one curve that every valuation discounts on."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.curves.discounting import discount_factors, spot_at
from xlec.core.curves.spot_rates import checked_rates
from xlec.core.curves.tenors import LONGEST_TENOR, curve_tenors
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import label_key

Shock = Callable[[Floats, Floats], Floats]  # from spot rates and their times, the shocked rates

_MOMENT = 1e-6  # years
_WHOLE_YEARS = re.compile(r"([0-9]+)(?:\.0)? ?(?:y[a-z]*|a[nñ]os?)?", re.IGNORECASE)
_CALENDAR = re.compile(r"(?:19|2[01])[0-9]{2}[-/]")


class Curve(Displayed, ABC, columns="spot_rate=yearly_spot(150)", index="tenor"):
    """An immutable term structure. A new kind needs only `discount`.

    Times are years from the valuation date, in any shape. Rates compound annually.
    """

    @abstractmethod
    def discount(self, times: ArrayLike) -> Floats:
        """The price today of 1 due at each time."""

    def spot(self, times: ArrayLike) -> Floats:
        years = from_a_moment(times)
        return np.expm1(-np.log(self.discount(years)) / years)

    def shocked(self, shock: Shock) -> "Curve":
        """This curve with `shock(rates, times)` applied at each time, after any interpolation."""
        return _ShockedCurve(self, shock)

    def shifted(self, shift: float) -> "Curve":
        """This curve with `shift` added to every spot rate."""
        return self.shocked(lambda rates, _: rates + shift)

    def yearly_spot(self, terms: int) -> Floats:
        """The rates for terms 1 to `terms`."""
        return self.spot(np.arange(1.0, terms + 1))

    def yearly_discount(self, terms: int) -> Floats:
        """P(1) to P(`terms`)."""
        return self.discount(np.arange(1.0, terms + 1))


SpotRates = Curve | ArrayLike


class RateCurve(Curve):
    """A curve that is defined by its rates, which it thus returns to the last digit."""

    @abstractmethod
    def spot(self, times: ArrayLike) -> Floats: ...

    def discount(self, times: ArrayLike) -> Floats:
        return discount_factors(self.spot(times), _floats(times))


@dataclass(frozen=True, eq=False)
class _LinearCurve(RateCurve):
    tenors: Floats
    rates: Floats

    def spot(self, times: ArrayLike) -> Floats:
        return spot_at(_floats(times), self.tenors, self.rates)


@dataclass(frozen=True, eq=False)
class _ShockedCurve(RateCurve):
    base: Curve
    shock: Shock

    def spot(self, times: ArrayLike) -> Floats:
        return self.shock(self.base.spot(times), _floats(times))


def spot_curve(
    spot_rates: SpotRates, tenors: ArrayLike | None = None, *, name: str = "spot_rates"
) -> Curve:
    """The checked curve whose rates are linear between `tenors` and flat outside them.

    Without tenors the rates are for 1, 2, … years, so one rate is a flat curve. A `Curve` is
    returned as it is. Refusals call the rates `name`.
    """
    if isinstance(spot_rates, Curve):
        if tenors is not None:
            raise ShapeError(f"{name} is a Curve, which has its own tenors. Leave tenors out.")
        return spot_rates
    given, tenors = checks.aligned(**{name: spot_rates, "tenors": tenors})
    rates = checks.vector(name, given)
    if tenors is None:
        _require_yearly(name, len(rates), checks.series_labels(given))
        years = np.arange(1.0, len(rates) + 1)
    else:
        years = curve_tenors("tenors", tenors)
        checks.same_length(**{name: rates, "tenors": years})
    return _LinearCurve(_frozen(years), _frozen(checked_rates(name, rates, years)))


def curve_before(following: str, spot_rates: SpotRates, tenors: ArrayLike | None) -> Curve:
    """`spot_curve`, for a function whose next argument is a fraction that may slip into `tenors`.

    Beside a flat rate any one tenor gives the same curve, so the slip would go unseen.
    """
    curve = spot_curve(spot_rates, tenors)
    if tenors is not None and len(years := checks.vector("tenors", tenors)) == 1 and years[0] % 1:
        raise InputError(
            f"tenors is {years[0]:g}, which looks like {following}. Leave tenors blank for a "
            "flat rate, and give that number after it."
        )
    return curve


def from_a_moment(times: ArrayLike) -> Floats:
    """`times` as divisors: the rate for a time of 0 is the rate over the first moment."""
    years = _floats(times)
    return np.where(years == 0, _MOMENT, years)


def _require_yearly(name: str, count: int, labels: list[object] | None) -> None:
    rule = "without tenors they are read as the rates for 1, 2, … years"
    if count > LONGEST_TENOR:
        raise ShapeError(
            f"{name} has {count:,} rates, which looks like one a month, but {rule}. "
            "Give one a year, or their tenors in years."
        )
    if labels and count > 1 and _are_other_tenors(labels):
        raise ShapeError(
            f"{name} is indexed {labels[0]}, {labels[1]}, … {labels[-1]}, but {rule}. Give the "
            "index as tenors, in years, or pass the values alone if it holds no tenors."
        )


def _are_other_tenors(labels: list[object]) -> bool:
    """Whether an index counts something, and neither in years one by one nor in rows."""
    if not all(isinstance(x, str | int | float) and str(x)[:1].isdigit() for x in labels):
        return False
    if all(_CALENDAR.match(str(x)) for x in labels):
        return bool((np.diff([int(str(x)[:4]) for x in labels]) != 1).any())
    if [label_key(x) for x in labels] == [f"{12 * n}m" for n in range(1, len(labels) + 1)]:
        return False
    counts = [int(whole[1]) for x in labels if (whole := _WHOLE_YEARS.fullmatch(str(x)))]
    return len(counts) < len(labels) or bool((np.diff(counts) != 1).any())


def _floats(times: ArrayLike) -> Floats:
    return np.asarray(times, dtype=np.float64)


def _frozen(values: Floats) -> Floats:
    copy = values.copy()
    copy.flags.writeable = False
    return copy
