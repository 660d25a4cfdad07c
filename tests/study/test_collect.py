"""The command, on a small study."""

import csv
import statistics

import openpyxl
import pytest

from tests.study.returns import clean, filled, sample, write
from tests.study.round_figures import column, unzipped
from xlec.books.kit.render import render
from xlec.books.qis_return.sample import fictitious_insurer
from xlec.books.qis_return.sections import BALANCE_SHEET, IDENTITY
from xlec.core import limits
from xlec.hosts.headless import with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study import report
from xlec.study.collection import collect
from xlec.study.report.anonymity import anonymised
from xlec.study.returns.fields import RULES
from xlec.study.returns.forms import open_master
from xlec.study.returns.master import NOT_IN_FORCE
from xlec.study.returns.queries import Kind, Reason

pytestmark = pytest.mark.slow

FORMULA_NAME = '=HYPERLINK("x") & {Co}'
NUMBERS = (1, 2, 5, 7)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    files = {
        "a.xlsx": sample(1),
        "b.xlsx": with_inputs(sample(5), {"company_name": FORMULA_NAME}),
        "late/c.XLSX": sample(7, "es"),
        "d.xlsx": filled(2, comments=[["Secret hail"]]),
        "e.xlsx": with_inputs(
            sample(1), {"company_name": "Dollar Secret", "company_code": None, "currency": "CAD"}
        ),
        "secret.xlsx": sample(1)[:999],
        "~$a.xlsx": b"lock",
        ".~lock.a.xlsx#": b"lock",
        "secret letter.pdf": b"%PDF",
    }
    return write(tmp_path_factory.mktemp("returns"), files)


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(scope="module")
def collected(folder, cache):
    return collect(folder, cache=cache)


@pytest.fixture(scope="module")
def book(collected):
    return read_workbook(report.report_bytes(collected))


@pytest.fixture
def run(run_xlec, folder, cache, collected):
    def collect_to(output, *options):
        return run_xlec(
            "study", "collect", folder, "-o", output, "--cache", cache, "--workers", 1, *options
        )

    return collect_to


def test_totals_are_in_one_unit_and_say_whom_they_leave_out(collected, book):
    assert [sent.file for sent in collected.included] == [
        "a.xlsx",
        "b.xlsx",
        "d.xlsx",
        "late/c.XLSX",
    ]
    assets = sum(
        insurer["units"] * insurer[item]
        for insurer in map(fictitious_insurer, NUMBERS)
        for item in ("bonds", "equities", "real_estate", "recoverables", "cash", "other_assets")
    )
    assert book.value("company_assets_total") == pytest.approx(assets)
    assert book.value("all_checks") is True
    assert column(book, "left_out_why") == ["Another currency", "Unreadable file"]
    for name in ("Results", "Companies", "Risks", "Premium", "Counterparty"):
        texts = [str(value) for *_, value in book.sheets[name].cells()]
        assert any("The totals leave out: Dollar Secret; secret.xlsx." in text for text in texts)


def test_quartiles_and_weighted_rates_match_plain_arithmetic(collected, book):
    results = [sent.results for sent in collected.included]
    ratios = [each["solvency_ratio"] for each in results]
    quartiles = statistics.quantiles(ratios, method="inclusive")
    assert book.rows("spread")[0][1:] == pytest.approx([4, min(ratios), *quartiles, max(ratios)])
    assert book.rows("spread")[2][1] == 3  # the annuity office has no premium risk
    pairs = [
        (sent.results["default_rate"], sent.results["counterparty_capital"] * sent.inputs["units"])
        for sent in collected.included[:3]
    ]
    weighted = statistics.fmean(*zip(*pairs, strict=True))
    assert book.value("counterparty_qis1_rate_total") == pytest.approx(weighted)


