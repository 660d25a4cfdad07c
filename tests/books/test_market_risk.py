"""The market-risk template: it follows edits, takes files, and shares its curves."""

import pytest

from tests.books.built import built
from xlec import InputError
from xlec.books.files import UserFiles
from xlec.books.kit import Book, Column, Table
from xlec.books.kit.render import render
from xlec.books.modules import market_risk
from xlec.books.modules.market_risk import labels
from xlec.books.registry import build_template, compose
from xlec.books.summary import raised_warnings
from xlec.core.market.assets import CLASSES
from xlec.hosts.headless import recalculate
from xlec.intake import ReadOptions
from xlec.intake.assets.words import spelled

pytestmark = pytest.mark.xdist_group("market-risk")
ASSETS = (
    "name,issuer,class,value,currency,nominal,coupon,maturity,rating\n"
    "=A,A,corporate,800,EUR,1000,0,2030-12-30,A\nTower,Tower,property,400,EUR,,,,\n"
)


def with_cell(column, row, value):
    """The sample with one cell of an asset's row changed."""
    sample = built("market-risk")
    cells = [cell for [cell] in sample.value(column)]
    cells[row] = value
    return sample.recalculation.with_inputs({column: cells})


@pytest.mark.slow
def test_reclassifying_an_asset_moves_it_between_charges():
    before = built("market-risk")
    row = before.value("assets_name").index(["Building B"])
    after = with_cell("assets_class", row, "Fund")
    assert (before.value("sf_property"), after.value("sf_property")) == (55_000 / 4, 35_000 / 4)
    first, second = 0.44 * 66_000, 0.54 * (9_000 + 20_000)
    assert after.value("sf_equity") == pytest.approx(
        (first**2 + 1.5 * first * second + second**2) ** 0.5
    )
    assert after.value("all_checks") is True
    assert any("not looked through" in warning for warning in raised_warnings(after.book))


def test_a_bad_edit_fails_the_checks_and_says_why():
    after = with_cell("assets_maturity", 2, 45_000)
    assert after.value("all_checks") is False
    assert 'row 4 ("State A 2050"): it matured on 2023-03-15' in after.value("trouble")


@pytest.mark.slow
def test_a_bare_aaa_in_pesos_is_charged_as_global_with_a_warning(files):
    assets = (
        "name,class,value,currency,duration,rating\n"
        "Bank,corporate,1000,MXN,5,AAA\nState,exempt_government,500,MXN,5,AAA\n"
    )
    given = files(assets=assets, curve="tenor,MXN\n1,0.09\n20,0.09\n")
    book = build_template("market-risk", options=ReadOptions(valuation_date="2025-12-31"), **given)
    assert book.value("sf_spread") == pytest.approx(1000 * 0.009 * 5)  # Article 176
    assert any("national scale" in warning for warning in book.warnings)
    for fix in ({"assets_rating": ["BBB", "AAA"]}, {"assets_step": [0]}):
        after = raised_warnings(book.recalculation.with_inputs(fix).book)
        assert not any("national scale" in warning for warning in after)


def test_both_regimes_are_named_and_the_chosen_one_leads():
    sample = built("market-risk")
    assert sample.value("market_scr") == sample.value("market_scr_2015")
    after = sample.recalculation.with_inputs({"regime": "2027", "symmetric_adjustment": None})
    assert after.value("market_scr") == after.value("market_scr_2027") != sample.value("market_scr")
    assert (after.value("adjustment_used"), after.value("all_checks")) == (0.13, True)
    warnings = " ".join(raised_warnings(after.book))
    for words in ("upper limit is used", "rate shock is approximate", "not the one in force"):
        assert words in warnings


@pytest.mark.parametrize("language", ["en", "es"])
def test_every_word_that_the_workbook_offers_is_understood(language):
    translate = Book("words", "Market risk", language=language).translate
    assert tuple(labels.CLASSES) == tuple(labels.MEANINGS) == CLASSES
    for words in (labels.CLASSES, labels.COUPON_TYPES, labels.TREATMENTS, labels.SCENARIOS):
        read = spelled("word", list(words))
        assert [read(translate(label)) for label in words.values()] == list(words)


