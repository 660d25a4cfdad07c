"""Signing a template off, and checking a sign-off without trusting the workbook's own verdict."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import TypeVar

from xlec.catalogue.call import call
from xlec.catalogue.entries.tools import MOST_REPEATS
from xlec.core.errors import InputError
from xlec.core.messages import first_few
from xlec.hosts.headless.inputs import with_inputs
from xlec.hosts.headless.recalculation import Recalculation, recalculate
from xlec.hosts.headless.record import RECORD, changed_formulas, current_record, has_record
from xlec.hosts.xlsx.addresses import qualified
from xlec.hosts.xlsx.sheets import Formula
from xlec.hosts.xlsx.tokens import tokens
from xlec.hosts.xlsx.workbook import Workbook, read_workbook

T = TypeVar("T")
DIGEST_LETTERS = 21  # of XLEC_FINGERPRINT; the results' checksum follows them
ADOPTED = "changed_before_signing"
PART = "fingerprint_part"  # starts the name of a cell that covers some of the inputs
_BROKEN = "THE SIGN-OFF IS BROKEN."


def nested(items: Sequence[T], fingerprint: Callable[[Sequence[T]], T]) -> T:
    """One fingerprint of more items than a call takes."""
    while True:
        items = [
            fingerprint(items[i : i + MOST_REPEATS]) for i in range(0, len(items), MOST_REPEATS)
        ]
        if len(items) == 1:
            return items[0]


def can_be_signed(book: Workbook) -> bool:
    return all((None, name) in book.names for name in ("SIGNED_FINGERPRINT", "INPUT_FINGERPRINT"))


def signature(book: Workbook) -> str:
    """The fingerprint at sign-off, or nothing."""
    return str(book.value("signed_fingerprint") or "").strip() if can_be_signed(book) else ""


def is_signed_by_formula(book: Workbook) -> bool:
    """As after an ordinary paste: it would follow every change, and so show none."""
    return can_be_signed(book) and _formula_at(book, "signed_fingerprint") is not None


def breaches(result: Recalculation) -> list[str]:
    """Why a signed workbook's sign-off does not hold, beyond what its own checks say."""
    if is_signed_by_formula(result.stored):
        cell = result.stored.area("signed_fingerprint")
        return [f"{cell}: the fingerprint at sign-off is a formula. Paste it as a value."]
    found = list(map(str, result.changed_formulas))
    if has_record(result.book) and signature(result.book)[:DIGEST_LETTERS] != _digest(result.book):
        found.append("The inputs, or the record of formulas, are not those that were signed.")
    return found


def is_superseded(result: Recalculation) -> bool:
    """Its inputs and formulas are those that were signed, but this xlec gets other results."""
    if not (signature(result.book) and has_record(result.book)):
        return False
    then, now = (book.value("sign_off_holds") is True for book in (result.stored, result.book))
    return then and not now and not breaches(result)


def state(result: Recalculation, is_breached: bool = False) -> str:
    """The sign-off in words. Empty for a workbook that is no template."""
    book = result.book
    if not can_be_signed(book):
        return ""
    if not (mark := signature(book)):
        return "not signed off."
    if not result.extents:
        return "it holds values only, so its sign-off cannot be checked."
    if is_breached:
        return _BROKEN
    is_recorded = has_record(book)
    holds = book.value("sign_off_holds") if is_recorded else mark == book.value("input_fingerprint")
    if holds is not True:
        return _BROKEN
    signed = f"signed off by {book.value('signed_by') or 'nobody named'} as {mark}."
    if not is_recorded:
        return f"{signed} It has no record of its formulas, so this covers only its inputs."
    adopted = book.value(ADOPTED)
    return f"{signed} Formulas changed before signing: {adopted}." if adopted else signed


def sign(data: bytes, signed_by: str, signed_on: date | None = None) -> Recalculation:
    """The template recalculated and signed off as it stands. One that fails a check is refused.

    Formulas that the user has changed are adopted, and Audit lists their cells.
    """
    book = read_workbook(data)
    if not can_be_signed(book):
        raise InputError("it has no sign-off cells. Only xlec's templates can be signed.")
    if not book.formulas():
        raise InputError("it holds values only. Sign the workbook, and then freeze it.")
    if not signed_by.strip():
        raise InputError("the name of who signs is blank. Give it.")
    typed = {
        "signed_fingerprint": None,
        "signed_by": signed_by,
        "signed_on": signed_on or date.today(),
    }
    unsigned = with_inputs(data, typed | _adopted(book))
    if has_record(book):
        unsigned = with_inputs(unsigned, {RECORD: current_record(read_workbook(unsigned))})
    trial = recalculate(unsigned)
    if trial.problems or trial.value("all_checks") is not True:
        raise InputError('a check fails, or a cell is in error. "xlec recalc" lists them.')
    return trial.with_inputs({"signed_fingerprint": trial.value("input_fingerprint")})


def _adopted(book: Workbook) -> dict[str, object]:
    if not has_record(book):
        return {}
    signer = book.area("signed_by").corner
    changes = [
        c for c in changed_formulas(book) if (c.sheet, c.cell) != (signer.sheet, signer.cell)
    ]
    for change in changes:
        if change.sheet == signer.sheet:
            raise InputError(f"{change}. The sign-off rests on this sheet, so restore the cell.")
    if not changes:
        return {}
    cells = first_few((qualified(change.sheet, change.cell) for change in changes), 20)
    return {ADOPTED: "; ".join(filter(None, (str(book.value(ADOPTED) or ""), cells)))}


def covered_inputs(book: Workbook) -> list[str]:
    """The inputs and parameters that the fingerprint's formula names."""
    named = [
        name
        for outer in names_in(book, "input_fingerprint")
        for name in (names_in(book, outer) if outer.lower().startswith(PART) else [outer])
    ]
    return [name for name in named if name.lower() not in (RECORD, "results_checksum")]


def _digest(book: Workbook) -> object:
    """The fingerprint of those inputs, and always of the record."""
    cells: list[object] = [book.rows(name) for name in (*covered_inputs(book), RECORD)]
    return nested(cells, lambda group: call("XLEC_FINGERPRINT", *group))


def names_in(book: Workbook, name: str) -> list[str]:
    formula = _formula_at(book, name)
    return [text for kind, text, _ in tokens(formula.text if formula else "") if kind == "name"]


def _formula_at(book: Workbook, name: str) -> Formula | None:
    sheet, row, column = book.area(name).corner
    return book.sheets[sheet].formulas.get((row, column))
