"""The cash flows against the bonds and the provisions that they come from."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from xlec.books.sections import Values
from xlec.catalogue.arguments.basic import number_at, tenor_at
from xlec.core.curves.curve import Curve, spot_curve
from xlec.study.returns.queries import Query, Reason
from xlec.study.screening.accounts import Accounts, total

FEW_RECEIPTS = (
    "Bonds and loans are {expected}, but the cash flows received are worth {found}. List every "
    "flow, in years and in the return's units."
)
MANY_RECEIPTS = (
    "The cash flows received are worth {found}, but bonds and loans are {expected}. Check the "
    "units of both."
)
FEW_PAYMENTS = (
    "Net provisions other than annuities are {expected}, but the cash flows paid are worth "
    "{found}. List every flow, in years and in the return's units."
)
MANY_PAYMENTS = (
    "The cash flows paid are worth {found}, but all the liabilities are {expected}. Check the "
    "units of both."
)
MONTHS = "These cash flows fall due after {found} years on average. Give years, not months."
Curves = Mapping[str, Curve]  # by table
_TABLES = {"nominal_flows": "nominal_curves", "real_flows": "real_curves"}
_RATE_CHARGE = 0.05  # a shock of about one point, over a duration of five years
_LONGEST_MEAN, _LONGEST_NON_LIFE_MEAN = 35, 15


def base_curves(parameters: Values) -> Curves:
    def curve(name: str) -> Curve:
        tenors = [tenor_at(name, row[0]) for row in parameters[name]]
        return spot_curve([number_at(name, row[1]) for row in parameters[name]], tenors)

    return {table: curve(name) for table, name in _TABLES.items()}


class _Flows(NamedTuple):
    amount: float
    value: float
    mean_term: float


def _flows(own: Accounts, curves: Curves, table: str, key: str) -> _Flows:
    times, amounts = (np.array([row[k] for row in own.rows(table)]) for k in ("years", key))
    if not (amount := float(amounts.sum())):
        return _Flows(0.0, 0.0, 0.0)
    return _Flows(amount, float(amounts @ curves[table].discount(times)), amounts @ times / amount)


def cash_flow_queries(own: Accounts, curves: Curves) -> Iterator[Query]:
    flows = {(t, k): _flows(own, curves, t, k) for t in _TABLES for k in ("received", "paid")}
    has_life = own.rows("annuities") or own.rows("life_values") or own["other_life_capital"]
    for (table, key), found in flows.items():
        longest = _LONGEST_MEAN if has_life or key == "received" else _LONGEST_NON_LIFE_MEAN
        if found.mean_term > longest and found.amount > own.assets / 20:
            place, stake = own.sum(table, "years").place, _RATE_CHARGE * found.amount
            basis, term = own.rows(table), found.mean_term
            yield own.query(MONTHS, place, stake, reason=Reason.MISSCALED, basis=basis, found=term)
            return
    for key in ("received", "paid"):
        yield from _against_holdings(own, key, [flows[table, key] for table in _TABLES])


def _against_holdings(own: Accounts, key: str, flows: list[_Flows]) -> Iterator[Query]:
    amount, value = sum(f.amount for f in flows), sum(f.value for f in flows)
    if key == "received":
        few, many, name = FEW_RECEIPTS, MANY_RECEIPTS, "bonds"
        least = quoted = own["bonds"]
        most = least + own["cash"] + own["recoverables"]
    else:
        few, many, name = FEW_PAYMENTS, MANY_PAYMENTS, "best_estimate"
        unlisted = own["recoverables"] + own["unit_linked_assets"]
        least = own[name] - unlisted - own.result("annuity_best_estimate")
        most = quoted = own[name] + own["other_liabilities"]
    basis = own[name], [own.rows(table) for table in _TABLES]
    # A return that types its capitals is not asked to list every flow at its market value.
    is_short = value < least / 2 if own.detailed else amount < least / 4
    if is_short and least > own.assets / 10:
        stake, place = _RATE_CHARGE * (least - value), own.sent.place(name)
        yield own.query(few, place, stake, basis=basis, found=value, expected=least)
    elif value > 2 * most:
        place = total([own.sum(table, key) for table in _TABLES]).place
        yield own.query(many, place, value - most, basis=basis, found=value, expected=quoted)
