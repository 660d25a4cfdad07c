"""Why the figures moved between two workbooks, as steps that add up.

Every level between them is a recalculation of a real workbook. The inputs of OLD are typed into
NEW, from the last block to the first. What NEW has no place for is typed the other way, into OLD.
The gap that remains between the two is the step of the formulas and the layout.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from xlec.books.kit import Phrase, Words
from xlec.books.summary import failed_checks
from xlec.cycle.language import as_field
from xlec.cycle.movement.blocks import CURVES, PARAMETERS, Block, blocks_of, joined
from xlec.cycle.movement.changes import Changes
from xlec.cycle.movement.ends import as_reported, chosen_figures, doubts
from xlec.cycle.movement.walk import Figures, Walk
from xlec.cycle.results import Movement, Step
from xlec.cycle.saved import Figure, Saved

_ROUNDING = 1e-11  # a change of this share of a figure is no change
RECALCULATED, FORMULAS, RELEASE = "Version of xlec", "Formulas", "Version of the template"
ORDER = (
    "The steps are taken in the order shown, each on top of those before it. So they add up "
    "exactly, and what two changes do only together counts in the later one."
)
_REPORTED = (
    "This version of xlec gets other figures than {file} stores, from the same inputs. The "
    "movement starts at the stored ones, and its first step is that difference."
)
_LAID_OUT = (
    "{step} changes the workbook's layout, so the step also holds any change of the formulas."
)
_EARLY = "{step} is taken early, since only the older workbook can hold both versions of it."
_PRICED = (
    "The assets are given at their market values, so a new curve does not reprice them. What "
    "rates did to their prices is in the step that changes the assets."
)


def movement(
    old: Saved,
    new: Saved,
    figures: Sequence[Figure | str] | None = None,
    *,
    by_input: bool = False,
    both_orders: bool = False,
) -> Movement:
    """The change of `figures`, by default the headlines, attributed to blocks of inputs.

    `by_input` makes a step of each cell or table. `both_orders` takes about twice as long, and
    also finds each step's effect in the reverse order.
    """
    return attributed(Changes(old, new), figures, by_input, both_orders)


def attributed(
    changes: Changes, wanted: Sequence[Figure | str] | None, by_input: bool, both_orders: bool
) -> Movement:
    old, new = changes.old, changes.new
    figures, left_out = chosen_figures(old.saved, new.saved, wanted)
    reported = as_reported(old, figures)
    warnings = (*left_out, *doubts(changes, figures, bool(reported)))
    notes = list(warnings)
    if not figures:
        return Movement((), {}, {}, (), warnings, warnings)
    first, last = (_figures(side.saved, figures) for side in (old, new))
    excused = {s.comparable(x) for s in (old, new) for x in failed_checks(s.saved.recalculation)}
    blocks = blocks_of(changes.inputs, by_input)
    back = Walk(new, old, last, excused)
    undone, unplaced = back.through([block for block in reversed(blocks) if block.shared])
    early, neither = Walk(old, new, first, excused).through(unplaced[::-1])
    laid_out = [block for block in blocks if block in neither or _has_own_place(block)]

    levels = [*(stage.figures for stage in reversed(undone)), last]
    later = [stage.block for stage in reversed(undone)]
    path: list[tuple[Words, tuple[str, ...], Figures]] = []
    if reported:
        path.append((RECALCULATED, (), first))
        notes.append(Phrase(_REPORTED, file=old.saved.source.name))
    path += [(stage.block.label, stage.block.shared, stage.figures) for stage in early]
    is_gap = not _are_close(path[-1][2] if path else first, levels[0])
    if labels := _model_labels(changes, laid_out, is_gap):
        names = (n for b in laid_out for n in b.names if b in neither or n not in b.shared)
        path.append((joined(labels), tuple(names), levels[0]))
    path += [(b.label, b.shared, level) for b, level in zip(later, levels[1:], strict=True)]
    before = reported or (first if path else last)
    moves = pairwise([before, *(level for *_, level in path)])
    steps = [Step(a, b, _less(*move)) for (a, b, _), move in zip(path, moves, strict=True)]
    if both_orders and len(later) > 1:
        effects = _reversed_effects(back, later, levels[0], last)
        steps[-len(later) :] = [
            replace(step, reversed_effects=each)
            for step, each in zip(steps[-len(later) :], effects, strict=True)
        ]

    if laid_out and not changes.is_of_another_release:
        notes.append(Phrase(_LAID_OUT, step=_quoted(joined(labels))))
    notes += [Phrase(_EARLY, step=_quoted(stage.block.label)) for stage in early]
    taken = [*(stage.block for stage in early), *neither, *later]
    notes += [Phrase(block.reason, step=_quoted(block.label)) for block in taken if block.reason]
    has_prices = any(name.endswith("assets_maturity") for name in new.areas)
    if has_prices and any(CURVES in b.labels and not _has_assets(b) for b in taken):
        notes.append(_PRICED)
    notes += [ORDER] * (len(steps) > 1)
    return Movement(tuple(figures), before, last, tuple(steps), tuple(notes), warnings)


def _figures(saved: Saved, figures: Sequence[Figure]) -> Figures:
    values = {figure.name: saved.recalculation.value(figure.name) for figure in figures}
    return {name: value for name, value in values.items() if isinstance(value, float)}


def _less(then: Figures, now: Figures) -> Figures:
    return {name: now[name] - then[name] for name in now}


def _are_close(one: Figures, other: Figures) -> bool:
    return all(math.isclose(one[name], other[name], rel_tol=_ROUNDING) for name in one)


def _has_own_place(block: Block) -> bool:
    return any(change.lone or change.is_relabelled for change in block.changes)


def _has_assets(block: Block) -> bool:
    return any(name.endswith("assets_value") for name in block.names)


def _quoted(label: Words) -> Words:
    return Phrase('"{a}"', a=as_field(label))


def _model_labels(changes: Changes, laid_out: Sequence[Block], is_gap: bool) -> list[Words]:
    """What the step between the two workbooks holds. There is none if they work alike."""
    old, new = changes.old, changes.new
    labels: list[Words] = []
    if changes.is_of_another_release:
        labels.append(RELEASE)
        laid_out = [block for block in laid_out if not _has_own_place(block)]
    else:
        # xlec writes some formulas for the data, so only a user's edit is sure to be a step.
        edited = [([e.found for e in side.edits], side.adopted) for side in (old, new)]
        labels += [FORMULAS] * bool(edited[0] != edited[1] and changes.formulas)
    if old.saved.language != new.saved.language:
        labels.append("Language")
    data = [block for block in laid_out if block.place[0] < PARAMETERS]
    labels += [label for block in data or laid_out for label in block.labels]
    return labels or [FORMULAS] * is_gap


def _reversed_effects(
    back: Walk, blocks: Sequence[Block], start: Figures, end: Figures
) -> Iterator[Figures | None]:
    """In the reverse order the first block comes last, so it is the first to be undone."""
    for now, then in pairwise([end, *back.levels(blocks[:-1]), start]):
        yield _less(then, now) if then and now else None
