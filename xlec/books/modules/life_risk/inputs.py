"""The Inputs and Parameters sheets."""

from collections.abc import Mapping
from dataclasses import asdict

from xlec.books.curves import add_curves
from xlec.books.kit import (
    AMOUNT,
    COUNT,
    PERCENT,
    SHARE,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Input,
    Paragraph,
    Sentence,
    Table,
    Value,
    at_least,
    between,
    whole,
)
from xlec.books.kit.parameters import COST_OF_CAPITAL, audit_regime, regime_input
from xlec.books.kit.rules import Rule
from xlec.books.modules.life_risk.labels import CARRIER_WORDS, CHARGES
from xlec.books.modules.life_risk.sources import Columns, Sources
from xlec.books.mortality import mortality_range
from xlec.core import limits
from xlec.core.life.policies import DEFAULTS
from xlec.core.life.stressed_flows import LABELS
from xlec.core.margins.groups import DEFAULT_RA_CONFIDENCE
from xlec.core.regimes.life import HEALTH, SCENARIOS, STANDARD

_SPARE_ROWS, _LAPSE_YEARS = 500, 10
_LONGEST = limits.PROJECTION_YEARS

_Look = tuple[str, Rule | None]
_WORDS: _Look = (TEXT, None)
_YEARS: _Look = ("0", whole(0, _LONGEST))
_AMOUNT: _Look = (AMOUNT, at_least(0))
_FLOW: _Look = (COUNT, None)
_FLAG: _Look = ("0", whole(0, 1))
# A function reads these tables by their headers, so each label is a heading that it knows.
_POLICIES = {
    "product": ("Product", _WORDS),
    "group": ("Group", _WORDS),
    "age": ("Age", _YEARS),
    "sex": ("Sex", _WORDS),
    "count": ("Policies", ("#,##0.0", at_least(0))),
    "term": ("Remaining term", ("0", whole(1, _LONGEST))),
    "premium": ("Annual premium", _AMOUNT),
    "death_benefit": ("Death benefit", _AMOUNT),
    "maturity_benefit": ("Maturity benefit", _AMOUNT),
    "annuity": ("Annual annuity", _AMOUNT),
    "surrender_value": ("Surrender value", _AMOUNT),
    "expense": ("Annual expense", _AMOUNT),
    "years_in_force": ("Years in force", _YEARS),
    "premium_term": ("Premium term", _YEARS),
    "deferral": ("Deferral", _YEARS),
    "escalation": ("Escalation", (PERCENT, None)),
    "index_linked": ("Index-linked", _FLAG),
    "final_death_benefit": ("Final death benefit", _AMOUNT),
    "final_surrender_value": ("Final surrender value", _AMOUNT),
    "lapse": ("Lapse rate", (PERCENT, SHARE)),
    "mortality_factor": ("Mortality factor", ("0.00", at_least(0))),
    "group_pension": ("Group pension", _FLAG),
}
_FLOWS = {
    "product": ("Product", _WORDS),
    "group": ("Group", _WORDS),
    "policy": ("Policy", _WORDS),
    "module": ("Module", _WORDS),
    "basis": ("Gross or net", _WORDS),
    "time": ("Time", ("0.00", between(0, _LONGEST))),
    "base": ("Best estimate", _FLOW),
    **{scenario: (CHARGES[scenario], _FLOW) for scenario in SCENARIOS},
    "medical_up": ("Medical up", _FLOW),
    "medical_down": ("Medical down", _FLOW),
    "carrier": ("Carrier", _FLOW),
    "capital_at_risk": ("Capital at risk", _FLOW),
}
_STRESSES = {
    "mortality": "Rise in death rates",
    "longevity": "Fall in death rates",
    "expense": "Rise in expenses",
    "expense_inflation": "Added to their inflation",
    "lapse_up": "Rise in lapse rates",
    "lapse_down": "Fall in lapse rates",
    "lapse_down_limit": "Largest fall, in points",
    "lapse_mass": "Mass lapse",
    "lapse_mass_group": "Mass lapse, group pensions",
    "catastrophe": "Added to next year's deaths",
}


