"""A serial of the 1904 system is converted where it is a date, and nowhere else."""

import pytest

from xlec import call
from xlec.catalogue import call as calling
from xlec.catalogue.entry import Argument, Category, DateCells, Entry, Example, Kind
from xlec.catalogue.serials import date_cell

# 31 January 2024 is day 45,322 of the 1900 system, and day 43,860 of the 1904 one.
TABLE = [["amount", "paid"], [5000.0, 43860.0]]


def by_heading(grid):
    paid = grid.rows[0].index("paid")
    return [[grid.rows[1][1 - paid], date_cell(grid, 1, paid)]]


@pytest.fixture
def echo(monkeypatch):
    def read(dates, cells, date1904=True):
        reader = by_heading if dates is DateCells.BY_READER else lambda grid: grid.rows[-1:]
        arguments = (Argument("table", Kind("date", reader, dates=dates), ""),)
        entry = Entry("A_TRIAL", Category.TOOLS, "", arguments, "", dict, Example((), 0))
        entry = Entry(**vars(entry) | {"present": lambda given: given["table"]})
        monkeypatch.setattr(calling, "find", lambda name: entry)
        return call("A_TRIAL", cells, date1904=date1904)

    return read


@pytest.mark.parametrize(
    ("dates", "cells", "wanted"),
    [
        (DateCells.NOWHERE, [[43860.0, 5000.0]], [43860, 5000]),
        (DateCells.ANYWHERE, [[0.03, 43860.0]], [0.03, 45322]),
        (DateCells.BY_READER, TABLE, [5000, 45322]),
    ],
)
def test_only_dates_move(echo, dates, cells, wanted):
    assert echo(dates, cells) == [wanted]
    assert echo(dates, cells, date1904=False) == cells[-1:]


@pytest.mark.parametrize("date1904", [True, None])
@pytest.mark.parametrize("day", [20240131.0, 202401.0, 2024.0, "2024-01-31", "20240131"])
def test_a_date_that_is_no_serial_is_the_same_in_every_system(day, date1904):
    history = [["date", "10Y"], [day, 0.03]]
    assert call("DATA_QUALITY", history, date1904=date1904)[1][2] in ("2024-01-31", "2024-12-31")
    assert call("DATA_QUALITY", history, date1904=date1904) == call("DATA_QUALITY", history)


@pytest.mark.parametrize("serial", [43860.0, 43860, 43860.75, "43860"])
def test_a_serial_in_any_form(serial):
    history = [["date", "10Y"], [serial, 0.03]]
    assert call("DATA_QUALITY", history, date1904=True)[1][2] == "2024-01-31"


@pytest.mark.parametrize("dates", [DateCells.ANYWHERE, DateCells.BY_READER])
def test_a_serial_of_an_unknown_system_is_refused(echo, dates):
    assert "could be misread" in echo(dates, TABLE, date1904=None).reason


def test_a_reason_gives_the_dates_that_the_workbook_shows():
    twice = [["date", "10Y"], [43860.0, 0.03], [43860.0, 0.04], [43889.0, 0.04]]
    assert "2024-01-31" in call("XLEC_WHY", "PCA_SCENARIOS", twice, 0.05, date1904=True)


def test_an_index_has_its_dates_converted_and_not_its_levels():
    twice = [["level", "date"], [43860.0, 43860.0], [5000.0, 43860.0]]
    reason = call("INDEX_SHOCK", twice, "down", "lognormal", date1904=True).reason
    assert "2024-01-31 has two levels" in reason
