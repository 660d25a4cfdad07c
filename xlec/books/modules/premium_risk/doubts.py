"""The warnings: what could make the SCR mislead although every check holds."""

from dataclasses import replace

from xlec.books.kit import Book, Formula, Verbatim, amount_text
from xlec.books.kit.wording import reader_doubt
from xlec.books.modules.premium_risk.data import Data
from xlec.books.modules.premium_risk.sample import EXAMPLE_COVER
from xlec.books.modules.premium_risk.workings import found, raised

# Doubts that may be true of sound data, and that no correction would then clear.
_ACCEPTABLE = {
    "file": "What the file's reader doubted",
    "few": "Few claims or few years",
    "piles": "Ties or a cap",
    "years": "Incomplete or odd years",
    "trend": "A trend",
    "totals": "The fit against past years' costs",
    "family": "A family's effect on the SCR",
    "premium": "The risk premium",
}
# By the name of the check: the kind of doubt, and its words.
WORDS = {
    "last_years": (
        "years",
        "The years from {year} have {percent} fewer claims than the earlier ones imply, as if not "
        "all are reported yet. On Inputs, give their exposures or final counts, or a part "
        "observed of 0% to leave them out.",
    ),
    "few_claims": (
        "few",
        "Only {count} claims are fitted, so the SCR may be far too low or too high. Add claims, "
        "or compare the families on Parameters.",
    ),
    "few_years": (
        "few",
        "Fewer than 3 years are counted, which cannot show how much the years differ, so the SCR "
        "may be too low. Add years on Inputs.",
    ),
    "ties": (
        "piles",
        "{count} claims are exactly {amount}, which no smooth distribution fits. Give the amounts "
        "as assessed, or see that the Q-Q charts are close.",
    ),
    "cap": (
        "piles",
        "{count} claims are exactly {amount}, as at a policy limit, and are fitted as full losses. "
        "Give each claim its policy limit, or one for them all on Parameters.",
    ),
    "size_trend": (
        "trend",
        "Claim sizes change by about {percent} a year beyond the rise that is used. Type the "
        "yearly rise on Parameters, or a price index on Inputs.",
    ),
    "unclear_trend": (
        "trend",
        "Claim sizes may rise by {percent} a year, but that is too unsure to apply, and the "
        "SCR may be far too low. Type the yearly rise on Parameters, even 0%.",
    ),
    "first_year": (
        "years",
        "{year} has {percent} fewer claims than the later years imply, which distorts the fitted "
        "count. On Inputs, give its exposure or its part observed; 0% leaves it out.",
    ),
    "odd_year": (
        "years",
        "The count of {year} is {percent} off what the other years imply, which widens the fitted "
        "count. Look for missing or repeated claims, or give the exposures on Inputs.",
    ),
    "count_trend": (
        "trend",
        "The claim rate changes by about {percent} a year beyond the rise that is used. Give "
        "each year's exposure on Inputs, or type the yearly rise on Parameters.",
    ),
    "total_mean": (
        "totals",
        "The fitted yearly cost is {percent} off the observed mean of {amount}, so the SCR is "
        "doubtful. Try another threshold or family on Parameters.",
    ),
    "too_wide": (
        "totals",
        "The fitted yearly cost varies far more than past years did, so the SCR may be too "
        "high. Compare them below, and check the years and the severe claims' fit.",
    ),
    "too_narrow": (
        "totals",
        "Past years' costs vary {ratio} times as much as the fitted one, so the SCR may be too "
        "low. Look for inflation, or for events that cause many claims.",
    ),
    "undated": (
        "",
        "No years are given, so all the claims are taken as one year's; if they cover more, the "
        "SCR is too high. List the years on Inputs, or type their number on Parameters.",
    ),
    "empty_years": (
        "years",
        "Years with no claim at all: {count}. They distort the fitted count. On Inputs, correct "
        "any stray date, or give them a part observed of 0% to leave them out.",
    ),
    "late_claims": (
        "years",
        "Even the oldest claims are still being reported, so the developed counts and the SCR "
        "may be too low. Add earlier years, or give the final counts on Inputs.",
    ),
    "whole_losses": (
        "",
        "No amount is under its deductible, so the amounts are taken as whole losses. On "
        "Parameters, say whether they are net, gross or paid in full.",
    ),
    "over_limit": (
        "piles",
        "{count} claims exceed their policy limits, but next year's are capped, so the SCR may "
        "be too low. Correct the limits, or type next year's on Parameters.",
    ),
    "lower_deductible": (
        "totals",
        "{percent} of next year's claims are smaller than any deductible let into the listing, "
        "so their number is a guess. Check next year's deductible on Parameters.",
    ),
    "infinite_mean": (
        "family",
        "The severe claims' fit has an infinite mean, so the SCR rests on claims far beyond any "
        "seen. Compare other thresholds and families on Parameters.",
    ),
    "infinite_variance": (
        "family",
        "The severe claims' fit has an infinite variance, so the SCR rests on claims beyond those "
        "seen. Compare other thresholds and families on Parameters.",
    ),
    "binomial": (
        "family",
        "The count is named as a binomial, which caps the number of claims and lowers the SCR. "
        "A few years can look that steady by chance: try poisson on Parameters.",
    ),
}
_LARGE_ERROR = 0.03  # of the SCR


