"""A workbook that is ready to have scenarios tried on it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from xlec.books.company.ledger import LABELS, TYPED, typed_name
from xlec.books.kit import Phrase, Verbatim, Words
from xlec.books.kit.switch import SIMULATING, SWITCH
from xlec.books.summary import failed_checks
from xlec.catalogue.cells import CellError
from xlec.catalogue.registry import entries
from xlec.core.errors import InputError
from xlec.core.messages import first_few, quoted
from xlec.cycle.results import Outcome
from xlec.cycle.saved import Figure, Saved
from xlec.cycle.stress import tax
from xlec.cycle.stress.changes import drafted, warn_of_slips
from xlec.cycle.stress.draft import Draft, Inputs
from xlec.cycle.stress.scenarios import Scenario
from xlec.cycle.wording import without_lead
from xlec.hosts.headless import Recalculation
from xlec.hosts.headless.signing import signature
from xlec.hosts.xlsx.workbook import Workbook

_UNSIGNED = dict.fromkeys(("signed_fingerprint", "signed_by", "signed_on"))
_STATE = ("all_checks", "warning_text")
# The names in the tests of warnings that doubt the data's entry, and that a stress sets off.
_OF_ENTRY = ("file_total", "accept_twice")
_AFTER_TAX = (
    "The figures are after tax. A loss uses up the deferred tax liability, and the relief that it "
    "gives the SCR. A loss makes no tax asset, and the tax on a gain gives no more relief."
)


def figure_named(saved: Saved, name: str) -> Figure:
    """One that has a number at present."""
    own = name.strip() if "!" in name else name.strip().lower()
    figure = saved.figure(own)
    if not isinstance(value := saved.recalculation.value(own), float):
        raise InputError(f"{name} is {quoted(value) if value else 'empty'}. Name a number.")
    is_listed = saved.template == "company" and own in LABELS and figure not in saved.headlines
    return figure._replace(label=LABELS[own]) if is_listed else figure


class Bench:
    """`figures` come first, and then the workbook's headlines that have a number."""

    def __init__(self, saved: Saved, figures: Iterable[str] = ()) -> None:
        self.saved, self.inputs = saved, Inputs(saved)
        book = saved.recalculation.book
        if not all(map(saved.has, _STATE)):
            raise InputError(f'{saved.source.name} is too old. "xlec roll" brings it up to date.')
        self._set_aside = _UNSIGNED if signature(book) else {}
        self.base = saved.recalculation
        if self._set_aside:
            self.base = self.base.with_inputs(self._set_aside)
        if self.base.value("all_checks") is not True:
            failed = first_few(map(quoted, failed_checks(self.base)), 3)
            raise InputError(f"{saved.source.name} fails its checks, before any change: {failed}.")
        headlines = (x for x in saved.headlines if isinstance(book.value(x.name), float))
        self.figures = tuple(
            dict.fromkeys([*(figure_named(saved, x) for x in figures), *headlines])
        )
        if not self.figures:
            raise InputError(f"{saved.source.name} has no headline figure. Name a figure.")
        self.values = self._values(book)
        self._unneeded: dict[str, str | None] = {}
        for inputs in self._extras():
            quicker = self.base.with_inputs(inputs)
            if self._values(quicker.book) == self.values and quicker.value("all_checks") is True:
                self.base = quicker
                self._unneeded |= inputs

    def _extras(self) -> Iterator[dict[str, str | None]]:
        """The inputs that switch off the simulations, and those that leave out the plan."""
        if self.saved.has(SIMULATING) and self.base.value(SIMULATING) is True:
            yield {SWITCH: "No"}
        if self.saved.has("plan_is_given") and self.base.value("plan_is_given") is True:
            plan = self.base.book.area("plan")
            yield {name: None for name, area in self.inputs.areas.items() if plan.overlap(area)}

    def _values(self, book: Workbook) -> dict[str, float]:
        """NaN where a figure says in words that it has no number."""
        found = {figure.name: book.value(figure.name) for figure in self.figures}
        return {name: x if isinstance(x, float) else math.nan for name, x in found.items()}

    def draft(self, scenario: Scenario, multiple: float = 1) -> Draft:
        return drafted(self.inputs, self.base, scenario, multiple)

    def outcome(self, scenario: Scenario) -> Outcome:
        try:
            draft = self.draft(scenario)
        except InputError as refusal:
            return Outcome(scenario.name, {}, Verbatim(refusal))
        warn_of_slips(draft, scenario)
        outcome = self.judged(scenario.name, draft)
        idle = ["It changes none of these figures."] * (outcome.values == self.values)
        return replace(outcome, warnings=(*outcome.warnings, *idle))

    def judged(self, name: Words, draft: Draft) -> Outcome:
        """Every check and warning is tested, but nothing is computed for the charts or Audit."""
        names = [figure.name for figure in self.figures]
        try:
            book = self.base.trial({**draft.by_address, **self._unneeded}, [*names, *_STATE])
            if book.value("all_checks") is not True or _has_error(book, names):
                return Outcome(name, {}, self.fault(draft))
        except InputError as refusal:
            return Outcome(name, {}, Verbatim(refusal))
        return Outcome(name, self._values(book), "", (*draft.warnings, *self._new_warnings(book)))

    def fault(self, draft: Draft) -> Verbatim:
        """The error that others follow from, or else the checks that fail."""
        result = self.base.with_inputs({**draft.by_address, **self._unneeded})
        known = {(problem.sheet, problem.cell) for problem in self.base.problems}
        problems = [x for x in result.problems if (x.sheet, x.cell) not in known]
        if problems:  # xlec's own functions say the most, after their names
            return Verbatim(
                min(problems, key=lambda x: x.reason.partition(":")[0] not in entries())
            )
        return Verbatim(f"Check failed: {first_few(failed_checks(result), 3)}.")

    def workbook(self, draft: Draft, title: str = "") -> Recalculation:
        """With the draft typed in, no sign-off, and any `title` after the entity's name."""
        typed: dict[str, object] = {**self._set_aside, **draft.by_address}
        if title and self.saved.has("company_name"):
            entity = self.base.value("company_name")
            typed["company_name"] = f"{entity} ({title})" if entity else title
        return self.saved.recalculation.with_inputs(typed)

    def _new_warnings(self, book: Workbook) -> list[Verbatim]:
        texts = book.rows("warning_text")
        raised = (str(texts[row][0]) for row in self._unraised)
        return [without_lead(text) for text in raised if text.strip()]

    @cached_property
    def _unraised(self) -> list[int]:
        book = self.base.book
        tests = book.area("warning_raised")
        formulas = book.sheets[tests.sheet].formulas
        texts = (formulas[at[1:]].source if at[1:] in formulas else "" for at in tests.positions())
        return [
            row
            for row, (test, (text,)) in enumerate(
                zip(texts, book.rows("warning_text"), strict=True)
            )
            if not text and not any(name in test for name in _OF_ENTRY)
        ]

    def notes(self) -> Sequence[Words]:
        """What every scenario of a company assumes."""
        if not self.inputs.is_company:
            return []
        is_taxed = tax.rate_of(Draft(self.inputs))
        notes: list[Words] = [
            "Each change is instant. Management takes no action.",
            _AFTER_TAX if is_taxed else "The workbook has no tax rate, so no tax is taken.",
        ]
        cells = {typed_name(key): label for key, label in TYPED.items()}
        cells.pop(tax.TYPED_RELIEF)
        typed = [label for name, label in cells.items() if self.saved.cell(name) is not None]
        notes += [
            Phrase("{figure} is typed, so it does not move.", figure=Phrase(x)) for x in typed
        ]
        if self.base.value("discretionary_benefits"):
            notes.append("No gain or loss is shared with policyholders.")
        return notes


def _has_error(book: Workbook, names: Iterable[str]) -> bool:
    return any(isinstance(book.value(name), CellError) for name in names)
