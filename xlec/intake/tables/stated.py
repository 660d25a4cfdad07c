"""What a file's titles, headings and first record say of its money."""

import re

from xlec.core.errors import ShapeError
from xlec.core.labels import label_key
from xlec.core.messages import quoted
from xlec.intake.files.containers import FilePath, open_file
from xlec.intake.files.grid import Holds, grid_of, holds
from xlec.intake.options import ReadOptions
from xlec.intake.tables.units import currency_in, currency_shown, scale_in
from xlec.intake.tables.vocabulary import SYNONYMS

_TOP_ROWS = 12
_REFERENCE = re.compile("[A-Za-z]{3}(?:-?| 0)[0-9]+")  # a policy's, such as PEN001
_CODES_OF_WORDS = {
    "PESOS": ("ARS", "CLP", "COP", "CUP", "DOP", "MXN", "PHP", "UYU"),
    "KR": ("DKK", "ISK", "NOK", "SEK"),
    "ZŁ": ("PLN",),
}
_CURRENCY_HEADINGS = {label_key(x) for x in ("currency", "currency code", *SYNONYMS["currency"])}


def require_money(path: FilePath, options: ReadOptions, currency: str | None, units: int) -> None:
    """Refuse a file that says it is in another unit or currency than these."""
    file = open_file(path, options.decimal)
    sheets = [file.sheet(options.sheet)] if options.sheet else file.sheets
    if len(sheets) > 1:  # which of them holds the table is for its reader to find
        return
    name, grid = file.source.name, grid_of(sheets[0], _TOP_ROWS)
    codes: set[int] = set()  # the columns that name each row's currency
    is_converted = False
    for number, row in enumerate(grid.rows[:_TOP_ROWS]):
        is_record = number and Holds.NUMBER in map(holds, row)
        for column, text in ((n, cell) for n, cell in enumerate(row) if isinstance(cell, str)):
            codes |= {column} if label_key(text) in _CURRENCY_HEADINGS else set()
            scale = None if is_record else scale_in(text)[0]
            is_amount = is_record and column not in codes
            if is_amount:
                stated = None if _REFERENCE.fullmatch(text) else currency_shown(text)
            else:
                # Beside "Amount (MXN)", a column of currencies says what they were converted from.
                stated = None if is_record and is_converted else currency_in(text)
            is_converted |= not is_record and stated == currency
            if scale and scale.power > 0 and 10**scale.power != units:
                raise ShapeError(
                    f"{name}: {quoted(text)} says {scale.name}, but the company's units are "
                    f"{units:,}. Give every file in one unit, and state it as units."
                )
            if currency and stated and stated.isalpha() and not _may_be(stated, currency):
                raise ShapeError(
                    f"{name}: {quoted(text)} says {stated}, but the company reports in {currency}. "
                    "Convert the file's amounts, and change what it says of them."
                )
        if is_record:
            return


def _may_be(stated: str, currency: str) -> bool:
    return currency in _CODES_OF_WORDS.get(stated, (stated,))
