"""Each method's value, limit and range as formulas. Every constant comes from the rules."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ...figures import plain, show
from ...rules import eu, fcc, ised, ised_sar
from ...rules.base import (
    EIRP,
    ERP,
    MOBILE_FROM_CM,
    POWER,
    POWER_OR_EIRP,
    POWER_OR_ERP,
    Exposure,
    Method,
    Outcome,
    near_field_cm,
)
from ...rules.field import W_M2_PER_UNIT, FieldLimits
from ...rules.tables import Law, LimitTable
from . import formula as f
from .formula import Expr
from .inputs import Inputs
from .thresholds import Threshold, Thresholds

APPLIES = "yes"
SUM_WEIGHTS = {"ised-sar-exemption": ised_sar.SUM_WEIGHT, "ised-ipd-exemption": ised.IPD_SUM_WEIGHT}

# Both issues of RSS-102 have the same levels; the clause only labels their tables.
_ISED_FIELD, _ISED_EIRP = ised.field_limits(""), ised.eirp_thresholds("")
_FIELD_LIMITS: Mapping[str, FieldLimits] = {
    "fcc": fcc.MPE_LIMITS,
    "fcc-v06": fcc.MPE_LIMITS,
    "ised-5": _ISED_FIELD,
    "ised-6": _ISED_FIELD,
    "eu": eu.FIELD_LIMITS,
}


class Held(NamedTuple):
    """A source and the method that the workbook holds for it."""

    name: str
    rules: str
    method: Method
    exposure: Exposure
    inputs: Inputs

    def in_range(self) -> Outcome:
        """The outcome at a distance that the method covers: a reason left in it is one no input removes."""
        scope = self.method.scope
        edge_cm = near_field_cm(self.exposure.low_mhz) if scope.far_field_only else 0
        return self.method.judge(self.exposure._replace(distance_cm=max(scope.from_cm, edge_cm, 1)))


def _law(law: Law, at_mhz: Expr) -> Expr:
    if not law.exponent:
        return f.of(law.coefficient) / law.divisor
    power = at_mhz ** abs(law.exponent)
    return (law.coefficient * power if law.exponent > 0 else law.coefficient / power) / law.divisor


def value(held: Held, distance_cm: Expr) -> Expr:
    """What the method compares, in the unit of its result."""
    inputs, unit = held.inputs, held.in_range().unit or ""
    if inputs.measured:
        return inputs.measured / W_M2_PER_UNIT.get(unit, 1)
    cells = {
        POWER: [inputs.power_mw],
        EIRP: [inputs.eirp_mw],
        ERP: [inputs.erp_mw],
        POWER_OR_ERP: [inputs.power_mw, inputs.erp_mw],
        POWER_OR_EIRP: [inputs.power_mw, inputs.eirp_mw],
    }
    compared_mw = f.greatest(*filter(None, cells[held.method.compares]))
    if not held.method.calculated_field:
        return compared_mw
    density_mw_cm2 = held.exposure.conditions.reflection * compared_mw / (4 * f.PI * distance_cm**2)
    return f.when(distance_cm > 0, density_mw_cm2 * (W_M2_PER_UNIT["mW/cm2"] / W_M2_PER_UNIT[unit]))


def searched_threshold(
    held: Held, thresholds: Thresholds, distance_cm: Expr, compared: Expr
) -> Threshold | None:
    """None for a method whose worst frequency is the same at every distance."""
    match held.method.id:
        case "fcc-sar-exemption":
            return thresholds.pth(held.name, held.exposure, distance_cm)
        case "fcc-v06-exclusion":
            return thresholds.exclusion(held.name, held.exposure, distance_cm, compared)
        case "ised-sar-exemption":
            return thresholds.sar_table(held.name, held.exposure, distance_cm)
    return None


def limit_at(held: Held, at_mhz: Expr, distance_cm: Expr) -> Expr | float:
    """The limit at the worst frequency, which is held."""

    def read(table: LimitTable) -> Expr:
        return _law(table.worst(held.exposure).law, at_mhz)

    outcome = held.in_range()
    if held.method.id == "fcc-erp-exemption":
        threshold_mw = 1000 * read(fcc.ERP_THRESHOLDS) * (distance_cm / 100) ** 2
        return f.when(f.is_number(distance_cm), f.when(distance_cm > 0, threshold_mw))
    if held.method.id == "ised-eirp-exemption":
        return 1000 * read(_ISED_EIRP)
    if outcome.unit in W_M2_PER_UNIT:
        return read(_FIELD_LIMITS[held.rules].tables[held.exposure.conditions.population])
    if held.method.id in ("fcc-1mw", "ised-ipd-exemption", "eu-low-power", "evaluated") and outcome.limit:
        return outcome.limit
    # Taking an unknown method's limit for a constant could leave a false pass standing.
    raise NotImplementedError(f"the workbook has no formula for {held.method.id}")


def range_faults(held: Held, distance_cm: Expr) -> list[tuple[Expr, str]]:
    """Each way in which the distance can leave the method's range, and what to say then."""
    scope, faults = held.method.scope, []
    if scope.from_cm:
        faults.append((distance_cm < scope.from_cm, f"no: only from {plain(scope.from_cm)} cm"))
    if scope.up_to_cm < math.inf:
        faults.append((distance_cm > scope.up_to_cm, f"no: only up to {plain(scope.up_to_cm)} cm"))
    if scope.portable_only:
        faults.append((distance_cm >= MOBILE_FROM_CM, f"no: only closer than {plain(MOBILE_FROM_CM)} cm"))
    if scope.far_field_only:
        edge_cm = near_field_cm(held.exposure.low_mhz)
        faults.append((distance_cm < edge_cm, f"no: only from λ/2π, {show(edge_cm)} cm"))
    if held.exposure.measured:
        at_cm = held.exposure.distance_cm
        faults.append((distance_cm < at_cm, f"no: measured at {plain(at_cm)} cm, not closer"))
    return faults
