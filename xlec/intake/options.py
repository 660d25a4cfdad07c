"""The choices that settle what a file leaves open."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from xlec.core.checks import option
from xlec.core.currencies import currency_code
from xlec.core.errors import ShapeError, located
from xlec.core.market.bonds import FREQUENCIES
from xlec.core.messages import option_name, quoted

UNITS = ("percent", "decimal", "bp")
DASHES = ("zero", "missing")
PERIOD_MONTHS = {"year": 12, "half-year": 6, "quarter": 3, "month": 1}
STATED_IN = ("reporting", "own", "mixed")

_SYNONYMS = {
    "units": {
        **dict.fromkeys(("%", "pct", "percentage", "per cent"), "percent"),
        **dict.fromkeys(("decimals", "fraction"), "decimal"),
        **dict.fromkeys(("bps", "basis points", "basis-points", "basis_points"), "bp"),
    },
    "decimal": {"point": ".", "dot": ".", "period": ".", "comma": ","},
    "dash": {"0": "zero", "blank": "missing"},
}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a file. A field left as it is gets inferred, or the file is refused.

    units: "percent", "decimal" or "bp".
    day_first: True if 01/02/2024 is in February, False if it is in January.
    decimal: the decimal mark, "." or ",".
    dash: what a lone dash means, "zero" or "missing".
    sheet: the sheet of a workbook, by name or by number from 1.
    column: the column of claim amounts, the country of an EIOPA workbook, or the columns or
        series of rates to take (separated by commas). Each is a heading, a letter or a number.
    date_column: the column of dates, where there are several.
    tenors: one tenor for each column of rates, in order, in place of the headings.
    volatility_adjustment: whether to take EIOPA's curve with that adjustment.
    valuation_date: the day from which dated cash flows are timed, as a date or as ISO text.
    year: the calendar year to take, of mortality rates for several.
    ultimate: whether to take the ultimate rates of a select table.
    close_table: whether to give a rate of 1 to the age after a mortality table's last.
    currency: the reporting currency's code.
    stated_in: whether assets' amounts are in the "reporting" currency, each in its "own", or
        "mixed", with only the nominals in their own.
    exchange_rates: what one unit of each currency is worth in the reporting one, as a mapping or
        as text such as "USD=0.92,GBP=1.17".
    frequency: the coupons a year of bonds for which the file gives none.
    cumulative: True if a triangle's amounts are cumulative, False if they are incremental.
    line: the lines of business to take, separated by commas.
    period: "year", "half-year", "quarter" or "month": what a listing of payments is summed by, or
        the length of a triangle's origins where they are only numbered.
    quoted: how a history's exchange rates are quoted: "per USD" for units of each currency for
        one dollar, or "in EUR" for what one unit is worth in euros.
    line_column, report_column, deductible_column, limit_column: those columns of a listing of
        claims, or "none".
    """

    units: str | None = None
    day_first: bool | None = None
    decimal: str | None = None
    dash: str | None = None
    sheet: str | None = None
    column: str | None = None
    date_column: str | None = None
    tenors: tuple[str | float, ...] | None = None
    volatility_adjustment: bool | None = None
    valuation_date: datetime.date | str | None = None
    year: int | None = None
    ultimate: bool = False
    close_table: bool = False
    currency: str | None = None
    stated_in: str | None = None
    exchange_rates: Mapping[str, float] | str | None = field(default=None, hash=False)
    frequency: int | None = None
    cumulative: bool | None = None
    line: str | None = None
    period: str | None = None
    quoted: str | None = None
    line_column: str | None = None
    report_column: str | None = None
    deductible_column: str | None = None
    limit_column: str | None = None

    def __post_init__(self) -> None:
        for name, words in (("units", UNITS), ("decimal", (".", ",")), ("dash", DASHES)):
            given = getattr(self, name)
            if given is not None:
                word = _SYNONYMS[name].get(str(given).strip().casefold(), given)
                allowed = ("point", "comma") if name == "decimal" and word not in words else words
                self._set(name, option(_named(name), word, allowed))
        for name in ("sheet", "line", *(name for name in vars(self) if name.endswith("column"))):
            if getattr(self, name) is not None:
                self._set(name, str(getattr(self, name)))
        for name in ("day_first", "volatility_adjustment", "ultimate", "close_table", "cumulative"):
            if getattr(self, name) not in (None, True, False):
                raise ShapeError(f"{name} must be True, False or None.")
        if self.valuation_date is not None:
            self._set("valuation_date", _day(self.valuation_date))
        if self.year is not None:
            if not re.fullmatch(r"[12][0-9]{3}(?:\.0)?", str(self.year)):
                raise ShapeError(
                    f"{quoted(self.year)} is no year. Give {option_name('year')} all four digits."
                )
            self._set("year", int(float(self.year)))
        for name, known in (("stated_in", STATED_IN), ("frequency", map(str, FREQUENCIES))):
            if (given := getattr(self, name)) is not None:
                word = option(_named(name), given, known)
                self._set(name, int(word) if word.isdigit() else word)
        if self.period is not None:
            self._set("period", option(_named("period"), self.period, PERIOD_MONTHS))
        if self.exchange_rates is not None:
            self._set("exchange_rates", self.rates_by_currency)
        tenors: object = self.tenors
        if isinstance(tenors, str):
            self._set("tenors", split_list(tenors))
        elif self.tenors is not None:
            self._set("tenors", tuple(self.tenors))

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    @property
    def rates_by_currency(self) -> dict[str, float]:
        from xlec.intake.parsing.numbers import parse_number

        given = self.exchange_rates or {}
        with located(_named("exchange_rates")):
            if not isinstance(given, str):
                return {currency_code(code): float(rate) for code, rate in given.items()}
            pairs = [item.split("=") for item in split_list(given)]
            if any(len(pair) != 2 for pair in pairs):
                raise ShapeError(f"{quoted(given)} is no list of rates. Write USD=0.92,GBP=1.17.")
            return {currency_code(code): parse_number(rate) for code, rate in pairs}


def _named(name: str) -> str:
    return option_name(name).removesuffix("=…")


def _day(given: object) -> datetime.date:
    """Only a whole date that cannot be misread: no year alone, and no 01/02/2024."""
    from xlec.intake.parsing.dates import read_dates, written

    parts, fix = written(given), "Write one such as 2024-12-31."
    place = _named("valuation_date")
    if parts is None or parts.form not in ("native", "plain", "either"):
        raise ShapeError(f"{place}: {quoted(given)} is not a whole date. {fix}")
    day: datetime.date = read_dates([given], None, lambda _: place, fix).values[0].item()
    return day


def split_list(text: str) -> tuple[str, ...]:
    """The items of "a,b,c", or of "a;b;c" where the items themselves hold commas."""
    return tuple(item.strip() for item in text.split(";" if ";" in text else ",") if item.strip())
