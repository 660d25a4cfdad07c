"""A listing's lines, report dates, deductibles and limits."""

from pathlib import Path

import numpy as np
import pytest

from xlec import InputError
from xlec.core.premium import Treaty
from xlec.intake import ReadOptions, read_claims, read_listing
from xlec.intake.claims.layers import parse_layer

FOUR_LINES = Path(__file__).parents[1] / "faults" / "claims-four-lines.csv"


def read(folder, heading, cells, **options):
    rows = [f"2024-01-1{n};{1000 + 111 * n * n},5;{cell}" for n, cell in enumerate(cells)]
    path = folder / "claims.csv"
    path.write_text("\n".join([f"Fecha de ocurrencia;Importe;{heading}", *rows, ""]), "utf-8")
    return read_listing(path, ReadOptions(**options))


def test_the_further_columns_are_read_and_raise_no_warning(run_xlec, tmp_path):
    found = read_listing(FOUR_LINES)
    first = {name: str(column[0]) for name, column in found.columns().items()}
    assert list(first.values()) == [
        *("2019-06-01", "351.93", "Motor", "2019-06-25", "300.0", "100000000.0")
    ]
    assert (found.warnings, len(read_claims(FOUR_LINES).warnings)) == ((), 3)
    clean = tmp_path / "clean.csv"
    assert run_xlec("read", "listing", FOUR_LINES, "-o", clean).status == 0
    assert read_listing(clean).columns() == found.columns()


def test_words_for_no_limit_are_blanks_and_thousands_follow_the_amounts(tmp_path):
    found = read(tmp_path, "Límite", ["50.000", "ilimitado", "", "-", "20.000"])
    assert np.nan_to_num(found.limits).tolist() == [50_000, 0, 0, 0, 20_000]
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("heading", "cells", "doubt"),
    [
        ("Deducible", ["5%", "10%", "5%"], "row 2, column C"),
        ("Deducible", ["0,05", "0,1", "0,05"], "is not an amount"),
        ("Deducible", ["500", "según póliza", "500"], "row 3, column C"),
        ("Limit (thousands)", ["50", "100", "50"], "another unit"),
        ("Annual limit", ["50000", "90000", "50000"], "left out"),
        ("Product", ["Gold", "Basic", "Gold"], "pooled"),
        ("Fecha de reporte", ["2024-02-01", "2024-02-31", "2024-03-01"], "cannot be used"),
    ],
)
def test_a_column_in_doubt_is_left_out_with_a_warning(tmp_path, heading, cells, doubt):
    found = read(tmp_path, heading, cells)
    assert list(found.columns()) == ["date", "amount"]
    assert doubt in str(found.warnings)


def test_an_option_chooses_a_column_or_leaves_it_out(tmp_path):
    assert read(tmp_path, "Product", ["A", "B"], line_column="Product").lines == ("A", "B")
    assert read(tmp_path, "Ramo", ["A", "B"], line_column="none").lines is None
    with pytest.raises(InputError, match="row 2, column C"):
        read(tmp_path, "Deducible", ["5%", "10%"], deductible_column="C")


def test_one_report_date_for_all_is_the_listings_own(tmp_path):
    assert read(tmp_path, "Report date", ["2024-12-31"] * 3).reported is None


def test_a_layer_is_typed_as_the_market_writes_it():
    assert parse_layer("unlimited xs 1,500,000") == Treaty(retention=1.5e6)
    assert parse_layer("4m XS 1.1m, aad=500k, reinstatements=2, placed=80%, line=Fire, marine") == (
        Treaty(
            line="Fire, marine",
            retention=1.1e6,
            limit=4e6,
            annual_deductible=5e5,
            reinstatements=2,
            placed=0.8,
        )
    )
    with pytest.raises(InputError, match="4m xs 1m"):
        parse_layer("4000000")


def test_a_line_goes_by_its_first_spelling(tmp_path):
    assert read(tmp_path, "Ramo", ["Autos", "AUTOS", "Autos."]).lines == ("Autos",) * 3
