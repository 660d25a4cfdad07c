"""The workbook that sets two rounds of a study, or two calibrations, side by side."""

import math
import os
from collections.abc import Callable
from pathlib import Path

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
    Headline,
    Headlines,
    Help,
    Paragraph,
    Phrase,
    Series,
    Table,
    Words,
)
from xlec.books.qis_return.layout import layout_of
from xlec.books.sections import CHANGE
from xlec.hosts.files import write_output
from xlec.intake.files.containers import Source
from xlec.study.report import standing
from xlec.study.report.basis import TABLE_DIGEST
from xlec.study.report.breakdown import STAND_ALONE
from xlec.study.report.columns import (
    AMOUNT_CHANGE,
    RATIO,
    change_column,
    grey,
    naming,
    near,
    quotient,
    size_change,
    table_sheet,
    totalled,
)
from xlec.study.report.compared import Compared, doubts, remarks
from xlec.study.report.frame import add_valuation, finished, new_book
from xlec.study.report.rounds import (
    METHODS,
    Company,
)
from xlec.study.report.standing import QIS1, Methods
from xlec.study.screening.identity import matched

COMPARISON = "qis-study-comparison"
_POINTS = "+#,##0.0;-#,##0.0;0.0"
_LIKE_FOR_LIKE = "Only the companies that are in the totals of both reports."


def write_comparison(
    compared: Compared, path: str | os.PathLike[str], language: str = "en"
) -> None:
    """A file that it would replace is kept beside it."""
    write_output(Path(path), finished(compose_comparison(compared, language)))


def compose_comparison(compared: Compared, language: str) -> Book:
    a, b = compared.a, compared.b
    purpose = (
        "Two reports of an impact study, A and B, side by side: two rounds, or one round under two "
        "calibrations. A change is from A to B, for the companies that are in the totals of both."
    )
    book = new_book(COMPARISON, "Comparison of two reports", language, purpose)
    add_valuation(book, "Companies in both reports", b.date, b.currency)
    book.record_sources([Source(report.file, report.sha256) for report in (a, b)])
    _warn(book, compared)
    note = Phrase(
        "From A ({a}) to B ({b}), for the {count} companies in the totals of both.",
        a=a.file,
        b=b.file,
        count=len(compared.pairs),
    )
    book.results.add(
        Headline(
            "Like-for-like change in the SCR",
            "both_qis1_change_total",
            CHANGE,
            standing.BASIS,
            note,
        ),
        Headlines(
            [
                ("Solvency ratio in A", "both_qis1_ratio_a_total", RATIO),
                ("Solvency ratio in B", "both_qis1_ratio_b_total", RATIO),
                ("SCR in A", "both_qis1_scr_a_total", MONEY),
                ("SCR in B", "both_qis1_scr_b_total", MONEY),
            ]
        ),
        *(Paragraph(words, "strong") for words in remarks(compared)),
    )
    for add in (_add_parameters, _add_shortfalls, _add_bridge, _add_risks):
        add(book, compared)
    for methods in METHODS:
        _add_companies(book, compared, methods)
        _add_company_risks(book, compared, methods)
    return book


def _warn(book: Book, compared: Compared) -> None:
    a, b = compared.a, compared.b
    for label, report in (("A", a), ("B", b)):
        if report.warnings:
            book.warn(
                Phrase("Report {label} has warnings, which hold here too.", label=label), "TRUE"
            )
    for words in doubts(compared):
        book.warn(words, "TRUE")


def _add_parameters(book: Book, compared: Compared) -> None:
    a, b, sheet, labels = compared.a, compared.b, book.results, layout_of().labels
    sheet.add(Heading("What differs"))
    rows: list[tuple[Words, str, str]] = []
    if a.date != b.date:
        rows.append(("Valuation date", a.date or "", b.date or ""))
    for name, *values in compared.differing:
        label = book.translate(labels[name]) if name in labels else ""
        if name != "study_date":
            rows.append((Phrase("{label} ({name})", label=label, name=name), values[0], values[1]))
    if rows:
        names, old, new = zip(*rows, strict=True)
        columns = [
            Column("label", "Parameter", TEXT, names, translate=True, span=3),
            Column("a", "A", TEXT, old, span=2),
            Column("b", "B", TEXT, new, span=2),
        ]
        sheet.add(Table("differing", columns))
    if any(value.startswith("#") for _, *values in compared.differing for value in values):
        sheet.add(Paragraph(TABLE_DIGEST, "note"))
    if a.parameters is None or b.parameters is None:
        if a.master_digest != b.master_digest:
            sheet.add(Paragraph("The masters differ, but an older report lists no parameters."))
        return
    if not compared.differing:
        sheet.add(Paragraph("The parameters are the same."))
    changed = sum(old.digest != new.digest for old, new in compared.pairs)
    counts = {"changed": changed, "count": len(compared.pairs)}
    sheet.add(Paragraph(Phrase("Companies whose inputs differ: {changed} of {count}.", **counts)))


