"""The Inputs and Parameters sheets."""

from dataclasses import replace
from datetime import date
from typing import Any

from xlec.books.kit import (
    COUNT,
    DATE,
    FINE_PERCENT,
    GENERAL,
    PERCENT,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Input,
    InputRange,
    Paragraph,
    Phrase,
    Table,
    at_least,
    between,
    choice,
)
from xlec.books.kit.choices import Choices
from xlec.books.kit.parameters import CONFIDENCE
from xlec.books.modules.interest_rate import sources as samples
from xlec.books.modules.interest_rate.reasons import frequency_reason, reasons, tenor_list
from xlec.books.modules.interest_rate.sources import Rates, Sources
from xlec.core.curves.bootstrap import QUOTES
from xlec.core.curves.tenors import tenor_label
from xlec.core.rates.periods import FREQUENCIES

SPARE_CASH_FLOWS = 1_200  # a century of months
# An empty or sample history has room for fifty years of days; a user's own, room to grow.
USUAL_DATE_ROOM, USUAL_COLUMN_ROOM = 13_000, 31
SPARE_DATES, SPARE_COLUMNS = 2_600, 4
_COMPARED = (
    ("second_confidence", "Second level, for comparison", 0.9975),
    ("third_confidence", "Third level, for comparison", 0.9995),
)
LEVELS = (CONFIDENCE.name, *(name for name, _, _ in _COMPARED))
FREQUENCY = Choices("frequencies", {code: code for code in FREQUENCIES})
# Earlier dates are text: spreadsheets have none before 1900, and a small serial could be a year.
FIRST_DATE_CELL = date(1910, 1, 1)


def add(book: Book, sources: Sources) -> None:
    _add_cash_flows(book, sources)
    _add_histories(book, sources)
    _add_method(book, sources)
    for side in sources.both:
        _add_choices(book, side)
    book.note(
        frequency_reason(sources.frequency),
        "The rates are taken as annual spot rates, as in the paper, unless Parameters gives "
        "another kind of rate. Set it for par yields, swap rates or continuous compounding.",
    )
    if flows := sources.cash_flows:
        book.record(flows, "cash_flows")


def early_dates(dates: str) -> str:
    """A formula that counts the dates, before `FIRST_DATE_CELL`, that must stay as text."""
    return (
        f'COUNTIF({dates},"17??-??-??")+COUNTIF({dates},"18??-??-??")+COUNTIF({dates},"190?-??-??")'
    )


def _add_cash_flows(book: Book, sources: Sources) -> None:
    times: Any = samples.SAMPLE_TIMES
    nominal: Any = samples.SAMPLE_NOMINAL
    real: Any = samples.SAMPLE_REAL if sources.real.history else ()
    if flows := sources.cash_flows:
        times, nominal, real = flows.times, flows.nominal, () if flows.real is None else flows.real
    columns = [
        Column("time", "Years", GENERAL, times, input=True, rule=at_least(0)),
        Column("nominal", "Nominal", values=nominal, input=True),
        Column("real", "Real", values=real, input=True),
    ]
    book.inputs.add(
        Heading("Cash flows"),
        Paragraph(
            "Net amounts, with assets positive and liabilities negative, at times in years from "
            "the date of the base curve. Real amounts are linked to inflation, and given in "
            "today's money. Type 0 where a row has no amount, or leave the whole real column empty."
        ),
    )
    book.inputs.annex(
        "Cash flows", Table("cash_flows", columns, len(times) + SPARE_CASH_FLOWS), summarised=True
    )

    def each(formula: str) -> list[Formula]:
        return [Formula(formula.replace("#", side.amounts)) for side in sources.both]

    totals = [
        Column("label", "Cash flows", TEXT, ["Nominal", "Real"], translate=True),
        Column("count", "Rows", COUNT, each("=COUNT(#)")),
        Column("received", "Received", values=each('=SUMIF(#,">0")')),
        Column("paid", "Paid", values=each('=SUMIF(#,"<0")')),
    ]
    book.inputs.add(Table("flow_totals", totals))


