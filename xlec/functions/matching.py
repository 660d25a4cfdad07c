"""Puts the lines of each axis in one order, by their labels, or refuses them."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlec.catalogue.entry import Axis, Shape
from xlec.core.errors import LabelError
from xlec.core.labels import label_key
from xlec.core.messages import first_few
from xlec.core.totals import no_total_row
from xlec.functions.grids import grid_of
from xlec.functions.values import Given, cells_of, filled_length, is_number, is_row_numbers, shown
from xlec.intake.parsing.dates import FIRST_YEAR
from xlec.intake.parsing.tenors import find_tenor

_LINES = (Shape.LINE, Shape.EACH, Shape.BY_RISK)
_BY_POSITION = "To go by position, give .to_numpy()."


@dataclass(frozen=True)
class Labels:
    """An axis's labels, in the order in which the first argument gave them."""

    index: Any
    order: Sequence[int] | None = None  # the position of each among the cells, if they moved


def match(given: Sequence[Given]) -> dict[Axis, Labels]:
    """Reorders the arguments, and gives the labels of each axis that has some."""
    lines: dict[Axis, list[Given]] = {axis: [] for axis in Axis}
    for each in given:
        if each.labelling.holds_labels or each.is_given:
            lines[_axis_of(each, given)].append(each)
        if each.labelling.shape is Shape.LINE and _has_own_labels(each):
            _refuse_total(each)
        if each.labelling.parts and _has_own_labels(each):
            _reorder(each, each.labelling.parts, "its parts")
    for triangle in (each for each in given if each.labelling.key == "origin"):
        _match_origins(lines[Axis.ITEMS], triangle)
    found = {
        Axis.RISKS: _match_risks(lines[Axis.RISKS]),
        Axis.ITEMS: _match_lines(lines[Axis.ITEMS], is_curve=False),
        Axis.TENORS: _match_lines(lines[Axis.TENORS], is_curve=True),
        Axis.HISTORY_TENORS: _match_history(lines[Axis.HISTORY_TENORS], given),
    }
    for line in lines[Axis.YEARS]:
        if line.index is not None:
            _sort_by_year(line)
    _keep_missing_values(given)
    return {axis: labels for axis, labels in found.items() if labels}


def _refuse_total(line: Given) -> None:
    """The readers get no labels, so they could not tell a total from an item."""
    if isinstance(line.cells, list) and all(map(is_number, line.cells)):
        no_total_row(line.name, list(line.index), np.array(line.cells, dtype=float))


def _axis_of(line: Given, given: Sequence[Given]) -> Axis:
    """Rates with no tenors are one for each cash flow, if they carry the cash flows' labels."""
    if line.labelling.axis is not Axis.TENORS or line.index is None:
        return line.labelling.axis
    times = _label_holder([each for each in given if each.labelling.axis is Axis.ITEMS])
    tenors = _label_holder([each for each in given if each.labelling.axis is Axis.TENORS])
    if not (times and tenors and tenors.argument.optional) or tenors.is_given:
        return Axis.TENORS
    flows = [g for g in given if g.labelling.axis is Axis.ITEMS and g.index is not None]
    if not flows or set(line.index) != set(flows[0].index):
        return Axis.TENORS
    if times.index is not None and _times_in(times) not in (None, list(map(_years, times.cells))):
        raise LabelError(
            f"{line.name} has the labels of {times.name}, which could also be a curve's tenors. "
            f"Give {tenors.name} for a curve. {_BY_POSITION}"
        )
    return Axis.ITEMS


def _label_holder(lines: Sequence[Given]) -> Given | None:
    return next((line for line in lines if line.labelling.holds_labels), None)


def _match_lines(lines: Sequence[Given], is_curve: bool) -> Labels | None:
    holder = _label_holder(lines)
    partial = [line for line in lines if line.labelling.zero_elsewhere and line.index is not None]
    series = [line for line in lines if line.index is not None and line not in partial]
    if holder in series and not _has_own_labels(holder) and any(map(_times_in, series)):
        series.remove(holder)  # a bare column of tenors, beside a curve that is indexed by them
    labels = Labels(series[0].index) if series else None
    if series and holder and holder not in series:
        labels = _match_times(series[0], holder, lines, is_curve)
    for line in series[1:]:
        _reorder(line, list(series[0].index), series[0].name)
    for line in partial:
        if series and set(line.index) == set(series[0].index):
            _reorder(line, list(series[0].index), series[0].name)
        elif holder and isinstance(holder.cells, list) and _has_own_labels(line):
            _spread(line, holder)
    return labels


