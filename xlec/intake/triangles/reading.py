"""Reading the triangles of one or several lines of business from a file."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.labels import label_key, positions, words_of
from xlec.core.messages import counted, listed, option_name, quoted
from xlec.core.reserve.triangle import Triangle
from xlec.core.totals import says_total
from xlec.intake.files.containers import File, Source
from xlec.intake.files.grid import NoTable, Sheet, grid_of
from xlec.intake.options import PERIOD_MONTHS, ReadOptions, split_list
from xlec.intake.tables.reading import TableSource, open_source, sources_of
from xlec.intake.tables.vocabulary import has_word
from xlec.intake.triangles import words
from xlec.intake.triangles.assembly import Layout, lay_out, month_of, triangle_of
from xlec.intake.triangles.basis import all_look_cumulative, stated_cumulative
from xlec.intake.triangles.entries import Line
from xlec.intake.triangles.long import is_long, long_lines
from xlec.intake.triangles.periods import span_label
from xlec.intake.triangles.regulator import without_codes
from xlec.intake.triangles.wide import WideSheet

if TYPE_CHECKING:
    import pandas as pd

_MEASURES = words.PAID | words.INCURRED | words.NO_COST | words.CUMULATIVE | words.INCREMENTAL
_MEASURES |= words.PREMIUM | frozenset({"gross", "net", "ceded", "bruto", "neto", "cedido"})


@dataclass(frozen=True, eq=False)
class Triangles(Displayed):
    """Each line's cumulative triangle by its name, which is "" where the file gives none.

    `premiums` has, for the lines that have any, each origin's premium or None.
    """

    lines: dict[str, Triangle]
    premiums: dict[str, list[float | None]]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    sources: tuple[Source, ...]

    @property
    def triangle(self) -> Triangle:
        """The only one."""
        if len(self.lines) > 1:
            raise LabelError(
                f"There are {len(self.lines):,} lines: {listed(self.lines)}. Choose one with "
                f"{option_name('line')}."
            )
        return next(iter(self.lines.values()))

    def rows(self) -> Iterator[list[object]]:
        """A header and a row for each origin. Ages count years, or else months."""
        named = ["line"] * (len(self.lines) > 1)
        longest = max(self.lines.values(), key=lambda triangle: len(triangle.ages))
        yield [*named, "origin", *longest.headings]
        for name, triangle in self.lines.items():
            rest = [None] * (len(longest.ages) - len(triangle.ages))
            for origin, amounts in zip(triangle.origins, triangle.amounts.tolist(), strict=True):
                yield [*[name] * len(named), origin, *amounts, *rest]

    def to_frame(self) -> "pd.DataFrame":
        """Each triangle's own table, by line and origin where there are several."""
        import pandas as pd

        frames = {name: triangle.to_frame() for name, triangle in self.lines.items()}
        frame = pd.concat(frames, names=["line"]) if len(frames) > 1 else self.triangle.to_frame()
        frame.attrs.update(notes=self.notes, warnings=self.warnings)
        return frame


@dataclass
class _Remarks:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_triangles(source: TableSource, options: ReadOptions | None = None) -> Triangles:
    """A file or a DataFrame that is wide, long, or a listing of payments.

    Its options are cumulative, line, period, valuation_date, column, date_column, day_first,
    decimal, dash and sheet.
    """
    given, remarks = options or ReadOptions(), _Remarks()
    file = open_source(source, given.decimal)
    every = _lines_in(file, given, remarks)
    lines = _chosen(every, given, remarks)
    last_month = _end_of_listing(every, given)
    layouts = [lay_out(line, given, last_month) for line in lines]
    is_cumulative = _is_cumulative(layouts, given, remarks)
    triangles = {x.line.name: triangle_of(x, is_cumulative, given) for x in layouts}
    _gather(layouts, remarks)
    _check_together(layouts, list(triangles.values()), remarks)
    premiums = {
        x.line.name: x.premiums[: len(triangles[x.line.name].origins)]
        for x in layouts
        if x.line.premiums
    }
    notes, warnings = file.source.noting(remarks.notes), file.source.noting(remarks.warnings)
    return Triangles(triangles, premiums, notes, warnings, sources_of(file))


