"""What a company's gain or loss does to its tax, and so to the relief that lowers its SCR.

A loss and the SCR's own shock cannot both use the same deferred tax liability. Where the choice is
open, this errs toward more capital: a loss makes no asset, and a gain makes no relief.
"""

from xlec.books.company.ledger import typed_name
from xlec.cycle.stress.draft import Draft
from xlec.hosts.headless import Recalculation
from xlec.hosts.xlsx.values import Failure, Scalar, Uncomputable, to_number
from xlec.hosts.xlsx.workbook import Workbook

TYPED_RELIEF = typed_name("adjustment_dt")
_ASSET, _LIABILITY = "deferred_tax_assets", "deferred_tax_liabilities"
_DEBT = ("subordinated_tier1", "subordinated_tier2", "subordinated_tier3")
_SHOCK = ("basic_scr", "adjustment_tp", "scr_operational")


def rate_of(draft: Draft) -> float:
    """0 if the scenario moves the deferred taxes itself. A typed relief implies a least rate."""
    if draft.has_changed(_ASSET) or draft.has_changed(_LIABILITY):
        return 0.0
    book = draft.inputs.book
    relief, shock = -_total(book, TYPED_RELIEF), _total(book, *_SHOCK)
    return max(_amount(draft, "tax_rate"), relief / shock if shock > 0 else 0)


def gain_of(draft: Draft, base: Recalculation) -> float:
    """Before tax. New subordinated debt is no loss."""
    moved = base.trial(draft.by_address, ["excess_of_assets"]) if draft.typed else base.book
    if not isinstance(after := moved.value("excess_of_assets"), float):
        return 0.0  # the scenario fails, and says why
    borrowed = max(_total(moved, *_DEBT) - _total(base.book, *_DEBT), 0)
    return after - _total(base.book, "excess_of_assets") + borrowed


def charge(draft: Draft, tax: float) -> None:
    """Book the tax on a gain, or with a negative `tax` that which a loss saves."""
    if tax > 0:
        _add(draft, "other_liabilities", tax)
    elif tax < 0:
        owed, asset = _amount(draft, _LIABILITY), _amount(draft, _ASSET)
        left = max(owed + tax, min(owed, asset))
        if left != owed:
            draft.typed[draft.inputs.area(_LIABILITY).corner] = left
        uncovered = -tax - (owed - left)
        _add(draft, "tax_justified", -min(uncovered, _amount(draft, "tax_justified")))
        if not draft.has_changed(TYPED_RELIEF):
            _add(draft, TYPED_RELIEF, min(-tax, -_amount(draft, TYPED_RELIEF)))


def _add(draft: Draft, name: str, amount: float) -> None:
    if amount:
        draft.typed[draft.inputs.area(name).corner] = _amount(draft, name) + amount


def _amount(draft: Draft, name: str) -> float:
    return _number(draft[draft.inputs.area(name).corner])


def _total(book: Workbook, *names: str) -> float:
    return sum(_number(book.rows(name)[0][0]) for name in names)


def _number(cell: Scalar) -> float:
    """As the workbook's formulas read it. They fail on any other text, and say why."""
    try:
        return to_number(cell)
    except (Failure, Uncomputable):
        return 0.0
