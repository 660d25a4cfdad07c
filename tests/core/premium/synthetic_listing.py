"""Seeded synthetic listings, and the SCR of the process that makes them by plain simulation."""

from dataclasses import dataclass

import numpy as np

from xlec.core.premium.listing.records import claims_listing

LAST_YEAR = 2024


@dataclass(frozen=True)
class Process:
    """Lognormal losses, with `mu` at next year's prices. `policies`: share, deductible, limit."""

    losses: float = 900
    mu: float = 8.0
    sigma: float = 1.3
    inflation: float = 0.06
    mean_lag: float = 0.8
    policies: tuple = ((0.5, 500, 50_000), (0.3, 2_000, 100_000), (0.2, 1_000, 250_000))
    years: int = 8

    def payments(self, generator, prices):
        shares, deductibles, limits = np.array(self.policies).T
        policy = generator.choice(len(shares), len(prices), p=shares)
        sizes = generator.lognormal(self.mu, self.sigma, len(prices)) * prices
        return np.clip(sizes - deductibles[policy], 0, limits[policy]), policy

    def columns(self, seed):
        generator = np.random.default_rng(seed)
        years = np.arange(LAST_YEAR - self.years + 1, LAST_YEAR + 1)
        years = np.repeat(years, generator.poisson(self.losses, self.years))
        paid, policy = self.payments(generator, (1 + self.inflation) ** (years - LAST_YEAR - 1.0))
        dates = (years - 1970).astype("datetime64[Y]").astype("datetime64[D]")
        dates += generator.integers(0, 365, len(years)).astype("m8[D]")
        delays = (365 * generator.exponential(self.mean_lag, len(years))).astype(int)
        reported = dates + delays.astype("m8[D]")
        seen = (paid >= 0.01) & (reported <= np.datetime64(f"{LAST_YEAR}-12-31"))
        _, deductibles, limits = np.array(self.policies)[policy[seen]].T
        return {
            "amounts": paid[seen].round(2),
            "dates": dates[seen],
            "reported": reported[seen],
            "deductibles": deductibles,
            "limits": limits,
        }

    def listing(self, seed):
        return claims_listing(**self.columns(seed))

    def true_scr(self):
        """A compound Poisson total by a plain FFT of two million simulated payments."""
        paid = self.payments(np.random.default_rng(0), np.ones(2_000_000))[0]
        mean, deviation = self.losses * paid.mean(), np.sqrt(self.losses * (paid**2).mean())
        size = 2**18
        step = (mean + 12 * deviation + 3 * paid.max()) / size
        masses = np.bincount(np.round(paid / step).astype(int), minlength=size) / len(paid)
        total = np.fft.irfft(np.exp(self.losses * (np.fft.rfft(masses) - 1)))
        amounts = step * np.arange(size)
        return amounts[np.searchsorted(np.cumsum(total), 0.995)] - amounts @ total
