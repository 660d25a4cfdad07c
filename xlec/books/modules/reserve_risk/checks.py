"""What must hold, and the assumptions that could change the answer."""

from collections.abc import Iterator, Sequence

from xlec.books.kit import GENERAL, Book, Call, Column, Formula, Phrase, Table, Verbatim, near
from xlec.books.kit.book import REVIEWER
from xlec.books.kit.parameters import warn_of_regime
from xlec.books.modules.reserve_risk.data import Line
from xlec.books.modules.reserve_risk.inputs import CORRELATION, matrix

_KINDS = {
    "assumptions": "Chain ladder's assumptions",
    "backtest": "Back-test",
    "exclusions": "Excluded link ratios",
    "evidence": "Thin or short triangles",
}
_MATERIAL = 0.02  # of the reserve
_FEWEST_PAST_YEARS = 3


def add_checks(book: Book, lines: Sequence[Line]) -> None:
    def agree(first: str, second: str) -> str:
        return near(first, second, f"(1+ABS({first}))")

    def discounted(k: str) -> str:
        flows = {"cash_flows": f"{k}_flows_amount", "times": f"{k}_flows_time"}
        return Call("DISCOUNT_VALUE", rates="curve_rates", tenors="curve_tenors", **flows)

    book.check("There is a triangle", f"OR({','.join(f'{x.key}_used' for x in lines)})")
    book.check(
        "The years' payments add up to the reserve", agree("total_reserve", "SUM(years_paid)")
    )
    book.check(
        "The squared errors of the years add up to Mack's",
        ",".join(agree(f"{x.key}_mack", f"SQRT(SUMSQ({x.key}_runoff_se))") for x in lines),
    )
    for line in lines:
        value = agree(f"{line.key}_bel", discounted(line.key))
        book.check(
            Phrase(
                "Line {number}: the best estimate is the value of the payments", number=line.number
            ),
            line.when_used(value, "TRUE"),
        )
    book.check("The lines' shares add up to the total", agree("total_scr", "lines_share_total"))
    book.check("The run-off starts with today's capital", agree("total_scr", "INDEX(years_scr,1)"))


def add_warnings(book: Book, lines: Sequence[Line]) -> None:
    book.offer_to_accept(_KINDS)
    book.warn(
        "The capital is the lognormal one, which real triangles exceed about ten times as often as "
        "99.5% allows. Choose Calibrated on Parameters.",
        'method_code="lognormal"',
        "backtest",
    )
    if len(lines) > 1:
        untouched = f"COUNTIF({matrix(lines)},{CORRELATION})={len(lines) * (len(lines) - 1)}"
        used = "+".join(f"{line.key}_used" for line in lines)
        book.warn(
            "The correlations between lines are illustrative. Set your own on Parameters.",
            f"AND({untouched},{used}>1,{book.is_blank(REVIEWER)})",
        )
    warn_of_regime(book, "regime")
    book.warn(
        Formula(f"={_reasons(lines)}"),
        "IF(ISERROR(total_scr),ISERROR(SUM(each_se,each_reserve)),FALSE)",
    )
    # A cell for each line and doubt keeps the warnings within Excel's length for a formula.
    columns = []
    for number, doubts in enumerate(zip(*map(_doubts, lines), strict=True), start=1):
        words, _, kind = doubts[0]
        named = [
            Formula(line.when_used(f'IF(IFERROR({test},FALSE),", "&{line.key}_name,"")'))
            for line, (_, test, _) in zip(lines, doubts, strict=True)
        ]
        columns.append(Column(f"w{number}", Verbatim(number), GENERAL, named))
        names = "&".join(f"INDEX(doubted_w{number},{line.number})" for line in lines)
        text = Formula(f'=MID({names},3,2000)&": "&{book.quote(words)}')
        book.warn(text, f"LEN({names})>0", kind)
    book.workings.beside("The lines that each warning names", Table("doubted", columns))


def _reasons(lines: Sequence[Line]) -> str:
    """The first line that has no figures, in its function's own words."""
    formula = '""'
    for k in (line.key for line in reversed(lines)):
        formula = f'IF(ISERROR({k}_se+{k}_reserve),{k}_name&": "&{k}_text_state,{formula})'
    return formula


def _doubts(line: Line) -> Iterator[tuple[str, str, str]]:
    """Each one's words, its condition, and its kind if it can be accepted."""
    k = line.key
    ultimate = f"INDEX({k}_origins_ultimate,COUNT({k}_origins_ultimate))"
    last = f"INDEX({k}_factors_factor,COUNT({k}_factors_factor))"
    yield (
        "claims are still being paid at the last age, and no tail is given, so the reserve may be "
        "too low. Give a tail on Parameters, or 1 for none.",
        f'AND({k}_tail="",({last}-1)*{ultimate}>{_MATERIAL}*ABS({k}_reserve))',
        "",
    )
    yield (
        "an origin has paid nothing, so the chain ladder reserves nothing for it and sees no risk "
        "in it. If it has claims, give it a premium and a loss ratio on Parameters.",
        f'COUNTIFS({k}_origins_latest,"<=0",{k}_origins_ultimate,"<=0")>0',
        "evidence",
    )
    yield (
        "the triangle has amounts of 0 or less. On such triangles even the calibrated capital was "
        "exceeded in 3% of years. Consider merging the line with another.",
        f'COUNTIF({k}_triangle,"<=0")>COUNTIF(INDEX({k}_triangle,1,0),"<=0")',
        "evidence",
    )
    yield (
        "the reserve or its error is not above 0, so the capital may mean little. Check that the "
        "amounts are cumulative payments, and not projections.",
        f"MIN({k}_reserve,{k}_se)<=0",
        "evidence",
    )
    yield (
        "the triangle has under seven years, so its variances rest on few link ratios. Give a "
        "longer history.",
        f"COUNT({k}_past_ago)<{_FEWEST_PAST_YEARS}",
        "evidence",
    )
    yield (
        "the periods are shorter than a year, and the calibration is to yearly triangles. Compare "
        "with the same claims by year.",
        f"INDEX({k}_flows_time,1)<0.5",
        "evidence",
    )
    yield (
        "a test speaks against the chain ladder's assumptions, as after a change in inflation or "
        "in claims handling. See the line's page.",
        f'COUNTIF({k}_tests_p,"<0.01")>0',
        "assumptions",
    )
    yield (
        "in an earlier year the ultimate rose by more than this method's capital. See the "
        "back-test on the line's page.",
        f'IF(method_code="lognormal",COUNTIF({k}_past_over1,TRUE),COUNTIF({k}_past_over2,TRUE))>0',
        "backtest",
    )
    yield (
        "link ratios are excluded, which takes them out of the error too, and usually lowers the "
        "capital. Exclude only what cannot happen again.",
        f"COUNT({k}_excluded_age)>0",
        "exclusions",
    )
