"""Which inputs and formulas differ between two workbooks of one template."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from xlec.core.errors import InputError
from xlec.core.messages import quoted
from xlec.cycle.movement.entries import Entry, Inputs, are_alike
from xlec.cycle.movement.formulas import FormulaChange, formula_changes
from xlec.cycle.saved import Saved, release_of
from xlec.hosts.xlsx.values import Scalar
from xlec.intake.files.containers import Source


@dataclass(frozen=True)
class Change:
    """An input or a table that differs. `side` is NEW, unless only OLD has it."""

    side: Inputs
    entry: Entry
    shared: tuple[str, ...]  # the names that both workbooks have, with other cells
    lone: tuple[str, ...]  # those that are filled in one, and that the other lacks
    is_relabelled: bool  # its rows stand for other things, so its cells cannot change places

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.shared, *self.lone) or tuple(self.entry.inputs)


class Changes:
    """Workbooks whose figures cannot be compared are refused."""

    def __init__(self, old: Saved, new: Saved) -> None:
        if old.source.name == new.source.name:  # each quarter may have a folder of its own
            old, new = _renamed(old, "OLD"), _renamed(new, "NEW")
        _require_comparable(old, new)
        self.old, self.new = Inputs(old), Inputs(new)
        self.inputs = list(self._changed_inputs())

    def _changed_inputs(self) -> Iterator[Change]:
        old, new = self.old, self.new
        tables: dict[str, tuple[Inputs, Entry, list[str]]] = {}
        for name in new.areas | old.areas:
            side = new if name in new.areas else old
            entry = side.entries[name]
            tables.setdefault(entry.name, (side, entry, []))[2].append(name)
        for side, entry, names in tables.values():
            both = [name for name in names if name in old.areas and name in new.areas]
            shared = [n for n in both if not are_alike(new.reworded(n, old), new.cells[n])]
            lone = [n for n in names if n not in both and (new.cells.get(n) or old.cells.get(n))]
            is_relabelled = bool(both) and self._is_relabelled(both)
            if shared or lone or is_relabelled:
                yield Change(side, entry, tuple(shared), tuple(lone), is_relabelled)

    def _is_relabelled(self, names: list[str]) -> bool:
        filled = max(len(side.cells[name]) for side in (self.old, self.new) for name in names)
        then, now = (
            side.fixed_labels(side.entries[names[0]])[:filled] for side in (self.old, self.new)
        )
        return then != now and not self.is_of_another_release

    @cached_property
    def formulas(self) -> list[FormulaChange]:
        return formula_changes(self.old, self.new)

    @cached_property
    def is_of_another_release(self) -> bool:
        return release_of(self.old.book) != release_of(self.new.book)


def stated(saved: Saved, name: str) -> Scalar:
    """A cell of the identity, or None if it is empty or the workbook lacks it."""
    value = saved.cell(name)
    return (value.strip() if isinstance(value, str) else value) or None


def _renamed(saved: Saved, role: str) -> Saved:
    return replace(saved, source=Source(f"{saved.source.name} ({role})", saved.source.sha256))


def _require_comparable(old: Saved, new: Saved) -> None:
    first, second = old.source.name, new.source.name
    if old.template != new.template:
        raise InputError(
            f"{first} is of the template {quoted(old.template)}, and {second} of "
            f"{quoted(new.template)}. Give two workbooks of one template."
        )
    if old.recalculation.book.date1904 != new.recalculation.book.date1904:
        raise InputError(
            f"only one of {first} and {second} counts its dates from 1904. Turn that option off "
            "in Excel's advanced options, and check the workbook's dates."
        )
    for name, what in (("currency", "currency"), ("units", "units of the amounts")):
        then, now = stated(old, name), stated(new, name)
        if then and now and quoted(then).upper() != quoted(now).upper():
            raise InputError(
                f"{first} states {quoted(then)} as its {what}, and {second} {quoted(now)}, so "
                "their amounts cannot be compared. Restate one, or correct that cell."
            )
