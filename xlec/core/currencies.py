"""Currencies, by their codes in ISO 4217."""

from collections.abc import Mapping

from xlec.core.errors import InputError, LabelError
from xlec.core.labels import label_key
from xlec.core.messages import quoted

# With those withdrawn since 2015, which older returns hold, and CNH for the offshore yuan.
_LISTED = """
    AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN BWP
    BYN BYR BZD CAD CDF CHF CLF CLP CNH CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB
    EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD
    JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRO
    MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON
    RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STD STN SVC SYP SZL THB TJS TMT TND
    TOP TRY TTD TWD TZS UAH UGX USD UYI UYU UZS VED VEF VES VND VUV WST XAF XCD XCG XDR XOF XPF YER
    ZAR ZMW ZWG ZWL
"""
CODES = frozenset(_LISTED.split())
# Those of markets where most ratings are on a national scale, and the state is rated below AA.
WITH_NATIONAL_SCALES = (
    *("ARS", "BOB", "BRL", "CLP", "COP", "CRC", "DOP", "GTQ", "HNL", "IDR", "ILS", "INR", "KES"),
    *("KZT", "LKR", "MXN", "NGN", "PAB", "PEN", "PHP", "PKR", "PYG", "THB", "TRY", "UYU", "ZAR"),
)
_NAMES = {
    **dict.fromkeys(("€", "euro", "euros"), "EUR"),
    **dict.fromkeys(("£", "sterling", "pound sterling"), "GBP"),
    **dict.fromkeys(("us$", "us dollar", "us dollars"), "USD"),
    **dict.fromkeys(("mx$", "mexican peso", "peso mexicano", "pesos mexicanos"), "MXN"),
    **dict.fromkeys(("udi", "udis"), "MXV"),
    "yen": "JPY",
    "swiss franc": "CHF",
    "rmb": "CNY",
}
# Roughly what a US dollar has bought since 2015: enough to tell a quote that is upside down.
_TO_THE_DOLLAR = {
    **{"USD": 1, "EUR": 0.9, "GBP": 0.75, "CHF": 0.9, "CAD": 1.3, "AUD": 1.4, "NZD": 1.6},
    **{"JPY": 130, "SEK": 10, "NOK": 10, "DKK": 6.6, "PLN": 3.9, "CZK": 23, "HUF": 330},
    **{"RON": 4.4, "ISK": 130, "MXN": 19, "BRL": 5, "CLP": 800, "COP": 3800, "PEN": 3.6},
    **{"CNY": 7, "HKD": 7.8, "SGD": 1.35, "INR": 78, "KRW": 1250, "TWD": 31, "ZAR": 16},
}


def known_currency(label: object) -> str | None:
    key = label_key(label)
    return key.upper() if key.upper() in CODES else _NAMES.get(key)


def currency_code(label: object) -> str:
    if code := known_currency(label):
        return code
    raise LabelError(f"{quoted(label)} is not a known currency. Write its ISO code, such as EUR.")


def exchange_rate(rates: Mapping[str, float], currency: str, local: str, needed_by: str) -> float:
    """What one unit of `currency` is worth in `local`, the reporting currency."""
    rate, wanted = rates.get(currency), f"Give what 1 {currency} is worth in {local}"
    if currency == local:
        if rate not in (None, 1):
            raise InputError(
                f"{local} is the reporting currency. Give it a rate of 1, not {rate:g}."
            )
        return 1.0
    if rate is None:
        raise LabelError(f"{needed_by}: there is no exchange rate for {currency}. {wanted}.")
    if not rate > 0:
        raise InputError(f"the exchange rate of {currency} is {rate:.10g}. {wanted}.")
    if currency in _TO_THE_DOLLAR and local in _TO_THE_DOLLAR:
        usual = _TO_THE_DOLLAR[local] / _TO_THE_DOLLAR[currency]
        if not 1 / 4 < rate / usual < 4 and 1 / 2 < rate * usual < 2:
            raise InputError(
                f"the exchange rate of {currency} is {rate:.10g}, which looks like the price of "
                f"1 {local} in {currency}. {wanted}: {1 / rate:.6g}."
            )
    return rate
