"""Each main job at ten times its usual size: neither time nor memory may grow faster than it."""

import gc
import tracemalloc
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

import xlec
from benchmarks.bench_bonds import balance_sheet
from benchmarks.bench_reserve import triangle
from benchmarks.harness import Figure, best_times
from tests.catalogue.full_calls import full_call
from tests.core.life.loops import MORTALITY, cells, random_book
from xlec.books.kit import Book, Column, Table
from xlec.books.kit.render import render
from xlec.catalogue.registry import find
from xlec.core.cache import forget_all
from xlec.hosts.headless import recalculate

Job = Callable[[], object]
MOST_GROWTH = 12
NAMING = ("issuer", "name", "names")
draws = np.random.default_rng(1)


def called(name: str, *cells: object) -> Job:
    job = partial(xlec.call, name, *cells)
    if isinstance(result := job(), xlec.CellError):
        raise RuntimeError(result.reason)
    return job


def history(dates: int) -> list[list[float]]:
    return (0.04 * np.exp(draws.normal(0, 0.003, (dates, 12)).cumsum(axis=0))).tolist()


def levels(days: int) -> list[list[float]]:
    walk = np.exp(draws.normal(0, 0.01, days).cumsum())
    return [[10_000.0 + day, level] for day, level in enumerate(walk.tolist())]


def listing(claims: int) -> list[list[object]]:
    paid = np.minimum(draws.lognormal(8, 1.2, claims) - 500, 50_000).tolist()
    rows = [[2017.0 + n % 8, amount, 500.0, 5e4] for n, amount in enumerate(paid) if amount > 0]
    return [["year", "amount", "deductible", "limit"], *rows]


def panel(names: int) -> list[list[object]]:
    ratings = draws.choice(["AA", "A", "BBB", "BB"], names).tolist()
    return [draws.uniform(1, 100, names).tolist(), [0.0] * names, ratings]


def annuities(points: int) -> list[object]:
    book = [[60 + n % 30, "F", 1000.0] for n in range(points)]
    return [book, [[age, min(1, 1.1 ** (age - 115))] for age in range(50, 116)], 0.03]


def stressed_flows(rows: int) -> list[list[object]]:
    flows = [[f"P{n // 20}", n % 20, 100.0, 103.0] for n in range(rows)]
    return [["policy", "time", "base", "revision"], *flows]


def workbook(rows: int) -> Job:
    book = Book("growth", "Growth", Path(__file__).parent, "en")
    rates = Column("rate", "Rate", values=draws.uniform(0.01, 0.05, rows), input=True)
    moved = Column("moved", "Moved", formula="=TRANSFORM_RATE([@rate],0.03)")
    book.inputs.annex("Rates", Table("rates", [rates, moved]))
    return lambda: recalculate(render(book)).data


def repeated(name: str, arguments: str, rows: int, **others: object) -> Job:
    """The function's call in the tests, with these columns or tables repeated to `rows` rows."""
    cells = full_call(find(name)) | others
    for argument in arguments.split():
        given = cells[argument]
        top = int(len(given[0]) > 1)
        header = given[0] if top else [argument]
        cycled = (given[top + n % (len(given) - top)] for n in range(rows))
        cells[argument] = given[:top] + [
            [f"{x} {n}" if heading in NAMING else x for heading, x in zip(header, row, strict=True)]
            for n, row in enumerate(cycled)
        ]
    return called(name, *cells.values())


def losses(days: int) -> list[list[object]]:
    return [["date", "loss"], *levels(days)]


def monthly_losses(months: int) -> list[list[object]]:
    days = (np.datetime64("1920-01") + np.arange(months)).astype("datetime64[D]").astype(str)
    rows = zip(days.tolist(), draws.normal(size=(months, 6)).tolist(), strict=True)
    return [["date", *"abcdef"], *([day, *row] for day, row in rows)]


def lines(count: int) -> list[list[object]]:
    rows = ([f"L{n}", "mean", 50 + n, "lognormal(8, 1.2)"] for n in range(count))
    return [["line", "risk_premium", "frequency", "moderate"], *rows]


def tree(leaves: int) -> list[list[object]]:
    return [["top", "", "", "sum"], *([f"r{n}", "top", 1.0, ""] for n in range(leaves))]


def uncorrelated(cells: int) -> list[object]:
    return [[1.0] * (size := round(cells**0.5)), np.eye(size).tolist()]


