"""The risk modules that the company's files call for, each on sheets of its own."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

from xlec.books.company.description import Description, Faults, LineTerms
from xlec.books.curves import add_curves, base_curves
from xlec.books.files import ASSETS, POLICIES, InputFile, UserFiles
from xlec.books.kit import Book, Spill, raw_columns
from xlec.books.kit.editing import fill, link
from xlec.books.module import Module
from xlec.books.modules import (
    counterparty_risk,
    life_risk,
    market_risk,
    non_life_formula,
    premium_risk,
    reserve_risk,
)
from xlec.books.modules.counterparty_risk.inputs import COUNTERPARTIES
from xlec.books.modules.life_risk.sources import STRESSED_FLOWS
from xlec.books.modules.market_risk.sources import LIABILITIES, Sources
from xlec.books.modules.premium_risk.calls import distribution_call
from xlec.books.modules.premium_risk.options import CLAIMS
from xlec.books.modules.reserve_risk.data import TRIANGLE
from xlec.core.messages import listed
from xlec.core.premium.listing.fit import ONLY_LINE
from xlec.intake.tables.stated import require_money

T = TypeVar("T")

MARKET, DEFAULT, LIFE = market_risk.MODULE, counterparty_risk.MODULE, life_risk.MODULE
NON_LIFE, RESERVE, PREMIUM = non_life_formula.MODULE, reserve_risk.MODULE, premium_risk.MODULE
# Each module with its short title, and the files of which one calls for it.
_CALLED_FOR: Sequence[tuple[Module, str, Sequence[InputFile]]] = (
    (MARKET, "Market", [ASSETS]),
    (DEFAULT, "Default", [ASSETS, COUNTERPARTIES]),
    (LIFE, "Life", [POLICIES, STRESSED_FLOWS]),
    (NON_LIFE, "Non-life", [*NON_LIFE.files, TRIANGLE, CLAIMS]),
    (RESERVE, "Reserves", [TRIANGLE]),
    (PREMIUM, "Premiums", [CLAIMS]),
)
TITLES = {module.name: title for module, title, _ in _CALLED_FOR}
_IN_MONEY = (
    *(ASSETS, LIABILITIES, COUNTERPARTIES, POLICIES, STRESSED_FLOWS, TRIANGLE, CLAIMS),
    *NON_LIFE.files,
)
FILES = tuple(dict.fromkeys(file for module, *_ in _CALLED_FOR for file in module.files))
VALUES = tuple(dict.fromkeys(value for module, *_ in _CALLED_FOR for value in module.values))


@dataclass
class Parts:
    """What is in the workbook. A module's names start with its own."""

    modules: list[str] = field(default_factory=list)
    market: Sources | None = None
    triangles: list[tuple[str, LineTerms]] = field(default_factory=list)  # by their names' prefix
    listed: list[tuple[str, LineTerms]] = field(default_factory=list)  # the claims' lines
    lines: list[str] = field(default_factory=list)  # the names of both
    undated: list[str] = field(default_factory=list)  # the triangles with numbered origins
    unused_lines: list[str] = field(default_factory=list)  # in company.toml, but in no file

    def has(self, module: Module) -> bool:
        return module.name in self.modules

    def of(self, module: Module, formula: str, otherwise: str = "0") -> str:
        return formula if self.has(module) else otherwise


