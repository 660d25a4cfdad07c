"""Premium risk: a listing of claims as it is, with its lines, trends, delays and policy terms."""

import math
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from xlec.catalogue.arguments.basic import TEXT, one_of
from xlec.catalogue.arguments.common import CONFIDENCE, SEED, optional
from xlec.catalogue.arguments.listing import LINE_SETTINGS, LISTING, YEARS_OBSERVED
from xlec.catalogue.entries.premium import measures
from xlec.catalogue.entries.premium_fits import POINTS, RESAMPLING, size_fits_table
from xlec.catalogue.entries.premium_history import checks_table
from xlec.catalogue.entries.premium_lines import BETWEEN_LINES, RUNS, TREATIES, Treaties
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.core.capital.correlation import Matrix
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED
from xlec.core.distributions.either import as_distribution, dist_text
from xlec.core.errors import InputError
from xlec.core.messages import quoted
from xlec.core.premium.bootstrap import DEFAULT_SAMPLES
from xlec.core.premium.lines import premium_lines
from xlec.core.premium.listing import evidence
from xlec.core.premium.listing.fit import Counted, LineFit, fit_listing, fit_one_line
from xlec.core.premium.listing.records import LineSettings, Listing, YearObserved
from xlec.core.premium.listing.resampling import line_bootstrap
from xlec.core.premium.policies import PolicyTerms
from xlec.intake.claims.tables import MODELS

Lines = Sequence[LineSettings]
Years = Sequence[YearObserved]

_LISTING = (
    Argument(
        "claims",
        LISTING,
        "A row for each claim: amount, and any of year or date, line, reported, deductible, limit.",
    ),
    optional(
        "lines",
        LINE_SETTINGS,
        "Settings by line, such as risk_premium, threshold, trend and next_exposure. A row with "
        "no line is for them all. A blank is inferred.",
    ),
    optional(
        "years",
        YEARS_OBSERVED,
        "A row for each past year: year, and any of exposure, part, count, severe, index, line. "
        "By default the claims' years, with equal exposures.",
    ),
)
_ANY_LINE = optional("line", TEXT, "One line's name; by default every line.")
_ONE_LINE = optional("line", TEXT, "The line's name, if there are several.")
_TYPE = optional("type", one_of(("moderate", "severe")), 'Which claims; "severe" by default.')
_SETTINGS = ("threshold", "trend", "count_trend", "next_year", "next_exposure", "terms_from")
FIT_COLUMNS = (
    *MODELS.names,
    *_SETTINGS,
    *("amounts", "limit_on", "tail", "claims", "severe_claims", "at_limit", "unreported"),
    *("years_left_out", "trend_estimate", "trend_error"),
    *("observed_mean", "observed_deviation", "moderate_average", "severe_average", "doubts"),
)
YEAR_COLUMNS = (*(field.name for field in fields(Counted)), "cost_exposure", "line")


def _fits(
    claims: Listing, lines: Lines = (), years: Years = (), line: str | None = None
) -> tuple[LineFit, ...]:
    if line is None:
        return fit_listing(claims, lines, years)
    return (fit_one_line(claims, lines, years, line),)


def _fit_row(fit: LineFit) -> list[Any]:
    model, ready, years, growth = fit.model, fit.prepared, fit.years, fit.prepared.growth
    sizes = ready.losses()[0].sizes
    severe = sizes > fit.sizes.moderate.upper
    laws: list[Any] = [model.frequency, model.moderate, model.severe]
    counts: list[Any] = [model.moderate_frequency, model.severe_frequency]
    return [
        *(model.line, model.risk_premium, model.net_risk_premium),
        *(dist_text(as_distribution("", law), 17) for law in laws),
        model.severe_share,
        *(dist_text(as_distribution("", law), 17) for law in counts),
        len(model.policies),
        *(getattr(fit.settings, name) for name in (*_SETTINGS, "amounts", "limit_on")),
        "own" if fit.sizes.source.lower == fit.settings.threshold else "continued",
        len(ready.claims),
        int(severe.sum()),
        int(ready.nominal.censored.sum()),
        float((years.count / np.where(years.count > 0, years.reported, 1) - years.count).sum()),
        int((years.exposure == 0).sum()),
        *((math.expm1(min(growth.slope, 50)), growth.error) if growth else (None, None)),
        *evidence.observed_cost(fit),
        *(float(sizes[rows].mean()) for rows in (~severe, severe)),
        ", ".join(row.check for row in evidence.line_checks(fit) if row.warning)[:250],
    ]


