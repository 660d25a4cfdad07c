"""Cells that come close to a slip, or to one another, and are sound."""

import pytest

from xlec import call
from xlec.core.totals import summing_others


@pytest.mark.parametrize(
    ("names", "kind", "count"),
    [
        (["Alfa", "ALFA, S.A.B. de C.V.", "Alfa S.A."], "equity", 1),
        (["Beta Ltd", "Beta Limited"], "equity", 1),
        (["Beta plc", "Beta Inc"], "equity", 2),
        (["Bank A", "Bank A+"], "equity", 2),
        (["*", "**"], "equity", 2),
        (["Tower", "Tower SE"], "property", 2),
    ],
)
def test_only_spellings_of_one_company_are_one_name(names, kind, count):
    values = [100 + n for n in range(len(names))]
    steps = ["unrated" if kind == "equity" else None] * len(names)
    table = call("SF_CONCENTRATION_TABLE", names, values, steps, 400, kind)
    assert sum(row[0] in names for row in table) == count
    held = [[name, "equity_type1" if kind == "equity" else kind, 100] for name in names]
    assets = [["issuer", "class", "value"], *held], "2025-12-31", [["tenor", "EUR"], [1, 0.03]]
    table = call("ASSET_SF_TABLE", *assets, "EUR", None, None, 0, None, None, "concentration")
    assert sum(row[0] in names for row in table) == count


def test_a_company_in_run_off_may_have_only_refunds_of_premiums():
    def mcr(premiums):
        rows = [[name, 1000, premiums] for name in ("fire", "motor liability", "assistance")]
        return call("SF_MCR", 1000, 100, [["segment", "provisions", "premiums"], *rows])

    assert mcr(-3) == mcr(0) == pytest.approx(1000 * (0.094 + 0.085 + 0.186))
    assert "every amount under premiums is negative" in mcr(-800).reason


def test_totals_are_found_above_and_below_their_parts():
    amounts = [700, 300, 0, 400, 55, 1010, 2021, 3030.6, 17]
    assert summing_others(range(len(amounts)), amounts) == [0, 7]
