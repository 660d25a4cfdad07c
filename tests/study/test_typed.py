"""Dashes, "n/a" and currency signs, as people type them in a return."""

import pytest

from tests.study.returns import clean, sample
from xlec.books.modules.non_life_formula.in_return import lines_in
from xlec.books.qis_return.faults import standardised
from xlec.books.qis_return.layout import layout_of
from xlec.books.qis_return.sections import TIERS
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study.returns.reading import read_inputs


@pytest.fixture(scope="module")
def book():
    return read_workbook(sample(1))


@pytest.fixture
def read(book):
    """Types into the workbook as it lies in memory, which is far quicker than saving it."""
    before = []

    def with_cells(**cells):
        for name, value in cells.items():
            at = book.area(name).corner
            column = book.sheets[at.sheet].columns.setdefault(at.column, {})
            before.append((column, at.row, column.get(at.row)))
            column[at.row] = value
        return read_inputs(book, layout_of())

    yield with_cells
    for column, row, value in reversed(before):
        column[row] = value
        if value is None:
            del column[row]


def reasons(sent):
    return [query.reason.name for query in sent.queries]


@pytest.mark.parametrize(
    ("text", "currency", "amount"),
    [
        ("-", "MXN", 0),
        (" $ – ", "MXN", 0),
        ("$1,234", "MXN", 1234),
        ("$ 1,234,567.50", "MXN", 1_234_567.5),
        ("MX$1,234.00 M.N.", "MXN", 1234),
        ("1234 pesos", "MXN", 1234),
        ("US$ 900", "USD", 900),
        ("1.234,50 €", "EUR", 1234.5),
        ("$1.234.567", "CLP", 1_234_567),
    ],
)
def test_an_amount_is_read_as_it_is_meant(read, text, currency, amount):
    sent = read(real_estate=text, currency=currency)
    assert (sent.inputs["real_estate"], sent.queries) == (amount, ())


@pytest.mark.parametrize(
    ("text", "currency", "reason"),
    [
        ("€900", "MXN", "OTHER_SIGN"),
        ("US$900", "MXN", "OTHER_SIGN"),
        ("USD $900", "MXN", "OTHER_SIGN"),
        ("900 UDIS", "MXN", "OTHER_SIGN"),
        ("$900", "EUR", "OTHER_SIGN"),
        ("$1.234", "CLP", "NOT_VALID"),
        ("1.234", "EUR", "NOT_VALID"),
        ("39%", "MXN", "NOT_VALID"),
        ("N/D", "MXN", "NOT_VALID"),
        ("#N/A", "MXN", "NOT_VALID"),
        ("$1.5m", "MXN", "NOT_VALID"),
        ("($900)", "MXN", "NOT_VALID"),
    ],
)
def test_an_amount_in_doubt_keeps_the_return_out(read, text, currency, reason):
    sent = read(real_estate=text, currency=currency)
    assert (sent.inputs["real_estate"], reasons(sent)) == (None, [reason])
    assert sent.queries[0].excludes


@pytest.mark.parametrize("text", ["n/a", "N/C", "N.A.", "No aplica"])
def test_not_applicable_is_a_zero_that_is_shown(read, text):
    sent = read(real_estate=text, equities=text)
    assert (sent.inputs["real_estate"], reasons(sent)) == (0, ["TAKEN_AS_ZERO"])
    assert not sent.queries[0].excludes


@pytest.mark.parametrize("text", ["-", "N/C", "n/a"])
def test_a_mark_is_no_cover_no_rating_and_no_code(read, text):
    sent = read(lines_retention=text, lines_limit=text, counterparties_rating=text)
    assert not sent.queries
    assert sent.inputs["lines"] == clean(1).inputs["lines"]
    assert sent.inputs["counterparties"][0][1] == "NR"
    assert read(company_code=text).code == ""


def test_a_row_of_marks_is_no_row(read):
    sent = read(annuities_age="-", annuities_sex="n/a", annuities_amount="-")
    assert (sent.inputs["annuities"], sent.queries) == (clean(1).inputs["annuities"][1:], ())


def test_a_mark_is_no_age(read):
    assert reasons(read(annuities_age="-")) == ["NOT_VALID"]


def test_a_needed_section_of_dashes_is_one_of_zeros(read):
    nil = dict.fromkeys(("catastrophe_loss", "life_term", *TIERS.keys), "-")
    sent = read(**nil)
    assert ({sent.inputs[name] for name in nil}, sent.queries) == ({0}, ())
    assert reasons(read(catastrophe_loss="N/C")) == ["TAKEN_AS_ZERO"]


@pytest.mark.parametrize(
    ("listed", "typed", "read"),
    [
        ([("Motor", "Automóviles")], "AUTOS", "Motor"),
        (
            [("Third-party liability", "RC general")],
            "third party liability",
            "Third-party liability",
        ),
        ([("Motor", "Camiones"), ("Cars", "Automóviles")], "Automóviles", "Cars"),
        ([("Motor", "Camiones"), ("Cars", "Automóviles")], "Autos", "Autos"),  # either, so refused
        ([("Incendio", "Incendio")], "Fire", "Incendio"),
    ],
)
def test_a_line_is_found_on_the_supervisors_list(listed, typed, read):
    inputs = {"tier2": 0.0, "lines": [[typed, *[None] * 11]], "volumes": [[typed, *[None] * 6]]}
    found = standardised(layout_of(), inputs, lines_in(listed))
    assert (found["lines"][0][0], found["volumes"][0][0]) == (read, read)
