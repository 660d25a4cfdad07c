"""A workbook's finished sentences in the other language, found again in the glossary."""

import functools
import re
from string import Formatter

from xlec.books.kit import Verbatim
from xlec.books.kit.language import earlier_spanish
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
        if found := _phrase(text[: gap.start()] if gap else text, source):
            rest = gap[0] + reworded(text[gap.end() :], source, target) if gap else ""
            return Verbatim(found + rest)
    return Verbatim(text)


def open_warnings(saved: Saved, language: str) -> list[Verbatim]:
    raised = raised_warnings(saved.recalculation.book)
    return [reworded(without_lead(text), saved.language, language) for text in raised]


def without_lead(warning: str) -> Verbatim:
    """A workbook's warning starts with the word for one."""
    return Verbatim(" ".join(warning.partition(":")[2].split()))


def _phrase(text: str, source: str) -> str:
    whole, patterns = _glossary(source)
    if text in whole:
        return whole[text]
    for expression, other in patterns:
        if match := expression.fullmatch(text):
            return other.format(**{k: whole.get(v, v) for k, v in match.groupdict().items()})
    return ""


@functools.cache
def _glossary(source: str) -> tuple[dict[str, str], list[tuple[re.Pattern[str], str]]]:
    pairs = translator("es").glossary.items()
    whole = dict(pairs) if source == "en" else {spanish: english for english, spanish in pairs}
    whole |= {old: whole[new] for old, new in earlier_spanish().items() if new in whole}
    patterns = []
    for phrase, other in whole.items():
        parts = list(Formatter().parse(phrase)) if "{" in phrase else []
        if sum(len(words) for words, *_ in parts) >= _FEWEST_LETTERS:
            patterns.append((_expression(parts), other))
    return whole, patterns


def _expression(parts: list[tuple[str, str | None, str | None, str | None]]) -> re.Pattern[str]:
    """A field never runs on past the end of a sentence, or of the name of a warning's module."""
    text = ""
    for words, field, _, _ in parts:
        text += re.escape(words)
        if field:
            text += f"(?P={field})" if f"<{field}>" in text else f"(?P<{field}>(?:(?![:.] ).)+?)"
    return re.compile(text)
