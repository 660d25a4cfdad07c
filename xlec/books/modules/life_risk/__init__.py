"""Life and SLT health underwriting, with the risk margin and the IFRS 17 risk adjustment."""

from xlec.books.kit import Book
from xlec.books.module import Module, Risk
from xlec.books.modules.life_risk.checks import add_checks, add_warnings
from xlec.books.modules.life_risk.in_return import IN_RETURN
from xlec.books.modules.life_risk.inputs import add_inputs, add_parameters
from xlec.books.modules.life_risk.results import add_results
from xlec.books.modules.life_risk.sources import FILES, VALUES, read_sources
from xlec.books.modules.life_risk.workings import add_workings
from xlec.books.template import Template, UserFiles


def compose(book: Book, files: UserFiles) -> None:
    sources = read_sources(book, files)
    for add in (add_inputs, add_parameters, add_workings, add_results, add_warnings):
        add(book, sources)
    add_checks(book)


MODULE = Module(
    name="life_risk",
    title="Life risk",
    risk=Risk.OTHER_LIFE,
    compose=compose,
    files=FILES,
    values=VALUES,
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Life risk",
    purpose=[
        "This workbook gives the standard formula's life and SLT health modules, the risk margin "
        "and the IFRS 17 risk adjustment of each group of contracts.",
        "It projects term, endowment, whole-life and annuity model points year by year. "
        "Disability, revision, with-profit, unit-linked and health business come as base and "
        "stressed cash flows from your own projection system.",
    ],
    source=[
        "Delegated Regulation (EU) 2015/35, Articles 37 to 39, 136 to 143 and 151 to 159.",
        "Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital Metrics.",
    ],
    steps=[
        "Replace the sample model points and stressed cash flows with yours, net of reinsurance "
        "and without empty rows. Either table may be left empty.",
        "Replace the mortality table and the risk-free curve.",
        "On Parameters, set lapses, inflation and mortality improvement.",
        "For economic capital, give your own sizes of stress there too.",
        "Read Results, and see that every check holds.",
    ],
    compose=MODULE.compose,
    files=FILES,
    values=VALUES,
)
