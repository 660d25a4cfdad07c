"""What a return of each format holds: the modules' sections that had appeared by then."""

from dataclasses import dataclass, replace
from functools import cached_property

from xlec.books.kit import (
    COUNT,
    DATE,
    GENERAL,
    TEXT,
    Input,
    Words,
    at_least,
    between,
    choice,
    whole,
)
from xlec.books.kit.book import FORMAT_VERSION, REVIEWER
from xlec.books.kit.parameters import CONFIDENCE, COST_OF_CAPITAL, SEED
from xlec.books.module import Module
from xlec.books.modules import all_modules
from xlec.books.qis_return.breakdown import BREAKDOWN
from xlec.books.qis_return.sections import (
    BALANCE_SHEET,
    BUSINESS,
    COMMENTS,
    IDENTITY,
    OTHER_RISKS,
    TIERS,
    TODAY,
)
from xlec.books.sections import (
    Charge,
    Figure,
    ParameterTable,
    Placeholder,
    ReturnPart,
    Row,
    Section,
)
from xlec.core.regimes.rate_shock import REGIMES

DETAILED = 2  # the format from which every risk is computed, where format 1 had most of them typed
_CORRELATION = between(-1, 1)
SETTINGS = {
    "The study": (
        Input("study_date", "Valuation date", None, DATE, "If blank, that of most returns"),
        Input("study_currency", "Currency", None, GENERAL, "If blank, that of most returns"),
        Input("regime", "Interest-rate stress", "QIS5", GENERAL, rule=choice(REGIMES)),
        Input(
            "correlation_regime",
            "Solvency II's other rules",
            "2015",
            GENERAL,
            "Correlations, market risks and the MCR",
            choice(("2015", "2027")),
        ),
        replace(
            CONFIDENCE, label="Confidence for premium risk", note="The curves below carry their own"
        ),
        COST_OF_CAPITAL,
        SEED,
        REVIEWER,
    ),
    "Correlations": (
        Input(
            "non_life_correlation",
            "Premium and other non-life risk",
            0.5,
            GENERAL,
            "Illustrative",
            _CORRELATION,
        ),
        Input(
            "life_correlation",
            "Longevity and other life risk",
            0.25,
            GENERAL,
            "Illustrative",
            _CORRELATION,
        ),
    ),
}
_FLOOR = "In single units of the currency"
_DETAILED_SETTINGS = {
    "Ratings and the MCR": (
        Input(
            "national_steps",
            "Letters that a national rating falls",
            3,
            GENERAL,
            "Illustrative: with 3, mxAAA counts as BBB",
            whole(0, 6),
        ),
        Input("floor_life", "Absolute floor, life", None, COUNT, _FLOOR, at_least(0)),
        Input("floor_non_life", "Absolute floor, non-life", None, COUNT, _FLOOR, at_least(0)),
    ),
}
SOURCES = ParameterTable(
    "sources",
    "Files read",
    [],
    [
        ("parameter", "Parameter", TEXT),
        ("file", "File and SHA-256", TEXT),
        ("doubt", "Doubt", TEXT),
    ],
    printed=False,
    note="The files from which the supervisor took parameters.",
    pixels=(120, 330, 640),
)
READ_WITH_DOUBT = (
    "The study's curves, mortality or lines carry a doubt, such as PCA shocks that are Mexico's "
    "of 2011. The form's sheet Files read lists each."
)
_PLACEHOLDERS = (
    Placeholder(
        "The correlations within life and non-life risk are illustrative.",
        ("non_life_correlation", "life_correlation"),
        ("other_life_capital", "other_non_life_capital", "volumes"),
    ),
    Placeholder(
        "The step from national to global ratings is illustrative.",
        ("national_steps",),
        ("holdings", "deposits"),
    ),
    Placeholder(
        "The MCR has no absolute floor.", ("floor_life", "floor_non_life"), ("current_capital",)
    ),
)
_FUNDS = ("total_assets", "total_liabilities", "own_funds")
_TOTALS = (
    Figure("total_capital"),
    Figure("proposed_total_capital"),
    Figure("solvency_ratio", is_ratio=True),
    Figure("proposed_solvency_ratio", is_ratio=True),
    Figure("amis_total_capital"),
    Figure("amis_solvency_ratio", is_ratio=True),
    *(Figure(f"{prefix}eligible_own_funds") for prefix in ("", "amis_", "proposed_")),
    *(Figure(f"{prefix}{name}") for prefix in ("", "proposed_") for name in ("mcr", "mcr_funds")),
    Figure("mcr_ratio", is_ratio=True),
    Figure("proposed_mcr_ratio", is_ratio=True),
    *map(Figure, ("tier1", "tier1_restricted", "tier2", "tier3", "risk_margin")),
    *map(Figure, ("current_capital", "written_premiums")),
)
_LINE_FIGURES = (
    Figure("line_capital", "Premium risk, QIS1"),
    Figure("proposed_line_capital", "Premium risk, claim-type"),
    Figure("line_reserve_capital", "Reserve risk"),
    Figure("line_risk_premium", "Risk premium"),
    Figure("line_written", "Written premium, gross"),
    Figure("line_retained", "Written premium, net"),
    Figure("line_reserve", "Claims provision"),
)


