"""Shows amounts in thousands or millions, by their size. No cell's value is ever scaled.

Conditional number formats do it, for the figures and for the label that names their units. So a
viewer that ignores such formats shows both unscaled.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from xlsxwriter.utility import xl_range

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.book import Book
from xlec.books.kit.canvas import Canvas
from xlec.books.kit.charts import Axis, Chart, Charts, Series
from xlec.books.kit.front import Headline
from xlec.books.kit.identity import SHOWN_IN
from xlec.books.kit.language import Phrase, Verbatim
from xlec.books.kit.lines import Value
from xlec.books.kit.sheet import Annex, Role, Sheet
from xlec.books.kit.tables import Column, Table

# Four for units that are stated, by powers of 1,000, and three for those that are not.
_LABELS = (
    "Units",
    "Thousands",
    "Millions",
    "Billions",
    "Input units",
    "Thousands of input units",
    "Millions of input units",
)
_SUFFIXES = ("", " thousand", " million", " billion", "", " thousand", " million")
# LibreOffice drops the sign of small negative numbers from any format with two conditions. So a
# chart that reaches far below 0 is given whole numbers once its points are known.
MONEY_AXIS = "[<1000]General;#,##0"


def scale_blocks(book: Book) -> list[Block]:
    """The names that the formats, the front and `money_text` use."""
    areas = book.areas()
    chosen = f"N({SHOWN_IN.name})" if SHOWN_IN.name in areas else "0"
    units = "IFERROR(MATCH(units,{1,1000,1000000},0),5)" if "units" in areas else "5"
    suited = "IF(amount_size<10^6,1,IF(AND(amount_size>=10^9,amount_own_label<>3),10^6,1000))"
    is_chosen = f"OR({chosen}=1,{chosen}=1000,AND({chosen}=10^6,amount_own_label<>3))"
    scale = f"=IF({is_chosen},{chosen},{suited})"
    shown = "amount_size/amount_scale"
    places = f"=IF({shown}<1000,2,1*AND(amount_scale>1,{shown}<10000))"
    labels = [
        Column("label", "Amounts in", style.TEXT, _LABELS, translate=True),
        Column("suffix", "Text", style.TEXT, _SUFFIXES, translate=True),
    ]
    return [
        Value("amount_size", "Size of the results", _size(book, areas), style.COUNT),
        Value("amount_scale", "Show results divided by", scale, style.COUNT),
        Value("amount_places", "Decimal places", places, "0"),
        Value("amount_own_label", "Row", f"={units}", "0"),
        Value("amount_label", "Row", "=amount_own_label+ROUND(LOG10(amount_scale)/3,0)", "0"),
        Value("amount_units", "Amounts in", "=INDEX(amount_words,amount_own_label,1)", style.TEXT),
        Value("amount_scaled", "Amounts in", "=INDEX(amount_words,amount_label,1)", style.TEXT),
        Value("amount_suffix", "Text", '=INDEX(amount_words,amount_label,2)&""', style.TEXT),
        Table("amount_words", labels),
    ]


def _size(book: Book, areas: dict[str, Area]) -> str:
    """That of the headline if it is an amount, and otherwise of the other amounts on Results."""
    placed = [p for s in book.content if s.role is Role.RESULTS for p in s.page(s.name)]
    figures = [(b, f) for b, at in placed for f in b.figures_at(at) if f.format == style.MONEY]
    tabled = [name for b, at in placed for name in b.names(at) if areas[name].format == style.MONEY]
    headlines = [figure.name for block, figure in figures if isinstance(block, Headline)]
    cells = ",".join(headlines or [figure.name for _, figure in figures] or tabled[:20]) or "0"
    return f"=IFERROR(MAX(MAX({cells}),-MIN({cells})),0)"


def apply_scale(canvas: Canvas, sheet: Sheet) -> None:
    """Pages of results are scaled. Workings only lose decimals that their size makes needless."""
    is_scaled = sheet.role is Role.RESULTS and bool(canvas.units_cells)
    for look, cells in canvas.amounts.items():
        rules = [("amount_size>=1000", look.replace("0.00", "0"))]
        if is_scaled:
            rules = [
                (f"AND(amount_scale={scale},amount_places={places})", look.replace("0.00", digits))
                for scale, commas in ((1, ""), (1_000, ","), (1_000_000, ",,"))
                for places, digits in enumerate((f"0{commas}", f"0.0{commas}", f"0.00{commas}"))
            ]
        for condition, shown in rules:
            canvas.format_when(list(_ranges(cells)), f"={condition}", {"num_format": shown})
    if is_scaled and canvas.amounts:
        for number, label in enumerate(_LABELS, start=1):
            shown = f';;;"{canvas.translate(label)}"'
            labels = [xl_range(*cell.corners) for cell in canvas.units_cells]
            canvas.format_when(labels, f"=amount_label={number}", {"num_format": shown})


def _ranges(cells: set[tuple[int, int]]) -> Iterator[str]:
    """Runs down each column, from cells given as (column, row)."""
    for (column, _), run in groupby(enumerate(sorted(cells)), lambda n: (n[1][0], n[1][1] - n[0])):
        rows = [row for _, (_, row) in run]
        yield xl_range(rows[0], column, rows[-1], column)


@dataclass(frozen=True)
class _Scaled(Block):
    """A chart cannot follow a conditional format, so it is drawn from a scaled copy."""

    name: str
    source: str
    shape: tuple[int, int]
    rounded: bool

    @property
    def size(self) -> tuple[int, int]:
        return self.shape

    def names(self, at: Area) -> dict[str, Area]:
        return {self.name: at}

    def draw(self, canvas: Canvas, at: Area) -> None:
        scaled = f"{self.source}/amount_scale"
        scaled = f"ROUND({scaled},amount_places)" if self.rounded else scaled
        formula = f'=IF(ISNUMBER({self.source}),{scaled},IF(ISERROR({self.source}),NA(),""))'
        canvas.array(at, formula, canvas.format("plain"))


def with_scaled_charts(book: Book, sheets: Sequence[Sheet]) -> tuple[list[Sheet], list[Block]]:
    """The sheets with every axis in `MONEY` drawn from copies, and those copies."""
    areas = book.areas()
    copies: dict[str, Block] = {}

    def copy(source: str, axis: Axis, rounded: bool) -> str:
        if axis.format != style.MONEY:
            return source
        name, area = f"{source}_{'labelled' if rounded else 'charted'}", areas[source]
        block = _Scaled(name, source, (area.rows, area.columns), rounded)
        copies[name] = Annex(Verbatim(source), block, beside=True)
        return name

    def titled(axis: Axis) -> Axis:
        if axis.format != style.MONEY:
            return axis
        name, title = "amount_scaled", book.translate(axis.title)
        if title:
            name = f"axis_title_{len(copies)}"
            formula = book.quote(Phrase("{title} (", title=title)) + '&LOWER(amount_scaled)&")"'
            copies[name] = Value(name, title, f"={formula}", style.TEXT)
        return replace(axis, format=MONEY_AXIS, title_from=name)

    def scaled(chart: Chart) -> Chart:
        def drawn(s: Series) -> Series:
            return replace(s, x=copy(s.x, chart.x, False), y=copy(s.y, chart.y, s.labelled))

        series = [drawn(each) for each in chart.series]
        return replace(chart, series=series, x=titled(chart.x), y=titled(chart.y))

    def page(blocks: Sequence[Block]) -> list[Block]:
        return [
            replace(b, charts=[*map(scaled, b.charts)]) if isinstance(b, Charts) else b
            for b in blocks
        ]

    return [replace(sheet, blocks=page(sheet.blocks)) for sheet in sheets], list(copies.values())
