from datetime import date

import pytest

from xlec.hosts.xlsx.values import to_date, to_serial


@pytest.mark.parametrize(
    ("serial", "date1904", "day"),
    [
        (1.0, False, date(1900, 1, 1)),
        (59.0, False, date(1900, 2, 28)),
        (61.0, False, date(1900, 3, 1)),
        (39268.0, False, date(2007, 7, 5)),
        (37806.0, True, date(2007, 7, 5)),
        (0.0, True, date(1904, 1, 1)),
        (2_958_465.0, False, date(9999, 12, 31)),
    ],
)
def test_a_day_and_its_serial_number(serial, date1904, day):
    assert (to_date(serial + 0.75, date1904), to_serial(day, date1904)) == (day, serial)


@pytest.mark.parametrize("cell", [None, "2025-12-31", True, -1.0, 2_958_465.0, 1e300])
def test_any_other_cell_is_no_day(cell):
    assert to_date(cell, date1904=True) is None
