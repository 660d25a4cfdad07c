"""What the report's sheets share."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from xlec.books.kit import (
    ANYTHING,
    COUNT,
    PERCENT,
    TEXT,
    Book,
    Column,
    Formula,
    Help,
    Paragraph,
    Phrase,
    Table,
    Verbatim,
    Words,
)
from xlec.books.sections import CHANGE, Charge, Figure
from xlec.study.collection import Collected
from xlec.study.returns.figures import figure
from xlec.study.returns.record import Return

NOT_APPLICABLE = "n/a"
NAME_PIXELS, AMOUNT_PIXELS, NARROW_PIXELS = 200, 110, 85
RATIO = SHARE = "#,##0.0%"  # with a decimal, so that 99.6% does not print as 100%
AMOUNT_CHANGE = "+#,##0;-#,##0;0"
_AMOUNTS = (COUNT, AMOUNT_CHANGE)
RESULTS_WIDTHS = (240, *[125] * 6)
NARROWER = "Here counterparty risk is that of reinsurers alone, and longevity that of annuities."
OTHER_LINE = "Other line"
MOST_NAMED = 12
_LONGEST_LIST = 2_000  # letters
_LEAST_PIXELS = 720


def name_of(book: Book, collected: Collected, sent: Return) -> str:
    if collected.anonymous:
        return book.translate(Phrase("Company {number}", number=sent.file))
    return sent.company


def names(book: Book, collected: Collected, returns: Iterable[Return]) -> Column:
    return Column("name", "Company", TEXT, [name_of(book, collected, sent) for sent in returns])


def naming(pattern: str, named: Iterable[str], **fields: str) -> list[Phrase]:
    """The sentence with its `{names}`, unless there is nobody to name."""
    listed = "; ".join(named)
    listed = listed if len(listed) <= _LONGEST_LIST else f"{listed[:_LONGEST_LIST]}…"
    return [Phrase(pattern, names=listed, **fields)] if listed else []


def companies_named(
    book: Book, collected: Collected, pattern: str, returns: Iterable[Return]
) -> list[Paragraph]:
    named = (name_of(book, collected, sent) for sent in returns)
    return [Paragraph(words, "strong") for words in naming(pattern, named)]


def line_words(collected: Collected, language: str, name: str) -> Words:
    """A line as the supervisor's list words it. An insurer's own name for one stays as it is."""
    for line in collected.lines:
        if line.name == name:
            return Verbatim(line.spanish or name if language == "es" else name)
    return Phrase(name) if name == OTHER_LINE else Verbatim(name)


def grey(book: Book, key: str, label: Words, values: Iterable[float | None], format: str) -> Column:
    """Marked as inputs, so that the Audit sheet's fingerprint covers them."""
    absent = book.translate(NOT_APPLICABLE)
    cells = [absent if value is None else float(value) for value in values]
    return Column(key, label, format, cells, input=True, rule=ANYTHING)


def figures(
    book: Book, returns: Sequence[Return], name: str, key: str, label: Words, format: str = COUNT
) -> Column:
    wanted = Figure(name, is_ratio=format in (PERCENT, RATIO))
    return grey(book, key, label, (figure(sent, wanted) for sent in returns), format)


def quotient(book: Book, top: str, bottom: str, less: str = "") -> Formula:
    return Formula(f"=IF(N({bottom})>0,{top}/{bottom}{less},{book.quote(NOT_APPLICABLE)})")


def change(book: Book, before: str, after: str) -> Formula:
    return quotient(book, after, before, "-1")


def size_change(book: Book, key: str, before: str, after: str) -> Column:
    """For rows of S.25.01, where diversification is negative on both sides."""
    sizes = (f"ABS(N([@{name}]))" for name in (before, after))
    return Column(key, "Change", CHANGE, formula=change(book, *sizes))


def change_column(book: Book, key: str, before: str, after: str, label: Words = "Change") -> Column:
    return Column(key, label, CHANGE, formula=change(book, f"[@{before}]", f"[@{after}]"))


def totalled(
    name: str, columns: Sequence[Column], total: Mapping[str, object] | None = None
) -> Table:
    """Its totals row adds up the amounts, and repeats the other columns' formulas on the sums."""
    repeated = {column.key: Formula(column.formula) for column in columns if column.formula}
    amounts = (c.key for c in columns if c.format in _AMOUNTS)
    added = {key: Formula(f"=SUM({name}_{key})") for key in amounts}
    row = {columns[0].key: "Total", **repeated, **added, **(total or {})}
    return Table(name, columns, total=row, locked=True, fixed=True)


def table_sheet(book: Book, title: Words, table: Table, *above: Paragraph | Words) -> None:
    """A sheet for one table, as wide as its columns, under its notes."""
    widths = [AMOUNT_PIXELS if c.format in _AMOUNTS else NARROW_PIXELS for c in table.columns[1:]]
    spare = max(0, _LEAST_PIXELS - NAME_PIXELS - sum(widths)) // len(widths)
    notes = (note if isinstance(note, Paragraph) else Help(note, "note") for note in above)
    sheet = book.sheet(book.translate(title), (NAME_PIXELS, *(each + spare for each in widths)))
    sheet.add(*notes, table)


def scope(book: Book, collected: Collected) -> Paragraph:
    """The sentence that goes with every total."""
    senders = Counter(sent.company for sent in collected.returns)
    left_out = [
        f"{sent.company} ({sent.file})"
        if senders[sent.company] > 1
        else name_of(book, collected, sent)
        for sent in collected.left_out
        if not sent.is_replaced
    ]
    if not left_out:
        end = Phrase("The totals include every company that answered.")
    elif len(left_out) <= MOST_NAMED:
        end = Phrase("The totals leave out: {names}.", names="; ".join(left_out))
    else:
        end = Phrase(
            "The totals leave out {count} returns, listed on Results.", count=len(left_out)
        )
    return Help(end, "strong" if left_out else "plain")


def risk_key(charge: Figure) -> str:
    """A charge's column on the Risks sheet."""
    return charge.key or charge.name


def change_key(charge: Charge) -> str:
    return f"{charge.standard.name.removesuffix('_capital')}_change"


def near(found: str, expected: str) -> str:
    return f"ABS({found}-{expected})<=ABS({expected})/10^9"
