"""Keeps a module's calls short enough for XLEC_WHY, once its prefix has lengthened their names."""

from collections.abc import Sequence

from xlec.books.kit.area import Area
from xlec.books.kit.calls import NAME_OR_OTHER, SENT
from xlec.catalogue.registry import entries

LONGEST_EXPLAINED = 255  # XLEC_WHY(cell) runs a formula again, which Excel allows up to this
SHORT_PREFIX = "_"


class Shortener:
    """Gives a range a second name, such as `_own_terms` beside `premium_risk_own_terms`."""

    def __init__(self, prefixes: Sequence[str], areas: dict[str, Area]) -> None:
        self._prefixes = tuple(prefixes)
        self._areas = areas  # the second names are added to it

    def __call__(self, formula: str) -> str:
        if len(formula) <= LONGEST_EXPLAINED or not self._prefixes:
            return formula
        pieces = NAME_OR_OTHER.findall(formula)
        if not any(x[:-1] in entries() and not x.startswith("XLEC_") for x in pieces):
            return formula
        names: dict[str, str] = {}
        for name in pieces:
            if short := self._short(name):
                names.setdefault(short, name)
        renamed = {name: short for short, name in names.items()}
        shortened = NAME_OR_OTHER.sub(lambda piece: renamed.get(piece[0], piece[0]), formula)
        if len(shortened) > LONGEST_EXPLAINED:
            return formula
        self._areas |= {short: self._areas[name] for short, name in names.items()}
        return shortened

    def _short(self, name: str) -> str:
        """Empty unless it is a module's name. No two ranges get the same."""
        area = self._areas.get(name)
        offered = short_names(name, self._prefixes) if area else []
        return next((x for x in offered if self._areas.get(x, area) == area), "")


def short_names(name: str, prefixes: Sequence[str]) -> list[str]:
    """The second of them has the module's initial, for a name that two modules use."""
    prefix = next(filter(name.startswith, prefixes), "")
    own = name.removeprefix(prefix).removesuffix(SENT)
    return [f"{SHORT_PREFIX}{own}", f"{SHORT_PREFIX}{prefix[0]}_{own}"] if prefix else []
