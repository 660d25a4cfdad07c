"""Companies that have only some of the files."""

import math

import pytest

from tests.books.company.reading import assert_first_year_gains, warns
from tests.books.company.test_description import HEAD, described, refusal
from xlec.books import build_template
from xlec.books.company.description import Faults, describe
from xlec.books.company.parts import FILES, VALUES
from xlec.books.company.sample import sample_files
from xlec.books.files import UserFiles

CURVE = "tenor,EUR\n1,0\n50,0\n"
TRIANGLE = "origin,1,2,3,4\n1,100,150,165,165\n2,200,300,330\n3,100,150\n4,200\n"
CLAIMS = "year,amount\n" + "".join(
    f"{2012 + n % 6},{round(10 * 1.07 ** (n * 7 % 61))}\n" for n in range(61)
)
# With rates at 0, a charge is the stressed flows less the base ones.
HEALTH = """\
module,basis,time,base,longevity
health,gross,1,100000,110000
health,net,1,100000,104000
"""


def company(folder, text, **files):
    named = "".join(f'{key} = "{key}.csv"\n' for key in files)
    contents = {f"{key}.csv": content for key, content in files.items()}
    path = described(folder, f"{HEAD}[files]\n{named}{text}", **contents)
    return build_template("company", from_=path)


@pytest.mark.slow
def test_a_life_company_with_a_reinsurer(tmp_path):
    found = company(
        tmp_path,
        "[inputs]\nother_assets = 2e5\nrecoverable_life = 8000\ndiscretionary_benefits = 50000\n",
        stressed_flows=HEALTH,
        curve=CURVE,
        counterparties="name,rating,recoverables\nA,BBB,8000\n",
    )
    # One name's deviation is its loss given default times that of a default.
    default = 3 * 4000 * math.sqrt(0.0024 * 0.9976)
    assert found.value("scr_default") == pytest.approx(default)
    assert (found.value("scr_health"), found.value("net_health")) == pytest.approx((10000, 4000))
    assert found.value("unhedged_life") == pytest.approx(
        math.sqrt(10000**2 + default**2 + 0.5 * 10000 * default) + 0.0045 * 108000
    )
    assert warns(found, "capital that life reinsurance saves")
    assert warns(found, "premiums are not in operational risk")
    after = found.recalculation.with_inputs({"life_ceded_scr": 4000})
    assert after.value("scr_default") == pytest.approx(1.25 * default)


@pytest.mark.slow
def test_assets_and_nominal_liabilities(tmp_path):
    found = company(
        tmp_path,
        "[inputs]\ntax_rate = 0.25\ndeferred_tax_liabilities = 0.612345\n"
        "plan_tax_rate = 0\nplan_property_return = 0.1\n",
        assets="name,class,value,duration,collateral\nA,property,1000,,\nB,mortgage,400,5,900\n",
        liabilities="time,amount\n2,600\n",
        curve=CURVE,
    )
    assert (found.value("bel_life"), found.value("scr_property")) == pytest.approx((600, 250))
    assert warns(found, "in no underwriting charge")
    assert not warns(found, "liabilities are real")
    # A well-secured mortgage loses nothing today, and 5% from 2027. Type 2 charges 15% of that.
    assert (found.value("scr_default_2015"), found.value("scr_default_2027")) == pytest.approx(
        (0, 3)
    )
    assert found.value("adjustment_dt") == -0.612345
    assert warns(found, "No other liabilities are given")
    assert_first_year_gains(found, 100)


@pytest.mark.slow
def test_a_numbered_triangle_old_claims_and_what_is_left_of_the_sample(tmp_path):
    found = company(
        tmp_path,
        '[lines]\n"All claims" = "general_liability"\nFleet = "motor_liability"\n'
        "[inputs]\ntax_rate = 0.25\nsubordinated_tier2 = 15e6\nreceivables = 5\n",
        triangle=TRIANGLE,
        claims=CLAIMS,
        perils=sample_files()["perils.csv"],
        curve=CURVE,
    )
    assert found.value("scr_premium_reserve") == pytest.approx(3 * 0.11 * (15 + 130))
    assert found.value("absolute_floor") == 4000
    for words in (
        "are not years or dates",
        "The claims end in 2017, but the company's date is in 2024",
        "no premium risk for them: General liability.",
        "no triangle and no claims: Fleet.",
        "still the synthetic sample's: perils.csv.",
        "sample's values: tax_rate, subordinated_tier2.",
    ):
        assert warns(found, words), words
    own = found.recalculation.with_inputs({"subordinated_tier2": 7})
    assert "sample's values" not in own.value("warnings_shown")


def test_one_description_serves_both_languages(tmp_path):
    text = f'{HEAD}[files]\ntriangle = "paid.csv"\n[lines]\n"All claims" = "fire"\n'
    company = describe(UserFiles(from_=described(tmp_path, text)), FILES, VALUES, Faults())
    assert company.terms_of("Todos los siniestros").segment == "fire"
    assert company.lines_beside(["Todos los siniestros"]) == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[files]\ntriangle = "old.csv"\n', "has no diagonal at 2024-12-31"),
        (
            '[files]\ntriangle = { path = "old.csv", valuation_date = 2023-12-31 }\n',
            "its valuation_date is 2023-12-31, but the company's is 2024-12-31",
        ),
        ('[files]\nassets = { path = "old.csv", currency = "USD" }\n', "its currency is USD"),
        ("[inputs]\nvaluation_date = 2023-12-31\n", "valuation_date is set by date"),
    ],
)
def test_a_second_date_or_currency_is_refused(tmp_path, text, words):
    old = "origin,1,2,3\n2021,100,150,160\n2022,110,170\n2023,120\n"
    assert words in refusal(described(tmp_path, HEAD + text, **{"old.csv": old}))
