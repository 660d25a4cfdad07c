"""The triangles and the curve: the user's, or synthetic ones."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlec.books.curves import Curves, has_several_currencies, reporting_curves
from xlec.books.files import CURVE, InputFile, UserFiles
from xlec.books.kit import Book, Call, Phrase
from xlec.books.modules.reserve_risk.sample import LINES, synthetic_triangle
from xlec.core import limits
from xlec.core.checks import within_limit
from xlec.core.errors import LabelError
from xlec.core.messages import option_name
from xlec.core.reserve.triangle import Triangle
from xlec.intake.triangles.reading import Triangles, read_triangles

TRIANGLE = InputFile("triangle", "Triangles of paid claims, or a listing of payments.")
SPARE_YEARS = 2


@dataclass(frozen=True)
class Line:
    """One triangle. Its names start with `key`."""

    number: int
    name: str
    triangle: Triangle
    premiums: Sequence[float | None] = ()

    @property
    def key(self) -> str:
        return f"line{self.number}"

    @property
    def title(self) -> Phrase:
        return Phrase("Line {number}", number=self.number)

    @property
    def origins(self) -> int:
        """As many as there is room for, like `ages`, `diagonals` and `years`."""
        return len(self.triangle.origins) + SPARE_YEARS * self.triangle.per_year

    @property
    def ages(self) -> int:
        return len(self.triangle.ages) + SPARE_YEARS * self.triangle.per_year

    @property
    def diagonals(self) -> int:
        return self.triangle.last_diagonal + 1 + SPARE_YEARS * self.triangle.per_year

    @property
    def years(self) -> int:
        return -(-self.ages // self.triangle.per_year)

    def call(self, function: str, **given: str) -> Call:
        return Call(function, triangle=f"{self.key}_triangle", **given)

    def adjusted(self, function: str, **given: str) -> Call:
        """A call with the line's tail and excluded link ratios."""
        return self.call(
            function, tail=f"{self.key}_tail", excluded=f"{self.key}_excluded", **given
        )

    def when_used(self, formula: str, otherwise: str = '""') -> str:
        return f"=IF({self.key}_used,{formula},{otherwise})"


@dataclass(frozen=True)
class Data:
    lines: Sequence[Line]
    curves: Curves
    read: Triangles | None


def data_of(book: Book, files: UserFiles) -> Data:
    read = None
    if files[TRIANGLE]:
        read = read_triangles(files[TRIANGLE][0], files.options_for(TRIANGLE))
        where, fix = files[TRIANGLE][0].name, f"Choose some with {option_name('line')}."
        within_limit(where, len(read.lines), limits.TEMPLATE_TRIANGLES, "lines", fix)
        longest = max(len(each.origins) for each in read.lines.values())
        fix = "Sum the periods to quarters or years."
        within_limit(where, longest, limits.TEMPLATE_TRIANGLE_PERIODS, "origins", fix)
        lines = [
            Line(number, name or book.translate("All claims"), each, read.premiums.get(name, ()))
            for number, (name, each) in enumerate(read.lines.items(), start=1)
        ]
    else:
        book.describe_sample("EUR", 1_000)
        lines = [
            Line(number, book.translate(name), synthetic_triangle(number, *figures))
            for number, (name, figures) in enumerate(LINES.items(), start=1)
        ]
    return Data(lines, _curves(book, files), read)


def _curves(book: Book, files: UserFiles) -> Curves:
    if files[TRIANGLE] and not files.identity.currency and has_several_currencies(files):
        raise LabelError(
            f"{files[CURVE][0].name} has a curve for each currency. Give "
            f"{option_name('currency')} that of the triangles."
        )
    return reporting_curves(book, files)
