"""Life and SLT health business along its run-off."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.curves.discounting import yearly
from xlec.core.life.figures import MEASURES
from xlec.core.orsa.opening import PARTS
from xlec.core.orsa.rates import YEARS, Forwards, after_a_year, padded
from xlec.core.regimes.life import RISKS

Runoff = Mapping[str, ArrayLike]  # the columns of LIFE_RUNOFF, from year 0
COLUMNS = ("scr", *MEASURES, *RISKS)
_VOLUMES = tuple(name for name in MEASURES if name != "bel")
# Each of these losses is the value of higher payments, so a fall in rates always raises it.
_HIGHER_PAYMENTS = ("longevity", "expense", "revision")
_PATHS = (*PARTS["life"], "slt", "scr", "outgo", *_VOLUMES)


@dataclass(frozen=True, eq=False)
class LifeBusiness:
    """Each of `_PATHS`, from this date on. Premiums start a year, and all other flows end it."""

    paths: Floats

    @classmethod
    def of(cls, life: Runoff | None, health: Runoff | None, forwards: Forwards) -> "LifeBusiness":
        own, slt = _columns("life_runoff", life), _columns("health_runoff", health)
        both = {name: own[name] + slt[name] for name in ("scr", *MEASURES)}
        # The payments that take the best estimate from one year's to the next.
        grown = (both["bel"] + both["premiums"]) * (1 + forwards.rates)
        paths = both | {"slt": slt["scr"], "outgo": grown - after_a_year(both["bel"])}
        paths |= {charge: own[risk] for charge, risk in zip(PARTS["life"], RISKS, strict=True)}
        return cls(np.array([paths[name] for name in _PATHS]))

    def path(self, name: str) -> Floats:
        return np.asarray(self.paths[_PATHS.index(name)])

    def now(self, name: str) -> float:
        return float(self.paths[_PATHS.index(name), 0])

    def value(self, forwards: Forwards) -> float:
        outgo, premiums = self.path("outgo"), self.path("premiums")
        return float(outgo @ forwards.at_end - premiums @ forwards.at_start)

    def charges(self, forwards: Forwards, shift: float) -> dict[str, float]:
        """At this date, after a stress has moved the rates by `shift` to `forwards`.

        The payments that a charge's run-off implies are valued again. They fall earlier than the
        true ones, so that gives most of the rise. A rise in rates earns no relief, since it can
        raise the lapse charge by far more.
        """
        found = {name: self.now(name) for name in (*PARTS["life"], "slt")}
        for name in _HIGHER_PAYMENTS if shift < 0 else ():
            path = self.path(name)
            payments = path * (1 + forwards.rates - shift) - after_a_year(path)
            found[name] = max(found[name], float(payments @ forwards.at_end))
        return found

    def next_year(self, written: "LifeBusiness", share: float) -> "LifeBusiness":
        """With `share` of a copy of `written`, which joins at the year's end."""
        return LifeBusiness(after_a_year(self.paths) + share * written.paths)


def _columns(name: str, runoff: Runoff | None) -> dict[str, Floats]:
    given = {key: yearly(f"{name}: {key}", path) for key, path in (runoff or {}).items()}
    for key in given.keys() & {"scr", *RISKS}:
        checks.non_negative(f"{name}: {key}", given[key])
    return {key: padded(given[key]) if key in given else np.zeros(YEARS) for key in COLUMNS}
