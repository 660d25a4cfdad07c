"""The sample company's SCR from its files, by plain loops. It imports no xlec.

    xlec sample company DIR
    python -m tests.books.company.by_hand DIR

It follows Delegated Regulation (EU) 2015/35 before 2027, with only the parameters that the sample
needs. Where the regulation leaves a choice, it follows docs/company.md.
"""

import csv
import math
import sys
import tomllib
from collections import defaultdict
from datetime import date
from itertools import pairwise
from pathlib import Path

from tests.core.life import loops
from tests.core.market.coupons import looped

STEPS = {"AAA": 0, "AA": 1, "A": 2, "BBB": 3, "BB": 4, "NR": 5}
SHOCK_TERMS = [*range(1, 21), 90]
UP = [70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26, 20]
DOWN = [75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29, 20]
# By class and step, a and b in % for each five years of duration (Articles 176 and 180).
SPREAD = {
    ("corporate", 1): [(0, 1.1), (5.5, 0.6), (8.5, 0.5)],
    ("corporate", 2): [(0, 1.4), (7, 0.7)],
    ("corporate", 3): [(0, 2.5), (12.5, 1.5)],
    ("corporate", 4): [(0, 4.5)],
    ("covered", 0): [(0, 0.7)],
    ("sovereign", 1): [(0, 0), (0, 0)],
    ("infrastructure", 3): [(0, 1.67), (8.35, 1), (13.35, 0.67)],
}
# By step, the threshold and the factor (Articles 185 and 186).
CONCENTRATION = [(0.03, 0.12), (0.03, 0.12), (0.03, 0.21), (0.015, 0.27), *[(0.015, 0.73)] * 2]
DEFAULT_RATES = [0.00002, 0.0001, 0.0005, 0.0024]
# The sigmas for premium and reserve risk, and the factor for non-proportional cover.
SIGMAS = {
    "motor_liability": (0.10, 0.09, 0.8),
    "other_motor": (0.08, 0.08, 1),
    "fire": (0.08, 0.10, 0.8),
    "general_liability": (0.14, 0.11, 0.8),
    "medical_expense": (0.05, 0.057, 1),
}
# The MCR's factors on provisions and on premiums (Annex XIX).
MINIMUM = {
    "motor_liability": (0.085, 0.094),
    "other_motor": (0.075, 0.075),
    "fire": (0.094, 0.075),
    "general_liability": (0.103, 0.131),
    "medical_expense": (0.047, 0.047),
}


def join(charges, *lower):
    """`lower` has the correlations under the diagonal, from the second row on."""
    total = sum(charge**2 for charge in charges)
    for i, row in enumerate(lower, start=1):
        total += sum(2 * rho * charges[i] * charges[j] for j, rho in enumerate(row))
    return math.sqrt(total)


def between(x, xs, ys):
    for (x0, y0), (x1, y1) in pairwise(zip(xs, ys, strict=True)):
        if x <= x1:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
    return ys[-1]


def worth(flows, curve, spread=0):
    return sum(amount * (1 + curve(t) + spread) ** -t for t, amount in flows)


def spread_of(flows, curve, value):
    low, high = -0.2, 0.5
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if worth(flows, curve, middle) > value else (low, middle)
    return low


def step_of(row):
    return STEPS[row["rating"].rstrip("+-")]


class Company:
    def __init__(self, folder):
        self.folder = Path(folder)
        self.stated = tomllib.loads((self.folder / "company.toml").read_text(encoding="utf-8"))
        self.inputs, self.local = self.stated["inputs"], self.stated["currency"]
        self.assets = self.rows("assets")

    def rows(self, key):
        """Each without its blank cells."""

        def parsed(text):
            try:
                number = float(text)
            except ValueError:
                return text
            return int(number) if number.is_integer() else number

        entry = self.stated["files"][key]
        path = self.folder / (entry if isinstance(entry, str) else entry["path"])
        with path.open(encoding="utf-8-sig", newline="") as file:
            return [{k: parsed(x) for k, x in row.items() if x} for row in csv.DictReader(file)]

    def curve(self, currency, shock=None):
        rows = self.rows("curve")
        tenors, rates = ([row[key] for row in rows] for key in ("tenor", currency))

        def spot(t):
            rate = between(t, tenors, rates)
            if shock == "up":
                return rate + max(rate * between(t, SHOCK_TERMS, UP) / 100, 0.01)
            return rate * (1 - between(t, SHOCK_TERMS, DOWN) / 100) if shock else rate

        return spot

    def total(self, kind):
        return sum(row["value"] for row in self.assets if row["class"] == kind)