def _add_shortfalls(book: Book, compared: Compared) -> None:
    def both(formula: str) -> list[Formula]:
        return [Formula(formula.format(m=f"both_{methods.key}")) for methods in METHODS]

    columns = [
        Column("label", "Methods", TEXT, ["QIS1 methods", "Proposed methods"], translate=True),
        Column("change", "Change in the SCR", CHANGE, both("={m}_change_total")),
    ]
    for side, count, shortfall in (
        ("a", "Below 100% in A", "Shortfall in A"),
        ("b", "Below 100% in B", "Shortfall in B"),
    ):
        gap = f"({{m}}_scr_{side}-{{m}}_funds_{side})"
        columns += [
            Column(f"count_{side}", count, COUNT, both(f"=SUMPRODUCT(1*({gap}>0))")),
            Column(f"shortfall_{side}", shortfall, MONEY, both(f"=SUMPRODUCT(({gap}>0)*{gap})")),
        ]
    book.results.add(
        Heading("Companies below 100%"), Help(_LIKE_FOR_LIKE, "note"), Table("below", columns)
    )
    for pattern, fell in (("Fell below 100%: {names}.", True), ("Rose to 100%: {names}.", False)):
        crossed = (b.name for a, b in compared.pairs if _is_short(b) == fell != _is_short(a))
        book.results.add(*(Paragraph(words, "strong") for words in naming(pattern, crossed)))


def _is_short(company: Company) -> bool:
    return company.funds[QIS1] < company.capital[QIS1]


def _add_bridge(book: Book, compared: Compared) -> None:
    a, b, gone, new = compared.a, compared.b, compared.only_in(0), compared.only_in(1)

    def added(figure: Callable[[Company], float], paired: str) -> list[object]:
        first, less, more, last = (
            math.fsum(map(figure, group)) for group in (a.companies, gone, new, b.companies)
        )
        return [first, 0.0 - less, Formula(f"={paired}_b_total-{paired}_a_total"), more, last]

    labels = ["All of A", "Only in A", "Change for those in both", "Only in B", "All of B"]
    counts = [len(a.companies), len(gone), len(compared.pairs), len(new), len(b.companies)]
    columns = [
        Column("label", "Item", TEXT, labels, translate=True, span=2),
        Column("count", "Companies", COUNT, counts),
        Column(
            "funds", "Eligible own funds", MONEY, added(lambda c: c.funds[QIS1], "both_qis1_funds")
        ),
        Column("scr", "SCR", MONEY, added(lambda c: c.capital[QIS1], "both_qis1_scr")),
    ]
    book.results.add(Heading("From all of A to all of B"), Table("bridge", columns))
    steps = "SUM(bridge_scr)-INDEX(bridge_scr,5)"
    book.check("The steps lead from A's SCR to B's", near(f"({steps})", "INDEX(bridge_scr,5)"))
    alone = [(c, "A", b) for c in gone] + [(c, "B", a) for c in new]
    if not alone:
        return
    companies, sides, _ = zip(*alone, strict=True)
    why = [
        "Left out of the totals"
        if matched([(n, "") for n in other.left_out], [(c.name, "")])
        else "No return"
        for c, _, other in alone
    ]
    columns = [
        Column("name", "Company", TEXT, [company.name for company in companies]),
        Column("side", "Only in", TEXT, sides),
        Column("why", "In the other report", TEXT, why, translate=True, span=2),
        grey(book, "funds", "Eligible own funds", (c.funds[QIS1] for c in companies), MONEY),
        grey(book, "scr", "SCR", (c.capital[QIS1] for c in companies), MONEY),
        Column("ratio", "Solvency ratio", RATIO, formula=quotient(book, "[@funds]", "[@scr]")),
    ]
    table = Table("alone", columns, locked=True, fixed=True)
    book.results.add(Heading("Companies in one report only"), table)


