"""The standard formula's life stresses, and its simplified life and SLT health charges."""

from dataclasses import asdict

from xlec.catalogue.arguments.basic import AMOUNTS, NUMBER, NUMBERS, YEARLY_AMOUNTS, one_of
from xlec.catalogue.arguments.common import CURVE, DIRECTION, optional
from xlec.catalogue.entry import Argument, Category, Entry, Example, Labelling, Shape, Table
from xlec.catalogue.labelling import YEARLY
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes import life_simplified as simple
from xlec.core.regimes.life import MODULES, STANDARD, sf_lapse_rates

_PROPORTIONATE = "A simplification needs the assessment of proportionality in Art. 88."
_DURATION = Argument("duration", NUMBER, "The modified duration of the payments, in years.")
_INFLATION = Argument("inflation", NUMBER, "Their yearly inflation in the best estimate.")

ENTRIES = (
    Entry(
        name="SF_LIFE_STRESSES",
        category=Category.LIFE,
        summary="The standard sizes of the life stresses that xlec projects. Copy and change them "
        "for the argument stresses.",
        arguments=(),
        returns="A table of item and size. The last row is the confidence that they stand for.",
        function=lambda: Table(["item", "size"], list(asdict(STANDARD).items())),
        example=Example((), 0.15, at=(2, 2)),
        source=f"{ARTICLE} 137 to 143",
    ),
    Entry(
        name="SF_LAPSE_RATES",
        category=Category.LIFE,
        summary="Lapse rates after the permanent rise or fall, for another projection system.",
        arguments=(
            Argument(
                "rates", NUMBERS, "The best-estimate lapse rates.", labelling=Labelling(Shape.EACH)
            ),
            DIRECTION,
        ),
        returns="Half as much again, up to 100%; or half as much, but at most 20 points less.",
        function=sf_lapse_rates,
        example=Example(([[0.3], [0.55]], "down"), [[0.15], [0.35]]),
        source=f"{ARTICLE} 142 and 159",
    ),
    Entry(
        name="SF_SIMPLE_MORTALITY",
        category=Category.LIFE,
        summary="The simplified mortality charge, for life or SLT health.",
        arguments=(
            Argument(
                "capital_at_risk",
                YEARLY_AMOUNTS,
                "The total capital at risk in years 1 to n, where n is the modified duration of "
                "the payments on death.",
                labelling=YEARLY,
            ),
            Argument("death_rate", NUMBER, "The mean rate over all future years, by sum insured."),
            *CURVE,
        ),
        returns="0.15·q·Σ CAR(k)·(1 − q)^(k−1) / (1 + i(k))^(k−0.5).",
        function=simple.sf_simple_mortality,
        example=Example((1100000, 0.004, 0.21), 600),
        source=f"{ARTICLE} 91 and 97, as amended in 2019",
        notes=_PROPORTIONATE,
    ),
    Entry(
        name="SF_SIMPLE_LONGEVITY",
        category=Category.LIFE,
        summary="The simplified longevity charge, for life or SLT health.",
        arguments=(
            Argument("best_estimate", NUMBER, "Of the business that has longevity risk."),
            Argument("death_rate", NUMBER, "The mean rate in the next year, by sum insured."),
            _DURATION,
        ),
        returns="0.2·q·n·1.1^((n−1)/2)·BE.",
        function=simple.sf_simple_longevity,
        example=Example((1000, 0.02, 3), 13.2),
        source=f"{ARTICLE} 92 and 98",
        notes=_PROPORTIONATE,
    ),
    Entry(
        name="SF_SIMPLE_DISABILITY",
        category=Category.LIFE,
        summary="The simplified disability charge, for life or for SLT income protection.",
        arguments=(
            Argument("capital_at_risk", NUMBER, "The total capital at risk on disability today."),
            Argument("next_capital_at_risk", NUMBER, "The same in a year."),
            Argument("inception_rate", NUMBER, "The mean rate in the next year, by sum insured."),
            Argument("next_inception_rate", NUMBER, "The same for the year after."),
            Argument("best_estimate", NUMBER, "Of the business that has disability risk."),
            Argument("termination_rate", NUMBER, "The expected rate in the next year."),
            _DURATION,
        ),
        returns="0.35·CAR₁·d₁ + 0.25·1.1^((n−3)/2)·(n − 1)·CAR₂·d₂ + 0.2·1.1^((n−1)/2)·t·n·BE.",
        function=simple.sf_simple_disability,
        example=Example((1000, 800, 0.02, 0.03, 100, 0.1, 3), 25.6),  # 7 + 12 + 6.6
        source=f"{ARTICLE} 93 and 100",
        notes=f"{_PROPORTIONATE} With a duration below 1, the second term is 0, not negative.",
    ),
    Entry(
        name="SF_SIMPLE_EXPENSE",
        category=Category.LIFE,
        summary="The simplified expense charge, for life or SLT health.",
        arguments=(
            Argument("expenses", NUMBER, "Last year's expenses of servicing the business."),
            _DURATION,
            _INFLATION,
        ),
        returns="EI·(0.1·n + G(i + 0.01) − G(i)), where G(x) = ((1 + x)ⁿ − 1)/x.",
        function=simple.sf_simple_expense,
        example=Example((1000, 2, 0.02), 210),
        source=f"{ARTICLE} 94 and 101",
        notes=_PROPORTIONATE,
    ),
    Entry(
        name="SF_SIMPLE_MEDICAL",
        category=Category.LIFE,
        summary="The simplified medical expense charge of SLT health.",
        arguments=(
            Argument("payments", NUMBER, "Last year's medical payments."),
            _DURATION,
            _INFLATION,
        ),
        returns="MP·(0.05·n + G(i + 0.01) − G(i)), where G(x) = ((1 + x)ⁿ − 1)/x.",
        function=simple.sf_simple_medical,
        example=Example((1000, 2, 0.02), 110),
        source=f"{ARTICLE} 99",
        notes=f"{_PROPORTIONATE} The formula is checked against a secondary source only.",
    ),
    Entry(
        name="SF_SIMPLE_LAPSE",
        category=Category.LIFE,
        summary="The simplified charge for a permanent rise or fall in lapse rates.",
        arguments=(
            DIRECTION,
            Argument(
                "strains",
                AMOUNTS,
                "Each policy's surrender value less its best estimate. Those above 0 count for "
                '"up", and those below for "down".',
            ),
            Argument("lapse_rate", NUMBER, "The mean lapse rate of the policies that count."),
            Argument("run_off", NUMBER, "Their mean run-off period, in years."),
            optional("module", one_of(MODULES), '"life" (the default) or "health_slt".'),
        ),
        returns="0.5 × rate × years × the strains' size. The rate is at least 67% up and 40% down "
        "for life, and 83% up for health.",
        function=simple.sf_simple_lapse,
        example=Example(("up", [[120, -300, 45]], 0.06, 8), 442.2),
        source=f"{ARTICLE} 95 and 102",
        notes=_PROPORTIONATE,
    ),
    Entry(
        name="SF_SIMPLE_CATASTROPHE",
        category=Category.LIFE,
        summary="The simplified life catastrophe charge.",
        arguments=(Argument("capital_at_risk", AMOUNTS, "Each policy's capital at risk."),),
        returns="0.0015 of the sum of those above 0.",
        function=simple.sf_simple_catastrophe,
        example=Example(([[400000, -25000, 150000]],), 825),
        source=f"{ARTICLE} 96",
        notes=_PROPORTIONATE,
    ),
)
