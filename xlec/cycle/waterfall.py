"""One figure's movement on a sheet: a table of its steps, and a native chart."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xlec.books.kit import (
    DOWN,
    MONEY,
    MONEY_CHANGE,
    NEUTRAL,
    TEXT,
    UP,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Paragraph,
    Phrase,
    Sheet,
    Table,
    Verbatim,
    Words,
)
from xlec.books.kit.area import Area
from xlec.books.kit.canvas import Canvas
from xlec.books.kit.waterfall import Bar, Key, waterfall_series
from xlec.cycle.language import as_field
from xlec.cycle.results import Movement, Step, decimal_places
from xlec.cycle.saved import Figure

_KEYS = (Key("Increase", UP), Key("Decrease", DOWN), Key("Total", NEUTRAL))
_ROUNDING = 1e-11  # an effect of this share of the figure is none
_STUB = 0.4  # a total that is cut keeps this share of the steps' range


class Look(NamedTuple):
    """How a figure and its changes are shown. The change of a percentage is in points."""

    level: str
    change: str
    places: int
    factor: int = 1


def look_of(movement: Movement, figure: Figure) -> Look:
    ends = (movement.before[figure.name], movement.after[figure.name])
    size = max(map(abs, ends))
    if "%" in figure.format:
        places = 1 if size >= 0.5 else 2
        digits = f"#,##0.{'0' * places}"
        return Look(f"{digits}%", f"+{digits};-{digits};{digits}", places, 100)
    places = decimal_places(size)
    if "." not in figure.format and all(x.is_integer() for x in ends):  # a count
        places = 0
    if figure.format.replace("\\", "") == MONEY.replace("\\", ""):
        return Look(MONEY, MONEY_CHANGE, places)
    digits = f"#,##0.{'0' * places}".rstrip(".")
    return Look(digits, f"+{digits};-{digits};{digits}", places)


def shown_steps(movement: Movement, figures: Sequence[Figure], most: int) -> list[Step]:
    """Those that move a figure. Past `most`, the smallest for the first are added up last."""

    def moves(step: Step, name: str) -> bool:
        size = max(abs(movement.before[name]), abs(movement.after[name]))
        effects = (step.effects, step.reversed_effects or step.effects)
        return any(abs(each[name]) > _ROUNDING * size for each in effects)

    def added(effects: Sequence[Mapping[str, float]]) -> dict[str, float]:
        return {name: math.fsum(each[name] for each in effects) for name in movement.before}

    steps = [step for step in movement.steps if any(moves(step, x.name) for x in figures)]
    if len(steps) <= most:
        return steps
    small = sorted(steps, key=lambda step: -abs(step.effects[figures[0].name]))[most - 1 :]
    known = [step.reversed_effects for step in small if step.reversed_effects]
    rest = Step(
        Phrase("{count} smaller steps", count=len(small)),
        tuple(name for step in small for name in step.names),
        added([step.effects for step in small]),
        added(known) if len(known) == len(small) else None,
    )
    return [*(step for step in steps if step not in small), rest]


def add_waterfall(
    book: Book,
    sheet: Sheet,
    movement: Movement,
    figure: Figure,
    beside: Sequence[Figure] = (),
    *,
    name: str = "movement",
    ends: tuple[Words, Words] = ("Opening", "Closing"),
    most: int = 12,
) -> None:
    """A table and a chart of `figure`, with up to four others `beside` it in the table.

    The book needs the cycle's translator. `name` starts the defined names, and `ends` label the
    two totals. Steps that change none of these figures are left out.
    """
    steps = shown_steps(movement, [figure, *beside], most)
    shown = replace(movement, figures=(figure, *beside), steps=tuple(steps))
    look, after = look_of(movement, figure), movement.after[figure.name]
    effects = [step.effects[figure.name] for step in steps]
    levels = list(accumulate(effects, initial=movement.before[figure.name]))
    sheet.add(_table(name, shown, levels, ends, len(sheet.widths)))
    book.check(
        Phrase("{figure}: the steps add up to the change", figure=as_field(figure.label)),
        f"ABS({name}_level_total-({after!r}))<={1e-9 * max(map(abs, levels))!r}",
    )
    labels, base = [ends[0], *(step.label for step in steps), ends[1]], _base(levels)
    least = _ROUNDING * max(map(abs, levels))
    changes = [None, *(effect if abs(effect) > least else 0 for effect in effects), None]
    bars = _bars(book, name, labels, changes, look, base)
    series = waterfall_series(
        book, f"{name}_bars", figure.label, bars, _KEYS, look.level, signed=min(levels) < 0
    )
    unlisted = [replace(each, in_legend=False) for each in series]  # the labels have the signs
    title = Phrase("{figure}: the movement", figure=as_field(figure.label))
    chart = Chart("stacked bar", title, unlisted, y=Axis(hidden=True))
    sheet.add(Charts([chart], rows=3 + 3 * len(bars) // 2))
    if base:
        sheet.add(Paragraph("The bars of the two totals are cut short, to show the steps.", "note"))


@dataclass(frozen=True)
class _Steps(Table):
    """A change that rounds to nothing shows no sign. `looks` are by the column's key."""

    looks: Mapping[str, Look] = field(default_factory=dict)

    def draw(self, canvas: Canvas, at: Area) -> None:
        super().draw(canvas, at)
        for key, look in self.looks.items():
            body = self.names(at)[f"{self.name}_{key}"]
            is_money = look.change == MONEY_CHANGE
            unit = "amount_scale/10^amount_places" if is_money else f"10^-{look.places}"
            zero = f'"{0:.{0 if is_money else look.places}f}"'
            tiny = f"=2*ABS({xl_rowcol_to_cell(body.top, body.left)})<{unit}"
            cells = body.part(0, 0, body.rows + 1)
            canvas.colour_when(cells, tiny, {"num_format": ";".join([zero] * 3)})