def add_parts(book: Book, company: Description, faults: Faults) -> Parts:
    files = company.files
    called = [(m, title) for m, title, needed in _CALLED_FOR if any(files[x] for x in needed)]
    parts = Parts([module.name for module, _ in called])
    _refuse_idle_files(files, [module for module, _ in called], faults)
    for file in _IN_MONEY:
        for path in files[file]:
            with faults.gathering():
                currency = None if file in (ASSETS, LIABILITIES) else files.identity.currency
                require_money(path, files.options_for(file), currency, files.identity.units or 1)
    composers: dict[str, Callable[[Book], object]] = {
        MARKET.name: partial(_market, files=files, parts=parts),
        LIFE.name: lambda part: LIFE.compose(part, files),
        DEFAULT.name: partial(_default, files=files, parts=parts),
        NON_LIFE.name: partial(_non_life, files=files, parts=parts),
        RESERVE.name: partial(_reserve, company=company, parts=parts, faults=faults),
        PREMIUM.name: partial(_premium, company=company, parts=parts, faults=faults),
    }
    for module, title in called:
        part = book.part(title)
        with faults.gathering():
            composers[module.name](part)
            book.include(part, f"{module.name}_")
    parts.unused_lines = company.lines_beside(parts.lines)
    return parts


def _refuse_idle_files(files: UserFiles, modules: Sequence[Module], faults: Faults) -> None:
    """A file or a value that no module would read must not look as if it counted."""
    read = {name for module in modules for name in _taken_by(module)}
    read |= {"curve"} if NON_LIFE in modules else set()
    for name in (x for x in (*files.paths, *files.values) if x not in read):
        needed = next(n for module, _, n in _CALLED_FOR if name in _taken_by(module))
        wanted = listed(file.name for file in needed).replace(", ", " or ")
        faults.append(f"{name} is of no use without the file {wanted}. Give that, or leave it out.")


def _taken_by(module: Module) -> list[str]:
    return [file.name for file in module.files] + [value.name for value in module.values]


def _market(part: Book, files: UserFiles, parts: Parts) -> None:
    parts.market = market_risk.compose(part, files, owns_liabilities=False)


def _default(part: Book, files: UserFiles, parts: Parts) -> None:
    DEFAULT.compose(part, files)
    if not files[COUNTERPARTIES]:
        fill(part, {"panel": [[part.translate("No reinsurer"), "AAA", 0, 0]]})
    saved = f"{parts.of(NON_LIFE, 'non_life_ceded_scr')}+life_ceded_scr"
    kept = "scr_non_life+scr_health+scr_life"
    formulas = {
        "scr_gross": f"=IF(SUM(panel_bel)>0,{kept}+{saved},0)",
        "scr_net": f"=IF(SUM(panel_bel)>0,{kept},0)",
        "overdue_receivables": "=receivables_overdue+0",
        "other_receivables": f"=receivables+{parts.of(MARKET, 'mortgage_lgd')}",
    }
    if parts.has(MARKET):
        columns = {"name": "name", "rating": "step", "cash": "cash"}
        formulas |= {f"banks_{own}": f"=INDEX(held_{key},[#])" for own, key in columns.items()}
    else:
        fill(part, {"banks": []})
    link(part, formulas)


def _non_life(part: Book, files: UserFiles, parts: Parts) -> None:
    non_life_formula.compose(part, files, parts.of(RESERVE, "linked_reserves", '""'))
    add_curves(part, base_curves(files, [files.identity.currency or "EUR"]))


def _reserve(part: Book, company: Description, parts: Parts, faults: Faults) -> None:
    for line in reserve_risk.compose(part, company.files).lines:
        parts.lines.append(line.name)
        if (last := line.triangle.origins[-1]).isdigit() and len(last) < len("2000"):
            parts.undated.append(line.name)
        with faults.gathering(company.files[TRIANGLE][0].name):
            parts.triangles.append((f"reserve_{line.key}", company.terms_of(line.name)))


def _premium(part: Book, company: Description, parts: Parts, faults: Faults) -> None:
    data = premium_risk.compose(part, company.files)
    columns = raw_columns(("loss", "cumulative"))
    spill = Spill("distribution", distribution_call().formula, columns, 400, True, slow=True)
    part.chart_data("Joint scenarios", spill)
    for name in [str(line.line) for line in data.lines] or [part.translate(ONLY_LINE)]:
        parts.lines.append(name)
        with faults.gathering(company.files[CLAIMS][0].name):
            parts.listed.append((name, company.terms_of(name)))
