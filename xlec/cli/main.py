"""Gathers the commands, and turns whatever stops one into a line and an exit status."""

import functools
import gc
import importlib
import os
import pkgutil
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from xlec.cli import commands, streams
from xlec.core.errors import InputError
from xlec.core.messages import on_command_line, quoted
from xlec.core.version import __version__

if TYPE_CHECKING:
    import typer

INTERRUPTED = 130
# A workbook is millions of objects that live on, which Python would search again and again.
_OBJECTS_PER_COLLECTION = 50_000
# A path in any other parameter counts as an input, which errs towards keeping it.
_OUTPUTS = ("output", "csv", "key", "inputs", "aggregates")


def build_app() -> "typer.Typer":
    import typer  # here, so that Ctrl+C during the import is caught too

    app = typer.Typer(
        help="Economic capital for insurers, in spreadsheets.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )

    def show(wanted: bool) -> None:
        if wanted:
            print(f"xlec {__version__}")
            raise typer.Exit

    @app.callback()
    def options(
        version: Annotated[
            bool,
            typer.Option("--version", help="Show the version.", callback=show, is_eager=True),
        ] = False,
    ) -> None:
        """Economic capital for insurers, in spreadsheets."""

    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(app)
    _guard_commands(app, "xlec")
    return app


def _guard_commands(app: "typer.Typer", prefix: str) -> None:
    for command in app.registered_commands:
        if run := command.callback:
            command.callback = _guarded(run, f"{prefix} {command.name or run.__name__}")
    for group in app.registered_groups:
        if group.typer_instance:
            _guard_commands(group.typer_instance, f"{prefix} {group.name}")


def _guarded(command: Callable[..., Any], name: str) -> Callable[..., Any]:
    """The command, with its name and inputs known to the code that writes its files."""

    @functools.wraps(command)
    def run(**given: Any) -> Any:
        from xlec.hosts.files import running

        inputs = []
        for parameter, value in _each_value(given):
            if isinstance(value, str):
                _require_text(value)
            elif isinstance(value, Path) and parameter not in _OUTPUTS:
                inputs.append(value)
        with running(name, inputs):
            return command(**given)

    return run


def _each_value(given: dict[str, Any]) -> Iterator[tuple[str, object]]:
    for parameter, value in given.items():
        for item in value if isinstance(value, list | tuple) else [value]:
            yield parameter, item


def _require_text(argument: str) -> None:
    try:
        argument.encode()
    except UnicodeEncodeError:
        raise InputError(
            f"{quoted(argument)} is not in the terminal's encoding. Type it again, or save the "
            "script that holds it as UTF-8."
        ) from None


def main(arguments: Sequence[str] | None = None) -> None:
    prepared = streams.prepare()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    try:
        try:
            with on_command_line():
                build_app()(args=arguments, prog_name="xlec")
        except SystemExit:
            sys.stdout.flush()
            raise
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:  # the reader has had enough, as `head` does
        sys.exit(1)
    except Exception as error:
        reason = _reason(error)
    finally:
        streams.settle(*prepared)
    streams.complain(reason)  # out here, the memory that the command held is free again
    streams.settle(*prepared)
    sys.exit(2)


def _reason(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror or error}."
    if isinstance(error, MemoryError):
        return "there is not enough memory. Close other programs, or give a smaller input."
    if isinstance(error, UnicodeEncodeError) and "\udc80" <= error.object[error.start] <= "\udcff":
        # Python's stand-ins for the bytes of a name that it could not decode.
        return "a file's name is not UTF-8, so a workbook cannot record it. Rename the file."
    if os.environ.get("XLEC_TRACEBACK"):
        raise error
    return (
        f"xlec has a fault: {type(error).__name__} {quoted(error, 200)}. Please report it, with "
        "what the command prints when the environment variable XLEC_TRACEBACK is 1."
    )
