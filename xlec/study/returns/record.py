"""What is known of one return once it has been read and recomputed."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, field, replace
from typing import Any

from xlec.hosts.xlsx.addresses import Position
from xlec.study.returns.queries import Query, Reason


@dataclass(frozen=True)
class Return:
    """Inputs and results are by defined name, in the return's own units. None is "not applicable".

    `places` has each input's cell, or a column's cells. A return that failed has no results.
    """

    file: str = ""
    inputs: dict[str, Any] = field(default_factory=dict)
    places: dict[str, list[Position]] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    queries: tuple[Query, ...] = ()
    signed_on: str = ""  # as the return itself records them, in ISO form
    saved_at: str = ""
    format: int = 0  # of the form that it was made on, if it could be read
    doubts: tuple[Query, ...] = ()  # from its tests against itself, until they join the queries

    @property
    def company(self) -> str:
        return str(self.inputs.get("company_name") or self.file)

    @property
    def code(self) -> str:
        return str(self.inputs.get("company_code") or "")

    @property
    def is_replaced(self) -> bool:
        """Whether it is a copy or an earlier version of another file."""
        return any(query.is_settled for query in self.queries)

    def place(self, name: str, row: int = 0) -> Position | None:
        cells = self.places.get(name, [])
        return cells[row] if row < len(cells) else None

    def queried(self, *queries: Query) -> "Return":
        return replace(self, queries=(*self.queries, *queries))

    def to_record(self) -> dict[str, Any]:
        """Plain data for the store, without the file's name, which may change."""
        return {
            "inputs": self.inputs,
            "places": {name: _column(cells) for name, cells in self.places.items() if cells},
            "results": self.results,
            "queries": _plain(self.queries),
            "file": [self.signed_on, self.saved_at, self.format],
            "doubts": _plain(self.doubts),
        }

    @classmethod
    def from_record(cls, file: str, record: dict[str, Any]) -> "Return":
        places = {
            name: [Position(sheet, row, column) for row in rows]
            for name, (sheet, column, rows) in record["places"].items()
        }
        signed_on, saved_at, format = record["file"]
        queries, doubts = _queries(record["queries"]), _queries(record["doubts"])
        inputs, results = record["inputs"], record["results"]
        return cls(file, inputs, places, results, queries, signed_on, saved_at, format, doubts)


def _column(cells: Sequence[Position]) -> tuple[str, int, list[int]]:
    return cells[0].sheet, cells[0].column, [at.row for at in cells]


def _plain(queries: Sequence[Query]) -> list[list[Any]]:
    return [[query.reason.name, *astuple(query)[1:]] for query in queries]


def _queries(plain: Sequence[Sequence[Any]]) -> tuple[Query, ...]:
    return tuple(Query(Reason[reason], *rest) for reason, *rest in plain)
