"""Spreadsheet formulas that know their own value.

The value is stored beside the formula, for viewers that do not calculate. It follows the spreadsheet's rules
as far as the workbook uses them; NaN stands for an error value.
"""

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

Value: TypeAlias = float | str | bool | None
Operand: TypeAlias = "Expr | float | str"

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


@dataclass(frozen=True)
class Expr:
    """A formula without its `=`. A range of cells has a list for its value."""

    text: str
    value: Value | Sequence[Value]
    binding: int = _ATOM

    def __add__(self, other: Operand) -> "Expr":
        return _infix(self, "+", other, _SUM, operator.add)

    def __radd__(self, other: float) -> "Expr":
        return of(other) + self

    def __sub__(self, other: Operand) -> "Expr":
        return _infix(self, "-", other, _SUM, operator.sub)

    def __rsub__(self, other: float) -> "Expr":
        return of(other) - self

    def __mul__(self, other: Operand) -> "Expr":
        if self.text == "1":
            return of(other)
        return self if of(other).text == "1" else _infix(self, "*", other, _PRODUCT, operator.mul)

    def __rmul__(self, other: float) -> "Expr":
        return of(other) * self

    def __truediv__(self, other: Operand) -> "Expr":
        return self if of(other).text == "1" else _infix(self, "/", other, _PRODUCT, operator.truediv)

    def __rtruediv__(self, other: float) -> "Expr":
        return of(other) / self

    def __pow__(self, other: Operand) -> "Expr":
        return self if other == 1 else _infix(self, "^", other, _POWER, math.pow)

    def __lt__(self, other: Operand) -> "Expr":
        return _infix(self, "<", other, _COMPARISON, operator.lt)

    def __le__(self, other: Operand) -> "Expr":
        return _infix(self, "<=", other, _COMPARISON, operator.le)

    def __gt__(self, other: Operand) -> "Expr":
        return _infix(self, ">", other, _COMPARISON, operator.gt)

    def __ge__(self, other: Operand) -> "Expr":
        return _infix(self, ">=", other, _COMPARISON, operator.ge)

    def equals(self, other: Operand) -> "Expr":
        return Expr(f"{self.text}={of(other).text}", self.value == of(other).value, _COMPARISON)


def of(operand: Operand) -> Expr:
    """A number or a text as a formula's constant."""
    if isinstance(operand, Expr):
        return operand
    if isinstance(operand, str):
        return Expr('"' + operand.replace('"', '""') + '"', operand)
    text = repr(float(operand)).removesuffix(".0").upper()
    return Expr(f"({text})" if operand < 0 else text, float(operand))


def _number(operand: Operand) -> float:
    value = of(operand).value
    return 0.0 if value is None else float(value) if isinstance(value, int | float) else math.nan


def _calculated(calculate: Callable[..., float], *operands: Operand) -> float:
    try:
        return calculate(*map(_number, operands))
    except (ArithmeticError, ValueError):
        return math.nan


def _infix(left: Expr, sign: str, other: Operand, binding: int, calculate: Callable[..., float]) -> Expr:
    right = of(other)
    first = f"({left.text})" if left.binding < binding else left.text
    second = f"({right.text})" if right.binding <= binding else right.text
    return Expr(f"{first}{sign}{second}", _calculated(calculate, left, right), binding)


def _call(name: str, operands: Sequence[Operand], value: Value | Sequence[Value]) -> Expr:
    return Expr(f"{name}({','.join(of(one).text for one in operands)})", value)


def _values(*operands: Operand) -> Iterator[Value]:
    for operand in operands:
        value = of(operand).value
        yield from [value] if value is None or isinstance(value, int | float | str) else value


def _numbers(operands: Sequence[Operand]) -> list[float]:
    return [float(value) for value in _values(*operands) if isinstance(value, int | float)]


PI = Expr("PI()", math.pi)
FALSE = Expr("FALSE", False)


def array(numbers: list[float]) -> Expr:
    return Expr("{" + ",".join(of(one).text for one in numbers) + "}", numbers)


def sqrt(operand: Operand) -> Expr:
    return _call("SQRT", [operand], _calculated(math.sqrt, operand))


def log10(operand: Operand) -> Expr:
    return _call("LOG10", [operand], _calculated(math.log10, operand))


def from_db(decibels: Expr) -> Expr:
    return of(10) ** (decibels / 10)


def to_db(ratio: Expr) -> Expr:
    return 10 * log10(ratio)


def rounded(operand: Expr, places: int) -> Expr:
    """Halves go up; the operand is never negative."""
    scale = 10.0**places
    return _call(
        "ROUND", [operand, places], _calculated(lambda x: math.floor(x * scale + 0.5) / scale, operand)
    )


def least(*operands: Operand) -> Expr:
    return (
        of(operands[0]) if _single(operands) else _call("MIN", operands, min(_numbers(operands), default=0))
    )


def greatest(*operands: Operand) -> Expr:
    return (
        of(operands[0]) if _single(operands) else _call("MAX", operands, max(_numbers(operands), default=0))
    )


def _single(operands: Sequence[Operand]) -> bool:
    return len(operands) == 1 and not isinstance(of(operands[0]).value, list)


def total(cells: Expr) -> Expr:
    return _call("SUM", [cells], math.fsum(_numbers([cells])))


def all_numbers(*operands: Operand) -> Expr:
    """Whether no cell is blank, a text or an error."""
    return _call("COUNT", operands, len(_numbers(operands))).equals(len(list(_values(*operands))))


def any_number(cells: Expr) -> Expr:
    return _call("COUNT", [cells], len(_numbers([cells]))) > 0


def is_number(cell: Expr) -> Expr:
    return _call("ISNUMBER", [cell], bool(_numbers([cell])))


def shown_as(cell: Expr) -> Expr:
    """`P` for a percentage, `D` for a date or a time. Empty in a program that cannot tell."""
    return Expr(f'IFERROR(LEFT(CELL("format",{cell.text}),1),"")', "")


def count_of(cells: Expr, text: str) -> Expr:
    return _call("COUNTIF", [cells, text], sum(value == text for value in _values(cells)))


def all_are(cells: Expr, text: str) -> Expr:
    return count_of(cells, text).equals(len(list(_values(cells))))


def every(*conditions: Expr) -> Expr:
    if len(conditions) == 1:
        return conditions[0]
    return _call("AND", conditions, all(one.value for one in conditions))


def either(*conditions: Expr) -> Expr:
    return _call("OR", conditions, any(one.value for one in conditions))


def when(condition: Expr, then: Operand, otherwise: Operand = "") -> Expr:
    return _call("IF", [condition, then, otherwise], of(then if condition.value else otherwise).value)


def position(wanted: Expr, cells: Expr, *, exact: bool) -> Expr:
    """The first cell that equals `wanted`, or the last of a rising row that is not above it."""
    number, values = _number(wanted), enumerate(_values(cells), 1)
    if exact:
        found = next((place for place, value in values if value == number), math.nan)
    else:
        found = max(
            (place for place, value in values if _number(Expr("", value)) <= number), default=math.nan
        )
    return _call("MATCH", [wanted, cells, int(not exact)], found)


def item(cells: Expr, place: Expr) -> Expr:
    """The cell at a place in one row or one column."""
    values, number = list(_values(cells)), _number(place)
    return _call("INDEX", [cells, place], values[int(number) - 1] if 1 <= number <= len(values) else math.nan)


def negated(condition: Expr) -> Expr:
    return _call("NOT", [condition], not condition.value)
