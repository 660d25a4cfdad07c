"""A non-life and health book by segment: its premium, reserve and lapse charges, and volumes."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import NamedTuple

from xlec.core import checks
from xlec.core.display import Displayed
from xlec.core.errors import InputError, LabelError, located
from xlec.core.regimes.names import regime_name
from xlec.core.regimes.premium_reserve import PremiumReserve, charge, sf_non_life_lapse_scr
from xlec.core.regimes.recoveries import check_amounts
from xlec.core.regimes.segments import ANNEXES, Annex, OwnParameters, segment_in_either


class SegmentRow(NamedTuple):
    """Amounts are net of reinsurance, but for `gross_earned` and `ceded`."""

    segment: str
    region: str | None = None
    last_year: float = 0
    next_year: float = 0
    later: float = 0  # the premium beyond next year that Article 116 counts
    written: float | None = None  # `last_year` if not given
    gross_earned: float | None = None  # likewise
    reserve: float = 0
    premium_provision: float = 0
    ceded: float = 0  # the reinsurers' share of both provisions
    profit: float = 0  # lost if the profitable policies ended now
    non_proportional: bool = False
    reserve_factor: float | None = None

    def completed(self) -> "SegmentRow":
        written = self.last_year if self.written is None else self.written
        return self._replace(written=written, gross_earned=_gross_earned(self))


class LineReserve(NamedTuple):
    """A reserve that is worked out elsewhere, such as from a triangle."""

    segment: str
    region: str | None
    reserve: float
    ceded: float = 0

    def as_row(self) -> SegmentRow:
        return SegmentRow(self.segment, self.region, reserve=self.reserve, ceded=self.ceded)


@dataclass(frozen=True)
class SegmentFigures:
    """A segment, or a module's total. `gross_scr` is the charge if nothing were ceded."""

    segment: str
    premium: float
    reserve: float
    volume: float
    scr: float
    gross_scr: float
    lapse: float
    provisions: float
    ceded: float
    written: float
    gross_earned: float
    premium_scr: float  # for that risk alone, and in a total the sum
    reserve_scr: float


@dataclass(frozen=True)
class SegmentTable(Displayed, columns="rows", index="segment"):
    """Every segment, in the order of the annexes, and then the totals non_life and health."""

    rows: tuple[SegmentFigures, ...]


_AMOUNTS = ("last_year", "next_year", "later", "ceded")
_Rows = dict[int, list[SegmentRow]]  # by a segment's index


def sf_segment_table(
    segments: Sequence[SegmentRow] = (),
    reserves: Sequence[LineReserve] = (),
    own_parameters: Sequence[OwnParameters] = (),
    regime: str = "2015",
) -> SegmentTable:
    regime = regime_name(regime)
    given = _by_annex(segments=segments, reserves=[LineReserve(*x).as_row() for x in reserves])
    figures, totals = [], []
    for module, annex in ANNEXES.items():
        own = _in_annex(annex, own_parameters)
        net = _charge(annex, given[annex], own, regime, gross=False)
        gross = _charge(annex, given[annex], own, regime, gross=True)
        covered = [i for i, rows in given[annex].items() if any(r.non_proportional for r in rows)]
        alone = zip(*annex.sigmas(regime, covered, own)[:2], strict=True)
        parts = [
            SegmentFigures(
                *(a.name, a.premium, a.reserve, a.volume, a.scr, b.scr),
                *_sums(rows),
                premium_scr=3 * float(sigmas[0]) * a.premium,
                reserve_scr=3 * float(sigmas[1]) * a.reserve,
            )
            for a, b, rows, sigmas in zip(
                net.segments, gross.segments, given[annex].values(), alone, strict=True
            )
        ]
        premium, reserve, volume, _, _, *sums = map(
            sum, zip(*(astuple(p)[1:] for p in parts), strict=True)
        )
        totals.append(SegmentFigures(module, premium, reserve, volume, net.scr, gross.scr, *sums))
        figures += parts
    return SegmentTable((*figures, *totals))


def net_charges(
    segments: Sequence[SegmentRow], own_parameters: Sequence[OwnParameters], regime: str
) -> dict[str, tuple[float, float]]:
    """Of `sf_segment_table`, only each module's premium and reserve charge, and its lapse."""
    given, found = _by_annex(segments=segments), {}
    for module, annex in ANNEXES.items():
        own = _in_annex(annex, own_parameters)
        filled = {index: rows for index, rows in given[annex].items() if rows}
        scr = _charge(annex, filled, own, regime, gross=False).scr if filled else 0.0
        found[module] = scr, _sums([row for rows in filled.values() for row in rows])[0]
    return found


