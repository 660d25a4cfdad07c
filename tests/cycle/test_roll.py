"""Whole rolls, recalculated: the figures, the warnings, the sign-off and the user's own work."""

import io
import zipfile
from pathlib import Path

import pytest

from tests.books.compare import figures, same
from tests.cycle.rolling import Roll, made, typed
from xlec.books import build_template
from xlec.books.summary import raised_warnings
from xlec.cycle.roll import roll
from xlec.hosts.headless import recalculate, sign
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.intake import ReadOptions

pytestmark = pytest.mark.xdist_group("roll-whole")
FORMAT_1 = Path(__file__).parents[1] / "compatibility" / "fixtures" / "format-1"
SEGMENTS = (
    "segment,last_year,next_year,reserve\nfire,{0},{0},4000\nmotor_liability,9000,9500,7000\n"
)
YEAR_END, MARCH = (ReadOptions(valuation_date=day) for day in ("2025-12-31", "2026-03-31"))
SETTINGS = {"natural_typed": 700, "own_parameters": [["fire", 0.11]]}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A signed workbook with a typed charge and a parameter, and both quarters' files."""
    path = tmp_path_factory.mktemp("roll")
    for name, premium in (("old.csv", 5000), ("new.csv", 6200)):
        (path / name).write_text(SEGMENTS.format(premium), encoding="utf-8")
    old = made("non-life-formula", date="2025-12-31", segments=path / "old.csv")
    (path / "old.xlsx").write_bytes(sign(typed(old, **SETTINGS), "The actuary").data)
    return path


def moved(then, now, tolerance=1e-9):
    then, now = figures(then), figures(now)
    skipped = ("WARNING", "CHECK_RESULTS", "SIGNED_ON", "XLEC_FORMAT", "RESULTS_CHECKSUM")
    names = (name for name in then if not name.startswith(skipped))
    return [name for name in names if not same(then[name], now[name], tolerance)]


def test_the_same_file_changes_no_figure_and_clears_the_sign_off(folder, run_xlec):
    old, new = folder / "old.xlsx", folder / "same.xlsx"
    before = old.read_bytes()
    done = run_xlec("roll", old, "--segments", folder / "old.csv", "-o", new)
    assert done.status == 0, done.err
    assert "Kept as you set them: natural_typed 700; own_parameters." in done.err
    then, now = read_workbook(before), read_workbook(new.read_bytes())
    assert (moved(then, now), raised_warnings(now)) == ([], raised_warnings(then))
    assert [now.value(f"signed_{x}") for x in ("fingerprint", "by", "on")] == [None] * 3
    assert old.read_bytes() == before


def test_a_new_file_equals_a_fresh_build_and_a_kept_charge_warns_until_it_is_updated(folder):
    given = {"segments": folder / "new.csv", "options": MARCH}
    rolled = roll(folder / "old.xlsx", **given)
    fresh = build_template("non-life-formula", **given).recalculation.with_inputs(SETTINGS)
    assert moved(fresh.book, rolled.recalculation.book) == []
    assert (rolled.kept, rolled.failed_checks) == (tuple(SETTINGS), [])
    assert rolled.replaced == ("segments", "valuation_date")
    [warning] = set(rolled.warnings) - set(raised_warnings(fresh.book))
    assert "earlier date: Catastrophe charges of your own: Natural perils." in warning
    for cells in ({"natural_typed": 750}, {"accept_rolled": "No change in exposure"}):
        assert warning not in raised_warnings(rolled.recalculation.with_inputs(cells).book)
    assert Roll(rolled.data).stale == ["natural_typed"]


