"""The histories on Inputs, and the shocks, credit basis and correlations on Parameters."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlec.books.kit import (
    AMOUNT,
    ANYTHING,
    DATE,
    FINE_PERCENT,
    GENERAL,
    PERCENT,
    SHARE,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Input,
    InputRange,
    PageBreak,
    Table,
    Verbatim,
    between,
    choice,
)
from xlec.books.kit.choices import Choices
from xlec.books.kit.parameters import CONFIDENCE
from xlec.books.modules.market_risk.economic import labels, sample
from xlec.books.modules.market_risk.economic.histories import INDICES, Histories
from xlec.books.modules.market_risk.inputs import SPARE_CURRENCIES, currency_rows
from xlec.books.modules.market_risk.sources import Sources
from xlec.core.credit.migration import LETTER_CLASSES
from xlec.core.curves.tenors import tenor_label
from xlec.core.market.credit import DEFAULT_CORRELATION
from xlec.core.rates.choices import MOST_TENORS
from xlec.core.rates.periods import period_numbers
from xlec.core.runoff.book import DEFAULT_RECOVERY
from xlec.core.runoff.credit import PAPER_MIGRATION, RATINGS
from xlec.core.runoff.sample import SPREADS

RISK_CHOICES = Choices("ec_risk_words", labels.SHOCKED)
METHOD_CHOICES = Choices("ec_method_words", labels.METHODS)
USE_CHOICES = Choices("ec_use_words", labels.USES)
SPARE_MONTHS, SPARE_SHOCKS = 480, 4
_TENORS = (1, 2, 3, 5, 7, 10, 15, 20, 30)
_FIRST_SERIAL_YEAR = 1910  # before it, a date has no serial number, or one that reads as a year


def shock_rows(histories: Histories) -> int:
    return len(sample.SHOCKS) + len(histories.rates) + SPARE_SHOCKS


def month_rows(histories: Histories) -> int:
    dates = [h.dates for h in histories.indices.values()]
    dates += [h.known_dates() for h in histories.rates.values()]
    months = {month for each in dates for month in period_numbers(each, "monthly").tolist()}
    return len(months) + SPARE_MONTHS


def add_inputs(book: Book, sources: Sources, histories: Histories) -> None:
    book.inputs.annex(
        "Index histories",
        _indices(book, sources, histories),
        note="For economic capital. One level a month under each heading, blank where it is "
        "missing. Under a currency's code, give what one unit is worth in the reporting currency.",
    )
    book.inputs.annex(
        "Rate histories",
        _rates(book, histories),
        note="For economic capital. One row for each date and currency, with a spot rate under "
        "each tenor that the currency has.",
    )
    book.parameters.add(
        PageBreak(),
        Heading("Economic capital: the shocks"),
        CONFIDENCE,
        Input(
            "vega",
            "Vega",
            None if sources.listing else sample.VEGA,
            AMOUNT,
            "The gain if implied volatility rises one point. Guarantees make it negative.",
        ),
        Input(
            "implied_volatility",
            "Implied volatility",
            sample.VOLATILITY,
            PERCENT,
            rule=between(0.01, 1),
        ),
        Help(
            "One-year changes: relative ones, but for interest an amount added to every rate. "
            "Automatic takes a risk's history if it has one, and else these. A row with a currency "
            "serves that one alone. Exposure adds what options, guarantees or forwards gain if "
            "the index doubles. A blank threshold or shift is estimated.",
            "note",
        ),
        _shocks(book, histories),
        Heading("Economic capital: the correlations"),
        USE_CHOICES.cell(
            book,
            "correlation_use",
            "Where two risks share ten years",
            "prudent",
            "Other pairs are as typed below.",
        ),
        Help("The correlations are between losses. Fill in the lower triangle.", "note"),
        _correlations(),
        *_credit(book),
        Heading("Typed losses in economic capital"),
        Help(
            "What derivatives, and funds with typed losses, add to each risk's capital. A hedge "
            "is negative.",
            "note",
        ),
        Table(
            "added", [labels.RISK_COLUMN, Column("loss", "Loss", AMOUNT, input=True)], fixed=True
        ),
    )


def _indices(book: Book, sources: Sources, histories: Histories) -> InputRange:
    keys = [*INDICES, *sources.portfolio.currencies[1:]]
    rows: dict[int, list[Any]] = {}
    for key, history in histories.indices.items():
        months = period_numbers(history.dates, "monthly").tolist()
        for month, day, level in zip(months, history.dates.tolist(), history.levels, strict=True):
            row = rows.setdefault(month, [day, *[None] * len(keys)])
            row[0], row[1 + keys.index(key)] = max(row[0], day), float(level)
    header = [book.translate(labels.SHORT.get(key) or Verbatim(key)) for key in keys]
    for row in rows.values():
        if row[0].year < _FIRST_SERIAL_YEAR:
            row[0] = row[0].isoformat()
    cells = [[book.translate("Date"), *header], *(rows[month] for month in sorted(rows))]
    width = 1 + len(INDICES) + currency_rows(sources) - 1
    return InputRange("indices", cells, len(cells) + SPARE_MONTHS, width, GENERAL, DATE)


def _rates(book: Book, histories: Histories) -> InputRange:
    own = [tenor for history in histories.rates.values() for tenor in history.known_tenors()]
    headings = list(dict.fromkeys(map(tenor_label, sorted(own or _TENORS))))
    cells: list[list[Any]] = [[book.translate("Date"), book.translate("Currency"), *headings]]
    for code, history in histories.rates.items():
        laid = np.full((len(history.rates), len(headings)), None)
        laid[:, [headings.index(tenor_label(t)) for t in history.known_tenors()]] = history.rates
        cells += [
            [day, code, *row] for day, row in zip(history.known_dates().tolist(), laid, strict=True)
        ]
    rows = len(cells) + SPARE_MONTHS * SPARE_CURRENCIES // 2
    width = 2 + max(len(headings), MOST_TENORS)
    return InputRange("past_rates", cells, rows, width, FINE_PERCENT, DATE, rule=ANYTHING)


def _shocks(book: Book, histories: Histories) -> Table:
    risks = [*sample.SHOCKS, *["interest"] * len(histories.rates)]
    falls, rises = zip(*sample.SHOCKS.values(), strict=True)
    automatic = [labels.METHODS["automatic"]] * len(risks)
    columns = [
        Column(
            "risk",
            "Risk",
            TEXT,
            [labels.SHOCKED[r] for r in risks],
            translate=True,
            rule=RISK_CHOICES.offer(book),
        ),
        Column("currency", "Currency", TEXT, [*[None] * len(falls), *histories.rates]),
        Column("down", "Fall", PERCENT, falls, rule=between(-1, 0)),
        Column("up", "Rise", PERCENT, rises, rule=between(0, 10)),
        Column(
            "method", "Method", TEXT, automatic, translate=True, rule=METHOD_CHOICES.offer(book)
        ),
        Column("exposure", "Exposure", AMOUNT),
        Column("threshold", "Threshold", PERCENT),
        Column("shift", "Shift", PERCENT, rule=between(0, 0.5)),
    ]
    return Table("shocks", [replace(c, input=True) for c in columns], shock_rows(histories))


def _correlations() -> Table:
    columns = [labels.RISK_COLUMN]
    for place, risk in enumerate(labels.RISKS):
        below = [row[place] for row in sample.CORRELATIONS[place + 1 :]]
        values = [*[None] * place, 1, *below]
        columns.append(
            Column(risk, labels.SHORT[risk], "0.00", values, input=True, rule=between(-1, 1))
        )
    return Table("typed", columns, fixed=True)


def _credit(book: Book) -> list[Any]:
    spreads = [
        Column("rating", "Rating", TEXT, [Verbatim(rating) for rating in RATINGS]),
        Column("spread", "Usual spread", PERCENT, SPREADS, input=True, rule=SHARE),
    ]
    matrix: list[list[Any]] = [
        [None, *LETTER_CLASSES],
        *([r, *row] for r, row in zip(RATINGS, PAPER_MIGRATION, strict=True)),
    ]
    return [
        Heading("Economic capital: migration and default"),
        Input(
            "recovery",
            "Recovery",
            DEFAULT_RECOVERY,
            PERCENT,
            "Of the lower of the nominal and the market value.",
            SHARE,
        ),
        Input(
            "asset_correlation",
            "Correlation between issuers",
            DEFAULT_CORRELATION,
            PERCENT,
            "24% is the Basel formula's for the best borrowers.",
            between(0, 0.9),
        ),
        Input("unrated", "Rating for unrated debt", sample.UNRATED, TEXT, rule=choice(RATINGS)),
        Table("usual", spreads, fixed=True),
        Help("The chance of each rating a year later, from today's in the first column.", "note"),
        InputRange("migration", matrix, format=FINE_PERCENT, rule=SHARE),
    ]
