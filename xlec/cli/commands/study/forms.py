"""`xlec study form` and `xlec study sample`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from xlec.cli import reading
from xlec.cli.commands.study.options import Count, FormLanguage, Master, file_flag
from xlec.cli.outputs import Output, require_workbook
from xlec.cli.progress import counting
from xlec.cli.reading import report
from xlec.core.errors import InputError
from xlec.hosts.files import write_output


def form(
    output: Output,
    source: Annotated[
        Path | None,
        typer.Option("--from", metavar="BOOK", help="A qis-return whose parameters to take."),
    ] = None,
    date: Annotated[
        str | None, typer.Option(help="The study's valuation date, such as 2026-12-31.")
    ] = None,
    currency: Annotated[str | None, typer.Option(help="The study's currency, such as MXN.")] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Change one parameter. May be repeated."),
    ] = None,
    lang: FormLanguage = None,
    curve: Annotated[
        list[Path] | None, file_flag("The risk-free spot curve, such as EIOPA's.")
    ] = None,
    history: Annotated[
        list[Path] | None,
        file_flag("A rate history: the PCA shocks, and without --curve the base curve too."),
    ] = None,
    real_curve: Annotated[Path | None, file_flag("The same as --curve, for real rates.")] = None,
    real_history: Annotated[
        list[Path] | None, file_flag("The same as --history, for real rates.")
    ] = None,
    mortality: Annotated[
        list[Path] | None, file_flag("A mortality table. Give it twice for the two sexes.")
    ] = None,
    lines: Annotated[Path | None, file_flag("The study's lines of business.")] = None,
    units: reading.Units = None,
    day_first: reading.DayFirst = None,
    decimal: reading.Decimal = None,
    column: reading.Column = None,
    year: reading.Year = None,
    ultimate: reading.Ultimate = False,
    close_table: reading.CloseTable = False,
    file_option: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE.OPTION=VALUE",
            help="Any reading option for one file alone, such as history.units=bp.",
        ),
    ] = None,
) -> None:
    """Write the empty return to hand out, with the study's parameters locked in it."""
    options = reading.options_among({**locals(), "currency": None})
    from xlec.books.files import UserFiles
    from xlec.books.summary import raised_warnings
    from xlec.cli.building import file_options
    from xlec.hosts.xlsx.workbook import read_workbook
    from xlec.study.returns import forms

    require_workbook(output)
    changes = {"study_date": date, "study_currency": currency}
    for setting in settings or ():
        name, equals, text = setting.partition("=")
        if not equals:
            raise InputError(f'--set "{name}" has no value. Write it as in --set regime=2015.')
        changes[name] = text
    given = {name: text for name, text in changes.items() if text is not None}
    paths: dict[str, Any] = {
        "curve": curve,
        "history": history,
        "real_curve": real_curve,
        "real_history": real_history,
        "mortality": mortality,
        "lines": lines,
    }
    own = file_options(file_option or [], list(paths))
    files = UserFiles(options=options, file_options=own, **paths)
    data = forms.form(source, given, lang, files, report)
    write_output(output, data)
    report(raised_warnings(read_workbook(data)))
    print(f"Wrote {output}. Hand out copies, and give this one to collect as --master.")


def sample(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write to.")],
    companies: Annotated[int, typer.Option(help="How many returns.")] = 28,
    master: Master = None,
    seed: Annotated[int, typer.Option(help="Another seed gives other companies.")] = 1,
    lang: FormLanguage = None,
    count: Count = None,
) -> None:
    """Write the returns of fictitious insurers."""
    from xlec.study.jobs.workers import Workers
    from xlec.study.returns.forms import write_samples

    with Workers(count) as workers, counting("Writing") as progress:
        paths = write_samples(
            folder,
            companies,
            master=master,
            language=lang,
            seed=seed,
            workers=workers,
            progress=progress,
        )
    print(f"Fictitious returns written to {folder}: {len(paths)}.")
