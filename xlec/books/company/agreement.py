"""Whether the company's files agree with each other: in their units, and in what each holds."""

from xlec.books.company.inputs import BALANCES, SEGMENT_CHOICES
from xlec.books.company.ledger import untyped
from xlec.books.company.parts import DEFAULT, LIFE, MARKET, NON_LIFE, PREMIUM, RESERVE, Parts
from xlec.books.company.provisions import both_modules, by_segment
from xlec.books.kit import TEXT, Book, Column, Formula, Phrase, Table, money_text
from xlec.books.modules.non_life_formula.labels import SEGMENTS

_RECOVERABLES_AGREE = 0.02
_SEGMENTS = "non_life_by_segment_2015"
# The least and the most that one size may be of another. A slip of 1,000 lands outside.
_ALIKE, _A_PART, _SMALL_PART = (1 / 20, 20), (1 / 500, 20), (1 / 2000, 1)
_SUMS_INSURED, _LARGEST_RISK = (5, 50_000), (1 / 500, 100)


def warn_of_disagreements(book: Book, parts: Parts) -> None:
    _warn_of_reinsurers(book, parts)
    _warn_of_sizes(book, parts)
    if parts.has(NON_LIFE):
        _warn_of_segments(book, parts)
    if parts.has(RESERVE):
        own = f"SUMIF({_SEGMENTS}_segment,linked_reserves_segment,{_SEGMENTS}_reserve)"
        linked = "SUMIF(linked_reserves_segment,linked_reserves_segment,linked_reserves_net)"
        book.warn(
            "A segment has a triangle, and also a claims provision of its own of over half that "
            "size. If they are the same claims, they count twice: clear the segment's.",
            f"IFERROR(SUMPRODUCT(({linked}>0)*({own}>1.5*{linked}))>0,FALSE)",
            "twice",
        )
    if parts.unused_lines:
        words = Phrase(
            "These lines have a segment, but no triangle and no claims: {lines}. Give their data, "
            "or take them out of company.toml.",
            lines=", ".join(parts.unused_lines),
        )
        book.warn(words, "TRUE", "missing")
    if parts.has(MARKET):
        book.warn(
            "No other liabilities are given, such as creditors and current tax, so own funds may "
            "be too high. Type them on Inputs, or 0.",
            "ISBLANK(other_liabilities)",
        )


def _warn_of_reinsurers(book: Book, parts: Parts) -> None:
    owed, ceded = parts.of(DEFAULT, "SUM(default_panel_bel)"), "(ceded_non_life+recoverable_life)"
    differ = f"ABS({owed}-{ceded})>{_RECOVERABLES_AGREE}*{ceded}"
    book.warn(
        book.filled_in(
            "The reinsurers owe {owed}, but the provisions cede {ceded}. The default charge "
            "follows the first, and the balance sheet the second. Make them agree.",
            owed=money_text(owed),
            ceded=money_text(ceded),
        ),
        f"IFERROR(AND({differ},ISBLANK(typed_default)),FALSE)",
        "recoverables",
    )
    if parts.has(NON_LIFE):
        saves = "non_life_ceded_scr>0.25*scr_non_life"
        book.warn(
            "Reinsurance lowers the non-life charges, but no reinsurer owes anything, so its "
            "default is in no charge. List the reinsurers.",
            f"IFERROR(AND({owed}=0,{ceded}=0,{saves},ISBLANK(typed_default)),FALSE)",
            "recoverables",
        )


