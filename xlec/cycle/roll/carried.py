"""The old workbook's warnings that still apply, and the cells that accepted them."""

from collections.abc import Iterator
from typing import NamedTuple

from xlec.books.kit.book import CONFIRMER, REVIEWER
from xlec.cycle.roll.account import ACCEPTANCE
from xlec.cycle.roll.earlier import Earlier, name_of
from xlec.cycle.roll.inputs import Inputs
from xlec.cycle.roll.merge import differs, shown
from xlec.cycle.roll.roles import SET_BY
from xlec.cycle.roll.sources import KEPT
from xlec.cycle.wording import reworded
from xlec.hosts.xlsx.tokens import tokens

_WITHOUT_EFFECT = ("company_name", "run_simulations", "results_shown_in")


class _Warning(NamedTuple):
    text: str
    when: str
    names: set[str]
    is_raised: bool


def _names_in(formula: str) -> set[str]:
    return {text.lower() for kind, text, _ in tokens(formula) if kind == "name"} - {"true", "false"}


def _fixed_text(formula: str) -> str | None:
    """What a formula says, if it only joins texts."""
    parts = [token for token in tokens(formula) if token.kind != "space" and token.text != "&"]
    is_fixed = all(part.kind == "text" for part in parts)
    return "".join(part.text[1:-1].replace('""', '"') for part in parts) if is_fixed else None


def _warnings_of(old: Earlier) -> Iterator[_Warning]:
    """Those whose words are fixed, and whose tests need only defined names."""
    if not old.saved.has("warning_raised"):
        return
    tests, texts = map(old.book.area, ("warning_raised", "warning_text"))
    sheet = old.book.sheets[tests.sheet]
    for row in range(tests.top, tests.bottom + 1):
        test, words = (sheet.formulas.get((row, area.left)) for area in (tests, texts))
        if test and words and not any(t.kind == "area" or t.prefix for t in tokens(test.text)):
            text = _fixed_text(words.text.partition('"&')[2].rpartition("&CHAR(")[0])
            if text and "_xl" not in test.text:
                is_raised = sheet.value(row, tests.left) is True
                yield _Warning(text, test.text, _names_in(test.text), is_raised)


def _accepts(name: str) -> bool:
    return name in (CONFIRMER.name, REVIEWER.name) or "accept" in name.split("_")


def _owners(inputs: Inputs) -> dict[str, str]:
    """The input that each defined name belongs to, leaving out the cells that accept warnings."""
    return {
        each: name
        for name, cells in inputs.merged.items()
        for each in (name, *(name_of(name, key) for key in cells))
        if not _accepts(name)
    }


def carry_warnings(inputs: Inputs) -> None:
    """A kept table keeps the doubts of its own file, and gains none from being read again."""
    old, book, owners = inputs.old, inputs.book, _owners(inputs)
    earlier = list(_warnings_of(old))
    stated: set[str] = set()
    if old.origin is None and old.saved.has(REVIEWER.name):
        # A parameter with no warning of being illustrative was given as a flag.
        flagged = inputs.setters.inputs_of(SET_BY)
        stated = {name for name, owner in owners.items() if owner in flagged}
        stated -= {name for each in earlier if REVIEWER.name in each.names for name in each.names}
    book.warnings[:] = [
        (text, when)
        for text, when in book.warnings
        if KEPT not in text and not (REVIEWER.name in when and _names_in(when) & stated)
    ]
    said = {_fixed_text(text) for text, _ in book.warnings}
    for warning in earlier:
        text = reworded(warning.text, old.saved.language, book.translate.language)
        if ACCEPTANCE in warning.names:
            is_restated = inputs.new.files.identity.valuation_date and len(warning.names) > 1
            if warning.is_raised and not (inputs.setters.is_later or is_restated):
                inputs.account.doubts.append(text)
                inputs.account.tests[text] = warning.when
        elif text not in said and _still_applies(warning, inputs, owners):
            for cell in (CONFIRMER, REVIEWER):
                if cell.name in warning.names and cell.name not in book.input_names:
                    book.is_blank(cell)
            if warning.names <= book.areas().keys():
                book.warn(text, warning.when)


def _still_applies(warning: _Warning, inputs: Inputs, owners: dict[str, str]) -> bool:
    def lasts(name: str) -> bool:
        kinds = inputs.kinds_of(owners[name])
        held = [x for x in kinds if x in inputs.sources.held and x not in inputs.new.files.paths]
        return bool(held) or inputs.renewed.isdisjoint({name, owners[name]})

    own = warning.names & owners.keys()
    if not own:  # as of a company that is synthetic, which a new description says for itself
        return warning.names == {CONFIRMER.name} and not (inputs.new.source and inputs.is_new)
    kept = [name for name in own if lasts(name)]
    if warning.names & {CONFIRMER.name, REVIEWER.name}:
        return bool(kept)
    return warning.is_raised and any(inputs.kinds_of(owners[name]) for name in kept)


def settle_acceptances(inputs: Inputs) -> None:
    """What accepted the old figures must not silence a doubt about the new ones."""
    account, book = inputs.account, inputs.book
    has_new_figures = inputs.is_new and any(
        differs(cells, inputs.before.get(name, {}))
        for name, cells in inputs.merged.items()
        if name not in _WITHOUT_EFFECT
    )
    tested = {x for _, when in book.warnings if REVIEWER.name in when for x in _names_in(when)}
    is_outdated = {
        REVIEWER.name: None in inputs.lines.places
        or not all(map(inputs.old.saved.has, tested & _owners(inputs).keys())),
        ACCEPTANCE: has_new_figures or bool(account.lost or account.doubts),
    }
    for name in filter(_accepts, book.input_names):
        reason = inputs.old.value(name)
        if reason is None or any(inputs.setters.source(name)[:2]):
            continue
        inputs.marks[name] = {"": []}
        if is_outdated.get(name, has_new_figures):
            account.kept.pop(name, None)
            inputs.merged[name], account.cleared[name] = {"": []}, shown(reason)
        else:
            inputs.merged[name], account.kept[name] = {"": [reason]}, shown(reason)
