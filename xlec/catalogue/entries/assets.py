"""A whole balance sheet: each asset's figures, the matching, and the standard formula."""

import math
from typing import Any

import numpy as np

from xlec.catalogue.arguments.assets import BALANCE_SHEET, LOSSES, OWED, TERMS, on_portfolio
from xlec.catalogue.arguments.basic import NUMBER, TENORS, TEXT, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.common import optional, regime
from xlec.catalogue.entries.regimes_market import market_rows
from xlec.catalogue.entry import Category, Entry, Example, Labelling, Shape, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core import limits
from xlec.core.checks import whole_number
from xlec.core.credit.steps import UNRATED_STEP
from xlec.core.market.assets import CLASSES, DEBT
from xlec.core.market.doubts import asset_doubts
from xlec.core.market.matching import DurationGap, Ladder, duration_gap, ladder
from xlec.core.market.portfolio import Portfolio
from xlec.core.market.standard_formula import SCENARIOS, StandardFormula, standard_formula
from xlec.core.regimes.rate_shock import DIRECTIONS

_REST = "Liabilities and typed losses"


def _asset_table(book: Portfolio) -> Table:
    assets, bearing = book.assets, book.by_terms | book.by_duration
    rated = assets.of_class(*DEBT) & (assets.steps != UNRATED_STEP)
    return Table.with_blanks(
        {
            "item": range(1, len(assets) + 1),
            "name": assets.names,
            "class": assets.classes,
            "currency": assets.currencies,
            "value": assets.values,
            "step": np.where(rated, assets.steps, np.nan),
            "yield": book.yields,
            "spread": book.spreads,
            "duration": np.where(bearing, book.durations, np.nan),
            "pv01": np.where(bearing, book.pv01, np.nan),
            "payments": book.payment_counts,
        }
    )


def _doubts_table(book: Portfolio) -> Table:
    assets = book.assets
    rows = [
        [key, these.sum(), assets.values[these].sum(), these.argmax() + 1 if these.any() else None]
        for key, these in asset_doubts(book).items()
    ]
    return Table(["doubt", "assets", "value", "first"], rows)


def _gap_table(gap: DurationGap) -> Table:
    return Table.with_blanks(
        {
            "currency": gap.currencies,
            "assets": gap.assets,
            "liabilities": gap.liabilities,
            "asset_pv01": gap.asset_pv01,
            "liability_pv01": gap.liability_pv01,
            "asset_duration": gap.asset_durations,
            "liability_duration": gap.liability_durations,
            "gap": gap.gaps,
        }
    )


def _ladder_table(bands: Ladder) -> Table:
    amounts = {
        name: getattr(bands, name) for name in ("assets", "liabilities", "net", "cumulative")
    }
    return Table.with_blanks({"after": bands.starts, "up_to": bands.ends, **amounts})


def _by_risk(formula: StandardFormula) -> Table:
    module = formula.module
    rows = [*market_rows(module), ["total", module.scr, module.scr]]
    for way in DIRECTIONS:
        rows.append([f"interest_{way}", np.maximum(formula.interest_losses(way), 0).sum(), None])
    return Table(["risk", "charge", "allocated"], rows)


def _by_currency(formula: StandardFormula) -> Table:
    rates = {f"interest_{way}": formula.interest_losses(way) for way in DIRECTIONS}
    moves = {f"currency_{way}": formula.currency_losses(way) for way in DIRECTIONS}
    net = map(formula.book.net_value, formula.currencies)
    return Table.with_blanks({"currency": formula.currencies, "net": net, **rates, **moves})


def _by_asset(formula: StandardFormula) -> Table:
    parts = {name: part.assets for name, part in formula.parts.items()}
    items = range(1, len(formula.allocated) + 1)
    return Table.with_blanks({"item": items, **parts, "allocated": formula.allocated})


def _grouped(formula: StandardFormula, heading: str, labels: Any, most: int | None) -> Table:
    """The largest share first, then any others in one row, then what is no asset's."""
    names, owners = np.unique(labels, return_inverse=True)
    columns = (formula.book.assets.values, formula.allocated)
    values, shares = (np.bincount(owners, column) for column in columns)
    order = np.lexsort((-values, -shares))
    shown, others = np.split(order, [most or len(order)])
    rows = [[names[i], values[i], shares[i]] for i in shown]
    if len(others):
        rows.append(["All others", values[others].sum(), shares[others].sum()])
    rows.append([_REST, None, formula.module.scr - shares.sum()])
    return Table([heading, "value", "allocated"], rows)


def _by_concentration(formula: StandardFormula, most: int | None) -> Table:
    table = formula.single_names[0]
    headings = ("name", "kind", "exposure", "step", "threshold", "factor", "charge")
    return Table.with_blanks({x: getattr(table, f"{x}s")[:most] if table else () for x in headings})


def _sf_table(book: Portfolio, by: str = "risk", rows: int | None = None, **given: Any) -> Table:
    formula = standard_formula(book, **given)
    most = None if rows is None else whole_number("rows", rows, 1, limits.ASSETS)
    if by in ("class", "issuer"):
        labels = book.assets.classes if by == "class" else book.assets.exposure_names
        return _grouped(formula, by, labels, most)
    if by == "concentration":
        return _by_concentration(formula, most)
    return {"risk": _by_risk, "currency": _by_currency, "asset": _by_asset}[by](formula)


