"""What a life book is worth and what it loses, part by part and year by year."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlec.core import checks, limits
from xlec.core.checks import Floats, Indices
from xlec.core.labels import label_key
from xlec.core.regimes.life import SCENARIOS

MEASURES = ("bel", "capital_at_risk", "premiums", "future_premiums", "policies")


@dataclass(frozen=True, eq=False)
class Figures:
    """Arrays by measure or scenario, then by part, then by year from now.

    `net` is the loss after any cut in future discretionary benefits. NaN is an unknown measure.
    """

    parts: tuple[str, ...]
    measures: Floats
    gross: Floats
    net: Floats

    @classmethod
    def stacked(cls, parts: Sequence[str], values: Floats) -> "Figures":
        """From one array with `MEASURES` above `SCENARIOS`, for benefits that cannot be cut."""
        losses = values[len(MEASURES) :]
        return cls(tuple(parts), values[: len(MEASURES)], losses, losses)

    @property
    def years(self) -> int:
        return int(self.measures.shape[-1])

    def measure(self, name: str) -> Floats:
        return np.asarray(self.measures[MEASURES.index(name)])

    def loss(self, scenario: str) -> Floats:
        return np.asarray(self.gross[SCENARIOS.index(scenario)])

    def only(self, part: int) -> "Figures":
        own = slice(part, part + 1)
        return Figures(self.parts[own], self.measures[:, own], self.gross[:, own], self.net[:, own])

    def merged(self, labels: Sequence[str]) -> "Figures":
        """With each part added to the one that its label names."""
        parts, places = parts_of(labels)
        arrays = (self.measures, self.gross, self.net)
        return Figures(parts, *(_added(array, places, len(parts)) for array in arrays))


def together(books: Sequence[Figures]) -> Figures:
    """One book of several. Parts with the same name become one."""
    years = max(book.years for book in books)

    def joined(name: str) -> Floats:
        gaps = (((0, 0), (0, 0), (0, years - book.years)) for book in books)
        padded = [np.pad(getattr(book, name), gap) for book, gap in zip(books, gaps, strict=True)]
        return np.concatenate(padded, axis=1)

    labels = tuple(part for book in books for part in book.parts)
    return Figures(labels, joined("measures"), joined("gross"), joined("net")).merged(labels)


def parts_of(labels: Sequence[str]) -> tuple[tuple[str, ...], Indices]:
    """The distinct labels, as each is first written, and the place of each label among them."""
    found: dict[str, tuple[int, str]] = {}
    places = {
        label: found.setdefault(label_key(label), (len(found), label))[0]
        for label in dict.fromkeys(labels)
    }
    fix = "Check that the columns product and group hold no policy numbers."
    checks.within_limit("the book", len(found), limits.LIFE_GROUPS, "products or groups", fix)
    parts = tuple(label for _, label in found.values())
    return parts, np.fromiter(map(places.__getitem__, labels), np.intp, len(labels))


def _added(values: Floats, places: Indices, parts: int) -> Floats:
    total = np.zeros((len(values), parts, values.shape[-1]))
    np.add.at(total.swapaxes(0, 1), places, values.swapaxes(0, 1))
    return total
