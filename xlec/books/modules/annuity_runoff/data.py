"""The data that goes into the workbook: the sample's, in the paper's size, or the user's."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlec.books.curves import reporting_curves
from xlec.books.files import ASSETS, CURVE, HISTORY, POLICIES
from xlec.books.kit import Book, Identity, Phrase
from xlec.books.modules.annuity_runoff.holdings import Holdings, holdings_of
from xlec.books.mortality import given_mortality
from xlec.books.template import UserFiles
from xlec.core.curves.curve import spot_curve
from xlec.core.curves.tenors import tenor_label
from xlec.core.errors import InputError
from xlec.core.life.annuities import ModelPoint, level_annuities
from xlec.core.life.mortality import Mortality, sex_of
from xlec.core.messages import option_name
from xlec.core.rates.choices import Choices, choose
from xlec.core.rates.history import RateHistory, as_history
from xlec.core.rates.selection import rate_history
from xlec.core.runoff import sample
from xlec.intake import RateTable
from xlec.intake.assets.reading import AssetList, read_assets
from xlec.intake.curves import BaseCurves
from xlec.intake.mortality.reading import MortalityTables
from xlec.intake.policies.reading import PolicyTable, read_policies
from xlec.intake.rates.reading import read_rates

_ROOM_BELOW = 0.01  # how far a generated rate may fall below the lowest of a negative curve


@dataclass(frozen=True)
class Data:
    model_points: Sequence[ModelPoint]
    holdings: Holdings
    policies_file: PolicyTable | None = None
    curve_file: BaseCurves | None = None
    mortality_file: MortalityTables | None = None
    history_file: RateTable | None = None
    mortality: Mortality = sample.MORTALITY
    tenors: Sequence[float] = range(1, len(sample.SPOT_RATES) + 1)
    spot_rates: Sequence[float] = sample.SPOT_RATES
    history: Sequence[Sequence[Any]] = ()
    frequency: str = "monthly"
    threshold: float = 0.02
    shift: float = 0.0

    @property
    def has_own_curve(self) -> bool:
        return bool(self.curve_file or self.history_file)


def read_data(book: Book, files: UserFiles) -> Data:
    points, bonds = sample.in_the_papers_size()
    data = Data(points, Holdings(bonds))
    if table := given_mortality(book, files):
        data = replace(data, mortality_file=table, mortality=table.mortality)
    data = _with_policies(book, files, data) if files[POLICIES] else _within_the_table(book, data)
    if files[HISTORY]:
        data = _with_history(book, files, data)
    assets = _read_assets(book, files) if files[ASSETS] else None
    if files[CURVE]:
        data = _with_curve(book, files, data)
    if assets is not None:
        curve = spot_curve(data.spot_rates, data.tenors) if data.has_own_curve else None
        data = replace(data, holdings=holdings_of(book, assets, curve))
    if not any(files[file] for file in (POLICIES, ASSETS, CURVE, HISTORY)):
        book.describe_sample("EUR", 1_000_000)
    return data


def _within_the_table(book: Book, data: Data) -> Data:
    points = [p for p in data.model_points if data.mortality.of(sex_of(p.sex)).has(p.age)]
    if not points:
        raise InputError(
            "The mortality table covers none of the sample's ages, 65 to 90. Give your own model "
            f"points too, with {option_name('policies')}."
        )
    if len(points) < len(data.model_points):
        book.note("Sample model points at ages outside the mortality table are left out.")
    return replace(data, model_points=points)


def _with_policies(book: Book, files: UserFiles, data: Data) -> Data:
    read = read_policies(files[POLICIES][0], files.options_for(POLICIES), annuities=True)
    points = level_annuities(read.policies, data.mortality)
    pattern = "The {rows:,} rows of annuities are added up by sex and age, into {points} points."
    book.note(Phrase(pattern, rows=len(read.policies), points=len(points)))
    return replace(data, policies_file=read, model_points=points)


def _read_assets(book: Book, files: UserFiles) -> AssetList:
    general = replace(files.options, valuation_date=files.identity.valuation_date)
    read = read_assets(files[ASSETS], files.options_for(ASSETS, general))
    book.describe(Identity(valuation_date=read.valuation_date, currency=read.currency))
    return read


def _with_curve(book: Book, files: UserFiles, data: Data) -> Data:
    curves = reporting_curves(book, files)
    tenors, rates = (column.tolist() for column in next(iter(curves.points.values())))
    data = replace(data, curve_file=curves.reading, tenors=tenors, spot_rates=rates)
    if min(rates) + data.shift <= 0:
        data = replace(data, shift=round(_ROOM_BELOW - min(rates), 3))
        book.note(Phrase("The shift is {shift:.2%}, to allow for rates below 0.", shift=data.shift))
    return data


def _with_history(book: Book, files: UserFiles, data: Data) -> Data:
    read = read_rates(files[HISTORY], files.options_for(HISTORY))
    name = ", ".join(source.name for source in read.sources)
    chosen = choose(as_history(read, name))
    history = rate_history(chosen.sample, frequency=chosen.frequency)
    _note_choices(book, chosen, history)
    if not files[CURVE]:
        pattern = "The opening curve is that of {day}, taken as annually compounded spot rates."
        book.note(Phrase(pattern, day=history.known_dates()[-1]))
    dates, tenors = history.known_dates().tolist(), history.known_tenors().tolist()
    rows = [[day, *rates] for day, rates in zip(dates, history.rates.tolist(), strict=True)]
    return replace(
        data,
        history_file=read,
        tenors=tenors,
        spot_rates=history.rates[-1].tolist(),
        history=[[book.translate("Date"), *map(tenor_label, tenors)], *rows],
        frequency=chosen.frequency,
        threshold=chosen.threshold,
        shift=chosen.shift,
    )


def _note_choices(book: Book, chosen: Choices, history: RateHistory) -> None:
    dates = history.known_dates()
    book.note(
        Phrase(
            "The curve factors come from {count} dates, {first} to {last}.",
            count=len(dates),
            first=dates[0],
            last=dates[-1],
        ),
        Phrase(
            "The tenors ({tenors}), threshold ({threshold:.2%}) and shift ({shift:.2%}) are those "
            "that the interest-rate template chooses for this history, and explains.",
            tenors=", ".join(map(tenor_label, history.known_tenors())),
            threshold=chosen.threshold,
            shift=chosen.shift,
        ),
    )
