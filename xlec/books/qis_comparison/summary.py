"""The top of Results, and the statements of the paper's text against its own tables."""

from xlec.books.kit import (
    PERCENT,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Headline,
    Headlines,
    Help,
    Identity,
    Table,
    Words,
)
from xlec.books.qis_comparison import published
from xlec.books.qis_comparison.premium import CHANGE, HALF_DIGIT

_LIABILITY, _ACCIDENTS = 1, 11  # Company A's and Company C's rows of the premium table


def add_summary(book: Book) -> None:
    book.describe(Identity(entity=book.translate("The papers' companies")))
    book.results.add(
        Headline(
            "Counterparty SCR: market change",
            "counterparty_change_total",
            CHANGE,
            "As published: by AMIS at 31 December 2008, by Parsons and Lo at December 2011",
            "The proposed method leaves the market's counterparty SCR almost as it was. The "
            "premium SCRs move far more, and their claim counts with them.",
        ),
        Headlines(
            [
                ("Premium SCR: largest fall", "premium_lowest_change", CHANGE),
                ("Premium SCR: largest rise", "premium_highest_change", CHANGE),
                ("Default rate: QIS1", "counterparty_rate_total", PERCENT),
                ("Default rate: proposed", "counterparty_new_rate_total", PERCENT),
            ]
        ),
        Heading("Figures in the AMIS paper's text that agree with its tables"),
        Help(
            "λ is the expected number of claims in a year. AMIS is the association of Mexican "
            "insurers.",
            "note",
        ),
        _statements(
            "statements",
            (
                "Company A's liability claims: change in λ",
                published.LIABILITY_COUNT_RISE,
                f"=INDEX(counts_change,{_LIABILITY})",
                book.filled_in(
                    "Rounding: the table has whole λs, which allow {low}% to {high}%.",
                    low=f"FIXED(100*INDEX(counts_least,{_LIABILITY}),0)",
                    high=f"FIXED(100*INDEX(counts_most,{_LIABILITY}),0)",
                ),
            ),
            (
                "Company C's personal accidents: change in λ",
                published.ACCIDENT_COUNT_FALL,
                f"=INDEX(counts_change,{_ACCIDENTS})",
                "",
            ),
            (
                "Counterparty SCR: market change",
                published.MARKET_CHANGE,
                "=counterparty_change_total",
                "",
            ),
        ),
        Heading("A figure that does not agree"),
        _statements(
            "misprints",
            (
                "Largest rise in counterparty SCR",
                published.LARGEST_COUNTERPARTY_RISE,
                "=MAX(counterparty_change)",
                "The text says that no company rises by more than 3%. Company 2 does.",
            ),
        ),
    )
    book.check(
        "The text's rise in λ lies within the rounding of the printed table",
        f"INDEX(counts_least,{_LIABILITY})<=INDEX(statements_printed,1),"
        f"INDEX(statements_printed,1)<=INDEX(counts_most,{_LIABILITY})",
    )
    book.check(
        "The text's fall in λ, and its change for the market, are met to their two decimals",
        ",".join(
            f"ABS(INDEX(statements_computed,{row})-INDEX(statements_printed,{row}))<={HALF_DIGIT}"
            for row in (2, 3)
        ),
    )


def _statements(name: str, *rows: tuple[str, float, str, Words]) -> Table:
    figures, printed, formulas, remarks = zip(*rows, strict=True)
    return Table(
        name,
        [
            Column("figure", "Figure", TEXT, figures, translate=True, span=3),
            Column("printed", "Printed", CHANGE, printed),
            Column("computed", "Computed", CHANGE, [*map(Formula, formulas)]),
            Column("reason", "Remark", TEXT, remarks, translate=True, span=4),
        ],
    )
