"""Collecting a folder of returns."""

import functools
import hashlib
import itertools
import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from xlec.books.kit.book import FORMAT_VERSION
from xlec.books.modules.non_life_formula.in_return import STUDY_LINES, Line, lines_in
from xlec.books.qis_return.layout import Layout, layout_of
from xlec.books.qis_return.sample import FICTITIOUS
from xlec.core import checks, limits
from xlec.core.errors import InputError
from xlec.core.labels import folded
from xlec.core.messages import option_name
from xlec.hosts.files import real_path
from xlec.intake.files.archive import read_limited
from xlec.intake.files.containers import Source
from xlec.study.jobs.store import Store
from xlec.study.jobs.workers import Lost, Progress, Workers
from xlec.study.returns.examine import examine, unreadable
from xlec.study.returns.fields import printable
from xlec.study.returns.figures import by_line, figure
from xlec.study.returns.forms import open_master
from xlec.study.returns.queries import DOUBTS, Query, Reason
from xlec.study.returns.record import Return
from xlec.study.screening.decisions import Decision, decided, read_decisions
from xlec.study.screening.market import screened, usual
from xlec.study.screening.roster import Expected, Roster, read_roster
from xlec.study.screening.what_if import without_what_if

if TYPE_CHECKING:
    import pandas as pd

# All but the first three are listed as unreadable, so that no return goes unnoticed.
SUFFIXES = (".xlsx", ".xlsm", ".ods", ".xls", ".xlsb", ".xltx", ".xltm", ".zip", ".7z", ".rar")
HEADER = ("company", "valuation_date", "measure", "line", "value", "unit", "code")
RISKLESS = "These report no risk, so their own funds raise the market's ratio: {names}."
TOO_SMALL = (
    "Check the units of these before you rely on their shortfall, market share or MCR ratio: "
    "{names}."
)
STILL_DOUBTED = "Some companies in the totals have open queries on their figures."
ROSTER_DOUBTED = "The roster was read with doubts, which the command lists."
_File: TypeAlias = str | os.PathLike[str]
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")


@dataclass(frozen=True, repr=False)
class Collected:
    """Every return of a study, in the order of the files' names."""

    returns: tuple[Return, ...]
    date: str | None
    currency: str | None
    regime: str
    seed: int
    master: str  # the file's name, or empty for xlec's own form
    master_digest: str
    accepted: frozenset[str]  # files whose doubts were all accepted at once, for this run alone
    ignored: tuple[str, ...]  # files that are no workbooks
    recomputed: int  # the rest were unchanged since an earlier run
    anonymous: bool = False
    format: int = FORMAT_VERSION  # the master's
    warnings: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()  # each file that was read, with its hash
    roster: tuple[Expected, ...] = ()
    lapsed: tuple[Decision, ...] = ()  # whose queries have gone, or now rest on other figures
    what_if: tuple[str, ...] = ()  # the parameters in which the master is not the form handed out
    notes: tuple[str, ...] = ()  # a reader's doubts about the roster, in English
    parameters: Mapping[str, Any] = field(default_factory=dict)  # the master's
    numbering: str = ""  # set with `anonymous`

    @functools.cached_property
    def layout(self) -> Layout:
        return layout_of(self.format)

    @property
    def lines(self) -> tuple[Line, ...]:
        """The supervisor's lines of business."""
        return lines_in(self.parameters.get(STUDY_LINES.name, STUDY_LINES.default))

    def excluding(self, sent: Return) -> list[Query]:
        """The queries that keep this return out of the totals."""
        return [query for query in sent.queries if query.excludes]

    def decision(self, sent: Return, query: Query) -> str | None:
        """The supervisor's note if the query is accepted. It may be empty."""
        return query.note if query.accepted else None

    @functools.cached_property
    def _roster(self) -> Roster:
        return Roster(self.roster)

    def expected(self, sent: Return) -> Expected | None:
        """The return's company on the roster."""
        return self._roster.find(sent)

    @functools.cached_property
    def missing(self) -> list[Expected]:
        """The companies on the roster from which no readable file has come."""
        answered = set(map(self.expected, self.returns))
        return [company for company in self.roster if company not in answered]

    @functools.cached_property
    def replaced(self) -> list[Return]:
        """Those left out only because another file stands for their company."""
        return [sent for sent in self.left_out if sent.is_replaced]

    @functools.cached_property
    def included(self) -> list[Return]:
        return [sent for sent in self.returns if not self.excluding(sent)]

    @functools.cached_property
    def left_out(self) -> list[Return]:
        return [sent for sent in self.returns if self.excluding(sent)]

    @property
    def riskless(self) -> list[Return]:
        return [sent for sent in self.included if not sent.results["total_capital"]]

    @property
    def of_doubtful_size(self) -> list[Return]:
        """Those in the totals whose units may be wrong throughout."""
        doubted = {s.file for s, query in self.open_queries if query.reason is Reason.OTHER_SIZE}
        return [sent for sent in self.included if sent.file in doubted]

    @property
    def queries(self) -> list[tuple[Return, Query]]:
        return [(sent, query) for sent in self.returns for query in sent.queries]

    @property
    def open_queries(self) -> list[tuple[Return, Query]]:
        return [(sent, query) for sent, query in self.queries if query.is_open]

    def to_frame(self) -> "pd.DataFrame":
        """A row for each figure of each company in the totals, as the report's CSV has."""
        import pandas as pd

        return pd.DataFrame(list(self.rows()), columns=list(HEADER))

    def rows(self) -> Iterator[tuple[object, ...]]:
        """Under `HEADER`. A figure that does not apply has no row."""
        for sent in self.included:
            who, code = (sent.company, self.date), sent.code
            for name, wanted in self.layout.figures.items():
                if (value := figure(sent, wanted)) is not None:
                    unit = "ratio" if wanted.is_ratio else self.currency
                    yield *who, name, "", value, unit, code
            for line, figures in by_line(sent).items():
                for name, value in figures.items():
                    if value is not None:
                        yield *who, name, line, value, self.currency, code

    def __repr__(self) -> str:
        counts = f"{len(self.included)} of {len(self.returns)} returns in the totals"
        return f"Collected({counts}, {len(self.queries)} queries, {len(self.warnings)} warnings)"


