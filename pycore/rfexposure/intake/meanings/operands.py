"""The inputs that a known formula's numbers stand for."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..figures.amounts import computed
from ..figures.cells import Figure
from ..figures.formulas import PrintedNode, factors, value_of
from ..figures.prose import PI
from ..units import DIMENSION_OF

Operand = tuple[str, Figure]
"""A meaning and its figure."""

_Factors = Sequence[tuple[Figure, float]]
_SPHERE = (4 * math.pi, math.pi)
_FIELD_CONSTANT = 30
_HIGHEST_GHZ = 6


def _in(figure: Figure, unit: str) -> Figure:
    """With the unit that the formula implies, unless it has its own."""
    return figure if figure.unit else replace(figure, unit=unit)


def _radiating(tops: Sequence[Figure], unit: str) -> Iterator[Operand]:
    if len(tops) == 1:
        yield "eirp", _in(tops[0], unit)
    elif len(tops) == 2:
        power, gain = sorted(tops, key=lambda one: DIMENSION_OF.get(one.unit) != "power")
        yield from (("power", _in(power, unit)), ("gain", _in(gain, "numeric")))


def _of_a_density(own: _Factors, unit: str) -> Iterator[Operand]:
    """P·G / (4π·R²), however it is bracketed."""
    constants = [
        one
        for one, _ in own
        if one == PI or any(math.isclose(float(one.number), value, rel_tol=0.001) for value in _SPHERE)
    ]
    four = next(
        (at for at, (one, power) in enumerate(own) if one.number == 4 and power < 0 and not one.unit), None
    )
    rest = [(one, power) for at, (one, power) in enumerate(own) if at != four and one not in constants]
    below = [one for one, power in rest if abs(power) == 2] or [one for one, power in rest if power < 0]
    if constants and len(set(below)) == 1:
        squared = len(below) == 2 or any(abs(power) == 2 for _, power in rest)
        metric = unit == "W/m2"
        yield from _radiating([one for one, power in rest if power == 1], "W" if metric else "mW")
        if squared:
            yield "distance", _in(below[0], "m" if metric else "cm")


def _of_a_field(own: _Factors) -> Iterator[Operand]:
    """√(30·P·G) / r."""
    rooted, below = [one for one, power in own if power == 0.5], [one for one, power in own if power == -1]
    if len(below) == 1 and rooted and rooted[0].number == _FIELD_CONSTANT:
        yield from _radiating(rooted[1:], "W")
        yield "distance", _in(below[0], "m")


def _of_an_exclusion(own: _Factors) -> Iterator[Operand]:
    """(P / d)·√f, with f in GHz. A PDF often draws the root sign, which leaves only the unit to tell."""
    rooted = [one for one, power in own if power == 0.5 or one.unit == "GHz"]
    tops = [one for one, power in own if power == 1 and one not in rooted]
    below = [one for one, power in own if power == -1]
    scaled = [one for one, power in own if power == -0.5 and one.number == 1000]
    if len(rooted) == len(tops) == len(below) == 1 and (
        scaled or rooted[0].unit or rooted[0].number <= _HIGHEST_GHZ
    ):
        yield from (("power", _in(tops[0], "mW")), ("distance", _in(below[0], "mm")))
        yield "frequency", _in(rooted[0], "MHz" if scaled else "GHz")


def _of_a_level(node: PrintedNode) -> Iterator[Operand]:
    """dBm + dBi."""
    terms = [one.figure for one in node.arguments]
    if (
        node.operation in ("+", "-")
        and terms[0]
        and terms[1]
        and (terms[0].unit, terms[1].unit) == ("dBm", "dBi")
    ):
        yield "power", terms[0]
        yield "gain", replace(terms[1], number=-terms[1].number) if node.operation == "-" else terms[1]


def operands(node: PrintedNode, result_unit: str) -> list[Operand]:
    """None for a formula that is not known."""
    dimension = DIMENSION_OF.get(result_unit, "")
    try:
        own = [(one.figure or computed(value_of(one), ""), power) for one, power in factors(node)]
    except (ArithmeticError, ValueError):
        return []
    if dimension == "density":
        return list(_of_a_density(own, result_unit))
    if result_unit == "V/m":
        return list(_of_a_field(own))
    return [*_of_an_exclusion(own), *_of_a_level(node)] if dimension in ("", "power") else []


def is_exclusion(found: Sequence[Operand]) -> bool:
    return any(meaning == "frequency" for meaning, _ in found)
