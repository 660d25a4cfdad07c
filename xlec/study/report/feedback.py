"""A workbook for each company: its own queries, its results and its place in the market.

A pack is made from one return and from the aggregates that may be published, and from nothing else.
"""

import functools
import pickle
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from xlec.books.kit import (
    COUNT,
    GENERAL,
    MONEY,
    TEXT,
    Book,
    Column,
    Fact,
    Heading,
    Headline,
    Headlines,
    Help,
    Paragraph,
    Phrase,
    Table,
    Value,
)
from xlec.books.sections import CHANGE
from xlec.study.collection import Collected
from xlec.study.report import basis, breakdown, standing
from xlec.study.report.aggregates import Aggregates
from xlec.study.report.columns import (
    RATIO,
    SHARE,
    change,
    grey,
    line_words,
    quotient,
    size_change,
)
from xlec.study.report.factors import FACTORS, own_lines
from xlec.study.report.frame import add_basis, add_valuation, finished, new_book
from xlec.study.report.publication import add_published, cell, rule
from xlec.study.report.reinsurers import Aliases, exposures
from xlec.study.report.standing import PROPOSED, QIS1, STEPS, amount
from xlec.study.returns.record import Return

FEEDBACK = "qis-feedback"
_QUARTERS = ("lowest", "second", "third", "highest")
_LONGEST_STEM = 60


def recipients(collected: Collected) -> dict[str, Return]:
    """By the pack's file name. That follows the return's, since a name inside can be mistyped."""
    found: dict[str, Return] = {}
    taken = set()
    for sent in (sent for sent in collected.returns if not sent.is_replaced):
        stem = re.sub(r"[^\w. -]+", "_", str(PurePosixPath(sent.file).with_suffix("")))
        name, copy = f"{stem[:_LONGEST_STEM]}-feedback.xlsx", 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem[:_LONGEST_STEM]}-feedback-{copy}.xlsx"
        taken.add(name.casefold())
        found[name] = sent
    return found


def pack_job(market: Aggregates) -> Callable[[str], bytes]:
    """From a return's file name to its pack. The study is packed once, however many workers ask."""
    returns = tuple(replace(sent, places={}) for sent in market.collected.returns)
    study = replace(market.collected, returns=returns)
    packed = pickle.dumps((study, market.least, market.language, market.aliases))
    return functools.partial(_pack, packed)


@functools.lru_cache(maxsize=1)
def _unpacked(packed: bytes) -> Aggregates:
    return Aggregates(*pickle.loads(packed))


def _pack(packed: bytes, file: str) -> bytes:
    market = _unpacked(packed)
    sent = next(sent for sent in market.collected.returns if sent.file == file)
    return finished(compose_feedback(sent, market))


def compose_feedback(sent: Return, market: Aggregates) -> Book:
    collected, file = market.collected, PurePosixPath(sent.file).name
    book = new_book(
        FEEDBACK,
        "Impact study feedback",
        market.language,
        "What the supervisor found in your return. Its figures were recomputed from your inputs, "
        "with the supervisor's formulas and parameters. It holds no other company's figure.",
    )
    basis.add_limits(book, collected)
    entity = Phrase("{name}", name=sent.inputs.get("company_name") or file)
    add_valuation(book, entity, collected.date, collected.currency)
    is_counted = not collected.excluding(sent)
    if not is_counted:
        book.warn("Your return is not in the totals.", "TRUE")
    add_basis(book, collected)
    if is_counted:
        _add_results(book, sent, collected)
    else:
        note = "Your return has no results until the queries below are answered."
        book.results.add(Headline("Open queries", "queries_open", COUNT, standing.BASIS, note))
    _add_queries(book, sent)
    if is_counted:
        _add_place(book, sent, market)
        _add_statement(book, sent, market)
        _add_lines(book, sent, collected)
        _add_reinsurers(book, sent, market.aliases)
    sheet = book.sheet("The market", book.results.base_widths)
    sheet.add(Paragraph(rule(market.least), "note"))
    for name, table in market.tables.items():
        if name == "spread" or name.startswith("factor_"):
            add_published(book, sheet, table)
    book.record_sources([replace(s, name=file) for s in collected.sources if s.name == sent.file])
    return book


def _add_results(book: Book, sent: Return, collected: Collected) -> None:
    own = [standing.funds([sent], methods)[0] for methods in STEPS]
    needed = [standing.capitals([sent], methods)[0] for methods in STEPS]
    steps = [None, *[change(book, "[^scr]", "[@scr]")] * (len(STEPS) - 1)]
    columns = [
        Column("label", "Methods", TEXT, [methods.label for methods in STEPS], translate=True),
        grey(book, "funds", "Eligible own funds", own, MONEY),
        grey(book, "scr", "SCR", needed, MONEY),
        Column("change", "Change from the row above", CHANGE, steps),
        Column("ratio", "Solvency ratio", RATIO, formula=quotient(book, "[@funds]", "[@scr]")),
        Column("shortfall", "Shortfall", MONEY, formula="=MAX(0,[@scr]-[@funds])"),
    ]
    tiles = [
        ("Eligible own funds", "your_funds", MONEY),
        ("SCR", "your_scr", MONEY),
        ("Shortfall", "your_shortfall", MONEY),
    ]
    for label, name, look in (*tiles, ("Solvency ratio", "your_ratio", RATIO)):
        book.support.add(Value(name, label, f"=INDEX({name.replace('your', 'own')},1)", look))
    note = "Your eligible own funds over your solvency capital requirement (SCR)."
    book.results.add(
        Headline("Solvency ratio, QIS1 methods", "your_ratio", RATIO, standing.BASIS, note),
        Headlines([*tiles, ("Open queries", "queries_open", COUNT)]),
        *basis.what_if_lines(collected),
        Heading("Each change of method"),
        Help(standing.WHOSE_CHANGE, "note"),
        Table("own", columns, locked=True, fixed=True),
    )
    if (minimum := amount(sent, "mcr")) is not None:
        book.results.add(
            Fact("your_mcr", "MCR", minimum, MONEY),
            Fact("your_mcr_ratio", "MCR ratio", sent.results["mcr_ratio"], RATIO),
        )
    if (current := amount(sent, "current_capital")) is not None:
        rise = change(book, "your_current", "your_scr")
        book.results.add(
            Fact("your_current", "Today's requirement", current, MONEY),
            Value("your_change", "Change from today's requirement", rise, CHANGE),
        )


