"""The standard formula's catastrophe charges, for non-life and health."""

from dataclasses import astuple

from xlec.catalogue.arguments.basic import LABELS, NUMBER, TEXT, VECTOR
from xlec.catalogue.arguments.common import optional, regime
from xlec.catalogue.arguments.non_life import (
    ACCIDENT_BENEFITS,
    BUILDINGS,
    MAN_MADE_EXPOSURES,
    PANDEMIC_COSTS,
    PERIL_EXPOSURES,
)
from xlec.catalogue.entry import Argument, Category, Entry, Example, Labelling, Shape, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes import health_catastrophe, man_made, natural_perils
from xlec.core.regimes.recoveries import CatastropheCharge

_RECOVERY = optional(
    "recovery",
    NUMBER,
    "What reinsurers pay of the loss, less reinstatement premiums. 0 by default.",
)
_PERILS = (
    Argument(
        "exposures",
        PERIL_EXPOSURES,
        "Columns peril and region, then sum_insured and motor, or diversified_sum; premium for "
        "places outside Annex XIII; recovery, and recovery_b for scenario B. Perils: windstorm, "
        "earthquake, flood, hail, subsidence.",
    ),
    regime("whose tables are checked against one other implementation only"),
)
_PERIL_EXAMPLE = ([["peril", "region", "diversified_sum"], ["earthquake", "Germany", 50_000]],)
_PERIL_NOTES = (
    "A sum_insured is all put in the region's worst zone (Art. 90b), which is an upper bound and "
    "often several times the charge by zone. A diversified_sum has the zones' weights and "
    "correlations applied. The flood factor on premiums is checked against one other "
    "implementation only."
)
_MAN_MADE = (
    Argument(
        "exposures",
        MAN_MADE_EXPOSURES,
        "Columns scenario, amount, and any of recovery, name and largest_limit. Scenarios: motor, "
        "vessel, platform, aircraft, fire, credit_exposure, credit_premium, and professional, "
        "employers, directors, other or np with _liability.",
    ),
)
_MAN_MADE_EXAMPLE = ([["scenario", "amount"], ["fire", 300], ["fire", 250], ["aircraft", 400]],)
_MAN_MADE_NOTES = (
    "The amount is SF_MOTOR_LOSS for motor, next year's gross premium for liability and "
    "credit_premium, and otherwise a sum insured. Of several vessels, platforms, aircraft or fire "
    "concentrations the largest after reinsurance counts, and of credit exposures the two largest. "
    "List only vessels worth €250,000 or more, or €337,500 from 2027."
)
_LOSS_TABLE = "A table: risk, item, gross, net, basis. Each risk has a Total, and so has the whole."
_EVENTS = "death, permanent_disability, twelve_month_disability and medical_treatment"


def _loss_table(charge: CatastropheCharge) -> Table:
    rows = [*map(astuple, charge.losses), ("Total", "Total", charge.gross, charge.scr, "")]
    return Table(["risk", "item", "gross", "net", "basis"], rows)


