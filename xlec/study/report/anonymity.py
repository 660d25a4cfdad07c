"""A collection with numbers for names, for publication."""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from xlec.books.modules.counterparty_risk.in_return import COUNTERPARTIES
from xlec.books.modules.non_life_formula.in_return import VOLUMES
from xlec.books.modules.premium_risk.in_return import LINES
from xlec.books.modules.reserve_risk.in_return import TRIANGLES
from xlec.core.errors import InputError
from xlec.core.messages import quoted
from xlec.intake.files.archive import read_limited
from xlec.intake.files.writing import csv_text
from xlec.intake.tables.reading import read_table
from xlec.intake.tables.spec import Field, TableSpec
from xlec.study.collection import Collected
from xlec.study.report.basis import INPUTS_DIGEST, inputs_digest
from xlec.study.report.columns import OTHER_LINE
from xlec.study.report.reinsurers import Aliases, exposures
from xlec.study.returns.queries import fingerprint
from xlec.study.returns.record import Return
from xlec.study.screening.identity import matched


def _number(text: str) -> int:
    if not (found := re.fullmatch(r"([0-9]+)([.,]0+)?", text)):
        raise InputError(f"{quoted(text)} is not a company's number. Type a whole number.")
    return int(found[1])


KEY = TableSpec(
    "companies",
    (
        # As text, or a first row with a spoilt number would be taken for a heading.
        Field("number", "text", convert=_number),
        Field("company", "text"),
        *(Field(name, "text", default="") for name in ("file", "code", "series")),
    ),
    keep_totals=True,
)


class Numbered(NamedTuple):
    """A row of the key. `series` is the same in every round that has used this key."""

    number: int
    company: str
    file: str
    code: str
    series: str


def read_key(path: Path) -> list[Numbered]:
    """The numbers of earlier rounds, if the file exists."""
    if not path.exists() or len(read_limited(path).splitlines()) < 2:  # it has no number to lose
        return []
    rows = [Numbered(*row) for row in read_table(path, KEY)]
    if len({row.number for row in rows}) < len(rows):
        raise InputError(f"{path} gives one number to two companies. Give each its own.")
    return rows


def key_csv(rows: Sequence[Numbered]) -> bytes:
    return csv_text([Numbered._fields, *rows]).encode("utf-8-sig")


def anonymised(
    collected: Collected, key: Sequence[Numbered] = (), aliases: Aliases | None = None
) -> tuple[Collected, list[Numbered]]:
    """The collection without any text that an insurer wrote, and `key` with its new companies.

    New numbers follow the confidential inputs, so that no list of names reveals them. A number is
    never given again, even after its company has left.
    """
    order = [*sorted(collected.included, key=_rank), *sorted(collected.left_out, key=_rank)]
    known = matched([(row.company, row.code) for row in key], [(s.company, s.code) for s in order])
    series = next((row.series for row in key if row.series), None)
    series = series or f"K-{fingerprint([_rank(sent)[0].hex() for sent in order])}"
    rows = {row.number: row._replace(series=series) for row in key}
    numbers = {}
    for position, sent in enumerate(order):
        number = key[known[position]].number if position in known else max(rows, default=0) + 1
        code = sent.code or (rows[number].code if number in rows else "")
        rows[number] = Numbered(number, sent.company, sent.file, code, series)
        numbers[sent.file] = number
    answering = {collected.expected(sent): str(numbers[sent.file]) for sent in reversed(order)}
    hider = _Hider(collected, aliases or {})
    hidden = replace(
        collected,
        returns=tuple(
            hider.numbered(sent, numbers[sent.file])
            for sent in sorted(order, key=lambda sent: numbers[sent.file])
        ),
        accepted=frozenset(str(numbers[file]) for file in collected.accepted),
        master="",
        ignored=(),
        sources=(),
        roster=tuple(
            each._replace(code=answering.get(each, f"absent {position}"), name="")
            for position, each in enumerate(collected.roster)
        ),
        lapsed=(),
        notes=(),
        anonymous=True,
        numbering=series,
    )
    return hidden, sorted(rows.values())


def _rank(sent: Return) -> tuple[bytes, str]:
    return hashlib.sha256(json.dumps(sent.inputs, sort_keys=True).encode()).digest(), sent.file


class _Hider:
    """Keeps only the inputs that the report needs, with other names for lines and reinsurers."""

    def __init__(self, collected: Collected, aliases: Aliases) -> None:
        self.listed = {line.name for line in collected.lines}
        self.aliases = aliases
        self.reinsurers: dict[str, str] = {}

    def numbered(self, sent: Return, number: int) -> Return:
        inputs: dict[str, Any] = {"company_code": str(number)}
        results = dict(sent.results)
        if results:
            names = self._line_names(results["by_line"])
            for section in (LINES, VOLUMES, TRIANGLES):
                rows = sent.inputs.get(section.name, ())
                inputs[section.name] = [
                    [names.get(name, OTHER_LINE), *rest] for name, *rest in rows
                ]
            results["by_line"] = {names[name]: each for name, each in results["by_line"].items()}
            inputs[COUNTERPARTIES.name], results["after_default"] = self._panel(sent)
            inputs |= {"units": sent.inputs["units"], INPUTS_DIGEST: inputs_digest(sent)}
        queries = tuple(query.anonymous() for query in sent.queries)
        return Return(str(number), inputs, {}, results, queries)

    def _line_names(self, lines: Mapping[str, object]) -> dict[str, str]:
        own = [name for name in lines if name not in self.listed]
        hidden = {name: f"{OTHER_LINE} {n + 1}" if n else OTHER_LINE for n, name in enumerate(own)}
        return {name: hidden.get(name, name) for name in lines}

    def _panel(self, sent: Return) -> tuple[list[list[Any]], list[list[float]]]:
        units, rows, outcomes = sent.inputs["units"], [], []
        for key, each in exposures(sent, self.aliases).items():
            given = {
                "name": self.reinsurers.setdefault(key, f"number {len(self.reinsurers)}"),
                "bel": each.ceded / units,
                "collateral": (each.ceded - each.unsecured) / units,
            }
            rows.append([given.get(key) for key in COUNTERPARTIES.keys])
            outcomes.append([each.funds / units, each.capital / units])
        return rows, outcomes
