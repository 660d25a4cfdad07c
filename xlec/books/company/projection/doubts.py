"""The projection's checks and warnings. A company with no plan meets none of them."""

from xlec.books.company.balance_sheet import SUBORDINATED
from xlec.books.company.parts import LIFE, NON_LIFE, Parts
from xlec.books.company.projection.inputs import has_usual_stresses
from xlec.books.company.projection.labels import YEARS
from xlec.books.kit import Book, Formula
from xlec.core.orsa.plan import GAINING_SIGNS

_PREMIUMS_AGREE = 0.1
_AMOUNTS = ("premiums", "life_value", "other_costs", "dividends", "capital", "stresses_loss")
_TODAY = {"own_funds": "eligible_own_funds", "scr": "company_scr", "mcr": "company_mcr"}


def _planned(*tests: str) -> str:
    return f"IF(has_plan,AND({','.join(tests)}),FALSE)"


def add_doubts(book: Book, parts: Parts) -> None:
    def agree(pairs: dict[str, str]) -> str:
        size = "1E-9*(ABS(total_assets)+MAX(projection_scr))"
        tests = ",".join(f"ABS({one}-{other})<={size}" for one, other in pairs.items())
        return f"IF(has_plan,AND({tests}),TRUE)"

    book.check(
        "Any projection starts from today's own funds, SCR and MCR",
        agree({f"INDEX(projection_{key},1)": name for key, name in _TODAY.items()}),
    )
    closing = range(1, YEARS + 1)
    book.check(
        "Each projected year's gains and losses add up to the change in own funds",
        agree(
            {f"plan_moves_year_{n}_total": f"INDEX(projection_own_funds,{n + 1})" for n in closing}
        ),
    )
    for name, words in (
        ("projection_trouble", "The plan cannot be projected: "),
        ("projection_stress_trouble", "The plan's stresses cannot be run: "),
    ):
        book.warn(Formula(f"={book.quote(words)}&{name}"), f'{name}<>""')
    book.warn(
        "In the base plan, own funds do not cover the SCR or the MCR at some date.",
        _planned("MIN(projection_ratio,projection_mcr_ratio)<1"),
    )
    book.warn(
        "The lowest ratio tolerated is above the ratio aimed at. Correct them on Plan settings.",
        "AND(COUNT(appetite_ratio,appetite_floor)=2,appetite_floor>appetite_ratio)",
    )
    _warn_of_gaps(book, parts)
    gains = (
        f'COUNTIF(plan_stresses_{key},"{">" if sign > 0 else "<"}0")'
        for key, sign in GAINING_SIGNS.items()
    )
    book.warn(
        "A stress of the plan has a change that is a gain. A fall in equities or property is "
        "negative. Wider spreads, higher claims and a loss are positive.",
        _planned(f"{'+'.join(gains)}>0"),
        "gain",
    )
    if has_usual_stresses(parts):
        book.warn_of_illustrative(
            "The plan's stresses are illustrative. Set your own on Plan settings.",
            "plan_stresses",
            when="has_plan",
        )


def _warn_of_gaps(book: Book, parts: Parts) -> None:
    """Each of these would flatter the projection."""
    tiny = "company_scr/2000"
    trifles = (f"SUMPRODUCT((plan_{x}<>0)*(plan_{x}<{tiny})*(plan_{x}>-{tiny}))" for x in _AMOUNTS)
    book.warn(
        "An amount in the plan or its stresses is tiny beside the SCR. Type it in the workbook's "
        "units and not as a percent, or type 0.",
        _planned(f"{'+'.join(trifles)}>0"),
    )
    book.warn(
        "The plan pays no interest on the subordinated debt. Type it under other costs, or 0.",
        _planned(f"{SUBORDINATED}>0", "COUNTA(plan_other_costs)=0"),
    )
    book.warn(
        "The plan has no dividends, although some are foreseen today. Type them, or 0.",
        _planned("N(foreseeable_dividends)>0", "COUNTA(plan_dividends)=0"),
    )
    if parts.has(LIFE):
        book.warn(
            "The plan has no new life business, so the life charges run off. Type it, or 0.",
            _planned("scr_life+scr_slt>0", "COUNTA(plan_life_new)=0"),
        )
    if parts.has(NON_LIFE):
        expected = "SUM(non_life_segments_next_year)"
        book.warn(
            "The plan's first premiums are over a tenth away from those that the segments expect "
            "for next year, on which today's SCR rests. Make them agree.",
            _planned(f"ABS(INDEX(projected_premiums,2)-{expected})>{_PREMIUMS_AGREE}*{expected}"),
        )
        book.warn(
            "The mix of segments changes, but the loss ratio does not. Type the loss ratio of "
            "each year.",
            _planned("COUNT(plan_mix_growth)>0", "COUNT(plan_loss_ratio)=1"),
        )
