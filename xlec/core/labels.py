"""People's labels, compared without regard to case, accents, spaces, hyphens and underscores."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable

from xlec.core.errors import LabelError

_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−"), "-")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_LEGAL_FORM = re.compile(r"( (s ?a ?b?|sapi|de ?c ?v|ltd|limited|plc|inc|llc|ag|se|nv|spa))+$")
_MEXICAN_FORM = re.compile(r"(?:sa|sab|sapi)?decv|sab|sapi")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]{2})")


def label_key(label: object) -> str:
    """What two spellings of one name share. Not for ratings, where a hyphen is a notch."""
    return " ".join(folded(str(label)).replace("_", " ").replace("-", " ").split())


def owner_key(name: object) -> str:
    """What two spellings of one company share: its name without punctuation or legal form."""
    return _name_and_form(name)[0]


def owner_keys(names: Iterable[Hashable]) -> dict[Hashable, str]:
    """Each name's `owner_key`, but Prudential plc and Prudential Inc stay two companies."""
    parts = {name: _name_and_form(name) for name in set(names)}
    forms = Counter(stem for stem, form in set(parts.values()) if form)
    return {x: f"{stem}, {form}" if forms[stem] > 1 else stem for x, (stem, form) in parts.items()}


def _name_and_form(name: object) -> tuple[str, str]:
    undotted = re.sub(r"(?<![0-9])\.", "", folded(str(name)))  # S.A. is SA, but 1.1 is not 11
    notched = re.sub(r"(?<=\w)\+$", " plus", undotted)
    words = re.sub(r"[\W_]+", " ", notched).strip() or label_key(name)
    stem = _LEGAL_FORM.sub("", words)
    form = words[len(stem) :].replace(" ", "").replace("limited", "ltd")
    return stem, "sa" if _MEXICAN_FORM.fullmatch(form) else form


def positions(name: str, labels: Iterable[str]) -> dict[str, int]:
    """Each label's position by its key. A repeated label is refused."""
    found: dict[str, int] = {}
    for position, label in enumerate(labels):
        first = found.setdefault(label_key(label), position)
        if first != position:
            raise LabelError(
                f'{name}: "{label}" is both item {first + 1} and item {position + 1}. '
                "Give each its own name."
            )
    return found


def folded(text: str) -> str:
    """`text` in lower case, with no accents, plain dashes and single spaces."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text.translate(_INVISIBLE))
        text = "".join(c for c in parts if not unicodedata.combining(c)).translate(_DASHES)
    return " ".join(text.casefold().split())


def tidied(text: str) -> str:
    """`text` with plain dashes and single spaces, and otherwise as it was typed."""
    if not text.isascii():
        text = text.translate(_INVISIBLE).translate(_DASHES).translate(_FULL_WIDTH)
    return " ".join(text.split())


def words_of(label: str) -> list[str]:
    """The words of a heading, whether written 'Claim amount', 'claim_amount' or 'ClaimAmount'."""
    return re.findall(r"[^\W\d_]+", folded(_CAMEL_CASE.sub(" ", label)))
