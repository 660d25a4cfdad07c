"""Model points and stressed cash flows, as people save them."""

import re

import pytest

from xlec import InputError
from xlec import functions as f
from xlec.core.life.annuities import level_annuities
from xlec.core.runoff.sample import MORTALITY
from xlec.intake import read_policies, read_stressed_flows

CLEAN = """\
age,sex,count,term,premium,death_benefit,maturity_benefit,annuity,surrender_value,expense,\
escalation,index_linked,product
40,male,1000,20,420.5,200000,0,0,0,40,0,0,Temporal
68,female,80,,0,0,0,9000,0,60,0.025,1,Rentas
"""
SPANISH = """Cartera de vida al cierre

Póliza;Producto;Edad;Sexo;Pólizas;Plazo (meses);Prima anual;Suma asegurada;Renta;Gastos;\
Incremento (%);Indexada
A1;Temporal;40;Hombre;1000;240;420,5;200.000;-;40;;no
A2;Rentas;68;Mujer;80;Vitalicio;;;9.000;60;2,5;sí
;Total;;;1080;;;;;;;
"""


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "book.csv").write_text(text, encoding=encoding)
        return path

    return save


@pytest.mark.parametrize(("text", "encoding"), [(CLEAN, "utf-8"), (SPANISH, "cp1252")])
def test_a_book_is_printed_clean(saved, run_xlec, text, encoding):
    done = run_xlec("read", "policies", saved(text, encoding))
    assert (done.status, done.out, "Warning" in done.err) == (0, CLEAN, False)


