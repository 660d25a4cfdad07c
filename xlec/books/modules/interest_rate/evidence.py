"""The later pages of Results: for each history, the evidence and the curves."""

from typing import Literal

from xlec.books.kit import (
    FINE_PERCENT,
    GENERAL,
    MONEY,
    MONEY_CHANGE,
    NEUTRAL,
    PERCENT,
    TEXT,
    Axis,
    Book,
    Call,
    Chart,
    Charts,
    Column,
    Heading,
    Help,
    Sentence,
    Series,
    Table,
    Verbatim,
    shown,
)
from xlec.books.modules.interest_rate.calibration import SHOCKS
from xlec.books.modules.interest_rate.sources import Rates, Sources
from xlec.books.modules.interest_rate.standard_formula import IS_2027, full_curve
from xlec.books.modules.interest_rate.valuation import stressed

YEARS = Axis("Years", "General", least=0)
PERCENTILES = (
    "A percentile is the confidence at which PC1 alone moves that rate as far as the featured "
    "standard formula does. A stress through the model's floor is shown as 100%. Past the "
    "first smoothing point, the 2027 stress is approximate unless the first page says that it is "
    "applied in full."
)


def add(book: Book, sources: Sources) -> None:
    for side in sources.both:
        book.chart_data(side.titled("the 2027 stress extrapolates again"), _moves(side))
        book.results.section(
            side.label,
            side.is_used,
            Sentence(_basis(book, side), lines=2),
            Charts([_volatility_chart(side), _loadings_chart(side)], rows=15),
            Charts([_curves_chart(side)], rows=15),
            Charts([_backtest_chart(side)], rows=12),
            _components(side),
            Heading(side.titled("shocked curves")),
            _curves(side),
            Heading(side.titled("the standard formula as a percentile")),
            Help(PERCENTILES, "note"),
            _stresses(book, side),
            new_page=side is sources.real,
        )


def _basis(book: Book, side: Rates) -> str:
    key = side.key

    def percent(name: str) -> str:
        return f'ROUND(100*{key}_{name},2)&"%"'

    facts = book.filled_in(
        "{changes} changes from {first} to {last}. Shift {shift}, threshold {threshold}. The "
        "estimated threshold is {estimate}",
        changes=f"{key}_changes",
        first=f"{key}_first_date",
        last=f"{key}_curve_date",
        shift=percent("shift"),
        threshold=percent("threshold_used"),
        estimate=percent("fit_threshold"),
    )[1:]
    interval = book.filled_in(
        ", with a 95% interval from {lower} to {upper}.",
        lower=percent("fit_lower"),
        upper=percent("fit_upper"),
    )[1:]
    outside = book.quote(", but the bend may lie outside the observed rates.")
    return side.when_used(
        f'{facts}&IF({key}_fit_bend="inside",{interval},{outside})',
        book.quote("Not used: there are no real cash flows."),
    )


def _volatility_chart(side: Rates) -> Chart:
    table = f"{side.key}_volatility"
    series = [
        Series("Observed", f"{table}_level", f"{table}_observed", "points"),
        Series("Model", f"{table}_level", f"{table}_fitted"),
    ]
    x, y = Axis("Level of the rate", "0.0%"), Axis("From one date to the next", PERCENT, least=0)
    return Chart("scatter", "Volatility by level", series, x, y)


def _loadings_chart(side: Rates) -> Chart:
    plot = f"{side.key}_plot"
    series = [
        Series(Verbatim(f"PC{n}"), f"{plot}_tenor", f"{plot}_loading_{n}", "marked")
        for n in (1, 2, 3)
    ]
    return Chart("scatter", "Loadings", series, YEARS, Axis("", "0.0"))


def _curves_chart(side: Rates) -> Chart:
    plot = f"{side.key}_plot"
    looks: tuple[Literal["marked", "solid", "dashed", "dashed marked"], ...]
    # PC1 has markers, so that it shows at one tenor too.
    looks = ("marked", "solid", "solid", "dashed marked", "dashed", "dashed")
    series = [Series("Base", f"{plot}_tenor", f"{plot}_base", "marked", NEUTRAL)]
    series += [
        Series(label, f"{plot}_tenor", f"{plot}_{name}", looks[n], n % 3)
        for n, (name, label) in enumerate(SHOCKS.items())
    ]
    return Chart("scatter", "Shocked curves", series, YEARS, Axis("", "0.0%"))


