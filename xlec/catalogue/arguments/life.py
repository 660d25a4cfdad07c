"""Model points and mortality tables, from cells."""

from dataclasses import replace

from xlec.catalogue.arguments.records import rows_kind
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import Kind
from xlec.core.errors import LabelError, ShapeError, located
from xlec.core.labels import words_of
from xlec.core.life.annuities import ModelPoint
from xlec.core.life.mortality import (
    FEMALE,
    MALE,
    SEX_WORDS,
    LifeTable,
    Mortality,
    life_table,
    sex_of,
)
from xlec.intake.policies import model_points
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import any_word
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec
from xlec.intake.tables.vocabulary import LIFE_TABLE_MEASURES


def _known_sex(label: str) -> str:
    sex_of(label)
    return label


_LEVEL = "Each annuity is valued as level, yearly, in payment and for one life. Delete the column."
_MODEL_POINTS = TableSpec(
    "model points",
    (
        Field("age"),
        Field("sex", "text", convert=_known_sex),
        Field("amount", "amount", synonyms=("annuity", "pension", "renta", "annual amount")),
    ),
    extras=(
        ExtraColumn(
            ("count", "policies", "lives", "weight", "pólizas", "vidas", "cantidad"),
            "refuse",
            "Each amount is the row's total: multiply it by the count, and delete the column.",
            neutral=1,
        ),
        ExtraColumn(("frequency", "frecuencia", "periodicidad"), "refuse", _LEVEL, neutral=1),
        ExtraColumn(
            (
                *("escalation", "indexation", "increase", "inflation", "incremento", "inflación"),
                *("deferral", "deferred", "deferment", "diferimiento", "term", "plazo"),
                *(
                    "spouse",
                    "reversion",
                    "cónyuge",
                    "viudez",
                    "guarantee",
                    "guaranteed",
                    "garantía",
                ),
            ),
            "refuse",
            _LEVEL,
            neutral=0,
        ),
    ),
    header_optional=True,
)

_AGE = Field("age", default=None)
_UNISEX = Field("qx", "rate", synonyms=("q", "unisex"), default=None)
_SEXES = [
    Field(sex, "rate", synonyms=(sex[0],), pattern=any_word(words), default=None)
    for sex, words in SEX_WORDS.items()
]
_MORTALITY = TableSpec(
    "rates of mortality",
    (_AGE, *_SEXES, _UNISEX),
    extras=(
        ExtraColumn(tuple(LIFE_TABLE_MEASURES - {"improvement"}), "ignore"),
        ExtraColumn(("h",), "refuse", "Write male or female, or qx for both sexes."),
        ExtraColumn(("improvement", "mejora"), "refuse", "Apply it to the rates.", neutral=0),
    ),
    one_of=(("age",), (MALE, FEMALE, "qx")),
    header_optional=True,
)
_ONE_SEX = replace(_MORTALITY, fields=(_AGE, _UNISEX, *_SEXES))


def _read_mortality(grid: Grid) -> Mortality:
    body = Body.of_range(grid.name, grid.rows, _ONE_SEX if grid.width == 2 else _MORTALITY)
    if body.header.row < 0 and grid.width > 3:
        raise ShapeError(
            f"{grid.name} has {grid.width} columns. Give three (age, male, female), "
            "or two (age, qx) for a table that serves both sexes."
        )
    if body.has("qx") and (body.has(MALE) or body.has(FEMALE)):
        raise LabelError(f"{grid.name} has two columns for one sex. Head them male and female.")
    columns = read_fields(body)

    def table(name: str) -> LifeTable | None:
        """It may start later or end sooner than the other sex's."""
        filled = [index for index, rate in enumerate(columns[name]) if rate is not None]
        if not filled:
            return None
        span = slice(filled[0], filled[-1] + 1)
        for field in ("age", name):
            if None in (values := columns[field][span]):
                place = grid.place(body.rows[span][values.index(None)], body.column(field))
                raise ShapeError(f"{place} is blank. Give every age its rate.")
        with located(grid.name if name == "qx" else f"{grid.name}, {name}"):
            return life_table(columns["age"][span], columns[name][span])

    both = table("qx")
    headings = (body.headings[body.column(sex)] for sex in SEX_WORDS if body.has(sex))
    words = tuple(word for heading in headings for word in words_of(heading))
    return Mortality(both or table(MALE), both or table(FEMALE), words)


MODEL_POINTS = rows_kind(_MODEL_POINTS, ModelPoint)
MORTALITY = Kind("table: age, male, female", _read_mortality)
POLICIES = Kind(
    f"table: {', '.join(model_points.POLICIES.names)}",
    lambda grid: model_points.policies_in(
        Body.of_range(grid.name, grid.rows, model_points.POLICIES)
    ),
)
