"""Every unit: what it measures, what it is worth, and how people write it."""

import math
from decimal import Decimal
from typing import NamedTuple

DIPOLE_GAIN_DBI = 2.15


class Unit(NamedTuple):
    """Its worth is in mW, MHz, cm, V/m, W/m2 or W/kg, or as a plain ratio."""

    dimension: str
    worth: str
    """What 1 of it is. For a unit in decibels, the level in dB that 0 of it is."""
    typed: str
    """Its spellings in a device file, in small letters."""
    printed: str = ""
    """A pattern for it in other people's documents, where that is more than its name."""


# Within a dimension, the order is that in which units are offered.
UNITS = {
    "MHz": Unit("frequency", "1", "mhz"),
    "GHz": Unit("frequency", "1e3", "ghz"),
    "kHz": Unit("frequency", "1e-3", "khz"),
    "Hz": Unit("frequency", "1e-6", "hz"),
    "mW/cm2": Unit(
        "density", "10", "mw/cm2", r"mw ?(?:/|per) ?(?:cm(?: ?\^? ?2)?|sq\.? ?cm)|mw[ ._]?cm ?\^?-?2"
    ),
    "W/m2": Unit("density", "1", "w/m2", r"w ?/ ?m(?: ?\^? ?2)?|w[ ._]?m ?\^?-?2"),
    "W/kg": Unit("sar", "1", "w/kg mw/g", r"w ?/ ?kg|mw ?/ ?g"),
    "dBµV/m": Unit("field", "-120", "dbuv/m", r"db ?\(u ?v ?/ ?m\)|db ?\(?u ?v ?/ ?m"),
    "V/m": Unit("field", "1", "v/m", r"v ?/ ?m"),
    "mV/m": Unit("field", "1e-3", "mv/m", r"mv ?/ ?m"),
    "µV/m": Unit("field", "1e-6", "uv/m", r"uv ?/ ?m"),
    "dBm": Unit("power", "0", "dbm dbmw", r"dbmw?|db\(mw\)"),
    # No product radiates megawatts, so a heading in capitals means milliwatts too.
    "mW": Unit("power", "1", "mw", r"mw|milli-?watts?"),
    "W": Unit("power", "1e3", "w watt watts", r"watts?|w"),
    "dBW": Unit("power", "30", "dbw"),
    "µW": Unit("power", "1e-3", "uw", "uw"),
    "nW": Unit("power", "1e-6", "nw"),
    "kW": Unit("power", "1e6", "kw"),
    "dBi": Unit("gain", "0", "dbi", "dbic?"),
    "dBd": Unit("gain", str(DIPOLE_GAIN_DBI), "dbd"),
    "numeric": Unit("gain", "1", "x numeric linear", r"numeric(?:al)?|lin[ea]{1,2}ra?|num\.?|lin\.?|x"),
    "dB": Unit("level", "0", "db"),
    "cm": Unit("distance", "1", "cm", r"cm|centimet(?:er|re)s?"),
    "mm": Unit("distance", "0.1", "mm", r"mm|millimet(?:er|re)s?"),
    "m": Unit("distance", "100", "m", r"met(?:er|re)s?|m"),
    "in": Unit("distance", "2.54", 'in inch inches "', r"inch(?:es)?|in"),
    "ft": Unit("distance", "30.48", "ft foot feet", r"f(?:ee|oo)?t"),
    "km": Unit("distance", "1e5", "km"),
    "%": Unit("share", "0.01", "%", r"%|percent|pct"),
    "fraction": Unit("share", "1", ""),
}


def in_decibels(unit: str) -> bool:
    return unit.startswith("dB")


def db_per_decade(unit: str) -> int:
    return 20 if UNITS[unit].dimension == "field" else 10


def level_db(number: Decimal, unit: str) -> float:
    """A figure in decibels, as a level over the unit of its dimension."""
    return float(number + Decimal(UNITS[unit].worth))


def linear(number: Decimal, unit: str) -> float:
    """Decimal keeps 0.2 m at exactly 20 cm, where the rules change."""
    if not in_decibels(unit):
        return float(number * Decimal(UNITS[unit].worth))
    # The clamp only prevents overflow: what it touches is far outside every quantity's range.
    decades = (float(number) + float(UNITS[unit].worth)) / db_per_decade(unit)
    return math.pow(10, max(-300, min(300, decades)))


def worth(unit: str) -> float:
    """What 1 of a linear unit is, or 0 of one in decibels."""
    return linear(Decimal(not in_decibels(unit)), unit)
