"""What no file holds: the rest of the balance sheet, own funds, tax, and any typed charge."""

from dataclasses import replace

from xlec.books.company.ledger import TYPED, typed_name
from xlec.books.company.parts import Parts
from xlec.books.kit import (
    AMOUNT,
    PERCENT,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Help,
    Input,
    Table,
    Verbatim,
    at_least,
    between,
)
from xlec.books.kit.choices import Choices
from xlec.books.kit.parameters import regime_input
from xlec.books.modules.non_life_formula.labels import SEGMENTS

SEGMENT_CHOICES = Choices("segment_words", SEGMENTS)

_ASSETS, _OWN_FUNDS = "Assets that the files do not hold", "Own funds"
_LIABILITIES = "Liabilities that the files do not hold"
# By heading: each cell's name, label and note. A blank is 0, unless its note says otherwise.
AMOUNTS = {
    _ASSETS: (
        ("receivables", "Receivables", "From policyholders and intermediaries."),
        ("receivables_overdue", "Intermediaries, over three months due", "Not among the above."),
        ("recoverable_life", "Life recoverables", "The life files are net of reinsurance."),
        ("intangible_assets", "Intangible assets", ""),
        ("deferred_tax_assets", "Deferred tax assets", ""),
        ("other_assets", "Other assets", "They are in no charge, unless you type it."),
    ),
    "Life reinsurance": (
        (
            "life_ceded_scr",
            "Life capital that reinsurance saves",
            "The life and SLT health charges without it, less those with it.",
        ),
    ),
    _LIABILITIES: (
        ("other_non_life_provisions", "Other non-life best estimates", ""),
        ("other_life_provisions", "Other life best estimates", ""),
        ("unit_linked_provisions", "Unit-linked best estimate", "Empty takes its assets' value."),
        ("deferred_tax_liabilities", "Deferred tax liabilities", ""),
        ("other_liabilities", "Other liabilities", ""),
    ),
    _OWN_FUNDS: (
        ("subordinated_tier1", "Subordinated debt, restricted tier 1", ""),
        ("subordinated_tier2", "Subordinated debt, tier 2", ""),
        ("subordinated_tier3", "Subordinated debt, tier 3", ""),
        ("foreseeable_dividends", "Foreseeable dividends", ""),
        ("ancillary_tier2", "Ancillary own funds, tier 2", ""),
        ("ancillary_tier3", "Ancillary own funds, tier 3", ""),
    ),
    "With-profit business, among the life best estimates": (
        ("guaranteed_benefits", "Guaranteed benefits", ""),
        ("discretionary_benefits", "Future discretionary benefits", ""),
        ("other_capital_at_risk", "Capital at risk outside the life files", ""),
    ),
    "Gross earned premiums, for operational risk": (
        ("earned_life", "Life, last 12 months", "With unit-linked. Empty takes next year's."),
        ("prior_life", "Life, the 12 months before", "Empty assumes no growth."),
        ("earned_unit_linked", "Unit-linked, last 12 months", ""),
        ("prior_unit_linked", "Unit-linked, the 12 months before", "Empty assumes no growth."),
        ("prior_non_life", "Non-life, the 12 months before", "Empty assumes no growth."),
        ("unit_linked_expenses", "Unit-linked expenses, last 12 months", ""),
    ),
}
# What the files' assets should outweigh, when both are in one unit.
BALANCES = [
    name
    for heading in (_ASSETS, _LIABILITIES, _OWN_FUNDS)
    for name, *_ in AMOUNTS[heading]
    if name != "recoverable_life" and not name.endswith("provisions")
]


def _amount(name: str, label: str, note: str = "") -> Input:
    return Input(name, label, None, AMOUNT, note, at_least(0))


def add_inputs(book: Book, parts: Parts) -> None:
    _add_lines(book, parts)
    for heading, cells in AMOUNTS.items():
        book.inputs.add(Heading(heading), *(_amount(*cell) for cell in cells))
    if "regime" not in book.areas():
        day = book.valuation_date
        book.parameters.add(Heading("For every risk"), regime_input(day))
    book.parameters.add(
        Heading("Tax relief"),
        Input("tax_rate", "Tax rate", None, PERCENT, "Empty takes no relief.", between(0, 0.6)),
        _amount(
            "tax_justified",
            "Relief shown beyond the net deferred tax liability",
            "Tax that a loss would reclaim, or that probable profits would bear.",
        ),
        Heading("The SCR and the MCR"),
        _amount("add_on", "Capital add-on"),
        _amount("floor_non_life", "Absolute floor, non-life", "Empty takes €2.7 or €4 million."),
        _amount("floor_life", "Absolute floor, life", "Empty takes €4 million."),
        Input(
            "settlement_years",
            "Mean term of non-life provisions with no triangle",
            1.5,
            AMOUNT,
            "In years. It sets their cash flows and their run-off.",
            between(0.5, 10),
        ),
        Heading("Typed figures"),
        Help("Each replaces what is computed, under both regimes. Results lists them.", "note"),
        *(_typed(key, label) for key, label in TYPED.items()),
    )


def _typed(key: str, label: str) -> Input:
    cell = _amount(typed_name(key), label)
    if key.startswith("adjustment"):
        return replace(cell, note="Negative, as it is reported.", rule=between(-1e300, 0))
    return cell


def _add_lines(book: Book, parts: Parts) -> None:
    if not (parts.triangles or parts.listed):
        return
    rule = SEGMENT_CHOICES.offer(book)
    book.inputs.base_widths = (140, 200, *[90] * 7)  # room for a segment's name

    def segments(codes: list[str]) -> Column:
        words = [SEGMENTS[code] for code in codes]
        return Column("segment", "Segment", TEXT, words, input=True, rule=rule, translate=True)

    if parts.triangles:
        prefixes, terms = zip(*parts.triangles, strict=True)
        columns = [
            Column("name", "Line", TEXT, [Formula(f'={x}_name&""') for x in prefixes]),
            segments([each.segment for each in terms]),
            Column("region", "Region", TEXT, [each.region for each in terms], input=True),
            Column(
                "ceded", "Ceded", PERCENT, [x.ceded for x in terms], input=True, rule=between(0, 1)
            ),
        ]
        book.inputs.add(
            Heading("The triangles' lines"),
            Help(
                "Their best estimates join these segments, so leave them out of the segments' "
                "own claims provisions. Ceded is the reinsurers' share: 0 for a net triangle.",
                "note",
            ),
            Table("lines", columns, fixed=True),
        )
    if parts.listed:
        columns = [
            Column("name", "Line", TEXT, [Verbatim(name) for name, _ in parts.listed]),
            segments([terms.segment for _, terms in parts.listed]),
        ]
        book.inputs.add(
            Heading("The claims' lines"),
            Help(
                "Economic capital takes these segments' premium risk from the claims, and any "
                "other's from the standard formula.",
                "note",
            ),
            Table("listed", columns, fixed=True),
        )
