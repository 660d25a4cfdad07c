"""The workings for the one line that is shown in detail."""

from collections.abc import Sequence
from dataclasses import fields

from xlec.books.kit import (
    COUNT,
    FACTOR,
    GENERAL,
    PERCENT,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Help,
    Spill,
    Table,
    Value,
    Verbatim,
    Words,
    raw_columns,
    shown,
)
from xlec.books.modules.premium_risk.calls import CALLS, CLAIM_TYPE, NET_CURVE, QIS1, SHOWN, own
from xlec.books.modules.premium_risk.data import Data
from xlec.books.modules.premium_risk.workings import TERM_COLUMNS
from xlec.catalogue.entries.premium import MEASURES
from xlec.catalogue.entries.premium_listing import YEAR_COLUMNS
from xlec.core.premium import BootstrapInterval, MethodSplit, PremiumSummary, SimulatedPremium
from xlec.core.premium.listing.terms import MOST_CLASSES

_POINTS = 100
_RESULTS: dict[str, type] = {
    "exact_qis": PremiumSummary,
    "exact_claim_type": PremiumSummary,
    "simulated_qis": SimulatedPremium,
    "simulated_claim_type": SimulatedPremium,
    "split": MethodSplit,
    "bootstrap": BootstrapInterval,
}
# By name: the words, and the column of the fit.
DISTRIBUTIONS = {
    "moderate_law": ("Size of a moderate claim", "moderate"),
    "severe_law": ("Size of a severe claim", "severe"),
    "count_law": ("Count of all claims", "frequency"),
    "moderate_count_law": ("Count of moderate claims", "moderate_frequency"),
    "severe_count_law": ("Count of severe claims", "severe_frequency"),
}
UNCOVERED = "NOT(own_cover)"


def measure(table: str, name: str) -> str:
    """A formula's reference to one row of a table of measures."""
    row = [field.name for field in fields(_RESULTS[table])].index(name) + 1
    return f"INDEX({table}_value,{row})"


def _hidden(
    book: Book, name: str, formula: str, keys: Sequence[str], rows: int, fill: str = "blank"
) -> None:
    is_slow = name in _RESULTS and not name.startswith("exact")
    book.chart_data(
        Verbatim(name), Spill(name, formula, raw_columns(keys), rows, rows > 1, fill, is_slow)
    )


def add(book: Book, data: Data) -> None:
    fitted = {"own": "On their own", "continued": "As all the claims"}
    book.workings.add(
        Heading("The line in detail"),
        Value("line_shown", "Line", f"={own('fitted_line')}", GENERAL),
        Value("claims_used", "Claims fitted", f"={own('fitted_claims')}", COUNT),
        Value("claims_severe", "Of which severe", f"={own('fitted_severe_claims')}", COUNT),
        Value(
            "severe_share",
            "Share of claims that are severe",
            f"={own('fitted_severe_share')}",
            PERCENT,
        ),
        Value("exposure_ahead", "Exposure next year", f"={own('fitted_next_exposure')}", GENERAL),
        Value(
            "lower_bound", "Least loss that is fitted", "=DIST_QUANTILE(moderate_law,0)", data.money
        ),
        Value(
            "severe_fit",
            "Severe claims are fitted",
            f"={own('fitted_tail')}",
            GENERAL,
            labels=fitted,
        ),
        Heading("Claims by year"),
        Help(
            "The exposure is that given, times the part observed, the share reported, the share "
            "that was over the deductible at that year's prices, and any rise in the claim rate.",
            "note",
        ),
        _counts(book, data),
    )
    _add_line(book, data)
    _add_results(book)
    _add_curves(book)
    _add_fit_points(book)


def _add_line(book: Book, data: Data) -> None:
    # Not MATCH, which would take a star in a line's name for a pattern.
    row = (
        '=IFERROR(MAX(SUMPRODUCT((fitted_line=TRIM(line_name))*(fitted_line<>"")*places_row),1),1)'
    )
    book.hidden(
        line_row=row,
        own_premium=own("fitted_risk_premium"),
        own_cover="IFERROR(SUMPRODUCT(1*(cessions_line=line_shown))>0,FALSE)",
        first_term="SUMPRODUCT((places_row<line_row)*places_terms)",
    )
    book.sent("severe_share", "share_sent")
    places = [
        Column("row", Verbatim("row"), GENERAL, formula="=[#]"),
        Column(
            "terms", Verbatim("terms"), GENERAL, formula="=MAX(N(INDEX(fitted_policies,[#])),1)"
        ),
    ]
    book.chart_data(Verbatim("places"), Table("places", places, data.line_rows))
    term = f'=IF([#]>{own("places_terms")},"",INDEX(terms_{{}},first_term+[#]))'
    columns = [Column(k, Verbatim(k), GENERAL, formula=term.format(k)) for k in TERM_COLUMNS[:-1]]
    book.chart_data(Verbatim("own_terms"), Table("own_terms", columns, MOST_CLASSES))
    _hidden(book, "history", CALLS["history"].formula, YEAR_COLUMNS, data.year_rows)
    for name, (_, column) in DISTRIBUTIONS.items():
        cells = ["family", *(f"cell{n}" for n in range(2, 4 if "count" in name else 9))]
        _hidden(
            book, name, Call("DIST_ROW", distribution=own(f"fitted_{column}")).formula, cells, 1
        )
    sizes = ["family", "status", "first", "second", "third", "count", "loglik", "aic", "ks", "ad"]
    for kind in ("moderate", "severe"):
        formula = Call("LISTING_FAMILIES", **SHOWN, type=f'"{kind}"').formula
        _hidden(book, f"{kind}_fits", formula, [*sizes, "note"], 7)
    exposures = {"exposures": "counted_exposure", "next_exposure": "exposure_ahead"}
    formula = Call("FIT_FREQUENCY_TABLE", counts="counted_all", **exposures).formula
    keys = [key for key in sizes if key not in ("third", "ks", "ad")]
    _hidden(book, "count_fits", formula, [*keys, "note"], 3)


