"""Undertaking-specific parameters. Each function gives its parameter, and its table the parts."""

from collections.abc import Callable
from dataclasses import asdict, replace

from xlec.catalogue.arguments.basic import (
    AMOUNTS,
    NUMBER,
    TEXT,
    VECTOR,
    WHOLE_NUMBER,
    YEARLY_AMOUNTS,
    one_of,
)
from xlec.catalogue.arguments.common import optional
from xlec.catalogue.arguments.reserve import TRIANGLE
from xlec.catalogue.entry import Argument, Category, Entry, Example, Labelling, Shape, Table
from xlec.catalogue.sources import ARTICLE
from xlec.core.regimes import own_parameters
from xlec.core.regimes.own_parameters import OwnParameter
from xlec.core.reserve.own_sigma import sf_usp_triangle

_SEGMENT = Argument(
    "segment", TEXT, "A non-life segment, 1 to 12 or by name, or a health segment by name."
)
_STANDARD = optional(
    "standard",
    NUMBER,
    "The standard parameter to blend with. By default the regulation's for the segment.",
)
_APART = Labelling(Shape.LINE)


def _pair(
    name: str,
    summary: str,
    arguments: tuple[Argument, ...],
    function: Callable[..., OwnParameter],
    example: Example,
) -> tuple[Entry, Entry]:
    entry = Entry(
        name=name,
        category=Category.NON_LIFE,
        summary=summary,
        arguments=arguments,
        returns="The estimate, blended with the standard by the credibility of the years of data.",
        function=function,
        present=lambda result: result.parameter,
        example=example,
        source=f"{ARTICLE} 218 to 220 and Annex XVII",
        notes="Its use needs the supervisor's approval. The formula is checked against one other "
        "implementation only.",
    )
    return entry, replace(
        entry,
        name=f"{name}_TABLE",
        summary=f"The parts of {name}.",
        returns="A table with the rows years, fitted, credibility, standard and parameter.",
        present=lambda result: Table(["measure", "value"], asdict(result).items()),
        example=replace(example, at=(6, 2)),
    )


ENTRIES = (
    *_pair(
        "SF_USP_SIGMA",
        "A segment's own premium or reserve sigma, from five years or more of its losses.",
        (
            Argument(
                "volumes", YEARLY_AMOUNTS, "Each year's earned premium, or its opening reserve."
            ),
            Argument(
                "losses",
                YEARLY_AMOUNTS,
                "Each year's losses as first estimated, or the closing reserve plus the payments "
                "on the claims in its opening reserve.",
            ),
            _SEGMENT,
            Argument(
                "parameter",
                one_of(own_parameters.PARAMETERS),
                '"premium" for data net of reinsurance, "gross_premium" or "reserve".',
            ),
            _STANDARD,
            optional(
                "regime",
                TEXT,
                '"2015" (the default) or "2027", when the standard for "premium" has no 80% '
                "adjustment: give it as standard if the segment has non-proportional cover.",
            ),
        ),
        own_parameters.sf_usp_sigma,
        Example(
            (
                [[400, 520, 700, 900, 1150, 1400, 1800, 2300]],
                [[335, 340, 570, 650, 905, 1010, 1420, 1690]],
                1,
                "premium",
            ),
            0.0621021,  # by the package solvency2, version 0.5.0
            tolerance=1e-6,
        ),
    ),
    *_pair(
        "SF_USP_TRIANGLE",
        "A segment's own reserve sigma, from Merz and Wüthrich's error on five years or more.",
        (
            Argument("triangle", TRIANGLE, "Cumulative payments by accident year, oldest first."),
            _SEGMENT,
            _STANDARD,
        ),
        sf_usp_triangle,
        # Every year develops alike, so only the standard's share is left: 66% of 10%.
        Example(([[8, 12, 14, 15, 16][: 5 - n] + [""] * n for n in range(5)], "fire"), 0.066),
    ),
    *_pair(
        "SF_USP_ADJUSTMENT",
        "A segment's own adjustment for an excess of loss, from five years or more of its claims.",
        (
            Argument("claims", AMOUNTS, "The ultimate cost of each claim, before the cover."),
            Argument("years", WHOLE_NUMBER, "The number of years in which they were reported."),
            _SEGMENT,
            Argument("retention", NUMBER, "What the insurer keeps of each claim."),
            optional(
                "top", NUMBER, "The retention plus the width of the layer. Unlimited by default."
            ),
            _STANDARD,
        ),
        own_parameters.sf_usp_adjustment,
        Example(
            ([[12, 35, 8, 140, 22, 60, 410, 18, 95, 27, 250, 15, 44, 730, 31]], 7, 4, 200, 1000),
            0.677211383539,  # by the package solvency2, version 0.5.0
        ),
    ),
    *_pair(
        "SF_USP_REVISION",
        "An own stress for revision risk, from five years or more of rises in annuities.",
        (
            Argument("increases", AMOUNTS, "Each rise in a yearly benefit.", labelling=_APART),
            Argument("counts", VECTOR, "Each year's number of rises.", labelling=_APART),
            Argument("module", one_of(own_parameters.REVISION_STRESSES), '"life" or "health".'),
        ),
        own_parameters.sf_usp_revision,
        # Rises of nearly one size: the 99.5% quantile of a Poisson count of mean 1 is 4.
        Example(([[100, 100, 100, 100, 100.1]], [[1] * 5], "life"), 1.0398, tolerance=1e-3),
    ),
)
