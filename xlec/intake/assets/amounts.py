"""Each holding's value and nominal, whole and in the reporting currency."""

import numpy as np

from xlec.core.checks import Floats, Mask
from xlec.core.currencies import exchange_rate, known_currency
from xlec.core.errors import InputError, ShapeError
from xlec.core.messages import listed, option_name, quoted
from xlec.core.totals import adds_up, ends_in_total, says_total
from xlec.intake.assets.parts import Listing
from xlec.intake.tables.units import codes_in, currency_in, currency_shown
from xlec.intake.tables.vocabulary import has_word, words

_OWN = words("local own original origen")
_REPORTING = words("base reporting")


def _near_par(prices: Floats) -> Mask:
    return (prices > 0.25) & (prices < 2.5)


def reporting_currency(listing: Listing) -> str | None:
    """The currency in which the file says that its values are."""
    body, name = listing.body, _value_field(listing)
    heading = listing.headings.get(name, "")
    cells = body.cells(body.column(name)) if body.has(name) else []
    sign = currency_shown(cells[0]) if cells else None
    stated = [currency_in(heading), *codes_in(heading), *set(listing["fund_currency"]), sign]
    return next(filter(None, (known_currency(x) for x in stated if x)), None)


def _value_field(listing: Listing) -> str:
    return "Solvency II value" if "Solvency II value" in listing.headings else "value"


def values_and_nominals(listing: Listing, debt: Mask) -> tuple[Floats, Floats]:
    """In the file's own currencies. A value that is not given comes from the price."""
    column = _value_field(listing)
    values, nominals, units, prices = map(listing.figures, (column, "nominal", "units", "price"))
    _reconcile(listing, column, values)
    blank = np.isnan(values)
    unit_prices = np.where(blank, prices, values / units)
    # "100 units of a nominal of 1,000", as against "100 units, which make a nominal of 100,000".
    each = debt & (units != 1) & _near_par(unit_prices / nominals)
    each &= ~_near_par(np.where(blank, np.nan, values / nominals))
    if each.any():
        listing.body.notes.append(f"{quoted(listing.headings['nominal'])} is that of one unit.")
    nominals = np.where(each, nominals * units, nominals)
    # A fund lists a bond's nominal as its quantity.
    nominals = np.where(debt & np.isnan(nominals) & _near_par(values / units), units, nominals)
    if blank.any():
        per_100 = np.where(_near_par(prices), 100 * prices, prices)
        of_debt = np.where(each, units * prices, nominals * per_100 / 100)
        priced = np.where(debt, of_debt + np.nan_to_num(listing.figures("accrued")), units * prices)
        if (unknown := blank & np.isnan(priced)).any():
            raise ShapeError(
                f"{listing.place(int(unknown.argmax()))} has no value. Type its market value, or "
                "give a price with a bond's nominal or a share's units."
            )
        values = np.where(blank, priced, values)
        listing.body.notes.append("Where there is no value, it is the price times the holding.")
    return values, np.where(debt, nominals, np.nan)


def _reconcile(listing: Listing, column: str, values: Floats) -> None:
    body = listing.body
    last = [listing[name][-1] for name in ("id", "kind", "cic", "maturity", "issuer", "currency")]
    unnamed = not any(last) and (not listing["name"][-1] or listing["class"][-1] == "other")
    if unnamed and ends_in_total(np.nan_to_num(values), parts=2):
        raise InputError(
            f"{listing.place(len(values) - 1)} is the sum of the rows above it. If it is a "
            "total, delete it. If not, give its class."
        )
    if not body.has(column) or not body.totals or not says_total(body.label(body.totals[-1])):
        return
    row, at = body.totals[-1], body.column(column)
    stated = [body.figure(body.grid.rows[each][at]) or 0.0 for each in body.totals]
    parts = np.nan_to_num(values).tolist()
    if stated[-1] and (adds_up(stated[-1], parts) or adds_up(sum(stated), parts)):
        body.notes.append(f"The values add up to the total in row {row + 1}.")
    elif stated[-1] and row > body.rows[-1] and len(stated) == 1:
        raise InputError(
            f"{body.grid.place(row, at)}: the total is {stated[-1]:,.2f}, but the assets add up "
            f"to {sum(parts):,.2f}. Find the rows that differ, or delete the total."
        )
    elif stated[-1]:
        body.doubt(
            f"The totals in {body.grid.rows_named(body.totals)} do not add up to the assets' "
            f"{sum(parts):,.2f}. Check that no row is missing."
        )


def in_reporting_currency(
    listing: Listing, values: Floats, nominals: Floats, local: str | None
) -> tuple[Floats, Floats]:
    """What to multiply each value and each nominal by."""
    options, where = listing.body.options, listing.body.where
    codes = np.array([code or local for code in listing["currency"]], dtype=object)
    foreign = [code for code in dict.fromkeys(codes) if code and code != local]
    of_values, of_nominals = np.ones((2, len(values)))
    basis = options.stated_in or _stated_basis(listing)
    if not foreign or basis == "reporting":
        return of_values, of_nominals
    if basis is None:
        raise InputError(
            f"{where} holds {listed(foreign)}, and does not say in which currency its amounts "
            f"are. Give {option_name('stated_in', 'reporting')} if all are in the reporting "
            f"currency, {option_name('stated_in', 'own')} if each is in the asset's own, or "
            f"{option_name('stated_in', 'mixed')} if only the nominals are."
        )
    if local is None:
        raise InputError(f"{where} holds {listed(foreign)}. Give {option_name('currency')}.")
    given = options.rates_by_currency
    for code in foreign:
        own = codes == code
        if basis == "mixed" and np.isnan(nominals[own]).all():
            continue
        implied = values[own] / (nominals[own] * listing.figures("price")[own] / 100)
        quote = None if basis == "own" else _quoted_rate(listing.figures("fx")[own], implied)
        if code not in given and quote is None:
            raise InputError(
                f"{listing.place(int(own.argmax()))}: there is no exchange rate for {code}. Give "
                f"{option_name('exchange_rates', f'{code}=RATE')}, where RATE is what 1 {code} is "
                f"worth in {local}."
            )
        rate = quote or exchange_rate(given, code, local, where)
        of_nominals[own], of_values[own] = rate, rate if basis == "own" else 1
        what = "Amounts" if basis == "own" else "Nominals"
        listing.body.notes.append(f"{what} in {code} were converted at {rate:.6g} {local}.")
    return of_values, of_nominals


def _stated_basis(listing: Listing) -> str | None:
    headings = listing.headings
    # The regulator's list, or xlec's own.
    if "Solvency II value" in headings or "basis" in headings:
        return "reporting"
    if "value" not in headings or has_word(headings["value"], _OWN):
        return "own"
    if reporting_currency(listing) or has_word(headings["value"], _REPORTING):
        nominal = headings.get("nominal", "")
        return "reporting" if currency_in(nominal) or has_word(nominal, _REPORTING) else "mixed"
    return None


def _quoted_rate(quotes: Floats, implied: Floats) -> float | None:
    """A file's rate may be either way up, and its prices tell which."""
    known = (quotes > 0) & (implied > 0)
    if not known.any():
        return None
    # Accrued interest is in the values and not in the prices, so the lowest ratio is the truest.
    quote, seen = float(np.median(quotes[known])), float(np.quantile(implied[known], 0.1))
    rate = min((quote, 1 / quote), key=lambda candidate: abs(np.log(candidate / seen)))
    return rate if abs(np.log(rate / seen)) < 0.08 else None
