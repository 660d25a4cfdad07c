"""Figures under both regimes: `<key>_2015`, `<key>_2027`, and `<key>` under the one chosen."""

from collections.abc import Iterable, Mapping

from xlec.books.kit import MONEY, TEXT, Book, Column, Formula, Table
from xlec.core.regimes.names import REGIMES

MARKET_RISKS = {
    "scr_interest_up": "Rates up",
    "scr_interest_down": "Rates down",
    "scr_equity": "Equity",
    "scr_property": "Property",
    "scr_spread": "Spread",
    "scr_concentration": "Concentration",
    "scr_currency": "Exchange rates",
}
# These four lists are in the order of their matrices.
LIFE_RISKS = {
    "scr_mortality": "Mortality risk",
    "scr_longevity": "Longevity risk",
    "scr_disability": "Disability risk",
    "scr_expense": "Life expense risk",
    "scr_revision": "Revision risk",
    "scr_life_lapse": "Life lapse risk",
    "scr_life_catastrophe": "Life catastrophe",
}
HEALTH_RISKS = {
    "scr_nslt": "Health not run like life",
    "scr_slt": "Health run like life",
    "scr_health_catastrophe": "Health catastrophes",
}
NON_LIFE_RISKS = {
    "scr_premium_reserve": "Premium and reserve",
    "scr_non_life_catastrophe": "Non-life catastrophe",
    "scr_non_life_lapse": "Non-life lapse risk",
}
MODULES = {
    "scr_market": "Market risk",
    "scr_default": "Counterparty default risk",
    "scr_life": "Life underwriting risk",
    "scr_health": "Health underwriting risk",
    "scr_non_life": "Non-life underwriting risk",
}
NET_MODULES = {
    "net_market": "Market, net of benefits",
    "net_default": "Default, net of benefits",
    "net_life": "Life, net of benefits",
    "net_health": "Health, net of benefits",
}
TYPED = {
    **MARKET_RISKS,
    **LIFE_RISKS,
    **HEALTH_RISKS,
    **NON_LIFE_RISKS,
    **MODULES,
    **NET_MODULES,
    "scr_operational": "Operational risk",
    "adjustment_tp": "Loss absorbed by provisions",
    "adjustment_dt": "Loss absorbed by deferred taxes",
    "company_mcr": "Minimum capital requirement",
    "margin_non_life": "Risk margin, non-life",
    "margin_life": "Risk margin, life",
}
LABELS = {
    **TYPED,
    "net_non_life": "Non-life, net of benefits",
    "basic_scr": "Basic SCR",
    "company_scr": "Solvency capital requirement",
    "unhedged_non_life": "Capital to run off, non-life",
    "unhedged_life": "Capital to run off, life",
    "projected_margin": "Margin on the life charges alone",
    "total_liabilities": "Total liabilities",
    "excess_of_assets": "Excess of assets over liabilities",
    "tier1": "Unrestricted tier 1",
    "eligible_own_funds": "Eligible own funds",
    "eligible_for_mcr": "Own funds eligible for the MCR",
    "solvency_ratio": "Solvency ratio",
    "mcr_ratio": "Cover of the MCR",
}


def typed_name(key: str) -> str:
    return f"typed_{key.removeprefix('scr_').removeprefix('company_')}"


def untyped(*names: str) -> str:
    """A condition: none of these charges is typed."""
    return f"COUNT({','.join(map(typed_name, names))})=0"


def or_else(cell: str, otherwise: str) -> str:
    """Text in the cell is an error, not a 0."""
    return f"IF(ISBLANK({cell}),{otherwise},{cell}+0)"


def span(keys: Mapping[str, str]) -> str:
    """The range of those rows, for a formula of a ledger."""
    first, *_, last = keys
    return f"{first}_{{r}}:{last}_{{r}}"


def under(regime: str, formulas: Iterable[str]) -> list[Formula]:
    return [Formula("=" + formula.replace("{r}", regime)) for formula in formulas]


def ledger(book: Book, name: str, formulas: Mapping[str, str], look: str = MONEY) -> Table:
    """In a formula, `{r}` stands for the regime. A typed figure replaces its row's."""
    used = {k: or_else(typed_name(k), x) if k in TYPED else x for k, x in formulas.items()}
    first, second = REGIMES
    chosen = [Formula(f'=IF(regime&""="{second}",{k}_{second},{k}_{first})') for k in used]
    typed = f'=IF(ISBLANK({{}}),"",{book.quote("Typed")})'
    columns = [
        Column("label", "Figure", TEXT, [LABELS[key] for key in used], translate=True, span=2),
        *(
            Column(
                f"under_{regime}",
                regime,
                look,
                under(regime, used.values()),
                names=[f"{key}_{regime}" for key in used],
            )
            for regime in REGIMES
        ),
        Column("chosen", "Chosen", look, chosen, names=list(used)),
        Column(
            "source",
            "",
            TEXT,
            [Formula(typed.format(typed_name(k))) if k in TYPED else None for k in used],
        ),
    ]
    return Table(name, columns)
