"""National-scale ratings that were typed without their mark, as AAA for mxAAA."""

import re

import numpy as np

from xlec.core.market.portfolio import Portfolio

# Their countries have national scales, and their own global ratings are below AA.
_CURRENCIES = {
    *("ARS", "BOB", "BRL", "CLP", "COP", "CRC", "DOP", "GTQ", "HNL", "MXN", "PEN", "PYG", "UYU"),
    *("IDR", "INR", "KES", "LKR", "NGN", "PHP", "PKR", "THB", "TRY", "ZAR"),
}
_BARE_TOP_GRADE = re.compile(r"AAA|AA[-+]?|Aaa|Aa[123]")


def refuse_national_ratings(book: Portfolio) -> None:
    """For an insurer that reports in such a currency. Abroad, its few AAA bonds are global ones."""
    if book.local_currency not in _CURRENCIES:
        return
    assets = book.assets
    is_bare = np.array([bool(_BARE_TOP_GRADE.fullmatch(rating)) for rating in assets.ratings])
    is_local = assets.currencies == book.local_currency
    assets.refuse(
        is_bare & is_local & np.isnan(assets.given_steps) & ~assets.of_class("exempt_government"),
        lambda i: (
            f"{assets.ratings[i]} in {book.local_currency} looks like a national-scale rating, "
            "which would be charged as a global one. Give the global rating. If this is one, "
            "give its step too."
        ),
    )
