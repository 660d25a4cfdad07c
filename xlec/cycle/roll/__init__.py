"""Next period's workbook, from the last one and the new files."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from xlec.books.files import UserFiles
from xlec.books.kit import Phrase
from xlec.books.kit.editing import replace_contents
from xlec.books.registry import Built, finished, user_files
from xlec.core.errors import LabelError
from xlec.core.messages import first_few
from xlec.cycle.roll.account import ACCEPTANCE, loss
from xlec.cycle.roll.composing import compose_roll
from xlec.cycle.roll.doubts import warn
from xlec.cycle.roll.earlier import Earlier
from xlec.cycle.roll.inputs import Inputs
from xlec.cycle.roll.leftovers import MOST_LISTED
from xlec.cycle.roll.merge import shown
from xlec.cycle.roll.own_work import OwnWork
from xlec.cycle.saved import open_saved
from xlec.hosts.headless import recalculate
from xlec.intake.options import ReadOptions

__all__ = ["Rolled", "roll"]

_ACROSS_MACHINES = 1e-6


@dataclass(frozen=True, repr=False)
class Rolled(Built):
    """The new workbook. Inputs are listed by their defined names."""

    kept: tuple[str, ...]  # as the user set them
    replaced: tuple[str, ...]  # by the new files and flags
    chosen: tuple[str, ...]  # again, by xlec
    cleared: tuple[str, ...]
    not_carried: tuple[str, ...]  # in words


def roll(
    old: str | os.PathLike[str],
    *,
    language: str | None = None,
    options: ReadOptions | None = None,
    file_options: Mapping[str, ReadOptions] | None = None,
    entity: str | None = None,
    currency: str | None = None,
    amounts_in: int | None = None,
    simulate: bool = False,
    reset: str | Iterable[str] = (),
    **files: Any,
) -> Rolled:
    """What `xlec roll` makes. Files and flags are named as in `build_template`.

    `reset` names inputs, files, flags or reading options that are not to be kept.
    """
    flags = user_files(options, file_options, entity, currency, amounts_in, simulate, files)
    return roll_forward(old, flags, language, [reset] if isinstance(reset, str) else reset)


def roll_forward(
    path: str | os.PathLike[str], flags: UserFiles, language: str | None, reset: Iterable[str]
) -> Rolled:
    inputs = compose_roll(open_saved(path), flags, language, reset)
    book, account = inputs.book, inputs.account
    made = _with_own_work(inputs)
    return Rolled(
        made.data,
        made.notes,
        made.recalculation,
        made.headlines,
        kept=tuple(account.kept),
        replaced=(*account.replaced, *account.given),
        chosen=tuple(account.chosen),
        cleared=tuple(account.cleared),
        not_carried=tuple(map(book.translate, account.lost)),
    )


def _with_own_work(inputs: Inputs) -> Built:
    """The book is made again if there is more to say, which only the finished one can show."""
    book, made = inputs.book, finished(inputs.book)
    work, notes, doubts = OwnWork(inputs, made.recalculation.book), list[Phrase](), list[Phrase]()
    if not inputs.is_new and (moved := "; ".join(_moved(inputs.old, made))):
        doubts.append(Phrase("No data is new, but these have moved: {items}.", items=moved))
    if work.carried:
        pattern = (
            "Your own sheets, names and cells are carried over: {items}. Their typed numbers are "
            "still the old ones."
        )
        notes.append(Phrase(pattern, items=first_few(work.carried, MOST_LISTED)))
    while (lost := _unsaid(work, inputs)) or notes or doubts:
        inputs.account.lost += lost
        book.notes[1:1] = [*notes, *map(loss, lost)]  # after the old workbook's name
        for words in (*doubts, *map(loss, lost)):
            warn(book, words)
            replace_contents(book, {ACCEPTANCE: {"": []}})
        made, notes, doubts = finished(book), [], []
        work = OwnWork(inputs, made.recalculation.book)
    if not work.carried:
        return made
    result = recalculate(work.added_to(made.data))
    return replace(made, data=result.data, recalculation=result)


def _unsaid(work: OwnWork, inputs: Inputs) -> list[Phrase]:
    said = set(map(inputs.book.translate, inputs.account.lost))
    return [words for words in work.losses() if inputs.book.translate(words) not in said]


def _moved(old: Earlier, made: Built) -> Iterator[str]:
    """With nothing new, only a lost formula or a corrected method can move a figure."""
    for name, *_ in old.saved.headlines:
        with suppress(LabelError):
            before, after = old.book.value(name), made.value(name)
            if isinstance(before, float) and not (
                isinstance(after, float) and abs(after - before) <= _ACROSS_MACHINES * abs(before)
            ):
                yield f"{name} {shown(before)} → {shown(after)}"
