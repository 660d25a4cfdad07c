"""Two workbooks of one template: what differs, and what each block of it did to the figures."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from xlec.books.kit import Phrase
from xlec.books.summary import raised_warnings
from xlec.core.errors import InputError
from xlec.cycle.diff.book import compose
from xlec.cycle.diff.listing import Difference, listed
from xlec.cycle.diff.text import listing_lines, movement_lines
from xlec.cycle.language import translator
from xlec.cycle.movement import attributed
from xlec.cycle.movement.changes import Changes
from xlec.cycle.reports import written
from xlec.cycle.results import Movement
from xlec.cycle.saved import Saved, open_saved
from xlec.hosts.files import write_output
from xlec.hosts.headless import freeze

__all__ = ["Compared", "compare"]

EXAMPLES = 3


@dataclass(frozen=True, repr=False)
class Compared:
    """It prints as `xlec diff` does."""

    old: Saved
    new: Saved
    differences: tuple[Difference, ...]
    movement: Movement

    def lines(self, language: str = "en") -> list[str]:
        say = translator(language)
        return [*listing_lines(say, self.differences), *movement_lines(say, self.movement)]

    def workbook(self, language: str | None = None) -> bytes:
        """An .xlsx file of values and charts, by default in the language of NEW."""
        language = language or self.new.language
        book = compose(self.old, self.new, self.differences, self.movement, language)
        return freeze(written(book))

    def save(self, path: str | os.PathLike[str], language: str | None = None) -> None:
        """Write the workbook. A file that it would replace is kept beside it."""
        write_output(Path(path), self.workbook(language))

    def __repr__(self) -> str:
        return "\n".join(self.lines())


def compare(
    old: Saved | str | os.PathLike[str],
    new: Saved | str | os.PathLike[str],
    figures: Sequence[str] | None = None,
    *,
    by_input: bool = False,
    both_orders: bool = True,
    examples: int | None = EXAMPLES,
) -> Compared:
    """What `xlec diff` finds. `figures` are defined names, by default those of the headlines.

    `examples` is how many differences of each table are listed, or None for all.
    """
    if examples is not None and examples < 1:
        raise InputError(f"examples is {examples}. Give 1 or more, or None for all.")
    changes = Changes(*(x if isinstance(x, Saved) else open_saved(x) for x in (old, new)))
    first, second = changes.old.saved, changes.new.saved
    found = attributed(changes, figures, by_input, both_orders)
    pattern = "{file} has warnings ({count}): read them on its Results."
    counts = ((x.source.name, len(raised_warnings(x.recalculation.book))) for x in (first, second))
    warned = [Phrase(pattern, file=file, count=count) for file, count in counts if count]
    found = replace(found, notes=(*warned, *found.notes), doubts=(*warned, *found.doubts))
    return Compared(first, second, tuple(listed(changes, examples)), found)
