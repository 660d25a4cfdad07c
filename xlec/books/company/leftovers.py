"""What a real company still has of the sample that it started from."""

import functools
import tomllib

from xlec.books.company.description import Description
from xlec.books.company.sample import DESCRIPTION, sample_files
from xlec.books.kit import Book, Phrase
from xlec.books.kit.book import CONFIRMER
from xlec.books.origin import Given
from xlec.intake.files.containers import Source

# Any company may have the sample's rate of tax or of inflation, but hardly these, or its amounts.
_TELLING = ("lapse", "layer", "market_symmetric_adjustment")
_LEAST_AMOUNT = 1_000


def warn_of_the_sample(book: Book, company: Description, given: Given) -> None:
    """It follows the typing of the inputs, since it looks at what they hold."""
    unconfirmed = book.is_blank(CONFIRMER)
    if company.is_synthetic:
        book.warn("The company and its files are synthetic.", unconfirmed)
        return
    digests, inputs = _sample()
    files = {name: 0 for kind in given.files.values() for name, sha in kind if sha in digests}
    if files:
        words = (
            "These files are still the synthetic sample's: {names}. Put your own in their place."
        )
        book.warn(Phrase(words, names=", ".join(files)), unconfirmed)
    kept = [name for name, value in company.written.items() if inputs.get(name) == value]
    if telling := [name for name in kept if name in _TELLING or _has_amount(inputs[name])]:
        cells = [name for name in telling if name in company.inputs]
        words = (
            "These inputs in company.toml still have the synthetic sample's values: {names}. Put "
            "your own in their place."
        )
        book.warn(
            Phrase(words, names=", ".join(kept)), book.unchanged(*cells) if cells else unconfirmed
        )


@functools.cache
def _sample() -> tuple[set[str], dict[str, object]]:
    files = sample_files()
    digests = {Source.of(name, text.encode()).sha256 for name, text in files.items()}
    return digests, tomllib.loads(files[DESCRIPTION])["inputs"]


def _has_amount(value: object) -> bool:
    if isinstance(value, list):
        return any(map(_has_amount, value))
    return isinstance(value, int | float) and value >= _LEAST_AMOUNT
