"""Triangles with one amount in each row, and listings of payments."""

import math
from collections.abc import Sequence
from dataclasses import replace

from xlec.core.errors import LabelError, ShapeError
from xlec.core.labels import label_key, words_of
from xlec.core.messages import listed, option_name, quoted
from xlec.intake.files.grid import Grid, Sheet, text_of
from xlec.intake.options import ReadOptions
from xlec.intake.tables import vocabulary
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import any_word, find_header
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.selection import choose_column
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec
from xlec.intake.tables.vocabulary import has_word
from xlec.intake.triangles import words
from xlec.intake.triangles.entries import Amount, Line, label_of, periods_in
from xlec.intake.triangles.periods import Period, period_of

_WHEN = any_word(vocabulary.ANY_DATE - {"time", "data"})
_MONEY = vocabulary.AMOUNT | words.PAID | words.INCURRED | words.CUMULATIVE | words.INCREMENTAL
_MONEY |= vocabulary.words("value values valor claims siniestros")
_OF_LOSS = vocabulary.words("loss siniestro incurral")
_OF_PAYMENT = words.PAID | {"transaction", "movimiento"}
_RESERVES = vocabulary.words("reserve reserves reserva reservas provision provisions ibnr")
_UNPAID = vocabulary.words("outstanding incurred estimate pendiente incurrido")
_RECOVERIES = vocabulary.words(
    "recovery recoveries salvage subrogation recobro recobros salvamento salvamentos recupero"
)
_MOST_KINDS = 20  # of movement; a column with more holds descriptions
# A field that holds "date" here takes any label of a period, and is read by `periods_in`.
TRIANGLE_TABLE = TableSpec(
    "triangles",
    (
        Field(
            "origin",
            "date",
            synonyms=("year", "año", "dol"),
            pattern=f"{any_word(words.ORIGIN)}|{any_word(_OF_LOSS)}{_WHEN}",
        ),
        Field("development", "date", default=None, pattern=any_word(words.AGE)),
        Field(
            "calendar",
            "date",
            default=None,
            pattern=f"{any_word(words.CALENDAR)}|{any_word(_OF_PAYMENT)}{_WHEN}(?!.*to date)",
        ),
        Field("premium", "amount", default=None, pattern=any_word(words.PREMIUM)),
        Field("amount", "amount", default=None, pattern=any_word(_MONEY)),
        Field("company", "text", default="", pattern=any_word(words.COMPANY)),
        Field("line", "text", default="", pattern=any_word(words.LINE)),
    ),
    extras=(
        ExtraColumn(
            ("count", "id", "no", "number", "número", "close", "status", "type of loss"), "ignore"
        ),
        ExtraColumn(
            (
                *("measure", "variable", "basis", "scenario", "transaction type", "movement type"),
                *("medida", "escenario", "tipo de movimiento"),
            ),
            "refuse",
            "Keep the rows of the payments, or head the column line to choose among them.",
            if_varied=True,
        ),
        ExtraColumn(
            ("recovery", "recoveries", "salvage", "subrogation", "recobros", "salvamentos"),
            "warn",
            "If the payments are to be net of it, take it off them first.",
            neutral=0,
        ),
    ),
    one_of=(("development", "calendar"), ("amount",)),
)


def is_long(grid: Grid, options: ReadOptions) -> bool:
    spec = _spec(options)
    header = find_header(grid.rows, spec)
    if header.row < 0 or header.lacking(spec):
        return False
    return sum(period_of(cell) is not None for cell in grid.rows[header.row]) < 2


def long_lines(sheet: Sheet, grid: Grid, options: ReadOptions) -> tuple[list[Line], Body]:
    body = Body.of_sheet(sheet, _spec(options), options, grid)
    _choose_columns(body)
    axis = "calendar" if body.has("calendar") else "development"
    origins, ages = _periods(body, "origin"), _periods(body, axis)
    read = read_fields(body, ("amount", "premium", "company", "line"))
    _check_movements(body, read["amount"])
    origin_cells, place = body.cells(body.column("origin")), body.column("amount")
    titles = [text_of(cell) for row in grid.rows[: body.header.row] for cell in row]
    model = Line(
        grid,
        title=" ".join([*titles, body.headings[place]]),
        origin_months=words.months_in(body.headings[body.column("origin")]),
        age_months=words.months_in(body.headings[body.column(axis)]),
        is_listing=_is_listing(body, origins, ages),
    )
    if model.is_listing:
        _doubt_repeats(body)
    lines: dict[tuple[str, ...], Line] = {}
    naming = [read[name] for name in ("company", "line") if body.has(name)]
    naming = [names for names in naming if len(set(names)) > 1] or naming[-1:]
    keys = {name: label_key(name.rstrip(".")) for names in naming for name in set(names)}
    for index, row in enumerate(body.rows):
        names, origin = tuple(column[index] for column in naming), origins[index]
        if (key := tuple(map(keys.__getitem__, names))) not in lines:
            if "" in names and len(keys) > 1:
                raise ShapeError(f"{grid.where}, row {row + 1} names no line. Fill it in.")
            own = tuple(filter(None, names))
            lines[key] = replace(model, names=own, amounts=[], labels={}, premiums={})
        line, value = lines[key], read["amount"][index]
        value = math.nan if value is None else value
        line.amounts.append(Amount(origin, ages[index], value, row, place))
        if origin not in line.labels:
            line.labels[origin] = label_of(origin_cells[index], origin)
        if read["premium"][index] is not None and not line.is_listing:
            line.premiums[origin] = read["premium"][index]
    return list(lines.values()), body


