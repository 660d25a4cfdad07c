"""Reading a built company's warnings and its projection."""

import pytest

TODAY = {"own_funds": "eligible_own_funds", "scr": "company_scr", "mcr": "company_mcr"}
TODAY["ratio"] = "solvency_ratio"


def warns(found, words):
    return any(words in warning for warning in found.warnings)


def column(result, name):
    return [cell for (cell,) in result.rows(name)]


def starts_from_today(result):
    first = [column(result, f"projection_{key}")[0] for key in TODAY]
    return first == pytest.approx([result.value(name) for name in TODAY.values()], rel=1e-13)


def assert_first_year_gains(found, growth):
    """Rates are 0, so the first year gains its return and the margin that it releases."""
    result = found.recalculation
    assert (found.value("projection_trouble"), found.failed_checks) == ("", [])
    assert not warns(found, "cannot be")
    assert starts_from_today(result)
    funds, margins = column(result, "projection_own_funds"), column(result, "projected_risk_margin")
    assert funds[1] - funds[0] == pytest.approx(growth + margins[0] - margins[1])
