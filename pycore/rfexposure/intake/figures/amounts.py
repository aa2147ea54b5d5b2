"""Printed figures as linear numbers in one unit for each dimension, with the span that rounding hides."""

import math
from decimal import Decimal
from functools import cache

from ...units import db_per_decade, in_decibels, worth
from .cells import Figure

SLACK = 0.015
"""How far apart two figures may be, besides their last digits, since labs round at every step."""

_MOST_HIDDEN_DB = 0.05


@cache
def _scale(unit: str) -> float:
    return worth(unit) if unit else 1.0


def to_linear(number: float, unit: str) -> float:
    """In mW, MHz, cm, V/m, W/m2 or W/kg, or as a plain ratio."""
    if in_decibels(unit):
        return _scale(unit) * math.pow(10, max(-40, min(40, number / db_per_decade(unit))))
    return _scale(unit) * max(-1e40, min(1e40, number))


def from_linear(amount: float, unit: str) -> float:
    if in_decibels(unit):
        return db_per_decade(unit) * math.log10(max(amount / _scale(unit), 1e-40))
    return amount / _scale(unit)


def amount(figure: Figure) -> float:
    return to_linear(float(figure.number), figure.unit)


def span(figure: Figure) -> tuple[float, float]:
    """What the figure may have been before it was rounded. Whole decibels are declared, not rounded."""
    number, hidden = float(figure.number), min(figure.last_digit, 1.0) / 2
    if in_decibels(figure.unit):
        hidden = min(hidden, _MOST_HIDDEN_DB)
    return to_linear(number - hidden, figure.unit), to_linear(number + hidden, figure.unit)


def clearly_above(figure: Figure, factor: float, other: Figure, other_factor: float) -> bool:
    """Whether one figure, times its factor, is greater than another by more than rounding explains."""
    return span(figure)[0] * factor > span(other)[1] * other_factor * (1 + SLACK)


def computed(number: float, unit: str) -> Figure:
    return Figure(Decimal(f"{number:.7g}"), unit)


def comes_to(figure: Figure, value: float) -> bool:
    """Whether a value could be printed as a figure."""
    number, reach = float(figure.number), min(figure.last_digit, 1.0)
    reach = min(reach, 0.1) if in_decibels(figure.unit) else min(reach, abs(number) / 2)
    low, high = to_linear(number - reach, figure.unit), to_linear(number + reach, figure.unit)
    return low < value < high or abs(amount(figure) - value) <= SLACK * value