def amounts(count: int) -> list[float]:
    return draws.lognormal(8, 1.2, count).tolist()


class Growth(NamedTuple):
    what: str
    family: str  # patterns of the functions that do the same work. A test holds each to one
    usual: int
    make: Callable[[int], Job]


def of(
    name: str, what: str, usual: int, cells: Callable[[int], object], family: str = ""
) -> Growth:
    return Growth(f"{what} in `{name}`", family or name, usual, lambda n: called(name, *cells(n)))


def of_rows(name: str, arguments: str, usual: int, family: str = "", **others: object) -> Growth:
    make = partial(repeated, name, arguments, **others)
    return Growth(f"rows of {arguments.split()[0]} in `{name}`", family or name, usual, make)


JOBS = (
    of(
        "PCA_SCENARIOS",
        "dates",
        5_000,
        lambda n: (history(n), 0.03, "", "daily"),
        "PCA_* *TRANSFORM_RATE",
    ),
    of("RATE_THRESHOLD_FIT", "dates", 5_000, lambda n: [history(n)], "RATE_* DATA_QUALITY"),
    of(
        "INTEREST_EC",
        "cash flows",
        10_000,
        lambda n: (
            amounts(n),
            draws.uniform(0, 30, n).tolist(),
            find("INTEREST_EC").example.arguments[2],
        ),
        "INTEREST_[BDEL]* DISCOUNT_VALUE SPOT_RATE TENOR_YEARS",
    ),
    of(
        "INTEREST_JOINT_EC",
        "dates",
        2_000,
        lambda n: (losses(n), losses(n), 1, 1, "", "daily"),
        "INTEREST_JOINT_*",
    ),
    of("ASSET_SF_SCR", "assets", 3_000, balance_sheet, "ASSET_*"),
    of_rows(
        "BOND_SPREAD", "maturities coupons nominals market_values frequencies", 2_000, "BOND_*"
    ),
    of_rows("MARKET_RISK_TABLE", "assets", 1_000, "MARKET_R* MARKET_LOSSES"),
    of(
        "MARKET_CORRELATION_TABLE",
        "months",
        120,
        lambda n: [monthly_losses(n)],
        "MARKET_CORRELATION*",
    ),
    of_rows("CREDIT_EC", "assets", 200, "CREDIT_*"),
    of("INDEX_SHOCK", "dates", 3_000, lambda n: (levels(n), "down", "worse"), "INDEX_*"),
    of_rows(
        "SF_CONCENTRATION_SCR",
        "names values steps classes solvency_ratios",
        3_000,
        "SF_CONCENTRATION_*",
        total_assets=1e8,
    ),
    of_rows(
        "SF_SPREAD_SCR",
        "values steps durations classes solvency_ratios collateral",
        2_000,
        "SF_SPREAD_*",
    ),
    of_rows("SF_EQUITY_SCR", "values types treatments falls", 2_000, "SF_EQUITY_*"),
    of_rows("SF_CURRENCY_SCR", "currencies assets liabilities", 2_000, "SF_CURRENCY_*"),
    of(
        "SF_PROPERTY_SCR",
        "amounts",
        20_000,
        lambda n: [amounts(n)],
        "SF_PROPERTY_SCR SF_INTEREST_* SF_*LAPSE* SF_SIMPLE_CATASTROPHE SF_PREMIUM_VOLUME "
        "CARRIER_VALUE DIST_CDF DIST_QUANTILE",
    ),
    of(
        "FIT_SEVERITY",
        "claims",
        20_000,
        lambda n: [amounts(n)],
        "FIT_* QQ_POINTS MEAN_EXCESS PREMIUM_BOOTSTRAP",
    ),
    of("CLAIM_SIZE_CHECKS", "claims", 20_000, lambda n: [amounts(n)], "CLAIM_*"),
    of("LISTING_FIT", "claims", 5_000, lambda n: [listing(n)], "LISTING_*"),
    of(
        "SIM_PREMIUM_SCR",
        "runs",
        15_000,
        lambda n: ("mean", 500, "lognormal(8, 1.2)", *[""] * 6, n),
        "SIM_PREMIUM_* PREMIUM_SPLIT",
    ),
    of("PREMIUM_LINES_SCR", "lines", 4, lambda n: (lines(n), 0.25), "PREMIUM_[DLNPRST]*"),
    of(
        "SIM_RESERVE_SCR",
        "runs",
        10_000,
        lambda n: (triangle(10), "one_year", "", n),
        "SIM_RESERVE_*",
    ),
    of(
        "RESERVE_TABLE",
        "amounts",
        2_000,
        lambda n: [triangle(round((2 * n) ** 0.5))],
        "RESERVE_[!L]* SF_USP_TRIANGLE*",
    ),
    of_rows("SF_SEGMENT_TABLE", "segments", 300),
    of_rows(
        "SF_PREMIUM_RESERVE",
        "segments premiums reserves regions",
        1_000,
        "SF_*PREMIUM_RESERVE* SF_NP_PROPERTY_SCR",
    ),
    of(
        "SF_USP_ADJUSTMENT",
        "claims",
        20_000,
        lambda n: (amounts(n), 7, 4, 20_000),
        "SF_USP_ADJUSTMENT*",
    ),
    of_rows("SF_NATURAL_SCR", "exposures", 300, "SF_NATURAL_*"),
    of_rows("SF_MAN_MADE_SCR", "exposures", 1_000, "SF_MAN_MADE_*"),
    of_rows("SF_MASS_ACCIDENT_SCR", "benefits", 500, "SF_MASS_ACCIDENT_SCR SF_PANDEMIC_SCR"),
    of(
        "LIFE_GROUPS",
        "model points",
        1_000,
        lambda n: (cells(random_book(n, 1)), MORTALITY, 0.03, "", 0.05),
        "LIFE_*",
    ),
    of("LIFE_FLOWS_SCR", "stressed flows", 2_000, lambda n: ("total", stressed_flows(n), 0.03)),
    of("COUNTERPARTY_TAIL_LOSS", "names", 100, panel, "*COUNTERPARTY_*"),
    of_rows("GLOBAL_RATING", "ratings agencies", 1_000),
    of_rows("SF_DERIVATIVE_LGD", "values risk_mitigation collateral", 1_000, "SF_*_LGD"),
    of(
        "SF_DEFAULT_TYPE1",
        "names",
        1_000,
        lambda n: (amounts(n), [0.0024] * n),
        "SF_DEFAULT_* SF_INSURER_PD",
    ),
    of("AGGREGATE_EC", "correlations", 10_000, uncorrelated, "AGGREGATE_EC ALLOCATE_EC"),
    of("CAPITAL_TREE", "risks", 500, lambda n: [tree(n)]),
    of(
        "SIM_AGGREGATE_EC",
        "runs",
        100_000,
        lambda n: (amounts(5), 0.25, "normal", "", "", n),
        "SIM_AGGREGATE_*",
    ),
    of_rows("SF_MCR", "non_life", 1_000, "SF_*MCR*"),
    of("ANNUITY_RA", "model points", 1_000, annuities, "ANNUITY_*"),
    of(
        "RUNOFF_STUDY",
        "scenarios",
        50,
        lambda n: (5, *annuities(30), *[""] * 4, [["scenarios", n], ["years", 10]]),
        "RUNOFF_*",
    ),
    of_rows("ORSA_STRESSES", "stresses", 10),
    of_rows(
        "ORSA_PROJECTION",
        "reserves",
        100,
        "ORSA_*",
        opening=[["tier1", 1e6], ["bond_assets", 2e6], ["spread", 1e5]],
    ),
    of("XLEC_ROWS", "rows", 2_000, lambda n: [history(n)], "XLEC_*"),
    Growth("rows of a workbook, built and recalculated", "", 1_000, workbook),
)


def peak_bytes(job: Job) -> int:
    forget_all()
    gc.collect()  # or the peak would depend on how soon the next collection is due
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def measure(jobs: Iterable[Growth] = JOBS) -> Iterator[Figure]:
    for what, _, usual, make in jobs:
        small, large = make(usual), make(10 * usual)
        title = f"{10 * usual:,} against {usual:,} {what}"
        before, after = best_times(small, large)
        detail = f"{1000 * after:,.0f} ms against {1000 * before:,.1f} ms"
        yield Figure(f"{title}: time", after / before, "at most", MOST_GROWTH, detail=detail)
        before, after = peak_bytes(small), peak_bytes(large)
        detail = f"{after / 1e6:,.1f} MB against {before / 1e6:,.1f} MB"
        yield Figure(f"{title}: memory", after / before, "at most", MOST_GROWTH, detail=detail)
