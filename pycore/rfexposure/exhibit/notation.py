"""Mathematics: sub- and superscripts in running text, and displayed formulas as trees."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple


class Notation(str):
    """The program's own text, in which `^2`, `^(x)`, `Pth` and `₂₀` are typeset. Never a user's text.

    Joining it to anything gives a plain string again, so a name cannot be typeset by accident.
    """

    __slots__ = ()


Script = Literal["", "sub", "sup"]
_SCRIPTS = re.compile(r"\^\((?P<group>[^()]*)\)|\^(?P<sup>[0-9]+(?:\.[0-9]+)?|x)|(?<=P)(?P<sub>th)\b|₂₀")


def runs(text: str) -> Iterator[tuple[str, Script]]:
    """The pieces of a text, each with its position on the line."""
    start = 0
    for found in _SCRIPTS.finditer(text) if isinstance(text, Notation) else ():
        yield text[start : found.start()], ""
        raised = found["group"] or found["sup"]
        yield (raised, "sup") if raised else (found["sub"] or "20", "sub")
        start = found.end()
    yield text[start:], ""


class Atom(NamedTuple):
    kind: Literal["variable", "word", "number", "operator"]
    text: str


class Construct(NamedTuple):
    """`frac`: numerator, denominator. `sub` and `sup`: base, script. `sqrt` and `fenced`: the content."""

    kind: Literal["frac", "sqrt", "sub", "sup", "fenced"]
    arguments: Sequence[Sequence["Atom | Construct"]]


Node = Atom | Construct
_TOKENS = re.compile(r"\\frac|\\sqrt|[A-Za-z]+|[0-9]+(?:\.[0-9]+)?|\S")


def _token(text: str) -> Atom:
    if text[0].isdigit():
        return Atom("number", text)
    if text.isalpha() and text != "Σ":
        return Atom("variable" if len(text) == 1 else "word", text)
    return Atom("operator", text)


def _argument(tokens: Iterator[str]) -> list[Node]:
    first = next(tokens)
    return _row(tokens) if first == "{" else [_token(first)]


def _row(tokens: Iterator[str]) -> list[Node]:
    row: list[Node] = []
    for text in tokens:
        if text in "})":
            break
        if text == r"\frac":
            row.append(Construct("frac", [_argument(tokens), _argument(tokens)]))
        elif text == r"\sqrt":
            row.append(Construct("sqrt", [_argument(tokens)]))
        elif text == "(":
            row.append(Construct("fenced", [_row(tokens)]))
        elif text in "_^":
            row.append(Construct("sub" if text == "_" else "sup", [[row.pop()], _argument(tokens)]))
        else:
            row.append(_token(text))
    return row


def parse(source: str) -> list[Node]:
    r"""Reads `\frac{a}{b}`, `\sqrt{a}`, `a_{b}`, `a^{b}` and brackets. A lone letter is a variable."""
    return _row(iter(_TOKENS.findall(source)))
