"""The later pages of Results: the shocked curves and the stresses, printed and computed."""

from xlec.books.illustrative_example.currencies import (
    CURRENCIES,
    PESO,
    RATE,
    SHOCKS,
    UDI,
    Currency,
)
from xlec.books.illustrative_example.illustrations import add_scatter, add_transform
from xlec.books.illustrative_example.summary import YEARS, curve
from xlec.books.kit import (
    DOWN,
    FINE_PERCENT,
    NEUTRAL,
    PERCENT,
    TEXT,
    UP,
    Axis,
    Book,
    Chart,
    Charts,
    Column,
    Formula,
    Heading,
    Help,
    PageBreak,
    Paragraph,
    Phrase,
    Series,
    Table,
    Verbatim,
    Words,
    shown,
)
from xlec.core.rates import parsons_lo as paper

SIDES = ("up", "down")


def add(book: Book) -> None:
    sheet = book.results
    add_transform(book)
    for currency in CURRENCIES:
        sheet.add(
            PageBreak(),
            _heading(
                "Figure {figure}: {currency} shocked curves", currency.curves_figure, currency
            ),
            *(_curves(currency, side) for side in SIDES),
            Heading(
                Phrase(
                    "Figures {first} to {last}: computed curves as lines, printed rates as dots",
                    first=currency.curves_figure + 1,
                    last=currency.curves_figure + 3,
                )
            ),
            Charts([_component_chart(currency, component) for component in (1, 2, 3)], rows=17),
        )
    add_scatter(book)
    sheet.add(PageBreak())
    for currency in (UDI, PESO):
        title = "Figure {figure}: {currency} QIS5 stresses and their equivalent percentiles"
        sheet.add(_heading(title, currency.stresses_figure, currency), _stresses(currency))
    sheet.add(
        Paragraph(
            "A percentile is the confidence at which PC1 moves that rate as far as QIS5 does, "
            "capped at 99.99% as in the paper. The printed rows 65X1 and 91X1 use the factors of a "
            "year later. The rest of Figure 17 is printed up to 0.02 point lower than it computes.",
            "note",
        ),
    )
    _explain_figure_16(book)


def _heading(pattern: str, figure: int, currency: Currency) -> Heading:
    return Heading(Phrase(pattern, figure=figure, currency=Phrase(currency.label)))


def printed_label(what: Words) -> Phrase:
    return Phrase("{what}\nprinted", what=what)


def computed_label(what: Words) -> Phrase:
    return Phrase("{what}\ncomputed", what=what)


def _curves(currency: Currency, side: str) -> Table:
    key, rows = currency.key, currency.pca_rows

    def computed(name: str) -> list[Formula]:
        cells = [f"INDEX({key}_computed_{name},{n})" for n in range(1, len(rows) + 1)]
        for row in set(range(1, len(currency.curves) + 1)) - set(rows):
            cells.insert(row - 1, f"({cells[row - 2]}+{cells[row - 1]})/2")
        return [Formula(f"={cell}") for cell in cells]

    columns = [
        shown(f"{key}_printed_tenor", "Tenor", TEXT),
        shown(f"{key}_printed_base", "Base", PERCENT),
    ]
    for n in (1, 2, 3):
        name = f"{side}_{n}"
        columns += [
            shown(f"{key}_printed_{name}", printed_label(SHOCKS[name]), RATE, key=f"printed_{n}"),
            Column(f"computed_{n}", computed_label(SHOCKS[name]), RATE, computed(name)),
        ]
    gaps = ",".join(f"ABS([@computed_{n}]-[@printed_{n}])" for n in (1, 2, 3))
    columns.append(Column("gap", "Largest gap", RATE, formula=f"=MAX({gaps})"))
    return Table(f"{key}_{side}", columns)


def _component_chart(currency: Currency, component: int) -> Chart:
    key = currency.key
    series = [curve(currency, "Base", f"{key}_printed_base", NEUTRAL)]
    for side, colour in zip(SIDES, (UP, DOWN), strict=True):
        label = Verbatim(SHOCKS[f"{side}_{component}"])
        printed = f"{key}_{side}_printed_{component}"
        series += [
            curve(currency, label, f"{key}_{side}_computed_{component}", colour, side == "down"),
            Series(label, f"{key}_printed_years", printed, "points", colour, in_legend=False),
        ]
    return Chart("scatter", Verbatim(f"PC{component}"), series, YEARS, Axis("", "0%", least=0))


def _stresses(currency: Currency) -> Table:
    key = currency.key
    _, *printed = zip(*currency.stresses.values(), strict=True)
    base = f"INDEX({key}_printed_base,[#])"
    digits = "0.0%" if currency is UDI else PERCENT
    columns = [shown(f"{key}_printed_tenor", "Tenor", TEXT)]
    for side, rates, percentiles in zip(SIDES, printed[::2], printed[1::2], strict=True):
        name, level = Phrase(side.capitalize()), Phrase("Percentile")
        stress = f'=SF_RATE_SHOCK({base},[@tenor],"{side}","QIS5")'
        first = f"INDEX({key}_printed_{side}_1,[#])"
        percentile = f"PCA_PERCENTILE({base},[@{side}],{first},{currency.stresses_threshold})"
        # A stress down to zero has no transform: it lies beyond every percentile.
        capped = f"=MIN({paper.PERCENTILE_CAP},IF([@{side}]>0,{percentile},1))"
        columns += [
            Column(f"{side}_printed", printed_label(name), FINE_PERCENT, rates),
            Column(side, computed_label(name), FINE_PERCENT, formula=stress),
            Column(f"{side}_level_printed", printed_label(level), digits, percentiles),
            Column(f"{side}_level", computed_label(level), PERCENT, formula=capped),
        ]
    return Table(f"{key}_stress", columns)


def _explain_figure_16(book: Book) -> None:
    def transformed(rate: str) -> str:
        return f"TRANSFORM_RATE(INDEX({rate},[#]),real_threshold)"

    def distance(name: str, label: str, rate: str) -> Column:
        size = f"ABS({transformed(rate)}-{transformed('udi_printed_base')})"
        return Column(name, label, RATE, formula=f'=IF(INDEX({rate},[#])>0,{size},"")')

    level = 'IF([@fall]="",1,NORM.S.DIST(NORM.S.INV(0.995)*[@fall]/[@up],TRUE))'
    columns = [
        shown("udi_printed_tenor", "Tenor", TEXT),
        distance("fall", "QIS5's fall", "udi_stress_down"),
        distance("down", "Size of PC1 down", "udi_printed_down_1"),
        distance("up", "Size of PC1 up", "udi_printed_up_1"),
        shown("udi_stress_down_level", "Percentile by PC1 down", PERCENT, "by_down"),
        Column("by_up", "Percentile by PC1 up", PERCENT, formula=f"={level}"),
        shown("udi_stress_down_level_printed", printed_label(Phrase("Percentile")), "0.0%"),
    ]
    book.results.add(
        Heading("Why Figure 16's downward percentiles differ by 0.1 point"),
        Help(
            "In transformed rates, PC1 is as large up as down. Measured from the base curve, which "
            "is rounded to two decimals, the two sizes differ by up to 0.01 point. xlec measures "
            "a fall by PC1 down. Measured by PC1 up, every printed percentile is met to its digit."
        ),
        Table("falls", columns, rows=len(UDI.stresses)),
    )
