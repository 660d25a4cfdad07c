"""What a roll did, in words."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlec.books.kit import Phrase, Words
from xlec.core.messages import first_few
from xlec.cycle.roll.earlier import as_day, name_of
from xlec.cycle.roll.merge import Change, Merge, shown

KIND = "rolled"  # of the roll's own warnings
ACCEPTANCE = f"accept_{KIND}"
UNMATCHED = "what you typed in {name} for {rows}, which the new data does not match."
_IN_A_NOTE = 12


def loss(what: Words) -> Phrase:
    return Phrase("Not carried over: {what}", what=what)


@dataclass
class Account:
    """Inputs by their names, each with its values as they are to be shown."""

    dates: Collection[str]  # the names of the cells and columns that hold dates
    replaced: dict[str, str] = field(default_factory=dict)  # tables, from the new files
    tables: dict[str, str] = field(default_factory=dict)  # those that are kept
    kept: dict[str, str] = field(default_factory=dict)
    given: dict[str, str] = field(default_factory=dict)
    chosen: dict[str, str] = field(default_factory=dict)
    added: dict[str, str] = field(default_factory=dict)
    cleared: dict[str, str] = field(default_factory=dict)
    doubts: list[Words] = field(default_factory=list)
    tests: dict[Words, str] = field(default_factory=dict)  # for the doubts that an edit settles
    lost: list[Words] = field(default_factory=list)

    def notes(self) -> Iterator[Words]:
        for pattern, items in (
            ("Replaced from the new files: {items}.", self.replaced),
            ("Kept, with no new data: {items}.", self.tables),
            ("Kept as you set them: {items}.", self.kept),
            ("Set by the new files and flags: {items}.", self.given),
            ("Chosen again by xlec: {items}.", self.chosen),
            ("New in this workbook: {items}.", self.added),
            ("Cleared, so that the new figures are looked at: {items}.", self.cleared),
        ):
            texts = [f"{name} {values}".strip() for name, values in items.items()]
            for start in range(0, len(texts), _IN_A_NOTE):
                yield Phrase(pattern, items="; ".join(texts[start : start + _IN_A_NOTE]))
        yield from self.losses

    @property
    def losses(self) -> list[Phrase]:
        return [loss(what) for what in self.lost]

    def shown(self, name: str, value: Any) -> str:
        return shown(as_day(value) if name in self.dates else value)

    def tell(
        self, name: str, merge: Merge, is_data: bool = False, owners: Mapping[str, str] = {}
    ) -> None:
        """`owners` has the table of each column, where several tables were merged as one."""

        def by_table(changes: Sequence[Change]) -> dict[str, list[Change]]:
            found = defaultdict(list)
            for change in changes:
                found[owners.get(change.column, name)].append(change)
            return found

        for told, changes in ((self.given, merge.given), (self.chosen, merge.chosen)):
            for table, own in by_table([] if is_data else changes).items():
                told[table] = self.moves(table, own).removeprefix(table).strip()
        rows = [f"+{row}" for row in merge.added] + [f"−{row}" for row in merge.deleted]
        for table, own in (({name: []} if rows else {}) | by_table(merge.kept)).items():
            more = rows if table == name else []
            self.kept[table] = self._listed(table, own, lambda old, _: old, more)
        if merge.lost:
            self.lost.append(Phrase(UNMATCHED, name=name, rows=first_few(merge.lost)))

    def moves(self, name: str, changes: Sequence[Change], sign: str = "→") -> str:
        return f"{name} {self._listed(name, changes, lambda a, b: f'{a} {sign} {b}')}".strip()

    def _listed(
        self,
        name: str,
        changes: Sequence[Change],
        values: Callable[[str, str], str],
        more: Sequence[str] = (),
    ) -> str:
        texts = []
        for row, column, old, new in changes:
            if old is not None or new is not None:
                both = values(*(self.shown(name_of(name, column), x) for x in (old, new)))
                texts.append(f"{column} [{row}] {both}" if row else both)
        is_one_cell = not more and not any(change.row for change in changes)
        return "".join(texts) if is_one_cell else f"({first_few([*texts, *more], 8, ', ')})"
