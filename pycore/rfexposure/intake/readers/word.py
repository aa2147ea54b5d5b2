"""The paragraphs, tables, footnotes and running headers of a DOCX document."""

from collections.abc import Iterator, Mapping
from itertools import count
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ...errors import DeviceError
from ..shapes import raised
from .model import Content
from .rows import RawRow, document, numbered, span_count

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_MARKS = {f"{_W}br": "\n", f"{_W}tab": "  ", f"{_W}noBreakHyphen": "-"}
_SYMBOL_FONT = {"F02D": "-", "F0B1": "±", "F06D": "µ", "F0A3": "≤", "F0B3": "≥", "F070": "π", "F0D6": "√"}
# What goes before and after the text of an element, so that an equation reads on one line.
_AROUND = {
    f"{_W}p": ("", "\n"),
    f"{_M}num": ("(", ")/"),
    f"{_M}den": ("(", ")"),
    f"{_M}sup": ("^(", ")"),
    f"{_M}rad": ("√(", ")"),
    f"{_M}d": ("(", ")"),
}
_UNSEEN = (
    f"{_W}pPr",
    f"{_W}moveFrom",
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
)
_MOST_CELLS_IN_A_CELL = 4


def _is_set(run: Element, *names: str) -> bool:
    flags = (run.find(f"{_W}rPr/{_W}{name}") for name in names)
    return any(flag is not None and flag.get(f"{_W}val") not in ("0", "false") for flag in flags)


def _is_struck(run: Element) -> bool:
    return _is_set(run, "strike", "dstrike")


def _text(node: Element) -> str:
    if node.tag in _UNSEEN or (node.tag == f"{_W}r" and (_is_struck(node) or _is_set(node, "vanish"))):
        return ""
    if node.tag == f"{_W}sym":
        return _SYMBOL_FONT.get(node.get(f"{_W}char", "").upper(), "\ufffd")
    if node.tag.endswith("}t"):
        return node.text or ""
    if node.tag == f"{_W}footnoteReference":
        return raised(node.get(f"{_W}id", ""))
    before, after = _AROUND.get(node.tag, ("", ""))
    text = _MARKS.get(node.tag, "") + "".join(map(_text, node))
    lifted = node.tag == f"{_W}r" and node.find(f"{_W}rPr/{_W}vertAlign[@{_W}val='superscript']") is not None
    return before + (raised(text) if lifted else text) + after


def _children(parent: Element, *tags: str) -> Iterator[Element]:
    """The nearest descendants with these tags: content controls and tracked changes wrap them."""
    for child in parent:
        if child.tag.removeprefix(_W) in tags:
            yield child
        else:
            yield from _children(child, *tags)


def _holds_a_table(cell: Element) -> bool:
    """A few nested cells only arrange the text of the cell that they are in."""
    return len(cell.findall(f".//{_W}tc")) > _MOST_CELLS_IN_A_CELL


def _table(table: Element, grids: Iterator[int]) -> Iterator[RawRow]:
    above: list[str] = []
    grid = next(grids)
    for row in _children(table, "tr"):
        before = row.find(f"{_W}trPr/{_W}gridBefore")
        cells = [] if before is None else [""] * span_count(before.get(f"{_W}val"))
        spanned: set[int] = set()
        nested = [cell for cell in _children(row, "tc") if _holds_a_table(cell)]
        for cell in _children(row, "tc"):
            merge, span = (cell.find(f"{_W}tcPr/{_W}{name}") for name in ("vMerge", "gridSpan"))
            continues = merge is not None and merge.get(f"{_W}val") != "restart" and len(cells) < len(above)
            cells.append(above[len(cells)] if continues else "" if cell in nested else _text(cell))
            more = 0 if span is None else span_count(span.get(f"{_W}val")) - 1
            spanned.update(range(len(cells), len(cells) + more))
            cells += [""] * more
        yield RawRow(above := cells, grid, frozenset(spanned))
        for cell in nested:
            yield from _rows(cell, grids)


def _rows(parent: Element, grids: Iterator[int]) -> Iterator[RawRow]:
    for block in _children(parent, "p", "tbl"):
        yield from _table(block, grids) if block.tag == f"{_W}tbl" else [RawRow([_text(block)])]


def _parsed(part: bytes) -> Element:
    # Word never writes a DOCTYPE, and its entities could unpack without limit.
    if b"<!DOCTYPE" in part:
        raise ElementTree.ParseError
    return ElementTree.fromstring(part)


def _margins(parts: Mapping[str, bytes]) -> Iterator[RawRow]:
    if footnotes := parts.get("word/footnotes.xml"):
        for note in _parsed(footnotes).iter(f"{_W}footnote"):
            if (text := _text(note)).strip():
                yield RawRow([f"{raised(note.get(f'{_W}id', ''))} {text}"])
    for name in sorted(name for name in parts if name.startswith("word/header")):
        yield from (RawRow([_text(paragraph)]) for paragraph in _parsed(parts[name]).iter(f"{_W}p"))


def docx_content(parts: Mapping[str, bytes]) -> Content:
    """`parts` are the files inside it."""
    try:
        body = _parsed(parts["word/document.xml"])
        lines = numbered(row for rows in (_rows(body, count(1)), _margins(parts)) for row in rows)
        return document(lines, struck=any(map(_is_struck, body.iter(f"{_W}r"))))
    except (ElementTree.ParseError, RecursionError):
        raise DeviceError("the DOCX document is damaged; save it again, or copy its table") from None
