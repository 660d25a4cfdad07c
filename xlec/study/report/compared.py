"""Two reports of a study, company by company, and what a reader must know of the pair."""

import math
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from xlec.books.kit import (
    Phrase,
    Words,
)
from xlec.core.errors import InputError
from xlec.study.report.columns import (
    naming,
)
from xlec.study.report.disclosure import LEAST_COUNT
from xlec.study.report.frame import translator
from xlec.study.report.rounds import (
    Company,
    Risk,
    Round,
    first_risks,
    read_round,
    statement_risks,
)
from xlec.study.report.standing import QIS1
from xlec.study.screening.accounts import apart
from xlec.study.screening.identity import company_key, matched

_MOVED = "{name}: {old} to {new}."
_LEAP = 10
DISCLOSES = (
    "Do not publish the aggregates of both reports. They differ in only one or two companies, "
    "whose figures would follow by subtraction."
)


@dataclass(frozen=True)
class Compared:
    a: Round
    b: Round

    def __post_init__(self) -> None:
        a, b = self.a, self.b
        if a.currency != b.currency:
            raise InputError(
                f"{a.file} is in {a.currency}, and {b.file} in {b.currency}. Compare reports in "
                "one currency."
            )
        if a.numbering != b.numbering or a.numbering == "unrecorded":
            raise InputError(
                f"{a.file} and {b.file} do not number the companies alike. Compare the reports "
                "that name them, or anonymise both with one --key."
            )
        if not self.pairs:
            raise InputError(
                f"No company is in the totals of both {a.file} and {b.file}. Companies are "
                "matched by name or by code."
            )

    @cached_property
    def pairs(self) -> list[tuple[Company, Company]]:
        earlier, later = self.a.companies, self.b.companies
        found = matched(*([(c.name, c.code) for c in each] for each in (earlier, later)))
        return [(earlier[found[position]], later[position]) for position in sorted(found)]

    def only_in(self, side: int) -> list[Company]:
        paired = {pair[side].name for pair in self.pairs}
        return [c for c in (self.a, self.b)[side].companies if c.name not in paired]

    @cached_property
    def risks(self) -> list[Risk]:
        return statement_risks() if self.a.has_statement and self.b.has_statement else first_risks()

    @cached_property
    def differing(self) -> list[tuple[str, str, str]]:
        """Each parameter's name, with its value in A and in B."""
        if (a := self.a.parameters) is None or (b := self.b.parameters) is None:
            return []
        names = [name for name in {**a, **b} if a.get(name) != b.get(name)]
        return [(name, a.get(name, ""), b.get(name, "")) for name in names]

    def lines(self, language: str = "en") -> Iterator[str]:
        """What the command says."""
        say = translator(language)
        before, after = (math.fsum(p[side].capital[QIS1] for p in self.pairs) for side in (0, 1))
        moved = f" ({after / before - 1:+.1%})" if before else ""
        scr = {"old": f"{before:,.0f}", "new": f"{after:,.0f}{moved}"}
        yield say(Phrase("Companies in both: {count}.", count=len(self.pairs)))
        yield say(Phrase(_MOVED, name=say("Their SCR"), **scr))
        for side, report in enumerate((self.a, self.b)):
            alone = (company.name for company in self.only_in(side))
            yield from map(say, naming("Only in {file}: {names}.", alone, file=report.file))
        blank = say("Blank").lower()
        for name, old, new in self.differing:
            yield say(Phrase(_MOVED, name=name, old=old or blank, new=new or blank))
        yield from map(say, remarks(self))
        yield from (say("Warning: ") + say(words) for words in doubts(self))


def remarks(compared: Compared) -> Iterator[Words]:
    pairs = compared.pairs
    renamed = (
        f"{a.name} → {b.name}" for a, b in pairs if company_key(a.name) != company_key(b.name)
    )
    yield from naming("Matched by their code, under another name: {names}.", renamed)
    changed = sum(a.digest != b.digest for a, b in pairs if a.digest and b.digest)
    if 0 < changed + len(compared.only_in(0)) + len(compared.only_in(1)) < LEAST_COUNT:
        yield DISCLOSES


def doubts(compared: Compared) -> Iterator[Words]:
    a, b, pairs = compared.a, compared.b, compared.pairs
    if any(old.form != new.form for old, new in pairs if old.form and new.form):
        yield (
            "Some companies typed their other risks' capital in one report, and gave exposures in "
            "the other. Part of the change comes from that."
        )
    if a.date and b.date and b.date < a.date:
        yield "B is at an earlier date than A, so the changes run backwards."
    leapt = (new.name for old, new in pairs if apart(old.assets, new.assets, _LEAP))
    yield from naming("Assets differ over tenfold, so check the units of: {names}.", leapt)
    unmoved = (new.name for old, new in pairs if a.date != b.date and old.assets == new.assets)
    yield from naming(
        "Assets are the same at both dates, so these may have sent old figures: {names}.", unmoved
    )


def compare(a: str | os.PathLike[str], b: str | os.PathLike[str]) -> Compared:
    """Set two saved reports side by side."""
    return Compared(read_round(Path(a)), read_round(Path(b)))
