"""The tables of the standard formula's non-life and health modules."""

from xlec.intake.parsing.answers import is_yes
from xlec.intake.tables.spec import ExtraColumn, Field, TableSpec

_TERMS = ExtraColumn(
    ("retention", "deductible", "ceded", "reinsurance", "retención", "cedido", "reaseguro"),
    "refuse",
    "Work out what reinsurers pay in the scenario, and head it recovery.",
    neutral=0,
)


def _table(name: str, *fields: Field, one_of: tuple[str, ...] = ()) -> TableSpec:
    needs = (one_of,) if one_of else ()
    return TableSpec(
        name, fields, extras=(_TERMS,), one_of=needs, header_optional=True, all_figures_count=True
    )


def _amount(name: str, *synonyms: str, default: float | None = 0.0) -> Field:
    return Field(name, "amount", synonyms=synonyms, default=default)


def _earned(when: str) -> list[str]:
    return [f"{net}earned {premium}{when}" for net in ("", "net ") for premium in ("", "premium ")]


_SEGMENT = Field("segment", "any", synonyms=("segmento", "line of business", "ramo"))
_REGION = Field("region", "text", synonyms=("country", "país"), default=None)
_RESERVE = _amount(
    "reserve",
    *("reserves", "net reserve", "claims reserve", "claims provision", "net claims provision"),
    *("reserva", "reserva de siniestros"),
)
_CEDED = _amount("ceded", "recoverables", "cedido", "importes recuperables")
_COUNTRY = Field("country", "text", synonyms=("país", "region"))
_PERSONS = Field("persons", synonyms=("people", "lives", "personas", "asegurados"))
_RECOVERY = _amount("recovery", "recoveries", "reinsurance recovery", "recuperación")
_EVENTS = (
    _amount("death", "muerte", "fallecimiento"),
    _amount("permanent_disability", "invalidez permanente"),
    _amount("twelve_month_disability", "disability for a year", "invalidez de un año"),
    _amount("medical_treatment", "medical", "tratamiento médico"),
)
_ANY_EVENT = tuple(field.name for field in _EVENTS)

OWN_PARAMETERS = _table(
    "own parameters",
    _SEGMENT,
    Field("premium_sigma", "rate", synonyms=("sigma de primas",), default=None),
    Field("gross_premium_sigma", "rate", synonyms=("sigma bruta de primas",), default=None),
    Field("adjustment", "rate", synonyms=("ajuste",), default=None),
    Field("reserve_sigma", "rate", synonyms=("sigma de reservas",), default=None),
    one_of=("premium_sigma", "gross_premium_sigma", "adjustment", "reserve_sigma"),
)
PERIL_EXPOSURES = _table(
    "exposures",
    Field("peril", "text", synonyms=("peligro",)),
    Field("region", "text", synonyms=("country", "país")),
    _amount("sum_insured", "sums insured", "total insured value", "tiv", "suma asegurada"),
    _amount("motor", "motor sum insured", "autos"),
    _amount("diversified_sum", "suma diversificada"),
    _amount("premium", "premiums", "primas"),
    _amount("recovery", "recovery a", "recuperación", "recuperación a", default=None),
    _amount("recovery_b", "recuperación b", default=None),
    one_of=("sum_insured", "motor", "diversified_sum", "premium"),
)
MAN_MADE_EXPOSURES = _table(
    "exposures",
    Field("scenario", "text"),
    Field("amount", "amount", synonyms=("exposure", "sum insured", "exposición", "suma asegurada")),
    _RECOVERY,
    Field("name", "text", default=""),
    _amount("largest_limit", "limit", "límite", "límite máximo", default=None),
)
ACCIDENT_BENEFITS = _table("benefits", _COUNTRY, *_EVENTS, _RECOVERY, one_of=_ANY_EVENT)
BUILDINGS = _table("buildings", _COUNTRY, _PERSONS, *_EVENTS, _RECOVERY, one_of=_ANY_EVENT)
PANDEMIC_COSTS = _table(
    "costs of care",
    _COUNTRY,
    _PERSONS,
    _amount("hospital", "hospitalisation", "hospitalización"),
    _amount("consultation", "general practitioner", "consulta"),
    _amount("no_formal_care", "sin atención"),
    one_of=("hospital", "consultation", "no_formal_care"),
)
SEGMENTS = TableSpec(
    "segments",
    (
        _SEGMENT,
        _REGION,
        _amount("last_year", *_earned("last year"), "devengada del último año"),
        _amount("next_year", *_earned("next year"), "devengada del próximo año"),
        _amount("later", *_earned("later"), "devengada después"),
        _amount("written", "written last year", "emitida", "emitida del último año", default=None),
        _amount("gross_earned", "gross earned premium", "devengada bruta", default=None),
        _RESERVE,
        _amount("premium_provision", "net premium provision", "reserva de primas"),
        _CEDED,
        _amount("profit", "future profit", "utilidad futura"),
        Field(
            "non_proportional", "any", synonyms=("no proporcional",), default=False, convert=is_yes
        ),
        Field("reserve_factor", "rate", synonyms=("factor de reserva",), default=None),
    ),
    extras=(
        ExtraColumn(
            ("premium", "premiums", "prima", "primas", "provisions"),
            "refuse",
            "Head it last_year, next_year, written, gross_earned, reserve or premium_provision.",
        ),
    ),
    one_of=(("last_year", "next_year", "reserve"),),
    header_optional=True,
    all_figures_count=True,
)
LINE_RESERVES = TableSpec("reserves", (_SEGMENT, _REGION, _RESERVE, _CEDED), header_optional=True)
