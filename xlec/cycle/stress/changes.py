"""From a scenario to the cells that it types."""

from collections.abc import Sequence
from difflib import get_close_matches

from xlec.books.company.ledger import typed_name
from xlec.core.errors import InputError, LabelError, located
from xlec.core.labels import label_key
from xlec.core.messages import first_few, quoted
from xlec.cycle.stress import tax
from xlec.cycle.stress.draft import Draft, Inputs
from xlec.cycle.stress.factors import FACTORS, Factor, factor_named
from xlec.cycle.stress.scenarios import SCALE, SET, SHIFT, Change, Scenario
from xlec.hosts.headless import Recalculation
from xlec.hosts.xlsx.addresses import Area, Position

# Inputs that are a part of some computed total, and so keep their share of it under a factor.
_SHARES_OF = {
    "default_panel_bel": ("ceded_non_life", "recoverable_life"),
    "guaranteed_benefits": ("bel_life",),
    "discretionary_benefits": ("bel_life",),
}
# Inputs that the market values rest on, which are inputs too.
_BEHIND_PRICES = {
    "curves": "The curve moves, but the bonds keep their market values. For a move in the "
    "market, shift interest_rates.",
    "market_currencies_rate": "The exchange rate moves the liabilities, but not the assets. For "
    "both, scale exchange_rates.",
    "market_currencies_inflation": "Inflation moves, but linked bonds keep their market values.",
}
_LIKELY_A_PERCENT = 10
_USUAL_SCALES = 0.5, 5  # "scale, 40%" may well mean a change of 40%, and "scale, 5" one of 5%
_TRIFLE = 0.01  # of the largest number that it changes


def resolved(inputs: Inputs, name: str) -> Factor | Area:
    """A risk factor, or the cells of an input. The workbook's own input has the first claim."""
    own = label_key(name).replace(" ", "_")
    if own in inputs.areas:
        return inputs.areas[own]
    if inputs.has_factors and (factor := factor_named(name)):
        return factor
    if "!" not in name and not inputs.saved.has(own):
        raise LabelError(f"{quoted(name)} is no input of the workbook. {_nearest(inputs, own)}")
    area = inputs.book.area(name if "!" in name else own)
    parts = [known for known, each in inputs.areas.items() if each.overlap(area)]
    if len(parts) > 1:
        raise LabelError(f"{name} is a whole table. Name one of: {first_few(parts, 20, ', ')}.")
    if not parts and any(map(inputs.saved.recalculation.is_computed, area.positions())):
        typed = typed_name(own.removesuffix("_2015").removesuffix("_2027"))
        fix = f"Set {typed}, which replaces it." if typed in inputs.areas else "Change its inputs."
        raise InputError(f"{name} is a formula, which a scenario cannot change. {fix}")
    return area


def _nearest(inputs: Inputs, name: str) -> str:
    factors = [factor.name for factor in FACTORS] * inputs.has_factors
    known = [*factors, *inputs.areas]
    near = get_close_matches(name[:80], known, 1, 0.85)
    near = near or get_close_matches(name[:80], factors, 1, 0.7)
    near = near or [x for x in known if f"_{name}" in f"_{x}"][:3]
    near = near or get_close_matches(name[:80], known, 1)
    return f"Did you mean {' or '.join(near)}?" if near else "Give a cell's defined name."


def require_sound(inputs: Inputs, scenario: Scenario) -> None:
    """Refuse what is wrong with the scenario itself, before any is run."""
    with located(f"the scenario {quoted(scenario.title_in())}"):
        for change in scenario.changes:
            target = resolved(inputs, change.input)
            with located(change.input):
                if isinstance(target, Factor):
                    _require_fit(target, change)
                else:
                    _require_typed(inputs, inputs.cells(target, change.where))


def _require_fit(factor: Factor, change: Change) -> None:
    if change.how != factor.how:
        example = "0.01 adds one point" if factor.how == SHIFT else "0.75 takes off a quarter"
        raise InputError(f"this risk factor takes {factor.how}, not {change.how}: {example}.")
    size = float(change.value)
    if factor.how == SHIFT and abs(size) >= factor.largest_shift:
        raise InputError(
            f"a shift of {size:g} is {100 * size:,.0f} points. For one point, write 1%, 100 bp or "
            "0.01."
        )
    if factor.how == SCALE and size >= _LIKELY_A_PERCENT:
        raise InputError(f"scale multiplies by {size:g}. For a rise of 10%, write 110% or 1.1.")


def _require_typed(inputs: Inputs, cells: list[Position]) -> None:
    if computed := next(filter(inputs.saved.recalculation.is_computed, cells), None):
        raise InputError(
            f"{computed} holds a formula, which a scenario cannot change. Change the cells that "
            "it reads, or paste its value there."
        )


