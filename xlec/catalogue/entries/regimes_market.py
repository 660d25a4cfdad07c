"""The standard formula's market module, from columns of holdings."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from xlec.catalogue.arguments.basic import AMOUNTS, LABELS, NUMBER, TEXT, VECTOR
from xlec.catalogue.arguments.common import DIRECTION, optional, regime
from xlec.catalogue.arguments.gaps import LABELS_OR_BLANKS, NUMBERS_OR_BLANKS
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.checks import Floats
from xlec.core.gaps import Gapped
from xlec.core.regimes import concentration, currency, equity, market, spread
from xlec.core.totals import ends_in_total, total_refusal

_VALUES = Argument("values", VECTOR, "Each holding's market value.")
_STEPS = Argument(
    "steps",
    LABELS_OR_BLANKS,
    'Each holding\'s credit quality step from 0 to 6, its global rating, or "unrated". Blank '
    "where its class needs none.",
)
_DURATIONS = Argument(
    "durations", VECTOR, "Each holding's modified duration in years. Below 1 counts as 1."
)
_RATIOS = optional(
    "solvency_ratios",
    NUMBERS_OR_BLANKS,
    'Own funds over SCR, for class "unrated_insurer". Blank for the others.',
)
_SPREAD_CLASSES = optional(
    "classes",
    LABELS_OR_BLANKS,
    "corporate (or blank), covered, exempt_government, sovereign, unlisted_regional (one source), "
    "unrated_insurer, unrated_bank, insurer_below_mcr, infrastructure[_corporate], "
    "[non_]sts_[non_]senior, resecuritisation.",
)
_SPREAD_REGIME = regime("which lowers the tables for securitisations. Those rest on one source")
_SPREAD = (
    *(_VALUES, _STEPS, _DURATIONS, _SPREAD_CLASSES, _RATIOS),
    optional(
        "collateral",
        NUMBERS_OR_BLANKS,
        "The risk-adjusted value of any collateral. It counts on unrated bonds and loans only.",
    ),
    _SPREAD_REGIME,
)
_SPREAD_NOTES = (
    f"The classes are {', '.join(spread.SPREAD_CLASSES)}; one class alone serves every holding. "
    "These rest on one source, not on the legal text: unlisted_regional, the 2027 tables for "
    "securitisations, and that 2027 keeps the others. Add the loss on credit derivatives. "
    "Matching-adjustment portfolios are out of scope."
)
_BONDS = ([[1000, 500]], [[2, 3]], [[9, 10]])

_EQUITY_REGIME = regime("which widens the symmetric adjustment from ±10% to ±13%")
_EQUITY = (
    _VALUES,
    Argument(
        "types",
        LABELS_OR_BLANKS,
        'Each holding\'s "type1" (listed in the EEA or OECD), "type2", "infrastructure" or '
        '"infrastructure_corporate". One alone serves all.',
    ),
    Argument("symmetric_adjustment", NUMBER, "EIOPA's figure for the valuation date."),
    optional(
        "treatments",
        LABELS_OR_BLANKS,
        '"strategic", "long_term" or "duration_based" for a fall of 22%. Blank or "standard" for '
        "the type's own fall.",
    ),
    _EQUITY_REGIME,
    optional(
        "falls",
        NUMBERS_OR_BLANKS,
        'Under "2027", the approved fall of a holding in a public programme. Blank for others.',
    ),
)
_SHARES = ([[1000, 100]], [["type1", "type2"]], 0.01)

_CURRENCY = (
    Argument("currencies", LABELS, "Each row's currency, by its ISO code. A currency may repeat."),
    Argument("assets", VECTOR, "The assets in that currency, valued in the local currency."),
    Argument("liabilities", VECTOR, "The liabilities likewise, as positive amounts."),
    Argument("local_currency", TEXT, "The currency of the accounts."),
)
_CURRENCY_NOTES = (
    "For positions that move one for one with their currency, so not options. The pairs among "
    "EUR, DKK, BGN, XOF, XAF and KMF have lower factors, which no source confirms for 2027."
)
_POSITIONS = ([["USD", "DKK"]], [[900, 1000]], [[300, 0]], "EUR")

_CONCENTRATION = (
    Argument("names", LABELS, "Each holding's corporate group, or its building."),
    _VALUES,
    _STEPS,
    Argument(
        "total_assets",
        NUMBER,
        "All assets, with exempt government bonds, but without unit-linked assets, cash at bank "
        "and other exposures to default risk, deferred tax and intangibles.",
    ),
    optional(
        "classes",
        LABELS_OR_BLANKS,
        'The classes of SF_SPREAD_SCR, "equity", "property" or "guaranteed_deposit". Blank is '
        '"corporate". The treatment of unrated_bank, insurer_below_mcr and unlisted_regional '
        "rests on one source.",
    ),
    _RATIOS,
    regime("which gives the same: its change for sovereigns is unsettled, and is not applied"),
)
_CONCENTRATION_NOTES = (
    "Names are one if they differ only in case, accents, punctuation or a legal form such as S.A. "
    "A name's step is its holdings' mean by value, rounded up, with unrated as 5. Its covered "
    "bonds of step 0 or 1 are a name of their own."
)
_NAMES = ([["A", "B"]], [[60, 70]], [[1, 0]], 1000)

_INTEREST = (
    Argument(
        "up_losses",
        AMOUNTS,
        "Each currency's fall in own funds when its rates rise. A gain is negative.",
    ),
    Argument("down_losses", AMOUNTS, "The same when its rates fall."),
    optional(
        "net_up",
        VECTOR,
        "up_losses after future discretionary benefits have moved. The net losses choose the "
        "direction.",
    ),
    optional("net_down", VECTOR, "down_losses likewise."),
)
_INTEREST_NOTES = (
    "A currency that gains counts as 0, and offsets no other. From 2027 an insurer whose own "
    "currency is pegged to the euro may give the two as one."
)
_LOSSES = ([[50, -30]], [[-40, 35]])

_MARKET = (
    Argument("interest_up", NUMBER, "The charge for a rise in rates, over all currencies."),
    Argument(
        "interest_down",
        NUMBER,
        "The same for a fall. The larger binds; where net losses chose the direction, give 0 for "
        "the other.",
    ),
    *(
        Argument(risk, NUMBER, f"The {risk} charge.")
        for risk in ("equity", "property", "spread", "concentration", "currency")
    ),
    regime("which halves the correlation of spread risk with falling rates"),
)
_CHARGES = (30, 10, 40, 0, 0, 120, 0)


def _spread_table(found: spread.SpreadCharge) -> Table:
    columns = (found.stresses, found.losses, found.one_source)
    rows = [[n, *row] for n, row in enumerate(zip(*columns, strict=True), start=1)]
    total = ["Total", None, found.scr, bool(found.one_source.any())]
    return Table(["item", "stress", "loss", "one_source"], [*rows, total])


def _without_total(function: Callable[..., Any]) -> Callable[..., Any]:
    """One type for all leaves a total's row no blank to be known by."""

    @wraps(function)
    def checked(values: Floats, types: Gapped, **others: Any) -> Any:
        if isinstance(types, str) and ends_in_total(values):
            raise total_refusal("values", values)
        return function(values, types, **others)

    return checked


