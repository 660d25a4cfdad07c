"""Premium risk: reinsurance programmes, and the total of several lines."""

import math
from collections.abc import Sequence
from dataclasses import replace

from xlec.catalogue.arguments.basic import TEXT, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.capital import CORRELATION
from xlec.catalogue.arguments.common import CONFIDENCE, SEED, optional
from xlec.catalogue.arguments.listing import LINE_MODELS, PROGRAMME, TERMS_BY_LINE
from xlec.catalogue.entries import premium
from xlec.catalogue.entries.premium import MEASURES, shown
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.core.capital.correlation import Matrix
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED
from xlec.core.premium.exact import LossDistribution
from xlec.core.premium.lines import (
    METHODS,
    LineModel,
    LinesTotal,
    line_effects,
    line_number,
    premium_lines,
)
from xlec.core.premium.net import ProgrammeEffect, premium_programme
from xlec.core.premium.programme import Treaty
from xlec.core.premium.together import joint_loss
from xlec.intake.claims.tables import LineTerms, with_terms

Models = list[tuple[LineModel, float]]
Treaties = Sequence[Treaty | None]

LINES = Argument(
    "lines",
    LINE_MODELS,
    "A row for each line, as LISTING_FIT gives: line, risk_premium, frequency, moderate, and any "
    "severe and severe_share.",
)
BETWEEN_LINES = optional(
    "correlation",
    CORRELATION,
    "Between the lines: one number for all pairs, or a matrix. One line needs none.",
)
POLICIES = optional(
    "policies", TERMS_BY_LINE, "Deductibles and limits by line, as LISTING_POLICIES gives."
)
TREATIES = optional(
    "programme",
    PROGRAMME,
    "A row for each treaty, in order: quota_share, or retention and any of limit, "
    "annual_deductible, annual_limit, reinstatements, reinstatement_rate, placed; price; line.",
)
RUNS = optional(
    "runs",
    WHOLE_NUMBER,
    "Years to simulate, only for layers with annual terms: by default 200,000, or down to 20,000 "
    "if many claims reach them.",
)
METHOD = optional("method", one_of(METHODS), 'How claims are counted; "claim_type" by default.')
_OF_LINES = (LINES, BETWEEN_LINES, POLICIES, TREATIES, CONFIDENCE, RUNS, SEED, METHOD)
_NOTES = (
    "The net figure is exact unless a layer has annual terms. Then the claims that reach such a "
    "layer are simulated, and error is the standard error."
)
LINE_COLUMNS = (
    "line",
    *(f"{side}_{name}" for name in ("scr", "allocated") for side in ("gross", "net")),
    *(f"{side}_{name}" for name in MEASURES[1:] for side in ("gross", "net")),
    "error",
    "runs",
)
TREATY_COLUMNS = ("line", "row", "cover", "recoveries", "reinstatement_premiums", "price")


def _total(
    lines: Models,
    correlation: Matrix | float | str | None = None,
    policies: LineTerms | None = None,
    programme: Treaties = (),
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
    method: str = METHODS[0],
) -> LinesTotal:
    models = with_terms(lines, policies or [])
    return premium_lines(models, correlation, programme, confidence, runs, seed, method)


def _treaties(
    lines: Models,
    programme: Treaties,
    policies: LineTerms | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
) -> Table:
    models = with_terms(lines, policies or [])
    rows = [
        [model.line, c.row, c.cover, *map(shown, (c.recoveries, c.reinstatement_premiums, c.price))]
        for model, effect in zip(
            models, line_effects(models, programme, confidence, runs, seed), strict=True
        )
        for c in effect.cessions
    ]
    return Table(TREATY_COLUMNS, rows)


def _net_distribution(
    lines: Models,
    line: str,
    policies: LineTerms | None = None,
    programme: Treaties = (),
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
    points: int = 100,
) -> LossDistribution:
    models = with_terms(lines, policies or [])
    number = line_number("line", line, [model.line for model in models])
    effect = line_effects(models, programme, confidence, runs, seed)[number]
    return effect.net_cost().chart(effect.net.quantile, points)


def _joint_loss(
    lines: Models,
    correlation: Matrix | float | str | None = None,
    policies: LineTerms | None = None,
    programme: Treaties = (),
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
    points: int = 400,
) -> Table:
    total = _total(lines, correlation, policies, programme, confidence, runs, seed)
    found = joint_loss(total, correlation, seed, points)
    return Table.of_columns({"loss": found.loss, "cumulative": found.cumulative})


def _lines_table(total: LinesTotal) -> Table:
    rows = []
    for number, effect in enumerate(total.effects):
        sides = effect.gross, effect.net
        row = [total.lines[number], effect.gross.scr, effect.net.scr]
        row += [total.gross_allocated[number], total.net_allocated[number]]
        row += [shown(getattr(side, name)) for name in MEASURES[1:] for side in sides]
        rows.append([*row, effect.net.error, effect.runs])
    sums = [
        shown(math.fsum(getattr(getattr(effect, side), name) for effect in total.effects))
        for name in MEASURES[1:3]
        for side in ("gross", "net")
    ]
    last = ["Total", *[total.gross, total.net] * 2, *sums, *[None] * 6, total.net_error, None]
    return Table(LINE_COLUMNS, [*rows, last])


