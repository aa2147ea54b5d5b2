"""Text with a unit to a number in the unit that the function's name carries."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from .numerals import NUMBER, QuantityError, read_number, tidy
from .units import UNITS, in_decibels, level_db, linear

MAX_QUANTITY_CHARACTERS = 100

MeasuredUnit = Literal["W/kg", "W/m2"]


def from_db(decibels: float) -> float:
    """A power ratio from decibels."""
    return math.pow(10, decibels / 10)


def to_db(ratio: float) -> float:
    """Decibels from a power ratio."""
    return 10 * math.log10(ratio)


def _spellings(*dimensions: str) -> dict[str, str]:
    units = ((name, unit) for name, unit in UNITS.items() if unit.dimension in dimensions)
    return {spelling: name for name, unit in units for spelling in unit.typed.split()}


class _Kind(NamedTuple):
    noun: str
    example: str
    unit_list: str
    units: Mapping[str, str]
    least: float
    greatest: float
    span: str
    zero_allowed: bool = False


_POWER = _Kind(
    "a power", "8 dBm", "dBm, dBW, µW, mW, W or kW", _spellings("power"), 1e-18, 1e10, "−180 dBm to 10,000 kW"
)
_FREQUENCY = _Kind(
    "a frequency",
    "2402-2480 MHz",
    "kHz, MHz or GHz",
    _spellings("frequency"),
    1e-6,
    1e7,
    "1 Hz to 10,000 GHz",
)
_DISTANCE = _Kind(
    "a distance",
    "20 cm",
    "mm, cm, m, in or ft",
    _spellings("distance"),
    1e-4,
    1e7,
    "0.001 mm to 100 km",
    True,
)
_GAIN = _Kind(
    "an antenna gain", "2 dBi", "dBi, dBd or x (numeric)", _spellings("gain"), -100, 100, "−100 to 100 dBi"
)
_LEVEL = _Kind("a number of decibels", "1 dB", "dB", _spellings("level"), 0, 100, "0 to 100 dB", True)
_FIELD = _Kind(
    "a field strength",
    "94 dBµV/m",
    "dBµV/m, mV/m or V/m",
    _spellings("field"),
    1e-9,
    1e5,
    "−60 to 220 dBµV/m",
)
_DUTY = _Kind("a duty cycle", "25 %", "%", _spellings("share"), 1e-12, 1, "above 0 and at most 100 %")
_MEASURED = _Kind(
    "a measured SAR or power density",
    "0.8 W/kg",
    "W/kg, mW/cm2 or W/m2",
    _spellings("sar", "density"),
    1e-15,
    1e6,
    "up to 1,000,000 W/kg or W/m2",
    zero_allowed=True,
)
_KINDS = (_POWER, _FREQUENCY, _DISTANCE, _GAIN, _LEVEL, _FIELD, _DUTY, _MEASURED)

MAX_DISTANCE_CM = _DISTANCE.greatest
GAIN_RANGE_DBI = (_GAIN.least, _GAIN.greatest)
POWER_RANGE_MW = (_POWER.least, _POWER.greatest)

_RANGE_MARK = re.compile(r" ?(?:-{1,2}|~|(?<![a-z])to(?![a-z])) ?", re.IGNORECASE)
_TWO_FREQUENCIES = re.compile(r"[0-9]{3},[1-9][0-9]{3}|[0-9]{4},[1-9][0-9]{2}")
_RANGE_LOW_UNIT = re.compile(r" ?([kmg]?hz)?", re.IGNORECASE)

# An edit on the page reads the whole device again; all but one quantity are then already known.
_remembered = lru_cache(maxsize=512)


def _tidied(text: str, kind: _Kind) -> str:
    if len(text) > MAX_QUANTITY_CHARACTERS:
        raise QuantityError(f"it is longer than {MAX_QUANTITY_CHARACTERS} characters")
    tidied = tidy(text)
    if not tidied:
        raise QuantityError(f"give {kind.noun}, such as {kind.example}")
    return tidied


def _split(text: str, kind: _Kind) -> tuple[Decimal, str]:
    match = NUMBER.match(text)
    if not match:
        raise QuantityError(f"it must start with a finite number, as in {kind.example}")
    return read_number(match), text[match.end() :].strip()


def _unit_key(unit: str) -> str:
    return re.sub(r"[ ^()]", "", unit).lower().removesuffix(".")


def _unit_fault(unit: str, kind: _Kind) -> str:
    key = _unit_key(unit)
    if not key:
        return f"the unit is missing; add {kind.unit_list}"
    if kind is _GAIN and key == "db":
        return "dB is ambiguous for a gain; write dBi or dBd (dBi = dBd + 2.15)"
    if kind is _POWER and ("±" in key or "+/-" in key):
        return "give the power alone here, and the ± part as the tolerance"
    if kind is _FIELD and ("@" in key or "at" in key):
        return "give the field strength alone here, and the distance as measured_at"
    for other in _KINDS:
        if key in other.units:
            return f"{unit} is a unit of {other.noun}, and this is {kind.noun}; use {kind.unit_list}"
    shown = "".join(char if char.isprintable() else " " for char in unit)
    return f"“{shown}” is not a unit of {kind.noun}; use {kind.unit_list}"


def _decibels(number: Decimal, unit: str) -> float:
    if in_decibels(unit):
        return level_db(number, unit)
    if float(number) <= 0:
        raise QuantityError("a numeric gain must be above zero; for decibels write dBi")
    return to_db(float(number))


def _convert(number: Decimal, unit: str, kind: _Kind) -> float:
    key = _unit_key(unit)
    if key not in kind.units:
        raise QuantityError(_unit_fault(unit, kind))
    if key == "mw" and "M" in unit:
        raise QuantityError(f"{unit} is ambiguous: write mW for milliwatts, or give megawatts in kW")
    value = (_decibels if kind is _GAIN or kind is _LEVEL else linear)(number, kind.units[key])
    if kind.least >= 0 and value <= 0:
        if kind.zero_allowed and number == 0:
            return 0.0
        floor = "cannot be negative" if kind.zero_allowed else "must be above zero"
        if number <= 0:
            raise QuantityError(f"{kind.noun} in {unit} {floor}")
    if not kind.least <= value <= kind.greatest:
        raise QuantityError(f"it is outside the range of {kind.noun} ({kind.span})")
    return value


def _read(text: str, kind: _Kind) -> float:
    return _convert(*_split(_tidied(text, kind), kind), kind)


def as_written(text: str) -> tuple[Decimal, str]:
    """The number and the unit's name of a power, gain, field strength or distance that can be read."""
    number, unit = _split(tidy(text), _POWER)
    return number, _spellings("power", "gain", "field", "distance")[_unit_key(unit)]