def _lines_in(file: File, options: ReadOptions, remarks: _Remarks) -> list[Line]:
    """Where several sheets have triangles, each is a line that goes by its sheet's name."""
    shown = [sheet for sheet in file.sheets if sheet.name not in file.hidden] or file.sheets
    sheets = shown if options.sheet is None else [file.sheet(options.sheet)]
    found: dict[str, list[Line]] = {}
    for sheet in sheets:
        try:
            found[sheet.name or ""] = _lines_on(sheet, options, remarks)
        except NoTable:
            if len(sheets) == 1:
                raise
            remarks.notes.append(f"Left out the sheet {quoted(sheet.name)}: it has no triangle.")
    if not found:
        raise NoTable(f"{file.source.name}: no sheet has a triangle. Give a row for each origin.")
    for name, lines in found.items():
        for line in lines:
            line.names = (name,) * (len(found) > 1) + line.names
            line.title = f"{name} {line.title}"
    return [line for lines in found.values() for line in lines]


def _lines_on(sheet: Sheet, options: ReadOptions, remarks: _Remarks) -> list[Line]:
    grid = grid_of(sheet)
    if not grid.rows or not grid.rows[0]:
        raise NoTable(f"{grid.where} is empty. Give a row for each origin.")
    grid = without_codes(grid, options)
    if is_long(grid, options):
        lines, body = long_lines(sheet, grid, options)
        notes, warnings = body.notes, body.warnings
    else:
        notes, warnings = list(sheet.notes), list(sheet.warnings)
        lines = WideSheet(grid, options, notes, warnings).lines()
    remarks.notes += notes
    remarks.warnings += warnings
    return lines


def _chosen(lines: list[Line], options: ReadOptions, remarks: _Remarks) -> list[Line]:
    where, option = lines[0].grid.where, option_name("line")
    if len(lines) > 1 and not all(line.names for line in lines):
        if options.line is None:
            remarks.warnings.append(
                "A triangle has no title, and is taken for a line of its own. Title it, or choose "
                f"among the lines with {option}."
            )
        for number, line in enumerate(lines, start=1):
            line.names = line.names or (f"line {number}",)
    if options.line is None:
        totals = [line for line in lines if says_total(line.name) or label_key(line.name) == "all"]
        if totals and len(totals) < len(lines):
            remarks.notes.append(f"Left out {listed(x.name for x in totals)} as a total of lines.")
            lines = [line for line in lines if line not in totals]
        measures = {_MEASURES.intersection(words_of(line.name)) for line in lines}
        if len(measures) > 1:
            raise LabelError(
                f"{where} has {listed(line.name for line in lines)}, which look like measures of "
                f"the same claims, and cannot be added. Choose the payments with {option}."
            )
    else:
        names = [x.name for x in lines]
        whole = label_key(options.line) in map(label_key, names)
        wanted = [options.line] if whole else split_list(options.line)
        keys = [{label_key(name) for name in (line.name, *line.names)} for line in lines]
        for name in (name for name in wanted if not any(label_key(name) in own for own in keys)):
            raise LabelError(f"{where} has no line {quoted(name)}. Give {option}: {listed(names)}.")
        pairs = zip(lines, keys, strict=True)
        lines = [line for line, own in pairs if own & set(map(label_key, wanted))]
    positions(f"{where}: lines", (line.name for line in lines))
    return lines


def _end_of_listing(lines: Sequence[Line], options: ReadOptions) -> int | None:
    """A last period that is not over would look like a fall in payments."""
    listings = [line for line in lines if line.is_listing]
    if not listings:
        return None
    last = max(amount.development.number for line in listings for amount in line.amounts)
    months = PERIOD_MONTHS[options.period or "year"]
    if isinstance(options.valuation_date, datetime.date):
        end = month_of(options.valuation_date)
        if end - last < months:
            return end
    elif (last + 1) % months == 0 or listings[0].amounts[0].development.form == "count":
        return last
    raise InputError(
        f"{listings[0].grid.where}: the last payment is in {span_label(last, 1)}. Give "
        f"{option_name('valuation_date')} the day up to which the listing is complete."
    )


