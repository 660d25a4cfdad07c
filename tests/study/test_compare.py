"""Two reports side by side."""

from dataclasses import replace

import pytest

from tests.study.round_figures import EIGHT, collected, column, company, eight
from xlec.books.kit.render import render
from xlec.core.errors import InputError
from xlec.hosts.headless import with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study import compare, write_report
from xlec.study.report.compared import DISCLOSES, Compared
from xlec.study.report.comparison import compose_comparison


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """In B, Alfa has gone and the far larger Izote has come. Every other SCR is 10% higher."""
    folder = tmp_path_factory.mktemp("rounds")
    later = [
        company(name, premiums, funds, current, *(1.1 * each for each in capitals))
        for name, (premiums, funds, current, *capitals) in reversed(EIGHT.items())
        if name != "Alfa"
    ]
    later[0].inputs["company_name"] = "Huizache Vida"  # renamed, under its old code
    later[1].inputs["cash"] = 1.0
    later.append(company("Izote", 900, 5000, 700, 1000, 1000, 1000))
    write_report(collected(eight()), folder / "a.xlsx")
    write_report(collected(later, parameters={"confidence": 0.999}), folder / "b.xlsx", "es")
    return folder / "a.xlsx", folder / "b.xlsx"


@pytest.fixture(scope="module")
def compared(reports):
    return compare(*reports)


def test_companies_in_one_round_do_not_move_the_change(reports, run_xlec, tmp_path):
    done = run_xlec("study", "compare", *reports, "-o", tmp_path / "c.xlsx")
    assert done.status == 0
    for words in (
        "400 to 440 (+10.0%)",
        "Only in a.xlsx: Seguros Alfa",
        "confidence: 99.5% to 99.9%",
        "under another name: Seguros Huizache → Huizache Vida.",
    ):
        assert words in done.out
    book = read_workbook((tmp_path / "c.xlsx").read_bytes())
    assert book.value("all_checks") is True
    assert column(book, "both_qis1_change") == pytest.approx([0.1] * 7)
    assert book.value("both_qis1_ratio_b_total") == pytest.approx(559.6 / 440)
    assert column(book, "bridge_scr") == pytest.approx([500, -100, 40, 1000, 1440])
    assert book.rows("risk")[0][1:4] == pytest.approx([200, 220, 0.1])  # market risk
    assert book.value("qis1_move_diversification_total") == pytest.approx(-8)
    assert book.rows("below")[0][2:6] == pytest.approx([2, 5.4, 3, 10 + 10.4 + 2])
    assert column(book, "both_qis1_inputs") == ["Same", "Changed", *["Same"] * 5]
    assert (column(book, "differing_a"), column(book, "differing_b")) == (["99.5%"], ["99.9%"])
    texts = [value for *_, value in book.sheets["Results"].cells()]
    assert "Fell below 100%: Seguros Delta." in texts


def test_two_publications_that_differ_by_one_company_would_disclose_it(compared):
    a = compared.a
    for kept, discloses in ((8, False), (7, True), (6, True), (5, False)):
        said = Compared(a, replace(a, companies=a.companies[:kept])).lines()
        assert (DISCLOSES in said) == discloses


@pytest.fixture
def slipped(compared):
    """A year later, Alfa gives thousands as units, Bravo its old figures, and Cedro has grown."""
    a = compared.a
    scales = zip(a.companies, (0.001, 1, 1.2), strict=False)
    later = [company._replace(assets=company.assets * scale) for company, scale in scales]
    return Compared(
        replace(a, companies=a.companies[:4]), replace(a, date="2027-12-31", companies=later)
    )


def test_a_slip_of_units_and_old_figures_are_warnings(slipped):
    warnings = [line.rpartition(": ")[2] for line in slipped.lines() if line.startswith("Warning")]
    assert warnings == ["Seguros Alfa.", "Seguros Bravo."]


def test_every_word_has_its_spanish(compared, slipped):
    assert not {*slipped.lines()} & {*slipped.lines("es")}
    for each in (compared, slipped):
        book = compose_comparison(each, "es")
        render(book)
        assert book.translate.missing == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"currency": "USD"}, "one currency"),
        ({"numbering": "K-1"}, "do not number the companies alike"),
        ({"companies": []}, "No company is in the totals of both"),
    ],
)
def test_reports_that_cannot_be_compared_are_refused(compared, change, message):
    with pytest.raises(InputError, match=message):
        Compared(compared.a, replace(compared.b, **change))


def test_a_figure_typed_over_with_text_is_refused(reports, tmp_path):
    spoilt = with_inputs(reports[0].read_bytes(), {"company_qis1": [["?"], *[[1]] * 7]})
    (tmp_path / "a.xlsx").write_bytes(spoilt)
    with pytest.raises(InputError, match='company_qis1 is "\\?" for "Seguros Alfa"'):
        compare(tmp_path / "a.xlsx", reports[1])


def test_a_report_is_never_written_over(reports, run_xlec):
    done = run_xlec("study", "compare", *reports, "-o", reports[0])
    assert (done.status, "is report A" in done.err) == (2, True)
