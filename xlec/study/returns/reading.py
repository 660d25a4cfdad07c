"""Taking the inputs from a return, by defined name. Nothing in the file is evaluated."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from xlec.books.modules.premium_risk.in_return import LINES
from xlec.books.qis_return.faults import TERMS, is_detailed
from xlec.books.qis_return.layout import DETAILED, Layout, layout_of
from xlec.books.sections import Field, Section
from xlec.catalogue.cells import is_blank
from xlec.core import limits
from xlec.core.errors import InputError
from xlec.hosts.xlsx.addresses import Area, Position
from xlec.hosts.xlsx.workbook import Workbook
from xlec.intake.parsing.dates import DAYS_1900_TO_1904
from xlec.intake.parsing.numbers import is_dash, numeral
from xlec.study.returns.fields import MONEY_KINDS, RULES, clean, shown
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return
from xlec.study.returns.typed import amount_of, foreign_sign, says_nothing

TEMPLATE, REPORT = "qis-return", "qis-report"
MOST_ROWS = limits.COUNTERPARTIES
MOST_QUERIES = 50  # of one section; past these the insurer has to go through it all anyway
_LARGEST_NAME = 5 * MOST_ROWS
_MAY_BE_NIL = ("amount", "signed", "frequency", "share")
PLAIN_AMOUNT = "an amount that can be read only one way, entered as a number and not as text"


def find(book: Workbook, name: str) -> Area | None:
    """A name's cells, unless it is gone or has been stretched past any use."""
    try:
        area = book.area(name)
    except InputError:
        return None
    return area if area.size <= _LARGEST_NAME else None


def stored(book: Workbook, name: str) -> Any:
    area = find(book, name)
    return value_at(book, area.corner) if area else None


def value_at(book: Workbook, at: Position) -> Any:
    return book.sheets[at.sheet].value(at.row, at.column)


def in_1900_system(book: Workbook, day: Any) -> Any:
    return day + DAYS_1900_TO_1904 if book.date1904 and isinstance(day, float) else day


def wrong_template(book: Workbook) -> Query | None:
    version = stored(book, "xlec_format")
    if stored(book, "xlec_template") != TEMPLATE or not isinstance(version, float):
        return Reason.OTHER_TEMPLATE.at(None)
    if version > (known := layout_of().format):
        return Reason.NEWER_FORMAT.at(None, found=shown(version), known=str(known))
    return None


def layout_in(book: Workbook) -> Layout:
    return layout_of(max(1, int(stored(book, "xlec_format"))))


def read_inputs(book: Workbook, asked: Layout) -> Return:
    """The sections that the master has `asked` for. One that the return is too old for is empty."""
    own = layout_in(book)
    reader = _Reader(book, own.format)
    queries: list[Query] = []
    for section in asked.sections:
        if section.since > own.format:
            reader.inputs |= {section.name: []} if section.rows else {}
            if section.since > DETAILED:  # before that, typed capitals stand in for it
                queries.append(Reason.SECTION_LACKING.at(None, label=section.title))
            continue
        reader.queries = []
        (reader.table if section.rows else reader.cells)(section)
        queries += reader.queries[:MOST_QUERIES] + reader.formulas(section)
    if is_detailed(asked, reader.inputs):  # it needs these, so a section of dashes is not empty
        for section in (s for s in asked.details if not s.rows and s.names[0] not in reader.inputs):
            reader.queries = []
            reader.dashes(section)
            queries += reader.queries
    for section in own.sections:
        if section.since > asked.format and (at := reader.first_used(section)):
            queries.append(Reason.SECTION_NOT_ASKED.at(at, label=section.title))
    if sum(query.reason is Reason.NAME_LOST for query in queries) > len(LINES.fields):
        queries = [Reason.NAMES_LOST.at(None)]
    sent = Return("", reader.inputs, reader.places, {}, tuple(queries))
    return sent.queried(*_reinsurance_doubts(sent))


def _reinsurance_doubts(sent: Return) -> Iterator[Query]:
    for row, line in enumerate(LINES.of(sent.inputs)):
        for field in (f for f in LINES.fields if f.key in ("retention", "limit")):
            if line[field.key] == 0:
                yield Reason.ZERO_COVER.at(sent.place(f"lines_{field.key}", row), label=field.label)
                break
    gross, net = sent.inputs.get("scr_gross"), sent.inputs.get("scr_net")
    if None not in (gross, net) and gross != net and sent.inputs.get("counterparties") == []:
        yield Reason.NO_REINSURER.at(sent.place("scr_gross"))


