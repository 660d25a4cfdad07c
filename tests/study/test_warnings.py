"""Defaults that do not suit a study are warnings, on the form and on the report."""

import hashlib
from datetime import date

import pytest

from tests.compatibility.test_saved_workbooks import FIXTURES
from tests.study.returns import FIRST_FORM, first_format, sample, write
from xlec.books.kit.parameters import OTHER_REGIME
from xlec.books.qis_return.sample import fictitious_insurer
from xlec.books.summary import raised_warnings
from xlec.hosts.headless import recalculate, with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study import collect
from xlec.study.report import report_bytes
from xlec.study.returns.forms import form, open_master, return_bytes
from xlec.study.returns.master import NOT_IN_FORCE
from xlec.study.returns.queries import Kind, Reason

pytestmark = pytest.mark.slow
MEXICAN = "nominal curves are Mexico's of December 2011"


def filled(folder, master, **changes):
    own = open_master(master)
    inputs = {**own.sample(2), "company_name": "Seguros del Norte", **changes}
    folder.mkdir()
    (folder / "a.xlsx").write_bytes(own.recompute(inputs).data)
    return folder


def test_mexican_curves_in_a_euro_study(run_xlec, tmp_path):
    master, report = tmp_path / "form.xlsx", tmp_path / "report.xlsx"
    done = run_xlec("study", "form", "--date", "2026-12-31", "--currency", "EUR", "-o", master)
    assert MEXICAN in done.err
    assert MEXICAN in read_workbook(master.read_bytes()).value("warnings_shown")
    returns = filled(tmp_path / "returns", master)
    done = run_xlec("study", "collect", returns, "-o", report, "--master", master, "--workers", 1)
    assert (done.status, MEXICAN in done.err) == (0, True)
    book = read_workbook(report.read_bytes())
    assert MEXICAN in book.value("warnings_shown")
    digest = hashlib.sha256((returns / "a.xlsx").read_bytes()).hexdigest()
    assert [f"Read a.xlsx (SHA-256 {digest})."] in book.rows("Audit!A1:A40")


def test_a_study_with_its_own_curves_and_reviewed_correlations_has_no_warning(tmp_path):
    settings = {"study_date": "2026-12-31", "study_currency": "EUR", "parameters_reviewed_by": "Us"}
    data = form(None, settings)
    book = read_workbook(data)
    curves = {
        name: [[row[0], *(rate + 0.001 for rate in row[1:])] for row in book.rows(name) if row[0]]
        for name in ("nominal_curves", "real_curves")
    }
    master = tmp_path / "form.xlsx"
    master.write_bytes(recalculate(with_inputs(data, curves)).data)
    assert raised_warnings(read_workbook(master.read_bytes())) == [
        "Warning: The mortality table is synthetic."
    ]
    returns = filled(tmp_path / "returns", master)  # an insurer with no annuities
    assert read_workbook((returns / "a.xlsx").read_bytes()).value("warning_count") == 0
    assert collect(returns, master=master).warnings == ()


def test_a_line_whose_premium_exceeds_its_quantile_is_floored_and_queried(tmp_path):
    # Ten claims of about 1,000 a year stay far under a premium of 40,000.
    motor = ["Motor", 40_000, 10, None, 10, None, "gamma(4, 250)", None, None, None]
    fire = ["Fire", 10_000, *motor[2:]]
    data = with_inputs(
        first_format(2), {"lines": [motor, fire], "valuation_date": date(2026, 12, 31)}
    )
    study = collect(write(tmp_path, {"a.xlsx": data}), master=FIRST_FORM, accept=["a.xlsx"])
    [(sent, query)] = [pair for pair in study.queries if pair[1].kind is not Kind.STORED_RESULT]
    assert (query.reason, study.included) == (Reason.DISAGREES, [sent])
    assert query.cell == sent.place("lines_risk_premium").cell
    report = read_workbook(report_bytes(study))
    assert report.rows("by_line_qis1")[0] == [0]
    assert report.value("premium_qis1_total") == pytest.approx(report.value("risk_premium_total"))


def test_one_form_is_one_edition_in_every_language_and_with_any_data():
    editions = {
        read_workbook(data).value("xlec_edition")
        for data in (open_master(None).data, return_bytes(fictitious_insurer(4), {"seed": 7}, "es"))
    }
    assert len(editions) == 1


def test_a_regime_that_is_not_in_force_is_a_warning_on_the_form_and_the_report(tmp_path):
    master = tmp_path / "form.xlsx"
    master.write_bytes(form(None, {"study_date": "2027-12-31", "regime": "2027"}))
    assert f"Warning: {OTHER_REGIME}" in raised_warnings(read_workbook(master.read_bytes()))
    assert NOT_IN_FORCE in collect(filled(tmp_path / "returns", master), master=master).warnings


@pytest.mark.parametrize("age", ["first form", "edition cleared"])
def test_a_headline_typed_over_is_queried_in_a_return_with_other_formulas(tmp_path, age):
    saved = FIXTURES / "format-1/study/returns/fictitious-01.xlsx"
    data = saved.read_bytes() if age == "first form" else sample(1)
    cleared = {} if age == "first form" else {"xlec_edition": None}
    (tmp_path / "a.xlsx").write_bytes(with_inputs(data, {"Results!D5": 2.5, **cleared}))
    queries = [q for _, q in collect(tmp_path).queries if q.kind is not Kind.CHANGED_PARAMETER]
    assert [(q.kind, q.cell) for q in queries] == [(Kind.OVERWRITTEN_FORMULA, "D5")]