def life(company):
    """The charges, and the book's payments."""
    table, inputs, curve = company.rows("mortality"), company.inputs, company.curve(company.local)
    basis = loops.Basis(
        [curve(t) for t in range(1, 151)],
        inputs["lapse"],
        [inputs["inflation"]],
        inputs["improvement"],
        qx={sex: {row["age"]: row[sex] for row in table} for sex in ("male", "female")},
        last_age=table[-1]["age"],
    )
    policies, flows = company.rows("policies"), []
    for row in policies:
        loops.project(row, basis, trace=(trace := []))
        for t, (_, early, late) in enumerate(trace):
            flows += [(t, row["count"] * early), (t + 1, row["count"] * late)]
    premiums = sum(row["count"] * row["premium"] for row in policies)
    return loops.value_book(policies, basis) | {"premiums": premiums}, flows


def chain_ladder(rows):
    """The future payments, at mid-year."""
    paid = defaultdict(list)
    for row in sorted(rows, key=lambda row: row["development"]):
        paid[row["origin"]].append(row["paid"])
    factors = []
    for age in range(1, max(map(len, paid.values()))):
        known = [amounts for amounts in paid.values() if len(amounts) > age]
        factors.append(sum(x[age] for x in known) / sum(x[age - 1] for x in known))
    flows = []
    for amounts in paid.values():
        so_far = amounts[-1]
        for year, factor in enumerate(factors[len(amounts) - 1 :]):
            flows.append((year + 0.5, so_far * (factor - 1)))
            so_far *= factor
    return flows


def provisions(company):
    """The segments with their triangles' reserves, and all their net payments."""
    segments = {row["segment"]: row for row in company.rows("segments")}
    curve, share = company.curve(company.local), 1 / (company.inputs["settlement_years"] + 0.5)
    pattern = [(year + 0.5, share * (1 - share) ** year) for year in range(50)]
    own = sum(row["reserve"] + row["premium_provision"] for row in segments.values())
    flows = [(t, own * part / worth(pattern, curve)) for t, part in pattern]
    for line, terms in company.stated["lines"].items():
        gross = chain_ladder([row for row in company.rows("triangle") if row["line"] == line])
        segments[terms["segment"]]["reserve"] += worth(gross, curve) * (1 - terms["ceded"])
        segments[terms["segment"]]["ceded"] += worth(gross, curve) * terms["ceded"]
        flows += [(t, amount * (1 - terms["ceded"])) for t, amount in gross]
    return segments, flows


def underwriting(company, segments, net):
    """Non-life and NSLT health, with reinsurance or without."""

    def deviation(name):
        row, (on_premium, on_reserve, cover) = segments[name], SIGMAS[name]
        premium = on_premium * max(row["last_year"], row["next_year"])
        premium *= cover if net else row["gross_earned"] / row["last_year"]
        reserve = on_reserve * (row["reserve"] + (0 if net else row["ceded"]))
        return math.sqrt(premium**2 + premium * reserve + reserve**2)

    def losses(scenario):
        rows = [row for row in company.rows("man_made") if row["scenario"] == scenario]
        return [row["amount"] - net * row["recovery"] for row in rows]

    *names, health = SIGMAS
    volume_risk = 3 * join(list(map(deviation, names)), [0.5], [0.25, 0.25], [0.5, 0.25, 0.25])
    # Spain's factor is 0.01% for windstorm and for hail, and each has two events worth 1.2.
    natural = math.hypot(*(1.2e-4 * row["diversified_sum"] for row in company.rows("perils")))
    motor = max(6e6, 50_000 * math.sqrt(company.inputs["non_life_vehicles_above"]))
    motor -= net * company.inputs["non_life_motor_recovery"]
    catastrophe = math.hypot(natural, motor, max(losses("fire")), sum(losses("other_liability")))
    lapse = 0.4 * sum(segments[name]["profit"] for name in names)
    return {
        "scr_premium_reserve": volume_risk,
        "scr_non_life_catastrophe": catastrophe,
        "scr_non_life_lapse": lapse,
        "scr_non_life": join([volume_risk, catastrophe, lapse], [0.25]),
        "scr_nslt": math.hypot(3 * deviation(health), 0.4 * segments[health]["profit"]),
    }


