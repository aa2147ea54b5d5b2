"""One source as the rules see it, and the symbols by which a formula reads it."""

import math
from typing import Literal, NamedTuple

from ...expressions import Formula, Given, Symbols
from ...quantities import MeasuredUnit
from ...units import worth

Population = Literal["general", "occupational"]
BodyPart = Literal["head-body", "extremity", "implant"]

MOBILE_FROM_CM = 20.0
"""From here up a source is mobile or fixed; closer, it is portable."""

_DIPOLE_GAIN = worth("dBd")
_LIGHT_CM_MHZ = 29_979.2458


class Conditions(NamedTuple):
    """What holds for every source of a device."""

    population: Population = "general"
    body_part: BodyPart = "head-body"
    reflection: float = 1.0
    interpolate_distance: bool = False


class Exposure(NamedTuple):
    """One source as the rules see it. Powers are time-averaged and include the tolerance."""

    low_mhz: float
    high_mhz: float
    distance_cm: float
    conditions: Conditions = Conditions()
    power_mw: float | None = None
    eirp_mw: float | None = None
    gain_dbi: float | None = None
    """As declared. None beside an EIRP means that P was found by taking 0 dBi."""
    measured: tuple[float, MeasuredUnit] | None = None

    @property
    def erp_mw(self) -> float | None:
        return None if self.eirp_mw is None else self.eirp_mw / _DIPOLE_GAIN

    @property
    def near_field_cm(self) -> float:
        """λ/2π at the band's lowest frequency: the edge of the reactive near field."""
        return _LIGHT_CM_MHZ / self.low_mhz / (2 * math.pi)

    @property
    def portable(self) -> bool:
        return self.distance_cm < MOBILE_FROM_CM

    @property
    def lacks_gain(self) -> bool:
        """Whether this is a conducted power with no gain, so that what it radiates is unknown."""
        return self.power_mw is not None and self.eirp_mw is None


CONDITIONS = (
    Given("k", "source.conditions.reflection"),
    Given("extremity", "source.conditions.body_part == 'extremity'"),
    Given("implant", "source.conditions.body_part == 'implant'"),
    Given("occupational", "source.conditions.population == 'occupational'"),
    Given("interpolate", "source.conditions.interpolate_distance"),
    Given("is_sar", "source.measured is not None and source.measured[1] == 'W/kg'"),
)
SYMBOLS = Symbols(
    "source, f",
    *CONDITIONS,
    Given("f", "f", "MHz"),
    Given("f_low", "source.low_mhz", "MHz"),
    Given("f_high", "source.high_mhz", "MHz"),
    Given("d", "source.distance_cm", "cm"),
    Given("edge", "source.near_field_cm", "cm"),
    Given("P", "source.power_mw", "mW"),
    Given("EIRP", "source.eirp_mw", "mW"),
    Given("ERP", "source.erp_mw", "mW"),
    Given("G", "source.gain_dbi or 0.0", "dBi"),
    Given("measured", "source.measured[0]"),
    Formula("f_GHz = f / 1000", "GHz"),
    Formula("d_mm = d·10", "mm", shown="d"),
    Formula("R = d", "cm"),
    Formula("R_m = d / 100", "m", shown="R"),
    Formula("EIRP_W = EIRP / 1000", "W", shown="EIRP"),
)
"""`f` is the frequency being tried, within the band. `measured` is in W/kg or W/m²."""

POWER = Formula("value = P", "mW", inline=True)
EIRP = Formula("value = EIRP", "mW", inline=True)
ERP = Formula("value = ERP", "mW", inline=True)
POWER_OR_ERP = Formula("value = max(P, ERP)", "mW", "Power compared", inline=True)
POWER_OR_EIRP = Formula("value = max(P, EIRP)", "mW", "Power compared", inline=True)
MEASURED = Formula("value = measured", shown="measured SAR or power density", inline=True)
