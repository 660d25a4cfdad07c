"""Setting rows that may be totals against the claims around them."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from xlec.core.checks import Floats, Indices
from xlec.core.errors import ShapeError
from xlec.core.labels import folded
from xlec.intake.tables.vocabulary import is_summary

_FEWEST_IN_A_BARE_TOTAL = 5
_USES_OF_A_CATEGORY = 3
_KINDS_OF_LOSS = ("total loss", "total theft", "perdida total", "robo total")


@dataclass(frozen=True)
class Suspect:
    """A row that is a total for `sure`, or else only if it adds up. `label` may be empty."""

    row: int
    amount: float
    label: str
    sure: bool


@dataclass
class Verdict:
    totals: list[int] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def judge_totals(
    amounts: Floats, rows: Indices, suspects: list[Suspect], place: Callable[[int], str]
) -> Verdict:
    """`amounts` are those of `rows`, among which are the suspects that are not sure."""
    verdict = Verdict()
    ordinary = ~np.isin(rows, [suspect.row for suspect in suspects])
    claims, last_claim = amounts[ordinary], int(rows[ordinary].max(initial=-1))
    running = np.concatenate([[0.0], np.cumsum(np.where(ordinary, amounts, 0))])
    statistics = _statistics(claims)
    uses = Counter(folded(suspect.label) for suspect in suspects)
    edges = [*np.searchsorted(rows, [suspect.row for suspect in suspects]).tolist(), len(rows)]
    kept = kept_since = 0.0  # the suspects that proved to be claims
    labels_of_claims: set[str] = set()
    since = 0  # where the last total stood
    for suspect, here, following in zip(suspects, edges, edges[1:], strict=False):
        above = running[here] + kept
        sums = [above] if here > 1 else []
        sums += [running[here] - running[since] + kept_since] if here - since > 2 else []
        category = folded(suspect.label) in labels_of_claims
        footer = suspect.row > last_claim >= 0
        if suspect.label and folded(suspect.label) not in _KINDS_OF_LOSS:
            # A labelled total may be of one claim, or stand above its claims.
            sums += [
                running[here] - running[since],
                running[following] - running[here],
                running[-1],
            ]
            sums += statistics if footer and not category else []
        adds_up = any(_same(suspect.amount, total) for total in sums)
        if adds_up or suspect.sure or (footer and _says_total(suspect.label) and not category):
            verdict.totals.append(suspect.row)
            since, kept_since = here, 0.0
            if not adds_up and "total" in folded(suspect.label):
                verdict.warnings.append(
                    f"The total at {place(suspect.row)} is {suspect.amount:,.10g}, but "
                    f"the claims above it add up to {above:,.10g}."
                )
        elif _is_doubtful(suspect, footer, footer and suspect.amount > statistics[-1], uses):
            raise ShapeError(
                f"{place(suspect.row)}: {suspect.amount:,.10g} looks like a total, but the claims "
                "do not add up to it. Delete the row, or fill it in like the other claims."
            )
        else:
            labels_of_claims.add(folded(suspect.label))
            kept, kept_since = kept + suspect.amount, kept_since + suspect.amount
    return verdict


def _statistics(claims: Floats) -> list[float]:
    """What a footer may show besides the total. The maximum comes last."""
    if len(claims) == 0:
        return []
    return list(
        map(float, (len(claims), claims.mean(), np.median(claims), claims.min(), claims.max()))
    )


def ends_in_its_sum(amounts: Floats) -> bool:
    """Whether the last amount is the total, as in a bare column or a trailer record."""
    enough = len(amounts) > _FEWEST_IN_A_BARE_TOTAL and np.count_nonzero(amounts[:-1]) > 1
    return bool(enough and _same(amounts[-1], amounts[:-1].sum()))


def _same(shown: float, total: float) -> bool:
    """Allowing for a total that is rounded, or was taken before the claims were."""
    return abs(shown - total) <= min(1e-3 * abs(total), max(0.51, 1e-7 * abs(total)))


def _says_total(label: str) -> bool:
    return is_summary(label) and "total" in folded(label)


def _is_doubtful(suspect: Suspect, footer: bool, largest: bool, uses: Counter[str]) -> bool:
    """On many rows, "Total" is a kind of loss, as opposed to "Partial"."""
    label = folded(suspect.label)
    if label in _KINDS_OF_LOSS or (label and uses[label] >= _USES_OF_A_CATEGORY):
        return False
    return largest or _says_total(label) or (footer and is_summary(label))
