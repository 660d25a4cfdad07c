"""What a collection keeps of a recomputed return."""

from collections.abc import Iterator
from typing import Any

from xlec.books.modules.counterparty_risk.in_return import COUNTERPARTIES
from xlec.books.modules.non_life_formula.in_return import VOLUMES
from xlec.books.modules.premium_risk.in_return import LINES
from xlec.books.qis_return.breakdown import MODULES
from xlec.books.qis_return.faults import TYPED_COUNTS, TYPED_OR_COMPUTED, is_detailed
from xlec.books.qis_return.layout import DETAILED
from xlec.books.qis_return.sections import TIERS
from xlec.books.sections import Doubt, Values
from xlec.core.counterparty.panel import counterparty_table
from xlec.core.credit.agencies import global_ratings
from xlec.core.labels import folded
from xlec.core.regimes.own_funds import sf_eligible_funds
from xlec.core.regimes.solvency import sf_bscr
from xlec.hosts.headless import Recalculation
from xlec.study.returns.figures import LINE_FIGURES
from xlec.study.returns.master import Master
from xlec.study.returns.reading import find

_UNDERWRITING = ("life_risk_scr", "health_scr", "non_life_scr")
# The cell of a format 1 master that holds each figure which it has under another name.
_IN_FIRST_FORMAT = {
    **{f"{key}_scr": f"{key}_capital" for key in (*TYPED_OR_COMPUTED[:-1], "longevity")},
    **{f"other_{key}_scr": f"other_{key}_capital" for key in ("life", "non_life")},
    **{f"{prefix}eligible_own_funds": "own_funds" for prefix in ("", "amis_", "proposed_")},
    "risk_margin": "risk_adjustment",
}


def results_of(master: Master, fresh: Recalculation, inputs: Values) -> dict[str, Any]:
    is_first = master.layout.format < DETAILED
    cells = {
        name: _IN_FIRST_FORMAT.get(name, name) if is_first else name
        for name in master.layout.figures
    }
    results: dict[str, Any] = {name: _number(fresh, cell) for name, cell in cells.items()}
    results |= _first_format_totals(fresh, results) if is_first else {}
    results["detailed"] = is_detailed(master.layout, inputs)
    if not results["detailed"]:
        results["tier1"] = None  # all its funds count, but it has not said what they are
    if not results["current_capital"]:
        results["current_capital"] = None  # as 0, its whole SCR would count as a rise
    for name in LINE_FIGURES:
        results[name] = _column(fresh, name)[: len(inputs[LINES.name])]
    results["by_line"] = _by_line(master, fresh, inputs, results)
    results["after_default"] = _after_default(master, fresh, inputs, results)
    return results


def typed_capitals(fresh: Recalculation, results: Values) -> Iterator[Doubt]:
    """Those of a return of format 2 that count in place of a computed figure."""
    for key in TYPED_OR_COMPUTED:
        if (_number(fresh, f"{key}_capital") or 0) > (_number(fresh, f"{key}_computed") or 0):
            yield Doubt(TYPED_COUNTS, f"{key}_capital")
    for key in ("other_life", "other_non_life"):
        if results[f"{key}_scr"]:
            yield Doubt(TYPED_COUNTS, f"{key}_capital")


def _number(fresh: Recalculation, name: str) -> float | None:
    value = fresh.value(name) if find(fresh.book, name) else None
    return value if isinstance(value, float) else None


def _column(fresh: Recalculation, name: str) -> list[Any]:
    return [row[0] for row in fresh.rows(name)]


