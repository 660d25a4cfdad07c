"""Interest-rate capital from the user's rate histories and cash flows."""

from xlec.books.files import HISTORY
from xlec.books.kit import Book, Identity
from xlec.books.module import Module, Risk
from xlec.books.modules.interest_rate import (
    calibration,
    capital,
    checks,
    doubts,
    evidence,
    inputs,
    standard_formula,
    summary,
)
from xlec.books.modules.interest_rate.in_return import IN_RETURN
from xlec.books.modules.interest_rate.sources import CASH_FLOWS, REAL_HISTORY, read_sources
from xlec.books.template import Template, UserFiles


def compose(book: Book, files: UserFiles) -> None:
    sources = read_sources(files)
    if files.identity == Identity() and not files.paths:
        book.describe_sample()
    parts = (inputs, capital, standard_formula, calibration, summary, evidence, doubts, checks)
    for part in parts:
        part.add(book, sources)


MODULE = Module(
    name="rates",
    title="Interest-rate risk",
    risk=Risk.INTEREST,
    compose=compose,
    files=(HISTORY, REAL_HISTORY, CASH_FLOWS),
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Interest-rate capital",
    purpose=[
        "The capital that a set of cash flows needs against a one-year move in interest rates. "
        "Shocks to the level, slope and curvature of the curve are estimated from a rate history. "
        "The workbook shows the evidence for them, compares the standard formula and back-tests "
        "the result."
    ],
    source=[
        "Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis. The shift for "
        "zero and negative rates, the estimate of the threshold, the conversion of par rates and "
        "the back-test go beyond the paper.",
        "The standard formula's stresses are those of QIS4, QIS5, Delegated Regulation (EU) "
        "2015/35 and its amendment from 30 January 2027.",
    ],
    steps=[
        "On Cash flows, clear the sample and paste yours: times in years, and net amounts with "
        "assets positive. Leave the real column empty if nothing is linked to inflation.",
        "Clear each history and paste yours, with dates down and tenors across, as decimals or "
        'formatted percentages. "xlec new interest-rate --history FILE" does that from a '
        "publisher's download, and proposes the parameters.",
        "On Parameters, review the tenors, period, kind of rate, shift and threshold.",
        "Read Results and its warnings, and see that Checks ends in TRUE.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
)
