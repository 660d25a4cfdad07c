"""Each currency's base curve, and cash flows by currency."""

import pytest

from xlec import InputError
from xlec.intake import ReadOptions, read_cash_flows
from xlec.intake.curves import read_curves


def saved(tmp_path, text, name="table.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / name


def listed(curves):
    return {code: [part.tolist() for part in points] for code, points in curves.points.items()}


@pytest.mark.parametrize(
    "text",
    [
        "tenor,EUR,USD\n1,0.02,0.04\n10,0.03,\n",
        "Curvas\nPlazo;Tasa EUR (%);Tasa USD (%)\n12M;2;4\n10Y;3;\n",
        "currency,maturity,spot rate\nEUR,1,2\nUSD,1,4\nEUR,10,3\n",
    ],
)
def test_a_table_of_curves(tmp_path, text):
    found = read_curves([saved(tmp_path, text)], ["EUR", "USD"])
    assert listed(found) == {"EUR": [[1, 10], [0.02, 0.03]], "USD": [[1], [0.04]]}
    assert found.warnings == ()


def test_a_curve_with_no_currency_is_the_reporting_one_s_or_its_file_s(tmp_path):
    paths = [saved(tmp_path, "tenor,rate\n1,0.02\n", name) for name in ("a.csv", "spot-usd.csv")]
    assert list(read_curves(paths, ["MXN", "USD"]).points) == ["MXN", "USD"]
    with pytest.raises(InputError, match="second curve for USD"):
        read_curves(paths, ["USD"])


def test_a_history_gives_its_curve_at_the_valuation_date(tmp_path):
    path = saved(
        tmp_path, "date,1Y,10Y\n2025-10-31,2%,3%\n2025-11-30,2.1%,3.1%\n2026-01-31,4%,5%\n"
    )
    found = read_curves([path], ["EUR"], ReadOptions(valuation_date="2025-12-31"))
    assert listed(found) == {"EUR": [[1, 10], [0.021, 0.031]]}
    assert "the curve is of 2025-11-30" in found.warnings[0]


def test_rates_in_a_doubtful_unit_are_refused(tmp_path):
    with pytest.raises(InputError, match="unit is in doubt"):
        read_curves([saved(tmp_path, "tenor,JPY\n1,0.1\n10,0.8\n")], ["JPY"])


@pytest.mark.slow
def test_eiopas_workbook_gives_each_currency(shared_data):
    path = shared_data / "eiopa" / "eiopa-rfr-2024-06-30.xlsx"
    found = read_curves([path], ["EUR", "GBP", "KES"], ReadOptions(valuation_date="2024-06-30"))
    assert (list(found.points), found.warnings) == (["EUR", "GBP"], ())
    assert "United Kingdom" in " ".join(found.notes)


@pytest.mark.parametrize(
    "text",
    [
        "date,currency,amount\n2026-12-31,EUR,5\n2026-12-31,usd,7\n",
        "date,EUR,USD\n2026-12-31,5,7\n",
        "Payment date,Liabilities (EUR),Liabilities (USD)\n2026-12-31,5,7\n",
        "time,amount,currency\n1,-5,EUR\n1,-7,USD\n",
    ],
)
def test_liabilities_in_two_currencies_stay_apart(tmp_path, text):
    options = ReadOptions(valuation_date="2025-12-31")
    found = read_cash_flows(saved(tmp_path, text), options, by_currency=True, owed=True)
    assert (found.times.tolist(), found.nominal.tolist()) == ([1, 1], [-5, -7])
    assert (found.currencies, found.warnings) == (("EUR", "USD"), ())


@pytest.mark.parametrize(
    "text", ["time,currency,amount\n1,Pesos,5\n", "time,amount (EUR),rate (USD)\n1,5,0.04\n"]
)
def test_one_currency_is_read_whatever_stands_beside_it(tmp_path, run_xlec, text):
    assert run_xlec("read", "cash-flows", saved(tmp_path, text)).out == "time,amount\n1,5\n"


def test_liabilities_beside_assets_are_refused(tmp_path):
    with pytest.raises(InputError, match="count twice"):
        read_cash_flows(saved(tmp_path, "time,assets,liabilities\n1,5,7\n"), owed=True)


def test_the_command_prints_each_cash_flow_s_currency(tmp_path, run_xlec):
    path = saved(tmp_path, "time,currency,amount\n10,EUR,1000\n10,USD,-1000\n")
    assert (
        run_xlec("read", "cash-flows", path).out
        == "time,amount,currency\n10,1000,EUR\n10,-1000,USD\n"
    )


def test_rates_that_are_not_compounded_annually_are_doubted(tmp_path):
    found = read_curves([saved(tmp_path, "tenor,rate (continuous)\n1,0.02\n")], ["EUR"])
    assert "compounded annually" in found.warnings[0]


def test_a_table_with_no_spot_rates_is_told_its_headings(tmp_path):
    with pytest.raises(InputError, match="tenor and spot rate"):
        read_curves([saved(tmp_path, "tenor,par yield\n1,0.02\n2,0.03\n")], ["EUR"])


def test_a_sign_in_the_heading_is_the_curve_s_currency(tmp_path):
    path = saved(tmp_path, "tenor,Spot rate (£)\n1,0.04\n")
    assert list(read_curves([path], ["EUR", "GBP"]).points) == ["GBP"]
