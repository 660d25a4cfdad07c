"""Ratings given with their agency, brought to S&P's global scale."""

import re
from collections.abc import Iterable

from xlec.core import checks
from xlec.core.credit.ratings import (
    LETTERS,
    UNRATED,
    Rating,
    is_rating,
    parse_rating,
    require_clear_scales,
)
from xlec.core.errors import LabelError, ShapeError, located
from xlec.core.gaps import Gapped, as_items, beside, is_gap
from xlec.core.labels import folded
from xlec.core.messages import quoted

# The first that is found in an agency's name decides its scale.
_SCALES = {
    "national": re.compile(r"na[tc]ional|\blocal\b|\bmex|^hr\b|verum|^pcr\b"),
    "best": re.compile(r"^(a\.? ?m\.? ?)?best\b|^amb$"),
    "global": re.compile(r"^(s ?[&y] ?p|standard|moody|fitch|dbrs|morningstar|kbra|kroll|jcr)"),
}
_LOWEST = LETTERS.index("CCC")


def scale_of(agency: object) -> str:
    for scale, pattern in _SCALES.items():
        if pattern.search(folded(str(agency))):
            return scale
    raise LabelError(
        f"{quoted(agency)} is not a known agency. Write S&P, Moody's, Fitch, DBRS, AM Best, "
        'HR Ratings or Verum, or "national scale".'
    )


def rating_by(agency: object, given: object) -> Rating:
    """With no agency, the rating is read as it stands."""
    scale = "" if is_gap(agency) else scale_of(agency)
    if scale == "best" and is_rating(marked := f"AMB {given}") and not str(given).islower():
        return parse_rating(marked)
    rating = parse_rating(given)
    if (
        scale == "best"
        and re.fullmatch(r"[A-Z]{2,3}[-+]?", str(given))
        and rating.letter != UNRATED
    ):
        raise LabelError(
            f"{quoted(given)} is not on AM Best's scale of financial strength, which starts at "
            "A++. Check the agency, or write Best's issuer rating in lower case."
        )
    is_national = rating.national or (scale == "national" and rating.letter != UNRATED)
    return Rating(rating.letter, rating.notch, is_national)


def global_ratings(ratings: Gapped, national_steps: int, agencies: Gapped = None) -> list[str]:
    """A national rating falls by `national_steps` letters, but not past CCC.

    A row with neither a rating nor an agency is left out.
    """
    checks.whole_number("national_steps", national_steps, 0, _LOWEST)
    given = as_items("ratings", ratings)
    if isinstance(agencies, str):
        agencies = [None if is_gap(cell) else agencies for cell in given]
    whose = beside("agencies", agencies, "ratings", len(given))
    grades = []
    for position, (cell, agency) in enumerate(zip(given, whose, strict=True), start=1):
        if not (is_gap(cell) and agency is None):
            with located(f"ratings: item {position}"):
                grades.append(_global_grade(rating_by(agency, cell), national_steps))
    if not grades:
        raise ShapeError("ratings is empty. Give at least one.")
    require_clear_scales("ratings", _without_agency(given, whose))
    return grades


def _without_agency(given: Iterable[object], whose: Iterable[object]) -> list[object]:
    return [cell if agency is None else None for cell, agency in zip(given, whose, strict=True)]


def _global_grade(rating: Rating, national_steps: int) -> str:
    if rating.letter == UNRATED:
        return "NR"
    place = LETTERS.index(rating.letter)
    if not rating.national:
        return rating.grade
    if place + national_steps > _LOWEST:
        return LETTERS[max(place, _LOWEST)]
    return LETTERS[place + national_steps] + rating.notch
