"""The columns of a claims listing that are not read, and which of them could change a result."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import compress

from xlec.core.checks import Mask
from xlec.core.labels import folded, words_of
from xlec.core.messages import column_letters, listed, quoted
from xlec.intake.claims.columns import ClaimColumns
from xlec.intake.claims.words import AN_ID, ONLY_A_PART, PERIOD
from xlec.intake.files.grid import Cell, Holds, RowBlock, holds, text_of
from xlec.intake.tables import vocabulary
from xlec.intake.tables.vocabulary import words

_PAID = words("paid payment payments pagado pago pagos")
_INCURRED = words("incurred ultimate incurrido ocurrido")
_CLOSED = re.compile(r"c|cl|(?:closed?|settled|paid|final|cerrad|pagad|liquidad|terminad)\w*")
_OPEN = re.compile(
    r"\b(?:(?:re-?)?open|pending|outstanding|(?:re)?abiert|pendiente|rechazad|denied)"
)
_NOTHING = re.compile(r"[^1-9a-z]*|no?|false|falso|nil|unlimited|ilimitado")
_DESCRIBES = words(
    "description descripcion desc comment comments note notes address phone adjuster"
)
_MEASURES = words("count method original days months years dias meses anos")


def _several(values: set[str]) -> bool:
    return len(values) > 1


def _any_given(values: set[str]) -> bool:
    return not all(map(_NOTHING.fullmatch, values))


def _not_all_closed(values: set[str]) -> bool:
    return not all(map(_CLOSED.fullmatch, values))


def _some_open(values: set[str]) -> bool:
    return any(map(_OPEN.search, values))


@dataclass(frozen=True)
class _Concern:
    """A column headed by one of `words` raises `doubt` if its values pass `matters`."""

    words: frozenset[str]
    matters: Callable[[set[str]], bool]
    doubt: str
    is_amount: bool = False  # so that only the values that differ from the amounts count


_OPEN_CLAIMS = "claims that are open or declined count at their amounts as they stand"
# The first that a heading fits is its concern.
_CONCERNS = (
    _Concern(
        words(
            "deductible deductibles deduct ded excess retention franchise deducible franquicia "
            "selbstbehalt"
        ),
        _any_given,
        "losses below a deductible are missing, and the amounts may be before or after it",
    ),
    _Concern(
        words("limit limits limite cap tiv asegurada asegurado insured versicherungssumme"),
        lambda values: any(holds(value) == Holds.NUMBER for value in values) and _any_given(values),
        "a claim that reached its limit counts as a full loss, and no fitted claim is capped",
    ),
    _Concern(
        words(
            "recovery recoveries recovered recoverable salvage subrogation reinsurance ceded "
            "recuperacion recuperaciones recuperado recobro recobros salvamento reaseguro cedido"
        ),
        _any_given,
        "recoveries are not taken off the amounts",
    ),
    _Concern(words("expense expenses alae lae fees gastos"), _any_given, "expenses are not added"),
    _Concern(
        ONLY_A_PART | words("ibnr rbns os pendiente"),
        _any_given,
        "some claims are still reserved, so their cost is not final",
    ),
    _Concern(
        _PAID | _INCURRED,
        bool,
        "paid and incurred amounts differ, so the claims' cost is not final",
        is_amount=True,
    ),
    _Concern(
        words("gross net bruto neto"),
        bool,
        "the claims have another amount, gross or net",
        is_amount=True,
    ),
    _Concern(words("status estatus situacion"), _not_all_closed, _OPEN_CLAIMS),
    _Concern(words("state estado"), _some_open, _OPEN_CLAIMS),
    _Concern(words("open abierto"), _any_given, _OPEN_CLAIMS),
    _Concern(
        vocabulary.CURRENCY | words("fx exchange cambio"),
        _several,
        "the amounts are taken to be in one currency already",
    ),
    _Concern(
        words("exposure exposures exposicion expuestos premium premiums prima primas"),
        _several,
        "the yearly counts are not adjusted for the size of the book",
    ),
    _Concern(
        words("share coinsurance coaseguro participacion"),
        lambda values: not values <= {"1", "100", "100%"},
        "the amounts are not scaled to the insurer's share",
    ),
    _Concern(
        words("cat catastrophe catastrofe"),
        _any_given,
        "claims from one catastrophe count as independent",
    ),
    _Concern(
        words(
            "line lines lob class branch segment product portfolio coverage cover entity ramo "
            "linea segmento producto cartera cobertura sparte branche"
        ),
        _several,
        "claims of several lines are pooled as one",
    ),
)


@dataclass
class _Watched:
    column: int
    concern: _Concern
    values: set[str] = field(default_factory=set)
    matters: bool = False


class UnreadColumns:
    """Every block is looked at, since a listing is often sorted by line or by status."""

    def __init__(self, table: ClaimColumns) -> None:
        self._table = table
        read = (table.amount, table.date, table.year, table.currency)
        self._columns = [column for column in table.labels if column not in read]
        self._unheaded: set[int] = set()
        concerns = ((column, _concern(table.labels[column])) for column in self._columns)
        self._watched = [_Watched(column, concern) for column, concern in concerns if concern]

    def add(self, block: RowBlock, keep: Mask) -> None:
        def kept(column: int) -> Sequence[Cell]:
            cells = block.columns[column][:] if column < len(block.columns) else ()
            return cells if keep.all() else list(compress(cells, keep.tolist()))

        for column in self._columns:
            if not (self._table.labels[column] or column in self._unheaded) and any(kept(column)):
                self._unheaded.add(column)
        for watched in (each for each in self._watched if not each.matters):
            cells = kept(watched.column)
            if watched.concern.is_amount:
                pairs = zip(cells, kept(self._table.amount), strict=False)
                cells = [cell for cell, amount in pairs if cell != amount]
            watched.values |= {folded(text_of(c)) for c in set(cells) if holds(c) > Holds.DASH}
            watched.matters = watched.concern.matters(watched.values)

    def mark_read(self, column: int) -> None:
        """Once the lines are known, a product or a cover within them is no doubt."""
        lines = _concern(self._table.labels[column]) is _CONCERNS[-1]
        self._columns = [other for other in self._columns if other != column]
        self._watched = [
            each
            for each in self._watched
            if each.column != column and not (lines and each.concern is _CONCERNS[-1])
        ]

    def notes(self) -> list[str]:
        labels = self._table.labels
        names = [
            quoted(labels[column]) if labels[column] else f"column {column_letters(column)}"
            for column in self._columns
            if labels[column] or column in self._unheaded
        ]
        return [f"Columns left out: {', '.join(names)}."] if names else []

    def warnings(self) -> list[str]:
        labels = self._table.labels
        by_doubt: dict[str, list[str]] = {}
        for watched in self._watched:
            if watched.matters:
                by_doubt.setdefault(watched.concern.doubt, []).append(labels[watched.column])
        return [
            f"{listed(names)} {'is' if len(names) == 1 else 'are'} left out: {doubt}."
            for doubt, names in by_doubt.items()
        ]


def is_concern(label: str) -> bool:
    return _concern(label) is not None


def _concern(label: str) -> _Concern | None:
    """Not for "Payment date", "Line no" or "Insured name", which only mention such a thing."""
    said = set(words_of(re.sub("(?i)to date|a la fecha", "", label)))
    if said & (PERIOD - {"y"} | _DESCRIBES | AN_ID - {"id"} | _MEASURES):
        return None
    concern = next((each for each in _CONCERNS if said & each.words), None)
    names_one = said & {"id", "name", "nombre", "code", "type", "age", "edad"}
    return (
        None
        if concern and names_one and concern.matters not in (_several, _not_all_closed)
        else concern
    )
