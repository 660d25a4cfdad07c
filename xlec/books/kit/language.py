"""A workbook's words. They are written in English, and looked up for any other language."""

import functools
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from xlec.core.checks import option
from xlec.core.messages import option_name

LANGUAGES = ("en", "es")


class Verbatim(str):
    """Text that is never translated: a user's own, a name or a code."""


class Phrase:
    """A pattern that is translated before its `{fields}` are filled in."""

    def __init__(self, pattern: str, **fields: object) -> None:
        self.pattern = pattern
        self.fields = fields


Words: TypeAlias = str | Phrase


class Translator:
    """Looks in one glossary, made of every template's file and those in `folders`."""

    def __init__(self, language: str, folders: Iterable[Path] = ()) -> None:
        self.language = option(option_name("language"), language, LANGUAGES)
        self.missing: list[str] = []
        self.glossary = dict(_templates_glossary(self.language))
        for folder in folders:
            self.glossary |= _words_in(folder.glob(f"{self.language}.toml"))

    @property
    def truth_format(self) -> str:
        """A number format for TRUE and FALSE, which LibreOffice would show as 1 and 0."""
        return '"{0}";"{0}";"{1}"'.format(self("TRUE"), self("FALSE"))

    def __call__(self, words: Words) -> Verbatim:
        if isinstance(words, Phrase):
            fields = {k: self(v) if isinstance(v, Phrase) else v for k, v in words.fields.items()}
            return Verbatim(self(words.pattern).format(**fields))
        if self.language == "en" or isinstance(words, Verbatim) or not any(map(str.isalpha, words)):
            return Verbatim(words)
        if words not in self.glossary and words not in self.missing:
            self.missing.append(words)
        return Verbatim(self.glossary.get(words, words))


@functools.cache
def _templates_glossary(language: str) -> dict[str, str]:
    return _words_in(Path(__file__).parents[1].rglob(f"{language}.toml"))


@functools.cache
def earlier_spanish() -> dict[str, str]:
    """Today's wording of each phrase that a saved workbook may hold in other words."""
    return _words_in([Path(__file__).parents[1] / "es-earlier.toml"])


def _words_in(files: Iterable[Path]) -> dict[str, str]:
    tables = (tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted(files))
    return {english: other for table in tables for english, other in table.items()}