def _policies(fits: Sequence[LineFit]) -> Table:
    rows = [
        [
            p.share,
            p.deductible,
            p.limit if p.limit < math.inf else None,
            p.franchise,
            fit.model.line,
        ]
        for fit in fits
        for p in fit.model.policies or (PolicyTerms(),)
    ]
    return Table(["share", "deductible", "limit", "franchise", "line"], rows)


def _years(fits: Sequence[LineFit]) -> Table:
    rows = [
        [None if math.isnan(year) else year, *figures, fit.model.line]
        for fit in fits
        for year, *figures in zip(
            *vars(fit.years).values(), evidence.cost_exposures(fit), strict=True
        )
    ]
    return Table(YEAR_COLUMNS, rows)


def _scr(
    claims: Listing,
    lines: Lines = (),
    years: Years = (),
    correlation: Matrix | float | str | None = None,
    programme: Treaties = (),
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
) -> float:
    fits = fit_listing(claims, lines, years)
    for row in evidence.listing_checks(fits):
        if row.warning and row.check in ("first_year", "last_years"):
            raise InputError(
                f"{quoted(row.line)} lacks {row.figure:.0%} of its claims "
                f"{'in' if row.check == 'first_year' else 'from'} {row.detail:.0f}, going by the "
                "other years. In years, give the exposures, or a part of 0 to leave a year out. "
                "To go on as it is, pass LISTING_FIT to PREMIUM_LINES_SCR."
            )
    models = [fit.model for fit in fits]
    return premium_lines(models, correlation, programme, confidence, runs, seed).net


def _families(
    claims: Listing,
    lines: Lines = (),
    years: Years = (),
    line: str | None = None,
    type: str = "severe",
) -> Table:
    fit = fit_one_line(claims, lines, years, line)
    return size_fits_table(evidence.family_fits(fit, type == "severe"))


def _qq_points(
    claims: Listing,
    lines: Lines = (),
    years: Years = (),
    line: str | None = None,
    type: str = "severe",
    points: int = 100,
) -> Table:
    fit = fit_one_line(claims, lines, years, line)
    return Table.of_fields(evidence.line_qq_points(fit, type == "severe", points))


def _mean_excess(
    claims: Listing,
    lines: Lines = (),
    years: Years = (),
    line: str | None = None,
    points: int = 100,
) -> Table:
    fit = fit_one_line(claims, lines, years, line)
    return Table.of_fields(evidence.line_mean_excess(fit, points))


def _bootstrap(
    claims: Listing,
    lines: Lines = (),
    years: Years = (),
    line: str | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    samples: int = DEFAULT_SAMPLES,
    seed: int = DEFAULT_SEED,
    level: float = 0.9,
) -> Table:
    fit = fit_one_line(claims, lines, years, line)
    return measures(line_bootstrap(fit, confidence, samples, seed, level))


# Six claims in each of two years. Those above 1,000 exceed it by 700 on average.
_AMOUNTS = (100, 150, 200, 260, 330, 410, 500, 700, 1100, 1400, 1800, 2500)
_CLAIMS = [["year", "amount"], *([2023 + n % 2, amount] for n, amount in enumerate(_AMOUNTS))]
_CHOSEN: list[list[object]] = [
    ["threshold", "moderate_family", "severe_family"],
    [1000, "exponential", "exponential"],
]
# A tiny limit makes the cost a multiple of the count: Poisson, of mean 6 and quantile 13.
_COUNTED = [[*_CHOSEN[0], "next_limit"], [*_CHOSEN[1], 1e-6]]


def _entry(name: str, summary: str, *further: Argument, **described: Any) -> Entry:
    arguments = (*_LISTING, *further)
    return Entry(f"LISTING_{name}", Category.PREMIUM, summary, arguments, slow=True, **described)


