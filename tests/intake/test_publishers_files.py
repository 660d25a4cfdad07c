"""The publishers' own downloads, against readings that were made independently."""

import json

import numpy as np
import pytest

from xlec import InputError
from xlec.intake import RateTable, ReadOptions, read_claims, read_rates

ECB = [f"ecb-aaa-spot-{tenor}.csv" for tenor in ("3m", "1y", "5y", "10y", "30y")]
HISTORIES = [
    *("us-treasury-nominal.csv", "us-treasury-real.csv", "japan-jgb.csv", "snb-bond-yields.csv"),
    *("mxn-eiopa-monthly.csv", ECB[0]),  # the other four are read in the test that joins them
]


@pytest.fixture(scope="module")
def expected(shared_data):
    return json.loads((shared_data / "expected.json").read_text())


def assert_reads_as(table, right):
    assert table.warnings == ()
    dates, missing = table.dates.astype(str).tolist(), np.isnan(table.rates)
    assert (len(dates), dates[0], dates[-1]) == tuple(
        right[key] for key in ("dates", "first_date", "last_date")
    )
    assert table.tenors == pytest.approx(right["tenors_years"], abs=5e-7)
    assert missing.sum() == right["missing"]
    assert (table.rates == 0).sum() == right["zero"]
    assert (table.rates < 0).sum() == right["negative"]
    assert (~missing.any(axis=1)).sum() == right["complete_dates"]
    assert table.dates[missing.all(axis=1)].astype(str).tolist() == right["empty_dates"]
    for spot in right["spot_values"]:
        column = right["tenors_years"].index(spot["tenor_years"])
        assert table.rates[dates.index(spot["date"]), column] == pytest.approx(
            spot["rate"], rel=1e-14
        )


@pytest.mark.parametrize("name", HISTORIES)
def test_a_history_reads_with_no_option(shared_data, expected, name):
    assert_reads_as(read_rates(shared_data / "rates" / name), expected["rates"][f"rates/{name}"])


@pytest.mark.parametrize("sheet", ["4. spot curve", "3. spot, short end"])
def test_the_bank_of_england_workbook(shared_data, expected, sheet):
    name = "rates/boe-nominal-monthly.xlsx"
    table = read_rates(shared_data / name, ReadOptions(sheet=sheet))
    assert_reads_as(table, expected["rates"][name]["sheets"][sheet])


def test_forward_and_spot_sheets_need_a_choice(shared_data):
    with pytest.raises(InputError, match=r"2\. fwd curve.*4\. spot curve.*sheet="):
        read_rates(shared_data / "rates/boe-nominal-monthly.xlsx")


def test_five_files_join_into_one_curve(shared_data, expected):
    table = read_rates(shared_data / "rates" / name for name in reversed(ECB))
    assert table.tenors.tolist() == [0.25, 1, 5, 10, 30]
    assert table.rates.shape == (5388, 5)
    assert table.rates[0].tolist() == [0.02034172, 0.02298838, 0.03457222, 0.0420922, 0.0498868]
    for column, name in enumerate(ECB):
        own = RateTable(table.dates, table.tenors[[column]], table.rates[:, [column]], (), ())
        assert_reads_as(own, expected["rates"][f"rates/{name}"])


@pytest.mark.parametrize("name", ["danish-fire", "secura-belgian-re", "french-motor"])
def test_claims_read_with_no_option(shared_data, expected, name):
    right = expected["claims"][f"claims/{name}.csv"]
    claims = read_claims(shared_data / f"claims/{name}.csv")
    assert (claims.column, len(claims.amounts)) == (right["column"], right["count"])
    assert (claims.amounts.min(), claims.amounts.max()) == (right["min"], right["max"])
    assert claims.amounts.sum() == pytest.approx(right["sum"], rel=1e-10)
    years = {"danish-fire": (1980, 1990), "secura-belgian-re": (1988, 2001)}.get(name)
    assert years == (None if claims.years is None else (claims.years.min(), claims.years.max()))


def test_eiopa_workbooks_join_and_match_the_extract(shared_data):
    books = [shared_data / f"eiopa/eiopa-rfr-{date}.xlsx" for date in ("2024-06-30", "2020-12-31")]
    table = read_rates(books, ReadOptions(column="Mexico"))
    extract = read_rates(shared_data / "rates/mxn-eiopa-monthly.csv")
    assert table.tenors.tolist() == list(range(1, 151))
    assert (table.rates[:, :30] == extract.rates[np.isin(extract.dates, table.dates)]).all()


def test_eiopa_with_the_volatility_adjustment(shared_data):
    book = shared_data / "eiopa/eiopa-rfr-2024-06-30.xlsx"
    base, adjusted = (
        read_rates(book, ReadOptions(column="EUR", volatility_adjustment=va)).rates[0, 0]
        for va in (False, True)
    )
    assert (base, adjusted) == (0.03434, 0.03594)
