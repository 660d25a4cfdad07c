"""Lists of assets as the regulator, funds and people write them. All but the last are synthetic."""

import openpyxl
import pandas as pd
import pytest

from xlec import InputError
from xlec.intake import ReadOptions, read_assets

HEADER = "Name,Issuer,Type,Market value,Nominal,Coupon,Maturity,Frequency,Rating\n"
BOND = "Acme 2030,Acme,Corporate bond,990,1000,0.04,2030-06-30,1,A\n"


@pytest.fixture
def read(tmp_path):
    def read(*texts, **options):
        paths = [tmp_path / f"list{n}.csv" for n in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        return read_assets(paths, ReadOptions(**{"valuation_date": "2025-12-31"} | options))

    return read


def test_a_sound_table_raises_no_warning(read):
    found = read(HEADER + BOND + "Tower,,Real estate,500,,,,,\nTotal,,,1490,,,,,\n")
    assert (found.warnings, found.assets.values.tolist()) == ((), [990, 500])
    assert (list(found.assets.classes), found.bases) == (
        ["corporate", "property"],
        ("Corporate bond", "Real estate"),
    )


POSITIONS = [
    ["Asset ID", "Unit-linked", "Par amount", "Total Solvency II amount", "Accrued interest"],
    ["C0040", "C0090", "C0140", "C0170", "C0180"],
    ["ISIN/DE0000000001", "2 - Neither unit-linked nor index-linked", 1000, 1010, 5],
    ["ISIN/DE0000000001", "1 - Unit-linked or index-linked", 200, 202, 1],
    ["ISIN/US0000000002", "2", 500, 480, 2],
    ["ISIN/FR0000000003", "2", None, 300, None],
    ["CAU/INT/4", "2", None, 70, None],
]
DESCRIPTIONS = [
    ["ID", "Title", "Group", "Country", "Currency", "CIC", "Step", "Duration", "Maturity date"],
    ["C0040", "C0190", "C0240", "C0270", "C0280", "C0290", "C0340", "C0360", "C0390"],
    ["ISIN/FR0000000003", "Shares of B", "B", "FR", "EUR", "FR31", "9", None, None],
    ["ISIN/DE0000000001", "State 2,5% 2035", "State", "DE", "EUR", "DE11", "0", 8.1, "2035-02-15"],
    ["ISIN/US0000000002", "Hybrid of A", "A", "US", "USD", "US25", "3a", 6.0, "9999-12-31"],
    ["CAU/INT/4", "Account", "Bank", "DE", "EUR", "XT72", "2 - Credit quality step 2", None, None],
]


def csv(*tables):
    return "".join(pd.DataFrame(rows).to_csv(index=False, header=False) + "\n" for rows in tables)


def assert_is_the_regulators_list(found):
    columns = found.columns()
    kinds = ["exempt_government", "unit_linked", "corporate", "equity_type1", "cash"]
    assert (columns["class"], columns["value"]) == (kinds, [1010, 202, 480, 300, 70])
    assert columns["issuer"] == ["State", "State", "A", "B", "Bank"]
    assert columns["step"] == [0, 0, 3, "unrated", 2]
    assert (columns["coupon"][0], columns["duration"][2], columns["maturity"][2]) == (
        0.025,
        6,
        None,
    )
    assert columns["currency"][2] == "USD"


def test_the_regulators_two_tables_are_joined_from_files_or_from_one_sheet(read):
    assert_is_the_regulators_list(read(csv(DESCRIPTIONS), csv(POSITIONS)))
    assert_is_the_regulators_list(read(csv([["S.06.02.01"]], POSITIONS, DESCRIPTIONS)))


def test_the_regulators_two_tables_are_joined_from_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for title, rows in (("S.06.02.01.01", POSITIONS), ("S.06.02.01.02", DESCRIPTIONS)):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "qrt.xlsx")
    assert_is_the_regulators_list(read_assets(tmp_path / "qrt.xlsx"))


def test_the_regulators_list_is_read_by_its_titles(read):
    found = read(
        "Asset ID Code and Type of code,Item Title,Issuer Name,Issuer Country,Currency,CIC,"
        "Credit quality step,Duration,Total Solvency II amount,Acquisition value,Class\n"
        "1,Bond,Mexico,MX,MXN,MX11,3,5,100,90,\n2,Bond,Mexico,MX,USD,XV11,3,5,100,90,\n"
        "3,Bond,Land,DE,EUR,DE13,1,5,100,90,\n4,Bond,EIB,XA,EUR,LU12,0,5,100,90,\n"
        "5,Share,C,BR,BRL,BR31,9,,100,90,\n6,ABS,D,NL,EUR,NL64,0,3,100,90,STS senior\n"
    )
    assert list(found.assets.classes) == [
        *("sovereign", "corporate", "unlisted_regional", "exempt_government"),
        *("equity_type2", "sts_senior"),
    ]
    assert "1 asset (row 4) as unlisted_regional" in found.warnings[0]


