"""Whose figures a saved workbook holds, for the front of a book that reports on it."""

from xlec.books.kit import COUNT, DATE, GENERAL, TEXT, Fact, Verbatim
from xlec.cycle.saved import Saved
from xlec.intake.parsing.dates import DAYS_1900_TO_1904

_CELLS = {
    "company_name": ("Entity", TEXT),
    "valuation_date": ("Valuation date", DATE),
    "currency": ("Currency", GENERAL),
    "units": ("Units of the amounts", COUNT),
}


def identity_facts(saved: Saved) -> list[Fact]:
    return [_fact(saved, name, *words) for name, words in _CELLS.items()]


def _fact(saved: Saved, name: str, label: str, look: str) -> Fact:
    book = saved.recalculation.book
    value = book.value(name) if saved.has(name) else None
    if look == DATE and isinstance(value, float):
        value += DAYS_1900_TO_1904 * book.date1904
    return Fact(name, label, Verbatim(value) if isinstance(value, str) else value, look)
