"""The balance sheet in the rows of S.02.01, and own funds in those of S.23.01."""

from xlec.books.company.ledger import ledger
from xlec.books.company.parts import MARKET, Parts
from xlec.books.company.provisions import in_classes
from xlec.books.company.statements import Row, statement
from xlec.books.kit import MONEY, TEXT, Book, Call, Column, Formula, Heading, Spill, Table, Value
from xlec.books.modules.market_risk.labels import CLASSES

RATIO, FINE_RATIO = "0%", "0.0%"  # a headline of 99.6% must not read 100%
SUBORDINATED = "subordinated_tier1+subordinated_tier2+subordinated_tier3"
_NET_TAX_ASSETS = "MAX(deferred_tax_assets-deferred_tax_liabilities,0)"
_EQUITIES = [name for name in CLASSES if name.startswith("equity")]
_NOT_BONDS = {
    "R0080": ("Property", ["property"]),
    "R0100": ("Equities", _EQUITIES),
    "R0180": ("Investment funds", ["fund", "fund_typed"]),
    "R0190": ("Derivatives, net", ["derivative"]),
    "R0210": ("Other investments", ["other"]),
    "R0220": ("Assets for unit-linked contracts", ["unit_linked"]),
    "R0230": ("Mortgages", ["mortgage"]),
    "R0410": ("Cash at bank", ["cash"]),
}
_TIERS = {
    "tier1_restricted": "subordinated_tier1",
    "tier2": "subordinated_tier2",
    "tier3": "tier3",
    "ancillary_tier2": "ancillary_tier2",
    "ancillary_tier3": "ancillary_tier3",
}


def _liabilities(suffix: str) -> list[Row]:
    return [
        ("R0540, R0580", "Non-life best estimate, gross", "bel_non_life"),
        ("R0550, R0590", "Risk margin, non-life", f"margin_non_life{suffix}"),
        ("R0630, R0670", "Life best estimate, gross", "bel_life"),
        ("R0640, R0680", "Risk margin, life", f"margin_life{suffix}"),
        ("R0690", "Unit-linked best estimate", "bel_unit_linked"),
        ("R0780", "Deferred tax liabilities", "deferred_tax_liabilities+0"),
        ("R0850", "Subordinated debt", SUBORDINATED),
        ("R0880", "Other liabilities", "other_liabilities+0"),
    ]


def _eligible(function: str, target: str, suffix: str) -> Call:
    requirement, tier1 = f"company_{target}{suffix}", f"tier1{suffix}"
    return Call(function, target=f'"{target}"', requirement=requirement, tier1=tier1, **_TIERS)


def add_balance_sheet(book: Book, parts: Parts) -> None:
    apart = {name for _, classes in _NOT_BONDS.values() for name in classes}
    listed = {**_NOT_BONDS, "R0130": ("Bonds and loans", [x for x in CLASSES if x not in apart])}
    assets: list[Row] = [
        ("R0030", "Intangible assets", "intangible_assets+0"),
        ("R0040", "Deferred tax assets", "deferred_tax_assets+0"),
        ("R0270", "Recoverables", "ceded_non_life+recoverable_life"),
        ("R0360", "Receivables", "receivables+receivables_overdue"),
        ("R0420", "Other assets", "other_assets+0"),
        *((code, label, in_classes(parts, *names)) for code, (label, names) in listed.items()),
    ]
    book.sheet("Balance sheet").add(
        Heading("Assets, S.02.01 in summary"),
        statement(
            "s02_assets", sorted(assets), ("R0500", "Total assets", "SUM(s02_assets_amount)")
        ),
        Heading("Liabilities"),
        statement(
            "s02_owed", _liabilities(""), ("R0900", "Total liabilities", "total_liabilities")
        ),
        statement(
            "s02_excess", [("R1000", "Excess of assets over liabilities", "excess_of_assets")]
        ),
    )
    funds = {
        "total_liabilities": "+".join(formula for *_, formula in _liabilities("_{r}")),
        "excess_of_assets": "total_assets-total_liabilities_{r}",
        "tier1": f"excess_of_assets_{{r}}-foreseeable_dividends-{_NET_TAX_ASSETS}",
        "eligible_own_funds": _eligible("SF_ELIGIBLE_FUNDS", "scr", "_{r}"),
        "eligible_for_mcr": _eligible("SF_ELIGIBLE_FUNDS", "mcr", "_{r}"),
    }
    ratios = {
        "solvency_ratio": "eligible_own_funds_{r}/company_scr_{r}",
        "mcr_ratio": "eligible_for_mcr_{r}/company_mcr_{r}",
    }
    book.workings.add(
        Heading("Own funds"),
        Value("total_assets", "Total assets", "=s02_assets_amount_total", MONEY),
        Value("tier3", "Tier 3", f"=subordinated_tier3+{_NET_TAX_ASSETS}", MONEY),
        ledger(book, "funds", funds),
        ledger(book, "ratios", ratios, FINE_RATIO),
    )
    _add_own_funds(book)
    if parts.has(MARKET):
        others = "+".join(formula for *_, formula in assets[:5])
        book.check(
            "Every listed asset is on the balance sheet",
            f"ABS(total_assets-({others})-market_asset_total)<=1E-9*ABS(total_assets)",
        )


