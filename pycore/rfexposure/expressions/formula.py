"""Named formulas, and their numbers."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from types import CodeType
from typing import Any, NamedTuple

from ..figures import FLOAT_NOISE, within
from .tree import Node, parse


def _round(value: float, places: int = 0) -> float:
    """Halves go up."""
    scale = 10.0**places
    return math.floor(value * scale * (1 + FLOAT_NOISE) + 0.5) / scale


def _lookup(key: float, keys: Sequence[float], entries: Sequence[float]) -> float:
    """The entry under the last key that is not above the one given. Below the first there is none."""
    return entries[bisect_right(keys, key) - 1] if key >= keys[0] else math.nan


_FUNCTIONS = {"log": math.log10, "min": min, "max": max, "round": _round, "lookup": _lookup, "within": within}
_NAMES = _FUNCTIONS | {"sqrt": math.sqrt, "π": math.pi, "undefined": math.nan, "__builtins__": {}}
_SIGNS = {"·": "*", "×": "*", "": "*", "−": "-", "^": "**", "≤": "<=", "≥": ">=", "=": "==", "≠": "!="}


def _python(node: Node) -> str:
    parts, sign = [_python(part) for part in node.parts], _SIGNS.get(node.sign, node.sign)
    match node.kind:
        case "infix":
            return f"({parts[0]} {sign} {parts[1]})"
        case "prefix":
            return f"sqrt({parts[0]})" if sign == "√" else f"({sign} {parts[0]})"
        case "square":
            return f"({parts[0]} ** 2)"
        case "call" | "brackets" | "list":
            return f"{node.text}({', '.join(parts)}{',' * (node.kind == 'list')})"
    return node.text


@cache
def _code(expression: str) -> CodeType:
    return compile(_python(parse(expression)), expression, "eval")


class Branch(NamedTuple):
    expression: str
    condition: str
    """Empty for the one that holds otherwise."""


@dataclass(frozen=True, eq=False)
class Formula:
    """Written as `x = 2040·f if f < 1.5; 3060`. The first branch that holds counts; with none, it is NaN.

    The functions are `log` (base 10), `min`, `max`, `round(x, places)` and `lookup(key, [keys], [entries])`.
    A remark's condition may also use `within(value, limit)`.
    """

    text: str
    unit: str = ""
    label: str = ""
    """Its line in the working, with `{f}` and such for symbols' values. With none, it is only put in."""
    shown: str = ""
    """Its symbol as it is printed, where that differs."""
    with_units: bool = False
    """Whether the numbers that are put in get their units."""
    inline: bool = False
    """Whether it is printed as its expression, in place of its symbol."""

    @cached_property
    def symbol(self) -> str:
        return self.text.partition(" = ")[0]

    @cached_property
    def branches(self) -> tuple[Branch, ...]:
        parts = self.text.partition(" = ")[2].split("; ")
        return tuple(Branch(*part.partition(" if ")[::2]) for part in parts)

    @cached_property
    def names(self) -> tuple[str, ...]:
        texts = (text for branch in self.branches for text in branch if text)
        return tuple(dict.fromkeys(name for text in texts for name in parse(text).names))

    @property
    def constants(self) -> list[float]:
        """The branches that are plain numbers."""
        return [float(one.expression) for one in self.branches if parse(one.expression).kind == "number"]

    @property
    def python(self) -> str:
        code = "undefined"
        for expression, condition in reversed(self.branches):
            value = _python(parse(expression))
            code = f"{value} if {_python(parse(condition))} else {code}" if condition else value
        return code


class Given(NamedTuple):
    """A symbol whose value comes from outside. `read` is Python, in the terms of `Symbols.arguments`."""

    symbol: str
    read: str
    unit: str = ""
    shown: str = ""


class Symbols(dict[str, Formula | Given]):
    """What each symbol stands for. A later definition takes the place of an earlier one."""

    def __init__(self, arguments: str, *definitions: Formula | Given) -> None:
        super().__init__((one.symbol, one) for one in definitions)
        self.arguments = arguments
        self.texts: dict[object, Any] = {}
        """What `writing` has made of the formulas, kept for the next case."""

    def with_also(self, *definitions: Formula | Given) -> "Symbols":
        return Symbols(self.arguments, *self.values(), *definitions)

    def needed(self, names: Iterable[str]) -> dict[str, Formula | Given]:
        """Those that the names rest on, each after all that it rests on."""
        found: dict[str, Formula | Given] = {}

        def add(name: str) -> None:
            if name not in found:
                for other in one.names if isinstance(one := self[name], Formula) else ():
                    add(other)
                found[name] = one

        for name in names:
            add(name)
        return found

    def settled(self, held: Mapping[str, float]) -> dict[str, float]:
        """The values that are held, and those of every formula that they leave no doubt about."""
        found = dict(held)
        for one in self.needed(self).values():
            first = next(possible_branches(one, found), None) if isinstance(one, Formula) else None
            if first and not first.condition and set(parse(first.expression).names) <= found.keys():
                found[one.symbol] = eval(_code(first.expression), _NAMES, found)
        return found

    def compiled(self, expression: str) -> Callable[..., Any]:
        """A plain function of the arguments, for searches that call it thousands of times."""
        steps = (
            f"{name} = {one.python if isinstance(one, Formula) else one.read}"
            for name, one in self.needed(parse(expression).names).items()
        )
        lines = [f"def function({self.arguments}):", *steps, f"return {_python(parse(expression))}"]
        made: dict[str, Callable[..., Any]] = {}
        exec("\n ".join(lines), _NAMES, made)
        return made["function"]


@cache
def _reader(read: str) -> CodeType:
    return compile(read, read, "eval")


class Values(dict[str, float]):
    """The value of each symbol in one case, worked out when it is first asked for."""

    def __init__(self, symbols: Symbols, **arguments: object) -> None:
        self.symbols, self._arguments = symbols, arguments
        self._branches: dict[Formula, Branch | None] = {}

    def __missing__(self, name: str) -> float:
        one = self.symbols[name]
        if isinstance(one, Given):
            self[name] = eval(_reader(one.read), _NAMES, self._arguments)
        else:
            branch = self.branch_of(one)
            self[name] = self.of(branch.expression) if branch else math.nan
        return self[name]

    def of(self, expression: str) -> float:
        value: float = eval(_code(expression), _NAMES, self)
        return value

    def branch_of(self, formula: Formula) -> Branch | None:
        if not (first := formula.branches[0]).condition:
            return first
        if formula not in self._branches:
            holding = (one for one in formula.branches if not one.condition or self.of(one.condition))
            self._branches[formula] = next(holding, None)
        return self._branches[formula]


def possible_branches(formula: Formula, held: Mapping[str, float]) -> Iterator[Branch]:
    """Those that can still hold, with what is left of their conditions, once some symbols are held."""
    for expression, condition in formula.branches:
        terms = [(term, set(parse(term).names) <= held.keys()) for term in _conjuncts(condition)]
        if all(eval(_code(term), _NAMES, held) for term, settled in terms if settled):
            yield Branch(expression, left := " and ".join(term for term, settled in terms if not settled))
            if not left:
                return


def _conjuncts(condition: str) -> list[str]:
    whole = not condition or " or " in condition or "(" in condition
    return list(filter(None, [condition])) if whole else condition.split(" and ")
