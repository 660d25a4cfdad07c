"""Currency risk: Delegated Regulation (EU) 2015/35, Article 188."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlec.core import checks
from xlec.core.checks import Floats
from xlec.core.currencies import currency_code
from xlec.core.display import Displayed
from xlec.core.errors import InputError, located
from xlec.core.gaps import as_items

CURRENCY_MOVE = 0.25
# Implementing Regulation (EU) 2015/2017, in percent: each currency against those before it.
_PEGGED = {
    "EUR": (),
    "DKK": (0.39,),
    "BGN": (1.81, 2.24),
    "XOF": (2.18, 2.62, 4.06),
    "XAF": (1.96, 2.40, 3.85, 4.23),
    "KMF": (2.00, 2.44, 3.89, 4.27, 4.04),
}
_PAIRS = {
    frozenset((code, other)): percent / 100
    for code, row in _PEGGED.items()
    for other, percent in zip(_PEGGED, row, strict=False)
}


@dataclass(frozen=True, eq=False)
class CurrencyCharge(
    Displayed, columns="net factor=factors charge=charges", index="currency=currencies"
):
    """A row for each currency, in the order of first mention. The local one has a factor of 0."""

    currencies: tuple[str, ...]
    net: Floats
    factors: Floats

    @property
    def charges(self) -> Floats:
        return self.factors * np.abs(self.net)

    @property
    def scr(self) -> float:
        return float(self.charges.sum())


def currency_factor(currency: str, local_currency: str) -> float:
    if currency == local_currency:
        return 0.0
    return _PAIRS.get(frozenset((currency, local_currency)), CURRENCY_MOVE)


def sf_currency_table(
    currencies: Iterable[str] | str, assets: ArrayLike, liabilities: ArrayLike, local_currency: str
) -> CurrencyCharge:
    """`sf_currency_scr`, currency by currency."""
    currencies, assets, liabilities = checks.aligned(
        currencies=currencies, assets=assets, liabilities=liabilities
    )
    codes = []
    for position, label in enumerate(as_items("currencies", currencies), start=1):
        with located(f"currencies: item {position}"):
            codes.append(currency_code(label))
    with located("local_currency"):
        local = currency_code(local_currency)
    held, owed = checks.vector("assets", assets), checks.vector("liabilities", liabilities)
    checks.same_length(currencies=codes, assets=held, liabilities=owed)
    if (owed < 0).any() and not (owed > 0).any():
        raise InputError(
            "liabilities has no positive amount, so its sign may be reversed. Give what is owed "
            "as positive. If the best estimate really is negative, add it to the assets instead."
        )
    rows = {code: row for row, code in enumerate(dict.fromkeys(codes))}
    net = np.bincount([rows[code] for code in codes], held - owed).astype(np.float64)
    return CurrencyCharge(tuple(rows), net, np.array([currency_factor(c, local) for c in rows]))


def sf_currency_scr(
    currencies: Iterable[str] | str, assets: ArrayLike, liabilities: ArrayLike, local_currency: str
) -> float:
    """The charge on positions that move one for one with their currency, in local money."""
    return sf_currency_table(currencies, assets, liabilities, local_currency).scr
