"""Each asset's class: as typed, else from its CIC, else from the words that describe it.

Where the file cannot settle a class, the dearer one is taken, and the doubt is named.
"""

import difflib
import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from xlec.core.errors import LabelError, located
from xlec.core.labels import label_key, words_of
from xlec.core.market.assets import CLASSES
from xlec.core.messages import counted, quoted
from xlec.intake.assets import countries
from xlec.intake.assets.columns import option_number, says_yes
from xlec.intake.assets.parts import Listing
from xlec.intake.assets.words import spellings
from xlec.intake.tables import vocabulary


class Doubt(Enum):
    """What was assumed, and the class that may be right instead."""

    GOVERNMENT = (
        "corporate, since the government's country or the currency is not known. Add those "
        "columns, or give the class exempt_government or sovereign"
    )
    SUPRANATIONAL = "corporate. Give the class exempt_government to a body listed in Article 180(2)"
    REGION = "unlisted_regional. Give the class exempt_government to a listed region"
    EMBEDDED = "corporate, with no charge for an embedded option or risk. Type its losses"
    SECURITISATION = (
        "non_sts_non_senior, the dearest securitisation. Give the class of an STS or senior one"
    )
    LISTING = (
        "equity_type2, since the country of listing is not known. Add a column of countries, or "
        "give the class equity_type1 to shares listed in the EEA or the OECD"
    )
    MORTGAGE = "corporate. Give the class mortgage to residential loans that meet Article 191"
    TERMS = "corporate, on no evidence but a maturity. Check for government and covered bonds"
    NAME = "what the name suggests, which may be wrong. Add a column of classes"
    PARTICIPATION = "ordinary equity. Give the treatment strategic where Article 171 is met"
    UNKNOWN = "other, which is charged as type 2 equity. Give the right class"


Classed = tuple[str, Doubt | None]

# Each CIC's last two characters. "government", "regional" and "equity" depend on the country.
_BY_CIC: dict[str, Classed] = {
    code: found
    for codes, found in {
        "11 15 16 17 19": ("government", None),
        "12": ("supranational", None),
        "13 14": ("regional", None),
        "18 21 23 24 25 26 28 29 73 74 79 81 82 85 86 87 88 89": ("corporate", None),
        "22 51 52 53 54 55 56 57 58 59": ("corporate", Doubt.EMBEDDED),
        "27": ("covered", None),
        "31 32 33 34": ("equity", None),
        "39": ("equity_type2", None),
        "41 42 43 44 45 46 47 48 49": ("fund", None),
        "61 62 63 64 65 66 67 68 69": ("non_sts_non_senior", Doubt.SECURITISATION),
        "71 72 75": ("cash", None),
        "84": ("corporate", Doubt.MORTGAGE),
        "91 92 93 94 96 99": ("property", None),
        "09 95": ("other", None),
    }.items()
    for code in codes.split()
}
_STATE = r"governments?|govt|gov|govies|sovereigns?|gubernamental(es)?|gobierno|soberan[oa]s?"
_SHARES = r"equit(y|ies)|shares?|stocks?|accion(es)?|renta variable"
_UNLISTED = r"unlisted|unquoted|(non|not) (listed|quoted)|private|no cotizad\w+"
# The first that matches counts, so that a "bond fund" is a fund and a "term deposit" is no cash.
_BY_WORDS: dict[str, Classed] = {
    r"unit linked": ("unit_linked", None),
    r"derivatives?|derivados?|futures?|futuros?|forwards?|swaps?|swaptions?|options?|opcion(es)?"
    r"|fx|warrants?": ("derivative", None),
    r"funds?|fondos?|etfs?|ucits|sicav|money market|collective": ("fund", None),
    rf"({_UNLISTED})\b.* ({_SHARES})|({_SHARES})\b.* ({_UNLISTED})"
    r"|capital privado|commodit(y|ies)": ("equity_type2", None),
    r"abs|c?mbs|rmbs|clo|cdo|cmo|securiti[sz]\w+|(asset|mortgage) backed|titulizacion(es)?"
    r"|bursatilizacion(es)?|collaterali[sz]ed (securities|(loan|debt) obligations?)": (
        "non_sts_non_senior",
        Doubt.SECURITISATION,
    ),
    r"convertibles?|structured|estructurad\w+": ("corporate", Doubt.EMBEDDED),
    rf"(non|no|ex|quasi|cuasi|semi) ({_STATE}|covered)": ("corporate", None),
    r"covered|pfandbriefe?|cedulas?": ("covered", None),
    r"supranationals?|supranacional(es)?": ("supranational", None),
    r"municipal(es)?|regional(es)?|provincial(es)?|local authorit\w+|autonomic[oa]s?"
    rf"|(local|state|sub) ({_STATE})|gobiernos? local(es)?": ("regional", None),
    rf"({_STATE}) (related|sponsored|owned)|agency|agencies": ("corporate", None),
    # A heading over both kinds says nothing of one bond.
    rf"({_STATE})\b.* (corp\w*|credit)|(corp\w*|credit) .*\b({_STATE})": ("debt", None),
    rf"{_STATE}|treasur(y|ies)(?! shares)|gilts?|deuda publica|cetes|udibonos?|t bills?": (
        "government",
        None,
    ),
    r"mortgages?|hipotec\w+": ("corporate", Doubt.MORTGAGE),
    r"corporates?|corp|corporativos?|(term|time|fixed) deposits?|depositos? a plazo|loans?"
    r"|prestamos?|commercial paper|certificates? of deposit|deposits other than cash": (
        "corporate",
        None,
    ),
    r"bonds?|bonos?|fixed income|renta fija|notes?|debt|deuda|obligacion(es)?|credit"
    r"|debentures?|frn": ("debt", None),
    rf"{_SHARES}|reits?|fibras?": ("equity", None),
    r"propert(y|ies)|real estate|inmuebles?|inmobiliari[oa]s?|buildings?|land": ("property", None),
    r"cash|efectivo|caja|bancos?|deposits?|depositos?|current account": ("cash", None),
    r"others?|otros?": ("other", None),
}
_CLASS_WORDS = re.compile(rf"\b(?:{'|'.join(_BY_WORDS)}|and|at|bank|y|en|de)\b")
_LISTED_BODIES = re.compile(
    r"\b(eib|european (investment (bank|fund)|union|stability|financial stability|central bank)"
    r"|esm|efsf|ibrd|world bank|ebrd|(inter american|asian|african) development|nordic investment"
    r"|council of europe|international (bank for reconstruction|finance corp|monetary))"
)
_GOVERNMENT_NAME = re.compile(
    r"\b(government|(republic|kingdom) of|gobierno|tesoro"
    r"|treasury(?= (notes?|bonds?|bills?|gilts?|strips?|inflation|n b)\b|$))\b"
)
_LEGAL_FORMS = vocabulary.words("inc corp co ltd limited plc llc ag sa spa bv nv")
_COMPANY = _LEGAL_FORMS | {"bank", "group", "holding", "holdings"}
_HELD_AS = vocabulary.words(
    "to at with bond bonds bono bonos note notes debenture debentures frn loan loans prestamo "
    "deposit deposits deposito depositos share shares stock equity accion acciones fund fondo"
)
_AN_ACCOUNT = re.compile(r"^(cash|efectivo)\b|\b(cash|current account)$")
_CLASS_BY_KEY = spellings(CLASSES)
_INFRASTRUCTURE = {"corporate": "infrastructure"} | dict.fromkeys(
    ("equity_type1", "equity_type2"), "equity_infrastructure"
)


