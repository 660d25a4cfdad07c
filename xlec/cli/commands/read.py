"""xlec read: a publisher's file as clean CSV, or a report on its quality."""

import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated

import typer

from xlec.cli import reading
from xlec.core.messages import counted, listed
from xlec.hosts.files import write_output
from xlec.intake.options import ReadOptions

Files = Annotated[
    list[Path], typer.Argument(metavar="FILE...", help="One file, or several to be merged.")
]
Output = Annotated[
    Path | None, typer.Option("-o", "--output", help="Write here, not to standard output.")
]

_OF_A_TABLE = ("decimal", "dash", "sheet")
_OF_CLAIMS = ("day_first", *_OF_A_TABLE, "column", "date_column")
_OF_RATES = ("units", *_OF_CLAIMS, "tenors", "volatility_adjustment")


def register(app: typer.Typer) -> None:
    group = typer.Typer(
        help="Read a file as it was saved, and print it as clean CSV.",
        no_args_is_help=True,
        rich_markup_mode=None,
    )
    readers = (rates, index, claims, listing, assets, cash_flows, mortality, policies, triangle)
    for command in (*readers, stressed_flows, quality):
        group.command()(command)
    app.add_typer(group, name="read")


@reading.with_options(*_OF_RATES)
def rates(files: Files, options: ReadOptions, output: Output = None) -> None:
    """A history of rates: ISO dates oldest first, tenors in years, decimals, missing blank."""
    from xlec.intake.rates.quality import data_quality
    from xlec.intake.rates.reading import read_rates

    table = read_rates(files, options)
    reading.report(table.notes)
    findings = data_quality(table.rates, table.tenors, table.dates)
    odd = dict.fromkeys(f"{f.check}s" for f in findings if f.check not in ("coverage", "units"))
    summary = (
        f"Read {counted(len(table.dates), 'date')} from {table.dates[0]} to {table.dates[-1]}, "
        f"and {counted(len(table.tenors), 'tenor')}."
    )
    reading.report(
        [summary + f" See xlec read quality for {', '.join(odd)}." * bool(odd)], table.warnings
    )
    rows = ([str(date), *row] for date, row in zip(table.dates, table.rates.tolist(), strict=True))
    _write_rows([["date", *table.tenors.tolist()], *rows], output)


