"""A return's lists of exposures against its balance sheet. What they omit bears no capital."""

from collections import Counter
from collections.abc import Iterator

from xlec.books.qis_return.faults import TERMS
from xlec.books.sections import LIST_TOLERANCE
from xlec.core.credit.agencies import rating_by
from xlec.core.currencies import WITH_NATIONAL_SCALES, known_currency
from xlec.core.labels import words_of
from xlec.core.regimes.currency import CURRENCY_MOVE
from xlec.study.returns.queries import Query, Reason
from xlec.study.screening.accounts import Accounts

LIST_GAP = (
    "{label}: the rows add up to {found}, but the balance sheet has {expected}. List everything "
    "once, in the return's units."
)
PROVISIONS = (
    "The lines, life values, annuities and unit-linked funds add up to {found}, but the best "
    "estimate net of recoverables is {expected}. List all the business, in the return's units."
)
DURATION = "The bonds' mean duration is {found}. Give years, not months or days."
STRESS = (
    "After this stress the best estimate is {found}, against {expected} before it. Give the whole "
    "value, not the change, and check its units."
)
ABOVE_ASSETS = "{label}: {found} is out of all proportion to assets of {expected}. Check the units."
TODAY = (
    "Today's capital requirement is {found}, beside assets of {expected}. Give it as an amount, "
    "in the return's units."
)
LONG_TERM = (
    "The mean term of payments is {found}, and sets the risk margin. Give years, not months."
)
RESTRICTED = (
    "Restricted tier 1 is {found}, which is most of tier 1. Leave out ordinary capital and "
    "retained earnings: the form computes unrestricted tier 1."
)
SMALL_CATASTROPHE = (
    "The catastrophe loss is {found}, for net premiums of {expected}. Check its units."
)
MANY_ISSUERS = (
    "The issuer {found} counts as one name for concentration risk. Leave the cell empty in a row "
    "of many small issuers."
)
INDEXED = (
    "UDI count here as a foreign currency, but are pesos linked to inflation. Delete this row, and "
    "give their flows under Real cash flows."
)
LOOKS_NATIONAL = (
    "The rating {found} counts as a global one, which is rare in this market. If it is on the "
    "national scale, choose National scale as its agency, here and in every row like it."
)
ROWS_TWICE = "{label}: this row and others repeat earlier ones. Check that none was pasted twice."
# A list, its column of amounts, its item of the balance sheet, and the usual rate of its charge.
_LISTS = (("holdings", "value", "bonds", 0.05), ("deposits", "amount", "cash", 0.01))
# At most so many times the assets.
_BOUNDS = {
    "catastrophe_loss": 1,
    "life_written": 10,
    "unit_linked_expenses": 0.5,
    "foreign_assets": 1.01,
    "foreign_liabilities": 1.5,
    **dict.fromkeys(("tier1_restricted", "tier2", "tier3", "deductions"), 1),
    **dict.fromkeys(("ancillary_tier2", "ancillary_tier3"), 2),
}
_PROVISION_TOLERANCE, _PROVISION_CHARGE = 0.1, 0.2
_LONGEST_DURATION = 22
_LONGEST_LIFE_TERM, _LONGEST_NON_LIFE_TERM, _USUAL_NON_LIFE_TERM = 35, 10, 4
_LEAST_CATASTROPHE = 1 / 5_000  # of the net premiums: a usual loss, in the next units up
# Words that name no issuer in particular.
_NO_NAME = {
    *("various", "other", "others", "several", "misc", "miscellaneous", "rest", "small"),
    *("varios", "varias", "otros", "otras", "diversos", "diversas", "resto", "demas", "menores"),
    *("issuer", "issuers", "emisor", "emisores", "emisoras", "corporates", "corporativos"),
    *("no", "the", "of", "de", "los"),
}
_NOT_STRESSES = ("name", "capital_at_risk", "base")


