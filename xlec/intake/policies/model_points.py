"""The table of model points, whether from a file or from cells."""

import math
from dataclasses import replace

from xlec.core.errors import LabelError
from xlec.core.labels import label_key
from xlec.core.life.mortality import require_plain_initials
from xlec.core.life.policies import BENEFITS, DEFAULTS, Policies
from xlec.core.messages import quoted
from xlec.intake.parsing.answers import is_yes
from xlec.intake.policies.doubts import ELSEWHERE, raise_doubts
from xlec.intake.policies.entry_ages import bring_to_today
from xlec.intake.tables.body import Body
from xlec.intake.tables.header import extra_headed
from xlec.intake.tables.records import read_fields
from xlec.intake.tables.spec import Content, Effect, ExtraColumn, Field, TableSpec, optional
from xlec.intake.tables.vocabulary import has_word, words

_FOR_LIFE = {"life", "for life", "whole life", "lifetime", "wl", "wol", "vitalicio", "vitalicia"}
_YEARLY = {"a", "y", "annual", "annually", "yearly", "anual", "regular", "level", "nivelada"}
_UNSTATED = ("for life", "not given")  # as a note says what a blank was taken for
_SPANISH_HEADINGS = words("sexo genero")


def _yes_or_no(cell: float | str) -> float:
    return cell if isinstance(cell, float) else float(is_yes(cell))


def _field(name: str, holds: Content, synonyms: str) -> Field:
    default: float | str | None = DEFAULTS.get(name)
    if isinstance(default, float) and math.isnan(default):
        default = _UNSTATED[name != "term"]
    convert = _yes_or_no if holds == "any" else None
    return replace(optional(name, holds, synonyms, convert), default=default)


def _extra(marks: str, effect: Effect, reason: str, neutral: float = 0) -> ExtraColumn:
    return ExtraColumn(tuple(marks.split(", ")), effect, reason, neutral=neutral)


PRODUCT = _field("product", "text", "products, product name, producto")
GROUP = _field("group", "text", "group of contracts, ifrs 17 group, cohort, grupo, cohorte")
POLICY = _field("policy", "text", "policy id, model point, póliza")
_HOW = _extra(
    "frequency, freq, mode, premium type, frecuencia, periodicidad, forma de pago, tipo de prima",
    "warn",
    "Every amount is taken as a year's total, paid once a year. If so, delete the column. A single "
    "premium that is already paid is 0.",
    neutral=1,
)

