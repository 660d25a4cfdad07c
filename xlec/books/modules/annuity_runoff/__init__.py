"""The exact run-off of an annuity book, with every carrier measured against it."""

from xlec.books.files import ASSETS, CURVE, HISTORY, MORTALITY, POLICIES
from xlec.books.kit import Book
from xlec.books.module import Module, Risk
from xlec.books.modules.annuity_runoff.additions import add_additions
from xlec.books.modules.annuity_runoff.checks import add_checks
from xlec.books.modules.annuity_runoff.data import read_data
from xlec.books.modules.annuity_runoff.doubts import add_warnings
from xlec.books.modules.annuity_runoff.figures import add_figures
from xlec.books.modules.annuity_runoff.in_return import IN_RETURN
from xlec.books.modules.annuity_runoff.inputs import add_inputs
from xlec.books.modules.annuity_runoff.parameters import add_parameters
from xlec.books.modules.annuity_runoff.results import add_results
from xlec.books.modules.annuity_runoff.workings import add_workings
from xlec.books.template import Template, UserFiles


def compose(book: Book, files: UserFiles) -> None:
    data = read_data(book, files)
    add_inputs(book, data)
    add_parameters(book, data)
    add_workings(book)
    add_results(book)
    add_figures(book)
    add_additions(book)
    add_checks(book, data)
    add_warnings(book, data)


MODULE = Module(
    name="annuity",
    title="Annuities",
    risk=Risk.LONGEVITY,
    compose=compose,
    files=(MORTALITY, HISTORY, POLICIES, ASSETS, CURVE),
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Annuity run-off: carriers against the exact answer",
    purpose=[
        "A carrier projects a costly figure in proportion to a cheap one, such as the SCR in "
        "proportion to the best estimate liability (BEL). This workbook measures how wrong that "
        "is for an annuity book.",
        "In every year of every scenario it computes the exact balance sheet, the SCR for "
        "interest, spread and longevity risk, and the cost-of-capital risk adjustment. It then "
        "ranks six approximations of that risk adjustment, and explains the worst scenario.",
    ],
    source=[
        "Ogrodzki (2019), The Use of Carrier Approximation Methods for Projected Capital Metrics "
        "with an Application to the IFRS 17 Risk Adjustment. The stresses are those of Delegated "
        "Regulation (EU) 2015/35, before or after the review that applies from 2027.",
        "The paper's book and scenarios are unpublished. The sample is synthetic. It has the "
        "paper's shape (12 model points, 100 scenarios, 40 years), and is scaled to the cash, "
        "bonds and BEL of its Figure 1. Figures 1 to 10 have the paper's numbers.",
        "The run-off ratio method, the split of an error by cause and the test of rebalancing are "
        "xlec's own.",
    ],
    steps=[
        "Replace the model points, bonds, curve and mortality table, each on its own sheet, and "
        "the cash and spreads on Inputs. xlec new can read them from your files.",
        "If you have them, paste a history of rates to calibrate the generator, or your own "
        "scenarios to replace it.",
        "On Parameters, choose the regime, the horizons, the non-hedgeable risks and the number "
        "of scenarios.",
        "Read the ranking on Results, and see that Checks all hold. If cells show errors, the "
        "reason is at the top of Inputs.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
)
