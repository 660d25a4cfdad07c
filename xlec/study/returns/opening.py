"""A return's file as a workbook, and the times that it records."""

from contextlib import suppress
from datetime import UTC, datetime

from xlec.books.kit.render import CREATED
from xlec.core import limits
from xlec.core.errors import InputError
from xlec.hosts.xlsx.open_document import read_spreadsheet
from xlec.hosts.xlsx.workbook import Workbook
from xlec.study.returns.fields import clean
from xlec.study.returns.reading import in_1900_system, stored

_SAVED = {"docProps/core.xml": "{*}modified", "meta.xml": "{*}meta/{*}date"}


def open_return(data: bytes) -> Workbook:
    return read_spreadsheet(
        data, most_cells=limits.RETURN_CELLS, most_unpacked=limits.RETURN_UNPACKED_BYTES
    )


def signed_on(book: Workbook) -> str:
    with suppress(InputError):
        return str(clean("date", in_1900_system(book, stored(book, "signed_on"))))
    return ""


def saved_at(book: Workbook) -> str:
    """When a spreadsheet last saved it. xlec's own files all bear one time, which tells nothing."""
    for part, path in _SAVED.items():
        with suppress(InputError, ValueError, OverflowError):
            moment = datetime.fromisoformat(book.package.xml(part).findtext(path) or "")
            moment = moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
            return "" if moment == CREATED else moment.isoformat(" ", "seconds")
    return ""
