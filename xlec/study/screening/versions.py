"""One company in several files: copies, and resubmissions."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from xlec.core.labels import folded
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return
from xlec.study.screening.identity import company_key
from xlec.study.screening.roster import Roster

_MOST_NAMED = 3
_VERSION = re.compile(r"(?<![a-z])(?:v|ver|version|rev|revision|envio)[ ._-]?([0-9]{1,3})(?![0-9])")


def _version(sent: Return) -> str:
    """A name with no version is the first."""
    numbers = _VERSION.findall(folded(sent.file))
    return f"v{int(numbers[-1]) if numbers else 1}"


# What can tell which file is the latest. The disk's own times cannot: copying resets them.
_WITNESSES: dict[str, Callable[[Return], str]] = {
    "the date of sign-off": lambda sent: sent.signed_on,
    "the version in the file's name": _version,
    "the time of saving recorded in the file": lambda sent: sent.saved_at,
}


def with_versions(returns: Sequence[Return], roster: Roster, latest_wins: bool) -> list[Return]:
    """Copies count once. Of versions that differ, none counts, unless the latest is to win."""
    judged = {
        sent.file: sent
        for group in _groups(returns, roster)
        if len(group) > 1
        for sent in _judged(group, latest_wins)
    }
    return [judged.get(sent.file, sent) for sent in returns]


def _groups(returns: Sequence[Return], roster: Roster) -> list[list[Return]]:
    """The returns that a name, a code or a row of the roster joins, directly or through others."""
    leaders = list(range(len(returns)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    first: dict[tuple[int, object], int] = {}
    for index, sent in enumerate(returns):
        for mark in enumerate((*_keys(sent), roster.find(sent))):
            if mark[1]:
                leaders[leader(index)] = leader(first.setdefault(mark, index))
    groups = defaultdict(list)
    for index, sent in enumerate(returns):
        groups[leader(index)].append(sent)
    return list(groups.values())


def _keys(sent: Return) -> tuple[str, str]:
    return company_key(sent.inputs.get("company_name")), company_key(sent.code)


def _judged(group: Sequence[Return], latest_wins: bool) -> Iterator[Return]:
    def queried(sent: Return, reason: Reason) -> Return:
        others = [other.file for other in group[: _MOST_NAMED + 1] if other.file != sent.file]
        return sent.queried(reason.at(sent.place("company_name"), others=", ".join(others)))

    if all(sent.inputs == group[0].inputs for sent in group):
        yield queried(group[0], Reason.COPIED)
        yield from (queried(replace(sent, queries=()), Reason.COPY) for sent in group[1:])
    elif any(len(set(filter(None, keys))) > 1 for keys in zip(*map(_keys, group), strict=True)):
        # A mistyped code must not let one company's return replace another's.
        reason = Reason.TWO_COMPANIES if latest_wins else Reason.OTHER_VERSION
        yield from (queried(sent, reason) for sent in group)
    elif latest_wins and (latest := _latest(group)):
        yield latest
        earlier = (sent for sent in group if sent is not latest)
        yield from (replace(sent, queries=(_superseded(sent, latest),)) for sent in earlier)
    else:
        reason = Reason.NO_LATEST if latest_wins else Reason.OTHER_VERSION
        yield from (queried(sent, reason) for sent in group)


def _latest(group: Sequence[Return]) -> Return | None:
    """The version that no witness puts before another, if there is only one."""
    candidates = list(group)
    for tell in _WITNESSES.values():
        if all(marks := [tell(sent) for sent in group]):
            last = max(marks, key=lambda mark: (len(mark), mark))  # v10 is after v9
            candidates = [sent for sent in candidates if tell(sent) == last]
    agreed = candidates and all(sent.inputs == candidates[0].inputs for sent in candidates)
    return candidates[0] if agreed else None


def _superseded(sent: Return, latest: Return) -> Query:
    place = sent.place("company_name")
    for rule, tell in _WITNESSES.items():
        before, after = tell(sent), tell(latest)
        if before and (len(before), before) < (len(after), after):
            marks = {"found": before, "expected": after}
            return Reason.SUPERSEDED.at(place, others=latest.file, rule=rule, **marks)
    return Reason.COPY.at(place, others=latest.file)
