"""The tree at each confidence level, and the charts' data."""

from dataclasses import replace

from xlec.books.enterprise_capital.inputs import JOIN_WORDS, LEVELS, RISKS
from xlec.books.enterprise_capital.standard_formula import (
    MODULE_WORDS,
    add_standard_formula,
    placed,
)
from xlec.books.kit import (
    COUNT,
    FACTOR,
    TEXT,
    Book,
    Call,
    Column,
    Formula,
    Heading,
    Series,
    Spill,
    Table,
    Value,
    filled_beyond,
)
from xlec.books.kit.waterfall import Bar, Key, waterfall_series

BRANCHES, LEAVES = 4, 9  # bars in the charts; the last one gathers any further risks


def add_workings(book: Book) -> None:
    sheet = book.workings
    sheet.add(
        Heading("Totals"),
        Value(
            "available_capital", "Available capital", _available(), note="Assets less liabilities."
        ),
        Value(
            "cells_beyond",
            "Entries past the last row followed",
            f"={filled_beyond('risks', RISKS)}",
            COUNT,
        ),
        Value("top_row", "Row of the top risk", "=MATCH(0,tree_base_level,0)", COUNT),
        Value(
            "undiversified_capital",
            "Sum of stand-alone capitals",
            "=INDEX(tree_base_leaves,top_row)",
        ),
        Value("required_capital", "Required capital", "=INDEX(tree_base_capital,top_row)"),
        Value(
            "diversification_benefit",
            "Diversification benefit",
            "=undiversified_capital-required_capital",
        ),
        Value("solvency_ratio", "Solvency ratio", "=available_capital/required_capital", "0%"),
        *(
            Value(
                f"scale_{key}",
                label,
                f"=NORM.S.INV(confidence_{key})/NORM.S.INV(confidence_base)",
                FACTOR,
                "The ratio of the normal quantiles.",
            )
            for key, label in (
                ("middle", "Scale to the second level"),
                ("high", "Scale to the third level"),
            )
        ),
    )
    add_standard_formula(book)
    sheet.add(Heading("The tree at the higher levels"))
    titles = (
        ("Risks at the base level", "Tree at the base level"),
        ("Risks at the second level", "Tree at the second level"),
        ("Risks at the third level", "Tree at the third level"),
    )
    for key, (given, computed) in zip(LEVELS, titles, strict=True):
        book.chart_data(given, _risks_at(key))
        place = book.chart_data if key == "base" else sheet.annex  # Results prints the base tree
        place(computed, _tree_at(key))
    book.chart_data("Ranks for the charts", _ranks())
    book.chart_data("Allocation", _allocation(book))


def _available() -> str:
    """SUM would pass over an amount that is blank or typed as text, and over an empty side."""
    faults = "+".join(
        f'SUMPRODUCT(({side}_item&{side}_value<>"")*(1-ISNUMBER({side}_value)))'
        f"+(COUNT({side}_value)=0)"
        for side in ("assets", "liabilities")
    )
    return f"=IF({faults}=0,assets_value_total-liabilities_value_total,NA())"


def _given(column: str, otherwise: str = '""') -> str:
    """This row's input. The table has fewer rows once some are deleted."""
    cell = f"INDEX(risks_{column},[#])"
    return f'IF([#]>ROWS(risks),"",IF({cell}="",{otherwise},{cell}))'


def _risks_at(key: str) -> Table:
    scaled = f'IF(INDEX(risks_base,[#])="","",INDEX(risks_base,[#])*scale_{key})'
    join = "INDEX(ranks_join,[#])"
    columns = [
        Column("risk", "Risk", TEXT, formula=f"={_given('name')}"),
        Column("parent", "Parent", TEXT, formula=f"={_given('parent')}"),
        Column(
            "capital",
            "Capital",
            formula=f"={_given(key) if key == 'base' else _given(key, scaled)}",
        ),
        Column(
            "join",
            "Aggregation",
            TEXT,
            formula=f"=IF(ISTEXT({join}),{JOIN_WORDS.code(join)},{join})",
        ),
    ]
    return Table(f"given_{key}", columns, RISKS)


