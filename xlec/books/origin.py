"""What a workbook was made from, kept in hidden cells so that a later roll can tell what was typed.

Of the inputs it holds only digests, so nothing that a user deletes can be read from it.
"""

import functools
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields
from datetime import date
from typing import Any

from xlec.books.files import UserFiles
from xlec.books.kit import Book, Verbatim, style
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.canvas import Canvas
from xlec.books.kit.editing import Cells, Contents
from xlec.books.kit.language import earlier_spanish
from xlec.books.modules import translator
from xlec.hosts.headless.essence import digest
from xlec.hosts.headless.record import packed, unpacked
from xlec.hosts.xlsx.workbook import Workbook
from xlec.intake.files.archive import read_limited
from xlec.intake.options import ReadOptions

ORIGIN = "xlec_origin"
_MARKED_ROWS = 1_000  # past this, only a table whose rows have names is known cell by cell

# By column: each cell's mark, or one digest for them all.
Marks = dict[str, list[str] | str]


@dataclass(frozen=True)
class Given:
    """The user's files and flags. `stated` has the names that company.toml sets."""

    files: Mapping[str, Sequence[Sequence[str]]] = field(default_factory=dict)  # name, SHA-256
    options: Mapping[str, Any] = field(default_factory=dict)
    file_options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    values: Mapping[str, Sequence[str]] = field(default_factory=dict)
    identity: Sequence[str] = ()
    stated: Sequence[str] = ()


@dataclass(frozen=True)
class Origin:
    """An input that `marks` lacks has an unknown past."""

    given: Given
    marks: Mapping[str, Marks]


def given_by(files: UserFiles, stated: Iterable[str] = ()) -> Given:
    return Given(
        {
            kind: [[p.name, hashlib.sha256(read_limited(p)).hexdigest()] for p in paths]
            for kind, paths in files.paths.items()
            if kind not in files.kept and all(path.is_file() for path in paths)
        },
        options_set(files.options),
        {k: options_set(own) for k, own in sorted(files.file_options.items())},
        files.values,
        [name for name, value in vars(files.identity).items() if value],
        sorted(stated),
    )


def options_set(options: ReadOptions) -> dict[str, Any]:
    """As JSON holds them."""
    found = {f.name: x for f in fields(options) if (x := getattr(options, f.name)) != f.default}
    return {
        name: str(x) if isinstance(x, date) else list(x) if isinstance(x, tuple) else x
        for name, x in found.items()
    }


@functools.cache
def _spanish() -> Mapping[str, str]:
    """In its first wording, which is the one that saved marks were made from."""
    first = {today: earlier for earlier, today in earlier_spanish().items()}
    return first | {english: first.get(x, x) for english, x in translator("es").glossary.items()}


def _plain(value: object) -> str:
    """Alike in both languages, and after any program has rounded it in saving."""
    if isinstance(value, float):
        return f"{value + 0.0:.9g}"
    text = "" if value is None else str(value).strip()
    return _spanish().get(text, text).casefold()


def mark(value: object) -> str:
    """Equal for two cells that hold the same. A blank's is empty."""
    return digest(text, 5) if (text := _plain(value)) else ""


def column_mark(values: Sequence[object]) -> str:
    return digest("\n".join(map(_plain, values)).rstrip("\n"), 8)


def marks_of(cells: Cells) -> Marks:
    is_range = "0" in cells
    if "name" in cells or not (is_range or max(map(len, cells.values())) > _MARKED_ROWS):
        return {key: list(map(mark, values)) for key, values in cells.items()}
    return {key: column_mark(values) for key, values in cells.items() if values}


def origin_of(given: Given, contents: Contents) -> Origin:
    return Origin(given, {name: marks_of(cells) for name, cells in contents.items()})


@dataclass(frozen=True)
class _Packed(Block):
    texts: Sequence[str]

    @property
    def size(self) -> tuple[int, int]:
        return len(self.texts), 1

    def names(self, at: Area) -> dict[str, Area]:
        return {ORIGIN: at.part(0, 0, *self.size)}

    def draw(self, canvas: Canvas, at: Area) -> None:
        for row, text in enumerate(self.texts, start=at.top):
            canvas.put(row, at.left, text, canvas.format("plain", style.TEXT))


def add_origin(book: Book, origin: Origin) -> None:
    book.chart_data(Verbatim(ORIGIN), _Packed(packed([asdict(origin.given), origin.marks])))


def read_origin(book: Workbook) -> Origin | None:
    """None for a workbook that has no such record, or whose record is damaged."""
    try:
        given, marks = unpacked(book, ORIGIN)
        known = {each.name for each in fields(Given)}
        return Origin(Given(**{k: x for k, x in given.items() if k in known}), dict(marks))
    except (ValueError, TypeError, AttributeError):
        return None
