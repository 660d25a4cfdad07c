"""A collection as long tables: a row for each figure, and a row for each input."""

from collections.abc import Iterator
from typing import Any

from xlec.books.sections import Field, Section
from xlec.intake.files.writing import csv_text
from xlec.study.collection import HEADER, Collected
from xlec.study.returns.fields import MONEY_KINDS
from xlec.study.returns.record import Return

INPUTS_HEADER = (
    "company", "code", "file", "in_totals", "valuation_date", "section", "row", "field", "value",
    "unit", "text",
)  # fmt: skip


def tidy_csv(collected: Collected) -> str:
    return csv_text([HEADER, *collected.rows()])


def inputs_csv(collected: Collected) -> str:
    """Every input that could be read, also from returns that are left out."""
    rows: list[tuple[object, ...]] = [INPUTS_HEADER]
    for sent in collected.returns:
        is_counted, day = not collected.excluding(sent), sent.inputs.get("valuation_date")
        for section in collected.layout.sections:
            for row, field, value in _cells(sent, section):
                if value is not None:
                    who = sent.company, sent.code, sent.file, is_counted, day
                    rows.append((*who, section.name, row, field.key, *_stated(sent, field, value)))
    return csv_text(rows)


def _cells(sent: Return, section: Section) -> Iterator[tuple[int | None, Field, Any]]:
    if not section.rows:
        yield from ((None, field, sent.inputs.get(field.key)) for field in section.fields)
        return
    for number, row in enumerate(sent.inputs.get(section.name) or (), start=1):
        yield from ((number, *pair) for pair in zip(section.fields, row, strict=True))


def _stated(sent: Return, field: Field, value: Any) -> tuple[float | None, str | None, str | None]:
    """The value, its unit and its text. An amount is in single units, if the units are known."""
    units, currency = sent.inputs.get("units"), sent.inputs.get("currency")
    if isinstance(value, str):
        is_scaled = field.kind == "severity" and units
        return None, f"{units:.0f} {currency}" if is_scaled else None, value
    if field.kind not in MONEY_KINDS:
        return value, None, None
    return (value * units, currency, None) if units else (value, "unknown", None)