@dataclass(frozen=True, eq=False)
class Layout:
    format: int
    modules: tuple[Module, ...]

    @cached_property
    def parts(self) -> list[ReturnPart]:
        return [module.in_return for module in self.modules if module.in_return]

    @cached_property
    def sections(self) -> list[Section]:
        theirs = (section for part in self.parts for section in part.sections)
        every = (IDENTITY, BALANCE_SHEET, OTHER_RISKS, *theirs, BUSINESS, TIERS, TODAY, COMMENTS)
        return [section for section in every if section.since <= self.format]

    @cached_property
    def details(self) -> list[Section]:
        """With all of these empty, a return is computed as in format 1, from its typed capitals."""
        return [s for s in self.sections if s.since == DETAILED and s is not COMMENTS]

    @property
    def own_settings(self) -> dict[str, tuple[Input, ...]]:
        """Those of no module, by heading."""
        return SETTINGS | (_DETAILED_SETTINGS if self.format >= DETAILED else {})

    @property
    def settings(self) -> list[Input]:
        groups = [*self.own_settings.values(), *(part.settings for part in self.parts)]
        return [setting for group in groups for setting in group]

    @property
    def tables(self) -> list[ParameterTable]:
        theirs = [table for part in self.parts for table in part.tables]
        return [*theirs, SOURCES] if self.format >= DETAILED else theirs

    @property
    def defaults(self) -> dict[str, object]:
        """Every parameter, by name."""
        return {s.name: s.value for s in self.settings} | {t.name: t.default for t in self.tables}

    @property
    def labels(self) -> dict[str, Words]:
        return {s.name: s.label for s in self.settings} | {t.name: t.title for t in self.tables}

    @property
    def placeholders(self) -> list[Placeholder]:
        every = (*(found for part in self.parts for found in part.placeholders), *_PLACEHOLDERS)
        return [found for found in every if self.defaults.keys() >= set(found.names)]

    @property
    def charges(self) -> list[Charge]:
        return [part.charge for part in self.parts if part.charge]

    @property
    def breakdown(self) -> tuple[Row, ...]:
        return BREAKDOWN

    @property
    def line_figures(self) -> dict[str, Figure]:
        """What a collection takes for each line of business."""
        return {figure.name: figure for figure in _LINE_FIGURES}

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """What a collection takes from each return. One that a return cannot have is None."""
        theirs = (
            figure
            for part in self.parts
            for figure in (
                *((part.charge.standard, part.charge.proposed) if part.charge else ()),
                *part.figures,
            )
        )
        found = {f.name: f for f in (*map(Figure, _FUNDS), *theirs, *_TOTALS) if f}
        parts = [name for row in BREAKDOWN for name in (row.standard, row.proposed)]
        return found | {name: Figure(name) for name in parts if name not in found}


def layout_of(format: int | None = None) -> Layout:
    """By default the newest."""
    parts = [(module, module.in_return) for module in all_modules() if module.in_return]
    if format is None:
        format = max(FORMAT_VERSION, *(s.since for _, part in parts for s in part.sections))
    return Layout(format, tuple(module for module, part in parts if part.since <= format))
