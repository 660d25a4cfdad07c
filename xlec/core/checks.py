"""Preconditions that several methods share, each with its refusal worded once."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence, Sized
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.labels import label_key
from xlec.core.messages import counted, listed, quoted

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Days = NDArray[np.datetime64]
Value = TypeVar("Value")
Word = TypeVar("Word", bound=str)

DEFAULT_CONFIDENCE = 0.995
USUAL_CONFIDENCE_FROM = 0.899  # so that 90% is above it
DEFAULT_SEED = 1


def require(name: str, values: ArrayLike, holds: ArrayLike, rule: str) -> None:
    """Refuse the first of `values` for which `holds` is false; `rule` follows the word 'but'."""
    if holds is True or holds is np.True_:  # the usual case, and far quicker than an array's
        return
    passed = np.asarray(holds, dtype=bool)
    if passed.all():
        return
    index = tuple(int(i) for i in np.argwhere(~passed)[0])
    found = np.broadcast_to(np.asarray(values), passed.shape)[index]
    if passed.size == 1:
        place = name
    elif len(index) == 1:
        place = f"{name}: item {index[0] + 1}"
    else:
        place = f"{name}: row {index[-2] + 1}, column {index[-1] + 1}"
    raise InputError(f"{place} is {found:.10g}, but {rule}")


def numbers(name: str, values: object) -> Floats:
    """`values` as an array of any shape, with NaN for None. It may be the caller's own array."""
    try:
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ShapeError(f"{name} must hold numbers only, in rows of equal length.") from None


def finite(name: str, values: ArrayLike) -> Floats:
    """`values` as an array of finite floats, of any shape."""
    array = numbers(name, values)
    require(name, array, np.isfinite(array), "must be a finite number.")
    return array


def vector(name: str, values: ArrayLike) -> Floats:
    """One or more finite numbers, from a scalar, a row or a column."""
    array = finite(name, values)
    if array.size == 0:
        raise ShapeError(f"{name} is empty. Give at least one number.")
    if array.size != max(array.shape, default=1):
        size = " by ".join(map(str, array.shape))
        raise ShapeError(f"{name} is {size}. Give one row or one column.")
    return array.ravel()


def non_negative(name: str, values: ArrayLike) -> Floats:
    array = finite(name, values)
    require(name, array, array >= 0, "must be 0 or more.")
    return array


def amounts(name: str, values: ArrayLike) -> Floats:
    """A `vector` of numbers from 0 up."""
    return non_negative(name, vector(name, values))


def positive(name: str, values: ArrayLike) -> Floats:
    array = finite(name, values)
    require(name, array, array > 0, "must be more than 0.")
    return array


def rates(name: str, values: ArrayLike) -> Floats:
    """Rates as decimals. One beyond ±100% is taken for a typed percentage."""
    if isinstance(values, float) and -1 < values <= 1:  # a sheet may have thousands of such calls
        return np.asarray(values)
    array = finite(name, values)
    rule = "must lie within ±100%. If that is a percent, write 5.4% or 0.054, not 5.4."
    require(name, array, (array > -1) & (array <= 1), rule)
    return array


def probabilities(name: str, values: ArrayLike) -> Floats:
    array = finite(name, values)
    rule = "must lie from 0 to 1. If that is a percent, write 40% or 0.4, not 40."
    require(name, array, (array >= 0) & (array <= 1), rule)
    return array


def confidence_level(value: float, name: str = "confidence") -> float:
    """A level above one half: 0.005 is the tail typed for the level, and would flip a stress."""
    rule = "must lie above 0.5 and below 1. If that is a percent, write 99.5% or 0.995."
    require(name, value, 0.5 < value < 1, rule)
    return float(value)


def not_a_confidence(
    name: str, value: float, fix: str, above: float = USUAL_CONFIDENCE_FROM
) -> None:
    """Refuse a confidence level that was typed in another argument's place."""
    require(name, value, not above < value < 1, f"that looks like a confidence level. {fix}")