def applies(inputs: Inputs, change: Change) -> bool:
    target = resolved(inputs, change.input)
    return not isinstance(target, Factor) or target.is_held(Draft(inputs))


def drafted(inputs: Inputs, base: Recalculation, scenario: Scenario, multiple: float = 1) -> Draft:
    """Each change is `multiple` times its size: twice a fall of 25% is a fall of 50%."""
    draft = _before_tax(inputs, base, scenario.changes, multiple)
    if inputs.has_factors and inputs.has("market_assets_value"):
        _warn_of_prices(draft, scenario)
    if inputs.is_company and (rate := tax.rate_of(draft)):
        gain = tax.gain_of(draft, base)
        factors = [x for x in scenario.changes if isinstance(resolved(inputs, x.input), Factor)]
        if len(factors) < len(scenario.changes):  # what a named input adds may be new capital
            gain = min(gain, tax.gain_of(_before_tax(inputs, base, factors, multiple), base))
        tax.charge(draft, rate * gain)
    return draft


def _before_tax(
    inputs: Inputs, base: Recalculation, changes: Sequence[Change], multiple: float
) -> Draft:
    draft, moves_provisions = Draft(inputs), False
    for change in changes:
        target = resolved(inputs, change.input)
        with located(change.input):
            if not isinstance(target, Factor):
                _type(draft, target, change, multiple)
            elif target.is_held(draft):
                target.move(draft, _size(change, multiple), change.where)
                moves_provisions |= target.moves_provisions
            else:
                draft.warn("The workbook has nothing that one of its risk factors would move.")
    if moves_provisions and inputs.is_company:
        _keep_shares(draft, base)
    return draft


def warn_of_slips(draft: Draft, scenario: Scenario) -> None:
    """Sizes that can be computed, but that more likely stand for a change in percent."""
    inputs, (least, most) = draft.inputs, _USUAL_SCALES
    for change in scenario.changes:
        if isinstance(size := change.value, str) or not size:
            continue
        if change.how == SCALE:
            draft.warn(
                "It multiplies an input by less than 0.5, or by 5 or more. For a rise of 10%, "
                "write 1.1. For a fall of 25%, write 0.75.",
                not least <= size < most,
            )
        elif isinstance(target := resolved(inputs, change.input), Area) and abs(size) < 2:
            held = (Draft(inputs).number(at) for at in inputs.cells(target, change.where))
            draft.warn(
                "It shifts or sets an amount with a number that looks like a percent. For a fall "
                "of 25%, scale it by 0.75.",
                max(abs(size), 0.1) < _TRIFLE * max(map(abs, held), default=0),
            )


def _size(change: Change, multiple: float) -> float:
    size = float(change.value)
    if multiple == 1:
        return size
    return max(1 + multiple * (size - 1), 0) if change.how == SCALE else multiple * size


def _type(draft: Draft, area: Area, change: Change, multiple: float) -> None:
    cells = draft.inputs.cells(area, change.where)
    if change.how == SET and multiple == 1:
        if not cells:
            raise InputError("its table is empty, so there is no row to set.")
        value = change.value if isinstance(change.value, str) else float(change.value)
        draft.typed |= dict.fromkeys(cells, value)
        return
    if not any(isinstance(draft[at], float) for at in cells):
        # An empty cell need not mean 0: that of a typed charge means the computed one.
        raise InputError(
            f"it holds no number to {change.how}. Set it, or type one in the workbook."
        )
    size = _size(change, multiple)
    if change.how == SCALE:
        draft.scale(cells, size)
    else:
        kept = 1 if change.how == SHIFT else 1 - multiple
        draft.change(cells, lambda value: kept * value + size)


def _keep_shares(draft: Draft, base: Recalculation) -> None:
    parts = {
        name: totals
        for name, totals in _SHARES_OF.items()
        if draft.holds_any(name) and not draft.has_changed(name)
    }
    if not parts:
        return
    moved = base.trial(draft.by_address, [name for totals in parts.values() for name in totals])
    for name, totals in parts.items():
        old, new = (
            sum(x for total in totals if isinstance(x := book.value(total), float))
            for book in (base.book, moved)
        )
        if old > 0 and new > 0:
            draft.scale(draft.cells(name), new / old)


def _warn_of_prices(draft: Draft, scenario: Scenario) -> None:
    targets = (resolved(draft.inputs, change.input) for change in scenario.changes)
    named = [target for target in targets if isinstance(target, Area)]

    def is_named(name: str) -> bool:
        return any(map(draft.inputs.area(name).overlap, named))

    for name, words in _BEHIND_PRICES.items():
        draft.warn(words, is_named(name) and not is_named("market_assets_value"))
