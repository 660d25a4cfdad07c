"""A life book's charges in each future year: revalued, or scaled by each group's carrier."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.errors import InputError
from xlec.core.life.book import LifeBook
from xlec.core.life.figures import Figures, together
from xlec.core.messages import quoted

EXACT = "exact"
CARRIERS = {
    "bel": "bel",
    "sum_at_risk": "capital_at_risk",
    "premiums": "premiums",
    "future_premiums": "future_premiums",
    "policies": "policies",
}
Carriers = str | Mapping[str, str]  # one for all groups, or by group


def book_runoff(book: LifeBook, carrier: Carriers = EXACT, group: str | None = None) -> Figures:
    """By group. `carrier` is for the model points; stressed flows bring their own."""
    parts = [carried(book.projected.runoff(), carrier)] if book.projected else []
    parts += [book.flows.runoff(book.curve, book.module)] if book.flows else []
    runoff = together(parts)
    return runoff if group is None else runoff.only(group_named("group", group, runoff.parts))


def carried(exact: Figures, carrier: Carriers, opening: Figures | None = None) -> Figures:
    """Each group's `opening` losses, by default its own, in proportion to its carrier."""
    opening = opening or exact
    losses = exact.gross.copy()
    for group, name in enumerate(_by_group(carrier, exact.parts)):
        if name == EXACT:
            continue
        if not opening.gross[:, group].any():
            losses[:, group] = 0.0
            continue
        start = opening.measure(CARRIERS[name])[group, 0]
        path = exact.measure(CARRIERS[name])[group]
        _require_carrier(name, exact.parts[group], np.append(start, path[1:]))
        losses[:, group] = opening.gross[:, group, :1] * (path / start)
    return replace(exact, gross=losses, net=losses)


def group_named(argument: str, label: str, groups: tuple[str, ...]) -> int:
    return checks.place_among(argument, label, groups, "group of the policies")


def _by_group(carrier: Carriers, groups: tuple[str, ...]) -> list[str]:
    words = (EXACT, *CARRIERS)
    if isinstance(carrier, str):
        return [checks.option("carrier", carrier, words)] * len(groups)
    chosen = [EXACT] * len(groups)
    for label, word in carrier.items():
        chosen[group_named("carrier", label, groups)] = checks.option("carrier", word, words)
    return chosen


def _require_carrier(name: str, group: str, path: Floats) -> None:
    if path[0] <= 0 or path.min() < 0:
        year = 0 if path[0] <= 0 else int((path < 0).argmax())
        raise InputError(
            f"carrier: the {name} of {quoted(group)} is {path[year]:,.6g} at year {year}, but a "
            "carrier must start above 0 and never fall below it. Give that group another, such "
            'as "policies", or use "exact".'
        )
