"""Modules side by side in one workbook, each with its prefix."""

from xlec.books.kit import Identity


def combine(book, modules, files):
    book.identity = files.identity
    for module in modules:
        part = book.part(module.title)
        module.compose(part, files)
        found = part.identity  # the samples differ in their units, so those stay open
        book.describe(Identity(valuation_date=found.valuation_date, currency=found.currency))
        book.include(part, f"{module.name}_")
