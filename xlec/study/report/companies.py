"""The sheets that have a row for each company or each of its lines."""

from typing import Any

from xlec.books.kit import COUNT, PERCENT, TEXT, Book, Column, Help, Phrase, Words, shown
from xlec.books.modules.counterparty_risk.in_return import COUNTERPARTIES
from xlec.books.modules.premium_risk.in_return import LINES
from xlec.core.distributions.frequency import as_frequency
from xlec.core.distributions.severity import as_severity
from xlec.study.collection import Collected
from xlec.study.report.columns import (
    AMOUNT_PIXELS,
    NAME_PIXELS,
    NARROWER,
    RATIO,
    SHARE,
    change,
    change_column,
    change_key,
    figures,
    grey,
    line_words,
    names,
    quotient,
    risk_key,
    scope,
    table_sheet,
    totalled,
)
from xlec.study.report.standing import (
    AMIS,
    PROPOSED,
    QIS1,
    WHOSE_CHANGE,
    Methods,
    funds,
    sizes,
)
from xlec.study.returns.figures import line_figures


def _ratio(book: Book, key: str, label: Words, own: str, needed: str) -> Column:
    return Column(key, label, RATIO, formula=quotient(book, f"[@{own}]", f"[@{needed}]"))


def _funds(book: Book, collected: Collected, methods: Methods, key: str, label: Words) -> Column:
    return grey(book, key, label, funds(collected.included, methods), COUNT)


def add_solvency(book: Book, collected: Collected) -> None:
    returns, size = collected.included, sizes(collected)
    columns = [
        names(book, collected, returns),
        Column("code", "Code", TEXT, [sent.code for sent in returns]),
        grey(book, "size", size.label, size.values, COUNT),
        Column(
            "share", "Market share", SHARE, formula=quotient(book, "[@size]", "solvency_size_total")
        ),
        shown("company_funds", "Eligible own funds", COUNT),
        shown("company_qis1", "SCR", COUNT, key="scr"),
        _ratio(book, "ratio", "Solvency ratio", "funds", "scr"),
        Column("shortfall", "Shortfall", COUNT, formula="=MAX(0,[@scr]-[@funds])"),
        figures(book, returns, "mcr_ratio", "mcr_ratio", "MCR ratio", RATIO),
        figures(book, returns, "current_capital", "current", "Today's requirement"),
        change_column(book, "change", "current", "scr", "Change from today's requirement"),
    ]
    like_for_like = "SUMPRODUCT(ISNUMBER(solvency_current)*solvency_scr)"
    total = {"change": change(book, "[@current]", like_for_like)}
    note = "QIS1 methods. The total's change is for the companies that give today's requirement."
    table = totalled("solvency", columns, total)
    table_sheet(book, "Solvency", table, scope(book, collected), note)
    _check_order(book, "Solvency", "solvency")


def _check_order(book: Book, sheet: str, table: str) -> None:
    """Formulas pair these rows with those of Companies, so neither may be sorted alone."""
    label = Phrase("{sheet} lists the companies in the order of Companies", sheet=Phrase(sheet))
    book.check(label, f"SUMPRODUCT(1*({table}_name<>company_name))=0")


def add_companies(book: Book, collected: Collected) -> None:
    returns = collected.included
    columns = [
        names(book, collected, returns),
        figures(book, returns, "total_assets", "assets", "Assets"),
        figures(book, returns, "risk_margin", "adjustment", "Risk margin"),
        figures(book, returns, "own_funds", "own_funds", "Own funds"),
        figures(book, returns, "total_capital", "qis1", "SCR, QIS1 methods"),
        figures(book, returns, "proposed_total_capital", "proposed", "SCR, proposed methods"),
        change_column(book, "change", "qis1", "proposed"),
        _ratio(book, "ratio", "Solvency ratio, QIS1 methods", "funds", "qis1"),
        _ratio(
            book, "proposed_ratio", "Solvency ratio, proposed methods", "proposed_funds", "proposed"
        ),
        _funds(book, collected, QIS1, "funds", "Eligible own funds, QIS1 methods"),
        _funds(book, collected, PROPOSED, "proposed_funds", "Eligible own funds, proposed methods"),
    ]
    note = "The proposed methods are AMIS's with PCA. A ratio is eligible own funds over the SCR."
    table_sheet(book, "Companies", totalled("company", columns), scope(book, collected), note)


