"""Each template is built once per test process, since recalculating is the slow part."""

from functools import cache

from xlec.books.registry import compose, finished


@cache
def composed(name, language):
    """Shared, so do not change it."""
    return compose(name, language=language)


@cache
def built(name, language="en"):
    return finished(composed(name, language))
