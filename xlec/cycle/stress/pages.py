"""Sensitivities on a sheet: a table, a tornado chart, and what to know about each scenario."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from xlec.books.kit import (
    DOWN,
    MONEY,
    MONEY_CHANGE,
    TEXT,
    UP,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Paragraph,
    Phrase,
    Series,
    Table,
    Verbatim,
    Words,
)
from xlec.books.kit.language import Translator
from xlec.books.kit.sheet import Sheet
from xlec.cycle.results import POINTS, Outcome, Sensitivities
from xlec.cycle.saved import Figure
from xlec.cycle.wording import reworded

_PLAIN_CHANGE = "+#,##0.00;-#,##0.00;0.00"
_MOST_BARS = 25


def in_language(found: Sensitivities, source: str, target: str) -> Sensitivities:
    """With the warnings that a workbook in the language `source` gave, in `target`."""

    def words(text: str) -> str:
        return reworded(text, source, target) if isinstance(text, Verbatim) else text

    outcomes = (replace(each, warnings=tuple(map(words, each.warnings))) for each in found.outcomes)
    return replace(found, outcomes=tuple(outcomes))


def by_size(found: Sensitivities, figure: Figure) -> list[Outcome]:
    """The largest change first, and those with no figure last."""

    def size(outcome: Outcome) -> float:
        change = outcome.values.get(figure.name, math.nan) - found.base[figure.name]
        return -1 if math.isnan(change) else abs(change)

    return sorted(found.outcomes, key=size, reverse=True)


def change_in(found: Sensitivities, outcome: Outcome, figure: Figure) -> float | None:
    """That of a percentage is in points."""
    change = outcome.values.get(figure.name, math.nan) - found.base[figure.name]
    return None if math.isnan(change) else change * (100 if "%" in figure.format else 1)


def add_tornado(
    book: Book,
    sheet: Sheet,
    sensitivities: Sensitivities,
    figure: Figure,
    beside: Sequence[Figure] = (),
    name: str = "tornado",
) -> None:
    """`figure` under each scenario, as values, with up to four others `beside` it in the table.

    The book needs the cycle's translator. `name` starts the defined names.
    """
    outcomes = by_size(sensitivities, figure)
    changes = [change_in(sensitivities, outcome, figure) for outcome in outcomes]
    is_share = "%" in figure.format
    look = POINTS if is_share else MONEY_CHANGE if figure.format == MONEY else _PLAIN_CHANGE
    heading = "Change, in points" if is_share else "Change"
    titles = [Verbatim(book.translate(x.scenario) + " *" * bool(x.warnings)) for x in outcomes]
    first, *others = (figure_column(book, sensitivities, outcomes, x) for x in (figure, *beside))
    span = max(len(sheet.widths) - 2 - len(others), 1)
    columns = [
        Column("scenario", "Scenario", TEXT, [book.translate("Base"), *titles], span=span),
        first,
        Column("change", heading, look, [None, *changes]),
        *others,
    ]
    sheet.add(Table(name, columns))
    bars = [(x, change) for x, change in zip(titles, changes, strict=True) if change is not None]
    if bars := bars[:_MOST_BARS]:
        chart = _chart(book, f"{name}_bars", bars, figure, look)
        sheet.add(Charts([chart], rows=4 + len(bars)))
    sheet.add(*(Paragraph(remark, "note") for remark in remarks(book.translate, sensitivities)))


def figure_column(
    book: Book, found: Sensitivities, outcomes: Sequence[Outcome], figure: Figure
) -> Column:
    """The base, and then each outcome."""

    def cell(outcome: Outcome) -> float | str:
        if outcome.failure:
            return book.translate("Failed")
        value = outcome.values[figure.name]
        return book.translate("No figure") if math.isnan(value) else value

    cells = [found.base[figure.name], *map(cell, outcomes)]
    look = "0.0%" if figure.format == "0%" else figure.format
    key = re.sub(r"\W", "_", figure.name)  # it may be a cell's address
    return Column(f"of_{key}", figure.label, look, cells)


def _chart(
    book: Book, name: str, bars: Sequence[tuple[Verbatim, float]], figure: Figure, look: str
) -> Chart:
    columns = [
        Column("scenario", "Scenario", TEXT, [title for title, _ in bars]),
        Column("fall", "Change", look, [x if x < 0 else None for _, x in bars]),
        Column("rise", "Change", look, [x if x >= 0 else None for _, x in bars]),
    ]
    book.chart_data("Scenario", Table(name, columns))
    is_money = look == MONEY_CHANGE
    series = [
        Series("Change", f"{name}_scenario", f"{name}_{way}", "solid", colour, not is_money, False)
        for way, colour in (("fall", DOWN), ("rise", UP))
    ]
    pattern = "{figure}: change, in points" if look == POINTS else "{figure}: change"
    title = Phrase(pattern, figure=book.translate(figure.label))
    return Chart("tornado", title, series, y=Axis("", MONEY if is_money else look))


def remarks(translate: Translator, found: Sensitivities) -> list[Verbatim]:
    """Each failure, each warning with the scenarios that raise it, and then the notes."""
    lines: list[Words] = []
    warned: dict[str, list[str]] = {}
    for outcome in found.outcomes:
        title = translate(outcome.scenario)
        if outcome.failure:
            reason = translate(outcome.failure)
            lines.append(Phrase("{name} failed. {reason}", name=title, reason=reason))
        for warning in outcome.warnings:
            warned.setdefault(translate(warning), []).append(title)
    lines += [Verbatim(f"* {'; '.join(titles)}. {words}") for words, titles in warned.items()]
    return list(map(translate, [*lines, *found.notes]))
