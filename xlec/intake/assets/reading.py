"""Reading a list of assets from the regulator's template, a fund's holdings or a plain table."""

import datetime
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlec.core.checks import Mask
from xlec.core.currencies import currency_code
from xlec.core.curves.curve import spot_curve
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, located
from xlec.core.market.assets import CLASSES, DEBT, INTEREST_BEARING, Assets, joined
from xlec.core.market.bonds import check_coupons_alike, check_terms
from xlec.core.market.holdings import from_terms, has_cash_flows
from xlec.core.messages import counted, option_name
from xlec.intake.assets import amounts, terms
from xlec.intake.assets.classes import classify
from xlec.intake.assets.issuers import issuers_of
from xlec.intake.assets.parts import Listing, listings_in
from xlec.intake.assets.ratings import ratings_of
from xlec.intake.assets.table import assets_of
from xlec.intake.files.containers import Source
from xlec.intake.options import ReadOptions
from xlec.intake.parsing.answers import answer_in
from xlec.intake.tables.reading import (
    TableSource,
    one_or_several,
    open_source,
    sources_of,
)


@dataclass(frozen=True, eq=False)
class AssetList(Displayed):
    """`bases` are the file's own words or codes from which each class comes.

    `gaps` are the `warnings` about blanks in the table, which filling them in would clear.
    """

    assets: Assets
    bases: tuple[str, ...]
    valuation_date: datetime.date | None
    currency: str | None  # the reporting one, where the options or the file give it
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    gaps: tuple[str, ...]
    sources: tuple[Source, ...]

    @property
    def summary(self) -> str:
        assets = self.assets
        parts = (
            f"{name} {assets.values[own].sum():,.2f} ({own.sum():,})"
            for name in CLASSES
            if (own := assets.of_class(name)).any()
        )
        worth = " ".join(filter(None, (f"{assets.values.sum():,.2f}", self.currency)))
        return f"Read {counted(len(assets), 'asset')}, worth {worth}: {', '.join(parts)}."

    def columns(self) -> dict[str, list[Any]]:
        """The clean table by its headings, with None for a blank."""
        return self.assets.columns() | {"basis": list(self.bases)}

    def to_frame(self) -> Any:
        frame = self.assets.to_frame().assign(basis=self.bases)
        frame.attrs.update(notes=self.notes, warnings=self.warnings)
        return frame


def read_assets(
    paths: TableSource | Iterable[TableSource], options: ReadOptions | None = None
) -> AssetList:
    """One file or DataFrame, or several whose assets are added.

    Its options are valuation_date, currency, stated_in, exchange_rates, frequency, units,
    day_first, decimal and sheet.
    """
    given = options or ReadOptions()
    files = [open_source(path, given.decimal) for path in one_or_several(paths)]
    sources = tuple(source for file in files for source in sources_of(file))
    if len({source.sha256 for source in sources}) < len(sources):
        raise InputError(f"{sources[-1].name}: one file is given twice. Give each once.")
    found = listings_in(files, given)
    listings = [listing for _, listing in found]
    for listing in listings:
        _read_currencies(listing)
    day, local = _valuation_date(listings, given), _reporting_currency(listings, given)
    with np.errstate(all="ignore"):  # a blank is NaN, and compares false
        parts = [_assets(listing, day, local) for listing in listings]
    notes: list[str] = []
    warnings: list[str] = []
    gaps: list[str] = []
    for (file, listing), assets in zip(found, parts, strict=True):
        notes += file.source.noting(listing.body.notes)
        warnings += file.source.noting(listing.body.warnings)
        gaps += file.source.noting(_gaps(listing, assets, day))
    bases = tuple(basis for listing in listings for basis in listing["basis"])
    remarks = tuple(notes), (*warnings, *gaps), tuple(gaps)
    return AssetList(joined(parts), bases, day, local, *remarks, sources)


def _read_currencies(listing: Listing) -> None:
    given, codes = listing["currency"], {None: None}
    for label in set(given) - {None}:
        with located(listing.place(given.index(label))):
            codes[label] = currency_code(label.partition(" - ")[0])  # type: ignore[assignment]
    given[:] = map(codes.get, given)
    if len(codes) > 2 and None in given:
        raise LabelError(f"{listing.place(given.index(None))} has no currency. Type its code.")


def _valuation_date(listings: list[Listing], options: ReadOptions) -> datetime.date | None:
    day = options.valuation_date if isinstance(options.valuation_date, datetime.date) else None
    for listing in listings:
        if (stated := terms.date_in(listing)) and day is None:
            listing.body.notes.append(f"The valuation date is the file's, {stated}.")
            day = stated
        elif stated and stated != day:
            listing.body.doubt(
                f"The file is as of {stated}, but the valuation date is {day}. Give values at "
                f"that date, or correct {option_name('valuation_date')}."
            )
    return day


def _reporting_currency(listings: list[Listing], options: ReadOptions) -> str | None:
    local = currency_code(options.currency) if options.currency else None
    for listing in listings:
        stated = amounts.reporting_currency(listing)
        if stated and local and stated != local:
            raise InputError(
                f"{listing.body.where} gives its values in {stated}, but the reporting currency "
                f"is {local}. Convert them, or give {option_name('currency', stated)}."
            )
        local = local or stated
    held = {code for listing in listings for code in listing["currency"]} - {None}
    return local or (held.pop() if len(held) == 1 else None)


