"""The plan's five years, as the workbook projects them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from xlec.books.company.balance_sheet import RATIO
from xlec.books.kit import (
    MONEY,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Heading,
    Paragraph,
    Phrase,
    Series,
    Table,
    Verbatim,
    Words,
)
from xlec.cycle.board.period import Period
from xlec.cycle.wording import reworded
from xlec.hosts.xlsx.values import Scalar

_CHARTED_STRESSES = 3
_COLUMNS = {
    "regime": ("Rules", TEXT),
    "own_funds": ("Eligible own funds", MONEY),
    "scr": ("SCR", MONEY),
    "ratio": ("Solvency ratio", RATIO),
    "mcr": ("MCR", MONEY),
    "mcr_ratio": ("Cover of the MCR", RATIO),
}


class _Path(NamedTuple):
    name: Verbatim
    ratios: list[float | None]

    @property
    def lowest(self) -> float:
        return min((ratio for ratio in self.ratios if ratio is not None), default=math.inf)


def add_outlook(book: Book, now: Period) -> None:
    result = now.saved.recalculation
    if not now.saved.has("has_plan") or result.value("has_plan") is not True:
        book.results.add(Paragraph("There is no projection: the workbook has no plan that holds."))
        return

    def column(key: str) -> list[Scalar]:
        return [cell for (cell,) in result.rows(f"projection_{key}")]

    def path(name: str, cells: list[Scalar]) -> _Path:
        return _Path(Verbatim(name), [cell if isinstance(cell, float) else None for cell in cells])

    days = [Verbatim(now.saved.day(serial)) for serial in column("date")]
    plan = path(book.translate("The plan"), column("ratio"))
    stresses = [
        path(reworded(str(name), now.saved.language, book.translate.language), row)
        for name, row in zip(
            column("stress_name"), result.rows("projection_stress_ratios"), strict=True
        )
        if name
    ]
    appetite = now.number("appetite_ratio")
    columns = [Column(key, label, look, column(key)) for key, (label, look) in _COLUMNS.items()]
    sheet = book.sheet("Projection", book.results.base_widths)
    sheet.add(
        Heading("The plan"),
        Table("plan", [Column("date", "Date", TEXT, days), *columns]),
        Charts([_chart(book, days, plan, stresses, appetite)], rows=15),
    )
    if stresses:
        columns = [
            Column(f"year{n}", day, RATIO, [stress.ratios[n] for stress in stresses])
            for n, day in enumerate(days)
        ]
        names = Column("name", "Scenario", TEXT, [stress.name for stress in stresses])
        sheet.add(Heading("The ratio under stress"), Table("stressed", [names, *columns]))
    sheet.add(*map(Paragraph, _breaches([plan, *stresses], appetite)))


def _breaches(paths: list[_Path], appetite: float | None) -> Iterator[Words]:
    for pattern, named in (
        ("Not computed for every year: {names}.", [x for x in paths if None in x.ratios]),
        ("Below the SCR in some year: {names}.", [x for x in paths if x.lowest < 1]),
        (
            "Below the appetite in some year: {names}.",
            [x for x in paths if appetite is not None and x.lowest < appetite],
        ),
    ):
        if named:
            yield Phrase(pattern, names="; ".join(path.name for path in named))


def _chart(
    book: Book, days: list[Verbatim], plan: _Path, stresses: list[_Path], appetite: float | None
) -> Chart:
    paths = [plan, *sorted(stresses, key=lambda path: path.lowest)[:_CHARTED_STRESSES]]
    series = [
        Series(path.name, "paths_day", f"paths_line{n}", "solid" if n else "marked")
        for n, path in enumerate(paths)
    ]
    if appetite is not None:
        series.append(Series("Appetite", "paths_day", f"paths_line{len(paths)}", "dashed", 6))
        paths.append(_Path(book.translate("Appetite"), [appetite] * len(days)))
    columns = [Column(f"line{n}", path.name, RATIO, path.ratios) for n, path in enumerate(paths)]
    book.chart_data("Projection", Table("paths", [Column("day", "Date", TEXT, days), *columns]))
    title = "The ratio in the plan and under the worst stresses" if stresses else "Solvency ratio"
    least = 1 if min(path.lowest for path in paths) > 1 else None
    return Chart("line", title, series, y=Axis("", RATIO, least=least))
