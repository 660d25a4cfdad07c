"""What `xlec new` and `xlec roll` share: their flags, and the writing of the workbook."""

import dataclasses
import functools
import inspect
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
import typer.core
import typer.main

from xlec.cli import reading
from xlec.cli.outputs import require_workbook
from xlec.cli.progress import working
from xlec.core.checks import option
from xlec.core.errors import InputError, located
from xlec.intake.options import ReadOptions

if TYPE_CHECKING:
    from xlec.books.files import UserFiles
    from xlec.books.registry import Built

MOST_LISTED = 10
_FILES = "xlec.files"
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@reading.with_options(*(name for name in reading.FIELDS if name != "currency"))
def _files(
    context: typer.Context,
    options: ReadOptions,
    entity: Annotated[
        str | None, typer.Option(metavar="NAME", help="The company's name, for Results.")
    ] = None,
    currency: Annotated[
        str | None, typer.Option(metavar="CODE", help="The reporting currency, such as EUR.")
    ] = None,
    amounts_in: Annotated[
        int | None,
        typer.Option(metavar="1|1000|1000000", help="What an amount of 1 in your data stands for."),
    ] = None,
    simulate: Annotated[
        bool, typer.Option("--simulate", help="Switch on the template's slow simulations.")
    ] = False,
    file_option: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE.OPTION=VALUE",
            help="A reading option for one file alone, such as real-history.units=bp or "
            "claims.day-first=yes. Repeat it for more.",
        ),
    ] = None,
) -> "UserFiles":
    from xlec.books.registry import user_files

    own = file_options(file_option or [])
    return user_files(options, own, entity, currency, amounts_in, simulate, context.meta[_FILES])


def add_command(app: typer.Typer, command: Callable[..., None]) -> None:
    """Register a command that takes every flag of a template, as `context` and `**flags`."""

    @functools.wraps(command)
    def run(**given: Any) -> None:
        command(**given)

    signature = inspect.signature(command)
    own = list(signature.parameters.values())[:-1]
    shared = list(inspect.signature(_files).parameters.values())[1:]
    vars(run)["__signature__"] = signature.replace(parameters=[*own, *shared])
    run.__annotations__ = {p.name: p.annotation for p in (*own, *shared)}
    app.command(cls=WithFileFlags)(run)


def write_built(
    context: typer.Context,
    flags: dict[str, Any],
    output: Path,
    build: Callable[["UserFiles"], "Built"],
) -> None:
    from xlec.hosts.excel.placement import linked_here
    from xlec.hosts.files import running, write_output

    require_workbook(output)
    files = _files(context, **flags)
    read = [path for paths in files.paths.values() for path in paths]
    with running(f"xlec {context.info_name}", read):
        with working("Laying out the workbook"):
            built = build(files)
            data = linked_here(built.data)
        reading.report(built.notes)
        write_output(output, data)
    print(*built.headlines, f"Wrote {output}.", sep="\n")
    reading.report(built.warnings)
    causes = [str(problem) for problem in built.recalculation.problems if not problem.source]
    failures = [f"Check failed: {label}" for label in built.failed_checks]
    if causes or failures:
        print(*causes[:MOST_LISTED], *failures[:MOST_LISTED], sep="\n", file=sys.stderr)
        raise typer.Exit(1)


def file_options(texts: list[str], files: Sequence[str] = ()) -> dict[str, ReadOptions]:
    """For `files`, or by default for those of any template."""
    from xlec.books.registry import input_files

    kinds = {field.name: str(field.type) for field in dataclasses.fields(ReadOptions)}
    found: dict[str, ReadOptions] = {}
    for text in texts:
        target, equals, given = text.partition("=")
        file, dot, name = target.partition(".")
        with located(f"--file-option {text}"):
            if not (dot and equals):
                raise InputError("write it as FILE.OPTION=VALUE, such as history.units=bp.")
            file, name = option("FILE", file, files or input_files()), option("OPTION", name, kinds)
            value: Any = _TRUTH[option(name, given, _TRUTH)] if "bool" in kinds[name] else given
            found[file] = dataclasses.replace(found.get(file, ReadOptions()), **{name: value})
    return found


class WithFileFlags(typer.core.TyperCommand):
    """Adds a flag for each file and value of a template, without slowing the other commands."""

    _files: list[Any] | None = None

    @property
    def params(self) -> list[Any]:
        if self._files is None:
            self._files = self._own[2:2] = _file_flags()
        return self._own

    @params.setter
    def params(self, own: list[Any]) -> None:
        self._own = own

    def invoke(self, ctx: Any) -> Any:
        ctx.meta[_FILES] = {flag.name: ctx.params.pop(flag.name) for flag in self._files or ()}
        return super().invoke(ctx)


def _file_flags() -> list[Any]:
    from xlec.books.registry import input_files, input_values

    def command() -> None:
        """Typer makes flags from a signature."""

    declared: dict[str, Any] = {
        name: Annotated[
            (list[Path] if file.many else Path) | None,
            typer.Option(f"--{name.rstrip('_').replace('_', '-')}", help=file.help),
        ]
        for name, file in input_files().items()
    }
    for name, value in input_values().items():
        flag = typer.Option(help=value.help, metavar=value.metavar)
        declared[name] = Annotated[(list[str] if value.many else str) | None, flag]
    keyword = inspect.Parameter.KEYWORD_ONLY
    flags = [inspect.Parameter(n, keyword, default=None, annotation=a) for n, a in declared.items()]
    vars(command)["__signature__"] = inspect.Signature(flags)
    app = typer.Typer(add_completion=False)
    app.command()(command)
    return list(typer.main.get_command(app).params)
