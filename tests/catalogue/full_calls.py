"""A call of each function that gives its optional tables and columns too, with synthetic data.

An entry's example skips those, so cells that are spoiled there would never pass their reader.
"""

from fnmatch import fnmatch

from xlec.catalogue.entries.market_indices import ZIGZAG
from xlec.core.runoff.credit import PAPER_MIGRATION, RATINGS


def column(*cells):
    return [[cell] for cell in cells]


def table(header, *rows):
    return [header.split(), *map(list, rows)]


def staircase(*rows):
    return [[*row, *[None] * (len(rows[0]) - len(row))] for row in rows]


CURVE = {"spot_rates": column(0.03, 0.035, 0.04), "tenors": column(1, 5, 10)}
VALUES = column(4100, 2600, 1500, 930)
STEPS = column("AA", "BBB", "A", "unrated")
CLASSES = column("corporate", "covered", "corporate", "unrated_insurer")
RATIOS = column(None, None, None, 1.6)
MIGRATION = list(map(list, PAPER_MIGRATION))
DEFAULT_RATES = (0.0001, 0.0002, 0.0005, 0.002, 0.01, 0.04, 0.25)
DAYS = [day for day, _ in ZIGZAG]
LEVELS = [100, 112, 95, 130, 141, 88, 104, 122, 150, 139, 171, 160, 183]
INDICES = table("date equity property", *zip(DAYS, LEVELS, LEVELS[::-1], strict=True))

BALANCE_SHEET = {
    "assets": table(
        "issuer class value currency nominal coupon maturity rating collateral",
        ("Alfa", "corporate", 1012, "EUR", 1000, 0.035, "2036-02-15", "A", None),
        ("Beta", "corporate", 470, "USD", 500, 0.04, "2029-06-30", "BB", None),
        ("Gamma", "equity_type1", 310, "EUR", None, None, None, None, None),
        ("Delta", "cash", 120, "EUR", None, None, None, "AA", None),
        ("Homes", "mortgage", 90, "EUR", 90, 0.05, "2040-12-31", None, 130),
    ),
    "valuation_date": "2025-12-31",
    "curves": table("tenor EUR USD", (1, 0.02, 0.04), (5, 0.025, 0.042), (20, 0.03, 0.045)),
    "local_currency": "EUR",
    "liabilities": table("time amount currency", (2, 700, "EUR"), (9, 450, "EUR"), (4, 80, "USD")),
    "currencies": table("currency exchange_rate inflation", ("USD", 0.9, 0.02)),
    "symmetric_adjustment": 0.02,
    "spreads": column(0.004, 0.006, 0.009, 0.015, 0.03, 0.05, 0.09),
    "unrated": "BB",
}
LIFE_BOOK = {
    "policies": table(
        "age sex count term premium death_benefit annuity expense group",
        (95, "M", 40, 3, 260, 1000, 0, 5, "Term"),
        (96, "F", 25, 2, 310, 1500, 0, 5, "Term"),
        (97, "F", 12, None, 0, 0, 800, 9, "Annuity"),
    ),
    "mortality": table(
        "age male female",
        *((95 + n, q, q - 0.04) for n, q in enumerate((0.25, 0.28, 0.32, 0.37, 0.45))),
        (100, 1, 1),
    ),
    **CURVE,
    "lapse": column(0.08, 0.06, 0.05),
    "inflation": 0.02,
    "improvement": table("age male female", (95, 0.01, 0.012), (100, 0.005, 0.006)),
    "stresses": table("stress size", ("mortality", 0.2), ("longevity", 0.25)),
    "stressed_flows": table(
        "time base mortality revision capital_at_risk",
        (1, 500, 520, 515, 9000),
        (2, 260, 270, 267, None),
        (3, 110, 113, 113, None),
    ),
    "carrier": table("group carrier", ("Term", "sum_at_risk"), ("Annuity", "bel")),
}
TRIANGLE = {
    "triangle": staircase(
        ["origin", 1, 2, 3, 4, 5, 6],
        [2020, 1000, 1820, 2190, 2380, 2450, 2470],
        [2021, 1150, 2000, 2480, 2660, 2760],
        [2022, 1090, 2100, 2470, 2710],
        [2023, 1300, 2290, 2830],
        [2024, 1240, 2350],
        [2025, 1410],
    ),
    **CURVE,
    "tail": 1.02,
    "excluded": table("origin age", (2021, 1)),
    "priors": table("origin prior", (2024, 3200), (2025, 3500)),
    "premiums": column(3300, 3600, 3700, 4100, 4200, 4600),
    "loss_ratios": 0.75,
    "cost_of_capital": 0.06,
    "runs": 2000,
}
SEGMENTS = {
    "segments": table(
        "segment last_year next_year reserve",
        ("motor_liability", 900, 1000, 1400),
        ("fire", 410, 450, 260),
        ("medical_expense", 150, 170, 40),
    ),
    "reserves": table("segment reserve ceded", ("general_liability", 330, 70), ("marine", 90, 0)),
    "own_parameters": table("segment premium_sigma reserve_sigma", ("fire", 0.07, 0.11)),
}
COVERED = {
    "lines": table(
        "line risk_premium frequency moderate",
        ("Fire", 500, "binomial(1, 0.5)", "exponential(1000)"),
        ("Motor", 1000, "binomial(1, 0.5)", "exponential(2000)"),
    ),
    "programme": table("line retention limit", ("Fire", 1000, 2000), ("Fire", 3000, 5000)),
    "policies": table("line deductible limit", ("Fire", 100, 20_000)),
}
MCR = {
    "non_life": table(
        "segment provisions premiums",
        ("other_motor", 1000, 1900),
        ("fire", 410, 650),
        ("general_liability", 330, 120),
    ),
    "life": [["guaranteed", 900], ["unit_linked", 400], ["capital_at_risk", 25_000]],
}
MODULES = [["market", 410], ["default", 60], ["life", 300], ["non_life", 220]]
RUNOFF = table("year scr bel longevity", (0, 30, 200, 30), (1, 16, 110, 16), (2, 5, 40, 5))
COUNTRIES = ("Spain", 2000, 700), ("France", 1300, 450), ("Italy", 400, 90)

