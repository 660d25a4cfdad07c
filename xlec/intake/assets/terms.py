"""Bonds' terms that a file writes in its own way, or only implies."""

import datetime
import re
from typing import Any

import numpy as np

from xlec.core.checks import Days, Floats, Mask
from xlec.core.errors import InputError
from xlec.core.labels import label_key
from xlec.core.market.bonds import DAYS_A_YEAR, accrued_share
from xlec.core.messages import counted, option_name, quoted
from xlec.intake.assets.parts import Listing
from xlec.intake.files.grid import text_of
from xlec.intake.parsing.dates import read_dates, written
from xlec.intake.tables.units import scale_in, time_unit_in
from xlec.intake.tables.vocabulary import has_word, words

_AS_OF = re.compile(
    r"(?:as (?:of|at)|(?:valuation|reporting|reference) date|fecha de (?:valuaci.n|valoraci.n"
    r"|corte)|cartera al)\W*(.*)",
    re.IGNORECASE,
)
_COUPON_IN_NAME = re.compile(
    r"(?<![0-9.,/])([0-9]{1,2}(?:[.,][0-9]{1,4})?)(?: ([1357])/([248]))? ?%"
)
_FLOATING = re.compile(r"^(?!.*\b(?:fxd?|fix|fixed)\b).*\b(?:frn|float(?:er|ing)|bondes)\b")
_LINKED = re.compile(r"\b(?:(?:inflation|index) (?:linked|indexed)|tips|i/l|udibonos?|oat€?i)\b")
_NO_COUPON = re.compile(r"\b(?:zero coupon|cupon cero|(?:treasury|t) bills?|strips|cetes|letras)\b")
_CLEAN, _DIRTY = words("clean limpio"), words("dirty sucio including incl")
_ENOUGH_BONDS, _MOST = 5, 0.8


def date_in(listing: Listing) -> datetime.date | None:
    """The valuation date that the file states, in a column or above its table."""
    dates = sorted(set(filter(None, listing["as_of"])))
    if len(dates) > 1:
        raise InputError(
            f"{listing.body.where} has holdings at {len(dates)} dates, from {dates[0]} to "
            f"{dates[-1]}, which cannot be added. Keep the rows of one."
        )
    for cells in listing.titles:
        if found := _AS_OF.search(" ".join(filter(None, map(text_of, cells)))):
            text = found[1].removesuffix(" 00:00:00")
            if (parts := written(text)) and parts.form not in ("year", "serial"):
                try:
                    read = read_dates([text], listing.body.options.day_first, lambda _: "")
                except InputError:  # such as 01/02/2024, for which the date is then asked
                    continue
                dates.append(read.values[0].item())
    return next(iter(dates), None)


def maturities_of(listing: Listing, day: datetime.date | None) -> Days:
    given = listing["maturity"]
    if not any(isinstance(item, float) for item in given):
        return np.array(_in_this_century(listing, given), dtype="datetime64[D]")
    if day is None:
        raise InputError(
            f"{listing.body.where}: {quoted(listing.headings['maturity'])} holds terms, not "
            f"dates. Give {option_name('valuation_date')}, from which they count."
        )
    return np.array([None if x is None else _after(day, x) for x in given], dtype="datetime64[D]")


def _in_this_century(listing: Listing, dates: list[Any]) -> list[Any]:
    """A maturity written 15/06/55 is to come."""
    body = listing.body
    cells = body.cells(body.column("maturity")) if body.has("maturity") else [None] * len(dates)
    return [
        day.replace(year=day.year + 100)
        if day and day.year < 2000 and isinstance(cell, str) and not re.search("[0-9]{4}", cell)
        else day
        for day, cell in zip(dates, cells, strict=True)
    ]


def frequencies_of(listing: Listing) -> Floats:
    """Coupons a year, where the heading may count the months or days between them."""
    given, unit = listing.figures("frequency"), time_unit_in(listing.headings.get("frequency", ""))
    if unit not in ("m", "d"):
        return given
    months = given if unit == "m" else np.round(given * 12 / DAYS_A_YEAR)
    return np.where(months > 0, 12 / months, given)