def _equity_table(found: equity.EquityCharge) -> Table:
    return Table(["part", "amount"], [*found.by_type.items(), ("scr", found.scr)])


def _currency_table(found: currency.CurrencyCharge) -> Table:
    rows = zip(found.currencies, found.net, found.factors, found.charges, strict=True)
    return Table(["currency", "net", "factor", "charge"], list(rows))


def _concentration_table(found: concentration.ConcentrationCharge) -> Table:
    return Table.with_blanks(
        {
            "name": found.names,
            "kind": found.kinds,
            "exposure": found.exposures,
            "step": found.steps,
            "threshold": found.thresholds,
            "excess": found.excesses,
            "factor": found.factors,
            "charge": found.charges,
        }
    )


def market_rows(found: market.MarketCharge) -> list[list[Any]]:
    """Each risk with its charge and its share, and then the diversification."""
    rows = [[risk, charge, found.allocated[risk]] for risk, charge in found.charges.items()]
    return [*rows, ["diversification", found.scr - sum(found.charges.values()), None]]


def _market_table(found: market.MarketCharge) -> Table:
    total = ["scr", found.scr, found.scr]
    return Table(["risk", "charge", "allocated"], [*market_rows(found), total])


ENTRIES = (
    Entry(
        name="SF_INTEREST_SCR",
        category=Category.MARKET,
        summary="The interest-rate charge across currencies.",
        arguments=_INTEREST,
        returns="The sum of the currencies' losses in the direction that binds.",
        function=market.sf_interest_scr,
        example=Example(_LOSSES, 50),
        source=f"{ARTICLE} 83(5) and 165",
        notes=_INTEREST_NOTES,
    ),
    Entry(
        name="SF_INTEREST_TABLE",
        category=Category.MARKET,
        summary="The interest-rate charge in each direction, and the direction that binds.",
        arguments=_INTEREST,
        returns="A table of one row: up, down, direction, scr.",
        function=market.sf_interest_table,
        present=lambda x: Table([*vars(x), "scr"], [[*vars(x).values(), x.scr]]),
        example=Example(_LOSSES, [["up", "down", "direction", "scr"], [50, 35, "up", 50]]),
        source=f"{ARTICLE} 83(5) and 165",
        notes=_INTEREST_NOTES,
    ),
    Entry(
        name="SF_SYMMETRIC_ADJUSTMENT",
        category=Category.MARKET,
        summary="The symmetric adjustment of the equity stress.",
        arguments=(
            Argument("current", NUMBER, "The level of EIOPA's equity index today."),
            Argument("average", NUMBER, "Its daily average over the last 36 months."),
            _EQUITY_REGIME,
        ),
        returns="Half of the index's excess over its average, less 4%, within the regime's limits.",
        function=equity.sf_symmetric_adjustment,
        example=Example((586.82, 573.7970347), -0.02865194088),  # Lloyd's 2020 template
        source=f"{ARTICLE} 172",
    ),
    Entry(
        name="SF_EQUITY_SCR",
        category=Category.MARKET,
        summary="The equity charge.",
        arguments=_EQUITY,
        returns="The loss on type 1 and the losses on all other types, aggregated at 0.75.",
        function=_without_total(equity.sf_equity_scr),
        example=Example(_SHARES, math.sqrt(400**2 + 1.5 * 400 * 50 + 50**2)),
        source=f"{ARTICLE} 168 to 173",
        notes="A fund that is not looked through is type 2. No liability moves with the holdings.",
    ),
    Entry(
        name="SF_EQUITY_TABLE",
        category=Category.MARKET,
        summary="The equity charge's loss on each type.",
        arguments=_EQUITY,
        returns=f"A table with the rows {', '.join(equity.EQUITY_TYPES)} and scr.",
        function=_without_total(equity.sf_equity_table),
        present=_equity_table,
        example=Example(_SHARES, 50, at=(3, 2)),
        source=f"{ARTICLE} 168 to 173",
    ),
    Entry(
        name="SF_PROPERTY_SCR",
        category=Category.MARKET,
        summary="The property charge, which 2027 keeps.",
        arguments=(replace(_VALUES, kind=AMOUNTS),),
        returns="25% of the values.",
        function=equity.sf_property_scr,
        example=Example(([[300, 100]],), 100),
        source=f"{ARTICLE} 174",
    ),
    Entry(
        name="SF_SPREAD_STRESS",
        category=Category.MARKET,
        summary="The share of its value that each bond, loan or securitisation loses under the "
        "spread stress.",
        arguments=(
            *(_STEPS, _DURATIONS, _SPREAD_CLASSES, _RATIOS),
            optional(
                "cover",
                NUMBERS_OR_BLANKS,
                "Any collateral over the holding's value. It counts on unrated bonds and loans.",
            ),
            _SPREAD_REGIME,
        ),
        returns="A column of decimals from 0 to 1.",
        function=spread.sf_spread_stress,
        example=Example(([[2, "BBB-"]], [[9, 10]]), [[0.098], [0.2]]),
        source=f"{ARTICLE} 176 to 180",
        notes=_SPREAD_NOTES,
    ),
    Entry(
        name="SF_SPREAD_SCR",
        category=Category.MARKET,
        summary="The spread charge on bonds, loans and securitisations.",
        arguments=_SPREAD,
        returns="The sum of each value times its stress.",
        function=spread.sf_spread_scr,
        example=Example(_BONDS, 198),
        source=f"{ARTICLE} 176 to 180",
        notes=_SPREAD_NOTES,
    ),
    Entry(
        name="SF_SPREAD_TABLE",
        category=Category.MARKET,
        summary="Each holding's spread stress and loss, and whether it rests on one source.",
        arguments=_SPREAD,
        returns="A table: item, stress, loss, one_source. The last row is the total.",
        function=spread.sf_spread_table,
        present=_spread_table,
        example=Example(_BONDS, 98, at=(2, 3)),
        source=f"{ARTICLE} 176 to 180",
        notes=_SPREAD_NOTES,
    ),
    Entry(
        name="SF_CREDIT_DERIVATIVE_SHOCK",
        category=Category.MARKET,
        summary="The spreads at which credit derivatives that are not hedges are revalued.",
        arguments=(
            Argument("steps", LABELS, 'Each underlying\'s step, its rating, or "unrated".'),
            Argument("spreads", VECTOR, "Its spread today."),
            DIRECTION,
        ),
        returns="A column of spreads: up by 1.3 to 16.2 points, or down by 75%.",
        function=spread.sf_credit_derivative_shock,
        example=Example(([[2, "unrated"]], [[0.01, 0.02]], "up"), [[0.036], [0.07]]),
        source=f"{ARTICLE} 179",
        notes="Add the larger of the two directions' total losses to the spread charge.",
    ),
    Entry(
        name="SF_CONCENTRATION_SCR",
        category=Category.MARKET,
        summary="The charge for large exposures to single names.",
        arguments=_CONCENTRATION,
        returns="The root sum of squares of each name's excess over its threshold, times its "
        "factor.",
        function=concentration.sf_concentration_scr,
        example=Example(_NAMES, 0.12 * 50),
        source=f"{ARTICLE} 182 to 187",
        notes=_CONCENTRATION_NOTES,
    ),
    Entry(
        name="SF_CONCENTRATION_TABLE",
        category=Category.MARKET,
        summary="Each single name's part in the concentration charge, the largest first.",
        arguments=_CONCENTRATION,
        returns="A table: name, kind, exposure, step, threshold, excess, factor, charge.",
        function=concentration.sf_concentration_table,
        present=_concentration_table,
        example=Example(_NAMES, 0.12 * 40, at=(2, 8)),
        source=f"{ARTICLE} 182 to 187",
        notes=_CONCENTRATION_NOTES,
    ),
    Entry(
        name="SF_CURRENCY_SCR",
        category=Category.MARKET,
        summary="The currency charge.",
        arguments=_CURRENCY,
        returns="25% of each foreign currency's net position, long or short, added.",
        function=currency.sf_currency_scr,
        example=Example(_POSITIONS, 153.9),
        source=f"{ARTICLE} 188; Implementing Regulation (EU) 2015/2017",
        notes=_CURRENCY_NOTES,
    ),
    Entry(
        name="SF_CURRENCY_TABLE",
        category=Category.MARKET,
        summary="Each currency's part in the currency charge.",
        arguments=_CURRENCY,
        returns="A table: currency, net, factor, charge.",
        function=currency.sf_currency_table,
        present=_currency_table,
        example=Example(_POSITIONS, 3.9, at=(3, 4)),
        source=f"{ARTICLE} 188; Implementing Regulation (EU) 2015/2017",
        notes=_CURRENCY_NOTES,
    ),
    Entry(
        name="SF_MARKET_SCR",
        category=Category.MARKET,
        summary="The market module, from its charges.",
        arguments=_MARKET,
        returns="The charges, aggregated by the matrix of the binding interest-rate direction.",
        function=market.sf_market_scr,
        example=Example(_CHARGES, 130),
        source=f"{ARTICLE} 164",
    ),
    Entry(
        name="SF_MARKET_TABLE",
        category=Category.MARKET,
        summary="The market module's charges, its diversification, and each risk's share of it.",
        arguments=_MARKET,
        returns="A table: risk, charge, allocated. The last rows are diversification and scr.",
        function=market.sf_market_table,
        present=_market_table,
        example=Example(_CHARGES, -60, at=(8, 2)),
        source=f"{ARTICLE} 164",
    ),
)