def _first_format_totals(fresh: Recalculation, results: Values) -> dict[str, float | None]:
    """A format 1 master has the modules in a table, and does not set PCA apart."""
    found: dict[str, float | None] = {}
    qis1, proposed = _column(fresh, "module_qis1"), _column(fresh, "module_proposed")
    operational = _number(fresh, "operational_capital") or 0.0
    for prefix, modules in (("", qis1), ("proposed_", proposed)):
        basic = results[f"{prefix}total_capital"] - operational
        parts = {
            **dict(zip(MODULES, modules, strict=True)),
            "diversification": basic - sum(modules),
            "basic_scr": basic,
            "operational_scr": operational,
        }
        found |= {prefix + name: x for name, x in parts.items() if prefix + name in results}
    amis = found["amis_total_capital"] = sf_bscr([qis1[0], *proposed[1:]]) + operational
    return found | {"amis_solvency_ratio": results["own_funds"] / amis if amis else None}


def _by_line(
    master: Master, fresh: Recalculation, inputs: Values, results: Values
) -> dict[str, dict[str, float | None]]:
    lines: dict[str, dict[str, float | None]] = {}
    if volumes := VOLUMES.of(inputs):
        names = ("volume_qis1", "volume_claim_type", "reserved_capital")
        capitals = zip(*(_column(fresh, name) for name in names), strict=True)
        for line, (qis1, proposed, reserve) in zip(volumes, capitals, strict=False):
            lines[line["name"]] = {
                "line_capital": qis1,
                "proposed_line_capital": proposed,
                "line_reserve_capital": reserve,
                "line_risk_premium": line["claims_mean"],
                "line_written": line["written"],
                "line_retained": line["retained"],
                "line_reserve": line["claims"],
            }
    for row, model in enumerate(LINES.of(inputs)):
        own = lines.setdefault(model["name"], dict.fromkeys(master.layout.line_figures))
        own |= {name: max(results[column][row], 0.0) for column, name in LINE_FIGURES.items()}
        own["line_risk_premium"] = model["risk_premium"]
    return lines


def _after_default(
    master: Master, fresh: Recalculation, inputs: Values, results: Values
) -> list[list[float]]:
    """For each reinsurer's row, the eligible own funds and the SCR once it has failed.

    The insurer loses the study's share of what is owed beyond the collateral. It also loses the
    cover: its underwriting capital rises by that reinsurer's part of what reinsurance saves.
    """
    panel = COUNTERPARTIES.of(inputs)
    if not panel:
        return []
    ceded, collateral, ratings, agencies = (
        [row[key] for row in panel] for key in ("bel", "collateral", "rating", "agency")
    )
    gross, net = inputs.get("scr_gross"), inputs.get("scr_net")
    severity = _number(fresh, "default_severity") or 0.0
    grades = global_ratings(ratings, int(_number(fresh, "fall") or 0), agencies)
    chances = {str(rating): chance for rating, chance in master.table("pd_table")}
    table = counterparty_table(ceded, collateral, grades, gross, net, severity, chances)
    saved = ((gross or 0) - (net or 0)) / (sum(ceded) or 1)
    names = [folded(row["name"]) for row in panel]
    failing: dict[str, list[int]] = {}
    for row, name in enumerate(names):
        failing.setdefault(name, []).append(row)
    after = {
        name: _without(
            inputs,
            results,
            loss=severity * float(table.panel.exposure[rows].sum()),
            charge=float(table.charge[rows].sum()),
            cover=saved * sum(ceded[row] for row in rows),
        )
        for name, rows in failing.items()
    }
    return [after[name] for name in names]


def _without(
    inputs: Values, results: Values, loss: float, charge: float, cover: float
) -> list[float]:
    modules = {name: results[name] for name in MODULES}
    modules["default_scr"] = max(modules["default_scr"] - charge, 0)
    if underwriting := sum(modules[name] for name in _UNDERWRITING):
        modules |= {name: modules[name] * (1 + cover / underwriting) for name in _UNDERWRITING}
    else:
        modules["non_life_scr"] = cover
    capital = sf_bscr(list(modules.values())) + results["operational_scr"]
    tier1 = results["tier1" if results["detailed"] else "own_funds"] - loss
    lower = {key: inputs.get(key) or 0 for key in TIERS.keys if key != "deductions"}
    return [sf_eligible_funds("scr", capital, tier1, **lower) if capital else tier1, capital]