def tree_call(key: str) -> Call:
    return Call("CAPITAL_TREE", tree=f"given_{key}", matrices="matrices")


def _tree_at(key: str) -> Spill:
    columns = [
        Column("risk", "Risk", TEXT),
        Column("parent", "Parent", TEXT),
        Column("level", "Depth", COUNT),
        Column("children", "Sum of children"),
        Column("capital", "Capital"),
        Column("benefit", "Benefit here"),
        Column("leaves", "Stand-alone sum"),
        Column("allocated", "Allocated"),
    ]
    formula = f"=IF(cells_beyond>0,NA(),{tree_call(key)})"
    return Spill(f"tree_{key}", formula, columns, RISKS, own_header=True, fill="blank")


def _ranks() -> Table:
    def rank(among: str) -> str:
        size = "INDEX(tree_base_leaves,[#])"
        ahead = f"(tree_base_leaves>{size})+(tree_base_leaves={size})*(ranks_row<[#])"
        return f'=IF([@{among}]=1,1+SUMPRODUCT(ranks_{among}*({ahead})),"")'

    columns = [
        Column("row", "Row", COUNT, range(1, RISKS + 1)),
        Column("leaf", "Has a capital", COUNT, formula='=IF(INDEX(given_base_capital,[#])="",0,1)'),
        Column("join", "Aggregation", TEXT, formula=f"={_given('join')}"),
        Column("typed", "Module", TEXT, formula=f"={_given('module')}"),
        Column("chosen", "Module", TEXT, formula=f"={MODULE_WORDS.code('[@typed]')}"),
        Column(
            "module",
            "Sub-module",
            TEXT,
            formula="=" + placed("[@chosen]", "INDEX(given_base_risk,[#])"),
            array=True,
        ),
        Column("leaf_rank", "Rank", COUNT, formula=rank("leaf")),
        Column(
            "branch", "Is under the top", COUNT, formula="=IF(INDEX(tree_base_level,[#])=1,1,0)"
        ),
        Column("branch_rank", "Rank", COUNT, formula=rank("branch")),
    ]
    return Table("ranks", columns)


def _bar_names(book: Book, among: str, bars: int) -> list[Formula]:
    name = f'IF([#]>SUM(ranks_{among}),"",INDEX(tree_base_risk,MATCH([#],ranks_{among}_rank,0)))'
    last = f"IF(SUM(ranks_{among})>{bars},{book.quote('Other risks')},{name})"
    return [Formula(f"={name}")] * (bars - 1) + [Formula(f"={last}")]


def _bar_sizes(among: str, bars: int, column: str) -> list[Formula]:
    tests = ["[#]"] * (bars - 1) + [f'">={bars}"']
    return [Formula(f"=SUMIF(ranks_{among}_rank,{test},tree_base_{column})") for test in tests]


def waterfall(book: Book) -> list[Series]:
    names, sizes = _bar_names(book, "branch", BRANCHES), _bar_sizes("branch", BRANCHES, "leaves")
    between = "INDEX(tree_base_benefit,top_row)"
    bars = [
        *(Bar(name, size[1:]) for name, size in zip(names, sizes, strict=True)),
        Bar("Benefit within groups", f"{between}-diversification_benefit"),
        Bar("Benefit between groups", f"-{between}"),
        Bar("Required capital", "required_capital", is_total=True),
    ]
    keys = Key("Stand-alone", 4), Key("Diversification benefit", 1), Key("Required capital", 0)
    floor, *drawn = waterfall_series(book, "waterfall", "Waterfall", bars, keys)
    return [floor, *(replace(series, labelled=True) for series in drawn)]


def _allocation(book: Book) -> Table:
    columns = [
        Column("risk", "Risk", TEXT, _bar_names(book, "leaf", LEAVES)),
        Column("alone", "Stand-alone", COUNT, _bar_sizes("leaf", LEAVES, "capital")),
        Column("allocated", "Allocated", COUNT, _bar_sizes("leaf", LEAVES, "allocated")),
    ]
    return Table("bars", columns)
