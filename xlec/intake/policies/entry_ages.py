"""A file of model points that counts ages and terms from each policy's issue, as lifelib's do."""

import math
from dataclasses import replace
from itertools import compress
from typing import Any

from xlec.core.errors import LabelError
from xlec.core.messages import counted, quoted
from xlec.intake.policies.doubts import FROM_ISSUE, STILL_TO_RUN
from xlec.intake.tables.body import Body
from xlec.intake.tables.spec import TableSpec, optional
from xlec.intake.tables.units import without_units
from xlec.intake.tables.vocabulary import has_word

_ENTRY_AGE = optional(
    "age at entry",
    "number",
    "entry age, issue age, age at issue, edad de entrada, edad de emisión, edad de contratación",
)
_PERIODS = ("term", "premium_term", "deferral")


def with_entry_ages(spec: TableSpec) -> TableSpec:
    """`spec`, for a table that may have ages at entry in place of today's."""
    fields = (replace(f, default=None) if f.name == "age" else f for f in spec.fields)
    needs = (("age", _ENTRY_AGE.name), *spec.one_of)
    return replace(spec, fields=(*fields, _ENTRY_AGE), one_of=needs)


def take_entry_ages(body: Body, spec: TableSpec) -> bool:
    """Make `body` a table of `spec` again, and say whether its ages are those at entry."""
    columns, body.spec = body.header.columns, spec
    at_entry = columns.pop(_ENTRY_AGE.name, [])
    if "age" in columns:
        return False
    columns["age"] = at_entry
    if elapsed := [c for c, x in enumerate(body.headings) if without_units(x) == "duration"]:
        columns.setdefault("years_in_force", elapsed)
    if "years_in_force" not in columns:
        raise LabelError(
            f"{body.where}: {quoted(body.headings[at_entry[0]])} is not the age today. Add a "
            "column age, or a column years_in_force, with 0 for a new policy."
        )
    return True


def bring_to_today(body: Body, columns: dict[str, list[Any]]) -> None:
    """Add the whole years in force to each age, and take them off each period."""
    elapsed = columns["years_in_force"]
    past = columns["years_in_force"] = [math.floor(years + 1e-9) for years in elapsed]
    columns["age"] = [age + years for age, years in zip(columns["age"], past, strict=True)]
    in_force = quoted(body.headings[body.column("years_in_force")])
    body.notes.append(f"Each age is that at entry plus the whole years of {in_force}.")
    if past != elapsed:
        body.doubt(
            f"{in_force} is rounded down to whole years, so each policy is valued as at its last "
            "anniversary. To round it otherwise, give today's ages and remaining terms."
        )
    for name in filter(body.has, _PERIODS):
        if has_word(heading := body.headings[body.column(name)], STILL_TO_RUN):
            continue
        pairs = zip(columns[name], past, strict=True)
        columns[name] = [None if x is None else max(x - years, 0) for x, years in pairs]
        body.headings[body.column(name)] = f"remaining {name}"
        said = f"{quoted(heading)} is taken to count from issue, less {in_force}."
        if has_word(heading, FROM_ISSUE):
            body.notes.append(said)
        else:
            body.doubt(f"{said} If it does not, give today's ages and remaining terms.")
    _keep_those_in_force(body, columns)


def _keep_those_in_force(body: Body, columns: dict[str, list[Any]]) -> None:
    terms = columns.get("term", [None] * len(body.rows))
    runs = [past >= 0 and x != 0 for past, x in zip(columns["years_in_force"], terms, strict=True)]
    if any(runs) and not all(runs):
        others = [row for row, own in zip(body.rows, runs, strict=True) if not own]
        body.doubt(
            f"Left out {counted(len(others), 'model point')} whose term is over or has yet to "
            f"start: {body.grid.rows_named(others)}. Delete them, and count any benefit still owed "
            "as another liability."
        )
        body.rows = list(compress(body.rows, runs))
        columns |= {name: list(compress(values, runs)) for name, values in columns.items()}
