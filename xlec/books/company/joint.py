"""Economic capital from joint scenarios, beside the matrix's. It runs when the switch asks."""

from xlec.books.company.economic import IS_KNOWN, RISKS
from xlec.books.company.parts import MARKET, PREMIUM, RESERVE, Parts
from xlec.books.kit import (
    COUNT,
    GENERAL,
    MONEY,
    MONEY_CHANGE,
    PERCENT,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Help,
    Input,
    Paragraph,
    Spill,
    Table,
    Verbatim,
    raw_columns,
    shown,
    whole,
)
from xlec.books.kit.book import REVIEWER
from xlec.books.kit.parameters import SEED
from xlec.core import limits
from xlec.core.joint.aggregate import DEFAULT_RUNS, PAPER_LEVELS

# Each module's own distribution, by the risk whose shape it gives.
_OWN = {
    "credit": (MARKET, "market_credit_distribution"),
    "premium": (PREMIUM, "premium_risk_distribution"),
    "reserve": (RESERVE, "reserve_distribution"),
}
_SHAPES = {
    **dict.fromkeys(RISKS, "t(5)"),
    **dict.fromkeys(["premium", "reserve"], "lognormal(0.3)"),
    **dict.fromkeys(["credit", "counterparty", "catastrophe", "operational"], "lognormal(1)"),
    "assumptions": "normal",
}
_LEVELS = {
    "var": ("Simulated", MONEY),
    "var_error": ("Its error", MONEY),
    "tvar": ("TVaR", MONEY),
    "tvar_error": ("Its error", MONEY),
    "by_matrix": ("By the matrix", MONEY),
    "shortfall": ("Shortfall", MONEY_CHANGE),
    "undiversified": ("Stand-alone sum", MONEY),
}


def add_joint_scenarios(book: Book, parts: Parts) -> None:
    own = {risk: name for risk, (module, name) in _OWN.items() if parts.has(module)}
    _add_parameters(book, own)
    given = {
        "capitals": "ec_capital",
        "correlation": "ec_matrix",
        "shapes": "shapes_used_shape",
        "copula": "copula",
        "confidence": "confidence",
        "runs": "joint_runs",
        "seed": book.sent("seed", "joint_seed"),
    }
    book.chart_data("Joint scenarios", _shapes_used())
    if own:
        book.chart_data("Joint scenarios", _distributions(book, own))
        given["distributions"] = "XLEC_ROWS(outcomes)"
    levels = [
        Column("level", "Level", PERCENT),
        *(Column(key, label, look) for key, (label, look) in _LEVELS.items()),
    ]
    shares = raw_columns(("risk", "alone", "at", "rarity", "beyond"))
    call = Call("SIM_AGGREGATE_TABLE", **given)
    book.chart_data(
        "Joint scenarios", Spill("typical", call.formula, shares, len(RISKS) + 1, True, slow=True)
    )
    columns = [
        Column("risk", "Risk", TEXT, [*RISKS.values(), "Total"], translate=True, span=2),
        shown("typical_alone", "On its own", MONEY),
        shown("typical_at", "Typical loss", MONEY),
        shown("typical_rarity", "Its percentile", "0.0%"),
        shown("typical_beyond", "Share of the TVaR", MONEY),
    ]
    sheet = book.sheet("Joint scenarios")
    sheet.add(
        Paragraph(
            "The matrix is exact only for normal risks. These scenarios give each risk its own "
            "shape, scaled to its capital, and let extremes come together. Switch the simulations "
            "on, on Parameters, to run them."
        )
    )
    call = Call("SIM_AGGREGATE_LEVELS", **given)
    sheet.section(
        "How far the matrix falls short",
        f"AND(simulating,{IS_KNOWN})",
        Spill("joint", call.formula, levels, len(PAPER_LEVELS), own_header=True, slow=True),
        Heading("The typical scenario at the quantile"),
        Table("scenario", columns),
    )
    book.warn(
        "The joint scenarios rest on illustrative shapes and an illustrative copula. Set yours on "
        "Parameters.",
        f'AND(copula="t(6)",{book.is_blank(REVIEWER)})',
        slow=True,
    )


def _add_parameters(book: Book, own: dict[str, str]) -> None:
    shapes = [None if risk in own else shape for risk, shape in _SHAPES.items()]
    columns = [
        Column("risk", "Risk", TEXT, list(RISKS.values()), translate=True, span=2),
        Column("shape", "Shape", TEXT, shapes, input=True),
    ]
    book.parameters.add(
        Heading("Joint scenarios"),
        Input("copula", "Copula", "t(6)", TEXT, "gaussian, or t(freedom)."),
        Input("joint_runs", "Scenarios", DEFAULT_RUNS, COUNT, "", whole(50_000, limits.RUNS)),
        *([] if SEED.name in book.areas() else [SEED]),
        Help(
            "A shape is normal, lognormal(sigma) or t(freedom). Empty takes the distribution of "
            "the risk's own model, where it has one.",
            "note",
        ),
        Table("shapes", columns, fixed=True),
    )


def _shapes_used() -> Table:
    """A risk with no capital needs no shape."""
    typed = "TRIM(INDEX(shapes_shape,[#]))"
    formula = f'=IF(INDEX(ec_capital,[#])=0,"normal",IF({typed}="","own",{typed}))'
    return Table("shapes_used", [Column("shape", "Shape", TEXT, formula=formula)], len(RISKS))


def _distributions(book: Book, own: dict[str, str]) -> Table:
    sizes = book.areas()
    cells: dict[str, list[Formula]] = {"risk": [], "loss": [], "cumulative": []}
    for risk, name in own.items():
        number = list(RISKS).index(risk) + 1
        for row in range(1, sizes[f"{name}_loss"].rows + 1):
            loss, level = (f"INDEX({name}_{key},{row})" for key in ("loss", "cumulative"))
            unused = f'OR(NOT(simulating),INDEX(shapes_used_shape,{number})<>"own",{loss}="")'
            cells["risk"].append(Formula(f'=IF({unused},"",{number})'))
            cells["loss"].append(Formula(f'=IF([@risk]="","",{loss})'))
            cells["cumulative"].append(Formula(f'=IF([@risk]="","",{level})'))
    return Table("outcomes", [Column(key, Verbatim(key), GENERAL, x) for key, x in cells.items()])
