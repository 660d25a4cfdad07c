"""All the inputs of the new workbook: which rule each one takes, and what is said of it."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from xlec.books.company.description import FROM, Description
from xlec.books.files import UserFiles
from xlec.books.kit import DATE, Book, Phrase, Table
from xlec.books.kit.editing import Cells, Contents, contents, trimmed
from xlec.books.origin import Marks, mark, marks_of
from xlec.core.messages import first_few, listed
from xlec.cycle.roll import roles
from xlec.cycle.roll.account import ACCEPTANCE, Account
from xlec.cycle.roll.earlier import IDENTITY, name_of, rows_of, value_in
from xlec.cycle.roll.editions import as_before
from xlec.cycle.roll.lines import Triangles, paired
from xlec.cycle.roll.merge import Merge, Source, differs, edited_columns
from xlec.cycle.roll.roles import found_for, is_among
from xlec.cycle.roll.setters import Setters
from xlec.cycle.roll.sources import Sources
from xlec.cycle.roll.tables import triangle_in

_TYPED = "typed"  # in place of a mark, so that a cell stays the user's although xlec agrees with it
_OVERRULED = "The new files replace what you had typed in {name}."


class Inputs:
    """`merged` has their values, and `marks` what the next roll is to take them as built with."""

    def __init__(
        self,
        sources: Sources,
        flags: UserFiles,
        new: Description,
        book: Book,
        before: Contents,
        built: Mapping[str, Marks],
    ) -> None:
        self.sources, self.old, self.book, self.new = sources, sources.old, book, new
        self.fresh = contents(book)
        self.account = Account({name for name, at in book.areas().items() if at.format == DATE})
        self.lines = Triangles(self.old, built, self.fresh)
        self.before: Contents = self.lines.moved(before, lambda value: value)
        self._built: dict[str, Marks] = self.lines.moved(built, mark)
        self._fixed = {b.name for b, _ in book.blocks() if isinstance(b, Table) and b.fixed}
        day = value_in(self.fresh, "valuation_date")
        is_later = day is not None and day != self.old.value("valuation_date")
        is_dated = new.files.identity.valuation_date or new.files.paths
        self.setters = Setters(sources, flags, new.given, self.lines, bool(is_later and is_dated))
        self.is_new = self.setters.is_new
        self.renewed: set[str] = set()  # the tables with new data, and the settings given anew
        self.samples: set[str] = set()  # those that xlec made up, which have no date
        self.merged = dict(self.fresh)
        self.marks = {name: marks_of(cells) for name, cells in self.fresh.items()}
        self._merge_all()

    def kinds_of(self, name: str) -> list[str]:
        """The kinds of file that fill this table."""
        role = self.old.role(name)
        kinds = [data.kind for data in self.sources.data if is_among(role, [data.tables])]
        return kinds + ["history"] * (role == "annuity_curve" and not self._is_held(kinds))

    def _is_held(self, kinds: Iterable[str]) -> bool:
        return any(kind in self.sources.held for kind in kinds)

    def _is_from_file(self, kinds: list[str]) -> bool:
        if self.old.origin is None:
            return self._is_held(kinds)
        return any(kind in self.old.given.files for kind in kinds)

    def _merge_all(self) -> None:
        by_line = [self.old.name(role) for role in roles.BY_LINE if self.old.cells(role)]
        pairs = self.old.name("premium_risk_pairs")
        for name in self.fresh:
            if name not in self.before:
                self._add(name)
            elif self.kinds_of(name):
                self._merge_data(name)
            elif name not in (*by_line, pairs):
                self._merge_setting(name)
        if by_line and by_line[0] in self.fresh:
            self._merge_by_line(by_line)
            if pairs not in self.setters.flagged | self.setters.now:
                self.merged[pairs] = paired(self.old, self.merged, self.fresh, self.account)
                self.account.kept |= {pairs: ""} if any(self.merged[pairs].values()) else {}
        if not self.is_new:
            self._compute_as_before()
        self._settle_triangles()
        self._tell_of_dropped()

    def _add(self, name: str) -> None:
        self.renewed.add(name)
        is_stated = name in self.setters.flagged or (
            name in ("valuation_date", "currency") and "assets" in self.new.files.paths
        )
        if name in IDENTITY.values() and not is_stated:
            self.merged[name] = {"": []}  # or it would be the sample's
        if any(self.merged[name].values()) and not self.lines.is_of_a_line(name):
            value = value_in(self.merged, name)
            self.account.added[name] = "" if value is None else self.account.shown(name, value)

    def _compute_as_before(self) -> None:
        pinned = {k: x for k, x in as_before(self.old, self.book).items() if k in self.fresh}
        pinned = {k: x for k, x in pinned.items() if k not in self.setters.flagged}
        for name, value in pinned.items():
            self.merged[name] = {"": trimmed([value])}
            self.marks[name] = marks_of(self.merged[name])
            self.account.added.pop(name, None)
        if pinned:
            pattern = (
                "To keep the figures of an older layout, xlec has set {inputs}. A new workbook "
                "would have other values, and so will a roll with new data."
            )
            texts = (f"{name} {self.account.shown(name, x)}" for name, x in pinned.items())
            self.account.doubts.append(Phrase(pattern, inputs="; ".join(texts)))

    def _keep(self, name: str) -> None:
        fresh, before = self.fresh[name], self.before[name]
        self.merged[name] = before if "0" in fresh else fresh | before
        if name in self._built:
            self.marks[name] = self._built[name]
        else:
            del self.marks[name]

    def _merge_data(self, name: str) -> None:
        kinds, before, fresh = self.kinds_of(name), self.before[name], self.fresh[name]
        built, source, setters = self._built.get(name), self.setters.source(name), self.setters
        is_edited = built is not None and bool(edited_columns(before, built))
        has_source = self._is_from_file(kinds) or source.before
        if source.flag or any(kind in self.sources.reset for kind in kinds):
            is_replaced, has_source = True, False
        elif not source.now and setters.given.files.keys().isdisjoint(kinds):
            # What is left of the sample goes as it would in a fresh build.
            is_replaced = self.is_new and not (self._is_held(kinds) or is_edited)
        elif built is None:
            is_replaced = setters.is_later or not setters.changed.isdisjoint([*kinds, FROM.name])
        else:
            is_replaced = not has_source or bool(edited_columns(fresh, built))
        if is_replaced and differs(before, fresh):
            self.renewed.add(name)
            self.account.replaced[name] = ""
            if has_source:
                self._carry_edits(name, built)
            return
        if not is_replaced:
            self._keep(name)
        if built is not None and not (has_source or is_edited or source.now or source.flag):
            self.samples.add(name)
        if any(before.values()):
            self.account.tables[name] = ""
        if is_edited and has_source:
            self.account.kept[name] = ""

    def _carry_edits(self, name: str, built: Marks | None) -> None:
        """From a table that a new file replaces."""
        role, before, fresh = self.old.role(name), self.before[name], self.fresh[name]
        keys, account = found_for(role, roles.KEYS), self.account
        marks = marks_of(before) if built is None else built
        if keys and _is_by_cell(marks):
            merge = Merge(before, marks, fresh, lambda _: Source(now=True, before=True), True)
            merged = merge.by_key(keys)
            if not merge.was_pasted_over:
                self.merged[name] = merged
                account.tell(name, merge, is_data=True)
                self._doubt_edits(name, merge, found_for(role, roles.JUDGED) * (built is None))
                return
        edited = edited_columns(before, marks)
        if any(differs({"": before.get(key, [])}, {"": fresh.get(key, [])}) for key in edited):
            columns = "" if "0" in fresh else f" ({', '.join(edited)})"
            pattern = "your changes to {name}, which the new file replaces whole."
            account.lost.append(Phrase(pattern, name=name + columns))
        if role == "market_past_rates" and (gone := {*before["1"][1:]} - {None, *fresh["1"]}):
            pattern = "the history of rates in {codes}, since the new files have none."
            account.lost.append(Phrase(pattern, codes=listed(sorted(map(str, gone)))))

    def _doubt_edits(self, name: str, merge: Merge, judged: Iterable[str]) -> None:
        account = self.account
        amounts = [x for x in merge.kept if isinstance(x.old, float) and mark(x.old) != mark(x.new)]
        if rows := dict.fromkeys([*merge.added, *merge.deleted, *(x.row for x in amounts)]):
            pattern = (
                "{name} differs from the new file in {rows}, which you had added, deleted or "
                "changed. See that this still holds."
            )
            account.doubts.append(Phrase(pattern, name=name, rows=first_few(rows)))
        if merge.overruled:
            account.doubts.append(Phrase(_OVERRULED, name=account.moves(name, merge.overruled)))
        if unknown := [change for change in merge.given if change.column in judged]:
            pattern = (
                "The new file changes {name}. Nothing records whether you had typed the old "
                "values: if so, type them again."
            )
            account.doubts.append(Phrase(pattern, name=account.moves(name, unknown)))

    def _merge_setting(self, name: str) -> None:
        role, setters = self.old.role(name), self.setters
        kinds = [data.kind for data in self.sources.data if is_among(role, [data.beside])]
        is_beside = bool(kinds) and not any(setters.source(name))
        is_given = is_beside and self.is_new and kinds[0] in setters.given.files
        if is_beside and not is_given and self._is_held(kinds):
            self._keep(name)
            return
        if role == "premium_risk_years" and self._keeps_years(name):
            return
        of_file = Source(now=is_given, before=is_given and self._is_from_file(kinds))
        source = (lambda _: of_file) if is_beside else partial(setters.source, name)
        built = self._built.get(name, self.marks[name])
        merge = Merge(self.before[name], built, self.fresh[name], source, self.is_new)
        self.merged[name] = self._merged(merge, name)
        if is_beside:  # such a file is no statement of the user's
            merge.disputed.clear()
        self._settle(merge, [name])

    def _keeps_years(self, name: str) -> bool:
        """Kept claims keep their years. Only the parts observed do so beside new exposures."""
        files, before = self.setters.given.files, self.before[name]
        if "claims" in files or "claims" not in self.sources.held or self.setters.source(name).flag:
            return False
        if "exposures" not in files and name not in self.setters.now:
            if edited_columns(before, self._built.get(name, {})):
                self.account.kept[name] = ""
            self._keep(name)
            return True
        old = rows_of({key: before.get(key, []) for key in ("year", "line", "part")})
        parts = {(year, mark(line)): part for year, line, part in old}
        rows = rows_of({key: self.fresh[name][key] for key in ("year", "line", "part")})
        kept = trimmed(parts.get((year, mark(line))) or part for year, line, part in rows)
        self.fresh[name] = self.fresh[name] | {"part": kept}
        self.marks[name] = marks_of(self.fresh[name])
        return False

    def _merged(self, merge: Merge, name: str) -> Cells:
        role = self.old.role(name)
        if _is_by_cell(merge.built) and (keys := found_for(role, roles.KEYS)):
            merged = merge.by_key(keys, is_among(role, roles.OUTLASTING))
            return merged if self.is_new or merge.given else merge.fresh | merge.old
        if _is_by_cell(merge.built) and ("" in merge.fresh or name in self._fixed):
            return merge.by_place()
        return merge.whole()

    def _merge_by_line(self, names: list[str]) -> None:
        """As one table, since only the first names the lines."""
        owners = {key: name for name in names for key in self.fresh[name]}
        parts: Iterable[Mapping[str, Any]] = (self.before, self.marks | self._built, self.fresh)
        old, built, fresh = (
            {key: each[name][key] for key, name in owners.items() if key in each[name]}
            for each in parts
        )
        merge = Merge(old, built, fresh, lambda x: self.setters.source(owners[x], x), self.is_new)
        merged = self._merged(merge, names[0])
        for name in names:
            self.merged[name] = {key: merged[key] for key in self.fresh[name]}
        self._settle(merge, names, owners)

    def _settle(self, merge: Merge, names: list[str], owners: Mapping[str, str] = {}) -> None:
        """Tell what became of a setting, and mark it for the next roll."""
        first, account, setters = names[0], self.account, self.setters
        account.tell(first, merge, owners=owners)
        moved = {change.column for change in (*merge.given, *merge.chosen)}
        disputed = {change.column for change in merge.disputed}
        for name in names:
            if not (self.is_new or merge.given) and name in self._built:
                self.marks[name] = self._built[name]
            for key in self.fresh[name]:
                source = setters.source(name, key)
                is_restated = source.flag or (source.now and bool(setters.changed))
                if moved & {key, ""} or (is_restated and not disputed & {key, ""}):
                    self.renewed.add(name_of(name, key))
        is_agreed = "" in merge.fresh and merge.kept and not differs(merge.old, merge.fresh)
        if is_agreed and not (first in IDENTITY.values() or any(setters.source(first))):
            self.marks[first] = {"": [_TYPED]}
        if merge.overruled and self.old.origin:
            account.doubts.append(Phrase(_OVERRULED, name=account.moves(first, merge.overruled)))
        if merge.disputed:
            pattern = "What you typed is kept, but the files disagree: {name}. Make them agree."
            account.doubts.append(Phrase(pattern, name=account.moves(first, merge.disputed, "≠")))
            if "" in merge.fresh and isinstance(stated := merge.disputed[0].new, float):
                account.tests[account.doubts[-1]] = f"{first}<>{stated:.15G}"

    def _settle_triangles(self) -> None:
        lines, account, origins = self.lines, self.account, {}
        for place in range(len(lines.places)):
            name = self.old.name(f"reserve_line{place + 1}_triangle")
            if name in self.renewed and (triangle := triangle_in(name, self.merged[name])):
                origins[place] = triangle.origins
        lines.drop_lost_origins(self.merged, origins, account)
        if lines.gone and "triangle" in self.sources.held.keys() & self.setters.given.files:
            pattern = "the triangles of {lines} and their settings, which the new file lacks."
            account.lost.append(Phrase(pattern, lines=listed(lines.gone)))
        if lines.have_moved and (numbered := sorted(filter(lines.is_of_a_line, self.setters.now))):
            pattern = "The triangles are in a new order. See that {names} mean the right lines."
            account.doubts.append(Phrase(pattern, names=", ".join(numbered)))

    def _tell_of_dropped(self) -> None:
        setters = self.setters
        filled = {name_of(n, key) for n, x in self.merged.items() for key in x if x[key]}
        filled |= {name for name, cells in self.merged.items() if any(cells.values())}
        unset = filled - setters.now - setters.flagged
        dropped = sorted(key for key in setters.stated_before if setters.inputs_of([key]) & unset)
        if self.new.source and dropped:
            pattern = (
                "{file} no longer sets {names}, but the old values are kept. Clear them, or set "
                "them there."
            )
            names = ", ".join(dropped)
            self.account.doubts.append(Phrase(pattern, file=self.new.source.name, names=names))
        for name, cells in self.before.items():
            has_no_place = name not in (*self.fresh, ACCEPTANCE) and not self.kinds_of(name)
            is_typed = has_no_place and edited_columns(cells, self._built.get(name, {}))
            if is_typed and any(cells.values()):
                pattern = "{name}, for which the new workbook has no place."
                self.account.lost.append(Phrase(pattern, name=name))


def _is_by_cell(marks: Marks) -> bool:
    return all(isinstance(column, list) for column in marks.values())