# By a pattern of functions' names, and then by argument. A later pattern has the last word.
GIVEN = {
    "ASSET_*": BALANCE_SHEET,
    "ASSET_SF_*": {"losses": table("scenario loss", ("equity_type1", 30), ("property", 12))},
    "ASSET_LADDER": {"years": column(1, 5, 10)},
    "CREDIT_*": BALANCE_SHEET
    | {"transitions": MIGRATION, "recovery": 0.4, "asset_correlation": 0.2},
    "MARKET_*": BALANCE_SHEET
    | {
        "shocks": table(
            "risk currency down up threshold",
            ("interest", "EUR", -0.01, 0.012, 0.01),
            ("interest", "USD", -0.015, 0.015, None),
            ("equity", None, -0.4, 0.5, None),
            ("currency", "USD", -0.25, 0.25, None),
            ("spread", None, -0.5, 0.8, None),
        ),
        "index_histories": INDICES,
        "rate_histories": table(
            "date currency 1Y",
            *((day, "EUR", level / 4000) for day, level in zip(DAYS, LEVELS, strict=True)),
        ),
    },
    "BOND_*": {
        "maturities": column("2036-02-15", "2029-06-30", "2031-12-31", "2045-03-01"),
        "coupons": column(0.035, 0.04, 0.05, 0.02),
        "nominals": column(4000, 2500, 1400, 1200),
        "market_values": VALUES,
        "frequencies": column(1, 2, 2, 1),
        **CURVE,
    },
    "INDEX_*": {"history": [row[:2] for row in INDICES], "histories": INDICES},
    "SIM_AGGREGATE_*": {
        "capitals": MODULES,
        "correlation": 0.25,
        "shapes": column("normal", "own", "t(5)", "lognormal(0.4)"),
        "runs": 50_000,
        "distributions": table(
            "risk loss cumulative",
            ("default", -20, 0.001),
            ("default", 0, 0.6),
            ("default", 60, 0.995),
            ("default", 130, 0.99999),
        ),
    },
    "CLAIM_SIZE_CHECKS": {"years": column(2023, 2024, 2025, 2023, 2024, 2025)},
    "CLAIM_TOTAL_CHECKS": {"exposures": column(900, 950, 990)},
    "CLAIM_COUNT_CHECKS": {
        "exposures": column(900, 950, 990, 1040),
        "years": column(2022, 2023, 2024, 2025),
    },
    "*PREMIUM_*": {"policies": table("deductible limit", (100, 20_000))},
    "PREMIUM_LINES_*": {"correlation": 0.5, **COVERED},
    "PREMIUM_TREATIES": COVERED,
    "PREMIUM_NET_DISTRIBUTION": COVERED,
    "LISTING_SCR": {"correlation": 0.25, "programme": table("quota_share", (0.3,))},
    "LISTING_*": {"years": table("year exposure", (2023, 100), (2024, 110))},
    "*RESERVE_[BCDFQRS]*": TRIANGLE,
    "*RESERVE_TABLE": TRIANGLE,
    "SF_USP_TRIANGLE*": TRIANGLE,
    "SF_*PREMIUM_RESERVE*": {
        "segments": column("motor_liability", "fire", "fire", "marine"),
        "premiums": VALUES,
        "reserves": column(3000, 800, 450, 600),
        "regions": column("Spain", "Spain", "Japan", "Spain"),
        "own_parameters": SEGMENTS["own_parameters"],
    },
    "SF_HEALTH_PREMIUM_RESERVE*": {
        "segments": column(1, 2, 2, 3),
        "reserve_factors": column(0.9, 1, 1, 1),
        "regime": "2027",
        "own_parameters": table("segment reserve_sigma", ("income_protection", 0.12)),
    },
    "LIFE_*": LIFE_BOOK,
    "GLOBAL_RATING": {
        "ratings": column("A+", "A+", "mxAAA", "AAA"),
        "agencies": column("S&P", "AM Best", None, "HR Ratings"),
    },
    "SF_NATURAL_*": {
        "exposures": table(
            "peril region sum_insured recovery",
            ("earthquake", "Italy", 50_000, 100),
            ("windstorm", "France", 32_000, None),
            ("flood", "Germany", 21_000, None),
        )
    },
    "SF_NP_PROPERTY_SCR": {
        "premiums": VALUES,
        "regions": column("Japan", "Chile", "Spain", "Spain"),
        "recovery": 500,
    },
    "SF_MASS_ACCIDENT_SCR": {"benefits": table("country death medical_treatment", *COUNTRIES)},
    "SF_ACCIDENT_CONCENTRATION_SCR": {"buildings": table("country persons death", *COUNTRIES)},
    "SF_PANDEMIC_SCR": {"medical": table("country persons hospital", *COUNTRIES), "recovery": 50},
    "SF_DERIVATIVE_LGD": {
        "values": VALUES,
        "risk_mitigation": column(400, 0, 150, 90),
        "collateral": column(2000, 300, 0, 100),
    },
    "SF_MORTGAGE_LGD": {
        "loans": VALUES,
        "property_values": column(4500, 2400, 2000, 800),
        "guarantees": column(100, 0, 0, 50),
    },
    "SF_SIMPLE_MORTALITY": {"capital_at_risk": VALUES, **CURVE},
    "SF_SIMPLE_CATASTROPHE": {"capital_at_risk": VALUES},
    "SF_SIMPLE_LAPSE": {"strains": VALUES},
    "SF_NON_LIFE_LAPSE_SCR": {"losses": VALUES},
    "SF_INTEREST_*": {
        "up_losses": VALUES,
        "down_losses": column(-3900, -2500, 300, -800),
        "net_up": column(3800, 2500, 1500, 900),
        "net_down": column(-3700, -2400, 300, -700),
    },
    "SF_PROPERTY_SCR": {"values": VALUES},
    "SF_EQUITY_*": {
        "values": VALUES,
        "types": column("type1", "type2", "type1", "infrastructure"),
        "treatments": column(None, None, "strategic", None),
        "regime": "2027",
        "falls": column(None, 0.3, None, None),
    },
    "SF_SPREAD_*": {
        "values": VALUES,
        "steps": STEPS,
        "durations": column(9, 4.5, 12, 3),
        "classes": CLASSES,
        "solvency_ratios": RATIOS,
        "collateral": column(None, None, 500, None),
    },
    "SF_CONCENTRATION_*": {
        "names": column("Alfa", "Beta", "Gamma", "Delta"),
        "values": VALUES,
        "steps": STEPS,
        "total_assets": 40_000,
        "classes": CLASSES,
        "solvency_ratios": RATIOS,
    },
    "SF_CURRENCY_*": {
        "currencies": column("USD", "DKK", "GBP", "MXN"),
        "assets": VALUES,
        "liabilities": column(3000, 0, 1900, 100),
    },
    "SF_SEGMENT_TABLE": SEGMENTS,
    "SF_BSCR": {"modules": MODULES},
    "SF_SCR*": {"modules": MODULES, "adjustment_tp": -30, "intangible_assets": 10, "add_on": 20},
    "SF_*MCR*": MCR,
    "*COUNTERPARTY_*": {
        "pd_table": table("rating pd", *zip(RATINGS, DEFAULT_RATES, strict=True)),
    },
    "SIM_COUNTERPARTY_*": {"matrix": MIGRATION, "runs": 1000},
    "CAPITAL_TREE": {"matrices": [["own", "a", "b"], ["a", 1, 0.5], ["b", 0.5, 1]]},
    "RUNOFF_PATH": {"scenario_table": table("scenario year 1Y 5Y", (1, 1, 0.24, 0.26))},
    "RUNOFF_SCENARIOS": {"history": [["1Y"], *column(*(level / 500 for level in LEVELS))]},
    "RUNOFF_*": {
        "cash": 100,
        "bonds": table("nominal coupon maturity rating", (400, 0.2, 2, "GOV"), (300, 0.25, 1, "A")),
        "spreads": BALANCE_SHEET["spreads"],
        "migration": MIGRATION,
    },
    "ORSA_*": {
        "opening": table(
            "figure amount",
            ("tier1", 2200),
            ("bond_assets", 4000),
            ("equity_assets", 700),
            ("spread", 210),
        ),
        "plan": table(
            "premiums loss_ratio expense_ratio bond_return tax_rate dividends",
            (1620, 0.66, 0.27, 0.04, 0.25, 50),
            (1700, 0.65, 0.27, 0.04, 0.25, 60),
            (1790, 0.65, 0.26, 0.04, 0.25, 75),
        ),
        "stresses": table("name loss loss_ratio", ("Fraud", 140, None), ("Claims", None, 0.1)),
        "regimes": column("2015", "2015", "2027", "2027"),
        "spot_rates": CURVE["spot_rates"],
        "carriers": table("charge carrier", ("spread", "investments")),
        **SEGMENTS,
        "growth": table("segment growth", ("fire", 0.03)),
        "payments": column(55, 30, 15),
        "life_runoff": RUNOFF,
        "health_runoff": RUNOFF,
    },
}


def full_call(entry):
    """The cells of every argument, by its name. None skips one."""
    names = [argument.name for argument in entry.arguments]
    given = dict(zip(names, entry.example.arguments, strict=False))
    for pattern, cells in GIVEN.items():
        if fnmatch(entry.name, pattern):
            given |= cells
    return {name: given.get(name) for name in names}