def _add_own_funds(book: Book) -> None:
    def eligible(target: str) -> list[str]:
        columns = [Column("part", "Name", TEXT), Column("amount", "Amount", MONEY)]
        formula = _eligible("SF_ELIGIBLE_FUNDS_TABLE", target, "").formula
        book.chart_data("Own funds", Spill(f"for_{target}", formula, columns, 7, own_header=True))
        return [f"INDEX(for_{target}_amount,{row})" for row in range(1, 5)]

    debt = SUBORDINATED.split("+")
    rows = [
        ("R0010, R0130", "Capital and reconciliation reserve", ["tier1", None, None, None]),
        ("R0140", "Subordinated debt", [None, *debt]),
        ("R0160", "Net deferred tax assets", [None, None, None, _NET_TAX_ASSETS]),
        ("R0290", "Basic own funds", ["tier1", *debt[:2], "tier3"]),
        ("R0400", "Ancillary own funds", [None, None, "ancillary_tier2", "ancillary_tier3"]),
        (
            "R0500",
            "Available for the SCR",
            ["tier1", debt[0], f"{debt[1]}+ancillary_tier2", "tier3+ancillary_tier3"],
        ),
        ("R0510", "Available for the MCR", ["tier1", *debt[:2], None]),
        ("R0540", "Eligible for the SCR", eligible("scr")),
        ("R0550", "Eligible for the MCR", eligible("mcr")),
    ]
    codes, labels, tiers = zip(*rows, strict=True)
    headings = ("Unrestricted tier 1", "Restricted tier 1", "Tier 2", "Tier 3")
    columns = [
        Column("label", "Item", TEXT, labels, translate=True, span=2),
        Column("code", "Row", TEXT, codes),
        Column("total", "Total", MONEY, formula="=SUM([@tier0]:[@tier3])"),
        *(
            Column(f"tier{n}", heading, MONEY, [x[n] and Formula(f"={x[n]}+0") for x in tiers])
            for n, heading in enumerate(headings)
        ),
    ]
    requirements: list[Row] = [
        ("R0580", "Solvency capital requirement", "company_scr"),
        ("R0600", "Minimum capital requirement", "company_mcr"),
        ("R0700", "Excess of assets over liabilities", "excess_of_assets"),
        ("R0720", "Foreseeable dividends", "foreseeable_dividends+0"),
    ]
    ratios: list[Row] = [
        ("R0620", "Solvency ratio", "solvency_ratio"),
        ("R0640", "Cover of the MCR", "mcr_ratio"),
    ]
    book.sheet("Own funds").add(
        Heading("Own funds, S.23.01"),
        Table("tiers", columns),
        statement("s23_required", requirements),
        statement("s23_ratios", ratios, look=FINE_RATIO),
    )