def test_what_was_read_goes_into_a_function(saved):
    read = read_policies(saved(SPANISH))
    cells = [line.split(",") for line in CLEAN.splitlines()]
    cells[1][-3:-1], cells[2][-3] = ["0", "0"], "2.5%"
    assert f.life_bel(read, MORTALITY, 0.03) == f.life_bel(cells, MORTALITY, 0.03)
    assert read_policies(read.to_frame()).policies.columns() == read.policies.columns()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Edad,Sexo,Renta\n70,M,5\n", 'book.csv: row 2: sex "M" may mean male or mujer'),
        ("age,sex,annuity\n70,H,5\n70,M,5\n", "Write hombre and mujer in full"),
        ("age,sex,annuity\n70,1,5\n", 'sex "1" is unknown'),
        ("Title\nage,sex,count,annuity\n70,F,1,5\n\n71,F,-2,5\n", "row 5, count is -2"),
        ("age,sex,lapse,premium\n70,F,6,5\n", "row 2, lapse is 6"),
        ("age,sex,amount\n70,F,5\n", "no column for premium or death_benefit"),
        ("issue age,sex,premium\n70,F,5\n", "is not the age today"),
        ("age,sex,Premium per month\n70,F,5\n", "premium"),
        ("age,sex,term,premium\n70,F,2035,5\n", "not months or a date"),
    ],
)
def test_a_bad_file_is_refused_with_its_own_row(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_policies(saved(text))


@pytest.mark.parametrize(
    ("column", "cell", "doubt"),
    [
        ("Policy term", "20", "may count from issue"),
        ("term", "n/a", 'taken as "for life"'),
        ("Premium frequency", "12", "a year's total"),
        ("Monthly annuity", "80", "multiply it"),
        ("Spouse %", "50", "does not project it"),
        ("Maturity date", "2040-01-31", "Head it term"),
        ("Years left", "7", "Head it term"),
        ("Sum payable", "7000", "is not read"),
        ("PREM_FREQ", "12", "a year's total"),
        ("Mode", "Monthly", "a year's total"),
        ("Premium type", "Single", "already paid is 0"),
        ("SA", "7000", "If it is death_benefit"),
        ("Exp", "20", "If it is expense"),
        ("Weight", "12", "If it is count"),
        ("Cover", "7000", "no row has a benefit"),
    ],
)
def test_a_column_that_could_change_the_answer_is_a_warning(saved, column, cell, doubt):
    (warning,) = read_policies(saved(f"age,sex,premium,{column}\n50,F,9,{cell}\n")).warnings
    assert doubt in warning


def test_a_projection_systems_short_headings_are_read(saved):
    read = read_policies(
        saved("AGE,SEX,ANNUAL_PREM,SUM_ASSURED,TERM,INIT_POLS_IF\n98,F,10,1000,1,3")
    )
    # Three policies each bring 10, and half of them cost 1,000 a year later, at 25%.
    assert f.life_bel(read, [[98, 0.5], [99, 1]], 0.25) == pytest.approx(3 * (400 - 10))
    assert not read.warnings


@pytest.mark.parametrize(
    ("headings", "rows", "doubt"),
    [
        ("product,term,sum assured", ["Term,9,50", "Term,,50"], 'row 3 is "Term", but .* no term'),
        ("product,term,sum assured,maturity_benefit", ["Dotal,9,50,"], "no benefit at maturity"),
        ("product,sum assured", ["Annuity,50"], "no annuity"),
        ("product,annuity", ["Deferred annuity,50"], "already in payment"),
        ("product,annuity", ["Index-linked annuity,50"], "a level annuity"),
        ("product,term,sum assured", ["Decreasing term,9,50"], "a level death benefit"),
        ("product,term,sum assured", ["Unit-linked,9,50"], "stressed cash flows"),
        ("annuity,Retirement age", ["50,65"], "taken as in payment"),
        ("term,sum assured,Issue date", ["20,50,2015-01-31"], "not those from issue"),
        ("sum assured,Smoker", ["50,Y", "50,N"], "mortality_factor"),
        ("sum assured,premium,expense", ["50000,900,5%"], "looks like a share"),
        ("policy id,sum assured", ["A1,50", "A2,50", "A1,50"], "row 4 repeats row 2"),
        ("Policy No,sum assured", ["1001,50", "1001,50"], "row 3 repeats row 2"),
        ("remaining term,sum assured,Issue date,Reserve", ["20,50,2015-01-31,7"], None),
        ("annuity,Retirement age", ["50,48"], None),
        ("sum assured,Smoker,mortality_factor", ["50,Y,1.5", "50,N,1"], None),
        ("sum assured,premium,expense", ["50,0.9,0.05"], None),
        ("sum assured,premium,Frequency,Premium type", ["50,1,Annual,Regular"], None),
        ("policy id,sum assured", ["A1,50", "A1,70", ",50", ",50"], None),
    ],
)
def test_rows_that_may_mean_something_else_are_a_warning(saved, headings, rows, doubt):
    lines = [f"age,sex,{headings}", *(f"50,F,{row}" for row in rows)]
    warnings = read_policies(saved("\n".join(lines) + "\n")).warnings
    assert [bool(doubt and re.search(doubt, x)) for x in warnings] == [True] * bool(doubt)


def test_a_hint_refuses_nothing_in_cells():
    cells = [
        ["product", "age", "sex", "death_benefit", "frequency", "issue year"],
        ["Term to 100", 98, "F", 1000, "Annual", 2001],
    ]
    assert f.life_bel(cells, [[98, 0.5], [99, 1]], 0.25) == pytest.approx(400 + 320)


def test_level_annuities_are_merged_and_any_other_row_is_refused(saved):
    book = "age,sex,count,amount\n70,F,2,5\n65,M,1,7\n70,female,3,10\n"
    policies = read_policies(saved(book), annuities=True).policies
    assert level_annuities(policies, MORTALITY) == [(70, "female", 40), (65, "male", 7)]
    with pytest.raises(InputError, match="row 2, term is 20, but only level life annuities"):
        level_annuities(read_policies(saved(CLEAN)).policies, MORTALITY)


def test_stressed_flows_in_rows_are_printed_side_by_side(saved, run_xlec):
    rows = ["Producto;Escenario;Año;Flujo", "UL;Base;1;-1.000,5", "UL;Base;2;40"]
    path = saved("\n".join([*rows, "UL;Caducidad masiva;1;-600,3", "UL;Caducidad masiva;2;24\n"]))
    done = run_xlec("read", "stressed-flows", path)
    assert done.out == "product,time,base,lapse_mass\nUL,1,-1000.5,-600.3\nUL,2,40,24\n"
    assert f.life_flows_scr("total", read_stressed_flows(path), 0) == pytest.approx(384.2)


@pytest.mark.parametrize(
    "flows",
    [
        {"base": [1000, 1000], "longevity": [5, 16]},
        {"base": [-1000, -1000], "mortality": [50, 60], "expense": [9, 9]},
    ],
)
def test_changes_are_not_taken_for_stressed_flows(flows):
    with pytest.raises(InputError, match="look like changes"):
        f.life_flows_scr("total", {"time": [1, 2], **flows}, 0)


def test_a_stress_may_use_up_a_thin_profit(saved):
    read = read_stressed_flows(saved("Projection year,base,mortality\n1,-100,-10\n2,-100,5\n"))
    assert f.life_flows_scr("total", read, 0) == pytest.approx(90 + 105)


@pytest.mark.parametrize(
    ("headings", "cells", "term", "doubts"),
    [
        ("policy_term,duration_mth", "20,36", 17, 0),
        ("policy_term,duration_mth", "20,47", 17, 1),
        ("remaining term,years in force", "20,3", 20, 0),
        ("term,years in force", "20,3", 17, 1),
    ],
)
def test_ages_and_terms_from_issue_are_brought_to_today(saved, headings, cells, term, doubts):
    found = read_policies(saved(f"age_at_entry,sex,sum_assured,{headings}\n40,M,1000,{cells}\n"))
    book = found.policies
    assert (book.age[0], book.term[0], book.years_in_force[0]) == (43, term, 3)
    assert len(found.warnings) == doubts


def test_today_s_age_is_preferred_to_that_at_entry(saved):
    found = read_policies(saved("entry age,age,sex,sum assured\n40,45,F,1000\n"))
    assert (found.policies.age[0], found.warnings) == (45, ())


def test_a_policy_that_is_not_in_force_is_left_out_with_a_warning(saved):
    header = "entry age,sex,sum assured,policy term,years in force\n"
    found = read_policies(saved(header + "40,F,1000,10,10\n30,F,500,10,2\n35,M,70,10,-1\n"))
    assert (found.policies.death_benefit.tolist(), found.policies.rows.tolist()) == ([500], [3])
    assert "over or has yet to start: rows 2, 4" in found.warnings[0]
