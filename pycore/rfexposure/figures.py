"""Comparing figures with limits, and writing them so that they never look like the other verdict."""

import re
from decimal import Decimal
from functools import lru_cache

FLOAT_NOISE = 1e-9
"""Relative slack in a comparison, so that a value equal to its limit passes."""

SIGNIFICANT_DIGITS = 4
_ENOUGH_DIGITS = 12
_LEAST_PERCENT, _GREATEST_PERCENT = 0.01, 100_000
DIRECTION_CONTROLS = re.compile("[\u202a-\u202e\u2066-\u2069]")
"""Left open in a name, one of these reverses the figures that are printed after it."""


def within(value: float, limit: float = 1.0) -> bool:
    """Whether a value is at or under its limit."""
    return value <= limit * (1 + FLOAT_NOISE)


# A figure is written several times in one result, and most figures outlast an edit on the page.
@lru_cache(maxsize=2048)
def show(value: float, digits: int = SIGNIFICANT_DIGITS) -> str:
    """A computed figure to so many significant digits, keeping every whole digit: 0.02080, 3060, 19894."""
    if value == 0:
        return "0"
    scientific = f"{value:.{digits - 1}e}"
    exponent = int(scientific.partition("e")[2])
    return f"{value:.{max(0, digits - 1 - exponent)}f}" if -7 <= exponent <= 11 else scientific


@lru_cache(maxsize=512)
def plain(value: float) -> str:
    """A declared figure or a constant, with no padding: 20, 13.56, 2483.5."""
    return f"{Decimal(f'{value + 0.0:.10g}'):f}"


def show_db(decibels: float, *, signed: bool = False) -> str:
    """Decibels to two places, with a true minus sign."""
    return f"{round(decibels, 2) + 0.0:{'+' if signed else ''}.2f}".replace("-", "−")


def show_distance(distance_cm: float) -> str:
    """A distance in the unit customary at its size: 5 mm, 20 cm, 3.52 m."""
    if distance_cm <= 5:
        return f"{plain(distance_cm * 10)} mm"
    return f"{plain(distance_cm)} cm" if distance_cm < 200 else f"{plain(distance_cm / 100)} m"


def show_band(low_mhz: float, high_mhz: float) -> str:
    """`2402–2480 MHz`, or one frequency."""
    return f"{plain(low_mhz)} MHz" if low_mhz == high_mhz else f"{plain(low_mhz)}–{plain(high_mhz)} MHz"


def show_unit(unit: str) -> str:
    """A result's unit as it is printed: mW/cm² for mW/cm2."""
    return unit.replace("m2", "m²")


def telling_digits(value: float, limit: float = 1.0) -> int:
    """The significant digits at which a value and its limit compare as the unrounded figures do."""
    over = not within(value, limit)
    if not over and value <= limit:
        return SIGNIFICANT_DIGITS
    for digits in range(SIGNIFICANT_DIGITS, _ENOUGH_DIGITS):
        if (float(show(value, digits)) > float(show(limit, digits))) == over:
            return digits
    return _ENOUGH_DIGITS


@lru_cache(maxsize=512)
def show_ratio(ratio: float) -> str:
    """A ratio, with more digits where 1.0004 would otherwise read as 1.000."""
    return show(ratio, telling_digits(ratio))


@lru_cache(maxsize=512)
def show_share(ratio: float) -> str:
    """A ratio at a glance: `0.21 %`, `43 %`. Only a ratio of 1 is `100 %`, so 0.9996 is `99.96 %`."""
    percent = 100 * ratio
    if 0 < percent < _LEAST_PERCENT:
        return f"< {_LEAST_PERCENT} %"
    if percent > _GREATEST_PERCENT:
        return f"> {_GREATEST_PERCENT} %"
    digits = 2
    while abs(ratio - 1) > FLOAT_NOISE and float(show(percent, digits)) == 100:
        digits += 1
    return f"{plain(float(show(percent, digits)))} %"


@lru_cache(maxsize=512)
def show_pair(value: float, limit: float) -> tuple[str, str]:
    """A value and its limit, with the digits needed to see which is greater."""
    digits = telling_digits(value, limit)
    return show(value, digits), show(limit, digits)


def show_names(names: list[str] | tuple[str, ...], most: int = 6) -> str:
    """`A, B and C`, cut short when there are many."""
    if len(names) > most:
        return f"{', '.join(names[: most - 1])} and {len(names) - most + 1} more"
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def capitalized(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the capitals of a name or a unit alone."""
    return text[:1].upper() + text[1:]