def _is_cumulative(layouts: Sequence[Layout], options: ReadOptions, remarks: _Remarks) -> bool:
    first = layouts[0].line
    stated = {stated_cumulative(f"{x.line.title} {x.line.name}") for x in layouts} - {None}
    told = stated.pop() if options.cumulative is None and len(stated) == 1 else options.cumulative
    either = f"{option_name('cumulative', True)} or {option_name('cumulative', False)}"
    seen = all_look_cumulative(layout.amounts for layout in layouts)
    if first.is_listing:
        if told:
            raise ShapeError(
                f"{first.grid.where} lists claims, whose cumulative amounts cannot be summed. Give "
                f"each payment's own amount, with {option_name('column')}."
            )
        if seen and told is None:
            remarks.warnings.append(
                "The amounts were added up as payments, but do not die away with age, as if each "
                "were its claim's total so far. Give each payment's own amount, or confirm that "
                f"they are so with {option_name('cumulative', False)}."
            )
        return False
    if len(stated) > 1 or (told is None and seen is None):
        raise ShapeError(
            f"{first.grid.where}: the amounts could be cumulative or incremental. Give {either}, "
            "for lines that are all alike."
        )
    is_cumulative = bool(seen if told is None else told)
    basis, other = ("cumulative", "incremental")[:: 1 if is_cumulative else -1]
    if told is None:
        how = "level off" if is_cumulative else "die away"
        remarks.notes.append(f"The amounts {how}, so they were read as {basis}; {either} chooses.")
    elif seen == (not told):
        remarks.warnings.append(f"The amounts were read as {basis}, but look {other}. Check them.")
    return is_cumulative


def _gather(layouts: Sequence[Layout], remarks: _Remarks) -> None:
    """What holds for every line is said once."""
    for kind in ("notes", "warnings"):
        lines: dict[str, list[str]] = {}
        for layout in layouts:
            for remark in getattr(layout, kind):
                lines.setdefault(remark, []).append(layout.line.name)
        getattr(remarks, kind).extend(
            remark if len(names) == len(layouts) else f"{listed(names, 5)}: {remark}"
            for remark, names in lines.items()
        )


def _check_together(
    layouts: Sequence[Layout], triangles: Sequence[Triangle], remarks: _Remarks
) -> None:
    lines = [layout.line for layout in layouts]
    for line in lines:
        about = f"{line.title} {line.name}"
        if has_word(about, words.INCURRED | words.NO_COST) and not has_word(about, words.PAID):
            remarks.warnings.append(
                "The headings suggest that the amounts are not payments. On incurred claims the "
                "chain ladder leaves out the case reserves, and its cash flows are no payments. "
                "Give paid claims."
            )
    if len({triangle.per_year for triangle in triangles}) > 1:
        raise ShapeError(
            f"{lines[0].grid.where} has lines with periods of different lengths. Choose lines that "
            f"are alike with {option_name('line')}."
        )
    ends = {
        layout.first_end + triangle.last_diagonal * layout.months
        for layout, triangle in zip(layouts, triangles, strict=True)
        if layout.first_end is not None
    }
    if len(ends) > 1:
        remarks.warnings.append(
            f"The lines' latest diagonals fall in {listed(span_label(x, 1) for x in sorted(ends))}."
            " Bring them all to one valuation date."
        )
    paid = np.array([triangle.latest.sum() for triangle in triangles])
    if len(paid) > 2 and paid.max() > 0 and np.isclose(2 * paid.max(), paid.sum(), rtol=1e-5):
        remarks.warnings.append(
            f"{quoted(lines[paid.argmax()].name)} is the sum of the other "
            f"{counted(len(paid) - 1, 'line')}, and is counted too. Leave it out with "
            f"{option_name('line')}."
        )
