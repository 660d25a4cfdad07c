"""Reading a history of interest rates from one file or several."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from xlec.core.checks import Floats
from xlec.core.curves.tenors import tenor_label
from xlec.core.errors import InputError, LabelError, ShapeError, located
from xlec.core.labels import folded
from xlec.core.messages import counted, listed, option_name, quoted
from xlec.core.rates.history import RateHistory
from xlec.intake.files.containers import File, Source
from xlec.intake.files.grid import Sheet, grid_of
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.dates import Dates
from xlec.intake.parsing.tenors import PRESUMED_SERIES, parse_tenor
from xlec.intake.rates.curve import check_curve, forward_rates
from xlec.intake.rates.eiopa import eiopa_series, is_eiopa
from xlec.intake.rates.joining import Read, changes_of_units, joined, with_repeats
from xlec.intake.rates.kind_of_rate import other_than_spot
from xlec.intake.rates.layouts import find_series
from xlec.intake.rates.quality import Finding, data_quality
from xlec.intake.rates.series import Series, SheetRates
from xlec.intake.rates.values import read_values
from xlec.intake.tables.reading import (
    TableSource,
    is_frame,
    one_or_several,
    open_source,
    sources_of,
)

Paths = TableSource | Iterable[TableSource]
_SKIP = ("-", "skip")


@dataclass(frozen=True, init=False, eq=False)
class RateTable(RateHistory):
    """A history as it was read, which always has its dates and its tenors, in rising order.

    It keeps a date that has no rate, which the methods pass over. `notes` say what was inferred
    and what was left out, and `warnings` are the doubts that could change a result.
    `not_spot` has the file's own words if they show other than annual spot rates, as "swap" does.
    """

    dates: Dates
    tenors: Floats
    name: str = field(init=False)
    notes: tuple[str, ...]
    sources: tuple[Source, ...]
    warnings: tuple[str, ...]
    not_spot: str

    def __init__(
        self,
        dates: Dates,
        tenors: Floats,
        rates: Floats,
        notes: tuple[str, ...],
        sources: tuple[Source, ...],
        warnings: tuple[str, ...] = (),
        not_spot: str = "",
    ) -> None:
        vars(self).update(dates=dates, tenors=tenors, rates=rates, name="history")
        vars(self).update(notes=notes, sources=sources, warnings=warnings, not_spot=not_spot)


def read_rates(paths: Paths, options: ReadOptions | None = None) -> RateTable:
    """The rates in a file or a DataFrame, or in several, by date and tenor. A doubt is refused."""
    options = options or ReadOptions()
    return rates_in(_opened(paths, options), options)


def rates_in(files: Iterable[File], options: ReadOptions) -> RateTable:
    read, notes, warnings, sources, not_spot = _read(files, options)
    dates, tenors, rates, repeats = joined(read)
    warnings += changes_of_units(read, dates, tenors, rates, options)
    if repeats:
        notes.append(f"Merged {counted(repeats, 'rate')} given again for the same date and tenor.")
    if missing := int(np.isnan(rates).sum()):
        notes.append(f"{missing:,} of {rates.size:,} rates are missing, and stay blank.")
    return RateTable(dates, tenors, rates, tuple(notes), sources, tuple(warnings), not_spot)


def check_rates(
    paths: Paths, options: ReadOptions | None = None
) -> tuple[list[Finding], list[str]]:
    """The data-quality findings and the notes, even for files that `read_rates` would refuse."""
    options = options or ReadOptions()
    read, notes, warnings, *_ = _read(_opened(paths, options), options)
    dates, tenors, rates = with_repeats(read)
    return data_quality(rates, tenors, dates), [*notes, *(f"Warning: {each}" for each in warnings)]


def _opened(paths: Paths, options: ReadOptions) -> Iterator[File]:
    names = one_or_several(paths)
    if not names:
        raise ShapeError("No file was given. Name at least one file of rates.")
    for name in names:
        yield open_source(with_named_dates(name) if is_frame(name) else name, options.decimal)


def _read(
    files: Iterable[File], options: ReadOptions
) -> tuple[Read, list[str], list[str], tuple[Source, ...], str]:
    sheets, sources, saved, not_spot = [], [], list[Source](), ""
    for file in files:
        sheets.append(_find(file, options))
        sources.append(file.source)
        if not (not_spot or is_eiopa(file)):
            not_spot = other_than_spot(file.source.name, sheets[-1])
        saved += sources_of(file)
    _give_tenors(sheets, options)
    read: Read = []
    notes: list[str] = []
    warnings: list[str] = []
    for sheet, source in zip(sheets, sources, strict=True):
        if sheet.series:
            check_curve(sheet, options)
            sheet.warnings += forward_rates(sheet)
            read += zip(sheet.series, read_values(sheet, options), strict=True)
        notes += source.noting(sheet.notes)
        warnings += source.noting(sheet.warnings)
    if all(np.isnan(rates).all() for _, rates in read):
        raise ShapeError(f"{sheets[0].grid.where}: every rate is missing. Check the download.")
    return read, notes, warnings, tuple(saved), not_spot


def with_named_dates(given: Any) -> Any:
    """A DataFrame whose index of dates has a name, and whose columns' positions are no tenors."""
    frame = given.to_frame() if given.ndim == 1 else given
    if list(frame.columns) == list(range(frame.shape[1])):
        frame = frame.set_axis([""] * frame.shape[1], axis=1)
    unnamed = frame.index.names == [None] and frame.index.dtype.kind not in "iu"
    return frame.rename_axis(" ") if unnamed else frame


