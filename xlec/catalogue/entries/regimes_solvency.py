"""The top of the standard formula: the SCR, the MCR and eligible own funds."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from xlec.catalogue.arguments.basic import NUMBER, one_of
from xlec.catalogue.arguments.capital import PARTS
from xlec.catalogue.arguments.common import optional, regime
from xlec.catalogue.arguments.records import exposures_kind
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes import minimum_capital, own_funds, solvency
from xlec.core.regimes.minimum_capital import MinimumCapital, SegmentVolumes
from xlec.intake.tables.spec import Field, TableSpec

_VOLUMES = TableSpec(
    "segments",
    (
        Field("segment", "text", synonyms=("segmento", "line", "ramo")),
        Field("provisions", "amount", synonyms=("best estimate", "provisiones", "reservas")),
        Field("premiums", "amount", synonyms=("premium", "written premiums", "primas")),
    ),
    header_optional=True,
)


def _amount(name: str, help: str) -> Argument:
    return optional(name, NUMBER, f"{help} 0 by default.")


def _volumes(may_skip: bool) -> tuple[Argument, Argument]:
    return (
        Argument(
            "non_life",
            exposures_kind(_VOLUMES, SegmentVolumes, "premiums"),
            "Columns segment (its name or S.28.01 row), provisions (net best estimate) and "
            "premiums (net, written in the last 12 months). A negative amount counts as 0.",
            optional=may_skip,
        ),
        Argument(
            "life",
            PARTS,
            "Rows of label and net amount: guaranteed and discretionary (the benefits of "
            "with-profit business), unit_linked, other, capital_at_risk. No risk margin.",
            optional=may_skip,
        ),
    )


def _coded(result: Any, codes: Mapping[str, int]) -> Table:
    rows = [[part, amount, f"R{codes[part]:04}"] for part, amount in asdict(result).items()]
    return Table(["part", "amount", "row_code"], rows)


def _notional_table(sides: tuple[MinimumCapital, MinimumCapital]) -> Table:
    parts = list(asdict(sides[0]))[2:]
    rows = [
        [part, *(getattr(side, part) for side in sides), f"R{500 + 10 * place:04}"]
        for place, part in enumerate(parts)
    ]
    return Table(["part", "non_life", "life", "row_code"], rows)


_MODULES = Argument(
    "modules",
    PARTS,
    "Rows of label and gross charge: market, default, life, health, non_life. One that is not "
    "listed counts as 0.",
)
_INTANGIBLES = _amount("intangible_assets", "Their value, of which 80% is charged.")
_SCR = (
    _MODULES,
    Argument("operational", NUMBER, "The charge for operational risk, as from SF_OPERATIONAL."),
    _amount("adjustment_tp", "The loss that technical provisions absorb, as a negative amount."),
    _amount("adjustment_dt", "The loss that deferred taxes absorb, as a negative amount."),
    _INTANGIBLES,
    _amount("add_on", "A capital add-on that the supervisor has set."),
    regime("which agree here"),
)
_TWO_MODULES = [["life", 300], ["non_life", 400]]  # uncorrelated
_WHOLE_SCR = Argument("scr", NUMBER, "The SCR, with any add-on.")
_MCR_REGIME = regime("whose factors are checked against one other implementation only")
_MCR = (
    _WHOLE_SCR,
    Argument(
        "absolute_floor",
        NUMBER,
        "In your unit: €2.7m for non-life; €4m for life, or with liability or credit classes; "
        "€3.9m for a reinsurer; €1.3m for a captive one; the sum for a composite. They are "
        "indexed from time to time.",
    ),
    *_volumes(may_skip=True),
    _MCR_REGIME,
)
_MOTOR = [["segment", "provisions", "premiums"], ["other_motor", 1000, 3000]]  # 7.5% of each
_FUNDS = (
    Argument("target", one_of(own_funds.TARGETS), 'What they must cover: "scr" or "mcr".'),
    Argument("requirement", NUMBER, "The amount of that requirement."),
    Argument("tier1", NUMBER, "Unrestricted tier 1, after foreseeable dividends."),
    _amount("tier1_restricted", "Restricted tier 1. What passes 20% of tier 1 counts as tier 2."),
    _amount("tier2", "Basic own funds of tier 2."),
    _amount("tier3", "Basic own funds of tier 3, with net deferred tax assets."),
    _amount("ancillary_tier2", "Approved ancillary own funds, which cover the SCR only."),
    _amount("ancillary_tier3", "The same, of tier 3."),
)
_FUNDS_EXAMPLE = ("scr", 1000, 800, 0, 400, 300)  # the lower tiers cover half at most

ENTRIES = (
    Entry(
        name="SF_BSCR",
        category=Category.CAPITAL,
        summary="The basic solvency capital requirement.",
        arguments=(_MODULES, _INTANGIBLES),
        returns="The modules aggregated, plus 80% of intangible assets.",
        function=solvency.sf_bscr,
        example=Example((_TWO_MODULES, 100), 580),
        source=f"{ARTICLE} 87 and 203",
    ),
    Entry(
        name="SF_ADJUSTMENT_TP",
        category=Category.CAPITAL,
        summary="The adjustment for the loss that technical provisions absorb.",
        arguments=(
            _MODULES,
            Argument(
                "net_modules",
                PARTS,
                "The same modules, with future discretionary benefits cut in each scenario.",
            ),
            Argument("discretionary_benefits", NUMBER, "Their best estimate, the most absorbed."),
        ),
        returns="The net BSCR less the gross one, from minus those benefits to 0.",
        function=solvency.sf_adjustment_tp,
        example=Example((_TWO_MODULES, [["life", 0], ["non_life", 400]], 250), -100),
        source=f"{ARTICLE} 206",
    ),
    Entry(
        name="SF_ADJUSTMENT_DT",
        category=Category.CAPITAL,
        summary="The adjustment for the loss that deferred taxes absorb, at one tax rate.",
        arguments=(
            Argument("loss", NUMBER, "The BSCR, plus adjustment_tp, plus operational risk."),
            Argument("tax_rate", NUMBER, "The rate on profits."),
            Argument(
                "justified",
                NUMBER,
                "The relief that can be shown: the net deferred tax liability, tax that a loss "
                "would reclaim, and the tax on probable profits after the loss. 0 for none.",
            ),
        ),
        returns="Minus the smaller of the tax on the loss and the justified relief.",
        function=solvency.sf_adjustment_dt,
        example=Example((1000, 0.25, 90), -90),
        source=f"{ARTICLE} 207. The form with one rate is xlec's own",
    ),
    Entry(
        name="SF_SCR",
        category=Category.CAPITAL,
        summary="The solvency capital requirement, from its modules. No tax relief is assumed.",
        arguments=_SCR,
        returns="The BSCR, plus operational risk, both adjustments and any add-on.",
        function=solvency.sf_scr,
        example=Example((_TWO_MODULES, 60, 0, -40), 520),
        source=f"{ARTICLE} 87 and 203 to 207",
    ),
    Entry(
        name="SF_SCR_TABLE",
        category=Category.CAPITAL,
        summary="The SCR in the rows of S.25.01.",
        arguments=_SCR,
        returns="A table: part, amount, row_code.",
        function=solvency.sf_scr_table,
        present=lambda result: _coded(result, solvency.ROW_CODES),
        example=Example((_TWO_MODULES, 60), -200, at=(7, 2)),
        source=f"{ARTICLE} 87 and 203 to 207",
    ),
    Entry(
        name="SF_MCR",
        category=Category.CAPITAL,
        summary="The minimum capital requirement.",
        arguments=_MCR,
        returns="The linear amount, held from 25% to 45% of the SCR, and at least the floor.",
        function=minimum_capital.sf_mcr,
        example=Example((1000, 100, _MOTOR), 300),
        source=f"{ARTICLE} 248 to 253 and Annex XIX",
    ),
    Entry(
        name="SF_MCR_TABLE",
        category=Category.CAPITAL,
        summary="The MCR in the rows of S.28.01.",
        arguments=_MCR,
        returns="A table: part, amount, row_code.",
        function=minimum_capital.sf_mcr_table,
        present=lambda result: _coded(result, minimum_capital.ROW_CODES),
        example=Example((1000, 100, _MOTOR), 450, at=(6, 2)),
        source=f"{ARTICLE} 248 to 253 and Annex XIX",
    ),
    Entry(
        name="SF_NOTIONAL_MCR_TABLE",
        category=Category.CAPITAL,
        summary="A composite's notional MCRs, in the rows of S.28.02. They need not add up to the "
        "MCR.",
        arguments=(
            _WHOLE_SCR,
            Argument("non_life_floor", NUMBER, "The absolute floor for non-life, in your unit."),
            Argument("life_floor", NUMBER, "The absolute floor for life."),
            *_volumes(may_skip=False),
            _amount("non_life_add_on", "The part of scr that is an add-on for non-life."),
            _amount("life_add_on", "The part that is an add-on for life."),
            _MCR_REGIME,
        ),
        returns="A table: part, non_life, life, row_code. Each side's SCR follows its linear "
        "amount.",
        function=minimum_capital.sf_notional_mcr_table,
        present=_notional_table,
        example=Example((1020, 50, 50, _MOTOR, [["other", 10_000]]), 600, (3, 2)),
        source=f"{ARTICLE} 252",
    ),
    Entry(
        name="SF_ELIGIBLE_FUNDS",
        category=Category.CAPITAL,
        summary="The own funds that count towards the SCR or the MCR.",
        arguments=_FUNDS,
        returns="Tier 1, plus the lower tiers within their limits.",
        function=own_funds.sf_eligible_funds,
        example=Example(_FUNDS_EXAMPLE, 1300),
        source=f"{ARTICLE} 82",
    ),
    Entry(
        name="SF_ELIGIBLE_FUNDS_TABLE",
        category=Category.CAPITAL,
        summary="Eligible own funds by tier, and the ratio.",
        arguments=_FUNDS,
        returns="A table with the rows tier1, tier1_restricted, tier2, tier3, eligible, ineligible "
        "and ratio.",
        function=own_funds.sf_eligible_funds_table,
        present=lambda result: Table(["part", "amount"], asdict(result).items()),
        example=Example(_FUNDS_EXAMPLE, 100, at=(5, 2)),
        source=f"{ARTICLE} 82",
    ),
)
