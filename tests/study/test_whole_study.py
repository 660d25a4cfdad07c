"""A whole study through the command, with faults of many kinds planted in it."""

import functools
from datetime import date
from pathlib import Path

import pytest

from tests.study.cluster import cluster
from tests.study.returns import edited, filled, place, sample, write
from tests.study.round_figures import column, unzipped
from xlec.books.qis_return.sample import fictitious_insurer
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study.collection import collect
from xlec.study.jobs.workers import Workers
from xlec.study.report import report_bytes
from xlec.study.report.tidy import tidy_csv
from xlec.study.returns.queries import Kind

TYPED = {
    2: (Kind.OVERWRITTEN_FORMULA, "counterparty_capital", 1),
    3: (Kind.CHANGED_PARAMETER, "confidence", 0.99),
    4: (Kind.MISSING_INPUT, "best_estimate", None),
    6: (Kind.UNIT_SLIP, "units", 1_000_000),
    8: (Kind.OTHER_DATE, "valuation_date", date(2010, 12, 31)),
    9: (Kind.OTHER_CURRENCY, "currency", "USD"),
    10: (Kind.INVALID_INPUT, "cash", "plenty"),
    11: (Kind.CHANGED_SINCE_SIGN_OFF, "signed_fingerprint", "X-0000-0000-0000-0000"),
    12: (Kind.SENT_TWICE, "company_name", "Fictitious Insurer 13"),
    13: (Kind.SENT_TWICE, "company_name", "Fictitious Insurer 13"),
}
COUNT = 16
LEFT_OUT = (4, 6, 8, 9, 10, 12, 13, 16)


@functools.cache
def planted():
    """The files, and the kind, sheet and cell planted in each one that is not clean."""
    files, expected = {}, {16: (Kind.UNREADABLE_FILE, "", "")}

    def expect(number, kind, name):
        at = place(files[number], name)
        expected[number] = (kind, at.sheet, at.cell)
        return at

    for number in range(1, COUNT + 1):
        kind, name, value = TYPED.get(number, (None, None, None))
        language = "es" if number % 4 == 0 else "en"
        files[number] = filled(number, language, **({name: value} if kind else {}))
        if kind:
            expect(number, kind, name)
    files[14] = edited(files[14], expect(14, Kind.STORED_RESULT, "own_funds"), 1.0)
    at, cash = expect(15, Kind.FORMULA_IN_INPUT, "cash"), fictitious_insurer(15)["cash"]
    files[15] = edited(files[15], at, cash, formula="[2]Ledger!A1")
    files[16] = files[16][:-500]
    return {f"{n:02}.xlsx": data for n, data in files.items()}, expected


@pytest.mark.slow
def test_every_planted_query_is_found_and_reaches_its_company_alone(
    run_xlec, tmp_path, monkeypatch
):
    files, expected = planted()
    write(tmp_path / "returns", files)
    monkeypatch.chdir(tmp_path)
    rows = (f"F{n:04},Fictitious Insurer {n:02}\n" for n in range(1, COUNT + 2))
    Path("roster.csv").write_text(f"code,name\n{''.join(rows)}")
    options = [
        "--roster",
        "roster.csv",
        "--feedback",
        "packs",
        "--aggregates",
        "market.xlsx",
        "--workers",
        "2",
    ]
    assert run_xlec("study", "collect", "returns", "-o", "report.xlsx", *options).status == 1
    book = read_workbook(Path("report.xlsx").read_bytes())
    listed = [
        (int(file[:2]), Kind(kind), sheet or "", cell or "")
        for _, file, sheet, cell, kind, *_ in book.rows("query")
    ]
    assert {(number, *where) for number, where in expected.items()} <= set(listed)
    # A typed-over formula and a changed parameter also move the results stored after them.
    moved = {(2, Kind.STORED_RESULT), (3, Kind.STORED_RESULT), (12, Kind.ROSTER)}
    assert {row[:2] for row in listed} == {(n, kind) for n, (kind, *_) in expected.items()} | moved
    assert [int(file[:2]) for (file,) in book.rows("left_out_file")] == list(LEFT_OUT)
    assert book.value("returns_included") == COUNT - len(LEFT_OUT)
    assert book.value("all_checks") is True
    assert column(book, "missing_code") == ["F0012", "F0016", "F0017"]

    capitals = dict(zip(column(book, "company_name"), column(book, "company_qis1"), strict=True))
    published = {n: Path(f"packs/{n:02}-feedback.xlsx") for n in range(1, COUNT + 1)}
    for number, path in (published | {0: Path("market.xlsx")}).items():
        text = unzipped(path.read_bytes())
        for other in set(published) - {number}:
            name = f"Fictitious Insurer {other:02}"
            marks = [f"{other:02}.xlsx", f"f{other:04}", str(int(capitals.get(name, 987654321)))]
            marks += [name.lower()] * ((number, other) != (12, 13))  # 12 gave that name itself
            assert [mark for mark in marks if mark in text] == [], path
    assert str(int(capitals["Fictitious Insurer 01"])) in unzipped(published[1].read_bytes())


@pytest.mark.slow
def test_one_worker_and_two_give_the_same_bytes(tmp_path):
    write(tmp_path, {f"{n}.xlsx": sample(n) for n in (5, 7)})
    with Workers(2) as workers:
        assert report_bytes(collect(tmp_path, workers=workers)) == report_bytes(collect(tmp_path))


@pytest.mark.cluster
def test_a_cluster_that_loses_a_worker_gives_the_local_report(tmp_path, monkeypatch, run_xlec):
    write(tmp_path / "returns", planted()[0])
    monkeypatch.chdir(tmp_path)
    folder = Path("returns")  # relative, so no worker could find it
    with cluster(tmp_path / "cluster", workers=2) as running:

        def kill_part_way(done, total):
            if done == 8:
                running.workers[0].kill()

        with Workers(scheduler=running.address) as workers:
            remote = collect(folder, workers=workers, progress=kill_part_way)
        assert [worker.poll() is None for worker in running.workers] == [False, True]
        write(tmp_path / "few", {"a.xlsx": sample(1)})
        arguments = ["few", "-o", "few.xlsx", "--scheduler", running.address]
        assert run_xlec("study", "collect", *arguments).status == 0
    local = collect(folder)
    assert remote.recomputed == COUNT
    assert report_bytes(remote) == report_bytes(local)
    assert tidy_csv(remote) == tidy_csv(local)