def test_the_command_lists_queries_and_keeps_a_name_as_text(run, tmp_path):
    outcome = run(tmp_path / "report.xlsx")
    assert outcome.status == 1
    assert "secret.xlsx: Unreadable file. The file is damaged" in outcome.out
    assert f"e.xlsx (Dollar Secret) {clean(1).place('currency')}: Another currency" in outcome.out
    assert "Collecting: 6 of 6" in outcome.err
    assert "secret letter.pdf" in outcome.err
    assert "lock" not in outcome.out + outcome.err
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx")["Companies"]
    assert [cell.data_type for cell in sheet["A"] if cell.value == FORMULA_NAME] == ["s"]
    with (tmp_path / "report.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["measure"] == "total_capital"]
    assert rows[1]["company"] == f"'{FORMULA_NAME}"
    assert float(rows[0]["value"]) == 1000 * clean(1).results["total_capital"]
    assert len(rows) == 4


def test_an_anonymous_report_holds_no_insurer_s_text(run, tmp_path, book):
    run(tmp_path / "public.xlsx", "--anonymise", "--key", tmp_path / "key.csv")
    data = (tmp_path / "public.xlsx").read_bytes()
    published = unzipped(data) + (tmp_path / "public.csv").read_text(encoding="utf-8").lower()
    for word in ("secret", "fictitious", "hyperlink(", "a.xlsx", "f0001"):
        assert word not in published
    public = read_workbook(data)
    assert column(public, "company_name") == [f"Company {n}" for n in (1, 2, 3, 4)]
    assert public.value("company_qis1_total") == pytest.approx(book.value("company_qis1_total"))
    with (tmp_path / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        number = next(int(row["number"]) for row in csv.DictReader(file) if row["file"] == "a.xlsx")
    assert column(public, "company_qis1")[number - 1] == column(book, "company_qis1")[0]


def test_the_spanish_report_has_the_same_names_and_figures(collected, book):
    spanish = read_workbook(report.report_bytes(collected, "es"))
    assert [key for key in spanish.names if not key[0]] == [key for key in book.names if not key[0]]
    for name in ("company", "premium", "counterparty", "risk", "spread", "market"):
        ours, theirs = (
            [cell for row in each.rows(name) for cell in row if isinstance(cell, float)]
            for each in (book, spanish)
        )
        assert ours == theirs
    assert column(spanish, "query_kind") == ["Otra moneda", "Archivo ilegible"]


def test_every_word_of_a_report_has_its_spanish(collected):
    for each in (collected, anonymised(collected)[0]):
        spanish = report.compose(each, "es")
        render(spanish)
        labels = [found.label for section in each.layout.sections for found in section.proportions]
        patterns = [reason.pattern for reason in Reason]
        for words in (
            *patterns,
            *(kind.value for kind in Kind),
            *RULES.values(),
            *labels,
            NOT_IN_FORCE,
        ):
            spanish.translate(words)
        assert spanish.translate.missing == []


def test_an_interrupted_run_resumes_and_only_changed_returns_are_read(tmp_path):
    folder = write(tmp_path / "in", {"a.xlsx": sample(1), "b.xlsx": sample(7)})

    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        collect(folder, cache=tmp_path / "cache", progress=interrupt)
    resumed = collect(folder, cache=tmp_path / "cache")
    assert resumed.recomputed == 1
    assert resumed.returns[0].results == clean(1).results
    (folder / "a.xlsx").rename(folder / "z.xlsx")
    write(folder, {"b.xlsx": with_inputs(sample(7), {"cash": None})})
    again = collect(folder, cache=tmp_path / "cache")
    assert again.recomputed == 1
    assert [sent.file for sent in again.included] == ["z.xlsx"]


def test_a_unit_slip_is_left_out_until_it_is_accepted(folder, cache, collected, tmp_path):
    files = {sent.file: (folder / sent.file).read_bytes() for sent in collected.included}
    write(tmp_path, files | {"a.xlsx": with_inputs(sample(1), {"units": 1_000_000})})
    assert [sent.file for sent in collect(tmp_path, cache=cache).left_out] == ["a.xlsx"]
    accepted = collect(tmp_path, cache=cache, accept=["fictitious insurer 01"])
    assert not accepted.left_out
    assert [query.kind for _, query in accepted.queries] == [Kind.UNIT_SLIP]


def test_a_company_too_small_for_its_units_stays_in_with_a_warning(
    run_xlec, folder, cache, collected, tmp_path
):
    files = {sent.file: (folder / sent.file).read_bytes() for sent in collected.included}
    write(tmp_path / "in", files | {"a.xlsx": with_inputs(sample(1), {"units": 1})})
    options = "--cache", cache, "--workers", 1, "--lang", "es"
    done = run_xlec("study", "collect", tmp_path / "in", "-o", tmp_path / "r.xlsx", *options)
    named, warned = "del MCR: Fictitious Insurer 01.", "observaciones abiertas sobre sus cifras"
    assert "Posible error de unidades. En las unidades indicadas" in done.out
    assert ("En los totales: 4." in done.out, named in done.out, warned in done.err) == (True,) * 3
    book = read_workbook((tmp_path / "r.xlsx").read_bytes())
    assert warned in book.value("warnings_shown")
    assert any(named in str(value) for *_, value in book.sheets["Resultados"].cells())


def test_a_study_of_unreadable_files_still_gets_its_report(run_xlec, tmp_path):
    folder = write(tmp_path / "in", {"old.xls": b"\xd0\xcf\x11\xe0"})
    with (folder / "huge.xlsx").open("wb") as file:
        file.truncate(limits.RETURN_BYTES + 1)
    for _ in range(2):  # the second run finds the first one's report among the returns
        outcome = run_xlec("study", "collect", folder, "-o", folder / "report.xlsx", "--workers", 1)
        assert outcome.status == 1
    book = read_workbook((folder / "report.xlsx").read_bytes())
    assert column(book, "query_file") == ["huge.xlsx", "old.xls"]
    assert "too large" in column(book, "query_reason")[0]
    assert book.value("all_checks") is False


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--lang", "fr"], '"fr" is unknown'),
        (["--key", "key.csv"], "Add --anonymise"),
        (["--accept", "Nobody"], 'no return is from "Nobody"'),
        (["--master", "absent.xlsx"], "absent.xlsx: there is no such file"),
    ],
)
def test_bad_options_are_refused_and_nothing_is_written(run, tmp_path, options, message):
    outcome = run(tmp_path / "report.xlsx", *options)
    assert outcome.status == 2
    assert message in outcome.err
    assert not list(tmp_path.iterdir())


def test_a_return_is_never_written_over(run, folder):
    outcome = run(folder / "a.xlsx")
    assert (outcome.status, (folder / "a.xlsx").read_bytes()) == (2, sample(1))


def test_a_folder_with_no_returns_is_refused(run_xlec, tmp_path):
    for folder, message in ((tmp_path, "holds no .xlsx"), (tmp_path / "absent", "not a folder")):
        outcome = run_xlec("study", "collect", folder, "-o", tmp_path / "report.xlsx")
        assert outcome.status == 2
        assert message in outcome.err


def test_a_company_with_no_risk_is_named_beside_the_totals(tmp_path):
    kept = (*IDENTITY.names, *BALANCE_SHEET.names)
    inputs = {name: fictitious_insurer(1)[name] for name in kept}
    folder = write(tmp_path, {"a.xlsx": with_inputs(open_master(None).data, inputs)})
    collected = collect(folder, accept=["a.xlsx"])
    cells = read_workbook(report.report_bytes(collected, "es")).sheets["Resultados"].cells()
    assert any("del mercado: Fictitious Insurer 01." in str(value) for *_, value in cells)
