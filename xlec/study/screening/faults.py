"""Inputs that cannot be computed, each named at its cell in words that can be translated.

A worksheet function would refuse most of them too, but only in English, and by its own arguments.
"""

import functools
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from xlec.books.sections import Section
from xlec.core.credit.ratings import require_clear_scales
from xlec.core.curves.tenors import checked_years
from xlec.core.errors import InputError
from xlec.core.reserve.chain_ladder import chain_ladder
from xlec.core.slips import require_not_swapped
from xlec.core.totals import ends_in_total, says_total, subtotal_among
from xlec.hosts.xlsx.addresses import Position
from xlec.study.returns.queries import Query, Reason
from xlec.study.returns.record import Return
from xlec.study.screening.accounts import Accounts, apart, as_fields
from xlec.study.screening.lines import LOW_PREMIUM, LOW_RETENTION, Line
from xlec.study.screening.volumes import triangles

TOTAL_ROW = "{label}: this row is a total, and would count the others twice. Delete it."
NOT_YEARS = "These times look like months or days. Give years from the valuation date."
NO_SUCH_AGE = "The age is {found}, but the study's mortality table runs from {first} to {last}."
NO_RETENTION = "There is a limit but no retention. Give the amount kept of each claim."
SIZES_SWAPPED = "Severe claims are smaller than moderate ones. Check whether they are swapped."
COUNTS_SWAPPED = "There are far more severe claims than moderate ones. Check the two counts."
COVER_AS_SHARE = "The limit is {found}, which looks like a share. Give an amount per claim."
NET_ABOVE_GROSS = "The net SCR is above the gross one. Check whether they are swapped."
SMALL_GROSS = "The gross SCR is {found}, for {expected} ceded. Check its units."
NO_EXPOSURE = (
    "The collateral covers all that is ceded, so no reinsurer bears any risk. Check both columns "
    "and their units."
)
TWO_SCALES = (
    "Some ratings are A.M. Best's, and others could be too. Name the agency of each, as in AMB B+ "
    "or S&P B+."
)
BAD_TRIANGLE = (
    "This line's triangle gives no reserve. Give cumulative payments for five years or more, "
    "oldest first, with no gap and each row one shorter than the last."
)
_PREMIUM_FACTOR, _GROSS_FACTOR, _FEWEST_YEARS = 50, 1_000, 5


def with_total_rows(own: Accounts) -> Return:
    """The return with a query on each total, and none that asks for that row to be completed."""
    queries = list(own.sent.queries)
    for section in own.layout.sections:
        if (index := _total_row(own, section)) is not None:
            places = [own.sent.place(name, index) for name in section.names]
            cells = {(at.sheet, at.cell) for at in places if at}
            queries = [query for query in queries if (query.sheet, query.cell) not in cells]
            queries.append(_fault(TOTAL_ROW, places[0], label=section.title))
    return replace(own.sent, queries=tuple(queries))


def _total_row(own: Accounts, section: Section) -> int | None:
    amounts = [field.key for field in section.fields if field.kind == "amount"]
    if not (section.rows and amounts and section.fields[0].kind == "text"):
        return None
    labels = [row[section.fields[0].key] or "" for row in own.rows(section.name)]
    if len(labels) < 2:
        return None
    named = next((index for index, label in enumerate(labels) if says_total(label)), None)
    values = [amount.value for amount in own.column(section.name, amounts[0])]
    return subtotal_among(labels, values) if named is None else named


def causes(own: Accounts, ages: tuple[float, float]) -> list[Query]:
    """Why a return failed to compute, where that is plain. `ages` bound the mortality table."""
    return [*_times(own), *_ages(own, *ages), *_lines(own), *_panel(own), *_triangles(own)]


def _fault(words: str, at: Position | None, **figures: float | str) -> Query:
    return Reason.FAULT.at(at, rule=words, **as_fields(figures))


def _refuses(check: Callable[..., object], *arguments: object) -> bool:
    try:
        check("", *arguments)
    except InputError:
        return True
    return False


def _times(own: Accounts) -> Iterator[Query]:
    for table, key in (
        ("nominal_flows", "years"),
        ("real_flows", "years"),
        ("holdings", "duration"),
    ):
        times = [time.value for time in own.column(table, key)]
        if times and _refuses(checked_years, times):
            yield _fault(NOT_YEARS, own.sum(table, key).place)


def _ages(own: Accounts, first: float, last: float) -> Iterator[Query]:
    outside = (age for age in own.column("annuities", "age") if not first <= age.value <= last)
    if age := next(outside, None):
        yield _fault(NO_SUCH_AGE, age.place, found=age.value, first=first, last=last)


def _lines(own: Accounts) -> Iterator[Query]:
    for index, row in enumerate(own.rows("lines")):
        line, at = Line(row), functools.partial(own.place, "lines", row=index)
        premium, retention, limit = row["risk_premium"], row["retention"], row["limit"]
        severe, typical = line.size("severe"), line.typical_claim
        far = [c for c in line.expected_claims if c < np.inf and apart(premium, c, _PREMIUM_FACTOR)]
        if limit and not retention:
            yield _fault(NO_RETENTION, at("limit"))
        elif severe and severe.median < typical:
            yield _fault(SIZES_SWAPPED, at("severe"))
        elif line.count("severe_count") > 10 * line.count("moderate_count") > 0:
            yield _fault(COUNTS_SWAPPED, at("severe_count"))
        elif retention and retention < typical:
            yield _fault(LOW_RETENTION, at("retention"), found=retention, expected=typical)
        elif limit and limit < min(1, typical):
            yield _fault(COVER_AS_SHARE, at("limit"), found=limit)
        elif premium and far:
            yield _fault(LOW_PREMIUM, at("risk_premium"), found=premium, expected=far[0])


def _panel(own: Accounts) -> Iterator[Query]:
    rows, (gross, net) = own.rows("counterparties"), map(own.cell, ("scr_gross", "scr_net"))
    if net.value > gross.value:
        yield _fault(NET_ABOVE_GROSS, net.place)
    if not rows:
        return
    ceded, held = (np.array([row[key] for row in rows]) for key in ("bel", "collateral"))
    at = functools.partial(own.place, "counterparties")
    if ends_in_total(ceded, parts=2):
        yield _fault(TOTAL_ROW, at("name", len(rows) - 1), label="Counterparties")
    if _refuses(require_not_swapped, ceded, held) or (
        gross.value > net.value and (held >= ceded).all()
    ):
        yield _fault(NO_EXPOSURE, own.sum("counterparties", "collateral").place)
    if 0 < gross.value * _GROSS_FACTOR < ceded.sum():
        yield _fault(SMALL_GROSS, gross.place, found=gross.value, expected=ceded.sum())
    if _refuses(require_clear_scales, [row["rating"] for row in rows if not row.get("agency")]):
        yield _fault(TWO_SCALES, at("rating"))


def _triangles(own: Accounts) -> Iterator[Query]:
    for at, paid in triangles(own).values():
        try:
            ladder = chain_ladder(paid)
            is_sound = ladder.reserve > 0 and len(ladder.triangle.ages) >= _FEWEST_YEARS
        except InputError:
            is_sound = False
        if not is_sound:
            yield _fault(BAD_TRIANGLE, at)