class _Reader:
    def __init__(self, book: Workbook, format: int) -> None:
        self.book, self.format = book, format
        self.inputs: dict[str, Any] = {}
        self.places: dict[str, list[Position]] = {}
        self.queries: list[Query] = []

    def cells(self, section: Section) -> None:
        areas = [self._area(field.key, tall=False) for field in section.fields]
        found = {f: area.corner for f, area in zip(section.fields, areas, strict=True) if area}
        self.places |= {field.key: [at] for field, at in found.items()}
        if section.required or any(map(self._is_used, found.values())):
            self._take(found)

    def dashes(self, section: Section) -> None:
        """A section that `cells` has passed over, since no cell of it holds a figure."""
        found = {f: self.places[f.key][0] for f in section.fields if f.key in self.places}
        if any(says_nothing(self._value(at)) for at in found.values()):
            self._take(found)

    def _take(self, found: Mapping[Field, Position]) -> None:
        values = self._record(list(found), list(found.values()))
        self.inputs |= {field.key: value for field, value in zip(found, values, strict=True)}

    def table(self, section: Section) -> None:
        fields = [
            field for field in section.fields if field.since <= max(self.format, section.since)
        ]
        names, lacking = section.names[: len(fields)], [None] * (len(section.fields) - len(fields))
        columns = [area for name in names if (area := self._area(name, tall=True))]
        if len(columns) < len(names):
            return
        first = columns[0]
        spans = {(area.sheet, area.top, area.bottom) for area in columns}
        if len(spans) > 1 or len({area.left for area in columns}) < len(columns):
            self.queries.append(Reason.NAME_LOST.at(first.corner, name=section.name))
            return
        rows = [self._row(columns, row) for row in range(first.top, first.bottom + 1)]
        rows = [row for row in rows if any(map(self._is_used, row))]
        most = section.most_rows or MOST_ROWS
        if len(rows) > most:
            query = Reason.TOO_MANY_ROWS.at(rows[most][0], label=section.title, most=str(most))
            self.queries.append(query)
            return
        self.places |= {name: [row[i] for row in rows] for i, name in enumerate(names)}
        self.inputs[section.name] = [self._record(fields, row) + lacking for row in rows]
        self._look_outside(section, columns)

    def formulas(self, section: Section) -> list[Query]:
        cells = (at for name in section.names for at in self.places.get(name, ()))
        typed = (at for at in cells if self._has_formula(at) and not is_blank(self._value(at)))
        first = next(typed, None)
        return [Reason.FORMULA_IN_INPUT.at(first, label=section.title)] if first else []

    def first_used(self, section: Section) -> Position | None:
        areas = filter(None, (find(self.book, name) for name in section.names))
        return next((at for area in areas for at in area.positions() if self._is_used(at)), None)

    def _area(self, name: str, tall: bool) -> Area | None:
        area = find(self.book, name)
        if area and area.width == 1 and (tall or area.is_cell):
            return area
        self.queries.append(Reason.NAME_LOST.at(area.corner if area else None, name=name))
        return None

    def _row(self, columns: Sequence[Area], row: int) -> list[Position]:
        return [Position(area.sheet, row, area.left) for area in columns]

    def _value(self, at: Position) -> Any:
        return value_at(self.book, at)

    def _has_formula(self, at: Position) -> bool:
        return (at.row, at.column) in self.book.sheets[at.sheet].formulas

    def _is_used(self, at: Position) -> bool:
        value = self._value(at)
        return (
            self._has_formula(at) if value is None else not (is_blank(value) or says_nothing(value))
        )

    def _record(self, fields: Sequence[Field], cells: Sequence[Position]) -> list[Any]:
        pairs = list(zip(fields, cells, strict=True))
        # A 0 says "none", so it does not call for the rest of its group.
        begun = {f.together for f, at in pairs if self._is_used(at) and self._value(at) != 0}
        begun.discard("")
        return [self._field(f, at, not f.optional or f.together in begun) for f, at in pairs]

    def _field(self, field: Field, at: Position, needed: bool) -> Any:
        cell = self._value(at)
        if is_blank(cell):
            if self._is_used(at):
                self.queries.append(Reason.NO_STORED_VALUE.at(at, label=field.label))
            elif needed:
                reason = Reason.BLANK_AMOUNT if field.kind in ("amount", "signed") else Reason.BLANK
                self.queries.append(reason.at(at, label=field.label))
            return None
        if not needed and (says_nothing(cell) or (field.together and cell == 0)):
            return None
        if isinstance(cell, str) and (cell := self._meant(field, at, cell)) is None:
            return None
        cell = in_1900_system(self.book, cell) if field.kind == "date" else cell
        try:
            return clean(field.kind, cell)
        except InputError as error:
            about = {"label": field.label, "found": shown(cell)}
            if rule := RULES.get(field.kind):
                self.queries.append(Reason.NOT_VALID.at(at, rule=rule, **about))
            else:
                self.queries.append(Reason.NOT_A_DISTRIBUTION.at(at, detail=str(error), **about))
            return None

    def _meant(self, field: Field, at: Position, text: str) -> str | float | None:
        """What text stands for in a cell that must be filled. None once it has been queried."""
        about = {"label": field.label, "found": shown(text)}
        if says_nothing(text) and field.kind == "rating":
            return "NR"
        if says_nothing(text) and field.key in TERMS:
            return 0.0  # queried later, if that business is written
        if says_nothing(text) and field.kind in _MAY_BE_NIL:
            is_plain = field.kind == "amount" and is_dash(text)
            if not is_plain and all(q.reason is not Reason.TAKEN_AS_ZERO for q in self.queries):
                self.queries.append(Reason.TAKEN_AS_ZERO.at(at, **about))
            return 0.0
        currency = self.inputs.get("currency")
        if not (currency and field.kind in MONEY_KINDS and (number := numeral(text))):
            return text
        if foreign_sign(text, currency):
            self.queries.append(Reason.OTHER_SIGN.at(at, expected=currency, **about))
            return None
        if (amount := amount_of(text, number, currency)) is None:
            self.queries.append(Reason.NOT_VALID.at(at, rule=PLAIN_AMOUNT, **about))
        return amount

    def _look_outside(self, section: Section, columns: Sequence[Area]) -> None:
        """A row typed under the table, or inserted above its first row, is not in its names."""
        first = columns[0]
        cells = self.book.sheets[first.sheet].columns
        used = {row for area in columns for row in cells.get(area.left, ())}
        above = max((row for row in used if row < first.top), default=0)
        below = min((row for row in used if row > first.bottom), default=0)
        for row in filter(None, (above, below)):
            numbers = (at for at in self._row(columns, row) if isinstance(self._value(at), float))
            if typed := next((at for at in numbers if not self._has_formula(at)), None):
                self.queries.append(Reason.OUTSIDE_TABLE.at(typed, label=section.title))
