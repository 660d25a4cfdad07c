"""What a move in the markets does to the inputs."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlec.catalogue.arguments.assets import CURVES, on_portfolio
from xlec.catalogue.call import evaluate
from xlec.catalogue.cells import Grid
from xlec.catalogue.registry import find
from xlec.core.checks import Floats, Mask
from xlec.core.curves.curve import Curve
from xlec.core.errors import LabelError
from xlec.core.labels import folded
from xlec.core.market.assets import EQUITIES, GOVERNMENTS, INTEREST_BEARING, TYPED
from xlec.core.market.portfolio import Portfolio
from xlec.core.messages import quoted
from xlec.core.regimes.equity import ADJUSTMENT_LIMIT, adjustment_after
from xlec.cycle.stress.draft import Draft
from xlec.hosts.xlsx.addresses import Position

VALUES, ADJUSTMENT = "market_assets_value", "market_symmetric_adjustment"
SHARES = (*EQUITIES, "fund", "other")  # all that the standard formula charges as equity
PRIVATE_DEBT = tuple(name for name in INTEREST_BEARING if name not in GOVERNMENTS)
_PORTFOLIO = {
    "assets": "market_assets_table",
    "valuation_date": "valuation_date",
    "curves": "curves",
    "local_currency": "currency",
    "currencies": "market_currencies_table",
}
_SEGMENT_PROVISIONS = ("reserve", "premium_provision", "ceded")


def holds(draft: Draft, classes: Sequence[str]) -> bool:
    if not draft.inputs.has(VALUES):
        return False
    return any(name in classes for (name,) in draft.rows("market_valued_class"))


def has_foreign_currency(draft: Draft) -> bool:
    """The table of duration gaps has a row for each currency, and then their total."""
    return draft.inputs.has(VALUES) and bool(draft.rows("market_gap_currency")[2][0])


def has_curves(draft: Draft) -> bool:
    """A company with no list of assets would have only its liabilities move."""
    return draft.inputs.has(VALUES if draft.inputs.is_company else "curves")


def shift_rates(draft: Draft, shift: float, where: str | None) -> None:
    """Each bond keeps its spread. A provision given as an amount follows its pattern's value."""
    held, before = _portfolio(draft) if draft.inputs.has(VALUES) else None, _curves(draft)
    draft.change(draft.cells("curves", where), lambda rate: rate + shift)
    after = _curves(draft)
    if held:
        _add_gains(draft, held, held.changes_on(after))
    if draft.inputs.is_company and draft.inputs.has("settling_weight"):
        times, weights = (
            np.array(draft.rows(f"settling_{x}"), np.float64).ravel() for x in ("time", "weight")
        )
        old, new = (weights @ next(iter(x.values())).discount(times) for x in (before, after))
        for column in _SEGMENT_PROVISIONS:
            draft.scale(draft.cells(f"non_life_segments_{column}"), float(new / old))
    draft.warn(
        "Best estimates that are typed as amounts do not move.",
        draft.holds_any("other_life_provisions", "other_non_life_provisions"),
    )


def shift_spreads(draft: Draft, shift: float, where: str | None, classes: Sequence[str]) -> None:
    held = _portfolio(draft)
    chosen = _picked(draft, held, held.assets.of_class(*classes), where)
    gains = held.changes_on(spread_shifts=np.where(chosen, shift, 0.0))
    _add_gains(draft, held, np.where(chosen, gains, 0))


def scale_equities(draft: Draft, factor: float, where: str | None) -> None:
    """The index moves with them all, and not with a few that `where` picks."""
    held = _portfolio(draft)
    _scale_assets(draft, held, _picked(draft, held, held.assets.of_class(*SHARES), where), factor)
    (cell,) = draft.cells(ADJUSTMENT)
    if where or not isinstance(adjustment := draft[cell], float):
        return
    regime = "2027" if "2027" in str(draft.rows("regime")[0][0]) else "2015"
    draft.typed[cell] = adjustment_after(adjustment, factor, regime)
    draft.warn(
        "The symmetric adjustment is at its limit, which hides the level of the index. It may "
        "move less than is assumed.",
        abs(adjustment) >= ADJUSTMENT_LIMIT[regime] and (factor - 1) * adjustment < 0,
    )


