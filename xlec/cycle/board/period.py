"""One period's company workbook, once it is fit to put before a board."""

from datetime import date

from xlec.core.errors import InputError, located
from xlec.core.messages import first_few
from xlec.cycle.saved import Saved, faults_of
from xlec.hosts.headless import signing


class Period:
    def __init__(self, saved: Saved, is_past: bool = False) -> None:
        self.saved, result = saved, saved.recalculation
        self.is_signed = bool(signing.signature(result.book))
        self.as_stored = False  # an earlier xlec got other figures, and those were reported
        with located(saved.source.name):
            if saved.template != "company":
                raise InputError(
                    f"it is of the template {saved.template}. Give a company's workbook."
                )
            if not is_past and signing.is_superseded(result):
                raise InputError(
                    "this version of xlec gets other results than those that were signed off. "
                    '"xlec verify" lists them. Review them, and sign again.'
                )
            failures = faults_of(saved) + (signing.breaches(result) if self.is_signed else [])
            if failures:
                raise InputError(
                    f"its figures cannot go to a board while a check fails: "
                    f'{first_few(failures, 3)}. "xlec verify" says more.'
                )

    def _value(self, name: str) -> object:
        result = self.saved.recalculation
        book = result.stored if self.as_stored else result.book
        return book.value(name) if self.saved.has(name) else None

    def number(self, name: str) -> float | None:
        value = self._value(name)
        return value if isinstance(value, float) else None

    def text(self, name: str) -> str:
        value = self._value(name)
        return f"{value:.15g}" if isinstance(value, float) else str(value or "").strip()

    @property
    def valuation_date(self) -> date | None:
        return self.saved.day(self.number("valuation_date"))

    def require_after(self, last: "Period") -> None:
        if last.valuation_date and (self.valuation_date or date.max) < last.valuation_date:
            raise InputError(
                f"{last.saved.source.name} has a later date than {self.saved.source.name}, so it "
                "is not the previous workbook. Swap the two."
            )
