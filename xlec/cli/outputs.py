"""A command's file to write: its flag, and the checks that are made before the work starts."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from xlec.core.errors import InputError
from xlec.hosts.files import same_file, writable, write_output

Output = Annotated[Path, typer.Option("-o", "--output", help="The .xlsx file to write.")]
_FORMATS = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods", ".csv", ".pdf"}


def require_csv(*paths: Path | None) -> None:
    for path in filter(None, paths):
        if path.suffix.lower() != ".csv":
            raise InputError(f"{path}: this is a CSV file. End its name in .csv.")
        writable(path)


def require_workbook(output: Path) -> None:
    if output.suffix.lower() != ".xlsx":
        raise InputError(f"-o {output}: this is an Excel workbook. End its name in .xlsx.")
    writable(output)


def require_copy(book: Path, output: Path) -> None:
    old, new = book.suffix.lower(), output.suffix.lower()
    if old != new and {old, new} <= _FORMATS:
        raise InputError(f"{output}: the copy has the format of {book}. End its name in {old}.")
    writable(output)


def require_apart(inputs: Sequence[Path | None], *outputs: Path | None) -> None:
    for path in filter(None, outputs):
        if any(same_file(path, given) for given in filter(None, inputs)):
            raise InputError(f"{path} is read by this command. Write to another file.")


def write(path: Path, data: bytes) -> None:
    write_output(path, data)
    print(f"Wrote {path}.")
