"""The Inputs and Parameters sheets."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from xlec.books.curves import add_curves
from xlec.books.kit import (
    AMOUNT,
    COUNT,
    DATE,
    FACTOR,
    FINE_PERCENT,
    GENERAL,
    PERCENT,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Identity,
    Input,
    Table,
    at_least,
    between,
    choice,
    whole,
)
from xlec.books.kit.parameters import regime_input
from xlec.books.kit.rules import Rule
from xlec.books.modules.market_risk import labels, sample
from xlec.books.modules.market_risk.sources import Sources
from xlec.core.market.bonds import DAYS_A_YEAR

SPARE_ASSETS, SPARE_PAYMENTS, SPARE_CURRENCIES = 200, 600, 4
LOSS_ROWS = 8


def asset_rows(sources: Sources) -> int:
    return len(sources.portfolio.assets) + SPARE_ASSETS


def currency_rows(sources: Sources) -> int:
    return len(sources.portfolio.currencies) + SPARE_CURRENCIES


def add_inputs(book: Book, sources: Sources) -> None:
    if sources.listing is None:
        book.describe_sample(units=sample.UNITS)
    book.describe(Identity(valuation_date=sources.day, currency=sources.currency))
    book.inputs.annex(
        "Assets",
        _assets(book, sources),
        note="One row for each holding, with no empty rows. Amounts are in the reporting currency, "
        "and values include accrued interest. A bond needs a nominal, a coupon and a maturity, or "
        "else a duration. Change any class: everything follows.",
    )
    if sources.owns_liabilities:
        book.inputs.annex(
            "Liabilities",
            liability_table(sources),
            note="Payments as positive amounts in their own currencies, each with a time or a "
            "date. Real amounts are linked to inflation, and given at today's prices.",
        )
    add_curves(book, sources.curves)
    book.inputs.add(
        Heading("Currencies"),
        Help(
            "The exchange rate is what one unit is worth in the reporting currency: foreign "
            "liabilities need it. Inflation projects linked bonds and real amounts. The last two "
            "columns serve the 2027 rate shock.",
            "note",
        ),
        _currencies(sources),
    )
    _add_parameters(book, sources)


def _in_words(book: Book, codes: list[Any], words: Mapping[str, str]) -> list[Any]:
    known = {code: book.translate(label) for code, label in words.items()}
    return [known.get(code) for code in codes]


def _words_rule(book: Book, words: Mapping[str, str]) -> Rule:
    return choice(map(book.translate, words.values()), strict=False)


def _assets(book: Book, sources: Sources) -> Table:
    held = sources.portfolio.assets.columns()
    bases = sources.listing.bases if sources.listing else ()
    held["basis"] = [book.translate(labels.CLASSES[x]) if x in labels.CLASSES else x for x in bases]
    held["step"] = ["NR" if step == "unrated" else step for step in held["step"]]
    if sources.listing is None:
        for key in ("name", "issuer"):
            pieces = (name.partition(" ") for name in held[key])
            held[key] = [f"{book.translate(noun)} {rest}" for noun, _, rest in pieces]
    listed = choice((), strict=False)  # the classes are too many to type into a validation
    rules = {"class": Rule({**listed.options, "source": "=class_guide_label"}, listed.message)}
    for key, words in (("coupon_type", labels.COUPON_TYPES), ("treatment", labels.TREATMENTS)):
        held[key], rules[key] = _in_words(book, held[key], words), _words_rule(book, words)
    held["class"] = _in_words(book, held["class"], labels.CLASSES)
    rules |= {"frequency": whole(0, 12), "solvency_ratio": between(0, 20)}
    layout = {
        "name": ("Name", TEXT),
        "issuer": ("Issuer", TEXT),
        "class": ("Class", TEXT),
        "basis": ("Class from", TEXT),
        "value": ("Market value", AMOUNT),
        "currency": ("Currency", TEXT),
        "rating": ("Rating", TEXT),
        "nominal": ("Nominal", AMOUNT),
        "coupon": ("Coupon", FINE_PERCENT),
        "maturity": ("Maturity", DATE),
        "frequency": ("Coupons a year", "0"),
        "coupon_type": ("Coupon type", TEXT),
        "duration": ("Duration", AMOUNT),
        "step": ("Quality step", GENERAL),
        "treatment": ("Treatment", TEXT),
        "margin": ("Quoted margin", FINE_PERCENT),
        "index_ratio": ("Index ratio", FACTOR),
        "solvency_ratio": ("Solvency ratio", "0%"),
        "collateral": ("Collateral", AMOUNT),
    }
    columns = [
        Column(key, label, look, held[key], input=True, rule=rules.get(key))
        for key, (label, look) in layout.items()
    ]
    return Table("assets", columns, asset_rows(sources), headed=True)


def liability_table(sources: Sources) -> Table:
    given: dict[str, Any] = dict.fromkeys(("time", "date", "currency", "amount", "real"), ())
    if owed := sources.liabilities:
        given |= {"currency": owed.currencies.tolist(), "amount": owed.amounts}
        given["real"] = owed.real if owed.real.any() else ()
        if sources.flows and sources.flows.dated:
            days = np.rint(owed.times * DAYS_A_YEAR).tolist()
            given["date"] = [sources.day + timedelta(count) for count in days]
        else:
            given["time"] = owed.times
    columns = [
        Column("time", "Years", "0.00", given["time"], input=True, rule=at_least(0)),
        Column("date", "Date", DATE, given["date"], input=True),
        Column("currency", "Currency", TEXT, given["currency"], input=True),
        Column("amount", "Amount", AMOUNT, given["amount"], input=True),
        Column("real", "Real", AMOUNT, given["real"], input=True),
    ]
    return Table("liabilities", columns, len(given["amount"]) + SPARE_PAYMENTS, headed=True)


def _currencies(sources: Sources) -> Table:
    codes, terms = sources.portfolio.currencies, sources.portfolio.terms
    rates = [None if code == sources.currency else terms.exchange_rates.get(code) for code in codes]
    columns = [
        Column("code", "Currency", TEXT, codes),
        Column("rate", "Exchange rate", "0.000000", rates, rule=at_least(0)),
        Column("inflation", "Inflation", PERCENT, [terms.inflation.get(code) for code in codes]),
        Column("ufr", "UFR", PERCENT),
        Column("fsp", "Smoothing point", COUNT, rule=whole(1, 150)),
    ]
    typed = [replace(column, input=True) for column in columns]
    return Table("currencies", typed, currency_rows(sources), headed=True)


def _add_parameters(book: Book, sources: Sources) -> None:
    losses = [
        Column("scenario", "Scenario", TEXT, input=True, rule=_words_rule(book, labels.SCENARIOS)),
        Column("currency", "Currency", TEXT, input=True),
        Column("loss", "Loss", AMOUNT, input=True),
    ]
    classes = [
        Column("label", "Class", TEXT, list(labels.CLASSES.values()), translate=True, span=2),
        Column(
            "meaning", "What it holds", TEXT, list(labels.MEANINGS.values()), translate=True, span=7
        ),
    ]
    book.parameters.add(
        Heading("Standard formula"),
        regime_input(sources.day),
        Input(
            "symmetric_adjustment",
            "Symmetric adjustment",
            None if sources.listing else sample.SYMMETRIC_ADJUSTMENT,
            PERCENT,
            "EIOPA publishes it each month. Empty takes its upper limit.",
            between(-0.13, 0.13),
        ),
        Heading("Typed losses in the standard formula"),
        Help(
            "What derivatives, and funds with typed losses, lose in each scenario. A gain is "
            "negative. Give a currency for the scenarios of interest and exchange rates.",
            "note",
        ),
        Table("sf_losses", losses, LOSS_ROWS, headed=True),
        Heading("The classes of assets"),
        Table("class_guide", classes),
    )
