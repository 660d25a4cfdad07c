"""Workbooks and returns saved by each released format still give the figures that they hold.

The fixtures are never rebuilt. A new format adds a folder beside the others.
"""

import csv
import shutil
from pathlib import Path

import pytest

from tests.books.built import built
from tests.books.compare import figures, same
from xlec.books.kit.book import FORMAT_VERSION
from xlec.books.registry import template_names
from xlec.hosts.headless import recalculate
from xlec.hosts.xlsx.workbook import read_workbook

FIXTURES = Path(__file__).parent / "fixtures"
FORMATS = sorted(FIXTURES.glob("format-*"))
ACROSS_MACHINES = 1e-6  # optimisers and vectorised logarithms differ in their last digits


def saved_books(slow=()):
    return [
        pytest.param(
            path,
            id=f"{folder.name}/{path.stem}",
            marks=[pytest.mark.xdist_group(path.stem), *[pytest.mark.slow] * (path.stem in slow)],
        )
        for folder in FORMATS
        for path in sorted(folder.glob("*.xlsx"))
    ]


def test_every_template_is_kept_in_the_current_format():
    kept = (FIXTURES / f"format-{FORMAT_VERSION}").glob("*.xlsx")
    assert sorted(path.stem for path in kept) == template_names()


@pytest.mark.parametrize("path", saved_books(slow=("company", "premium-risk", "qis-comparison")))
def test_saved_template_recalculates_to_its_stored_figures(path):
    result = recalculate(path.read_bytes())
    assert (result.problems, result.value("all_checks")) == ([], True)
    if path.stem != "self-check":  # stored as not yet run; its checks hold its expected figures
        then, now = figures(result.stored), figures(result.book)
        assert [name for name in then if not same(then[name], now[name], ACROSS_MACHINES)] == []


@pytest.mark.slow
def test_a_saved_company_with_a_plan_recalculates_to_its_stored_figures():
    result = recalculate((FIXTURES / "company-with-plan.xlsx").read_bytes())
    then, now = figures(result.stored), figures(result.book)
    assert then["STRAINED_RATIO_1"]
    assert [name for name in then if not same(then[name], now[name], ACROSS_MACHINES)] == []


@pytest.mark.parametrize("path", saved_books())
def test_new_template_has_every_name_that_the_saved_one_has(path):
    then, now = read_workbook(path.read_bytes()), built(path.stem).recalculation.book
    assert (
        sorted(n for scope, n in then.names if scope is None and (None, n) not in now.names) == []
    )


def collected(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    return {(row["company"], row["measure"], row["line"]): float(row["value"]) for row in rows}


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_saved_returns_collect_to_the_same_figures(folder, run_xlec, tmp_path):
    study = folder / "study"
    options = ["--master", study / "form.xlsx", "--workers", 1]
    done = run_xlec("study", "collect", study / "returns", "-o", tmp_path / "report.xlsx", *options)
    assert done.status == 0, done.err
    then, now = collected(study / "report.csv"), collected(tmp_path / "report.csv")
    assert {key: now.get(key) for key in then} == pytest.approx(then, rel=ACROSS_MACHINES)


@pytest.mark.slow
def test_returns_of_every_format_collect_together_to_the_same_figures(run_xlec, tmp_path):
    then = {}
    for folder in FORMATS:
        shutil.copytree(folder / "study" / "returns", tmp_path / "returns" / folder.name)
        then |= collected(folder / "study" / "report.csv")
    options = ["--master", FORMATS[-1] / "study" / "form.xlsx", "--workers", 1]
    done = run_xlec("study", "collect", tmp_path / "returns", "-o", tmp_path / "all.xlsx", *options)
    assert done.status == 0, done.err
    now = collected(tmp_path / "all.csv")
    assert {key: now.get(key) for key in then} == pytest.approx(then, rel=ACROSS_MACHINES)
