"""A table's records, read by its specification from a file's grid or from worksheet cells."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import folded
from xlec.core.messages import column_letters, counted, listed, quoted
from xlec.core.totals import adds_up, says_total
from xlec.intake.files.grid import text_of
from xlec.intake.tables import vocabulary
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import extra_headed, is_identifier, resembles
from xlec.intake.tables.spec import ExtraColumn
from xlec.intake.tables.units import currency_named, scale_in, scale_notes
from xlec.intake.tables.values import read_column

if TYPE_CHECKING:
    import pandas as pd

    from xlec.intake.files.containers import Source
else:
    Source = Any  # worksheet functions must load without the file readers

_ONE_CURRENCY = "Amounts in different currencies cannot be added: give each currency on its own."
_CURRENCIES = ExtraColumn((), "refuse", _ONE_CURRENCY, if_varied=True)


@dataclass(frozen=True, eq=False, repr=False)
class Records:
    """A list of values for each field, in the order of the specification.

    `notes` say what was inferred or left out, and `warnings` are doubts that could change a result.
    """

    columns: Mapping[str, list[Any]]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()

    def __getitem__(self, name: str) -> list[Any]:
        return self.columns[name]

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return zip(*self.columns.values(), strict=True)

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def __repr__(self) -> str:
        return f"Records({counted(len(self), 'row')} of {', '.join(self.columns)})"

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(dict(self.columns))


def read_fields(body: Body, names: Iterable[str] | None = None) -> dict[str, list[Any]]:
    """The values of those fields, or of all. Every other column is accounted for."""
    fields = body.spec.fields if names is None else list(map(body.spec.field, names))
    columns = {field.name: read_column(body, field) for field in fields}
    amounts = [body.column(f.name) for f in fields if f.holds == "amount" and body.has(f.name)]
    signed = any("$" in body.headings[column] for column in amounts)
    if signed and body.currencies.keys() <= {"EUR", "GBP"}:  # beside others, $ may be their sign
        body.currencies["$"] = None
    if len(body.currencies) > 1:
        raise ShapeError(f"{body.where} has amounts in {listed(body.currencies)}. {_ONE_CURRENCY}")
    if unread := body.unread():
        for column in unread:
            _judge(body, column)
        shown = listed((body.headings[c] or column_letters(c) for c in unread), 60)
        body.notes.append(f"Left out {counted(len(unread), 'column')}: {shown}.")
    _check_scales(body, [body.headings[column] for column in amounts])
    for column in () if body.is_range else amounts:
        _check_total(body, column)
    return columns


def _judge(body: Body, column: int) -> None:
    """Warn of a column that would change the answer, or refuse it."""
    heading, cells = body.headings[column], body.cells(column)
    values = list(
        dict.fromkeys(folded(text_of(cell)).upper() for cell in cells if cell is not None)
    )
    extra = extra_headed(body.spec, heading)
    if not values or (extra and extra.effect == "ignore"):
        return
    said = (
        f"{body.where}: the header of column {column + 1} is {quoted(heading)}"
        if body.is_range
        else f"{body.where}, column {column_letters(column)} is {quoted(heading)}"
    )
    has_money = any(field.holds == "amount" for field in body.spec.fields)
    is_currency = vocabulary.has_word(heading, vocabulary.CURRENCY) and not any(
        isinstance(cell, float) or text_of(cell)[:1].isdigit() for cell in cells
    )
    if has_money and not body.has("currency") and (is_currency or all(map(currency_named, values))):
        extra = extra or _CURRENCIES
        values = list(dict.fromkeys(currency_named(value) or value for value in values))
    if extra is None:
        absent = (f for f in body.spec.fields if not body.has(f.name) and resembles(heading, f))
        if (field := next(absent, None)) and not is_identifier(heading):
            fix = f"If it is {field.name}, head it so. If not, delete or rename it."
            body.doubt(f"{said}, which is not read. {fix}", LabelError)
        elif body.spec.all_figures_count and not is_identifier(heading):
            lacking = [f.name for f in body.spec.fields if f.holds == "amount"]
            lacking = [name for name in lacking if not body.has(name)]
            if lacking and any(map(body.figure, cells)):
                fix = f"Delete it, or head it as one of: {', '.join(lacking)}."
                body.doubt(f"{said}, which is not read. {fix}", LabelError)
        return
    neutral = extra.neutral is not None and all(
        body.figure(cell) == extra.neutral for cell in cells if cell is not None
    )
    if neutral or (extra.if_varied and len(values) < 2):
        return
    holding = f", and holds {listed(values, 4)}" if extra.if_varied else ", which is not read"
    if extra.effect == "refuse":
        raise LabelError(f"{said}{holding}. {extra.reason}")
    body.doubt(f"{said}{holding}. {extra.reason}", LabelError)


def _check_total(body: Body, column: int) -> None:
    """A lone grand total that disagrees betrays rows that were lost, or misread."""
    if len(body.totals) != 1 or not says_total(body.label(body.totals[0])):
        return
    row = body.totals[0]
    parts = [body.figure(cell) or 0.0 for cell in body.cells(column)]
    shown = body.figure(body.grid.rows[row][column])
    if shown is not None and not adds_up(shown, parts):
        body.doubt(
            f"{body.grid.place(row, column)}: the total is {shown:,.10g}, but the rows add up to "
            f"{sum(parts):,.10g}. Check that none is missing."
        )


def _check_scales(body: Body, headings: list[str]) -> None:
    """Amounts stay in their own unit, as the user's other amounts and the results are in it too."""
    scales = {heading: scale_in(heading)[0] for heading in headings}
    stated = {heading: scale for heading, scale in scales.items() if scale}
    if len(set(stated.values())) > 1:
        raise ShapeError(f"{body.where}: {listed(stated)} are in different units. Use one unit.")
    if stated and len(stated) < len(scales):
        others = listed(heading for heading in scales if heading not in stated)
        body.doubt(
            f"{body.where}: {listed(stated)} states a unit, and {others} is taken to be in it too. "
            "Give each column of amounts the same unit, and say so in each heading."
        )
    titles = (text_of(cell) for row in body.grid.rows[: max(body.header.row, 0)] for cell in row)
    body.notes += scale_notes((*stated, *titles) if headings else ())