def collect(
    folder: str | os.PathLike[str],
    *,
    master: str | os.PathLike[str] | None = None,
    cache: str | os.PathLike[str] | None = None,
    accept: Collection[str] = (),
    roster: _File | None = None,
    decisions: _File | Sequence[_File] | None = None,
    latest_wins: bool = False,
    skip: Collection[Path] = (),
    workers: Workers | None = None,
    progress: Progress = lambda done, total: None,
) -> Collected:
    """Recompute and compare the returns in `folder` and its subfolders.

    Each finished return is kept in `cache`. `roster` is a table of the companies that should
    answer. `decisions` are earlier reports, or tables, that accept queries one by one; `accept`
    names files or companies that count despite any doubt. With `latest_wins`, a resubmission
    replaces the earlier return. Without `workers`, this process does all the work.
    """
    master = Path(master) if master else None
    own = open_master(master, try_out=False)
    parameters = dict(own.parameters)
    earlier = [decisions] if isinstance(decisions, str | os.PathLike) else list(decisions or ())
    answers = read_decisions(map(Path, earlier))
    if roster:
        read_roster(roster, own.currency)  # refused now, not after the long work
    given = [Path(path) for path in (master, roster, *earlier) if path]
    files, ignored = _list(Path(folder), [*skip, *given])
    digest = hashlib.sha256(own.data).hexdigest()
    run = _Run(files, Store(Path(cache), digest) if cache else None, progress)
    job = functools.partial(examine, own.data)
    unfinished = run.unfinished()
    if first := list(itertools.islice(unfinished, 1)):
        open_master(master)  # with nothing new to compute, an earlier run has tried it out
    waiting = itertools.chain(first, unfinished)
    for position, record in (workers or Workers(1)).as_finished(job, waiting):
        run.finish(position, record)
    returns = [run.returns[name] for name in files]
    date = own.date or usual(returns, "valuation_date")
    currency = own.currency or usual(returns, "currency")
    computed = [sent for sent in returns if sent.results]
    warnings = list(own.placeholders(computed, date, currency))
    if any(sent.company.startswith(FICTITIOUS) for sent in computed):
        warnings.insert(0, "Some returns are xlec's synthetic samples.")
    listed, doubts, sources = read_roster(roster, currency) if roster else (Roster(), (), ())
    warnings += [ROSTER_DOUBTED] * bool(doubts)
    returns, what_if = without_what_if(returns) if master else (returns, ())
    returns = screened(returns, date, currency, own.layout, roster=listed, latest_wins=latest_wins)
    accepted = frozenset(_accepted(returns, accept))
    returns = [decided(_cleared(s) if s.file in accepted else s, answers) for s in returns]
    counted = (sent.queries for sent in returns if not any(q.excludes for q in sent.queries))
    if any(query.is_open and query.kind in DOUBTS for own in counted for query in own):
        warnings.insert(0, STILL_DOUBTED)
    raised = {query.reference for sent in returns for query in sent.queries}
    return Collected(
        tuple(returns),
        date,
        currency,
        own.regime,
        own.seed,
        master.name if master else "",
        digest[:16],
        accepted,
        tuple(ignored),
        len(run.sent),
        format=own.layout.format,
        warnings=tuple(warnings),
        sources=(*sources, *run.sources),
        roster=listed.companies,
        lapsed=tuple(answer for reference, answer in answers.items() if reference not in raised),
        what_if=what_if,
        notes=doubts,
        parameters=parameters,
    )


