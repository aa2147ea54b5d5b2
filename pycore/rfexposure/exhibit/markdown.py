"""The document as Markdown that CommonMark, GitHub and MkDocs read alike."""

import base64
import re
from collections.abc import Iterable, Sequence

from ..carried import MARK
from ..charts import Drawing, to_svg
from .document import (
    Block,
    Bullets,
    Contents,
    Equation,
    Exhibit,
    FigureBlock,
    Heading,
    LabelledList,
    Paragraph,
    Signatures,
    TableBlock,
)
from .notation import Atom, Node, parse, runs

# A backslash only before what every dialect lets it escape; entities for the rest.
_ESCAPES = str.maketrans(
    {char: f"\\{char}" for char in "\\`*_{}[]#|"}
    | {"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "&#36;", "~": "&#126;", "\n": "<br>", "\r": " "}
)
_BLOCK_MARK = re.compile(r"^([0-9]*)([-+.)!:])")
_RULES = {"left": ":--", "center": ":-:", "right": "--:"}
_SPACED = frozenset("=+−≤<")


def _text(text: str) -> str:
    pieces = ((piece.translate(_ESCAPES), script) for piece, script in runs(text))
    return "".join(f"<{tag}>{piece}</{tag}>" if tag else piece for piece, tag in pieces)


def _opening(text: str) -> str:
    """Text at the start of a block, where `- ` or `1. ` would open a list."""
    return _BLOCK_MARK.sub(lambda found: f"{found[1]}&#{ord(found[2])};", _text(text))


def _grouped(nodes: Sequence[Node]) -> str:
    # A function and its brackets, as in max(P, ERP), are one term already.
    call = len(nodes) == 2 and nodes[1].kind == "fenced"
    return _math(nodes) if len(nodes) == 1 or call else f"({_math(nodes)})"


def _node(node: Node) -> str:
    if isinstance(node, Atom):
        spaced = {",": ", ", "Σ": "Σ "}.get(node.text, _text(node.text))
        return f" {spaced} " if node.text in _SPACED else spaced
    first, last = node.arguments[0], node.arguments[-1]
    if node.kind == "frac":
        return f"{_grouped(first)} / {_grouped(last)}"
    if node.kind == "sqrt":
        return f"√{_grouped(first)}"
    if node.kind == "fenced":
        return f"({_math(first)})"
    return f"{_math(first)}<{node.kind}>{_math(last)}</{node.kind}>"


def _math(nodes: Sequence[Node]) -> str:
    """On one line: sites differ in whether and how they set TeX, and all can show this."""
    written = [_node(node) for node in nodes]
    for index, node in enumerate(nodes[:-1]):
        if node.kind == "frac" and nodes[index + 1] == Atom("operator", "·"):
            written[index] = f"({written[index]})"
    return "".join(written).replace("=  − ", "= −")


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _table(table: TableBlock) -> str:
    lines = [
        _line(_text(one.name) + (f" ({_text(one.unit)})" if one.unit else "") for one in table.columns),
        _line(_RULES[column.align] for column in table.columns),
    ]
    for index, row in enumerate(table.rows):
        strong = index in table.failing_rows or (table.has_total and index == len(table.rows) - 1)
        lines.append(_line(f"**{_text(cell)}**" if strong and cell else _text(cell) for cell in row))
    caption = f"**Table {table.number}.** {_text(table.caption)}" if table.caption else ""
    return "\n\n".join(filter(None, (caption, "\n".join(lines), _opening(table.note))))


def _image(drawing: Drawing) -> str:
    data = base64.b64encode(to_svg(drawing).encode()).decode()
    return f"![{_text(f'{drawing.title}. {drawing.description}')}](data:image/svg+xml;base64,{data})"


def _block(block: Block) -> str:
    match block:
        case Contents():
            # A documentation site lists the headings itself.
            return ""
        case Signatures():
            return _block(LabelledList(block.named()))
        case Heading(level, text):
            return f"{'#' * (level + 1)} {_text(text)}"
        case Paragraph(text, style, lead):
            written = f"**{_text(lead)}** {_text(text)}" if lead else _opening(text)
            return f"> {written}" if style == "quote" else written
        case Bullets(items):
            return "\n".join(f"- {_opening(item)}" for item in items)
        case LabelledList(rows):
            return "\n".join(f"- **{_text(label)}:** {_text(value)}" for label, value in rows)
        case TableBlock():
            return _table(block)
        case Equation(source, condition):
            return f"> {_math(parse(source))}" + (f" &emsp; {_text(condition)}" if condition else "")
        case FigureBlock(drawings, caption, number):
            return "\n".join(map(_image, drawings)) + f"\n\n**Figure {number}.** {_text(caption)}"


def blocks_as_markdown(blocks: Iterable[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def to_markdown(document: Exhibit) -> str:
    copy = ["\n".join([f"<!-- {MARK}", *document.copy, "-->"])] if document.copy else []
    lab, blocks = document.letterhead, [*document.cover, *document.blocks]
    if issuer := lab and lab.text:
        blocks.insert(1, LabelledList([("Issued by", issuer)]))
    return (
        "\n\n".join(filter(None, [f"# {_text(document.full_title)}", blocks_as_markdown(blocks), *copy]))
        + "\n"
    )
