"""The top of Results: who falls short, what each change of method does, and the ratio bands."""

from collections.abc import Callable

import numpy as np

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
)
from xlec.books.sections import CHANGE
from xlec.study.collection import RISKLESS, TOO_SMALL, Collected
from xlec.study.report.columns import (
    RATIO,
    SHARE,
    change,
    companies_named,
    names,
    near,
    quotient,
    scope,
)
from xlec.study.report.standing import (
    AMIS,
    BASIS,
    NO_REQUIREMENT,
    PROPOSED,
    QIS1,
    STEPS,
    WHOSE_CHANGE,
    Methods,
    amount,
    band_label,
    bands,
    only_those,
    share_basis,
    shortfalls,
)

# The columns of own funds and of the SCR, on the companies' sheets.
_CELLS = {
    QIS1: ("company_funds", "company_qis1"),
    AMIS: ("methods_funds", "methods_amis"),
    PROPOSED: ("company_proposed_funds", "company_proposed"),
}


def add_opening(book: Book, collected: Collected) -> None:
    left_out = scope(book, collected)
    note = book.filled_in(
        "Of {count} companies in the totals, those whose eligible own funds do not cover their "
        "solvency capital requirement (SCR).",
        count="returns_included",
    )
    book.results.add(
        Headline("Companies below 100%", "below_count", COUNT, basis=BASIS, note=note),
        Headlines(
            [
                ("Shortfall of those below 100%", "below_shortfall", MONEY),
                ("Market share of those below 100%", "below_share", SHARE),
                ("The market's solvency ratio", "company_ratio_total", RATIO),
                ("The market's SCR", "company_qis1_total", MONEY),
            ]
        ),
        Paragraph(left_out.text, left_out.role),
    )
    if collected.missing:
        counts = {"missing": len(collected.missing), "count": len(collected.roster)}
        words = Phrase("No answer from {missing} of the {count} companies on the roster.", **counts)
        book.results.add(Paragraph(words, "strong"))
    book.results.add(
        *companies_named(book, collected, RISKLESS, collected.riskless),
        *companies_named(book, collected, TOO_SMALL, collected.of_doubtful_size),
    )
    _add_below(book, collected)
    _add_bands(book, collected)
    _add_change_from_today(book, collected)
    _add_steps(book)
    if collected.included:
        book.results.add(Charts(_charts()))


def _add_below(book: Book, collected: Collected) -> None:
    returns, sheet = collected.included, book.results
    lacking = np.array([shortfalls(returns, methods) for methods in STEPS])
    rows = sorted(np.flatnonzero(lacking.any(axis=0)), key=lambda n: tuple(-lacking[:, n]))

    def repeated(key: str, source: str, label: str, look: str) -> Column:
        return Column(key, label, look, [Formula(f"=INDEX({source},{row + 1})") for row in rows])

    sheet.add(Heading("Below 100%, by any set of methods"))
    if rows:
        columns = [
            names(book, collected, (returns[row] for row in rows)),
            repeated("share", "solvency_share", "Market share", SHARE),
            repeated("funds", "company_funds", "Eligible own funds", MONEY),
            repeated("scr", "company_qis1", "SCR", MONEY),
            repeated("shortfall", "solvency_shortfall", "Shortfall", MONEY),
            repeated("ratio", "company_ratio", "Solvency ratio, QIS1 methods", RATIO),
            repeated(
                "proposed", "company_proposed_ratio", "Solvency ratio, proposed methods", RATIO
            ),
        ]
        # Scaled like the market's amounts, a small company's shortfall would print as 0.
        whole = book.filled_in(
            "In single units, the shortfall is {amount}. The Solvency sheet gives each company's.",
            amount="FIXED(below_shortfall,0)",
        )
        sheet.add(Table("short", columns), Paragraph(whole, "note"))
    else:
        sheet.add(Paragraph("No company in the totals is below 100%."))
    covers = [(sent, sent.results.get("mcr_ratio")) for sent in returns]
    under = (sent for sent, cover in covers if cover is not None and cover < 1)
    sheet.add(*companies_named(book, collected, "Below the MCR: {names}.", under))
    listed = "SUM(short_shortfall)" if rows else "0"
    book.check(
        "Every company with a shortfall is listed on Results", near(listed, "below_shortfall")
    )


def _within(methods: Methods, low: float | None, high: float | None) -> str:
    """1 for each company in the band. One with no SCR lies in the highest."""
    own, needed = _CELLS[methods]
    tests = [f"({own}{sign}{edge}*{needed})" for sign, edge in ((">=", low), ("<", high)) if edge]
    return "*".join([f"ISNUMBER({needed})", *tests])


def _share(book: Book, chosen: str) -> Formula:
    return quotient(book, f"SUMPRODUCT({chosen}*solvency_size)", "solvency_size_total")


def _add_bands(book: Book, collected: Collected) -> None:
    labels = [band_label(*band) for band in bands()]
    columns = [Column("label", "Solvency ratio band", TEXT, labels, translate=True)]
    for methods in STEPS:
        chosen = [_within(methods, *band) for band in bands()]
        counts = [Formula(f"=SUMPRODUCT({each})") for each in chosen]
        label = Phrase("{methods}: companies", methods=Phrase(methods.label))
        columns += [
            Column(methods.key, label, COUNT, counts),
            Column(
                f"{methods.key}_share", "Market share", SHARE, [_share(book, c) for c in chosen]
            ),
        ]
    total = {column.key: Formula(f"=SUM(band_{column.key})") for column in columns[1:]}
    book.results.add(
        Heading("Ratio bands"),
        Help(share_basis(collected), "note"),
        Table("band", columns, total={"label": "Total", **total}),
    )
    book.check("Every company lies in one ratio band", "band_qis1_total=returns_included")


def _by_methods(formula: Callable[[str, str], str]) -> list[Formula]:
    return [Formula(formula(*_CELLS[methods])) for methods in STEPS]


def _labels() -> Column:
    return Column("label", "Methods", TEXT, [methods.label for methods in STEPS], translate=True)


def _add_change_from_today(book: Book, collected: Collected) -> None:
    given = sum(amount(sent, "current_capital") is not None for sent in collected.included)
    book.results.add(Heading("Change from today's requirement"))
    if not given:
        book.results.add(Paragraph(NO_REQUIREMENT))
        return
    stated = "ISNUMBER(solvency_current)"
    columns = [
        _labels(),
        Column("count", "Companies", COUNT, formula="=COUNT(solvency_current)"),
        Column("current", "Today's requirement", MONEY, formula="=solvency_current_total"),
        Column("scr", "SCR", MONEY, _by_methods(lambda _, scr: f"=SUMPRODUCT({stated}*{scr})")),
        Column("change", "Change", CHANGE, formula=change(book, "[@current]", "[@scr]")),
        Column(
            "rises",
            "Companies that need more",
            COUNT,
            _by_methods(lambda _, scr: f"=SUMPRODUCT({stated}*({scr}>solvency_current))"),
        ),
    ]
    if given < len(collected.included):
        book.results.add(Help(only_those(given, len(collected.included)), "strong"))
    book.results.add(Table("today", columns))


def _add_steps(book: Book) -> None:
    below = [_within(methods, None, 1) for methods in STEPS]
    counts = [Formula(f"=SUMPRODUCT({each})") for each in below]
    lacking = [
        Formula(f"=SUMPRODUCT({each}*({_CELLS[methods][1]}-{_CELLS[methods][0]}))")
        for methods, each in zip(STEPS, below, strict=True)
    ]
    steps = [None, *[change(book, "[^scr]", "[@scr]")] * (len(STEPS) - 1)]
    covers = _by_methods(lambda own, scr: quotient(book, f"SUM({own})", f"SUM({scr})"))
    shares = [_share(book, each) for each in below]
    columns = [
        _labels(),
        Column("scr", "SCR", MONEY, _by_methods(lambda _, scr: f"=SUM({scr})")),
        Column("change", "Change from the row above", CHANGE, steps),
        Column("ratio", "The market's solvency ratio", RATIO, covers),
        Column("count", "Companies below 100%", COUNT, counts, names=["below_count"]),
        Column("share", "Their market share", SHARE, shares, names=["below_share"]),
        Column("shortfall", "Their shortfall", MONEY, lacking, names=["below_shortfall"]),
    ]
    book.results.add(
        Heading("Each change of method"), Help(WHOSE_CHANGE, "note"), Table("step", columns)
    )


def _charts() -> list[Chart]:
    counts = [Series(methods.label, "band_label", f"band_{methods.key}") for methods in STEPS]
    ratios = [
        Series("No change", "company_ratio", "company_ratio", colour=7),
        Series("Companies", "company_ratio", "company_proposed_ratio", "points", colour=0),
    ]
    axes = Axis("QIS1 methods", "0%"), Axis("Proposed methods", "0%")
    return [
        Chart("column", "Companies in each ratio band", counts, y=Axis(format="General")),
        Chart("scatter", "Solvency ratios", ratios, *axes),
    ]