@_remembered
def power_mw(text: str) -> float:
    """`8 dBm`, `6,3 mW`."""
    return _read(text, _POWER)


@_remembered
def distance_cm(text: str) -> float:
    """`20cm`, `0.2 m`; zero is contact."""
    return _read(text, _DISTANCE)


def measuring_distance_cm(text: str) -> float:
    """A distance at which a field was measured, which cannot be contact."""
    if (distance := distance_cm(text)) == 0:
        raise QuantityError("a measuring distance must be above zero")
    return distance


@_remembered
def gain_dbi(text: str) -> float:
    """`2 dBi`, `−0.15 dBd`, `1.58 x`."""
    return _read(text, _GAIN)


@_remembered
def loss_db(text: str) -> float:
    """`1.5 dB`, not negative."""
    return _read(text, _LEVEL)


def tolerance_db(text: str) -> float:
    """`1 dB` or `±1 dB`."""
    return loss_db(re.sub(r"^\s*(±|\+/?[-−])", "", text))


def field_v_m(text: str) -> float:
    """`93.64 dBµV/m`, `48 mV/m`."""
    return _read(text, _FIELD)


def duty_fraction(text: str) -> float:
    """`25 %`, `1/4` or `1:4`, as a fraction of one."""
    number, rest = _split(_tidied(text, _DUTY), _DUTY)
    whole = NUMBER.fullmatch(rest[1:].strip()) if rest[:1] in ("/", ":") else None
    if whole and read_number(whole) > 0:
        return _convert(100 * number / read_number(whole), "%", _DUTY)
    return _convert(number, rest, _DUTY)


def measured_value(text: str) -> tuple[float, MeasuredUnit]:
    """A SAR in W/kg or a power density in W/m2, with which of the two it is."""
    number, unit = _split(_tidied(text, _MEASURED), _MEASURED)
    return _convert(number, unit, _MEASURED), "W/kg" if _unit_key(unit).endswith("g") else "W/m2"


@_remembered
def band_mhz(text: str) -> tuple[float, float]:
    """`13.56 MHz`, `2402~2480 MHz` or `900 MHz to 2.4 GHz`, as its lowest and highest frequency."""
    tidied = _tidied(text, _FREQUENCY)
    if _TWO_FREQUENCIES.search(tidied):
        raise QuantityError(
            "the comma is ambiguous: write a decimal with a point, a range with -, or a source for each band"
        )
    low, rest = _split(tidied, _FREQUENCY)
    low_unit = _RANGE_LOW_UNIT.match(rest)
    mark = _RANGE_MARK.match(rest, low_unit.end()) if low_unit else None
    if not low_unit or not mark:
        only_mhz = _convert(low, rest, _FREQUENCY)
        return only_mhz, only_mhz
    if not NUMBER.match(rest, mark.end()):
        raise QuantityError(f"the range has no upper end, as in {_FREQUENCY.example}")
    high, unit = _split(rest[mark.end() :], _FREQUENCY)
    high_mhz = _convert(high, unit, _FREQUENCY)
    low_mhz = _convert(low, low_unit[1] or unit, _FREQUENCY)
    if low_mhz > high_mhz:
        raise QuantityError("the range is reversed; give the lower frequency first")
    return low_mhz, high_mhz