def add(book: Book, data: Data, is_sample: bool) -> None:
    book.offer_to_accept(_ACCEPTABLE)
    if is_sample:
        _of_sample(book, data)
    _of_listing(book)
    if not is_sample:
        _of_file(book, data)
    _of_terms(book, data)


def _of_sample(book: Book, data: Data) -> None:
    claims = book.unchanged("claims_amount")
    book.warn("Some claims are the synthetic sample's. Replace them on Inputs.", claims)
    # Any list may share a few years with the sample, so the whole column is compared.
    years = data.claims.columns()["year"]
    book.warn(
        "The claims' years are the synthetic sample's. Replace or clear them on Inputs.",
        f"AND(NOT({claims}),COUNT(claims_year)={len(years)},SUM(claims_year)={sum(years)})",
    )
    book.warn(
        "Some years' exposures, or next year's, are the synthetic sample's. Replace or clear them "
        "on Inputs.",
        book.unchanged("years_exposure", "next_exposure"),
    )
    if (data.retention, data.limit) == EXAMPLE_COVER:
        book.warn_of_illustrative(
            "The net figures rest on an example treaty. Type yours on Parameters, or clear it.",
            "retention",
            "cover_limit",
            when='retention<>""',
        )
    book.warn_of_illustrative(
        "The threshold for a severe claim is the sample's. Set yours on Parameters.",
        "threshold",
        when=f"NOT({claims})",
    )


def _of_file(book: Book, data: Data) -> None:
    book.record(replace(data.claims, warnings=()))
    as_read = book.unchanged("claims_amount")
    read = (reader_doubt(doubt, book.translate.language) for doubt in data.claims.warnings)
    for doubt in (*read, *data.doubts):
        book.warn(doubt, as_read, "file")
    for number, row in enumerate([data.general, *data.lines]):
        family, premium = "severe_family", "risk_premium"
        if number:
            family, premium = (
                f"INDEX(treated_{family},{number})",
                f"INDEX(lines_{premium},{number})",
            )
        line = f'{book.quote(Verbatim(row.line))}&": "&' if row.line else ""
        if row.severe_family:
            words = book.filled_in(
                "A cap or ties prevent an automatic fit, so {family} is named on Parameters to err "
                "toward more capital. Judge it by its Q-Q chart.",
                family=family,
            )
            when = f'AND({as_read},{family}="{row.severe_family}")'
            book.warn(Formula(f"={line}{words[1:]}"), when, "family")
        if row.line in data.past_premiums:
            average = (
                "The risk premium is only the past yearly average. Type the real one on Inputs."
            )
            when = f"{premium}={row.risk_premium!r}"
            book.warn(Formula(f"={line}{book.quote(average)}"), when, "premium")


def _of_listing(book: Book) -> None:
    unless = {"total_mean": ("infinite_mean",), "too_wide": ("infinite_mean", "infinite_variance")}
    mature = book.filled_in("Without their counts the SCR is {scr}.", scr=amount_text("mature_scr"))
    for check, (kind, pattern) in WORDS.items():
        figure, detail, others = (found(check, key) for key in ("figure", "detail", "others"))
        words = book.filled_in(
            pattern,
            count=f"FIXED({figure},0)",
            percent=f'ROUND(100*{figure},0)&"%"',
            ratio=f"FIXED({figure},1)",
            year=detail,
            amount=amount_text(detail),
        )[1:]
        if check == "last_years":
            words += f'&IF(mature_scr="",""," "&{mature[1:]})'
        more = book.filled_in("and {count} more", count=others)[1:]
        line = f'IF(line_count>1,{found(check, "line")}&IF({others}>0," "&{more},"")&": ","")'
        # Those have words of their own, but only for the same line.
        covered = [
            f"NOT(IF({raised(other)},AND({found(other, 'line')}={found(check, 'line')},"
            f"{found(other, 'others')}>={others}),FALSE))"
            for other in unless.get(check, ())
        ]
        book.warn(Formula(f"={line}&{words}"), f"AND({','.join([raised(check), *covered])})", kind)


def _of_terms(book: Book, data: Data) -> None:
    book.warn(
        "A risk premium exceeds the claims of a bad year, so a line's SCR is negative and counts "
        "as 0. Check that it is the risk premium, and not the written one.",
        "IFERROR(MIN(joined_gross_scr,joined_net_scr)<0,FALSE)",
        "premium",
    )
    book.warn(
        "A limit or a net premium is given without a retention, so no cover is applied. Type the "
        "retention on Parameters, or clear them.",
        'OR(AND(retention="",cover_limit<>""),'
        "AND(NOT(has_cover),COUNTA(net_risk_premium,lines_net_risk_premium)>0))",
    )
    book.warn(
        "The simulation of the annual terms has a standard error of over 3% of the SCR. Raise "
        "its number of years on Parameters.",
        f"IFERROR(AND(SUM(joined_runs)>0,net_error>{_LARGE_ERROR}*premium_capital),FALSE)",
    )
    if data.correlation is None:
        typed = f"COUNT(pairs_with1:pairs_with{data.line_rows})"
        book.warn_of_illustrative(
            "The correlation between lines is illustrative.",
            "line_correlation",
            when=f"{typed}<line_count*(line_count-1)/2",
        )
