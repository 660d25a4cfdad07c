"""The rest of Results: the risks that have two methods, quartiles and outliers."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from xlec.books.kit import (
    COUNT,
    MONEY,
    TEXT,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Help,
    Paragraph,
    Series,
    Table,
    Value,
)
from xlec.books.modules.premium_risk.in_return import LINES
from xlec.books.qis_return.layout import Layout
from xlec.books.sections import CHANGE, Figure
from xlec.study.collection import Collected
from xlec.study.report.columns import (
    NARROWER,
    NOT_APPLICABLE,
    OTHER_LINE,
    change,
    change_key,
    line_words,
    name_of,
    near,
    risk_key,
)
from xlec.study.report.outliers import outliers
from xlec.study.report.standing import amount
from xlec.study.returns.figures import line_figures
from xlec.study.returns.record import Return

SPREAD = "0.0%"


@dataclass(frozen=True)
class _Measure:
    """A ratio that is compared across companies: `top / bottom + shift`, shown in `column`."""

    label: str
    column: str
    top: str
    bottom: str
    shift: float = 0

    def of(self, sent: Return) -> float | None:
        top, bottom = amount(sent, self.top), amount(sent, self.bottom)
        return top / bottom + self.shift if top is not None and bottom else None


def _measures(layout: Layout) -> list[_Measure]:
    changes = [
        _Measure(
            f"Change in {c.standard.name.replace('_', ' ')}",
            f"risk_{change_key(c)}",
            c.proposed.name,
            c.standard.name,
            -1,
        )
        for c in layout.charges
        if c.proposed
    ]
    return [
        _Measure(
            "Solvency ratio, QIS1 methods", "company_ratio", "eligible_own_funds", "total_capital"
        ),
        _Measure(
            "Solvency ratio, proposed methods",
            "company_proposed_ratio",
            "proposed_eligible_own_funds",
            "proposed_total_capital",
        ),
        *changes,
        _Measure(
            "Change in the SCR",
            "company_change",
            "proposed_total_capital",
            "total_capital",
            -1,
        ),
    ]


def add_market(book: Book, collected: Collected) -> None:
    book.results.add(
        Heading("Risks with two methods"),
        Help(NARROWER, "note"),
        *_totals(book, collected.layout),
        Heading("Quartiles across companies"),
        _quartiles(book, _measures(collected.layout)),
    )
    _add_outliers(book, collected)
    _add_lines(book, collected)


def _totals(book: Book, layout: Layout) -> list[Table | Value]:
    def total(method: Figure) -> str:
        return f"=risk_{risk_key(method)}_total"

    rows = [(c.label, total(c.standard), total(c.proposed)) for c in layout.charges if c.proposed]
    rows.append(("SCR", "=company_qis1_total", "=company_proposed_total"))
    labels, qis1, proposed = zip(*rows, strict=True)
    columns = [
        Column("risk", "Risk", TEXT, labels, translate=True),
        Column("qis1", "QIS1 methods", MONEY, list(map(Formula, qis1))),
        Column("proposed", "Proposed methods", MONEY, list(map(Formula, proposed))),
        Column("change", "Change", CHANGE, formula=change(book, "[@qis1]", "[@proposed]")),
    ]
    alone = (charge for charge in layout.charges if not charge.proposed)
    note = "The same by both sets of methods"
    others = [
        Value(f"market_{c.standard.name}", c.label, total(c.standard), MONEY, note) for c in alone
    ]
    return [Table("market", columns), *others]


def _quartiles(book: Book, measures: Sequence[_Measure]) -> Table:
    def quartile(number: int) -> list[Formula]:
        absent = book.quote(NOT_APPLICABLE)
        return [
            Formula(f"=IF([@count]=0,{absent},QUARTILE({m.column},{number}))") for m in measures
        ]

    headings = {
        "least": "Lowest",
        "lower": "Lower quartile",
        "median": "Median",
        "upper": "Upper quartile",
        "most": "Highest",
    }
    return Table(
        "spread",
        [
            Column("measure", "Measure", TEXT, [m.label for m in measures], translate=True),
            Column("count", "Companies", COUNT, [Formula(f"=COUNT({m.column})") for m in measures]),
            *(Column(k, text, SPREAD, quartile(n)) for n, (k, text) in enumerate(headings.items())),
        ],
    )


def _add_outliers(book: Book, collected: Collected) -> None:
    rows = [
        (measure.label, name_of(book, collected, collected.included[found.position]), *found[1:])
        for measure in _measures(collected.layout)
        for found in outliers([measure.of(sent) for sent in collected.included])
    ]
    book.results.add(
        Heading("Outliers"),
        Paragraph(
            "Values more than 1.5 interquartile ranges beyond a quartile, where at least five "
            "companies report. They stay in the totals.",
            "note",
        ),
    )
    if not rows:
        book.results.add(Paragraph("There are none."))
        return
    measures, companies, values, lows, highs = zip(*rows, strict=True)
    columns = [
        Column("measure", "Measure", TEXT, measures, translate=True),
        Column("name", "Company", TEXT, companies, span=3),
        Column("value", "Value", "0.00%", values),
        Column("low", "Usual from", "0.00%", lows),
        Column("high", "Usual to", "0.00%", highs),
    ]
    book.results.add(Table("outlier", columns))


def _add_lines(book: Book, collected: Collected) -> None:
    """Summed here, since SUMIF would take an insurer's name for a line as a pattern."""
    by_line: dict[str, list[tuple[float, float]]] = defaultdict(list)
    listed = [line.name for line in collected.lines]
    for sent in collected.included:
        scrs = zip(
            line_figures(sent, "line_qis1"), line_figures(sent, "line_claim_type"), strict=True
        )
        for (name, *_), pair in zip(sent.inputs[LINES.name], scrs, strict=True):
            by_line[name if name in listed else OTHER_LINE].append(pair)
    lines = [name for name in (*listed, OTHER_LINE) if name in by_line]
    labels = [line_words(collected, book.translate.language, name) for name in lines]
    if not lines:
        return
    qis1, claim_type = ([math.fsum(p[n] for p in by_line[name]) for name in lines] for n in (0, 1))
    columns = [
        Column("name", "Line", TEXT, labels),
        Column("qis1", "QIS1 SCR", MONEY, qis1, input=True),
        Column("claim_type", "Claim-type SCR", MONEY, claim_type, input=True),
        Column("change", "Change", CHANGE, formula=change(book, "[@qis1]", "[@claim_type]")),
    ]
    series = [
        Series("QIS1 methods", "by_line_name", "by_line_qis1"),
        Series("Proposed methods", "by_line_name", "by_line_claim_type"),
    ]
    book.results.add(
        Heading("Premium risk by line"),
        Help(
            "Lines for which a company gave claim counts and sizes, so both methods apply.", "note"
        ),
        Table("by_line", columns, locked=True, fixed=True),
        Charts([Chart("column", "Premium SCR by line", series, y=Axis(format=MONEY))], rows=13),
    )
    book.check(
        "The lines add up to the Premium sheet", near("SUM(by_line_qis1)", "premium_qis1_total")
    )
