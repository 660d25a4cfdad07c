"""Volumes by segment, and the exposures to each catastrophe."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlec.books.files import InputFile, UserFiles
from xlec.books.kit import (
    AMOUNT,
    COUNT,
    FACTOR,
    PERCENT,
    TEXT,
    Book,
    Column,
    Heading,
    Help,
    Input,
    Table,
    at_least,
    choice,
)
from xlec.books.kit.choices import Choices
from xlec.books.kit.parameters import regime_input
from xlec.books.modules.non_life_formula import labels, sample
from xlec.intake import non_life
from xlec.intake.tables.reading import read_table
from xlec.intake.tables.spec import TableSpec

SEGMENTS = InputFile("segments", "Non-life and health premiums and provisions, by segment.")
PERILS = InputFile("perils", "Sums insured against natural perils, by country.")
SCENARIOS = InputFile("man_made", "Exposures to man-made catastrophes.")
FILES = (SEGMENTS, PERILS, SCENARIOS)
SPARE_ROWS = 30
_EVENTS = ("Death", "Permanent disability", "Disability for a year", "Medical treatment")
OTHER_PREMIUMS = {
    "other_transport": "Transport, other than marine and aviation",
    "other_np_transport": "Its non-proportional reinsurance",
    "other_miscellaneous": "Miscellaneous financial loss",
    "other_np_casualty": "Non-proportional casualty, other than liability",
    "other_np_credit": "Non-proportional credit",
}


@dataclass(frozen=True)
class _Listing:
    name: str
    title: str
    spec: TableSpec
    headings: tuple[str, ...]
    note: str
    codes: Mapping[str, str] | None = None  # the words of its first column
    file: InputFile | None = None


_LISTINGS = (
    _Listing(
        "segments",
        "Segments",
        non_life.SEGMENTS,
        (
            *("Segment", "Region", "Earned last year", "Earned next year", "Earned later"),
            *("Written last year", "Gross earned", "Claims provision", "Premium provision"),
            *("Recoverables", "Future profit", "Non-proportional", "Reserve factor"),
        ),
        "Premiums and best estimates are net of reinsurance, but for last year's gross earned "
        "premium and the recoverables. Future profit is that of the profitable policies. The last "
        "two columns serve the 2027 rules.",
        labels.SEGMENTS,
        SEGMENTS,
    ),
    _Listing(
        "perils",
        "Natural perils",
        non_life.PERIL_EXPOSURES,
        (
            *("Peril", "Country", "Sum insured", "Motor", "Diversified sum", "Premium"),
            *("Recovery A", "Recovery B"),
        ),
        "In Europe, give the sum diversified over its zones, or else the sums insured, which give "
        "an upper bound. Elsewhere, give next year's gross premium. Windstorm, flood and hail have "
        "two scenarios: Workings shows their events.",
        labels.PERILS,
        PERILS,
    ),
    _Listing(
        "scenarios",
        "Man-made exposures",
        non_life.MAN_MADE_EXPOSURES,
        ("Scenario", "Amount", "Recovery", "Name", "Largest limit"),
        "Give next year's gross premium for liability and for credit premium, and otherwise the "
        "largest sums insured. A recovery is what reinsurers pay of the scenario's loss.",
        labels.SCENARIOS,
        SCENARIOS,
    ),
)
_HEALTH = (
    _Listing(
        "accidents",
        "Mass accident",
        non_life.ACCIDENT_BENEFITS,
        ("Country", *_EVENTS, "Recovery"),
        "The total benefits for each event. Leave out workers' compensation.",
    ),
    _Listing(
        "buildings",
        "Accident concentration",
        non_life.BUILDINGS,
        ("Country", "Persons", *_EVENTS, "Recovery"),
        "The most people in one building with workers' compensation or group income protection, "
        "and their mean benefits.",
    ),
    _Listing(
        "pandemic",
        "Pandemic",
        non_life.PANDEMIC_COSTS,
        ("Country", "Persons", "Hospital", "Consultation", "No formal care"),
        "The people with medical cover, and the cost of each kind of care for one of them.",
    ),
)
_OWN = _Listing(
    "own_parameters",
    "Undertaking-specific parameters",
    non_life.OWN_PARAMETERS,
    ("Segment", "Premium sigma", "Gross premium sigma", "Adjustment", "Reserve sigma"),
    "Only those that the supervisor has approved.",
    labels.SEGMENTS,
)


def add_inputs(book: Book, files: UserFiles) -> None:
    is_sample = not files.paths
    tables, cells = (_sample_tables(book), sample.CELLS) if is_sample else ({}, {})
    if is_sample:
        book.describe_sample("EUR", 1_000)

    def amount(name: str, label: str, note: str = "", look: str = AMOUNT) -> Input:
        return Input(name, label, cells.get(name), look, note, at_least(0))

    for listing in _LISTINGS:
        paths = files[listing.file] if listing.file else ()
        read = None
        if listing.file and paths:
            read = read_table(paths[0], listing.spec, files.options_for(listing.file))
        rows = list(read) if read else tables.get(listing.name, [])
        table = _table(book, listing, rows, len(rows) + SPARE_ROWS)
        book.inputs.annex(listing.title, table, note=listing.note)
        if read:
            book.record(read, listing.name)
    book.inputs.add(
        Heading("Motor catastrophe"),
        amount("vehicles_above", "Vehicles with a limit above €24 million", look=COUNT),
        amount("vehicles_other", "Other vehicles", look=COUNT),
        amount("euro_rate", "Euros in one unit of your currency", "Not needed for euros.", FACTOR),
        amount(
            "motor_loss_typed", "Gross loss under the 2027 rules", "Empty takes 135% of today's."
        ),
        amount("motor_recovery", "Recovery"),
        Heading("Other catastrophes: next year's gross premiums"),
        *(replace(amount(*item), value=0) for item in OTHER_PREMIUMS.items()),
        amount("other_recovery", "Recovery"),
        Heading("Non-proportional property reinsurance"),
        Table(
            "np_property",
            [
                Column("region", "Region", TEXT, input=True),
                Column("premium", "Gross premium", AMOUNT, input=True, rule=at_least(0)),
            ],
            4,
        ),
        amount("np_property_recovery", "Recovery"),
    )
    for listing in _HEALTH:
        table = _table(book, listing, tables.get(listing.name, []), 3)
        book.inputs.add(Heading(listing.title), Help(listing.note, "note"), table)
    book.inputs.add(
        amount("income_benefits", "Income protection benefits", "If all were disabled for life."),
        amount("pandemic_recovery", "Recovery"),
    )
    book.parameters.add(
        Heading("Standard formula"),
        regime_input(files.identity.valuation_date),
        Heading("Catastrophe charges of your own"),
        Help(
            "After reinsurance, as from a catastrophe model. Each replaces the formula's.", "note"
        ),
        amount("natural_typed", "Natural perils"),
        amount("catastrophe_typed", "All non-life catastrophes"),
        amount("health_catastrophe_typed", "Health catastrophes"),
        Heading(_OWN.title),
        Help(_OWN.note, "note"),
        _table(book, _OWN, [], 6),
    )
    if is_sample:
        book.warn(
            "Some volumes or catastrophe exposures are the synthetic sample's. Replace them on "
            "Inputs.",
            book.unchanged(*tables, *cells),
        )


def _sample_tables(book: Book) -> dict[str, list[list[Any]]]:
    home = book.translate("Spain")
    return {
        name: [[home if cell == "Spain" else cell for cell in row] for row in rows]
        for name, rows in sample.TABLES.items()
    }


def _table(book: Book, listing: _Listing, rows: Sequence[Sequence[Any]], room: int) -> Table:
    words: dict[Any, str] = {
        code: book.translate(label) for code, label in (listing.codes or {}).items()
    }
    answers = {True: book.translate("Yes"), False: book.translate("No")}
    columns = []
    for index, (field, heading) in enumerate(
        zip(listing.spec.fields, listing.headings, strict=True)
    ):
        values = [row[index] if index < len(row) else None for row in rows]
        look = {"amount": AMOUNT, "rate": PERCENT, "number": COUNT}.get(field.holds, TEXT)
        rule = None
        if field.name == "non_proportional":
            values, rule = [answers[bool(value)] for value in values], choice(answers.values())
        elif index == 0 and words:
            values = [words.get(x, x) for x in values]
            rule = Choices(f"{listing.name}_options", listing.codes or {}).offer(book)
        columns.append(Column(field.name, heading, look, values, input=True, rule=rule))
    return Table(listing.name, columns, room)