def exposure_queries(own: Accounts) -> Iterator[Query]:
    for test in (_lists, _provisions, _duration, _stresses, _bounds, _today):
        yield from test(own)
    for test in (_terms, _restricted, _catastrophe, _issuers, _indexed, _national):
        yield from test(own)


def _title(own: Accounts, table: str) -> str:
    return next(section.title for section in own.layout.sections if section.name == table)


def _lists(own: Accounts) -> Iterator[Query]:
    for table, key, item, charge in _LISTS:
        listed, stated = own.sum(table, key), own.cell(item)
        if (gap := abs(listed.value - stated.value)) > LIST_TOLERANCE * stated.value:
            # Where far more is listed, the balance sheet may be the one that is short.
            stake = gap if listed.value > 10 * stated.value else charge * gap
            at = listed.place if listed.value > stated.value else stated.place
            yield own.query(
                LIST_GAP,
                at,
                stake,
                label=_title(own, table),
                found=listed.value,
                expected=stated.value,
            )


def _provisions(own: Accounts) -> Iterator[Query]:
    parts = own.sum("volumes", "claims", "unexpired").value + own.sum("life_values", "base").value
    typed = parts + own["unit_linked_assets"]
    listed = typed + own.result("annuity_best_estimate")
    stated = own["best_estimate"] - own["recoverables"]
    gap = listed - stated
    if abs(gap) > max(_PROVISION_TOLERANCE * abs(stated), own.assets / 100):
        stake = gap if gap > 0 else _PROVISION_CHARGE * gap  # own funds, or else capital
        at, basis = own.sent.place("best_estimate"), (typed, stated, own.rows("annuities"))
        yield own.query(PROVISIONS, at, stake, basis=basis, found=listed, expected=stated)


def _duration(own: Accounts) -> Iterator[Query]:
    rows, held = own.rows("holdings"), own.sum("holdings", "value").value
    if held and (mean := sum(r["value"] * r["duration"] for r in rows) / held) > _LONGEST_DURATION:
        at, stake = own.sum("holdings", "duration").place, own.result("spread_scr")
        yield own.query(DURATION, at, stake, reason=Reason.MISSCALED, found=mean)


def _stresses(own: Accounts) -> Iterator[Query]:
    """A catastrophe costs a small part of the capital at risk, and no stress is far worse."""
    for index, row in enumerate(own.rows("life_values")):
        base, reach = row["base"], 0.75 * abs(row["base"]) + row["capital_at_risk"] / 50
        moves = {key: abs(row[key] - base) for key in row if key not in _NOT_STRESSES}
        worst = max(moves, key=moves.__getitem__)
        is_changes = sum(abs(row[key]) < abs(base) / 4 for key in moves) > len(moves) / 2
        if is_changes or moves[worst] > max(reach, own.assets / 10):
            at, stake = (
                own.place("life_values", worst, index),
                max(row[worst] - base, abs(base) / 20),
            )
            yield own.query(STRESS, at, stake, basis=row, found=row[worst], expected=base)


def _bounds(own: Accounts) -> Iterator[Query]:
    for section in own.layout.sections:
        for field, name in zip(section.fields, section.names, strict=True):
            if name in _BOUNDS:
                found, at = own.sum(section.name, field.key) if section.rows else own.cell(name)
                if found > _BOUNDS[name] * own.assets:
                    label = section.title if section.rows else field.label
                    about = {"found": found, "expected": own.assets}
                    yield own.query(ABOVE_ASSETS, at, label=label, reason=Reason.MISSCALED, **about)


def _today(own: Accounts) -> Iterator[Query]:
    required, at = own.cell("current_capital")
    if required and not own.assets / 1_000 <= required <= 2 * own.assets:
        yield own.query(TODAY, at, reason=Reason.MISSCALED, found=required, expected=own.assets)


