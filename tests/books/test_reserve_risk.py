import numpy as np
import pytest

from tests.books.built import built
from tests.books.together import combine
from tests.core.reserve.triangles import CASES, RAA, TAYLOR_ASHE
from xlec import InputError
from xlec.books import build_template
from xlec.books.files import UserFiles
from xlec.books.kit import Book
from xlec.books.kit.render import render
from xlec.books.modules.reserve_risk import MODULE
from xlec.books.summary import raised_warnings
from xlec.core.reserve import reserve_bel, reserve_scr
from xlec.hosts.xlsx.workbook import read_workbook

pytestmark = pytest.mark.xdist_group("reserve-risk")
PATHS = [np.array(CASES[name]["se_by_future_year"]) for name in ("genins", "raa")]
# RAA is scaled to the size of the other, which scales its reserve and its errors.
TRIANGLES = [np.array(TAYLOR_ASHE, dtype=float), 100 * np.array(RAA, dtype=float)]
CELLS = [(i, j) for i in range(5) for j in range(5 - i)]
SOUND = {"line1_tail": 1, "line2_tail": 1, "parameters_reviewed_by": "A. Actuary"}


@pytest.fixture(scope="module")
def two_lines(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reserve")
    rows = [
        f"{name},{2015 + i},{j + 1},{triangle[i, j]},9000000\n"
        for name, triangle in zip(("Motor", "=Fire"), TRIANGLES, strict=True)
        for i, j in np.argwhere(~np.isnan(triangle))
    ]
    (folder / "paid.csv").write_text("line,origin,lag,paid,premium\n" + "".join(rows))
    (folder / "curve.csv").write_text("tenor,rate\n1,0.03\n30,0.03\n")
    return build_template("reserve-risk", triangle=folder / "paid.csv", curve=folder / "curve.csv")


@pytest.fixture(scope="module")
def sound(two_lines):
    return two_lines.recalculation.with_inputs(SOUND)


def together(first, second):
    return np.sqrt(first**2 + second**2 + first * second)


def test_the_lines_add_up_under_their_correlation(two_lines):
    capital = [reserve_scr(triangle, "calibrated") for triangle in TRIANGLES]
    assert two_lines.failed_checks == []
    assert two_lines.value("total_scr") == pytest.approx(together(*capital))
    wanted = CASES["genins"]["reserve"] + 100 * CASES["raa"]["reserve"]
    assert two_lines.value("total_reserve") == pytest.approx(wanted)
    assert two_lines.value("total_bel") == pytest.approx(
        sum(reserve_bel(x, 0.03) for x in TRIANGLES)
    )
    path = together(*(scr * se / se[0] for scr, se in zip(capital, PATHS, strict=True)))
    assert two_lines.value("total_margin") == pytest.approx(0.06 * path @ 1.03 ** -np.arange(1, 10))
    assert two_lines.value("line2_name") == "=Fire"


def test_warnings_name_their_lines_and_can_be_cleared(two_lines, sound):
    assert [warning[9:31] for warning in two_lines.warnings] == [
        "The correlations betwe",
        "Motor, =Fire: claims a",
    ]
    assert raised_warnings(sound.book) == []


def test_the_risk_margin_stays_at_its_own_level(sound):
    higher = sound.with_inputs({"confidence": 0.999})
    assert higher.value("total_scr") > 1.4 * sound.value("total_scr")
    assert higher.value("total_margin") == pytest.approx(sound.value("total_margin"))


def test_a_larger_prior_raises_the_reserve_and_the_capital_with_it(sound):
    changed = sound.with_inputs({"line1_expected_ratio": [[None]] * 4 + [[0.9]]})
    youngest = 4_625_811  # its chain-ladder reserve, of an ultimate of 4,969,825
    wanted = CASES["genins"]["reserve"] + youngest * (8_100_000 / 4_969_825 - 1)
    assert changed.value("line1_reserve") == pytest.approx(wanted)
    scale = wanted / CASES["genins"]["reserve"]
    assert changed.value("line1_scr") == pytest.approx(scale * sound.value("line1_scr"))
    assert changed.value("all_checks") is True


@pytest.mark.parametrize(
    ("inputs", "doubt"),
    [
        ({"capital_method": "Lognormal"}, "The capital is the lognormal one"),
        ({"line2_excluded": [[2016, 1]]}, "=Fire: link ratios are excluded"),
        ({"line2_excluded": [[1999, 1]]}, '=Fire: RESERVE_TABLE: excluded: "1999" is no origin'),
    ],
)
def test_a_choice_that_lowers_the_capital_is_a_warning(sound, inputs, doubt):
    assert doubt in raised_warnings(sound.with_inputs(inputs).book)[0]


@pytest.mark.slow
def test_a_pasted_triangle_replaces_the_sample_and_a_cleared_one_counts_for_nothing():
    inputs = {"line1_triangle": TAYLOR_ASHE, "line2_triangle": [[None]], "line3_triangle": [[None]]}
    pasted = built("reserve-risk").recalculation.with_inputs(inputs | {"run_simulations": "Yes"})
    assert pasted.value("total_scr") == pytest.approx(reserve_scr(TAYLOR_ASHE, "calibrated"))
    assert pasted.value("ultimate_scr") == pytest.approx(
        8.948e6, rel=0.06
    )  # from the analytic error
    assert pasted.value("all_checks") is True
    levels, losses = (np.ravel(pasted.value(f"distribution_{x}")) for x in ("cumulative", "loss"))
    assert np.interp(0.995, levels, losses) == pytest.approx(
        pasted.value("bootstrap_scr"), rel=0.03
    )
    assert not any("synthetic sample" in warning for warning in raised_warnings(pasted.book))


def test_too_many_lines_are_refused(tmp_path):
    rows = (f"L{n},{2020 + i},{j},{9 + j}\n" for n in range(21) for i, j in CELLS)
    (tmp_path / "many.csv").write_text("line,origin,lag,paid\n" + "".join(rows))
    with pytest.raises(InputError, match="21 lines is past the limit"):
        build_template("reserve-risk", triangle=tmp_path / "many.csv")


@pytest.mark.slow
def test_the_most_lines_keep_every_formula_within_excels_length(tmp_path):
    rows = (f"L{n},{2020 + i},{j},{9 + j}\n" for n in range(20) for i, j in CELLS)
    (tmp_path / "most.csv").write_text("line,origin,lag,paid\n" + "".join(rows))
    book = Book("company", "Company")  # where its names are longest
    combine(book, [MODULE], UserFiles(triangle=tmp_path / "most.csv"))
    assert max(len(formula.text) for formula in read_workbook(render(book)).formulas()) <= 8192