@pytest.mark.slow
def test_a_formula_in_an_input_leaves_its_value(folder):
    cell = read_workbook((folder / "old.xlsx").read_bytes())
    part, output = cell.sheets["Parameters"].part, io.BytesIO()
    with zipfile.ZipFile(folder / "old.xlsx") as old, zipfile.ZipFile(output, "w") as new:
        for name in old.namelist():
            xml = old.read(name)
            new.writestr(
                name, xml.replace(b"<v>700", b"<f>2*400</f><v>700") if name == part else xml
            )
    (folder / "formula.xlsx").write_bytes(output.getvalue())
    rolled = roll(folder / "formula.xlsx")
    assert rolled.value("natural_typed") == 800
    assert any("=2*400" in warning for warning in rolled.warnings)


@pytest.mark.slow
def test_the_language_changes_only_when_asked(tmp_path):
    old = typed(made("life-risk", "es"), lapses_rate=[0.2, 0.1])
    assert Roll(old).book.translate.language == "es"
    (tmp_path / "old.xlsx").write_bytes(old)
    rolled = roll(tmp_path / "old.xlsx", language="en")
    assert (rolled.value("xlec_language"), rolled.value("carrier")) == ("en", "Exact")
    assert rolled.kept == ("lapses",)
    assert moved(recalculate(old).book, rolled.recalculation.book) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("old.xlsx -o old.xlsx", "Name a new file"),
        ("old.csv -o new.xlsx", "old.csv"),
        ("old.xlsx -o new.csv", "End its name in .xlsx"),
        ("old.xlsx -o new.xlsx --claims old.csv", "non-life-formula has no use for --claims"),
    ],
)
def test_a_refusal_writes_nothing(folder, run_xlec, monkeypatch, arguments, words):
    monkeypatch.chdir(folder)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    done = run_xlec("roll", *arguments.split())
    assert (done.status, words in done.err) == (2, True), done.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


# The first layouts had other tables under these names. A premium's bootstrap chose the family
# again in each sample, and the family is now named.
LAID_OUT_ANEW = {
    "company": {
        *("WATERFALL", "WATERFALL_LEVEL"),
        *("BY_MODULE", "BY_MODULE_UNDER_2015", "BY_MODULE_UNDER_2027"),
    },
    "enterprise-capital": {"WATERFALL", "WATERFALL_FALL", "WATERFALL_FLOOR", "WATERFALL_RISE"},
    "counterparty-risk": {"EVERY"},
    "illustrative-example": {"PESO_PRINTED", "UDI_PRINTED"},
    "qis-comparison": {
        *("COUNTS", "SPLIT", "SPLIT_METHOD"),
        *("MISPRINTS", "MISPRINTS_COMPUTED", "MISPRINTS_PRINTED"),
    },
    **{name: {"MODULE"} for name in ("qis-return", "fictitious-01", "fictitious-02", "form")},
    "premium-risk": {
        *("BOOTSTRAP", "BOOTSTRAP_VALUE", "SCR_HIGH", "SCR_LOW", "SCR_MEDIAN"),
        *("COUNTED", "LOWER_BOUND", "SEVERE_VIEW", "SEVERE_VIEW_SECOND", "TAIL"),
    },
}


@pytest.mark.slow
def test_the_users_own_claims_roll_from_the_first_layout_which_had_no_dates():
    data = (FORMAT_1 / "premium-risk.xlsx").read_bytes()
    amounts = [1.5 * x for (x,) in read_workbook(data).rows("claims_amount") if x]
    rolled = Roll(typed(data, claims_amount=amounts))
    assert rolled["claims.amount"] == amounts


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(FORMAT_1.rglob("*.xlsx")), ids=lambda path: path.stem)
def test_every_workbook_of_format_1_rolls_with_its_figures(path):
    rolled, then = roll(path), read_workbook(path.read_bytes())
    assert (rolled.not_carried, rolled.chosen) == ((), ())
    assert not any(note.startswith("Your own") for note in rolled.notes)
    assert not any("have moved" in warning for warning in rolled.warnings)
    assert rolled.value("all_checks") is (path.stem != "form")
    if path.stem != "self-check":  # it is stored as not yet run
        changed = moved(then, rolled.recalculation.book, 1e-6)
        assert set(changed) <= LAID_OUT_ANEW.get(path.stem, set())
