"""The conventions in docs/conventions.md, held against every function, and so any new one.

A released function cannot change its arguments. One that breaks a convention is named here, with
the reason, and before_conventions.txt lists those that are older than the conventions.
"""

import inspect
import re
from fnmatch import fnmatch
from pathlib import Path

import pytest

from tests.catalogue.full_calls import full_call
from xlec import call
from xlec.catalogue.call import evaluate
from xlec.catalogue.cells import Grid
from xlec.catalogue.entry import Table
from xlec.catalogue.registry import entries
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import header_at, heading_key
from xlec.intake.tables.vocabulary import SYNONYMS


def lines_of(name):
    return Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()


OLDER = set(lines_of("before_conventions.txt"))
NEWER = {name: entry for name, entry in entries().items() if name not in OLDER}

ORDER = ("spot_rates", "tenors", "confidence", "runs", "seed", "regime")
OUT_OF_ORDER = {
    "LIFE_GROUPS": "it continues the arguments of LIFE_RISK_MARGIN, which end with regime",
    "RESERVE_QUANTILE_RA": "its confidence is required, and its curve is not",
}
DATA_AFTER_SETTINGS = {
    "SIM_AGGREGATE_*": "distributions follows the contracted arguments",
    "SF_EQUITY_*": "falls follows the contracted arguments",
    "SF_HEALTH_PREMIUM_RESERVE*": "it keeps the order of SF_PREMIUM_RESERVE",
    "RESERVE_SCR": "excluded follows the contracted arguments",
    "RESERVE_*_RA": "tail and excluded come last, as in RESERVE_SCR",
    "RESERVE_CARRIERS": "tail and excluded come last, as in RESERVE_SCR",
    "CREDIT_[ETA]*": "the tables that a balance sheet may lack come last",
    "MARKET_R*_TABLE": "the tables that a balance sheet may lack come last",
    "MARKET_LOSSES": "the tables that a balance sheet may lack come last",
}
NO_TENORS = {"ORSA_*": "its curve is yearly, as its projection is"}
MOST_WITHOUT_A_TABLE = 8
WITH_DEFAULT_METHOD = {
    "PREMIUM_LINES_[ST]*": "it only says how claims are counted, and Poisson counts agree"
}

SPANISH = dict(
    pair.split("=")
    for pair in """
    age=edad, amount=importe, annuity=renta, base=mejor estimación, bel=mejor estimador,
    bond_return=rendimiento de bonos, capital_at_risk=capital en riesgo, carrier=portador,
    ceded=cedido, charge=cargo, class=clase, collateral=garantía, count=pólizas, country=país,
    coupon=cupón, cumulative=acumulada, currency=moneda, date=fecha, death=muerte,
    death_benefit=suma asegurada, deductible=deducible, diversified_sum=suma diversificada,
    dividends=dividendos, down=baja, equity=renta variable, exchange_rate=tipo de cambio,
    expense=gastos, expense_ratio=índice de gastos, exposure=exposición, female=mujeres,
    figure=cifra, frequency=frecuencia, group=grupo, growth=crecimiento, hospital=hospitalización,
    inflation=inflación, issuer=emisor, last_year=devengada del último año, limit=límite,
    line=ramo, longevity=longevidad, loss=pérdida, loss_ratio=siniestralidad, male=hombres,
    maturity=vencimiento, medical_treatment=tratamiento médico, moderate=moderados,
    moderate_family=familia de moderados, mortality=mortalidad, name=nombre,
    next_limit=límite del próximo año, next_year=devengada del próximo año, nominal=valor nominal,
    origin=origen, peril=peligro, persons=personas, premium=prima, premium_sigma=sigma de primas,
    premiums=primas, price=precio,
    prior=último esperado, property=inmuebles, provisions=provisiones,
    quota_share=cuota parte, rating=calificación, recovery=recuperación, region=región,
    reserve=reserva, reserve_sigma=sigma de reservas, retention=retención, revision=revisión,
    risk=riesgo, risk_premium=prima de riesgo, scenario=escenario, scr=RCS, segment=segmento,
    severe_family=familia de severos, sex=sexo, size=tamaño, stress=choque,
    sum_insured=suma asegurada, tax_rate=tasa de impuesto, tenor=plazo, term=plazo,
    threshold=umbral, time=tiempo, up=alza, value=valor, year=año
    """.replace("\n    ", " ").strip().split(", ")
)  # fmt: skip
# Columns whose one name serves both languages, or that are found by a pattern of words.
ONE_NAME = {"male", "female", "region", "revision"}


def named_in(exceptions):
    found = {name for name in NEWER for pattern in exceptions if fnmatch(name, pattern)}
    assert all(any(fnmatch(name, pattern) for name in found) for pattern in exceptions)
    return found


def breaking(is_kept):
    return {name for name, entry in NEWER.items() if not is_kept(entry)}


def names_of(entry):
    return [argument.name for argument in entry.arguments]


def is_table(argument):
    return re.match("table|rows of|triangle", argument.kind.description)


