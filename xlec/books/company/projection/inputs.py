"""The plan, its stresses, the appetite and the carriers."""

from xlec.books.company.inputs import SEGMENT_CHOICES
from xlec.books.company.parts import LIFE, MARKET, NON_LIFE, Parts
from xlec.books.company.projection.labels import CARRIERS, CHARGES, STRESS_ROWS, YEARS
from xlec.books.kit import (
    AMOUNT,
    ANYTHING,
    COUNT,
    PERCENT,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Input,
    Phrase,
    Table,
    Words,
    at_least,
    between,
    whole,
)
from xlec.books.kit.rules import HUGE, Rule, default_rule
from xlec.books.kit.sheet import Role
from xlec.core.orsa.carriers import COMPUTED, USUAL
from xlec.core.orsa.opening import PARTS
from xlec.core.orsa.plan import LONGEST_PLAN, PLAN_BOUNDS, STRESS_BOUNDS

_PLAN = {
    "premiums": "Net earned premiums",
    "loss_ratio": "Loss ratio",
    "expense_ratio": "Expense ratio",
    "unpaid_share": "Claims unpaid at the year's end",
    "life_new": "New life business",
    "life_value": "Value of new life business",
    "bond_return": "Return on bonds and cash",
    "equity_return": "Return on equities",
    "property_return": "Return on property",
    "other_costs": "Other costs and interest",
    "tax_rate": "Tax rate",
    "dividends": "Dividends",
    "dividend_stop": "No dividend below a ratio of",
    "capital": "New capital",
}
_STRESS = {
    "equities": "Equities",
    "property": "Property",
    "spreads": "Credit spreads",
    "rates": "Interest rates",
    "reserves": "Claims provisions",
    "catastrophe": "Share of the catastrophe charge lost",
    "life": "Share of the life charges lost",
    "loss": "Any other loss",
    "premiums": "Premiums",
    "loss_ratio": "Loss ratio",
}
# Illustrative, and each offered only to a company that has what it moves.
_USUAL = (
    (MARKET, "Markets fall", {"equities": -0.35, "property": -0.2, "spreads": 0.015}),
    (MARKET, "Interest rates rise", {"rates": 0.01}),
    (MARKET, "Interest rates fall", {"rates": -0.01}),
    (NON_LIFE, "Claims cost more", {"reserves": 0.1, "loss_ratio": 0.05, "years": 3}),
    (NON_LIFE, "A catastrophe", {"catastrophe": 1.0}),
    (NON_LIFE, "Faster growth", {"premiums": 0.25, "loss_ratio": 0.02, "years": YEARS + 1}),
    (LIFE, "Poor life experience", {"life": 0.5}),
)
_GROWTH_ROWS = 6
_RATIO = between(0.5, 10)


def has_usual_stresses(parts: Parts) -> bool:
    return any(parts.has(module) for module, *_ in _USUAL)


def add_plan(book: Book, parts: Parts) -> None:
    sheet = book.sheet("Plan", (120, *[96] * len(_PLAN)))
    sheet.role = Role.INPUTS
    years = Column("year", "Year", "0", range(1, YEARS + 1))
    sheet.add(
        Heading("The business plan"),
        Help(
            "Each year is twelve months from the valuation date. A blank repeats the year above, "
            "but for new capital. Premiums and their ratios are for non-life and NSLT health, net "
            "of reinsurance and not discounted. New life business is a share of today's book, and "
            "its value is before the risk margin and tax.",
            "note",
        ),
        Help(
            "Where a whole column is blank, a return is the risk-free rate, tax is as on "
            "Parameters, and the share of claims unpaid keeps today's provisions level.",
            "note",
        ),
        Table(
            "plan",
            [years, *(_column(key, _PLAN[key], *PLAN_BOUNDS[key]) for key in PLAN_BOUNDS)],
            fixed=True,
        ),
    )
    if parts.has(NON_LIFE):
        sheet.add(
            Heading("The mix of segments"),
            Help("Premiums keep next year's mix, but for the segments listed here.", "note"),
            _growth(book),
        )


def add_settings(book: Book, parts: Parts) -> None:
    """What outlasts one date's plan."""
    sheet = book.sheet("Plan settings", (170, *[96] * (len(_STRESS) + 2)))
    sheet.role = Role.PARAMETERS
    rule = CARRIERS.offer(book)
    sheet.add(
        Heading("Risk appetite"),
        Input("appetite_ratio", "Solvency ratio aimed at", None, "0%", rule=_RATIO),
        Input("appetite_floor", "Lowest ratio tolerated", None, "0%", rule=_RATIO),
        Heading("Stresses"),
        Help(
            "Each strikes at the end of its year, and a fall is negative. Spreads, rates and the "
            "loss ratio move by points. The changes in premiums and the loss ratio hold from the "
            "start of that year, for the years given. A blank year is 1.",
            "note",
        ),
        _stresses(parts),
        Heading("The carrier of each charge"),
        Help(
            "A charge keeps its proportion to its carrier. Left blank, it is computed again at "
            "each date where xlec can, and otherwise takes its usual carrier. A module's own "
            "carrier replaces those of its parts.",
            "note",
        ),
        *(
            Input(f"carrier_{x}", label, None, TEXT, _usual(x), rule)
            for x, label in CHARGES.items()
        ),
    )


def _usual(charge: str) -> Words:
    if PARTS.get(charge):
        return "If blank, it follows its parts."
    usual = Phrase(str(CARRIERS.labels[USUAL[charge][0]]))
    if charge in COMPUTED:
        return Phrase("If blank, it is computed. Usual carrier: {carrier}.", carrier=usual)
    return Phrase("Usual carrier: {carrier}.", carrier=usual)


def _column(key: str, label: str, least: float, most: float, values: object = ()) -> Column:
    if most < HUGE:
        return Column(key, label, PERCENT, values, input=True, rule=between(least, most))
    rule: Rule = at_least(0) if least == 0 else default_rule(AMOUNT)
    return Column(key, label, AMOUNT, values, input=True, rule=rule)


def _stresses(parts: Parts) -> Table:
    usual = {name: {"year": 1, **moves} for module, name, moves in _USUAL if parts.has(module)}

    def cells(key: str) -> list[float | None]:
        return [moves.get(key) for moves in usual.values()]

    columns = [
        Column("name", "Stress", TEXT, list(usual), input=True, rule=ANYTHING, translate=True),
        Column("year", "Year", COUNT, cells("year"), input=True, rule=whole(1, YEARS)),
        *(_column(key, _STRESS[key], *STRESS_BOUNDS[key], cells(key)) for key in STRESS_BOUNDS),
        Column("years", "Years", COUNT, cells("years"), input=True, rule=whole(1, LONGEST_PLAN)),
    ]
    return Table("plan_stresses", columns, STRESS_ROWS)


def _growth(book: Book) -> Table:
    rule = SEGMENT_CHOICES.offer(book)
    columns = [
        Column("segment", "Segment", TEXT, input=True, rule=rule),
        _column("growth", "Yearly growth beyond the others'", -0.99, 1),
    ]
    return Table("plan_mix", columns, _GROWTH_ROWS)
