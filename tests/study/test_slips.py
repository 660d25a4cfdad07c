"""Slips planted in a market of 28 are all found, and the sound returns raise nothing."""

from dataclasses import replace

import pytest

from tests.study.slips import OTHERS, SLIPS, inputs_of, record, screen, sound
from xlec.books.qis_return.sample import DOMINANT, MARKET, TINY
from xlec.core.errors import InputError
from xlec.study.report import translator
from xlec.study.screening.roster import Expected, Roster

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("market")]
NUMBERS, LIFE_ONLY = range(1, MARKET + 1), 21


def market(format=2):
    return [sound(number, format) for number in NUMBERS]


def size(sent):
    return sent.results["total_assets"] * sent.inputs["units"]


def said(returns):
    return {sent.file: [query.text for query in sent.queries] for sent in returns if sent.queries}


def assert_found(slip, sent):
    queries = [q for q in sent.queries if q.sheet == slip.at and slip.says in q.text]
    assert queries, (slip.name, [(q.sheet, q.text) for q in sent.queries])
    assert any(query.excludes for query in sent.queries) == slip.excludes, slip.name
    spanish = translator("es")
    for query in sent.queries:
        spanish(query.words)
    assert spanish.missing == []


@pytest.mark.parametrize("format", [1, 2])
def test_every_slip_is_found_and_no_sound_return_is_queried(format):
    slips = {slip.number: slip for slip in SLIPS if format in slip.formats}
    assert slips.keys().isdisjoint({DOMINANT, TINY, LIFE_ONLY})
    extremes = {n: sound(n, format) for n in (DOMINANT, TINY, LIFE_ONLY)}
    planted = {number: slip.planted(format) for number, slip in slips.items()}
    returns = screen([planted.get(n) or extremes.get(n) or sound(n) for n in NUMBERS])
    for number, slip in slips.items():
        assert_found(slip, returns[number - 1])
    assert said(sent for n, sent in enumerate(returns, 1) if n not in slips) == {}


def test_the_sound_market_has_its_extremes():
    sizes = sorted(map(size, market()))
    assert size(sound(TINY)) < sizes[MARKET // 2] / 100
    assert size(sound(DOMINANT)) > sum(sizes) / 4
    assert not sound(LIFE_ONLY).inputs["volumes"]


@pytest.mark.parametrize("slip", OTHERS, ids=[slip.name for slip in OTHERS])
def test_another_slip_of_those_kinds(slip):
    returns = market()
    returns[slip.number - 1] = slip.planted(*slip.formats)
    returns = screen(returns)
    assert_found(slip, returns.pop(slip.number - 1))
    assert said(returns) == {}


@pytest.mark.parametrize(
    "numbers",
    [NUMBERS, (DOMINANT, TINY), (DOMINANT, TINY, LIFE_ONLY), (DOMINANT, 1, 2), (7, 14), (TINY,)],
)
def test_a_sound_market_of_any_size_raises_nothing(numbers):
    assert said(screen([sound(number) for number in numbers])) == {}


def test_a_requirement_of_nothing_is_not_one_to_compare_with():
    assert sound(1).results["current_capital"] > 0
    assert record(inputs_of(1) | {"current_capital": 0.0}).results["current_capital"] is None


def roster(**changes):
    """Everyone was a tenth smaller last year, but for the `changes` by code."""
    return Roster(
        [Expected(s.code, s.company, size(s) * changes.get(s.code, 0.9)) for s in market()]
    )


def test_last_years_size_finds_what_the_market_cannot():
    returns = screen(market(), roster=roster(F0001=0.4, F0002=1000))
    assert {s.file: [q.excludes for q in s.queries] for s in returns if s.queries} == {
        "F0001": [False],
        "F0002": [True],
    }


def test_last_years_size_clears_a_life_office_of_any_size():
    returns = market()
    returns[6] = replace(sound(7), inputs={**sound(7).inputs, "units": 1e6})
    assert list(said(screen(returns))) == ["F0007"]
    assert said(screen(returns, roster=roster(F0007=1000))) == {}


def test_a_roster_in_other_units_is_refused():
    with pytest.raises(InputError, match="about 1,000 times the roster's"):
        screen(market(), roster=roster(**{sent.code: 0.001 for sent in market()}))


def test_an_insurer_is_shown_nothing_of_another():
    """Whatever the others report, and whatever the roster says of them, it is told the same."""
    own = replace(sound(1), inputs={**sound(1).inputs, "units": 1e6, "company_code": "F0002"})

    def told(others, last):
        listed = Roster([Expected("F0002", "Fictitious Two", last)] if last else [])
        queries = [
            replace(q, note="As F0002") for q in screen([own, *others], roster=listed)[0].queries
        ]
        assert len(queries) == 2
        return [(q.reason, q.fields, q.note) for q in (each.for_insurer() for each in queries)]

    renamed = [replace(sound(2), file="secret.xlsx"), *market()[5:9]]
    assert told(market()[1:], None) == told(renamed, None) == told(market()[1:], 5e6)
