"""Premium risk in the study's return: each line's stated distributions, under both models."""

from collections.abc import Iterator

from xlec.books.kit import (
    GENERAL,
    MONEY,
    SHARE,
    TEXT,
    Book,
    Call,
    Column,
    Input,
    Paragraph,
    Spill,
    Table,
    Value,
    Verbatim,
    shown,
    true_zero,
)
from xlec.books.modules.premium_risk import models
from xlec.books.sections import (
    CHANGE,
    Charge,
    Doubt,
    Field,
    Figure,
    Placeholder,
    Proportion,
    ReturnPart,
    Section,
    Values,
    change,
    rows_filled,
    when_filled,
)

MOST_LINES = 20
LINES_OF_BUSINESS = (
    "Motor",
    "Fire",
    "Third-party liability",
    "Marine and transport",
    "Personal accidents",
    "Medical expense",
    "Miscellaneous",
)
LINES = Section(
    "lines",
    "Claim models",
    "Optional: next year's claims of a line, to compare the two premium methods. A count is a "
    "mean, or a distribution such as negbin(50, 0.2). A severity is the mean claim, with its "
    "variability (standard deviation over mean) in the last columns; or a distribution such as "
    "pareto1(2.5, 100000). Both are in this return's units. With no severe claims, leave their "
    "cells empty. Retention and limit describe a per-claim excess-of-loss cover; with one, give "
    "the risk premium net of it.",
    (
        Field("name", "Line", "text", is_line=True),
        Field("risk_premium", "Risk premium"),
        Field("moderate_count", "QIS1: moderate claims", "frequency"),
        Field("severe_count", "QIS1: severe claims", "frequency", "", True, "severe"),
        Field("claim_count", "Claim-type: all claims", "frequency"),
        Field("severe_share", "Claim-type: severe share", "share", "", True, "severe"),
        Field("moderate", "Moderate severity", "severity"),
        Field("severe", "Severe severity", "severity", "", True, "severe"),
        Field("retention", "Retention (optional)", optional=True),
        Field("limit", "Limit (optional)", optional=True),
        Field("moderate_cv", "Variability, moderate", "variability", optional=True, since=2),
        Field("severe_cv", "Variability, severe", "variability", optional=True, since=2),
    ),
    rows=MOST_LINES,
    most_rows=MOST_LINES,
    proportions=(Proportion("Risk premiums", ("risk_premium",), 10),),
)
NO_CAPITAL = (
    "A line's risk premium exceeds its claims in a bad year, so its capital counts as 0. Check "
    "that the premium is the risk premium, and not the written one."
)
_SIZE_CHECKS = {
    "moderate": "A mean moderate claim has its variability, and a distribution has none",
    "severe": "A mean severe claim has its variability, and a distribution has none",
}


def _line(key: str) -> str:
    return f"INDEX(listed_{key},[#])"


def _scr(model: dict[str, str]) -> str:
    terms = {key: _line(key) for key in ("risk_premium", "retention", "limit")}
    return _each_line(Call("PREMIUM_SCR", **model, **terms))


def _each_line(formula: str) -> str:
    return f'=IF([#]>line_count,"",{formula})'


def _size(book: Book, kind: str) -> str:
    """A claim's distribution as a row of cells: as it was typed, or a lognormal of that mean."""
    given, variability = _line(kind), _line(f"{kind}_cv")
    formulas = {
        "family": f'=IF(ISNUMBER({given}),"lognormal",{given})',
        "mu": f'=IF(ISNUMBER({given}),LN({given})-[@sigma]^2/2,"")',
        "sigma": f'=IF(ISNUMBER({given}),SQRT(LN(1+{variability}^2)),"")',
    }
    columns = [Column(key, Verbatim(key), GENERAL, formula=f) for key, f in formulas.items()]
    book.support.beside("Claim models", Table(f"{kind}_size", columns, MOST_LINES))
    book.check(
        _SIZE_CHECKS[kind], f"SUMPRODUCT(--(ISNUMBER(lines_{kind})<>ISNUMBER(lines_{kind}_cv)))=0"
    )
    return f"INDEX({kind}_size,[#],0)"


