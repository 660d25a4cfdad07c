"""What a roll keeps, replaces and chooses again, and what it says of each."""

import functools
import re
from datetime import date

import pytest

from tests.books.resizing import resized
from tests.cycle.rolling import Roll, made, typed, unrecorded
from xlec.books.company.sample import sample_files
from xlec.core.errors import InputError
from xlec.hosts.headless import with_inputs
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.intake import ReadOptions

pytestmark = pytest.mark.xdist_group("roll")
slow = pytest.mark.slow
YEAR_END, MARCH = "2025-12-31", "2026-03-31"


@pytest.fixture(scope="module")
def quarters(tmp_path_factory):
    folders = [tmp_path_factory.mktemp(name) for name in ("december", "march")]
    for later, folder in enumerate(folders):
        for name, text in sample_files(bool(later)).items():
            (folder / name).write_bytes(text.encode())
    return folders


@pytest.fixture
def write(tmp_path):
    def written(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return written


def market(folder, day):
    stated = {"assets": ReadOptions(stated_in="reporting")}
    files = {"assets": folder / "assets.csv", "curve": folder / "curves.csv"}
    return {"date": day, "currency": "EUR", "file_options": stated, **files}


@functools.cache
def market_book(folder):
    return made("market-risk", **market(folder, YEAR_END))


def test_a_class_follows_its_asset_when_the_rows_change(quarters, write):
    header, *rows = (quarters[1] / "assets.csv").read_text().splitlines()
    rows = [row for row in reversed(rows) if not row.startswith("State A 2028")]
    assets = write("assets.csv", "\n".join([header, "New,New,cash,5,EUR,,,,,,A", *rows]))
    old = typed(market_book(quarters[0]), assets_class={18: "Equity type 2"}, recovery=0.3)
    rolled = Roll(old, date=MARCH, assets=assets, curve=quarters[1] / "curves.csv")
    classes = dict(zip(rolled["assets.name"], rolled["assets.class"], strict=True))
    assert (classes["Company I"], classes["Company J"]) == ("Equity type 2", "Equity type 1")
    given = market(quarters[1], MARCH) | {"assets": assets}
    assert rolled.differences("market-risk", **given) == ["assets", "recovery"]
    assert (rolled.doubts, rolled.stale) == ([], [])
    assert list(rolled.account.kept) == ["assets", "recovery"]
    later = Roll(rolled.data, date=MARCH, assets=quarters[1] / "assets.csv")
    assert later["assets.class"][18] == "Equity type 2"


@slow
def test_only_the_file_that_is_given_is_new(quarters):
    old = typed(market_book(quarters[0]), symmetric_adjustment=0.04, assets_value={0: 17e6})
    rolled = Roll(old, date=MARCH, curve=quarters[1] / "curves.csv")
    assert list(rolled.account.replaced) == ["curves"]
    assert rolled["assets.value"][0] == 17e6
    assert rolled.stale == ["assets", "symmetric_adjustment"]
    assert "(kept)" not in " ".join(map(rolled.book.translate, rolled.book.notes))


@slow
def test_with_no_record_a_changed_class_is_queried(quarters):
    old = unrecorded(typed(market_book(quarters[0]), assets_class={18: "Equity type 2"}))
    rolled = Roll(old, **market(quarters[1], MARCH))
    assert rolled.differences("market-risk", **market(quarters[1], MARCH)) == []
    [doubt] = rolled.doubts
    assert '["Company I"] "Equity type 2" → "Equity type 1"' in doubt
    assert Roll(old, **market(quarters[0], YEAR_END))["assets.class"][18] == "Equity type 2"


@slow
def test_one_history_is_new_beside_others_that_are_kept(quarters):
    def given(equity):
        columns = {"equity": equity, "property": quarters[0], "exchange": quarters[0]}
        files = {f"{key}_history": folder / "indices.csv" for key, folder in columns.items()}
        options = {f"{key}_history": ReadOptions(column=key) for key in ("equity", "property")}
        options["exchange_history"] = ReadOptions(column="USD", quoted="in EUR")
        files["rate_history"] = [quarters[0] / f"rates-{code}.csv" for code in ("EUR", "USD")]
        whole = market(quarters[1], MARCH)
        return whole | files | {"file_options": whole["file_options"] | options}

    old = made("market-risk", **given(quarters[0]))
    rolled = Roll(old, equity_history=quarters[1] / "indices.csv")
    assert rolled.differences("market-risk", **given(quarters[1])) == []
    assert "valuation date is still 2026-03-31" in rolled.warnings


@slow
def test_the_samples_own_figures_go_when_real_files_come(quarters):
    old = typed(made("market-risk"), recovery=0.3)
    for book in (old, unrecorded(old)):
        rolled = Roll(book, **market(quarters[1], MARCH))
        assert rolled.differences("market-risk", **market(quarters[1], MARCH)) == ["recovery"]


PANEL = "name,rating,recoverables\nAlpha,AA,900\nBeta,A,500\nGamma,BBB,200\n"


@pytest.fixture(scope="module")
def panel(tmp_path_factory):
    path = tmp_path_factory.mktemp("panel") / "old.csv"
    path.write_text(PANEL, encoding="utf-8")
    return made("counterparty-risk", date=YEAR_END, counterparties=path)


def test_rows_that_were_added_deleted_or_corrected(panel, write):
    rows = [["Alpha", "A+", 900, 0], ["Beta", "A-", 500, 0], ["Delta", "A", 70, 0]]
    new = write("new.csv", PANEL.replace("AA,900", "AA,950").replace("A,500", "BB,510"))
    rolled = Roll(typed(panel, panel=rows), date=MARCH, counterparties=new)
    assert rolled["panel.name"] == ["Alpha", "Beta", "Delta"]
    assert rolled["panel.rating"] == ["A+", "BB", "A"]  # Beta's file has a later word
    assert rolled["panel.bel"] == [950, 510, 70]
    rows_doubt, overruled = rolled.doubts
    assert '"Delta"; "Gamma"' in rows_doubt
    assert 'rating ["Beta"] "A-" → "BB"' in overruled


def test_an_edit_whose_row_has_gone_is_named(panel, write):
    new = write("new.csv", PANEL.replace("Gamma", "Omega"))
    rolled = Roll(typed(panel, panel_group={2: "G"}), date=MARCH, counterparties=new)
    assert rolled["panel.group"] == []
    assert re.search('Not carried over.*panel for "Gamma"', rolled.doubts[0])


def test_a_table_that_was_pasted_over_is_not_added_to_the_new_file(panel, write):
    pasted = [[f"Other {n}", "A", 10 + n, 0] for n in range(8)]
    new = write("new.csv", PANEL.replace("900", "950"))
    rolled = Roll(typed(panel, panel=pasted), date=MARCH, counterparties=new)
    assert rolled["panel.name"] == ["Alpha", "Beta", "Gamma"]
    assert "replaces whole" in rolled.doubts[0]


def test_acceptances_do_not_outlive_the_data(panel, write):
    old = typed(panel, data_confirmed_by="Me", parameters_reviewed_by="Me")
    same = Roll(old, counterparties=write("copy.csv", PANEL))
    assert (same["data_confirmed_by"], same["parameters_reviewed_by"]) == ("Me", "Me")
    new = Roll(old, counterparties=write("new.csv", PANEL.replace("900", "950")))
    assert (new["data_confirmed_by"], new["parameters_reviewed_by"]) == (None, "Me")
    assert list(new.account.cleared) == ["data_confirmed_by"]


def test_the_same_file_at_a_later_date_is_stale_and_keeps_its_date_from_1904(panel, write):
    first = Roll(panel, date=MARCH, counterparties=write("copy.csv", PANEL))
    assert "panel" in first.stale
    old = read_workbook(first.data)
    xml = old.package.read(old.part).replace(b"<workbookPr", b'<workbookPr date1904="1"')
    days = {"valuation_date": date(2026, 3, 31), "roll_kept_since": [date(2025, 12, 31)]}
    old = with_inputs(old.package.changed({old.part: xml}), days | {"roll_kept_still": True})
    assert read_workbook(old).value("valuation_date") == 46112 - 1462
    second = Roll(old)
    assert second["valuation_date"] == 46112
    assert read_workbook(second.data).value("roll_kept_since") == 46022


@slow
def test_a_files_doubt_stays_while_its_table_does(write):
    given = triangles(write, "a.csv", {"Motor": 3})
    write("a.csv", given["triangle"].read_text().replace("paid", "incurred"))
    old = made("reserve-risk", **given)
    assert Roll(Roll(old).data).warnings.count("a.csv") == 1
    assert "a.csv" not in Roll(old, **triangles(write, "b.csv", {"Motor": 4})).warnings


def test_inserted_rows_are_kept(panel):
    banks = [[f"Bank {n}", "A", 100.0 + n] for n in range(15)]
    rolled = Roll(with_inputs(resized(panel, "banks", 15, top=200), {"banks": banks}))
    assert rolled["banks.cash"] == [row[2] for row in banks]


@slow
def test_reading_options_are_kept_until_they_are_reset(write):
    text = "name;rating;recoverables\nAlpha;AA;{}\n"
    first, second = write("a.csv", text.format("1.250")), write("b.csv", text.format("1.375"))
    old = made("counterparty-risk", counterparties=first, options={"decimal": "comma"})
    assert Roll(Roll(old).data, counterparties=second)["panel.bel"] == [1375]
    assert Roll(old, counterparties=first, options={"decimal": "point"})["panel.bel"] == [1.25]
    pointed = write("c.csv", text.format("1.5"))
    assert Roll(old, reset=["decimal"], counterparties=pointed)["panel.bel"] == [1.5]


def test_reset_takes_the_usual_value_and_an_unknown_name_is_refused(panel):
    old = typed(panel, severity=0.7, seed=5)
    rolled = Roll(old, reset=["severity"])
    assert (rolled["severity"], rolled["seed"]) == (0.5, 5)
    with pytest.raises(InputError, match="Did you mean severity"):
        Roll(old, reset=["severty"])


def test_other_units_are_refused(panel):
    with pytest.raises(InputError, match="would not be converted"):
        Roll(typed(panel, units=1000), amounts_in=1)


def test_a_kept_table_that_cannot_be_read_blocks_only_itself(panel, write):
    old = typed(panel, panel_bel={0: "lots"})
    with pytest.raises(InputError, match=r"(?s)lots.*that table of old\.xlsx"):
        Roll(old)
    new = write("new.csv", PANEL.replace("900", "950"))
    assert Roll(unrecorded(old), counterparties=new)["panel.bel"][0] == 950


def triangles(write, name, lines, first=2021):
    rows = [
        f"{line},{first + origin},{age + 1},{size * (origin + 10) * (100 - 60 // 2**age)}"
        for line, size in lines.items()
        for origin in range(5)
        for age in range(5 - origin)
    ]
    path = write(name, "\n".join(["line,origin,development,paid", *rows]))
    return {"triangle": path, "options": {"cumulative": True}}


@pytest.mark.parametrize("saved", [bytes, pytest.param(unrecorded, marks=slow)])
def test_settings_follow_their_lines_of_triangles(write, saved):
    old = typed(
        made("reserve-risk", **triangles(write, "a.csv", {"Motor": 3, "Fire": 2, "Marine": 1})),
        line1_tail=1.05,
        line1_excluded=[[2021, 1], [2023, 1]],
        line2_expected=[[2025, 9000, 0.7]],
        correlation_line1={1: 0.2},
        correlation_line2={0: 0.2},
    )
    new = triangles(write, "b.csv", {"Fire": 2, "Aviation": 5, "Motor": 3}, first=2022)
    rolled = Roll(saved(old), **new)
    assert [rolled[f"line{n}_tail"] for n in (1, 2, 3)] == [None, None, 1.05]
    assert (rolled["line3_excluded.origin"], rolled["line1_excluded.origin"]) == ([2023], [])
    assert rolled["line1_expected.ratio"] == [0.7]
    assert rolled["correlation.line1"] == [1, 0.5, 0.2]
    assert rolled["correlation.line3"] == [0.2, 0.5, 1]
    origin, line = rolled.doubts
    assert "line3_excluded for 2021 1" in origin
    assert '"Marine"' in line


@slow
@pytest.mark.parametrize("saved", [bytes, unrecorded])
def test_a_typed_threshold_stays_and_xlecs_own_is_chosen_again(quarters, write, saved):
    header, *rows = (quarters[1] / "claims.csv").read_text().splitlines()
    larger = [f"{row}0" for row in sorted(rows)]  # the lines swap places, and sizes rise tenfold
    claims = write("claims.csv", "\n".join([header, *larger]))
    old = made(
        "premium-risk", claims=quarters[0] / "claims.csv", layer="4m xs 600k", line_correlation=0.1
    )
    old = typed(
        old,
        treated_threshold={0: 90_000},
        lines_risk_premium={1: 7e6},
        pairs_with2={0: 0.4},
    )
    rolled = Roll(saved(old), claims=claims)
    assert rolled["lines.line"] == ["Liability", "Property"]
    assert rolled["lines.risk_premium"] == [7e6]
    assert rolled["treated.threshold"][1] == 90_000
    assert rolled["treated.threshold"][0] > 2e6
    assert rolled["pairs.with1"] == [None, 0.4]
    given = {"claims": claims, "layer": "4m xs 600k", "line_correlation": 0.1}
    assert rolled.differences("premium-risk", **given) == ["lines", "treated", "pairs"]
    assert rolled.stale == ["lines"]
    assert Roll(old, layer="5m xs 1m")["programme.retention"] == [1e6]


@slow
def test_kept_claims_keep_the_part_of_the_year_that_their_dates_showed(quarters, write):
    claims = quarters[1] / "claims.csv"
    old = typed(made("premium-risk", claims=claims), years_exposure=[2] * 18)
    for saved in (old, unrecorded(old)):
        rolled = Roll(saved, trend="1%")
        assert [x for x in rolled["years.part"] if x is not None] == [0.25, 0.25]
    later = Roll(rolled.data, claims=quarters[0] / "claims.csv")
    assert (later["years.part"], later["years.exposure"]) == ([], [2] * 16)
    exposures = write("e.csv", "year,exposure\n" + "".join(f"{y},3\n" for y in range(2018, 2027)))
    given = {"claims": claims, "exposures": exposures}
    assert "years" not in Roll(old, exposures=exposures).differences("premium-risk", **given)


@slow
def test_new_cash_flows_keep_the_history_and_the_choices(quarters, write):
    def given(amount, folder):
        flows = write(f"{amount}.csv", f"time,amount\n1,{amount}\n9,-700\n")
        return {"history": folder / "rates-EUR.csv", "cash_flows": flows}

    old = typed(made("interest-rate", **given(500, quarters[0])), nominal_shift=0.03)
    rolled = Roll(old, cash_flows=given(600, quarters[0])["cash_flows"])
    assert rolled.differences("interest-rate", **given(600, quarters[0])) == ["nominal_shift"]
    rolled = Roll(old, history=quarters[1] / "rates-EUR.csv")
    assert rolled.differences("interest-rate", **given(500, quarters[1])) == ["nominal_shift"]
    assert rolled.stale == ["cash_flows"]


@slow
def test_an_annuitys_curve_follows_its_history(quarters, write):
    policies = write("annuities.csv", "age,sex,annuity\n70,male,900\n75,female,800\n")
    given = {"policies": policies, "mortality": quarters[0] / "mortality.csv"}
    old = made("annuity-runoff", history=quarters[0] / "rates-EUR.csv", **given)
    later = {"history": quarters[1] / "rates-EUR.csv"}
    assert Roll(old, **later).differences("annuity-runoff", **given, **later) == []
    given["policies"] = write("more.csv", "age,sex,annuity\n70,male,950\n")
    rolled = Roll(old, policies=given["policies"])
    first = quarters[0] / "rates-EUR.csv"
    assert rolled.differences("annuity-runoff", history=first, **given) == []


@slow
def test_the_regime_moves_with_the_date_unless_it_was_typed(quarters):
    old = made("non-life-formula", date=YEAR_END, segments=quarters[0] / "segments.csv")
    assert Roll(old, date="2027-03-31")["regime"] == "2027"
    early = Roll(typed(old, regime="2027"), date="2027-03-31")
    assert Roll(early.data, date="2026-06-30")["regime"] == "2027"


DESCRIPTION = """entity = "Example"
date = {day}
currency = "EUR"
units = 1
[files]
{files}
[inputs]
{inputs}
"""


@slow
def test_a_description_against_what_was_typed(quarters, write):
    def described(name, day, files, **inputs):
        text = DESCRIPTION.format(
            day=day,
            files="\n".join(f'{x} = "{(quarters[0] / x).as_posix()}.csv"' for x in files),
            inputs="\n".join(f"{key} = {value}" for key, value in inputs.items()),
        )
        return write(name, text)

    first = {"tax_rate": 0.25, "settlement_years": 2, "other_assets": 9e7, "add_on": 1e6}
    source = described("a.toml", YEAR_END, ["segments", "perils"], **first)
    old = typed(made("company", from_=source), tax_rate=0.3, settlement_years=3, typed_life=5e5)
    same = Roll(old, from_=source)
    assert (same["tax_rate"], same["settlement_years"], same.stale) == (0.3, 3, [])
    second = {"tax_rate": 0.25, "settlement_years": 4, "other_assets": 9e7}
    rolled = Roll(old, from_=described("b.toml", MARCH, ["segments"], **second))
    assert (rolled["tax_rate"], rolled["settlement_years"], rolled["add_on"]) == (0.3, 4, 1e6)
    # The curve is xlec's synthetic one, which has a warning of its own and no date.
    assert set(rolled.stale) == {"add_on", "typed_life", "non_life_segments", "non_life_perils"}
    disputed, overruled, dropped = rolled.doubts
    assert "tax_rate 0.3 ≠ 0.25" in disputed
    assert "settlement_years 3 → 4" in overruled
    assert "b.toml no longer sets add_on" in dropped
    cleared = Roll(old, reset=["perils", "add_on"])
    assert (cleared["add_on"], cleared["non_life_perils.peril"]) == (None, [])


@slow
def test_the_next_quarter_of_the_company_equals_a_fresh_build(quarters):
    first, second = ({"from_": folder / "company.toml"} for folder in quarters)
    rolled = Roll(made("company", "es", **first), **second)
    assert rolled.differences("company", **second) == []
    assert (rolled.doubts, rolled.stale) == ([], [])
