"""The standard formula's counterparty default module."""

from xlec.catalogue.arguments.basic import AMOUNTS, LABELS, NUMBER, ONE_OR_EACH, TEXT, VECTOR
from xlec.catalogue.arguments.common import optional, regime
from xlec.catalogue.entry import Argument, Category, Entry, Example, Kind, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes.default import (
    Type1,
    sf_default_pd,
    sf_default_scr,
    sf_default_table,
    sf_default_type1,
    sf_default_type2,
    sf_insurer_pd,
)
from xlec.core.regimes.default_lgd import sf_default_lgd, sf_derivative_lgd, sf_mortgage_lgd

_ONE_SOURCE = "checked against one independent implementation, not against the legal text."

# A column in which only the first cell is filled is not one value for all.
_LABEL_OR_EACH = Kind(
    "label, or row or column of labels",
    lambda grid: (TEXT if grid.is_one_cell else LABELS).read(grid),
)
_COLLATERAL = optional(
    "collateral", VECTOR, "The risk-adjusted value of each one's collateral. 0 by default."
)
_EXPOSURES = (
    Argument("lgd", VECTOR, "Each exposure's loss given default, as from SF_DEFAULT_LGD."),
    Argument("pd", VECTOR, "Each one's default probability, from SF_DEFAULT_PD or SF_INSURER_PD."),
    optional(
        "groups",
        LABELS,
        "Each one's corporate group, or a dash for none. A group counts as one name, with its "
        "LGD-weighted probability. By default every row is a name of its own.",
    ),
)


def _type1_table(result: Type1) -> Table:
    columns = (result.lgd, result.pd, result.sigma, result.charge)
    rows = [[number, *row] for number, row in enumerate(zip(*columns, strict=True), start=1)]
    total = ["Total", result.lgd.sum(), None, result.sigma.sum(), result.charge.sum()]
    return Table(["item", "lgd", "pd", "sigma", "charge"], [*rows, total])