def _backtest_chart(side: Rates) -> Chart:
    year = f"{side.key}_loss_plot_year"
    series = [
        Series("Loss", year, f"{side.key}_losses_loss", "points"),
        Series("Capital", year, f"{side.key}_loss_plot_capital", colour=3),
    ]
    return Chart(
        "scatter", "Loss under each past year's move", series, Axis("", "0"), Axis("", MONEY)
    )


def _components(side: Rates) -> Table:
    variance, deficits = f"{side.key}_variance", f"{side.key}_deficits"
    columns = [
        shown(f"{variance}_component", "Component", TEXT),
        shown(f"{variance}_share", "Share of variance", PERCENT),
        shown(f"{variance}_cumulative", "Cumulative", PERCENT),
        shown(f"{deficits}_up", "Value change, up", MONEY_CHANGE),
        shown(f"{deficits}_down", "Value change, down", MONEY_CHANGE),
        shown(f"{deficits}_deficit", "Deficit", MONEY),
    ]
    return Table(f"{side.key}_components", columns, 3)


def _tenor_and_base(side: Rates) -> list[Column]:
    table = f"{side.key}_scenarios"
    return [shown(f"{table}_tenor", "Years"), shown(f"{table}_base", "Base", FINE_PERCENT)]


def _curves(side: Rates) -> Table:
    key = side.key

    def shocked(name: str) -> str:
        absent = f'OR([@tenor]="",{name[-1]}>N({key}_component_count))'
        return f'=IF({absent},"",INDEX({key}_plot_{name},[#]))'

    columns = [
        Column(name, label, FINE_PERCENT, formula=shocked(name)) for name, label in SHOCKS.items()
    ]
    return Table(f"{key}_curves", [*_tenor_and_base(side), *columns], side.tenor_room)


def _moves(side: Rates) -> Table:
    """The extrapolated curve is not the base curve, so only its move can be compared."""
    key = side.key
    beyond = f'=IF([@tenor]="",FALSE,AND({IS_2027},{key}_extrapolated,[@tenor]>{key}_fsp))'
    curves = (
        Column(name, name.capitalize(), FINE_PERCENT, formula=f'=IF([@beyond],{curve},"")')
        for name, way in (("base", ""), ("up", "up"), ("down", "down"))
        for curve in [full_curve(side, "[@tenor]", way)]
    )
    columns = [
        _tenor_and_base(side)[0],
        Column("beyond", "After", GENERAL, formula=beyond),
        *curves,
    ]
    return Table(f"{key}_moves", columns, side.tenor_room)


def _stresses(book: Book, side: Rates) -> Table:
    key, absent = side.key, book.quote("n/a")
    columns = _tenor_and_base(side)
    for way, pick in (("up", "MAX"), ("down", "MIN")):
        undefined = 'AND(LEFT(regime_used,3)="QIS",[@base]<0)'
        full = f"[@base]+INDEX({key}_moves_{way},[#])-INDEX({key}_moves_base,[#])"
        beyond = f"INDEX({key}_moves_beyond,[#])"
        plain = stressed("[@base]", "[@tenor]", way, "regime_used")
        stress = f"IF({undefined},{absent},IF({beyond},{full},{plain}))"
        first = f"{pick}(INDEX({key}_plot_up_1,[#]),INDEX({key}_plot_down_1,[#]))"
        percentile = Call(
            "PCA_PERCENTILE",
            base="[@base]",
            stressed=f"[@{way}]",
            pc1_shocked=f"[@{way}_first]",
            threshold=f"{key}_threshold_used",
            confidence="confidence",
            shift=f"{key}_shift",
        )
        level = f"IF([@{way}]+{key}_shift>0,{percentile},1)"
        # The 2027 floor lifts a rate that lies below it, which no fall of PC1 does.
        level = f"IF(([@{way}]-[@base])*([@{way}_first]-[@base])<0,{absent},{level})"
        level = f"=IF(ISTEXT([@{way}]),[@{way}],{level})"
        columns += [
            Column(
                f"{way}_first",
                f"PC1, rates {way}",
                FINE_PERCENT,
                formula=f'=IF([@tenor]="","",{first})',
            ),
            Column(
                way, f"Standard, rates {way}", FINE_PERCENT, formula=f'=IF([@tenor]="","",{stress})'
            ),
            Column(f"{way}_level", "Percentile", PERCENT, formula=level),
        ]
    return Table(f"{key}_stresses", columns, side.tenor_room)
