"""Queries that compare returns, on records that need no workbook."""

import importlib
import pkgutil
import re
from dataclasses import replace

import pytest

from tests.study.returns import clean, found
from tests.study.slips import column, inputs_of, retested, scaled, sketch
from xlec.books.qis_return.layout import layout_of
from xlec.study import screening
from xlec.study.report import translator
from xlec.study.report.outliers import outliers
from xlec.study.returns.queries import Reason
from xlec.study.returns.reading import PLAIN_AMOUNT
from xlec.study.screening.market import screened, usual


def company(number, **inputs):
    names = {"company_name": f"Insurer {number}", "company_code": None}
    return retested(
        replace(clean(1), file=f"{number}.xlsx", inputs=clean(1).inputs | names | inputs)
    )


def screen(*odd):
    """The queries of the odd ones, among four ordinary companies that must raise none."""
    returns = screened([*map(company, range(1, 5)), *odd], "2011-12-31", "MXN")
    assert not any(sent.queries for sent in returns[:4])
    return [found(sent) for sent in returns[4:]]


def at(name, row=0):
    return str(clean(1).place(name, row))


def test_the_study_takes_the_commonest_currency():
    returns = [company(n, currency=code) for n, code in enumerate(["USD", "MXN", "MXN", None])]
    assert usual(returns, "currency") == "MXN"
    assert usual([], "currency") is None


def test_another_date_or_currency():
    assert screen(company(5, valuation_date="2011-09-30"), company(6, currency="USD")) == [
        [("OTHER_DATE", at("valuation_date"))],
        [("OTHER_CURRENCY", at("currency"))],
    ]


@pytest.mark.parametrize("units", [1, 1_000_000])
def test_the_wrong_units_throughout(units):
    assert screen(company(5, units=units)) == [[("OTHER_SIZE", at("units"))]]


def test_one_section_a_thousand_times_too_small():
    inputs = dict(clean(1).inputs)
    scaled("real_flows", "received", 0.001)(inputs)
    ((query,),) = screen(company(5, real_flows=inputs["real_flows"]))
    assert query[0] == "OUT_OF_PROPORTION"


@pytest.mark.parametrize("units", [1.0, 1e6])
def test_one_slip_among_three_casts_no_doubt_on_the_others(units):
    returns = [sketch(inputs_of(n) | ({"units": units} if n == 1 else {})) for n in (1, 2, 3)]
    assert [len(sent.queries) for sent in screened(returns, None, "MXN")] == [1, 0, 0]


@pytest.mark.parametrize("format", [1, 2])
@pytest.mark.parametrize(
    ("seed", "companies"),
    [(2, 2), (3, 3), (4, 3), (5, 8), pytest.param(6, 280, marks=pytest.mark.slow)],
)
def test_other_sound_markets_raise_nothing(seed, companies, format):
    returns = [sketch(inputs_of(n + 1, seed, format)) for n in range(companies)]
    assert [q.text for sent in screened(returns, None, "MXN") for q in sent.queries] == []


def test_a_return_that_cannot_be_tested_stops_no_other():
    [[(reason, _)]] = screen(company(5, triangles=clean(1).inputs["triangles"][:1]))
    assert reason == "NOT_COMPUTED"


@pytest.mark.parametrize(
    ("table", "rating", "agency", "currency", "is_queried"),
    [
        ("holdings", "AAA", None, "MXN", True),
        ("holdings", "AAA", None, "EUR", False),
        ("holdings", "AAA", "National scale", "MXN", False),
        ("deposits", "Aaa", "Moody's", "MXN", True),
        ("deposits", "AA+", None, "MXN", True),
        ("deposits", "AA+", "Fitch", "MXN", False),
        ("deposits", "mxAAA", None, "MXN", False),
        ("counterparties", "AAA", "S&P", "MXN", True),
        ("counterparties", "AA-", None, "MXN", False),
    ],
)
def test_a_rating_too_good_to_be_global(table, rating, agency, currency, is_queried):
    inputs = inputs_of(1) | {"currency": currency}
    column(table, rating=lambda _: rating, agency=lambda _: agency)(inputs)
    doubts = [(query.excludes, "national scale" in query.text) for query in sketch(inputs).doubts]
    assert doubts == [(False, True)] * is_queried


def test_a_copy_counts_once_and_of_two_versions_neither_counts():
    copies = [company(5), replace(company(5), file="copy.xlsx")]
    versions = [
        company(6, company_name="Águila, S.A. de C.V."),
        company(7, company_name="AGUILA"),
        company(8, company_code="77"),
        company(9, company_code="77"),
    ]
    reasons = [queries[0][0] for queries in screen(*copies, *versions)]
    assert reasons == ["COPIED", "COPY", *["OTHER_VERSION"] * 4]


def test_companies_with_no_code_are_not_one_company():
    assert screen(company(5, company_code="N/A"), company(6, company_code="N/A")) == [[], []]


def test_outliers_lie_beyond_tukeys_fences():
    # The quartiles of the seven values are 2.5 and 5.5, so the fences are -2 and 10.
    assert outliers([1, 2, None, 3, 4, 5, 6, 10.5]) == [(7, 10.5, -2, 10)]
    assert outliers([1, 2, 3, 4, 5, 6, 10]) == []
    assert outliers([1, 1, 1, 100]) == []


def sentences():
    """Every sentence and label that a test of plausibility can put in a query."""
    for each in pkgutil.iter_modules(screening.__path__):
        module = importlib.import_module(f"{screening.__name__}.{each.name}")
        words = (value for name, value in vars(module).items() if name.isupper() and name[0] != "_")
        yield from (text for text in words if isinstance(text, str) and " " in text)


def test_every_query_has_its_spanish_with_no_english_detail():
    spanish, layout = translator("es"), layout_of()
    labels = [*(s.label for s in layout.settings), *(table.title for table in layout.tables)]
    for text in (*sentences(), *(reason.pattern for reason in Reason), *labels, PLAIN_AMOUNT):
        ours, theirs = (set(re.findall(r"{(\w+)}", each)) for each in (text, spanish(text)))
        assert theirs <= ours - {"detail"}
        assert ours - theirs <= {"detail", "name"}
    assert spanish.missing == []