ENTRIES = (
    Entry(
        name="SF_DEFAULT_PD",
        category=Category.COUNTERPARTY,
        summary="The standard formula's default probability for each credit quality step.",
        arguments=(
            Argument(
                "steps",
                LABELS,
                'Each name\'s step from 0 to 6, its global rating, or "unrated" for 4.2%. '
                "A national-scale rating such as mxAAA has no step.",
            ),
        ),
        returns="A column of probabilities.",
        function=sf_default_pd,
        example=Example(([[3, "AA-"]],), [[0.0024], [0.0001]]),
        source=f"{ARTICLE} 199",
        notes="For an unrated insurer use SF_INSURER_PD. Unrated banks that meet their capital "
        "requirements, and such insurers of equivalent regimes, take 0.5%.",
    ),
    Entry(
        name="SF_INSURER_PD",
        category=Category.COUNTERPARTY,
        summary="The default probability of an unrated insurer that meets its MCR.",
        arguments=(
            Argument("solvency_ratios", VECTOR, "Eligible own funds over the SCR, such as 150%."),
        ),
        returns="A column of probabilities, from 4.2% at a ratio of 75% to 0.01% at 196%.",
        function=sf_insurer_pd,
        example=Example((1.5,), [[0.001]]),
        source=f"{ARTICLE} 199(3)",
    ),
    Entry(
        name="SF_DEFAULT_LGD",
        category=Category.COUNTERPARTY,
        summary="The loss given default on reinsurance, cash or receivables.",
        arguments=(
            Argument("recoverables", VECTOR, "The best estimate recoverable, with debtors."),
            optional(
                "risk_mitigation",
                VECTOR,
                "The underwriting capital that each contract saves. 0 by default.",
            ),
            _COLLATERAL,
            optional(
                "loss_rate",
                ONE_OR_EACH,
                "One for all, or one each: 50% (the default) for reinsurance, 90% if 60% of the "
                "reinsurer's assets are pledged or under Art. 112a, 100% for cash and receivables.",
            ),
            optional(
                "collateral_factor",
                ONE_OR_EACH,
                "Needed with collateral; one for all, or one each. 100% if it leaves the claim on "
                "the insolvent's estate whole, otherwise 50%; but at the 90% loss rate, 18% until "
                "2027 and 90% from then.",
            ),
        ),
        returns="A column of max(loss_rate·(recoverables + 50%·risk_mitigation) − "
        "collateral_factor·collateral, 0).",
        function=sf_default_lgd,
        example=Example((1000, 400, 200, 0.5, 0.5), [[500]]),
        source=f"{ARTICLE} 192",
        notes=f"The collateral factors at the 90% loss rate are {_ONE_SOURCE}",
    ),
    Entry(
        name="SF_DERIVATIVE_LGD",
        category=Category.COUNTERPARTY,
        summary="The loss given default on derivatives, which are type 1 exposures.",
        arguments=(
            Argument("values", VECTOR, "Each derivative's value, negative for a liability."),
            Argument(
                "paragraphs",
                _LABEL_OR_EACH,
                'The paragraph of Art. 192 that applies, one for all or one each: "3" or "3a" if '
                'centrally cleared as in Art. 192a(1) or (2), "3b" if it meets the margining rules '
                'for uncleared derivatives, and otherwise "3c".',
            ),
            optional(
                "risk_mitigation", VECTOR, "The market-risk capital that each saves. 0 by default."
            ),
            _COLLATERAL,
            optional(
                "collateral_factor",
                ONE_OR_EACH,
                "Needed with collateral; one for all, or one each. 100% if it leaves the claim on "
                "the insolvent's estate whole, otherwise 18% under 3, 16% under 3a, and else 90%.",
            ),
        ),
        returns="A column of max(c·(value + w·risk_mitigation) − w·collateral_factor·collateral, "
        "0). c is 18% under 3, 16% under 3a and else 90%; w is 100% under 3c and else 50%.",
        function=sf_derivative_lgd,
        example=Example((1000, "3b", 400, 200, 0.9), [[990]]),
        source=f"{ARTICLE} 192(3) to (3c)",
        notes=f"The factors are {_ONE_SOURCE}",
    ),
    Entry(
        name="SF_MORTGAGE_LGD",
        category=Category.COUNTERPARTY,
        summary="The loss given default on mortgage loans that meet Art. 191, which are among the "
        "other exposures of SF_DEFAULT_TYPE2.",
        arguments=(
            Argument("loans", AMOUNTS, "Each loan's value."),
            Argument("property_values", VECTOR, "The risk-adjusted value of each one's property."),
            optional("guarantees", VECTOR, "What each guarantor would pay. 0 by default."),
            regime(),
        ),
        returns="A column of max(loan − 80%·property_value − guarantee, 0), and from 2027 at least "
        "5% of the unguaranteed loan.",
        function=sf_mortgage_lgd,
        example=Example((1000, 900, 100), [[180]]),
        source=f"{ARTICLE} 192(4)",
        notes=f"The formula is {_ONE_SOURCE}",
    ),
    Entry(
        name="SF_DEFAULT_TYPE1",
        category=Category.COUNTERPARTY,
        summary="The default charge on type 1 exposures: reinsurers, derivatives and cash at bank.",
        arguments=_EXPOSURES,
        returns="3σ while σ is at most 7% of the total LGD, 5σ up to 20%, and then the total LGD.",
        function=sf_default_type1,
        example=Example(([[600, 400, 250]], [[0.012, 0.042, 0.0005]]), 598.8421958),
        source=f"{ARTICLE} 200 and 201",
        notes="The formula is the same from 2027, when repos and securities lending become type 1 "
        "too: give their loss given default.",
    ),
    Entry(
        name="SF_DEFAULT_TABLE",
        category=Category.COUNTERPARTY,
        summary="The type 1 default charge, exposure by exposure.",
        arguments=_EXPOSURES,
        returns="A table: item, lgd, pd, and the Euler shares of sigma and of the charge. "
        "Its last row is the Total.",
        function=sf_default_table,
        present=_type1_table,
        example=Example((1000, 0.042), 1000, at=(3, 5)),
        source=f"{ARTICLE} 200 and 201",
    ),
    Entry(
        name="SF_DEFAULT_TYPE2",
        category=Category.COUNTERPARTY,
        summary="The default charge on type 2 exposures: intermediaries, policyholders and others.",
        arguments=(
            Argument("overdue", VECTOR, "What intermediaries have owed for over three months."),
            Argument("other", VECTOR, "All other type 2 exposures."),
            optional(
                "defaulted_loans",
                VECTOR,
                "From 2027: the value of each defaulted or forborne loan. None by default.",
            ),
            optional(
                "loan_recoverables",
                VECTOR,
                "What can be recovered on each of those loans. 0 by default.",
            ),
            regime(),
        ),
        returns="90% of overdue plus 15% of other, plus max(loan − recoverables, 36%·loan) for "
        "each defaulted loan.",
        function=sf_default_type2,
        example=Example((200, 500), 255),
        source=f"{ARTICLE} 202",
        notes=f"The charge on defaulted loans is {_ONE_SOURCE}",
    ),
    Entry(
        name="SF_DEFAULT_SCR",
        category=Category.COUNTERPARTY,
        summary="The counterparty default module: the type 1 and type 2 charges aggregated.",
        arguments=(
            Argument("type1", NUMBER, "The charge from SF_DEFAULT_TYPE1."),
            Argument("type2", NUMBER, "The charge from SF_DEFAULT_TYPE2."),
        ),
        returns="√(type1² + 1.5·type1·type2 + type2²).",
        function=sf_default_scr,
        example=Example((3903.2618983, 255), 4097.9843975),
        source=f"{ARTICLE} 189",
        notes="It is the same under both regimes. The changes of 2027 are in SF_MORTGAGE_LGD, "
        "SF_DEFAULT_TYPE2 and the collateral factor of SF_DEFAULT_LGD.",
    ),
)
