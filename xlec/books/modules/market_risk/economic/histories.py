"""The histories that go into the workbook: the user's, or synthetic ones beside the sample."""

from dataclasses import dataclass, field, replace

import numpy as np

from xlec.books.files import CURVE, InputFile, UserFiles
from xlec.books.modules.market_risk.economic import sample
from xlec.books.modules.market_risk.sources import Sources
from xlec.core.checks import Days, Mask
from xlec.core.curves.tenors import tenor_label
from xlec.core.errors import InputError, LabelError, located
from xlec.core.labels import label_key
from xlec.core.market.indices import IndexHistory, index_history, index_shock
from xlec.core.messages import listed, option_name, quoted
from xlec.core.rates.choices import choose
from xlec.core.rates.history import RateHistory
from xlec.core.rates.selection import rate_history
from xlec.intake.currency_names import currency_in_name
from xlec.intake.files.containers import Source
from xlec.intake.index.exchange import exchange_histories
from xlec.intake.index.reading import IndexTable, read_index
from xlec.intake.options import ReadOptions
from xlec.intake.rates.by_currency import read_rate_histories
from xlec.intake.rates.reading import RateTable

RATES = InputFile(
    "rate_history",
    "A history of interest rates, with its currency in the file's name. Repeat it for each.",
    many=True,
)
EXCHANGE = InputFile("exchange_history", "A history of exchange rates. It needs --quoted.")
INDICES = {
    "equity": InputFile("equity_history", "The history of a share index."),
    "volatility": InputFile("volatility_history", "The history of shares' implied volatility."),
    "property": InputFile("property_history", "The history of a property index."),
    "spread": InputFile("spread_history", "The history of a credit spread."),
}
FILES = (RATES, *INDICES.values(), EXCHANGE)
_CLOSING = ("adj close", "close", "last", "px last", "price", "cierre", "ultimo")
_STALE = np.timedelta64(731, "D")


@dataclass(frozen=True)
class Remarks:
    """What a file's reading leaves for Audit and for the warnings."""

    sources: tuple[Source, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass
class Histories:
    """By risk or currency. Each of `remarks` comes with the name of the range that it is about."""

    indices: dict[str, IndexHistory] = field(default_factory=dict)
    rates: dict[str, RateHistory] = field(default_factory=dict)
    remarks: list[tuple[Remarks, str]] = field(default_factory=list)
    synthetic: bool = False


def read_histories(files: UserFiles, sources: Sources) -> Histories:
    held, found = sources.portfolio, Histories()
    if sources.listing is None and not any(files[file] for file in FILES):
        return Histories(*sample.histories(held), synthetic=True)
    for risk, file in INDICES.items():
        if files[file]:
            table = read_index(files[file][0], _options(files, file))
            name = _only(table, file)
            with located(table.sources[0].name):
                _add_indices(found, table.about([name]), {risk: table.history(name)}, held.day)
    if files[EXCHANGE]:
        options = _options(files, EXCHANGE)
        table = read_index(files[EXCHANGE][0], options)
        with located(table.sources[0].name):
            worth = exchange_histories(table, held.currencies, held.local_currency, options.quoted)
            _add_indices(found, _of_currencies(table, worth, held.currencies), worth, held.day)
    tables = read_rate_histories(files[RATES], held.rate_currencies, _options(files, RATES))
    for code, rates in tables.items():
        with located(rates.sources[0].name):
            _add_rates(found, code, rates, held.day)
    return found


def _add_rates(found: Histories, code: str, table: RateTable, day: np.datetime64) -> None:
    name, kept = table.sources[0].name, _until(table.dates, day)
    chosen = choose(RateHistory(table.rates[kept], table.tenors, table.dates[kept], code))
    found.rates[code] = own = rate_history(chosen.sample, frequency=chosen.frequency)
    dates, tenors = own.known_dates(), ", ".join(map(tenor_label, own.known_tenors()))
    notes = [f"{name}: The rates of {code} are taken from {dates[0]} to {dates[-1]}, at {tenors}."]
    if table.not_spot:
        notes.append(
            f"{name}: {quoted(table.not_spot)} shows other than spot rates, but their moves are "
            "applied to the spot curve as they are."
        )
    warnings = (*table.warnings, *_staleness(name, dates, day))
    found.remarks.append((Remarks(table.sources, (*table.notes, *notes), warnings), "past_rates"))


def _options(files: UserFiles, file: InputFile) -> ReadOptions:
    """A column or a country that is given for all files is meant for the curve, if there is one."""
    alone = sum(bool(files[each]) for each in (*FILES, CURVE)) == 1
    general = replace(files.options, volatility_adjustment=None)
    return files.options_for(file, general if alone else replace(general, column=None, sheet=None))


def _only(table: IndexTable, file: InputFile) -> str:
    names = {label_key(name): name for name in table.names}
    if len(names) == 1:
        return table.names[0]
    if {"open", "high", "apertura", "maximo"} & names.keys() and names.keys() & set(_CLOSING):
        return next(names[key] for key in _CLOSING if key in names)
    flag = option_name("file_option", f"{file.name.replace('_', '-')}.column=NAME")
    raise LabelError(f"{table.sources[0].name} has {listed(table.names)}. Choose one with {flag}.")


def _of_currencies(
    table: IndexTable, worth: dict[str, IndexHistory], codes: list[str]
) -> IndexTable:
    """With a note that shows which way each rate was read, and a doubt for those it lacks."""
    local, name = codes[0], table.sources[0].name
    used = [series for series in table.names if currency_in_name(series, codes) in codes]
    table = table.about(used) if len(table.names) > 1 else table
    notes = [
        f"{name}: On {history.dates[-1]}, 1 {code} was worth {history.levels[-1]:.6g} {local}."
        for code, history in worth.items()
    ]
    lacking = [code for code in codes[1:] if code not in worth]
    doubts = [f"{name} has no series for {listed(lacking)}, so the typed shock is used."]
    warnings = (*table.warnings, *doubts * bool(lacking))
    return replace(table, notes=(*table.notes, *notes), warnings=warnings)


def _add_indices(
    found: Histories, table: IndexTable, series: dict[str, IndexHistory], day: np.datetime64
) -> None:
    name, notes, warnings = table.sources[0].name, list(table.notes), list(table.warnings)
    for key, whole in series.items():
        kept = _until(whole.dates, day)
        found.indices[key] = own = index_history(whole.dates[kept], whole.levels[kept], whole.name)
        index_shock(own, "down", "worse")  # refused now, while the file can be named
        notes.append(f"{name}: {quoted(own.name)} is taken from {own.dates[0]} to {own.dates[-1]}.")
        warnings += _staleness(name, own.dates, day)
    remarks = Remarks(table.sources, tuple(notes), tuple(dict.fromkeys(warnings)))
    found.remarks.append((remarks, "indices"))


def _until(dates: Days, day: np.datetime64) -> Mask:
    """What came after the valuation date was not known on it."""
    if dates[0] > day:
        raise InputError(f"it starts on {dates[0]}, after the valuation date. Give an earlier one.")
    return np.asarray(dates <= day)


def _staleness(name: str, dates: Days, day: np.datetime64) -> list[str]:
    text = f"{name} ends on {dates[-1]}, over two years before the valuation date. Extend it."
    return [text] * bool(day - dates[-1] > _STALE)
