"""The words of the cycle's books, and the way back from a saved workbook's words to English."""

import functools
from pathlib import Path

from xlec.books import modules
from xlec.books.kit.language import Phrase, Translator, Verbatim, Words, earlier_spanish


def translator(language: str) -> Translator:
    """One that has the templates' glossary, and every es.toml in this package."""
    files = sorted(Path(__file__).parent.rglob("es.toml"))
    return modules.translator(language, *(file.parent for file in files))


def in_english(text: str, language: str) -> str:
    """The glossary's phrase for a text on a sheet. One that it lacks is kept as it is written."""
    return _phrases(language).get(earlier_spanish().get(text, text)) or Verbatim(text)


def in_spanish(text: str, language: str) -> str:
    """The glossary leads only this way without doubt, so two languages are compared in Spanish."""
    return (earlier_spanish() if language == "es" else _glossary()).get(text, text)


def as_field(words: Words) -> Words:
    """Words for a field of a `Phrase`, which translates only those that are phrases too."""
    return words if isinstance(words, Phrase | Verbatim) else Phrase(words)


@functools.cache
def _glossary() -> dict[str, str]:
    return modules.translator("es").glossary


@functools.cache
def _phrases(language: str) -> dict[str, str]:
    glossary = _glossary()
    # Where several phrases have one translation, the shortest comes last and stays.
    phrases = sorted(glossary, key=len, reverse=True)
    return {glossary[phrase] if language == "es" else phrase: phrase for phrase in phrases}
