"""A user's own cells, sheets and names, moved into the new workbook or else listed.

A formula moves only if all that it reads has moved too. So none can come to read another thing.
"""

from collections.abc import Iterator

from xlec.books.kit import Book, Phrase
from xlec.books.kit.assembly import sheets_of
from xlec.books.kit.shortening import short_names
from xlec.books.origin import ORIGIN
from xlec.catalogue.registry import entries
from xlec.core.messages import column_letters, first_few, listed, quoted
from xlec.cycle.roll.account import ACCEPTANCE
from xlec.cycle.roll.doubts import CARRIED
from xlec.cycle.roll.earlier import Earlier
from xlec.cycle.roll.inputs import Inputs
from xlec.cycle.roll.leftovers import MOST_LISTED
from xlec.cycle.roll.merge import shown
from xlec.cycle.roll.own_cells import Cover, own_cells, own_drawings, own_sheets
from xlec.cycle.roll.places import Places
from xlec.cycle.saved import named_areas
from xlec.hosts.excel.links import link_to_addin
from xlec.hosts.headless.record import recorded_names
from xlec.hosts.xlsx.addresses import Area, Position, qualified
from xlec.hosts.xlsx.copying import copied
from xlec.hosts.xlsx.patch import Edit
from xlec.hosts.xlsx.sheets import Kind
from xlec.hosts.xlsx.syntax import Reference, parse, unquoted
from xlec.hosts.xlsx.tokens import Corner, Token, corners, tokens
from xlec.hosts.xlsx.workbook import Workbook
from xlec.study.returns.differences import ISSUED

_LARGEST_RANGE = 10_000  # of the template's cells, which are followed one by one


class _Lost(Exception):
    pass


