"""The tables of the standard formula's non-life and health modules, from cells."""

from xlec.catalogue.arguments.records import exposures_kind
from xlec.core.regimes.health_catastrophe import AccidentBenefits, PandemicCosts
from xlec.core.regimes.man_made import ManMadeExposure
from xlec.core.regimes.natural_perils import PerilExposure
from xlec.core.regimes.segment_table import LineReserve, SegmentRow
from xlec.core.regimes.segments import OwnParameters
from xlec.intake import non_life

SEGMENTS = exposures_kind(non_life.SEGMENTS, SegmentRow, "reserve")
LINE_RESERVES = exposures_kind(non_life.LINE_RESERVES, LineReserve, "reserve")
OWN_PARAMETERS = exposures_kind(non_life.OWN_PARAMETERS, OwnParameters)
PERIL_EXPOSURES = exposures_kind(non_life.PERIL_EXPOSURES, PerilExposure)
MAN_MADE_EXPOSURES = exposures_kind(non_life.MAN_MADE_EXPOSURES, ManMadeExposure)
ACCIDENT_BENEFITS = exposures_kind(non_life.ACCIDENT_BENEFITS, AccidentBenefits)
BUILDINGS = exposures_kind(non_life.BUILDINGS, AccidentBenefits)
PANDEMIC_COSTS = exposures_kind(non_life.PANDEMIC_COSTS, PandemicCosts)
