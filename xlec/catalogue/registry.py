"""Every catalogue entry, by name."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType

from xlec.catalogue import entries as entry_modules
from xlec.catalogue.entry import Category, Entry
from xlec.core.errors import LabelError


@cache
def entries() -> Mapping[str, Entry]:
    """By category, with the standard formula last in each."""
    found: list[Entry] = []
    for module in pkgutil.iter_modules(entry_modules.__path__):
        found += importlib.import_module(f"{entry_modules.__name__}.{module.name}").ENTRIES
    found.sort(key=lambda entry: (list(Category).index(entry.category), entry.is_standard_formula))
    by_name = {entry.name: entry for entry in found}
    if len(by_name) != len(found):
        raise RuntimeError("Two catalogue entries have one name.")
    return MappingProxyType(by_name)


def find(name: object) -> Entry:
    wanted = str(name).strip().upper()
    if entry := entries().get(wanted):
        return entry
    from difflib import get_close_matches

    near = get_close_matches(wanted[:60], entries(), n=3)
    fix = f"Did you mean {' or '.join(near)}?" if near else "`xlec functions` lists them."
    raise LabelError(f'"{wanted[:60]}" is not an xlec function. {fix}')
