"""A user's changes to the template itself, which no new workbook can take over."""

from collections.abc import Iterator

from xlec.books.kit import Phrase
from xlec.core.messages import first_few, listed
from xlec.cycle.roll.earlier import Earlier
from xlec.cycle.roll.own_cells import Cover
from xlec.cycle.saved import named_areas
from xlec.hosts.headless.record import recorded_names
from xlec.hosts.headless.signing import ADOPTED
from xlec.hosts.xlsx.addresses import qualified

MOST_LISTED = 20


def leftovers(old: Earlier) -> Iterator[Phrase]:
    if typed := dict(_in_inputs(old)):
        pattern = "the formulas in these inputs, whose values are kept: {cells}."
        yield Phrase(pattern, cells=first_few(typed.values(), MOST_LISTED))
    recorded = recorded_names(old.book)
    named = Cover(area for name, area in named_areas(old.book).items() if name in recorded)
    changed = [*old.changed, *(at for at in old.additions[1] if at in named)]
    texts = dict.fromkeys([*map(str, changed), str(old.saved.cell(ADOPTED) or "")])
    if cells := [cell for cell in texts if cell and cell not in typed]:
        pattern = "the formulas or labels that you changed or added in {cells}."
        yield Phrase(pattern, cells=first_few(cells, MOST_LISTED))
    related = old.book.package.related
    if noted := [x.name for x in old.book.sheets.values() if related(x.part, "comments")]:
        yield Phrase("the comments on {sheets}.", sheets=listed(noted, MOST_LISTED))
    for label in _outside_tables(old):
        yield Phrase("data beside a table, which fails the check {check}.", check=listed([label]))


def _in_inputs(old: Earlier) -> Iterator[tuple[str, str]]:
    """The first cell with a formula in each input, and how to name it."""
    for name in old.saved.inputs:
        area = old.book.area(name)
        formulas = old.book.sheets[area.sheet].formulas
        for place in sorted(place for place in formulas if area.holds(*place)):
            cell = qualified(area.sheet, formulas[place].area.corner.cell)
            yield cell, f"{cell} ={formulas[place].text[:60]}"


def _outside_tables(old: Earlier) -> list[str]:
    verdicts = old.book.area("check_results")
    sheet = old.book.sheets[verdicts.sheet]
    return [
        str(sheet.value(row, 1))
        for (row, column), formula in sheet.formulas.items()
        if formula.source.startswith("IFERROR(AND(COUNTA(") and "!" in formula.source
        if sheet.value(row, column) is False
    ]
