"""The words that head and title triangles, in lower case and with no accents."""

from xlec.intake.files.grid import Cell
from xlec.intake.tables.vocabulary import has_word, words

ORIGIN = words(
    "origin origins accident occurrence underwriting uw ay uy uwy cohort origen ocurrencia "
    "accidente suscripcion survenance anfalljahr"
)
UNDERWRITING = words("underwriting uw uy uwy suscripcion")
AGE = words("development dev dy lag age ages delay maturity desarrollo edad retraso demora")
CALENDAR = words("calendar cy valuation evaluation calendario valuacion valoracion")
LINE = words("line lob segment class branch product portfolio ramo linea segmento negocio cartera")
COMPANY = words("company grcode grname insurer entity compania aseguradora entidad")
PREMIUM = words("premium premiums prem prima primas")
PAID = words("paid payment payments pagado pagados pagadas pago pagos")
INCURRED = words("incurred incur reported incurrido incurridos ocurrido ocurridos")
NO_COST = words(
    "count counts number numero outstanding case reserve reserves reserva reservas ibnr bulk "
    "factor factors factores ratio ratios link provision provisions rbns"
)
CUMULATIVE = words("cumulative cum cumul cumulated accumulated acumulado acumulados acumuladas")
INCREMENTAL = words("incremental incrementals increment increments incr incrementales")
_MONTHS = {
    1: words("month months monthly mth mths mo m mes meses mensual"),
    3: words("quarter quarters quarterly qtr q trimestre trimestres trimestral"),
    6: words("semester semesters semestre semestres semestral half"),
    12: words("year years yearly annual yr yrs y ay dy ano anos anio anual"),
}


def months_in(heading: Cell) -> int | None:
    """The length of the one period that a heading names."""
    named = [months for months, names in _MONTHS.items() if has_word(heading, names)]
    return named[0] if len(named) == 1 else None