def _counts(book: Book, data: Data) -> Table:
    def column(key: str, label: Words, format: str, source: str = "") -> Column:
        return shown(f"history_{source or key}", label, format, key)

    year = "INDEX(history_year,[#])"
    undated = f'=IF(AND([#]=1,{year}=""),{book.quote("No years given")},{year})'
    added = [
        column("exposure", "Exposure", "#,##0.000"),
        column("listed", "Claims listed", COUNT),
        column("all", "All claims", COUNT, "count"),
        column("severe", "Severe", COUNT),
        Column("moderate", "Moderate", COUNT, formula='=IF([@all]="","",[@all]-[@severe])'),
        column("cost", "Cost of those listed", data.money),
    ]
    columns = [
        Column("year", "Year", "0", formula=undated),
        *added,
        column("reported", "Share reported", "0.0%"),
        column("prices", "To next year's prices", FACTOR, "price_factor"),
    ]
    totals = {c.key: Formula(f"=SUM(counted_{c.key})") for c in added}
    return Table("counted", columns, data.year_rows, total={"year": "Total", **totals})


def _add_results(book: Book) -> None:
    for name, result in _RESULTS.items():
        formula = CALLS[name].formula
        if name == "bootstrap":
            formula = f'=IF(bootstrap_samples="","",{formula[1:]})'
        _hidden(book, name, formula, ["measure", "value"], len(fields(result)))

    def side(key: str) -> Column:
        cells = [Formula(f'=IF({UNCOVERED},"",{own(f"joined_{key}_{name}")})') for name in MEASURES]
        return Column(key, Verbatim(key), GENERAL, cells)

    change = '=IF(AND(ISNUMBER([@gross]),ISNUMBER([@net])),[@net]-[@gross],"")'
    columns = [Column("measure", Verbatim("measure"), TEXT, MEASURES), side("gross"), side("net")]
    columns.append(Column("change", Verbatim("change"), GENERAL, formula=change))
    book.chart_data(Verbatim("cover"), Table("cover", columns))


def _plotted(book: Book, name: str, formulas: dict[str, str], rows: int = _POINTS) -> None:
    columns = [Column(key, Verbatim(key), GENERAL, formula=f"={f}") for key, f in formulas.items()]
    book.chart_data(Verbatim(name), Table(name, columns, rows))


def _add_curves(book: Book) -> None:
    curves = {
        "curve_qis": Call("PREMIUM_DISTRIBUTION", **QIS1),
        "curve_gross": Call("PREMIUM_DISTRIBUTION", **CLAIM_TYPE),
        "curve_net": f'IF({UNCOVERED},"",{NET_CURVE})',
    }
    for name, call in curves.items():
        keys = ["loss", "probability", "cumulative"]
        _hidden(book, name, f"={call}", keys, _POINTS, fill="repeat")
    # A chart takes no blanks, so without a cover the net curve shrinks to the quantile's marker.
    worse = {name: f"MAX(1-INDEX({name}_cumulative,[#]),(1-confidence)/10)" for name in curves}
    worse["curve_net"] = f"IF({UNCOVERED},1-confidence,{worse['curve_net']})"
    net_loss = f"IF({UNCOVERED},INDEX(marker_loss,1),INDEX(curve_net_loss,[#]))"
    _plotted(book, "tail", worse | {"net_loss": net_loss})
    marker = {
        "loss": measure("exact_claim_type", "quantile"),
        "height": "([#]-1)*MAX(curve_gross_probability)",
        "tail": "1-confidence",
    }
    _plotted(book, "marker", marker, rows=2)


def _add_fit_points(book: Book) -> None:
    for kind in ("moderate", "severe"):
        formula = Call("LISTING_QQ_POINTS", **SHOWN, type=f'"{kind}"').formula
        keys = ["probability", "fitted", "observed"]
        _hidden(book, f"qq_{kind}", formula, keys, _POINTS, fill="repeat")
    formula = Call("LISTING_MEAN_EXCESS", **SHOWN).formula
    _hidden(book, "excess", formula, ["threshold", "mean", "count"], _POINTS, fill="repeat")
    # The last points rest on a few claims each, and would squeeze the rest into a corner.
    enough = "OR([#]=1,INDEX(excess_count,[#])>=MAX(5,claims_severe/10))"
    steady = {
        key: f"IF({enough},INDEX(excess_{key},[#]),[^{key}])" for key in ("threshold", "mean")
    }
    _plotted(book, "steady", steady)
