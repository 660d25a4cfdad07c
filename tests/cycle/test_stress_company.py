"""The usual set, against plain loops over files that are stressed by other plain loops."""

import csv
from functools import cache
from pathlib import Path

import pytest

from tests.books.built import built
from tests.books.company import by_hand
from tests.books.company.test_description import HEAD, described
from tests.cycle.toy import saved_from
from xlec import InputError
from xlec.books import build_template
from xlec.books.company.sample import sample_files
from xlec.cycle.saved import Saved, open_saved
from xlec.cycle.solve import solve
from xlec.cycle.stress import Change, Scenario, sensitivities, stress_book, stressed
from xlec.cycle.stress.book import compose
from xlec.cycle.stress.factors import USUAL
from xlec.cycle.stress.text import table_lines
from xlec.hosts.headless import recalculate

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("company")]

FIXTURE = Path(__file__).parents[1] / "compatibility/fixtures/format-1/company.xlsx"
MARGINS = ("margin_life", "margin_non_life")
GOVERNMENTS = ("exempt_government", "sovereign")
FILES = ("assets", "curve", "segments", "triangle", "policies", "counterparties")

SMALL = """\
[files]
assets = { path = "assets.csv", stated_in = "reporting" }
liabilities = { path = "owed.csv", exchange_rates = "USD=0.9" }
curve = "curve.csv"
[inputs]
guaranteed_benefits = 900
market_symmetric_adjustment = 0.1
[charges]
operational = 7
"""
TYPED = """\
[inputs]
other_assets = 7200
other_non_life_provisions = 4000
deferred_tax_liabilities = 200
tax_rate = 0.25
tax_justified = 100
[charges]
non_life = 2000
operational = 0
mcr = 500
margin_non_life = 0
"""


@cache
def sample():
    return saved_from(built("company").recalculation)


@cache
def usual():
    return sensitivities(sample(), figures=["solvency_ratio", *MARGINS])


class Files:
    """The sample's files, to change and then to value with `by_hand`."""

    def __init__(self, folder):
        for name, text in sample_files().items():
            (folder / name).write_text(text, "utf-8")
        self.folder, self.company = folder, by_hand.Company(folder)
        self.tables = {key: self.company.rows(key) for key in FILES}

    def scale(self, key, columns, factor, chosen=lambda row: True):
        for row in filter(chosen, self.tables[key]):
            row |= {column: row[column] * factor for column in columns if column in row}

    def restate(self, old, new):
        path = self.folder / "company.toml"
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")

    def reprice(self, rates=0, spreads=0, chosen=lambda row: True):
        for bond in (row for row in self.tables["assets"] if "maturity" in row and chosen(row)):
            base = self.company.curve(bond["currency"])
            flows = by_hand.payments(self.company, bond, base)
            spread = by_hand.spread_of(flows, base, bond["value"]) + spreads
            moved = shifted(base, rates)
            bond["value"] = by_hand.worth(
                by_hand.payments(self.company, bond, moved), moved, spread
            )

    def figures(self):
        for key, rows in self.tables.items():
            entry = self.company.stated["files"][key]
            path = self.folder / (entry if isinstance(entry, str) else entry["path"])
            with path.open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, list({key: 0 for row in rows for key in row}))
                writer.writeheader()
                writer.writerows(rows)
        found = by_hand.solvency(self.folder)
        assets = sum(row["value"] for row in self.tables["assets"]) + found["ceded_non_life"]
        return found | {"net": assets - found["bel_life"] - found["bel_non_life"]}


def shifted(curve, shift):
    return lambda t: curve(t) + shift


def rates(files, shift):
    files.reprice(rates=shift)
    for row in files.tables["curve"]:
        row |= {code: row[code] + shift for code in ("EUR", "USD")}
    curve, share = files.company.curve("EUR"), 1 / (files.company.inputs["settlement_years"] + 0.5)
    pattern = [(year + 0.5, (1 - share) ** year) for year in range(50)]
    growth = by_hand.worth(pattern, shifted(curve, shift)) / by_hand.worth(pattern, curve)
    files.scale("segments", ["reserve", "premium_provision"], growth)