def health_catastrophe(company):
    [[_, *benefits]] = company.inputs["non_life_accidents"]
    weights = (0.1, 0.035, 0.165, 0.3)
    accident = 0.001 * sum(x * benefit for x, benefit in zip(weights, benefits, strict=True))
    [[_, persons, hospital, consultation]] = company.inputs["non_life_pandemic"]
    return math.hypot(accident, 0.4 * persons * (0.01 * hospital + 0.2 * consultation))


def payments(company, bond, curve):
    today, end = company.stated["date"], date.fromisoformat(bond["maturity"])
    times = [(day - today).days / 365 for day, _ in looped(today, end, 0, bond["frequency"])][::-1]
    rates = [bond["coupon"] / bond["frequency"]] * len(times)
    if bond.get("coupon_type") == "floating":
        prices = [worth([(t, 1)], curve) for t in times]
        margin = bond["coupon"] - company.curve(bond["currency"])(1)  # its coupons are yearly
        rates[1:] = [before / after - 1 + margin for before, after in pairwise(prices)]
    rates[-1] += 1
    is_linked = bond.get("coupon_type") == "inflation_linked"
    growth = 1 + is_linked * company.inputs["market_currencies_inflation"][0]
    return [(t, bond["nominal"] * x * growth**t) for t, x in zip(times, rates, strict=True)]


def interest_loss(company, bonds, owed, shock):
    local = company.local
    loss = worth(owed, company.curve(local, shock)) - worth(owed, company.curve(local))
    for bond in bonds:
        base, moved = (company.curve(bond["currency"], x) for x in (None, shock))
        spread = spread_of(payments(company, bond, base), base, bond["value"])
        loss += bond["value"] - worth(payments(company, bond, moved), moved, spread)
    return max(loss, 0)


def spread_loss(company, bond):
    if bond["class"] == "exempt_government":
        return 0
    flows = payments(company, bond, company.curve(bond["currency"]))
    rate = spread_of(flows, lambda t: 0, bond["value"])
    timed = worth([(t, t * amount) for t, amount in flows], lambda t: rate)
    duration = max(timed / bond["value"] / (1 + rate), 1)
    band = math.ceil(duration / 5) - 1
    a, b = SPREAD[bond["class"], step_of(bond)][band]
    return bond["value"] * (a + b * (duration - 5 * band)) / 100


def concentration(company):
    held = [row for row in company.assets if row["class"] != "cash"]
    base, names, charges = sum(row["value"] for row in held), defaultdict(list), []
    for row in held:
        names[row["issuer"], row["class"] == "covered"].append(row)
    for rows in names.values():
        value, kind = sum(row["value"] for row in rows), rows[0]["class"]
        if kind == "property":
            threshold, factor = 0.1, 0.12
        else:
            mean = sum(row["value"] * step_of(row) for row in rows) / value
            step = math.ceil(round(mean, 9))  # 3 × value / value can be a hair over 3
            threshold, factor = CONCENTRATION[step]
            if kind == "covered":
                threshold = 0.15
            if kind == "exempt_government" or (kind == "sovereign" and step <= 1):
                factor = 0
        charges.append(factor * max(value - threshold * base, 0))
    return math.hypot(*charges)


