"""The columns that a file of assets may have, under the regulator's, funds' and common headings."""

import re
from dataclasses import replace
from typing import Any

from xlec.core.labels import label_key
from xlec.intake.assets.table import ASSET_TABLE
from xlec.intake.parsing.answers import answer_in
from xlec.intake.tables.header import heading_key
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec, optional
from xlec.intake.tables.units import without_units

# The list of assets in Solvency II's reporting, S.06.02.
CODES = {
    **{"C0040": "id", "C0080": "matching_portfolio", "C0090": "unit_linked", "C0130": "units"},
    **{"C0140": "nominal", "C0145": "long_term", "C0170": "Solvency II value", "C0180": "accrued"},
    **{"C0190": "name", "C0200": "issuer", "C0240": "group", "C0270": "country"},
    **{"C0280": "currency", "C0290": "cic", "C0294": "regional", "C0300": "infrastructure"},
    **{"C0310": "participation", "C0320": "rating", "C0340": "step", "C0360": "duration"},
    **{"C0390": "maturity"},
}
CODE = re.compile(r"(?<![A-Za-z0-9])C0[0-9]{3}(?![0-9])", re.IGNORECASE)
AGENCIES = ("rating_sp", "rating_moodys", "rating_fitch", "rating_dbrs", "rating_kbra")

# Where a file has several columns for one field, the earlier heading here is taken.
_HEADINGS = {
    "name": "name, item title, security name, asset name, instrument name, holding name, "
    "security description, holding, holdings, title, description, descripción, "
    "nombre del activo, company, ticker",
    "issuer": "issuer, issuer name, counterparty, borrower, obligor, contraparte",
    "value": "market value base, market value in reporting currency, base market value, value "
    "base, market value, dirty value, dirty market value, market value dirty, market value "
    "including accrued interest, market value incl accrued, fair value, value, mv, mkt value, "
    "market val, valor razonable, valor de mercado, marktwert, valeur de marché, "
    "market value local, local market value, market value in local currency, value local, "
    "market value in own currency, clean market value, market value clean, amount, importe",
    "currency": "market currency, local currency, issue currency, asset currency, security "
    "currency, currency, currency code",
    "nominal": "par amount, par value, nominal, face value, face amount, nominal amount, nominal "
    "value, par, face, shares par, principal amount, notional amount, notional, nennwert",
    "coupon": "coupon, coupon rate, cpn, interest rate, tasa, tasa de interés, kupon",
    "maturity": "maturity date, maturity, final maturity, redemption date, fälligkeit, "
    "years to maturity",
    "frequency": "frequency, payment frequency, freq, coupon freq, cpn freq, periodicidad",
    "coupon_type": "coupon type, rate type, tipo de tasa",
    "rating": "rating, external rating, composite rating",
    "duration": "modified duration, mod duration, duration, effective duration",
}


def _widened(field: Field) -> Field:
    ranked = tuple(_HEADINGS[field.name].split(", ")) if field.name in _HEADINGS else ()
    # A class is looked for in `kind` too, which takes a file's own words for it.
    if field.name == "class":
        return Field("class", "text", synonyms=("clase",), default=None)
    return replace(field, synonyms=(*ranked, *field.synonyms), default=None)


def _text(name: str, synonyms: str) -> Field:
    return optional(name, "text", synonyms)


FILE_TABLE = TableSpec(
    "assets",
    (
        *map(_widened, ASSET_TABLE.fields),
        _text(
            "id",
            "asset id code and type of code, asset id code, isin, isin code, cusip, asset id, "
            "security id, identifier, id, sedol",
        ),
        _text("group", "issuer group, group, ultimate parent, grupo, grupo emisor"),
        _text("cic", "cic code, código cic"),
        _text(
            "kind",
            "asset class, asset type, security type, instrument type, type, category, asset "
            "category, clase de activo, tipo de activo, tipo, tipo de instrumento",
        ),
        _text("sector", "sector"),
        _text("basis", "class from, origen de la clase"),
        _text("country", "issuer country, country of issuer, country, location, país"),
        _text("fund_currency", "fund currency, base currency, reporting currency"),
        *(
            _text(name, f"{agency} rating, rating {agency}, {agency}")
            for name, agency in zip(
                AGENCIES, ("s&p", "moody's", "fitch", "dbrs", "kbra"), strict=True
            )
        ),
        _text("unit_linked", "asset held in unit linked and index linked contracts"),
        _text("long_term", "long term equity investment, long term equity"),
        _text("matching_portfolio", "matching portfolio number"),
        _text("regional", "regional governments and local authorities, rgla"),
        _text("infrastructure", "infrastructure investment"),
        _text("participation", "holdings in related undertakings including participations"),
        _text("callable", "call date, next call date, first call date, yield to call"),
        optional("Solvency II value", "amount", "total solvency ii amount, solvency ii value"),
        optional("accrued", "amount", "accrued interest, intereses devengados"),
        optional("units", "number", "quantity, shares, number of units, títulos, cantidad"),
        optional(
            "price",
            "any",
            "dirty price, precio sucio, market price, price, unit price, precio, precio de "
            "mercado, clean price, precio limpio",
        ),
        optional("fx", "any", "fx rate, exchange rate, tipo de cambio"),
        optional(
            "as_of",
            "date",
            "valuation date, as of date, reporting date, reference date, fecha de valuación, "
            "fecha de valoración, fecha de corte",
        ),
    ),
    extras=(
        ExtraColumn(
            (
                *("spread", "yield", "ytm", "weight", "notional", "real duration", "dividend"),
                *("issue date", "accrual date", "effective date", "book", "cost", "acquisition"),
                *("recovery", "probability", "growth", "custody", "custodian", "exchange"),
                *("nominated", "internal", "valuation method", "type of", "pledged", "per unit"),
                *("unit solvency", "unit percentage", "sector", "code", "fund number", "ticker"),
                "nace",
            ),
            "ignore",
        ),
    ),
    one_of=(("value", "Solvency II value", "price"),),
)
# Any of these says what an asset is, so a row with none of them may be a total.
TELLING = ("class", "cic", "kind", "maturity")


def rank(field: Field, heading: str) -> int:
    keys = [heading_key(name) for name in (*field.synonyms, field.name)]
    found = (heading_key(text) for text in (heading, without_units(heading)))
    return next((keys.index(key) for key in found if key in keys), len(keys))


def option_number(given: Any) -> int | None:
    """The regulator's closed lists are numbered, as in "2 - Neither unit-linked nor …"."""
    found = re.match(r"[0-9]+\b", str(given or ""))
    return int(found[0]) if found else None


def says_yes(given: Any) -> bool:
    is_linked = label_key(given) in ("unit linked", "unit linked or index linked")
    return bool(answer_in(given)) or option_number(given) == 1 or is_linked
