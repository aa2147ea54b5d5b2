"""Finding units in headings and cells. What a unit is worth is for `quantities` to say."""

import re
from functools import lru_cache

DIMENSIONS: dict[str, tuple[str, ...]] = {
    "frequency": ("MHz", "GHz", "kHz", "Hz"),
    "power": ("dBm", "mW", "W", "dBW", "µW", "nW", "kW"),
    "gain": ("dBi", "dBd", "numeric"),
    "level": ("dB",),
    "distance": ("cm", "mm", "m", "in", "ft"),
    "field": ("dBµV/m", "V/m", "mV/m", "µV/m"),
    "density": ("mW/cm2", "W/m2"),
    "sar": ("W/kg",),
    "share": ("%", "fraction"),
}
DIMENSION_OF = {unit: dimension for dimension, units in DIMENSIONS.items() for unit in units}

_SPELLINGS = {
    "mW/cm2": r"mw ?(?:/|per) ?(?:cm(?: ?\^? ?2)?|sq\.? ?cm)|mw[ ._]?cm ?\^?-?2",
    "W/m2": r"w ?/ ?m(?: ?\^? ?2)?|w[ ._]?m ?\^?-?2",
    "W/kg": r"w ?/ ?kg|mw ?/ ?g",
    "dBµV/m": r"db ?\(u ?v ?/ ?m\)|db ?\(?u ?v ?/ ?m",
    "mV/m": r"mv ?/ ?m",
    "µV/m": r"uv ?/ ?m",
    "V/m": r"v ?/ ?m",
    "dBm": r"dbmw?|db\(mw\)",
    # No product radiates megawatts, so a heading in capitals means milliwatts too.
    "mW": r"mw|milli-?watts?",
    "µW": r"uw",
    "W": r"watts?|w",
    "dBi": r"dbic?",
    "numeric": r"numeric(?:al)?|lin[ea]{1,2}ra?|num\.?|lin\.?|x",
    "cm": r"cm|centimet(?:er|re)s?",
    "mm": r"mm|millimet(?:er|re)s?",
    "m": r"met(?:er|re)s?|m",
    "in": r"inch(?:es)?|in",
    "ft": r"f(?:ee|oo)?t",
    "%": r"%|percent|pct",
} | {unit: unit.lower() for unit in ("MHz", "GHz", "kHz", "Hz", "dBW", "nW", "kW", "dBd", "dB")}
_PATTERNS = {unit: re.compile(spelling, re.IGNORECASE) for unit, spelling in _SPELLINGS.items()}

UNIT = rf"(?<![a-z])(?:{'|'.join(_SPELLINGS.values())})(?![a-z])"
"""A pattern, with no groups, for any unit in tidied text. It needs `re.IGNORECASE`."""


@lru_cache(maxsize=1024)
def unit_named(spelling: str) -> str:
    """The usual spelling of a unit; empty if the text is none."""
    return next((unit for unit, pattern in _PATTERNS.items() if pattern.fullmatch(spelling)), "")


def in_decibels(unit: str) -> bool:
    return unit.startswith("dB")
