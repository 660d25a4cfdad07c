"""The year's total on a window of a lattice, by one tilted FFT, and how to read it."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from xlec.core.checks import Complexes, Floats
from xlec.core.premium.discretise import NODES_BELOW_ZERO, cell_moments, lattice_survival, merged
from xlec.core.premium.model import Model

# Mass beyond the window wraps round damped by exp(−TILT), so a heavy tail needs no wide window.
# Round-off grows along the window at the same rate, so its last part is never read.
TILT = 16.0
READABLE = 0.75
_MARGIN = 1 / 16  # of the window lies below its start, for the claims' nodes below 0
_REACH = 3  # cells over which the lattice blurs a sharp edge
_NEGLIGIBLE = 1e-15


@dataclass(frozen=True)
class Lattice:
    """Node i lies at (first + i)·step. True atoms are kept apart from the smooth masses."""

    first: int
    step: float
    smooth: Floats
    atoms: Floats
    capped_mean: float  # the lattice's own mean, with each claim capped at the window's width

    def amount(self, position: float) -> float:
        return (self.first + position) * self.step

    @functools.cached_property
    def _smooth_cdf(self) -> Floats:
        """At each node: the mass below, half its own, and the Euler–Maclaurin correction."""
        cdf = np.cumsum(self.smooth) - self.smooth / 2
        cdf[1:-1] -= (self.smooth[2:] - self.smooth[:-2]) / 24
        return cdf

    @functools.cached_property
    def _cdf(self) -> Floats:
        return self._smooth_cdf + np.cumsum(self.atoms)

    def cdf(self, amounts: Floats) -> Floats:
        positions = amounts / self.step - self.first
        smooth = np.interp(positions, np.arange(len(self.smooth)), self._smooth_cdf)
        nodes = np.clip(np.floor(positions + 1e-9), 0, len(self.atoms) - 1).astype(np.intp)
        return np.asarray(smooth + np.cumsum(self.atoms)[nodes])

    def steps(self) -> tuple[Floats, Floats]:
        """Rising amounts and the distribution function at each; at an atom, before and after."""
        nodes = np.repeat(np.arange(len(self.atoms)), 1 + (self.atoms > _NEGLIGIBLE))
        before = np.append(nodes[1:] == nodes[:-1], False)
        below = np.maximum.accumulate(self._cdf[nodes] - before * self.atoms[nodes])
        return np.asarray((self.first + nodes) * self.step, dtype=float), below

    def position(self, level: float) -> float | None:
        """Where the distribution function reaches `level`; None if it is past the window."""
        # The last crossing: the lattice overshoots just after a mass much narrower than a step.
        short = np.flatnonzero(~(self._cdf >= level - 1e-13))
        node = int(short[-1]) + 1 if len(short) else 0
        if node > len(self._cdf) - _REACH:
            return None
        if node < _REACH or self._cdf[node] - self.atoms[node] < level:
            return float(node)
        rise = level - float(self._cdf[node - 1])
        before, left, right, after = self._smooth_cdf[node - 2 : node + 2].tolist()
        return node - 1 + _crossing(before - left, right - left, after - left, rise)

    def doubt(self, level: float, position: float) -> float:
        """An error that comparing lattices can miss, because they agree on a blurred edge."""
        node = round(position)
        near = slice(max(node - _REACH, 0), node + _REACH + 1)
        smooth = self.smooth[near]
        blurred = float(np.abs(smooth).sum())
        if position == node and self.atoms[node] > 0:
            over = float(self._cdf[node]) - level + 1e-12
            if min(over, self.atoms[node] - over + 2e-12) >= blurred - 1e-12:
                return 0.0
            return _REACH * self.step
        if self.atoms[near].max() > 1e-3 * blurred:
            return _REACH * self.step
        # Where the masses are smooth, their fourth difference is next to nothing.
        roughness = float(np.abs(np.diff(smooth, 4)).max(initial=0))
        return (
            self.step * roughness / max(abs(float(self.smooth[node])), roughness / _REACH, 1e-300)
        )

    def shortfall(self, position: float) -> float:
        """E[max(amount − total, 0)] for the amount at `position`."""
        node = math.floor(position)
        part = position - node
        gaps = position - np.arange(node + 1)
        total = float((self.smooth[: node + 1] + self.atoms[: node + 1]) @ gaps)
        density = (1 - part) * self.smooth[node] + part * self.smooth[node + 1]
        return self.step * (total + float(density) * (part * part - part + 1 / 6) / 2)


def _crossing(before: float, right: float, after: float, rise: float) -> float:
    """Where in (0, 1) the cubic through these values at −1, 1 and 2, and 0 at 0, equals `rise`."""
    square = (before + right) / 2
    cube = (after - 3 * right - before) / 6
    slope = right - square - cube
    place = rise / right if right > 0 else 0.0
    if abs(square) + abs(cube) < slope / 8:  # otherwise the masses are too rough for a curve
        for _ in range(3):
            miss = ((cube * place + square) * place + slope) * place - rise
            place -= miss / ((3 * cube * place + 2 * square) * place + slope)
    return min(max(place, 0.0), 1.0)


@np.errstate(all="ignore")
def invert(model: Model, start: float, step: float, size: int, coarser: int = 0) -> list[Lattice]:
    """The total on `size` nodes from just below `start`, under which it never falls.

    That lattice comes last, after `coarser` others that each have twice the next one's step.
    """
    moments = [cell_moments(portfolio, step, size) for portfolio in model.portfolios]
    lattices = [_lattice(model, moments, start, step)]
    for _ in range(coarser):
        moments, step = [merged(part) for part in moments], 2 * step
        lattices.insert(0, _lattice(model, moments, start, step))
    return lattices


def _lattice(model: Model, moments: list[Floats], start: float, step: float) -> Lattice:
    size = moments[0].shape[1]
    first = math.floor(start / step) - int(size * _MARGIN)
    log_z, z_less_one, damping = _circle(size)
    log_transform = np.zeros_like(log_z)
    capped_mean = 0.0
    for portfolio, part in zip(model.portfolios, moments, strict=True):
        survival = lattice_survival(part)
        capped_mean += portfolio.frequency.mean * step * float(survival.sum())
        change = z_less_one * np.fft.rfft(_wrapped(survival, damping))
        # A claim as wide as the window takes its year out of it: drop it, lest it wrap round.
        change -= survival[size - 1] * math.exp(-TILT)
        log_transform += portfolio.frequency.log_transform(change)
    masses = _masses(log_transform, first, size)
    atoms = _atoms(model, first, step, size)
    return Lattice(first, step, masses - atoms, atoms, capped_mean)


def _wrapped(survival: Floats, damping: Floats) -> Floats:
    """The tilted sequence, with its nodes below 0 and past the end folded onto the circle."""
    size, low = len(damping), NODES_BELOW_ZERO
    tilted = survival[low : low + size] * damping
    tilted[-low:] += survival[:low] / damping[low:0:-1]
    tilted[:low] += survival[low + size :] * damping[:low] * math.exp(-TILT)
    return tilted


def _masses(log_transform: Complexes, first: int, size: int) -> Floats:
    # The shift to the window joins the exponent first: apart, either factor would overflow.
    exponent = log_transform + TILT * first / size
    alive = np.flatnonzero(~(exponent.real < -60))
    turns = alive.astype(np.int64) * (first % size) % size / size
    transform = np.zeros_like(exponent)
    transform[alive] = np.exp(exponent[alive] + 1j * math.tau * turns)
    readable = int(size * READABLE)
    return np.fft.irfft(transform, size)[:readable] / _circle(size)[2][:readable]


def _atoms(model: Model, first: int, step: float, size: int) -> Floats:
    """The masses of years with no claim, or whose every claim costs exactly the model's atom."""
    atoms = np.zeros(int(size * READABLE))
    stride = model.atom / step
    if 1 <= stride < size and abs(stride - round(stride)) < 1e-9:
        shares = [
            sum(s * claim.chance_of(model.atom) for s, claim in p.types) for p in model.portfolios
        ]
        if model.chance_of_only(shares) > _NEGLIGIBLE:
            capped = np.expm1(round(stride) * _circle(size)[0])
            log_transform = np.zeros_like(capped)
            for portfolio, share in zip(model.portfolios, shares, strict=True):
                log_transform += portfolio.frequency.log_transform(share * capped + (share - 1))
            multiples = slice(-first % round(stride), None, round(stride))
            atoms[multiples] = np.maximum(_masses(log_transform, first, size)[multiples], 0)
    elif 0 <= -first < len(atoms):
        atoms[-first] = model.chance_of_no_claim
    return atoms


@functools.lru_cache(maxsize=4)
def _circle(size: int) -> tuple[Complexes, Complexes, Floats]:
    """ln z and z − 1 at the transform's points, and |z|^j at each node."""
    log_z = -(TILT + 1j * math.tau * np.arange(size // 2 + 1, dtype=np.complex128)) / size
    return log_z, np.expm1(log_z), np.exp(-TILT / size * np.arange(size))