def equities(files, factor):
    files.scale("assets", ["value"], factor, lambda row: row["class"].startswith("equity"))
    # At 4% the index is 16% over its average. A quarter less is 13% under it: -10.5%, held at -10%.
    files.restate("adjustment = 0.04", "adjustment = -0.1")


def currencies(files, factor):
    files.scale("assets", ["value", "nominal"], factor, lambda row: row["currency"] != "EUR")


def reserves(files, factor):
    files.scale("triangle", ["paid"], factor)
    files.scale("segments", ["reserve"], factor)


def loss_ratio(files, shift):
    for row in files.tables["segments"]:
        row["reserve"] += shift * row["next_year"]


def lapses(files, factor):
    old = files.company.inputs["lapse"]
    files.restate(str(old), str([rate * factor for rate in old]))


def deaths(files, factor, chosen=lambda row: True):
    for row in files.tables["policies"]:
        row["mortality_factor"] = factor if chosen(row) else 1


BY_HAND = {
    "Rates up 100 bp": lambda x: rates(x, 0.01),
    "Rates down 100 bp": lambda x: rates(x, -0.01),
    "Corporate spreads up 100 bp": lambda x: x.reprice(
        0, 0.01, lambda row: row["class"] not in GOVERNMENTS
    ),
    "Government spreads up 50 bp": lambda x: x.reprice(
        0, 0.005, lambda row: row["class"] in GOVERNMENTS
    ),
    "Equities down 25%": lambda x: equities(x, 0.75),
    "Property down 25%": lambda x: x.scale(
        "assets", ["value"], 0.75, lambda row: row["class"] == "property"
    ),
    "Foreign currencies down 20%": lambda x: currencies(x, 0.8),
    "Foreign currencies up 20%": lambda x: currencies(x, 1.2),
    "Claims reserves up 10%": lambda x: reserves(x, 1.1),
    "Loss ratio up 5 points": lambda x: loss_ratio(x, 0.05),
    "Lapse rates up 50%": lambda x: lapses(x, 1.5),
    "Lapse rates down 50%": lambda x: lapses(x, 0.5),
    "Annuitants' death rates down 10%": lambda x: deaths(x, 0.9, lambda row: row["annuity"]),
    "All death rates up 10%": lambda x: deaths(x, 1.1),
}


@pytest.fixture(scope="module")
def unstressed(tmp_path_factory):
    return Files(tmp_path_factory.mktemp("base")).figures()


@pytest.mark.parametrize("place", range(len(USUAL)), ids=[x.name for x in USUAL])
def test_own_funds_and_the_scr_move_as_the_loops_say(tmp_path, unstressed, place):
    outcome, files = usual().outcomes[place], Files(tmp_path)
    BY_HAND[outcome.scenario](files)
    expected = files.figures()
    if (ceded := expected["ceded_non_life"] / unstressed["ceded_non_life"]) != 1:
        files.scale("counterparties", ["recoverables"], ceded)
        expected = files.figures()
    # The loops have no risk margin, so its change is taken from the workbook.
    gain = expected["net"] - unstressed["net"]
    gain -= sum(outcome.values[name] - usual().base[name] for name in MARGINS)
    funds = outcome.values["eligible_own_funds"] - usual().base["eligible_own_funds"]
    assert funds == pytest.approx(0.75 * gain, rel=1e-7)
    # The relief is the whole deferred tax liability, so it falls by the tax on a loss.
    scr = expected["company_scr"] + 0.25 * max(-gain, 0)
    assert outcome.values["company_scr"] == pytest.approx(scr, rel=1e-8)
    assert outcome.values["company_mcr"] == pytest.approx(expected["company_mcr"], rel=1e-8)
    assert abs(expected["basic_scr"] - unstressed["basic_scr"]) > 10_000
    assert outcome.warnings == ()


def test_every_word_has_its_spanish():
    assert compose(sample(), usual(), None, "es").translate.missing == []
    book = recalculate(stress_book(sample(), usual(), language="es"))
    assert (book.value("all_checks"), book.rows("tornado_scenario")[1]) == (
        True,
        ["Siniestralidad sube 5 puntos"],
    )


