"""Synthetic markets as records, with no workbook for any company, and slips to plant in them."""

import functools
import json
from collections.abc import Callable
from typing import NamedTuple

from xlec.books.qis_return.layout import layout_of
from xlec.books.qis_return.sample import CURRENCY, VALUATION_DATE, fictitious_insurer
from xlec.books.qis_return.sections import ASSETS
from xlec.hosts.xlsx.addresses import Position
from xlec.study.returns.examine import recomputed
from xlec.study.returns.forms import open_master
from xlec.study.returns.record import Return
from xlec.study.screening import consistency
from xlec.study.screening.cash_flows import base_curves
from xlec.study.screening.market import screened

LAYOUT = layout_of()
CURVES = base_curves(LAYOUT.defaults)
SECTIONS = {section.name: section for section in LAYOUT.sections}


def inputs_of(number, seed=1, format=2):
    """As the reader would give them: floats, ISO dates, and rows of their table's full width."""
    drawn = fictitious_insurer(number, seed, layout_of(format))
    inputs = json.loads(json.dumps(drawn, default=str), parse_int=float)
    for name, section in SECTIONS.items():
        if section.rows:
            inputs[name] = [list(row.values()) for row in section.of(inputs)]
    return inputs


def record(inputs):
    """Each input is put on a sheet of its own name, so that a query tells which it is at."""
    places = {
        name: [Position(name, row + 1, 1) for row in range(len(inputs[s.name]) if s.rows else 1)]
        for s in SECTIONS.values()
        for name in s.names
    }
    return recomputed(open_master(None), Return(inputs["company_code"], inputs, places))


@functools.cache
def sound(number, format=2):
    return record(inputs_of(number, format=format))


def sketch(inputs):
    """With rough results in place of computed ones, which takes a thousandth of the time."""
    assets = sum(inputs[field.key] for field in ASSETS)
    lines = [0.3 * line["risk_premium"] for line in SECTIONS["lines"].of(inputs)]
    annuities = sum(amount * (26.3 - 0.252 * age) for age, _, amount in inputs["annuities"])
    results = {"total_assets": assets, "total_capital": assets / 6, "detailed": "tier2" in inputs}
    results |= {"annuity_best_estimate": annuities, "line_qis1": lines, "line_claim_type": lines}
    return retested(Return(inputs["company_code"], inputs, {}, results))


def retested(sent):
    return consistency.tested(sent, LAYOUT, CURVES)


def screen(returns, **options):
    return screened(returns, str(VALUATION_DATE), CURRENCY, **options)


def cells(**values):
    """Each value is typed in its cell, or computed from the inputs."""
    return lambda inputs: inputs.update(
        {name: value(inputs) if callable(value) else value for name, value in values.items()}
    )


def times(name, factor):
    return cells(**{name: lambda inputs: inputs[name] * factor})


def column(table, rows=slice(None), **values):
    """Each value is computed from its row."""

    def plant(inputs):
        records = SECTIONS[table].of(inputs)
        for row in records[rows]:
            row.update({key: value(row) for key, value in values.items()})
        inputs[table] = [list(row.values()) for row in records]

    return plant


def scaled(table, key, factor, rows=slice(None)):
    return column(table, rows, **{key: lambda row: row[key] and row[key] * factor})


def total_row(table, label, **fixed):
    def plant(inputs):
        section = SECTIONS[table]
        amounts = [field.key for field in section.fields if field.kind == "amount"]
        sums = {key: sum(row[key] for row in section.of(inputs)) for key in amounts}
        row = {section.keys[0]: label, **sums, **fixed}
        inputs[table].append([row.get(key) for key in section.keys])

    return plant


def both(*plants):
    return lambda inputs: [plant(inputs) for plant in plants]


def _no_capitals(inputs):
    for name in SECTIONS["other_risks"].names:
        del inputs[name]


class Slip(NamedTuple):
    """`at` is the input whose cell is queried, and `says` is part of the query."""

    name: str
    number: int
    plant: Callable
    at: str
    says: str
    formats: tuple[int, ...] = (1, 2)
    excludes: bool = True

    def planted(self, format):
        self.plant(inputs := inputs_of(self.number, format=format))
        return record(inputs)


FIRST = slice(1)
_NO_FLOWS = cells(nominal_flows=[], real_flows=[])