@pytest.mark.parametrize("signature", lines_of("contracted.txt"))
def test_a_contracted_function_starts_with_its_contracted_arguments(signature):
    found = entries()[signature.partition("(")[0]].signature
    assert found == signature or found.startswith(signature[:-1] + ", [")


def test_the_curve_confidence_runs_seed_and_regime_come_in_that_order():
    def is_kept(entry):
        places = [ORDER.index(name) for name in names_of(entry) if name in ORDER]
        return places == sorted(places)

    assert breaking(is_kept) == named_in(OUT_OF_ORDER)


def test_data_comes_before_confidence_runs_seed_and_regime():
    def is_kept(entry):
        names = names_of(entry)
        first = min((names.index(x) for x in ORDER[2:] if x in names), default=len(names))
        later = entry.arguments[first:]
        return not any(is_table(x) or "row or column" in x.kind.description for x in later)

    assert breaking(is_kept) == named_in(DATA_AFTER_SETTINGS)


def test_optional_tenors_follow_spot_rates():
    def is_kept(entry):
        return "spot_rates" not in names_of(entry) or re.search(
            r"spot_rates\]?, \[tenors\]", entry.signature
        )

    assert breaking(is_kept) == named_in(NO_TENORS)


def test_a_function_with_many_arguments_takes_a_table():
    def is_kept(entry):
        return len(entry.arguments) <= MOST_WITHOUT_A_TABLE or any(map(is_table, entry.arguments))

    assert breaking(is_kept) == set()


def test_a_method_has_no_default():
    assert breaking(lambda entry: "[method]" not in entry.signature) == named_in(
        WITH_DEFAULT_METHOD
    )


@pytest.mark.parametrize(
    "name", [x for x in NEWER if re.search(r"\bregimes?\b", NEWER[x].signature)]
)
def test_a_regime_is_2015_by_default(name):
    cells = full_call(NEWER[name]) | {"falls": None, "reserve_factors": None}  # of 2027 alone
    skipped, stated = (
        call(name, *(regime if "regime" in x else cells[x] for x in names_of(NEWER[name])))
        for regime in (None, "2015")
    )
    assert isinstance(skipped, float | list), skipped
    assert skipped == stated
    default = inspect.signature(NEWER[name].function).parameters.get("regime")
    assert default is None or default.default == "2015"  # for cells on which the regimes agree


@pytest.mark.parametrize("name", [x for x in NEWER if x.endswith(("_SCR", "_EC", "_TABLE"))])
def test_the_end_of_a_name_says_what_comes_back(name):
    entry = entries()[name]
    cells = zip(entry.arguments, full_call(entry).values(), strict=True)
    _, shown = evaluate(entry, [(x, Grid(x.name, given)) for x, given in cells])
    if name.endswith("_TABLE"):
        assert isinstance(shown, Table)
        assert all(isinstance(heading, str) for heading in shown.header)
    else:
        assert isinstance(shown, float)


def tables_taken():
    """Each kind of table once, with a function that takes it."""
    found = {}
    for entry in NEWER.values():
        for argument in filter(is_table, entry.arguments):
            if argument.kind.description not in ("triangle", "rows of name and amount"):
                found.setdefault(argument.kind, (entry.name, argument.name))
    return list(found.values())


@pytest.mark.parametrize(("name", "argument"), tables_taken())
def test_a_table_has_its_columns_by_name_in_any_order_and_either_language(name, argument):
    cells = full_call(NEWER[name])
    assert cells[argument], "Give this table in full_calls.py."
    header, *rows = cells[argument]
    wanted = call(name, *cells.values())
    assert isinstance(wanted, float | list), wanted
    is_own = [re.fullmatch("[A-Z0-9]+|[ab]", heading) for heading in header]  # a code or a name
    spanish = [x if own else SPANISH[x].capitalize() for x, own in zip(header, is_own, strict=True)]
    moved = [[*row[1:], row[0]] for row in (header, *rows)]
    extra = [["id", *header, "Remarks"], *([n, *row, "seen"] for n, row in enumerate(rows, 1))]
    for table in (moved, extra, [spanish, *rows]):
        found = call(name, *(cells | {argument: table}).values())
        if argument == "histories" and table[0] == spanish:  # the series keep their headings
            found, wanted = ([row[1:] for row in each] for each in (found, wanted))
        assert found == wanted, table[0]


@pytest.mark.parametrize(("name", "argument"), tables_taken())
def test_each_column_has_another_name_which_no_other_column_takes(name, argument, monkeypatch):
    specs, of_range = [], Body.of_range
    monkeypatch.setattr(Body, "of_range", lambda *given: specs.append(given[2]) or of_range(*given))
    kind = next(each.kind for each in NEWER[name].arguments if each.name == argument)
    kind.read(Grid(f"{argument}, not cached", full_call(NEWER[name])[argument]))
    for spec in specs:
        for field in spec.fields:
            others = {*field.synonyms, *SYNONYMS.get(field.name, ())}
            own = {
                heading_key(x) for x in others if field.name in header_at([[x]], 0, spec).columns
            }
            assert own - {heading_key(field.name)} or field.name in ONE_NAME