def _match_times(first: Given, holder: Given, lines: Sequence[Given], is_curve: bool) -> Labels:
    """An index of times stands for the argument that holds them, or must agree with it."""
    index, times = first.index, _times_in(first)
    order: Sequence[int] = range(len(index))
    if holder.is_given:
        wanted = holder.cells if isinstance(holder.cells, list) else [holder.cells]
        if times:
            order = _order(first, wanted, holder.name)
        elif set(map(_years, wanted)) == set(index) and wanted != list(index):
            _refuse_shuffled_numbers(first)
    elif times:
        lists = [x for x in lines if not _has_own_labels(x) and isinstance(x.cells, list)]
        if is_curve and not lists:  # a list follows the Series as it was given
            order = sorted(order, key=times.__getitem__)
        holder.cells = [times[position] for position in order]
    elif _has_own_labels(first):
        label = next(label for label in index if _years(label) is None)
        raise LabelError(
            f"{first.name} has the label {shown(label)}, which is no tenor or time in years. "
            f"Give {holder.name}."
        )
    first.reorder(order)
    return Labels(index, sorted(range(len(order)), key=order.__getitem__))


def _spread(line: Given, holder: Given) -> None:
    tenors = list(map(_tenor_key, holder.cells))
    values = dict(zip(map(_tenor_key, line.index), line.cells, strict=True))
    if len(values) < len(line.cells) or not values.keys() <= set(tenors):
        raise _mismatch(line, holder.cells, holder.name)
    line.cells, line.index = [values.get(tenor, 0.0) for tenor in tenors], None


def _match_history(lines: Sequence[Given], given: Sequence[Given]) -> Labels | None:
    """A line goes by the tenors in the order in which the history's reader gives them."""
    history = next((each for each in given if each.labelling.shape is Shape.HISTORY), None)
    takes_line = any(each.labelling.axis is Axis.HISTORY_TENORS for each in given)
    curves = list(filter(_has_own_labels, lines))
    if not (history and takes_line and history.is_given and (curves or history.is_labelled)):
        return None
    import pandas as pd

    tenors = history.argument.kind.read(grid_of(history)).tenors
    if tenors is None:
        for curve in curves:
            raise LabelError(f"{history.name} has no tenors to match {curve.name}. {_BY_POSITION}")
        return None
    for curve in curves:
        _reorder(curve, list(tenors), history.name)
    own = curves[0].index if history.frame is None and curves else []
    named = {_tenor_key(label): label for label in getattr(history.frame, "columns", own)}
    return Labels(pd.Index([named.get(_tenor_key(t), t) for t in tenors], name="tenor"))


def _match_origins(lines: Sequence[Given], triangle: Given) -> None:
    """A line beside a triangle has an item for each origin, oldest first."""
    index = getattr(triangle.frame, "index", None)
    origins = [] if index is None or is_row_numbers(index) else list(index)
    for line in filter(_has_own_labels, lines):
        own, wanted = _origin_years(line.index), _origin_years(origins)
        if own and wanted and set(own) == set(wanted):
            line.reorder([own.index(year) for year in wanted])
        elif (own and wanted) or set(map(_name_key, origins)) & set(map(_name_key, line.index)):
            _reorder(line, origins, triangle.name)
        elif not _is_oldest_first(line.index):
            raise LabelError(
                f"{line.name} has the labels {_some(line.index)}. Put the oldest origin first, or "
                f"give {triangle.name} the same labels as its index."
            )


def _origin_years(labels: Sequence[Any]) -> list[str]:
    """Of 2021, "AY2021" or a date, if each label has a year of its own."""
    found = [re.search("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])", str(label)) for label in labels]
    years = [year[0] for year in found if year]
    return years if len(set(years)) == len(labels) else []


def _is_oldest_first(index: Any) -> bool:
    """Text that names no years has no order to check."""
    if years := _origin_years(index):
        return years == sorted(years)
    return bool(index.is_monotonic_increasing) or all(isinstance(x, str) for x in index)


def _match_risks(lines: Sequence[Given]) -> Labels | None:
    """The readers match risks by name, so row numbers too are passed on, if any has moved."""
    for line in (x for x in lines if x.labelling.shape is Shape.LINE and _has_own_labels(x)):
        if not lines[0].is_labelled:
            raise LabelError(
                f"{line.name} has labels, but {lines[0].name} has none. {_BY_POSITION}"
            )
        risks = lines[0].frame if isinstance(lines[0].frame, dict) else _risks_in(lines[0])
        _reorder(line, list(risks), lines[0].name)
    lines = [line for line in lines if line.labelling.shape is not Shape.LINE]
    labelled = [line for line in lines if line.is_labelled and not isinstance(line.frame, dict)]
    axes = [_risks_in(line) for line in labelled]
    in_order = all(is_row_numbers(axis) and axis.is_monotonic_increasing for axis in axes)
    for line in labelled:
        line.names_risks = not in_order
    # Rows of name and amount have an order of their own, which need not be the matrix's.
    if not axes or (lines[0] not in labelled and str in grid_of(lines[0]).types):
        return None
    return Labels(axes[0])


