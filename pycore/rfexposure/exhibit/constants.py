"""Constants that the rules keep inside their functions, read back out so that there is no second copy."""

from ..power import field_eirp_mw
from ..rules import fcc, fcc_v06

ERP20_MW_PER_GHZ = fcc.erp_20cm_mw(1000)
ERP20_TOP_MW = fcc.erp_20cm_mw(fcc.PTH_KNEE_MHZ)
PTH_REFERENCE_MW = round(ERP20_MW_PER_GHZ / 10 ** fcc.pth_exponent(1000), 9)

V06_SLOPE_DIVISOR_MHZ = fcc_v06.KNEE_MHZ / fcc_v06.far_threshold_mw(0, fcc_v06.KNEE_MHZ, fcc_v06.NEAR_MM + 1)
V06_TOP_SLOPE_MW_PER_MM = fcc_v06.far_threshold_mw(0, fcc_v06.KNEE_MHZ + 1, fcc_v06.NEAR_MM + 1)

FIELD_DIVISOR_OHM = round(1000 / field_eirp_mw(1, 100), 9)