_FORMULA = (
    *BALANCE_SHEET,
    OWED,
    TERMS,
    optional(
        "symmetric_adjustment",
        NUMBER,
        "The equity adjustment that EIOPA publishes each month. Needed if any asset is charged as "
        "equity.",
    ),
    optional(
        "losses",
        LOSSES,
        "What derivatives and funds of the class fund_typed lose: a table of scenario, currency "
        "and loss. A gain is negative.",
    ),
    regime(),
)
_CLASSES = f"The classes are {', '.join(CLASSES)}."
_FORMULA_NOTES = (
    "Each bond keeps its spread as rates move. A blank rating is unrated, and a fund that is not "
    "looked through is type 2 equity. The scenarios of losses are "
    f"{', '.join(SCENARIOS)}. Under 2027 the rate shock past the first smoothing point is "
    "approximate unless currencies gives ufr and fsp, and the tables for "
    "securitisations rest on one source, as does unlisted_regional."
)
_SOURCE = f"{ARTICLE} 164 to 188"
_FLAT = [["tenor", "EUR"], [1, 0.03]]
# The bond's figures are QuantLib's.
_BOND = (
    [
        ["class", "value", "nominal", "coupon", "maturity"],
        ["corporate", 1012.5, 1000, 0.035, "2036-02-15"],
    ],
    "2026-12-31",
    _FLAT,
    "EUR",
)
_OWED = [["time", "amount"], [10, 1000]]
# 25% of the building, and 12% of the 90% of it that is over the threshold, with no correlation.
_BUILDING = ([["class", "value"], ["property", 1000]], "2026-12-31", _FLAT, "EUR")

ENTRIES = (
    Entry(
        name="ASSET_TABLE",
        category=Category.MARKET,
        summary="Each asset's yield, spread, duration and PV01, calibrated to its market value.",
        arguments=(*BALANCE_SHEET, TERMS),
        returns="A table: item, name, class, currency, value, step, yield, spread, duration, pv01 "
        "and the number of payments.",
        function=on_portfolio(_asset_table),
        example=Example(_BOND, 7.4441999586, at=(2, 9)),
        notes=f"{_CLASSES} coupon_type is fixed, floating or inflation_linked. A floating note's "
        "duration is that of its expected payments, for spread risk; its PV01 allows for resets.",
    ),
    Entry(
        name="ASSET_DOUBTS",
        category=Category.MARKET,
        summary="The assets whose charges rest on an assumption, or that no market charge reaches.",
        arguments=(*BALANCE_SHEET, TERMS),
        returns="A table: each doubt, how many assets it concerns, their value and the first one.",
        function=on_portfolio(_doubts_table),
        example=Example(_BOND, 1012.5, at=(2, 3)),
    ),
    Entry(
        name="ASSET_DURATION_GAP",
        category=Category.MARKET,
        summary="The values, PV01s and durations of assets and liabilities, currency by currency.",
        arguments=(*BALANCE_SHEET, OWED, TERMS),
        returns="A table with a row for each currency, and a total.",
        function=on_portfolio(duration_gap),
        present=_gap_table,
        example=Example((*_BOND, _OWED), 10 / 1.03, at=(2, 7), tolerance=1e-6),
        notes="The gap is the assets' duration less the liabilities' times liabilities over "
        "assets. Where it is positive, own funds fall as rates rise.",
    ),
    Entry(
        name="ASSET_LADDER",
        category=Category.MARKET,
        summary="What the bonds and cash bring in, and the liabilities pay out, by band of years.",
        arguments=(
            *BALANCE_SHEET,
            OWED,
            TERMS,
            optional(
                "years",
                TENORS,
                "The bands' ends. 1, 2, 3, 4, 5, 7, 10, 15, 20 and 30 by default.",
                Labelling(Shape.LINE),
            ),
            optional("currency", TEXT, "The one currency to show. All by default."),
        ),
        returns="A table: after, up_to, assets, liabilities, net and cumulative, undiscounted.",
        function=on_portfolio(ladder),
        present=_ladder_table,
        example=Example((*_BOND, _OWED), 3 * 35, at=(8, 5)),
    ),
    Entry(
        name="ASSET_SF_SCR",
        category=Category.MARKET,
        summary="The standard formula's market risk module, from a list of assets and liabilities.",
        arguments=_FORMULA,
        returns="The charge.",
        function=on_portfolio(lambda book, **given: standard_formula(book, **given).module.scr),
        example=Example(_BUILDING, math.hypot(250, 108)),
        source=_SOURCE,
        notes=f"{_CLASSES} {_FORMULA_NOTES}",
    ),
    Entry(
        name="ASSET_SF_TABLE",
        category=Category.MARKET,
        summary="The parts of ASSET_SF_SCR: by risk, currency, class, issuer or asset.",
        arguments=(
            *_FORMULA,
            optional(
                "by",
                one_of(("risk", "currency", "class", "issuer", "concentration", "asset")),
                'What the rows are. "risk" by default.',
            ),
            optional("rows", WHOLE_NUMBER, "How many classes or names to show. All by default."),
        ),
        returns="A table. The column allocated is each row's Euler share of the total.",
        function=on_portfolio(_sf_table),
        example=Example(_BUILDING, 250, at=(4, 2)),
        source=_SOURCE,
        notes=_FORMULA_NOTES,
    ),
)
