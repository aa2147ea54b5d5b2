"""A formula as text: in symbols, with its numbers put in, and as an equation to typeset."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from ..figures import plain, show, show_unit
from .formula import Formula, Given, Symbols, Values, possible_branches
from .tree import BINDING, Node, parse

_ONE = Node("number", "1")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_DECLARED_DIGITS = 6
_BRACED = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Step:
    """One line of working: formula = numbers put in = outcome. Either of the first two can be empty."""

    label: str
    formula: str
    numbers: str
    outcome: str

    @property
    def equation(self) -> str:
        return " = ".join(filter(None, (self.formula, self.numbers, self.outcome)))


def shown(one: Formula | Given) -> str:
    """The symbol as `name` or `name_subscript`."""
    return one.shown or one.symbol


def as_text(symbol: str) -> str:
    """`ERP₂₀`, `Pth`, `f(GHz)`, `SAR limit`."""
    name, _, subscript = symbol.partition("_")
    if subscript.endswith("Hz"):
        return f"{name}({subscript})"
    return (
        name + subscript.translate(_SUBSCRIPTS)
        if len(subscript) < 3 or subscript.isdigit()
        else f"{name} {subscript}"
    )


def _binding(node: Node) -> int:
    return BINDING[node.sign] if node.kind in ("infix", "prefix", "square") else max(BINDING.values())


def _expanded(node: Node, replace: Callable[[str], Node | None]) -> Node:
    """With some names replaced by expressions, and no factor of 1 that a replacement leaves."""
    if node.kind == "name":
        other = None if node.text == "π" else replace(node.text)
        return _expanded(other, replace) if other else node
    parts = [_expanded(part, replace) for part in node.parts]
    if node.kind == "infix" and node.sign in ("·", "×") and _ONE in parts:
        return parts[1 - parts.index(_ONE)]
    if node.kind in ("infix", "prefix", "square"):
        for at, (old, new) in enumerate(zip(node.parts, parts, strict=True)):
            loose = _binding(new) < _binding(node) + (at > 0 and node.sign in ("/", "−"))
            parts[at] = Node("brackets", "", (new,)) if loose and old.kind == "name" else new
    return node._replace(parts=tuple(parts))


def written(node: Node, name_of: Callable[[str], str], product: str = "·") -> str:
    parts = [written(part, name_of, product) for part in node.parts]
    match node.kind:
        case "name":
            return node.text if node.text == "π" else name_of(node.text)
        case "infix":
            times = node.sign == "·" or (not node.sign and parts[1] != "π" and product != "·")
            return f"{parts[0]}{product if times else node.text}{parts[1]}"
        case "prefix":
            return node.text + " " * node.text.isalpha() + parts[0]
        case "square":
            bare = node.parts[0].kind == "name" and " " in parts[0]
            return f"({parts[0]})²" if bare else f"{parts[0]}²"
        case "number":
            return node.text
    return f"{node.text}({', '.join(parts)})"


def figure(one: Formula | Given, values: Values) -> str:
    """A constant keeps its spelling, a figure that was declared its digits, and any other is rounded."""
    value, branch = values[one.symbol], values.branch_of(one) if isinstance(one, Formula) else None
    node = parse(branch.expression) if branch else None
    if node and node.kind == "number":
        return node.text
    if node and node.text == "round":
        return f"{value:.{node.parts[1].text if node.parts[1:] else 0}f}"
    computed = one.unit.startswith(("mW", "W")) or (isinstance(one, Formula) and one.label)
    return show(value) if computed or len(plain(value).strip("0.")) > _DECLARED_DIGITS + 1 else plain(value)


def filled(template: str, values: Values) -> str:
    """A text with the values of the symbols that it has in braces."""
    return _BRACED.sub(lambda found: figure(values.symbols[found[1]], values), template)


def _texts(formula: Formula, values: Values) -> tuple[str, str, list[str]]:
    """The branch that holds, with inline formulas written out: in symbols, and with blanks for names."""
    symbols = values.symbols
    inline = (one for name in formula.names if isinstance(one := symbols[name], Formula) and one.inline)
    taken = {one.symbol: values.branch_of(one) for one in (formula, *inline)}
    if (key := (formula, *taken.values())) not in symbols.texts:
        node = _expanded(
            parse(formula.symbol), lambda name: parse(own.expression) if (own := taken.get(name)) else None
        )
        only_named = node.kind == "name" and not getattr(symbols[node.text], "label", "")
        symbols.texts[key] = (
            ""
            if node.kind == "number" or only_named
            else written(node, lambda name: as_text(shown(symbols[name]))),
            written(node, lambda name: _blank(formula, symbols[name]), " × ")
            if node.parts and node.names
            else "",
            node.names,
        )
    texts: tuple[str, str, list[str]] = symbols.texts[key]
    return texts


def _blank(formula: Formula, one: Formula | Given) -> str:
    return f"{{}} {one.unit}" if formula.with_units and one.unit and not one.unit.endswith("Hz") else "{}"


def _step(formula: Formula, values: Values) -> Step:
    in_symbols, blanks, names = _texts(formula, values)
    figures = (figure(values.symbols[name], values) for name in names)
    numbers = blanks and blanks.format(*(f"({one})" if one[0] == "-" else one for one in figures))
    outcome = f"{figure(formula, values)} {show_unit(formula.unit)}".strip()
    return Step(filled(formula.label, values), in_symbols, numbers, outcome)


@cache
def _names(expression: str) -> list[str]:
    return parse(expression).names


def working(symbols: Sequence[str], values: Values, done: set[str]) -> Iterator[Step]:
    """The labelled formulas that lead to some symbols. `done` are those that are written already."""
    for symbol in symbols:
        if symbol not in done and isinstance(one := values.symbols[symbol], Formula):
            done.add(symbol)
            if branch := values.branch_of(one):
                yield from working(_names(branch.expression), values, done)
                yield from [_step(one, values)] if one.label else ()


def _bare(node: Node) -> Node:
    return node.parts[0] if node.kind == "brackets" else node


def typeset(node: Node, symbols: Symbols) -> str:
    r"""With `\frac{a}{b}`, `\sqrt{a}`, `a_{b}` and `a^{b}`."""
    inner = [typeset(_bare(part), symbols) for part in node.parts]
    # A fraction needs no brackets in a product.
    parts = [
        text if _bare(part).sign == "/" and node.sign not in ("^", "²") else typeset(part, symbols)
        for part, text in zip(node.parts, inner, strict=True)
    ]
    match node.kind, node.sign:
        case "name", symbol if symbol != "π":
            name, _, subscript = shown(symbols[symbol]).partition("_")
            return f"{name}_{{{subscript}}}" if subscript else name
        case "infix", "/":
            return rf"\frac{{{inner[0]}}}{{{inner[1]}}}"
        case "infix", "^":
            return f"{parts[0]}^{{{inner[1]}}}"
        case "infix", sign:
            return f"{parts[0]} {'·' if sign == '×' else sign} {parts[1]}"
        case "prefix", sign:
            return rf"\sqrt{{{inner[0]}}}" if sign == "√" else sign + parts[0]
        case "square", _:
            return f"{parts[0]}^2"
        case "call" | "brackets", name:
            return f"{'log_{10} ' if name == 'log' else name}({', '.join(parts)})"
    return node.text


def general(expression: str, symbols: Symbols, held: Mapping[str, float], also: str = "") -> Node:
    """With each inline formula written out, and the symbol `also`, if what is held settles its branch."""

    def replace(name: str) -> Node | None:
        one = symbols[name]
        if not isinstance(one, Formula) or not (one.inline or name == also):
            return None
        first = next(possible_branches(one, held), None)
        return parse(first.expression) if first and not first.condition else None

    return _expanded(parse(expression), replace)