def _spec(options: ReadOptions) -> TableSpec:
    """A column that the user names need not be headed like amounts."""
    return replace(TRIANGLE_TABLE, one_of=TRIANGLE_TABLE.one_of[: 1 if options.column else 2])


def _choose_columns(body: Body) -> None:
    columns, headings, options = body.header.columns, body.headings, body.options
    labels = {column: [heading] for column, heading in enumerate(headings)}
    if options.column:
        columns["amount"] = [
            choose_column(option_name("column"), options.column, labels, body.where)
        ]
    if options.date_column:
        columns["calendar"] = [
            choose_column(option_name("date_column"), options.date_column, labels, body.where)
        ]
    found = columns["amount"]
    paid = [column for column in found if has_word(headings[column], words.PAID)] or found
    plain = [c for c in paid if label_key(headings[c]) in ("paid", "pagado")]
    cumulative = [c for c in paid if has_word(headings[c], words.CUMULATIVE)]
    columns["amount"] = best = cumulative or plain or paid
    if len(best) > 1:
        raise LabelError(
            f"{body.where}: the amounts could be any of {listed(headings[c] for c in best)}. "
            f"Choose the payments with {option_name('column')}."
        )
    if len(found) > 1:
        body.notes.append(
            f"Took the amounts from {quoted(headings[best[0]])}; {option_name('column')} chooses."
        )
    by_loss = [c for c in columns["origin"] if not has_word(headings[c], words.UNDERWRITING)]
    if by_loss and by_loss != columns["origin"]:
        columns["origin"] = by_loss
        body.notes.append(f"Took the origins from {quoted(headings[by_loss[0]])}.")
    # Of several columns for one axis, the finest says all that the others do.
    for name in ("origin", "development", "calendar", "company", "line"):
        if len(several := columns.get(name, [])) > 1 and _agree(body, several, name):
            columns[name] = [max(several, key=lambda column: len(set(body.cells(column))))]
    if len(columns.get("premium", ())) > 1:
        del columns["premium"]
    if "development" in columns and "calendar" in columns and not options.date_column:
        fixed = len(set(body.cells(columns["calendar"][0]))) == 1  # the date of the whole extract
        del columns["calendar" if fixed else "development"]


def _agree(body: Body, columns: Sequence[int], name: str) -> bool:
    """Whether the columns say one thing in different ways, as a lag and a calendar year do."""
    beside = [body.cells(body.header.columns["origin"][0])] * (name == "development")
    cells = [body.cells(column) for column in columns]
    most = max(len(set(zip(own, *beside, strict=True))) for own in cells)
    return len(set(zip(*cells, *beside, strict=True))) == most


def _periods(body: Body, name: str) -> list[Period]:
    cells = body.cells(body.column(name))
    return periods_in(cells, body.grid, lambda n: body.place(n, name), body.options.day_first)


def _check_movements(body: Body, amounts: Sequence[float | None]) -> None:
    """A ledger tells payments from reserves and recoveries in a column, whatever its heading."""
    for column in body.unread():
        cells = body.cells(column)
        kinds = [x for x in dict.fromkeys(cells) if isinstance(x, str)]
        if not 1 < len(set(cells)) <= _MOST_KINDS:
            continue
        said = f"{body.where}: the column {quoted(body.headings[column])} marks rows as"
        has_paid = any(has_word(kind, words.PAID) for kind in kinds)
        unpaid = _RESERVES | _UNPAID if has_paid else _RESERVES
        if reserves := [x for x in kinds if has_word(x, unpaid) and not has_word(x, words.PAID)]:
            raise LabelError(
                f"{said} {listed(reserves)}, which would be added to the payments. Keep the rows "
                "of the payments alone, or delete the column if they all are."
            )
        for kind in (x for x in kinds if has_word(x, _RECOVERIES)):
            if sum(x or 0.0 for x, own in zip(amounts, cells, strict=True) if own == kind) > 0:
                body.doubt(
                    f"{said} {quoted(kind)}, but their amounts are positive, and so are added to "
                    "the payments. Make money that comes in negative."
                )


def _doubt_repeats(body: Body) -> None:
    if again := list(body.repeats()):
        body.doubt(
            f"{body.where}: what is in {body.grid.rows_named(again)} repeats an earlier row, and "
            "is counted. Delete any that is no second payment."
        )


def _is_listing(body: Body, origins: list[Period], ages: list[Period]) -> bool:
    """A listing numbers its claims, or has days in the middle of months."""
    has_ids = any(vocabulary.CLAIM_ID.search(" ".join(words_of(x))) for x in body.headings)
    return has_ids or any(period.is_inside for period in (*origins, *ages))