def _warn_of_sizes(book: Book, parts: Parts) -> None:
    assets = "the assets", parts.of(MARKET, "market_asset_total", "total_assets")
    premiums = "the non-life premiums", both_modules(parts, "gross_earned")
    damage = "+".join(by_segment("gross_earned", x) for x in ("fire", "other_motor", "marine"))
    life = "ABS(bel_modelled_life)+life_risk_underwriting_scr+life_risk_health_slt_scr"
    insured = (
        "SUM(non_life_perils_sum_insured,non_life_perils_motor,non_life_perils_diversified_sum)"
    )
    pairs = (
        (None, assets, ("the liabilities", "total_liabilities"), _ALIKE),
        (MARKET, ("the balances on Inputs", f"SUM({','.join(BALANCES)})"), assets, _SMALL_PART),
        (MARKET, ("the other cash flows", "ABS(bel_other_flows)"), assets, _A_PART),
        (LIFE, ("the life provisions and charges", life), assets, _A_PART),
        (NON_LIFE, premiums, assets, _A_PART),
        (
            PREMIUM,
            premiums,
            ("the listing's yearly claims", "premium_risk_expected_claims"),
            _ALIKE,
        ),
        (RESERVE, premiums, ("the triangles' reserves", "reserve_total_bel"), _ALIKE),
        (
            NON_LIFE,
            ("the sums insured against natural perils", insured),
            ("the premiums for damage", damage),
            _SUMS_INSURED,
        ),
        (
            NON_LIFE,
            ("the man-made exposures", "SUM(non_life_scenarios_amount)"),
            premiums,
            _LARGEST_RISK,
        ),
    )
    for module, (one, first), (other, second), (least, most) in pairs:
        if module and not parts.has(module):
            continue
        first, second = f"({first})", f"({second})"
        text = book.filled_in(
            "Check the units: {one} come to {first}, and {other} to {second}. Every amount must "
            "be in the same unit.",
            one=book.quote(one),
            first=money_text(first),
            other=book.quote(other),
            second=money_text(second),
        )
        apart = f"OR({first}<{least}*{second},{first}>{most}*{second})"
        book.warn(text, f"IFERROR(AND({first}>0,{second}>0,{apart}),FALSE)", "sizes")


def _warn_of_segments(book: Book, parts: Parts) -> None:
    listed = [
        SEGMENT_CHOICES.code(f"INDEX(listed_segment,{n + 1})") for n in range(len(parts.listed))
    ]

    def naming(key: str, lacks: str) -> Column:
        """Each row adds its segment to the names above it, if `lacks` holds of it."""
        cells = []
        for row, (code, label) in enumerate(SEGMENTS.items()):
            test = lacks.format(**{x: by_segment(x, code) for x in ("premium", "reserve")})
            above = f"[^{key}]&" if row else ""
            cells.append(Formula(f'={above}IF({test},"; "&{book.quote(label)},"")'))
        return Column(key, "Text", TEXT, cells)

    has_claims = ",".join(["{reserve}>0", *(f"{code}=[@segment]" for code in listed)])
    columns = [
        Column("segment", "Segment", TEXT, list(SEGMENTS)),
        naming("premium", f"AND({{premium}}=0,OR({has_claims}))"),
        naming("reserve", "AND({premium}>0,{reserve}=0)"),
    ]
    book.chart_data("Segments", Table("lacking", columns))
    for key, words, when in (
        (
            "premium",
            "These segments have claims but no premium, so the SCR has no premium risk for them: "
            "{segments}. Give their premiums, unless they are in run-off.",
            untyped("non_life", "premium_reserve"),
        ),
        (
            "reserve",
            "These segments have premium but no claims provision, so own funds may be too high: "
            "{segments}. Give their triangles, or their provisions on Segments.",
            "N(other_non_life_provisions)=0",
        ),
    ):
        names = f"INDEX(lacking_{key},{len(SEGMENTS)})"
        text = book.filled_in(words, segments=f"MID({names},3,2000)")
        book.warn(text, f'IFERROR(AND({names}<>"",{when}),FALSE)', "missing")
    book.warn(
        "No segment has a premium provision, so own funds may be too high. Give them on Segments.",
        "AND(SUM(non_life_segments_next_year)>0,N(other_non_life_provisions)=0,"
        "MAX(non_life_segments_premium_provision)=0,MIN(non_life_segments_premium_provision)=0)",
        "missing",
    )
    same = ",".join(
        f"non_life_segments_{x},non_life_segments_{x}" for x in ("segment", "next_year")
    )
    book.warn(
        "Two rows of one segment have the same premium. If a row is there twice, delete one.",
        f"IFERROR(SUMPRODUCT((COUNTIFS({same})>1)*(non_life_segments_next_year>0))>0,FALSE)",
        "repeated",
    )
