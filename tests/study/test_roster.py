"""The supervisor's list of companies, as people keep it."""

import pandas as pd
import pytest

from xlec.core.errors import InputError
from xlec.study.collection import Collected
from xlec.study.returns.record import Return
from xlec.study.screening.roster import Expected, Roster, read_roster

NORTE, SUR = Expected("0012", "Seguros del Norte", 5e6, 2e6), Expected("S7", "Vida Sur")


def read(tmp_path, text, currency="MXN"):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    return read_roster(tmp_path / "roster.csv", currency)[0].companies


def sent(name, code=None):
    return Return(f"{name}.xlsx", {"company_name": name, "company_code": code})


@pytest.mark.parametrize(
    "text",
    [
        "code,name,assets,premiums\n0012,Seguros del Norte,5000000,2000000\nS7,Vida Sur,,\n",
        "Clave;Institución;Activo total (miles);Prima emitida (miles)\n"
        "0012;Seguros del Norte;5000;2000\nS7;Vida Sur;n/d;0\nTotal;;5000;2000\n",
        "Cifras en millones de pesos\n\nCompany name,Company code,Last premiums,Last assets\n"
        "Seguros del Norte,0012,$2.00,$5.00\nVida Sur,S7,,\n",
    ],
)
def test_a_roster_is_read_in_single_units(tmp_path, text):
    assert read(tmp_path, text) == (NORTE, SUR)


def test_names_alone_are_a_roster():
    roster, *_ = read_roster(pd.DataFrame({"insurer": ["Vida Sur", "Total Seguros"]}))
    assert roster.companies == (Expected("", "Vida Sur"), Expected("", "Total Seguros"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("code,name\n12,A\n012,B\n", 'row 3.*"012" is listed twice'),
        ("name,assets\nA,-5\n", "row 2.*0 or more"),
        ("name,assets (USD)\nA,5\n", "amounts in USD, but the study is in MXN"),
        ("name,assets\nA,5\n,6\n", "row 3.*is blank"),
        ("assets,premiums\n5,6\n", "no column for code or name"),
    ],
)
def test_a_bad_roster_is_refused_at_its_place(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("name", "code", "company", "reasons"),
    [
        ("SEGUROS DEL NORTE, S.A. de C.V.", None, NORTE, []),
        ("Norte", "12", NORTE, []),
        ("Vida Sur", "12", SUR, ["OTHER_CODE"]),
        ("Seguros del Golfo", "12", NORTE, ["OTHER_NAME"]),
        ("Nueva", "99", None, ["NOT_ON_ROSTER"]),
    ],
)
def test_a_return_is_found_by_name_and_then_by_code(name, code, company, reasons):
    roster = Roster([NORTE, SUR])
    queries = list(roster.queries(sent(name, code)))
    assert roster.find(sent(name, code)) == company
    assert [query.reason.name for query in queries if not query.excludes] == reasons


def test_who_has_not_answered():
    returns = sent("Norte", "12"), Return("vida sur.xlsx")  # the second could not be read
    study = Collected(returns, None, None, "", 1, "", "", frozenset(), (), 0, roster=(NORTE, SUR))
    assert study.missing == [SUR]
