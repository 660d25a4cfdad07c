"""What in a table of model points suggests that it means something other than what was read.

Cells can show no warning, so there a doubt about a column is a refusal. A hint, which a sound book
may also raise, is only for a file.
"""

import re
from collections.abc import Iterator

import numpy as np

from xlec.core import limits
from xlec.core.checks import Mask
from xlec.core.errors import LabelError
from xlec.core.labels import words_of
from xlec.core.life.policies import BENEFITS, Policies
from xlec.core.messages import quoted
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import is_identifier
from xlec.intake.tables.vocabulary import DATE, has_word, words

ELSEWHERE = "xlec does not project it. Give that business as stressed cash flows."
FROM_ISSUE = words("policy pol original poliza")
_POLICY = words("policy pol poliza contract")
STILL_TO_RUN = words("remaining outstanding unexpired run restante remanente")
_OF_THE_START = words("issue entry inception commencement start emision inicio entrada")
_OF_THE_END = words("maturity expiry end left remaining outstanding vencimiento fin vigencia")
_OF_MONEY = words("amount benefit sum capital cost costs importe monto beneficio suma costo")
_OF_RATING = words("smoker smoking fumador loading sobreprima")
_ENDOWMENT = words("endowment endowments dotal mixto")
# Words that stand for a column which, if absent, is silently 0 or 1.
_STANDS_FOR = {
    "count": words("pols weight"),
    "premium": words("prem prems"),
    "death_benefit": words("sa assured"),
    "surrender_value": words("surr sv csv"),
    "expense": words("exp exps"),
}
_OF_VESTING = words("retirement vesting nra jubilacion retiro")
_LARGE_PREMIUM = 100  # beside it, an amount of 1 or less is a share


def raise_doubts(body: Body, policies: Policies) -> None:
    _doubt_term(body)
    _doubt_unread(body, policies)
    if not body.is_range:
        body.warnings += [*_products(policies), *_columns(body, policies), *_shares(policies)]
        body.warnings += _repeats(body)
    elif (
        not body.has("maturity_benefit") and (rows := _named(policies, "|".join(_ENDOWMENT))).any()
    ):
        body.doubt(_mismatch(policies, rows, "no benefit at maturity. Give its maturity_benefit."))


def _unread(body: Body) -> Iterator[tuple[int, str]]:
    """The columns with something in them that no warning names yet."""
    for column in body.unread():
        heading = body.headings[column]
        if any(body.cells(column)) and not any(quoted(heading) in x for x in body.warnings):
            yield column, heading


def _doubt_term(body: Body) -> None:
    if not body.has("term"):
        for heading in (body.headings[column] for column in body.unread()):
            if has_word(heading, _OF_THE_END):
                body.doubt(
                    f"{body.where}: {quoted(heading)} is not read, so every policy runs for life. "
                    "Head it term, with the years still to run, or delete it.",
                    LabelError,
                )
    elif has_word(heading := body.headings[body.column("term")], FROM_ISSUE):
        body.doubt(
            f"{body.where}: {quoted(heading)} may count from issue, but is read as the years "
            "still to run. Give those, under the heading remaining term.",
            LabelError,
        )


def _doubt_unread(body: Body, policies: Policies) -> None:
    for column, heading in _unread(body):
        meant = [x for x, own in _STANDS_FOR.items() if not body.has(x) and has_word(heading, own)]
        if meant and not (is_identifier(heading) or has_word(heading, DATE)):
            fix = f"If it is {meant[0]}, head it so. If not, delete it."
        elif has_word(heading, _OF_MONEY):
            fix = f"Head it premium, expense, surrender_value or one of {', '.join(BENEFITS)}, "
            fix += "or delete it."
        elif has_word(heading, _OF_VESTING) and _vests_later(body, column, policies):
            fix = "Every annuity is taken as in payment. Give the years until then as deferral."
        else:
            continue
        body.doubt(f"{body.where}: {quoted(heading)} is not read. {fix}", LabelError)


def _vests_later(body: Body, column: int, policies: Policies) -> bool:
    """Whether the column has an age that some annuitant has yet to reach."""
    ages = np.array([body.figure(cell) or 0.0 for cell in body.cells(column)])
    later = (policies.annuity > 0) & (policies.age < ages) & (ages <= limits.PROJECTION_YEARS)
    return bool(later.any()) and not body.has("deferral")


