"""The charges in total and for the largest reinsurers, and the checks on them."""

from xlec.books.kit import (
    FINE_PERCENT,
    MONEY,
    PERCENT,
    TEXT,
    Alternative,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Comparison,
    Formula,
    Heading,
    Headline,
    Help,
    Series,
    Table,
    near,
)
from xlec.books.kit.book import CONFIRMER

LARGEST = 10
_COMPARED = (
    Alternative("Standard formula, total", "default_scr", "Reinsurers, banks and receivables."),
    Alternative(
        "Tail loss, common factor",
        "tail_loss_with_factor",
        "When reinsurers tend to fail together.",
    ),
    Alternative("Tail loss, independent", "tail_loss", "When each fails on its own."),
    Alternative("QIS1 expected loss", "qis1_scr", "A mean, not a capital for a bad year."),
    Alternative(
        "Simulated migration", "simulated_scr", "Likewise, after a year of rating changes."
    ),
)
_MEASURES = (
    ("QIS1 expected loss", "qis1_scr", "qis1_default_rate", "The mean loss, at today's ratings."),
    (
        "Simulated migration",
        "simulated_scr",
        "simulated_default_rate",
        "A median of mean losses, so it barely sees downgrades.",
    ),
    (
        "Tail loss, independent",
        "tail_loss",
        None,
        "What defaults cost at the confidence level. It moves in steps.",
    ),
    (
        "Tail loss, common factor",
        "tail_loss_with_factor",
        None,
        "The same, when reinsurers tend to fail together.",
    ),
    (
        "Standard formula, type 1",
        "type1_scr",
        None,
        "Reinsurers and banks, at the regulation's probabilities.",
    ),
    ("Standard formula, type 2", "type2_scr", None, "Receivables."),
    ("Standard formula, total", "default_scr", None, "Both types, with a correlation of 0.75."),
)


def add_results(book: Book) -> None:
    book.results.base_widths = (200, *[88] * 8)
    book.results.add(
        Headline(
            "Counterparty default SCR",
            "default_scr",
            basis="Solvency II standard formula (2015), types 1 and 2, at 99.5% over one year.",
            note="Take it to the counterparty module of the standard formula. The other measures "
            "below cover the reinsurers alone, and are for comparison.",
        ),
        Heading("The measures side by side"),
        Comparison("compared", _COMPARED),
        Charts(
            [
                Chart(
                    "bar",
                    "Expected losses against tail measures",
                    [Series("Amount", "compared_label", "compared_amount", labelled=True)],
                    y=Axis("", MONEY, least=0),
                )
            ],
            rows=11,
        ),
        Heading("The largest reinsurers"),
        Help(
            "The tail loss with the common factor is shared out by each name's mean loss in the "
            "worst years. Banks bear the rest of the type 1 charge.",
            "note",
        ),
        _largest(book),
    )
    book.workings.blocks[:0] = [Heading("Every measure"), _measures()]
    book.warn(Formula("=trouble"), 'trouble<>""')
    book.warn(
        "Some ratings are on a national scale. All but the standard formula take them as the "
        "global rating of that letter, which understates the risk. Type global ratings, or confirm "
        "the data on Parameters.",
        f"AND(COUNTIF(every_national,1)>0,ISNUMBER(qis1_scr),{book.is_blank(CONFIRMER)})",
    )
    book.audit("regime", "Regime", '="2015"')
    book.audit("seed", "Seed", '=seed&""')


def _measures() -> Table:
    labels, amounts, rates, meanings = zip(*_MEASURES, strict=True)
    columns = [
        Column("name", "Measure", TEXT, labels, translate=True),
        Column("amount", "Amount", MONEY, [Formula(f"={name}") for name in amounts]),
        Column("rate", "%Default", FINE_PERCENT, [rate and Formula(f"={rate}") for rate in rates]),
        Column("meaning", "What it measures", TEXT, meanings, translate=True, span=6),
    ]
    return Table("measures", columns)


def _largest(book: Book) -> Table:
    def column(key: str, label: str, number_format: str, others: str) -> Column:
        ranked = f'=IF([#]>reinsurer_count,"",INDEX(every_{key},MATCH([#],every_rank,0)))'
        rest = f'=IF(reinsurer_count>{LARGEST},{others},"")'
        return Column(key, label, number_format, [Formula(ranked)] * LARGEST + [Formula(rest)])

    def amount(key: str, label: str) -> Column:
        return column(key, label, MONEY, f'SUMIF(every_rank,">{LARGEST}",every_{key})')

    columns = [
        column("name", "Reinsurer", TEXT, book.quote("All others")),
        column("rating", "Rating", TEXT, '""'),
        amount("exposure", "Exposure"),
        column("pd", "Probability", PERCENT, '""'),
        amount("expected", "QIS1 charge"),
        amount("simulated", "Simulated charge"),
        amount("lost", "Loss on default"),
        amount("tail", "Share of tail loss"),
        amount("standard", "Share of type 1"),
    ]
    summed = ("exposure", "expected", "simulated", "lost", "tail", "standard")
    total = {key: Formula(f"=SUM(largest_{key})") for key in summed}
    panel = {
        "name": "Whole panel",
        "pd": Formula("=qis1_default_rate"),
    }
    return Table("largest", columns, total=total | panel)


def add_checks(book: Book) -> None:
    def agree(first: str, second: str) -> str:
        return near(first, second, first)

    totals = {"expected": "qis1_scr", "simulated": "simulated_scr", "tail": "tail_loss_with_factor"}
    weighted = "SUMPRODUCT(every_uncovered,every_pd)"
    by_hand = f"severity*{weighted}*(1+IF(total_exposure>0,reinsurance_effect/total_exposure,0))"
    book.check(
        "Every listed reinsurer is in the totals",
        'INDEX(expected_rating,reinsurer_count+1)="Total"',
    )
    book.check(
        "No reinsurer has two rows, which the tail loss would take to default separately",
        "MAX(every_namesakes)<=1",
    )
    book.check(
        "The QIS1 charge equals the paper's formula, worked in plain Excel",
        agree("qis1_scr", by_hand),
    )
    book.check(
        "The reinsurers' charges add up to the totals",
        ",".join(agree(total, f"largest_{key}_total") for key, total in totals.items()),
    )
    book.check(
        "The simulation's standard error is under 1%", "simulated_scr_error<=0.01*simulated_scr"
    )
    book.check(
        "Each tail loss lies between that of any one name and the loss if all default",
        "MIN(tail_loss,tail_loss_with_factor)>="
        "0.999*MAX(IF(every_listed*(every_pd>1-confidence+1E-12),every_lost,0)),"
        "MAX(tail_loss,tail_loss_with_factor)<=(1+1E-9)*SUM(every_lost)",
    )
    book.check(
        "The type 1 charge follows from its standard deviation by Article 200",
        agree(
            "type1_scr",
            "IF(type1_sigma>0.2*total_lgd,total_lgd,"
            "IF(type1_sigma>0.07*total_lgd,5,3)*type1_sigma)",
        ),
    )
