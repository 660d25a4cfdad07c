"""What a change in claims, lapses or deaths does to the inputs."""

from itertools import count, takewhile

from xlec.core.errors import LabelError
from xlec.core.labels import folded
from xlec.core.messages import quoted
from xlec.cycle.stress.draft import Draft
from xlec.hosts.xlsx.addresses import Position

RESERVES, LAST_YEAR, NEXT_YEAR = (
    f"non_life_segments_{column}" for column in ("reserve", "last_year", "next_year")
)
_TYPED_RESERVES = "other_non_life_provisions"
_DEATHS, _OWN_LAPSES = "life_risk_policies_mortality_factor", "life_risk_policies_lapse"
_LAPSES, _ANNUITIES = "life_risk_lapses_rate", "life_risk_policies_annuity"


def has_reserves(draft: Draft) -> bool:
    triangles = (f"{line}_triangle" for line in _lines(draft))
    return draft.holds_any(RESERVES, _TYPED_RESERVES, *triangles)


def has_premiums(draft: Draft) -> bool:
    return draft.holds_any(LAST_YEAR, NEXT_YEAR)


def has_policies(draft: Draft) -> bool:
    return bool(draft.cells(_DEATHS))


def has_annuities(draft: Draft) -> bool:
    return draft.holds_any(_ANNUITIES)


def has_lapses(draft: Draft) -> bool:
    return has_policies(draft) and draft.holds_any(_LAPSES, _OWN_LAPSES)


def scale_reserves(draft: Draft, factor: float, where: str | None) -> None:
    """A reserve and its error are in proportion to the triangle, whose payments are in the past."""
    lines, rows = _lines(draft), draft.cells(RESERVES)
    if where:
        lines = [x for row, x in enumerate(lines) if folded(where) in _labels(draft, x, row)]
        rows = _rows_beside_lines(draft, where, bool(lines))
    for line in lines:
        for name in ("triangle", "expected_premium"):
            draft.scale(draft.cells(f"{line}_{name}"), factor)
    for at in rows:
        claims = draft.number(at)
        both = claims + max(
            draft.number(draft.beside(at, "non_life_segments_premium_provision")), 0
        )
        if claims > 0:  # the recoverables are those of both provisions
            ceded = draft.beside(at, "non_life_segments_ceded")
            draft.scale([ceded], 1 + (factor - 1) * claims / both)
    draft.scale(rows, factor)
    if not where and draft.holds_any(_TYPED_RESERVES):
        draft.scale(draft.cells(_TYPED_RESERVES), factor)
        draft.warn(
            "Other non-life best estimates move in full, but they are in no underwriting charge."
        )


def shift_loss_ratio(draft: Draft, shift: float, where: str | None) -> None:
    """One year's further claims, net of reinsurance, as yet unpaid."""
    for at in draft.cells(RESERVES, where):
        premium = max(draft.number(draft.beside(at, name)) for name in (LAST_YEAR, NEXT_YEAR))
        draft.typed[at] = draft.number(at) + shift * premium


def scale_lapses(draft: Draft, factor: float, where: str | None) -> None:
    if where:
        raise LabelError(
            f"the table of lapse rates serves every product, so {quoted(where)} cannot pick one. "
            "Set the model points' own lapse rates."
        )
    for name in (_LAPSES, _OWN_LAPSES):
        draft.change(draft.cells(name), lambda rate: min(rate * factor, 1))
    _warn_of_other_life(draft)


def scale_deaths(draft: Draft, factor: float, where: str | None, annuitants: bool = False) -> None:
    for at in draft.cells(_DEATHS, where):
        if not annuitants or draft.number(draft.beside(at, _ANNUITIES)):
            draft.typed[at] = draft.number(at, blank=1.0) * factor
    _warn_of_other_life(draft)


def _warn_of_other_life(draft: Draft) -> None:
    others = ("life_risk_flows_base", "other_life_provisions", "other_flows_amount")
    draft.warn(
        "Life business that has no model points does not move.",
        draft.holds_any(*others, "other_flows_real"),
    )


def _lines(draft: Draft) -> list[str]:
    prefixes = (f"reserve_line{number}" for number in count(1))
    return list(takewhile(lambda line: draft.inputs.has(f"{line}_triangle"), prefixes))


def _labels(draft: Draft, line: str, row: int) -> set[str]:
    """The line's name, and in a company its segment and region."""
    cells = draft.rows(f"{line}_name")[0]
    if draft.inputs.is_company:
        cells += [draft.rows(f"lines_{key}")[row][0] for key in ("segment", "region")]
    return {folded(cell) for cell in cells if isinstance(cell, str)}


def _rows_beside_lines(draft: Draft, where: str, has_lines: bool) -> list[Position]:
    """A label may pick triangles, segments or both."""
    try:
        rows = draft.cells(RESERVES, where)
    except LabelError:
        rows = []
    if not (rows or has_lines):
        raise LabelError(f"{quoted(where)} is no line, segment or region of the workbook.")
    return rows
