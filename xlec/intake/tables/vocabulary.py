"""The words by which headings and labels are recognised, in lower case and with no accents."""

import re

from xlec.core.labels import folded, words_of
from xlec.intake.files.grid import Cell, text_of


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def has_word(cell: Cell, among: frozenset[str]) -> bool:
    return not among.isdisjoint(words_of(text_of(cell)))


DATE = words("date dates fecha fechas datum dato data period periodo periode time tiempo dt fec")
YEAR = words("year yr ano anio jahr annee ejercicio ay uy uwy")
MONTH = words("month mes monat mois")
DAY = words("day dia tag jour")
ANY_DATE = DATE | YEAR | MONTH | DAY | words("quarter trimestre week semana")

TENOR = words(
    "tenor tenors maturity maturities term terms plazo plazos vencimiento laufzeit restlaufzeit "
    "maturite echeance duration loptid"
)
RATE = words(
    "value values rate rates yield yields tasa tasas rendimiento valor dato wert varde valeur "
    "taux zins rendite px last close"
)
NOT_A_RATE = re.compile(
    r"\b(?:volumen?|vol|volatility|amount|monto|importe|spreads?|diferencial|changes?|chg|cambio"
    r"|variacion|diff|difference|price|precio|flags?|status|turnover|count|factor|plazo en"
    r"|forwards?|fwd|futures?|break ?even|cds|duration|moving average|ratio|bid to cover|premium"
    r"|cpi|ipc|inpc|inflacion|inflation(?! (?:indexed|linked|protected))"
    r"|(?<!zero )coupon(?! payments)|cupon(?! cero))\b"
)
MARKET = words("currency ccy moneda divisa country pais area")
INFLATION_LINKED = re.compile(r"\b(?:real|indexed|inflation|tips|udis?|udibonos?)\b|fii[0-9]|vrudi")
# Rows of a publisher's metadata, whose numbers and codes are not tenors.
METADATA = words(
    "multiplier decimals dezimalstellen dimension frequency frecuencia periodicidad format "
    "update updated stand publication count observations scale disponible"
)
MULTIPLIER = words("multiplier dimension")
UNIT = words("unit units unidad unidades einheit unite cifra")

AMOUNT = words(
    "amount amounts amt loss losses incurred paid payment payments cost costs severity reserve "
    "reserves outstanding ultimate indemnity payout claimamount lossamount paidamount "
    "claimcst importe monto montos "
    "costo coste perdida perdidas pagado pago pagos incurrido ocurrido reclamado reserva cuantia "
    "indemnizacion betrag schadenbetrag schadenhohe schadenaufwand aufwand montant cout importo "
    "settlement indenizado indenizacao"
)
CLAIM_ID = re.compile(
    r"^(?:claim ?(?:id|no|nr|num|number|ref|reference)|(?:no|num|numero|id) (?:de )?siniestro)$"
)
CURRENCY = words("currency ccy curr moneda divisa wahrung devise")
# What a life table may show beside its probabilities of death.
LIFE_TABLE_MEASURES = words("lx dx px ex mx ax tx mu survival survivors expectancy improvement")
IDENTIFIER = words(
    "id ids no nr num number numero ref reference code codigo clave key folio index row unnamed "
    "isin cusip name nombre description descripcion comment comments note notes nota notas"
)

# Whole headings that mean one thing in every table, by the name of their field.
SYNONYMS = {
    name: tuple(others.split(", "))
    for name, others in {
        "age": "ages, x, edad, edades, alter, attained age",
        "sex": "gender, sexo, género",
        "amount": "amounts, importe, monto",
        "count": "policies, number of policies, pólizas, número de pólizas",
        "currency": "ccy, moneda, divisa",
        "date": "fecha",
        "year": "año, anio",
        "tenor": "tenors, term, maturity, plazo, vencimiento",
        "term": "plazo",
        "maturity": "term, maturity date, vencimiento, plazo, fecha de vencimiento",
        "nominal": "par, par value, face, face value, notional, principal, valor nominal",
        "coupon": "coupon rate, cupón, tasa cupón",
        "rating": "ratings, credit rating, calificación",
        "spread": "spreads, diferencial, sobretasa",
        "premium": "prima",
        "expense": "expenses, gasto, gastos",
        "risk": "riesgo",
        "parent": "padre",
        "capital": "capitals, scr, ec, rec, rcs, charge, amount, importe, monto, requerimiento",
        "name": "nombre",
        "value": "valor",
        "scenario": "scenario id, escenario",
    }.items()
}

_SUMMARY_WORDS = (
    "(?:sub-? ?)?total(?:s|es)?|suma?|summe|gesamt|average|avg|mean|promedio|media|mediana?"
    "|min(?:imum|imo)?|max(?:imum|imo)?|count|std(?:ev)?|standard deviation|observations"
    "|records|rows|registros|percentile?s?|quantiles?|cuantil|variance|varianza|desviacion"
)
_SUMMARY = re.compile(rf"\b(?:{_SUMMARY_WORDS})\b")
_SUMMARY_ALONE = re.compile(rf"\W*(?:grand? |overall )?(?:{_SUMMARY_WORDS})(?: general)?\W*")
# Found in the bare letters of any text that `mentions_summary` accepts as a total or an average.
SUMMARY_STEMS = ("total", "sum", "gesamt", "average", "mean", "promedio")
_NOTE = re.compile(
    r"[#*(\[©`]|(?:sources?|fuentes?|quelle|notes?|notas?|generated|generado|exported|printed"
    r"|prepared|created|downloaded|confidential|copyright|end|fin|page|pagina)\b|[^:]{2,40}:(?: |$)"
)


def mentions_summary(cell: Cell) -> bool:
    return isinstance(cell, str) and _SUMMARY.search(folded(cell)) is not None


def is_summary(cell: Cell) -> bool:
    """Whether `cell` says "Total" or the like and nothing more, unlike "Total loss"."""
    return isinstance(cell, str) and _SUMMARY_ALONE.fullmatch(folded(cell)) is not None


def non_rate_words(labels: list[str]) -> set[str]:
    return set(NOT_A_RATE.findall(" ".join(words_of(" ".join(labels)))))


def is_note(cell: Cell) -> bool:
    return isinstance(cell, str) and _NOTE.match(folded(cell)) is not None