@reading.with_options(*_OF_CLAIMS)
def claims(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table with one claim a row.")],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Claims: a column amount, after a column date or year if the file has one."""
    from xlec.intake.claims.reading import read_claims
    from xlec.intake.files.writing import claims_csv

    found = read_claims(file, options)
    reading.report([*found.notes, found.summary], found.warnings)
    _write(claims_csv(found.amounts, found.dates, found.years), output)


@reading.with_options(
    *_OF_CLAIMS, "line_column", "report_column", "deductible_column", "limit_column", "line"
)
def listing(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table with one claim a row.")],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Claims, with the line, report date, deductible and limit of each, where a file has them."""
    from xlec.intake.claims.reading import read_listing

    found = read_listing(file, options)
    reading.report([*found.notes, found.summary], found.warnings)
    _write_columns(found.columns(), output)


@reading.with_options(
    "valuation_date",
    "currency",
    "stated_in",
    "exchange_rates",
    "frequency",
    "units",
    "day_first",
    "decimal",
    "sheet",
)
def assets(files: Files, options: ReadOptions, output: Output = None) -> None:
    """Assets: each one's class, value and terms, with amounts in the reporting currency."""
    from xlec.intake.assets.reading import read_assets

    found = read_assets(files, options)
    reading.report([*found.notes, found.summary], found.warnings)
    _write_columns(found.columns(), output)


@reading.with_options("valuation_date", "day_first", *_OF_A_TABLE)
def cash_flows(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of times and amounts.")],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Cash flows: time in years, the net amount with assets positive, any real one and currency."""
    from xlec.intake.cash_flows import read_cash_flows

    flows = read_cash_flows(file, options, by_currency=True)
    columns: dict[str, Iterable[object]] = {"time": flows.times, "amount": flows.nominal}
    if flows.real is not None:
        columns["real"] = flows.real
    parts = flows.each_currency()
    if len(parts) > 1:
        columns["currency"] = flows.currencies or ()
    summaries = [
        f"Read {counted(len(part.times), 'cash flow')}{f' in {code}' * (len(parts) > 1)} from "
        f"{part.times.min():.4g} to {part.times.max():.4g} years, adding up to "
        f"{part.nominal.sum():,.13g}"
        + ("." if part.real is None else f" nominal and {part.real.sum():,.13g} real.")
        for code, part in parts.items()
    ]
    reading.report([*flows.notes, *summaries], flows.warnings)
    _write_columns(columns, output)


@reading.with_options("column", "year", "ultimate", "close_table", "decimal", "sheet")
def mortality(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="One file, or one for each sex.")
    ],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Mortality: each whole age, and the male and female probabilities of death."""
    from xlec.core.life.mortality import FEMALE, MALE
    from xlec.intake.mortality.reading import read_mortality

    found = read_mortality(files, options)
    tables = [found.mortality.of(sex) for sex in (MALE, FEMALE)]
    summaries = [
        f"{who} follow {name}, from age {table.first_age} to {table.last_age}."
        for who, name, table in zip(
            ("Men", "Women"), (found.male_name, found.female_name), tables, strict=True
        )
    ]
    reading.report([*found.notes, *summaries], found.warnings)
    _write_rows([["age", MALE, FEMALE], *found.mortality.rows()], output)


@reading.with_options(*_OF_A_TABLE)
def policies(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of model points.")],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Life model points: age, sex, count, the years left, and yearly amounts per policy."""
    from xlec.intake.policies.reading import read_policies

    found = read_policies(file, options)
    book = found.policies
    summary = (
        f"Read {counted(len(book), 'model point')} for {book.count.sum():,.10g} policies, aged "
        f"{book.age.min():g} to {book.age.max():g}: {listed(dict.fromkeys(book.product))}."
    )
    reading.report([*found.notes, summary], found.warnings)
    _write_columns(book.columns(), output)


@reading.with_options(*_OF_A_TABLE)
def stressed_flows(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Base and stressed cash flows.")],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Another life system's net outgo: time in years, base, and a column for each stress."""
    from xlec.core.life.stressed_flows import STRESSES
    from xlec.intake.policies.reading import read_stressed_flows

    found = read_stressed_flows(file, options)
    columns = found.flows.columns()
    stresses = listed(name for name in columns if name in STRESSES)
    summary = f"Read {counted(len(found.flows.time), 'cash flow')}, stressed for {stresses}."
    reading.report([*found.notes, summary], found.warnings)
    _write_columns(columns, output)


@reading.with_options("cumulative", "line", "period", "valuation_date", *_OF_CLAIMS)
def triangle(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Triangles, wide or long, or a list of payments.")
    ],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Triangles: a row of cumulative amounts for each origin, of one or several lines."""
    from xlec.intake.triangles.reading import read_triangles

    found = read_triangles(file, options)
    each = list(found.lines.values())
    origins = counted(max(len(x.origins) for x in each), f"origin {each[0].period}")
    summary = (
        f"Read {counted(len(each), 'triangle')} of {'up to ' * (len(each) > 1)}{origins}, with "
        f"{sum(x.latest.sum() for x in each):,.13g} on the latest diagonal."
    )
    reading.report([*found.notes, summary], found.warnings)
    _write_rows(found.rows(), output)


@reading.with_options("column", "date_column", "day_first", "decimal", "sheet")
def index(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Dates, and levels beside them.")],
    options: ReadOptions,
    output: Output = None,
) -> None:
    """Indices or exchange rates: ISO dates oldest first, and a column of levels for each series."""
    from xlec.intake.index.reading import read_index

    table = read_index(file, options)
    summary = (
        f"Read {counted(len(table.dates), 'date')} from {table.dates[0]} to {table.dates[-1]}, "
        f"of {listed(table.names)}."
    )
    reading.report([*table.notes, summary], table.warnings)
    rows = ([str(date), *row] for date, row in zip(table.dates, table.levels.tolist(), strict=True))
    _write_rows([["date", *table.names], *rows], output)


@reading.with_options(*_OF_RATES)
def quality(files: Files, options: ReadOptions, output: Output = None) -> None:
    """A history's coverage, gaps, repeated dates, stale runs, jumps and changes of units."""
    from xlec.intake.rates.quality import HEADER
    from xlec.intake.rates.reading import check_rates

    findings, notes = check_rates(files, options)
    reading.report(notes)
    _write_rows([HEADER, *(finding.cells() for finding in findings)], output)


def _write_columns(columns: Mapping[str, Iterable[object]], output: Path | None) -> None:
    _write_rows([columns, *zip(*columns.values(), strict=True)], output)


def _write_rows(rows: Iterable[Iterable[object]], output: Path | None) -> None:
    from xlec.intake.files.writing import csv_text

    _write([csv_text(rows)], output)


def _write(pieces: Iterable[str], output: Path | None) -> None:
    if output is None:
        sys.stdout.writelines(pieces)
    else:
        write_output(output, "".join(pieces).encode())
