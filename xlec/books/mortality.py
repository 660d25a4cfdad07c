"""A workbook's mortality table: the user's file, and its range on a sheet."""

from typing import Any

from xlec.books.files import MORTALITY, UserFiles
from xlec.books.kit import SHARE, Book, InputRange, Phrase
from xlec.core import limits
from xlec.core.life.mortality import FEMALE, MALE, Mortality
from xlec.intake.mortality.reading import MortalityTables, read_mortality


def given_mortality(book: Book, files: UserFiles) -> MortalityTables | None:
    if not files[MORTALITY]:
        return None
    read = read_mortality(files[MORTALITY], files.options_for(MORTALITY))
    book.note(
        Phrase("Men follow {table}.", table=read.male_name),
        Phrase("Women follow {table}.", table=read.female_name),
    )
    return read


def mortality_range(book: Book, mortality: Mortality) -> InputRange:
    header = [book.translate(word) for word in ("age", MALE, FEMALE)]
    cells: list[Any] = [header, *mortality.rows()]
    rows = limits.PROJECTION_YEARS + 2
    return InputRange("mortality", cells, rows, 3, "0.000000", "0", rule=SHARE)
