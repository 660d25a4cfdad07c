"""A risk is written once, and composes: alone, beside the others, and in a study."""

import shutil
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.books.built import built
from tests.books.compare import figures, same
from tests.books.together import combine
from tests.compatibility.test_saved_workbooks import ACROSS_MACHINES, FIXTURES, collected
from xlec.books import build_template, modules, template_names
from xlec.books.files import UserFiles
from xlec.books.kit import Book
from xlec.books.kit.render import render
from xlec.books.summary import raised_warnings
from xlec.hosts.headless import recalculate, with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.intake import ReadOptions
from xlec.study import collect, write_report
from xlec.study.returns.forms import form, open_master, return_bytes
from xlec.study.returns.queries import Reason

SAVED = FIXTURES / "format-1" / "study"


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """The toy's one file, as if it lay in xlec/books/modules."""
    folder = tmp_path / "modules"
    folder.mkdir()
    shutil.copy(Path(__file__).with_name("toy_risk.py"), folder / "hail_risk.py")
    monkeypatch.setattr(modules, "__path__", [*modules.__path__, str(folder)])
    yield
    sys.modules.pop(f"{modules.__name__}.hail_risk", None)


def test_toy_risk_has_its_own_template_flag_and_words(toy, tmp_path, run_xlec):
    assert "hail-risk" in template_names()
    sample = build_template("hail-risk", language="es")
    assert (sample.headlines[0].split(), len(sample.warnings)) == (["Granizo", "80.00"], 1)
    sums = tmp_path / "sums.csv"
    sums.write_text("amount\n1.500\n3.500\n")
    options = {"sums": ReadOptions(decimal=",")}
    assert build_template("hail-risk", sums=sums, file_options=options).value("hail_capital") == 100
    flags = ["--sums", sums, "--file-option", "sums.decimal=comma"]
    done = run_xlec("new", "hail-risk", "-o", tmp_path / "hail.xlsx", *flags)
    assert (done.status, done.out.split()[:2]) == (0, ["Hail", "100.00"])


@pytest.fixture
def mixed_returns(toy, tmp_path):
    """The saved returns of format 1, and one of a later format with 50,000 thousands of crops."""
    folder = tmp_path / "returns"
    shutil.copytree(SAVED / "returns", folder)
    saved = open_master(SAVED / "form.xlsx")
    inputs = {**saved.sample(3), "crops": [["Maize", 30_000], ["Potatoes", 20_000]]}
    (folder / "new.xlsx").write_bytes(return_bytes(inputs, saved.parameters))
    return folder


@pytest.mark.slow
def test_toy_risk_is_in_the_return_and_the_report_beside_saved_returns(mixed_returns, tmp_path):
    new = (mixed_returns / "new.xlsx").read_bytes()
    without = recalculate(with_inputs(new, {"crops": []})).value("total_capital")
    book = read_workbook(new)
    assert (book.value("xlec_format"), book.value("result_hail_capital")) == (3, 1000)
    assert book.value("total_capital") == pytest.approx(without + 1000, rel=1e-12)

    (tmp_path / "form.xlsx").write_bytes(form(SAVED / "form.xlsx", {}))
    study = collect(mixed_returns, master=tmp_path / "form.xlsx")
    assert len(study.included) == 3
    assert Counter(query.reason for _, query in study.queries) == {
        Reason.SECTION_LACKING: 2,
        Reason.DOUBT: 2,  # the potatoes, and that the rest is as in format 1
    }
    rows = study.to_frame().set_index(["company", "measure", "line"])["value"]
    then = collected(SAVED / "report.csv")
    assert {key: rows[key] for key in then} == pytest.approx(then, rel=ACROSS_MACHINES)
    assert rows["Fictitious Insurer 03", "hail_capital", ""] == 1_000_000
    write_report(study, tmp_path / "report.xlsx")
    report = read_workbook((tmp_path / "report.xlsx").read_bytes())
    assert report.rows("risk_hail_capital") == [["n/a"], ["n/a"], [1_000_000]]
    assert (report.value("market_hail_capital"), report.value("all_checks")) == (1_000_000, True)


def test_an_older_master_leaves_out_a_return_whose_risk_it_would_omit(mixed_returns):
    study = collect(mixed_returns, master=SAVED / "form.xlsx")
    assert [(sent.file, query.reason) for sent, query in study.queries] == [
        ("new.xlsx", Reason.SECTION_NOT_ASKED)
    ]
    assert [sent.file for sent in study.left_out] == ["new.xlsx"]


def test_saved_returns_raise_no_query_against_todays_form(tmp_path):
    (tmp_path / "form.xlsx").write_bytes(form(SAVED / "form.xlsx", {}))
    assert collect(SAVED / "returns", master=tmp_path / "form.xlsx").queries == []


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "es"])
def test_all_modules_share_one_workbook(language):
    book = Book("together", "Total capital", language=language)
    combine(book, modules.all_modules(), UserFiles())
    result = recalculate(render(book))
    assert (result.problems, result.value("all_checks"), book.translate.missing) == ([], True, [])

    together, warnings = figures(result.book), []
    by_template = {name.replace("_", "-"): name for name in modules.module_names()}
    stated = {cell.name: cell.value for cell in book.identity.inputs}
    for template, package in by_template.items():
        prefix = f"{sys.modules[f'{modules.__name__}.{package}'].MODULE.name}_".upper()
        dated = built(template).recalculation.with_inputs(stated).book
        alone = figures(dated)
        own = [name for name in alone if prefix + name in together]
        assert len(own) > 0.7 * len(alone)
        own = [name for name in own if not name.endswith(("_CHARTED", "_LABELLED"))]  # rescaled
        assert [name for name in own if not same(alone[name], together[prefix + name])] == []
        warnings += [text.removeprefix("Warning: ") for text in raised_warnings(dated)]
    raised = raised_warnings(result.book)
    assert len(set(warnings)) <= len(raised) <= len(warnings)  # a shared table may warn once
    if language == "en":
        assert [text for text in warnings if not any(text in each for each in raised)] == []

    higher = recalculate(with_inputs(result.data, {"confidence": 0.999}))
    for name in ("premium_risk_claim_type_scr", "rates_total_capital", "default_tail_loss"):
        assert higher.value(name) > result.value(name)
