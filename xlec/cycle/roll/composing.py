"""The new book, before it is drawn and recalculated."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from xlec.books.company.description import Description, unknown
from xlec.books.files import UserFiles
from xlec.books.kit import TEXT, Book, Fact, Identity, Phrase, Words
from xlec.books.kit.editing import Contents, contents, replace_contents, set_fact
from xlec.books.origin import Marks, Origin, add_origin, marks_of
from xlec.books.registry import template
from xlec.core.errors import InputError, LabelError, located
from xlec.core.messages import option_name
from xlec.cycle.language import translator
from xlec.cycle.roll.carried import carry_warnings, settle_acceptances
from xlec.cycle.roll.doubts import add_doubts
from xlec.cycle.roll.earlier import Earlier
from xlec.cycle.roll.inputs import Inputs
from xlec.cycle.roll.leftovers import leftovers
from xlec.cycle.roll.roles import is_among
from xlec.cycle.roll.sources import KEPT, Sources
from xlec.cycle.roll.words import in_language
from xlec.cycle.saved import Saved
from xlec.hosts.headless.record import has_record
from xlec.intake.options import ReadOptions
from xlec.study.returns.differences import ISSUED


def compose_roll(
    saved: Saved, flags: UserFiles, language: str | None = None, reset: Iterable[str] = ()
) -> Inputs:
    """Its `book` is whole, and its `account` says what was done."""
    translate = translator(language or saved.language)
    with tempfile.TemporaryDirectory() as folder:
        with located(saved.source.name):
            old = Earlier(saved)
            sources = Sources(old, translate.language, Path(folder), _resettable(old, reset))
        new = sources.described(flags)
        book, given = sources.lay_out(new)
        _refuse_later_format(old, book)
        built = _built_with(sources)
    book.translate.glossary |= translate.glossary
    is_english = translate.language == saved.language == "en"  # Spanish may have been reworded
    before = old.contents if is_english else in_language(old.contents, book)
    inputs = Inputs(sources, flags, new, book, before, built)
    with located(saved.source.name):
        inputs.account.lost += leftovers(old)
    carry_warnings(inputs)
    add_doubts(inputs)
    settle_acceptances(inputs)
    _fill(inputs)
    book.notes[:] = [*_notes(inputs), *(x for x in book.notes if KEPT not in book.translate(x))]
    stated = sorted({*inputs.setters.stated_before, *new.stated})
    add_origin(book, Origin(replace(given, stated=stated), inputs.marks))
    return inputs


def _resettable(old: Earlier, names: Iterable[str]) -> list[str]:
    chosen = template(old.saved.template)
    known = [*old.contents, *old.saved.areas, *vars(ReadOptions())]
    known += [file.name for file in chosen.files] + [value.name for value in chosen.values]
    found = [name.strip().lower().replace("-", "_") for name in names]
    for name in found:
        if name not in known:
            raise LabelError(f"{option_name('reset', name)}: {unknown(name, known)}")
    return found


def _refuse_later_format(old: Earlier, book: Book) -> None:
    saved = old.book.value("xlec_format")
    if isinstance(saved, float) and saved > book.format:
        raise InputError(
            f"{old.saved.source.name} is of format {saved:g}, and this xlec writes format "
            f"{book.format}. Install a later xlec."
        )


def _built_with(sources: Sources) -> Mapping[str, Marks]:
    """With no record: what xlec would choose from the old workbook's own tables.

    Nothing shows what the files held. If those tables cannot be read, every setting is the user's.
    """
    old = sources.old
    if old.origin:
        return old.origin.marks
    again: Contents = {name: {key: [] for key in cells} for name, cells in old.contents.items()}
    with suppress(InputError):
        again |= contents(sources.lay_out(Description(UserFiles()))[0])
    held = [data.tables for data in sources.data if data.kind in sources.held]
    return {name: marks_of(x) for name, x in again.items() if not is_among(old.role(name), held)}


def _fill(inputs: Inputs) -> None:
    old, book, fresh = inputs.old, inputs.book, contents(inputs.book)
    replace_contents(book, {k: x for k, x in inputs.merged.items() if x != fresh.get(k)})
    book.identity = book.identity and Identity()  # its cells are filled, or meant to be empty
    total = old.name("market_file_total")
    if old.saved.has(total) and old.name("market_assets") not in inputs.renewed:
        set_fact(book, total, old.book.value(total))
    if old.saved.has(ISSUED):  # a collection asks which parameters a return came with
        book.support.add(Fact(ISSUED, "Parameters", old.book.value(ISSUED), TEXT))


def _notes(inputs: Inputs) -> Iterator[Words]:
    old, source = inputs.old, inputs.old.saved.source
    yield Phrase(
        "Rolled from {name} (SHA-256 {digest}). The sign-off is cleared.",
        name=source.name,
        digest=source.sha256,
    )
    if old.origin is None and inputs.is_new and inputs.sources.data:
        yield (
            "That workbook has no record of what it was made from. A setting counts as yours if it "
            "differs from what xlec would choose, and a new file replaces its table whole."
        )
    yield Phrase(
        "Your changes to the template's formats, labels and charts are not carried over. Nor are "
        "the rules and print settings of your own sheets. They stay in {name}.",
        name=source.name,
    )
    if not has_record(old.book):
        yield (
            "That workbook has no record of its formulas. Any that you changed is not carried over."
        )
    yield from inputs.account.notes()
    for kind, files in old.given.files.items():
        if kind in inputs.sources.held and kind not in inputs.new.files.paths:
            pattern = "Kept from {name} (SHA-256 {digest})."
            yield from (Phrase(pattern, name=name, digest=digest) for name, digest in files)
