"""What to know about the two workbooks themselves before their difference is believed."""

from collections.abc import Iterator, Sequence

from xlec.books.kit import Phrase, Words
from xlec.core.errors import InputError
from xlec.core.messages import quoted
from xlec.cycle.language import as_field
from xlec.cycle.movement.changes import Changes, stated
from xlec.cycle.movement.entries import Inputs
from xlec.cycle.saved import Figure, Saved, faults_of
from xlec.hosts.headless.signing import DIGEST_LETTERS, is_superseded
from xlec.hosts.headless.verification import agree

_BETWEEN_MACHINES = 1e-6  # the share by which their results may differ


def chosen_figures(
    old: Saved, new: Saved, wanted: Sequence[Figure | str] | None
) -> tuple[list[Figure], list[Words]]:
    """Those wanted, or every headline that is a number in both, with a note on any other."""
    if wanted:
        figures = [each if isinstance(each, Figure) else new.figure(each) for each in wanted]
        for figure in figures:
            for saved in (old, new):
                saved.figure(figure.name)
                if not _has_number(saved, figure):
                    found = saved.recalculation.value(figure.name)
                    raise InputError(
                        f"{saved.source.name}: {figure.name} is "
                        f"{quoted(getattr(found, 'code', found) or '')}, not a number. "
                        "Choose another figure, or correct the workbook."
                    )
        return list({figure.name.lower(): figure for figure in figures}.values()), []
    figures, notes = [], list[Words]()
    for figure in new.headlines:
        lacking = [saved.source.name for saved in (old, new) if not _has_number(saved, figure)]
        if not lacking:
            figures.append(figure)
        elif len(lacking) == 1 or figure == new.headlines[0]:
            pattern = "{figure} is left out, since {file} has no number for it."
            notes.append(Phrase(pattern, figure=as_field(figure.label), file=lacking[0]))
    return figures, notes


def _has_number(saved: Saved, figure: Figure) -> bool:
    return saved.has(figure.name) and isinstance(saved.recalculation.value(figure.name), float)


def as_reported(side: Inputs, figures: Sequence[Figure]) -> dict[str, float] | None:
    """The stored figures, if this xlec gets others from the very same inputs and formulas."""
    result = side.saved.recalculation
    if not _stale(side.saved, figures) or side.edits:
        return None
    marks = [str(book.value("input_fingerprint")) for book in (result.stored, result.book)]
    stored = {figure.name: result.stored.value(figure.name) for figure in figures}
    numbers = {name: value for name, value in stored.items() if isinstance(value, float)}
    is_same = marks[0][:DIGEST_LETTERS] == marks[1][:DIGEST_LETTERS]
    return numbers if is_same and len(numbers) == len(stored) else None


def _stale(saved: Saved, figures: Sequence[Figure]) -> list[Figure]:
    books = (saved.recalculation.stored, saved.recalculation.book)
    pairs = ((figure, [book.rows(figure.name)[0][0] for book in books]) for figure in figures)
    return [figure for figure, (then, now) in pairs if not agree(then, now, _BETWEEN_MACHINES)]


def doubts(changes: Changes, figures: Sequence[Figure], is_reported: bool) -> Iterator[Words]:
    old, new = changes.old.saved, changes.new.saved
    for saved in (old, new):
        file = saved.source.name
        if failed := faults_of(saved):
            pattern = "{file} fails a check, so do not rely on its figures: {check}."
            yield Phrase(pattern, file=file, check=failed[0])
        if is_superseded(saved.recalculation):
            pattern = "This version of xlec gets other results than those signed off in {file}."
            yield Phrase(pattern, file=file)
        if (stale := _stale(saved, figures)) and not (saved is old and is_reported):
            yield Phrase(
                "{file} stores a value of {figure} that its inputs do not give. The recalculated "
                'one is used; "xlec verify" lists such values.',
                file=file,
                figure=as_field(stale[0].label),
            )
    files = {"old": old.source.name, "new": new.source.name}
    then, now = stated(old, "valuation_date"), stated(new, "valuation_date")
    if isinstance(then, float) and isinstance(now, float) and now < then:
        yield Phrase("{new} has an earlier date than {old}. Give the older one first.", **files)
    entities = {x.comparable(stated(x.saved, "company_name")) for x in (changes.old, changes.new)}
    if len(entities - {None}) > 1:
        yield Phrase("{old} and {new} name different entities.", **files)
    if any(bool(stated(old, name)) != bool(stated(new, name)) for name in ("currency", "units")):
        yield Phrase(
            "Only one of {old} and {new} states its currency or its units. They are taken to be "
            "the same.",
            **files,
        )
