"""Puts a prefix on the names that some blocks define, so that modules can share a workbook."""

from collections.abc import Iterable
from dataclasses import fields, replace
from typing import Any

from xlec.books.kit.block import Block
from xlec.books.kit.calls import NAME_OR_OTHER
from xlec.books.kit.canvas import Formula
from xlec.books.kit.charts import Chart, Series
from xlec.books.kit.front import Alternative
from xlec.books.kit.lines import Headlines
from xlec.books.kit.rules import Rule
from xlec.books.kit.tables import Column

_FIELDS_WITH_NAMES = ("name", "formula", "x", "y", "title_from", "when")


class Prefixer:
    def __init__(self, prefix: str, names: Iterable[str]) -> None:
        self._renamed = {name.lower(): prefix + name for name in names}

    def formula(self, text: str) -> str:
        return NAME_OR_OTHER.sub(lambda piece: self._renamed.get(piece[0].lower(), piece[0]), text)

    def __call__(self, item: Any) -> Any:
        """A block, or any part of one, with its names changed."""
        if isinstance(item, Formula):
            return Formula(self.formula(item))
        if isinstance(item, Rule) and isinstance(source := item.options.get("source"), str):
            return Rule({**item.options, "source": self.formula(source)}, item.message)
        if isinstance(item, Headlines):
            return Headlines([(self(a), self.formula(name), b) for a, name, b in item.figures])
        if isinstance(item, Block | Column | Chart | Series | Alternative):
            parts: Any = item
            changed = {f.name: self._field(f.name, getattr(item, f.name)) for f in fields(parts)}
            return replace(parts, **changed)
        if isinstance(item, list | tuple):
            return [self(part) for part in item]
        if isinstance(item, dict):
            return {key: self(part) for key, part in item.items()}
        return item

    def _field(self, name: str, value: Any) -> Any:
        if name == "names":
            return [self.formula(each) for each in value]
        holds_names = name in _FIELDS_WITH_NAMES and isinstance(value, str)
        return self.formula(value) if holds_names else self(value)
