"""Whether rates are in percent, decimals or basis points."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from xlec.core.checks import Floats
from xlec.core.errors import InputError
from xlec.core.labels import folded
from xlec.core.messages import option_name, quoted
from xlec.intake.parsing.dates import Dates
from xlec.intake.parsing.numbers import POWERS
from xlec.intake.tables.units import BASIS_POINTS, PERCENT

NAMES = {"percent": "percent", "decimal": "decimals", "bp": "basis points"}

_STATEMENTS = {
    "percent": re.compile(rf"(?<![0-9])(?<![0-9] )%|{PERCENT}"),
    "decimal": re.compile(
        r"\b(?:in|as|en|as a|units?:?) (?:decimal(?:s|es)?|fractions?)\b|\(decimal(?:s|es)?\)"
        r"|^decimal$|tanto por uno"
    ),
    "bp": re.compile(rf"(?<![0-9] ){BASIS_POINTS}"),
}

# What a history of rates can plausibly do, in decimals.
_HIGHEST = 0.40
_USUAL = 0.12
_LOWEST = -0.04
_LOWEST_REAL = -0.25
_HIGHEST_FACTOR = 1.5
_HIGHEST_VOLATILITY = 0.04
_MOVES_TO_JUDGE = 3
# Money-market fixings have sat near 0.1% for years, finely quoted and all but still. In percent
# they look just like decimals. Longer tenors move too much for that, and no calm lasted a decade.
_SHORTEST_LIVELY_TENOR = 2.0
_LONGEST_CALM = np.timedelta64(3_653, "D")


def give_units() -> str:
    return f"Give {option_name('units', 'percent')}, decimal or bp."


def stated_units(texts: Iterable[str]) -> tuple[str, str] | None:
    """The one unit that `texts` name, with the text that names it."""
    found = {
        unit: text
        for text in texts
        for unit, pattern in _STATEMENTS.items()
        if pattern.search(folded(text.replace("_", " ")))
    }
    return next(iter(found.items())) if len(found) == 1 else None


def units_by_size(series: Sequence[tuple[Dates, Floats]]) -> str | None:
    """The only unit in which these numbers are plausible rates, if there is just one."""
    values = _known(series)
    sizes = np.abs(values)
    top, middle = sizes.max(), np.median(sizes)
    if top == 0:
        return "decimal"
    if top > 150 and middle > 100 * _HIGHEST:
        prices = np.quantile(sizes, 0.1) > 70 and np.quantile(sizes, 0.9) < 135
        return "bp" if top <= 10_000 * _HIGHEST and not prices else None
    if top > 100 * _HIGHEST or not has_decimals(values, 1) or values.min() < 100 * 2 * _LOWEST:
        return None
    # Numbers taken for a unit 100 times too large move 100 times too fast, and are coarse.
    pace, moves = _volatility(series)
    is_history = moves >= _MOVES_TO_JUDGE
    if top > 1 or values.min() < 2.5 * _LOWEST:
        calm = is_history and pace <= 100 * _HIGHEST_VOLATILITY
        return "percent" if top <= 100 * _USUAL or calm else None
    if is_history:
        fits = values.min() >= _LOWEST and top <= _HIGHEST / 2 and pace <= _HIGHEST_VOLATILITY
    else:
        fits = values.min() >= _LOWEST / 4 and top <= _USUAL and pace <= 4 * _HIGHEST_VOLATILITY
    return "decimal" if fits and has_decimals(values, 4) else None


def are_decimals_in_cells(series: Sequence[tuple[Dates, Floats]], stated: str | None) -> bool:
    """Whether a worksheet function's numbers are decimals, as they are unless they cannot be.

    A cell that shows 5% holds 0.05, so a heading that says percent proves nothing by itself.
    """
    values = _known(series)
    if not len(values):
        return True
    if stated in (None, "decimal") and could_be_decimals(values):
        return True
    lowest = _LOWEST if stated == "percent" else _LOWEST_REAL
    usual = stated != "bp" and values.min() >= lowest and values.max() <= _HIGHEST
    return bool(usual and _volatility(series)[0] <= 1.5 * _HIGHEST_VOLATILITY)


def is_near_one(series: Sequence[tuple[Dates, Floats]]) -> bool:
    """Whether numbers may be extreme decimals, discount factors or 1 + a rate, and not percent."""
    values = _known(series)
    return bool(values.min() >= _LOWEST_REAL and values.max() <= _HIGHEST_FACTOR)


def could_be_decimals(values: Floats) -> bool:
    """Unless their size alone says otherwise, by the bounds of `units_by_size`."""
    return not ((values > 1) | (values < 2.5 * _LOWEST)).any()


def settle_units(
    series: Sequence[tuple[Dates, Floats]],
    longest_tenor: float,
    statement: tuple[str, str] | None,
    where: str,
) -> tuple[str, str]:
    """The units of unmarked numbers and the reason, or a refusal if size and text leave doubt."""
    values = _known(series)
    span = f"run from {values.min():.6g} to {values.max():.6g}"
    by_size = units_by_size(series)
    if statement is None:
        if by_size is None or (by_size == "decimal" and _may_be_fixings(series, longest_tenor)):
            raise InputError(
                f"{where}: the rates {span}, and nothing says whether they are percent, decimals "
                f"or basis points. {give_units()}"
            )
        return by_size, f"Rates were read as {NAMES[by_size]}, because they {span}."
    unit, text = statement
    if by_size not in (None, unit) and values.any():
        raise InputError(
            f"{where}: {quoted(text)} says {NAMES[unit]}, but the rates {span}, like "
            f"{NAMES[by_size]}. {give_units()}"
        )
    return unit, f"Rates were read as {NAMES[unit]}, as {quoted(text)} says."


def _may_be_fixings(series: Sequence[tuple[Dates, Floats]], longest_tenor: float) -> bool:
    dates = np.concatenate([dates[~np.isnan(values)] for dates, values in series])
    brief = dates.max() - dates.min() < _LONGEST_CALM
    return bool(longest_tenor < _SHORTEST_LIVELY_TENOR and brief and _known(series).any())


def units_beside(bare: Floats, marked: Floats) -> str | None:
    """The unit that brings bare numbers to the level of their neighbours, which show theirs."""
    level, own = np.abs(marked).mean(), np.abs(bare).mean()
    if own == 0:
        return "decimal"
    fitting = (unit for unit, power in POWERS.items() if level / 5 < own * 10.0**power < level * 5)
    return next(fitting, None)


def has_decimals(values: Floats, places: int) -> bool:
    """Whether any value needs at least `places` decimal places."""
    shifted = values * 10.0 ** (places - 1)
    return bool((np.abs(shifted - np.round(shifted)) > 1e-6).any())


def _known(series: Sequence[tuple[Dates, Floats]]) -> Floats:
    values: Floats = np.concatenate([each for _, each in series])
    return values[~np.isnan(values)]


def _volatility(series: Sequence[tuple[Dates, Floats]]) -> tuple[float, int]:
    """The highest yearly volatility among the fuller series, and the most moves in any one."""
    moves = []
    for dates, values in series:
        known = ~np.isnan(values)
        days, first = np.unique(dates[known].astype(np.int64), return_index=True)
        moves.append(np.abs(np.diff(values[known][first])) / np.sqrt(np.diff(days) / 365))
    most = max(map(len, moves))
    medians = [float(np.median(each)) for each in moves if 2 * len(each) > most]
    # A normal move's standard deviation is 1.48 times its median size, whatever a few jumps do.
    return 1.48 * max(medians, default=0.0), most