def _add_histories(book: Book, sources: Sources) -> None:
    book.inputs.add(
        Heading("Rate histories"),
        Paragraph(
            "Tenors across the first row, dates down the first column in any order, and rates as "
            "decimals or formatted percentages. A missing rate may be blank or marked, as N/E. "
            "The real history is needed only for real cash flows."
        ),
    )
    for side in sources.both:
        book.inputs.annex(
            side.titled("history"),
            _history(book, side),
            f"{side.key.capitalize()} history",
            summarised=True,
        )

    def each(function: str) -> list[Formula]:
        return [Formula("=" + function.replace("#", f"{s.key}_history")) for s in sources.both]

    dates = "INDEX(#,0,1)"
    first = f'IF({early_dates(dates)}>0,INDEX(#,2,1),IF(COUNT({dates}),MIN({dates}),""))'
    book.inputs.add(
        Table(
            "supplied",
            [
                Column("label", "History", TEXT, [side.label for side in sources.both]),
                Column("dates", "Dates", COUNT, each(f"COUNTA({dates})-COUNTA(INDEX(#,1,1))")),
                Column(
                    "tenors", "Tenors", COUNT, each("COUNTA(INDEX(#,1,0))-COUNTA(INDEX(#,1,1))")
                ),
                Column("first", "First date", DATE, each(first)),
                Column("last", "Last date", DATE, each(f'IF(COUNT({dates}),MAX({dates}),"")')),
            ],
        )
    )


def _history(book: Book, side: Rates) -> InputRange:
    cells: list[list[Any]] = []
    if history := side.history:
        rows = zip(history.known_dates().tolist(), history.rates.tolist(), strict=True)
        cells = [[book.translate("Date"), *map(tenor_label, history.known_tenors())]]
        cells += [[day if day >= FIRST_DATE_CELL else str(day), *rates] for day, rates in rows]
    room = USUAL_DATE_ROOM, USUAL_COLUMN_ROOM
    if cells and not side.synthetic:
        room = len(cells) + SPARE_DATES, len(cells[0]) + SPARE_COLUMNS
    return InputRange(f"{side.key}_history", cells, *room, FINE_PERCENT, first_column_format=DATE)


def _add_method(book: Book, sources: Sources) -> None:
    FREQUENCY.offer(book)
    book.parameters.add(
        Heading("The valuation"),
        Input(
            "valuation_date",
            "Valuation date",
            sources.valuation_date,
            DATE,
            "It settles the rules in force. Empty for the date of the base curve.",
            shared=True,
        ),
        Heading("Method"),
        CONFIDENCE,
        *(
            replace(CONFIDENCE, name=name, label=label, value=level, shared=False)
            for name, label, level in _COMPARED
        ),
        Input(
            "real_nominal_correlation",
            "Correlation of real and nominal rates",
            None,
            "0.000",
            "Leave it empty to use the estimate from the two histories.",
            between(-1, 1),
        ),
        Input(
            "change_frequency",
            "Frequency of changes",
            book.translate(sources.frequency),
            TEXT,
            "Their variance is scaled to one year.",
            choice(map(book.translate, FREQUENCIES[sources.frequency != "daily" :])),
        ),
    )


def _add_choices(book: Book, side: Rates) -> None:
    key, chosen = side.key, side.choices
    # The sample's tenors stay open, and so does every period, so that pasted rows count.
    tenors = tenor_list(chosen.sample.known_tenors()) if chosen and side.reading else None
    room = Phrase("Such as 3M, 1Y, 10Y; at most {room}. Empty for all.", room=side.tenor_room)
    book.parameters.add(
        Heading(side.label),
        Input(f"{key}_tenors", "Tenors", tenors, TEXT, room),
        Input(
            f"{key}_quotes",
            "Kind of rate",
            None,
            TEXT,
            "Empty for spot. US Treasury yields are par semiannual; TIIE swaps, par 28-day.",
            choice(QUOTES),
        ),
        Input(
            f"{key}_start",
            "First date",
            None,
            DATE,
            "Empty for the earliest. Dates that lack a chosen tenor are left out.",
        ),
        Input(
            f"{key}_end",
            "Last date",
            side.end,
            DATE,
            "It gives the base curve. Empty for the latest.",
        ),
        Input(
            f"{key}_shift",
            "Shift",
            chosen.shift if chosen else 0,
            PERCENT,
            "Minus the shift is a floor on rates. Keep it 1 point or more below the lowest rate.",
            between(0, 0.5),
        ),
        Input(
            f"{key}_threshold",
            "Threshold",
            chosen.threshold if chosen else None,
            PERCENT,
            "Moves are proportional below it and absolute above it. Empty for the estimate.",
        ),
    )
    if chosen and side.reading:
        why = list(reasons(chosen))
        book.parameters.add(
            Paragraph("What xlec chose when it made this workbook", "strong"),
            *(Paragraph(reason, "note") for reason in why),
        )
        book.note(Phrase("{rates}:", rates=side.label))
        book.record(side.reading, f"{key}_history")
        book.note(*why)
