"""Finding units in headings and cells. What a unit is worth is for `rfexposure.units` to say."""

import re
from functools import lru_cache

from ..units import UNITS

# Kilometres in a document are a radio's range, never a separation.
DIMENSION_OF = {name: unit.dimension for name, unit in UNITS.items() if name != "km"}
DIMENSIONS = {
    dimension: tuple(name for name, own in DIMENSION_OF.items() if own == dimension)
    for dimension in DIMENSION_OF.values()
}

_SPELLINGS = {name: UNITS[name].printed or name.lower() for name in DIMENSION_OF if UNITS[name].typed}
_PATTERNS = {unit: re.compile(spelling, re.IGNORECASE) for unit, spelling in _SPELLINGS.items()}

UNIT = rf"(?<![a-z])(?:{'|'.join(_SPELLINGS.values())})(?![a-z])"
"""A pattern, with no groups, for any unit in tidied text. It needs `re.IGNORECASE`."""


@lru_cache(maxsize=1024)
def unit_named(spelling: str) -> str:
    """The usual spelling of a unit; empty if the text is none."""
    return next((unit for unit, pattern in _PATTERNS.items() if pattern.fullmatch(spelling)), "")
