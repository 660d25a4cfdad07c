"""Fictitious returns, and the things that people do to them."""

import functools
from pathlib import Path

from xlec.books.qis_return.layout import layout_of
from xlec.books.qis_return.sample import fictitious_insurer
from xlec.hosts.headless import recalculate, with_inputs
from xlec.hosts.xlsx.addresses import Position, qualified
from xlec.hosts.xlsx.patch import Edit, patched
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study.returns.examine import examine
from xlec.study.returns.forms import open_master, return_bytes
from xlec.study.returns.master import Master
from xlec.study.returns.record import Return

FIRST_FORM = Path(__file__).parents[1] / "compatibility/fixtures/format-1/study/form.xlsx"


@functools.cache
def first_format(number):
    """The released form of format 1, filled in and calculated."""
    inputs = fictitious_insurer(number, layout=layout_of(1))
    return recalculate(with_inputs(FIRST_FORM.read_bytes(), inputs)).data


@functools.cache
def sample(number, language="en"):
    """The first is laid out for its data. The others are typed into the form, which is quicker."""
    if number == 1:
        return return_bytes(fictitious_insurer(number), {}, language)
    return filled(number, language)


@functools.cache
def _form(language):
    return open_master(None) if language == "en" else Master(return_bytes({}, {}, language))


def filled(number, language="en", **changes):
    """`changes` are typed in afterwards, with the add-in at hand."""
    book = _form(language).recompute(fictitious_insurer(number))
    return (book.with_inputs(changes) if changes else book).data


def examined(data):
    return Return.from_record("return.xlsx", examine(open_master(None).data, data))


@functools.cache
def clean(number):
    return examined(sample(number))


_read = functools.lru_cache(maxsize=4)(read_workbook)


def place(data, name, row=0, column=0):
    area = _read(data).area(name)
    return Position(area.sheet, area.top + row, area.left + column)


def typed(data, changes):
    """Type into the return with the add-in at hand, so that its results follow."""
    return recalculate(with_inputs(data, {str(k): v for k, v in changes.items()})).data


def edited(data, at, value, **how):
    """Change one cell in the file alone: its stored value, or with `formula` its formula too."""
    book = _read(data)
    part = book.sheets[at.sheet].part
    value = float(value) if type(value) is int else value
    cells = {(at.row, at.column): Edit(value, **how)}
    return book.package.changed({part: patched(book.package.read(part), cells)})


def found(sent):
    return [(query.reason.name, qualified(query.sheet, query.cell)) for query in sent.queries]


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder
