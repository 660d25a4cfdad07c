"""Premium risk from an insurer's own listing of claims, by line and net of its reinsurance.

`premium_capital` is the charge. docs/methods/premium-template.md lists the other names.
"""

from dataclasses import replace
from datetime import timedelta

from xlec.books.kit import Book
from xlec.books.module import Module, Risk
from xlec.books.modules.premium_risk import (
    checks,
    detail,
    doubts,
    evidence,
    fit_results,
    inputs,
    line_results,
    options,
    results,
    workings,
)
from xlec.books.modules.premium_risk.data import Data
from xlec.books.modules.premium_risk.in_return import IN_RETURN
from xlec.books.modules.premium_risk.options import CLAIMS, EXPOSURES
from xlec.books.modules.premium_risk.sample import synthetic_line
from xlec.books.modules.premium_risk.start import from_claims
from xlec.books.template import Template, UserFiles
from xlec.core.errors import InputError, located
from xlec.core.messages import option_name
from xlec.core.premium import LineSettings
from xlec.intake import Records, read_listing, read_table
from xlec.intake.claims.tables import YEARS, years_of


def compose(book: Book, files: UserFiles) -> Data:
    data, exposures = _read(files)
    data, programme = options.with_treaties(data, files)
    if not files[CLAIMS]:
        book.describe_sample()
    inputs.add_inputs(book, data)
    inputs.add_parameters(book, data)
    doubts.add(book, data, is_sample=not files[CLAIMS])
    for table, name in ((exposures, "years"), (programme, "programme")):
        if table is not None:
            book.record(table, name)
    book.note(*data.notes)
    for part in (workings, detail, evidence, results, line_results, fit_results):
        part.add(book, data)
    checks.add(book)
    return data


def _read(files: UserFiles) -> tuple[Data, Records | None]:
    if not files[CLAIMS]:
        if files[EXPOSURES]:
            raise InputError(
                f"{option_name('exposures')} needs {option_name('claims')}. Give both."
            )
        sample = synthetic_line()
        return replace(sample, general=options.typed_settings(files, sample.general)), None
    [path], exposures, years = files[CLAIMS], None, []
    claims = read_listing(path, files.options_for(CLAIMS))
    for own in files[EXPOSURES]:
        chosen = files.options_for(EXPOSURES, options.plain_options(files))
        exposures = read_table(own, YEARS, chosen)
        with located(own.name):
            years = years_of(exposures)
    day = files.identity.valuation_date
    next_year = (day + timedelta(inputs.DAYS_TO_NEXT_YEAR)).year if day else None
    general = options.typed_settings(files, LineSettings(next_year=next_year))
    with located(path.name):
        data = from_claims(claims, general, years)
    return replace(data, general=replace(data.general, next_year=None)), exposures


MODULE = Module(
    name="premium_risk",
    title="Premium risk",
    risk=Risk.PREMIUM,
    compose=compose,
    files=options.FILES,
    values=options.VALUES,
    in_return=IN_RETURN,
)
TEMPLATE = Template(
    title="Premium risk",
    purpose=[
        "The capital against next year's claims: their 99.5% quantile less the risk premium, for "
        "each line of business and for them all, gross and net of reinsurance.",
        "It takes the listing as it is. Claims are brought to next year's prices, those not yet "
        "reported are allowed for, and the fits know of each claim's deductible and limit.",
        "Claims are moderate or severe, each type with its own fitted size. The QIS1 method counts "
        "the two types independently. The claim-type method has one count, and each claim is "
        "severe with the observed share. Both are computed exactly and by simulation.",
    ],
    source=[
        "AMIS, improvements to the Mexican QIS1 methods for premium and counterparty risk. "
        "The exact figure, the treatments, the treaties and the bootstrap go beyond that paper."
    ],
    steps=[
        "List each claim with its year, and any line, dates, deductible and policy limit. On "
        "Inputs, list the years observed with their exposures.",
        "On Results, see how the listing is treated. Change any treatment on Parameters.",
        "On Fits, judge the fits by their Q-Q charts. Set the threshold where the mean-excess "
        "chart turns roughly straight, and name a family if the best by AIC misses large claims.",
        "Enter the risk premiums and the treaties. Then read the SCR, and the warnings under it.",
    ],
    compose=MODULE.compose,
    files=MODULE.files,
    values=MODULE.values,
)
