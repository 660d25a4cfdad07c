"""The assets whose charges rest on an assumption, or that no market charge reaches."""

import numpy as np

from xlec.core.checks import Mask
from xlec.core.market.assets import DEBT, TYPED
from xlec.core.market.bonds import DAYS_A_YEAR
from xlec.core.market.portfolio import Portfolio

_NEEDS_NO_RATING = ("exempt_government", "unlisted_regional", "unrated_insurer", "unrated_bank")
_USUAL_SPREADS = (-0.02, 0.10)
_HARMLESS_SHARE = 0.005  # of a bond's value, which days before maturity is a large spread


def asset_doubts(book: Portfolio) -> dict[str, Mask]:
    assets = book.assets
    blank = (assets.ratings == "") & np.isnan(assets.given_steps)
    terms = (assets.maturities - book.day).astype(np.float64) / DAYS_A_YEAR
    excess = np.abs(book.spreads - np.clip(book.spreads, *_USUAL_SPREADS))
    floating, linked = (assets.coupon_types == kind for kind in ("floating", "inflation_linked"))
    stray = np.abs(assets.durations - book.durations) > np.maximum(1, book.durations / 4)
    inflated = np.isin(assets.currencies, list(book.terms.inflation))
    return {
        "no_rating": blank & assets.of_class(*DEBT) & ~assets.of_class(*_NEEDS_NO_RATING),
        "no_frequency": book.by_terms & (assets.coupons > 0) & np.isnan(assets.frequencies),
        "duration_only": book.by_duration,
        "short_duration": book.by_duration & (terms > 3) & (assets.durations < 1),
        "other_duration": book.by_terms & stray & ~floating,
        "odd_spread": excess * book.durations > _HARMLESS_SHARE,
        "no_inflation": book.by_terms & linked & ~inflated,
        "no_issuer": assets.of_class(*DEBT) & (assets.issuers == "") & (assets.names == ""),
        "fund": assets.of_class("fund", "other"),
        "typed": assets.of_class(*TYPED),
        "default_module": assets.of_class("cash", "mortgage"),
        "unit_linked": assets.of_class("unit_linked"),
    }
