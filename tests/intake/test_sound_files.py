"""Files that come close to a slip and are sound, and errors that come close to a blank."""

import pytest

from tests.intake.files import saved
from xlec import InputError
from xlec.intake import Field, ReadOptions, TableSpec, read_assets, read_cash_flows, read_table
from xlec.intake.tables.spec import optional
from xlec.intake.tables.stated import require_money

HOLDINGS = TableSpec(
    "holdings",
    (Field("name", "text"), Field("amount", "amount"), optional("collateral", "amount")),
)


@pytest.mark.parametrize(
    "content",
    [
        "policy,age,premium\nPEN001,40,5\n",
        "claim,year,amount\nEUR-1,2020,5\n",
        "year,currency,amount MXN\n2020,USD,5\n",
        "year,moneda,amount\n2020,Pesos,5\n",
    ],
)
def test_a_file_in_the_reporting_currency_may_mention_another(tmp_path, content):
    require_money(saved(tmp_path, content), ReadOptions(), "MXN", 1)


@pytest.mark.parametrize("record", ["2020,Pesos,5", "2020,USD,5", "2020,,USD 5"])
def test_a_file_in_another_currency_is_refused(tmp_path, record):
    path = saved(tmp_path, f"year,currency,amount\n{record}\n")
    with pytest.raises(InputError, match="reports in EUR"):
        require_money(path, ReadOptions(), "EUR", 1)


def test_a_footer_of_two_cells_is_left_out_with_a_warning(tmp_path):
    flows = read_cash_flows(saved(tmp_path, "time,amount\n1,5\n2,6\nBasis,best estimate\n"))
    assert flows.times.tolist() == [1, 2]
    assert '"Basis" has no figures' in flows.warnings[0]


@pytest.mark.parametrize(
    ("record", "warns"),
    [("B,6,#N/A", True), ("B,6,#N/D", True), ("#REF!,6,", True), ("B,6,#N/A N/A", False)],
)
def test_the_error_of_a_formula_is_no_blank_and_no_name(tmp_path, record, warns):
    found = read_table(saved(tmp_path, f"name,amount,collateral\nA,5,1\n{record}\n"), HOLDINGS)
    assert ["row 3" in x and "error of a formula" in x for x in found.warnings] == [True] * warns


def test_the_company_that_holds_the_assets_is_not_their_issuer(tmp_path):
    rows = "".join(f"Acme Seguros,{x},Equity,{ord(x)},EUR\n" for x in "ABC")
    found = read_assets(saved(tmp_path, f"Company,Ticker,Asset class,Value,Currency\n{rows}"))
    assert found.assets.exposure_names.tolist() == ["A", "B", "C"]


def test_a_name_with_a_legal_form_may_still_say_what_is_held(tmp_path):
    names = "Cash - Alfa Bank plc", "Beta plc current account", "Gamma Ltd notes", "Delta Corp"
    rows = "".join(f"{name},{len(name)},EUR\n" for name in names)
    found = read_assets(saved(tmp_path, f"name,value,currency\n{rows}"))
    assert found.assets.classes.tolist() == ["cash", "cash", "corporate", "other"]
