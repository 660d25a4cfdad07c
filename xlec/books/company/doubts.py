"""The company's checks, and whether every exposure is in a charge."""

from xlec.books.company.agreement import warn_of_disagreements
from xlec.books.company.ledger import MARKET_RISKS, untyped
from xlec.books.company.parts import (
    DEFAULT,
    LIFE,
    MARKET,
    NON_LIFE,
    PREMIUM,
    RESERVE,
    TITLES,
    Parts,
)
from xlec.books.company.provisions import in_classes
from xlec.books.company.standard_formula import HAS_LIFE, HAS_NON_LIFE
from xlec.books.kit import Book, Phrase, money_text
from xlec.books.kit.book import CONFIRMER
from xlec.books.kit.parameters import warn_of_regime

_KINDS = {
    "uncharged": "Amounts in no charge",
    "recoverables": "Reinsurers against recoverables",
    "sizes": "Sizes that suggest other units",
    "twice": "Claims provisions beside a triangle",
    "missing": "Premiums or provisions that are missing",
    "repeated": "Segments with equal rows",
    "gain": "A stress that is a gain",
}
_CLAIMS_LAG = 2  # years: the latest are often left out as incomplete
# A figure of each part. A part takes only from those above it.
_FIGURES = (
    (RESERVE, "reserve_total_bel"),
    (NON_LIFE, "non_life_scr+non_life_nslt+non_life_health_catastrophe"),
    (LIFE, "life_risk_underwriting_scr+life_risk_health_slt_scr"),
    (MARKET, "market_market_scr"),
    (DEFAULT, "default_default_scr"),
)


def add_doubts(book: Book, parts: Parts) -> None:
    _name_the_part_in_error(book, parts)
    warn_of_regime(book, "regime")
    _add_checks(book, parts)
    _warn_of_exposures(book, parts)
    _warn_of_life(book, parts)
    warn_of_disagreements(book, parts)
    _warn_of_dates(book, parts)
    no_floor = (
        f"OR(AND({HAS_LIFE},ISBLANK(floor_life)),AND({HAS_NON_LIFE},ISBLANK(floor_non_life)))"
    )
    book.warn(
        "The MCR has no absolute floor, since the currency is not the euro. Type it on Parameters.",
        f'IFERROR(AND(UPPER(TRIM(currency))<>"EUR",ISBLANK(typed_mcr),{no_floor}),FALSE)',
    )
    book.warn(
        "Own funds do not cover the SCR or the MCR.",
        "IFERROR(MIN(solvency_ratio,mcr_ratio)<1,FALSE)",
    )
    if parts.has(NON_LIFE):
        book.warn_of_illustrative(
            "Over a third of the non-life provisions have no triangle, and are paid over an "
            "illustrative term. Set it on Parameters.",
            "settlement_years",
            when="IFERROR(bel_untriangled>(bel_non_life-ceded_non_life)/3,FALSE)",
        )
    book.offer_to_accept(_KINDS)


def _name_the_part_in_error(book: Book, parts: Parts) -> None:
    """One error fails most checks, and they do not show where it started."""
    first = '""'
    for module, figure in reversed(_FIGURES):
        if parts.has(module):
            first = f"IF(ISERROR({figure}),{book.quote(TITLES[module.name])},{first})"
    words = "There is no solvency ratio. The error starts in this part: {part}. See its Results."
    book.warn(book.filled_in(words, part=first), f'AND(ISERROR(solvency_ratio),{first}<>"")')


def _add_checks(book: Book, parts: Parts) -> None:
    book.check("The regime is 2015 or 2027", 'OR(regime&""="2015",regime&""="2027")')
    book.check("There are assets, and an SCR", "total_assets>0,company_scr>0")
    for module, side, words in (
        (LIFE, "life", "Life risk has a risk margin, computed or typed"),
        (NON_LIFE, "non_life", "Non-life risk has a risk margin, computed or typed"),
    ):
        needs = "scr_life+scr_slt" if module is LIFE else "scr_non_life+scr_nslt"
        book.check(words, f"OR({needs}=0,margin_{side}>0,ISNUMBER(typed_margin_{side}))")
    volumes = (
        "OR(scr_non_life+scr_nslt=0,SUM(mcr_segments)>0),OR(scr_life+scr_slt=0,SUM(mcr_life)<>0)"
    )
    book.check("The MCR has its volumes, or is typed", f"OR(ISNUMBER(typed_mcr),AND({volumes}))")
    book.check(
        "Operational risk has its premiums, or is typed",
        "OR(ISNUMBER(typed_operational),scr_non_life+scr_nslt=0,INDEX(operations_earned,3)>0)",
    )
    book.check(
        "With-profit benefits are among the life best estimates",
        "guaranteed_benefits+discretionary_benefits<=MAX(bel_life,0)*(1+1E-9)",
    )
    if parts.has(MARKET):
        cash = 'SUMIFS(market_valued_value,market_valued_class,"cash",market_valued_value,">0")'
        book.check(
            "All cash at bank is in the default charge",
            f"ABS(SUM(default_banks_cash)-{cash})<=1E-9*market_asset_total",
        )
    if parts.has(RESERVE):
        book.check(
            "The triangles' best estimates are all in their segments",
            "ABS(SUM(linked_reserves_net,linked_reserves_ceded)-reserve_total_bel)"
            "<=1E-9*ABS(reserve_total_bel)",
        )


