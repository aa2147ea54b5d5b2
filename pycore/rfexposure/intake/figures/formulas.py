"""Formulas with their numbers put in, such as `(4.0 mW / 5 mm) x √2.48 = 1.26`."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .cells import Figure
from .prose import PI, Token

_SIGNS = {"x": "*", "X": "*", "·": "*", "÷": "/"}
_ARITHMETIC = ("figure", "sign", "open", "close", "function")
_MOST_TOKENS = 200


class PrintedNode(NamedTuple):
    """An operation on its arguments, or with none a figure."""

    operation: str
    arguments: tuple["PrintedNode", ...] = ()
    figure: Figure | None = None

    @property
    def figures(self) -> list[Figure]:
        return [self.figure] if self.figure else [one for node in self.arguments for one in node.figures]

    @property
    def operations(self) -> set[str]:
        return {self.operation}.union(*(node.operations for node in self.arguments)) - {""}


class PrintedFormula(NamedTuple):
    """By their indexes: its first and last tokens, and the figure that it is said to equal."""

    node: PrintedNode
    first: int
    last: int
    result: int
    whole: bool
    """False if it may be the tail of a formula that also holds symbols."""


class _Parser:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens, self.at = tokens, 0

    def _next_is(self, *kinds: str) -> bool:
        return self.at < len(self.tokens) and self.tokens[self.at].kind in kinds

    def _sign(self, *signs: str) -> str:
        if (
            self._next_is("sign")
            and (sign := _SIGNS.get(self.tokens[self.at].text, self.tokens[self.at].text)) in signs
        ):
            self.at += 1
            return sign
        return ""

    def _atom(self) -> PrintedNode:
        if self._sign("-"):
            return PrintedNode("negate", (self._atom(),))
        if not self._next_is("figure", "open", "function"):
            raise ValueError
        token, self.at = self.tokens[self.at], self.at + 1
        if token.kind == "function":
            return PrintedNode("log" if token.text.startswith("log") else "root", (self._atom(),))
        if token.kind == "figure":
            (figure,) = token.figures
            return PrintedNode("", figure=figure)
        inner = self.sum()
        if not self._next_is("close"):
            raise ValueError
        self.at += 1
        return PrintedNode("group", (inner,))

    def _power(self) -> PrintedNode:
        node = self._atom()
        # A raised 2 that has lost its place: (E·d)2, 20 cm2.
        last = self.tokens[self.at - 1]
        if (
            self._next_is("figure")
            and self.tokens[self.at].text == "2"
            and self.tokens[self.at].start == last.end
        ):
            return PrintedNode("^", (node, self._atom()))
        return PrintedNode("^", (node, self._atom())) if self._sign("^") else node

    def _juxtaposed(self) -> PrintedNode:
        """4π binds more tightly than a sign does."""
        node = self._power()
        while self._next_is("open", "function") or (
            self._next_is("figure")
            and PI in (*self.tokens[self.at].figures, *self.tokens[self.at - 1].figures)
        ):
            node = PrintedNode("*", (node, self._power()))
        return node

    def _product(self) -> PrintedNode:
        node = self._juxtaposed()
        while sign := self._sign("*", "/"):
            node = PrintedNode(sign, (node, self._juxtaposed()))
        return node

    def sum(self) -> PrintedNode:
        node = self._product()
        while (sign := self._sign("+", "-")) or (
            self._next_is("figure") and self.tokens[self.at].text[0] in "+-"
        ):
            node = PrintedNode(sign or "+", (node, self._product()))
        return node


def _parsed(tokens: Sequence[Token]) -> PrintedNode | None:
    parser = _Parser(tokens)
    try:
        node = parser.sum()
    except (ValueError, RecursionError):
        return None
    return node if parser.at == len(tokens) and len(node.figures) > 1 else None


def _run_start(tokens: Sequence[Token], end: int) -> int:
    start = end
    while start > max(0, end - _MOST_TOKENS) and tokens[start - 1].kind in _ARITHMETIC:
        start -= 1
    return start


def _result(tokens: Sequence[Token], equals: int) -> int | None:
    """The figure that a chain of equals signs comes to, past any further steps of working."""
    at = equals + 1
    while at < len(tokens) and tokens[at].kind in _ARITHMETIC:
        at += 1
    goes_on = tokens[equals + 2 : equals + 4]
    alone = not (
        len(goes_on) == 2 and goes_on[0].kind == "sign" and goes_on[1].kind in ("figure", "open", "function")
    )
    if tokens[equals + 1 :] and len(tokens[equals + 1].figures) == 1 and alone:
        return equals + 1
    return _result(tokens, at) if equals + 1 < at < len(tokens) and tokens[at].kind == "equals" else None


def formulas(tokens: Sequence[Token]) -> Iterator[PrintedFormula]:
    for at in (at for at, token in enumerate(tokens) if token.kind == "equals"):
        start, result = _run_start(tokens, at), _result(tokens, at)
        for first in range(start, min(at - 2, start + 4)) if result is not None else ():
            if node := _parsed(tokens[first:at]):
                skipped = any(token.kind == "sign" for token in tokens[start:first])
                glued = (
                    first > 0
                    and tokens[first - 1].kind == "word"
                    and tokens[first - 1].end == tokens[first].start
                    and tokens[first - 1].text not in ":|,;"
                )
                yield PrintedFormula(node, first, at - 1, result or 0, not skipped and not glued)
                break


def value_of(node: PrintedNode) -> float:
    """With every number as it is printed, whatever its unit. Raises `ArithmeticError` or `ValueError`."""
    if node.figure:
        return float(node.figure.number)
    values = [value_of(one) for one in node.arguments]
    first, last = values[0], values[-1]
    operations = {
        "+": lambda: first + last,
        "-": lambda: first - last,
        "*": lambda: first * last,
        "/": lambda: first / last,
        "^": lambda: math.pow(first, last),
        "root": lambda: math.sqrt(first),
        "log": lambda: math.log10(first),
        "negate": lambda: -first,
        "group": lambda: first,
    }
    return operations[node.operation]()


def factors(node: PrintedNode, exponent: float = 1.0) -> list[tuple[PrintedNode, float]]:
    """A product as its factors, each with its exponent."""
    first, last = (node.arguments or (node,))[0], (node.arguments or (node,))[-1]
    if node.operation in ("*", "/"):
        return factors(first, exponent) + factors(last, -exponent if node.operation == "/" else exponent)
    if node.operation in ("group", "root"):
        return factors(first, exponent / 2 if node.operation == "root" else exponent)
    if node.operation == "^" and len(last.figures) <= 2 and "root" not in last.operations:
        power = float(last.figures[0].number) / (
            float(last.figures[1].number) or 1 if last.figures[1:] else 1
        )
        if power in (2, 0.5) and not (first.figure and first.figure.number == 10 and last.figures[1:]):
            return factors(first, exponent * power)
    return [(node, exponent)]