def _add_risks(book: Book, compared: Compared) -> None:
    risks = compared.risks

    def side(methods: Methods, index: int, label: str) -> Column:
        sums = (
            math.fsum(pair[index].risks.get(risk.cells[methods], 0.0) for pair in compared.pairs)
            for risk in risks
        )
        return grey(book, f"{methods.key}_{'ab'[index]}", label, sums, MONEY)

    columns = [Column("label", "Risk", TEXT, [risk.label for risk in risks], translate=True)]
    headings = (("A, QIS1 methods", "B, QIS1 methods"), ("A, proposed", "B, proposed"))
    for methods, (first, second) in zip(METHODS, headings, strict=True):
        key = methods.key
        moved = size_change(book, f"{key}_change", f"{key}_a", f"{key}_b")
        columns += [side(methods, 0, first), side(methods, 1, second), moved]
    axes = Axis("Solvency ratio in A", "0%"), Axis("Solvency ratio in B", "0%")
    ratios = [
        Series("No change", "both_qis1_ratio_a", "both_qis1_ratio_a", colour=7),
        Series("Companies", "both_qis1_ratio_a", "both_qis1_ratio_b", "points", colour=0),
    ]
    book.results.add(
        Heading("By risk"),
        Help(Phrase("{one} {two}", one=Phrase(_LIKE_FOR_LIKE), two=Phrase(STAND_ALONE)), "note"),
        Table("risk", columns, locked=True, fixed=True),
        Charts([Chart("scatter", "Solvency ratios", ratios, *axes)]),
    )


def _names(compared: Compared) -> Column:
    return Column("name", "Company", TEXT, [new.name for _, new in compared.pairs])


def _title(methods: Methods, title: str) -> Words:
    return title if methods is QIS1 else Phrase("{title}, proposed", title=Phrase(title))


def _add_companies(book: Book, compared: Compared, methods: Methods) -> None:
    old, new = zip(*compared.pairs, strict=True)

    def cover(side: str, label: str) -> Column:
        formula = quotient(book, f"[@funds_{side}]", f"[@scr_{side}]")
        return Column(f"ratio_{side}", label, RATIO, formula=formula)

    points = '=IF(COUNT([@ratio_a],[@ratio_b])=2,100*([@ratio_b]-[@ratio_a]),"")'
    inputs = [
        a.digest and b.digest and ("Same" if a.digest == b.digest else "Changed")
        for a, b in compared.pairs
    ]
    columns = [
        _names(compared),
        Column("inputs", "Inputs", TEXT, inputs, translate=True),
        grey(book, "funds_a", "Eligible own funds in A", (c.funds[methods] for c in old), COUNT),
        grey(book, "funds_b", "Eligible own funds in B", (c.funds[methods] for c in new), COUNT),
        grey(book, "scr_a", "SCR in A", (c.capital[methods] for c in old), COUNT),
        grey(book, "scr_b", "SCR in B", (c.capital[methods] for c in new), COUNT),
        change_column(book, "change", "scr_a", "scr_b", "Change in the SCR"),
        cover("a", "Solvency ratio in A"),
        cover("b", "Solvency ratio in B"),
        Column("points", "Change in the ratio, in points", _POINTS, formula=points),
    ]
    table_sheet(
        book, _title(methods, "Companies"), totalled(f"both_{methods.key}", columns), _LIKE_FOR_LIKE
    )


def _add_company_risks(book: Book, compared: Compared, methods: Methods) -> None:
    columns = [_names(compared)]
    for risk in (risk for risk in compared.risks if risk.is_top):
        cell = risk.cells[methods]
        moves = (new.risks[cell] - old.risks[cell] for old, new in compared.pairs)
        columns.append(grey(book, cell.figure, risk.label, moves, AMOUNT_CHANGE))
    note = "The change in each amount: B less A."
    table_sheet(book, _title(methods, "By risk"), totalled(f"{methods.key}_move", columns), note)
