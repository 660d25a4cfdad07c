"""Finished sentences in another language, found again among a glossary's patterns."""

import functools
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from string import Formatter

from xlec.books.kit.language import Verbatim

_DOUBTS = Path(__file__).parents[1] / "doubts"
_SENTENCE_END = re.compile(r"(?<=\.) ")


class Phrasebook:
    """A pattern needs `fewest_letters` of its own, so as not to match what is not its."""

    def __init__(self, phrases: Mapping[str, str], fewest_letters: int = 1) -> None:
        self._whole = phrases
        self._patterns = []
        for phrase, other in phrases.items():
            parts = list(Formatter().parse(phrase)) if "{" in phrase else []
            if sum(len(words) for words, *_ in parts) >= fewest_letters:
                self._patterns.append((_expression(parts), other))

    def find(self, text: str) -> str:
        """Empty if no phrase fits. A field that is itself a phrase is translated too."""
        if text in self._whole:
            return self._whole[text]
        for expression, other in self._patterns:
            if match := expression.fullmatch(text):
                return other.format(**{k: self.find(v) or v for k, v in match.groupdict().items()})
        return ""


def reader_doubt(doubt: str, language: str) -> Verbatim:
    """A reader writes in English, after the file's name. It is translated whole, or not at all."""
    name, colon, text = doubt.partition(": ")
    sentences = list(map(_doubts_in(language).find, _SENTENCE_END.split(text)))
    return Verbatim(name + colon + " ".join(sentences) if all(sentences) else doubt)


@functools.cache
def _doubts_in(language: str) -> Phrasebook:
    path = _DOUBTS / f"{language}.toml"
    return Phrasebook(tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {})


def _expression(parts: list[tuple[str, str | None, str | None, str | None]]) -> re.Pattern[str]:
    """A field never runs on past the end of a sentence, or of the name of a warning's module."""
    text = ""
    for words, field, _, _ in parts:
        text += re.escape(words)
        if field:
            text += f"(?P={field})" if f"<{field}>" in text else f"(?P<{field}>(?:(?![:.] ).)+?)"
    return re.compile(text)
