"""The catalogue as text: the reference page, and the help that `xlec functions` prints."""

from collections.abc import Iterable
from itertools import groupby

from xlec.catalogue.entry import Entry
from xlec.catalogue.examples import example_formula, literal
from xlec.catalogue.registry import entries

INTRODUCTION = """\
# Function reference

The functions are grouped by risk. `[x]` marks an optional argument.
[Conventions](conventions.md) says how cells are read and what each error means.
`xlec functions --markdown` writes this page.
"""


def summary_list() -> str:
    width = max(map(len, entries()))
    sections = (
        "\n".join([category, *(f"  {entry.name:<{width}}  {entry.summary}" for entry in group)])
        for category, group in groupby(entries().values(), lambda entry: entry.category)
    )
    return "\n\n".join(sections)


def entry_help(entry: Entry) -> str:
    arguments = "\n".join(
        f"  {a.name} ({a.kind.description}): {a.help}" for a in entry.arguments if not a.repeat
    )
    example = f"Example: {example_formula(entry)}\n  gives {literal(entry.example.result)}"
    return _paragraphs(entry.signature, entry.summary, arguments, *_details(entry), example)


def reference_page() -> str:
    parts = [INTRODUCTION.rstrip()]
    groups = [(c, list(g)) for c, g in groupby(entries().values(), lambda entry: entry.category)]
    contents = ["| Risk | Economic capital, valuation and evidence | Standard formula |"]
    contents.append("|---|---|---|")
    for category, group in groups:
        own = _links(entry for entry in group if not entry.is_standard_formula)
        standard = _links(entry for entry in group if entry.is_standard_formula)
        contents.append(f"| {category} | {own} | {standard} |")
    parts.append("\n".join(contents))
    for category, group in groups:
        parts += [f"## {category}", *map(_section, group)]
    return _paragraphs(*parts) + "\n"


def _links(group: Iterable[Entry]) -> str:
    return ", ".join(f"[{entry.name}](#{entry.name.lower()})" for entry in group)


def _section(entry: Entry) -> str:
    rows = [
        "| "
        + " | ".join(t.replace("|", "\\|") for t in (f"`{a.name}`", a.kind.description, a.help))
        for a in entry.arguments
        if not a.repeat
    ]
    table = " |\n".join(["| Argument | Takes | Meaning |\n|---|---|---", *rows]) + " |"
    return _paragraphs(
        f"### {entry.name}",
        f"`{entry.signature}`",
        entry.summary,
        table if rows else "",
        *_details(entry),
        f"```excel\n{example_formula(entry)}\n```",
        f"gives `{literal(entry.example.result)}`.",
    )


def _details(entry: Entry) -> tuple[str, ...]:
    return f"Returns: {entry.returns}", entry.notes, entry.source and f"Source: {entry.source}"


def _paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))