def durations_of(listing: Listing, day: datetime.date | None, maturities: Days) -> Floats:
    """A deposit or a bill that is due within a year needs no terms: its duration is its term."""
    given, start = listing.figures("duration"), np.datetime64(day or "NaT", "D")
    years = (
        np.where(maturities > start, (maturities - start).astype(np.float64), np.nan) / DAYS_A_YEAR
    )
    blank = np.isnan(listing.figures("coupon") + listing.figures("nominal"))
    return np.where(np.isnan(given) & blank & (years <= 1), years, given)


def _after(day: datetime.date, years: float) -> np.datetime64:
    """Whole months fall on the same day of the month, so that no coupon is due at once."""
    if abs(12 * years - round(12 * years)) > 1e-6:
        return np.datetime64(day) + np.timedelta64(round(years * DAYS_A_YEAR), "D")
    month = np.datetime64(day, "M") + np.timedelta64(round(12 * years), "M")
    first = month.astype("datetime64[D]")
    last = (month + np.timedelta64(1, "M")).astype("datetime64[D]") - np.timedelta64(1, "D")
    at_end = (day + datetime.timedelta(1)).day == 1
    same_day = first + np.timedelta64(day.day - 1, "D")
    return np.datetime64(last if at_end else min(same_day, last))


def coupons_of(listing: Listing, debt: Mask) -> Floats:
    """As decimals. A blank one is looked for in the bond's name."""
    body, coupons = listing.body, np.where(debt, listing.figures("coupon"), np.nan)
    heading, paying = listing.headings.get("coupon", ""), coupons[coupons > 0]
    unstated = not body.options.units and not scale_in(heading)[0]
    if unstated and len(paying) and np.median(paying) >= 0.5 and np.mean(paying < 0.12) < 0.2:
        body.notes.append(f"{quoted(heading)} was read in percent.")
        coupons = np.round(coupons / 100, 14)
    elif unstated and (large := (coupons >= 0.2) & (coupons < 0.5)).any():
        body.doubt(
            f"Took the coupon in {listing.rows_named(np.flatnonzero(large))} as 20% a year or "
            f"more. If the column is in percent, head it {quoted(f'{heading} (%)')}."
        )
    # Where no bond of its currency pays so little, it is a decimal among percents.
    tiny = (coupons > 0) & (coupons < 0.001) & (np.array(listing["currency"]) != "JPY")
    if tiny.any() and np.nanmedian(coupons) > 0.02:
        body.doubt(
            f"The coupon is under 0.1% in {listing.rows_named(np.flatnonzero(tiny))}. Check that "
            "it is in the same unit as the others."
        )
    named = []
    for index in np.flatnonzero(debt & np.isnan(coupons)).tolist():
        if found := _COUPON_IN_NAME.search(listing["name"][index] or ""):
            fraction = int(found[2]) / int(found[3]) if found[2] else 0
            coupons[index] = round((float(found[1].replace(",", ".")) + fraction) / 100, 14)
            named.append(index)
        elif _NO_COUPON.search(label_key(" ".join(map(text_of, body.grid.rows[body.rows[index]])))):
            coupons[index] = 0.0
    if named:
        body.notes.append(f"Took the coupon from the name in {listing.rows_named(named)}.")
    return coupons


def coupon_types_of(listing: Listing, debt: Mask) -> list[str | None]:
    types = [
        kind if held else None for kind, held in zip(listing["coupon_type"], debt, strict=True)
    ]
    # A note that floats only in its last year is often called an FRN, but has a long duration.
    may_float = debt & ~(listing.figures("duration") > 1.1)
    kinds = (("floating", _FLOATING, may_float), ("inflation_linked", _LINKED, debt))
    for kind, pattern, able in kinds:
        texts = zip(listing["name"], listing["kind"], strict=True)
        said = [
            index
            for index, pair in enumerate(texts)
            if able[index] and not types[index] and pattern.search(label_key(pair))
        ]
        for index in said:
            types[index] = kind
        if said:
            listing.body.doubt(
                f"Took the coupon in {listing.rows_named(said)} as {kind}, by the name alone. "
                "Confirm it in a column headed coupon type."
            )
    return types


