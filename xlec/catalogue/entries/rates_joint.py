"""Interest-rate capital for positions on two curves together."""

import math

import numpy as np

from xlec.catalogue.arguments.basic import NUMBER, one_of
from xlec.catalogue.arguments.common import CONFIDENCE, optional
from xlec.catalogue.arguments.records import table_kind
from xlec.catalogue.entry import Argument, Category, Entry, Example, Table
from xlec.core.errors import InputError
from xlec.core.rates.backtest import PastLosses
from xlec.core.rates.joint import interest_joint
from xlec.core.rates.periods import FREQUENCIES
from xlec.intake.tables.records import Records
from xlec.intake.tables.spec import Field, TableSpec


def _row_number(value: float) -> int:
    if not (1 <= value < 1e9 and value == int(value)):
        raise InputError(f"{value:g} is no row number. Give a whole number from 1.")
    return int(value)


def _past_losses(records: Records) -> PastLosses:
    losses = np.array(records["loss"], dtype=np.float64)
    if None not in records["date"]:
        dates = np.array(records["date"], dtype="datetime64[D]")
        return PastLosses(np.arange(len(losses)), dates, losses)
    if None in records["row"]:
        raise InputError("A loss has no date. Give every loss its date, or every loss its row.")
    return PastLosses(np.array(records["row"]) - 1, None, losses)


_LOSSES = table_kind(
    TableSpec(
        "losses",
        (
            Field("date", "date", default=None),
            Field("row", synonyms=("fila",), default=None, convert=_row_number),
            Field("loss", "amount", synonyms=("pérdida",)),
        ),
        one_of=(("date", "row"),),
    ),
    _past_losses,
)
_ARGUMENTS = (
    Argument("losses", _LOSSES, "One position's INTEREST_LOSSES table, with its header row."),
    Argument("other_losses", _LOSSES, "The same for the position on the other curve."),
    Argument("capital", NUMBER, "The first position's capital alone, as INTEREST_EC gives it."),
    Argument("other_capital", NUMBER, "The other position's capital alone."),
    CONFIDENCE,
    optional(
        "frequency",
        one_of(FREQUENCIES),
        'The frequency given to INTEREST_LOSSES, "monthly" by default. Two losses are added if '
        "their moves end in the same period.",
    ),
)
_NOTES = (
    "Only the periods that both tables cover count: a year's worth at least, and never fewer than "
    "6. A short history may hold no bad year, so this does not replace the paper's figure."
)


def _years(*losses: float) -> list[list[object]]:
    return [["date", "loss"], *([f"{2015 + n}-12-31", loss] for n, loss in enumerate(losses))]


# Both have a mean of 0 and squares that add up to 400, and their products add up to -200.
_EXAMPLE = (_years(10, -10, 10, -10, 0, 0), _years(-10, 10, 0, 0, 10, -10), 30, 20, 0.995, "annual")


ENTRIES = (
    Entry(
        name="INTEREST_JOINT_EC",
        category=Category.RATES,
        summary="Capital for positions on two curves together, such as nominal and real: their "
        "capitals aggregated at the correlation of their past losses, and at least the quantile "
        "of those losses added.",
        arguments=_ARGUMENTS,
        returns="One amount, 0 or more.",
        function=interest_joint,
        present=lambda joint: joint.capital,
        example=Example(_EXAMPLE, math.sqrt(30**2 + 20**2 - 30 * 20)),
        notes=_NOTES,
    ),
    Entry(
        name="INTEREST_JOINT_TABLE",
        category=Category.RATES,
        summary="The parts of INTEREST_JOINT_EC, and its back-test.",
        arguments=_ARGUMENTS,
        returns="A table of one row: capital, aggregated, historical, correlation, moves, "
        "exceedances (of the aggregated figure), expected, worst_loss.",
        function=interest_joint,
        present=Table.of_one_row,
        example=Example(_EXAMPLE, -0.5, at=(2, 4)),
        notes=f"{_NOTES} The correlation is blank if one position's loss never varies.",
    ),
)
