"""Reinsurers under the AMIS paper's two methods, the tail loss and the standard formula."""

from xlec.books.kit import Book, Identity
from xlec.books.module import Module, Risk
from xlec.books.modules.counterparty_risk.in_return import IN_RETURN
from xlec.books.modules.counterparty_risk.inputs import COUNTERPARTIES, add_inputs
from xlec.books.modules.counterparty_risk.parameters import add_parameters
from xlec.books.modules.counterparty_risk.results import add_checks, add_results
from xlec.books.modules.counterparty_risk.workings import add_workings
from xlec.books.template import Template, UserFiles


def compose(book: Book, files: UserFiles) -> None:
    add_inputs(book, files)
    if files.identity == Identity():
        book.describe_sample(units=1)
    for add in (add_parameters, add_workings, add_results, add_checks):
        add(book)


MODULE = Module(
    name="default",
    title="Counterparty risk",
    risk=Risk.DEFAULT,
    compose=compose,
    files=(COUNTERPARTIES,),
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Counterparty risk",
    purpose=[
        "This workbook measures the risk that reinsurers default, in four ways: the expected loss "
        "of the first Mexican impact study (QIS1), the simulation of rating migration that AMIS "
        "proposed in its place, the default loss at 99.5%, and Solvency II's standard formula.",
        "The first two are expected losses and the last two are tail measures, so they can differ "
        "many times over. None is the capital requirement that Mexico's supervisor computes.",
    ],
    source=[
        "AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk.",
        "Delegated Regulation (EU) 2015/35, Articles 189 to 202. The 2027 review does not change "
        "the charge on reinsurers, cash and receivables.",
    ],
    steps=[
        "On the sheet Reinsurers, replace the sample with yours, up to 120, without empty rows.",
        "On Inputs, give your underwriting capital before and after reinsurance, or leave both "
        "blank.",
        "For the standard formula, replace the sample banks and receivables with yours.",
        "On Parameters, keep the paper's probabilities and matrix, or paste your own.",
        "Read Results, and see that every check holds.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
)
