"""The options that settle how a file is read. Each is named after its field of `ReadOptions`."""

import dataclasses
import functools
import inspect
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, TypeVar

import typer

from xlec.intake.options import ReadOptions

T = TypeVar("T")
FIELDS = {field.name: field for field in dataclasses.fields(ReadOptions)}

Units = Annotated[
    str | None,
    typer.Option("--units", metavar="percent|decimal|bp", help="The units of the rates."),
]
DayFirst = Annotated[
    bool | None,
    typer.Option(
        "--day-first/--month-first",
        help="Whether 01/02/2024 is in February or in January.",
        show_default=False,
    ),
]
Decimal = Annotated[
    str | None, typer.Option("--decimal", metavar="point|comma", help="The decimal mark.")
]
Dash = Annotated[
    str | None, typer.Option("--dash", metavar="zero|missing", help="What a lone dash means.")
]
Sheet = Annotated[
    str | None,
    typer.Option("--sheet", metavar="NAME", help="The sheet of a workbook, by name or number."),
]
Column = Annotated[
    str | None,
    typer.Option(
        "--column",
        "--country",
        metavar="NAME",
        help="The column of claim amounts, the series of interest or mortality rates to take, or "
        "the country in EIOPA's workbook. Give a heading, part of one, or a letter; list several "
        "with commas.",
    ),
]
DateColumn = Annotated[
    str | None,
    typer.Option(
        "--date-column",
        metavar="NAME",
        help="The column of dates, if there are several. For claims it may be none.",
    ),
]
Tenors = Annotated[
    str | None,
    typer.Option(
        "--tenors",
        metavar="LIST",
        help="A tenor for each series of rates, in place of the headings: 3M,1Y,skip,10Y.",
    ),
]
VolatilityAdjustment = Annotated[
    bool | None,
    typer.Option(
        "--with-va/--no-va",
        help="EIOPA's curve with its volatility adjustment, or without (the default).",
        show_default=False,
    ),
]
ValuationDate = Annotated[
    str | None,
    typer.Option(
        "--valuation-date",
        "--date",
        metavar="DATE",
        help="The day from which dated cash flows are timed, such as 2024-12-31.",
    ),
]
Year = Annotated[
    int | None,
    typer.Option(
        "--year", metavar="YEAR", help="The year to take, of mortality rates for several."
    ),
]
Ultimate = Annotated[
    bool, typer.Option("--ultimate", help="Take the ultimate rates of a select mortality table.")
]
CloseTable = Annotated[
    bool,
    typer.Option(
        "--close-table", help="Give a rate of 1 to the age after a mortality table's last."
    ),
]
Currency = Annotated[
    str | None, typer.Option("--currency", metavar="CODE", help="The reporting currency.")
]
StatedIn = Annotated[
    str | None,
    typer.Option(
        "--stated-in",
        metavar="reporting|own|mixed",
        help="Whether assets' amounts are in the reporting currency, each in its own, or only the "
        "nominals in their own.",
    ),
]
ExchangeRates = Annotated[
    str | None,
    typer.Option(
        "--exchange-rates",
        metavar="LIST",
        help="What one unit of each currency is worth in the reporting one: USD=0.92,GBP=1.17.",
    ),
]
Frequency = Annotated[
    int | None,
    typer.Option("--frequency", metavar="N", help="The coupons a year, where a file gives none."),
]
Quoted = Annotated[
    str | None,
    typer.Option(
        "--quoted",
        metavar="per-USD|in-EUR",
        help="Whether a history of exchange rates has units of each currency per one of this, or "
        "what one unit is worth in this. Any currency's code may stand there.",
    ),
]
Cumulative = Annotated[
    bool | None,
    typer.Option(
        "--cumulative/--incremental",
        help="Whether a triangle's amounts are running totals, or each period's own.",
        show_default=False,
    ),
]
Line = Annotated[
    str | None,
    typer.Option("--line", metavar="LIST", help="The lines of business to take: motor,property."),
]
Period = Annotated[
    str | None,
    typer.Option(
        "--period",
        metavar="year|half-year|quarter|month",
        help="What a listing of payments is summed by, or how long numbered origins are.",
    ),
]


def _column_of(what: str) -> Any:
    return typer.Option(metavar="NAME", help=f"The column of the claims' {what}, or none.")


LineColumn = Annotated[str | None, _column_of("lines of business")]
ReportColumn = Annotated[str | None, _column_of("report dates")]
DeductibleColumn = Annotated[str | None, _column_of("deductibles")]
LimitColumn = Annotated[str | None, _column_of("policy limits")]


def options_among(arguments: Mapping[str, Any]) -> ReadOptions:
    """The reading options among a command's arguments, which are named as the fields are."""
    return ReadOptions(**{name: arguments[name] for name in FIELDS if name in arguments})


def with_options(*names: str) -> Callable[[Callable[..., T]], Callable[..., T]]:
    """Give a command a flag for each of these fields, in place of its argument `options`."""

    def decorate(command: Callable[..., T]) -> Callable[..., T]:
        @functools.wraps(command)
        def run(*arguments: Any, **given: Any) -> T:
            own = {name: value for name, value in given.items() if name not in names}
            return command(*arguments, **own, options=options_among(given))

        signature = inspect.signature(command)
        kept = [each for each in signature.parameters.values() if each.name != "options"]
        parameters = [*kept, *map(_flag, names)]
        vars(run)["__signature__"] = signature.replace(parameters=parameters)
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        return run

    return decorate


def _flag(name: str) -> inspect.Parameter:
    declared = globals()[name.title().replace("_", "")]
    keyword = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, keyword, default=FIELDS[name].default, annotation=declared)


def report(notes: Iterable[str], warnings: Iterable[str] = ()) -> None:
    """Tell the user, on standard error, what was inferred and then what is in doubt."""
    for line in (*notes, *(f"Warning: {warning}" for warning in warnings)):
        print(line, file=sys.stderr)