ENTRIES = (
    _entry(
        "SCR",
        "The premium SCR of a listing of claims: each line trended, developed, fitted under its "
        "deductibles and limits, taken net of any programme, and aggregated.",
        *(BETWEEN_LINES, TREATIES, CONFIDENCE, RUNS, SEED),
        returns="One amount. LISTING_FIT shows what was inferred, and LISTING_CHECKS any doubt.",
        function=_scr,
        example=Example((_CLAIMS, _COUNTED), 7e-6, tolerance=1e-10),
        notes="It refuses first or last years that clearly lack claims, which would inflate it.",
    ),
    _entry(
        "FIT",
        "Fits next year's losses for each line of a listing, allowing for inflation, claims not "
        "yet reported, deductibles and limits.",
        _ANY_LINE,
        returns="A table with a row for each line, which PREMIUM_LINES_TABLE takes: its "
        "distributions, each setting as it was used, and the checks that raise a doubt.",
        function=_fits,
        present=lambda fits: Table(FIT_COLUMNS, list(map(_fit_row, fits))),
        example=Example((_CLAIMS, _CHOSEN), 1 / 3, at=(2, 7)),
        notes="The distributions are those of losses before any deductible or limit: "
        "LISTING_POLICIES gives those terms.",
    ),
    _entry(
        "POLICIES",
        "The deductibles and limits on which next year's losses are expected to fall.",
        _ANY_LINE,
        returns="A table: share (of the line's losses), deductible, limit (the most paid), "
        "franchise, line.",
        function=_fits,
        present=_policies,
        example=Example((_CLAIMS, _COUNTED), 1e-6, at=(2, 3), tolerance=1e-15),
    ),
    _entry(
        "YEARS",
        "Each past year's claims, and the exposure that it counts for once they are developed.",
        _ANY_LINE,
        returns=f"A table: {', '.join(YEAR_COLUMNS)}.",
        function=_fits,
        present=_years,
        example=Example((_CLAIMS, _CHOSEN), 100 + 200 + 330 + 500 + 1100 + 1800, at=(2, 7)),
    ),
    _entry(
        "CHECKS",
        "Warns of what could make a listing's fit mislead, and that no treatment has removed.",
        _ANY_LINE,
        returns="A table: check, figure, limit, warning (TRUE or FALSE), detail, line (the first "
        "that raises it), others (how many more do). Its rows are fixed.",
        function=_fits,
        present=lambda fits: checks_table(evidence.listing_checks(fits)),
        example=Example((_CLAIMS, _CHOSEN), 12, at=(2, 2)),
    ),
    _entry(
        "FAMILIES",
        "Compares all seven claim-size families on one line's moderate or severe losses.",
        *(_ONE_LINE, _TYPE),
        returns="A table like that of FIT_SEVERITY_TABLE.",
        function=_families,
        example=Example((_CLAIMS, _CHOSEN), 700, at=(2, 3)),
    ),
    _entry(
        "QQ_POINTS",
        "The points of a Q-Q chart of one line's moderate or severe losses against their fit.",
        *(_ONE_LINE, _TYPE, POINTS),
        returns="A table: probability, fitted, observed. Claims at their limits are left out.",
        function=_qq_points,
        example=Example((_CLAIMS, _CHOSEN), 1000 + 700 * math.log(8), at=(5, 2)),
    ),
    _entry(
        "MEAN_EXCESS",
        "The points of a mean-excess chart of one line's losses at next year's prices.",
        *(_ONE_LINE, POINTS),
        returns="A table: threshold, mean_excess, count (of losses above the threshold).",
        function=_mean_excess,
        example=Example((_CLAIMS, _CHOSEN), 700, at=(12, 2)),
    ),
    _entry(
        "BOOTSTRAP",
        "An interval for one line's gross premium SCR that shows the uncertainty of its fitted "
        "parameters and trend.",
        _ONE_LINE,
        CONFIDENCE,
        *RESAMPLING,
        returns="A table like that of PREMIUM_BOOTSTRAP.",
        function=_bootstrap,
        example=Example((_CLAIMS, _COUNTED, None, None, None, 20), 7e-6, (2, 2), 1e-10),
    ),
)