def _add_queries(book: Book, sent: Return) -> None:
    queries = [query.for_insurer() for query in sent.queries]
    count = sum(query.is_open for query in queries)
    book.support.add(Fact("queries_open", "Open queries", count, GENERAL))
    book.results.add(Heading("Queries"))
    if not queries:
        book.results.add(Paragraph("Your return raised no query."))
        return
    states = [
        "Keeps you out of the totals" if q.excludes else "Please check" if q.is_open else "Closed"
        for q in queries
    ]
    places = [f"{query.sheet} {query.cell}".strip() for query in queries]
    columns = [
        Column("kind", "Kind", TEXT, [query.kind.value for query in queries], translate=True),
        Column("place", "Cell", TEXT, places),
        Column("reason", "Reason", TEXT, [query.words for query in queries], span=4),
        Column("state", "Status", TEXT, states, translate=True),
    ]
    book.results.add(Table("query", columns))


def _add_place(book: Book, sent: Return, market: Aggregates) -> None:
    collected = market.collected
    position = next(n for n, each in enumerate(collected.included) if each is sent)
    ratios = standing.ratios(collected.included, QIS1)
    count = int(np.count_nonzero(~np.isnan(ratios)))
    size = standing.sizes(collected).values[position]
    share = round(size / market.size, 3) if market.size else None
    book.results.add(
        Heading("Your place in the market"),
        Fact("returns_included", "Returns in the totals", len(ratios), GENERAL),
        Fact("market_ratio", "The market's solvency ratio", cell(book, market.ratio), RATIO),
        Fact("your_share", "Your market share", cell(book, share), SHARE),
        Paragraph(standing.share_basis(collected), "note"),
    )
    if count >= max(market.least, len(_QUARTERS)) and not np.isnan(ratios[position]):
        lower = int(np.count_nonzero(ratios < ratios[position]))
        quarter = Phrase(_QUARTERS[int(len(_QUARTERS) * (lower + 0.5) / count)] + " quarter")
        words = Phrase("By solvency ratio, you are in the {quarter} of companies.", quarter=quarter)
        book.results.add(Paragraph(words, "strong"))


def _add_statement(book: Book, sent: Return, market: Aggregates) -> None:
    rows = list(breakdown.in_order(market.collected.layout.breakdown))

    def own(methods: standing.Methods, label: str) -> Column:
        values = (amount(sent, breakdown.cell_of(row, methods).figure) for row in rows)
        return grey(book, methods.key, label, values, MONEY)

    shares = [cell(book, share) for _, (_, share, _) in market.tables["breakdown"].rows]
    columns = [
        Column("label", "Item", TEXT, [breakdown.row_words(row) for row in rows]),
        Column("code", "Row", TEXT, [row.code for row in rows]),
        own(QIS1, "QIS1 methods"),
        Column(
            "share", "Share of the SCR", SHARE, formula=quotient(book, "N([@qis1])", "your_scr")
        ),
        Column("market", "The same for the market", SHARE, shares),
        own(PROPOSED, "Proposed methods"),
        size_change(book, "change", "qis1", "proposed"),
    ]
    table = Table("breakdown", columns, locked=True, fixed=True)
    book.results.add(Heading("Your SCR, in the rows of S.25.01"), table)


def _add_lines(book: Book, sent: Return, collected: Collected) -> None:
    for factor in FACTORS:
        if not (lines := dict(own_lines(sent, factor))):
            continue
        volumes, needed, _ = zip(*lines.values(), strict=True)
        labels = [line_words(collected, book.translate.language, name) for name in lines]
        ratio = quotient(book, "[@capital]", "[@volume]")
        columns = [
            Column("name", "Line", TEXT, labels, span=2),
            grey(book, "volume", factor.volume_label, volumes, MONEY),
            grey(book, "capital", "Capital", needed, MONEY),
            Column("ratio", "Your factor", SHARE, formula=ratio),
        ]
        table = Table(f"own_{factor.key}", columns, locked=True, fixed=True)
        book.results.add(Heading(factor.title), table)


def _add_reinsurers(book: Book, sent: Return, aliases: Aliases) -> None:
    found = sorted(exposures(sent, aliases).values(), key=lambda each: -each.ceded)
    if not found:
        return
    columns = [
        Column("name", "Reinsurer", TEXT, [each.spellings[0] for each in found], span=2),
        grey(book, "ceded", "Best estimate ceded", (each.ceded for each in found), MONEY),
        grey(book, "unsecured", "Not secured", (each.unsecured for each in found), MONEY),
        grey(book, "funds", "Eligible own funds after", (each.funds for each in found), MONEY),
        grey(book, "scr", "SCR after", (each.capital for each in found), MONEY),
        Column(
            "ratio", "Solvency ratio after", RATIO, formula=quotient(book, "[@funds]", "[@scr]")
        ),
    ]
    table = Table("reinsurer", columns, locked=True, fixed=True)
    book.results.add(Heading("If one of your reinsurers fails"), table)