def _warn_of_exposures(book: Book, parts: Parts) -> None:
    market = untyped("market", *(key.removeprefix("scr_") for key in MARKET_RISKS))
    interest = untyped("market", "interest_up", "interest_down")
    provisions = "ABS(bel_life)+ABS(bel_non_life)"
    outside = parts.of(MARKET, "other_life_provisions+other_non_life_provisions", provisions)
    exposures = (
        (
            "other_assets+0",
            market,
            "Other assets of {amount} are in no charge. List them among the assets, or type their "
            "charge.",
        ),
        (
            outside,
            interest,
            "Best estimates of {amount} have no cash flows, so they are not in interest-rate "
            "risk. Give those, or type the charge.",
        ),
        (
            "other_life_provisions+bel_other_flows+bel_unit_linked",
            untyped("life", "mortality", "longevity", "expense", "life_lapse"),
            "Life best estimates of {amount} are in no underwriting charge. Give their stressed "
            "cash flows, or type the charges.",
        ),
        (
            "other_non_life_provisions+0",
            untyped("non_life", "premium_reserve", "nslt", "health"),
            "Non-life best estimates of {amount} are in no underwriting charge. Give them by "
            "segment, or type the charge.",
        ),
        (
            parts.of(DEFAULT, "0", "receivables+receivables_overdue"),
            untyped("default"),
            "Receivables of {amount} are in no charge. Give the assets or the reinsurers, or type "
            "the default charge.",
        ),
        (
            f"MAX({in_classes(parts, 'derivative')},0)",
            untyped("default"),
            "Derivatives of {amount} are in no default charge. Type the whole of that charge.",
        ),
    )
    for amount, is_untyped, words in exposures:
        text = book.filled_in(words, amount=money_text(f"({amount})"))
        book.warn(
            text, f"IFERROR(AND(ABS({amount})>1E-6*total_assets,{is_untyped}),FALSE)", "uncharged"
        )
    if parts.has(MARKET):
        in_default = 'SUMPRODUCT(COUNTIF(market_assets_rating,{"D","SD","RD"}))>0'
        book.warn(
            "An asset is rated as in default. From 2027 a defaulted loan is charged in default "
            "risk, at 36% or more. If it is a loan, type the default charge.",
            f'AND(regime&""="2027",{in_default},ISBLANK(typed_default))',
            "uncharged",
        )
    book.warn(
        "With-profit benefits absorb no market loss here, which overstates the SCR. Type the net "
        "market charge.",
        f"AND(N(discretionary_benefits)>0,{untyped('net_market', 'adjustment_tp')})",
        "uncharged",
    )


def _warn_of_life(book: Book, parts: Parts) -> None:
    book.warn(
        "Some life business has no model points, so its premiums are not in operational risk. "
        "Type the life premiums earned on Inputs.",
        f"IFERROR(AND({HAS_LIFE},ISBLANK(earned_life),ISBLANK(typed_operational),"
        f"{parts.of(LIFE, 'life_risk_flow_rows', '1')}+other_life_provisions+ABS(bel_other_flows)>0"
        "),FALSE)",
        "uncharged",
    )
    book.warn(
        "There are life recoverables, but the default charge lacks the capital that life "
        "reinsurance saves. Type it on Inputs.",
        "AND(N(recoverable_life)>0,ISBLANK(life_ceded_scr),ISBLANK(typed_default))",
        "recoverables",
    )
    book.warn(
        "Some charges are lower net of benefits, but no future discretionary benefits are given, "
        "so the SCR takes no credit. Type them on Inputs.",
        "IFERROR(AND(ISBLANK(discretionary_benefits),ISBLANK(typed_adjustment_tp),"
        "SUM(net_market:net_non_life)<(1-1E-9)*SUM(scr_market:scr_non_life)),FALSE)",
    )


def _warn_of_dates(book: Book, parts: Parts) -> None:
    """The readers see to the dates of the assets, the curves, the histories and dated triangles."""
    unconfirmed = book.is_blank(CONFIRMER)
    if parts.undated:
        words = Phrase(
            "The origins of {lines} are not years or dates, so nothing shows that they end at the "
            "company's date. Label them with their years.",
            lines=", ".join(parts.undated),
        )
        book.warn(words, unconfirmed)
    if parts.has(PREMIUM):
        last, year = "MAX(premium_risk_claims_year)", "YEAR(valuation_date)"
        apart = f"OR({last}>{year},{last}<{year}-{_CLAIMS_LAG})"
        book.warn(
            book.filled_in(
                "The claims end in {last}, but the company's date is in {year}. Give the listing "
                "as it stood then.",
                last=last,
                year=year,
            ),
            f"IFERROR(AND(ISNUMBER(valuation_date),{last}>1900,{apart},{unconfirmed}),FALSE)",
        )
