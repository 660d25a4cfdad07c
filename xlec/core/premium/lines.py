"""Several lines of business: each one's SCR, their total, and each one's share of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlec.core import checks, limits
from xlec.core.capital.aggregation import aggregate_ec, allocate_ec
from xlec.core.capital.correlation import Matrix
from xlec.core.checks import DEFAULT_CONFIDENCE, DEFAULT_SEED, Floats
from xlec.core.display import Displayed
from xlec.core.distributions.frequency import FrequencyLike
from xlec.core.distributions.severity import SeverityLike
from xlec.core.errors import InputError, located
from xlec.core.labels import label_key, positions
from xlec.core.messages import quoted
from xlec.core.premium.model import Model, RiskPremium
from xlec.core.premium.net import ProgrammeEffect, apply_programme
from xlec.core.premium.policies import PolicyTerms
from xlec.core.premium.programme import Programme, Treaty, programme_of
from xlec.core.premium.slips import typed_model
from xlec.core.random import named_seed

METHODS = ("claim_type", "qis1")


@dataclass(frozen=True)
class LineModel(Displayed):
    """Next year's losses of one line. The last two counts are for the QIS1 method."""

    line: str
    risk_premium: RiskPremium
    frequency: FrequencyLike
    moderate: SeverityLike
    severe: SeverityLike | None = None
    severe_share: float | None = None
    moderate_frequency: FrequencyLike | None = None
    severe_frequency: FrequencyLike | None = None
    net_risk_premium: RiskPremium | None = None
    policies: tuple[PolicyTerms, ...] = ()

    def model(self, method: str = METHODS[0]) -> Model:
        sizes = self.moderate, self.severe
        if checks.option("method", method, METHODS) == "claim_type" or self.severe is None:
            return typed_model(self.frequency, *sizes, self.severe_share, policies=self.policies)
        if self.moderate_frequency is None or self.severe_frequency is None:
            raise InputError("the QIS1 method needs moderate_frequency and severe_frequency.")
        counts = self.moderate_frequency, *sizes, None, self.severe_frequency
        return typed_model(*counts, policies=self.policies)


@dataclass(frozen=True, eq=False)
class LinesTotal(
    Displayed,
    columns="gross_scr net_scr gross_allocated net_allocated",
    index="line=lines",
):
    """A negative SCR counts as 0 in the totals. The allocations add up to them."""

    lines: tuple[str, ...]
    effects: tuple[ProgrammeEffect, ...]
    gross_scr: Floats
    net_scr: Floats
    gross_allocated: Floats
    net_allocated: Floats
    gross: float
    net: float
    net_error: float  # of the total, with the lines' errors taken as independent


def premium_lines(
    lines: Sequence[LineModel],
    correlation: Matrix | float | str | None = None,
    programme: Sequence[Treaty | None] = (),
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
    method: str = METHODS[0],
) -> LinesTotal:
    """Each line gross and net of its treaties, and the square-root sums of their SCRs."""
    names = [line.line for line in lines]
    if correlation is None and len(lines) > 1:
        raise InputError("correlation is missing. Give one number for all pairs, or a matrix.")
    effects = line_effects(lines, programme, confidence, runs, seed, method)
    scrs = np.array([[effect.gross.scr, effect.net.scr] for effect in effects]).T
    together = 1.0 if correlation is None else correlation
    capitals = [dict(zip(names, np.maximum(side, 0), strict=True)) for side in scrs]
    gross, net = (aggregate_ec(side, together) for side in capitals)
    shares = [allocate_ec(side, together) for side in capitals]
    slopes = np.divide(shares[1], scrs[1], out=np.zeros(len(lines)), where=scrs[1] > 0)
    error = float(np.linalg.norm(slopes * [effect.net.error for effect in effects]))
    return LinesTotal(
        tuple(names), effects, scrs[0], scrs[1], shares[0], shares[1], gross, net, error
    )


def line_effects(
    lines: Sequence[LineModel],
    programme: Sequence[Treaty | None] = (),
    confidence: float = DEFAULT_CONFIDENCE,
    runs: int | None = None,
    seed: int = DEFAULT_SEED,
    method: str = METHODS[0],
) -> tuple[ProgrammeEffect, ...]:
    """None in `programme` is a blank row, which keeps the others' numbers."""
    if not lines:
        raise InputError("lines is empty. Give at least one line.")
    checks.within_limit("lines", len(lines), limits.LINES, "lines", "Merge small lines.")
    effects, names = [], [line.line for line in lines]
    for line, treaties in zip(lines, programmes_by_line(names, programme), strict=True):
        with located(quoted(line.line)):
            own_seed = named_seed(seed, "premium", label_key(line.line))
            premiums = line.risk_premium, line.net_risk_premium
            effects.append(
                apply_programme(*premiums, line.model(method), treaties, confidence, runs, own_seed)
            )
    return tuple(effects)


def line_number(place: str, name: str, names: Sequence[str]) -> int:
    positions("lines", names)
    return checks.place_among(place, name, names, "line")


def programmes_by_line(names: Sequence[str], programme: Sequence[Treaty | None]) -> list[Programme]:
    positions("lines", names)
    rows: list[list[tuple[int, Treaty]]] = [[] for _ in names]
    for row, treaty in enumerate(programme, start=1):
        if treaty is None:
            continue
        place = f"programme: row {row}"
        if treaty.line is not None:
            rows[line_number(place, treaty.line, names)].append((row, treaty))
            continue
        yearly = treaty.annual_deductible, treaty.annual_limit, treaty.reinstatements, treaty.price
        if len(names) > 1 and any(term is not None for term in yearly):
            raise InputError(
                f"{place} has a price or annual terms, which lines cannot share. Name its line, "
                "and give each other line a row with its own part of them."
            )
        for own in rows:
            own.append((row, treaty))
    return [programme_of(own) for own in rows]
