"""Reading claim amounts, with their dates where there are any."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlec.core.checks import Floats, option
from xlec.core.display import Displayed
from xlec.core.errors import LabelError
from xlec.core.labels import label_key
from xlec.core.messages import counted, listed, option_name, quoted
from xlec.core.premium.listing.records import Listing, claims_listing
from xlec.intake.claims.columns import ClaimColumns, find_columns
from xlec.intake.claims.details import detail_columns
from xlec.intake.claims.scan import Scan
from xlec.intake.files.containers import FilePath, Source, open_file
from xlec.intake.files.grid import Grid, Holds, NoTable, Sheet, grid_of
from xlec.intake.options import ReadOptions, split_list
from xlec.intake.parsing.dates import Dates

_SAMPLE_ROWS = 400


@dataclass(frozen=True, eq=False)
class Claims(Displayed, columns="date=dates year=years amount=amounts"):
    """Claims in the file's order and currency unit.

    `dates` and `years` are None if the file has none; a claim that lacks its own has NaT and 0.
    `column` is the heading of the amounts, and `notes` say what was inferred and left out.
    `warnings` are the doubts that could change a result, such as a column of limits left unread.
    """

    amounts: Floats
    dates: Dates | None
    years: NDArray[np.int16] | None
    column: str
    notes: tuple[str, ...]
    sources: tuple[Source, ...]
    warnings: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        amounts = self.amounts
        return (
            f"Read {counted(len(amounts), 'claim')} from {amounts.min():,.10g} to "
            f"{amounts.max():,.10g}, adding up to {amounts.sum():,.13g}."
        )


@dataclass(frozen=True, eq=False)
class ClaimsListing(
    Claims,
    columns="date=dates year=years amount=amounts line=lines reported deductible=deductibles "
    "limit=limits",
):
    """`Claims` with the further columns that the file has; any other is None."""

    lines: tuple[str | None, ...] | None = None
    reported: Dates | None = None
    deductibles: Floats | None = None
    limits: Floats | None = None

    def of_lines(self, wanted: Sequence[str]) -> "ClaimsListing":
        if self.lines is None:
            raise LabelError(
                f"{option_name('line')}: no lines are read. Give {option_name('line_column')}."
            )
        names = list(filter(None, dict.fromkeys(self.lines)))
        keys = {label_key(option(option_name("line"), name, names)) for name in wanted}
        taken = [name for name in names if label_key(name) in keys]
        rows = np.array([name in taken for name in self.lines])
        arrays: dict[str, Any] = {
            name: column[rows] for name, column in vars(self).items() if type(column) is np.ndarray
        }
        lines = tuple(name for name in self.lines if name in taken)
        notes = (*self.notes, f"Only the claims of {listed(taken)} are taken.")
        return replace(self, **arrays, lines=lines, notes=notes)

    def listing(self) -> Listing:
        """As `fit_listing` takes it."""
        years = None if self.years is None else np.where(self.years == 0, np.nan, self.years)
        terms = self.deductibles, self.limits
        return claims_listing(self.amounts, years, self.lines, self.dates, self.reported, *terms)

    def columns(self) -> dict[str, list[Any]]:
        """Those that it has, under the headings that the worksheet functions read."""
        when = {"year": self.years} if self.dates is None else {"date": self.dates}
        named = when | {"amount": self.amounts, "line": self.lines, "reported": self.reported}
        named |= {"deductible": self.deductibles, "limit": self.limits}
        found = {name: np.asarray(x).tolist() for name, x in named.items() if x is not None}
        return found | {"year": [y or None for y in found["year"]]} if "year" in found else found


def read_listing(path: FilePath, options: ReadOptions | None = None) -> ClaimsListing:
    """As `read_claims`, with each claim's line, report date, deductible and limit."""
    claims, details = _read(path, options or ReadOptions(), in_full=True)
    found = ClaimsListing(
        **vars(claims),
        lines=details.get("line_column"),
        reported=details.get("report_column"),
        deductibles=details.get("deductible_column"),
        limits=details.get("limit_column"),
    )
    return found.of_lines(split_list(options.line)) if options and options.line else found


def read_claims(path: FilePath, options: ReadOptions | None = None) -> Claims:
    """The claims in a file. A doubt raises InputError. Zero and negative amounts are kept."""
    return _read(path, options or ReadOptions(), in_full=False)[0]


def _read(path: FilePath, chosen: ReadOptions, in_full: bool) -> tuple[Claims, dict[str, Any]]:
    file = open_file(path, chosen.decimal)

    def find(sheet: Sheet) -> tuple[Sheet, Grid, ClaimColumns]:
        sample = grid_of(sheet, _SAMPLE_ROWS)
        table = find_columns(sample, chosen)
        guessed = len(file.sheets) > 1 and not (chosen.sheet or chosen.column or table.is_named)
        if guessed and (sample.kinds == Holds.NUMBER).sum() < 5:
            raise NoTable(f"{sheet.where} has too few numbers to be taken for claims.")
        return sheet, sample, table

    sheet, sample, table = file.table(chosen.sheet, find, "claims")
    taken = {table.amount, table.date, table.year, table.currency}
    further = detail_columns(table.body, taken, chosen) if in_full else {}
    scan = Scan(sheet, sample, table, chosen, further)
    for block in sheet.blocks():
        scan.add(block)
    amounts, keep = scan.amounts()
    dates, years = scan.dates(keep)
    details = scan.details(keep, amounts, years is not None)
    on_sheet = [f"The claims are on sheet {quoted(sheet.name)}."] * (len(file.sheets) > 1)
    notes, warnings = scan.report(amounts)
    claims = Claims(
        amounts,
        dates,
        years,
        table.labels[table.amount],
        file.source.noting([*on_sheet, *sheet.notes, *table.notes, *notes]),
        (file.source,),
        file.source.noting([*sheet.warnings, *table.warnings, *warnings]),
    )
    return claims, details
