"""Economic capital for the market and credit risks of a balance sheet."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from xlec.catalogue.arguments.assets import BALANCE_SHEET, OWED, TERMS, on_portfolio
from xlec.catalogue.arguments.basic import NUMBER, TEXT, VECTOR, WHOLE_NUMBER, one_of
from xlec.catalogue.arguments.capital import SQUARE_MATRIX, matrix_table
from xlec.catalogue.arguments.common import CONFIDENCE, optional
from xlec.catalogue.arguments.counterparty import TRANSITIONS
from xlec.catalogue.arguments.market import PAST_LOSSES, RATE_HISTORIES, RISK_INDICES, SHOCKS
from xlec.catalogue.entries.market_indices import ZIGZAG
from xlec.catalogue.entry import Argument, Category, Entry, Example, Labelling, Shape, Table
from xlec.core import checks, limits
from xlec.core.market.correlation import USES, estimated_pairs, market_correlation
from xlec.core.market.credit import CreditCapital, credit_capital, credit_distribution
from xlec.core.market.economic import MarketRisks, market_risks
from xlec.core.market.indices import Changes
from xlec.core.market.portfolio import Portfolio
from xlec.core.market.shocks import RISKS
from xlec.core.runoff.credit import RATINGS

_SPREADS = Argument(
    "spreads",
    VECTOR,
    f"Today's usual spread over the curve for each of {', '.join(RATINGS)}.",
    labelling=Labelling(Shape.LINE, parts=RATINGS),
)
_UNRATED = optional(
    "unrated",
    TEXT,
    "The rating that unrated debt takes, such as BB. Without it, unrated debt is refused.",
)
_MARKET = (
    *BALANCE_SHEET,
    Argument(
        "shocks",
        SHOCKS,
        f"A table: risk ({', '.join(RISKS)}), down and up, and perhaps currency, method, exposure, "
        "threshold and shift. Shocks are relative, but those of interest are added to rates.",
    ),
    _SPREADS,
    optional(
        "index_histories",
        RISK_INDICES,
        "Dates, then levels headed equity, volatility, property, spread or a currency's code (the "
        "worth of one unit in the reporting currency). A history replaces the typed shock.",
    ),
    optional(
        "rate_histories",
        RATE_HISTORIES,
        "A table: date, currency, then a spot rate for each tenor. A currency with a history is "
        "shocked by its principal components.",
    ),
    *(_UNRATED, CONFIDENCE, OWED, TERMS),
)
_CREDIT = (
    *BALANCE_SHEET,
    _SPREADS,
    optional(
        "transitions",
        TRANSITIONS,
        "The one-year migration matrix, from AAA to CCC and default. Ogrodzki's by default.",
    ),
    optional(
        "recovery",
        NUMBER,
        "What a bond keeps on default, as a share of the lower of its nominal and its value. 40% "
        "by default.",
    ),
    optional(
        "asset_correlation",
        NUMBER,
        "The correlation between any two issuers' fortunes, from 0 to 0.9. 24% by default.",
    ),
    *(_UNRATED, CONFIDENCE, TERMS),
)
_CREDIT_NOTES = (
    "One normal factor moves every issuer's rating, and the bonds of one issuer move together. "
    "Nothing is simulated. An exempt government is risk-free unless it is rated A or worse. A "
    "general widening of spreads is another risk: see MARKET_RISK_TABLE."
)
_ROWS = optional(
    "rows", WHOLE_NUMBER, "How many issuers to list before the rest are added. All by default."
)
_LOSSES = Argument("losses", PAST_LOSSES, "A MARKET_LOSSES table, with its header row.")

_BY_RATING = [[0.004, 0.006, 0.009, 0.015, 0.03, 0.05, 0.09]]
_DAY_AND_CURVE = ("2025-12-31", [["tenor", "EUR"], [1, 0.03]], "EUR")
_SHARES = ([["class", "value"], ["equity_type1", 1000]], *_DAY_AND_CURVE)
_TYPED = (*_SHARES, [["risk", "down", "up"], ["equity", -0.4, 0.5]], _BY_RATING)
_WITH_HISTORY = (*_TYPED, [["date", "equity"], *ZIGZAG])
# Repaid at once, it can only default: with a chance of 0.0787 in a row that sums to 0.99999.
_JUNK = ([["class", "value", "duration", "rating"], ["corporate", 100, 0, "CCC"]], *_DAY_AND_CURVE)
_JUNK_LOSS = 60 * 0.0787 / 0.99999
_TWO_RISKS = [["date", "a", "b"], *([day, level, 2 * level] for day, level in ZIGZAG)]
_ONE_PAYMENT = (
    [["class", "value", "duration"], ["exempt_government", 100, 0]],
    *_DAY_AND_CURVE,
    [["risk", "currency", "threshold"], ["interest", "EUR", 0.01]],
    _BY_RATING,
    None,
    [["currency", "date", "1Y"], *(["EUR", day, level / 4000] for day, level in ZIGZAG)],
)


def _factor_table(found: MarketRisks) -> Table:
    own = (
        "risk",
        "currency",
        "exposure",
        "source",
        "down",
        "up",
        "loss_down",
        "loss_up",
        "capital",
    )
    tested = ("moves", "exceedances", "expected", "episodes", "worst_loss")
    rows = [
        [
            *(getattr(factor, name) for name in own),
            factor.years or None,
            *(getattr(test, name, None) for name in tested),
        ]
        for factor in found.factors
        for test in [factor.backtest(found.confidence)]
    ]
    return Table([*own, "years", *tested], rows)


def _component_table(found: MarketRisks) -> Table:
    rows: list[list[Any]] = []
    for factor in found.factors:
        if rates := factor.rates:
            settings = (rates.transform.threshold, rates.transform.shift, rates.longest_tenor)
            parts = zip(
                rates.deficits.up, rates.deficits.down, rates.deficits.deficits, strict=True
            )
            rows += [
                [factor.currency, f"PC{n}", *x, *settings] for n, x in enumerate(parts, start=1)
            ]
    header = ["currency", "component", "up", "down", "deficit", "threshold", "shift"]
    return Table([*header, "longest_tenor"], rows)


def _loss_table(found: MarketRisks) -> Table:
    past = {
        risk: dict(zip(each.months.tolist(), each.sizes.tolist(), strict=True))
        for risk, each in found.past_losses().items()
    }
    months = sorted(set().union(*past.values()))
    following = np.array(months, dtype="datetime64[M]") + np.timedelta64(1, "M")
    ends = following.astype("datetime64[D]") - np.timedelta64(1, "D")
    columns = {risk: [past.get(risk, {}).get(month) for month in months] for risk in RISKS}
    totals = [sum(each.get(month, 0.0) for each in past.values()) for month in months]
    return Table.of_columns({"date": ends, **columns, "total": totals})


def _pair_table(losses: Mapping[str, Changes]) -> Table:
    rows = [list(vars(pair).values()) for pair in estimated_pairs(losses)]
    return Table(["risk", "other", "years", "estimate"], rows)


def _credit_parts(found: CreditCapital) -> Table:
    parts = ("capital", "quantile", "expected_loss", "error", "unrated_value")
    rows = [[part, getattr(found, part)] for part in parts]
    return Table(["part", "amount"], [*rows, ["issuers", len(found.issuers)]])


def _issuer_table(held: Portfolio, rows: int | None = None, **basis: Any) -> Table:
    found = credit_capital(held, **basis)
    most = limits.ISSUERS if rows is None else checks.whole_number("rows", rows, 1, limits.ISSUERS)
    amounts = (found.values, found.losses_on_default, found.expected_losses, found.shares)
    listed = list(zip(found.issuers, found.ratings, *amounts, strict=True))[:most]
    if len(found.issuers) > most:
        listed.append(("All others", None, *(column[most:].sum() for column in amounts)))
    return Table(
        ["issuer", "rating", "value", "loss_on_default", "expected_loss", "capital"], listed
    )


_MARKET_TABLE = Entry(
    name="MARKET_RISK_TABLE",
    category=Category.MARKET,
    summary="Economic capital for each market risk alone: interest rates by currency, equity, "
    "its volatility, property, each currency and spreads, with the back-test of each history.",
    arguments=_MARKET,
    returns="A table: risk, currency, exposure, source, down, up, loss_down, loss_up, capital, "
    "years, moves, exceedances, expected, episodes, worst_loss.",
    function=on_portfolio(market_risks),
    present=_factor_table,
    example=Example(_TYPED, 400, at=(2, 9)),
    notes="A risk with a history takes the worse of INDEX_SHOCK's two methods, and with under ten "
    "years at least its typed shock. For volatility, give as its exposure the vega times the "
    "volatility in points. A spread shock scales each bond's own spread, or its rating's where "
    "that is wider. Funds count as equity.",
    slow=True,
)
_CREDIT_EC = Entry(
    name="CREDIT_EC",
    category=Category.MARKET,
    summary="Economic capital for the rating migration and default of bonds and loans.",
    arguments=_CREDIT,
    returns="The quantile of the year's loss, less its mean.",
    function=on_portfolio(credit_capital),
    present=lambda found: found.capital,
    example=Example((*_JUNK, _BY_RATING), 60 - _JUNK_LOSS),
    notes=_CREDIT_NOTES,
    slow=True,
)

ENTRIES = (
    _MARKET_TABLE,
    replace(
        _MARKET_TABLE,
        name="MARKET_RATE_TABLE",
        summary="The change in net value under each principal component, for each currency that "
        "has a history of rates.",
        returns="A table: currency, component, up, down, deficit, threshold, shift, longest_tenor.",
        present=_component_table,
        example=Example(_ONE_PAYMENT, 0.01, at=(2, 6)),
        notes="The history's moves are applied to today's curve, and are flat past its longest "
        "tenor. A threshold or a shift that shocks leaves blank is estimated.",
    ),
    replace(
        _MARKET_TABLE,
        name="MARKET_LOSSES",
        summary="What each past one-year move would cost today's balance sheet, risk by risk.",
        returns=f"A table: the date at which the move ends, {', '.join(RISKS)}, total. A "
        "gain is negative.",
        present=_loss_table,
        example=Example(_WITH_HISTORY, 200, at=(3, 3)),
        notes="A risk is blank where it has no history. One with several currencies needs "
        "histories for those that make up 80% of its capital.",
    ),
    Entry(
        name="MARKET_CORRELATION",
        category=Category.MARKET,
        summary="The correlation matrix of the market risks: estimated from their past losses "
        "where two share ten years, and otherwise as typed.",
        arguments=(
            _LOSSES,
            Argument("correlation", SQUARE_MATRIX, "The typed matrix, with the risks as labels."),
            optional(
                "use",
                one_of(USES),
                '"prudent" (the default) counts a negative estimate as 0, "estimate" keeps it, and '
                '"typed" uses none.',
            ),
        ),
        returns="The nearest valid matrix to those figures, with labels, for AGGREGATE_EC.",
        function=market_correlation,
        present=matrix_table,
        example=Example((_TWO_RISKS, [["", "a", "b"], ["a", 1, 0], ["b", 0, 1]]), 1, at=(2, 3)),
        notes="Losses carry the sign of the position, so a short currency or a long liability "
        "needs no care. MARKET_CORRELATION_TABLE has the estimates as they are.",
    ),
    Entry(
        name="MARKET_CORRELATION_TABLE",
        category=Category.MARKET,
        summary="The correlation of each two risks' past losses, and the years that it rests on.",
        arguments=(_LOSSES,),
        returns="A table: risk, other, years, estimate. The estimate is blank under ten years.",
        function=_pair_table,
        example=Example((_TWO_RISKS,), [["risk", "other", "years", "estimate"], ["a", "b", 13, 1]]),
    ),
    _CREDIT_EC,
    replace(
        _CREDIT_EC,
        name="CREDIT_TABLE",
        summary="The parts of CREDIT_EC, and its numerical error.",
        returns="A table with the rows capital, quantile, expected_loss, error, unrated_value and "
        "issuers.",
        present=_credit_parts,
        example=Example((*_JUNK, _BY_RATING), _JUNK_LOSS, at=(4, 2)),
    ),
    replace(
        _CREDIT_EC,
        name="CREDIT_QUANTILES",
        summary="The distribution of the year's loss from rating migration and default.",
        arguments=tuple(argument for argument in _CREDIT if argument is not CONFIDENCE),
        returns="A table: loss, cumulative. Its 400 levels run from 0.05% to 99.999%.",
        function=on_portfolio(credit_distribution),
        present=lambda found: Table.of_columns({"loss": found[0], "cumulative": found[1]}),
        example=Example((*_JUNK, _BY_RATING), 60, at=(401, 1), tolerance=1e-3),
        notes="For SIM_AGGREGATE_EC. A gain is negative. It is rougher than CREDIT_EC.",
    ),
    replace(
        _CREDIT_EC,
        name="CREDIT_ALLOCATION",
        summary="Each issuer's share of CREDIT_EC, the largest first.",
        returns="A table: issuer, rating, value, loss_on_default, expected_loss, capital.",
        arguments=(*_CREDIT, _ROWS),
        function=on_portfolio(_issuer_table),
        present=None,
        example=Example((*_JUNK, _BY_RATING), 60, at=(2, 4)),
        notes="The shares add up to the capital. Each is in proportion to the issuer's mean loss "
        "in the years beyond the quantile, less its expected loss.",
    ),
)