ENTRIES = (
    Entry(
        name="SF_NATURAL_SCR",
        category=Category.CATASTROPHE,
        summary="The charge for natural catastrophes, by region. From sums insured it is an upper "
        "bound.",
        arguments=_PERILS,
        returns="The five perils' charges after reinsurance, aggregated as independent.",
        function=natural_perils.sf_natural_scr,
        example=Example(_PERIL_EXAMPLE, 50),  # Annex VI: 0.1%
        source=f"{ARTICLE} 90b and 120 to 126",
        notes=_PERIL_NOTES,
    ),
    Entry(
        name="SF_NATURAL_TABLE",
        category=Category.CATASTROPHE,
        summary="Natural catastrophe losses by peril and region, with the events that reinsurance "
        "must be applied to.",
        arguments=_PERILS,
        returns=_LOSS_TABLE,
        function=natural_perils.sf_natural_table,
        present=_loss_table,
        example=Example(_PERIL_EXAMPLE, 50, at=(2, 3)),
        source=f"{ARTICLE} 90b and 120 to 126",
        notes=_PERIL_NOTES,
    ),
    Entry(
        name="SF_NP_PROPERTY_SCR",
        category=Category.CATASTROPHE,
        summary="The catastrophe charge for non-proportional property reinsurance.",
        arguments=(
            Argument("premiums", VECTOR, "Next year's gross earned premium, without credit."),
            Argument(
                "regions",
                LABELS,
                "Each premium's region of Annex III, or a country in it. By default no "
                "geographical diversification.",
                optional=True,
                zero_is_default=True,
            ),
            _RECOVERY,
        ),
        returns="2.5·(0.5·DIV + 0.5)·premium, less the recovery.",
        function=natural_perils.sf_np_property_scr,
        example=Example(([[100, 100]], [["Japan", "Chile"]]), 375),
        source=f"{ARTICLE} 127",
    ),
    Entry(
        name="SF_MOTOR_LOSS",
        category=Category.CATASTROPHE,
        summary="The gross loss of the motor liability catastrophe, for SF_MAN_MADE_SCR.",
        arguments=(
            Argument("above_limit", NUMBER, "The vehicles with a policy limit above €24 million."),
            Argument("other", NUMBER, "The other vehicles insured for liability."),
            Argument(
                "euros_per_unit",
                NUMBER,
                "The euros in one unit of your amounts: 1 for euros, 1,000 for thousands of "
                "euros, 1,100 for thousands of a currency worth €1.10.",
            ),
            optional(
                "regime",
                TEXT,
                '"2015" (the default). "2027" is refused, since xlec has no source for its euro '
                "amounts: type that loss.",
            ),
        ),
        returns="At least €6 million, in your unit, or 0 with no vehicles.",
        function=man_made.sf_motor_loss,
        example=Example((40_000, 0, 1000), 10_000),  # €50,000 times the root of 40,000
        source=f"{ARTICLE} 129",
    ),
    Entry(
        name="SF_MAN_MADE_SCR",
        category=Category.CATASTROPHE,
        summary="The charge for man-made catastrophes: motor, marine, aviation, fire, liability "
        "and credit.",
        arguments=_MAN_MADE,
        returns="The six charges after reinsurance, aggregated as independent.",
        function=man_made.sf_man_made_scr,
        example=Example(_MAN_MADE_EXAMPLE, 500),
        source=f"{ARTICLE} 128 to 134",
        notes=_MAN_MADE_NOTES,
    ),
    Entry(
        name="SF_MAN_MADE_TABLE",
        category=Category.CATASTROPHE,
        summary="Man-made catastrophe losses by scenario, with the exposures that count and the "
        "liability claims that reinsurance must be applied to.",
        arguments=_MAN_MADE,
        returns=_LOSS_TABLE,
        function=man_made.sf_man_made_table,
        present=_loss_table,
        example=Example(_MAN_MADE_EXAMPLE, 300, at=(4, 4)),
        source=f"{ARTICLE} 128 to 134",
        notes=_MAN_MADE_NOTES,
    ),
    Entry(
        name="SF_OTHER_CATASTROPHE_SCR",
        category=Category.CATASTROPHE,
        summary="The charge for other non-life catastrophes.",
        arguments=(
            Argument(
                "premiums",
                VECTOR,
                "Next year's gross premium of five groups: transport other than marine and "
                "aviation; its non-proportional reinsurance; miscellaneous loss; non-proportional "
                "casualty other than general liability; non-proportional credit.",
                labelling=Labelling(Shape.LINE, parts=man_made.OTHER_GROUPS),
            ),
            _RECOVERY,
        ),
        returns="The groups' losses aggregated, less the recovery.",
        function=man_made.sf_other_catastrophe_scr,
        example=Example(([[50, 100, 1000, 0, 0]],), 500),  # the root of 300² + 400²
        source=f"{ARTICLE} 135 and Annex XII",
    ),
    Entry(
        name="SF_MASS_ACCIDENT_SCR",
        category=Category.CATASTROPHE,
        summary="The health charge for a mass accident. Leave out workers' compensation.",
        arguments=(
            Argument(
                "benefits",
                ACCIDENT_BENEFITS,
                f"Columns country, the total benefits for {_EVENTS}, and any recovery.",
            ),
        ),
        returns="The countries' losses after reinsurance, aggregated as independent.",
        function=health_catastrophe.sf_mass_accident_scr,
        example=Example(([["country", "death"], ["Spain", 2_000_000]],), 200),  # 0.1% of 10%
        source=f"{ARTICLE} 161 and Annex XVI",
    ),
    Entry(
        name="SF_ACCIDENT_CONCENTRATION_SCR",
        category=Category.CATASTROPHE,
        summary="The health charge for an accident in one building, for workers' compensation and "
        "group income protection.",
        arguments=(
            Argument(
                "buildings",
                BUILDINGS,
                "Columns country, persons (the most insured in one building), the mean benefit "
                f"for {_EVENTS}, and any recovery.",
            ),
        ),
        returns="The countries' losses after reinsurance, aggregated as independent.",
        function=health_catastrophe.sf_accident_concentration_scr,
        example=Example(([["country", "persons", "death"], ["Spain", 300, 50]],), 1500),
        source=f"{ARTICLE} 162 and Annex XVI",
    ),
    Entry(
        name="SF_PANDEMIC_SCR",
        category=Category.CATASTROPHE,
        summary="The health charge for a pandemic. Leave out workers' compensation.",
        arguments=(
            Argument(
                "income_benefits",
                NUMBER,
                "The income protection benefits due if every insured were permanently disabled.",
            ),
            optional(
                "medical",
                PANDEMIC_COSTS,
                "Columns country, persons insured for medical expense, and one person's cost for "
                "hospital, consultation and no_formal_care. None by default.",
            ),
            _RECOVERY,
        ),
        returns="0.0075% of the benefits plus the care of 40% of persons, less the recovery.",
        function=health_catastrophe.sf_pandemic_scr,
        example=Example((1e6, [["country", "persons", "hospital"], ["Spain", 1000, 50]]), 275),
        source=f"{ARTICLE} 163 and Annex XVI",
    ),
)
