"""The workbook's risk-free curves: one table, which every module discounts on.

`curves` is the whole table with its header. `curve_tenors` and `curve_rates` are the reporting
currency's two columns, for functions that take `spot_rates` and `tenors`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from xlec.books.files import CURVE, UserFiles
from xlec.books.kit import FINE_PERCENT, GENERAL, Book, InputRange, Phrase
from xlec.books.kit.area import Area
from xlec.core.curves.curve import Curve, spot_curve
from xlec.core.errors import LabelError
from xlec.core.messages import listed, option_name
from xlec.intake.curves import BaseCurves, Points, read_curves
from xlec.intake.files.containers import open_file
from xlec.intake.rates.eiopa import is_eiopa

UNSTATED = "EUR"
ON_CURVE = {"spot_rates": "curve_rates", "tenors": "curve_tenors"}
ROWS, SPARE_CURRENCIES = 161, 4  # EIOPA's 150 years, and some shorter tenors
_SYNTHETIC_TENORS = np.array([1.0, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50, 60, 80, 100])
_SYNTHETIC_SHORT_RATES = {"USD": 0.034, "GBP": 0.035}


@dataclass(frozen=True)
class Curves:
    """The reporting currency's comes first."""

    points: dict[str, Points]
    synthetic: tuple[str, ...]
    reading: BaseCurves | None

    @property
    def by_currency(self) -> dict[str, Curve]:
        return {code: spot_curve(rates, tenors) for code, (tenors, rates) in self.points.items()}


@dataclass(frozen=True)
class _CurveTable(InputRange):
    def names(self, at: Area) -> dict[str, Area]:
        rows = self.size[0] - 1
        own = {"curve_tenors": at.part(1, 0, rows), "curve_rates": at.part(1, 1, rows)}
        return super().names(at) | own


def synthetic_curve(currency: str) -> Points:
    rise = 0.011 * (1 - np.exp(-_SYNTHETIC_TENORS / 8))
    return _SYNTHETIC_TENORS, np.round(_SYNTHETIC_SHORT_RATES.get(currency, 0.02) + rise, 5)


def base_curves(
    files: UserFiles, currencies: Sequence[str], day: date | None = None, for_sample: bool = False
) -> Curves:
    """A curve for each of `currencies`, of which the first is the reporting one.

    With no file, that one alone is synthetic. `for_sample` lets any other be.
    """
    general = replace(files.options, valuation_date=day or files.identity.valuation_date)
    paths = files[CURVE]
    reading = read_curves(paths, currencies, files.options_for(CURVE, general)) if paths else None
    given = reading.points if reading else {}
    absent = [code for code in currencies if code not in given]
    if missing := [x for x in absent if not for_sample and (paths or x != currencies[0])]:
        raise LabelError(
            f"There is no curve for {listed(missing)}. Give {option_name(CURVE.name)} with "
            "EIOPA's workbook, or with a table of tenors and a column of spot rates for each "
            "currency."
        )
    points = {code: given.get(code) or synthetic_curve(code) for code in currencies}
    return Curves(points | given, tuple(absent), reading)


def reporting_curves(book: Book, files: UserFiles) -> Curves:
    """The reporting currency's alone. With none stated it is the euro's, and a warning says so."""
    known = book.identity or files.identity
    curves = base_curves(files, [known.currency or UNSTATED], known.valuation_date)
    if not known.currency and (len(curves.points) > 1 or has_several_currencies(files)):
        book.warn(
            "No currency was given, so the curve is the euro's. Type EUR as the currency, or make "
            "the workbook again with --currency.",
            f'UPPER(TRIM(currency))<>"{UNSTATED}"',
        )
    return curves


def has_several_currencies(files: UserFiles) -> bool:
    """Whether the file of curves is EIOPA's, and no column of it has been chosen."""
    is_chosen = files.options_for(CURVE).column
    return not is_chosen and any(is_eiopa(open_file(path)) for path in files[CURVE])


def add_curves(book: Book, curves: Curves) -> None:
    """The table, its check and its warnings. Beside other modules, the widest table stays."""
    tenors = np.unique(np.concatenate([tenors for tenors, _ in curves.points.values()]))
    spots = curves.by_currency
    columns = [tenors.tolist(), *(curve.spot(tenors).tolist() for curve in spots.values())]
    cells = [[book.translate("Tenor"), *spots], *zip(*columns, strict=True)]
    width = len(columns) + SPARE_CURRENCIES
    book.inputs.annex(
        "Curves",
        _CurveTable("curves", cells, ROWS, width, FINE_PERCENT, GENERAL, shared=True),
        note="Annual spot rates, with tenors in years and a column for each currency, the "
        "reporting one first. Rates are linear between the tenors, and flat beyond them.",
    )
    book.check(
        "The first curve is in the reporting currency",
        'OR(TRIM(currency)="",TRIM(INDEX(curves,1,2))=TRIM(currency))',
    )
    if curves.reading:
        book.record(curves.reading, "curves")
    if curves.synthetic:
        words = Phrase(
            "The curve is synthetic for {codes}. Paste yours on its sheet, or give --curve.",
            codes=", ".join(curves.synthetic),
        )
        book.warn(words, f"OR({','.join(_keeps(curves.points[x]) for x in curves.synthetic)})")


def _keeps(points: Points) -> str:
    """A condition: the table still has three of this curve's rates."""
    return f"AND({','.join(f'COUNTIF(curves,{rate!r})>0' for rate in points[1][3:6].tolist())})"
