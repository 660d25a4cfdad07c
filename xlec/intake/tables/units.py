"""The unit that a heading states: percent, per mille, thousands, months, a currency."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from xlec.core.currencies import known_currency
from xlec.core.labels import folded, words_of
from xlec.core.messages import quoted
from xlec.intake.parsing.numbers import is_currency, numeral
from xlec.intake.parsing.tenors import unit_of


class Scale(NamedTuple):
    """A value times 10^power is a decimal, or an amount in whole units."""

    name: str
    power: int


_MAJOR = "eur|usd|gbp|chf|jpy|mxn"
_MONEY = rf"(?:[$€£]|{_MAJOR})"
PERCENT = (
    r"\b(?:per ?cent(?:ages?)?|pct|pcpa|porcentajes?|por ?ciento|prozent|procent"
    r"|pour ?cent(?:age)?)\b"
)
BASIS_POINTS = r"\b(?:bps?|pbs?|basis ?points?|puntos bas(?:e|icos))\b"
# In order, since "per thousand" is no "thousand", and "miles de millones" are no "millones".
_SCALES = {
    Scale("per mille", -3): r"‰|\b(?:per ?mille?|por mil|al millar|(?:per|por) (?:1[,. ]?000"
    r"|thousand))\b|\b1[,. ]?000(?= ?[*×·]? ?q)|(?<=qx) ?[*×x] ?1[,. ]?000\b",
    Scale("percent", -2): rf"(?<![0-9])%|{PERCENT}",
    Scale("basis points", -4): BASIS_POINTS,
    Scale("billions", 9): rf"\b(?:billions?|(?:miles de|mil) millones|{_MONEY}?bn)\b",
    Scale("millions", 6): rf"\b(?:millions?|millones|mio|mln|mdp|m{_MONEY})\b"
    rf"|{_MONEY} ?m[mn]?\b|\bm[$€£]|\(mm?\)",
    Scale("thousands", 3): rf"\b(?:thousands?|miles|tsd|k{_MONEY})\b|{_MONEY} ?(?:k|000s?)\b"
    r"|\bk[$€£]|\(k\)|\bk$|(?<![0-9])(?<![0-9][,.])['’]?000'?s?\b|\bx ?1[,. ]?000\b(?![,.]0)",
}
_FILLERS = frozenset({"in", "en", "of", "de"})
_NO_CURRENCIES = frozenset({"udi", "udis", "mn", "pen", "cop", "fr"})  # they are also other words


def scale_in(text: str) -> tuple[Scale | None, str]:
    """The scale that `text` states, and the rest of it."""
    text = folded(text).replace("_", " ")
    for scale, pattern in _SCALES.items():
        rest, found = re.subn(pattern, " ", text)
        if found:
            return scale, rest
    return None, text


def time_unit_in(text: str) -> str | None:
    """The code y, m, w or d. A lone letter counts only in brackets."""
    words = [word for word in words_of(text) if len(word) > 2]
    words += re.findall(r"\(([ymwd])\)", folded(text))
    return next(filter(None, map(unit_of, words)), None)


def currency_named(word: str) -> str | None:
    """The code of a sign or a word that goes with amounts. $ and its like stay as they are."""
    word = folded(word)
    known = is_currency(word) and word not in _NO_CURRENCIES
    return known_currency(word) or word.upper() if known else None


def currency_in(text: str) -> str | None:
    """One of the usual currencies that a heading names, in any case."""
    signs = re.findall(r"[€£]|\b(?:us|mx)\$", text.lower())
    return next(filter(None, map(currency_named, [*words_of(text), *signs])), None)


def currency_shown(cell: object) -> str | None:
    """That of an amount such as US$1,200."""
    found = numeral(cell) if isinstance(cell, str) else None
    return known_currency(found.currency) if found and found.currency else None


def codes_in(text: str) -> list[str]:
    """Every currency whose code is a word of `text`. In lower case, only a major one counts."""
    found = re.findall(rf"(?<![A-Za-z])(?:[A-Z]{{3}}|{_MAJOR})(?![A-Za-z])|[€£]", text)
    return list(dict.fromkeys(filter(None, map(known_currency, found))))


def scale_notes(texts: Iterable[str]) -> list[str]:
    """For the first of a table's headings and titles that says thousands, millions or billions."""
    for text in texts:
        if (scale := scale_in(text)[0]) and scale.power > 0:
            return [
                f"{quoted(text)} says {scale.name}. The amounts are read as they are written, so "
                f"results are in {scale.name} too."
            ]
    return []


def without_units(text: str) -> str:
    """A heading less its units: "Term (in months)" is "term"."""
    words = re.findall(r"[^\W_]+", re.sub(r"\([ymwd]\)", "", scale_in(text)[1]))
    kept = [w for w in words if not (currency_named(w) or (len(w) > 2 and unit_of(w)))]
    while kept and kept[-1] in _FILLERS:
        kept.pop()
    return " ".join(kept)