def whole_number(name: str, value: float, least: int, most: int) -> int:
    holds = math.isfinite(value) and value == int(value) and least <= value <= most
    require(name, value, holds, f"must be a whole number from {least:,} to {most:,}.")
    return int(value)


def seed_number(value: float) -> int:
    return whole_number("seed", value, 0, 2**53)


def distinct(name: str, values: Floats, noun: str) -> None:
    first = np.zeros(len(values), dtype=bool)
    first[np.unique(values, return_index=True)[1]] = True
    require(name, values, first, f"that {noun} is already listed. Give each once.")


def same_length(**named: Sized) -> None:
    (first, reference), *others = named.items()
    for name, values in others:
        if len(values) != len(reference):
            raise ShapeError(
                f"{name} has {counted(len(values), 'item')}, but {first} has {len(reference):,}. "
                "Give ranges of the same length."
            )


def series_labels(values: object) -> list[object] | None:
    """The index of a pandas Series, which is recognised without importing pandas."""
    index: Any = getattr(values, "index", None)
    is_series = hasattr(index, "tolist") and getattr(values, "ndim", 0) == 1
    return index.tolist() if is_series else None


def aligned(**named: Any) -> list[Any]:
    """Parallel arguments, with each pandas Series put in the order of the first one's labels.

    Names must agree. Row numbers that are not the same rows are left to match by position.
    """
    leaders: dict[bool, tuple[str, list[object]]] = {}
    for name, values in named.items():
        if (labels := series_labels(values)) is None:
            continue
        are_names = any(isinstance(label, str) for label in labels)
        first, wanted = leaders.setdefault(are_names, (name, labels))
        if labels == wanted:
            continue
        keys, order = ([label_key(x) if are_names else x for x in xs] for xs in (labels, wanted))
        if keys == order:
            continue
        position = {key: index for index, key in enumerate(keys)}
        same_labels = position.keys() == set(order)
        if same_labels and len(position) == len(keys) == len(order):
            named[name] = values.iloc[[position[key] for key in order]]
        elif are_names or same_labels:
            raise LabelError(
                f"{name} is labelled {listed(labels, 5)}, but {first} is labelled "
                f"{listed(wanted, 5)}. Give both the same labels, each once."
            )
    return list(named.values())


def within_limit(name: str, size: float, limit: int, unit: str, fix: str) -> None:
    if size > limit:
        raise InputError(f"{name}: {size:,.0f} {unit} is past the limit of {limit:,}. {fix}")


def option(
    name: str, given: object, options: Iterable[Word], aliases: Mapping[str, str] | None = None
) -> Word:
    """The option word that `given` spells, matched as any label is.

    `aliases` holds a word's other names, with commas between.
    """
    words = tuple(options)
    if type(given) is str and given in words:
        return words[words.index(given)]
    wanted = label_key(given)
    for word in words:
        if word == given or label_key(word) == wanted:
            return word
    for word in words if aliases else ():
        if wanted and wanted in map(label_key, (aliases or {}).get(word, "").split(",")):
            return word
    raise LabelError(f'{name}: "{given}" is unknown. Use one of: {", ".join(words)}.')


def by_option(
    name: str,
    pairs: Iterable[tuple[object, Value]],
    options: Collection[str],
    aliases: Mapping[str, str] | None = None,
) -> dict[str, Value]:
    """Each value under the `option` that its label spells. None may come twice."""
    found: dict[str, Value] = {}
    for label, value in pairs:
        if (word := option(name, label, options, aliases)) in found:
            raise LabelError(f"{name}: {word} is listed twice. Give it once.")
        found[word] = value
    return found


def place_among(name: str, given: object, labels: Sequence[str], noun: str) -> int:
    """The position of `given` among the user's own labels, each of which is a `noun`."""
    keys, wanted = list(map(label_key, labels)), label_key(given)
    if wanted not in keys:
        raise LabelError(f"{name}: {quoted(given)} is no {noun}. Use one of: {listed(labels)}.")
    return keys.index(wanted)