@pytest.fixture
def files(tmp_path):
    def saved(**texts):
        for name, text in texts.items():
            (tmp_path / f"{name}.csv").write_text(text)
        return {name: tmp_path / f"{name}.csv" for name in texts}

    return saved


@pytest.mark.slow
def test_sound_files_give_their_figures_and_no_warning_of_the_standard_formula(files):
    given = files(
        assets=ASSETS,
        liabilities="date,currency,amount\n2035-12-29,USD,500\n",  # 3,650 days
        curve="tenor,EUR,USD\n1,0.03,0.04\n20,0.03,0.04\n",
    )
    options = ReadOptions(valuation_date="2025-12-31", exchange_rates="USD=0.9")
    book = build_template("market-risk", options=options, **given)
    owed = 450 / 1.04**10
    assert book.value("liability_total") == pytest.approx(owed)
    assert book.value("sf_currency") == pytest.approx(owed / 4)
    assert book.value("sf_spread") == pytest.approx(800 * 0.014 * 5 / 1.25**0.2)
    assert (book.value("assets_name")[0], book.failed_checks) == (["=A"], [])
    assert [text for text in book.warnings if "Economic capital uses" not in text] == []


@pytest.mark.parametrize(
    ("texts", "day", "reason"),
    [
        ({}, None, "Give the valuation date"),
        ({"assets": ASSETS.replace("EUR", "")}, "2025-12-31", "Give the reporting currency"),
        ({"curve": "tenor,USD\n1,0.04\n"}, "2025-12-31", 'no curve for "EUR"'),
        ({"liabilities": "time,currency,amount\n1,USD,5\n"}, "2025-12-31", 'no curve for "USD"'),
        (
            {"liabilities": "time,currency,amount\n1,USD,5\n", "curve": "tenor,EUR,USD\n1,0,0\n"},
            "2025-12-31",
            "USD, and no exchange rate",
        ),
    ],
)
def test_what_is_lacking_is_asked_for(files, texts, day, reason):
    given = UserFiles(
        options=ReadOptions(valuation_date=day), **files(**{"assets": ASSETS} | texts)
    )
    with pytest.raises(InputError, match=reason):
        compose("market-risk", given)


@pytest.mark.slow
def test_another_workbook_can_own_the_liabilities_and_the_curves():
    book = Book("company", "Market risk")
    book.identity = compose("market-risk").identity
    given = {"time": [None, 10], "date": [], "currency": [], "amount": [None, 1000], "real": []}
    columns = [Column(key, key, values=values, input=True) for key, values in given.items()]
    book.inputs.add(Table("liabilities", columns, headed=True))
    part = book.part("Market risk")
    market_risk.compose(part, UserFiles(), owns_liabilities=False)
    book.include(part, "market_")
    result = recalculate(render(book))
    rate = result.value("curve_rates")[result.value("curve_tenors").index([10])][0]
    assert result.value("market_liability_total") == pytest.approx(1000 / (1 + rate) ** 10)
    assert result.value("all_checks") is True


@pytest.mark.slow
def test_a_funds_holdings_give_quantlibs_figures(shared_data):
    book = build_template(
        "market-risk",
        assets=shared_data / "assets" / "lqd-holdings.csv",
        options=ReadOptions(valuation_date="2025-12-18"),
    )
    assert (book.value("bonds_count"), book.value("bonds_payments")) == (3_002, 81_722)
    assert book.value("asset_total") == pytest.approx(31_134_609_532.38, abs=0.005)
    assert book.value("bonds_value") == pytest.approx(30_771_061_907.52, abs=0.005)
    assert book.value("bonds_yield") == pytest.approx(0.050566, abs=5e-7)
    assert book.value("bonds_duration") == pytest.approx(8.1544, abs=5e-5)
    assert book.failed_checks == []
