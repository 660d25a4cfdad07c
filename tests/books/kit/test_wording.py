"""The readers' doubts on a Spanish sheet. Each comes from its reader, so that a rewording shows."""

import re
from functools import partial

import pytest

from tests.intake.files import saved
from xlec.books.kit.wording import reader_doubt
from xlec.intake import (
    ReadOptions,
    read_assets,
    read_claims,
    read_mortality,
    read_table,
    read_triangles,
)
from xlec.intake.counterparties import REINSURERS
from xlec.intake.curves import read_curves

OPTIONS = ReadOptions(valuation_date="2025-12-31", close_table=True, cumulative=True)
FILES = [
    (
        partial(read_table, spec=REINSURERS, options=OPTIONS),
        "name,rating,bel,collateral,grup\nA,A,1,n/a,x\nOthers,,,,\nB,A,2,0,y\nTotal,,9,,\n",
        4,
    ),
    (
        partial(read_assets, options=OPTIONS),
        "As of 2025-09-30\nname,type,value,maturity,duration,rating\nA,Art,1,,,\nB,Art,1,,,\n"
        "British Land,,2,,,\nC,,3,2030-06-30,4,A\nD,Government bond,4,2030-06-30,4,\n"
        "E,Shares,5,,,\n",
        9,
    ),
    (
        read_claims,
        "id,Incurred,Deductible,Limit,Salvage,Fees,Status,Premium,Share,Cat,Line,Cover\n"
        "1,900,5,9999,1,1,open,1,50%,yes,A,x\n2,-70,5,9999,1,1,open,2,50%,no,B,y\n"
        "3,,5,9999,1,1,open,2,50%,no,B,y\n",
        11,
    ),
    (
        lambda path: read_triangles(path, ReadOptions(cumulative=True)),
        "Incurred\nAY,1,2,3\nPrior,20,39,44\n2022,50,80,90\n2023,55,85,\n2024,60,,\n",
        2,
    ),
    (partial(read_mortality, options=OPTIONS), "age,qx\n98,0.3\n99,0.4\n100,0.5\n", 1),
    (lambda path: read_curves([path], ["EUR"], OPTIONS), "date,1Y,5Y\n2025-06-30,2%,3%\n", 1),
]


@pytest.mark.parametrize(("read", "content", "count"), FILES)
def test_the_common_doubts_are_put_into_spanish(tmp_path, read, content, count):
    doubts = read(saved(tmp_path, content)).warnings
    assert [reader_doubt(doubt, "en") for doubt in doubts] == list(doubts)
    spanish = [reader_doubt(doubt, "es") for doubt in doubts]
    english = re.compile(r"\b(?:the|is|are|and|not|rows?|column|assets?)\b")
    assert ([text for text in spanish if english.search(text)], len(spanish)) == ([], count)


def test_a_doubt_keeps_its_figures_and_is_never_half_translated():
    doubt = "a.csv: Took 2 assets (rows 3, 7) as other, which is charged as type 2 equity."
    assert reader_doubt(doubt, "es") == (
        "a.csv: Se dio a 2 activos (filas 3, 7) la clase otro, con el requerimiento de las "
        "acciones tipo 2."
    )
    assert reader_doubt(f"{doubt} Ask why.", "es") == f"{doubt} Ask why."
