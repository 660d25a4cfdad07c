"""The roll's own warnings. The chief one is of amounts that are kept at a later date."""

from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from xlec.books.kit import (
    DATE,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Help,
    Input,
    Phrase,
    Table,
    Verbatim,
    Words,
)
from xlec.books.kit.sheet import Annex, Role
from xlec.cycle.roll.account import ACCEPTANCE, KIND
from xlec.cycle.roll.earlier import as_day, name_of, value_in
from xlec.cycle.roll.inputs import Inputs
from xlec.cycle.roll.roles import DATED, LASTING, is_among

CARRIED = "roll_kept"
_WIDE = 3  # columns for a label


class _Stale(NamedTuple):
    name: str
    label: str
    since: Any
    test: str


def add_doubts(inputs: Inputs) -> None:
    book, account, setters = inputs.book, inputs.account, inputs.setters
    day = value_in(inputs.merged, "valuation_date")
    # With new data and no date given, the user may yet type one.
    is_undated = not (setters.is_later or inputs.new.files.identity.valuation_date)
    may_be_later = is_undated and bool(account.replaced and inputs.sources.held)
    if may_be_later and isinstance(day, float):
        pattern = "The data is new, but the valuation date is still {day}. Roll with the new date."
        warn(book, Phrase(pattern, day=as_day(day)), f"valuation_date={day:.15g}")
    if stale := list(_stale(inputs, setters.is_later or may_be_later)):
        _add_stale(book, stale)
    for words in (*account.doubts, *account.losses):
        if all(text != book.quote(words) for text, _ in book.warnings):
            warn(book, words, account.tests.get(words, "TRUE"))


def warn(book: Book, words: Words, when: str = "TRUE") -> None:
    if ACCEPTANCE not in book.acceptances:
        advice = "If you have looked into the roll's warnings and the figures stand, type why."
        cell = Input(ACCEPTANCE, "The roll's warnings accepted", None, TEXT)
        book.parameters.add(Heading("Rolled forward"), Help(advice, "note"), cell)
        book.acceptances.append(ACCEPTANCE)
    book.warn(words, when, KIND)


def _stale(inputs: Inputs, is_later: bool) -> Iterator[_Stale]:
    """Also those that the old workbook had kept in its turn."""
    old, since = inputs.old, {}
    if old.saved.has(f"{CARRIED}_name"):
        columns = (old.column(old.book.area(f"{CARRIED}_{x}")) for x in ("name", "since", "still"))
        earlier = {str(name): day for name, day, still in zip_longest(*columns) if still}
        since = {new: earlier[name] for name, new in inputs.lines.renamed(earlier).items()}
    for name, (label, role) in _labels(inputs.book).items():
        is_watched = name in inputs.merged.keys() - inputs.samples and (is_later or name in since)
        if is_watched and (totals := _dated_totals(inputs, name, role)):
            total = sum(totals.values())
            test = f"ABS(SUM({','.join(totals)})-({total:.15G}))<={abs(total) * 1e-11:.3G}"
            yield _Stale(name, label, since.get(name, old.value("valuation_date")), test)


def _dated_totals(inputs: Inputs, name: str, role: Role) -> dict[str, float]:
    """The sum of each part of an input that belongs to its date, and is kept."""
    totals: dict[str, float] = {}
    for key, values in inputs.merged[name].items():
        own = inputs.old.role(part := name_of(name, key))
        is_dated = name in inputs.account.kept and is_among(own, DATED)
        if is_dated or (role is Role.INPUTS and not is_among(own, LASTING)):
            numbers = [x for x in values if isinstance(x, float)]
            if any(numbers) and inputs.renewed.isdisjoint({name, part}):
                totals[part] = totals.get(part, 0) + sum(numbers)
    return totals


def _labels(book: Book) -> dict[str, tuple[str, Role]]:
    """Each input's label, after its heading if another has the same."""
    found = {}
    for sheet in book.content:
        heading = ""
        for placed in sheet.blocks:
            block = placed.block if isinstance(placed, Annex) else placed
            heading = book.translate(block.text) if isinstance(block, Heading) else heading
            if block.inputs:
                group = book.translate(placed.title) if isinstance(placed, Annex) else heading
                label = book.translate(getattr(block, "label", "")) or group
                found[vars(block)["name"]] = label, group, sheet.role
    counts = Counter(label for label, *_ in found.values())
    return {
        name: (f"{heading}: {label}" if counts[label] > 1 and heading != label else label, role)
        for name, (label, heading, role) in found.items()
    }


def _add_stale(book: Book, stale: list[_Stale]) -> None:
    text = book.filled_in(
        "These are still those of an earlier date: {inputs}. Update them, or accept them on "
        "Parameters.",
        inputs=f'TEXTJOIN("; ",TRUE,IF({CARRIED}_still,{CARRIED}_label,""))',
    )
    warn(book, text, f"COUNTIF({CARRIED}_still,TRUE)>0")
    names, labels, days, tests = zip(*stale, strict=True)
    is_later = 'OR([@since]="",[@since]<>valuation_date)'
    still = [Formula(f"=IFERROR(AND({test},{is_later}),FALSE)") for test in tests]
    columns = [
        Column("label", "Kept from an earlier date", TEXT, [*map(Verbatim, labels)], span=_WIDE),
        Column("name", "Name", TEXT, [*map(Verbatim, names)], span=_WIDE - 1),
        Column("since", "Date", DATE, days),
        Column("still", "Not updated", book.translate.truth_format, still),
    ]
    book.parameters.add(Table(CARRIED, columns))
