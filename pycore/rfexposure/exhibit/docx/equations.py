"""Formulas as Office Math, which Word can edit."""

from collections.abc import Sequence
from html import escape

from ..notation import Atom, Node, parse

_ELEMENTS = {
    "frac": ("f", "", ("num", "den")),
    "sqrt": ("rad", '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>', ("e",)),
    "sub": ("sSub", "", ("e", "sub")),
    "sup": ("sSup", "", ("e", "sup")),
    "fenced": ("d", "", ("e",)),
}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def _node(node: Node) -> str:
    if isinstance(node, Atom):
        # As normal text a word stays upright, and LibreOffice does not read it as one of its commands.
        upright = "<m:rPr><m:nor/></m:rPr>" if node.kind == "word" or node.text == "Σ" else ""
        text = escape(node.text.replace("·", "⋅"))
        return f'<m:r>{upright}{_FONT}<m:t xml:space="preserve">{text}</m:t></m:r>'
    name, opening, slots = _ELEMENTS[node.kind]
    filled = (f"<m:{slot}>{_row(one)}</m:{slot}>" for slot, one in zip(slots, node.arguments, strict=True))
    return f"<m:{name}>{opening}{''.join(filled)}</m:{name}>"


def _row(nodes: Sequence[Node]) -> str:
    return "".join(map(_node, nodes))


def equation(source: str, condition: str) -> str:
    """The condition goes inside: beside other text, Word sets an equation small."""
    nodes = [*parse(source), *([Atom("word", f",      {condition}")] if condition else [])]
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara>{left}<m:oMath>{_row(nodes)}</m:oMath></m:oMathPara>"