class _Run:
    """Hands out the returns that the store lacks, one at a time, and keeps what comes back."""

    def __init__(self, files: dict[str, Path], store: Store | None, progress: Progress) -> None:
        self.files, self.store, self.progress = files, store, progress
        self.returns: dict[str, Return] = {}
        self.sources: list[Source] = []
        self.sent: list[tuple[str, str]] = []  # name and key, by position among the jobs

    def unfinished(self) -> Iterator[bytes]:
        for name, path in self.files.items():
            try:
                data = read_limited(path, limits.RETURN_BYTES)
            except InputError as error:
                self._keep(replace(unreadable(error), file=name))
                continue
            self.sources.append(Source.of(name, data))
            key = self.store.key(data) if self.store else ""
            if self.store and (record := self.store.get(key)):
                self._keep(Return.from_record(name, record))
            else:
                self.sent.append((name, key))
                yield data

    def finish(self, position: int, record: dict[str, Any] | Lost) -> None:
        name, key = self.sent[position]
        if isinstance(record, Lost):  # not stored: the next run may have more memory
            self._keep(Return(name, queries=(Reason.ENDED_WORKER.at(None),)))
            return
        if self.store:
            self.store.put(key, record)
        self._keep(Return.from_record(name, record))

    def _keep(self, sent: Return) -> None:
        self.returns[sent.file] = sent
        self.progress(len(self.returns), len(self.files))


def _list(folder: Path, skip: Collection[Path]) -> tuple[dict[str, Path], list[str]]:
    """The workbooks by their names within the folder, and the names of the other files."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Name the folder that holds the returns.")
    skipped = {real_path(path) for path in skip}
    files: dict[str, Path] = {}
    ignored = []
    for path in sorted(_walk(folder), key=lambda path: path.relative_to(folder).as_posix()):
        name = printable(path.relative_to(folder).as_posix())
        if real_path(path) in skipped:
            continue
        if path.suffix.lower() not in SUFFIXES:
            ignored.append(name)
            continue
        while name in files:  # two names may differ only in what cannot be printed
            name += "'"
        files[name] = path
    if not files:
        raise InputError(f'{folder} holds no .xlsx or .ods file. "xlec study sample" writes some.')
    checks.within_limit(str(folder), len(files), limits.RETURNS, "returns", "Split the study.")
    return files, ignored


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise error

    def wanted(name: str) -> bool:
        # Excel's lock files start with ~$, and LibreOffice's with a dot.
        return not name.startswith(("~$", ".")) and name.lower() not in _LITTER

    for root, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = filter(wanted, folders)
        links = [name for name in folders if Path(root, name).is_symlink()]  # never followed
        yield from (Path(root, name) for name in [*links, *filter(wanted, names)])


def _cleared(sent: Return) -> Return:
    queries = (replace(q, accepted=True) if q.kind in DOUBTS else q for q in sent.queries)
    return replace(sent, queries=tuple(queries))


def _accepted(returns: Sequence[Return], given: Collection[str]) -> Iterator[str]:
    for name in given:
        wanted = folded(name)
        files = [s.file for s in returns if wanted in (folded(s.file), folded(s.company))]
        if not files:
            raise InputError(
                f'{option_name("accept")}: no return is from "{name}". Give a file or a company '
                "as the query list writes it."
            )
        yield from files
