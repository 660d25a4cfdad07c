"""The `Labelling` of an argument that declares none, from its kind and its conventional name."""

from xlec.catalogue.arguments.basic import AMOUNTS, LABELS, NUMBERS, TENORS, VECTOR, YEARLY_AMOUNTS
from xlec.catalogue.arguments.capital import CAPITALS, CORRELATION, SQUARE_MATRIX
from xlec.catalogue.entry import Argument, Axis, Entry, Labelling, Shape

# A result's leading columns with these headings name its rows.
KEY_COLUMNS = frozenset(
    {"", "component", "date", "estimate", "family", "horizon", "item", "measure", "part", "rank"}
    | {"rebalancing", "risk", "row", "scenario", "segment", "tenor", "year"}
    | {"diagonal", "origin", "years_ago"}
    | {"group", "product"}
)

_ITEMS = Labelling(Shape.LINE, Axis.ITEMS)
_TIMES = Labelling(Shape.LINE, Axis.ITEMS, holds_labels=True)
_CURVE = Labelling(Shape.LINE, Axis.TENORS)
YEARLY = Labelling(Shape.LINE, Axis.YEARS)
_BY_RISK = Labelling(Shape.BY_RISK, Axis.RISKS)
_HISTORY = Labelling(Shape.HISTORY, key="date")
_BY_BUSINESS = Labelling(Shape.LINE, parts=("life", "unit_linked", "non_life"))

_BY_KIND = {
    VECTOR: _ITEMS,
    AMOUNTS: _ITEMS,
    YEARLY_AMOUNTS: _ITEMS,
    LABELS: _ITEMS,
    TENORS: _ITEMS,
    NUMBERS: Labelling(Shape.EACH, Axis.ITEMS),
    CAPITALS: _BY_RISK,
    CORRELATION: _BY_RISK,
    SQUARE_MATRIX: _BY_RISK,
}
_BY_NAME = {
    **dict.fromkeys(["rates", "spot_rates", "par_rates"], _CURVE),
    **dict.fromkeys(["times", "targets"], _TIMES),
    **dict.fromkeys(["cash_flows", "loss_rate", "collateral_factor", "paragraphs"], _ITEMS),
    **dict.fromkeys(["history", "other_history"], _HISTORY),
    **dict.fromkeys(["scr_path", "forward_bel", "opening_forward_bel"], YEARLY),
    **dict.fromkeys(["opening_spot_rates", "opening_scr_nh"], YEARLY),
    "tenors": Labelling(Shape.LINE, Axis.TENORS, holds_labels=True),
    "llfr_weights": Labelling(Shape.LINE, Axis.TENORS, zero_elsewhere=True),
    "base_curve": Labelling(Shape.LINE, Axis.HISTORY_TENORS),
    "mortality": Labelling(key="age"),
    "tree": Labelling(key="risk"),
    "scenarios": Labelling(key="tenor"),
}
# A line that comes without its times is yearly.
_TIMED_BY = {"spot_rates": "tenors", "cash_flows": "times"}
# Names that mean something else in a function that also has a second one.
_BY_COMPANION = {
    **{(name, "prior_premiums"): _BY_BUSINESS for name in ("premiums", "prior_premiums")},
    ("provisions", "prior_premiums"): _BY_BUSINESS,
    ("scr", "spot_rates"): YEARLY,
    ("claims", "counts"): Labelling(Shape.LINE),
    ("overdue", "other"): Labelling(Shape.LINE),
}


def labelling_of(entry: Entry, argument: Argument) -> Labelling:
    if declared := argument.labelling or argument.kind.labelling:
        return declared
    names = [each.name for each in entry.arguments]
    if argument.name in _TIMED_BY and _TIMED_BY[argument.name] not in names:
        return YEARLY
    for companion in names:
        if special := _BY_COMPANION.get((argument.name, companion)):
            return special
    return _BY_NAME.get(argument.name) or _BY_KIND.get(argument.kind, Labelling())