def test_a_workbook_of_format_1_equals_its_stressed_copy_recalculated():
    saved = open_saved(FIXTURE)
    crisis = Scenario("Crisis", tuple(USUAL[n].changes[0] for n in (1, 2, 4, 6, 8, 10, 12)))
    (outcome,) = sensitivities(saved, [crisis]).outcomes
    whole = recalculate(stressed(saved, crisis).data)
    assert outcome.values == pytest.approx({name: whole.value(name) for name in outcome.values})
    assert whole.value("all_checks") is True
    assert whole.value("solvency_ratio") < saved.recalculation.value("solvency_ratio") - 0.1


def one(saved, *change, figures=()):
    return sensitivities(saved, [Scenario("One", (Change(*change),))], figures=figures).outcomes[0]


def test_a_label_picks_one_line_or_one_issuer():
    line = one(sample(), "reserves", "scale", 1.2, "Motor", figures=["reserve_total_bel"])
    motor, total = map(built("company").value, ("reserve_line1_bel", "reserve_total_bel"))
    assert line.values["reserve_total_bel"] == pytest.approx(total + 0.2 * motor)
    dollars = one(sample(), "equities", "scale", 0.5, "USD", figures=["market_adjustment_used"])
    held = [x for x in built("company").value("market_assets_table") if x[5] == "USD" and not x[7]]
    loss = usual().base["eligible_own_funds"] - dollars.values["eligible_own_funds"]
    assert (loss, dollars.values["market_adjustment_used"]) == (
        pytest.approx(0.75 * held[0][4] / 2),
        0.04,
    )


def test_the_plan_is_projected_when_a_figure_needs_it():
    ratios = sample().recalculation.book.area("projection_ratio")
    name = str(ratios._replace(top=ratios.bottom).corner)
    found = one(sample(), "plan_loss_ratio", "shift", 0.05, figures=[name])
    assert found.values[name] < built("company").value(name) - 0.1
    assert one(sample(), "plan_loss_ratio", "shift", 0.05).warnings == (
        "It changes none of these figures.",
    )


def test_the_dividend_that_leaves_a_ratio():
    base = usual().base
    spare = base["eligible_own_funds"] - 1.5 * base["company_scr"]
    found = solve(sample(), "solvency_ratio", 1.5, "foreseeable_dividends")
    assert found.value == pytest.approx(built("company").value("foreseeable_dividends") + spare)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """Rates are 0. A dollar bond pays 1,000 euros in 3 years, and 900 euros are owed in 5."""
    files = {
        "assets.csv": "name,class,value,currency,nominal,coupon,maturity,frequency,rating\n"
        "A,corporate,1000,USD,1000,0,2027-12-31,1,AA\nB,equity_type1,4000,EUR,,,,,\n",
        "owed.csv": "time,currency,amount\n5,USD,1000\n",
        "curve.csv": "tenor,EUR,USD\n1,0,0\n50,0,0\n",
    }
    path = described(tmp_path_factory.mktemp("small"), HEAD + SMALL, **files)
    return saved_from(build_template("company", from_=path).recalculation)


def test_a_small_company_skips_what_it_lacks_and_moves_its_liabilities(small):
    found = sensitivities(small)
    gains = {x.scenario: x.values["eligible_own_funds"] - 4100 for x in found.outcomes}

    def gain(shift, on_liabilities=True):
        return 1000 * ((1 + shift) ** -3 - 1) - on_liabilities * 900 * ((1 + shift) ** -5 - 1)

    assert gains == pytest.approx(
        {
            "Rates up 100 bp": gain(0.01),
            "Rates down 100 bp": gain(-0.01),
            "Corporate spreads up 100 bp": gain(0.01, on_liabilities=False),
            "Equities down 25%": -1000,
            "Foreign currencies down 20%": -0.2 * (1000 - 900),
            "Foreign currencies up 20%": 0.2 * (1000 - 900),
        }
    )
    text = "\n".join(table_lines(found))
    assert "nothing that it would move: Lapse rates up 50%" in text
    assert "Operational risk is typed, so it does not move" in text
    assert "Equities down 25%. The symmetric adjustment is at its limit" in text


