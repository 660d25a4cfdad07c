"""The list of assets, which every market and credit charge starts from."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlec.core import checks, limits
from xlec.core.checks import Days, Floats, Indices, Mask
from xlec.core.credit.ratings import UNRATED, parse_rating, require_clear_scales
from xlec.core.credit.steps import UNRATED_STEP, credit_quality_steps
from xlec.core.currencies import currency_code
from xlec.core.display import Displayed
from xlec.core.errors import InputError, ShapeError, located
from xlec.core.labels import label_key, owner_keys
from xlec.core.messages import quoted
from xlec.core.regimes.equity import TREATMENTS

Texts = NDArray[np.object_]

GOVERNMENTS = ("exempt_government", "sovereign", "unlisted_regional")
SECURITISATIONS = (
    *("sts_senior", "sts_non_senior", "non_sts_senior", "non_sts_non_senior"),
    "resecuritisation",
)
# Bonds, loans and term deposits, as the standard formula's spread risk sorts them.
DEBT = (
    *("corporate", "covered", *GOVERNMENTS, "infrastructure", "infrastructure_corporate"),
    *("unrated_insurer", "unrated_bank", "insurer_below_mcr", *SECURITISATIONS),
)
EQUITIES = (
    *("equity_type1", "equity_type2"),
    *("equity_infrastructure", "equity_infrastructure_corporate"),
)
# A residential mortgage that meets Article 191 has interest-rate risk, and no spread risk.
INTEREST_BEARING = (*DEBT, "mortgage")
TYPED = ("derivative", "fund_typed")  # outside every charge: the user types their losses
CLASSES = (
    *INTEREST_BEARING,
    *EQUITIES,
    *("property", "fund", "other", "cash", *TYPED, "unit_linked"),
)
COUPON_TYPES = ("fixed", "floating", "inflation_linked")
_MAY_BE_NEGATIVE = ("cash", "derivative", "unit_linked")


@dataclass(frozen=True, eq=False, kw_only=True)
class Assets(
    Displayed,
    columns="name=names issuer=issuers class=classes value=values currency=currencies "
    "nominal=nominals coupon=coupons maturity=maturities frequency=frequencies "
    "coupon_type=coupon_types margin=margins index_ratio=index_ratios rating=ratings "
    "step=given_steps duration=durations treatment=treatments solvency_ratio=solvency_ratios "
    "collateral=collateral",
):
    """One item for each holding. `asset_list` makes and checks it.

    Every amount is in the reporting currency, at today's exchange rate. What is not given is
    NaN, NaT or "". A blank currency is the reporting one.
    """

    names: Texts
    issuers: Texts
    classes: Texts
    values: Floats  # with accrued interest
    currencies: Texts
    nominals: Floats
    coupons: Floats  # a floating note's is the one now running
    maturities: Days
    frequencies: Floats
    coupon_types: Texts
    margins: Floats
    index_ratios: Floats
    ratings: Texts
    given_steps: Floats
    durations: Floats  # as stated, for debt whose cash flows are not known
    treatments: Texts
    solvency_ratios: Floats
    collateral: Floats
    wheres: Texts  # the file or the range, for refusals
    rows: Indices

    def __len__(self) -> int:
        return len(self.values)

    def columns(self) -> dict[str, list[Any]]:
        """As a table holds them. None stands for a blank, and for a word that is the default."""
        plain = {
            name: getattr(self, field).tolist() for name, field in self._layout.columns.items()
        }
        plain["step"] = [UNRATED if step == UNRATED_STEP else step for step in plain["step"]]
        blanks = {"coupon_type": "fixed", "treatment": "standard"}
        return {
            name: [None if x != x or x == blanks.get(name, "") else x for x in items]
            for name, items in plain.items()
        }

    def of_class(self, *classes: str) -> Mask:
        return np.fromiter(map(frozenset(classes).__contains__, self.classes), bool, len(self))

    def selected(self, chosen: Mask | Indices) -> "Assets":
        return Assets(**{field.name: getattr(self, field.name)[chosen] for field in fields(self)})

    def place(self, index: int) -> str:
        name = f" ({quoted(self.names[index], 40)})" if self.names[index] else ""
        return f"{self.wheres[index]}: row {self.rows[index]}{name}"

    def refuse(self, wrong: Mask, problem: Callable[[int], str]) -> None:
        """Refuse the first asset for which `wrong` holds, and say how many others are like it."""
        if count := int(np.count_nonzero(wrong)):
            first = int(wrong.argmax())
            others = f" {count:,} rows are like this." if count > 1 else ""
            raise InputError(f"{self.place(first)}: {problem(first)}{others}")

    @cached_property
    def steps(self) -> Indices:
        """Each credit quality step: as given, else from the rating, else `UNRATED_STEP`."""
        given = np.isfinite(self.given_steps)
        rated = self._each(np.where(given, "", self.ratings), _step_of_rating)
        return np.where(given, self.given_steps, rated).astype(np.intp)

    @cached_property
    def exposure_names(self) -> Texts:
        """Who owes each asset: its issuer, else its own name, else its row. One spelling each."""
        first: dict[str, str] = {}
        labels = [
            issuer or name or f"row {row}"
            for issuer, name, row in zip(self.issuers, self.names, self.rows, strict=True)
        ]
        buildings = compress(labels, self.of_class("property"))
        keys = owner_keys(labels) | {name: label_key(name) for name in buildings}
        spelling = {x: first.setdefault(keys[x], x) for x in dict.fromkeys(labels)}
        return _texts([spelling[label] for label in labels])

    def _each(self, labels: Texts, read: Callable[[Any], Any]) -> list[Any]:
        """`read` of each label, worked out once for each spelling."""
        items, found = labels.tolist(), {}
        for label in dict.fromkeys(items):
            try:
                found[label] = read(label)
            except InputError:
                with located(self.place(items.index(label))):
                    raise
        return [found[label] for label in items]


def asset_list(
    columns: Mapping[str, Any], where: str = "assets", rows: Iterable[int] | None = None
) -> Assets:
    """From lists by the headings of `Assets.to_frame`. Only class and value are needed.

    None is a blank. Whether a bond's terms fit its price is for `Portfolio` to say.
    """
    headings = Assets._layout.columns
    for heading in columns:
        checks.option(f"{where}: the column", heading, headings)
    if missing := [heading for heading in ("class", "value") if heading not in columns]:
        raise ShapeError(f"{where} has no column for {missing[0]}. Give it.")
    count = len(checks.vector(f"{where}: value", columns["value"]))
    checks.within_limit(where, count, limits.ASSETS, "rows", "Merge rows of one security.")
    checks.same_length(**columns)
    kinds = {field.name: field.type for field in fields(Assets)}
    typed: dict[str, Any] = {
        name: _column(kinds[name], columns.get(heading, [None] * count))
        for heading, name in headings.items()
    }
    numbers = np.array(range(1, count + 1) if rows is None else list(rows), dtype=np.intp)
    given = Assets(**typed, wheres=_texts([where] * count), rows=numbers)

    def word(labels: Texts, name: str, words: Sequence[str], blank: str = "") -> Texts:
        return _texts(given._each(labels, lambda label: checks.option(name, label or blank, words)))

    assets = replace(
        given,
        classes=word(given.classes, "class", CLASSES),
        coupon_types=word(given.coupon_types, "coupon_type", COUPON_TYPES, "fixed"),
        treatments=word(given.treatments, "treatment", TREATMENTS, "standard"),
        currencies=_texts(given._each(given.currencies, lambda x: x and currency_code(x))),
    )
    _check(assets)
    return assets


def joined(parts: Sequence[Assets]) -> Assets:
    names = (field.name for field in fields(Assets))
    return Assets(**{name: np.concatenate([getattr(x, name) for x in parts]) for name in names})


def _column(kind: object, items: Any) -> Any:
    if kind is Texts:
        return _texts(["" if x is None or x != x else str(x).strip() for x in items])
    return np.array(items, dtype="datetime64[D]" if kind is Days else np.float64)


def _texts(items: Sequence[str]) -> Texts:
    return np.array(items, dtype=object)


def _step_of_rating(rating: str) -> int:
    if not rating:
        return UNRATED_STEP
    try:
        return int(credit_quality_steps(rating, "rating")[0])
    except InputError as refusal:
        raise type(refusal)(str(refusal).removeprefix("rating: item 1: ")) from None


def _check(assets: Assets) -> None:
    assets.refuse(
        (assets.values < 0) & ~assets.of_class(*_MAY_BE_NEGATIVE),
        lambda i: (
            f"the value is {assets.values[i]:,.10g}. Net it against the same security, or give "
            "a short position the class derivative and type its losses."
        ),
    )
    for name, column in (
        ("solvency ratio", assets.solvency_ratios),
        ("collateral", assets.collateral),
        ("index ratio", assets.index_ratios),
    ):
        _refuse_negative(assets, name, column)
    steps = assets.given_steps
    assets.refuse(
        np.isfinite(steps) & ~np.isin(steps, range(UNRATED_STEP + 1)),
        lambda i: f"{steps[i]:g} is not a credit quality step. Use 0 to 6, or leave it blank.",
    )
    assets.refuse(
        (assets.treatments != "standard") & ~assets.of_class(*EQUITIES, "fund", "unit_linked"),
        lambda i: (
            f"the treatment {assets.treatments[i]} is for equities, and the class is "
            f"{assets.classes[i]}. Clear it, or correct the class."
        ),
    )
    assets._each(assets.ratings, lambda rating: rating and parse_rating(rating))
    require_clear_scales(f"{assets.wheres[0]}: rating", assets.ratings.tolist())


def _refuse_negative(assets: Assets, name: str, column: Floats) -> None:
    assets.refuse(column < 0, lambda i: f"the {name} is {column[i]:,.10g}. It must be 0 or more.")
