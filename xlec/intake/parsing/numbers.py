"""Numbers as people write them: 5.4%, 1.234,5, (1,200), $ 3 400, 25 bp."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

from xlec.core.errors import ShapeError
from xlec.core.labels import folded, tidied
from xlec.core.messages import quoted

# The power of ten that turns each unit into a decimal.
POWERS = {"decimal": 0, "percent": -2, "bp": -4}

_MISSING = frozenset(
    {
        *("", ".", "..", "...", ":", "_", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan"),
        *("nd", "n/d", "n.d.", "n.d", "#n/d", "n/e", "ne", "n.e.", "s/d", "s/i", "nc", "#nv"),
        *("null", "none", "missing", "not available", "no disponible", "no data", "sin dato"),
        *("bank holiday", "holiday"),
    }
)
_BLOOMBERG_MISSING = "#n/a "
_CODES = (
    "usd|eur|gbp|mxn|chf|jpy|cad|aud|nzd|dkk|sek|nok|brl|clp|cop|ars|pen|cny|inr|zar|pln|czk|huf|"
    "hkd|sgd|krw|uyu|udis?|mn|m\\.n\\.|kr\\.?|fr\\.?|zł|kč|pesos|euros?"
)
_CURRENCY = rf"(?:[a-z]{{0,3}}\$|[€£¥₹₩₡₱]|{_CODES})"
_NUMBER = re.compile(
    rf"""(?P<c1>{_CURRENCY})?\ ?(?P<open>\()?\ ?(?P<s1>[-+])?\ ?(?P<c2>{_CURRENCY})?\ ?(?P<s2>-)?
    (?P<body>[0-9](?:[0-9.,]|[\ '’](?=[0-9]))*|[.,][0-9]+)(?:e(?P<exponent>[-+]?[0-9]{{1,3}}))?
    (?P<s3>-)?\ ?(?P<u1>%|bps?|pbs?|{_CURRENCY})?\ ?(?P<close>\))?\ ?(?P<u2>%|{_CURRENCY})?""",
    re.VERBOSE,
)
_LONGEST = 80
# The commonest forms need no more thought. Only in 1.234 may the point part thousands.
_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_MAY_BE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")


def _grouped(marks: str, decimal: str) -> re.Pattern[str]:
    thousands = rf"[1-9][0-9]{{0,2}}([{marks}])[0-9]{{3}}(?:\1[0-9]{{3}})*"
    lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if decimal == "." else ""
    return re.compile(rf"(?:[0-9]*|{thousands}{lakhs})(?:[{decimal}][0-9]*)?")


_BODIES = {".": _grouped(", '’", "."), ",": _grouped(". '’", ",")}


class Numeral(NamedTuple):
    """A written number's value under each decimal mark, or None where that mark cannot be."""

    point: float | None
    comma: float | None
    unit: str | None = None
    currency: str | None = None

    def value(self, decimal: str) -> float | None:
        return self.point if decimal == "." else self.comma


def is_missing_marker(text: str) -> bool:
    """Whether `text` says that there is no value. A dash does not: it may mean zero."""
    word = folded(text)
    return word in _MISSING or word.startswith(_BLOOMBERG_MISSING)


def is_dash(text: str) -> bool:
    """Whether `text` is a lone dash, with or without an accounting format's currency sign."""
    return tidied(text).strip("$€£¥% ") in ("-", "--", "---")


def numeral(text: str) -> Numeral | None:
    """What `text` could be worth, before its unit is applied; None if it is not a number."""
    if _PLAIN.fullmatch(text):
        either = "." not in text or _MAY_BE_THOUSANDS.fullmatch(text)
        return Numeral(float(text) + 0.0, float(text.replace(".", "")) + 0.0 if either else None)
    text = tidied(text).lower().removeprefix("'")
    found = _NUMBER.fullmatch(text) if len(text) <= _LONGEST else None
    if found is None or bool(found["open"]) != bool(found["close"]):
        return None
    signs = [found[name] for name in ("open", "s1", "s2", "s3") if found[name]]
    marks = [found[name] for name in ("c1", "c2", "u1", "u2") if found[name]]
    unit = next((_UNITS[mark] for mark in marks if mark in _UNITS), None)
    if len(signs) > 1 or len(marks) > (1 if unit else 2):
        return None
    sign = "-" if signs and signs != ["+"] else ""
    point, comma = (_value(sign, found["body"], found["exponent"], mark) for mark in ".,")
    if point is None and comma is None:
        return None
    return Numeral(point, comma, unit, marks[-1].upper() if marks and not unit else None)


_UNITS = {"%": "percent", "bp": "bp", "bps": "bp", "pb": "bp", "pbs": "bp"}


def _value(sign: str, body: str, exponent: str | None, decimal: str) -> float | None:
    if not _BODIES[decimal].fullmatch(body):
        return None
    whole, _, fraction = body.partition(decimal)
    digits = re.sub("[^0-9]", "", whole)
    if exponent and digits != whole:
        return None
    value = float(f"{sign}{digits}.{fraction}0e{exponent or 0}") + 0.0
    return value if math.isfinite(value) else None


def scaled(value: float, power: int) -> float:
    """`value` × 10^power with no rounding noise: 4.58 percent is exactly the float 0.0458."""
    return float(Decimal(repr(float(value))).scaleb(power)) if power else value


def parse_number(text: str, decimal: str | None = None) -> float:
    """One typed cell. "5.4%" is 0.054. "1,234" is refused unless `decimal` names the mark."""
    found = numeral(text)
    if found is None:
        raise ShapeError(f"{quoted(text)} is not a number. Write one such as 1234.5 or 5.4%.")
    if decimal is not None:
        value = found.value(decimal)
    elif found.point is None:
        value = found.comma
    elif found.comma in (None, found.point) or "," not in text:
        value = found.point
    else:
        raise ShapeError(
            f"{quoted(text)} is ambiguous: it could be {found.point:.15g} or {found.comma:.15g}. "
            "Enter it as a number, not as text."
        )
    if value is None:
        raise ShapeError(f'{quoted(text)} is not a number with "{decimal}" as its decimal mark.')
    return scaled(value, POWERS[found.unit or "decimal"])


def is_currency(word: str) -> bool:
    return re.fullmatch(_CURRENCY, word) is not None
