"""Cash flows from another projection system, before and after each stress."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices
from xlec.core.curves.curve import Curve
from xlec.core.curves.discounting import still_to_come
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError
from xlec.core.labels import label_key
from xlec.core.life.figures import MEASURES, Figures
from xlec.core.life.policies import LARGEST_AMOUNT
from xlec.core.messages import quoted
from xlec.core.regimes.life import HEALTH, LIFE, SCENARIOS

MEDICAL = ("medical_up", "medical_down")
STRESSES = (*SCENARIOS, *MEDICAL)
AMOUNTS = ("base", *STRESSES, "carrier", "capital_at_risk")
BASES = ("gross", "net")
LABELS = {"product": "other", "group": "", "policy": "", "module": LIFE, "basis": BASES[0]}

_NOT_IN = {LIFE: MEDICAL, HEALTH: ("catastrophe",)}
_WHOLE_BOOK = ("disability", "expense", *MEDICAL)  # gains offset losses
_ALWAYS_DEARER = ("expense", "revision", "medical_up")
_ROUNDING = 1e-9
_SMALL_SHARE = 0.25  # of the base; even a mass lapse of 70% leaves more


@dataclass(frozen=True)
class _Unit:
    """The rows of one policy or product, in order of time."""

    product: str
    group: str
    module: str
    gross: Indices
    net: Indices


@dataclass(frozen=True, eq=False)
class StressedFlows(Displayed):
    """Net outgo at each `time`. `amounts` has every one of `AMOUNTS`, with NaN for a blank."""

    time: Floats
    amounts: Mapping[str, Floats]
    labels: Mapping[str, tuple[str, ...]]
    where: str = field(repr=False)
    rows: tuple[int, ...] = field(repr=False)

    @classmethod
    def of(
        cls, where: str = "stressed_flows", rows: tuple[int, ...] | None = None, **columns: Any
    ) -> "StressedFlows":
        """From `time`, `base` and any others of `AMOUNTS` and `LABELS`. None is a blank."""
        for name in columns:
            checks.option("column", name, ("time", *AMOUNTS, *LABELS))
        time = checks.vector(f"{where}: time", columns.get("time", ()))
        checks.same_length(**{"time": time, **columns})
        blank = [None] * len(time)
        amounts = {name: np.array(columns.get(name, blank), dtype=np.float64) for name in AMOUNTS}
        labels = {
            name: tuple(label or usual for label in columns.get(name, blank))
            for name, usual in LABELS.items()
        }
        return cls(time, amounts, labels, where, rows or tuple(range(1, len(time) + 1)))

    def __post_init__(self) -> None:
        most = limits.PROJECTION_YEARS
        if (outside := np.flatnonzero((self.time < 0) | (self.time > most))).size:
            raise InputError(
                f"{self._place(outside[0])}, time is {self.time[outside[0]]:g}, but must lie from "
                f"0 to {most}. Give the years from the valuation date, not a calendar year."
            )
        for name, values in self.amounts.items():
            checks.require(
                f"{self.where}: {name}", values, ~(abs(values) > LARGEST_AMOUNT), "is too large."
            )
        for unit in self._units:
            self._check(unit)
        self._require_whole_flows()

    def columns(self) -> dict[str, list[Any]]:
        """The columns that say something, with None for a blank."""
        labels = {
            name: [label or None for label in column]
            for name, column in self.labels.items()
            if set(column) != {LABELS[name]}
        }
        given = {n: x for n, x in self.amounts.items() if not np.isnan(x).all()}
        amounts = {n: np.where(np.isnan(x), None, x).tolist() for n, x in given.items()}  # type: ignore[call-overload]
        return {**labels, "time": self.time.tolist(), **amounts}

    def has(self, module: str) -> bool:
        return any(unit.module == module for unit in self._units)

    def opening(self, curve: Curve, module: str) -> Figures:
        """Today's figures of that module's rows, by product."""
        units = [unit for unit in self._units if unit.module == module]
        return self._figures(units, curve).merged([unit.product for unit in units])

    def runoff(self, curve: Curve, module: str) -> Figures:
        """The figures by group, with each loss run off in proportion to its rows' carrier."""
        units = [unit for unit in self._units if unit.module == module]
        today = self._figures(units, curve)
        last = max(self.time[unit.gross[-1]] for unit in units)
        starts = np.arange(max(np.ceil(last), 1.0))
        values = self.amounts["base"] * curve.discount(self.time)
        measures = np.full((len(MEASURES), len(units), len(starts)), np.nan)
        measures[0] = [self._still_due(unit.gross, values, starts) for unit in units]
        measures[0] /= curve.discount(starts)
        at_risk = (today.gross != 0).any(axis=(0, 2)) | (today.net != 0).any(axis=(0, 2))
        shapes = np.zeros_like(measures[0])
        for index in np.flatnonzero(at_risk):
            shapes[index] = self._shape(units[index], measures[0, index], starts)
        paths = Figures(today.parts, measures, today.gross * shapes, today.net * shapes)
        return paths.merged([unit.group for unit in units])

    @cached_property
    def _units(self) -> list[_Unit]:
        keys = {x: label_key(x) for column in self.labels.values() for x in set(column)}
        product, group, policy, module, basis = (self.labels[name] for name in LABELS)
        found: dict[tuple[str, ...], dict[str, list[int]]] = {}
        for row in np.argsort(self.time, kind="stable").tolist():
            key = (keys[product[row]], keys[group[row]], policy[row], module[row])
            found.setdefault(key, {}).setdefault(basis[row], []).append(row)
        return list(self._checked_units(sorted(found.values(), key=lambda x: min(min(x.values())))))

    def _checked_units(self, found: list[dict[str, list[int]]]) -> Iterator[_Unit]:
        for rows in found:
            first = min(rows.values())[0]
            product, group, _, module, _ = (self.labels[name][first] for name in LABELS)
            if "gross" not in rows:
                raise ShapeError(
                    f"{self._place(first)}: {quoted(product)} has net rows and no gross ones. "
                    "Give both, or leave basis blank if its benefits cannot be cut."
                )
            gross, net = (np.array(rows.get(basis, rows["gross"]), np.intp) for basis in BASES)
            yield _Unit(product, group or product, module, gross, net)

    def _place(self, index: int | np.integer[Any]) -> str:
        return f"{self.where}: row {self.rows[index]}"

    def _check(self, unit: _Unit) -> None:
        name = quoted(unit.product)
        given = []
        for rows in (unit.gross, unit.net):
            if (twice := rows[1:][np.diff(self.time[rows]) == 0]).size:
                raise ShapeError(
                    f"{self._place(twice[0])}: {name} has time {self.time[twice[0]]:g} twice. "
                    "Add the rows up, or tell them apart in a column product or policy."
                )
            given.append({x for x in ("base", *STRESSES) if self._is_filled(x, rows, name)})
        self._is_filled("carrier", unit.gross, name)
        place = self._place(unit.gross[0])
        if given[0] != given[1] or len(unit.gross) != len(unit.net):
            raise ShapeError(
                f"{place}: {name} has other times or stresses net than gross. Give both the same."
            )
        if given[0] == {"base"}:
            raise ShapeError(
                f"{place}: {name} has no stressed cash flows, so it would carry no charge. Give "
                "the cash flows after each stress that applies."
            )
        nothing = {x for x in given[0] if not self.amounts[x][unit.gross].any()}
        if nothing and "base" not in nothing:
            raise InputError(
                f"{place}: {name} has 0 at every time under {min(nothing)}. Leave the stress blank "
                "if it does not apply, and otherwise give the whole cash flows after it."
            )
        if misplaced := sorted(given[0].intersection(_NOT_IN[unit.module])):
            raise InputError(
                f"{place}: {name} has {misplaced[0]}, which is no stress of {unit.module}. Leave "
                "it blank, or correct the column module: life or health."
            )
        if len(given[0].intersection(MEDICAL)) == 1:
            raise ShapeError(f"{place}: {name} needs both {' and '.join(MEDICAL)}. Give the other.")

    def _require_whole_flows(self) -> None:
        """Read as whole cash flows, changes would make a cost look like a gain."""
        base, shares = self.amounts["base"], []
        for stressed in (self.amounts[name] for name in STRESSES):
            if size := np.abs(base[~np.isnan(stressed)]).sum():
                shares.append(np.nansum(np.abs(stressed)) / size)
        # One stress may well use up a thin profit.
        if shares and max(shares) < _SMALL_SHARE and (len(shares) > 1 or base.sum() > 0):
            raise InputError(
                f"{self.where}: no stress has cash flows above {max(shares):.1%} of the base, so "
                "they look like changes. Add the base to them: give each stress's whole cash "
                "flows, not their change."
            )

    def _is_filled(self, column: str, rows: Indices, name: str) -> bool:
        blank = np.isnan(self.amounts[column][rows])
        if blank.any() and (column == "base" or not blank.all()):
            first = rows[blank][0]
            raise ShapeError(
                f"{self._place(first)}: {name} has {column} at {(~blank).sum():,} of its "
                f"{len(rows):,} times, and none at time {self.time[first]:g}. Give base and "
                "stressed cash flows the same length, with 0 where nothing is due."
            )
        return not blank.any()

    def _figures(self, units: list[_Unit], curve: Curve) -> Figures:
        discount, base = curve.discount(self.time), self.amounts["base"]
        rises = np.nan_to_num([(self.amounts[name] - base) * discount for name in STRESSES])
        gross = np.array([rises[:, unit.gross].sum(axis=1) for unit in units]).T
        net = np.array([rises[:, unit.net].sum(axis=1) for unit in units]).T
        self._require_outgo(gross, _ROUNDING * float(np.abs(base) @ discount))
        up, down = ((net[i].sum(), gross[i].sum()) for i in map(STRESSES.index, MEDICAL))
        medical = STRESSES.index(MEDICAL[int(down > up)])
        measures = np.full((len(MEASURES), len(units), 1), np.nan)
        measures[0, :, 0] = [base[unit.gross] @ discount[unit.gross] for unit in units]
        at_risk = self.amounts["capital_at_risk"]
        measures[1, :, 0] = np.maximum([at_risk[unit.gross[0]] for unit in units], 0.0)
        products = tuple(unit.product for unit in units)
        return Figures(products, measures, _counted(gross, medical), _counted(net, medical))

    def _require_outgo(self, losses: Floats, rounding: float) -> None:
        for name in _ALWAYS_DEARER:
            if (loss := losses[STRESSES.index(name)].sum()) < -rounding:
                raise InputError(
                    f"{self.where}: the stress {name} lowers the liability, by {-loss:,.6g}. Give "
                    "outgo as positive and income as negative, and each stress's whole cash "
                    "flows, not their change."
                )

    def _still_due(self, rows: Indices, values: Floats, starts: Floats) -> Floats:
        """At a later year, the cash flow of that very date has been paid."""
        to_come = np.append(still_to_come(values[rows]), 0.0)
        paid = np.searchsorted(self.time[rows], starts, side="right")
        paid[0] = 0
        return to_come[paid]

    def _shape(self, unit: _Unit, bel: Floats, starts: Floats) -> Floats:
        times, given = self.time[unit.gross], self.amounts["carrier"][unit.gross]
        has_own = not np.isnan(given[0])
        path = np.interp(starts, times, given) if has_own else bel.copy()
        path[1:][starts[1:] >= times[-1]] = 0.0
        if path[0] <= 0 or path.min() < 0:
            year = 0 if path[0] <= 0 else int((path < 0).argmax())
            raise InputError(
                f"{self._place(unit.gross[0])}: the {'carrier' if has_own else 'best estimate'} "
                f"of {quoted(unit.product)} is {path[year]:,.6g} at year {year}, so it cannot "
                "carry the charges. In a column carrier, give its sum at risk, premiums or "
                "policies in force."
            )
        return np.asarray(path / path[0])


def _counted(rises: Floats, medical: int) -> Floats:
    """The losses that count, by scenario, unit and year. Medical expense adds to disability."""
    losses = np.maximum(rises, 0.0)
    for index in map(STRESSES.index, _WHOLE_BOOK):
        losses[index] = rises[index] * (rises[index].sum() > 0)
    losses[STRESSES.index("disability")] += losses[medical]
    return losses[: len(SCENARIOS), :, None]
