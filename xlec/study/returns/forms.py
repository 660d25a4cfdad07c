"""Writing returns: the empty form that a supervisor hands out, and fictitious filled ones."""

import functools
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path

from xlec.books import qis_return
from xlec.books.files import UserFiles
from xlec.books.kit import COUNT, Input
from xlec.books.kit.fitting import fitted
from xlec.books.kit.language import Translator
from xlec.books.kit.render import render
from xlec.books.modules.non_life_formula.in_return import STUDY_LINES, require_sound_list
from xlec.books.qis_return.layout import DETAILED, layout_of
from xlec.books.registry import new_book
from xlec.books.sections import Values
from xlec.core import checks, limits
from xlec.core.errors import InputError, located
from xlec.core.messages import option_name
from xlec.hosts.files import write_whole
from xlec.hosts.headless import recalculate
from xlec.intake.files.archive import read_limited
from xlec.intake.parsing.numbers import parse_number
from xlec.study.jobs.workers import Progress, Workers
from xlec.study.returns.differences import issued_record
from xlec.study.returns.fields import clean
from xlec.study.returns.master import Master, load_master
from xlec.study.returns.parameter_files import from_files
from xlec.study.returns.reading import TEMPLATE


def return_bytes(
    inputs: Values, parameters: Values, language: str = "en", format: int | None = None
) -> bytes:
    """Inputs of format 1 go in the form that followed it, which computes them as format 1 did."""
    book = new_book(TEMPLATE, language)
    layout = layout_of(format and max(format, DETAILED))
    qis_return.fill(book, inputs, parameters, layout)
    book.support.add(issued_record({**layout.defaults, **parameters}))
    return fitted(book, recalculate(render(book)))


@functools.cache
def _standard_master(format: int) -> Master:
    return load_master(return_bytes({}, {}, format=format))


def open_master(path: Path | None, try_out: bool = True) -> Master:
    """The supervisor's file, or without one the form as xlec ships it."""
    if path is None:
        return _standard_master(layout_of().format)
    with located(str(path)):
        master = load_master(read_limited(path, limits.RETURN_BYTES))
        if try_out:
            master.try_out()
    return master


def form(
    source: Path | None,
    settings: Mapping[str, str],
    language: str | None = None,
    files: UserFiles | None = None,
    tell: Callable[[list[str]], None] = lambda notes: None,
) -> bytes:
    """An empty return with the parameters of `source`, then of `settings`, then of `files`.

    `tell` is given what was inferred from the files, and what is in doubt.
    """
    own = open_master(source)
    parameters = dict(own.parameters)
    declared = {setting.name: setting for setting in layout_of().settings}
    for given, text in settings.items():
        name = checks.option(option_name("set"), given, declared)
        with located(name):
            parameters[name] = _setting(declared[name], text)
    read, notes = from_files(files or UserFiles(), parameters)
    parameters |= read
    tell(notes)
    if listed := parameters.get(STUDY_LINES.name):
        with located(STUDY_LINES.name):
            require_sound_list(listed)
        parameters[STUDY_LINES.name] = [[row[0], row[1] or row[0], *row[2:]] for row in listed]
    inputs = {"valuation_date": parameters["study_date"], "currency": parameters["study_currency"]}
    data = return_bytes(inputs, parameters, language or own.language)
    with located("The form"):
        Master(data).try_out()
    return data


def _setting(setting: Input, text: str) -> object:
    if setting.name == "study_date":
        return date.fromisoformat(clean("date", text))
    if setting.name == "study_currency":
        return clean("currency", text)
    is_number = isinstance(setting.value, int | float) or setting.format == COUNT
    return parse_number(text) if is_number else text.strip()


def write_samples(
    folder: Path,
    companies: int = 28,
    *,
    master: Path | None = None,
    language: str | None = None,
    seed: int = checks.DEFAULT_SEED,
    workers: Workers | None = None,
    progress: Progress = lambda done, total: None,
) -> list[Path]:
    """Write the returns of fictitious insurers. Files that are already there are never replaced."""
    checks.whole_number(option_name("companies"), companies, 1, limits.RETURNS)
    checks.seed_number(seed)
    digits = max(2, len(str(companies)))
    paths = [folder / f"fictitious-{number:0{digits}}.xlsx" for number in range(1, companies + 1)]
    own = open_master(master)
    language = Translator(language or own.language).language  # refused before any worker starts
    job = functools.partial(
        return_bytes, parameters=own.parameters, language=language, format=own.layout.format
    )
    made = (workers or Workers(1)).map(job, (own.sample(n, seed) for n in range(1, companies + 1)))
    for done, (path, data) in enumerate(zip(paths, made, strict=True), start=1):
        if not path.exists():
            write_whole(path, data)
        elif not path.is_file() or path.read_bytes() != data:
            raise InputError(f"{path} is already there, with other contents. Name a new folder.")
        progress(done, companies)
    return paths
