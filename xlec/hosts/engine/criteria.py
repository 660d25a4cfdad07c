"""Which cells meet a criterion such as 5, ">=2%", "<>" or "mot*"."""

import math
import operator
import re
from collections.abc import Callable
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np

from xlec.catalogue.cells import CellError
from xlec.core.checks import Floats, Mask
from xlec.hosts.engine.operators import collated, has_wildcards, sort_key, wildcard_pattern
from xlec.hosts.xlsx.values import Failure, Scalar, Uncomputable, to_number, to_serial, unsupported

_ORDERS: dict[str, Callable[[Any, Any], Any]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
_SIGN = re.compile("<=|>=|<>|[<>=]|")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


class Cells:
    """A range's cells, row by row, prepared for many criteria."""

    def __init__(self, cells: list[Scalar], date1904: bool) -> None:
        self.cells, self._date1904 = cells, date1904
        self.numbers: Floats = np.array([c if type(c) is float else math.nan for c in cells])
        # Whatever is not a number is known by a code, which equal texts share.
        self._code_of: dict[object, int] = {}
        self._codes = np.full(len(cells), -1)
        others = np.flatnonzero(np.isnan(self.numbers))
        self._codes[others] = [
            self._code_of.setdefault(_key(cells[index]), len(self._code_of))
            for index in others.tolist()
        ]

    @cached_property
    def errors(self) -> Mask:
        return self._where(lambda key: isinstance(key, CellError))

    def meeting(self, criterion: Scalar) -> Mask:
        if not isinstance(criterion, str):
            return self._equal(0.0 if criterion is None else criterion)
        if not criterion:
            return self._equal(None) | self._equal("")
        sign = _SIGN.findall(criterion)[0]
        wanted = self._operand(criterion.removeprefix(sign), ordered=sign in _ORDERS)
        if sign == "<>":  # unlike "=5", it does not take the text "5" for the number
            return ~(self.numbers == wanted if type(wanted) is float else self._equal(wanted))
        if sign not in _ORDERS:
            return self._equal(wanted)
        holds, bound = _ORDERS[sign], _key(wanted)
        if type(wanted) is float:
            return np.asarray(holds(self.numbers, wanted))
        if isinstance(bound, str):
            limit = sort_key(bound)
            return self._where(lambda key: isinstance(key, str) and holds(sort_key(key), limit))
        return self._where(lambda key: type(key) is type(bound) is bool and holds(key, bound))

    def _operand(self, text: str, ordered: bool) -> Scalar:
        if text.upper() in ("", "TRUE", "FALSE"):
            return text.upper() == "TRUE" if text else None
        if CellError(text.upper()) in self._code_of:
            return CellError(text.upper())
        try:
            return self._number(text)
        except Failure:
            return text
        except Uncomputable:  # a label such as "1-5" is safe among texts, whatever the region
            if ordered or not np.isnan(self.numbers).all():
                raise
            return text

    def _number(self, text: str) -> float:
        try:
            if _ISO_DATE.fullmatch(text):
                return to_serial(date.fromisoformat(text), self._date1904)
        except ValueError:
            pass
        return to_number(text)

    def _equal(self, wanted: Scalar) -> Mask:
        if type(wanted) is float:
            return np.asarray((self.numbers == wanted) | (self._spelled_numbers == wanted))
        if isinstance(wanted, str) and has_wildcards(wanted):
            if "~" in re.sub("~[*?~]", "", wanted):
                raise unsupported(f'the criterion "{wanted[:40]}"', "Write a tilde as ~~.")
            matches = wildcard_pattern(wanted).fullmatch
            return self._where(lambda key: isinstance(key, str) and bool(matches(key)))
        return np.asarray(self._codes == self._code_of.get(_key(wanted), -2))

    @cached_property
    def _spelled_numbers(self) -> Floats:
        def read(key: object) -> float:
            try:
                return self._number(key) if isinstance(key, str) else math.nan
            except (Failure, Uncomputable):
                return math.nan

        return np.array([*map(read, self._code_of), math.nan]).take(self._codes)

    def _where(self, holds: Callable[[object], bool]) -> Mask:
        return np.array([*map(holds, self._code_of), False]).take(self._codes)


def _key(cell: Scalar) -> object:
    if isinstance(cell, CellError):
        return CellError(cell.code)
    return collated(cell) if isinstance(cell, str) else cell