def _programme_table(effect: ProgrammeEffect) -> Table:
    table = premium.gross_and_net(effect.gross, effect.net)
    further = [
        ("error", effect.gross.error, effect.net.error, None),
        ("runs", 0, effect.runs, None),
    ]
    return replace(table, rows=[*table.rows, *further])


# Each line has one claim a year with probability 0.5, exponential of mean 1000 or 2000.
_TWO_LINES: list[list[object]] = [
    ["line", "risk_premium", "frequency", "moderate"],
    ["Fire", 0, "binomial(1, 0.5)", "exponential(1000)"],
    ["Motor", 0, "binomial(1, 0.5)", "exponential(2000)"],
]
_TOTAL = 1000 * math.log(100) * math.sqrt(1 + 4 + 2 * 0.5 * 2)
_LAYER = [["retention", "limit", "price"], [1000, 2000, 100]]
_COVERED = [_TWO_LINES[0], ["Fire", 500, *_TWO_LINES[1][2:]]]

ENTRIES = (
    Entry(
        name="PREMIUM_PROGRAMME",
        category=Category.PREMIUM,
        summary="One line's premium SCR, gross and net of a quota share and layers with annual "
        "deductibles, annual limits and reinstatements.",
        arguments=(
            replace(premium.PREMIUM, help='The gross risk premium, or "mean". Prices come off it.'),
            replace(TREATIES, optional=False),
            *premium.MODEL[:5],
            premium.POLICIES,
            CONFIDENCE,
            RUNS,
            SEED,
        ),
        returns="A table of measure, gross, net and change: scr, risk_premium, mean, "
        "standard_deviation, quantile, tvar, error, runs (0 if exact).",
        function=premium_programme,
        present=_programme_table,
        example=Example(
            (500, _LAYER, *_TWO_LINES[1][2:]), 1000 * math.log(100) - 2400, (2, 3), 1e-6
        ),
        notes=_NOTES,
        slow=True,
    ),
    Entry(
        name="PREMIUM_LINES_SCR",
        category=Category.PREMIUM,
        summary="The premium SCR of several lines together, net of any programme.",
        arguments=_OF_LINES,
        returns="One amount: the square-root sum of the lines' SCRs, each at least 0.",
        function=_total,
        present=lambda total: total.net,
        example=Example((_TWO_LINES, 0.5), _TOTAL, tolerance=1e-6),
        notes=_NOTES,
        slow=True,
    ),
    Entry(
        name="PREMIUM_LINES_TABLE",
        category=Category.PREMIUM,
        summary="Each line's premium SCR, gross and net, and its share of the diversified total.",
        arguments=_OF_LINES,
        returns="A table with a row for each line, then Total: line; gross_ and net_ scr, "
        "allocated, risk_premium, mean, standard_deviation, quantile and tvar; error; runs.",
        function=_total,
        present=_lines_table,
        example=Example((_TWO_LINES, 0.5), _TOTAL * 2 / 7, (2, 4), 1e-6),
        notes=_NOTES,
        slow=True,
    ),
    Entry(
        name="PREMIUM_LINES_DISTRIBUTION",
        category=Category.PREMIUM,
        summary="The distribution of all the lines' net cost less their net premium, for joint "
        "scenarios with other risks.",
        arguments=(
            *_OF_LINES[:-1],
            optional("points", WHOLE_NUMBER, "The number of rows; 400 by default."),
        ),
        returns="A table: loss, cumulative (from 0.0002 to 0.99997).",
        function=_joint_loss,
        example=Example((_COVERED,), -1000 * math.log(math.erfc(8**0.5)) - 500, (401, 1), 1e-4),
        notes="Several lines are joined by a Gaussian copula in a million simulated years, so the "
        "quantile differs a little from the square-root sum of PREMIUM_LINES_SCR.",
        slow=True,
    ),
    Entry(
        name="PREMIUM_TREATIES",
        category=Category.PREMIUM,
        summary="What each treaty is expected to pay in a year, and what it costs, exactly.",
        arguments=(LINES, replace(TREATIES, optional=False), POLICIES, CONFIDENCE, RUNS, SEED),
        returns=f"A table: {', '.join(TREATY_COLUMNS)}.",
        function=_treaties,
        example=Example((_COVERED, _LAYER), 500 * (math.exp(-1) - math.exp(-3)), (2, 4)),
        notes="A layer with no price is given the one at which its premiums equal its "
        "recoveries, on average. A quota share with none takes its share of the premium.",
        slow=True,
    ),
    Entry(
        name="PREMIUM_NET_DISTRIBUTION",
        category=Category.PREMIUM,
        summary="The distribution of one line's yearly cost net of its programme, for a chart.",
        arguments=(
            LINES,
            Argument("line", TEXT, "The name of the line."),
            *_OF_LINES[2:-1],
            optional("points", WHOLE_NUMBER, "The number of amounts; 100 by default."),
        ),
        returns="A table: loss, probability (of the band from the loss before), cumulative.",
        function=_net_distribution,
        present=Table.of_fields,
        example=Example((_COVERED, "Fire", None, _LAYER), 0.5, (2, 3), 1e-3),
        slow=True,
    ),
)
