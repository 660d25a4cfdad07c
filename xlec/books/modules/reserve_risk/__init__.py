"""Reserve risk on one or several triangles, with its best estimate, margins and evidence."""

from xlec.books.files import CURVE
from xlec.books.kit import Book
from xlec.books.module import Module, Risk
from xlec.books.modules.reserve_risk.checks import add_checks, add_warnings
from xlec.books.modules.reserve_risk.data import TRIANGLE, Data, data_of
from xlec.books.modules.reserve_risk.in_return import IN_RETURN
from xlec.books.modules.reserve_risk.inputs import add_inputs, add_parameters
from xlec.books.modules.reserve_risk.line_page import add_line
from xlec.books.modules.reserve_risk.results import add_results
from xlec.books.modules.reserve_risk.workings import add_workings
from xlec.books.template import Template, UserFiles


def compose(book: Book, files: UserFiles) -> Data:
    data = data_of(book, files)
    add_inputs(book, data)
    add_parameters(book, data.lines)
    for line in data.lines:
        add_line(book, line)
    for add in (add_workings, add_results, add_checks, add_warnings):
        add(book, data.lines)
    return data


MODULE = Module(
    name="reserve",
    title="Reserve risk",
    risk=Risk.OTHER_NON_LIFE,
    compose=compose,
    files=(TRIANGLE, CURVE),
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Reserve risk",
    purpose=[
        "This workbook reserves for past claims from triangles of payments, and measures how much "
        "their cost could rise in one year. It gives the best estimate, the capital, the risk "
        "margin and the IFRS 17 risk adjustment, and tests each triangle against its own past.",
        "The figures are gross or net of reinsurance as the triangles are, and hold no expenses "
        "that the triangles do not.",
    ],
    source=[
        "Mack (1993) for the error to ultimate, Merz and Wüthrich (2008, 2014) for each year's, "
        "England and Verrall (2002) for the bootstrap, and Ogrodzki (2019) for the carriers.",
        "The calibrated method is xlec's own, set on US insurers' Schedule P triangles.",
    ],
    steps=[
        "Paste each line's cumulative payments over a sample triangle, and clear any triangle that "
        "you do not need. For more lines or years, run xlec new reserve-risk --triangle FILE.",
        "On Inputs, name the lines and give the risk-free curve.",
        "On Parameters, set each line's tail and the correlations between lines.",
        "Read Results and each line's page, and see that every check holds.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
)