def _assets(listing: Listing, day: datetime.date | None, local: str | None) -> Assets:
    body = listing.body
    classify(listing, local, day.year if day else None)
    debt = np.isin(listing["class"], INTEREST_BEARING)
    maturities = np.where(debt, terms.maturities_of(listing, day), np.datetime64("NaT", "D"))
    coupons = terms.coupons_of(listing, debt)
    values, nominals = amounts.values_and_nominals(listing, debt)
    of_values, of_nominals = amounts.in_reporting_currency(listing, values, nominals, local)
    nominals *= of_nominals / of_values  # now in the currency of the values
    accrual = terms.Accrual(listing, day, maturities, coupons)
    fitted = accrual.frequency(values, nominals)
    frequencies = terms.frequencies_of(listing)
    frequencies[np.isnan(frequencies)] = body.options.frequency or fitted or np.nan
    values = accrual.completed(values, nominals, frequencies)
    labels = zip(listing["name"], listing["kind"], listing["id"], strict=True)
    columns = {
        "name": [name or " ".join(filter(None, others)) for name, *others in labels],
        "issuer": issuers_of(listing),
        "value": values * of_values,
        "nominal": nominals * of_values,
        "collateral": listing.figures("collateral") * of_values,
        "coupon": coupons,
        "maturity": maturities,
        "frequency": np.where(debt, frequencies, np.nan),
        "coupon_type": terms.coupon_types_of(listing, debt),
        "rating": ratings_of(listing),
        "duration": np.where(debt, terms.durations_of(listing, day, maturities), np.nan),
    }
    assets = assets_of(listing.columns | columns, body.where, [row + 1 for row in body.rows])
    _check_bonds(assets.selected(debt), day)
    _doubt_what_is_not_modelled(listing, debt)
    return assets


def _check_bonds(debt: Assets, day: datetime.date | None) -> None:
    """What can be refused without a curve."""
    start = np.datetime64(day or "NaT", "D")
    check_terms(start, debt.maturities, debt.coupons, debt.frequencies, debt.refuse)
    priced = has_cash_flows(debt) & ((debt.values > 0) | (debt.nominals > 0))
    for currency in dict.fromkeys(debt.currencies[priced]):
        own = debt.selected(priced & (debt.currencies == currency))
        if day:
            from_terms(own, start, spot_curve(0.03), 0.0)
        else:
            check_coupons_alike(own.coupons, own.refuse)


def _doubt_what_is_not_modelled(listing: Listing, debt: Mask) -> None:
    def marked(name: str) -> list[int]:
        cells = enumerate(listing[name])
        return [i for i, cell in cells if cell is not None and answer_in(cell) is not False]

    if callable_bonds := [index for index in marked("callable") if debt[index]]:
        listing.body.doubt(
            f"Valued {counted(len(callable_bonds), 'callable bond')} to final maturity "
            f"({listing.rows_named(callable_bonds)}). Give the call date as the maturity of any "
            "that you expect to be called."
        )
    if matched := marked("matching_portfolio"):
        listing.body.doubt(
            f"Charged a matching-adjustment portfolio's assets ({listing.rows_named(matched)}) "
            "like any others. Article 181 is not applied."
        )
    named = any(listing["issuer"]) or any(listing["group"])
    if not named and any(name.startswith("equity") or name in DEBT for name in listing["class"]):
        listing.body.doubt(
            "There is no column of issuers, so each name counts as one. Companies of one group "
            "then count apart, which understates concentration and credit risk. Give the groups."
        )


def _gaps(listing: Listing, assets: Assets, day: datetime.date | None) -> Iterator[str]:
    def these(chosen: Mask) -> str:
        indices = np.flatnonzero(chosen)
        return f"{counted(len(indices), 'asset')} ({listing.rows_named(indices)})"

    debt, paying = assets.of_class(*INTEREST_BEARING), has_cash_flows(assets)
    rated = (assets.ratings != "") | np.isfinite(assets.given_steps)
    if (blank := assets.of_class(*DEBT) & ~assets.of_class("exempt_government") & ~rated).any():
        yield f"Took {these(blank)} with no rating as unrated. Add a column of ratings."
    if (blank := paying & (assets.coupons > 0) & np.isnan(assets.frequencies)).any():
        yield (
            f"Took the coupons of {these(blank)} as yearly. Add a column of frequencies, or give "
            f"the coupons a year, as in {option_name('frequency', '2')}."
        )
    if (blank := debt & ~paying & np.isfinite(assets.durations)).any():
        yield f"Only the duration values {these(blank)}. Add nominals, coupons and maturities."
    if (blank := debt & ~paying & np.isnan(assets.durations) & (assets.values > 0)).any():
        yield f"Nothing values {these(blank)}. Add nominals, coupons and maturities, or durations."
    if day is None and paying.any():
        yield (
            "The file has no valuation date, so maturities and prices are not checked. Give "
            f"{option_name('valuation_date')}."
        )
