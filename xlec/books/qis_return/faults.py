"""What is wrong with a return's inputs taken together, though each cell is as it should be."""

import functools
from collections.abc import Iterator, Sequence
from typing import Any

from xlec.books.kit.language import LANGUAGES, Translator
from xlec.books.modules.non_life_formula.in_return import VOLUMES, Line
from xlec.books.modules.premium_risk.in_return import LINES_OF_BUSINESS
from xlec.books.qis_return.layout import Layout
from xlec.books.qis_return.sections import OTHER_RISKS
from xlec.books.sections import Doubt, Field, Section, Values
from xlec.core.labels import label_key

FIRST_FORMAT_ONLY = (
    "Only the inputs of the earlier form are filled in, so most risks count only as typed, and "
    "there is no MCR. Fill in every cell of Inputs."
)
TYPED_COUNTS = "A capital figure of the insurer's own exceeds the computed one, and counts instead."
NO_TERM = (
    "A mean term of payments is 0 for business that is written, so the risk margin is for one "
    "year only. Give the term in years."
)
TYPED_OR_COMPUTED = ("equity", "property", "spread", "concentration", "currency", "operational")
TERMS = {"life_term": "life_values", "non_life_term": "volumes"}  # and the table that needs each
_UNLISTED = "The line is not on the study's list. Choose one from the list."
_NO_VOLUMES = "The line has no row under Non-life lines. Add one."
_USUAL_NAMES = {
    "Motor": "Autos, Auto, Automóvil, Automobile, Vehículos",
    "Fire": "Incendios",
    "Third-party liability": "RC, R.C., General liability, Liability, "
    "Responsabilidad civil y riesgos profesionales",
    "Marine and transport": "Marine, Transport, Marítimo, Transportes, Marítimo y transporte",
    "Personal accidents": "AP, Personal accident",
    "Medical expense": "GM, GMM, Gastos médicos mayores, Medical expenses",
    "Miscellaneous": "Misceláneos, Diversos misceláneos, Ramos diversos",
}
_UNKNOWN = "This is not one of the choices. Choose one from the list."


def is_detailed(layout: Layout, inputs: Values) -> bool:
    names = (name for s in layout.details for name in ([s.name] if s.rows else s.names))
    return any(inputs.get(name) not in (None, []) for name in names)


def standardised(layout: Layout, inputs: Values, lines: Sequence[Line]) -> dict[str, Any]:
    """The inputs with each line under the supervisor's name, and each choice as its code."""
    tables, named = {}, _line_names(lines, is_detailed(layout, inputs))
    for section in (s for s in layout.sections if s.rows and inputs.get(s.name)):
        known = [named if field.is_line else _option_codes(field) for field in section.fields]
        tables[section.name] = [
            [
                words.get(label_key(c), c) if words and c else c
                for words, c in zip(known, row, strict=True)
            ]
            for row in inputs[section.name]
        ]
    return {**inputs, **tables}


@functools.cache
def _in_every_language(words: str) -> tuple[str, ...]:
    return tuple(label_key(Translator(language)(words)) for language in LANGUAGES)


def _option_codes(field: Field) -> dict[str, str]:
    return {
        word: code
        for code, label in field.options
        for word in (label_key(code), *_in_every_language(label))
    }


def _line_names(lines: Sequence[Line], with_usual_names: bool) -> dict[str, str]:
    """By each spelling, the supervisor's name for the line. The list's own words come first."""
    own = {label_key(word): line.name for line in lines for word in line}
    # On a list with other lines, a usual name may mean one of those.
    is_standard = with_usual_names and {line.name for line in lines} <= set(LINES_OF_BUSINESS)
    others: dict[str, str] = {}
    for line in LINES_OF_BUSINESS:
        words = _in_every_language(line)
        name = next((own[word] for word in words if word in own), None)
        usual = map(label_key, _USUAL_NAMES[line].split(", ") if is_standard else ())
        others |= dict.fromkeys((*words, *usual), name) if name else {}
    return others | own


def blank_amounts(layout: Layout, inputs: Values) -> Iterator[Field]:
    """The cells that are needed because of how the rest of the return is filled in."""
    if is_detailed(layout, inputs):
        for section in (s for s in layout.details if not s.rows and s.names[0] not in inputs):
            yield from section.fields
    elif OTHER_RISKS.names[0] in inputs:
        yield from (field for field in OTHER_RISKS.fields if inputs[field.key] is None)


def faults(layout: Layout, inputs: Values, lines: Sequence[Line]) -> Iterator[Doubt]:
    """Of inputs that have been `standardised`."""
    for part in layout.parts:
        yield from part.faults(inputs)
    if is_detailed(layout, inputs):
        for section in (section for section in layout.sections if section.rows):
            yield from _unknown(section, inputs, lines)


def missing_terms(inputs: Values) -> Iterator[Doubt]:
    for term, table in TERMS.items():
        if inputs.get(table) and not inputs[term]:
            yield Doubt(NO_TERM, term)


def _unknown(section: Section, inputs: Values, lines: Sequence[Line]) -> Iterator[Doubt]:
    listed, booked = {line.name for line in lines}, {row["name"] for row in VOLUMES.of(inputs)}
    for field, name in zip(section.fields, section.names, strict=True):
        seen = set()
        for row, cell in enumerate(record[field.key] for record in section.of(inputs)):
            if cell in seen:
                continue
            seen.add(cell)
            if field.options and cell not in dict(field.options):
                yield Doubt(_UNKNOWN, name, row)
            elif field.is_line and cell not in listed & booked:
                yield Doubt(_NO_VOLUMES if cell in listed else _UNLISTED, name, row)