@pytest.fixture(scope="module")
def typed(tmp_path_factory):
    """Own funds are 3,000, and the SCR is 2,000 less the 200 + 100 of tax that a loss saves."""
    path = described(tmp_path_factory.mktemp("typed"), HEAD + TYPED)
    return saved_from(build_template("company", from_=path).recalculation)


RESERVES, MORE = ("reserves", "scale", 1.1), ("reserves", "scale", 1.25)


@pytest.mark.parametrize(
    ("changes", "funds", "scr"),
    [
        ([RESERVES], 3000 - 400 + 100, 2000 - 100 - 100),
        ([MORE], 3000 - 1000 + 200, 2000 - 0 - 50),  # the liability covers 200 of the 250
        ([("reserves", "scale", 1.5)], 3000 - 2000 + 200, 2000),
        ([("reserves", "scale", 0.9)], 3000 + 400 - 100, 1700),
        ([("other_assets", "shift", -400)], 2700, 1800),
        ([("other_assets", "shift", 400)], 3400, 1700),  # it may be new capital
        ([RESERVES, ("other_assets", "shift", 400)], 3100, 1800),
        ([("subordinated_tier2", "set", 400)], 3000, 1700),
        ([RESERVES, ("deferred_tax_liabilities", "shift", -20)], 2620, 1720),
        ([RESERVES, ("typed_adjustment_dt", "set", -350)], 2700, 1650),
    ],
)
def test_a_loss_uses_up_the_tax_that_lowers_the_scr(typed, changes, funds, scr):
    scenario = Scenario("One", tuple(Change(*change) for change in changes))
    found = sensitivities(typed, [scenario]).outcomes[0].values
    assert (found["eligible_own_funds"], found["company_scr"]) == pytest.approx((funds, scr))


def test_a_typed_tax_relief_is_used_up_at_the_rate_that_it_implies(typed):
    cells = {"tax_rate": None, "deferred_tax_liabilities": 0, "typed_adjustment_dt": -400}
    result = typed.recalculation.with_inputs(cells)
    found = one(Saved(typed.source, b"", result), *RESERVES)
    assert found.values["solvency_ratio"] == pytest.approx((3200 - 400) / (1600 + 0.2 * 400))
    assert "in no underwriting charge" in found.warnings[0]


def test_the_usual_set_is_written_as_a_file_to_edit(small, tmp_path, run_xlec):
    (book := tmp_path / "book.xlsx").write_bytes(small.data)
    assert run_xlec("stress", book, "--usual", tmp_path / "usual.csv").status == 0
    assert (tmp_path / "usual.csv").read_text("utf-8").splitlines()[3:5] == [
        "Corporate spreads up 100 bp,corporate_spreads,shift,0.01,",
        "Equities down 25%,equities,scale,0.75,",
    ]


def test_an_input_behind_the_prices_warns(small):
    assert "bonds keep their market values" in one(small, "curves", "shift", -0.01).warnings[0]
    assert "but not the assets" in one(small, "market_currencies_rate", "set", 1, "USD").warnings[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("interest_rates", "shift", 1), "100 points. For one point, write 1%"),
        (("equities", "shift", -0.25), "takes scale"),
        (("equities", "scale", 75), "write 110% or 1.1"),
        (("equity", "scale", 0.75), "Did you mean equities"),
        (("scr_equity", "set", 1), "Set typed_equity"),
    ],
)
def test_a_slip_in_a_risk_factor_is_refused(small, change, words):
    with pytest.raises(InputError, match=words):
        one(small, *change)


def test_the_shift_of_a_risk_factor_is_solved(small):
    found = solve(small, "eligible_own_funds", 4000, "corporate_spreads")
    assert (found.how, found.value) == ("shift", pytest.approx(0.9 ** (-1 / 3) - 1))


@pytest.mark.parametrize(
    ("template", "count"),
    [("market-risk", 8), ("life-risk", 6), ("reserve-risk", 3), ("non-life-formula", 2)],
)
def test_a_module_alone_has_its_part_of_the_usual_set(template, count):
    found = sensitivities(saved_from(built(template).recalculation))
    assert [(x.failure, x.values != found.base) for x in found.outcomes] == [("", True)] * count
