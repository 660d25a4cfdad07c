"""Market and credit risk from a list of assets, by the standard formula and by economic capital."""

from dataclasses import replace

from xlec.books.files import ASSETS, CURVE, UserFiles
from xlec.books.kit import Book
from xlec.books.module import Module, Risk
from xlec.books.modules.market_risk import economic
from xlec.books.modules.market_risk.doubts import add_checks, add_warnings
from xlec.books.modules.market_risk.in_return import IN_RETURN
from xlec.books.modules.market_risk.inputs import add_inputs
from xlec.books.modules.market_risk.results import add_pages, add_results
from xlec.books.modules.market_risk.sources import LIABILITIES, Sources, read_sources
from xlec.books.modules.market_risk.workings import add_workings
from xlec.books.template import Template


def compose(book: Book, files: UserFiles, owns_liabilities: bool = True) -> Sources:
    """docs/market-risk.md lists the names.

    Without `owns_liabilities`, the workbook around it must have a headed table `liabilities`,
    with the columns time, date, currency, amount and real. Empty rows may lie anywhere in it.
    """
    sources = replace(read_sources(files), owns_liabilities=owns_liabilities)
    add_inputs(book, sources)
    add_workings(book, sources)
    histories = economic.compute(book, files, sources)
    add_warnings(book, sources)
    add_checks(book)
    economic.add_doubts(book, sources, histories)
    add_results(book)
    add_pages(book, sources)
    economic.add_pages(book, sources)
    return sources


MODULE = Module(
    name="market",
    title="Market risk",
    risk=Risk.MARKET,
    compose=compose,
    files=(ASSETS, LIABILITIES, CURVE, *economic.FILES),
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Market risk",
    purpose=[
        "This workbook measures the market and credit risk of a list of assets, against the "
        "liabilities' cash flows. It sets Solvency II's standard formula beside economic capital, "
        "and shows the largest contributors, the duration gap and the cash-flow ladder.",
        "Liabilities move with interest and exchange rates only: no loss is shared with "
        "policyholders. Matching-adjustment portfolios are out of scope.",
    ],
    source=[
        "Delegated Regulation (EU) 2015/35, Articles 164 to 188, and its amendment from 30 January "
        "2027.",
        "Parsons and Lo, Measuring Economic Risk Using Principal Component Analysis, for interest "
        "rates. The other methods of economic capital are xlec's own.",
    ],
    steps=[
        'Run "xlec new market-risk --assets FILE --date DATE", with --liabilities and --curve. Or '
        "paste over the samples on the sheets that Inputs links to.",
        "On Assets, review each class, and change any that is wrong. Parameters lists the classes.",
        "On Parameters, give the symmetric adjustment, and the losses of any derivatives.",
        "Read Results, and see that every check holds.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
)
