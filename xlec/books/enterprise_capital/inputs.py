"""The balance sheet, the tree of risks and the matrices."""

from typing import Any

from xlec.books.enterprise_capital.standard_formula import DIRECTION_WORDS, MODULE_WORDS
from xlec.books.kit import (
    AMOUNT,
    ANYTHING,
    PERCENT,
    TEXT,
    Book,
    Column,
    Formula,
    Heading,
    Input,
    InputRange,
    Paragraph,
    Table,
    at_least,
    between,
    choice,
)
from xlec.books.kit.choices import Choices
from xlec.books.kit.parameters import regime_input

RISKS = 40
LEVELS = {"base": 0.995, "middle": 0.9975, "high": 0.9995}
JOIN_WORDS = Choices("join_words", {"sum": "Sum", "independent": "Independent"})

_ASSETS = {
    "Government bonds": 6_200,
    "Corporate bonds": 2_900,
    "Equities": 700,
    "Property": 450,
    "Reinsurance recoverables": 520,
    "Cash and other assets": 630,
}
_LIABILITIES = {"Best estimate liabilities": 9_300, "Risk margin": 340, "Other liabilities": 560}
# Risk, parent, capital, aggregation, the standard formula's module.
_TREE = (
    ("Enterprise", None, None, "Top matrix", None),
    ("Market", "Enterprise", None, "Market matrix", None),
    ("Interest rates", "Market", 300, None, "interest"),
    ("Equity", "Market", None, "Sum", None),
    ("Equity level", "Equity", 210, None, "equity"),
    ("Equity volatility", "Equity", 30, None, "equity"),
    ("Property", "Market", 110, None, "property"),
    ("Currency", "Market", 60, None, "currency"),
    ("Insurance", "Enterprise", None, "Independent", None),
    ("Insurance claims", "Insurance", 200, None, "non_life"),
    ("Insurance assumptions", "Insurance", 150, None, "life"),
    ("Credit", "Enterprise", 180, None, "spread"),
    ("Operational", "Enterprise", 70, None, "operational"),
)
_MATRICES: dict[str, dict[str, tuple[float, ...]]] = {
    "Top matrix": {
        "Market": (1,),
        "Insurance": (0.2, 1),
        "Credit": (0.6, 0.1, 1),
        "Operational": (0.4, 0.4, 0.3, 1),
    },
    "Market matrix": {
        "Interest rates": (1,),
        "Equity": (0.3, 1),
        "Property": (0.2, 0.6, 1),
        "Currency": (0.3, 0.3, 0.1, 1),
    },
}


def add_inputs(book: Book) -> None:
    book.describe_sample("EUR", 1_000_000)
    book.inputs.base_widths = (250, 110, *[90] * 6)
    book.inputs.add(
        Heading("Balance sheet at market value"),
        _side("assets", "Assets", _ASSETS, 16),
        _side("liabilities", "Liabilities", _LIABILITIES, 10),
        Heading("Risks"),
    )
    book.inputs.annex(
        "Risks",
        _risks(book),
        note="A risk without children has a capital: the fall in available capital under its "
        "one-year stress. A risk with children has an aggregation: sum, independent, one "
        "correlation for all pairs, or the name of a matrix on Parameters. Leave no empty rows.",
    )
    book.warn(
        "Some lines of the balance sheet are the synthetic sample's. Replace them on Inputs.",
        book.unchanged("assets", "liabilities"),
    )
    book.warn(
        "Some capitals are the synthetic sample's. Replace them on Inputs.", book.unchanged("risks")
    )


def _side(name: str, label: str, items: dict[str, int], rows: int) -> Table:
    columns = [
        Column("item", label, TEXT, list(items), input=True, translate=True),
        Column("value", "Market value", AMOUNT, list(items.values()), input=True),
    ]
    return Table(name, columns, rows, {"item": "Total", "value": Formula(f"=SUM({name}_value)")})


def _risks(book: Book) -> Table:
    names, parents, capitals, rules, modules = zip(*_TREE, strict=True)
    parent_names = [parent and book.translate(parent) for parent in parents]
    JOIN_WORDS.offer(book)
    offered = choice(map(book.translate, [*JOIN_WORDS.labels.values(), *_MATRICES]), strict=False)
    joins = [rule and book.translate(rule) for rule in rules]
    labels = [module and book.translate(MODULE_WORDS.labels[module]) for module in modules]
    columns = [
        Column("name", "Risk", TEXT, names, input=True, translate=True),
        Column("parent", "Parent", TEXT, parent_names, input=True),
        Column("base", "Capital, base level", AMOUNT, capitals, input=True, rule=at_least(0)),
        Column("join", "Aggregation", TEXT, joins, input=True, rule=offered),
        Column("middle", "At the second level, if known", input=True, rule=at_least(0)),
        Column("high", "At the third level, if known", input=True, rule=at_least(0)),
        Column(
            "module",
            "Standard formula module",
            TEXT,
            labels,
            input=True,
            rule=MODULE_WORDS.offer(book),
        ),
    ]
    return Table("risks", columns, RISKS)


def add_parameters(book: Book) -> None:
    labels = ("Base level", "Second level", "Third level")
    book.parameters.add(
        Heading("Confidence levels"),
        *(
            Input(f"confidence_{key}", label, level, PERCENT, "", between(0.5, 1))
            for (key, level), label in zip(LEVELS.items(), labels, strict=True)
        ),
        Heading("Standard formula"),
        regime_input(book.valuation_date),
        DIRECTION_WORDS.cell(
            book,
            "interest_direction",
            "Shock that sets the interest-rate capital",
            "down",
            "It decides the market matrix.",
        ),
        Heading("Correlation matrices"),
        Paragraph(
            "Put them one below another, each with its name in its top left cell and the "
            "children's names across and down. One triangle is enough.",
            "note",
        ),
        InputRange("matrices", _matrix_cells(book), 32, 10, "0.00", header=False, rule=ANYTHING),
    )
    used = "+".join(f'(SUBSTITUTE(risks_join,"_"," ")={book.quote(name)})' for name in _MATRICES)
    book.warn_of_illustrative(
        "The correlation matrices are illustrative: the paper does not publish its own. Replace "
        "them on Parameters.",
        "matrices",
        when=f"SUMPRODUCT({used})>0",
    )


def _matrix_cells(book: Book) -> list[list[Any]]:
    cells: list[list[Any]] = []
    for name, rows in _MATRICES.items():
        cells.append([*map(book.translate, [name, *rows])])
        cells += [[book.translate(label), *row] for label, row in rows.items()]
        cells.append([])
    return cells
