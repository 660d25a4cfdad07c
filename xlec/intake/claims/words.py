"""The headings of a claims listing, as claims systems shorten them. Lower case, no accents."""

import re

from xlec.intake.tables import vocabulary
from xlec.intake.tables.vocabulary import words

MAYBE_AMOUNT = words(
    "claim claims total value size gross net charges settlement valor siniestro siniestros "
    "reclamacion bruto neto schaden sinistre"
)
NOT_AN_AMOUNT = vocabulary.ANY_DATE | words(
    "id ids idpol no nr num number numero nb ref reference code codigo clave key folio index row "
    "count policy poliza age edad zip postcode postal phone premium prima deductible deducible "
    "excess limit limite insured asegurada exposure exposicion ratio rate share pct percent type "
    "tipo cause causa description descripcion status estado days dias lag delay flag unnamed "
    "coverage cover loan vat tax iva cumulative acumulado segurado"
)
# Parts of a heading that qualify an amount, although their words would rule it out.
QUALIFIER = re.compile(
    r"\b(?:to date|a la fecha|(?:as at|as of|net of|gross of|after|before|per"
    r"|incl|including|excl|excluding|con|sin) .*)"
)
ONLY_A_PART = words("reserve reserves outstanding reserva")
A_WHOLE = words("total gross net bruto neto settlement")
NUMBER_OF_CLAIMS = re.compile(
    r"^(?:(?:number|no|num|numero|nb) (?:of |de )?(?:claims|losses|siniestros)|(?:claims? )?count"
    r"|frequency|frecuencia|weight)$"
)
DEBIT_AND_CREDIT = ({"dr", "cr"}, {"debit", "credit"}, {"cargo", "abono"})
SCALE = words("thousand thousands million millions miles millones mio tsd")

_LOSS_DATE = words("dol doa lossdate lossdt dateofloss accdate accidentdate fecocu fecsin focu")
DATE = vocabulary.DATE | _LOSS_DATE | words("fch fech")
YEAR = vocabulary.YEAR | words("y fy accyear accidentyear lossyear origin origen exercice")
PERIOD = DATE | YEAR | vocabulary.ANY_DATE | words("ym yyyymm yyyymmdd aaaamm aniomes anomes")
# Words for a date that as often head something else.
LOOSE_DATE = words("time tiempo data dato origin origen y")

OF_THE_LOSS = _LOSS_DATE | words(
    "loss accident occurrence occurred incident event ay ocurrencia ocurrido siniestro "
    "accidente schadendatum schadentag survenance "
    "ocu ocur ocurr occ occur acc accyear accidentyear lossyear stro sinistro sinistre "
    "ocorrencia evento origin origen schadenjahr anfalljahr"
)
AFTER_THE_LOSS = words(
    "report reported reporting rep rpt notified notification notice advised paid payment pay pmt "
    "settled settlement close closed closing reopened transaction booking booked entry entered "
    "reporte aviso denuncia declaracion notificacion pago pag cierre liquidacion registro contable "
    "meldedatum zahlung declaration reglement opened apertura received created valuation "
    "evaluation valuacion corte extract updated"
)
OF_THE_POLICY = words(
    "policy poliza start inicio effective renewal inception expiry expiration vigencia"
)
OF_NO_CLAIM = words(
    "modelo vehicle vehiculo construction manufacture licence license development dev desarrollo "
    "lag delay birth dob nacimiento model built"
)
AN_ID = words("id ids idpol no nr num number numero nb ref reference key folio index row item")