# fmt: off
# One market holds all of these at once, so each is in a company of its own.
SLIPS = [
    Slip("written premium as risk premium", 1, scaled("lines", "risk_premium", 1.8, FIRST),
         "lines_risk_premium", "not the written one"),
    Slip("0.66 for 0.66%", 2, column("lines", FIRST, severe_share=lambda _: 0.66),
         "lines_severe_share", "severe share"),
    Slip("a count ten times the other", 4, scaled("lines", "claim_count", 10, FIRST),
         "lines_claim_count", "same claims"),
    Slip("units under thousands", 5, cells(units=1000.0), "units", "Check the units"),
    Slip("capitals left blank", 6, _no_capitals, "equity_capital", "its capital is 0",
         formats=(1,)),
    Slip("a rate as a capital", 8, cells(equity_capital=0.39), "equity_capital", "not as a rate",
         formats=(1,)),
    Slip("capital above the holding", 9, cells(property_capital=lambda i: 3 * i["real_estate"]),
         "property_capital", "above the holding"),
    Slip("best estimate in millions", 12, times("best_estimate", 0.001),
         "best_estimate", "Check its units"),
    Slip("best estimate below the annuities", 14, times("best_estimate", 0.08),
         "best_estimate", "annuities alone"),
    Slip("bonds but no cash flows", 13, _NO_FLOWS, "bonds", "flows received are worth 0"),
    Slip("reserves but no lines", 15, cells(lines=[]), "best_estimate", "no line", formats=(1,)),
    Slip("reserves but no lines", 15, cells(lines=[], volumes=[], triangles=[]),
         "best_estimate", "List all the business", formats=(2,)),
    Slip("flows in months", 16, scaled("nominal_flows", "years", 12),
         "nominal_flows_years", "months"),
    Slip("a retention in units", 18, column("lines", FIRST, retention=lambda _: 2e6),
         "lines_retention", "Check its units"),
    Slip("a retention in millions", 19, column("lines", FIRST, retention=lambda _: 2.0),
         "lines_retention", "Check its units"),
    Slip("a tenth of the reinsurers", 22,
         both(scaled("counterparties", "bel", 0.1), scaled("counterparties", "collateral", 0.1)),
         "recoverables", "counterparties add up", excludes=False),
    Slip("a total among the reinsurers", 23, total_row("counterparties", "Total", rating="NR"),
         "counterparties_name", "is a total"),
]
OTHERS = [
    Slip("thousands under units", 1, cells(units=1.0), "units", "Check the units", (2,), False),
    Slip("a life office's thousands under millions", 7, cells(units=1e6), "units", "units", (2,)),
    Slip("claims in other units", 1, scaled("lines", "risk_premium", 0.001, FIRST),
         "lines_risk_premium", "units", (2,)),
    Slip("sizes swapped", 1, column("lines", FIRST, severe=lambda _: "gamma(2, 30)",
         moderate=lambda _: "gamma(2, 1000)", moderate_cv=lambda _: None),
         "lines_severe", "swapped", (2,)),
    Slip("an unnamed total", 1, total_row("counterparties", "All", rating="NR"),
         "counterparties_name", "is a total", (2,)),
    Slip("a total among the banks", 1, total_row("deposits", "Suma", rating="A"),
         "deposits_name", "is a total", (2,)),
    Slip("bonds listed in millions", 1, scaled("holdings", "value", 0.001), "bonds", "rows", (2,)),
    Slip("banks left out", 1, cells(deposits=[]), "cash", "rows add up to 0", (2,), False),
    Slip("cash in units", 1, times("cash", 1000), "cash", "rows add up", (2,)),
    Slip("durations in months", 1, scaled("holdings", "duration", 12),
         "holdings_duration", "months", (2,)),
    Slip("flows pasted twice", 1, cells(real_flows=lambda i: 2 * i["real_flows"]),
         "real_flows_years", "pasted twice", (2,)),
    Slip("one payment in units", 1, scaled("nominal_flows", "paid", 1000, FIRST),
         "nominal_flows_paid", "units", (2,)),
    Slip("one annuity in units", 7, scaled("annuities", "amount", 1000, FIRST),
         "best_estimate", "annuities alone", (2,)),
    Slip("monthly flows", 2, cells(nominal_flows=lambda i: [
             [n + 1.0, i["bonds"] / 70, i["best_estimate"] / 100] for n in range(60)]),
         "nominal_flows_years", "not months", (2,)),
    Slip("gross and net swapped", 1, column("volumes", written=lambda row: row["retained"] / 2),
         "volumes_retained", "swapped", (2,)),
    Slip("a triangle in units", 1,
         both(*(scaled("triangles", f"paid{n}", 1000) for n in range(1, 8))),
         "triangles_line", "implies a reserve", (2,), False),
    Slip("a gap in a triangle", 1, column("triangles", FIRST, paid2=lambda _: None),
         "triangles_line", "no gap", (2,)),
    Slip("changes for stressed values", 7, column("life_values", **{
             key: lambda row, key=key: row[key] - row["base"]
             for key in SECTIONS["life_values"].keys[3:]}),
         "life_values_longevity", "not the change", (2,)),
    Slip("a foreign position in units", 1, scaled("foreign", "assets", 1000),
         "foreign_assets", "proportion", (2,)),
    Slip("today's ratio for its requirement", 1, cells(current_capital=1.68),
         "current_capital", "as an amount", (2,)),
    Slip("a life term in months", 7, times("life_term", 12), "life_term", "not months", (2,)),
    Slip("a non-life term in months", 2, cells(non_life_term=18.0),
         "non_life_term", "not months", (2,)),
    Slip("all tier 1 as restricted", 2, cells(tier1_restricted=lambda _: sound(2).results["tier1"]),
         "tier1_restricted", "ordinary capital", (2,)),
    Slip("a catastrophe in millions", 2,
         cells(catastrophe_loss=lambda i: i["prior_non_life_written"] / 20_000),
         "catastrophe_loss", "Check its units", (2,), False),
    Slip("many issuers as one", 2, column("holdings", issuer=lambda _: "Varios emisores"),
         "holdings_issuer", "counts as one name", (2,)),
    Slip("UDI as a foreign currency", 2, cells(foreign=lambda i: [["UDI", i["bonds"] / 3, 0.0]]),
         "foreign_currency", "linked to inflation", (2,)),
    Slip("a rate for operational capital", 1, cells(operational_capital=0.03),
         "operational_capital", "like a rate", (1,)),
    Slip("no capital for reserves", 2, cells(other_non_life_capital=0.0, health_capital=0.0),
         "other_non_life_capital", "their reserves", (1,)),
]
# fmt: on