def add_inputs(book: Book, sources: Sources) -> None:
    sheet = book.inputs
    sheet.add(
        Sentence("=trouble", lines=2),
        Heading("The book"),
        Value("policy_rows", "Model points", "=COUNTA(policies_age)", COUNT),
        Value("flow_rows", "Stressed cash flows", "=COUNTA(flows_time)", COUNT),
        Paragraph(
            "Model points: amounts are per policy and year, and periods are whole years from the "
            "valuation date. A blank term is for life, a blank number of policies is 1, and a "
            "blank group is the product. M is always male. Yes is 1. Final values are those at "
            "the end of the term, reached in a straight line.",
            "note",
        ),
        Paragraph(
            "Stressed cash flows: outgo less income at each time in years, as expected and after "
            "each stress that applies. A stress counts on each product, or each policy if you "
            "name them, that it makes dearer. The module is life unless you type health. Where "
            "the best estimate is negative, give a carrier, such as the policies in force.",
            "note",
        ),
    )
    points = {**sources.policies, "sex": list(map(book.translate, sources.policies.get("sex", ())))}
    points |= {
        name: [None if x == DEFAULTS[name] and name != "count" else x for x in points[name]]
        for name in DEFAULTS.keys() & points.keys()
    }
    words = {HEALTH: book.translate("health"), LABELS["basis"]: None, LABELS["module"]: None}
    flows = dict(sources.flows)
    flows |= {
        name: [words.get(x, x) for x in flows[name]] for name in {"module", "basis"} & flows.keys()
    }
    note = "One row for each model point."
    sheet.annex("Model points", _table("policies", _POLICIES, points), note=note)
    note = "One row for each product and time."
    sheet.annex("Stressed cash flows", _table("flows", _FLOWS, flows), note=note)
    sheet.annex(
        "Mortality rates",
        mortality_range(book, sources.mortality),
        note="Today's yearly probabilities of death, ending with 1.",
    )
    add_curves(book, sources.curves)


def _table(name: str, layout: Mapping[str, tuple[str, _Look]], values: Columns) -> Table:
    columns = [
        Column(key, label, look, values.get(key, ()), input=True, rule=rule)
        for key, (label, (look, rule)) in layout.items()
    ]
    rows = max(len(column.values) for column in columns) + _SPARE_ROWS
    return Table(name, columns, rows, headed=True)


def add_parameters(book: Book, sources: Sources) -> None:
    years = range(1, max(_LAPSE_YEARS, len(sources.lapses)) + 1)
    lapses = [
        Column("year", "Policy year", "0", years),
        Column("rate", "Lapse rate", PERCENT, sources.lapses, input=True, rule=SHARE),
    ]
    standard = [asdict(STANDARD)[name] for name in _STRESSES]
    stresses = [
        Column("name", "Stress", TEXT, list(_STRESSES.values()), translate=True),
        Column("standard", "Standard formula", PERCENT, standard),
        Column("own", "Your own", PERCENT, input=True, rule=SHARE),
    ]
    book.parameters.add(
        Heading("Assumptions for the model points"),
        Input(
            "inflation",
            "Inflation",
            sources.inflation,
            PERCENT,
            "Of expenses and linked annuities.",
        ),
        Input(
            "improvement",
            "Mortality improvement",
            sources.improvement,
            PERCENT,
            "The yearly fall in death rates from the valuation date.",
            between(-0.1, 0.1),
        ),
        Help("The last lapse rate goes on. A model point starts after its years in force.", "note"),
        Table("lapses", lapses, fixed=True),
        Heading("Risk margin and risk adjustment"),
        regime_input(book.valuation_date),
        COST_OF_CAPITAL,
        Input(
            "ra_level",
            "Confidence level of the risk adjustment",
            DEFAULT_RA_CONFIDENCE,
            PERCENT,
            "For the second measure. The cost of capital sets the first.",
            between(0.5001, 0.999999),
        ),
        CARRIER_WORDS.cell(
            book,
            "carrier",
            "Run-off of the charges",
            "exact",
            "Exact, or in proportion to a carrier.",
        ),
        Heading("Your own stresses, for economic capital"),
        Help("They apply to the model points alone. A blank keeps the standard size.", "note"),
        Table("stresses", stresses, fixed=True),
    )
    audit_regime(book)
    sizes = [
        Column("code", "Name", TEXT, list(_STRESSES)),
        Column("size", "Value", PERCENT, formula=_OWN_SIZE),
    ]
    book.chart_data("Your own stresses, for economic capital", Table("sizes", sizes))


_OWN_SIZE = '=IF(INDEX(stresses_own,[#])="",INDEX(stresses_standard,[#]),INDEX(stresses_own,[#]))'
