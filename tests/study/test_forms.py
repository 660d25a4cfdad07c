import io

import numpy as np
import openpyxl
import pytest

from tests.study.returns import clean, place, sample, write
from xlec.books.files import UserFiles
from xlec.books.kit.render import input_names
from xlec.books.qis_return.layout import layout_of
from xlec.books.registry import compose
from xlec.core.rates.synthetic import synthetic_history
from xlec.hosts.headless import with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study.collection import collect
from xlec.study.returns.forms import open_master
from xlec.study.returns.parameter_files import from_files


def test_every_cell_that_can_be_typed_in_is_collected_or_compared():
    layout = layout_of()
    known = (*layout.defaults, *(name for section in layout.sections for name in section.names))
    assert all(name.startswith(known) for name in input_names(compose("qis-return")))


@pytest.mark.slow
def test_parameters_are_set_once_handed_out_and_collected_against(run_xlec, tmp_path):
    draft, form = tmp_path / "draft.xlsx", tmp_path / "form.xlsx"
    draft.write_bytes(with_inputs(sample(1), {"cost_of_capital": 0.03}))
    options = ["--date", "2026-12-31", "--currency", "eur", "--set", "regime=2015", "--lang", "es"]
    assert run_xlec("study", "form", "-o", form, "--from", draft, *options).status == 0
    book = read_workbook(form.read_bytes())
    names = ("cost_of_capital", "regime", "currency", "company_name", "bonds")
    assert [book.value(name) for name in names] == [0.03, "2015", "EUR", None, None]
    sheets = openpyxl.load_workbook(io.BytesIO(form.read_bytes()))
    assert sheets["Parámetros"].protection.sheet
    assert sheets["Parámetros"][book.area("regime").cells].protection.locked

    folder = tmp_path / "returns"
    run_xlec("study", "sample", folder, "--companies", 1, "--master", form, "--workers", 1)
    assert read_workbook(next(folder.iterdir()).read_bytes()).value("xlec_language") == "es"
    write(folder, {"old form.xlsx": sample(7)})
    ours, old = collect(folder, master=form).returns
    assert not ours.queries
    assert ours.results["risk_adjustment"] == pytest.approx(clean(1).results["risk_adjustment"] / 2)
    changed = {query.fields["label"] for query in old.queries if query.reason.name == "PARAMETER"}
    assert changed == {"Valuation date", "Currency", "Interest-rate stress", "Cost of capital"}
    assert any('is "", but the study\'s is 2026-12-31.' in query.text for query in old.queries)
    assert {"OTHER_DATE", "OTHER_CURRENCY"} <= {query.reason.name for query in old.queries}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--set", "confidence=99.5"], "write 99.5% or 0.995"),
        (["--set", "colour=red"], '"colour" is unknown'),
        (["--set", "real_nominal_correlation=81.6"], "is 81.6, but must lie from -1 to 1"),
        (["--set", "seed"], "has no value"),
        (["--date", "01/02/2026"], "read only one way"),
        (["--currency", "pesos"], "three letters"),
    ],
)
def test_a_form_with_a_bad_parameter_is_not_written(run_xlec, tmp_path, options, message):
    outcome = run_xlec("study", "form", "-o", tmp_path / "form.xlsx", *options)
    assert outcome.status == 2
    assert message in outcome.err
    assert not list(tmp_path.iterdir())


def test_samples_replace_no_file(run_xlec, tmp_path):
    write(tmp_path, {"fictitious-01.xlsx": b"mine"})
    outcome = run_xlec("study", "sample", tmp_path, "--companies", 1, "--workers", 1)
    assert outcome.status == 2
    assert (tmp_path / "fictitious-01.xlsx").read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("name", "row", "cells", "message"),
    [
        ("real_curves", 20, [["40Y", 0.03]], "no data lies outside a table"),
        ("real_curves_up1", 0, 0.002, "on either side of the base"),
        ("life_correlation", 0, None, "life_correlation is blank"),
    ],
    ids=["past the table", "a shift for a rate", "blank"],
)
def test_a_draft_with_a_slip_is_refused(run_xlec, tmp_path, name, row, cells, message):
    draft = tmp_path / "draft.xlsx"
    draft.write_bytes(with_inputs(sample(1), {str(place(sample(1), name, row)): cells}))
    outcome = run_xlec("study", "form", "-o", tmp_path / "form.xlsx", "--from", draft)
    assert outcome.status == 2
    assert message in outcome.err


