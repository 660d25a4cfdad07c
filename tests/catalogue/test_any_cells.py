"""No cells make any function raise, fault, warn, or give what a sheet would take for a number."""

import math
import os
import re
from dataclasses import replace
from datetime import datetime
from random import Random

import pytest

from tests.catalogue.full_calls import full_call
from xlec import CellError, call
from xlec.catalogue import call as calling
from xlec.catalogue.registry import entries, find

CODES = ["#VALUE!", "#NUM!", "#N/A", "#DIV/0!", "#REF!"]
EXAMPLES = int(os.environ.get("XLEC_FUZZ_EXAMPLES", "30"))
MOST_TRIES = 200

# Sizes are small or far past a limit: those between are long jobs, not faults.
NUMBERS = [0, 1, -1, 2, 3, 0.5, 0.05, 99.5, 1e-12, 1e-300, 5e-324, 1e15, 1e300, -1e300, 1 - 2**-53]
TEXTS = ["", " ", "0", "5%", "1,234", "nan", "inf", "3M", "up", "AAA", "mean", "2024-01-31", "=1"]
TEXTS += ["Total", "-", "٣", "²", "\0", "\ud800", "e\u0301\n", "{(\\", "\U0001f4c8"]
OTHERS = [None, True, False, math.nan, math.inf, datetime(2024, 1, 31), datetime.min]


class Spoiler(Random):
    def number(self):
        return self.choice([self.choice(NUMBERS), self.choice(NUMBERS), self.uniform(-50, 50)])

    def cell(self):
        noise = "".join(chr(self.randrange(36, 0x700)) for _ in range(self.randint(1, 6)))
        odd = [self.choice(TEXTS), self.choice(OTHERS), noise, CellError(self.choice(CODES))]
        return self.choice([self.number(), self.choice(odd)])

    def range(self):
        draw, width = self.choice([self.cell, self.number]), self.randint(1, 4)
        return [[draw() for _ in range(width)] for _ in range(self.randint(0, 5))]

    def spoiled(self, argument, given):
        """A sound argument with one thing changed, which reaches deeper than noise does."""
        if not (isinstance(given, list) and isinstance(given[0], list)):
            words = re.findall('"(.*?)"', argument.kind.description + argument.help)
            near = self.choice([*words, given.upper() if isinstance(given, str) else given])
            return self.choice([self.number(), self.cell(), self.range(), near])
        rows = [list(row) for row in given]
        row, column = self.randrange(len(rows)), self.randrange(len(rows[0]))
        match self.choice(["cell", "cell", "column", "scale", "cut", "twice", "turn", "replace"]):
            case "cell":
                rows[row][column] = self.cell()
            case "column" | "scale" as change:
                factor = self.number()
                for cells in rows:
                    for place in [column] if change == "column" else range(len(cells)):
                        if isinstance(cells[place], int | float):
                            cells[place] *= factor
            case "cut":
                rows = rows[: row + 1]
            case "twice":
                rows.append(rows[row])
            case "turn":
                rows = [list(cells) for cells in zip(*rows, strict=True)]
            case "replace":
                return self.choice([self.cell(), self.range()])
        return rows


def is_sound(value):
    if isinstance(value, CellError):
        return value.code in CODES and value.reason and calling.FAULT not in value.reason
    if type(value) is str:
        return value not in CODES and calling.FAULT not in value
    return type(value) in (float, bool) and math.isfinite(value)


def assert_sound(name, cells):
    result = call(name, *cells)
    rows = result if isinstance(result, list) else [[result]]
    assert len({len(row) for row in rows}) == 1, cells
    assert [value for row in rows for value in row if not is_sound(value)] == [], cells


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("entry", entries().values(), ids=list(entries()))
def test_any_cells_give_a_value_or_a_reasoned_error(entry, monkeypatch):
    """Each argument is spoiled in turn, until that has got past its reader to the method."""
    spoiler, sound, reached = Spoiler(entry.name), full_call(entry), set()

    def method(**keywords):
        reached.update(keywords)
        return entry.function(**keywords)

    watched = replace(entry, function=method)
    monkeypatch.setattr(calling, "find", lambda name: watched if name == entry.name else find(name))
    arguments = [argument for argument in entry.arguments if not argument.repeat]
    for argument in arguments:
        reached.clear()
        is_simple = re.match('(whole )?number$|"', argument.kind.description)
        has_sample = is_simple or sound[argument.name] is not None
        for tries in range(EXAMPLES + MOST_TRIES):
            if tries * len(arguments) >= EXAMPLES and (argument.name in reached or not has_sample):
                break
            others = spoiler.choices(entry.arguments, k=spoiler.choice([0, 0, 0, 1, 2]))
            changed = {x.name: spoiler.spoiled(x, sound[x.name]) for x in (argument, *others)}
            assert_sound(entry.name, list((sound | changed).values()))
        assert argument.name in reached or not has_sample, argument.name
