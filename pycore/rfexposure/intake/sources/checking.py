"""The document's own arithmetic as the check of a reading: which printed results come out under it."""

import math
from collections.abc import Iterator
from typing import Any

from ... import quantities
from ...device import Source
from ...expressions import Values
from ...power import Power, source_power
from ...quantities import from_db
from ...rules import provisions_with
from ...rules.base import Exposure
from ...rules.base.field import far_field
from ...units import DIPOLE_GAIN_DBI
from ..figures.amounts import amount, comes_to, to_linear
from ..meanings.model import Entry, Row
from ..units import DIMENSION_OF
from .declaring import Declared

_GROUND_REFLECTIONS = (1, 2.56)
_STAND_INS = {"name": "row", "frequency": "1 GHz"}


def power_of(source: dict[str, Any]) -> Power | None:
    """None where a figure is missing or out of range."""
    try:
        return source_power(Source.model_validate(source | _STAND_INS))
    except ValueError:
        return None


def _exclusion_values(power_mw: float, distance_cm: float, row: Row) -> Iterator[float]:
    for _, provision in provisions_with("exclusion_value"):
        for at_mhz in (mhz for one in row.entries["frequency"] if (mhz := amount(one.figure)) > 0):
            for mw in (power_mw, round(power_mw)):
                values = Values(
                    provision.symbols, source=Exposure(at_mhz, at_mhz, distance_cm, power_mw=mw), f=at_mhz
                )
                yield values.of(provision.figures["exclusion_value"])


def _values(dimension: str, power: Power, distance_cm: float | None, row: Row) -> list[float]:
    """What a value of this dimension may be."""
    eirp_mw = power.eirp_mw
    if dimension == "power":
        radiated = [eirp_mw, eirp_mw / from_db(DIPOLE_GAIN_DBI)] if eirp_mw else []
        # The power alone says nothing of the gain, so it counts only where it is the greater.
        return [*radiated, *([power.power_mw] if not radiated or power.power_mw > radiated[1] else [])]
    if distance_cm is None:
        return []
    fields = (
        [far_field(eirp_mw * k, distance_cm) for k in _GROUND_REFLECTIONS] if eirp_mw and distance_cm else []
    )
    densities = [density for density, _ in fields]
    if dimension:
        return {"density": densities, "field": [strength for _, strength in fields]}.get(dimension, [])
    in_mw_cm2 = (one / to_linear(1, "mW/cm2") for one in densities)
    return [*_exclusion_values(power.power_mw, distance_cm, row), *in_mw_cm2, *densities]


def _agreeing(row: Row, declared: Declared, power: Power) -> Iterator[Entry]:
    entries, stated = row.entries, declared.source.get("distance")
    distance_cm = quantities.distance_cm(stated) if stated else None
    for entry in entries["value"]:
        at_cm = quantities.distance_cm(entry.column.at) if entry.column.at else distance_cm
        if any(
            comes_to(entry.figure, one)
            for one in _values(DIMENSION_OF.get(entry.figure.unit, ""), power, at_cm, row)
        ):
            yield entry
    for limit in (one for one in entries["limit"][:2] if amount(one.figure) > 0):
        dimension = DIMENSION_OF.get(limit.figure.unit, "")
        ratios = [one / amount(limit.figure) for one in _values(dimension, power, distance_cm, row)]
        ratios += [one**2 for one in ratios] if dimension == "field" else []
        yield from (one for one in entries["ratio"] if any(comes_to(one.figure, ratio) for ratio in ratios))
        if dimension == "density" and power.eirp_mw:
            safe_cm = math.sqrt(far_field(power.eirp_mw, 1)[0] / amount(limit.figure))
            yield from (one for one in entries["safe_distance"] if comes_to(one.figure, safe_cm))
    derived = [
        one
        for one in entries.having("eirp", "erp")
        if one not in declared.used and one.column.meaning not in declared.source
    ]
    for entry in derived if power.eirp_mw else ():
        eirp_mw = (power.eirp_mw or 0) / (from_db(DIPOLE_GAIN_DBI) if entry.column.meaning == "erp" else 1)
        if comes_to(entry.figure, eirp_mw) or (
            entries["duty_cycle"]
            and "average" not in entry.column.tags
            and entries["duty_cycle"][0].line is entry.line
            and comes_to(entry.figure, eirp_mw / power.duty_fraction)
        ):
            yield entry


def agreeing(row: Row, declared: Declared) -> tuple[Entry, ...]:
    if not row.entries.having("value", "ratio", "safe_distance", "eirp", "erp") or not (
        power := power_of(declared.source)
    ):
        return ()
    try:
        return tuple(dict.fromkeys(_agreeing(row, declared, power)))
    except (ArithmeticError, ValueError):
        return ()


def can_check(row: Row) -> bool:
    """Whether a row prints anything that could confirm a reading."""
    return bool(row.entries.having("value", "ratio", "safe_distance"))