def _by_annex(**tables: Sequence[SegmentRow]) -> dict[Annex, _Rows]:
    given: dict[Annex, _Rows] = {a: {i: [] for i in range(len(a.names))} for a in ANNEXES.values()}
    for name, rows in tables.items():
        for number, row in enumerate(rows, start=1):
            with located(f"{name}: record {number}"):
                annex, index = _checked(row)
            given[annex][index].append(row)
    return given


def _in_annex(annex: Annex, parameters: Sequence[OwnParameters]) -> list[OwnParameters]:
    return [row for row in parameters if segment_in_either(row.segment)[0] is annex]


def _checked(row: SegmentRow) -> tuple[Annex, int]:
    if str(row.segment).replace(".", "").strip().isdigit():
        raise LabelError(
            f"its segment is {row.segment}, and non-life and health share their numbers. Give its "
            f"name: {', '.join(name for annex in ANNEXES.values() for name in annex.names)}."
        )
    check_amounts(row, _AMOUNTS)
    if row.gross_earned is not None and row.gross_earned < row.last_year * (1 - 1e-9):
        raise InputError(
            f"gross_earned is {row.gross_earned:,.10g}, which is less than the net premium of the "
            f"same year, {row.last_year:,.10g}. Give it before reinsurance."
        )
    checks.finite("reserve", row.reserve)
    return segment_in_either(row.segment)


def _gross_earned(row: SegmentRow) -> float:
    return row.last_year if row.gross_earned is None else row.gross_earned


def _sums(rows: list[SegmentRow]) -> tuple[float, float, float, float, float]:
    return (
        sf_non_life_lapse_scr([0, *(row.profit for row in rows)]),
        sum(row.reserve + row.premium_provision for row in rows),
        sum(row.ceded for row in rows),
        sum(row.completed().written or 0 for row in rows),
        sum(map(_gross_earned, rows)),
    )


def _charge(
    annex: Annex, given: _Rows, own: Sequence[OwnParameters], regime: str, gross: bool
) -> PremiumReserve:
    table: list[tuple[int, float, float, str | None, float]] = []
    for index, rows in given.items():
        factors = {row.reserve_factor for row in rows if row.reserve_factor is not None}
        if len(factors) > 1:
            raise InputError(f"segments: {annex.names[index]} has two reserve factors. Give one.")
        factor = factors.pop() if factors and regime == "2027" and not gross else 1.0
        # Without all of its regions, a segment gets no credit for any.
        is_placed = all(row.region for row in rows)
        table.append((index + 1, 0, 0, rows[0].region if rows and is_placed else "all", factor))
        volumes = _premiums(rows, gross), _reserves(rows, gross)
        for row, premium, reserve in zip(rows, *volumes, strict=True):
            table.append((index + 1, premium, reserve, row.region if is_placed else "all", factor))
    numbers, premiums, reserves, regions, factors_by_row = zip(*table, strict=True)
    covered = [i + 1 for i, rows in given.items() if any(row.non_proportional for row in rows)]
    if gross:  # with no adjustment for non-proportional cover
        regime, covered, own = "2027", [], [row._replace(adjustment=None) for row in own]
    columns = (numbers, premiums, reserves, regions, covered or None, factors_by_row)
    return charge(annex, *columns, regime, own)


def _reserves(rows: list[SegmentRow], gross: bool) -> list[float]:
    """It is the segment's volume that cannot be negative, so a negative row lowers the others."""
    each = [row.reserve + gross * row.ceded for row in rows]
    positive = [max(amount, 0) for amount in each]
    scale = max(sum(each), 0) / (sum(positive) or 1)
    return [amount * scale for amount in positive]


def _premiums(rows: list[SegmentRow], gross: bool) -> list[float]:
    """Article 116 takes the larger year for the whole segment. Its rows share that by their own."""
    each = [max(row.last_year, row.next_year) + row.later for row in rows]
    last, coming, later = (sum(getattr(row, name) for row in rows) for name in _AMOUNTS[:3])
    scale = (max(last, coming) + later) / (sum(each) or 1)
    if gross and last:
        scale *= sum(map(_gross_earned, rows)) / last
    return [amount * scale for amount in each]
