"""The first page: the ratio against last period and appetite."""

from collections.abc import Mapping

from xlec.books.company.balance_sheet import FINE_RATIO, RATIO
from xlec.books.company.ledger import LABELS
from xlec.books.kit import (
    MONEY,
    MONEY_CHANGE,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Fact,
    Heading,
    Headline,
    Paragraph,
    Phrase,
    Series,
    Table,
    Verbatim,
    Words,
)
from xlec.cycle.board.period import Period
from xlec.cycle.results import POINTS

_AMOUNTS = {
    **{key: LABELS[key] for key in ("eligible_own_funds", "company_scr", "company_mcr")},
    "economic_capital": "Economic capital",
}
_RATIOS = {key: LABELS[key] for key in ("solvency_ratio", "mcr_ratio")}


class _Ratio(Headline):
    leads = False  # many warnings would push own funds and the SCR off the first page


class _BeforeWarnings(Heading):
    leads = True


def add_position(book: Book, now: Period, last: Period | None) -> None:
    ratio = now.number("solvency_ratio") or 0.0
    basis = Phrase("Solvency II standard formula, rules of {regime}", regime=now.text("regime"))
    book.support.add(Fact("solvency_ratio", "Solvency ratio", ratio, RATIO))
    verdict = Verbatim(" ".join(map(book.translate, _verdict(ratio, now, last))))
    book.results.add(
        _Ratio("Solvency ratio", "solvency_ratio", FINE_RATIO, basis, verdict, "In brief"),
        Heading("The position"),
        side_by_side("position", _AMOUNTS, now, last),
        side_by_side("cover", _RATIOS, now, last, are_ratios=True),
    )
    if now.text("regime") != "2027" and (later := now.number("solvency_ratio_2027")) is not None:
        pattern = "Under the rules that apply from 30 January 2027, the ratio would be {ratio}."
        book.results.add(Paragraph(Phrase(pattern, ratio=f"{later:.1%}")))
    chart = Charts([_chart(book, ratio, now, last)], rows=10)
    book.results.add(_BeforeWarnings("Open warnings of the workbook"), chart)


def side_by_side(
    name: str,
    labels: Mapping[str, Words],
    now: Period,
    last: Period | None,
    are_ratios: bool = False,
) -> Table:
    """Its columns `<name>_label`, `<name>_now` and any `<name>_last` suit a chart."""
    look = FINE_RATIO if are_ratios else MONEY
    present = [now.number(key) for key in labels]
    columns = [
        Column(
            "label", "Figure", TEXT, list(labels.values()), translate=True, span=4 if last else 6
        ),
        Column("now", "This period", look, present),
    ]
    if last:
        before = [last.number(key) for key in labels]
        pairs = zip(before, present, strict=True)
        changes = [None if a is None or b is None else b - a for a, b in pairs]
        change = Column("change", "Change", MONEY_CHANGE, changes)
        if are_ratios:
            change = Column("change", "Change, in points", POINTS, [x and 100 * x for x in changes])
        columns += [Column("last", "Last period", look, before), change]
    return Table(name, columns)


def _verdict(ratio: float, now: Period, last: Period | None) -> list[Words]:
    said: list[Words] = []
    if ratio < 1:
        said.append("Own funds do not cover the SCR.")
    if last and (before := last.number("solvency_ratio")) is not None:
        pattern = "The ratio has risen by {points} points, from {before} at {day}."
        if ratio < before:
            pattern = "The ratio has fallen by {points} points, from {before} at {day}."
        points, day = f"{100 * abs(ratio - before):.1f}", last.valuation_date or "?"
        moved = Phrase(pattern, points=points, before=f"{before:.1%}", day=day)
        said.append("The ratio has not moved." if points == "0.0" else moved)
    appetite, floor = now.number("appetite_ratio"), now.number("appetite_floor")
    if appetite is None:
        said.append("No appetite is stated.")
    else:
        pattern = "It is {points} points above the appetite of {appetite}."
        if ratio < appetite:
            pattern = "It is {points} points BELOW the appetite of {appetite}."
        points = f"{100 * abs(ratio - appetite):.1f}"
        said.append(Phrase(pattern, points=points, appetite=f"{appetite:.0%}"))
    if floor is not None and ratio < floor:
        said.append(Phrase("It is BELOW the lower limit of {floor}.", floor=f"{floor:.0%}"))
    return said


def _chart(book: Book, ratio: float, now: Period, last: Period | None) -> Chart:
    held = {"Last period": last and last.number("solvency_ratio"), "This period": ratio}
    limits = {
        "Appetite": now.number("appetite_ratio"),
        "Lower limit": now.number("appetite_floor"),
        "The SCR": 1.0,
    }
    bars = {label: value for label, value in (held | limits).items() if value is not None}
    columns = [
        Column("label", "Figure", TEXT, list(bars), translate=True),
        Column("held", "Solvency ratio", FINE_RATIO, [held.get(label) for label in bars]),
        Column("limit", "Limits", RATIO, [limits.get(label) for label in bars]),
    ]
    book.chart_data("Solvency ratio", Table("against", columns))
    series = [
        Series(
            "Solvency ratio",
            "against_label",
            "against_held",
            colour=0,
            labelled=True,
            in_legend=False,
        ),
        Series(
            "Limits", "against_label", "against_limit", colour=7, labelled=True, in_legend=False
        ),
    ]
    return Chart(
        "tornado", "The ratio against last period and appetite", series, y=Axis("", RATIO, least=0)
    )
