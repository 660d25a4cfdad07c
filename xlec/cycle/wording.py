"""A workbook's finished sentences in the other language, found again in the glossary."""

import functools
import re

from xlec.books.kit import Verbatim
from xlec.books.kit.language import earlier_spanish
from xlec.books.kit.wording import Phrasebook
from xlec.books.summary import raised_warnings
from xlec.cycle.language import translator
from xlec.cycle.saved import Saved

_FEWEST_LETTERS = 15  # a pattern with fewer of its own would match sentences that are not its
_BREAK = re.compile(r"(?<=\.) |: ")


def reworded(text: str, source: str, target: str) -> Verbatim:
    """What the glossary lacks, such as a reader's note on a file, stays as it is written."""
    if source == target == "es":  # an earlier release may have had other words
        text, source = reworded(text, "es", "en"), "en"
    for gap in (None, *_BREAK.finditer(text)) if source != target else ():
        if found := _phrasebook(source).find(text[: gap.start()] if gap else text):
            rest = gap[0] + reworded(text[gap.end() :], source, target) if gap else ""
            return Verbatim(found + rest)
    return Verbatim(text)


def open_warnings(saved: Saved, language: str) -> list[Verbatim]:
    raised = raised_warnings(saved.recalculation.book)
    return [reworded(without_lead(text), saved.language, language) for text in raised]


def without_lead(warning: str) -> Verbatim:
    """A workbook's warning starts with the word for one."""
    return Verbatim(" ".join(warning.partition(":")[2].split()))


@functools.cache
def _phrasebook(source: str) -> Phrasebook:
    pairs = translator("es").glossary.items()
    whole = dict(pairs) if source == "en" else {spanish: english for english, spanish in pairs}
    whole |= {old: whole[new] for old, new in earlier_spanish().items() if new in whole}
    return Phrasebook(whole, _FEWEST_LETTERS)