def _find(file: File, options: ReadOptions) -> SheetRates:
    if is_eiopa(file):
        return eiopa_series(file, options)
    if options.volatility_adjustment:
        option = option_name("volatility_adjustment", True)
        raise InputError(f"{file.source.name} is not EIOPA's workbook. Leave out {option}.")

    def find(sheet: Sheet) -> SheetRates:
        found = find_series(grid_of(sheet), options)
        chosen = [f"The rates are on sheet {quoted(sheet.name)}."] * (len(file.sheets) > 1)
        found.hides_formats = file.hides_formats
        found.notes[:0] = [*chosen, *sheet.notes]
        found.warnings[:0] = sheet.warnings
        return found

    return file.table(options.sheet, find, "rates")


def _give_tenors(sheets: list[SheetRates], options: ReadOptions) -> None:
    """Apply the given tenors across the files, in order, and note how each label was understood."""
    everything = [series for sheet in sheets for series in sheet.series]
    names = [series.name for series in everything]
    given, option = list(options.tenors or ()), option_name("tenors")
    if all(len(sheet.series) == len(given) for sheet in sheets) and len(sheets) > 1 < len(given):
        given *= len(sheets)
    if options.tenors is not None and len(given) != len(everything):
        raise ShapeError(
            f"{option} gives {counted(len(given), 'tenor')} for {len(everything):,} series: "
            f"{listed(names)}. Give one for each, in that order, with skip for any to leave out."
        )
    with located(option):
        tenors = iter([None if str(x).lower() in _SKIP else parse_tenor(x) for x in given])
    for sheet in sheets:
        if options.tenors is not None:
            named = [replace(series, tenor=next(tenors)) for series in sheet.series]
            if skipped := [series.name for series in named if series.tenor is None]:
                sheet.notes.append(f"Left out, as {option} asks: {listed(skipped)}.")
            sheet.series = [series for series in named if series.tenor is not None]
        elif any(code in folded(s.name) for s in sheet.series for code in PRESUMED_SERIES):
            sheet.warnings.append(
                f"VRUDIC and VRUDIF are presumed to be 3 and 6 months. Confirm with {option}."
            )
        sheet.notes += _tenor_notes(sheet.series)


def _tenor_notes(found: Sequence[Series]) -> list[str]:
    readings = []
    for series in found:
        if series.tenor is None:
            raise LabelError(
                f"{series.grid.where}: {quoted(series.name)} names no tenor. Give one for each "
                f"chosen series with {option_name('tenors')}."
            )
        label = tenor_label(series.tenor)
        if series.labels and folded(series.name) != folded(label):
            readings.append(f"{quoted(series.name, 40)} is {label}")
    more = f", and so on for {len(readings) - 15} more" if len(readings) > 15 else ""
    return [f"Tenors: {', '.join(readings[:15])}{more}."] if readings else []