@dataclass(frozen=True)
class _Asset:
    """What bears on one asset's class."""

    name: str
    sector: str
    country: str | None
    currency: str | None
    listed_in: str = ""  # the first two letters of a CIC
    regional: int | None = None
    year: int | None = None  # of the valuation


def classify(listing: Listing, local_currency: str | None, year: int | None) -> None:
    """Fills the columns class, treatment and basis."""
    doubts: dict[Doubt, list[int]] = {}
    for index in range(len(listing.body.rows)):
        row = {name: column[index] for name, column in listing.columns.items()}
        try:
            (found, doubt), basis = _class_of(row, local_currency, year)
        except LabelError:
            with located(listing.place(index)):
                raise
        if found.startswith("equity") and not row["treatment"]:
            if says_yes(row["long_term"]):
                listing["treatment"][index] = "long_term"
            elif option_number(row["participation"]) not in (None, 1):
                doubt = doubt or Doubt.PARTICIPATION
        listing["class"][index], listing["basis"][index] = found, row["basis"] or basis
        if doubt:
            doubts.setdefault(doubt, []).append(index)
    for doubt, indices in doubts.items():
        what = f"{counted(len(indices), 'asset')} ({listing.rows_named(indices)})"
        listing.body.doubt(f"Took {what} as {doubt.value}.")


def _class_of(
    row: dict[str, str], local_currency: str | None, year: int | None
) -> tuple[Classed, str]:
    """The class, and the file's own words from which it comes."""
    if says_yes(row["unit_linked"]):
        return ("unit_linked", None), row["unit_linked"]
    for given in (row["class"], None if row["cic"] else row["kind"]):
        typed = _CLASS_BY_KEY.get(label_key(given)) if given else None
        # As a file's own word, "sovereign" says nothing of the exemption.
        if given and typed and (given is row["class"] or "_" in typed):
            return (typed, None), given
    if row["class"]:
        _refuse_misspelling(row["class"])
    name = " ".join(filter(None, (row["issuer"], row["name"])))
    country = countries.country_named(row["country"])
    cic = (row["cic"] or "").upper().replace(" ", "")
    if cic:
        found, basis = _by_cic(cic), row["cic"]
    else:
        found, basis = _by_description(row, name)
    if found[0] not in CLASSES:
        isin = re.search(r"\b([A-Z]{2})[0-9A-Z]{9}[0-9]\b", row["id"] or "")
        if not country and found[0] != "equity":
            country = countries.country_in(name)
        asset = _Asset(
            name,
            row["sector"] or "",
            country or countries.country_named(isin[1] if isin else None),
            row["currency"] or local_currency,
            cic[:-2],
            option_number(row["regional"]),
            year,
        )
        settled, doubt = _settled(found[0], asset)
        found = settled, found[1] or doubt
    qualifies = option_number(row["infrastructure"])
    if qualifies in (12, 13, 14, 19) and found[0] in _INFRASTRUCTURE:
        # The list does not tell a project from a company, which is the dearer.
        found = (f"{_INFRASTRUCTURE[found[0]]}_corporate", found[1])
    return found, basis


