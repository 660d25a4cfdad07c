"""The whole insurer: its risk modules, its balance sheet, and its solvency ratio."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xlec.books.company.balance_sheet import add_balance_sheet
from xlec.books.company.description import FROM, Described, Description, Faults, describe, unknown
from xlec.books.company.doubts import add_doubts
from xlec.books.company.economic import add_economic_capital
from xlec.books.company.inputs import add_inputs
from xlec.books.company.joint import add_joint_scenarios
from xlec.books.company.leftovers import warn_of_the_sample
from xlec.books.company.parts import FILES, VALUES, add_parts
from xlec.books.company.projection import add_projection
from xlec.books.company.provisions import add_provisions
from xlec.books.company.requirements import add_requirements
from xlec.books.company.results import add_results
from xlec.books.company.sample import DESCRIPTION, sample_files
from xlec.books.company.standard_formula import add_standard_formula
from xlec.books.kit import Book
from xlec.books.kit.editing import fill, fillable
from xlec.books.origin import Given
from xlec.books.template import Template, UserFiles
from xlec.core.errors import LabelError

_FLAGS_AS_KEYS = (
    "In company.toml, an option stands beside its file. For --sheet Data and --incremental, write "
    '{ path = "a.csv", sheet = "Data", cumulative = false }.'
)


def compose(book: Book, files: UserFiles) -> Given:
    if files.paths or isinstance(files, Described):
        return _compose(book, files)
    with tempfile.TemporaryDirectory() as folder:
        for name, text in sample_files().items():
            Path(folder, name).write_bytes(text.encode())
        own: dict[str, Any] = {FROM.name: Path(folder, DESCRIPTION)}
        return _compose(
            book,
            UserFiles(identity=files.identity, simulate=files.simulate, values=files.values, **own),
        )


def _compose(book: Book, flags: UserFiles) -> Given:
    faults = Faults()
    company = describe(flags, FILES, VALUES, faults)
    book.identity = company.files.identity
    if company.source:
        book.record_sources([company.source])
    parts = add_parts(book, company, faults)
    has_flag = company.source and any("--" in fault for fault in faults)
    faults.refuse(_FLAGS_AS_KEYS if has_flag else "")
    of_modules = len(book.further)
    add_inputs(book, parts)
    for add in (add_provisions, add_standard_formula, add_balance_sheet):
        add(book, parts)
    add_requirements(book)
    add_economic_capital(book, parts)
    add_joint_scenarios(book, parts)
    add_results(book)
    with _leading(book):
        add_doubts(book, parts)
    add_projection(book, parts)
    book.further = book.further[of_modules:] + book.further[:of_modules]
    book.audit("regime", "Regime", '=regime&""')
    _type_inputs(book, company, faults)
    faults.refuse()
    given = company.given
    with _leading(book):
        warn_of_the_sample(book, company, given)
    return given


@contextmanager
def _leading(book: Book) -> Iterator[None]:
    """The warnings added within come first on Results, since they bear most on the ratio."""
    others, book.warnings = book.warnings, []
    yield
    book.warnings += others


def _type_inputs(book: Book, company: Description, faults: Faults) -> None:
    names = sorted(fillable(book))
    charges = [name for name in names if name.startswith("typed_")]
    for name, value in company.inputs.items():
        section = "[charges]" if name.startswith("typed_") else "[inputs]"
        with faults.gathering(f"{company.source.name if company.source else ''}, {section}"):
            if name in names:
                fill(book, {name: value})
            elif section == "[charges]":
                raise LabelError(unknown(name.removeprefix("typed_"), charges, "typed_"))
            else:
                raise LabelError(unknown(name, [*names, *(value.name for value in VALUES)]))


TEMPLATE = Template(
    title="Company",
    purpose=[
        "This workbook takes an insurer from its own files to its solvency ratio. It builds the "
        "balance sheet and each charge from the same tables, and ends in the SCR, the MCR and "
        "economic capital, under today's rules and those of 2027.",
        "Each risk has its own sheets, as in its own template. A part with no file is left out, "
        "and any charge can be typed instead. Groups, ring-fenced funds, the matching adjustment "
        "and transitional measures are out of scope.",
    ],
    source=[
        "Directive 2009/138/EC and Delegated Regulation (EU) 2015/35, with their amendments from "
        "30 January 2027.",
        "Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, for the nine "
        "categories of economic capital.",
    ],
    steps=[
        'Run "xlec sample company DIR", and put your own files and settings in place of its.',
        'Run "xlec new company --from DIR/company.toml -o company.xlsx".',
        "Clear each warning on Results, and read each risk's own results.",
        "See that every check holds, and sign off on Audit.",
    ],
    compose=compose,
    files=(FROM, *FILES),
    values=VALUES,
)