def add_methods(book: Book, collected: Collected) -> None:
    returns = collected.included
    columns = [
        names(book, collected, returns),
        shown("company_qis1", "SCR, QIS1 methods", COUNT),
        figures(book, returns, "amis_total_capital", "amis", "SCR with AMIS's proposals"),
        change_column(book, "amis_change", "qis1", "amis", "Change from AMIS's proposals"),
        shown("company_proposed", "SCR with AMIS's proposals and PCA", COUNT),
        change_column(book, "pca_change", "amis", "proposed", "Change from PCA"),
        _funds(book, collected, AMIS, "funds", "Eligible own funds with AMIS's proposals"),
        _ratio(book, "ratio", "Solvency ratio with AMIS's proposals", "funds", "amis"),
    ]
    table_sheet(book, "Methods", totalled("methods", columns), scope(book, collected), WHOSE_CHANGE)
    _check_order(book, "Methods", "methods")


def add_risks(book: Book, collected: Collected) -> None:
    returns = collected.included
    columns = [names(book, collected, returns)]
    # The others keep the places that they have always had, for formulas that go by position.
    parts = sorted(collected.layout.parts, key=lambda p: (p.since, COUNTERPARTIES in p.sections))
    for charge in (part.charge for part in parts if part.charge):
        for method in filter(None, (charge.standard, charge.proposed)):
            label = method.label or charge.label
            columns.append(figures(book, returns, method.name, risk_key(method), label))
        if charge.proposed:
            columns.append(change_column(book, change_key(charge), *(c.key for c in columns[-2:])))
    note = "Premium capital is after diversification between a company's lines."
    table_sheet(book, "Risks", totalled("risk", columns), scope(book, collected), note, NARROWER)


def add_premium(book: Book, collected: Collected) -> None:
    owners = [sent for sent in collected.included for _ in sent.inputs[LINES.name]]
    lines = [row for sent in collected.included for row in LINES.of(sent.inputs)]
    labels = [line_words(collected, book.translate.language, line["name"]) for line in lines]

    def family(key: str, label: str) -> Column:
        return Column(key, label, TEXT, [_family(line[key]) for line in lines])

    def count(key: str, label: str) -> Column:
        return Column(key, label, COUNT, [_mean_count(line[key]) for line in lines], input=True)

    def scr(key: str, label: str) -> Column:
        values = [v for sent in collected.included for v in line_figures(sent, f"line_{key}")]
        return Column(key, label, COUNT, values, input=True)

    columns = [
        names(book, collected, owners),
        Column("line", "Line", TEXT, labels),
        family("moderate", "Moderate severity"),
        family("severe", "Severe severity"),
        count("moderate_count", "QIS1: moderate claims"),
        count("severe_count", "QIS1: severe claims"),
        scr("qis1", "QIS1 SCR"),
        count("claim_count", "Claim-type: all claims"),
        scr("claim_type", "Claim-type SCR"),
        change_column(book, "change", "qis1", "claim_type"),
    ]
    counts = ("moderate_count", "severe_count", "claim_count")
    widths = (NAME_PIXELS, 175, 90, 90, 85, 85, AMOUNT_PIXELS, 85, AMOUNT_PIXELS, 70)
    book.sheet("Premium", widths).add(
        scope(book, collected),
        Help("Claims are expected numbers a year. The total is before diversification.", "note"),
        totalled("premium", columns, dict.fromkeys(counts)),
    )


def _family(severity: Any) -> Words | None:
    if isinstance(severity, str):
        return as_severity("severity", severity).family
    return None if severity is None else Phrase("mean, CV")


def _mean_count(count: Any) -> float | None:
    return None if count is None else as_frequency("count", count).mean


def add_counterparty(book: Book, collected: Collected) -> None:
    returns = [s for s in collected.included if s.results["counterparty_capital"] is not None]
    columns = [
        names(book, collected, returns),
        figures(book, returns, "counterparty_capital", "qis1", "QIS1 SCR"),
        figures(book, returns, "default_rate", "qis1_rate", "QIS1 default rate", PERCENT),
        figures(book, returns, "proposed_counterparty_capital", "proposed", "Rating-migration SCR"),
        figures(
            book,
            returns,
            "proposed_default_rate",
            "proposed_rate",
            "Rating-migration default rate",
            PERCENT,
        ),
        Column(
            "change",
            "Change",
            "+0.00%;-0.00%;0.00%",
            formula=change(book, "[@qis1]", "[@proposed]"),
        ),
    ]
    weighted = {
        f"{key}_rate": quotient(
            book, f"SUMPRODUCT(counterparty_{key},counterparty_{key}_rate)", f"[@{key}]"
        )
        for key in ("qis1", "proposed")
    }
    note = "Companies with counterparties. The total's rates are weighted by SCR."
    table = totalled("counterparty", columns, weighted)
    table_sheet(book, "Counterparty", table, scope(book, collected), note)