class Accrual:
    """What the gap between values and clean prices says of the frequency and the date."""

    def __init__(
        self, listing: Listing, day: datetime.date | None, maturities: Days, coupons: Floats
    ) -> None:
        self.listing, self.maturities, self.coupons = listing, maturities, coupons
        self.day = np.datetime64(day or "NaT", "D")
        span = (maturities - self.day).astype(np.float64)
        self.paying = (coupons > 0) & (span > 0) & (span < 60_000)

    def per_nominal(self, frequencies: Floats) -> Floats:
        accrued, own = np.zeros(len(self.coupons)), self.paying
        if own.any():
            whole = np.where(np.isin(frequencies, (2, 3, 4, 6, 12)), frequencies, 1)
            accrued[own] = accrued_share(self.day, self.maturities[own], whole[own])
        return np.where(own, accrued * self.coupons, 0)

    def completed(self, values: Floats, nominals: Floats, frequencies: Floats) -> Floats:
        """The values with accrued interest, where the file shows that they lack it."""
        listing, headings = self.listing, self.listing.headings
        coupon_paying = (self.coupons > 0) & np.isfinite(nominals)
        if "Solvency II value" in headings or not (coupon_paying.any() or "accrued" in headings):
            return values
        price, given = headings.get("price", ""), np.isfinite(listing.figures("value"))
        at_price = np.abs(values / nominals - listing.figures("price") / 100) < 1e-4
        clean = has_word(headings.get("value") or price, _CLEAN)
        bare = not has_word(price, _DIRTY) and (
            at_price[coupon_paying].sum() > _MOST * coupon_paying.sum()
        )
        if "accrued" in headings and given.any() and (clean or bare):
            accrued = np.where(given, np.nan_to_num(listing.figures("accrued")), 0)
        elif "accrued" not in headings and clean and self.paying.any():
            accrued = np.nan_to_num(nominals * self.per_nominal(frequencies))
        else:
            if "accrued" not in headings and (clean or bare):
                listing.body.doubt(
                    "The bonds' values are their prices times their nominals, and are taken to "
                    "include accrued interest. If they do not, add a column of accrued interest, "
                    f"or head the prices Clean price and give {option_name('valuation_date')}."
                )
            self._doubt_stated_accrual(given, nominals)
            return values
        listing.body.notes.append(
            f"Added accrued interest of {accrued.sum():,.2f} to values of {values.sum():,.2f}."
        )
        return values + accrued

    def _doubt_stated_accrual(self, given: Mask, nominals: Floats) -> None:
        """With no prices to go by, a value beside its accrued interest may be clean or dirty."""
        listing, heading = self.listing, self.listing.headings.get("value", "")
        accrued = np.where(given, np.nan_to_num(listing.figures("accrued")), 0)
        priced = np.isfinite(listing.figures("price") + nominals) & (accrued != 0)
        if accrued.any() and not priced.any() and not has_word(heading, _DIRTY):
            listing.body.doubt(
                f"{quoted(heading)} is taken to include the accrued interest of "
                f"{accrued.sum():,.2f}. Head it Dirty market value if it does, and Clean market "
                "value if not."
            )

    def frequency(self, values: Floats, nominals: Floats) -> float | None:
        """The one frequency that explains nearly every bond's accrued interest."""
        listing = self.listing
        stated = listing.figures("accrued") / nominals
        seen = np.where(
            np.isnan(stated), values / nominals - listing.figures("price") / 100, stated
        )
        telling = self.paying & (np.abs(seen) > 1e-4)
        if telling.sum() < _ENOUGH_BONDS:
            return None
        # Day counts and settlement move it by a few days, and a price has two decimals.
        slack = self.coupons * 5 / DAYS_A_YEAR + 1e-4
        fits = {
            frequency: np.abs(self.per_nominal(np.full(len(seen), frequency)) - seen) <= slack
            for frequency in (1.0, 2.0, 4.0)
        }
        shares = {frequency: fit[telling].mean() for frequency, fit in fits.items()}
        *_, second, best = sorted(shares, key=shares.__getitem__)
        if np.any(list(fits.values()), axis=0)[telling].mean() < 0.5:
            listing.body.doubt(
                f"The accrued interest of most bonds does not fit the valuation date, {self.day}. "
                f"Check {option_name('valuation_date')}."
            )
        if shares[best] < 0.9 or shares[second] > shares[best] - 0.2:
            return None
        listing.body.notes.append(
            f"Accrued interest fits {counted(int(best), 'coupon')} a year on {shares[best]:.0%} "
            "of the bonds, which was taken for all."
        )
        return best