def market(company, owed):
    bonds = [row for row in company.assets if "maturity" in row]
    up, down = (interest_loss(company, bonds, owed, shock) for shock in ("up", "down"))
    adjustment = company.inputs["market_symmetric_adjustment"]
    falls = {"equity_type1": 0.39 + adjustment, "equity_type2": 0.49 + adjustment}
    foreign = sum(row["value"] for row in company.assets if row["currency"] != company.local)
    charges = {
        "scr_equity": join([fall * company.total(kind) for kind, fall in falls.items()], [0.75]),
        "scr_property": 0.25 * company.total("property"),
        "scr_spread": sum(spread_loss(company, bond) for bond in bonds),
        "scr_concentration": concentration(company),
        "scr_currency": 0.25 * foreign,
    }
    a = 0.5 if down > up else 0
    lower = [a], [a, 0.75], [a, 0.75, 0.5], [0] * 4, [0.25] * 4
    total = join([max(up, down), *charges.values()], *lower)
    return charges | {"scr_interest_up": up, "scr_interest_down": down, "scr_market": total}


def default(company, saved):
    """The reinsurers share the capital that they save by their recoverables."""
    panel = company.rows("counterparties")
    loading = 1 + 0.5 * saved / sum(row["recoverables"] for row in panel)
    names = [(row, 0.5 * row["recoverables"] * loading) for row in panel]
    names += [(row, row["value"]) for row in company.assets if row["class"] == "cash"]
    names = [(DEFAULT_RATES[step_of(row)], lost) for row, lost in names]
    variance = 0
    for p, lost in names:
        variance += 1.5 * p * (1 - p) / (2.5 - p) * lost**2
        for q, other in names:
            variance += p * (1 - p) * q * (1 - q) / (1.25 * (p + q) - p * q) * lost * other
    assert math.sqrt(variance) <= 0.07 * sum(lost for _, lost in names)
    type2 = 0.9 * company.inputs["receivables_overdue"] + 0.15 * company.inputs["receivables"]
    return join([3 * math.sqrt(variance), type2], [0.75])


def solvency(folder):
    """Each figure, by the workbook's name for it."""
    company = Company(folder)
    inputs = company.inputs
    book, life_flows = life(company)
    segments, claims = provisions(company)
    net, gross = (underwriting(company, segments, x) for x in (True, False))
    saved = sum(gross[key] - net[key] for key in ("scr_non_life", "scr_nslt"))
    found = net | market(company, life_flows + claims)
    found |= {f"scr_{risk}": book[risk] for risk in ("mortality", "longevity", "expense")}
    found |= {f"scr_life_{risk}": book[risk] for risk in ("lapse", "catastrophe")}
    found["scr_life"], found["scr_default"] = book["total"], default(company, saved)
    found["scr_health_catastrophe"] = health_catastrophe(company)
    found["scr_health"] = join([net["scr_nslt"], found["scr_health_catastrophe"]], [0.25])
    modules = [found[f"scr_{x}"] for x in ("market", "default", "life", "health", "non_life")]
    basic = join(modules, [0.25], [0.25] * 2, [0.25] * 3, [0.25, 0.5, 0, 0])

    kept = {name: row["reserve"] + row["premium_provision"] for name, row in segments.items()}
    ceded = sum(row["ceded"] for row in segments.values())
    earned = sum(row["gross_earned"] for row in segments.values())
    growth = max(earned - 1.2 * inputs["prior_non_life"], 0)
    on_premiums = 0.04 * book["premiums"] + 0.03 * (earned + growth)
    on_provisions = 0.0045 * max(book["bel"], 0) + 0.03 * (sum(kept.values()) + ceded)
    operational = min(0.3 * basic, max(on_premiums, on_provisions))
    relief = min(inputs["tax_rate"] * (basic + operational), inputs["deferred_tax_liabilities"])
    scr = basic + operational - relief

    linear = 0.021 * max(book["bel"], 0) + 0.0007 * book["capital_at_risk"]
    for name, (on_provision, on_written) in MINIMUM.items():
        linear += on_provision * kept[name] + on_written * segments[name]["written"]
    return found | {
        "bel_life": book["bel"],
        "bel_non_life": sum(kept.values()) + ceded,
        "ceded_non_life": ceded,
        "basic_scr": basic,
        "scr_operational": operational,
        "adjustment_dt": -relief,
        "company_scr": scr,
        "company_mcr": max(min(max(linear, 0.25 * scr), 0.45 * scr), 8e6),
    }


if __name__ == "__main__":
    for key, figure in solvency(sys.argv[1]).items():
        sys.stdout.write(f"{key:26}{figure:16,.2f}\n")
