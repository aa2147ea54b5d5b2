"""One source as the rules see it, and the symbols by which a formula reads it."""

import math
from typing import Any, Literal, NamedTuple

from ...expressions import Formula, Given, Symbols
from ...quantities import MeasuredUnit
from ...units import worth

Population = Literal["general", "occupational"]
BodyPart = Literal["head-body", "extremity", "implant"]
Service = Literal["cellular", "unlicensed", "unlicensed-access-point", "licensed", "wireless-charger"]
DECIDING_SERVICES = ("licensed", "wireless-charger")
"""Those that can change a verdict, and that an exhibit therefore shows."""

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
    duty_fraction: float = 1.0
    """Already in the powers."""
    service: Service | None = None

    def scaled(self, factor: float) -> "Exposure":
        """With its power, and so all that it radiates, multiplied."""
        power_mw, eirp_mw = self.power_mw, self.eirp_mw
        return self._replace(power_mw=power_mw and power_mw * factor, eirp_mw=eirp_mw and eirp_mw * factor)

    def at_duty(self, duty_fraction: float) -> "Exposure":
        return self.scaled(duty_fraction / self.duty_fraction)._replace(duty_fraction=duty_fraction)

    def under(self, **conditions: Any) -> "Exposure":
        return self._replace(conditions=self.conditions._replace(**conditions))

    @property
    def is_sar(self) -> bool:
        return self.measured is not None and self.measured[1] == "W/kg"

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
    def close(self) -> bool:
        """Whether it is on or in the body, whatever distance an implant states."""
        return self.portable or self.conditions.body_part == "implant"

    @property
    def assumes_gain(self) -> bool:
        """Whether this is a radiated power with no gain, so that P was found by taking 0 dBi."""
        return self.eirp_mw is not None and self.gain_dbi is None

    @property
    def lacks_gain(self) -> bool:
        """Whether EIRP or P is unknown for want of it. An implant's antenna loses too much to assume one."""
        if self.eirp_mw is None:
            return self.power_mw is not None
        return self.gain_dbi is None and self.conditions.body_part == "implant"


CONDITIONS = (
    Given("k", "source.conditions.reflection"),
    Given("extremity", "source.conditions.body_part == 'extremity'"),
    Given("implant", "source.conditions.body_part == 'implant'"),
    Given("occupational", "source.conditions.population == 'occupational'"),
    Given("interpolate", "source.conditions.interpolate_distance"),
    Given("is_sar", "source.is_sar"),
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
    Given("duty", "source.duty_fraction"),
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
