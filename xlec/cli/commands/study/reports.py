"""`xlec study collect` and `xlec study compare`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from xlec.cli.commands.study.options import Count, Language, Master, Scheduler, file_flag
from xlec.cli.outputs import Output, require_csv, require_workbook
from xlec.cli.progress import counting
from xlec.core.errors import InputError


def collect(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder of returns.")],
    output: Output,
    master: Master = None,
    roster: Annotated[
        Path | None, file_flag("The companies that should answer, with last year's size.")
    ] = None,
    decisions: Annotated[
        Path | None, file_flag("Another report, or a table, in which you have accepted queries.")
    ] = None,
    latest_wins: Annotated[
        bool, typer.Option("--latest-wins", help="A resubmission replaces the earlier return.")
    ] = False,
    reinsurers: Annotated[
        Path | None, file_flag("A table of spelling and reinsurer, for names that are one.")
    ] = None,
    csv: Annotated[
        Path | None, file_flag("The figures as CSV. Beside the report by default.")
    ] = None,
    inputs: Annotated[
        Path | None, file_flag("The inputs as CSV. Beside a report with names by default.")
    ] = None,
    feedback: Annotated[
        Path | None, file_flag("Write each company its own queries and results here.", "DIR")
    ] = None,
    aggregates: Annotated[
        Path | None, file_flag("Also write a workbook and a CSV of market figures alone.", "BOOK")
    ] = None,
    least: Annotated[
        int | None,
        typer.Option(
            "--least-count", help="The fewest companies behind a market figure. 3 by default."
        ),
    ] = None,
    anonymise: Annotated[
        bool, typer.Option("--anonymise", help="Number the companies, for publication.")
    ] = False,
    key: Annotated[
        Path | None,
        file_flag("With --anonymise: a CSV of who has which number, kept between rounds."),
    ] = None,
    accept: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="Count this company or file despite its doubts. May be repeated.",
        ),
    ] = None,
    lang: Language = "en",
    cache: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Where finished returns are kept. By default .xlec-cache, beside the report.",
        ),
    ] = None,
    count: Count = None,
    scheduler: Scheduler = None,
) -> None:
    """Recompute a folder of returns, and write the report with its list of queries.

    The exit status is 1 if any query is open.
    """
    from xlec.books.kit.language import LANGUAGES
    from xlec.core import checks, limits
    from xlec.hosts.files import same_file
    from xlec.study import collection
    from xlec.study.jobs.workers import Workers
    from xlec.study.outputs import Outputs, kept_copies
    from xlec.study.report import summary, translator
    from xlec.study.report.aggregates import Aggregates
    from xlec.study.report.anonymity import read_key
    from xlec.study.report.disclosure import LEAST_COUNT
    from xlec.study.report.reinsurers import read_aliases
    from xlec.study.screening.decisions import earlier_report

    say = translator(checks.option("--lang", lang, LANGUAGES))
    require_workbook(output)
    require_csv(csv, key, inputs)
    if aggregates and aggregates.suffix.lower() != ".xlsx":
        raise InputError(f"--aggregates {aggregates}: this is a workbook. End its name in .xlsx.")
    if key and not anonymise:
        raise InputError("--key lists the numbers that --anonymise gives. Add --anonymise.")
    if least is not None and not (aggregates or feedback):
        raise InputError("--least-count is for --aggregates or --feedback. Add one of them.")
    least = LEAST_COUNT if least is None else least
    checks.whole_number("--least-count", least, LEAST_COUNT, limits.RETURNS)
    cache = cache or output.parent / ".xlec-cache"
    outputs = Outputs(
        report=output,
        csv=csv or output.with_suffix(".csv"),
        inputs=inputs or (None if anonymise else output.with_name(f"{output.stem}-inputs.csv")),
        key=key or (cache / "key.csv" if anonymise else None),
        aggregates=aggregates,
        feedback=feedback,
    )
    answers = decisions if decisions and not same_file(decisions, output) else None
    given = {"the master": master, "the roster": roster, "the list of reinsurers": reinsurers}
    outputs.protect(folder, given | {"the file of decisions": answers})
    numbers = read_key(outputs.key) if outputs.key else []
    aliases = read_aliases(reinsurers) if reinsurers else {}
    if earlier := kept_copies(folder):
        names = ", ".join(str(path.relative_to(folder)) for path in earlier)
        _note(
            f"Not read, since they are earlier versions that xlec kept: {names}. "
            "Rename any that should count."
        )
    with Workers(count, scheduler) as workers:
        with counting("Collecting") as progress:
            collected = collection.collect(
                folder,
                master=master,
                cache=cache,
                accept=accept or (),
                roster=roster,
                decisions=[*earlier_report(output), *filter(None, [answers])],
                latest_wins=latest_wins,
                skip=[*outputs.files, *earlier, *filter(None, [reinsurers])],
                workers=workers,
                progress=progress,
            )
        _note(*summary.notes(collected, say))
        if anonymise:
            private = " and ".join(str(path) for path in (cache, key, inputs) if path)
            _note(f"Do not publish {private}, where the companies are named.")
            _note(
                f"Keep {outputs.key}, and give it as --key in the next round for the same numbers."
            )
        outputs.write_report(collected, lang, aliases, numbers)
        if aggregates or feedback:
            market = Aggregates(collected, least, lang, aliases)
            outputs.write_aggregates(market)
            with counting("Writing feedback") as progress:
                stale = outputs.write_feedback(market, workers, progress)
            _note(*(f"{path} is from an earlier run, and was not written again." for path in stale))
    written = ", ".join(str(path) for path in (*outputs.files, feedback) if path)
    print(*summary.lines(collected, say), say("Wrote {names}.").format(names=written), sep="\n")
    if collected.open_queries:
        raise typer.Exit(1)


def compare(
    first: Annotated[Path, typer.Argument(metavar="A", help="The earlier report, or the base.")],
    second: Annotated[Path, typer.Argument(metavar="B", help="The later report, or the what-if.")],
    output: Output,
    lang: Language = "en",
) -> None:
    """Set two rounds or two calibrations side by side, by company and by risk."""
    from xlec.books.kit.language import LANGUAGES
    from xlec.core.checks import option
    from xlec.study.outputs import protect_inputs
    from xlec.study.report import comparison, translator
    from xlec.study.report.compared import compare as compare_reports

    say = translator(option("--lang", lang, LANGUAGES))
    require_workbook(output)
    protect_inputs([output], {"report A": first, "report B": second})
    compared = compare_reports(first, second)
    comparison.write_comparison(compared, output, lang)
    print(*compared.lines(lang), say("Wrote {names}.").format(names=output), sep="\n")


def _note(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)
