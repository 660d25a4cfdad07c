"""One-year rating migration: the matrix, its checks, and its view on the scale AAA to CCC."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from xlec.core import checks
from xlec.core.capital.correlation import LabelledMatrix, Matrix
from xlec.core.checks import Floats, Mask
from xlec.core.credit.ratings import LETTERS, UNRATED, Rating, parse_ratings
from xlec.core.errors import InputError, LabelError, ShapeError

ROW_SUM_TOLERANCE = 0.005  # eight entries printed to 0.1% can be 0.4 point out
DEFAULT = Rating("D")
LETTER_CLASSES = ("AAA", "AA", "A", "BBB", "BB", "B", "CCC", "D")
AMIS_CLASSES = ("AAA", "AA", "A", "B", "C", "D")


@dataclass(frozen=True, eq=False)
class Migration:
    """Made by `migration_matrix`. `given[i, j]` is the chance of moving from class i to class j."""

    classes: tuple[Rating, ...]
    given: Floats

    @property
    def rows(self) -> Floats:
        """The chances, with each row's rounding taken out so that it sums to 1."""
        return np.asarray(self.given / self.given.sum(axis=1, keepdims=True))

    def start(self, rating: Rating) -> int:
        """The rating's own class, or else the next worse one short of default."""
        grades = [each.grade for each in self.classes]
        choices = grades_to_try(rating)
        for grade in choices:
            if grade in grades:
                return grades.index(grade)
        least = rank(Rating("CCC") if choices[-1] != rating.letter else rating)
        worse = [c for c in self.classes if c.letter not in ("D", UNRATED) and rank(c) >= least]
        if not worse:
            raise LabelError(f"matrix has no class for {rating.grade} or a worse one. Add it.")
        return self.classes.index(min(worse, key=rank))

    def by_letter(self, name: str) -> Floats:
        """Rows for AAA to CCC, and columns for those and default, which nobody may leave."""
        grades = [each.grade for each in self.classes]
        fix = f"Give each of these once: {', '.join(LETTER_CLASSES)}."
        if lacking := [letter for letter in LETTER_CLASSES if letter not in grades]:
            raise ShapeError(f"{name} lacks {', '.join(lacking)}. {fix}")
        if extra := [grade for grade in grades if grade not in LETTER_CLASSES]:
            raise LabelError(f"{name} has classes that are unknown here: {', '.join(extra)}. {fix}")
        order = [grades.index(letter) for letter in LETTER_CLASSES]
        values = self.given[np.ix_(order, order)]
        if values[-1, :-1].any():
            raise InputError(
                f"{name}: the row for D leaves default, but here a default is for good. "
                "Leave that row out."
            )
        return rescaled_rows(name, values[:-1], LETTER_CLASSES)


def migration_matrix(name: str, matrix: Matrix) -> Migration:
    """A checked matrix. It needs no row for default, nor labels if its classes are usual ones."""
    if isinstance(matrix, LabelledMatrix):
        values, labels = checks.probabilities(name, matrix.values), matrix.labels
    else:
        values = checks.probabilities(name, matrix)
        labels = usual_classes(name, values)
    classes = rating_classes(name, labels)
    size = len(classes)
    if DEFAULT in classes and values.shape == (size - 1, size):
        position = classes.index(DEFAULT)
        values = np.insert(values, position, np.eye(size)[position], axis=0)
    if values.shape != (size, size):
        raise ShapeError(f"{name} must have a row and a column for each of {size} classes.")
    rescaled_rows(name, values, labels)
    _require_best_first(name, classes, values)
    return Migration(classes, values)


def usual_classes(name: str, values: Floats) -> tuple[str, ...]:
    """The classes of a matrix without labels, which its size tells."""
    for classes in (LETTER_CLASSES, AMIS_CLASSES):
        if values.shape in ((len(classes), len(classes)), (len(classes) - 1, len(classes))):
            return classes
    size = " by ".join(map(str, values.shape)) or "one number"
    raise ShapeError(
        f"{name} is {size} and has no labels. Include the ratings above and beside it, or give a "
        f"row and a column for each of {', '.join(LETTER_CLASSES[:-1])}, and a last column for "
        "default."
    )


def rescaled_rows(name: str, matrices: Floats, labels: Sequence[str]) -> Floats:
    """One matrix or many, with each row's rounding taken out. A row further out is refused."""
    sums = matrices.sum(axis=-1, keepdims=True)
    wrong = np.argwhere(_is_not_one(sums))
    if len(wrong):
        *which, row, _ = wrong[0]
        total = sums[tuple(wrong[0])]
        if not _is_not_one(matrices[tuple(which)].sum(axis=0)).any():
            fix = "Its columns do sum to 100%: transpose it, so that each row is today's rating."
        elif 0.7 < total < 1:
            fix = "Make it 100%, counting default. Spread any withdrawn ratings (NR) over the row."
        else:
            fix = "Make it 100%, counting default."
        raise InputError(f"{name}: the row for {labels[row]} sums to {total:.3%}. {fix}")
    return np.asarray(matrices / sums)


def rating_classes(name: str, labels: Iterable[str]) -> tuple[Rating, ...]:
    classes = tuple(Rating(each.letter, each.notch) for each in parse_ratings(name, labels))
    for position, rating in enumerate(classes):
        if rating in classes[:position]:
            raise LabelError(f"{name} has class {rating.grade} twice. Give each class once.")
    return classes


def grades_to_try(rating: Rating) -> list[str]:
    """The notch, then its letter. Ratings below CCC and unrated names then fall back on CCC."""
    below_ccc = rating.letter in ("CC", "C", "D", UNRATED)
    return [rating.grade, rating.letter, *(["CCC"] if below_ccc else [])]


def rank(rating: Rating) -> int:
    """A place on the scale, from the best. Unrated names come last."""
    return 3 * (*LETTERS, UNRATED).index(rating.letter) + ("+", "", "-").index(rating.notch)


def _is_not_one(sums: Floats) -> Mask:
    return np.abs(sums - 1) > ROW_SUM_TOLERANCE + 1e-12


def _require_best_first(name: str, classes: tuple[Rating, ...], values: Floats) -> None:
    """Rows or columns in reverse still sum to 1, but send the best class to the far end."""
    live = sorted((c for c in classes if c.letter not in ("D", UNRATED)), key=rank)
    if DEFAULT not in classes or len(live) < 4:
        return
    best = classes.index(live[0])
    likeliest = classes[int(values[best].argmax())]
    stays_put = values[best, best] >= 0.1
    if not stays_put and likeliest in (live[-1], DEFAULT) and values[best].max() > 0.5:
        raise InputError(
            f"{name} moves {values[best].max():.1%} of {live[0].grade} to {likeliest.grade} "
            "within a year. Check that its rows and columns run from the best rating to default, "
            "or as their labels say."
        )
