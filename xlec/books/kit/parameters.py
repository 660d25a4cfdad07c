"""Parameters that belong to a workbook, however many of its modules use them."""

from datetime import date

from xlec.books.kit.book import Book
from xlec.books.kit.lines import Input
from xlec.books.kit.rules import SHARE, between, choice, whole
from xlec.books.kit.style import PERCENT, TEXT
from xlec.core.capital.cost_of_capital import DEFAULT_COST_OF_CAPITAL
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED
from xlec.core.regimes.names import REVIEW_APPLIES

OTHER_REGIME = "A regime on Parameters is not the one in force at the valuation date."
CONFIDENCE = Input(
    "confidence",
    "Confidence level",
    DEFAULT_CONFIDENCE,
    PERCENT,
    rule=between(0.5001, 0.999999),
    shared=True,
)
SEED = Input("seed", "Seed", DEFAULT_SEED, "0", rule=whole(0, 2**31), shared=True)
COST_OF_CAPITAL = Input(
    "cost_of_capital",
    "Cost of capital",
    DEFAULT_COST_OF_CAPITAL,
    PERCENT,
    rule=SHARE,
    shared=True,
)


def regime_input(day: date | None) -> Input:
    """The shared `regime`, which starts as the one in force on `day`."""
    in_force = "2027" if day and day >= REVIEW_APPLIES else "2015"
    note, rule = "2015, or 2027 from 30 January 2027.", choice(("2015", "2027"))
    return Input("regime", "Regime", in_force, TEXT, note, rule, shared=True)


def regime_in_force(day: str) -> str:
    """A formula for the rules of Solvency II that apply on a date."""
    start = REVIEW_APPLIES
    return f'IF({day}>=DATE({start.year},{start.month},{start.day}),"2027","2015")'


def warn_of_regime(book: Book, *names: str, when: str = "TRUE") -> None:
    others = ",".join(f'TRIM({name}&"")<>{regime_in_force("valuation_date")}' for name in names)
    book.warn(OTHER_REGIME, f"IF(ISNUMBER(valuation_date),AND(OR({others}),{when}),FALSE)")


def audit_regime(book: Book) -> None:
    book.audit("regime", "Regime", '=regime&""')
