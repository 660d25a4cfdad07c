"""Collections of round, invented figures, whose totals can be added up by hand."""

import io
import re
import zipfile
from dataclasses import replace

from xlec.books.modules.counterparty_risk.in_return import COUNTERPARTIES
from xlec.books.modules.non_life_formula.in_return import VOLUMES
from xlec.books.qis_return.layout import layout_of
from xlec.study.collection import Collected
from xlec.study.returns.record import Return

# Written premiums, eligible own funds, today's requirement, and the SCR by QIS1, AMIS and PCA.
EIGHT = {
    "Alfa": (400, 300, 80, 100, 90, 95),
    "Bravo": (100, 45, 40, 50, 50, 55),
    "Cedro": (150, 99.6, 110, 100, 95, 98),
    "Delta": (50, 42, 20, 40, 40, 45),
    "Encino": (80, 90, 50, 60, 55, 55),
    "Fresno": (70, 56, 30, 40, 38, 40),
    "Granado": (90, 125, 40, 50, 45, 50),
    "Huizache": (60, 102, 30, 60, 57, 62),
}
_SHARES = {
    "market_scr": 0.5,
    "non_life_scr": 0.6,
    "diversification": -0.2,
    "basic_scr": 0.9,
    "operational_scr": 0.1,
}


def company(name, premiums, funds, current, scr, amis, proposed, *, units=1, panel=(), **results):
    """`panel` has rows of name, ceded, collateral and the own funds lost if that name fails.

    Half of the premium is retained, in one line whose capital is 0.6 of the SCR.
    """
    layout = layout_of()
    amounts = dict.fromkeys(layout.figures) | {
        "total_assets": 10 * scr,
        "own_funds": funds + 1,
        "written_premiums": premiums,
        "current_capital": current,
    }
    for prefix, capital in (("", scr), ("amis_", amis), ("proposed_", proposed)):
        amounts |= {f"{prefix}total_capital": capital, f"{prefix}eligible_own_funds": funds}
    for row in layout.breakdown:
        if row.standard in _SHARES:
            share = _SHARES[row.standard]
            amounts |= {row.proposed: share * proposed, row.standard: share * scr}
    line = dict.fromkeys(layout.line_figures) | {
        "line_retained": (premiums or 0) / 2 / units,
        "line_capital": 0.6 * scr / units,
        "proposed_line_capital": 0.6 * amis / units,
    }
    found = {key: value and value / units for key, value in amounts.items()} | {
        "detailed": premiums is not None,
        "by_line": {"Motor": line},
        "line_qis1": [],
        "line_claim_type": [],
        "after_default": [[(funds - lost) / units, scr / units] for *_, lost in panel],
    }
    inputs = {
        "company_name": f"Seguros {name}",
        "company_code": f"S-{name[:3].upper()}",
        "valuation_date": "2026-12-31",
        "currency": "MXN",
        "units": units,
        "lines": [],
        VOLUMES.name: [_row(VOLUMES, name="Motor", claims_mean=1.0)],
        COUNTERPARTIES.name: [
            _row(COUNTERPARTIES, name=who, bel=ceded / units, collateral=held / units)
            for who, ceded, held, _ in panel
        ],
    }
    return Return(f"{name.lower()}.xlsx", inputs, {}, found | results)


def _row(section, **cells):
    return [cells.get(key) for key in section.keys]


def eight(**changes):
    """`changes` has further arguments of `company`, by name."""
    return [company(name, *row, **changes.get(name, {})) for name, row in EIGHT.items()]


def collected(returns, **fields):
    given = {"format": layout_of().format, "parameters": {"confidence": 0.995}}
    plain = ("2026-12-31", "MXN", "2015", 1, "form.xlsx", "0" * 16, frozenset(), (), 0)
    return replace(Collected(tuple(returns), *plain), **given | fields)


def column(book, name):
    return [row[0] for row in book.rows(name)]


def unzipped(data):
    """Every part of a workbook, hidden sheets and charts included, in lower case."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    text = b"".join(map(archive.read, archive.namelist())).decode(errors="replace")
    return re.sub("X[A-Z2-7]{100,}", "", text).lower()  # the packed record spells words by chance
