"""One return as the plausibility tests see it."""

import functools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from xlec.books.qis_return.layout import Layout
from xlec.hosts.xlsx.addresses import Position
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return

MATERIAL = 0.05  # of the company's capital: a doubt over less leaves it in the totals


class Amount(NamedTuple):
    """An input or a sum of them, at the cell of the largest."""

    value: float
    place: Position | None


def total(amounts: Sequence[Amount]) -> Amount:
    largest = max(amounts, key=lambda amount: abs(amount.value), default=Amount(0.0, None))
    return Amount(sum(amount.value for amount in amounts), largest.place)


def apart(one: float, other: float, factor: float) -> bool:
    return one > factor * other or other > factor * one


def written(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 100 else f"{number:.3g}"


def as_fields(figures: Mapping[str, float | str]) -> dict[str, str]:
    return {k: v if isinstance(v, str) else written(v) for k, v in figures.items()}


@dataclass(frozen=True)
class Accounts:
    """Amounts are in the return's own units, and a blank is 0."""

    sent: Return
    layout: Layout

    @property
    def assets(self) -> float:
        return self.result("total_assets")

    @property
    def detailed(self) -> bool:
        """Whether it lists its exposures, in place of typing most capitals."""
        return bool(self.sent.results.get("detailed"))

    def result(self, name: str) -> float:
        return float(self.sent.results.get(name) or 0.0)

    def __getitem__(self, name: str) -> float:
        return float(self.sent.inputs.get(name) or 0.0)

    def cell(self, name: str) -> Amount:
        return Amount(self[name], self.sent.place(name))

    @functools.cached_property
    def _tables(self) -> dict[str, list[dict[str, Any]]]:
        return {s.name: s.of(self.sent.inputs) for s in self.layout.sections if s.rows}

    def rows(self, table: str) -> list[dict[str, Any]]:
        return self._tables.get(table, [])

    def place(self, table: str, key: str, row: int = 0) -> Position | None:
        return self.sent.place(f"{table}_{key}", row)

    def column(self, table: str, key: str) -> list[Amount]:
        rows = enumerate(self.rows(table))
        return [Amount(row.get(key) or 0.0, self.place(table, key, n)) for n, row in rows]

    def sum(self, table: str, *keys: str) -> Amount:
        return total([amount for key in keys for amount in self.column(table, key)])

    def query(
        self,
        words: str,
        place: Position | None,
        at_stake: float = math.inf,
        *,
        reason: Reason = Reason.DISAGREES,
        basis: object = None,
        **figures: float | str,
    ) -> Query:
        """`at_stake` is roughly how far the slip would have moved capital or own funds.

        An acceptance rests on the `figures` quoted. Where any is computed, give the inputs behind
        them as `basis`, so that it outlasts a change of the study's parameters.
        """
        query = reason.at(place, rule=words, **as_fields(figures)).resting_on(basis or figures)
        return replace(query, minor=abs(at_stake) < MATERIAL * self.result("total_capital"))
