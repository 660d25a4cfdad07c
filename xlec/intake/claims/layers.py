"""A layer of reinsurance as it is typed: 4m xs 1m."""

import math
import re
from dataclasses import fields
from typing import Any

from xlec.core.checks import option
from xlec.core.errors import ShapeError
from xlec.core.labels import label_key
from xlec.core.premium.programme import Treaty
from xlec.intake.claims.tables import UNLIMITED
from xlec.intake.parsing.numbers import parse_number

_LAYER = re.compile(r"(.+?)\s*(?:xs|x/s|in excess of)\s*(.+)", re.IGNORECASE)
_TERM = re.compile(r"[,;]\s*(?=[^\W\d][\w -]*=)")
_MULTIPLES = {"k": 1e3, "m": 1e6, "bn": 1e9}


def typed_amount(text: str) -> float:
    """A number, which may end in k, m or bn."""
    digits, suffix = re.findall(r"(?is)^(.*?)(k|m|bn|)$", text.strip())[0]
    value = parse_number(digits) * _MULTIPLES.get(suffix.lower(), 1)
    return float(f"{value:.15g}")


def parse_layer(text: str) -> Treaty:
    """From "4m xs 1m", and perhaps ", reinstatements=2, price=150k"."""
    first, *others = _TERM.split(text)
    if not (amounts := _LAYER.fullmatch(first.strip())):
        raise ShapeError('write a layer as in "4m xs 1m" or "4m xs 1m, reinstatements=2".')
    limit = math.inf if label_key(amounts[1]) in UNLIMITED else typed_amount(amounts[1])
    terms: dict[str, Any] = {"retention": typed_amount(amounts[2])}
    terms["limit"] = limit if limit < math.inf else None
    names = [f.name for f in fields(Treaty) if f.name not in (*terms, "quota_share")]
    for term in others:
        word, _, value = term.partition("=")
        short = {"aad": "annual_deductible", "aal": "annual_limit"}.get(label_key(word), word)
        name = option("term", short, names)
        if name in terms:
            raise ShapeError(f"{name} is given twice. Give it once.")
        terms[name] = value.strip() if name == "line" else typed_amount(value)
    return Treaty(**terms)
