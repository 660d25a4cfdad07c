"""The checks, and the warnings about what the figures assume."""

from dataclasses import replace
from functools import partial

from xlec.books.kit import MONEY, Book, Fact, Formula, Verbatim, money_text, near
from xlec.books.kit.book import CONFIRMER
from xlec.books.kit.parameters import warn_of_regime
from xlec.books.modules.market_risk import economic, labels
from xlec.books.modules.market_risk.sources import Sources
from xlec.books.modules.market_risk.workings import IS_2027
from xlec.core.currencies import WITH_NATIONAL_SCALES
from xlec.core.market.assets import SECURITISATIONS

# By the keys of ASSET_DOUBTS: the words, and the kind under which they can be accepted.
_DOUBTS = {
    "no_rating": ("They have no rating, and count as unrated. Type each rating, or NR.", ""),
    "no_frequency": ("Their coupons are taken as yearly. Type the coupons a year.", ""),
    "duration_only": (
        "Only a duration values them, as one payment, so the ladder and large shocks are rough. "
        "Type nominals, coupons and maturities.",
        "terms",
    ),
    "short_duration": (
        "Their durations are short for their maturities, which understates spread risk. If they "
        "float, give them that coupon type and their nominals.",
        "terms",
    ),
    "other_duration": (
        "Their stated durations are far from those to maturity, which are used. If they are "
        "likely to be called, type the call date as the maturity.",
        "terms",
    ),
    "odd_spread": (
        "Their spreads are below -2% or above 10%. Check their values, nominals and coupons.",
        "terms",
    ),
    "no_inflation": ("They are linked to inflation, which is taken as 0. Give it on Inputs.", ""),
    "no_issuer": ("They have no name or issuer, so each counts apart. Type the issuers.", ""),
    "fund": (
        "They are funds that are not looked through, or have no other class, and are charged as "
        "type 2 equity. List their holdings, or type their losses.",
        "scope",
    ),
    "typed": (
        "They are in no charge except through typed losses. Type those on Parameters.",
        "scope",
    ),
    "default_module": (
        "They are cash or mortgages, whose default is in no charge here. Enter them in "
        "counterparty risk.",
        "scope",
    ),
    "unit_linked": (
        "They are unit-linked, and in no charge. The fees that depend on them are not stressed.",
        "scope",
    ),
}
_KINDS = {
    "terms": "Bonds' terms and prices",
    "ratings": "Global ratings",
    "scope": "Assets outside the charges",
    "liabilities": "No liabilities",
    "curves": "The curves' long end",
    "rules": "Rules from one source",
}


def _doubt(key: str, column: str) -> str:
    return f'INDEX(doubts_{column},MATCH("{key}",doubts_kind,0))'


def add_warnings(book: Book, sources: Sources) -> None:
    _warn_of_data(book, sources)
    for key, (words, kind) in _DOUBTS.items():
        if key == "default_module" and not sources.owns_liabilities:
            continue  # the workbook around it charges them
        which = book.filled_in(
            "Assets: {count}, worth {value}, from item {first}. ",
            count=f"FIXED({_doubt(key, 'count')},0)",
            value=money_text(_doubt(key, "value")),
            first=_doubt(key, "first"),
        )
        text = Formula(f"{which}&{book.quote(words)}")
        book.warn(text, f"IFERROR({_doubt(key, 'count')}>0,FALSE)", kind)
    book.warn(
        "There are no liabilities, so the charges for interest and exchange rates are those of "
        "the assets alone. Give the liabilities' cash flows.",
        "COUNT(liabilities_amount,liabilities_real)=0",
        "liabilities",
    )
    book.warn(
        "Some liabilities are real, and their inflation is taken as 0. Give it on Inputs.",
        "IFERROR(SUMPRODUCT(ISNUMBER(liabilities_real)*(liabilities_real<>0),"
        "--(COUNTIFS(currencies_code,"
        'IF(liabilities_currency="",currency,liabilities_currency),currencies_inflation,">-1")=0))'
        ">0,FALSE)",
    )
    book.warn(
        "The symmetric adjustment is empty, so its upper limit is used. Type EIOPA's figure on "
        "Parameters.",
        'IFERROR(AND(symmetric_adjustment="",sf_equity>0),FALSE)',
    )
    _warn_of_national_ratings(book)
    _warn_of_rules(book)
    book.offer_to_accept(_KINDS | economic.KINDS)


