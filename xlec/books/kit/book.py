"""A workbook while it is being composed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from string import Formatter
from typing import Protocol

from xlec.books.kit import style
from xlec.books.kit.area import Area
from xlec.books.kit.block import Block
from xlec.books.kit.calls import SENT, literal, true_zero
from xlec.books.kit.canvas import Formula
from xlec.books.kit.identity import Identity
from xlec.books.kit.language import Phrase, Translator, Verbatim, Words
from xlec.books.kit.lines import Heading, Help, Input, Value
from xlec.books.kit.prefixing import Prefixer
from xlec.books.kit.probes import still_holds
from xlec.books.kit.sheet import WIDTHS, Annex, Role, Sheet
from xlec.books.kit.spills import Spill
from xlec.books.kit.switch import SIMULATING, when_simulating
from xlec.books.kit.tables import InputRange
from xlec.books.kit.wording import reader_doubt
from xlec.intake.files.containers import Source

FORMAT_VERSION = 1
LONGEST_SHEET_NAME = 31
REVIEWER = Input(
    "parameters_reviewed_by",
    "Parameters reviewed by",
    None,
    style.TEXT,
    "A name here accepts the illustrative values that remain.",
    shared=True,
)
CONFIRMER = Input(
    "data_confirmed_by",
    "Data confirmed by",
    None,
    style.TEXT,
    "A name here confirms the data that a warning doubts.",
    shared=True,
)


class Reading(Protocol):
    """What every file reader returns, beside its data."""

    @property
    def sources(self) -> Sequence[Source]: ...
    @property
    def notes(self) -> Sequence[str]: ...
    @property
    def warnings(self) -> Sequence[str]: ...


class Book:
    """The standard sheets, and what goes on Checks and Audit.

    `folder` may hold an `es.toml` with words beyond those of the templates.
    """

    def __init__(
        self, name: str, title: Words, folder: Path | None = None, language: str = "en"
    ) -> None:
        self.name = name
        self.title = title
        self.format = FORMAT_VERSION
        self.translate = Translator(language, [folder] if folder else [])
        self.about = Sheet("About", role=Role.ABOUT)
        self.inputs = Sheet("Inputs", role=Role.INPUTS)
        self.parameters = Sheet("Parameters", role=Role.PARAMETERS)
        self.workings = Sheet("Workings", role=Role.WORKINGS)
        self.results = Sheet("Results")
        self.support = Sheet("Support", role=Role.SUPPORT)
        self.further: list[Sheet] = []
        self.identity: Identity | None = Identity()  # None if it values nothing: it has no front
        self.entity_shown, self.date_shown = "company_name", "valuation_date"  # on the front
        self.signed_shown = "sign_off_status"
        self.results_only = False  # it is made to be frozen and printed, so other sheets are hidden
        self.blank_when = "FALSE"  # while it holds, nothing is red: the form awaits its data
        self.is_frozen = False  # it is given out as values, so About has no word of the add-in
        self.simulate = False  # how the switch starts
        self._is_slow = False
        self.checks: list[tuple[Words, str]] = []
        self.warnings: list[tuple[str, str]] = []  # a formula for the text, and one for "raised"
        self.acceptances: list[str] = []  # the names of the cells that set a warning aside
        self.settings: list[Value] = []
        self.notes: list[Words] = []
        self.prefixes: list[str] = []  # of the parts that it includes
        self._said: set[str] = set()  # the notes of the parts so far, which may share a file

    @property
    def content(self) -> list[Sheet]:
        """The template's own sheets that hold anything."""
        standard = [self.inputs, self.parameters, self.workings, self.results]
        return [sheet for sheet in [*standard, *self.further, self.support] if sheet.blocks]

    def blocks(self) -> Iterator[tuple[Block, Area]]:
        for sheet in self.content:
            yield from sheet.placed(sheet.name)

    @property
    def input_names(self) -> list[str]:
        """In the order that the fingerprint takes them."""
        return [name for block, _ in self.blocks() for name in block.inputs]

    def areas(self) -> dict[str, Area]:
        """The names so far, with their sizes and formats. Their places are not final."""
        placed = [*self.about.placed(self.about.name), *self.blocks()]
        return {name: area for block, at in placed for name, area in block.names(at).items()}

    def sheet(self, name: str, widths: Sequence[int] = WIDTHS) -> Sheet:
        """A further sheet, after Results. Widths are in pixels."""
        self.further.append(Sheet(name, widths))
        return self.further[-1]

    def describe(self, sample: Identity) -> None:
        """Fill in what the user has not stated. Call it only for data that is not the user's."""
        self.identity = (self.identity or sample).over(sample)

    def describe_sample(self, currency: str | None = None, units: int | None = None) -> None:
        entity = self.translate("Sample insurer")
        self.describe(Identity(entity=entity, currency=currency, units=units))

    @property
    def valuation_date(self) -> date | None:
        return self.identity.valuation_date if self.identity else None

    def hidden(self, **formulas: str) -> None:
        """Named cells that only other formulas need. They lie on a hidden sheet."""
        for name, formula in formulas.items():
            formula = "=" + formula.removeprefix("=")
            self.support.add(Value(name, Verbatim(name), formula, style.GENERAL))

    def chart_data(self, title: Words, block: Block) -> None:
        """Points that only a chart needs. They lie on a hidden sheet."""
        self.support.beside(title, block)

    def sent(self, cell: str, name: str = "") -> str:
        """The name of a cell that holds `true_zero(cell)`, which keeps a call short."""
        name = name or cell + SENT
        value = Value(name, Verbatim(cell), f"={true_zero(cell)}", style.GENERAL)
        if value not in self.support.blocks:
            self.support.add(value)
        return name

    def slow(self, formula: str) -> Formula:
        """`formula` if the user has switched the simulations on, and otherwise "Not run"."""
        self._is_slow = True
        return Formula(when_simulating(formula))

    @property
    def has_switch(self) -> bool:
        return self._is_slow or any(isinstance(b, Spill) and b.slow for b, _ in self.blocks())

    def check(self, label: Words, formula: str, slow: bool = False) -> None:
        """A condition that must hold. An error in it counts as a failure.

        One on `slow` figures shows as not run, and does not count, while the switch is off.
        """
        formula = formula.removeprefix("=")
        self.checks.append((label, self.slow(f"AND({formula})")[1:] if slow else f"AND({formula})"))

    def warn(self, words: Words, when: str, kind: str = "", slow: bool = False) -> None:
        """Show `words` on Results while the formula `when` is TRUE. A `Formula` gives live text.

        An error in `when` fails a check, so it must stand every sound input, blanks included.
        One of a `kind` that has been offered can be accepted. One on `slow` figures is tested only
        while the switch is on.
        """
        text = words.removeprefix("=") if isinstance(words, Formula) else self.quote(words)
        when = when.removeprefix("=")
        if slow:
            self._is_slow, when = True, f"IF({SIMULATING},AND({when}),FALSE)"
        self.warnings.append(
            (text, f'IF(TRIM(accept_{kind})="",AND({when}),FALSE)' if kind else when)
        )

    def offer_to_accept(self, kinds: Mapping[str, Words]) -> None:
        """Cells on Parameters for doubts that may be true of sound data, and that no fix clears."""
        cells = [Input(f"accept_{kind}", label, None, style.TEXT) for kind, label in kinds.items()]
        advice = "If you have looked into a warning and the figure stands, type the reason."
        self.parameters.add(Heading("Warnings accepted"), Help(advice, "note"), *cells)
        self.acceptances += [cell.name for cell in cells]

    def holds_given(self, *names: str) -> str:
        """A condition: one of these inputs or tables, already added, keeps some of its numbers."""
        given = {name: rows for block, _ in self.blocks() for name, rows in block.given.items()}
        return f"OR({','.join(still_holds(name, given[name]) for name in names)})"

    def unchanged(self, *names: str) -> str:
        """`holds_given`, until someone confirms the data: real amounts can equal a sample's."""
        return f"AND({self.holds_given(*names)},{self.is_blank(CONFIRMER)})"

    def is_blank(self, acceptance: Input) -> str:
        """A condition: nobody has typed a name in this cell, which it adds to Parameters."""
        if acceptance not in self.parameters.blocks:
            self.parameters.blocks.insert(0, acceptance)
        return f'TRIM({acceptance.name})=""'

    def warn_of_illustrative(self, words: Words, *names: str, when: str = "TRUE") -> None:
        """Warn while these parameters keep their sample values, until someone accepts them."""
        self.warn(words, f"AND({self.holds_given(*names)},{self.is_blank(REVIEWER)},{when})")

    def record(self, reading: Reading, *names: str) -> None:
        """Put a file's hash and notes on Audit. Its doubts are warnings while `names` hold it."""
        self.record_sources(reading.sources)
        self.note(*map(Verbatim, reading.notes))
        for doubt in reading.warnings:
            self.warn(reader_doubt(doubt, self.translate.language), self.unchanged(*names))

    def record_sources(self, sources: Sequence[Source]) -> None:
        pattern = "Read {name} (SHA-256 {digest})."
        self.note(*(Phrase(pattern, name=source.name, digest=source.sha256) for source in sources))

    def audit(self, key: str, label: Words, formula: str, format: str = style.TEXT) -> None:
        """Show a regime, a seed or a like setting on the Audit sheet, as `audit_<key>`."""
        self.settings.append(Value(f"audit_{key}", label, formula, format))

    def note(self, *notes: Words) -> None:
        """Record something inferred or chosen. `xlec new` prints it too."""
        self.notes += notes

    def quote(self, words: Words) -> str:
        """Translated text as a string inside a formula."""
        return literal(self.translate(words))

    def filled_in(self, pattern: str, **formulas: str) -> Formula:
        """A formula for the translated `pattern`, with a live value in each of its fields."""
        parts = []
        for text, field, _, _ in Formatter().parse(self.translate(pattern)):
            parts += [self.quote(Verbatim(text)), *([formulas[field]] if field else [])]
        return Formula("=" + "&".join(parts))

    def part(self, title: Words) -> "Book":
        """An empty book in this one's language, to fill and then `include`."""
        part = Book(self.name, title)
        part.translate, part.identity, part.simulate = self.translate, self.identity, self.simulate
        return part

    def include(self, part: "Book", prefix: str) -> None:
        """Add `part` on sheets of its own, with `prefix` on its names.

        Its shared parameters move to this book's Parameters, where the first of each name stays.
        """
        self._share([b for b, _ in part.blocks() if isinstance(b, Input) and b.shared])
        for sheet in part.content:
            sheet.blocks = [b for b in sheet.blocks if not (isinstance(b, Input) and b.shared)]
        self._share_tables(part)
        rename = Prefixer(prefix, [name for b, at in part.blocks() for name in b.names(at)])
        self.prefixes.append(prefix)
        title = self.translate(part.title)

        def titled(words: Words) -> Verbatim:
            return Verbatim(f"{title}: {self.translate(words)}")

        self.support.add(*rename(part.support.blocks))
        for sheet in (s for s in part.content if s is not part.support):
            name = self.translate(sheet.name)
            tab = Verbatim(f"{title[: LONGEST_SHEET_NAME - len(name) - 3].strip()} - {name}")
            blocks = rename(sheet.blocks)
            self.further.append(replace(sheet, name=tab, blocks=blocks, heading=titled(name)))
        self._is_slow |= part.has_switch
        # What concerns shared names alone is said once, however many parts say it.
        for label, test in part.checks:
            if (own := rename.formula(test)) != test:
                self.checks.append((titled(label), own))
            elif (label, test) not in self.checks:
                self.checks.append((label, test))
        for text, when in part.warnings:
            if (own := rename.formula(when)) != when or rename.formula(text) != text:
                self.warnings.append((f"{self.quote(titled(''))}&{rename.formula(text)}", own))
            elif (earlier := dict(self.warnings).get(text)) is None:
                self.warnings.append((text, when))
            elif when not in earlier:
                self.warnings[self.warnings.index((text, earlier))] = text, f"OR({earlier},{when})"
        self.acceptances += map(rename.formula, part.acceptances)
        self.settings += [
            replace(rename(s), name=f"{s.name}_{prefix.strip('_')}", label=titled(s.label))
            for s in part.settings
        ]
        said = list(map(self.translate, part.notes))
        self.note(*(titled(note) for note in said if note not in self._said))
        self._said.update(said)

    def _share_tables(self, part: "Book") -> None:
        """Shared annexes move to this book's Inputs, where the widest of each name stays."""
        tables: dict[str, Annex] = {}
        for sheet in (self.inputs, part.inputs):
            for annex in [b for b in sheet.blocks if isinstance(b, Annex)]:
                if isinstance(annex.block, InputRange) and annex.block.shared:
                    rivals = (tables.get(annex.block.name, annex), annex)
                    tables[annex.block.name] = max(rivals, key=lambda each: each.block.size[1])
                    sheet.blocks = [b for b in sheet.blocks if b is not annex]
        self.inputs.add(*tables.values())

    def _share(self, parameters: Sequence[Input]) -> None:
        present: Mapping[str, object] = {n: b for b, _ in self.blocks() for n in b.inputs}
        if parameters and not self.parameters.blocks:
            self.parameters.add(Heading("For every risk"))
        self.parameters.add(*(p for p in parameters if p.name not in present))