def scale_property(draft: Draft, factor: float, where: str | None) -> None:
    """A mortgage keeps its value, and its collateral moves."""
    held = _portfolio(draft)
    chosen = _picked(draft, held, held.assets.of_class("property", "mortgage"), where)
    secured = chosen & held.assets.of_class("mortgage")
    _scale_assets(draft, held, chosen & ~secured, factor)
    _scale_assets(draft, held, secured, factor, ["collateral"])


def scale_currencies(draft: Draft, factor: float, where: str | None) -> None:
    """Assets are in the reporting currency, and liabilities in their own, at a rate."""
    held = _portfolio(draft)

    def is_moved(code: object) -> bool:
        own = folded(str(code))
        return own != folded(held.local_currency) and own == folded(where or own)

    chosen = np.array([is_moved(code) for code in held.assets.currencies])
    chosen &= ~held.assets.of_class(*TYPED, "unit_linked")
    rates = draft.cells("market_currencies_rate")
    rates = [at for at in rates if is_moved(draft[draft.beside(at, "market_currencies_code")])]
    if where and not (rates or chosen.any()):
        raise LabelError(f"{quoted(where)} is no foreign currency of the workbook. Give a code.")
    _scale_assets(draft, held, chosen, factor, ["value", "nominal", "collateral"])
    draft.scale(rates, factor)


def _portfolio(draft: Draft) -> Portfolio:
    """The assets as the workbook's own functions read them."""
    entry = replace(find("ASSET_TABLE"), function=on_portfolio(lambda held: held), present=None)
    given = [
        (each, Grid(each.name, draft.rows(_PORTFOLIO[each.name]), draft.inputs.book.date1904))
        for each in entry.arguments
        if each.name in _PORTFOLIO
    ]
    held: Portfolio = evaluate(entry, given)[0]
    draft.warn(
        "Derivatives, and funds with typed losses, keep their values. Add rows that change them.",
        held.assets.of_class(*TYPED).any(),
    )
    return held


def _curves(draft: Draft) -> dict[str, Curve]:
    return dict(CURVES.read(Grid("curves", draft.rows("curves"))))


def _value_cells(draft: Draft) -> list[Position]:
    return [at for at in draft.cells(VALUES) if draft[at] is not None]


def _picked(draft: Draft, held: Portfolio, among: Mask, where: str | None) -> Mask:
    if not where:
        return among
    chosen = np.array([folded(code) == folded(where) for code in held.assets.currencies])
    if not chosen.any():
        labelled = set(draft.cells(VALUES, where))
        chosen = np.array([at in labelled for at in _value_cells(draft)])
    if not (among & chosen).any():
        raise LabelError(f"none of the assets that it moves has the label {quoted(where)}.")
    return np.asarray(among & chosen)


def _add_gains(draft: Draft, held: Portfolio, gains: Floats) -> None:
    for at, value, gain in zip(_value_cells(draft), held.assets.values, gains, strict=True):
        if gain:
            draft.typed[at] = float(value + gain)


def _scale_assets(
    draft: Draft, held: Portfolio, chosen: Mask, factor: float, columns: Sequence[str] = ("value",)
) -> None:
    """From the amounts as they were read, since a cell may hold one as text."""
    assets = held.assets
    amounts = {"value": assets.values, "nominal": assets.nominals, "collateral": assets.collateral}
    cells = _value_cells(draft)
    for column in columns:
        for at, amount, is_chosen in zip(cells, amounts[column], chosen, strict=True):
            if is_chosen and np.isfinite(amount):
                draft.typed[draft.beside(at, f"market_assets_{column}")] = float(amount * factor)