def _warn_of_data(book: Book, sources: Sources) -> None:
    if listing := sources.listing:
        # The warnings about blanks follow the table itself.
        lasting = tuple(warning for warning in listing.warnings if warning not in listing.gaps)
        book.record(replace(listing, warnings=lasting), "assets_value")
        book.note(Verbatim(listing.summary))
        total = float(listing.assets.values.sum())
        book.workings.add(Fact("file_total", "The total in the files", total, MONEY))
        book.warn(
            "The assets no longer add up to the total in the files, on Workings. If that is "
            "meant, confirm the data on Parameters.",
            f"AND(ABS(asset_total-file_total)>1E-9*ABS(file_total),{book.is_blank(CONFIRMER)})",
        )
    else:
        words = "The assets are synthetic. Replace them on their sheet."
        book.warn(words, book.unchanged("assets_value"))
        book.warn_of_illustrative(
            "The symmetric adjustment is illustrative. Type EIOPA's figure on Parameters.",
            "symmetric_adjustment",
        )
    if sources.flows and sources.owns_liabilities:
        book.record(sources.flows, "liabilities_amount", "liabilities_real")
    elif sources.liabilities and sources.owns_liabilities:
        words = "The liabilities are synthetic. Replace them on their sheet."
        book.warn(words, book.unchanged("liabilities_amount"))
        words = "The exchange rates and inflation are illustrative. Replace them on Inputs."
        book.warn_of_illustrative(words, "currencies_rate")


def _warn_of_national_ratings(book: Book) -> None:
    """Abroad, the few AAA bonds in such a currency are global ones."""
    exempt = "exempt_government"
    is_doubtful = (
        'ISNUMBER(SEARCH(" "&TRIM(assets_rating)&" "," AAA AA+ AA AA- Aa1 Aa2 Aa3 "))',
        '((assets_currency="")+(assets_currency=currency)>0)',
        '(assets_step="")',
        f'(assets_class<>"{exempt}")*(assets_class<>{book.quote(labels.CLASSES[exempt])})',
    )
    book.warn(
        "Some assets in the reporting currency are rated AAA or AA, which counts as a global "
        "rating. If it is on the national scale, the charges are too low. Type the global rating.",
        f'IFERROR(AND(ISNUMBER(SEARCH(" "&currency&" "," {" ".join(WITH_NATIONAL_SCALES)} ")),'
        f"SUMPRODUCT({'*'.join(is_doubtful)})>0),FALSE)",
        "ratings",
    )


def _warn_of_rules(book: Book) -> None:
    last = "MAX(liabilities_time,(MAX(liabilities_date,assets_maturity)-valuation_date)/365)"
    tenors = "INDEX(curves,0,1)"
    book.warn(
        "Some payments lie well past the curves' last tenor, whose rate is held flat. Extend the "
        "curves.",
        f"IFERROR(AND(COUNT({tenors})>1,{last}>1.25*MAX({tenors})+5),FALSE)",
        "curves",
    )
    book.warn(
        "The 2027 rate shock is approximate past the first smoothing point. Give each currency's "
        "UFR and smoothing point on Inputs.",
        f'IFERROR(AND({IS_2027},{last}>10,SUMPRODUCT(ISNUMBER(gap_asset_pv01)*(gap_currency<>"Total")'
        "*((gap_asset_pv01<>0)+(gap_liability_pv01<>0)>0))>COUNT(currencies_ufr)),FALSE)",
        "curves",
    )
    securitised = "+".join(f'COUNTIF(valued_class,"{name}")' for name in SECURITISATIONS)
    book.warn(
        "The charges for unlisted regions, and for securitisations under 2027, rest on one source, "
        "not on the legal text. Check them.",
        f'COUNTIF(valued_class,"unlisted_regional")+({IS_2027})*({securitised})>0',
        "rules",
    )
    warn_of_regime(book, "regime")


def add_checks(book: Book) -> None:
    agree = partial(near, size="ABS(asset_total)")
    charges = ",".join(f"sf_{risk}" for risk in labels.RISKS)
    book.check(
        "Every asset is valued, and the classes add up to the assets",
        f"COUNT(valued_value)=COUNTA(assets_value),{agree('asset_total', 'SUM(by_class_value)')}",
    )
    book.check(
        "The symmetric adjustment is within the regime's limits",
        f'OR(symmetric_adjustment="",symmetric_adjustment=IF({IS_2027},adjustment_2027,adjustment_2015))',
    )
    book.check(
        "The standard formula lies between its largest charge and the sum of its charges",
        f"market_scr>=(1-1E-9)*MAX({charges}),market_scr<=(1+1E-9)*SUM({charges})",
    )
    book.check(
        "The issuers' shares add up to the assets' shares",
        agree(
            "SUM(sf_each_allocated)",
            'SUMIF(issuers_value,">-1E+300",issuers_allocated)',
        ),
    )
    quarter = agree("sf_property", 'SUMIF(valued_class,"property",valued_value)/4')
    book.check(
        "The property charge is a quarter of the property, worked in plain Excel",
        f"OR(COUNT(sf_losses_loss)>0,{quarter})",
    )
    book.check(
        "The exchange-rate charge adds up each currency's worse loss",
        agree(
            "sf_currency",
            "SUM(IF(ISNUMBER(sf_currencies_net),IF(sf_currencies_currency_up>"
            "sf_currencies_currency_down,(sf_currencies_currency_up>0)*sf_currencies_currency_up,"
            "(sf_currencies_currency_down>0)*sf_currencies_currency_down),0))",
        ),
    )
