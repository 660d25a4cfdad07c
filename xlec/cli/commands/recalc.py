"""`xlec recalc`, `xlec verify`, `xlec sign` and `xlec freeze`."""

import gc
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlec.cli.outputs import require_copy
from xlec.cli.progress import working
from xlec.cli.saved import Book
from xlec.cli.streams import one_line
from xlec.core.errors import InputError, located
from xlec.core.messages import counted

if TYPE_CHECKING:
    from xlec.hosts.headless import Recalculation

LISTED = 50

Everything = Annotated[
    bool, typer.Option("--all", help=f"List every cell, not just the first {LISTED} of each kind.")
]


def register(app: typer.Typer) -> None:
    for command in (recalc, verify, sign, freeze):
        app.command()(command)


def recalc(
    book: Book,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Where to store the result; it may be BOOK itself."),
    ] = None,
    everything: Everything = False,
) -> None:
    """Compute every formula, store the values and list the cells in error."""
    if output:
        require_copy(book, output)
    before = _read(book)
    result = _recalculated(book, before)
    if output:
        _write(book, before, output, _stored(book, result), lossless=True)
    failed = _report(result, everything)
    print(f"{book}: {counted(len(result.extents), 'formula')} computed, {_errors(result)}.")
    if output:
        print(f"Wrote {output}.")
    else:
        _warn("nothing was written. To store the values, add -o and a file's name.")
    raise typer.Exit(int(failed))


def verify(
    books: Annotated[list[Path], typer.Argument(metavar="BOOK...", help="Workbooks to check.")],
    tolerance: Annotated[
        float, typer.Option(help="The relative difference up to which two numbers agree.")
    ] = 1e-9,
    everything: Everything = False,
) -> None:
    """Recompute workbooks; list stored values that differ, and formulas changed since sign-off."""
    from xlec.hosts.headless import differences, signing

    status = 0
    for book in books:
        try:
            result = _recalculated(book, _read(book))
            changed = _breaches(book, result, everything)
            with located(str(book)):
                state = signing.state(result, bool(changed))
        except InputError as refusal:
            print(f"xlec: {refusal}", file=sys.stderr)
            status = 2
            continue
        found = differences(result, tolerance)
        for line in [*_some(changed, everything), *_some(found, everything)]:
            print(line)
        failed = _report(result, everything) or bool(changed)
        formulas = counted(len(result.extents), "formula")
        verdict = f"{counted(len(found), 'stored value')} different"
        print(f"{book}: {formulas} recomputed, {verdict}, {_errors(result)}.")
        if state:
            print(*_some([f"{book}: {state}"], everything))
        status = max(status, int(bool(found) or failed))
    raise typer.Exit(status)


def _breaches(book: Path, result: "Recalculation", everything: bool) -> list[str]:
    from xlec.hosts.headless import signing

    if not signing.can_be_signed(result.stored) or not result.extents:
        return []
    with located(str(book)):
        if signing.signature(result.book):
            return signing.breaches(result)
        for line in _some(result.changed_formulas, everything):
            _warn(line)
    return []


def sign(
    book: Book,
    by: Annotated[str, typer.Option(metavar="NAME", help="Who signs.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The signed workbook; it may be BOOK itself.")
    ],
) -> None:
    """Sign off a template as it stands: its inputs, its formulas and its results."""
    from xlec.hosts.headless import signing

    require_copy(book, output)
    before = _read(book)
    with working(f"Signing {book.name}"), located(str(book)):
        result = signing.sign(before, by)
    _write(book, before, output, result.data, lossless=False)
    _report(result, everything=True)
    print(*_some([f"Wrote {output}: {signing.state(result)}"], everything=True))


def freeze(
    book: Book,
    output: Annotated[Path, typer.Option("--output", "-o", help="The copy to write.")],
    stored: Annotated[
        bool, typer.Option("--stored", help="Keep the stored values, without recalculating.")
    ] = False,
    everything: Everything = False,
) -> None:
    """Write a copy with values and charts but no formulas, for readers without the add-in."""
    from xlec.hosts import headless

    require_copy(book, output)
    before = _read(book)
    data, failed = (before, False) if stored else _refreshed(book, before, everything)
    gc.collect()  # those cells would otherwise share the memory with a second reading of them
    with working(f"Freezing {book.name}"), located(str(book)):
        data = headless.freeze(data)
    _write(book, before, output, data, lossless=False)
    print(f"Wrote {output}.")
    raise typer.Exit(int(failed))


def _refreshed(book: Path, data: bytes, everything: bool) -> tuple[bytes, bool]:
    """The recalculated file, and whether it fails. Returning lets go of its cells."""
    from xlec.hosts.headless import differences

    result = _recalculated(book, data)
    data = _stored(book, result)
    failed = _report(result, everything)
    if changed := differences(result):
        count = counted(len(changed), "stored value")
        _warn(f"recalculation changed {count}; `xlec verify` lists such values.")
    return data, failed


def _read(book: Path) -> bytes:
    from xlec.intake.files.archive import read_limited

    with located(str(book)):
        return read_limited(book)


def _recalculated(book: Path, data: bytes) -> "Recalculation":
    with working(f"Reading {book.name}"), located(str(book)):
        from xlec.hosts.headless import recalculate

        return recalculate(data)


def _stored(book: Path, result: "Recalculation") -> bytes:
    with working("Storing the values"), located(str(book)):
        return result.data


def _write(book: Path, before: bytes, output: Path, data: bytes, *, lossless: bool) -> None:
    from xlec.hosts.files import rewrite, same_file, write_output

    if same_file(output, book):
        rewrite(output, before, data, lossless=lossless)
    else:
        write_output(output, data)


def _report(result: "Recalculation", everything: bool) -> bool:
    """Print what is wrong. True if a cell is in error or a check fails."""
    causes = [problem for problem in result.problems if not problem.source]
    for group in (causes, result.problems[len(causes) :]):
        for line in _some(group, everything):
            print(line)
    for line in _some(result.warnings, everything):
        _warn(line)
    for line in _some(_raised(result), everything):
        print(line, file=sys.stderr)
    failures = _failures(result)
    for line in _some(failures, everything):
        print(line)
    return bool(result.problems or failures)


def _raised(result: "Recalculation") -> list[str]:
    from xlec.hosts.xlsx.addresses import Area

    if not all(isinstance(result.reference(n), Area) for n in ("xlec_template", "warning_text")):
        return []
    from xlec.books.summary import raised_warnings

    return raised_warnings(result.book)


def _failures(result: "Recalculation") -> list[str]:
    """Any workbook may name a cell all_checks. xlec's templates also say which checks fail."""
    from xlec.hosts.xlsx.addresses import Area

    verdict = result.reference("all_checks")
    if not (isinstance(verdict, Area) and verdict.is_cell):
        return []
    if result.book.value(verdict) is not False:
        return []
    lines = [f"{verdict}: all_checks is FALSE."]
    if isinstance(result.reference("check_results"), Area):
        from xlec.books.summary import failed_checks

        lines += [f"Check failed: {label}" for label in failed_checks(result)]
    return lines


def _some(items: Sequence[object], everything: bool) -> list[str]:
    shown = items if everything else items[:LISTED]
    lines = [one_line(str(item)) for item in shown]
    more = len(items) - len(shown)
    return lines + [f"… and {more:,} more; --all lists them."] * bool(more)


def _errors(result: "Recalculation") -> str:
    return f"{len(result.problems):,} in error"


def _warn(message: str) -> None:
    print(f"xlec: {message}", file=sys.stderr)
