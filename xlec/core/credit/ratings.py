"""Credit ratings, read as the agencies write them."""

import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass

from xlec.core.errors import LabelError, located
from xlec.core.gaps import as_items
from xlec.core.labels import folded, tidied
from xlec.core.messages import quoted
from xlec.core.totals import mentions_total

LETTERS = ("AAA", "AA", "A", "BBB", "BB", "B", "CCC", "CC", "C", "D")
UNRATED = "unrated"

_SPELLINGS = {
    **{letter: letter for letter in LETTERS},
    **{"BAA": "BBB", "BA": "BB", "CAA": "CCC", "CA": "CC", "SD": "D", "RD": "D", "DEFAULT": "D"},
}
_NOTCHES = {"+": "+", "1": "+", "(HIGH)": "+", "-": "-", "3": "-", "(LOW)": "-"}
_UNRATED_WORDS = {
    *("NR", "N.R.", "N/R", "WR", "WD", "UNRATED", "NOTRATED", "NORATING"),
    *("SINCALIFICACION", "NOCALIFICADO", "NOCALIFICADA"),
}
_LOWEST_BAND = {"CCCORLOWER", "CCCORBELOW", "CCC/C", "CCC-C", "CAA-C", "CCCOINFERIOR"}

_GRADE = re.compile(r"([A-Z]+)([-+123]|\(HIGH\)|\(LOW\))?")
# National scales: S&P's mxAA and HR Ratings' HR AA; Fitch's AA(mex); Moody's Aa2.mx; Verum's AA/M.
_NATIONAL = re.compile(
    r"(?:MX|BR|RA|ZA|TW|IL|KZ|TR|UY|HR)(.+)"
    r"|(.+?)(?:\((?!LOW|EXP|SF|PI|HYB|AMB|FSR|[IVX]+\))[A-Z]{2,3}\)|\.[A-Z]{2}|/M)"
)
_OUTLOOKS = "STABLE|STA|POSITIVE|POS|NEGATIVE|NEG|ESTABLE|POSITIVA|NEGATIVA"
_WATCH_OR_OUTLOOK = re.compile(rf"(?:/?\*[-+]?|\((?:{_OUTLOOKS})\)|/(?:{_OUTLOOKS}))$")

# AM Best gives each category of financial strength the name of a letter of its issuer scale.
_BEST_CATEGORIES = (
    ("SUPERIOR", ("A++", "A+"), "AA"),
    ("EXCELLENT", ("A", "A-"), "A"),
    ("GOOD", ("B++", "B+"), "BBB"),
    ("FAIR", ("B", "B-"), "BB"),
    ("MARGINAL", ("C++", "C+"), "B"),
    ("WEAK", ("C", "C-"), "CCC"),
    ("POOR", ("D",), "C"),
)
_BEST_STRENGTHS = {
    spelling: letter
    for category, grades, letter in _BEST_CATEGORIES
    for grade in grades
    for mark in ("AMB", "AMBEST", "A.M.BEST", category)
    for spelling in (f"{mark}{grade}", f"{grade}{mark}", f"{grade}({mark})")
}
# Best writes its issuer ratings in lower case, and its a+ is a whole letter below its A+.
_LOWER_CASE_GRADE = re.compile(r"(?<![\w.])[abcd](?![\w.])")
# Bare strengths that only Best has, and those that are another letter on S&P's scale.
_ONLY_BEST = ("A++", "B++", "C++", "C+", "C-")
ON_BOTH_SCALES = ("A+", "B+", "B", "B-", "C")
_AGENCIES = "S&P|FITCH|MOODY['’]?S|DBRS"
_AGENCY = re.compile(rf"^(?:{_AGENCIES}):?|\((?:{_AGENCIES})\)$|(?:{_AGENCIES})$")