@pytest.mark.parametrize(
    ("name", "kind", "country", "currency", "expected", "doubted"),
    [
        ("Bund 2030", "Government bond", "", "EUR", "exempt_government", False),
        ("Poland 2030", "Sovereign", "Poland", "EUR", "corporate", False),
        ("Gilt 2030", "Bond", "", "GBP", "sovereign", False),
        ("Bono M 2030", "Gubernamental", "México", "MXN", "sovereign", False),
        ("X 2030", "Government", "", "EUR", "corporate", True),
        ("Germany Steel AG", "Corporate bond", "", "EUR", "corporate", False),
        ("Treasury Wine Estates", "Bond", "Australia", "AUD", "corporate", False),
        ("A", "Government bond fund", "", "EUR", "fund", False),
        ("A", "Equity futures", "", "EUR", "derivative", False),
        ("A", "Term deposit", "", "EUR", "corporate", False),
        ("A", "Acciones", "España", "EUR", "equity_type1", False),
        ("A", "Equity", "", "EUR", "equity_type2", True),
        ("A", "RMBS", "", "EUR", "non_sts_non_senior", True),
        ("A", "Paintings", "", "EUR", "other", True),
    ],
)
def test_a_description_gives_the_class(read, name, kind, country, currency, expected, doubted):
    found = read(f"name,type,country,currency,value\n{name},{kind},{country},{currency},1\n")
    assert found.assets.classes[0] == expected
    assert any(f"as {expected}" in warning for warning in found.warnings) == doubted


def test_a_funds_file_gives_its_date_its_currency_and_its_exchange_rates(read):
    found = read(
        'A Global Fund\nFund Holdings as of,"Dec 18, 2025"\n\n'
        "Name,Sector,Asset Class,Market Value,Par Value,Price,Location,Currency,FX Rate,Maturity,"
        "Coupon (%),Market Currency\n"
        'JAPAN (GOVERNMENT OF),Treasury,Fixed Income,"650.00","100,000.00",97.5,Japan,USD,150,'
        '"Dec 20, 2030",0.10,JPY\n'
        'ACME INC MTN,Industrial,Fixed Income,"1,000.00","1,000.00",99,United States,USD,1,'
        '"Mar 15, 2031",4.00,USD\n',
        valuation_date=None,
    )
    assert (str(found.valuation_date), found.currency) == ("2025-12-18", "USD")
    assert found.assets.nominals == pytest.approx([100_000 / 150, 1000])
    assert (list(found.assets.classes), found.assets.issuers[1]) == (
        ["sovereign", "corporate"],
        "ACME INC",
    )


TWO = HEADER[:-1] + ",Currency\n" + BOND[:-1] + ",EUR\n" + BOND[:-1] + ",USD\n"


def test_several_currencies_need_their_basis_and_their_rates(read):
    with pytest.raises(InputError, match='stated_in="reporting"'):
        read(TWO)
    with pytest.raises(InputError, match=r"row 3.*no exchange rate for USD"):
        read(TWO, currency="EUR", stated_in="own")
    own = read(TWO, currency="EUR", stated_in="own", exchange_rates="USD=0.9").assets
    assert (own.values.tolist(), own.nominals.tolist()) == ([990, 891], [1000, 900])
    assert read(TWO, stated_in="reporting").assets.values.tolist() == [990, 990]


def test_the_clean_table_reads_back_the_same(read, run_xlec, tmp_path):
    first = read(csv(POSITIONS, DESCRIPTIONS))
    done = run_xlec("read", "assets", tmp_path / "list0.csv", "--date", "2025-12-31")
    assert "Read 5 assets, worth 2,062.00" in done.err
    assert read(done.out).columns() == first.columns()


def test_a_spanish_table_with_prices_percents_and_three_ratings(read):
    found = read(
        "Cartera al 31/12/2025\nEmisora;Tipo de instrumento;Valor nominal;Títulos;Precio sucio;"
        "Tasa;Vencimiento;S&P;Moody's;Fitch\n"
        "A;Bono corporativo;100;50;101,5;8,25;15/06/2030;A;Baa1;AA\n"
        "B;Bono corporativo;100;10;99;9,5;15/06/2031;NR;Ba1;-\n",
        frequency=2,
    )
    columns = found.columns()
    assert (columns["value"], columns["nominal"]) == ([5075, 990], [5000, 1000])
    assert (columns["coupon"], columns["rating"]) == ([0.0825, 0.095], ["A", "Ba1"])
    assert found.warnings == ()


def test_a_clean_price_gets_its_accrued_interest(read):
    text = "name,nominal,clean price,coupon,maturity,frequency\nA,1000,99,4%,2030-09-30,4\n"
    assert read(text, valuation_date="2026-02-14").assets.values == pytest.approx([990 + 5])


