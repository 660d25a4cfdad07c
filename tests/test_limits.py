"""Input past a limit is refused at little cost, and the growth below it is benchmarked."""

import fnmatch
import re
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.bench_growth import JOBS
from xlec.catalogue.registry import entries
from xlec.core import limits

CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (10**9, 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (90, 90))
from xlec import call
from xlec.cli.main import main
from xlec.core.limits import *
ANNUITIES = [[98, "F", 1000]], [[98, 0.5], [99, 0.5], [100, 1]], 0.03, "", "", "", ""
BALANCE = "2025-12-31", [["tenor", "EUR"], [1, 0.03]], "EUR"
DEATHS = [[98, 0.5], [99, 1]], 0.03
SIMULATION = "lognormal(8, 1)", "", "", "", "", "", ""
"""
CALLS = {
    "HISTORY_DATES": '"PCA_SCENARIOS", [[0.01 + n % 7 / 1e3] * 3 for n in range(PAST)], 0.02',
    "TENORS": '"PCA_SCENARIOS", [[0.01 + n % 7 / 1e3] * PAST for n in range(30)], 0.02',
    "CLAIMS": '"FIT_SEVERITY", [1.5] * PAST',
    "LINES": '"LISTING_FIT", [[2024, 5, f"line {n}"] for n in range(PAST)]',
    "LAYERS": '"PREMIUM_PROGRAMME", 0, [["retention", "limit"]] '
    '+ [[n + 1, 1] for n in range(PAST)], 1, "gamma(2, 5)"',
    "RUNS": '"SIM_PREMIUM_SCR", 0, 1, *SIMULATION, PAST',
    "SIMULATED_CLAIMS": '"SIM_PREMIUM_SCR", 0, 1.01 * PAST / 1e4, *SIMULATION, 1e4',
    "COUNTERPARTIES": '"COUNTERPARTY_SCR", [1] * PAST, [0] * PAST, ["A"] * PAST',
    "CORRELATION_SIZE": '"AGGREGATE_EC", [1.0] * PAST, [[1.0] * PAST] * PAST',
    "TREE_NODES": '"CAPITAL_TREE", [["top", "", "", "sum"]] '
    '+ [[f"r{n}", "top", 1, ""] for n in range(PAST)]',
    "TREE_DEPTH": '"CAPITAL_TREE", [[f"r{n}", f"r{n - 1}" if n else "", "", "sum"] '
    'for n in range(PAST)] + [["leaf", f"r{PAST - 1}", 1, ""]]',
    "TRIANGLE_PERIODS": '"RESERVE_BEL", [[1.0] * (PAST - n) + [None] * n for n in range(PAST)]',
    "RESAMPLED_CELLS": '"SIM_RESERVE_SCR", [[1.0] * (40 - n) + [None] * n for n in range(40)], '
    '"ultimate", "", PAST // 800',
    "SCENARIOS": '"RUNOFF_STUDY", 1, *ANNUITIES, [["scenarios", PAST]]',
    "PROJECTION_YEARS": '"RUNOFF_STUDY", 1, *ANNUITIES, [["years", PAST]]',
    "LISTING_YEARS": '"LISTING_FIT", [[2025 - n, 5 + n] for n in range(PAST)]',
    "POLICY_CLASSES": '"PREMIUM_SCR", 0, 1, *SIMULATION, [["deductible"]] '
    "+ [[n + 1] for n in range(PAST)]",
    "ASSETS": '"ASSET_TABLE", [["class", "value"]] + [["cash", 1.0]] * PAST, *BALANCE',
    "SERIES": '"INDEX_CORRELATION", [["2025-12-31"] + [1.0] * PAST] * 20',
    "JOINT_RISKS": '"SIM_AGGREGATE_EC", [1.0] * PAST, 0.25, "normal"',
    "MODEL_POINTS": '"LIFE_BEL", [["age", "sex", "annuity"]] + [[98.0, "F", 1.0]] * PAST, *DEATHS',
    "LIFE_GROUPS": '"LIFE_GROUPS", [["age", "sex", "annuity", "group"]] '
    '+ [[98, "F", 1, f"g{n}"] for n in range(PAST)], *DEATHS',
    "REGIONS": '"SF_NP_PROPERTY_SCR", [1.0] * PAST, [f"zone {n}" for n in range(PAST)]',
    "PLAN_STRESSES": '"ORSA_STRESSES", [["tier1", 9]], [["tax_rate"], [0]], [["name", "loss"]] '
    '+ [[f"s{n}", 1] for n in range(PAST)]',
    "TABLE_ROWS": '"GLOBAL_RATING", ["A"] * PAST, 3',
    "RESULT_CELLS": '"XLEC_PAD", 1, PAST, 1',
}
capped = pytest.mark.skipif(sys.platform != "linux", reason="needs limits on memory and time")


def run_capped(code):
    return subprocess.run([sys.executable, "-c", CAPPED + code], capture_output=True, text=True)


@capped
@pytest.mark.slow
def test_a_call_past_a_limit_is_refused_naming_it():
    calls = (f"PAST = {x} + 1; print(str(call({cells}))[:300])" for x, cells in CALLS.items())
    done = run_capped("\n".join(calls))
    assert done.returncode == 0, done.stdout + done.stderr
    for limit, shown in zip(CALLS, done.stdout.splitlines(), strict=True):
        assert shown.startswith("CellError(code='#NUM!'"), (limit, shown)
        assert f"{getattr(limits, limit):,}" in shown


@capped
@pytest.mark.slow
@pytest.mark.parametrize("command", ["read rates", "read claims", "recalc", "verify"])
def test_a_file_past_the_limit_is_refused_unread(command, tmp_path):
    path = tmp_path / "huge.xlsx"
    with path.open("wb") as file:
        file.truncate(10 * limits.FILE_BYTES)
    done = run_capped(f"main({[*command.split(), str(path)]!r})")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert "limit" in done.stderr


def test_the_manual_states_every_limit():
    page = (Path(__file__).parents[1] / "docs" / "limits.md").read_text(encoding="utf-8")
    rows = [line.split(" | ") for line in page.splitlines() if line.endswith("` |")]
    stated = {name.strip("` |"): int(value.replace(",", "")) for _, value, name in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


# Functions that take a range, and whose work does not grow with it past a few hundred cells.
OF_BOUNDED_SIZE = {
    "a curve has few tenors": "BOOTSTRAP_SPOT SMITH_WILSON* SF_*_SHOCK SF_EXTRAPOLATE SF_LLFR",
    "a path has 150 years at most": "FORWARD_BEL COC_RA CARRIER_RA RA_CONFIDENCE SF_RISK_MARGIN "
    "SF_SIMPLE_MORTALITY SF_USP_SIGMA* SF_USP_REVISION*",
    "it has fixed rows": "SF_OPERATIONAL* SF_OTHER_CATASTROPHE_SCR SF_BSCR "
    "SF_ADJUSTMENT_TP SF_SCR*",
    "it has one row for each country": "SF_ACCIDENT_CONCENTRATION_SCR",
    "a matrix to repair has 200 risks at most": "NEAREST_CORRELATION CORRELATION_REPAIR",
    "it takes 20 lines at most, in a fixed number of runs": "RESERVE_LINES_DISTRIBUTION",
}


def test_every_function_whose_work_grows_is_in_a_family_of_the_growth_benchmark():
    patterns = [*(job.family for job in JOBS), *OF_BOUNDED_SIZE.values()]
    patterns = " ".join(patterns).split()
    assert [x for x in patterns if not fnmatch.filter(entries(), x)] == []
    covered = {name for pattern in patterns for name in fnmatch.filter(entries(), pattern)}
    takes_range = re.compile("table|row|matri|range|history|triangle|cells")
    growing = {
        name
        for name, entry in entries().items()
        if any(takes_range.search(argument.kind.description) for argument in entry.arguments)
    }
    assert growing - covered == set()
