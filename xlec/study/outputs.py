"""The files that a collection writes. A slip in naming one must not cost an input."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from xlec.core.errors import InputError
from xlec.hosts.files import kept_from, real_path, same_file, writable, write_output
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.intake.files.archive import read_limited
from xlec.study.collection import SUFFIXES, Collected
from xlec.study.jobs.workers import Progress, Workers
from xlec.study.report import report_bytes
from xlec.study.report.aggregates import Aggregates
from xlec.study.report.anonymity import Numbered, anonymised, key_csv
from xlec.study.report.feedback import pack_job, recipients
from xlec.study.report.frame import finished
from xlec.study.report.publication import AGGREGATES, aggregates_csv, compose_aggregates
from xlec.study.report.reinsurers import Aliases
from xlec.study.report.tidy import inputs_csv, tidy_csv
from xlec.study.returns.reading import REPORT, stored


@dataclass(frozen=True, kw_only=True)
class Outputs:
    """With a `key`, the report and its CSV are anonymous."""

    report: Path
    csv: Path
    inputs: Path | None
    key: Path | None
    aggregates: Path | None
    feedback: Path | None

    @property
    def files(self) -> list[Path]:
        published = (
            [self.aggregates, self.aggregates.with_suffix(".csv")] if self.aggregates else []
        )
        return [*filter(None, (self.report, self.csv, self.inputs, self.key)), *published]

    def protect(self, folder: Path, given: Mapping[str, Path | None]) -> None:
        """`given` has the command's other inputs, by what a message calls them."""
        protect_inputs(self.files, given)
        for path, target in ((path, real_path(path)) for path in self.files):
            among_returns = target.is_relative_to(real_path(folder)) and target.is_file()
            if among_returns and target.suffix.lower() in SUFFIXES and not _is_report(target):
                raise InputError(f"{path} is one of the returns. Name another file to write.")
        if self.feedback and real_path(self.feedback).is_relative_to(real_path(folder)):
            raise InputError(
                f"--feedback {self.feedback} lies among the returns, where its files would be "
                "collected next time. Name a folder elsewhere."
            )
        if self.feedback and self.feedback.exists() and not self.feedback.is_dir():
            raise InputError(f"--feedback {self.feedback} is a file. Name a folder.")

    def write_report(
        self, collected: Collected, language: str, aliases: Aliases, key: Sequence[Numbered]
    ) -> None:
        shown = collected
        if self.key:  # first, so that no number is published that the key lacks
            shown, numbers = anonymised(collected, key, aliases)
            write_output(self.key, key_csv(numbers))
        write_output(self.report, report_bytes(shown, language, aliases))
        write_output(self.csv, tidy_csv(shown).encode())
        if self.inputs:
            write_output(self.inputs, inputs_csv(collected).encode())

    def write_aggregates(self, market: Aggregates) -> None:
        if self.aggregates:
            write_output(self.aggregates, finished(compose_aggregates(market)))
            write_output(self.aggregates.with_suffix(".csv"), aggregates_csv(market).encode())

    def write_feedback(
        self, market: Aggregates, workers: Workers, progress: Progress
    ) -> list[Path]:
        """Returns the packs in the folder that an earlier run wrote, and this one has not."""
        if not self.feedback:
            return []
        packs = recipients(market.collected)
        made = workers.map(pack_job(market), (sent.file for sent in packs.values()))
        for done, (name, data) in enumerate(zip(packs, made, strict=True), start=1):
            write_output(self.feedback / name, data)
            progress(done, len(packs))
        return [p for p in sorted(self.feedback.glob("*-feedback*.xlsx")) if p.name not in packs]


def protect_inputs(outputs: Sequence[Path], given: Mapping[str, Path | None]) -> None:
    targets = [writable(path) for path in outputs]
    for position, (path, target) in enumerate(zip(outputs, targets, strict=True)):
        if target in targets[:position]:
            raise InputError(f"{path} would be written twice. Name different files.")
        for role, source in given.items():
            if source and same_file(target, source):
                raise InputError(f"{path} is {role}. Name another file to write.")


def kept_copies(folder: Path) -> list[Path]:
    """The workbooks that xlec kept when it replaced one that is still beside them."""
    return [
        path
        for path in sorted(folder.rglob("*.kept-*"))
        if path.suffix.lower() in SUFFIXES and (newer := kept_from(path)) and newer.is_file()
    ]


def _is_report(path: Path) -> bool:
    try:
        return stored(read_workbook(read_limited(path)), "xlec_template") in (REPORT, AGGREGATES)
    except InputError:
        return False
