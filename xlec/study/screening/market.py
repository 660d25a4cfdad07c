"""A study's returns set against each other, the roster, and the study's date and currency."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from xlec.books.qis_return.layout import Layout, layout_of
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return
from xlec.study.screening.accounts import Accounts
from xlec.study.screening.proportions import ProportionScreen
from xlec.study.screening.roster import Roster
from xlec.study.screening.size import size_queries
from xlec.study.screening.versions import with_versions


def usual(returns: Sequence[Return], name: str) -> str | None:
    """The commonest date or currency; of two as common, the later one."""
    counts = Counter(sent.inputs[name] for sent in returns if sent.inputs.get(name))
    return max(counts, key=lambda value: (counts[value], value), default=None)


def screened(
    returns: Sequence[Return],
    date: str | None,
    currency: str | None,
    layout: Layout | None = None,
    *,
    roster: Roster | None = None,
    latest_wins: bool = False,
) -> list[Return]:
    """The returns with all their queries."""
    layout, roster = layout or layout_of(), roster or Roster()
    returns = with_versions([s.queried(*roster.queries(s)) for s in returns], roster, latest_wins)
    tested = [Accounts(sent, layout) for sent in returns if sent.results and not sent.is_replaced]
    peers = [own for own in tested if own.sent.inputs["currency"] == currency]
    sizes, proportions = size_queries(peers, roster), ProportionScreen(peers)

    def with_doubts(own: Accounts) -> Return:
        of_size = filter(None, [sizes.get(own.sent.file)])
        return _with_doubts(own.sent, [*of_size, *own.sent.doubts, *proportions.queries(own)])

    doubted = {own.sent.file: with_doubts(own) for own in tested}
    return [
        sent
        if sent.is_replaced
        else doubted.get(sent.file, sent).queried(
            *_other(sent, "valuation_date", date, Reason.OTHER_DATE),
            *_other(sent, "currency", currency, Reason.OTHER_CURRENCY),
        )
        for sent in returns
    ]


def _with_doubts(sent: Return, doubts: Iterable[Query]) -> Return:
    """A cell gets one doubt: the first, which is the most specific, with the gravest effect."""
    kept: dict[object, Query] = {}
    for query in doubts:
        first = kept.setdefault(
            key := (query.sheet, query.cell) if query.cell else id(query), query
        )
        if query.excludes and not first.excludes:
            kept[key] = replace(first, minor=False) if first.reason.excludes else query
    others = (
        q for q in sent.queries if q.reason is not Reason.DOUBT or (q.sheet, q.cell) not in kept
    )
    return replace(sent, queries=(*others, *kept.values()), doubts=())


def _other(sent: Return, name: str, expected: str | None, reason: Reason) -> Iterator[Query]:
    found = sent.inputs.get(name)
    if found and expected and found != expected:
        yield reason.at(sent.place(name), found=found, expected=expected)
