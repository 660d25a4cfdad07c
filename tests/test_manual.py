"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import xlsxwriter

from tests import validation
from xlec.catalogue.reference import reference_page
from xlec.core.rates.synthetic import synthetic_history
from xlec.hosts.headless import recalculate

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def lines(page, language, start):
    joined = "".join(blocks(page, language)).replace("\\\n", " ")
    return [line for line in joined.splitlines() if line.startswith(start)]


def pages_with(examples):
    chosen = [page for page in PAGES if examples(page)]
    return pytest.mark.parametrize("page", chosen, ids=[page.name for page in chosen])


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """An empty folder but for the synthetic files that the manual's examples name."""
    history = synthetic_history()
    rates = [["Date", *(f"{12 * tenor:g}M" for tenor in history.tenors)]]
    rates += [
        [day, *(f"{rate:.2%}" for rate in row)]
        for day, row in zip(history.dates, history.rates, strict=True)
    ]
    amounts = np.random.RandomState(1).lognormal(8, 1.2, 1200).round(2)
    claims = [["Date", "Amount"], *([f"{2019 + n % 6}-06-15", x] for n, x in enumerate(amounts))]
    deaths = ([age, f"{min(1, 1.1 ** (age - 115)):.6f}"] for age in range(20, 116))
    tables = {"rates": rates, "claims": claims, "mortality": [["age", "qx"], *deaths]}
    tables["flows"] = [["years", "amount"], [3, 500], [10, -1900], [15, 1400]]
    for name, rows in tables.items():
        (tmp_path / f"{name}.csv").write_text("".join(",".join(map(str, r)) + "\n" for r in rows))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pages_with(lambda page: lines(page, "excel", "="))
def test_formulas_compute(page, tmp_path):
    formulas = lines(page, "excel", "=")
    with xlsxwriter.Workbook(tmp_path / "page.xlsx") as workbook:
        for formula in formulas:
            workbook.add_worksheet().write_dynamic_array_formula("A1", formula)
    result = recalculate((tmp_path / "page.xlsx").read_bytes())
    assert [str(problem) for problem in result.problems] == []


@pytest.mark.slow
@pages_with(lambda page: lines(page, "sh", "xlec ") or blocks(page, "python"))
def test_commands_and_programs_run(page, desk):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    program = "\n".join(blocks(page, "python"))
    jobs = [["bash", "-c", line] for line in lines(page, "sh", "xlec ")]
    for job in [*jobs, [sys.executable, "-c", program]]:
        done = subprocess.run(job, env={**os.environ, "PATH": path}, capture_output=True, text=True)
        assert done.returncode == 0, f"{job[-1]}\n{done.stdout}{done.stderr}"


def links(page):
    """Each local link's file, and its heading or nothing."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


@cache
def anchors(page):
    text = re.sub(r"(?ms)^```.*?^```$", "", page.read_text(encoding="utf-8"))
    titles = re.findall(r"(?m)^#+ (.*)", text)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_links_lead_somewhere(page):
    assert [
        f"{path.name}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ] == []


def test_every_page_is_linked_from_another():
    linked = {path for page in PAGES for path, _ in links(page) if path != page}
    assert [page.name for page in PAGES[1:] if page not in linked] == []


def test_function_reference_is_up_to_date():
    """`python -m tests.regenerate` rewrites it."""
    assert (ROOT / "docs" / "functions.md").read_text(encoding="utf-8") == reference_page()


@pytest.mark.xdist_group("qis-comparison")
def test_validation_page_is_up_to_date():
    """`python -m tests.regenerate` rewrites it."""
    assert (ROOT / "docs" / "validation.md").read_text(encoding="utf-8") == validation.page()
