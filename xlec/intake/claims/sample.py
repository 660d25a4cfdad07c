"""What the first rows of a table of claims show of each column."""

import re
from dataclasses import dataclass
from functools import cached_property

from xlec.core.labels import words_of
from xlec.core.messages import option_name
from xlec.intake.claims.words import DATE, NOT_AN_AMOUNT, PERIOD, QUALIFIER
from xlec.intake.files.grid import Grid, Holds, text_of
from xlec.intake.parsing.dates import FIRST_YEAR, LAST_YEAR, written
from xlec.intake.tables import vocabulary
from xlec.intake.tables.selection import choose_column


@dataclass(frozen=True)
class Sample:
    """The first rows under the headings, as a sample of each column."""

    grid: Grid
    rows: list[int]
    labels: dict[int, str]

    def says(self, column: int, words: frozenset[str]) -> bool:
        label = " ".join(words_of(re.sub(r"(?<=\w )\(.*\)", "", self.labels[column])))
        return not words.isdisjoint(QUALIFIER.sub("", label).split())

    def is_ruled_out(self, column: int) -> bool:
        return self.says(column, NOT_AN_AMOUNT) or "#" in self.labels[column]

    def is_wordy(self, column: int) -> bool:
        texts = self.texts(column)
        return bool(texts) and not any(re.search("[0-9]", text) for text in texts)

    def may_be_ids(self, column: int) -> bool:
        numbers = self.whole_numbers(column)
        alike = len({len(str(number)) for number in numbers}) == 1
        return bool(numbers) and (alike or numbers == sorted(numbers))

    def mostly(self, column: int, kind: Holds) -> bool:
        kinds = self.grid.kinds[self.rows, column]
        return 2 * int((kinds == kind).sum()) > int((kinds >= Holds.NUMBER).sum())

    def texts(self, column: int) -> list[str]:
        return [text for _, text in self._filled[column]]

    def whole_numbers(self, column: int) -> list[int]:
        """The column's numbers if all are plain and whole, and otherwise none."""
        filled = self._filled[column]
        texts = [text.removesuffix(".0") for kind, text in filled if kind == Holds.NUMBER]
        return list(map(int, texts)) if all(map(str.isdecimal, texts)) else []

    @cached_property
    def _filled(self) -> list[list[tuple[int, str]]]:
        """Each column's numbers, dates and text, as what they hold and how they read."""
        return [
            [
                (kind, text_of(self.grid.rows[row][column]))
                for row, kind in zip(self.rows, kinds, strict=True)
                if kind >= Holds.NUMBER
            ]
            for column, kinds in enumerate(self.grid.kinds[self.rows].T.tolist())
        ]

    def holds_years(self, column: int) -> bool:
        years = self.whole_numbers(column)
        return bool(years) and FIRST_YEAR + 200 <= min(years) <= max(years) <= LAST_YEAR - 100

    def counts_rows(self, column: int) -> bool:
        numbers = self.whole_numbers(column)
        return len(numbers) > 2 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))

    def holds_dates(self, column: int) -> bool:
        if self.mostly(column, Holds.DATE):
            return True
        texts = self.texts(column)
        named = self.says(column, DATE)
        dated = 2 * sum(written(text) is not None for text in texts) > len(texts)
        in_figures = self.says(column, PERIOD) and self.holds_calendar_numbers(column)
        return (in_figures or (named and dated)) and not self.holds_years(column)

    def holds_calendar_numbers(self, column: int) -> bool:
        """Whether every number is like 202308 or 20230831."""
        dates = list(map(written, self.whole_numbers(column)))
        return bool(dates) and all(
            d and d.form in ("month", "plain") and d.year > 1900 for d in dates
        )

    def names_currencies(self, column: int) -> bool:
        """In words, or in a system's codes under a heading that says nothing more."""
        words = set(words_of(self.labels[column]))
        coded = words <= vocabulary.CURRENCY | {"code", "clave"} and self.whole_numbers(column)
        return bool(words & vocabulary.CURRENCY and (coded or self.mostly(column, Holds.TEXT)))

    def name(self, column: int) -> str:
        return self.labels[column] or self.grid.column_named(column)

    def chosen(self, option: str, wanted: str) -> int:
        labels = {column: [label] for column, label in self.labels.items()}
        return choose_column(option_name(option), wanted, labels, self.grid.where)