@dataclass(frozen=True)
class Rating:
    """A grade on the S&P and Fitch scale. `national` marks one from a country's own scale."""

    letter: str
    notch: str = ""
    national: bool = False

    @property
    def grade(self) -> str:
        return self.letter + self.notch


def is_rating(given: object) -> bool:
    return isinstance(given, str) and len(given) < 60 and _read(given) is not None


def parse_rating(given: object) -> Rating:
    rating = _read(given) if is_rating(given) else None
    if rating is None:
        raise LabelError(f"{quoted(given)} is not a known rating. {_fix(str(given))}")
    return rating


def parse_ratings(name: str, given: Iterable[object] | str) -> list[Rating]:
    items, ratings = as_items(name, given), []
    for position, cell in enumerate(items, start=1):
        with located(f"{name}: item {position}"):
            ratings.append(parse_rating(cell))
    require_clear_scales(name, items)
    return ratings


def require_clear_scales(name: str, items: list[object]) -> None:
    """Beside AM Best's strength ratings, a bare one may be Best's too: its B+ is S&P's BBB."""
    texts = dict.fromkeys(item for item in items if isinstance(item, str))
    best = next(filter(_is_best_strength, texts), None)
    if best is None:
        return
    bare = {text: _without_outlook(text) for text in texts if not _LOWER_CASE_GRADE.search(text)}
    # A+ is common at S&P, and costs more there than at Best. So a bare AA or BBB vouches for it.
    vouched = any(re.fullmatch(r"(AAA?|BBB?|CCC?)[-+]?", grade) for grade in bare.values())
    for text, grade in bare.items():
        if grade in ON_BOTH_SCALES and not (grade == "A+" and vouched):
            raise LabelError(
                f"{name}: item {items.index(text) + 1} is {quoted(text)}, in a list with AM "
                f"Best's {quoted(best)}. Best's {grade} counts as {_BEST_STRENGTHS['AMB' + grade]}"
                f", so say whose it is: AMB {grade} or S&P {grade}."
            )


def _fix(given: str) -> str:
    if (grade := _without_outlook(given)) in _ONLY_BEST:
        return (
            f"If it is AM Best's, write AMB {grade}, and mark all of Best's ratings so: a bare A+ "
            "or B+ is read as S&P's."
        )
    if mentions_total(given):
        return "Leave out the total."
    return (
        "Write a long-term rating such as AA-, Baa3, mxAAA or AA(mex), or NR for an unrated name. "
        "Mark each of AM Best's strength ratings, as in AMB A+ or A+ (Superior)."
    )


def _spelling(given: str) -> str:
    """Not `label_key`, which drops a hyphen: here it is a notch."""
    return tidied(given).upper().replace(" ", "")


def _without_outlook(given: str) -> str:
    return _WATCH_OR_OUTLOOK.sub("", _spelling(given))


@functools.lru_cache(maxsize=512)
def _is_best_strength(given: str) -> bool:
    return _without_outlook(given) in _BEST_STRENGTHS and not _LOWER_CASE_GRADE.search(given)


@functools.lru_cache(maxsize=512)
def _read(given: str) -> Rating | None:
    text = _spelling(given)
    if folded(text).upper() in _UNRATED_WORDS:
        return Rating(UNRATED)
    if text in _LOWEST_BAND:
        return Rating("CCC")
    text = _WATCH_OR_OUTLOOK.sub("", text)
    if _is_best_strength(given):
        return Rating(_BEST_STRENGTHS[text])
    text = _WATCH_OR_OUTLOOK.sub("", _AGENCY.sub("", text, count=1))
    national = _NATIONAL.fullmatch(text)
    grade = _GRADE.fullmatch(national[1] or national[2] if national else text)
    if not grade or grade[1] not in _SPELLINGS:
        return None
    letter, notch = _SPELLINGS[grade[1]], grade[2] or ""
    if notch and (letter in ("AAA", "D") or (letter == "C" and not national)):
        return None
    return Rating(letter, _NOTCHES.get(notch, ""), national is not None)