def _risks_in(line: Given) -> Any:
    import pandas as pd

    frame = line.frame
    if frame is None:
        return line.index
    if frame.shape[1] > 1 and frame.iloc[:, 0].map(type).eq(str).all():
        return pd.Index(frame.iloc[:, 0])
    is_square = frame.shape[0] == frame.shape[1] > 1
    is_across = len(frame) == 1 < frame.shape[1] or (is_square and is_row_numbers(frame.index))
    return frame.columns if is_across and not is_row_numbers(frame.columns) else frame.index


def _refuse_shuffled_numbers(line: Given) -> None:
    """0, 1, 2 in another order may be years, or be left from before the rows were sorted."""
    if is_row_numbers(line.index) and not line.index.is_monotonic_increasing:
        raise LabelError(
            f"{line.name} has the labels {_some(line.index)}, which could be years or row numbers. "
            f'If they are years, name the index: .rename_axis("year"). {_BY_POSITION}'
        )


def _sort_by_year(line: Given) -> None:
    _refuse_shuffled_numbers(line)
    labels = list(line.index)
    if labels and isinstance(labels[-1], str):  # "5+" is the fifth year and all later ones
        labels[-1] = labels[-1].removesuffix("+")
    years = [getattr(label, "year", None) or _years(label, True) for label in labels]
    known = sorted(year for year in years if year is not None)
    start = known[0] if known else 0
    if known != [start + n for n in range(len(years))] or not (
        start in (0, 1) or start >= FIRST_YEAR
    ):
        raise LabelError(
            f"{line.name} has the labels {_some(line.index)}, but must have one item for each "
            f"year from now, with none left out. {_BY_POSITION}"
        )
    line.reorder([years.index(year) for year in known])


def _keep_missing_values(lines: Sequence[Given]) -> None:
    """Blanks after the data are dropped, unless a label or another line says that there is more."""
    lists = [g for g in lines if g.labelling.shape in _LINES and isinstance(g.cells, list)]
    for line in lists:
        beside = [g for g in lists if len(g.cells) == len(line.cells)]
        if line.labelling.shape is Shape.EACH or any(map(_has_own_labels, beside)):
            line.length = len(line.cells)
        else:
            line.length = max(filled_length(other.cells) for other in beside)


def _has_own_labels(line: Given) -> bool:
    return line.index is not None and not is_row_numbers(line.index)


def _times_in(line: Given) -> list[float] | None:
    times = [_years(label) for label in line.index] if _has_own_labels(line) else [None]
    return None if None in times else [time for time in times if time is not None]


def _years(label: Any, or_calendar: bool = False) -> float | None:
    if is_number(label):
        return float(label) if label >= 0 and (or_calendar or label < FIRST_YEAR) else None
    return 0.0 if label == "0" else find_tenor(label) if isinstance(label, str) else None


def _tenor_key(label: Any) -> Hashable:
    years = _years(label)
    return _name_key(label) if years is None else round(years, 6)


def _name_key(label: Any) -> Hashable:
    if isinstance(label, str):
        return label_key(label), label.strip().endswith("-")  # a rating's notch is no hyphen
    key: Hashable = label if isinstance(label, tuple) else cells_of(label)
    return key


def _reorder(line: Given, wanted: Sequence[Any], owner: str) -> None:
    line.reorder(_order(line, wanted, owner))


def _order(line: Given, wanted: Sequence[Any], owner: str) -> Sequence[int]:
    """Where each wanted label is in the line: as it is spelled, as a name, or as a tenor."""
    keys: tuple[Callable[[Any], Hashable], ...] = (lambda label: label, _name_key, _tenor_key)
    for key in keys:
        own, others = list(map(key, line.index)), list(map(key, wanted))
        if own == others:
            return range(len(own))
        places = {label: place for place, label in enumerate(own)}
        if len(places) == len(own) == len(others) and places.keys() == set(others):
            return [places[label] for label in others]
    raise _mismatch(line, wanted, owner)


def _mismatch(line: Given, wanted: Sequence[Any], owner: str) -> LabelError:
    own, others = ({_tenor_key(x): x for x in labels} for labels in (line.index, wanted))
    faults = []
    if lacking := [label for key, label in others.items() if key not in own]:
        faults.append(f"lacks {_some(lacking)}")
    if extra := [label for key, label in own.items() if key not in others]:
        faults.append(f"also has {_some(extra)}")
    fault = f"it {', and '.join(faults)}" if faults else "a label is repeated"
    return LabelError(
        f"the labels of {line.name} do not match {owner}: {fault}. Use the same labels, once "
        f"each. {_BY_POSITION}"
    )


def _some(labels: Sequence[Any]) -> str:
    return first_few(map(shown, labels), 6, ", ")
