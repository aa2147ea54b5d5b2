"""Reading an expression such as `−log(60 / (ERP_20·√f))` or `extremity and d < 20` into a tree."""

import re
from functools import cache
from typing import Literal, NamedTuple

_TOKEN = re.compile(r" *(?:[0-9]+(?:\.[0-9]+)?(?:e-[0-9]+)?|[A-Za-z][A-Za-z0-9_]*|\S) *")

BINDING = (
    {"or": 1, "and": 2, "not": 3}
    | dict.fromkeys("<≤>≥=≠", 4)
    | dict.fromkeys("+−", 5)
    | dict.fromkeys("·×/", 6)
    | {"": 7, "^": 8, "²": 8, "√": 9}
)
"""How tightly each sign holds its operands. The empty sign is the product in `4π`."""


class Node(NamedTuple):
    """`text` is the number, the name or the sign. A sign keeps the spaces that were written round it."""

    kind: Literal["number", "name", "infix", "prefix", "square", "call", "brackets", "list"]
    text: str
    parts: tuple["Node", ...] = ()

    @property
    def sign(self) -> str:
        return self.text.strip()

    @property
    def names(self) -> list[str]:
        own = [self.text] if self.kind == "name" and self.text != "π" else []
        return own + [name for part in self.parts for name in part.names]


def _joined(left: Node, written: str, right: Node) -> Node:
    """`300 ≤ f < 1500` is two comparisons."""
    last = left.parts[1] if left.kind == "infix" and left.sign == "and" else left
    if last.kind == "infix" and BINDING[last.sign] == BINDING[written.strip()] == BINDING["<"]:
        return Node("infix", " and ", (left, Node("infix", written, (last.parts[1], right))))
    return Node("infix", written, (left, right))


class _ExpressionReader:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, ["end", *reversed(_TOKEN.findall(text))]

    def take(self, wanted: str = "") -> str:
        if not self._tokens or (wanted and self._tokens[-1].strip() != wanted):
            raise ValueError(f"not an expression: {self._text}")
        return self._tokens.pop()

    def _listed(self, closing: str) -> tuple[Node, ...]:
        parts = [self.expression()]
        while self._tokens[-1].strip() == ",":
            self.take()
            parts.append(self.expression())
        self.take(closing)
        return tuple(parts)

    def _operand(self) -> Node:
        token = self.take().strip()
        if token in ("(", "["):
            return Node(
                "brackets" if token == "(" else "list", "", self._listed(")" if token == "(" else "]")
            )
        if token in ("−", "√", "not"):
            return Node("prefix", token, (self.expression(BINDING[token]),))
        if not token[0].isalnum() or not self._tokens:
            raise ValueError(f"not an expression: {self._text}")
        if token[0].isalpha() and self._tokens[-1].strip() == "(":
            self.take()
            return Node("call", token, self._listed(")"))
        return Node("number" if token[0].isdigit() else "name", token)

    def expression(self, binding: int = 0) -> Node:
        node = self._operand()
        while True:
            sign = self._tokens[-1].strip()
            beside = sign == "π" or (
                sign[0].isalpha() and (node.parts or (node,))[-1].text == "π" and sign != "end"
            )
            if BINDING.get("" if beside else sign, 0) <= binding:
                return node
            if sign == "²":
                node = Node("square", self.take().strip(), (node,))
                continue
            written = "" if beside else self.take()
            # The space before a sign went with the operand.
            written = f" {sign} " if written.endswith(" ") else written
            node = _joined(node, written, self.expression(BINDING[written.strip()]))


@cache
def parse(text: str) -> Node:
    reader = _ExpressionReader(text)
    node = reader.expression()
    reader.take("end")
    return node