class OwnWork:
    """`new` is the recalculated workbook, which has none of it yet."""

    def __init__(self, inputs: Inputs, new: Workbook) -> None:
        old = inputs.old
        self._old, self._new = old.saved.recalculation.stored, new
        self._own_sheets = own_sheets(old)
        self._own_names = _own_names(old, inputs.book, new, self._own_sheets)
        areas = {k: x for k, x in named_areas(self._old).items() if k not in self._own_names}
        self._own = list(own_cells(old, new, areas.values(), self._own_sheets))
        self.sheets = [title for title in self._own_sheets if not new.sheet(title)]
        self.names: dict[str, str] = {}
        self.cells: dict[Position, tuple[Position, Edit]] = {}
        self._lost: set[Position] = set()
        if self._own or self._own_names:
            self._renamed = inputs.lines.renamed(areas)
            self._places = Places(self._old, new, self._renamed, set(self._own))
            self._move(self._targets(inputs))

    def added_to(self, data: bytes) -> bytes:
        """The new workbook's file with it. Recalculate it next."""
        return link_to_addin(
            copied(data, self._new, self._old, self.cells, self.sheets, self.names)
        )

    @property
    def carried(self) -> list[str]:
        cells = (str(new) for new, _ in self.cells.values() if new.sheet not in self.sheets)
        return [*map(quoted, self.sheets), *self.names, *cells]

    def losses(self) -> Iterator[Phrase]:
        if sheets := [title for title in self._own_sheets if title not in self.sheets]:
            yield Phrase("your own sheets {sheets}.", sheets=listed(sheets, MOST_LISTED))
        names = [name for name in self._own_names if name not in self.names]
        names += [x.lower() for scope, x in self._old.names if scope and not x.startswith("_XL")]
        if names:
            yield Phrase("your own names {names}.", names=listed(names, MOST_LISTED))
        if cells := [self._shown(at) for at in sorted(self._lost) if at.sheet not in sheets]:
            pattern = "these cells of your own, whose place or whose data has gone: {cells}."
            yield Phrase(pattern, cells=first_few(cells, MOST_LISTED))
        if drawn := own_drawings(self._old, self._new):
            pattern = "your own charts or pictures on {sheets}."
            yield Phrase(pattern, sheets=listed(drawn, MOST_LISTED))

    def _shown(self, at: Position) -> str:
        sheet = self._old.sheets[at.sheet]
        formula = sheet.formulas.get(at[1:])
        return f"{at} ={formula.text[:60]}" if formula else f"{at} {shown(sheet.value(*at[1:]))}"

    def _targets(self, inputs: Inputs) -> dict[Position, Position]:
        """A cell needs an empty place, which no table could grow into."""
        new, book = self._new, inputs.book
        placed = (each for x in sheets_of(book) for each in x.placed(book.translate(x.name)))
        margins = (new.area(x.reference) for block, at in placed for x in block.margins(at))
        merged = (area for sheet in new.sheets.values() for area in sheet.merged)
        formulas = (formula.area for formula in new.formulas())
        taken = Cover([*named_areas(new).values(), *margins, *merged, *formulas])
        found: dict[Position, Position] = {}
        for at in self._own:
            twin = None if at.sheet in self._own_sheets else self._places.beside(at)
            if at.sheet in self.sheets:
                found[at] = at
            elif twin and twin not in taken and new.sheets[twin.sheet].value(*twin[1:]) is None:
                found.setdefault(twin, at)
        return {at: twin for twin, at in found.items()}

    def _move(self, targets: dict[Position, Position]) -> None:
        """Again while a formula is lost, since others may read it."""
        self._lost = set(self._own) - targets.keys()
        self.names = {x: "" for x in self._own_names if (None, x.upper()) not in self._new.names}
        count = None
        while count != (count := len(self._lost) - len(self.names)):
            self.cells = {}
            for name in list(self.names):
                try:
                    self.names[name] = self._formula(self._old.names[None, name.upper()], None)
                except _Lost:
                    del self.names[name]
            for at in (at for at in targets if at not in self._lost):
                try:
                    self.cells[at] = targets[at], self._edit(at)
                except _Lost:
                    self._lost.add(at)

    def _edit(self, at: Position) -> Edit:
        sheet = self._old.sheets[at.sheet]
        if formula := sheet.formulas.get(at[1:]):
            if formula.kind is not Kind.PLAIN:
                raise _Lost
            return Edit(0.0, formula=self._formula(formula.text, at.sheet))
        return Edit(sheet.value(*at[1:]), typed=True)

    def _formula(self, text: str, sheet: str | None) -> str:
        return "".join(self._token(token, sheet) for token in tokens(text))

    def _token(self, token: Token, sheet: str | None) -> str:
        kind, text, prefix = token
        if kind == "function" and text.upper() in entries():
            return f"{text}("  # the new workbook has its own link to the add-in
        if kind == "area":
            return self._reference(token, sheet)
        if prefix or kind == "table":
            raise _Lost
        if kind in ("name", "function"):
            text = self._name(text, sheet)
        return text + "(" * (kind == "function")

    def _name(self, text: str, sheet: str | None) -> str:
        if sheet and (sheet, text.upper()) in self._old.names:
            raise _Lost
        if text.lower() in self.names or (None, text.upper()) not in self._old.names:
            return text
        name = self._renamed.get(text.lower(), "")
        if (None, name.upper()) not in self._new.names:
            raise _Lost
        return name

    def _reference(self, token: Token, home: str | None) -> str:
        ends = corners(token.text)
        sheet = self._old.sheet(unquoted(token.prefix) or home or "")
        is_fixed = all(end.row_fixed and end.column_fixed for end in ends)
        node = parse(token.text).root
        if not (sheet and isinstance(node, Reference) and (home or is_fixed)):
            raise _Lost
        area = node.area(sheet.name)
        if any(at.sheet == area.sheet and area.holds(*at[1:]) for at in self._lost):
            raise _Lost
        if sheet.name in self.sheets:
            return qualified(sheet.name, token.text) if token.prefix else token.text
        is_followed = sheet.name not in self._own_sheets and area.size <= _LARGEST_RANGE
        if not (twin := is_followed and self._places.area(area)):
            raise _Lost
        cells = _spelled(twin, ends)
        return qualified(twin.sheet, cells) if token.prefix or twin.sheet != home else cells


def _spelled(area: Area, like: list[Corner]) -> str:
    """With the dollar signs of the old reference."""
    places = [(area.top, area.left), (area.bottom, area.right)][: 2 - area.is_cell]
    return ":".join(
        f"{'$' * end.column_fixed}{column_letters(column - 1)}{'$' * end.row_fixed}{row}"
        for (row, column), end in zip(places, (like[0], like[-1]), strict=False)
    )


def _own_names(old: Earlier, book: Book, new: Workbook, sheets: list[str]) -> list[str]:
    """Those that the record lacks, or after a sign-off those that no template has."""
    known = recorded_names(old.saved.recalculation.stored)
    if not known or old.book.value("signed_fingerprint"):
        known = {name.lower() for _, name in new.names}
        known |= {ORIGIN, ACCEPTANCE, ISSUED, *old.saved.areas}
        # A part that the new data lacks leaves names too. Only they name cells in xlec's format.
        areas = named_areas(old.book)
        of_template = {area for name, area in areas.items() if name in known}
        known |= {
            name
            for name, area in areas.items()
            if area not in of_template and area.sheet not in sheets
            if old.saved.formats.is_aligned(area.corner)
        }
    known = {*known, *(x for name in known for x in short_names(name, book.prefixes))}
    own = (name.lower() for scope, name in old.book.names if scope is None)
    of_xlec = ("_xl", CARRIED, old.name("reserve_line"), "fingerprint_")
    return [name for name in own if name not in known and not name.startswith(of_xlec)]
