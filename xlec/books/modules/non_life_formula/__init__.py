"""The standard formula's non-life module, and health that is not run like life.

Each charge has a name for the chosen regime, and with `_2015` and `_2027` for each.
"""

from xlec.books.files import UserFiles
from xlec.books.kit import Book
from xlec.books.module import Module, Risk
from xlec.books.modules.non_life_formula.doubts import add_checks, add_warnings
from xlec.books.modules.non_life_formula.in_return import IN_RETURN
from xlec.books.modules.non_life_formula.inputs import FILES, add_inputs
from xlec.books.modules.non_life_formula.results import add_results
from xlec.books.modules.non_life_formula.workings import add_workings
from xlec.books.template import Template


def compose(book: Book, files: UserFiles, reserves: str = '""') -> None:
    """`reserves` is a formula for rows of segment, region, net and ceded, from another module."""
    add_inputs(book, files)
    add_workings(book, reserves)
    for add in (add_results, add_warnings, add_checks):
        add(book)


MODULE = Module(
    name="non_life",
    title="Non-life formula",
    risk=Risk.OTHER_NON_LIFE,
    compose=compose,
    files=FILES,
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Non-life and health by the standard formula",
    purpose=[
        "This workbook gives Solvency II's charges for non-life underwriting, and for health that "
        "is not run like life: premium and reserve risk, lapse and catastrophe. It shows today's "
        "rules beside those of 2027.",
    ],
    source=[
        "Delegated Regulation (EU) 2015/35, Articles 114 to 135 and 144 to 163, and its amendment "
        "from 30 January 2027. The tables for 2027 rest on one source.",
    ],
    steps=[
        "Replace the samples on the sheets that Inputs links to, without empty rows.",
        "On Inputs, give the other catastrophe exposures, or type a charge of your own.",
        "Read Results, and see that every check holds.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
)
