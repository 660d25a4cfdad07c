"""CSV in which users' text stays text."""

import csv
import datetime
import io
import math
from collections.abc import Iterable, Iterator
from numbers import Integral, Real

import numpy as np
from numpy.typing import NDArray

from xlec.core.checks import Floats
from xlec.intake.parsing.dates import Dates

_ROWS_AT_ONCE = 50_000
_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """`rows` as CSV. Numbers keep every digit, dates are ISO, and None and NaN are blank."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(csv_cell, row) for row in rows)
    return out.getvalue()


def csv_cell(cell: object) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    if isinstance(cell, float):
        return "" if math.isnan(cell) else repr(float(cell) + 0.0).removesuffix(".0")
    if isinstance(cell, str):
        text = cell.replace("\r\n", "\n").replace("\r", "\n")
        risky = text.lstrip().startswith(_STARTS_A_FORMULA) or text.startswith("\t")
        return f"'{text}" if risky else text
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, (int, Integral)):
        return str(cell)
    if isinstance(cell, Real):
        return csv_cell(float(cell))
    if isinstance(cell, datetime.date):
        return cell.isoformat().removesuffix("T00:00:00")
    return csv_cell(str(cell))


def claims_csv(
    amounts: Floats, dates: Dates | None, years: NDArray[np.int16] | None
) -> Iterator[str]:
    """The clean CSV of claims, in pieces, so that millions need little memory."""
    when = years if dates is None else dates
    yield "amount\n" if when is None else f"{'year' if dates is None else 'date'},amount\n"
    for start in range(0, len(amounts), _ROWS_AT_ONCE):
        part = slice(start, start + _ROWS_AT_ONCE)
        lines: Iterable[str] = map(repr, amounts[part].tolist())
        if when is not None:
            distinct, index = np.unique(when[part], return_inverse=True)
            labels = np.array(
                ["" if x in ("NaT", "0") else str(x) for x in distinct.astype(str)], object
            )
            lines = map(",".join, zip(labels[index].tolist(), lines, strict=True))
        yield ("\n".join(lines) + "\n").replace(".0\n", "\n")
