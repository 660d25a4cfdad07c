"""Which of a company's files counts."""

import pytest

from xlec.study.returns.record import Return
from xlec.study.screening.roster import Expected, Roster
from xlec.study.screening.versions import with_versions

MARCH, APRIL = "2027-03-01 09:00:00", "2027-04-01 09:00:00"


def sent(file, name="Águila", code=None, cash=None, **times):
    inputs = {"company_name": name, "company_code": code, "cash": cash or file}
    return Return(file, inputs, **times)


def reasons(*returns, latest_wins=True, roster=()):
    judged = with_versions(returns, Roster(roster), latest_wins)
    return [" ".join(query.reason.name for query in each.queries) for each in judged]


@pytest.mark.parametrize(
    ("earlier", "later", "shown"),
    [
        (sent("b", saved_at=MARCH), sent("a", saved_at=APRIL), f"{APRIL} against {MARCH}"),
        (sent("b", signed_on=MARCH[:10]), sent("a", signed_on=APRIL[:10]), "date of sign-off"),
        (sent("a.xlsx"), sent("a_v2.xlsx"), "v2 against v1"),
        (sent("a rev 9", saved_at=MARCH), sent("Envío 10/a"), "v10 against v9"),
    ],
)
def test_the_latest_wins_and_the_rule_is_shown(earlier, later, shown):
    replaced, kept = with_versions([earlier, later], Roster(), latest_wins=True)
    [query] = replaced.queries
    assert (kept.queries, query.excludes, query.is_open) == ((), True, False)
    assert shown in query.text
    assert later.file in query.text
    assert reasons(earlier, later, latest_wins=False) == ["OTHER_VERSION"] * 2


@pytest.mark.parametrize(
    "pair",
    [
        (sent("a"), sent("a (2)")),
        (sent("a", saved_at=APRIL), sent("b")),
        (sent("a", saved_at=APRIL), sent("a v2", saved_at=MARCH)),  # the first was opened and saved
    ],
)
def test_neither_counts_without_evidence_or_where_it_conflicts(pair):
    assert reasons(*pair) == ["NO_LATEST"] * 2


def test_a_copy_of_the_latest_counts_once():
    versions = sent("a"), sent("a v2", cash=5), sent("copy of a v2", cash=5)
    assert reasons(*versions) == ["SUPERSEDED", "", "COPY"]


def test_a_copy_leaves_nothing_to_answer():
    _, copy = with_versions([sent("a", cash=5), sent("b", cash=5)], Roster(), latest_wins=False)
    [query] = copy.queries
    assert (query.excludes, query.is_open, query.fields) == (True, False, {"others": "a"})


def test_a_shared_code_replaces_no_other_company():
    assert reasons(sent("a", code="7"), sent("b v2", "Otra", "007")) == ["TWO_COMPANIES"] * 2


def test_the_roster_joins_a_name_to_a_code():
    pair = sent("a"), sent("b", "Aguila Seguros", "7")
    assert reasons(*pair, latest_wins=False) == ["", ""]
    roster = [Expected("7", "Aguila")]
    assert reasons(*pair, latest_wins=False, roster=roster) == ["OTHER_VERSION"] * 2
