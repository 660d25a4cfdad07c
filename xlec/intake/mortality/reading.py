"""Reading mortality tables from one file or two, and deciding which sex each is for."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.life.mortality import FEMALE, MALE, LifeTable, Mortality
from xlec.core.messages import counted, listed, option_name
from xlec.intake.files.containers import Source
from xlec.intake.files.grid import Sheet
from xlec.intake.mortality.choices import Found, Reading
from xlec.intake.mortality.layout import sex_named
from xlec.intake.mortality.sheets import tables_on
from xlec.intake.mortality.xtbml import read_xtbml
from xlec.intake.options import ReadOptions
from xlec.intake.tables.reading import TableSource, is_frame, one_or_several, open_source

_OTHER = {MALE: FEMALE, FEMALE: MALE}
_PENSION_AGES = range(60, 91)


@dataclass(frozen=True)
class MortalityTables(Displayed, columns="mortality.male mortality.female"):
    """A table for each sex, what each is called, and how they were read."""

    mortality: Mortality
    male_name: str
    female_name: str
    notes: tuple[str, ...]
    sources: tuple[Source, ...]
    warnings: tuple[str, ...] = ()  # doubts that could change a result


def read_mortality(
    paths: TableSource | Iterable[TableSource], options: ReadOptions | None = None
) -> MortalityTables:
    """The tables in one file or DataFrame, or in two. A single table serves both sexes.

    Its options are column, year, ultimate, close_table, decimal and sheet.
    """
    files = one_or_several(paths)
    if len(files) not in (1, 2):
        raise InputError(f"mortality has {len(files)} files. Give one, or one for each sex.")
    found: list[Found] = []
    whole = Reading(options or ReadOptions())
    sources: list[Source] = []
    for path in files:
        source, tables, reading = _read_file(path, whole.options)
        if whole.options.year is not None and not reading.has_years:
            reading.warnings.append(f"It names no year, so {option_name('year')} was not used.")
        found += [_with_file_name(table, source) for table in tables]
        whole.notes += source.noting(reading.notes)
        whole.warnings += source.noting(reading.warnings)
        sources += [source] * (not is_frame(path))
    male, female, doubts = _assigned(found)
    warnings = (*whole.warnings, *doubts, *_order_warning(male.table, female.table))
    mortality = Mortality(male.table, female.table)
    notes = tuple(whole.notes)
    return MortalityTables(mortality, male.name, female.name, notes, tuple(sources), warnings)


def _read_file(path: TableSource, options: ReadOptions) -> tuple[Source, list[Found], Reading]:
    reading = Reading(options)
    if isinstance(path, str | os.PathLike) and (xtbml := read_xtbml(Path(path), reading)):
        return xtbml[0], [xtbml[1]], reading
    file = open_source(path, options.decimal)
    by_sex = [(sex_named(sheet.name or ""), sheet) for sheet in file.sheets]
    by_sex = [(sex, sheet) for sex, sheet in by_sex if sex]
    if options.sheet is None and sorted(sex or "" for sex, _ in by_sex) == [FEMALE, MALE]:
        tables = [
            Found(found.table, sheet.name or "", found.sex or sex)
            for sex, sheet in by_sex
            for found in tables_on(sheet, reading)
        ]
        if others := [sheet.name for sheet in file.sheets if not sex_named(sheet.name or "")]:
            reading.notes.append(f"Left out {counted(len(others), 'sheet')}: {listed(others)}.")
        return file.source, tables, reading

    def on(sheet: Sheet) -> tuple[list[Found], Reading]:
        own = Reading(options)
        named = sex_named(sheet.name or "")
        tables = tables_on(sheet, own)
        lone = len(tables) == 1
        return [replace(found, sex=found.sex or named) if lone else found for found in tables], own

    return file.source, *file.table(options.sheet, on, "mortality rates")


def _with_file_name(found: Found, source: Source) -> Found:
    name = f"{source.name} ({found.name})" if found.name else source.name
    return replace(found, name=name, sex=found.sex or sex_named(Path(source.name).stem))


def _assigned(found: Sequence[Found]) -> tuple[Found, Found, list[str]]:
    if len(found) > 2:
        raise ShapeError(
            f"mortality has {len(found)} tables: {'; '.join(f.name for f in found)}. "
            "Give one file with both sexes, or one file for each."
        )
    first, second = found[0], found[-1]
    if len(found) == 1 and first.sex:
        warning = (
            f"{first.name} is a {first.sex} table, but serves both sexes. Give the "
            f"{_OTHER[first.sex]} one too."
        )
        return first, first, [warning]
    if len(found) == 1:
        return first, first, []
    if first.sex and first.sex == second.sex:
        raise InputError(
            f"{first.name} and {second.name} are both {first.sex} tables. Give one for each "
            "sex, or only one table to use for both."
        )
    if first.sex == FEMALE or second.sex == MALE:
        return second, first, []
    if first.sex or second.sex:
        return first, second, []
    return first, second, ["Neither mortality table names a sex, so the first is taken for men."]


def _order_warning(male: LifeTable, female: LifeTable) -> list[str]:
    ages = [age for age in _PENSION_AGES if male.has(age) and female.has(age)]
    lighter = sum(male.rate(age) < female.rate(age) for age in ages)
    if 2 * lighter <= len(ages):
        return []
    return [
        "The men's rates are below the women's at most ages from 60 to 90, which is "
        "unusual. Check that the two tables are not the wrong way round."
    ]