@pytest.fixture
def files(tmp_path):
    curve = "tenor,spot\n" + "".join(f"{t},{3 + t / 100}%\n" for t in range(1, 41))
    deaths = "".join(f"{age},{min(1, 0.01 * 1.1 ** (age - 60)):.5f}\n" for age in range(60, 111))
    texts = {
        "curve.csv": curve,
        "deaths.csv": f"age,qx\n{deaths}",
        "ramos.csv": "Ramo;Segmento;Sigma de primas\nAutos;5;9%\nTerremoto;incendio;\nAgrícola;;\n",
    }
    return write(tmp_path, {name: text.encode() for name, text in texts.items()})


@pytest.mark.slow
def test_a_form_takes_its_curve_mortality_and_lines_from_files(run_xlec, files):
    form, folder = files / "form.xlsx", files / "returns"
    options = ["--curve", files / "curve.csv", "--mortality", files / "deaths.csv"]
    options += ["--lines", files / "ramos.csv", "--date", "2026-12-31", "--currency", "EUR"]
    done = run_xlec("study", "form", "-o", form, *options)
    assert done.status == 0, done.err
    assert "PCA shocks are Mexico's of December 2011" in done.err
    assert "count as miscellaneous: Agrícola" in done.err
    master = open_master(form)
    curves = {row[0]: row[1:3] for row in master.table("nominal_curves")}
    # Parsons and Lo's Figure 7 has 6.76% at ten years, and 9.4815% under PC1+.
    assert curves["10Y"] == pytest.approx([0.031, 0.031 + 0.094815 - 0.0676])
    assert master.table("mortality")[0] == [60, 0.01, 0.01]
    assert [row[2:] for row in master.table("study_lines")] == [
        [5, 0.09, 0.08],
        [7, 0.08, 0.1],
        [12, 0.13, 0.2],
    ]
    run_xlec("study", "sample", folder, "--companies", 1, "--master", form, "--workers", 1)
    study = collect(folder, master=form)
    assert set(study.included[0].results["by_line"]) == {"Autos", "Terremoto", "Agrícola"}
    assert [words for words in study.warnings if "Files read" in words]
    assert not [
        words for words in study.warnings if "nominal curves" in words or "mortality t" in words
    ]


def test_shocks_from_a_history_are_its_principal_components_up_to_the_study_s_date(tmp_path):
    history = synthetic_history()
    days, day = history.known_dates(), history.known_dates()[-13].item()
    rows = [
        f"{when},{','.join(map(str, rates))}"
        for when, rates in zip(days, history.rates, strict=True)
    ]
    header = f"date,{','.join(f'{tenor:g}Y' for tenor in history.known_tenors())}"
    (tmp_path / "rates.csv").write_text("\n".join([header, *rows]))
    read, _ = from_files(UserFiles(history=tmp_path / "rates.csv"), {"study_date": day})
    curves = np.array([row[1:] for row in read["nominal_curves"]])
    assert curves[:, 0] == pytest.approx(history.rates[-13])
    # Three components hold nearly all the variance, so they give about each rate's own quantile.
    yearly = np.diff(history.rates[:-12], axis=0).std(axis=0) * 12**0.5
    moves = np.linalg.norm(curves[:, 1:4] - curves[:, 4:], axis=1) / 2
    assert moves == pytest.approx(2.576 * yearly, rel=0.35)
    assert [row[-1] for row in read["sources"]] == [None]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("line\nFire\nFIRE\n", "another line's"),
        ("line,segment\nFire,40\n", "is no line of Solvency II"),
        ("line\n" + "".join(f"Line {letter}\n" for letter in "ABCDEFGHIJKLMNOPQRSTU"), "1 to 20"),
    ],
    ids=["twice", "segment", "too many"],
)
def test_a_bad_list_of_lines_is_refused(run_xlec, tmp_path, text, message):
    (tmp_path / "lines.csv").write_text(text)
    done = run_xlec("study", "form", "-o", tmp_path / "f.xlsx", "--lines", tmp_path / "lines.csv")
    assert (done.status, message in done.err) == (2, True), done.err


@pytest.mark.slow
def test_a_blank_form_has_no_chart_and_a_filled_one_has():
    def charts(data):
        return sum("charts/chart" in name for name in read_workbook(data).package.names)

    assert (charts(open_master(None).data), charts(sample(1))) == (0, 1)
