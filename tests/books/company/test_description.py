"""company.toml: a published ratio from typed figures, and every fault named in one run."""

from pathlib import Path

import pytest

from xlec.books import build_template
from xlec.books.company.inputs import AMOUNTS
from xlec.books.company.sample import sample_files
from xlec.books.files import UserFiles
from xlec.books.registry import compose
from xlec.core.errors import InputError

HEAD = 'entity = "A"\ndate = 2024-12-31\ncurrency = "EUR"\nunits = 1000\n'
# Groupama Assicurazioni, Solvency and Financial Condition Report 2024. Only the excess of assets
# is published with these figures, so it stands for the balance sheet.
GROUPAMA = """
[inputs]
other_assets = 981_801
deferred_tax_assets = 15_334
other_liabilities = 15_334
subordinated_tier2 = 179_475
[charges]
market = 249_791
default = 46_156
life = 50_376
health = 48_746
non_life = 278_151
operational = 58_031
adjustment_tp = -8_899
adjustment_dt = -69_933
mcr = 199_803
margin_life = 0
margin_non_life = 0
"""


def described(folder, text, **files):
    for name, content in {"company.toml": text, **files}.items():
        (folder / name).write_text(content, encoding="utf-8")
    return folder / "company.toml"


def refusal(path):
    with pytest.raises(InputError) as caught:
        compose("company", UserFiles(from_=path))
    return str(caught.value)


def test_published_modules_give_the_published_ratio(tmp_path):
    found = build_template("company", from_=described(tmp_path, HEAD + GROUPAMA))
    assert (found.failed_checks, found.warnings) == ([], [])
    assert found.value("company_scr") == pytest.approx(444_007, abs=4)
    assert found.value("tier1") == pytest.approx(786_992)
    assert found.value("eligible_own_funds") == pytest.approx(981_801, abs=2)
    assert found.value("eligible_for_mcr") == pytest.approx(826_953, abs=2)
    assert round(found.value("solvency_ratio"), 2) == 2.21
    assert found.value("economic_capital") == "No figure"
    said = [cell for *_, cell in found.recalculation.book.sheets["Results"].cells()]
    assert any(str(cell).startswith("Typed, not computed: Market risk; Counter") for cell in said)
    without = found.recalculation.with_inputs({"typed_margin_life": None})
    assert without.value("all_checks") is False


def test_every_fault_is_named_in_one_run(tmp_path):
    files = {
        "assets.csv": "class,value\nproperty,100\n",
        "segments.csv": "segment,next_year (millions)\nfire,3\n",
        "panel.csv": "name,rating,recoverables (USD)\nA,AA,5\n",
        "perils.csv": "peril,region,sum_insured,Moneda\nhail,Spain,5,MXN\n",
        "triangle.csv": sample_files()["triangles.csv"],
    }
    text = """
curency = "EUR"
[files]
asset = "assets.csv"
policies = "polices.csv"
segments = { path = "segments.csv", shet = "Data" }
counterparties = "panel.csv"
triangle = "triangle.csv"
mortality = "assets.csv"
perils = "perils.csv"
[lines]
Motor = { segment = "cars" }
Property = { segment = "fire", ceded = 20 }
"""
    said = refusal(described(tmp_path, HEAD + text, **files))
    for words in (
        "Did you mean currency?",
        "Did you mean assets?",
        'there is no file "polices.csv"',
        "Did you mean sheet?",
        "says millions, but the company's units are 1,000",
        "says USD, but the company reports in EUR",
        "mortality is of no use without",
        'perils.csv: "MXN" says MXN',
        "[lines] Motor",
        "If that is a percent, write 0.4, not 40",
        'the line "Liability" has no segment',
    ):
        assert words in said
    assert said.count("has no segment") == 1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD.replace("2024-12-31", '"31/12/2024"'), "without quotes"),
        (HEAD.replace("units = 1000\n", ""), "units: it is missing"),
        (HEAD + "regime = 2020\n", "Use one of: 2015, 2027"),
        (HEAD + "[inputs]\ntax_rate = 25%\n", "line 6"),
        (HEAD + "[inputs]\ntax_rat = 0.25\n", "Did you mean tax_rate?"),
        (HEAD + "[inputs]\ntax_rate = [0.25]\n", "one cell"),
        (HEAD + "[inputs]\ntax_rate = 25\n", "from 0 to 0.6"),
        (HEAD + '[inputs]\nreceivables = "1,200"\n', "a number"),
        (HEAD + "[charges]\nequities = 5\n", "Did you mean equity?"),
    ],
)
def test_a_fault_names_its_fix(tmp_path, text, words):
    assert words in refusal(described(tmp_path, text))


def test_the_manual_names_every_amount_on_inputs():
    manual = (Path(__file__).parents[3] / "docs" / "company.md").read_text(encoding="utf-8")
    names = [name for cells in AMOUNTS.values() for name, *_ in cells]
    assert [name for name in names if f"`{name}`" not in manual] == []


def test_the_sample_command_writes_what_the_description_names(run_xlec, tmp_path):
    done = run_xlec("sample", "company", tmp_path / "new")
    assert done.status == 0
    written = {path.name: path.read_text(encoding="utf-8") for path in (tmp_path / "new").iterdir()}
    assert written == sample_files()
    assert all(f'"{name}"' in written["company.toml"] for name in written if name.endswith(".csv"))
