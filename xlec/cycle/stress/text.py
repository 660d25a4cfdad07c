"""Sensitivities as lines of text."""

import math

from xlec.cycle.language import translator
from xlec.cycle.results import Sensitivities, decimal_places
from xlec.cycle.saved import Figure
from xlec.cycle.stress.pages import change_in, remarks


def shown(found: Sensitivities, figure: Figure, value: float, sign: str = "") -> str:
    if math.isnan(value):
        return "-"
    if "%" in figure.format:
        return f"{value:{sign},.1f} pts" if sign else f"{value:,.1%}"
    return f"{value:{sign},.{decimal_places(abs(found.base[figure.name]))}f}"


def table_lines(found: Sensitivities, language: str = "en") -> list[str]:
    """The first figure has its change beside it. A scenario with a warning has a star."""
    translate = translator(language)
    first, *others = found.figures
    labels = ["Scenario", first.label, "Change", *(figure.label for figure in others)]
    base = [shown(found, figure, found.base[figure.name]) for figure in found.figures]
    rows: list[list[str]] = [[*map(translate, labels)], [translate("Base"), base[0], "", *base[1:]]]
    for outcome in found.outcomes:
        title = " ".join(translate(outcome.scenario).split()) + " *" * bool(outcome.warnings)
        if outcome.failure:
            rows.append([title, translate("Failed"), *[""] * len(base)])
            continue
        cells = [shown(found, figure, outcome.values[figure.name]) for figure in found.figures]
        change = change_in(found, outcome, first)
        cells.insert(1, "" if change is None else shown(found, first, change, "+"))
        rows.append([title, *cells])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join([title.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
        for title, *cells in rows
    ]
    notes = remarks(translate, found)
    return [*lines, *[""] * bool(notes), *notes]
