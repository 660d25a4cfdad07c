"""Tenors from labels, titles and series codes, in years."""

import re
from functools import lru_cache
from numbers import Real

from xlec.core.curves.tenors import LONGEST_TENOR as LONGEST_TENOR
from xlec.core.errors import InputError, LabelError, ShapeError
from xlec.core.labels import folded
from xlec.core.messages import quoted

_LONGEST_LABEL = 1_000

_UNIT_WORDS = {
    "y": "y yr yrs year years a an ans ano anos anio anios anni anno annee annees j jahr jahre "
    "jahren jahrig jahrige jahriger jaar ar 年",
    "m": "m mo mos mth mths mnth month months mes meses mois monat monate monaten mesi",
    "w": "w wk wks week weeks sem semana semanas semaine semaines woche wochen",
    "d": "d day days dia dias jour jours tag tage tagen",
    "bd": "bd du",
}
_UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()}
_UNIT = "|".join(sorted(_UNITS, key=len, reverse=True))
_COUNTS = {
    word: count
    for words in (
        "one two three four five six seven eight nine ten eleven twelve",
        "un dos tres cuatro cinco seis siete ocho nueve diez once doce",
    )
    for count, word in enumerate(words.split(), start=1)
} | {"fifteen": 15, "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50}
_COUNTS |= {"quince": 15, "veinte": 20, "treinta": 30}

_COUNT = r"[0-9]{1,5}(?:[.,][0-9]{1,17})?|[.][0-9]{1,17}"
_BARE = re.compile(_COUNT)
_TERM = re.compile(rf"(?<![0-9.,/])({_COUNT})[ -]?({_UNIT})(?![a-z0-9])")
_YEARS_AND_MONTHS = re.compile(r"([0-9]{1,3}) ?(?:y|yrs?|years?) ?([0-9]{1,2}) ?(?:m|mo|months?)")
# In a longer title, "10Y 6M" is a swap and its floating leg, so only these forms are one tenor.
_COMPOUND_TERM = re.compile(
    r"(?<![0-9.,])([0-9]{1,3})(?:y(?:rs?)?(?=[0-9]{1,2}m)|[ -](?:years?|anos?|ans?|jahre?),? "
    r"(?:(?:and|y|et|und) )?(?=[0-9]{1,2}[ -](?:mon|mes|mois)))(0?[0-9]|1[01])[ -]?"
    r"(?:m|mo|months?|mes|meses|mois|monate?)(?![a-z0-9])"
)
_UNIT_FIRST = re.compile(rf"({_UNIT})[ .]?({_COUNT})")
BUSINESS_DAYS = re.compile(r"\b(?:dias? (?:uteis|util|habiles)|(?:business|working|trading) days?)")
_FRACTION = re.compile(r"^(?:([0-9]{1,2})[ -])?(1(?=/[24])|3(?=/4))/([24])(?= ?(?:y|mo))")
_RESPELLED = str.maketrans({"½": ".5", "_": " ", **dict.fromkeys("¹²³⁴⁵⁶⁷⁸⁹")})  # footnote marks go
_PERIODS = re.compile(r"(?<![a-z0-9.,])([0-9]{1,3}) ?[x×] ?1(?![a-z0-9])")
_SPELLED = re.compile(rf"\b({'|'.join(_COUNTS)})(?=[ -](?:{_UNIT})\b)")
_COMPOUND_COUNT = re.compile(r"\b(twenty|thirty|forty|fifty)[ -](one|two|three|four|five)\b")
_OVERNIGHT = re.compile(r"^(?:on|o/n|overnight)$|\bovernight\b")
# "1-3 years", "over 10 years" and "5y5y" name no single tenor.
_NO_SINGLE_TENOR = re.compile(
    rf"(?<![a-z0-9./-])[0-9]{{1,3}}(?:[.,][0-9]+)? ?(?:-|to|a|bis|x|/|and) ?(?:{_COUNT})[ -]?"
    rf"(?:{_UNIT})\b|(?:\bover|\bunder|\bmore than|\bless than|\bup to|\bmas de|\bhasta|\buber"
    rf"|[<>]=?) ?(?:{_COUNT})[ -]?(?:{_UNIT})\b|[0-9][ymw] ?[0-9]+[ymw]\b"
    rf"|^-|[0-9] ?(?:{_UNIT})? ?\+"
)
_BAND = re.compile(
    rf"[0-9] ?(?:{_UNIT})? ?(?:to|thru|through|bis|hasta) ?(?:{_COUNT})[ -]?(?:{_UNIT})(?![a-z])"
    rf"|(?<![a-z0-9./-])[0-9]{{1,2}} ?(?:{_UNIT})? ?(?:-| a ) ?[0-9]{{1,2}}[ -]?(?:{_UNIT})\b"
    r"|\b(?:over|under|above|below|up ?to|(?:more|less|longer|greater) than|mas de|menos de)"
    r"[ .]?[0-9]"
    rf"|[0-9][ -]?(?:{_UNIT})? ?"
    r"(?:\+|plus\b|(?:and|or) (?:over|above|more|longer|less|under)\b|[oy] mas\b)"
)

# Bloomberg's peso swaps count 28-day periods; the ticker itself spells years and months.
_PESO_SWAPS = {
    **{"c": 3, "f": 6, "i": 9, "1a": 13, "2b": 26, "3c": 39, "4d": 52, "5e": 65, "7g": 91},
    **{"10k": 130, "16c": 195, "21h": 260},
}
_NAMED_SERIES = {
    "mxibtiie": 1 / 13,
    **{f"mpsw{code}": periods / 13 for code, periods in _PESO_SWAPS.items()},
    **{f"vrudi{years}": float(years) for years in range(1, 31)},
    **{"vrudic": 0.25, "vrudif": 0.5},
}
PRESUMED_SERIES = ("vrudic", "vrudif")
# Families of codes whose number is the tenor, with the unit that it counts.
_CODE_FAMILIES = (
    (r"(?:[dw]?gs|[dw]?fii|[dm]?swp|hqmcb|sveny|svenpy|tipsy|threefy)([0-9]{1,2})", "y"),
    (r"(?:d|w)tb([0-9])|tb([0-9])ms", "m"),
    (r"riflgfcy([0-9]{2})|fcmygbagi?([0-9]{1,2})d?", "y"),
    (r"riflgfcm([0-9]{2})", "m"),
    (r"(?:ussw|usswap|usso|usosfr|eusa|eusw|bpsw|bpsws|gdbr|gukg|gjgb|gt)([0-9]{1,2})", "y"),
    (r"r([0-9]{2})xx|segvb([0-9]{1,2})yc|([0-9]{1,2})j0", "y"),
    (r"[a-z]{2}([0-9]{1,2})yt", "y"),
    (r"[a-z]{2}([0-9]{1,2})mt", "m"),
    (r"setb([0-9]{1,2})mbench", "m"),
    (r"firmmbab([0-9]{2,3})d?", "d"),
)
_FAMILIES = tuple((re.compile(pattern), unit) for pattern, unit in _CODE_FAMILIES)
# In these the last letter counts months, so an unknown MPSW8D is not eight days.
_LETTERED_TICKER = re.compile(r"(?:[a-z]{2}sw[a-z]?|usso|usosfr|eusa)[0-9]{1,2}[a-l]")
_PESO_DAYS = re.compile(r"\b(?:cetes?|tiie) ?(28|91|182|364|728)\b")
_JOINED_NUMBERS = re.compile(r"(?<![0-9])[0-9]{1,2}[_p][0-9]{1,2}[ _]?[a-z]", re.IGNORECASE)
_FRED_UNIT_FIRST = re.compile(r"(?:usd|eur|gbp|chf|jpy)([0-9]{1,2})(m|w)[tk]d156n")


def parse_tenor(cell: object) -> float:
    """The years that a cell names: a number, or a label such as 3M, 10 Yr, 28D, 26X1 or DGS10."""
    if isinstance(cell, bool) or not isinstance(cell, str | Real):
        found = "A blank" if cell is None else quoted(cell)
        raise ShapeError(f"{found} is not a tenor. Give years, or a label such as 3M or 10Y.")
    years = _years_in(cell) if isinstance(cell, str) else cell
    if years is None:
        raise LabelError(
            f"{quoted(cell)} does not name one tenor. Give years, or a label such as 3M, 10Y, "
            "28D or 26X1."
        )
    if not 0 < years <= LONGEST_TENOR:  # type: ignore[operator]
        raise InputError(
            f"{quoted(cell)} is not a tenor above 0 and up to {LONGEST_TENOR:g} years. "
            "A bare number is years: write days as 91D and months as 6M."
        )
    return float(years)


def find_tenor(cell: object) -> float | None:
    """As `parse_tenor`, but None for a cell that names no tenor."""
    try:
        return parse_tenor(cell)
    except InputError:
        return None


def is_band(label: str) -> bool:
    """Whether `label` names a range of maturities, such as "1-3 years" or "over 10Y"."""
    return len(label) <= _LONGEST_LABEL and bool(_BAND.search(folded(label.translate(_RESPELLED))))


def in_years(count: float, unit: str) -> float:
    """Whole weeks count 52 to the year, so that 28D is 1X1 and 91D is 3M; other days, 365."""
    if unit == "d":
        return count / (364 if count % 7 == 0 and count % 365 else 365)
    return count / {"y": 1, "m": 12, "w": 52, "bd": 252}[unit]


def unit_of(word: str) -> str | None:
    """The code y, m, w, d or bd if `word` is a unit of time."""
    return _UNITS.get(word)


@lru_cache(maxsize=1024)
def _years_in(label: str) -> float | None:
    if len(label) > _LONGEST_LABEL or _JOINED_NUMBERS.search(label):  # 1_5Y: 1.5, or 1 to 5
        return None
    text = BUSINESS_DAYS.sub("bd", folded(label.translate(_RESPELLED)))
    text = _FRACTION.sub(lambda f: f"{int(f[1] or 0) + int(f[2]) / int(f[3]):g}", text)
    if _BARE.fullmatch(text):
        return _count(text, "y")
    if whole := _YEARS_AND_MONTHS.fullmatch(text):
        return int(whole[1]) + int(whole[2]) / 12
    if (whole := _UNIT_FIRST.fullmatch(text)) and (len(whole[1]) > 1 or whole[1] == "y"):
        # A lone M is left out: M10 is Mexico's ten-year bond.
        return _term(whole[2], whole[1])
    named = _from_codes(text) or {int(count) / 13 for count in _PERIODS.findall(text)}
    found = named or _from_terms(text)
    found = found or {float(years) for years in re.findall("(?:^|,)y([0-9]{1,2})(?=,|$)", text)}
    found = found or {in_years(int(days), "d") for days in _PESO_DAYS.findall(text)}
    if not found and _OVERNIGHT.search(text):
        return 1 / 365
    return found.pop() if len(found) == 1 else None


def _from_codes(text: str) -> set[float | None]:
    found: set[float | None] = set()
    for code in re.findall("[a-z0-9]+", text):
        if code in _NAMED_SERIES:
            found.add(_NAMED_SERIES[code])
        elif _LETTERED_TICKER.fullmatch(code):
            found.add(None)
        elif match := re.fullmatch("zc([0-9]{3,4})yr", code):  # hundredths of a year, in Canada
            found.add(int(match[1]) / 100)
        elif match := _FRED_UNIT_FIRST.fullmatch(code):
            found.add(in_years(int(match[1]), match[2]))
        for pattern, unit in _FAMILIES:
            if match := pattern.fullmatch(code):
                found.add(in_years(int(match[match.lastindex or 1]), unit))
    return found


def _from_terms(text: str) -> set[float | None]:
    text = _COMPOUND_COUNT.sub(lambda both: str(_COUNTS[both[1]] + _COUNTS[both[2]]), text)
    text = _SPELLED.sub(lambda word: str(_COUNTS[word[1]]), text)
    text = re.sub("(?<=[a-z])[.,/](?=[0-9])", " ", text)
    text = _COMPOUND_TERM.sub(lambda both: f"{12 * int(both[1]) + int(both[2])}m", text)
    if _NO_SINGLE_TENOR.search(text) or _BAND.search(text):
        return set()
    terms = list(_TERM.finditer(text))
    # Inside a title, a lone letter after a space is a word: "5 a 7", "Table 2 A".
    return {
        _term(term[1], term[2])
        for term in terms
        if term[0] == text or not (term[2] in ("a", "an", "ar", "j") and _is_loose(term, text))
    }


def _is_loose(term: re.Match[str], text: str) -> bool:
    """Whether a doubtful unit stands apart from its number, or ends a code such as MPSW8A."""
    return " " in term[0] or text[max(term.start() - 1, 0) : term.start()].isalpha()


def _term(count: str, word: str) -> float | None:
    unit = _UNITS[word]
    value = _count(count, unit)
    return None if value is None else in_years(value, unit)


def _count(text: str, unit: str) -> float | None:
    if unit in ("d", "bd") and re.fullmatch(r"[1-9][0-9]?[.,][0-9]{3}", text):
        return float(re.sub("[.,]", "", text))  # 1,092 days
    return float(text.replace(",", "."))
