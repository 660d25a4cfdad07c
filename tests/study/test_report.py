"""The report's figures, against sums by hand."""

import csv
import io
from dataclasses import replace

import pytest

from tests.study.round_figures import EIGHT, collected, column, company, eight, unzipped
from xlec.books.kit.render import render
from xlec.core.errors import InputError
from xlec.hosts.xlsx.workbook import read_workbook
from xlec.study.report import compose, report_bytes
from xlec.study.report.anonymity import anonymised, key_csv, read_key
from xlec.study.report.factors import FACTORS, market_lines
from xlec.study.report.reinsurers import look_alikes, read_aliases, reinsurers
from xlec.study.report.tidy import inputs_csv, tidy_csv
from xlec.study.returns.queries import Reason
from xlec.study.returns.record import Return
from xlec.study.screening.roster import Expected

PANELS = {
    "Alfa": {"panel": [("Zafiro Re", 200, 50, 75), ("Topacio Re", 40, 60, 0)], "units": 1000},
    "Bravo": {"panel": [("Zafiro Re", 20, 0, 10)], "mcr_ratio": 0.9},
    "Delta": {"panel": [("ZAFIRO REINSURANCE COMPANY, S.A.", 10, 0, 5)]},
    # One name on two rows fails as one. Its other spelling adds to that.
    "Fresno": {
        "panel": [("Zafiro Re", 10, 0, 9), ("zafiro re", 8, 0, 9), ("Zafíro Re Ltd", 22, 0, 11)]
    },
}
ROSTER = (
    *(Expected("", f"Seguros {name}", None, row[0]) for name, row in EIGHT.items()),
    Expected("S-JAC", "Seguros Jacaranda", None, 50),
    Expected("S-LAU", "Seguros Laurel", None, 200),
)


def study():
    spoilt = Return("jacaranda.xlsx", {"company_name": "Seguros Jacaranda"})
    spoilt = spoilt.queried(Reason.BLANK.at(None, label="Assets"))
    return collected([*eight(**PANELS), spoilt], roster=ROSTER)


@pytest.fixture(scope="module")
def book():
    return read_workbook(report_bytes(study()))


def texts(book, sheet="Results"):
    return " ".join(str(value) for *_, value in book.sheets[sheet].cells())


def test_it_opens_with_who_falls_short(book):
    assert book.value("all_checks") is True
    opening = [book.value(f"below_{name}") for name in ("count", "share", "shortfall")]
    assert opening == pytest.approx([2, (100 + 150) / 1000, 5 + 0.4])
    assert book.value("company_ratio_total") == pytest.approx(859.6 / 500)
    # Delta falls short only with PCA.
    assert column(book, "short_name") == ["Seguros Bravo", "Seguros Cedro", "Seguros Delta"]
    assert "Below the MCR: Seguros Bravo." in texts(book)


def test_a_ratio_on_an_edge_lies_in_the_higher_band(book):
    # 90%, 99.6% | 105% | 140% | 150%, 170% | 250% | 300%
    assert column(book, "band_qis1") == [2, 1, 1, 2, 1, 1]
    assert column(book, "band_qis1_share") == pytest.approx([0.25, 0.05, 0.07, 0.14, 0.09, 0.4])


def test_pca_is_a_step_of_its_own(book):
    assert column(book, "step_scr") == pytest.approx([500, 470, 500])
    assert column(book, "step_change")[1:] == pytest.approx([-30 / 500, 30 / 470])
    assert column(book, "step_count") == [2, 1, 2]
    assert column(book, "step_shortfall") == pytest.approx([5.4, 5, 10 + 3])


def test_the_change_from_today_and_the_statement(book):
    assert book.rows("today")[0][1:] == pytest.approx([8, 400, 500, 0.25, 7])
    by_code = dict(zip(column(book, "breakdown_code"), column(book, "breakdown_qis1"), strict=True))
    assert [by_code[code] for code in ("R0010", "R0060", "R0100")] == pytest.approx(
        [250, -100, 450]
    )
    assert column(book, "statement_market_scr")[:2] == pytest.approx([50, 25])


def test_a_format_1_return_is_in_neither_side_of_the_change_from_today():
    older = company("Izote", None, 500, None, 250, 250, 250)
    book = read_workbook(report_bytes(collected([*eight(), older])))
    assert book.rows("today")[0][1:5] == pytest.approx([8, 400, 500, 0.25])
    assert book.value("solvency_change_total") == pytest.approx(0.25)
    assert book.value("below_share") == pytest.approx(1500 / 7500)  # of assets
    for words in (
        "by this measure: Assets",
        "Only 8 of the 9",
        "first format's inputs: 1",
        "No roster",
    ):
        assert words in texts(book)


def test_coverage_and_who_has_not_answered(book):
    assert column(book, "coverage_count") == [8, 1, 1]
    assert column(book, "coverage_share") == pytest.approx([1000 / 1250, 50 / 1250, 200 / 1250])
    assert column(book, "missing_name") == ["Seguros Laurel"]


def test_one_reinsurer_in_several_spellings_is_one(book):
    assert column(book, "reinsurer_name") == ["Zafiro Re", "Topacio Re"]
    assert column(book, "reinsurer_share") == pytest.approx([270 / 310, 40 / 310])
    assert column(book, "reinsurer_unsecured") == pytest.approx([220, 0])
    # Bravo was short already. Delta has 42 - 5 for 40, and Fresno 56 - 9 - 11 for 40.
    assert column(book, "failure_name") == ["Seguros Delta", "Seguros Fresno"]
    assert column(book, "failure_after") == pytest.approx([37 / 40, 36 / 40])
    assert column(book, "reinsurer_shortfall") == pytest.approx([10 + 3 + 4, 0])


