"""A drop-down of words in the workbook's language, for options that functions know by a code."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlec.books.kit.book import Book
from xlec.books.kit.language import Words
from xlec.books.kit.lines import Input
from xlec.books.kit.rules import Rule, choice
from xlec.books.kit.sheet import Annex
from xlec.books.kit.style import TEXT
from xlec.books.kit.tables import Column, Table

_LONGEST_LIST = 255  # that Excel takes typed into a validation


@dataclass(frozen=True)
class Choices:
    """`labels` by code. A code may be typed too, and is passed on as it is."""

    name: str
    labels: Mapping[str, Words]

    def offer(self, book: Book) -> Rule:
        """Add the table that `code` reads, once, and give the rule for the input cells."""
        labels = [book.translate(label) for label in self.labels.values()]
        columns = [
            Column("code", "Name", TEXT, list(self.labels)),
            Column("label", "Text", TEXT, labels),
        ]
        table = Annex("Options", Table(self.name, columns), beside=True)
        if table not in book.support.blocks:
            book.support.add(table)
        rule = choice(labels, strict=False)
        if len(",".join(labels)) <= _LONGEST_LIST and not any("," in label for label in labels):
            return rule
        return Rule({**rule.options, "source": f"={self.name}_label"}, rule.message)

    def cell(self, book: Book, name: str, label: Words, code: str, note: Words = "") -> Input:
        """An input with this drop-down, which starts as `code`."""
        return Input(name, label, book.translate(self.labels[code]), TEXT, note, self.offer(book))

    def code(self, cell: str) -> str:
        """A formula for the code of what is typed in `cell`."""
        typed = f'TRIM({cell}&"")'
        return f"IFERROR(INDEX({self.name}_code,MATCH({typed},{self.name}_label,0)),{typed})"

    def label(self, code: str) -> str:
        """A formula for the words of a code, for a sentence."""
        return f"IFERROR(INDEX({self.name}_label,MATCH({code},{self.name}_code,0)),{code})"