@lru_cache(maxsize=256)
def _refuse_misspelling(given: str) -> None:
    """A column headed class may hold the file's own words, but not one of ours mistyped."""
    ours = [key for key, name in _CLASS_BY_KEY.items() if "_" in name]
    for near in difflib.get_close_matches(label_key(given), ours, 1, 0.85):
        raise LabelError(f"the class {quoted(given)} is unknown. Is it {_CLASS_BY_KEY[near]}?")


def _by_cic(cic: str) -> Classed:
    code = cic[-2:].rjust(2, "0")
    if re.fullmatch(r"([A-Z]{2})?[0-9A-F]?[0-9]", cic):
        if code in _BY_CIC:
            return _BY_CIC[code]
        if code[0] in "ABCDEF":
            return "derivative", None
    raise LabelError(
        f"{quoted(cic)} is not a known CIC. Write one such as DE11 or XL21, or type the asset's "
        "class in a column headed class."
    )


def _by_description(row: dict[str, str], name: str) -> tuple[Classed, str]:
    for words in filter(None, (row["class"], row["kind"])):
        if found := _in_words(words):
            is_for_a_term = found[0] == "cash" and row["maturity"] and "deposit" in label_key(words)
            return ("corporate", None) if is_for_a_term else found, words
        if words is row["class"] and not row["maturity"]:
            raise LabelError(f"the class {quoted(words)} is unknown. Use: {', '.join(CLASSES)}.")
    basis = row["class"] or row["kind"] or ""
    by_name = _in_words(name)
    if row["maturity"] or row["coupon"]:
        if _is_government(name, row["sector"] or ""):
            return ("government", None), name
        is_debt = by_name and by_name[0] in ("corporate", "covered", "debt")
        return (by_name, name) if by_name and is_debt else (("corporate", Doubt.TERMS), basis)
    if basis or not by_name or _names_a_company(name):
        return ("other", Doubt.UNKNOWN), basis
    is_plain = not _CLASS_WORDS.sub("", " ".join(words_of(name))).strip()
    return (by_name if is_plain else (by_name[0], by_name[1] or Doubt.NAME)), name


def _names_a_company(name: str) -> bool:
    """Alpha Corp and Beta Credit plc may be shares, unlike a loan to Beta plc."""
    words = words_of(name)
    says_what = _HELD_AS.intersection(words) or _AN_ACCOUNT.search(" ".join(words))
    return not (_LEGAL_FORMS.isdisjoint(words[1:]) or says_what)


@lru_cache(maxsize=4096)
def _in_words(text: str) -> Classed | None:
    words = " ".join(words_of(text))
    # As in "Cash and/or Derivatives" and "Cash Collateral".
    if re.match(r"cash(?! (funds?|etfs?)\b)", words):
        return "cash", None
    matches = (found for p, found in _BY_WORDS.items() if re.search(rf"\b(?:{p})\b", words))
    return next(matches, None)


def _is_government(name: str, sector: str) -> bool:
    if sector:
        return _in_words(sector) == ("government", None)
    words = " ".join(words_of(name))
    said = _GOVERNMENT_NAME.search(words) or countries.names_a_government_bond(name)
    return bool(said) and _COMPANY.isdisjoint(words.split())


@lru_cache(maxsize=4096)
def _settled(kind: str, asset: _Asset) -> Classed:
    country, currency = asset.country, asset.currency
    if kind == "debt":
        by_sector = _in_words(asset.sector) or ("corporate", None)
        if by_sector[0] in ("covered", "non_sts_non_senior"):
            return by_sector
        if by_sector[0] in ("supranational", "regional"):
            return _settled(by_sector[0], asset)
        if not _is_government(asset.name, asset.sector):
            return "corporate", None
    if kind == "equity":
        if asset.listed_in in ("XL", "XT"):
            return "equity_type2", None
        if not (market := countries.country_named(asset.listed_in) or country):
            return "equity_type2", Doubt.LISTING
        return "equity_type1" if countries.has_type1_shares(market) else "equity_type2", None
    if kind == "supranational":
        exempt = _LISTED_BODIES.search(label_key(asset.name))
        return ("exempt_government", None) if exempt else ("corporate", Doubt.SUPRANATIONAL)
    if not country or not currency:
        return "corporate", Doubt.GOVERNMENT
    if not countries.is_own_currency(country, currency, asset.year):
        return "corporate", None
    if not countries.is_member_state(country):
        return "corporate" if kind == "regional" else "sovereign", None
    if kind == "regional" and asset.regional != 1:
        return "unlisted_regional", None if asset.regional == 2 else Doubt.REGION
    return "exempt_government", None
