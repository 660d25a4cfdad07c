"""The Reinsurers sheet: the market's concentration on each, and who fails if it does."""

from collections.abc import Sequence
from dataclasses import replace

from xlec.books.kit import (
    COUNT,
    GENERAL,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Paragraph,
    Phrase,
    Table,
    Words,
)
from xlec.core.messages import first_few
from xlec.study.collection import Collected
from xlec.study.report.columns import (
    AMOUNT_PIXELS,
    MOST_NAMED,
    NAME_PIXELS,
    NARROW_PIXELS,
    RATIO,
    SHARE,
    companies_named,
    grey,
    names,
    quotient,
    scope,
    totalled,
)
from xlec.study.report.reinsurers import Aliases, Exposure, Reinsurer, look_alikes, reinsurers
from xlec.study.report.standing import QIS1, ratios, shortfalls

ONE_AT_A_TIME = (
    "Each reinsurer fails alone. A company loses the study's share of what is not secured. It also "
    "loses that cover, so its SCR rises. QIS1 methods."
)


def numbered(rank: int) -> Phrase:
    return Phrase("Reinsurer {number}", number=rank)


def add_reinsurers(book: Book, collected: Collected, aliases: Aliases) -> None:
    found = reinsurers(collected.included, aliases)
    if not found:
        return
    labels: list[Words] = [
        numbered(rank) if collected.anonymous else each.name for rank, each in enumerate(found, 1)
    ]
    widths = (NAME_PIXELS, NARROW_PIXELS, AMOUNT_PIXELS, NARROW_PIXELS, AMOUNT_PIXELS)
    sheet = book.sheet("Reinsurers", (*widths, NARROW_PIXELS, AMOUNT_PIXELS, NAME_PIXELS))
    sheet.add(scope(book, collected), Help(ONE_AT_A_TIME, "note"))
    sheet.add(_concentration(book, collected, found, labels))
    failures = [
        (label, exposure)
        for label, each in zip(labels, found, strict=True)
        for exposure in each.exposures
        if exposure.falls
    ]
    sheet.add(Heading("Who falls below 100% if a reinsurer fails"))
    sheet.add(_failures(book, collected, failures) if failures else Paragraph("There are none."))
    if not collected.anonymous:
        _warn_of_look_alikes(book, found)
    total = sum(each.ceded for each in found) or 1
    book.results.add(
        Heading("Reinsurers"),
        Paragraph(
            Phrase(
                "The largest, {name}, holds {share} of the amounts ceded. Reinsurers whose failure "
                "would take a company below 100%: {count}.",
                name=labels[0],
                share=f"{found[0].ceded / total:.1%}",
                count=sum(any(e.falls for e in each.exposures) for each in found),
            )
        ),
    )
    files = {exposure.sent.file for _, exposure in failures}
    falling = (sent for sent in collected.included if sent.file in files)
    book.results.add(*companies_named(book, collected, "Those companies: {names}.", falling))


def added_shortfall(exposure: Exposure) -> float:
    return exposure.shortfall - float(shortfalls([exposure.sent], QIS1)[0])


def _concentration(
    book: Book, collected: Collected, found: Sequence[Reinsurer], labels: Sequence[Words]
) -> Table:
    unsecured = (sum(e.unsecured for e in each.exposures) for each in found)
    added = (sum(map(added_shortfall, each.exposures)) for each in found)
    falls = [sum(e.falls for e in each.exposures) for each in found]
    share = quotient(book, "[@ceded]", "reinsurer_ceded_total")
    columns = [
        Column("name", "Reinsurer", TEXT, labels),
        Column("count", "Companies", GENERAL, [len(each.exposures) for each in found]),
        grey(book, "ceded", "Best estimate ceded", (each.ceded for each in found), COUNT),
        Column("share", "Share of all ceded", SHARE, formula=share),
        grey(book, "unsecured", "Not secured", unsecured, COUNT),
        Column("falls", "Fall below 100% if it fails", GENERAL, falls),
        grey(book, "shortfall", "Rise in the market's shortfall", added, COUNT),
    ]
    if not collected.anonymous:
        spellings = [first_few(each.other_spellings, MOST_NAMED) for each in found]
        columns.append(Column("spellings", "Also written as", TEXT, spellings))
    return totalled("reinsurer", columns, {"shortfall": None})


def _failures(book: Book, collected: Collected, rows: Sequence[tuple[Words, Exposure]]) -> Table:
    labels, found = zip(*rows, strict=True)
    returns = [each.sent for each in found]
    before = [None if ratio != ratio else ratio for ratio in ratios(returns, QIS1)]
    columns = [
        Column("reinsurer", "Reinsurer", TEXT, labels),
        grey(book, "before", "Solvency ratio before", before, RATIO),
        grey(book, "funds", "Eligible own funds after", (each.funds for each in found), COUNT),
        Column(
            "after", "Solvency ratio after", RATIO, formula=quotient(book, "[@funds]", "[@scr]")
        ),
        grey(book, "scr", "SCR after", (each.capital for each in found), COUNT),
        Column("shortfall", "Shortfall", COUNT, formula="=[@scr]-[@funds]"),
    ]
    columns.insert(1, replace(names(book, collected, returns), span=2))
    return Table("failure", columns, locked=True, fixed=True)


def _warn_of_look_alikes(book: Book, found: Sequence[Reinsurer]) -> None:
    if pairs := [" / ".join(pair) for pair in look_alikes([each.name for each in found])]:
        note = Phrase(
            "These names are alike, but count as different reinsurers: {pairs}. If two are one, "
            "say so with --reinsurers.",
            pairs="; ".join(pairs[:MOST_NAMED]),
        )
        book.further[-1].blocks.insert(1, Help(note, "strong"))