def test_the_supervisor_can_join_other_names(tmp_path):
    path = tmp_path / "names.csv"
    path.write_text("spelling;reinsurer\ntopacio re;Grupo Gema\nZafiro Re;Grupo Gema\n")
    [only] = reinsurers(eight(**PANELS), read_aliases(path))
    assert (only.name, only.ceded) == ("Grupo Gema", pytest.approx(310))
    path.write_text("spelling,reinsurer\nTopacio Re,Zafiro Re\nZafiro Re,Grupo Gema\n")
    with pytest.raises(InputError, match='"Zafiro Re" is a reinsurer, and also a spelling'):
        read_aliases(path)


def test_a_table_of_names_that_end_in_numbers_is_not_split_at_its_spaces(tmp_path):
    (tmp_path / "names.csv").write_text(
        "spelling,reinsurer\nPool 11,Pool Gema 1\nPool 12,Pool Gema 1\n"
    )
    assert set(read_aliases(tmp_path / "names.csv").values()) == {"Pool Gema 1"}


def test_names_that_are_only_alike_are_pointed_out():
    names = [
        "Zafiro Re",
        "Safiro Re",
        "Topacio Re",
        "Topacio Re America",
        "Pool 11 Re",
        "Pool 12 Re",
    ]
    assert list(look_alikes(names)) == [tuple(names[:2]), tuple(names[2:4])]


def test_a_factor_rests_only_on_lines_with_their_own_claims(book):
    [(_, count, *amounts, least, _, most, _, proposed)] = book.rows("factor_retained")
    assert [count, *amounts, proposed] == pytest.approx([8, 500, 300, 0.6, 282 / 500])
    assert [least, most] == pytest.approx([60 / 200, 36 / 30])
    first, *others = eight()
    by_factor = replace(first, inputs=first.inputs | {"volumes": [["Motor", 400, 200]]})
    motor = market_lines(collected([by_factor, *others]), FACTORS[0])["Motor"]
    assert (motor.volume.sum(), motor.capital.sum()) == pytest.approx((300, 240))


def test_every_input_is_exported_in_single_units_with_the_code():
    rows = list(csv.DictReader(io.StringIO(inputs_csv(study()))))
    ceded = next(row for row in rows if row["field"] == "bel")
    where = [ceded[key] for key in ("code", "section", "row", "unit", "in_totals")]
    assert (where, float(ceded["value"])) == (["S-ALF", "counterparties", "1", "MXN", "TRUE"], 200)
    assert (rows[-1]["text"], rows[-1]["in_totals"]) == ("Seguros Jacaranda", "FALSE")
    assert next(csv.DictReader(io.StringIO(tidy_csv(study()))))["code"] == "S-ALF"


def test_numbers_last_between_rounds_and_are_never_given_again(tmp_path):
    _, first = anonymised(collected(eight()))
    (tmp_path / "key.csv").write_bytes(key_csv(first))
    before = {row.company: row.number for row in first}
    later = [company(name, *(2 * x for x in row)) for name, row in EIGHT.items() if name != "Bravo"]
    later[0].inputs["company_name"] = "Alfa Vida"  # renamed, under its old code
    later[1].inputs.update(company_name="SEGUROS CEDRO, S.A. de C.V.", company_code=None)
    later.append(company("Izote", *EIGHT["Bravo"]))
    hidden, second = anonymised(collected(later), read_key(tmp_path / "key.csv"))
    after = {row.file: row.number for row in second}
    assert after == {f"{name.lower()}.xlsx": before[f"Seguros {name}"] for name in EIGHT} | {
        "izote.xlsx": 9
    }
    assert hidden.numbering == first[0].series
    by_number = {int(sent.file): sent.results["total_capital"] for sent in hidden.returns}
    assert by_number[before["Seguros Alfa"]] == 200


@pytest.mark.parametrize(("first", "message"), [("?", "row 2"), ("", "row 2"), ("2", "to two")])
def test_a_spoilt_key_is_refused(tmp_path, first, message):
    (tmp_path / "key.csv").write_text(
        f"number,company,file\n{first},Alfa,a\n2,Bravo,b\n3,Cedro,c\n"
    )
    with pytest.raises(InputError, match=message):
        read_key(tmp_path / "key.csv")


def test_a_key_may_be_saved_with_decimals(tmp_path):
    (tmp_path / "key.csv").write_text("number,company\n1.0,Alfa\n2.00,Bravo\n")
    assert [row.number for row in read_key(tmp_path / "key.csv")] == [1, 2]


def test_an_anonymous_report_has_the_figures_and_no_name(book):
    hidden, _ = anonymised(study())
    data = report_bytes(hidden)
    published = unzipped(data) + tidy_csv(hidden).lower()
    for word in ("seguros", "zafiro", "topacio", "s-alf", "s-lau", "alfa", "jacaranda"):
        assert word not in published
    public = read_workbook(data)
    for name in ("reinsurer_unsecured", "reinsurer_shortfall", "coverage_share", "step_shortfall"):
        assert column(public, name) == pytest.approx(column(book, name))


def test_the_spanish_is_whole_and_is_the_cnsf_s():
    older = company("Izote", None, 500, None, 250, 250, 250, panel=[("Safiro Re", 1, 0, 0)])
    book = compose(replace(study(), returns=(*study().returns, older), what_if=("Seed",)), "es")
    words = unzipped(render(book))
    assert book.translate.missing == []
    for term in ("requerimiento de capital de solvencia", "fondos propios admisibles"):
        assert term in words
    assert "margen de riesgo" in words
    assert "índice de cobertura" in words
    assert "índice de solvencia" not in words
    assert words.count(" rcs") == words.count("no es el rcs")