def _terms(own: Accounts) -> Iterator[Query]:
    flows = [*own.rows("nominal_flows"), *own.rows("real_flows")]
    paid = sum(row["paid"] for row in flows)
    mean = sum(row["paid"] * row["years"] for row in flows) / paid if paid else 0.0
    longest = {
        "life_term": _LONGEST_LIFE_TERM,
        "non_life_term": min(max(3 * mean, _USUAL_NON_LIFE_TERM), _LONGEST_NON_LIFE_TERM),
    }
    for name, table in TERMS.items():
        term, at = own.cell(name)
        if own.rows(table) and term > longest[name]:
            stake = own.result("risk_margin")
            yield own.query(LONG_TERM, at, stake, reason=Reason.MISSCALED, found=term)


def _restricted(own: Accounts) -> Iterator[Query]:
    """It is the form's only cell for tier 1. Losses alone leave it within what could count."""
    restricted, at = own.cell("tier1_restricted")
    if restricted > max(own.result("tier1"), own.result("total_capital") / 2):
        stake = restricted - own.result("total_capital") / 2
        yield own.query(RESTRICTED, at, stake, found=restricted)


def _catastrophe(own: Accounts) -> Iterator[Query]:
    (loss, at), net = own.cell("catastrophe_loss"), own.sum("volumes", "retained").value
    if 0 < loss < _LEAST_CATASTROPHE * net:
        about = {"found": loss, "expected": net}
        stake = 1_000 * loss / 4  # a small loss adds by its correlation
        yield own.query(SMALL_CATASTROPHE, at, stake, reason=Reason.MISSCALED, **about)


def _issuers(own: Accounts) -> Iterator[Query]:
    if stake := own.result("concentration_scr"):
        for index, row in enumerate(own.rows("holdings")):
            is_charged = row["issuer"] and row["class"] != "exempt_government"
            if is_charged and set(words_of(row["issuer"])) <= _NO_NAME:
                at = own.place("holdings", "issuer", index)
                yield own.query(MANY_ISSUERS, at, stake, basis=row, found=f'"{row["issuer"]}"')
                return


def _indexed(own: Accounts) -> Iterator[Query]:
    for index, row in enumerate(own.rows("foreign")):
        if (own.sent.inputs["currency"], known_currency(row["currency"])) == ("MXN", "MXV"):
            stake = CURRENCY_MOVE * (row["assets"] - row["liabilities"])
            yield own.query(INDEXED, own.place("foreign", "currency", index), stake, basis=row)


def _national(own: Accounts) -> Iterator[Query]:
    """Hardly any company is AAA on a global scale. Reinsurers are often AA, and other names not."""
    if own.sent.inputs["currency"] not in WITH_NATIONAL_SCALES:
        return
    for table in ("holdings", "deposits", "counterparties"):
        doubtful = {}
        for index, row in enumerate(own.rows(table)):
            rating = rating_by(row["agency"], row["rating"])
            is_bare = rating.letter == "AA" and not row["agency"] and table != "counterparties"
            is_state = row.get("class") in ("exempt_government", "sovereign")
            if (rating.letter == "AAA" or is_bare) and not (rating.national or is_state):
                doubtful[index] = row
        if doubtful:
            first, rows = min(doubtful), list(doubtful.values())
            at, found = own.place(table, "rating", first), f'"{rows[0]["rating"]}"'
            yield own.query(LOOKS_NATIONAL, at, reason=Reason.DOUBT, basis=rows, found=found)


def repeated_rows(own: Accounts) -> Iterator[Query]:
    """In the tables that no item of the balance sheet would show to be doubled."""
    for table in ("nominal_flows", "real_flows", "annuities"):
        rows = [tuple(row.values()) for row in own.rows(table)]
        if len(rows) > 3 and min(Counter(rows).values()) > 1:
            at = own.place(table, next(iter(own.rows(table)[0])), rows.index(rows[0], 1))
            yield own.query(ROWS_TWICE, at, basis=rows, label=_title(own, table))
