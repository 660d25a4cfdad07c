"""A life book's best estimate, cash flows and charges."""

import math
from dataclasses import asdict, replace

import numpy as np

from xlec.catalogue.arguments.basic import one_of
from xlec.catalogue.arguments.common import CURVE
from xlec.catalogue.arguments.life_book import (
    BASIS,
    BOOK,
    EXAMPLE,
    FLOWS,
    MODEL_POINTS,
    MODULE,
    PROJECTION,
    STRESSES,
    on_book,
)
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.errors import ShapeError
from xlec.core.life.book import CHARGES, TOTAL, LifeBook
from xlec.core.life.projection import life_cash_flows
from xlec.core.regimes.life import SCENARIOS

_SOURCE = f"{ARTICLE} 136 to 143 and 151 to 159"

_NOT_PROJECTED = ("disability", "revision")
_RISK = Argument(
    "risk",
    one_of(CHARGES),
    '"mortality", "longevity", "disability", "expense", "revision", "lapse_up", "lapse_down", '
    '"lapse_mass", "lapse" (the worst of those three), "catastrophe" or "total".',
)
_ROW_BY_ROW = (
    "Each stress counts only on the rows that it makes dearer, except expense and disability. "
    "Disability and revision come from stressed_flows alone."
)
_TIMING = (
    "Premiums and expenses fall at the start of each year; deaths, annuities, maturities and "
    "lapses at its end. An annuity in payment never lapses."
)


def _scr(book: LifeBook, risk: str) -> float:
    if risk in _NOT_PROJECTED and book.flows is None:
        raise ShapeError(f"{risk} is not projected from model points. Give stressed_flows.")
    return book.capital().charge(risk)


def _capital_at_risk(book: LifeBook) -> float:
    if math.isnan(amount := book.capital().capital_at_risk):
        raise ShapeError(
            "stressed_flows has a product with no capital at risk. Give it in a column "
            "capital_at_risk, on the product's first time, as 0 if there is none."
        )
    return amount


def _scr_table(book: LifeBook) -> Table:
    capital = book.capital()
    allocated = {**capital.allocated, TOTAL: capital.scr}
    rows = [[x, capital.gross[x], capital.net[x], allocated.get(x)] for x in CHARGES]
    return Table(["risk", "charge", "net_charge", "allocated"], rows)


def _products(book: LifeBook) -> Table:
    capital = book.capital()
    figures = capital.by_product
    columns = {
        **{name: figures.measure(name)[:, 0] for name in ("bel", "capital_at_risk")},
        "allocated": capital.product_shares,
        **{scenario: figures.loss(scenario)[:, 0] for scenario in SCENARIOS},
    }
    totalled = {name: np.append(values, values.sum()) for name, values in columns.items()}
    return Table.with_blanks({"product": [*figures.parts, "Total"], **totalled})


def _rows(book: LifeBook) -> Table:
    projected = book.model_points()
    left_out = ("premiums", "future_premiums", "policies", *_NOT_PROJECTED)
    columns = {name: x.tolist() for name, x in projected.rows().items() if name not in left_out}
    return Table.of_columns({"row": range(1, len(projected.policies) + 1), **columns})


ENTRIES = (
    Entry(
        name="LIFE_BEL",
        category=Category.LIFE,
        summary="The best estimate of term, endowment, whole-life and annuity business.",
        arguments=BOOK,
        returns="The present value of benefits and expenses less premiums, which may be negative.",
        function=on_book(lambda book: book.capital().bel),
        example=Example(EXAMPLE, 560),
        notes=_TIMING,
    ),
    Entry(
        name="LIFE_SCR",
        category=Category.LIFE,
        summary="One life underwriting charge, or the module's total, at the standard formula's "
        "stresses or your own.",
        arguments=(_RISK, *BOOK),
        returns="The rise in the best estimate, 0 or more.",
        function=on_book(_scr),
        example=Example(("mortality", *EXAMPLE), 56.4),  # 0.575 × (800 + 0.425 × 640) − 560
        source=_SOURCE,
        notes=_ROW_BY_ROW,
    ),
    Entry(
        name="LIFE_FLOWS_SCR",
        category=Category.LIFE,
        summary="One life or SLT health charge, or the module's total, from the base and stressed "
        "cash flows of another projection system.",
        arguments=(
            _RISK,
            replace(FLOWS, optional=False, help=FLOWS.help.partition(" With it")[0]),
            *CURVE,
            MODULE,
        ),
        returns="The rise in the best estimate, 0 or more.",
        function=on_book(_scr),
        example=Example(
            ("revision", [["time", "base", "revision"], [1, 500, 515], [2, 250, 257.5]], 0.25),
            16.8,
        ),
        source=_SOURCE,
        notes="A stress counts on each product that it makes dearer, or on each policy if a "
        "column policy names them. Expense and disability count on the whole book.",
    ),
    Entry(
        name="LIFE_SCR_TABLE",
        category=Category.LIFE,
        summary="Every charge of the life or SLT health module, with its share of the total.",
        arguments=BOOK,
        returns="A table: risk, charge, net_charge, allocated. Its rows are the seven risks, the "
        "three lapse stresses and the total. net_charge allows for cuts in future discretionary "
        "benefits, and chooses the lapse stress.",
        function=on_book(_scr_table),
        example=Example(EXAMPLE, 0.72, at=(8, 2)),  # 0.0015 × (800 − 0.5 × 640)
        source=_SOURCE,
        notes=_ROW_BY_ROW,
    ),
    Entry(
        name="LIFE_PRODUCTS",
        category=Category.LIFE,
        summary="Each product's best estimate, capital at risk, loss in each stress and Euler "
        "share of the module's total.",
        arguments=BOOK,
        returns="A table: product, bel, capital_at_risk, allocated and a column for each stress, "
        "with a last row of totals.",
        function=on_book(_products),
        example=Example(EXAMPLE, 440, at=(2, 3)),
        source=_SOURCE,
    ),
    Entry(
        name="LIFE_POLICY_TABLE",
        category=Category.LIFE,
        summary="Each model point's best estimate, capital at risk and loss in each stress.",
        arguments=(*PROJECTION, STRESSES),
        returns="A table with a row for each model point, for all of its policies together.",
        function=on_book(_rows),
        example=Example(EXAMPLE, 56.4, at=(2, 4)),
        source=_SOURCE,
    ),
    Entry(
        name="LIFE_CAPITAL_AT_RISK",
        category=Category.LIFE,
        summary="The capital at risk, for the MCR.",
        arguments=BOOK,
        returns="The death benefit less the best estimate, summed over the rows where that is "
        "above 0.",
        function=on_book(_capital_at_risk),
        example=Example(EXAMPLE, 440),
        source=f"{ARTICLE} 251",
    ),
    Entry(
        name="LIFE_CASH_FLOWS",
        category=Category.LIFE,
        summary="The expected cash flows of a life book by kind, for interest-rate risk.",
        arguments=(*MODEL_POINTS, *BASIS),
        returns="A table from year 0: year, premiums, expenses, deaths, maturities, annuities, "
        "linked_annuities, surrenders, net_outgo. The last is worth the best estimate.",
        function=life_cash_flows,
        present=lambda flows: Table.of_columns(asdict(flows)),
        example=Example(EXAMPLE[:2], 250, at=(4, 4)),
        notes=_TIMING,
    ),
)