def _workings(book: Book) -> None:
    sizes = _size(book, "moderate"), _size(book, "severe")
    qis1 = models.qis1(*sizes, _line("moderate_count"), "INDEX(severe_sent_count,[#])")
    claim_type = models.claim_type(*sizes, _line("claim_count"), _line("severe_share"))
    claim_type["severe_share"] = "INDEX(severe_sent_share,[#])"
    sent = [
        Column(key, label, GENERAL, formula=f"={true_zero(_line(f'severe_{key}'))}")
        for key, label in (("count", "QIS1: severe claims"), ("share", "Claim-type: severe share"))
    ]
    book.support.beside("Severe claims", Table("severe_sent", sent, MOST_LINES))
    floored = [
        Column(f"{method}_joined", label, formula=_each_line(f"MAX(0,INDEX(line_{method},[#]))"))
        for method, label in (
            ("qis1", "QIS1, at least 0"),
            ("claim_type", "Claim-type, at least 0"),
        )
    ]
    columns = [
        Column("name", "Line", TEXT, formula="=" + _line("name")),
        Column("qis1", "QIS1 SCR", formula=_scr(qis1)),
        Column("claim_type", "Claim-type SCR", formula=_scr(claim_type)),
    ]
    book.workings.add(
        Paragraph("Exact quantiles, with no sampling error. A negative SCR counts as 0.", "note"),
        Value(
            "line_count",
            "Claim models",
            rows_filled("lines"),
            GENERAL,
        ),
        Table("line", [*columns, *floored], rows=MOST_LINES),
    )
    for name, method, label in (
        ("premium_capital", "qis1", "All lines, QIS1 method"),
        ("proposed_premium_capital", "claim_type", "All lines, claim-type method"),
    ):
        modelled, every = (
            Call("AGGREGATE_EC", capitals=capitals, correlation="line_correlation")
            for capitals in (f"line_{method}_joined", f"volume_{method}")
        )
        # A return of format 2 lists every line among its volumes, with or without a model.
        total = f"IF(is_detailed,IF(models_are_listed,{every},NA()),{modelled})"
        book.workings.add(Value(name, label, when_filled("lines,volumes", total)))
    listed = [Column(field.key, field.label, GENERAL) for field in LINES.fields]
    book.support.beside(
        "The lines without blank rows", Spill("listed", "=XLEC_ROWS(lines)", listed, MOST_LINES)
    )
    book.warn(NO_CAPITAL, 'COUNTIF(line_qis1,"<0")+COUNTIF(line_claim_type,"<0")>0')


def _results(book: Book) -> None:
    columns = [
        shown("line_name", "Line", TEXT),
        shown("line_qis1_joined", "QIS1 SCR", MONEY, key="qis1"),
        shown("line_claim_type_joined", "Claim-type SCR", MONEY, key="claim_type"),
        Column(
            "change", "Change", CHANGE, formula=change("premium_qis1", "premium_claim_type", '""')
        ),
    ]
    table = Table("premium", columns, rows=MOST_LINES)
    book.results.section("The two premium methods, by line", "line_count>0", table)


def _faults(inputs: Values) -> Iterator[Doubt]:
    for row, line in enumerate(LINES.of(inputs)):
        for kind in _SIZE_CHECKS:
            is_mean, varies = isinstance(line[kind], float), line[f"{kind}_cv"] is not None
            if is_mean and not varies:
                words = "A mean claim needs its variability. Give it, or give a distribution."
                yield Doubt(words, f"lines_{kind}", row)
            elif varies and not is_mean:
                words = "A variability goes with a mean claim. Give the mean, or empty this cell."
                yield Doubt(words, f"lines_{kind}_cv", row)


def _doubts(_: Values, results: Values) -> Iterator[Doubt]:
    for row, scrs in enumerate(zip(results["line_qis1"], results["line_claim_type"], strict=True)):
        if min(scrs) < 0:
            yield Doubt(NO_CAPITAL, "lines_risk_premium", row)


IN_RETURN = ReturnPart(
    sections=(LINES,),
    charge=Charge(
        "Premium",
        Figure("premium_capital", "Premium, QIS1", "premium"),
        Figure("proposed_premium_capital", "Premium, claim-type", "claim_type"),
    ),
    settings=(
        Input(
            "line_correlation",
            "Correlation between lines",
            0.25,
            GENERAL,
            "Illustrative",
            SHARE,
        ),
    ),
    placeholders=(
        Placeholder(
            "The correlation between lines is illustrative.",
            ("line_correlation",),
            ("lines", "volumes"),
        ),
    ),
    workings=_workings,
    results=_results,
    faults=_faults,
    doubts=_doubts,
)
