"""Whether two spellings name one company."""

from collections.abc import Sequence

from xlec.core.labels import folded, owner_key, words_of
from xlec.intake.parsing.numbers import is_missing_marker

_COMMON_WORDS = {
    *("insurance", "assurance", "insurer", "company", "group", "life", "general", "mutual", "the"),
    *("seguros", "aseguradora", "compania", "grupo", "financiero", "vida", "generales", "mexico"),
    *("del", "las", "los", "and", "ltd", "limited", "plc", "inc", "sab", "sapi"),
}
Named = tuple[str, str]  # a company's name and its code


def company_key(name: str | None) -> str:
    """A name or a code less its case, accents, punctuation, legal form and leading zeros.

    It is empty if the text names nobody, as "N/A" and "000" do.
    """
    text = folded(name or "")
    key = owner_key(text).replace(" ", "").lstrip("0")
    return "" if is_missing_marker(text) or text == "n/c" else key


def are_alike(one: str, other: str) -> bool:
    """Whether they are one name, or share a word that most insurers' names lack."""
    shared = set(words_of(one)) & set(words_of(other)) - _COMMON_WORDS
    return company_key(one) == company_key(other) or any(len(word) > 2 for word in shared)


def matched(earlier: Sequence[Named], later: Sequence[Named]) -> dict[int, int]:
    """For each later company that was there before, its earlier position. None is used twice.

    Both name and code count first, then the name alone, since a code is more easily mistyped.
    """
    found: dict[int, int] = {}
    for parts in ((0, 1), (0,), (1,)):
        taken = set(found.values())
        free: dict[tuple[str, ...], list[int]] = {}
        for position, company in enumerate(earlier):
            if position not in taken:
                free.setdefault(tuple(company_key(company[n]) for n in parts), []).append(position)
        for position, company in enumerate(later):
            key = tuple(company_key(company[n]) for n in parts)
            if position not in found and all(key) and free.get(key):
                found[position] = free[key].pop(0)
    return found
