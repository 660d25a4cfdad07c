"""Aggregates and feedback packs give away no other company."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest

from tests.study.returns import write
from tests.study.round_figures import EIGHT, collected, column, company, eight, unzipped
from xlec.books.kit.render import render
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study.report.aggregates import Aggregates
from xlec.study.report.disclosure import Disclosure
from xlec.study.report.feedback import compose_feedback, recipients
from xlec.study.report.frame import finished
from xlec.study.report.publication import aggregates_csv, compose_aggregates
from xlec.study.returns.queries import Reason


def parts(*values):
    return np.array(values, float)


@pytest.mark.parametrize(
    ("cell", "least", "total"),
    [
        (parts(5, 4, 3, 0), 3, 12),
        (parts(5, 4, 0, 0), 3, None),
        (parts(5, 4, 3, 0), 4, None),
        (parts(0, 0, 0, 0), 3, 0),
        (parts(100, 60, 5, 4), 3, None),  # the second would know the first within 9%
        (parts(100, 60, 6, 5), 3, 171),
    ],
)
def test_a_cell_needs_enough_companies_and_no_dominant_one(cell, least, total):
    assert Disclosure(least).total(cell) == total


def test_a_cell_that_differs_from_a_published_one_by_one_company_is_withheld():
    gate = Disclosure()
    assert [gate.total(parts(5, 4, 3, last)) for last in (0, 2, 0)] == [12, None, 12]


def test_a_withheld_part_cannot_be_found_from_the_total():
    cells = [parts(9, 8, 7, 6, 0), parts(2, 3, 2, 0, 2), parts(0, 0, 0, 0, 4)]
    assert Disclosure().split(sum(cells), cells) == [30, None, None]


def test_a_quartile_is_nobody_s_own_value():
    values = parts(9, 1, 2, 4, 8, np.nan, 16, 32)
    assert Disclosure().quantile(values, 0.5) == pytest.approx((4 + 8 + 9) / 3)
    assert Disclosure().quantile(values[:4], 0.5) is None  # it would take in an extreme


def odd_market():
    """Every figure has digits of its own, by which it can be looked for."""
    returns = []
    for n, (name, row) in enumerate(EIGHT.items(), start=1):
        amounts = [round(1e6 * x) + 1013 * n * (k + 7) + n * n for k, x in enumerate(row)]
        panel = [(f"Gema{name} Re", 5e6 + n, 0, 1e5), ("Zafiro Re", 7e6 + 11 * n, 0, 1e5)]
        returns.append(company(name, *amounts, panel=panel))
        small = 1e6 + 17 * n
        returns[-1].results.update(default_scr=small, counterparty_capital=small)
        returns[-1].results["diversification"] -= small
    only = returns[0].results  # one company alone has health risk
    only |= {"health_scr": 7_654_321.0, "diversification": only["diversification"] - 7_654_321}
    return returns


def secrets(sent):
    names = ("total_capital", "proposed_total_capital", "eligible_own_funds", "health_scr")
    figures = [sent.results[name] for name in (*names, "written_premiums", "current_capital")]
    ratio = sent.results["eligible_own_funds"] / sent.results["total_capital"]
    name = sent.file.removesuffix(".xlsx")
    return [name, sent.code.lower(), f"{ratio:.12f}"[:9], *(f"{x:.0f}" for x in figures if x)]


def test_aggregates_hold_no_company_anywhere():
    returns = odd_market()
    market = Aggregates(collected(returns))
    data = finished(compose_aggregates(market))
    published = unzipped(data) + aggregates_csv(market).lower()
    for sent in returns:
        assert [word for word in (*secrets(sent), "zafiro") if word in published] == []
    book = read_workbook(data)
    assert book.value("all_checks") is True
    assert book.value("market_scr") == sum(sent.results["total_capital"] for sent in returns)
    assert [book.value(f"below_{name}") for name in ("count", "shortfall")] == ["withheld"] * 2
    rows = csv.DictReader(io.StringIO(aggregates_csv(market)))
    held = [r["item"] for r in rows if (r["measure"], r["withheld"]) == ("qis1", "TRUE")]
    # Health, another module so that it cannot be found by subtraction, and that one's risks.
    assert held == ["Counterparty", "Reinsurers", "Health"]


def test_thin_bands_are_joined():
    bands = Aggregates(collected(eight()), language="en").tables["band_qis1"].rows
    assert [(label.fields, figures) for label, figures in bands] == [
        ({"high": "125%"}, [3, pytest.approx(0.3)]),
        ({"low": "125%"}, [5, pytest.approx(0.7)]),
    ]


def test_a_higher_least_count_withholds_more():
    steps = [Aggregates(collected(eight()), least).tables["step"].rows[0] for least in (6, 9)]
    assert [figures[0] for _, figures in steps] == [500, None]


@pytest.fixture(scope="module")
def market():
    returns = odd_market()
    size = Reason.OTHER_SIZE.at(None, ratio="1,234.5")
    twice = Reason.OTHER_VERSION.at(None, others="alfa.xlsx")
    returns[1] = returns[1].queried(replace(size, accepted=True, note="Larger than Cedro"))
    returns[2] = returns[2].queried(twice, size)
    return Aggregates(collected(returns, ignored=("delta.pdf",), accepted=frozenset({"alfa.xlsx"})))


@pytest.mark.parametrize("position", [1, 2], ids=["in the totals", "left out"])
def test_a_pack_holds_nothing_of_another_company(market, position):
    own, *others = np.roll(market.collected.returns, -position)
    text = unzipped(finished(compose_feedback(own, market)))
    assert own.company.lower() in text
    assert (secrets(own)[3] in text) == (position == 1)
    for sent in others:
        assert [word for word in (*secrets(sent), "1,234.5") if word in text] == []


def test_a_pack_gives_the_company_its_results_and_place():
    market = Aggregates(collected(eight(Bravo={"panel": [("Zafiro Re", 20, 0, 10)]})))
    book = read_workbook(finished(compose_feedback(market.collected.returns[1], market)))
    names = ("ratio", "shortfall", "share", "change")
    assert [book.value(f"your_{name}") for name in names] == pytest.approx([0.9, 5, 0.1, 0.25])
    assert column(book, "reinsurer_ratio") == pytest.approx([35 / 50])
    assert any("lowest quarter" in str(value) for *_, value in book.sheets["Results"].cells())
    assert book.value("all_checks") is True


def test_no_two_packs_share_a_name():
    files = ("a.xlsx", "A.ods", "late/a.xlsx", "late_a.xlsx")
    returns = [replace(sent, file=file) for sent, file in zip(eight(), files, strict=False)]
    assert list(recipients(collected(returns))) == [
        "a-feedback.xlsx",
        "A-feedback-2.xlsx",
        "late_a-feedback.xlsx",
        "late_a-feedback-2.xlsx",
    ]


def test_every_word_has_its_spanish(market):
    spanish = Aggregates(market.collected, language="es")
    packs = [compose_feedback(sent, spanish) for sent in market.collected.returns[:3]]
    for book in (compose_aggregates(spanish), *packs):
        render(book)
        assert book.translate.missing == []


def test_a_study_with_no_company_in_the_totals_still_gets_every_output(run_xlec, tmp_path):
    folder = write(tmp_path / "in", {"a.xlsx": b"damaged"})
    options = ["--feedback", tmp_path / "packs", "--aggregates", tmp_path / "market.xlsx"]
    command = ["study", "collect", folder, "-o", tmp_path / "report.xlsx", "--workers", 1]
    assert run_xlec(*command, *options, "--anonymise").status == 1
    pack = read_workbook((tmp_path / "packs/a-feedback.xlsx").read_bytes())
    assert "not in the totals" in pack.value("warnings_shown")
    assert read_workbook((tmp_path / "market.xlsx").read_bytes()).value("all_checks") is False
    assert not (tmp_path / "report-inputs.csv").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--feedback in/packs", "lies among the returns"),
        ("--aggregates report.xlsx", "would be written twice"),
        ("--roster report.csv", "is the roster"),
        ("--aggregates market.xlsx --least-count 2", "from 3 to"),
        ("--least-count 5", "Add one of them"),
    ],
)
def test_bad_outputs_are_refused_before_any_work(run_xlec, tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    done = run_xlec("study", "collect", "in", "-o", "report.xlsx", *options.split())
    assert (done.status, message in done.err, list(tmp_path.iterdir())) == (2, True, [])
