"""The paragraphs and tables of a DOCX or HTML document."""

from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from xml.etree import ElementTree

from ...errors import DeviceError
from ..limits import MAX_COLUMNS
from ..lines import Line, check_size

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_WORD_MARKS = {f"{_W}br": " ", f"{_W}tab": " ", f"{_W}p": " ", f"{_W}noBreakHyphen": "-"}
_SYMBOL_FONT = {"F02D": "-", "F0B1": "±", "F06D": "µ", "F0A3": "≤", "F0B3": "≥"}
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_HTML_BLOCKS = frozenset(
    {"p", "div", "li", "dt", "table", "caption", "br", "h1", "h2", "h3", "h4", "h5", "h6"}
)
_HTML_UNSEEN = frozenset({"script", "style", "svg", "title"})


def _numbered(rows: Iterable[list[str]]) -> list[Line]:
    lines: list[Line] = []
    cell_count = 0
    for row in rows:
        cell_count += len(row)
        check_size(len(lines), len(row), cell_count)
        if any(cells := tuple(" ".join(cell.split()) for cell in row)):
            lines.append(Line(str(len(lines) + 1), f"line {len(lines) + 1}", cells))
    return lines


def _span(text: str | None) -> int:
    return max(1, min(int(text[:6]), MAX_COLUMNS)) if text and text.isdecimal() else 1


def _word_text(element: ElementTree.Element) -> str:
    pieces, raised = [], False
    for node in element.iter():
        if node.tag in (f"{_W}r", f"{_W}vertAlign"):
            raised = node.get(f"{_W}val") == "superscript"
        elif node.tag == f"{_W}sym":
            pieces.append(_SYMBOL_FONT.get(node.get(f"{_W}char", "").upper(), "\ufffd"))
        elif node.tag.endswith("}t"):
            # A raised footnote number must not become a digit of the figure before it.
            pieces.append((node.text or "").translate(_RAISED if raised else {}))
        else:
            pieces.append(_WORD_MARKS.get(node.tag, ""))
    return "".join(pieces)


def _children(parent: ElementTree.Element, *tags: str) -> Iterator[ElementTree.Element]:
    """The nearest descendants with these tags: content controls and tracked changes wrap them."""
    for child in parent:
        if child.tag.removeprefix(_W) in tags:
            yield child
        else:
            yield from _children(child, *tags)


def _word_table(table: ElementTree.Element) -> Iterator[list[str]]:
    above: list[str] = []
    for row in _children(table, "tr"):
        if row.find(f".//{_W}tbl") is not None:
            yield from _word_rows(row)
            continue
        before = row.find(f"{_W}trPr/{_W}gridBefore")
        cells = [] if before is None else [""] * _span(before.get(f"{_W}val"))
        for cell in _children(row, "tc"):
            merge, span = (cell.find(f"{_W}tcPr/{_W}{name}") for name in ("vMerge", "gridSpan"))
            continues = merge is not None and merge.get(f"{_W}val") != "restart" and len(cells) < len(above)
            cells.append(above[len(cells)] if continues else _word_text(cell))
            cells += [""] * (0 if span is None else _span(span.get(f"{_W}val")) - 1)
        yield (above := cells)


def _word_rows(parent: ElementTree.Element) -> Iterator[list[str]]:
    for block in _children(parent, "p", "tbl"):
        yield from _word_table(block) if block.tag == f"{_W}tbl" else [[_word_text(block)]]


def docx_lines(document: bytes) -> list[Line]:
    """`document` is the file's `word/document.xml`."""
    try:
        # Word never writes a DOCTYPE, and its entities could unpack without limit.
        if b"<!DOCTYPE" not in document:
            return _numbered(_word_rows(ElementTree.fromstring(document)))
    except (ElementTree.ParseError, RecursionError):
        pass
    raise DeviceError("the DOCX document is damaged; save it again, or copy its table")


class _Html(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = [[""]]
        self._in_row = self._unseen = self._raised = False
        self._padding = 0
        self._reaching: dict[int, tuple[int, list[str]]] = {}
        """By column: the last row that a cell spans, and the row that it starts in."""

    def _finish_cell(self) -> None:
        row = self.rows[-1]
        row += [""] * self._padding
        self._padding = 0
        while (reach := self._reaching.get(len(row))) and reach[1] is not row and reach[0] >= len(self.rows):
            row.append(reach[1][len(row)] if len(row) < len(reach[1]) else "")

    def _start_line(self, *, in_row: bool) -> None:
        if self._in_row:
            self._finish_cell()
        if self.rows[-1] == [""]:
            self.rows.pop()
        self.rows.append([] if in_row else [""])
        self._in_row = in_row
        check_size(len(self.rows) // 2)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._unseen |= tag in _HTML_UNSEEN
        self._raised |= tag == "sup"
        if tag == "table":
            self._reaching = {}
        if tag == "tr" or (tag in _HTML_BLOCKS and not self._in_row):
            self._start_line(in_row=tag == "tr")
        elif tag in ("td", "th") and self._in_row:
            self._finish_cell()
            row, width, height = (
                self.rows[-1],
                _span(dict(attrs).get("colspan")),
                _span(dict(attrs).get("rowspan")),
            )
            check_size(0, len(row))
            self._reaching |= {len(row) + at: (len(self.rows) + height - 1, row) for at in range(width)}
            row.append("")
            self._padding = width - 1
        elif tag in _HTML_BLOCKS or tag == "dd":
            self.handle_data(": " if tag == "dd" else " ")

    def handle_endtag(self, tag: str) -> None:
        self._unseen &= tag not in _HTML_UNSEEN
        self._raised &= tag != "sup"
        if tag in ("tr", "table"):
            self._start_line(in_row=False)

    def handle_data(self, data: str) -> None:
        if self.rows[-1] and not self._unseen:
            self.rows[-1][-1] += data.translate(_RAISED if self._raised else {})


def html_lines(text: str) -> list[Line]:
    parser = _Html()
    parser.feed(text)
    parser.close()
    return _numbered(parser.rows)
