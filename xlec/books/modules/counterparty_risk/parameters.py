"""The paper's parameters, and the Parameters sheet."""

from dataclasses import replace

from xlec.books.kit import (
    COUNT,
    PERCENT,
    SHARE,
    TEXT,
    Book,
    Column,
    Heading,
    Input,
    InputRange,
    Paragraph,
    Table,
    whole,
)
from xlec.books.kit.parameters import CONFIDENCE, SEED
from xlec.core import limits
from xlec.core.counterparty.panel import DEFAULT_SEVERITY
from xlec.core.counterparty.simulation import DEFAULT_RUNS, DEFAULT_SEVERITY_SD, FEWEST_RUNS, MEDIAN
from xlec.core.counterparty.tables import PAPER_PD, PAPER_TRANSITIONS

SEVERITY = Input("severity", "Share lost on default", DEFAULT_SEVERITY, PERCENT, "", SHARE)
SEVERITY_SD = Input(
    "severity_sd", "Standard deviation of severity", DEFAULT_SEVERITY_SD, PERCENT, "", SHARE
)
RUNS = Input("runs", "Simulated years", DEFAULT_RUNS, COUNT, "", whole(FEWEST_RUNS, limits.RUNS))
PROBABILITIES = [(grade.replace("unrated", "NR"), pd) for grade, pd in PAPER_PD.items()]
_CLASSES, _MOVES = PAPER_TRANSITIONS.labels, PAPER_TRANSITIONS.values.tolist()
TRANSITIONS = [[None, *_CLASSES], *([a, *row] for a, row in zip(_CLASSES, _MOVES, strict=True))]


def add_parameters(book: Book) -> None:
    ratings, chances = zip(*PROBABILITIES, strict=True)
    probabilities = [
        Column("rating", "Rating", TEXT, ratings, input=True),
        Column("pd", "Probability", PERCENT, chances, input=True, rule=SHARE),
    ]
    book.parameters.add(
        Heading("QIS1 and the tail loss"),
        SEVERITY,
        CONFIDENCE,
        Input(
            "asset_correlation",
            "Correlation through the common factor",
            0.25,
            PERCENT,
            "Illustrative. The paper has no common factor.",
            SHARE,
        ),
        Heading("Simulation"),
        RUNS,
        SEED,
        Input(
            "percentile_taken", "Percentile", MEDIAN, PERCENT, "The paper takes the median.", SHARE
        ),
        replace(SEVERITY, name="severity_mean", label="Mean severity"),
        SEVERITY_SD,
        Heading("Standard formula"),
        Input(
            "collateral_factor",
            "Share of collateral that counts",
            0.5,
            PERCENT,
            "100% if it leaves your claim on the insolvent's estate whole (Article 197).",
            SHARE,
        ),
        Heading("One-year rating transitions"),
        Paragraph(
            "From the class on the left to the class above. A rating without a class of its own "
            "starts in the next worse one: BBB and BB in B, and CCC, CC and NR in C.",
            "note",
        ),
        InputRange("transitions", TRANSITIONS, rows=9, columns=9, rule=SHARE),
        Heading("Default probabilities"),
        Table("pd_table", probabilities, rows=22),
    )
    book.warn_of_illustrative(
        "The tail loss with the common factor rests on an illustrative correlation. Set yours on "
        "Parameters.",
        "asset_correlation",
    )