def _columns(body: Body, policies: Policies) -> Iterator[str]:
    term = body.headings[body.column("term")] if policies.given("term").any() else ""
    is_open = bool(term) and not has_word(term, STILL_TO_RUN | FROM_ISSUE)
    lacks_benefit = not any(map(body.has, BENEFITS))
    for column, heading in _unread(body):
        said, cells = f"{body.where}: {quoted(heading)} is not read", body.cells(column)
        if is_open and has_word(heading, _OF_THE_START):
            is_open = False
            yield (
                f"{said}, and {quoted(term)} is taken as the years still to run, not those from "
                "issue. If that is right, head it remaining term."
            )
        elif has_word(heading, _OF_RATING):
            if len(set(cells)) > 1 and not body.has("mortality_factor"):
                yield f"{said}, so all take the same table. Give each row a mortality_factor."
        elif lacks_benefit and not is_identifier(heading) and any(map(body.figure, cells)):
            yield f"{said}, and no row has a benefit. Head it as one of: {', '.join(BENEFITS)}."


def _products(policies: Policies) -> Iterator[str]:
    """Rows whose figures lack what their product's name promises."""
    p, pays = policies, policies.annuity > 0
    for pattern, lacking, fault in (
        (
            "|".join(_ENDOWMENT),
            p.maturity_benefit == 0,
            "no benefit at maturity. Give its maturity_benefit.",
        ),
        (
            "(?<!long )term|temporal|temporario|temporary",
            np.isnan(p.term),
            "no term, which means for life. Give the years still to run.",
        ),
        (
            "annuity|annuities|rentas?",
            ~pays & (p.maturity_benefit == 0),
            "no annuity. Give the yearly payment in the column annuity.",
        ),
        (
            "deferred|diferidas?",
            pays & (p.deferral == 0),
            "its annuity already in payment. Give its deferral.",
        ),
        (
            "decreasing|decreciente|desgravamen",
            (p.death_benefit > 0) & ~p.given("final_death_benefit"),
            "a level death benefit. Give its final_death_benefit.",
        ),
        (
            "escalating|increasing|indexed|(index|inflation) linked|creciente|indexadas?",
            pays & (p.escalation == 0) & (p.index_linked == 0),
            "a level annuity. Give its escalation, or yes under index_linked.",
        ),
        (
            "unit linked|with profits?|universal|disability|invalidez|critical illness",
            ~pays,
            f"fixed benefits on death or survival, since {ELSEWHERE}",
        ),
    ):
        if (rows := _named(policies, pattern) & lacking).any():
            yield _mismatch(policies, rows, fault)


def _named(policies: Policies, pattern: str) -> Mask:
    said = re.compile(rf"\b(?:{pattern})\b")
    names = {x for x in set(policies.product) if said.search(" ".join(words_of(x)))}
    return np.fromiter(map(names.__contains__, policies.product), np.bool_, len(policies))


def _mismatch(policies: Policies, rows: Mask, fault: str) -> str:
    first = int(rows.argmax())
    return (
        f"{policies.place(first)} is {quoted(policies.product[first])}, but is valued with {fault}"
    )


def _shares(policies: Policies) -> Iterator[str]:
    for name in ("expense", "surrender_value"):
        values = getattr(policies, name)
        rows = (values > 0) & (policies.premium >= _LARGE_PREMIUM)
        if values.max() <= 1 and 2 * rows.sum() > np.count_nonzero(values):
            first = int(rows.argmax())
            yield (
                f"{policies.place(first)}, {name} is {values[first]:g}, which looks like a share. "
                "It is read as an amount for each policy: give that."
            )


def _repeats(body: Body) -> Iterator[str]:
    """Rows may well be alike, and a policy may have several covers, but not both at once."""
    named = (c for c, x in enumerate(body.headings) if has_word(x, _POLICY) and is_identifier(x))
    if (column := body.column("policy") if body.has("policy") else next(named, None)) is None:
        return
    for row, first in body.repeats().items():
        if body.grid.rows[row][column] is not None:
            yield (
                f"{body.where}: row {row + 1} repeats row {first + 1}, with the same policy, and "
                "is counted again. Delete it, or give it a number of its own."
            )
            return