def test_terms_in_years_count_from_the_valuation_date(read):
    found = read(HEADER + BOND.replace("2030-06-30", "5"))
    assert str(found.assets.maturities[0]) == "2030-12-31"


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (BOND.replace("2030-06-30", "2025-06-30"), "row 3.*matured on 2025-06-30"),
        (BOND.replace("0.04", "4.5"), "row 3.*write 4.5% or 0.045"),
        (BOND.replace("990,1000", "99,100000"), "row 3.*no credible spread"),
        (BOND.replace(",A\n", ",AB\n"), 'row 3.*"AB" is not a known rating'),
        (BOND.replace("990", ""), "row 3.*has no value"),
        ("Tower,,Property,-,,,,,\n", "row 3.*Tower.*has no value"),
        (BOND + "Total,,,5000,,,,,\n", "row 4.*the total is 5,000.00, but the assets add up"),
        (BOND + ",,,1980,,,,,\n", "row 4 is the sum of the rows above"),
        (BOND + "Portfolio,,,1980,,,,,\n", "row 4.*is the sum of the rows above"),
    ],
)
def test_a_slip_is_refused_with_its_row(read, rows, reason):
    with pytest.raises(InputError, match=reason):
        read(HEADER + BOND + rows)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("DE10,EUR,", '"DE10" is not a known CIC'),
        ("DE31,EURR,", '"EURR" is not a known currency'),
        ("DE31,EUR,equity type 3", "unknown"),
    ],
)
def test_an_unknown_code_is_refused(read, row, reason):
    with pytest.raises(InputError, match=f"row 2.*{reason}"):
        read(f"value,cic,currency,class\n1,{row}\n")


def test_subtotals_are_left_out_and_a_company_called_total_is_not(read):
    found = read(
        "name,type,value\nTotal SA,Equity,10\nB,Equity,20\nTotal equities,,30\n"
        "C,Property,5\nTotal property,,5\nGrand total,,35\n"
    )
    assert found.assets.values.tolist() == [10, 20, 5]
    assert not any("total" in warning for warning in found.warnings)


def test_what_is_lacking_becomes_a_warning(read):
    found = read(
        "name,type,value,nominal,coupon,maturity,call date\n"
        "A,Bond,1,1,0.03,2040-01-31,2030-01-31\n",
        valuation_date=None,
    )
    text = " ".join(found.warnings)
    for words in (
        "callable",
        "no column of issuers",
        "no rating",
        "as yearly",
        "no valuation date",
    ):
        assert words in text


def test_a_subtotal_whose_label_is_not_first_is_refused(read):
    with pytest.raises(InputError, match=r"row 4.*looks like a total"):
        read("fund,name,type,value\nL,A,Equity,1\nL,B,Equity,2\nL,Total equities,,3\nL,C,Cash,4\n")


def test_a_repeated_row_is_counted_with_a_warning(read):
    found = read(HEADER + BOND + BOND)
    assert (len(found.assets), "(row 3)" in found.warnings[0]) == (2, True)


def test_terms_as_custodians_write_them(read):
    found = read(
        "name,type,value,nominal,coupon,maturity,Coupon frequency (months)\n"
        "A,Bond,100,100,0.03,15/06/55,6\nB,Zero-coupon bond,80,100,,15/06/30,\n"
        "C,Term deposit,50,,,14/03/26,\n"
    ).columns()
    assert (str(found["maturity"][0]), found["frequency"][0]) == ("2055-06-15", 2)
    assert (found["coupon"][1], found["duration"][2]) == (0, 73 / 365)


def test_a_dataframe_is_read_like_a_file():
    frame = pd.DataFrame({"class": ["cash", "property"], "value": [1.0, 2.0]})
    assert read_assets(frame).to_frame()["value"].tolist() == [1, 2]


def test_the_sample_model_s_files_are_units_times_prices(shared_data):
    paths = [shared_data / "assets" / f"osem-{part}.csv" for part in ("bonds", "equities")]
    found = read_assets(paths, ReadOptions(valuation_date="2023-04-29")).assets
    given = pd.concat(map(pd.read_csv, paths))
    assert found.values == pytest.approx(given["Units"] * given["Market_Price"])
    assert found.nominals[:33] == pytest.approx((given["Units"] * given["Notional_Amount"])[:33])


def test_a_company_s_name_gives_no_class_and_a_sign_gives_the_currency(read):
    holdings = (
        "Ticker,Company,% of market value,Market value,Shares\n"
        'AL,Alpha Corp,60%,"US$1,200.50",10\nBE,Beta Credit plc,30%,US$600,5\n'
        ",Loan to Gamma Ltd,10%,US$200,\n"
    )
    found = read(holdings)
    assert list(found.assets.classes) == ["other", "other", "corporate"]
    assert (found.currency, found.columns()["name"][0]) == ("USD", "Alpha Corp")
    with pytest.raises(InputError, match="values in USD, but the reporting currency is EUR"):
        read(holdings, currency="EUR")
