"""One return from its bytes to its recomputed figures. This is the job that workers are sent."""

import functools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from xlec.books.modules.annuity_runoff.in_return import ANNUITIES
from xlec.books.modules.premium_risk.in_return import LINES
from xlec.books.qis_return.faults import (
    FIRST_FORMAT_ONLY,
    blank_amounts,
    faults,
    missing_terms,
    standardised,
)
from xlec.books.qis_return.layout import DETAILED, Layout
from xlec.books.sections import Doubt
from xlec.catalogue.call import FAULT
from xlec.core.errors import InputError, Obstacle, UnreadableError
from xlec.core.labels import label_key
from xlec.hosts.headless import Recalculation
from xlec.hosts.xlsx.addresses import parse_cell
from xlec.hosts.xlsx.workbook import Workbook
from xlec.study.returns.differences import Counterparts, changed_parameters, changed_since_sign_off
from xlec.study.returns.fields import shown
from xlec.study.returns.master import Master, load_master
from xlec.study.returns.opening import open_return, saved_at, signed_on
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.reading import MOST_QUERIES, layout_in, read_inputs, wrong_template
from xlec.study.returns.record import Return
from xlec.study.returns.results import results_of, typed_capitals
from xlec.study.screening.accounts import Accounts
from xlec.study.screening.cash_flows import Curves, base_curves
from xlec.study.screening.consistency import tested
from xlec.study.screening.faults import causes, with_total_rows

_OBSTACLES = {
    Obstacle.DAMAGED: Reason.DAMAGED,
    Obstacle.ENCRYPTED: Reason.ENCRYPTED,
    Obstacle.TOO_LARGE: Reason.TOO_LARGE,
    Obstacle.NOT_A_WORKBOOK: Reason.NOT_A_WORKBOOK,
}


def examine(master_data: bytes, data: bytes) -> dict[str, Any]:
    """The record of one return. Only its input values ever reach the calculation."""
    master = load_master(master_data)
    try:
        book = open_return(data)
        query = wrong_template(book)
        return (Return(queries=(query,)) if query else _examined(master, book)).to_record()
    except InputError as error:
        return unreadable(error).to_record()
    except MemoryError:
        raise  # no fault of the file's, so it must not be stored as one
    except Exception as fault:  # one odd file must not cost the study all the others
        detail = f"{FAULT} ({type(fault).__name__}: {fault}). Please report it."
        return Return(queries=(Reason.NOT_OPENED.at(None, detail=detail),)).to_record()


def unreadable(error: InputError) -> Return:
    if isinstance(error, UnreadableError):
        return Return(queries=(_OBSTACLES[error.obstacle].at(None),))
    return Return(queries=(Reason.NOT_OPENED.at(None, detail=str(error)),))


def _examined(master: Master, book: Workbook) -> Return:
    sent = read_inputs(book, master.layout)
    sent = replace(sent, signed_on=signed_on(book), saved_at=saved_at(book))
    sent = replace(sent, format=layout_in(book).format)
    counterparts = Counterparts(master, book)
    sent = sent.queried(
        *changed_parameters(master, book),
        *counterparts.overwritten_formulas(),
        *changed_since_sign_off(book),
    )
    return recomputed(master, sent, counterparts.stale_results)


def recomputed(
    master: Master, sent: Return, compare: Callable[[Recalculation], list[Query]] = lambda _: []
) -> Return:
    """The return with the master's results for its inputs, or with the reason why it has none."""
    sent = with_total_rows(Accounts(sent, master.layout))
    if any(query.excludes for query in sent.queries):
        return sent
    sent = replace(sent, inputs=standardised(master.layout, sent.inputs, master.lines))
    if refusals := list(_refusals(master, sent)):
        return sent.queried(*refusals[:MOST_QUERIES])
    fresh = master.recompute(sent.inputs, with_checks=False)
    if fresh.problems:
        ages = [age for (age,) in fresh.rows("mortality_age") if isinstance(age, float)]
        plain = causes(Accounts(sent, master.layout), (min(ages), max(ages)))
        return sent.queried(*plain or [_failure(master.layout, sent, fresh)])
    results = results_of(master, fresh, sent.inputs)
    doubts = [doubt for part in master.layout.parts for doubt in part.doubts(sent.inputs, results)]
    if results["detailed"]:
        doubts += [*typed_capitals(fresh, results), *missing_terms(sent.inputs)]
    elif min(master.layout.format, sent.format) >= DETAILED:
        doubts.append(Doubt(FIRST_FORMAT_ONLY, "current_capital"))
    queries = [*_queries(Reason.DOUBT, sent, doubts), *compare(fresh)]
    return tested(replace(sent, results=results), master.layout, _curves(master)).queried(*queries)


@functools.lru_cache(maxsize=2)
def _curves(master: Master) -> Curves:
    return base_curves(master.parameters)


def _queries(reason: Reason, sent: Return, doubts: Iterable[Doubt]) -> Iterator[Query]:
    return (reason.at(sent.place(doubt.name, doubt.row), rule=doubt.words) for doubt in doubts)


def _refusals(master: Master, sent: Return) -> Iterator[Query]:
    layout = master.layout
    for field in blank_amounts(layout, sent.inputs):
        yield Reason.BLANK_AMOUNT.at(sent.place(field.key), label=field.label)
    for section in layout.sections:
        for field in (field for field in section.fields if field.since > layout.format):
            filled = (n for n, row in enumerate(section.of(sent.inputs)) if row[field.key])
            if (row := next(filled, None)) is not None:
                place = sent.place(f"{section.name}_{field.key}", row)
                yield Reason.SECTION_NOT_ASKED.at(place, label=field.label)
    names = [name for name, *_ in sent.inputs[LINES.name]]
    for row, name in enumerate(names):
        if label_key(name) in map(label_key, names[:row]):
            yield Reason.LINE_TWICE.at(sent.place(LINES.names[0], row), found=shown(name))
    yield from _queries(Reason.FAULT, sent, faults(layout, sent.inputs, master.lines))


def _failure(layout: Layout, sent: Return, fresh: Recalculation) -> Query:
    """The first error of the recalculation, put at the inputs that caused it."""
    problem = fresh.problems[0]
    row, column = parse_cell(problem.cell)
    lines = fresh.book.area("line")
    if problem.sheet == lines.sheet and lines.holds(row, column):
        place = sent.place(LINES.names[0], row - lines.top)
        return Reason.NOT_COMPUTED.at(place, label=LINES.title, detail=problem.reason)
    # Interest-rate risk values the annuities too, so a fault of theirs is looked for first.
    sections = sorted(layout.sections, key=lambda section: section is not ANNUITIES)
    for name, section in ((name, s) for s in sections for name in s.first_results):
        if not isinstance(value := fresh.value(name), float | str):
            detail = getattr(value, "reason", "") or problem.reason
            place = sent.place(section.names[0])
            return Reason.NOT_COMPUTED.at(place, label=section.title, detail=detail)
    return Reason.NOT_COMPUTED.at(None, label="Total capital", detail=str(problem))