POLICIES = TableSpec(
    "policies",
    (
        Field("age", synonyms=("current age", "age last birthday", "edad actual")),
        Field("sex", "text"),
        _field(
            "count",
            "number",
            "policy count, no of policies, policies in force, num pols, pols if, init pols if, "
            "lives, number of lives, vidas, cantidad, n pólizas",
        ),
        _field(
            "term",
            "years",
            "remaining term, term remaining, outstanding term, unexpired term, years to run, "
            "policy term, original term, plazo restante, plazo remanente, plazo de la póliza",
        ),
        _field(
            "premium",
            "amount",
            "premiums, annual premium, yearly premium, annualised premium, annualized premium, "
            "prem, annual prem, prima anual",
        ),
        _field(
            "death_benefit",
            "amount",
            "sum assured, sum insured, face amount, suma asegurada, capital asegurado, "
            "fallecimiento, beneficio por fallecimiento, beneficio por muerte, "
            "capital por fallecimiento",
        ),
        _field(
            "maturity_benefit",
            "amount",
            "maturity value, survival benefit, supervivencia, beneficio al vencimiento, "
            "beneficio por supervivencia, capital al vencimiento",
        ),
        _field(
            "annuity",
            "amount",
            "annual annuity, annuity amount, pension, annual pension, renta, renta anual",
        ),
        _field("surrender_value", "amount", "cash value, surrender, rescate, valor de rescate"),
        _field("expense", "amount", "annual expense, renewal expense, gasto anual"),
        _field("premium_term", "years", "remaining premium term, plazo de pago, plazo de primas"),
        _field("years_in_force", "years", "duration in force, elapsed, antigüedad, años en vigor"),
        _field("deferral", "years", "deferment, deferred period, deferral period, diferimiento"),
        _field("escalation", "rate", "escalation rate, increase, incremento, crecimiento"),
        _field("index_linked", "any", "indexed, inflation linked, indexada, indexado"),
        _field("final_death_benefit", "amount", "final sum assured, suma asegurada final"),
        _field("final_surrender_value", "amount", "rescate final, valor de rescate final"),
        _field("lapse", "rate", "lapse rate, caída, tasa de caída, caducidad, tasa de caducidad"),
        _field("mortality_factor", "rate", "mortality multiplier, factor de mortalidad"),
        _field("group_pension", "any", "group pension fund, pensión colectiva"),
        PRODUCT,
        GROUP,
        POLICY,
    ),
    extras=(
        _HOW,
        _extra(
            "monthly, quarterly, weekly, mensual, trimestral, semanal",
            "warn",
            "Amounts are a year's total: multiply it, and take the period out of its heading.",
        ),
        _extra("commission, comisión", "warn", "Add it to expense, and delete the column."),
        _extra(
            "duration, duración",
            "warn",
            "Head it term if it is the time still to run, and years_in_force if it is past.",
        ),
        _extra(
            "indexation, inflation, inflación",
            "warn",
            "Give a fixed rate as escalation, or write yes under index_linked.",
        ),
        _extra(
            "reinsurance, reinsured, ceded, retention, reaseguro, cedido, retención",
            "warn",
            "Give the amounts net of reinsurance, and delete the column.",
        ),
        _extra(
            "spouse, joint, reversion, cónyuge, viudez, guarantee, guaranteed, garantía, bonus, "
            "fund, fondo, disability, invalidez, critical illness, rider",
            "warn",
            ELSEWHERE,
        ),
        ExtraColumn(
            ("status", "estado", "estatus"),
            "warn",
            "Every row is valued as in force. Delete the others, and the column.",
            if_varied=True,
        ),
    ),
    one_of=(("premium", *BENEFITS),),
)
# In a list of annuities, a bare "amount" can only be the annuity.
ANNUITIES = replace(
    POLICIES,
    fields=tuple(
        replace(f, synonyms=(*f.synonyms, "amount", "annual amount", "importe", "monto"))
        if f.name == "annuity"
        else f
        for f in POLICIES.fields
    ),
)


def policies_in(body: Body, from_entry: bool = False) -> Policies:
    """With `from_entry`, ages and terms count from each policy's issue."""
    _blank_plain_words(body)
    present = [name for name in body.spec.names if body.has(name)]
    columns = read_fields(body, present)
    for name in present:
        if (unstated := body.spec.field(name).default) in _UNSTATED:
            columns[name] = [None if x is unstated else x for x in columns[name]]
    columns.pop(POLICY.name, None)  # a field only so that it is not taken for a slip of count
    if from_entry:
        bring_to_today(body, columns)
    policies = Policies.of(body.where, [row + 1 for row in body.rows], **columns)
    _check_spanish_initials(body, policies)
    raise_doubts(body, policies)
    return policies


def _blank_plain_words(body: Body) -> None:
    """A term of "life", or a frequency of "annual", says what a blank would."""
    plain = {c: _YEARLY for c, x in enumerate(body.headings) if extra_headed(body.spec, x) is _HOW}
    plain |= {body.column("term"): _FOR_LIFE} if body.has("term") else {}
    for at, keys in plain.items():
        if said := {x for x in set(body.cells(at)) if type(x) is str and label_key(x) in keys}:
            rows = [(*r[:at], None, *r[at + 1 :]) if r[at] in said else r for r in body.grid.rows]
            body.grid = replace(body.grid, rows=rows)


def _check_spanish_initials(body: Body, policies: Policies) -> None:
    if not has_word(heading := body.headings[body.column("sex")], _SPANISH_HEADINGS):
        return
    try:
        require_plain_initials([*set(policies.sex), "mujer"])
    except LabelError:
        index = next(i for i, label in enumerate(policies.sex) if label_key(label) == "m")
        raise LabelError(
            f'{policies.place(index)}: sex "M" may mean male or mujer, since its column is headed '
            f"{quoted(heading)} and has no F. Write hombre and mujer in full."
        ) from None