def _table(
    name: str, movement: Movement, levels: Sequence[float], ends: tuple[Words, Words], width: int
) -> Table:
    figure, *beside = movement.figures
    look, steps = look_of(movement, figure), movement.steps
    columns, looks = [Column("level", figure.label, look.level, levels)], {}

    def add(key: str, title: Words, of: Figure, effects: Sequence[Mapping[str, float]]) -> None:
        looks[key] = own = look_of(movement, of)
        cells = (each[of.name] * own.factor if each else None for each in effects)
        columns.append(Column(key, title, own.change, [None, *cells]))

    effects = [step.effects for step in steps]
    add("effect", "Change" if look.factor == 1 else "Change, in points", figure, effects)
    if any(others := [step.reversed_effects or {} for step in steps]):
        add("reversed", "In the reverse order", figure, others)
    for number, other in enumerate(beside, start=1):
        pattern = "{figure}: change, in points" if "%" in other.format else "{figure}: change"
        add(f"other{number}", Phrase(pattern, figure=as_field(other.label)), other, effects)
    totals = {key: Formula(f"=SUM({name}_{key})") for key in looks if key != "reversed"}
    totals["level"] = Formula(f"=INDEX({name}_level,1)+{name}_effect_total/{look.factor}")
    labels = [ends[0], *(step.label for step in steps)]
    first = Column("step", "Step", TEXT, labels, translate=True, span=max(width - len(columns), 1))
    return _Steps(name, [first, *columns], total={"step": ends[1], **totals}, looks=looks)


def _base(levels: Sequence[float]) -> float:
    """Where the totals' bars start. From 0, small steps would be too thin to see."""
    low, high = min(levels), max(levels)
    stub = _STUB * (high - low)
    return max(low - stub, 0) + min(high + stub, 0) if stub else 0


def _bars(
    book: Book,
    name: str,
    labels: Sequence[Words],
    effects: Sequence[float | None],
    look: Look,
    base: float,
) -> list[Bar]:
    """Each label ends in its figure, scaled as the page is. A total has no effect."""
    is_money = look.level == MONEY
    scale, places = ("/amount_scale", "amount_places") if is_money else ("", look.places)
    bars = []
    for row, (label, effect) in enumerate(zip(labels, effects, strict=True), start=1):
        if effect == 0:
            continue
        if effect is None:
            cell = f"INDEX({name}_level,1)" if row == 1 else f"{name}_level_total"
            sign, size, amount = "", f"{cell}*{look.factor}", f"{cell}-({base!r})"
            unit = "&amount_suffix" if is_money else '&"%"' * (look.factor > 1)
        else:
            cell, unit = f"INDEX({name}_effect,{row})", ""
            sign = "+" if effect > 0 else "\N{MINUS SIGN}"  # a line could break after a hyphen
            size, amount = f"ABS({cell})", f"{cell}/{look.factor}"
        words = book.quote(Verbatim(f"{book.translate(label)}:  "))
        signed = f'IF(ROUND({size}{scale},{places})=0,"","{sign}")'
        text = Formula(f"={words}&{signed}&FIXED({size}{scale},{places}){unit}")
        bars.append(Bar(text, amount, is_total=effect is None))
    return bars
