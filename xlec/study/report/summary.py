"""What the command says about a collection, in the report's language."""

from collections.abc import Iterator

from xlec.books.kit import Phrase, Words
from xlec.books.kit.language import Translator
from xlec.hosts.xlsx.addresses import qualified
from xlec.study.collection import RISKLESS, TOO_SMALL, Collected
from xlec.study.report.basis import CHANGED_BY_SUPERVISOR, WHAT_IF
from xlec.study.report.columns import naming
from xlec.study.report.standing import QIS1, shortfalls
from xlec.study.returns.queries import Kind, Query
from xlec.study.returns.record import Return

NOT_WORKBOOKS = "Not read, since they are not workbooks: {names}."


def lines(collected: Collected, say: Translator) -> Iterator[str]:
    yield from (_query_line(sent, query, say) for sent, query in collected.queries)
    yield from map(say, _outcome(collected))


def notes(collected: Collected, say: Translator) -> Iterator[str]:
    yield from (say("Warning: ") + say(warning) for warning in collected.warnings)
    yield from collected.notes
    yield from map(say, _remarks(collected, say))


def _outcome(collected: Collected) -> Iterator[Words]:
    yield Phrase(
        "Returns: {total} ({read} read now, the rest unchanged or refused). In the totals: "
        "{included}. Queries: {queries}, of which open: {open}.",
        total=len(collected.returns),
        read=collected.recomputed,
        included=len(collected.included),
        queries=len(collected.queries),
        open=len(collected.open_queries),
    )
    left_out = (sent.file for sent in collected.left_out if not sent.is_replaced)
    yield from naming("Left out: {names}.", left_out)
    yield from naming("No answer: {names}.", (each.name for each in collected.missing))
    lacking = shortfalls(collected.included, QIS1)
    short = (s.company for s, gap in zip(collected.included, lacking, strict=True) if gap)
    gap = f"{lacking.sum():,.0f} {collected.currency}"
    yield from naming("Below 100%: {names}. Shortfall: {gap}.", short, gap=gap)
    yield from naming(TOO_SMALL, (sent.company for sent in collected.of_doubtful_size))


def _remarks(collected: Collected, say: Translator) -> Iterator[Words]:
    yield from [WHAT_IF] * bool(collected.what_if)
    yield from naming(CHANGED_BY_SUPERVISOR, map(say, collected.what_if))
    yield from naming(NOT_WORKBOOKS, collected.ignored)
    yield from naming(RISKLESS, (sent.company for sent in collected.riskless))
    changed = {s.file for s, query in collected.queries if query.kind is Kind.CHANGED_PARAMETER}
    if not collected.master and 2 * len(changed) > len(collected.returns):
        yield (
            "Most returns have other parameters than xlec's defaults, which were used. "
            "If you handed out your own form, collect again with --master FORM."
        )


def _query_line(sent: Return, query: Query, say: Translator) -> str:
    who = sent.file if sent.company == sent.file else f"{sent.file} ({sent.company})"
    where = f" {qualified(query.sheet, query.cell)}" if query.cell else ""
    text = say(query.words)
    detail = query.fields.get("detail", "")  # in English, so no translation quotes it
    added = [detail] * (detail not in text) + [f"{say('Accepted')}."] * query.accepted
    return f"{who}{where}: {say(query.kind.value)}. {text}" + "".join(f" ({x})" for x in added)
